"""Chart cryoflame's properties against CoolProp's along an isobar, and print the largest errors.

It needs CoolProp (pip install CoolProp), and a mechanism that has O2, H2, CH4 and N2.
"""

import argparse
import json
import subprocess
from pathlib import Path

import numpy as np
from CoolProp.CoolProp import PropsSI
from matplotlib.figure import Figure

# CoolProp's name, and the lowest temperature [K].
FLUIDS = {
    "O2": ("Oxygen", 80),
    "H2": ("Hydrogen", 50),
    "CH4": ("Methane", 110),
    "N2": ("Nitrogen", 80),
}
HIGHEST_T = 500
PROPERTIES = {
    "rho": ("D", "$\\rho$ [kg/m³]"),
    "cp": ("C", "cp [J/(kg K)]"),
    "c": ("A", "c [m/s]"),
    "mu": ("V", "μ [Pa s]"),
    "lambda": ("L", "λ [W/(m K)]"),
}
MODELS = {
    "default": [],
    "corrected": [
        "--set",
        "fluid.volume_translation=true",
        "--set",
        "fluid.cold_heat_capacities=true",
    ],
}


def properties(words: list[str]) -> dict[str, float]:
    return dict(json.loads(subprocess.run(words, stdout=subprocess.PIPE, check=True).stdout))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("mechanism")
    parser.add_argument("--p", type=float, default=1e7, help="[Pa]")
    parser.add_argument("--cryoflame", default="build/cryoflame")
    parser.add_argument("--out", type=Path, default=Path("properties.png"))
    arguments = parser.parse_args()
    command = [arguments.cryoflame, "props", "--json", "--mechanism", arguments.mechanism]
    command += ["--p", str(arguments.p)]

    figure = Figure(figsize=(13, 9), layout="constrained")
    rows = figure.subplots(len(FLUIDS), len(PROPERTIES), sharex=True)
    print(f"| | {' | '.join(PROPERTIES)} |\n|{'---|' * (len(PROPERTIES) + 1)}")
    for row, (species, (fluid, lowest)) in zip(rows, FLUIDS.items(), strict=True):
        T = np.geomspace(lowest, HIGHEST_T, 48)
        found = {
            model: [
                properties([*command, *options, "--Y", f"{species}:1", "--T", str(t)]) for t in T
            ]
            for model, options in MODELS.items()
        }
        cells = []
        for axes, (name, (symbol, label)) in zip(row, PROPERTIES.items(), strict=True):
            exact = PropsSI(symbol, "T", T, "P", arguments.p, fluid)
            axes.plot(T, exact, "k.", markersize=4, label="CoolProp")
            errors = []
            for model, states in found.items():
                values = np.array([state[name] for state in states])
                axes.plot(T, values, label=model)
                errors.append(f"{100 * np.abs(values / exact - 1).max():.0f}")
            axes.set(title=f"{species}: {label}", yscale="log" if name == "mu" else "linear")
            cells.append(" / ".join(errors))
        print(f"| {species} | {' | '.join(cells)} |")
    rows[0][0].legend(frameon=False)
    figure.supxlabel(f"temperature [K], at {arguments.p / 1e5:g} bar")
    figure.savefig(arguments.out, dpi=80)


if __name__ == "__main__":
    main()
