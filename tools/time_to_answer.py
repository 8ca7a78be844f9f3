"""Run example cases to their ends with two checkouts' programs in turn, and compare the times.

Each checkout runs its own cases, with its program in build/, and its tables cached.
"""

import argparse
import subprocess
import tempfile
import time
from pathlib import Path

# With the changes to each.
CASES: dict[str, list[str]] = {
    "lox_gh2_flame": [],
    "lox_gh2_chamber": [],
    "mayer_jet": ["--set", "parameters.cells_per_diameter=4"],
}


def seconds_to_run(checkout: Path, case: str) -> float:
    with tempfile.TemporaryDirectory() as folder:
        words: list[Path | str] = [
            checkout / "build/cryoflame",
            "run",
            checkout / f"cases/{case}.yaml",
        ]
        words += ["--out", folder, "--overwrite", *CASES[case]]
        subprocess.run([*words, "--set", "time.steps=1"], capture_output=True, check=True)
        start = time.perf_counter()
        subprocess.run(words, capture_output=True, check=True)
        return time.perf_counter() - start


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("other", type=Path, help="the checkout to compare this one with")
    parser.add_argument("--cases", nargs="+", choices=CASES, default=CASES)
    arguments = parser.parse_args()
    print("| case | this, s | the other, s | ratio |")
    for case in arguments.cases:
        ours, theirs = (seconds_to_run(checkout, case) for checkout in (Path(), arguments.other))
        print(f"| `{case}` | {ours:.3g} | {theirs:.3g} | {theirs / ours:.3g} |", flush=True)


if __name__ == "__main__":
    main()
