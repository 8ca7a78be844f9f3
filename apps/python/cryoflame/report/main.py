"""`cryoflame report DIR [FILE]`, whose arguments the program has parsed."""

import sys
from pathlib import Path

from .. import results
from ..program import FilePath
from .run_page import run_page
from .sweep_page import sweep_page


def write_report(source: results.Result | results.Sweep, out: FilePath | None) -> Path:
    text = sweep_page(source) if isinstance(source, results.Sweep) else run_page(source)
    path = Path(out or source.folder / "report.html")
    path.write_text(text, encoding="utf-8", errors="replace")
    return path


def main() -> int:
    folder, *named = sys.argv[1:]
    try:
        out = write_report(
            results.open(folder), Path(*named) if named else Path(folder, "report.html")
        )
    except (ValueError, OSError) as error:
        print(f"error: {error}", file=sys.stderr)
        return 1 if isinstance(error, OSError) else 2
    print(f"{'wrote':<11} {out}")
    return 0
