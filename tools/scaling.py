"""Measure strong and weak scaling with `cryoflame bench`, and plot the efficiency."""

import argparse
import json
import math
import os
import shlex
import statistics
import subprocess
from pathlib import Path

from matplotlib.figure import Figure

# Cells per lip in 2D, and cells along z in 3D, of the problem that is not scaled up.
BASE_SIZE = {2: 50, 3: 24}


def rate(arguments: argparse.Namespace, workers: int, growth: float) -> float:
    """Cell-steps per second on a mesh of about `growth` times the base's cells."""
    size = arguments.size or BASE_SIZE[arguments.dim]
    if arguments.dim == 2:
        mesh = ["--cells-per-lip", str(round(size * math.sqrt(growth)))]
    else:
        mesh = ["--span", str(round(size * growth))]
    environment = dict(os.environ)
    launcher = shlex.split(arguments.launcher.format(ranks=workers))
    if arguments.threads:
        launcher, environment["OMP_NUM_THREADS"] = [], str(workers)
    else:
        environment.setdefault("OMP_NUM_THREADS", "1")
    words = [*launcher, arguments.cryoflame, "bench", "--json", "--dim", str(arguments.dim), *mesh]
    words += ["--sound", arguments.sound]
    report = subprocess.run(
        words + arguments.options, env=environment, stdout=subprocess.PIPE, text=True, check=True
    )
    runs = json.loads(report.stdout)["runs" if arguments.sound == "explicit" else "substep_runs"]
    return float(runs[0]["cell_steps_per_second"])


def speed_ups(arguments: argparse.Namespace, mode: str) -> list[float]:
    """Each round runs every count in turn, so that a drift in the machine's speed cancels."""
    counts = arguments.counts
    rounds = [
        [rate(arguments, n, n / counts[0] if mode == "weak" else 1) for n in counts]
        for _ in range(arguments.rounds)
    ]
    medians = []
    for position, count in enumerate(counts):
        ratios = [rates[position] / rates[0] for rates in rounds]
        medians.append(statistics.median(ratios))
        print(
            f"{mode:<6} {count:6}  {1e-6 * statistics.median(r[position] for r in rounds):8.3f}"
            f" million cell-steps/s  speed-up {medians[-1]:.2f}"
            f" ({min(ratios):.2f} to {max(ratios):.2f})"
        )
    return medians


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--counts", type=int, nargs="+", default=[1, 2], help="of ranks")
    parser.add_argument("--threads", action="store_true", help="count threads instead of ranks")
    parser.add_argument(
        "--modes", nargs="+", choices=["strong", "weak"], default=["strong", "weak"]
    )
    parser.add_argument("--dim", type=int, choices=[2, 3], default=3)
    parser.add_argument("--sound", choices=["explicit", "substeps"], default="explicit")
    parser.add_argument("--size", type=int, help="cells per lip in 2D; cells along z in 3D")
    parser.add_argument("--rounds", type=int, default=3)
    parser.add_argument("--launcher", default="mpiexec -n {ranks}", help="or 'srun -n {ranks}'")
    parser.add_argument("--cryoflame", default="build/cryoflame")
    parser.add_argument("--out", type=Path, default=Path("scaling.png"))
    parser.add_argument("options", nargs="*", help="after --, options for `cryoflame bench`")
    return parser.parse_args()


def main() -> None:
    arguments = parse_arguments()
    counts = arguments.counts
    figure = Figure(figsize=(6, 4), layout="constrained")
    axes = figure.subplots()
    for mode in arguments.modes:
        gains = speed_ups(arguments, mode)
        efficiency = [100 * gain * counts[0] / n for gain, n in zip(gains, counts, strict=True)]
        axes.plot(counts, efficiency, "o-", label=mode)
    axes.set_xscale("log", base=2)
    axes.set_xticks(counts, [str(count) for count in counts])
    axes.set(xlabel="threads" if arguments.threads else "ranks", ylabel="efficiency [%]")
    axes.set_ylim(bottom=0)
    axes.grid()
    axes.legend()
    figure.savefig(arguments.out, dpi=130)
    print(f"wrote {arguments.out}")


if __name__ == "__main__":
    main()
