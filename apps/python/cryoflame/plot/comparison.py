"""Several runs' curves and profiles on the same axes."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from ..files import BadInputError, Columns, is_steady, kind_of, read_columns, require
from ..quantities import Units, units_of_columns
from .common import as_text, label_of, panels, use_mixture_fraction_axis
from .fields import cut_through, field_files, field_names, read_plane
from .measured import Overlay, Profiles
from .series import PLACE_COLUMNS, WALL_PANELS, is_line, read_walls

Cuts = tuple[str, list[float]]

HISTORY_COLUMNS = ["residual", "chamber.pressure", "wall_heat", "T_max", "p_max"]
MOST_PANELS = 6
MOST_COLOURS = 10  # that can be told apart; more runs take a sequence
DASHES: list[Any] = ["-", "--", ":", "-."]


@dataclass
class Curves:
    """Of one source."""

    along: str
    parts: dict[str, Columns]  # such as its walls, or its cuts
    usual: list[str]
    units: Units
    are_points: bool = False


def labels_of(paths: list[Path]) -> list[str]:
    """The parts of their paths in which they differ."""
    parts = [path.resolve().parts for path in paths]
    if len(set(parts)) < len(parts):
        raise BadInputError("a source is named twice")
    shared = set(parts[0]).intersection(*parts)
    labels = ["/".join(part for part in own if part not in shared) for own in parts]
    return labels if all(labels) and len(set(labels)) == len(labels) else list(map(str, paths))


def wall_curves(paths: list[Path]) -> Curves:
    along, walls = read_walls(paths)
    return Curves(along, {path.stem: wall for path, wall in walls.items()}, WALL_PANELS, {}, True)


def csv_curves(path: Path) -> Curves:
    columns = read_columns(path)
    if "y_plus" in columns:
        return wall_curves([path])
    along = "step" if is_steady(columns) else "time" if "time" in columns else next(iter(columns))
    if is_line(columns):
        along = max("xyz", key=lambda axis: np.ptp(columns[axis]))
        last = columns["step"] == columns["step"][-1]
        columns = {name: values[last] for name, values in columns.items()}
    names = HISTORY_COLUMNS if "T_min" in columns else list(columns)
    usual = [name for name in names if name in columns and name not in [*PLACE_COLUMNS, along]]
    return Curves(along, {"": columns}, usual[:MOST_PANELS], units_of_columns(columns))


def field_curves(path: Path, names: list[str] | None, cuts: Cuts | None, z: float | None) -> Curves:
    if kind_of(path) == "table":
        raise BadInputError("tables are drawn one at a time")
    plane = read_plane(path, names, z)
    if cuts:
        parts = {f"{cuts[0]} = {at:g} m": cut_through(plane, cuts[0], at) for at in cuts[1]}
    elif plane.is_map():
        raise BadInputError("maps cannot share axes; choose profiles with --cut")
    else:
        along = int(len(plane.centres[0]) == 1)
        profiles = {name: values.ravel() for name, values in plane.fields.items()}
        parts = {"": {plane.axes[along]: plane.centres[along], **profiles}}
    return Curves(next(iter(next(iter(parts.values())))), parts, list(plane.fields), plane.units)


def read_curves(
    path: Path, names: list[str] | None, overlay: Overlay, cuts: Cuts | None, z: float | None
) -> Curves:
    walls = sorted(path.glob("*.csv")) if path.resolve().name == "walls" else []
    if path.suffix != ".csv" and (not walls or (path / "summary.json").exists()):
        file = field_files(path)[-1]
        measured = overlay.choose(field_names(file)) if kind_of(file) == "fields" else []
        return field_curves(file, names or measured, cuts, z)
    if cuts:
        raise BadInputError(f"--cut needs fields, and {path} has none")
    curves = wall_curves(walls) if walls else csv_curves(path)
    columns = next(iter(curves.parts.values()))
    measured = overlay.choose(
        [name for name in columns if name not in [*PLACE_COLUMNS, curves.along]]
    )
    curves.usual = measured or curves.usual
    return curves


def colours_for(count: int) -> list[Any]:
    if count <= MOST_COLOURS:
        return [f"C{number}" for number in range(count)]
    return list(colormaps["viridis"](np.linspace(0, 0.95, count)))


def draw_together(
    sources: dict[str, Path],
    names: list[str] | None,
    overlay: Overlay,
    cuts: Cuts | None = None,
    z: float | None = None,
) -> Figure:
    """`sources` are by label. Each has a colour."""
    each = {}
    for label, path in sources.items():
        try:
            each[label] = read_curves(path, names, overlay, cuts, z)
        except (OSError, KeyError) as error:
            raise BadInputError(f"cannot read {path}: {error}") from error
    first = next(iter(each.values()))
    names = names or [
        name for name in first.usual if all(name in one.usual for one in each.values())
    ]
    if not names or any(curves.along != first.along for curves in each.values()):
        raise BadInputError("the sources are not of one kind, so they cannot share axes")

    figure, all_axes = panels(len(names))
    handles, labels = [], []
    for (label, curves), colour in zip(each.items(), colours_for(len(each)), strict=True):
        for number, columns in enumerate(curves.parts.values()):
            require(sources[label], names, list(columns))
            style = "." if curves.are_points else DASHES[number % len(DASHES)]
            for axes, name in zip(all_axes, names, strict=True):
                axes.plot(columns[first.along], columns[name], style, color=colour, markersize=2.5)
        handles.append(Line2D([], [], color=colour))
        labels.append(as_text(label))
    for number, part in enumerate(first.parts if cuts else []):
        handles.append(Line2D([], [], color="0.3", linestyle=DASHES[number % len(DASHES)]))
        labels.append(part)
    for axes, name in zip(all_axes, names, strict=True):
        xlabel = f"{first.along} [m]" if first.along in ("x", "y", "z") else label_of(first.along)
        axes.set(xlabel=xlabel, ylabel=label_of(name, first.units))
        if name == "residual":
            axes.set_yscale("log", nonpositive="mask")
        if first.along == "Z":
            use_mixture_fraction_axis(axes)
    figure.legend(
        handles, labels, loc="upper left", bbox_to_anchor=(1, 1), frameon=False, fontsize="small"
    )
    positions = np.concatenate(
        [part[first.along] for one in each.values() for part in one.parts.values()]
    )
    overlay.draw(
        Profiles(dict(zip(names, all_axes, strict=True)), first.along, positions, units=first.units)
    )
    return figure
