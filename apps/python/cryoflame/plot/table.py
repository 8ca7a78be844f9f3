"""A table's S-curve, and slices of it at one variance."""

from pathlib import Path

import h5py
import numpy as np
from matplotlib.figure import Figure

from ..files import require
from .common import label_of, panels, use_mixture_fraction_axis


def draw_table(path: Path, names: list[str] | None, variance: float) -> Figure:
    with h5py.File(path, "r") as file:
        datasets = {name: f"variables/{name}" for name in file["variables"]}
        for number, name in enumerate(file.attrs["species"].decode().split("\n")):
            datasets[f"Y_{name}"] = f"species/{number}"
        reacts = len(file["scaled_C"]) > 1
        names = names or ["T0", "rho", "source" if reacts else "cp"]
        require(path, names, list(datasets))
        level = int(np.argmin(np.abs(file["scaled_variance"][:] - variance)))
        figure, all_axes = panels(len(names) + reacts)
        figure.suptitle(f"scaled variance {file['scaled_variance'][level]:.3g}", fontsize="medium")
        if reacts:
            curve = all_axes.pop(0)
            curve.semilogx(file["s_curve/chi_st"][:], file["s_curve/T_max"][:], ".-")
            curve.set(xlabel="stoichiometric dissipation rate [1/s]", ylabel="peak temperature [K]")
        Z = file["Z"][:]
        for axes, name in zip(all_axes, names, strict=True):
            values = file[datasets[name]][level]
            if reacts:
                C = np.outer(file["largest_C"][level], file["scaled_C"][:])
                grid = np.broadcast_to(Z[:, None], C.shape)
                image = axes.pcolormesh(grid, C, values, shading="gouraud")
                figure.colorbar(image, ax=axes, label=label_of(name))
                axes.set(xlabel=label_of("Z"), ylabel=label_of("C"))
            else:
                axes.plot(Z, values[:, 0])
                axes.set(ylabel=label_of(name))
                use_mixture_fraction_axis(axes)
    return figure
