"""The page of a sweep."""

import re
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from xml.etree.ElementTree import Element

import numpy as np
from matplotlib.figure import Figure

from ..files import read_columns, read_rows
from ..plot.common import as_text, panels
from ..plot.comparison import MOST_COLOURS, colours_for, draw_together
from ..plot.fields import draw_map, length_unit, read_plane
from ..plot.measured import Overlay
from ..quantities import FIGURES
from ..results import Result, Sweep
from .figures import Shown, percent, shown
from .page import folded, note, page, picture, table, tag
from .run_page import long_walls, near_the_inlet, read_history, settling, warning_list

Row = dict[str, str]

LEADING = 6  # figures, which are shown before the rest
PER_PICTURE = 18
MOST_MAPS = 8
MOST_PROFILES = 40


@dataclass
class Entry:
    """A row of the table."""

    given: list[str]
    cells: Row
    label: str
    run: Result | None  # if it finished

    def number(self, name: str) -> float | None:
        try:
            return float(self.cells.get(name, ""))
        except ValueError:
            return None


def rows_of(path: Path) -> list[Row]:
    header, rows = read_rows(path)
    return [dict(zip(header, row, strict=True)) for row in rows]


def short(key: str) -> str:
    return key.removeprefix("parameters.")


def label_for(keys: list[str], values: list[str]) -> str:
    return ", ".join(f"{short(key)} = {value}" for key, value in zip(keys, values, strict=True))


def entries_of(sweep: Sweep) -> list[Entry]:
    rows = zip(sweep.given, rows_of(sweep.folder / "sweep.csv"), sweep.run_folders, strict=True)
    return [
        Entry(
            given,
            row,
            label_for(sweep.keys, given),
            Result(folder) if row["status"] == "finished" else None,
        )
        for given, row, folder in rows
    ]


def input_axis(
    key: str, given: list[str], in_si: list[float | None]
) -> tuple[str, list[float] | list[str]]:
    """Its label and positions: in the unit that the values share, in SI, or as text."""
    numbers = [value for value in in_si if value is not None]
    if len(numbers) < len(in_si):
        return short(key), [as_text(text) for text in given]
    parts = [
        found.groups()
        for text in given
        if (found := re.fullmatch(r"([-+]?[\d.]+(?:[eE][-+]?\d+)?) *(.*)", text))
    ]
    units = {unit for number, unit in parts if unit or float(number) != 0}
    if len(units) != 1 or len(parts) < len(given):
        return short(key) + (" [SI]" if units else ""), numbers
    unit = units.pop()
    return short(key) + (f" [{unit}]" if unit else ""), [float(number) for number, _ in parts]


def draw_against(
    keys: list[str], number: int, done: list[Entry], figures: dict[str, Shown]
) -> Figure:
    """Cases that share their other inputs are joined."""
    key = keys[number]
    xlabel, positions = input_axis(
        key, [one.given[number] for one in done], [one.number(key) for one in done]
    )
    families: dict[str, list[int]] = {}
    for n, one in enumerate(done):
        others = [k for k in range(len(keys)) if k != number]
        families.setdefault(
            label_for([keys[k] for k in others], [one.given[k] for k in others]), []
        ).append(n)
    if len(families) == len(done):  # as when a file's rows change all their keys at once
        families, style = {"": list(range(len(done)))}, "o"
    else:
        style = "o" if isinstance(positions[0], str) else "o-"
    figure, all_axes = panels(len(figures))
    for axes, (name, how) in zip(all_axes, figures.items(), strict=True):
        for members, colour in zip(families.values(), colours_for(len(families)), strict=True):
            order = sorted(members, key=lambda n: done[n].number(key) or 0)
            values = np.array([done[n].number(name) for n in order], dtype=float) / how.scale
            axes.plot(np.array(positions)[order], values, style, color=colour)
        axes.set(xlabel=as_text(xlabel), ylabel=as_text(how.label()))
        axes.ticklabel_format(axis="y", useOffset=False)
        axes.grid(color="0.9")
    if 1 < len(families) <= 2 * MOST_COLOURS:
        labels = [as_text(label) for label in families]
        figure.legend(
            all_axes[0].lines,
            labels,
            loc="upper left",
            bbox_to_anchor=(1, 1),
            frameon=False,
            fontsize="small",
        )
    return figure


def trend_section(keys: list[str], done: list[Entry], figures: dict[str, Shown]) -> list[Element]:
    def pictures(names: list[str]) -> list[Element]:
        groups = [names[n : n + PER_PICTURE] for n in range(0, len(names), PER_PICTURE)]
        return [
            picture(
                f"Against {key}.",
                partial(draw_against, keys, number, done, {name: figures[name] for name in group}),
            )
            for number, key in enumerate(keys)
            for group in groups
        ]

    def varies(name: str) -> bool:
        values = [value for one in done if (value := one.number(name)) is not None]
        return max(values) - min(values) > 1e-9 * abs(values[0])

    names = [name for name in figures if varies(name)]
    leading = [name for name in names if name in FIGURES][:LEADING]
    rest = [name for name in names if name not in leading]
    return pictures(leading) + (
        [folded("All other figures that change", *pictures(rest))] if rest else []
    )


def result_section(
    keys: list[str], entries: list[Entry], figures: dict[str, Shown]
) -> list[Element]:
    names = [name for name in figures if name in FIGURES][:LEADING]
    rows = []
    for one in entries:
        spreads = []
        if one.run:
            history = read_history(one.run)
            spreads = [settling(name, one.run.summary, history) for name in names]
        worst = max((spread for spread in spreads if spread is not None), default=None)
        values = [figures[name].text(one.number(name)) for name in names]
        rows.append([*one.given, *values, percent(worst), one.cells["status"]])
    header = [*map(short, keys), *(figures[name].label() for name in names), "settled to", "status"]
    return [
        table(header, rows),
        note(
            "Settled to: the largest spread of these figures' means over three successive spans at "
            "a run's end. A smaller difference between two runs means nothing. A peak heat flux is "
            "not followed in time."
        ),
    ]


def warning_section(entries: list[Entry]) -> list[Element]:
    lines = []
    for one in entries:
        if not one.run:
            lines.append(
                ": ".join(filter(None, [one.label, one.cells["status"], one.cells["cause"]]))
            )
        lines += [
            f"{one.label}: {text}" for text in (one.run.summary["warnings"] if one.run else [])
        ]
    return warning_list(lines)


def mesh_section(path: Path, missing_axes: int) -> list[Element]:
    if not path.exists():
        return []
    rows = rows_of(path)
    inputs = [
        name
        for name in rows[0]
        if name not in ("figure", "finest", "convergence", "order", "extrapolated", "gci")
    ]

    def cells(row: Row) -> list[str]:
        how = shown(row["figure"], missing_axes)
        finest, limit, order, index = (
            float(row[name]) if row[name] else None
            for name in ("finest", "extrapolated", "order", "gci")
        )
        observed = "" if order is None else f"{order:.2f}"
        return [
            how.label(),
            *(short(row[name]) for name in inputs),
            how.text(finest),
            how.text(limit),
            observed,
            percent(index),
            row["convergence"],
        ]

    header = [
        "figure",
        *(short(name).replace("refined_by", "refined by") for name in inputs),
        "finest",
        "extrapolated",
        "order",
        "GCI",
        "convergence",
    ]
    leading = [cells(row) for name in FIGURES for row in rows if row["figure"] == name]
    rest = [cells(row) for row in rows if row["figure"] not in FIGURES]
    return [
        table(header, leading),
        note(
            "Roache's grid convergence index (GCI) is the uncertainty that the mesh leaves in the "
            "finest value."
        ),
        *([folded("At the boundaries", table(header, rest))] if rest else []),
    ]


def spread_out(runs: dict[str, Result], most: int) -> dict[str, Result]:
    labels = list(runs)
    chosen = np.linspace(0, len(labels) - 1, min(most, len(labels))).round().astype(int)
    return {labels[n]: runs[labels[n]] for n in chosen}


def draw_maps(runs: dict[str, Result]) -> Figure:
    """One field of each run, on one scale."""
    first = read_plane(next(iter(runs.values())).field_files()[-1], None, None)
    name = next(iter(first.fields))
    planes = {label: read_plane(run.field_files()[-1], [name], None) for label, run in runs.items()}
    ends = [plane.limits()[name] for plane in planes.values()]
    limits = {name: (min(low for low, _ in ends), max(high for _, high in ends))}
    x = (near_the_inlet(first) or {}).get(first.axes[0]) or [first.faces[0][0], first.faces[0][-1]]
    x = [min(plane.faces[0][0] for plane in planes.values()), x[1]]
    scale, unit = length_unit(x[1] - x[0])
    height = float(np.clip(7.3 * np.ptp(first.faces[1]) / (x[1] - x[0]), 1.0, 3.0))
    figure = Figure(figsize=(9, (height + 0.4) * len(planes) + 0.5), layout="constrained")
    rows = figure.subplots(len(planes), 1, sharex=True, squeeze=False)[:, 0]
    for axes, (label, plane) in zip(rows, planes.items(), strict=True):
        plane.isolines = []
        draw_map(axes, plane, name, scale, limits)
        axes.set(ylabel=f"{plane.axes[1]} [{unit}]", aspect="equal")
        axes.set_title(as_text(label), loc="left", fontsize="medium")
    rows[-1].set(xlim=[scale * end for end in x], xlabel=f"{first.axes[0]} [{unit}]")
    return figure


def together(
    caption: str, runs: dict[str, Result], inner: str, cuts: tuple[str, list[float]] | None = None
) -> list[Element]:
    """Of each run's file or folder with this path."""
    sources = {
        label: run.folder / inner for label, run in runs.items() if (run.folder / inner).exists()
    }
    return (
        [picture(caption, partial(draw_together, sources, None, Overlay([]), cuts))]
        if sources
        else []
    )


def profile_sections(all_runs: dict[str, Result]) -> dict[str, list[Element]]:
    runs, mapped = spread_out(all_runs, MOST_PROFILES), spread_out(all_runs, MOST_MAPS)
    first = next(iter(runs.values()))
    plane = read_plane(first.field_files()[-1], None, None)
    some = "" if runs == all_runs else f", in {len(runs)} of the runs"
    # The walls that pass most heat come first, and those that pass none are folded away.
    files = long_walls(first)
    fluxes = {
        name: np.abs(read_columns(path)["wall_heat_flux"]).max() for name, path in files.items()
    }
    profiles: list[Element] = []
    adiabatic: list[Element] = []
    for name in sorted(files, key=lambda name: -fluxes[name]):
        is_minor = fluxes[name] == 0 and max(fluxes.values()) > 0
        drawn = together(f"Along the wall {name}{some}.", runs, f"walls/{files[name].name}")
        (adiabatic if is_minor else profiles).extend(drawn)
    profiles += [folded("The walls that pass no heat", *adiabatic)] if adiabatic else []
    if plane.is_map():
        y = plane.faces[1]
        middle = 0.0 if y[0] <= 0 <= y[-1] else float(y[0] + y[-1]) / 2
        profiles += together(f"Along {plane.axes[0]}{some}.", runs, ".", (plane.axes[1], [middle]))
    else:
        profiles += together(f"At the end{some}.", runs, ".")
    for kind in ("lines", "probes"):
        for name, path in first.csv_files(kind).items():
            profiles += together(f"The {kind[:-1]} {name}{some}.", runs, f"{kind}/{path.name}")
    maps = (
        picture(
            f"At the end of {len(mapped)} of the runs. Solids are grey.", partial(draw_maps, mapped)
        )
        if plane.is_map()
        else None
    )
    return {
        "Fields": [] if maps is None else [maps],
        "Profiles": profiles,
        "Convergence": together(f"As the runs went on{some}.", runs, "history.csv"),
    }


def sweep_page(sweep: Sweep) -> str:
    entries = entries_of(sweep)
    done = [one for one in entries if one.run]
    runs = {one.label: one.run for one in done if one.run}
    missing_axes = next(iter(runs.values())).missing_axes() if runs else 0
    columns = [name for name in entries[0].cells if name not in sweep.keys]
    figures = {
        name: shown(name, missing_axes)
        for name in [*FIGURES, *columns]
        if name in columns and any(one.number(name) is not None for one in done)
    }
    cases = {
        one.label: folder / "case.yaml"
        for one, folder in zip(entries, sweep.run_folders, strict=True)
    }
    label, case = next(
        ((label, case) for label, case in cases.items() if case.exists()), ("", None)
    )
    sections = {
        "Results": result_section(sweep.keys, entries, figures),
        "Warnings": warning_section(entries),
        "Trends": trend_section(sweep.keys, done, figures),
        "The mesh": mesh_section(sweep.folder / "convergence.csv", missing_axes),
        **(profile_sections(runs) if runs else {}),
        "Case": [note(f"With {label}."), tag("pre", case.read_text("utf-8", "replace"))]
        if case
        else [],
    }
    version = f", with cryoflame {next(iter(runs.values())).summary['version']}" if runs else ""
    name = sweep.name or sweep.folder.resolve().name
    title = f"{name}: a sweep over {', '.join(map(short, sweep.keys))}"
    return page(title, f"{len(done)} of {len(entries)} cases finished{version}.", sections)
