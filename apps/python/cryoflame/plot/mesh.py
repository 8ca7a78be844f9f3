"""A case's mesh, solids and boundaries, from the drawing that `cryoflame check` writes."""

import json
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.colors import ListedColormap
from matplotlib.figure import Figure

from .common import as_text
from .fields import SOLID_GREY, draw_cut_solids, length_unit

MOST_LINES = 160  # along an axis


def draw_faceplate(axes: Axes, drawing: dict[str, Any], scale: float, unit: str) -> None:
    view = drawing["faceplate"]
    y, z = scale * np.array(drawing["y_faces"]), scale * np.array(view["z_faces"])
    shape = (len(z) - 1, len(y) - 1)
    ends = scale * np.array(view["ends"], dtype=float).reshape(shape).T
    patches = np.reshape(view["patches"], shape).T
    walls = np.where(patches < 0, ends, np.nan)
    axes.set_facecolor(SOLID_GREY)
    shades = ListedColormap(colormaps["bone"](np.linspace(0.25, 0.9, 64)))
    if np.isfinite(walls).any():
        low, high = np.nanmin(walls), np.nanmax(walls)
        depths = axes.pcolormesh(z, y, walls, cmap=shades, vmin=min(low, high - 1e-9), vmax=high)
        if high > low:
            bar = axes.inset_axes((1.03, 0, 0.03, 1))
            axes.figure.colorbar(depths, cax=bar, label=f"x of the wall [{unit}]")
    colours = ListedColormap([f"C{number}" for number in range(10)])
    openings = np.ma.masked_where(patches < 0, patches % 10)
    axes.pcolormesh(z, y, openings, cmap=colours, vmin=-0.5, vmax=9.5)
    axes.set(xlabel=f"z [{unit}]", ylabel=f"y [{unit}]", aspect="equal")
    title = f"the faceplate, cell by cell, seen from x = {scale * view['x']:.3g} {unit}"
    axes.set_title(title, loc="left", fontsize="medium")


def draw_mesh(path: Path) -> Figure:
    drawing = json.loads(path.read_text())
    x, y = (np.array(drawing[f"{axis}_faces"]) for axis in "xy")
    scale, unit = length_unit(np.ptp(x))
    x, y = scale * x, scale * y
    shape = float(np.clip(np.ptp(y) / np.ptp(x), 0.15, 1))
    heights = [8 * shape + 1, *([6.0] if drawing["faceplate"] else [])]
    figure = Figure(figsize=(11, sum(heights)), layout="constrained")
    axes, *below = figure.subplots(len(heights), squeeze=False, height_ratios=heights)[:, 0]
    if below:
        draw_faceplate(below[0], drawing, scale, unit)
    kinds = np.reshape(drawing["cells"], (len(y) - 1, len(x) - 1))
    fractions = drawing.get("fluid_fractions")
    colours = ListedColormap(["white", "#fff1cc", "white" if fractions else SOLID_GREY])
    axes.pcolormesh(x, y, kinds, cmap=colours, vmin=0, vmax=2)
    if fractions:
        draw_cut_solids(axes, x, y, np.reshape(fractions, kinds.shape))
    every = -(-max(len(x), len(y)) // MOST_LINES)
    axes.vlines(x[::every], y[0], y[-1], color="0.3", linewidth=0.2)
    axes.hlines(y[::every], x[0], x[-1], color="0.3", linewidth=0.2)
    for number, patch in enumerate(drawing["patches"]):
        if not patch["edges"] and number not in (drawing["faceplate"] or {}).get("patches", []):
            continue
        edges = scale * np.reshape(patch["edges"], (-1, 2, 2))
        outline = LineCollection(list(edges), color=f"C{number % 10}", linewidth=5, zorder=3)
        outline.set(label=as_text(patch["label"]), clip_on=False)
        axes.add_collection(outline)
    axes.set(xlabel=f"x [{unit}]", ylabel=f"y [{unit}]", aspect="equal" if len(y) > 2 else "auto")
    lines = "" if every == 1 else f"; one line in {every} is drawn"
    axes.set_title(
        f"{drawing['title']}; solids grey, sponges yellow{lines}", loc="left", fontsize="medium"
    )
    axes.legend(loc="upper left", bbox_to_anchor=(1.01, 1), frameon=False)
    return figure
