"""Sandia flame D, against Barlow and Frank's measurements: the table alone, and then an LES."""

import subprocess
from pathlib import Path

import h5py
import numpy as np
from matplotlib.figure import Figure, SubFigure

from validation.fields import Array, Fields, first_fall, hats, read_fields, round_the_axis
from validation.running import CASES, quoted, summary_of
from validation.study import MEASURED, Row, Study, cost, percent, rms

MESHES = [8]
MODELS = ["adaptive-sigma"]
TINY_MESH = 2
TINY = ["time.end=30 * D / speed", "statistics.start=10 * D / speed"]

D = 7.2e-3  # m
Z_ST = 0.351  # as the measurements define it
STATIONS = (15, 30, 45)
# Of the measurements' files. CO is the better one, by fluorescence.
CONDITIONAL = {"T": 2, "O2": 4, "H2O": 10, "CH4": 12, "CO2": 16, "CO": 22}
FAVRE = {"Z": 1, "T": 3, "Y_O2": 5, "Y_H2O": 11, "Y_CH4": 13, "Y_CO2": 17}


def look_up(table: h5py.File, name: str, Z: Array, C: Array) -> Array:
    """With no variance. A C past the table's largest takes that."""
    species = table.attrs["species"].decode().split("\n")
    values = table["variables/T0" if name == "T" else f"species/{species.index(name)}"][0]
    along_Z = hats(table["Z"][:], Z)
    along_C = hats(table["scaled_C"][:], C / np.maximum(along_Z @ table["largest_C"][0], 1e-12))
    return np.asarray(((along_Z @ values) * along_C).sum(axis=1))


def compare_table(study: Study, figure: SubFigure) -> list[Row]:
    """The table is given the measured Z and C, as the solver gives it its own."""
    words = [study.command[-1], "table", str(CASES / "sandia_d.yaml")]
    words += [word for each in study.overrides for word in ("--set", each)]
    if not (study.out / "table.h5").exists():
        subprocess.run([*words, "--out", str(study.out / "table.h5")], check=True)
    panels = figure.subplots(1, len(CONDITIONAL))
    rows = []
    with h5py.File(study.out / "table.h5") as table:
        for number, station in enumerate(STATIONS):
            data = study.reference(f"sandia_D/D{station}.Ycnd")
            data = data[:, data[0] < 1]
            C = data[[CONDITIONAL[name] for name in ("H2O", "CO2", "CO")]].sum(axis=0)
            row = {"the table at x/D": str(station)}
            for panel, (name, column) in zip(panels, CONDITIONAL.items(), strict=True):
                found = look_up(table, name, data[0], C)
                panel.plot(data[0], data[column], **MEASURED | {"color": f"C{number}"})
                panel.plot(data[0], found, f"C{number}", label=f"{station} D", linewidth=1)
                panel.set(xlabel="Z", title=f"table: {name}")
                row[name] = f"{100 * rms(found - data[column]) / data[column].max():.1f}%"
            past = np.interp(data[0], table["Z"][:], table["largest_C"][0]) < C
            rows.append(row | {"past the largest C": f"{past.sum()} of {len(C)}"})
    panels[0].legend(frameon=False, fontsize=8)
    return rows


def measured_inlet(study: Study) -> list[str]:
    """Overrides that give the jet and the pilot their measured shapes."""
    r, u, _ = study.reference("sandia_D/exp_U_bc.dat")
    path = study.out / "inlet.csv"
    np.savetxt(path, np.array([r * D, u]).T, delimiter=",", header="r,u", comments="")
    patches = "boundaries.x_min.patches"
    shapes = [f"{patches}.{name}.profile={quoted(path)}" for name in ("jet", "pilot")]
    return [f"{patches}.jet.u=null", *shapes]


def favre_profiles(averages: Fields, radii: Array) -> Fields:
    """Shaped (radius, x). The RMS of Z has the subgrid variance in it."""
    variance = averages["Z_favre_rms"] ** 2 + averages["Zvar_favre_mean"]
    means = {name: averages[f"{name}_favre_mean"] for name in FAVRE}
    profiles = {name: round_the_axis(averages, mean, radii * D) for name, mean in means.items()}
    return profiles | {"RMS of Z": np.sqrt(round_the_axis(averages, variance, radii * D))}


def at_x(x: Array, profile: Array, station: str) -> Array:
    return np.array([np.interp(float(station), x, row) for row in profile])


def compare_flame(study: Study, figure: SubFigure, folders: dict[str, Path]) -> list[Row]:
    columns = {"Z": 1, "RMS of Z": 2} | {name: FAVRE[name] for name in list(FAVRE)[1:]}
    panels = figure.subplots(1 + len(STATIONS), len(columns))
    places = {"axis": "CL"} | {f"{station} D": str(station) for station in STATIONS}
    measured = {place: study.reference(f"sandia_D/D{name}.Yfav") for place, name in places.items()}
    true_length = first_fall(measured["axis"][0], measured["axis"][1], Z_ST)
    radii = np.linspace(0, 9, 91)
    errors, totals = [], []
    for number, (label, folder) in enumerate(folders.items()):
        averages = read_fields(folder / "statistics.h5")
        x = averages["x"] / D
        profiles = favre_profiles(averages, radii)
        for (place, data), row in zip(measured.items(), panels, strict=True):
            on_axis = place == "axis"
            along, reach = (x, 64) if on_axis else (radii, data[0].max())
            kept = np.abs(data[0]) <= reach  # short of the sponge
            error = {"LES": label, "at": place}
            for panel, (name, column) in zip(row, columns.items(), strict=True):
                section = profiles[name][0] if on_axis else at_x(x, profiles[name], places[place])
                panel.plot(np.abs(data[0]), data[column], **MEASURED)
                panel.plot(along, section, f"C{number}", label=label, linewidth=1)
                panel.set(xlim=(0, reach), xlabel="x/D" if on_axis else f"r/D at {place}")
                found = np.interp(np.abs(data[0][kept]), along, section)
                peak = max(each[column].max() for each in measured.values())
                error[name] = f"{100 * rms(found - data[column][kept]) / peak:.0f}%"
            errors.append(error)
        length = first_fall(x, profiles["Z"][0], Z_ST)
        summary = summary_of(folder)
        clipped = summary["variances_clipped"] / (summary["steps"] * summary["fluid_cells"])
        totals.append(
            {
                "LES": label,
                "cells": f"{summary['cells']:,}",
                "stoichiometric length": f"{length:.1f} D",
                f"against {true_length:.1f} D": percent(length, true_length),
                "variances clipped": f"{100 * clipped:.2g}%",
            }
            | cost(folder)
        )
    for panel, name in zip(panels[0], columns, strict=True):
        panel.set_title(f"LES: {name}")
    panels[0][0].legend(frameon=False, fontsize=8)
    return errors + totals


def compare(study: Study) -> tuple[Figure, list[Row]]:
    figure = Figure(figsize=(14, 10), layout="constrained")
    places = figure.add_gridspec(2, 1, height_ratios=[1, 3.6])
    top, bottom = (figure.add_subfigure(places[row]) for row in range(2))
    rows = compare_table(study, top)
    folders = {
        f"{model}, {cells}": study.run(
            f"{model}_{cells}",
            model,
            f"table.file={quoted(study.out / 'table.h5')}",
            *measured_inlet(study),
            f"parameters.cells_per_diameter={cells}",
        )
        for cells in study.meshes
        for model in study.models
    }
    return figure, rows + compare_flame(study, bottom, folders)
