"""The page of one run."""

from functools import partial
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import Element

import numpy as np
from matplotlib.figure import Figure

from ..files import Columns, is_steady, latest_rows, read_columns, read_rows
from ..plot.common import as_text, label_of, panels
from ..plot.fields import SLENDER, Plane, Windows, draw_plane, field_names, read_plane
from ..plot.measured import Overlay
from ..plot.series import draw_series, draw_walls
from ..plot.signals import Span
from ..plot.spectrum import DEFAULT_SEGMENTS, draw_spectra
from ..results import Result
from .figures import design_figures, percent, shown
from .page import folded, note, page, picture, table, tag

MAPPED = ["T", "rho", "u", "Z", "p", "Y_OH"]
# The history's column that settles as a figure does, where their names differ.
IN_HISTORY = {
    "chamber.c_star_efficiency": "chamber.c_star",
    "chamber.wall_heat": "wall_heat",
}
FLAMES = {
    "burning": " The flame burns.",
    "went out": " The flame went out.",
    "never lit": " The flame never lit.",
}
WATCHED = ["chamber.pressure", "chamber.c_star", "chamber.thrust", "wall_heat", "T_max"]


def read_history(run: Result) -> Columns:
    """Empty if there is none."""
    try:
        return read_columns(run.folder / "history.csv")
    except (OSError, ValueError):
        return {}


def settling(name: str, summary: dict[str, Any], history: Columns) -> float | None:
    """The run's own measure or else, likewise, the spread of the history's last three eighths."""
    column = IN_HISTORY.get(name, name)
    if column in summary.get("settled_to", {}):
        spread: float | None = summary["settled_to"][column]
        return spread
    if column not in history or (not is_steady(history) and not name.startswith("chamber.")):
        return None  # in time, the summary's extremes are the whole run's
    clock = history["step" if is_steady(history) else "time"]
    rows = latest_rows(clock)
    samples = np.linspace(clock[-1] - 3 / 8 * np.ptp(clock[rows]), clock[-1], 300)
    means = np.interp(samples, clock[rows], history[column][rows]).reshape(3, -1).mean(axis=1)
    return float(np.ptp(means) / abs(means[-1])) if len(rows) >= 8 and means[-1] != 0 else None


def figure_section(run: Result, history: Columns) -> list[Element]:
    missing_axes = run.missing_axes()
    rows = []
    for name, value in design_figures(run.summary).items():
        how = shown(name, missing_axes)
        rows.append([how.label(), how.text(value), percent(settling(name, run.summary, history))])
    loads = [shown(name, missing_axes) for name in ("mass_flow", "force_x", "heat")]
    boundaries = [
        [
            name,
            *map(
                lambda how, value: how.text(value),
                loads,
                (one["mass_flow"], one["force"][0], one["heat"]),
            ),
        ]
        for name, one in run.summary.get("boundaries", {}).items()
    ]
    header = [
        "boundary",
        f"mass flow in [{loads[0].unit}]",
        f"force along x [{loads[1].unit}]",
        f"heat into the fluid [{loads[2].unit}]",
    ]
    return [
        table(["figure", "value", "settled to"], rows),
        note(
            "A figure has settled to the spread of its means over three successive spans at the "
            "run's end. That says nothing of the mesh's error or the models'. A blank was not "
            "followed in time."
        ),
        *(
            [folded("Flows and loads at the boundaries", table(header, boundaries))]
            if boundaries
            else []
        ),
    ]


def warning_list(warnings: list[str]) -> list[Element]:
    if not warnings:
        return [tag("p", "None.")]
    return [tag("ul", *(tag("li", warning) for warning in warnings), class_="warnings")]


def failure_of(summary: dict[str, Any]) -> list[str]:
    if summary["status"] == "finished":
        return []
    return [f"The run {summary['status']} before its end: {summary['reason']}."]


def near_the_inlet(plane: Plane) -> Windows | None:
    """For a mesh so slender that a map of it all is stretched."""
    x, y = plane.faces
    if not plane.is_map() or np.ptp(x) < SLENDER * np.ptp(y):
        return None
    return {plane.axes[0]: [x[0], x[0] + 0.7 * SLENDER * np.ptp(y)]}


def draw_fields(path: Path, windows: Windows | None = None) -> Figure:
    available = field_names(path)
    suffix = "_mean" if path.name == "statistics.h5" else ""
    names = [name + suffix for name in MAPPED if name + suffix in available]
    names += [name for name in ("T_rms", "u_rms") if name in available]
    plane = read_plane(path, names[:2] if windows else names, None)
    varying = {
        name: each for name, each in plane.fields.items() if np.nanmax(each) > np.nanmin(each)
    }
    plane.fields = varying or plane.fields
    return draw_plane(plane, windows or {}, plane.limits(), Overlay([]))


def field_section(run: Result) -> list[Element]:
    last = run.field_files()[-1]
    pictures = [picture("At the end. Solids are grey.", partial(draw_fields, last))]
    if window := near_the_inlet(read_plane(last, None, None)):
        pictures.append(picture("The upstream end, to scale.", partial(draw_fields, last, window)))
    for folder in sorted((run.folder / "slices").glob("*/")):
        for file in sorted(folder.glob("fields_*.h5"))[-1:]:
            pictures.append(picture(f"The slice {folder.name}.", partial(draw_fields, file)))
    if (statistics := run.folder / "statistics.h5").exists():
        pictures.append(picture("Statistics.", partial(draw_fields, statistics)))
    return pictures


def draw_settling(history: Columns, missing_axes: int) -> Figure:
    """Each figure's axis fits the later part, since a start can be far off."""
    along = "step" if is_steady(history) else "time"
    names = [name for name in ["residual", *WATCHED] if name in history and history[name].any()]
    figure, all_axes = panels(len(names))
    for axes, name in zip(all_axes, names, strict=True):
        how = shown("chamber.wall_heat" if name == "wall_heat" else name, missing_axes)
        values = history[name] / how.scale
        axes.plot(history[along], values)
        axes.set(xlabel=label_of(along), ylabel=as_text(how.label()))
        later = values[len(values) // 4 :]
        if name == "residual":
            axes.set_yscale("log", nonpositive="mask")
        elif np.isfinite(later).all() and 0 < np.ptp(later) < 0.2 * np.ptp(values):
            axes.set_ylim(later.min() - 2 * np.ptp(later), later.max() + 2 * np.ptp(later))
            axes.ticklabel_format(axis="y", useOffset=False)
    return figure


def convergence_section(run: Result, history: Columns) -> list[Element]:
    if not history:
        return []
    balances = partial(draw_series, run.folder / "history.csv", None, Overlay([]))
    return [
        picture(
            "The figures as the run went on.", partial(draw_settling, history, run.missing_axes())
        ),
        folded("Extremes and balances", picture("The history.", balances)),
    ]


def spectrum_section(run: Result, history: Columns) -> list[Element]:
    """Of the later half, by when the start has usually passed."""
    if not history or is_steady(history):
        return []
    later = Span(0.5 * (history["time"][0] + history["time"][-1]))
    sources: dict[str, tuple[Path, list[str] | None]] = {
        f"probe {name}": (path, None) for name, path in run.csv_files("probes").items()
    }
    if "chamber.pressure" in history:
        sources["chamber's pressure"] = (run.folder / "history.csv", ["chamber.pressure"])
    return [
        picture(
            f"The {name}, over the run's later half.",
            partial(draw_spectra, path, names, later, DEFAULT_SEGMENTS),
        )
        for name, (path, names) in sources.items()
    ] or [note("The case has no probes.")]


def long_walls(run: Result) -> dict[str, Path]:
    """Those that have a profile, which the ends of a tube do not."""
    files = run.csv_files("walls")
    return {name: path for name, path in files.items() if len(read_rows(path)[1]) > 1}


def case_section(folder: Path) -> list[Element]:
    """The latest start's, and any earlier ones."""
    paths = sorted(folder.glob("case_from_step_*.yaml"), key=lambda path: (len(path.name), path))
    texts = [tag("pre", path.read_text(encoding="utf-8", errors="replace")) for path in paths]
    earlier = zip(paths[:-1], texts, strict=False)
    return [
        *texts[-1:],
        *(folded(f"An earlier start: {path.name}", text) for path, text in earlier),
    ]


def lead_of(summary: dict[str, Any]) -> str:
    steps = f"{summary['steps']:,}"
    length = (
        f"{steps} iterations"
        if "residual" in summary
        else f"{steps} steps, at t = {summary['time']:.4g} s"
    )
    flame = FLAMES.get(summary.get("flame", ""), "")
    return (
        f"{summary['status'].capitalize()} after {length}, on {summary['cells']:,} cells, "
        f"with cryoflame {summary['version']}.{flame}"
    )


def run_page(run: Result) -> str:
    history = read_history(run)
    walls = list(long_walls(run).values())
    curves = {
        kind: [
            picture(f"The {kind[:-1]} {name}.", partial(draw_series, path, None, Overlay([])))
            for name, path in run.csv_files(kind).items()
        ]
        for kind in ("lines", "probes")
    }
    sections = {
        "Figures": figure_section(run, history),
        "Warnings": warning_list(failure_of(run.summary) + run.summary.get("warnings", [])),
        "Fields": field_section(run),
        "Walls": [picture("Along the walls.", partial(draw_walls, walls, None, Overlay([])))]
        if walls
        else [],
        "Lines": curves["lines"],
        "Convergence": convergence_section(run, history),
        "Probes": curves["probes"],
        "Spectra": spectrum_section(run, history),
        "Case": case_section(run.folder),
    }
    return page(run.folder.resolve().name, lead_of(run.summary), sections)
