"""Measurements of what the paper's text says about the two flows."""

import json
from pathlib import Path

import numpy as np
from snapshots import Array, Snapshot, read_snapshot, snapshots_from

LIP_TOP = 0.5


def vortex_spacing(snapshots: list[Snapshot], start: float) -> float:
    """Twice the distance along y = 0, past x = start, at which v is most opposite to itself."""
    x, y = snapshots[0].x, snapshots[0].y
    v = np.array([each["v"][np.abs(y) < 0.25].mean(axis=0)[x > start] for each in snapshots])
    v -= v.mean(axis=0)
    lags = range(1, 3 * v.shape[1] // 4)
    correlation = [np.corrcoef(v[:, :-lag].ravel(), v[:, lag:].ravel())[0, 1] for lag in lags]
    return float(2 * lags[int(np.argmin(correlation))] * (x[1] - x[0]))


def is_liquid(snapshot: Snapshot) -> Array:
    """Positive where the density is above that of pseudo-boiling."""
    return snapshot["rho"] - snapshot.attributes["pseudo_boiling_density"]


def reach(snapshot: Snapshot, excess: Array) -> float:
    return float(snapshot.y[(excess > 0).any(axis=1)].max() - LIP_TOP)


def at_first_crossing(excess: Array, values: Array) -> Array:
    """Going up each column of cells, the value where `excess` first turns negative."""
    above = np.argmax(excess < 0, axis=0)
    columns = np.arange(excess.shape[1])
    low, high = excess[above - 1, columns], excess[above, columns]
    weight = low / (low - high)
    return np.asarray((1 - weight) * values[above - 1, columns] + weight * values[above, columns])


def heights(snapshot: Snapshot) -> Array:
    return np.broadcast_to(snapshot.y[:, None], snapshot["rho"].shape)


def pressure_ripple(snapshot: Snapshot) -> Array:
    """At the liquid's surface, how far p lies from the mean of the four neighbours [bar]."""
    p, liquid = snapshot["p"], is_liquid(snapshot) > 0
    around = (p[:-2, 1:-1] + p[2:, 1:-1] + p[1:-1, :-2] + p[1:-1, 2:]) / 4
    return np.asarray((p[1:-1, 1:-1] - around)[liquid[:-2, 1:-1] != liquid[2:, 1:-1]] / 1e5)


def measure_either(folder: Path, snapshots: list[Snapshot]) -> dict[str, float]:
    summary = json.loads((folder / "summary.json").read_text())
    averages = read_snapshot(folder / "statistics.h5")
    surface = np.array([at_first_crossing(is_liquid(each), heights(each)) for each in snapshots])
    ripples = np.concatenate([pressure_ripple(each) for each in snapshots])
    probe = np.genfromtxt(folder / "probes/layer.csv", delimiter=",", names=True)
    averaged = probe["time"] >= averages.attributes["averaged_from"]
    return {
        "spacing of vortices past x = h [h]": vortex_spacing(snapshots, 1),
        "spacing of vortices past x = 4h [h]": vortex_spacing(snapshots, 4),
        "reach of liquid above the lip [h]": max(reach(s, is_liquid(s)) for s in snapshots),
        "reach of Y_O2 = 0.9 above the lip [h]": max(reach(s, s["Y_O2"] - 0.9) for s in snapshots),
        "RMS height of the liquid's surface [h]": float(np.sqrt(surface.var(axis=0).mean())),
        "peak RMS of v at x = 5h [m/s]": float(averages.across("v_rms", 5).max()),
        "peak Favre RMS of v at x = 5h [m/s]": float(averages.across("v_favre_rms", 5).max()),
        "RMS of p at x = 5h, y = 0 [bar]": float(probe["p"][averaged].std() / 1e5),
        "RMS ripple in p at the liquid's surface [bar]": float(np.sqrt(np.mean(ripples**2))),
        "lowest p [bar]": summary["p_min"] / 1e5,
        "highest p [bar]": summary["p_max"] / 1e5,
        "lowest T [K]": summary["T_min"],
        "highest T [K]": summary["T_max"],
        "faces flagged [%]": 100 * summary["share_of_faces_flagged"],
        "cells corrected [%]": 100 * summary["share_of_cells_corrected"],
        "mass error": summary["mass_error"],
        "energy error": summary["energy_error"],
    }


def measure_flame(snapshots: list[Snapshot]) -> dict[str, float]:
    purity = np.concatenate([at_first_crossing(is_liquid(s), s["Y_O2"]) for s in snapshots])
    gaps = np.concatenate(
        [
            at_first_crossing(s.attributes["Z_st"] - s["Z"], heights(s))
            - at_first_crossing(is_liquid(s), heights(s))
            for s in snapshots
        ]
    )
    return {
        "lowest peak T beside the lip [K]": min(float(s["T"][:, 0].max()) for s in snapshots),
        "Y_O2 at pseudo-boiling, median": float(np.median(purity)),
        "Y_O2 at pseudo-boiling, 5th percentile": float(np.percentile(purity, 5)),
        "from pseudo-boiling to the flame, median [h]": float(np.median(gaps)),
        "from pseudo-boiling to the flame, 5th percentile [h]": float(np.percentile(gaps, 5)),
    }


def report(out: Path, mixing_settles: float, flame_settles: float) -> str:
    """A Markdown table."""
    burning = list(snapshots_from(out / "flame", flame_settles))
    mixing = measure_either(out / "mixing", list(snapshots_from(out / "mixing", mixing_settles)))
    flame = measure_either(out / "flame", burning) | measure_flame(burning)
    lines = ["| | mixing | flame |", "|---|---|---|"]
    for name, value in flame.items():
        cold = f"{mixing[name]:.4g}" if name in mixing else ""
        lines.append(f"| {name} | {cold} | {value:.4g} |")
    return "\n".join(lines) + "\n"
