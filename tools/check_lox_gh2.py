"""Check finished runs of the paper's two cases, and exit with 1 if one falls short."""

import argparse
import json
from pathlib import Path

import h5py
import numpy as np

LIP = 0.5e-3  # m
FLOW_THROUGH = 0.125e-3  # s


def measure(folder: Path) -> dict[str, float]:
    """Extremes over every step, and over the field files after the first flow-through time."""
    summary = json.loads((folder / "summary.json").read_text())
    peaks, at_lip, reach, folds = [], [], [], []
    for path in sorted(folder.glob("fields_*.h5")):
        with h5py.File(path) as file:
            if file.attrs["time"] < FLOW_THROUGH:
                continue
            x, y, T = file["x"][:], file["y"][:], file["T"][0]
            oxygen = file["Y_O2"][0][:, (x > LIP) & (x < 10 * LIP)] > 0.5
        peaks.append(T.max())
        at_lip.append(T[:, np.argmax(x > 0)].max())
        reach.append(y[oxygen.any(axis=1)].max() / LIP + 0.5)
        # A line across a layer that has rolled up meets it three times or more.
        folds.append(np.diff(oxygen, axis=0).sum(axis=0).max())
    return {
        "flow-through times": summary["time"] / FLOW_THROUGH,
        "lowest T [K]": summary["T_min"],
        "highest T [K]": summary["T_max"],
        "lowest peak T [K]": min(peaks),
        "lowest peak T at the lip [K]": min(at_lip),
        "reach of oxygen above its inlet [h]": max(reach),
        "crossings of the layer": max(folds),
        "mass error": summary["mass_error"],
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("mixing", type=Path)
    parser.add_argument("flame", type=Path)
    arguments = parser.parse_args()
    common = {
        "flow-through times": (2.999, np.inf),
        "lowest T [K]": (80, 100),
        "mass error": (0, 1e-11),
    }
    bounds = {
        arguments.mixing: common
        | {"reach of oxygen above its inlet [h]": (1, 5), "crossings of the layer": (3, np.inf)},
        arguments.flame: common
        | dict.fromkeys(["highest T [K]", "lowest peak T [K]"], (3000, 3900))
        | {"lowest peak T at the lip [K]": (2000, 3900)},
    }
    failures = 0
    for folder, limits in bounds.items():
        print(folder)
        for name, value in measure(folder).items():
            low, high = limits.get(name, (-np.inf, np.inf))
            good = low <= value <= high
            failures += not good
            print(f"  {name:<36} {value:10.4g}" + ("" if good else f"  outside {low} to {high}"))
    raise SystemExit(1 if failures else 0)


if __name__ == "__main__":
    main()
