"""Time both sound schemes on the example cases, each going on from one developed flow."""

import argparse
import json
import statistics
import subprocess
import tempfile
from pathlib import Path

CASES = Path(__file__).resolve().parents[1] / "cases"
FINE = ["parameters.cells_per_lip=16"]
# The case, how long sub-steps develop it, and its other settings.
FLOWS = {
    "flame, 16 cells per lip": ("lox_gh2_flame", "2 * flow_through", FINE),
    "mixing, 16 cells per lip": ("lox_gh2_mixing", "3 * flow_through", FINE),
    "coaxial LES": (
        "coaxial_les",
        "0.125 ms",
        ["slices=null", "statistics=null", "numerics.flux=double"],
    ),
    "nitrogen jet": ("n2_jet", "12 * D / speed", ["statistics=null"]),
}
CELL_STEPS = 5e6  # in each timing


def summary_of(words: list[str], out: Path, *settings: str) -> dict[str, float]:
    options = [word for setting in settings for word in ("--set", setting)]
    command = [*words, "--out", str(out), "--overwrite", *options]
    subprocess.run(command, capture_output=True, check=True)
    summary: dict[str, float] = json.loads((out / "summary.json").read_text())
    return summary


def pace(words: list[str], folder: Path, start: dict[str, float], sound: str) -> float:
    """Simulated seconds per second of stepping."""
    last_step = start["steps"] + round(CELL_STEPS / start["cells"])
    restart = [*words, "--restart", str(folder / "developed")]
    settings = (f"numerics.sound={sound}", f"time={{steps: {last_step}, cfl: 1}}")
    end = summary_of(restart, folder / sound, *settings)
    return (end["time"] - start["time"]) / end["stepping_seconds"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cryoflame", default="build/cryoflame")
    parser.add_argument("--rounds", type=int, default=3)
    arguments = parser.parse_args()
    print("| flow | cells | explicit | sub-steps | ratio (range) |")
    for name, (case, until, settings) in FLOWS.items():
        words = [arguments.cryoflame, "run", str(CASES / f"{case}.yaml")]
        words += [word for setting in [*settings, "output=null"] for word in ("--set", setting)]
        with tempfile.TemporaryDirectory() as scratch:
            folder = Path(scratch)
            start = summary_of(words, folder / "developed", f"time.end={until}")
            rounds = [
                [1e6 * pace(words, folder, start, sound) for sound in ("explicit", "substeps")]
                for _ in range(arguments.rounds)
            ]
        slow, fast = (statistics.median(column) for column in zip(*rounds, strict=True))
        ratios = [second / first for first, second in rounds]
        print(
            f"| {name} | {start['cells']:,} | {slow:.3g} | {fast:.3g} | "
            f"{statistics.median(ratios):.0f} ({min(ratios):.0f} to {max(ratios):.0f}) |",
            flush=True,
        )


if __name__ == "__main__":
    main()
