"""Opening the program's HDF5 and CSV files."""

import csv
import re
from pathlib import Path

import h5py
import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Columns = dict[str, Array]

NEWEST_FORMATS = {"fields": 1, "table": 2}


class BadInputError(ValueError):
    """What the user asked for cannot be read or drawn."""


def kind_of(path: Path) -> str:
    """One of the keys of NEWEST_FORMATS."""
    with h5py.File(path, "r") as file:
        kind = str(file.attrs.get("kind", b"").decode().removeprefix("cryoflame "))
        if kind not in NEWEST_FORMATS:
            raise BadInputError(f"{path} is not a cryoflame field file or table")
        if file.attrs["format_version"] > NEWEST_FORMATS[kind]:
            raise BadInputError(f"{path} has the newer format {file.attrs['format_version']}")
    return kind


def require(path: Path, names: list[str], available: list[str]) -> None:
    for name in names:
        if name not in available:
            raise BadInputError(f"{path} has no field `{name}`; it has {', '.join(available)}")


def solid_cells(file: h5py.File, index: tuple[int | slice, ...] = ()) -> NDArray[np.bool_]:
    """Those of a field file that hold no fluid, and so no values."""
    solid: NDArray[np.bool_] = file["solid"][index] != 0
    if "fluid_fraction" in file:
        solid &= file["fluid_fraction"][index] == 0
    return solid


def missing_axes(path: Path) -> int:
    """Of a field file's mesh."""
    with h5py.File(path, "r") as file:
        if file.attrs.get("axisymmetric"):
            return 0
        return 0 if len(file["z"]) > 1 else 1 if len(file["y"]) > 1 else 2


def unguarded(text: str) -> str:
    return re.sub("'(?=[-+=@])", "", text)


def read_rows(path: Path) -> tuple[list[str], list[list[str]]]:
    """The header and the rest, without the apostrophes that guard text from a spreadsheet."""
    with path.open(newline="", encoding="utf-8", errors="replace") as file:
        lines = [
            [unguarded(cell) if "'" in cell else cell for cell in row] for row in csv.reader(file)
        ]
    header, *rows = lines or [[]]
    return header, [row for row in rows if len(row) == len(header)]  # a run may be writing the last


def read_columns(path: Path) -> Columns:
    header, rows = read_rows(path)
    if not rows:
        raise BadInputError(f"{path} has no rows")
    return dict(zip(header, np.array(rows, dtype=float).T, strict=True))


def is_steady(columns: Columns) -> bool:
    """Whether steps pass and time does not."""
    if "step" not in columns or "time" not in columns:
        return False
    is_history = "T_min" in columns and "residual" in columns
    return is_history or bool(np.ptp(columns["time"]) == 0 and np.ptp(columns["step"]) > 0)


def latest_rows(times: Array) -> list[int]:
    """Where a restart went back in time, its rows replace those that it repeats."""
    earliest_after = np.r_[np.minimum.accumulate(times[::-1])[-2::-1], np.inf]
    return list(np.flatnonzero(times < earliest_after))
