"""Print the registers and spills of each hot kernel, as a CUDA or HIP build's compiler reports."""

import argparse
import os
import re
import shlex
import subprocess
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

# The last holds the rest of the layer's kernels.
SOURCES = [
    "scheme/advection_corrector.cpp",
    "scheme/advection_predictor.cpp",
    "scheme/convection.cpp",
    "scheme/diffusion.cpp",
    "stepping/acoustics.cpp",
    "thermo/closure.cpp",
    "Unity/unity_0_cxx.cxx",
]

# Each yields a kernel's name, its registers, and what it spills: bytes for CUDA, registers for HIP.
CUDA_REPORT = re.compile(
    r"Function properties for (?P<name>\S+)\s+\d+ bytes stack frame, (?P<spills>\d+) bytes spill"
    r" stores[^\n]*\n[^\n]*Used (?P<registers>\d+) registers"
)
HIP_REPORT = re.compile(
    r"Function Name: (?P<name>\S+).*? VGPRs: (?P<registers>\d+).*?VGPRs Spill: (?P<spills>\d+)",
    re.DOTALL,
)


def output_of(words: list[str], folder: Path | None = None) -> str:
    result = subprocess.run(
        words, cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, check=False
    )
    if result.returncode != 0:
        raise SystemExit(result.stdout)
    return result.stdout


def compiler_report(build: Path, source: str, flags: list[str]) -> str:
    """Compiles the file again as the build does, but into a scratch folder."""
    target = f"core/CMakeFiles/cryoflame_core.dir/{source}.o"
    words = shlex.split(output_of(["ninja", "-t", "commands", "-s", target], build))
    with tempfile.TemporaryDirectory() as scratch:
        moved = [word.replace(target, f"{scratch}/kernel.o") for word in words]
        return output_of(moved + flags, build)


def short_name(symbol: str) -> str | None:
    name = re.sub(r"cryoflame::|\(anonymous namespace\)::", "", output_of(["c++filt", symbol]))
    name = re.sub(r"Equations<([^<>]*)>", r"\1", name)
    name = re.sub(r"loops::Together<(\w+)<.*?(\w+<[^<>]*>) ?>", r"\1_to_\2", name)
    loop = r"(?:Sweep|Marked|Scattered|March)<(\w+(?:<[^<>]*>)?(?:, \d, \d(?=>))?)"
    listed = r"EachItem<(?:Tally<[^<>]*>|\w+), ((?!loops)\w+(?:<[^<>]*>)?)"
    found = re.search(f"{loop}|{listed}", name)
    threads = re.search(r"LaunchBounds<(\d+)", name)
    if not found or not threads:
        return None
    return f"{found[1] or found[2]}, capped at {min(65536 // int(threads[1]) // 8 * 8, 255)}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path, help="a configured folder, such as build-cuda")
    build = parser.parse_args().build
    is_cuda = "CRYOFLAME_BACKEND:STRING=cuda" in (build / "CMakeCache.txt").read_text()
    flags = ["--resource-usage"] if is_cuda else ["-Rpass-analysis=kernel-resource-usage"]

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        reports = list(pool.map(lambda source: compiler_report(build, source, flags), SOURCES))
    kernels: dict[str, tuple[int, int]] = {}
    for found in (CUDA_REPORT if is_cuda else HIP_REPORT).finditer("".join(reports)):
        if name := short_name(found["name"]):
            # Kokkos may compile a kernel for several ways of launching it: keep the worst.
            usage = (int(found["spills"]), int(found["registers"]))
            kernels[name] = max(kernels.get(name, usage), usage)
    if not kernels:
        raise SystemExit("the compiler reported no kernel")

    print(f"{'kernel':<56} registers  spills")
    for name, (spills, registers) in sorted(kernels.items()):
        print(f"{name:<56} {registers:9} {spills:7}")


if __name__ == "__main__":
    main()
