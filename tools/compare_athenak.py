"""Time cryoflame and AthenaK in turn on one core, and print the ratio of their rates.

AthenaK must have its Kelvin-Helmholtz problem (PROBLEM=kh) and the Serial back end. It runs an
ideal gas with PLM, HLLC, RK3, viscosity and three scalars, on 512 x 256 and 64^3 cells. A step with
sub-steps counts as the explicit steps that would cover the same time.
"""

import argparse
import json
import os
import re
import statistics
import subprocess
import tempfile
from pathlib import Path

ATHENAK_CELLS = {2: (512, 256, 1), 3: (64, 64, 64)}
ATHENAK_STEPS = {2: 20, 3: 8}
DEFAULTS = ("numerics={}", "table.heat_loss=true")
# Each has its way with sound, and its changes to the benchmark's case.
SCHEMES = {
    "the paper's": ("explicit", ()),
    "the paper's, by Heun's method": ("explicit", ("numerics.diffusion=heun",)),
    "the default, explicit": ("explicit", DEFAULTS),
    "the default, in sub-steps": ("substeps", DEFAULTS),
}


def athenak_input(dimension: int) -> str:
    cells = {f"nx{axis}": count for axis, count in enumerate(ATHENAK_CELLS[dimension], 1)}
    mesh: dict[str, object] = {"nghost": 2, **cells}
    for axis in (1, 2, 3):
        mesh |= {f"x{axis}min": -1, f"x{axis}max": 1}
        mesh |= {f"{side}x{axis}_bc": "periodic" for side in "io"}
    blocks: dict[str, dict[str, object]] = {
        "job": {"basename": "peer"},
        "mesh": mesh,
        "meshblock": dict(cells),
        "time": {
            "evolution": "dynamic",
            "integrator": "rk3",
            "cfl_number": 0.3,
            "nlim": ATHENAK_STEPS[dimension],
            "tlim": 1000,
            "ndiag": 1000,
        },
        "hydro": {
            "eos": "ideal",
            "gamma": 1.4,
            "reconstruct": "plm",
            "rsolver": "hllc",
            "nscalars": 3,
            "nu_iso": 1e-4,
        },
        "problem": {"iprob": 4, "amp": 0.01, "sigma": 0.2, "vshear": 1, "drho_rho0": 1},
    }
    return "".join(
        f"<{name}>\n" + "".join(f"{key} = {value}\n" for key, value in block.items())
        for name, block in blocks.items()
    )


def output_of(*words: object, folder: str | None = None) -> str:
    return subprocess.run(
        [str(word) for word in words],
        cwd=folder,
        env={**os.environ, "OMP_NUM_THREADS": "1"},
        stdout=subprocess.PIPE,
        text=True,
        check=True,
    ).stdout


def athenak_rate(program: Path, dimension: int) -> float:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "input").write_text(athenak_input(dimension))
        text = output_of(program.resolve(), "-i", "input", folder=folder)
    found = re.search(r"zone-cycles/cpu_second = (\S+)", text)
    if not found:
        raise SystemExit(f"{program} printed no rate:\n{text}")
    return float(found[1])


def cryoflame_rates(program: Path, dimension: int) -> dict[str, float]:
    rates = {}
    explicit_step = 0.0
    for name, (sound, settings) in SCHEMES.items():
        words = ["--dim", dimension, "--sound", sound, "--json"]
        words += [word for setting in settings for word in ("--set", setting)]
        report = json.loads(output_of(program, "bench", *words))
        run = (report["runs"] or report["substep_runs"])[0]
        step = run["simulated_seconds_per_second"] / run["cell_steps_per_second"]
        if sound == "explicit":
            explicit_step = step
        rates[name] = run["cell_steps_per_second"] * step / explicit_step
    return rates


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("athenak", type=Path, help="the path of AthenaK's program")
    parser.add_argument("--cryoflame", type=Path, default=Path("build/cryoflame"))
    parser.add_argument("--rounds", type=int, default=3)
    parser.add_argument("--core", type=int, default=min(os.sched_getaffinity(0)))
    arguments = parser.parse_args()
    os.sched_setaffinity(0, {arguments.core})

    print("| million cell-steps/s | scheme | cryoflame | AthenaK | ratio (range) |")
    for dimension in ATHENAK_CELLS:
        ours, theirs = [], []
        for _ in range(arguments.rounds):
            theirs.append(1e-6 * athenak_rate(arguments.athenak, dimension))
            ours.append(cryoflame_rates(arguments.cryoflame, dimension))
        for name in SCHEMES:
            rates = [1e-6 * one[name] for one in ours]
            ratios = [a / b for a, b in zip(rates, theirs, strict=True)]
            print(
                f"| {dimension}D | {name} | {statistics.median(rates):.3g} | "
                f"{statistics.median(theirs):.3g} | {statistics.median(ratios):.1f} "
                f"({min(ratios):.1f} to {max(ratios):.1f}) |",
                flush=True,
            )


if __name__ == "__main__":
    main()
