"""The samples of a probe or history that a spectrum or a fit of modes works on."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ..files import Array, BadInputError, is_steady, latest_rows, read_columns, require
from ..quantities import Units, units_of_columns
from .common import warn
from .series import PLACE_COLUMNS, is_line

LONG_GAP = 20  # mean intervals


@dataclass
class Span:
    """Of --start and --end [s]."""

    start: float | None = None
    end: float | None = None

    def rows(self, times: Array) -> list[int]:
        low = -np.inf if self.start is None else self.start
        high = np.inf if self.end is None else self.end
        return [row for row in latest_rows(times) if low <= times[row] <= high]

    def words(self, times: Array) -> str:
        """To follow a count."""
        since = "" if self.start is None else f" from {self.start:g} s"
        if self.end is not None:
            return f"{since} up to {self.end:g} s"
        return since and f"{since} to its end at {times[-1]:g} s"


@dataclass
class Signals:
    times: Array
    values: dict[str, Array]
    units: Units


@dataclass
class Need:
    """What an analysis asks of a file, in the words of its errors."""

    option: str
    result: str
    samples: int
    setter: str  # of that count


def evenly(times: Array, values: Array) -> Array:
    return np.asarray(np.interp(np.linspace(times[0], times[-1], len(times)), times, values))


def span_title(times: Array, things: str) -> str:
    return f"t = {1e3 * times[0]:.4g} to {1e3 * times[-1]:.4g} ms, {len(times)} {things}"


def read_signals(path: Path, names: list[str] | None, span: Span, need: Need) -> Signals:
    columns = read_columns(path) if path.suffix == ".csv" else {}
    if "time" not in columns or is_line(columns):
        raise BadInputError(f"{need.option} needs a probe's CSV file, and {path} is not one")
    if is_steady(columns):
        raise BadInputError(f"{need.option} needs a run in time, and {path} is of a steady one")
    available = [name for name in columns if name not in PLACE_COLUMNS]
    if not names and "T_min" in columns:
        raise BadInputError(f"for {need.result} of a history, name its columns with --fields")
    names = names or available
    require(path, names, available)
    if not np.isfinite(columns["time"]).all():
        raise BadInputError(f"{path} has a time that is not a number")

    rows = span.rows(columns["time"])
    if len(rows) < need.samples:
        raise BadInputError(
            f"{path} has too few samples for {need.result}: {len(rows)}"
            f"{span.words(columns['time'])}, where {need.setter} needs {need.samples}; "
            "run for longer, or sample more often"
        )
    times = columns["time"][rows]
    intervals = np.diff(times)
    if intervals.max() > LONG_GAP * intervals.mean():
        gap = int(np.argmax(intervals))
        warn(
            f"{path} has no sample between {times[gap]:g} and {times[gap + 1]:g} s, and a straight "
            "line bridges that; --start can skip it"
        )
    values = {name: columns[name][rows] for name in names}
    for name, each in values.items():
        if not np.isfinite(each).all():
            last = times[~np.isfinite(each)][-1]
            raise BadInputError(f"{path}: `{name}` is not a number at {last:g} s")
    return Signals(times, values, units_of_columns(columns))
