"""The Rayleigh index of a series of field files: the time mean of p' q'."""

from dataclasses import replace
from pathlib import Path

import h5py
import numpy as np
from matplotlib.figure import Figure

from ..files import Array, BadInputError, kind_of
from .fields import RAYLEIGH, Windows, draw_plane, field_names, layer_of, read_plane
from .measured import Overlay
from .signals import Span, span_title
from .trend import drift_basis, orthonormal

FEWEST_FILES = 8
FACTORS = ("p", "heat_release")


def time_of(path: Path) -> float:
    kind_of(path)
    with h5py.File(path, "r") as file:
        return float(file.attrs["time"])


def require_factors(path: Path) -> None:
    for name in FACTORS:
        if name not in field_names(path):
            remedy = f"add `output.extra: [{name}]` to the case"
            if path.resolve().parents[1].name == "slices":
                remedy = "add it to the slice's `fields`"
            raise BadInputError(f"--rayleigh needs `{name}`, which {path} lacks; {remedy}")


def fluid_volumes(path: Path) -> tuple[Array, str]:
    """Of each cell, and the axes that have only one cell and so count as a metre."""
    with h5py.File(path, "r") as file:
        widths = {axis: np.diff(file[f"{axis}_faces"][:]) for axis in "xyz"}
        flat = [axis for axis in "xyz" if len(widths[axis]) == 1]
        widths |= {axis: np.ones(1) for axis in flat}
        if file.attrs.get("axisymmetric", 0):
            widths["y"] = 2 * np.pi * file["y"][:] * widths["y"]
            flat.remove("z")
        share = file["fluid_fraction"][:] if "fluid_fraction" in file else file["solid"][:] == 0
    volumes = share * np.einsum("k,j,i->kji", widths["z"], widths["y"], widths["x"])
    return volumes, " and ".join(flat)


def read_factors(path: Path, volumes: Array) -> Array:
    """Zero in solids."""
    with h5py.File(path, "r") as file:
        if file["p"].shape != volumes.shape:
            raise BadInputError(f"{path} has another mesh than the last file; --start can skip it")
        factors = np.where(volumes > 0, [file[name][:] for name in FACTORS], 0).astype(np.float64)
    if not np.isfinite(factors).all():
        raise BadInputError(f"{path} has a value that is not a number; --end can leave it out")
    return factors


def rayleigh_index(files: list[Path], times: Array, volumes: Array) -> Array:
    """Two passes, each with one file in memory.

    The first finds the shapes of the drift in the volume integrals, in which modes mostly cancel.
    The second gathers what fits those shapes to each cell.
    """
    totals = np.array([np.tensordot(read_factors(path, volumes), volumes, 3) for path in files])
    shapes = np.hstack([drift_basis(times, total, 1) for total in totals.T])
    roots = np.sqrt(np.diff(np.r_[times[0], (times[1:] + times[:-1]) / 2, times[-1]]))
    roots /= np.linalg.norm(roots)
    basis = orthonormal(roots[:, None] * shapes)

    origin = read_factors(files[-1], volumes)  # spares the sums the cancellation of large means
    index = np.zeros(volumes.shape)
    trends = np.zeros((basis.shape[1], *origin.shape))
    for path, root, row in zip(files, roots, basis, strict=True):
        factors = root * (read_factors(path, volumes) - origin)
        index += factors[0] * factors[1]
        for trend, weight in zip(trends, row, strict=True):
            trend += weight * factors
    return np.asarray(index - sum(p * q for p, q in trends))


def draw_rayleigh(files: list[Path], span: Span, z: float | None, windows: Windows) -> Figure:
    all_times = np.array([time_of(path) for path in files])
    if len(files) > 2 and np.ptp(all_times) == 0:
        raise BadInputError(
            f"--rayleigh needs a run in time, and {files[0].parent} is a steady one"
        )
    rows = span.rows(all_times)
    for row in rows[::-1]:
        require_factors(files[row])
    if len(rows) < FEWEST_FILES:
        raise BadInputError(
            f"{files[0].parent} has too few field files for a Rayleigh index: {len(rows)}"
            f"{span.words(all_times)}, where it needs {FEWEST_FILES}; write several in each "
            "period, for several periods"
        )
    files, times = [files[row] for row in rows], all_times[rows]
    volumes, flat = fluid_volumes(files[-1])
    index = rayleigh_index(files, times, volumes)
    total = f"{np.sum(index * volumes):+.5g} Pa W" + (f" per metre of {flat}" if flat else "")
    print(f"{'rayleigh':<11} {total}, over {span_title(times, 'files')}")

    plane = read_plane(files[-1], ["p"], z)
    with h5py.File(files[-1], "r") as file:
        layer = layer_of(file, z)
    shown = np.where(np.isnan(plane.fields["p"]), np.nan, index[layer.index])
    title = f"{span_title(times, 'files')}{layer.place}; integral {total}"
    # The last file's contours say little of a mean.
    plane = replace(plane, fields={RAYLEIGH: shown}, isolines=[], title=title)
    reach = float(np.nanmax(np.abs(shown))) or 1.0
    return draw_plane(plane, windows, {RAYLEIGH: (-reach, reach)}, Overlay([]))
