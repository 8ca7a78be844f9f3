"""Draw cryoflame's fields, statistics, histories, probes, lines, walls, flamelets and tables."""

import argparse
import sys
from pathlib import Path

from matplotlib.figure import Figure

from ..files import BadInputError, kind_of
from .comparison import draw_together, labels_of
from .fields import animate, draw_cuts, draw_plane, field_files, field_names, read_plane
from .measured import Overlay, read_measurements
from .mesh import draw_mesh
from .modes import draw_modes
from .rayleigh import draw_rayleigh
from .series import draw_series, draw_walls
from .signals import Span
from .spectrum import DEFAULT_SEGMENTS, draw_spectra
from .table import draw_table

ANALYSES = ("spectrum", "modes", "rayleigh")
EXAMPLES = """Examples:
  cryoflame plot results/flame --fields T,Y_OH --out flame.png
  cryoflame plot results/flame --animate
  cryoflame plot results/flame/history.csv
  cryoflame plot results/chamber/walls
  cryoflame plot results/flush/walls results/recessed/walls --fields wall_heat_flux
  cryoflame plot results/flame/statistics.h5 --fields u_mean,u_rms --cut x=0.0005,0.0015
  cryoflame plot results/flame/statistics.h5 --cut x=0.0015 --measured piv.csv
  cryoflame plot results/flame/probes/wake.csv --spectrum --fields p --start 2e-4
  cryoflame plot results/chamber/probes/wall.csv --modes --fields p
  cryoflame plot results/chamber --rayleigh --start 1e-3
  cryoflame plot table.h5 --fields T0,Y_OH"""


def cut(text: str) -> tuple[str, list[float]]:
    axis, _, positions = text.partition("=")
    return axis, [float(position) for position in positions.split(",")]


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="cryoflame plot",
        description=__doc__,
        epilog=EXAMPLES,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument(
        "sources",
        type=Path,
        nargs="+",
        metavar="SOURCE",
        help="a file, or a folder for its newest fields; several are drawn on the same axes",
    )
    parser.add_argument("--fields", type=lambda text: text.split(","), help="such as T,rho,Y_OH")
    parser.add_argument("--out", type=Path, help="the picture; by default beside the file")
    for axis in "xy":
        parser.add_argument(
            f"--{axis}", type=float, nargs=2, metavar=("FROM", "TO"), help="the range to draw [m]"
        )
    parser.add_argument("--z", type=float, help="the plane of a 3D field [m]; default the middle")
    form = parser.add_mutually_exclusive_group()
    form.add_argument("--cut", type=cut, metavar="x=A,B", help="profiles at these positions [m]")
    form.add_argument("--animate", action="store_true", help="all the folder's fields, as a GIF")
    form.add_argument("--spectrum", action="store_true", help="a probe's power spectral density")
    form.add_argument("--modes", action="store_true", help="a probe's frequencies and growth rates")
    form.add_argument(
        "--rayleigh", action="store_true", help="the Rayleigh index of a folder's fields"
    )
    for end in ("start", "end"):
        parser.add_argument(
            f"--{end}", type=float, metavar="TIME", help="of --spectrum, --modes or --rayleigh [s]"
        )
    parser.add_argument(
        "--segments",
        type=int,
        metavar="N",
        help=f"that a spectrum averages; default {DEFAULT_SEGMENTS}",
    )
    parser.add_argument(
        "--measured",
        type=read_measurements,
        action="append",
        default=[],
        metavar="FILE.csv",
        help="measurements to lay over profiles or curves; may be repeated",
    )
    parser.add_argument("--variance", type=float, default=0, help="of a table's slices, 0 to 1")
    parser.add_argument("--dpi", type=int, default=130, help="dots per inch")
    arguments = parser.parse_args()
    arguments.source = arguments.sources[0]
    arguments.analysis = next((name for name in ANALYSES if getattr(arguments, name)), None)
    arguments.span = Span(arguments.start, arguments.end)
    if not arguments.analysis and arguments.span != Span():
        raise BadInputError("--start and --end go with --spectrum, --modes or --rayleigh")
    if not arguments.spectrum and arguments.segments is not None:
        raise BadInputError("--segments goes with --spectrum")
    if arguments.rayleigh and arguments.fields:
        raise BadInputError("--rayleigh takes no --fields; it uses p and heat_release")
    if arguments.segments is not None and arguments.segments < 1:
        raise BadInputError("--segments must be 1 or more")
    return arguments


def figure_of(path: Path, arguments: argparse.Namespace, overlay: Overlay) -> Figure:
    if arguments.spectrum:
        overlay.refuse("a spectrum")
        segments = arguments.segments or DEFAULT_SEGMENTS
        return draw_spectra(path, arguments.fields, arguments.span, segments)
    if arguments.modes:
        overlay.refuse("modes")
        return draw_modes(path, arguments.fields, arguments.span)
    if path.suffix == ".csv":
        return draw_series(path, arguments.fields, overlay)
    if path.suffix == ".json":
        overlay.refuse("a mesh")
        return draw_mesh(path)
    if kind_of(path) == "table":
        overlay.refuse("a table")
        return draw_table(path, arguments.fields, arguments.variance)
    measured = overlay.choose(field_names(path))
    plane = read_plane(path, arguments.fields or measured, arguments.z)
    windows = {"x": arguments.x, "y": arguments.y}
    if arguments.cut:
        return draw_cuts(plane, arguments.cut[0], arguments.cut[1], windows, overlay)
    return draw_plane(plane, windows, plane.limits(), overlay)


def compare(arguments: argparse.Namespace) -> Path:
    if arguments.analysis or arguments.animate:
        raise BadInputError(f"--{arguments.analysis or 'animate'} takes one source")
    sources = dict(zip(labels_of(arguments.sources), arguments.sources, strict=True))
    figure = draw_together(
        sources, arguments.fields, Overlay(arguments.measured), arguments.cut, arguments.z
    )
    for axes in figure.axes:
        for axis in "xy":
            if (window := getattr(arguments, axis)) and axes.get_xlabel().startswith(f"{axis} ["):
                axes.set_xlim(*window)
    out: Path = arguments.out or Path("comparison.png")
    figure.savefig(out, dpi=arguments.dpi, bbox_inches="tight")
    return out


def draw(arguments: argparse.Namespace) -> Path:
    source = arguments.source
    overlay = Overlay(arguments.measured)
    if (arguments.spectrum or arguments.modes) and not source.is_file():
        raise BadInputError(
            f"--{arguments.analysis} needs a probe's CSV file, and {source} is not a file"
        )
    if arguments.rayleigh and not source.is_dir():
        raise BadInputError(
            f"--rayleigh needs a run's or a slice's folder, and {source} is not one"
        )
    windows = {"x": arguments.x, "y": arguments.y}
    walls = sorted(source.glob("*.csv")) if source.resolve().name == "walls" else []
    is_series = arguments.animate or arguments.rayleigh
    are_walls = bool(walls) and not (source / "summary.json").exists() and not is_series
    files = [source.resolve()] if are_walls else field_files(source)
    try:
        if arguments.animate:
            overlay.refuse("an animation")
            planes = [read_plane(path, arguments.fields, arguments.z) for path in files]
        elif arguments.rayleigh:
            overlay.refuse("a Rayleigh index")
            figure = draw_rayleigh(files, arguments.span, arguments.z, windows)
        elif are_walls:
            figure = draw_walls(walls, arguments.fields, overlay)
        else:
            figure = figure_of(files[-1], arguments, overlay)
    except BlockingIOError as error:
        cause = "it is locked by another program, which has it open to write"
        raise BadInputError(f"cannot read {arguments.source}: {cause}") from error
    except BadInputError:
        raise
    except (OSError, KeyError, ValueError) as error:
        raise BadInputError(f"cannot read {arguments.source}: {error}") from error
    if arguments.animate:
        out: Path = arguments.out or files[-1].with_name("fields.gif")
        animate(planes, windows, arguments.dpi, out)
    else:
        stem = files[-1].stem + (f"_{arguments.analysis}" if arguments.analysis else "")
        out = arguments.out or files[-1].with_name(
            f"{'rayleigh' if arguments.rayleigh else stem}.png"
        )
        figure.savefig(out, dpi=arguments.dpi, bbox_inches="tight")
    return out


def main() -> int:
    try:
        arguments = parse_arguments()
        out = compare(arguments) if len(arguments.sources) > 1 else draw(arguments)
    except (ValueError, OSError) as error:
        print(f"error: {error}", file=sys.stderr)
        return 1 if isinstance(error, OSError) else 2
    print(f"{'wrote':<11} {out}")
    return 0
