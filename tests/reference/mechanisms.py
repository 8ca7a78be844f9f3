"""Cantera's production rates for the public mechanisms, and its counterflow flames."""

import re
import tempfile
from pathlib import Path
from typing import Any

import cantera as ct
import numpy as np
from cantera import ck2yaml

# A mechanism and, for CHEMKIN, its thermodynamic and transport files.
FILES = [
    ["burke2012/princeton/chem.inp", "", "tran.dat"],
    ["burke2012/pelephysics/mechanism.inp", "therm.dat", "tran.dat"],
    ["burke2012/pelephysics/mechanism.yaml"],
    ["burke2012/spitfire/h2-burke.yaml"],
    ["cantera/co2_PR_example.yaml"],
    ["cantera/gri30.inp", "gri30_thermo.dat", "gri30_tran.dat"],
    ["cantera/gri30.yaml"],
    ["cantera/h2o2.yaml"],
    ["cantera/nasa9-embedded.inp", "", ""],
    ["cantera/nasa9-embedded.yaml"],
    ["cantera/pdep-test.inp", "", ""],
    ["cantera/pdep-test.yaml"],
    ["ffcm1-reduced/mechanism.inp", "therm.dat", "tran.dat"],
    ["ffcm1-reduced/mechanism.yaml"],
    ["lu30/chem.inp", "therm.dat", "tran.dat"],
    ["lu30/methane-lu30.yaml"],
    [
        "zhukov-kong/Reduced_Methane_Kong.inp",
        "therm_reduced_CH4_Kong.dat",
        "tran_reduced_CH4_Kong.dat",
    ],
]
STATES = [(850.0, 5e4), (1900.0, 6e6)]


def ideal_gas(path: Path, thermo: str = "", *_: str) -> Any:
    """The first phase's species and reactions, whatever its own equation of state."""
    with tempfile.TemporaryDirectory() as scratch:
        if path.suffix == ".inp":
            converted, copy = Path(scratch, "converted.yaml"), Path(scratch, path.name)
            # Cantera does not know this spelling of a section that rates do not need.
            text = re.sub(rb"(?ms)^TRANS ALL.*?^END", b"", path.read_bytes())
            # Of the keywords on one line, it keeps only the first.
            copy.write_bytes(re.sub(rb"/ +(SRI|FORD) /", rb"/\n\1 /", text))
            data = str(path.with_name(thermo)) if thermo else None
            ck2yaml.convert(copy, data, out_name=converted, quiet=True, permissive=True)
            path = converted
        phase = ct.Solution(str(path), transport_model=None)
        if phase.thermo_model == "ideal-gas":
            return phase
        return ct.Solution(
            thermo="ideal-gas", kinetics="gas", species=phase.species(), reactions=phase.reactions()
        )


def production_rates(folder: Path, files: list[list[str]]) -> list[dict[str, Any]]:
    """Species k has moles in proportion to 2 + sin(k), at the ideal gas's concentration."""
    rows = []
    for names in files:
        gas = ideal_gas(folder / names[0], *names[1:])
        for T, p in STATES:
            gas.TPX = T, p, 2 + np.sin(np.arange(gas.n_species))
            rates = [float(f"{1e3 * rate:.11e}") for rate in gas.net_production_rates]
            rows.append({"files": " ".join(names), "T": T, "p": p, "production": rates})
    return rows


def counterflow(
    mechanism: str, oxygen: float, p: float, width: float, flux: float
) -> dict[str, Any]:
    """Hydrogen against oxygen and nitrogen, both at 300 K, at unity Lewis number."""
    gas = ct.Solution(mechanism, transport_model="unity-Lewis-number")
    gas.TP = 300.0, p
    flame = ct.CounterflowDiffusionFlame(gas, width=width)
    flame.fuel_inlet.Y, flame.oxidizer_inlet.Y = "H2: 1", {"O2": oxygen, "N2": 1 - oxygen}
    flame.fuel_inlet.T = flame.oxidizer_inlet.T = 300.0
    flame.fuel_inlet.mdot, flame.oxidizer_inlet.mdot = flux, 4 * flux
    flame.set_refine_criteria(ratio=2.5, slope=0.05, curve=0.1)
    flame.solve(loglevel=0, auto=True)
    Z = flame.mixture_fraction("H")
    chi = (
        2
        * flame.thermal_conductivity
        / (flame.density * flame.cp)
        * np.gradient(Z, flame.grid) ** 2
    )
    Z_st = oxygen / (oxygen + 15.999 / 2.016)
    chi_st = np.interp(-Z_st, -np.minimum.accumulate(Z), chi)
    return {"Y_O2": oxygen, "p": p, "chi_st": chi_st, "T_max": flame.T.max()}
