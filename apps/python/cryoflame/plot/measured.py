"""A user's measurements, laid over profiles. plot.cpp has read their CSV files."""

import json
import os
from dataclasses import dataclass, field, replace
from itertools import cycle
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D

from ..files import Array, BadInputError
from ..quantities import QUANTITIES, Units, unit_of
from .common import as_text, warn

# Powers of kilogram, metre, second, kelvin and mole.
DIMENSIONS = {
    "": [0, 0, 0, 0, 0],
    "m": [0, 1, 0, 0, 0],
    "m²": [0, 2, 0, 0, 0],
    "s": [0, 0, 1, 0, 0],
    "1/s": [0, 0, -1, 0, 0],
    "m/s": [0, 1, -1, 0, 0],
    "m²/s²": [0, 2, -2, 0, 0],
    "K": [0, 0, 0, 1, 0],
    "kg/m³": [1, -3, 0, 0, 0],
    "Pa": [1, -1, -2, 0, 0],
    "Pa s": [1, -1, -1, 0, 0],
    "J/(kg K)": [0, 2, -2, -1, 0],
    "W": [1, 2, -3, 0, 0],
    "W/m²": [1, 0, -3, 0, 0],
    "W/m³": [1, -1, -3, 0, 0],
    "W/(m K)": [1, 1, -3, -1, 0],
}
SYNONYMS = {"t": "time", "r": "y", "R": "y"}
WORDS = {words.lower(): name for name, (words, _) in reversed(QUANTITIES.items())}
CASE_MATTERS = ("t", "z", "c")  # T, Z and C are other quantities
MARKERS = "os^Dv<>ph"


@dataclass
class Column:
    name: str
    unit: str  # as written
    dimension: list[float] | None  # None if the unit is missing or unknown
    scale: float
    zero: float
    values: list[float | None]
    joined: dict[str, Any]  # the first five again, if the name ends in a unit, as x_mm does

    def read_among(self, names: list[str]) -> "Column":
        """Y_CH2(S) may be a whole name. The unit tells x_mm from u_bar, and `t [K]` from a time."""
        if (whole := f"{self.name}({self.unit})") in names:
            return replace(self, name=whole, unit="")
        readings = [] if self.match(names) else [replace(self, **self.joined)]
        if self.name.lower() in CASE_MATTERS:
            readings.append(replace(self, name=self.name.swapcase()))
        for reading in readings:
            unit = unit_of(name) if (name := reading.match(names)) else None
            if unit in DIMENSIONS and DIMENSIONS[unit] == reading.dimension:
                return reading
        return self

    def match(self, names: list[str]) -> str | None:
        """The one of `names` that this measures. Among statistics, a bare name is the mean."""
        written = self.name
        spellings = [written, SYNONYMS.get(written), WORDS.get(written.lower())]
        if written.lower() not in CASE_MATTERS:
            spellings += [
                name
                for name in (*names, *(name.removesuffix("_mean") for name in names))
                if name.lower() == written.lower()
            ]
        candidates = (f"{one}{suffix}" for suffix in ("", "_mean") for one in spellings if one)
        return next((name for name in candidates if name in names), None)

    def in_si(self, name: str, file: str, units: Units | None = None) -> Array:
        """With NaN where nothing was measured."""
        values = np.array(self.values, dtype=np.float64)
        if not self.unit:
            return values
        unit = unit_of(name, units)
        if unit is None or unit not in DIMENSIONS:
            raise BadInputError(f"{file}: `{self.name}` takes no unit; give it in SI")
        if self.dimension != DIMENSIONS[unit]:
            fault = "an unknown" if self.dimension is None else "the wrong"
            raise BadInputError(
                f"{file}: `{self.unit}` is {fault} unit for `{self.name}`; "
                f"expected {f'one such as {unit}' if unit else 'none, or %'}"
            )
        return self.zero + self.scale * values


@dataclass
class Measurements:
    file: str
    columns: list[Column]
    notes: list[str]  # the names of columns that hold words

    def coordinate(self, name: str) -> Column | None:
        found = [column for column in self.columns if column.match([name])]
        if len(found) > 1:
            twice = " and ".join(f"`{column.name}`" for column in found)
            raise BadInputError(f"{self.file}: the columns {twice} each give {name}; keep one")
        return found[0] if found else None

    def header(self) -> str:
        names = [f"`{column.name}`" for column in self.columns if column.name]
        names += [f"`{note}` with no plain number" for note in self.notes]
        return f"it has {', '.join(names)}" if names else "it has no header that names its columns"


def read_measurements(descriptor: str) -> Measurements:
    with os.fdopen(int(descriptor), encoding="utf-8") as stream:
        table = json.load(stream)
    columns = [Column(**column) for column in table["columns"]]
    return Measurements(table["file"], columns, table["notes"])


@dataclass
class Cut:
    position: float  # m
    reach: float  # a measurement this near belongs to it [m]
    colour: str


@dataclass
class Profiles:
    """What has been drawn."""

    panels: dict[str, Axes]  # by field
    along: str
    positions: Array  # in SI
    scale: float = 1.0  # from SI to the unit of the axis
    across: str = ""
    cuts: list[Cut] = field(default_factory=list)
    units: Units = field(default_factory=dict)


def rows_by_colour(
    table: Measurements, profiles: Profiles, station: Column | None
) -> dict[str, list[int]]:
    """Rows that say where they lie across the cuts take the colour of theirs."""
    count = len(table.columns[0].values)
    if station is None:
        return {"black": list(range(count))}
    rows: dict[str, list[int]] = {}
    for row, position in enumerate(station.in_si(profiles.across, table.file)):
        cut = min(profiles.cuts, key=lambda cut: abs(cut.position - position))
        if abs(cut.position - position) <= cut.reach:
            rows.setdefault(cut.colour, []).append(row)
    at_cuts = ", ".join(f"{cut.position:g}" for cut in profiles.cuts)
    away = f"a `{station.name}` at none of the cuts, {profiles.across} = {at_cuts} m"
    if not rows:
        raise BadInputError(f"{table.file}: every row has {away}")
    if left_out := count - sum(map(len, rows.values())):
        warn(f"{table.file}: {left_out} of {count} rows are not drawn, for {away}")
    return rows


def add_legend(axes: Axes, entries: list[tuple[str, str]]) -> None:
    """Adds each marker and label to the panel's own legend, if it has one."""
    handles, labels = axes.get_legend_handles_labels() if axes.get_legend() else ([], [])
    for marker, label in entries:
        handles.append(Line2D([], [], ls="", marker=marker, color="black", fillstyle="none"))
        labels.append(
            f" {as_text(label)}" if label.startswith("_") else as_text(label)
        )  # or hidden
    axes.legend(handles, labels, frameon=False, fontsize="small")


@dataclass
class Overlay:
    """The files of --measured. With none, it does nothing."""

    tables: list[Measurements]
    available: list[str] = field(default_factory=list)
    legends: dict[Axes, list[tuple[str, str]]] = field(default_factory=dict)

    def choose(self, available: list[str]) -> list[str]:
        """Those of a source's fields that were measured."""
        self.available = available
        columns = [column for table in self.tables for column in table.columns]
        matches = {column.read_among(available).match(available) for column in columns}
        return [name for name in available if name in matches]

    def refuse(self, what: str) -> None:
        if self.tables:
            raise BadInputError(f"--measured lies over profiles and curves, and not over {what}")

    def draw(self, profiles: Profiles) -> None:
        stems = [Path(table.file).stem for table in self.tables]
        for table, stem, marker in zip(self.tables, stems, cycle(MARKERS)):
            label = stem if stems.count(stem) == 1 else table.file
            self.draw_table(table, profiles, marker, label)
        for axes, entries in self.legends.items():
            add_legend(axes, entries)

    def draw_table(self, table: Measurements, profiles: Profiles, marker: str, label: str) -> None:
        drawn = list(profiles.panels)
        known_names = [profiles.along, profiles.across, *drawn, *self.available]
        table = replace(table, columns=[column.read_among(known_names) for column in table.columns])
        abscissa = table.coordinate(profiles.along)
        station = table.coordinate(profiles.across) if profiles.cuts else None
        others = [one for one in table.columns if one is not abscissa and one is not station]
        matches = [(column, column.match(drawn)) for column in others]
        if abscissa is None or not any(name for _, name in matches):
            chosen = any(column.match(self.available) not in (None, *drawn) for column in others)
            choices = drawn if chosen else self.available or drawn
            raise BadInputError(
                f"{table.file} does not match the plot: {table.header()}, and needs "
                f"`{profiles.along}` and one of {', '.join(choices)}"
                + (", which --fields names" if chosen else "")
            )
        positions = abscissa.in_si(profiles.along, table.file)
        groups = rows_by_colour(table, profiles, station)
        for column, name in matches:
            if name is None:
                known = column.match(self.available)
                cause = "--fields leaves it out" if known else "it matches no field"
                warn(f"{table.file}: column `{column.name}` is not drawn: {cause}")
                continue
            axes, values = profiles.panels[name], column.in_si(name, table.file, profiles.units)
            if gaps := np.isnan(positions + values).sum():
                warn(f"{table.file}: `{column.name}` has no point in {gaps} of {len(values)} rows")
            for colour, rows in groups.items():
                x = profiles.scale * positions[rows]
                axes.plot(x, values[rows], marker, color=colour, fillstyle="none", markersize=5)
            shared = sum(profiles.panels[one] is axes for _, one in matches if one) > 1
            entry = (marker, f"{label}: {column.name}" if shared else label)
            self.legends.setdefault(axes, []).append(entry)
        for note in table.notes:
            warn(f"{table.file}: column `{note}` is not drawn: it holds no numbers")

        low, high = profiles.positions.min(), profiles.positions.max()
        if np.mean((positions < low) | (positions > high)) > 0.5:
            warn(
                f"{table.file}: most of `{abscissa.name}` lies outside the profile's {low:g} to "
                f"{high:g}; a column is in SI unless it names a unit, as in `x [mm]`"
            )
