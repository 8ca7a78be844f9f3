"""The paper's figures of the two flows."""

import subprocess
from pathlib import Path

from matplotlib.colors import LogNorm
from matplotlib.figure import Figure
from snapshots import read_snapshot

STATIONS = (1, 3, 5, 7)
PROFILES = {"u": "u [m/s]", "Y_O2": "mass fraction of O2", "T": "T [K]"}
WINDOW = ["--x", "-0.0005", "0.005", "--y", "-0.00125", "0.00125"]
DPI = 100


def draw_profiles(out: Path) -> Figure:
    averages = read_snapshot(out / "mixing/statistics.h5")
    figure = Figure(figsize=(11, 6), layout="constrained")
    rows = figure.subplots(2, len(PROFILES), sharey=True)
    for row, (moment, word) in zip(rows, [("mean", "mean"), ("rms", "RMS")], strict=True):
        for axes, (name, label) in zip(row, PROFILES.items(), strict=True):
            for x in STATIONS:
                axes.plot(averages.across(f"{name}_{moment}", x), averages.y, label=f"x/h = {x}")
            axes.set(xlabel=f"{word} {label}", ylim=(-2, 3))
        row[0].set_ylabel("y/h")
    rows[0][0].legend(frameon=False)
    return figure


def draw_densities(out: Path) -> Figure:
    figure = Figure(figsize=(11, 2.9), layout="constrained")
    both = figure.subplots(1, 2, sharey=True)
    for axes, name in zip(both, ("mixing", "flame"), strict=True):
        last = read_snapshot(max((out / name).glob("fields_*.h5")))
        image = axes.pcolormesh(last.x, last.y, last["rho"], norm=LogNorm(3, 1300), cmap="magma_r")
        axes.set(title=name, xlabel="x/h", ylim=(-2, 2.5), aspect="equal")
    both[0].set_ylabel("y/h")
    figure.colorbar(image, ax=both, label="density [kg/m³]", shrink=0.8)
    return figure


def draw_all(program: str, out: Path) -> None:
    for name, fields in [("mixing", "u,rho,Y_O2"), ("flame", "T,Y_H2,Y_O2,Y_OH")]:
        picture = ["--out", str(out / f"{name}.png"), "--dpi", str(DPI)]
        words = [program, "plot", str(out / name), "--fields", fields, *WINDOW, *picture]
        subprocess.run(words, check=True)
    draw_profiles(out).savefig(out / "profiles.png", dpi=DPI)
    draw_densities(out).savefig(out / "densities.png", dpi=DPI)
