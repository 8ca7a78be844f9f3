"""Build 100 x 10 x 100 tables with default settings, and print their time, memory and extinction.

MECHANISMS is the folder of public mechanisms. It exits with 1 if an S-curve does not converge.
"""

import argparse
import os
import subprocess
import tempfile
import time
from pathlib import Path

import h5py

CASE = Path(__file__).resolve().parents[1] / "cases" / "counterflow.yaml"
OXYGEN_CRITICAL_BAR = 50.43
MECHANISMS = {"lu30": "lu30/methane-lu30.yaml", "gri30": "cantera/gri30.yaml"}
# The fuel, the oxidizer, the mechanism and the pressure [bar].
FLAMES = [
    *[("H2", "O2", "burke2012", bar) for bar in (1, 20, 60, 100, 200, 300)],
    ("H2", "air", "burke2012", 1),
    *[("CH4", "O2", "lu30", bar) for bar in (60, 100, 300)],
    ("CH4", "O2", "gri30", 100),
]


def build(program: str, settings: dict[str, object]) -> str:
    with tempfile.TemporaryDirectory() as folder:
        table, log = Path(folder, "table.h5"), Path(folder, "log")
        words = [program, "table", str(CASE), "--out", str(table)]
        words += [word for key, value in settings.items() for word in ("--set", f"{key}={value}")]
        start = time.monotonic()
        with log.open("w") as output:
            process = subprocess.Popen(words, stdout=output, stderr=output)
            _, status, usage = os.wait4(process.pid, 0)
        seconds = time.monotonic() - start
        if status != 0:
            raise SystemExit(log.read_text())
        with h5py.File(table) as file:
            chi, T = file["s_curve/chi_st"][:], file["s_curve/T_max"][:]
    return f"{T[0]:.0f} | {chi.max():.3g} | {seconds:.1f} | {usage.ru_maxrss / 1e3:.0f}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("mechanisms", type=Path)
    parser.add_argument("--only", nargs="+", help="of burke2012, lu30 and gri30")
    parser.add_argument("--cryoflame", default="build/cryoflame")
    arguments = parser.parse_args()
    print("| streams | mechanism | bar | peak T, K | extinction χ_st, 1/s | time, s | memory, MB |")
    print("|---|---|---|---|---|---|---|")
    for fuel, oxidizer, name, bar in FLAMES:
        if arguments.only and name not in arguments.only:
            continue
        path = arguments.mechanisms.resolve() / MECHANISMS[name] if name in MECHANISMS else name
        gases = "{O2: 0.21, N2: 0.79}" if oxidizer == "air" else "{O2: 1}"
        settings: dict[str, object] = {
            "fluid.mechanism": path,
            "fluid.pressure": f"{bar} bar",
            "fluid.fuel.mole_fractions": f"{{{fuel}: 1}}",
            "fluid.oxidizer.mole_fractions": gases,
            "fluid.oxidizer.temperature": 100 if bar > OXYGEN_CRITICAL_BAR else 300,
        }
        figures = build(arguments.cryoflame, settings)
        print(f"| {fuel}/{oxidizer} | {name} | {bar} | {figures} |", flush=True)


if __name__ == "__main__":
    main()
