"""Run the paper's mixing layer and flame, draw its figures, and measure its claims.

If it is interrupted, the same command goes on from the last checkpoint.
"""

import argparse
import shlex
from pathlib import Path

from claims import report
from figures import draw_all
from runs import FLAME_SETTLES, MIXING_SETTLES, run_flame, run_mixing


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cells-per-lip", type=int, default=20, help="the paper has 100")
    parser.add_argument("--launcher", default="", help="such as 'mpiexec -n 8'")
    parser.add_argument("--cryoflame", default="build/cryoflame")
    parser.add_argument("--out", type=Path, help="by default results/paper_CELLS")
    arguments = parser.parse_args()
    out = arguments.out or Path(f"results/paper_{arguments.cells_per_lip}")
    command = [*shlex.split(arguments.launcher), arguments.cryoflame]
    run_mixing(command, out, arguments.cells_per_lip)
    run_flame(command, out, arguments.cells_per_lip)
    draw_all(arguments.cryoflame, out)
    table = report(out, MIXING_SETTLES, FLAME_SETTLES)
    (out / "claims.md").write_text(table)
    print(table)


if __name__ == "__main__":
    main()
