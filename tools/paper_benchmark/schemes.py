"""Compare the mean and RMS profiles of sub-steps with those of two explicit runs.

If it is interrupted, the same command goes on from the last checkpoint.
"""

import argparse
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure
from runs import run
from snapshots import Array, Snapshot, read_snapshot

FLOWS = ("mixing", "flame")
FIELDS = [f"{name}_{moment}" for name in ("u", "T", "Y_O2") for moment in ("mean", "rms")]
UNITS = {"u": " [m/s]", "T": " [K]", "Y": ""}
STATIONS = (1, 3, 5, 7)
HEIGHTS = np.linspace(-1.5, 1.5, 61)


def averages(
    program: str, out: Path, flow: str, sound: str, flux: str, cells_per_lip: int
) -> Snapshot:
    folder = out / f"{flow}_{sound}_{flux}_{cells_per_lip}"
    steps = 10 if sound == "explicit" else 1
    settings: dict[str, object] = {
        "parameters.cells_per_lip": cells_per_lip,
        "numerics.sound": sound,
        "numerics.flux": flux,
        "time.end": "12 * flow_through",
        "statistics": f"{{start: 2 * flow_through, steps: {steps}, fields: [u, v, T, Y_O2]}}",
        "output": "{interval: 4 * flow_through}",
        "checkpoint.interval": "flow_through",
    }
    run([program], flow, folder, settings)
    return read_snapshot(folder / "statistics.h5")


def profile(snapshot: Snapshot, name: str, x: float) -> Array:
    return np.asarray(np.interp(HEIGHTS, snapshot.y, snapshot.across(name, x)))


def distance(one: Snapshot, reference: Snapshot, name: str) -> float:
    """The RMS difference over all stations, in per cent of the reference's range."""
    a, b = (np.array([profile(each, name, x) for x in STATIONS]) for each in (one, reference))
    return float(100 * np.sqrt(np.mean((a - b) ** 2)) / np.ptp(b))


def draw(results: dict[str, dict[str, Snapshot]], picture: Path) -> None:
    figure = Figure(figsize=(12, 8), layout="constrained")
    rows = [(flow, x) for flow in FLOWS for x in (3, 7)]
    panels = figure.subplots(len(rows), len(FIELDS), sharey=True)
    for (flow, x), row in zip(rows, panels, strict=True):
        row[0].set_ylabel(f"{flow} at x = {x}h\ny/h")
        for name, panel in zip(FIELDS, row, strict=True):
            styles = ("k-", "k:", "C3-", "C0--")
            for (label, snapshot), style in zip(results[flow].items(), styles, strict=True):
                panel.plot(profile(snapshot, name, x), HEIGHTS, style, label=label, linewidth=1.2)
    for name, panel in zip(FIELDS, panels[-1], strict=True):
        panel.set_xlabel(name + UNITS[name[0]])
    panels[0][0].legend(fontsize=6)
    figure.savefig(picture, dpi=80)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cells-per-lip", type=int, nargs=2, default=[10, 14])
    parser.add_argument("--cryoflame", default="build/cryoflame")
    parser.add_argument("--out", type=Path, default=Path("results/schemes"))
    arguments = parser.parse_args()
    cells, other_cells = arguments.cells_per_lip
    kinds = {
        f"explicit, {cells} cells": ("explicit", "double", cells),
        f"explicit, {other_cells} cells": ("explicit", "double", other_cells),
        "sub-steps": ("substeps", "double", cells),
        "sub-steps, conservative": ("substeps", "conservative", cells),
    }
    results = {
        flow: {
            label: averages(arguments.cryoflame, arguments.out, flow, *kind)
            for label, kind in kinds.items()
        }
        for flow in FLOWS
    }
    draw(results, arguments.out / "schemes.png")
    print("| | " + " | ".join(FIELDS) + " |")
    for flow in FLOWS:
        (_, reference), *others = results[flow].items()
        for label, snapshot in others:
            row = " | ".join(f"{distance(snapshot, reference, name):.1f}" for name in FIELDS)
            print(f"| {flow}: {label} | {row} |")


if __name__ == "__main__":
    main()
