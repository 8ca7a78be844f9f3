"""Plots of CSV files: histories, probes, lines, flamelets and the a priori studies."""

from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from ..files import Columns, is_steady, read_columns, require
from ..quantities import units_of_columns
from .common import as_text, label_of, panels, use_mixture_fraction_axis
from .measured import Overlay, Profiles

Groups = dict[str, list[str]]  # a panel's quantity, and its columns

HISTORY_PANELS = {
    "T": ["T_min", "T_max"],
    "p": ["p_min", "p_max"],
    "error": ["mass_error", "energy_error"],
    "share": ["share_of_faces_flagged", "share_of_cells_corrected"],
}
WALL_PANELS = ["p", "shear", "wall_heat_flux", "y_plus"]
PLACE_COLUMNS = ["step", "time", "x", "y", "z"]
MOST_TIMES = 6  # of a line
STYLES: dict[str, dict[str, Any]] = {
    "flamelet": {"color": "black", "linestyle": ":", "linewidth": 2.2, "zorder": 3},
    "table": {"color": "0.55", "linestyle": "--"},
}


def history_panels(columns: Columns) -> Groups:
    groups = dict(HISTORY_PANELS)
    if "residual" in columns:
        del groups["share"]
        groups = {"residual": ["residual"], **groups}
    if "heat_release" in columns and columns["heat_release"].any():
        groups["heat_release"] = ["heat_release"]
    return groups


def grouped(columns: Columns, abscissa: str) -> Groups:
    """Columns named QUANTITY:MODEL share a panel, as do a flamelet's species."""
    if "T_min" in columns:
        return history_panels(columns)
    groups: Groups = {}
    for name in columns:
        quantity = name.split(":")[0]
        if abscissa == "Z" and name == quantity and name.startswith("Y_"):
            quantity = "Y"
        if name not in [*PLACE_COLUMNS, abscissa, "real_fluid"]:
            groups.setdefault(quantity, []).append(name)
    return groups


def is_line(columns: Columns) -> bool:
    return "x" in columns and any(np.ptp(columns[axis]) > 0 for axis in "xyz")


def draw_line(columns: Columns, groups: Groups, overlay: Overlay) -> Figure:
    steps = np.unique(columns["step"])
    shown = steps[np.unique(np.linspace(0, len(steps) - 1, MOST_TIMES).round().astype(int))]
    along = max("xyz", key=lambda axis: np.ptp(columns[axis]))
    units = units_of_columns(columns)
    figure, all_axes = panels(len(groups))
    for axes, name in zip(all_axes, groups, strict=True):
        for step in shown:
            rows = columns["step"] == step
            time = columns["time"][rows][0]
            is_iterate = (time == 0 and step > 0) or np.ptp(
                columns["step"][columns["time"] == time]
            ) > 0
            label = f"step {step:.0f}" if is_iterate else f"t = {1e3 * time:.4g} ms"
            axes.plot(columns[along][rows], columns[name][rows], label=label)
        axes.set(xlabel=f"{along} [m]", ylabel=label_of(name, units))
    all_axes[0].legend(frameon=False)
    by_column = dict(zip(groups, all_axes, strict=True))
    overlay.draw(Profiles(by_column, along, columns[along], units=units))
    return figure


def read_walls(paths: list[Path]) -> tuple[str, dict[Path, Columns]]:
    """The axis along which the longest runs, and those that do not lie across it."""
    walls = {path: read_columns(path) for path in paths}
    along = max("xyz", key=lambda axis: max(np.ptp(wall[axis]) for wall in walls.values()))
    return along, {
        path: wall
        for path, wall in walls.items()
        if np.ptp(wall[along]) >= 0.1 * max(np.ptp(wall[axis]) for axis in "xyz")
    }


def draw_walls(paths: list[Path], names: list[str] | None, overlay: Overlay) -> Figure:
    """Points, since a wall may pass one position twice."""
    along, walls = read_walls(paths)
    first = next(iter(walls.values()))
    measured = overlay.choose([name for name in first if name not in PLACE_COLUMNS])
    names = names or measured or WALL_PANELS
    figure, all_axes = panels(len(names))
    for path, wall in walls.items():
        require(path, names, list(wall))
        for axes, name in zip(all_axes, names, strict=True):
            axes.plot(wall[along], wall[name], ".", markersize=3, label=as_text(path.stem))
            axes.set(xlabel=f"{along} [m]", ylabel=label_of(name))
    all_axes[0].legend(frameon=False)
    positions = np.concatenate([wall[along] for wall in walls.values()])
    overlay.draw(Profiles(dict(zip(names, all_axes, strict=True)), along, positions))
    return figure


def draw_series(path: Path, names: list[str] | None, overlay: Overlay) -> Figure:
    columns = read_columns(path)
    if "y_plus" in columns:
        return draw_walls([path], names, overlay)
    abscissa = "time" if "time" in columns else next(iter(columns))
    if is_steady(columns):
        abscissa = "step"
    groups = grouped(columns, abscissa)
    measured = overlay.choose([name for name in columns if name not in [*PLACE_COLUMNS, abscissa]])
    names = names or measured
    if names:
        require(path, names, [*groups, *columns])
        groups = {name: [name] if name in columns else groups[name] for name in names}
    if is_line(columns):
        return draw_line(columns, groups, overlay)

    figure, all_axes = panels(len(groups))
    x, units = columns[abscissa], units_of_columns(columns)
    for axes, (quantity, members) in zip(all_axes, groups.items(), strict=True):
        for name in members:
            label = name.split(":")[-1].removeprefix("Y_")
            axes.plot(x, columns[name], label=as_text(label), **STYLES.get(label, {}))
        axes.set(xlabel=label_of(abscissa), ylabel=label_of(quantity, units))
        if len(members) > 1:
            axes.legend(frameon=False, fontsize="small", ncols=1 + len(members) // 12)
        is_small = "error" in quantity or quantity == "residual"
        if is_small and any((columns[name] > 0).any() for name in members):
            axes.set_yscale("log", nonpositive="mask")
        if abscissa == "Z":
            use_mixture_fraction_axis(axes)
        if "real_fluid" in columns:
            ends = np.flatnonzero(np.diff(columns["real_fluid"], prepend=0, append=0))
            for first, past in ends.reshape(-1, 2):
                axes.axvspan(x[first], x[past - 1], color="0.92", zorder=0)
    by_column = {
        name: axes
        for axes, members in zip(all_axes, groups.values(), strict=True)
        for name in members
    }
    overlay.draw(Profiles(by_column, abscissa, x, units=units))
    return figure
