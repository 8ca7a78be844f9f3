"""Draw the fields of a cryoflame run."""

import argparse
import sys
from dataclasses import dataclass
from pathlib import Path

import h5py
import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import LogNorm, Normalize
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from numpy.typing import NDArray

Array = NDArray[np.float64]

NEWEST_FORMAT = 1
LABELS = {
    "rho": "density [kg/m³]",
    "T": "temperature [K]",
    "p": "pressure [Pa]",
    "u": "u [m/s]",
    "v": "v [m/s]",
    "w": "w [m/s]",
    "Z": "mixture fraction",
    "Zvar": "mixture-fraction variance",
    "C": "progress variable",
}
COLOUR_MAPS = {"T": "inferno", "rho": "Blues", "p": "coolwarm", "u": "RdYlBu_r", "v": "RdBu_r"}


class BadInputError(Exception):
    """What the user asked for cannot be drawn."""


@dataclass
class Isoline:
    label: str
    colour: str
    values: Array
    level: float


@dataclass
class Plane:
    """One z plane of a field file. Solid cells are NaN."""

    centres: tuple[Array, Array]
    faces: tuple[Array, Array]
    fields: dict[str, Array]
    isolines: list[Isoline]
    title: str


def field_file(source: Path) -> Path:
    if source.is_file():
        return source
    files = sorted(source.glob("fields_*.h5"))
    if not files:
        raise BadInputError(f"there is no field file in {source}")
    return files[-1]


def read_plane(path: Path, names: list[str] | None, z: float | None) -> Plane:
    with h5py.File(path, "r") as file:
        if file.attrs.get("kind") != b"cryoflame fields":
            raise BadInputError(f"{path} is not a cryoflame field file")
        if file.attrs["format_version"] > NEWEST_FORMAT:
            raise BadInputError(f"{path} has the newer format {file.attrs['format_version']}")
        heights = file["z"][:]
        k = len(heights) // 2 if z is None else int(np.argmin(np.abs(heights - z)))
        solid = file["solid"][k] != 0

        def read(name: str) -> Array:
            available = file.attrs["fields"].decode().split("\n")
            if name not in available:
                raise BadInputError(f"{path} has no field `{name}`; it has {', '.join(available)}")
            return np.where(solid, np.nan, file[name][k])

        if names is None:
            names = ["rho", "u", "p", "T"] if solid.shape[0] == 1 else ["T", "rho", "u"]
        isolines = [
            Isoline(label, colour, read(name), float(file.attrs[attribute]))
            for label, colour, name, attribute in [
                ("stoichiometric", "black", "Z", "Z_st"),
                ("pseudo-boiling", "#ff4fc3", "rho", "pseudo_boiling_density"),
            ]
            if attribute in file.attrs
        ]
        title = f"t = {1e3 * file.attrs['time']:.4g} ms, step {file.attrs['step']}"
        return Plane(
            centres=(file["x"][:], file["y"][:]),
            faces=(file["x_faces"][:], file["y_faces"][:]),
            fields={name: read(name) for name in names},
            isolines=isolines,
            title=title if len(heights) == 1 else f"{title}, z = {heights[k]:.4g} m",
        )


def label_of(name: str) -> str:
    """A dollar sign in a species' name would otherwise start a formula."""
    label = f"mass fraction of {name[2:]}" if name.startswith("Y_") else LABELS.get(name, name)
    return label.replace("$", r"\$")


def draw_map(figure: Figure, axes: Axes, plane: Plane, name: str, scale: float) -> None:
    values = plane.fields[name]
    low, high = float(np.nanmin(values)), float(np.nanmax(values))
    logarithmic = name == "rho" and high > 10 * low
    axes.set_facecolor("0.6")  # seen where the solids are
    image = axes.pcolormesh(
        scale * plane.faces[0],
        scale * plane.faces[1],
        values,
        cmap=COLOUR_MAPS.get(name, "viridis"),
        norm=LogNorm(low, high) if logarithmic else Normalize(low, high),
    )
    figure.colorbar(image, cax=axes.inset_axes((1.015, 0, 0.02, 1)), label=label_of(name))
    x, y = (scale * centres for centres in plane.centres)
    for line in plane.isolines:
        axes.contour(x, y, line.values, [line.level], colors=line.colour, linewidths=0.9)
    axes.set_aspect("equal")


def draw(plane: Plane, x_range: list[float] | None, y_range: list[float] | None) -> Figure:
    x_range = x_range or [plane.faces[0][0], plane.faces[0][-1]]
    y_range = y_range or [plane.faces[1][0], plane.faces[1][-1]]
    length, height = abs(x_range[1] - x_range[0]), abs(y_range[1] - y_range[0])
    if length == 0 or height == 0:
        raise BadInputError("the range to draw is empty")
    scale, unit = (1e3, "mm") if length < 0.1 else (1.0, "m")
    is_map = min(len(centres) for centres in plane.centres) > 1
    plane.isolines = [
        line
        for line in plane.isolines
        if is_map and np.nanmin(line.values) < line.level < np.nanmax(line.values)
    ]

    panel = float(np.clip(7.3 * height / length, 1.2, 6.0)) if is_map else 1.8
    figure = Figure(figsize=(9, (panel + 0.15) * len(plane.fields) + 0.9), layout="constrained")
    panels = figure.subplots(len(plane.fields), 1, sharex=True, squeeze=False)[:, 0]
    for axes, name in zip(panels, plane.fields, strict=True):
        if is_map:
            draw_map(figure, axes, plane, name, scale)
            axes.set(ylim=[scale * end for end in y_range], ylabel=f"y [{unit}]")
        else:
            along = 0 if len(plane.centres[1]) == 1 else 1
            axes.plot(scale * plane.centres[along], plane.fields[name].ravel())
            axes.set(ylabel=label_of(name))
    if len(plane.centres[0]) > 1:
        panels[-1].set(xlim=[scale * end for end in x_range], xlabel=f"x [{unit}]")
    panels[0].set_title(plane.title, loc="left", fontsize="medium")
    if plane.isolines:
        panels[0].legend(
            [Line2D([], [], color=line.colour) for line in plane.isolines],
            [line.label for line in plane.isolines],
            loc="lower right",
            bbox_to_anchor=(1, 1),
            borderaxespad=0,
            ncols=2,
            frameon=False,
        )
    return figure


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="cryoflame plot",
        description=__doc__,
        epilog="Example: cryoflame plot results/lox_gh2_flame --fields T,Y_OH --out flame.png",
    )
    parser.add_argument("source", type=Path, help="a field file, or a run's folder for its newest")
    parser.add_argument("--fields", type=lambda text: text.split(","), help="such as T,rho,Y_OH")
    parser.add_argument("--out", type=Path, help="the picture; by default beside the field file")
    for axis in "xy":
        parser.add_argument(
            f"--{axis}", type=float, nargs=2, metavar=("FROM", "TO"), help="the range to draw [m]"
        )
    parser.add_argument("--z", type=float, help="the plane of a 3D field [m]; default the middle")
    parser.add_argument("--dpi", type=int, default=130, help="dots per inch")
    return parser.parse_args()


def main() -> int:
    arguments = parse_arguments()
    try:
        path = field_file(arguments.source)
        try:
            plane = read_plane(path, arguments.fields, arguments.z)
        except (OSError, KeyError) as error:
            raise BadInputError(f"cannot read {path}: {error}") from error
        out = arguments.out or path.with_suffix(".png")
        draw(plane, arguments.x, arguments.y).savefig(out, dpi=arguments.dpi, bbox_inches="tight")
    except (BadInputError, ValueError, OSError) as error:
        print(f"error: {error}", file=sys.stderr)
        return 1 if isinstance(error, OSError) else 2
    print(f"{'wrote':<11} {out}")
    return 0


if __name__ == "__main__":
    sys.exit(main())
