"""Holds the tree to the table of folders in docs/architecture.md. Run from the top of it."""

import re
import sys
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

PAGE = Path("docs/architecture.md")
MOST_FILES = 30
MOST_LINES = 400
GENERATED = {"core/known_cards.hpp"}


def sources(folder: Path) -> list[Path]:
    return sorted(file for file in folder.rglob("*") if file.suffix in (".hpp", ".cpp", ".py"))


def misplaced(files: list[Path], order: list[Path]) -> Iterator[str]:
    for file in files:
        if file.parent not in order:
            yield f"{file}: {PAGE} does not list its folder"
            continue
        allowed = order[: order.index(file.parent) + 1]
        for header in re.findall(r'^#include "(.*)"', file.read_text(), re.MULTILINE):
            if Path(header).parent not in allowed and header not in GENERATED:
                yield f"{file}: {header} is not in its folder or one above it in {PAGE}"


def oversized(files: list[Path]) -> Iterator[str]:
    for folder, count in Counter(file.parent for file in files).items():
        if count > MOST_FILES:
            yield f"{folder}: it holds {count} source files, over the limit of {MOST_FILES}"
    for file in files:
        if (lines := len(file.read_text().splitlines())) > MOST_LINES:
            yield f"{file}: it has {lines} lines, over the limit of {MOST_LINES}"


def includes_fmt(file: Path, seen: set[Path]) -> bool:
    if file in seen or not file.exists():
        return False
    seen.add(file)
    text = file.read_text()
    headers = re.findall(r'^#include "(.*)"', text, re.MULTILINE)
    return "#include <fmt/" in text or any(includes_fmt(Path(name), seen) for name in headers)


def unfit_for_nvcc(layers: list[Path]) -> Iterator[str]:
    for layer in layers:
        recipe = (layer / "CMakeLists.txt").read_text()
        for names in re.findall(r"\b(?:KERNELS|SOURCES)((?:\s+\S+\.cpp)+)", recipe):
            for file in (layer / name for name in names.split()):
                if includes_fmt(file, set()):
                    yield f"{file}: nvcc compiles it, so use core/text/formatted.hpp and not fmt"


def main() -> int:
    order = [
        Path(name) for name in re.findall(r"^\| `([a-z/]+/)` ", PAGE.read_text(), re.MULTILINE)
    ]
    layers = sorted({Path(folder.parts[0]) for folder in order})
    product = [file for layer in layers for file in sources(layer)]
    tests = sources(Path("tests"))
    faults = [f"{PAGE}: there is no folder {folder}" for folder in order if not folder.is_dir()]
    faults += misplaced(product, order)
    faults += unfit_for_nvcc([*layers, Path("tests")])
    faults += oversized(product + tests + sources(Path("tools")))
    faults += [
        f"{file}: it mirrors no folder of the product"
        for file in tests
        if Path(file.parts[1]) in layers and file.parent.relative_to("tests") not in order
    ]
    if not product:
        faults.append(f"{PAGE}: it lists no folder")
    for fault in faults:
        print(fault, file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
