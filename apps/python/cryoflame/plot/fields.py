"""Maps, cuts and animations of field files."""

import io
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import h5py
import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import LogNorm, Normalize
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from PIL import Image

from ..files import Array, BadInputError, Columns, kind_of, require, solid_cells
from ..quantities import MOMENTS, SST_UNITS, Units
from .common import label_of, panels
from .measured import Cut, Overlay, Profiles

RAYLEIGH = "Rayleigh index"
COLOUR_MAPS = {
    "T": "inferno",
    "rho": "Blues",
    "p": "coolwarm",
    "u": "RdYlBu_r",
    "v": "RdBu_r",
    RAYLEIGH: "RdBu_r",
}
GEOMETRY = ("solid", "fluid_fraction")
SOLID_GREY = "0.6"
SLENDER = 10  # a map this much longer than high is stretched
ISOLINES = [
    ("stoichiometric", "black", "Z", "Z_st"),
    ("pseudo-boiling", "#ff4fc3", "rho", "pseudo_boiling_density"),
]

Windows = dict[str, list[float] | None]  # by axis [m]
Limits = dict[str, tuple[float, float]]  # by field


@dataclass
class Isoline:
    label: str
    colour: str
    values: Array
    level: float


@dataclass
class Plane:
    """One plane of a field file, its first axis along the rows. Solid cells are NaN."""

    axes: list[str]
    centres: list[Array]
    faces: list[Array]
    fields: dict[str, Array]
    isolines: list[Isoline]
    title: str
    fluid_fraction: Array | None  # with cut walls
    units: Units

    def is_map(self) -> bool:
        return min(len(centres) for centres in self.centres) > 1

    def limits(self) -> Limits:
        return {name: (np.nanmin(each), np.nanmax(each)) for name, each in self.fields.items()}


@dataclass
class Layer:
    """The cells of a file that are drawn."""

    normal: str
    index: tuple[int | slice, ...]
    place: str  # for a title


def field_files(source: Path) -> list[Path]:
    files = [source] if source.is_file() else sorted(source.glob("fields_*.h5"))
    if not files:
        raise BadInputError(f"there is no field file in {source}")
    return files


def field_names(path: Path) -> list[str]:
    with h5py.File(path, "r") as file:
        return [name for name in file.attrs["fields"].decode().split("\n") if name not in GEOMETRY]


def standard_names(available: list[str], is_map: bool) -> list[str]:
    wanted = ["T", "rho", "u"] if is_map else ["rho", "u", "p", "T"]
    others = [name for name in available if name not in GEOMETRY]
    return [name for name in wanted if name in available] or others[:4]


def layer_of(file: h5py.File, z: float | None) -> Layer:
    """A slice across x or y is drawn in its own plane, and all else in one of z."""
    sizes = {axis: len(file[axis]) for axis in "xyz"}
    normal = next(axis for axis in "zyxz" if sizes[axis] == 1 or min(sizes.values()) > 1)
    positions = file[normal][:]
    layer = len(positions) // 2 if z is None else int(np.argmin(np.abs(positions - z)))
    index = tuple(layer if axis == normal else slice(None) for axis in "zyx")
    return Layer(normal, index, "" if sizes["z"] == 1 else f", {normal} = {positions[layer]:.4g} m")


def is_iterate(path: Path, time: float, step: int) -> bool:
    """Whether steps pass and time does not. A steady restart keeps its checkpoint's time."""
    series = sorted(path.parent.glob("fields_*.h5"))
    at = series.index(path) if path in series else None
    for neighbour in [] if at is None else series[max(at - 1, 0) : at + 2]:
        with suppress(OSError, KeyError), h5py.File(neighbour, "r") as file:
            if file.attrs["time"] == time and file.attrs["step"] != step:
                return True
    return bool(time == 0 and step > 0)


def turbulence_units(file: h5py.File) -> Units:
    """A tracer of the same name is a pure number."""
    return {
        name: unit
        for name, unit in SST_UNITS.items()
        for dataset in (name + suffix for suffix in ("", *MOMENTS))
        if dataset in file and file[dataset].attrs.get("units", "1") not in ("1", b"1")
    }


def read_plane(path: Path, names: list[str] | None, z: float | None) -> Plane:
    kind_of(path)
    with h5py.File(path, "r") as file:
        layer = layer_of(file, z)
        index = layer.index
        fraction = file["fluid_fraction"][index] if "fluid_fraction" in file else None
        solid = solid_cells(file, index)
        available = file.attrs["fields"].decode().split("\n")
        names = names or standard_names(available, min(solid.shape) > 1)
        require(path, names, available)

        def read(name: str) -> Array:
            return np.where(solid, np.nan, file[name][index])

        time, step = file.attrs["time"], file.attrs["step"]
        title = (
            "" if is_iterate(path, time, step) else f"t = {1e3 * time:.4g} ms, "
        ) + f"step {step}"
        if "averaged_from" in file.attrs:
            window = [1e3 * file.attrs[f"averaged_{end}"] for end in ("from", "to")]
            title = f"averaged from {window[0]:.4g} to {window[1]:.4g} ms"
        axes = [axis for axis in "xyz" if axis != layer.normal]
        return Plane(
            axes=axes,
            centres=[file[axis][:] for axis in axes],
            faces=[file[f"{axis}_faces"][:] for axis in axes],
            fields={name: read(name) for name in names},
            isolines=[
                Isoline(label, colour, read(name), float(file.attrs[attribute]))
                for label, colour, name, attribute in ISOLINES
                if attribute in file.attrs and name in available
            ],
            title=title + layer.place,
            fluid_fraction=fraction,
            units=turbulence_units(file),
        )


def length_unit(length: float) -> tuple[float, str]:
    return (1e3, "mm") if length < 0.1 else (1.0, "m")


def draw_cut_solids(axes: Axes, x_faces: Array, y_faces: Array, fraction: Array) -> None:
    """The wall runs where half of a cell is fluid."""
    if fraction.min() > 0.5 or min(fraction.shape) < 2:
        return
    x, y = (np.r_[f[0], 0.5 * (f[1:] + f[:-1]), f[-1]] for f in (x_faces, y_faces))
    padded = np.pad(fraction, 1, mode="edge")
    axes.contourf(x, y, padded, [-1, 0.5], colors=SOLID_GREY)
    axes.contour(x, y, padded, [0.5], colors="black", linewidths=0.7)


def draw_map(axes: Axes, plane: Plane, name: str, scale: float, limits: Limits) -> None:
    low, high = limits[name]
    spans_decades = name == "rho" or (name == "omega" and name in plane.units)
    is_logarithmic = spans_decades and high > 10 * low > 0
    axes.set_facecolor(SOLID_GREY)  # seen where the solids are
    image = axes.pcolormesh(
        scale * plane.faces[0],
        scale * plane.faces[1],
        plane.fields[name],
        cmap=COLOUR_MAPS.get(name.removesuffix("_mean"), "viridis"),
        norm=LogNorm(low, high) if is_logarithmic else Normalize(low, high),
    )
    bar = axes.inset_axes((1.015, 0, 0.02, 1))
    axes.figure.colorbar(image, cax=bar, label=label_of(name, plane.units))
    x, y = (scale * centres for centres in plane.centres)
    for line in plane.isolines:
        axes.contour(x, y, line.values, [line.level], colors=line.colour, linewidths=0.9)
    if plane.fluid_fraction is not None:
        draw_cut_solids(axes, scale * plane.faces[0], scale * plane.faces[1], plane.fluid_fraction)


def draw_plane(plane: Plane, windows: Windows, limits: Limits, overlay: Overlay) -> Figure:
    ranges = [
        windows.get(axis) or [faces[0], faces[-1]]
        for axis, faces in zip(plane.axes, plane.faces, strict=True)
    ]
    length, height = (abs(high - low) for low, high in ranges)
    if length == 0 or height == 0:
        raise BadInputError("the range to draw is empty")
    along = 0 if len(plane.centres[0]) > 1 else 1
    scale, unit = length_unit((length, height)[along])
    plane.isolines = [
        line
        for line in plane.isolines
        if plane.is_map() and np.nanmin(line.values) < line.level < np.nanmax(line.values)
    ]

    panel = float(np.clip(7.3 * height / length, 1.2, 6.0)) if plane.is_map() else 1.8
    figure = Figure(figsize=(9, (panel + 0.15) * len(plane.fields) + 0.9), layout="constrained")
    rows = figure.subplots(len(plane.fields), 1, sharex=True, squeeze=False)[:, 0]
    for axes, name in zip(rows, plane.fields, strict=True):
        if plane.is_map():
            draw_map(axes, plane, name, scale, limits)
            axes.set_aspect("equal" if length < SLENDER * height else "auto")
            axes.set(ylim=[scale * end for end in ranges[1]], ylabel=f"{plane.axes[1]} [{unit}]")
        else:
            axes.plot(scale * plane.centres[along], plane.fields[name].ravel())
            axes.set(ylabel=label_of(name, plane.units))
    rows[-1].set(
        xlim=[scale * end for end in ranges[along]], xlabel=f"{plane.axes[along]} [{unit}]"
    )
    rows[0].set_title(plane.title, loc="left", fontsize="medium")
    if plane.isolines:
        rows[0].legend(
            [Line2D([], [], color=line.colour) for line in plane.isolines],
            [line.label for line in plane.isolines],
            loc="lower right",
            bbox_to_anchor=(1, 1),
            borderaxespad=0,
            ncols=2,
            frameon=False,
        )
    if plane.is_map():
        overlay.refuse("a map; choose profiles with --cut")
    else:
        by_field = dict(zip(plane.fields, rows, strict=True))
        overlay.draw(
            Profiles(by_field, plane.axes[along], plane.faces[along], scale, units=plane.units)
        )
    return figure


def cut_through(plane: Plane, axis: str, position: float) -> Columns:
    """The profiles along the plane's other axis, interpolated to this position, after that axis."""
    if axis not in plane.axes or not plane.is_map():
        raise BadInputError(f"there is no plane to cut across {axis}")
    across = plane.axes.index(axis)
    faces, centres = plane.faces[across], plane.centres[across]
    if not faces[0] <= position <= faces[-1]:
        raise BadInputError(f"a cut lies outside {axis} = {faces[0]:g} to {faces[-1]:g} m")
    profiles = {plane.axes[1 - across]: plane.centres[1 - across]}
    for name, values in plane.fields.items():
        lines = values if across == 0 else values.T
        profiles[name] = np.array([np.interp(position, centres, line) for line in lines])
    return profiles


def draw_cuts(
    plane: Plane, axis: str, positions: list[float], windows: Windows, overlay: Overlay
) -> Figure:
    profiles = [cut_through(plane, axis, position) for position in positions]
    across = plane.axes.index(axis)
    faces, along = plane.faces[across], plane.centres[1 - across]
    other = plane.axes[1 - across]
    scale, unit = length_unit(np.ptp(along))
    figure, all_axes = panels(len(plane.fields))
    for axes, name in zip(all_axes, plane.fields, strict=True):
        for position, profile in zip(positions, profiles, strict=True):
            axes.plot(scale * along, profile[name], label=f"{axis} = {scale * position:g} {unit}")
        axes.set(xlabel=f"{other} [{unit}]", ylabel=label_of(name, plane.units))
        if window := windows.get(other):
            axes.set_xlim(scale * window[0], scale * window[1])
    all_axes[0].legend(frameon=False)
    all_axes[0].set_title(plane.title, loc="left", fontsize="medium")
    widths = np.interp(positions, plane.centres[across], np.diff(faces))
    cuts = [Cut(at, widths[n] / 2, f"C{n}") for n, at in enumerate(positions)]
    by_field = dict(zip(plane.fields, all_axes, strict=True))
    overlay.draw(Profiles(by_field, other, plane.faces[1 - across], scale, axis, cuts, plane.units))
    return figure


def animate(planes: list[Plane], windows: Windows, dpi: int, out: Path) -> None:
    """A GIF, with one colour scale for all its frames."""
    each = [plane.limits() for plane in planes]
    limits = {
        name: (min(one[name][0] for one in each), max(one[name][1] for one in each))
        for name in planes[0].fields
    }
    frames = []
    for plane in planes:
        figure = draw_plane(plane, windows, limits, Overlay([]))
        for axes, name in zip(figure.axes, [] if plane.is_map() else plane.fields, strict=False):
            axes.update_datalim([(0, end) for end in limits[name]], updatex=False)
            axes.autoscale_view(scalex=False)
        picture = io.BytesIO()
        figure.savefig(picture, format="png", dpi=dpi)
        frames.append(Image.open(picture).convert("RGB").quantize())
    frames[0].save(out, save_all=True, append_images=frames[1:], duration=100, loop=0)
