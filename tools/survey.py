#!/usr/bin/env python3
"""Check and time cryoflame on a new machine, within ten minutes, and leave one JSON file.

It runs the self-test, the benchmark at three sizes, and a short flame and chamber against a CPU's
values. It goes on after a failure, and writes the file after each stage. A bundle has it as
bin/survey. It needs Python 3.9 and none of its packages.
"""

from __future__ import annotations

import argparse
import contextlib
import csv
import json
import math
import os
import re
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

HERE = Path(__file__).resolve().parent
IN_BUNDLE = (HERE / "cryoflame").exists()
CASES = HERE.parent / "cases"
REFERENCE = (HERE.parent / "share" if IN_BUNDLE else HERE) / "survey_reference.json"

GPU_SIZES = (1.0, 10.0, 100.0)  # million cells
CPU_SIZES = (0.01, 0.03, 0.1)  # the same, for each core
TUNINGS = [  # the knobs in each act on different kernels
    "registers=96,levels=1,marks=1",
    "registers=168,levels=3,marks=4",
    "block=256",
    "tile=32x7,tile=16x4x2,march=16",
]
FLOWS = {
    "flame, explicit": ["lox_gh2_flame", "time={steps: 1000, cfl: 1}", "numerics.sound=explicit"],
    "flame, substeps": ["lox_gh2_flame", "time={steps: 100, cfl: 1}"],
    "chamber": ["lox_gh2_chamber", "time={steps: 600}"],
}
FIGURES = (
    "time",
    "mass",
    "energy",
    "T_min",
    "T_max",
    "p_min",
    "p_max",
    "wall_heat",
    "T_stray",
    "x_min.mass_flow",
    "x_max.mass_flow",
)
TOLERANCE = 1e-7  # these flows amplify round-off, but are too short to bring it near this
KEPT_FOR_FLOWS = 0.15  # of the time

Record = dict[str, Any]


class StageError(Exception):
    """It ends a stage, and the survey goes on."""


class Survey:
    def __init__(self, program: Path, out: Path, seconds: float, scratch: Path) -> None:
        self.program = program
        self.out = out
        self.scratch = scratch
        self.start = time.monotonic()
        self.seconds = seconds
        self.deadline = self.start + seconds
        self.report: Record = {"finished": False, "processor": processor(), "stages": []}

    def output_of(self, *words: object, launcher: tuple[str, ...] = ()) -> str:
        left = self.deadline - time.monotonic()
        if left <= 0:
            raise StageError("no time was left")
        with subprocess.Popen(
            [*launcher, str(self.program), *map(str, words)],
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            stdin=subprocess.DEVNULL,
            encoding="utf-8",
            errors="replace",
            cwd=self.scratch,
            env={"CRYOFLAME_CACHE": str(self.scratch / "cache"), **os.environ},
            start_new_session=True,
        ) as process:
            try:
                output, errors = process.communicate(timeout=min(left, 0.3 * self.seconds))
            except subprocess.TimeoutExpired:
                raise StageError("it ran out of time") from None
            finally:
                with contextlib.suppress(ProcessLookupError):
                    os.killpg(process.pid, signal.SIGKILL)
        if process.returncode != 0:
            raise StageError(f"{output}{errors}exit status {process.returncode}")
        return output

    def stage(self, name: str, work: Callable[[Record], None]) -> None:
        """`work` fills in the stage's record."""
        record: Record = {"name": name, "status": "running"}
        self.report["stages"].append(record)
        self.write()
        start = time.monotonic()
        try:
            work(record)
            record["status"] = "passed"
        except (StageError, OSError, ValueError, KeyError) as error:
            too_large = re.search(r"it needs .* of memory", str(error))
            record.update(status="skipped" if too_large else "failed", error=str(error))
        record["seconds"] = round(time.monotonic() - start, 1)
        self.write()
        print(f"{record['status']:<8}{name:<34}{record['seconds']:6.1f} s", flush=True)
        for line in [*record.get("lines", []), *record.get("error", "").splitlines()[-4:]]:
            print(f"        {line}", flush=True)

    def write(self) -> None:
        self.report["seconds"] = round(time.monotonic() - self.start, 1)
        draft = self.out.with_name(self.out.name + ".part")
        draft.write_text(json.dumps(self.report, indent=1) + "\n")
        draft.replace(self.out)

    def selftest(self, launcher: tuple[str, ...], record: Record) -> None:
        record["output"] = self.output_of("selftest", launcher=launcher).splitlines()

    def bench(self, dimension: int, millions: float, tunings: list[str], record: Record) -> None:
        lip, span = bench_mesh(dimension, 1e6 * millions)
        steps = 12 if millions > 30 or not self.report.get("device") else 30
        words = ["--dim", dimension, "--cells-per-lip", lip, "--span", span, "--steps", steps]
        words += [f"--tune={tuning}" for tuning in tunings]
        record.update(json.loads(self.output_of("bench", "--json", "--settle", 20, *words)))
        record["lines"] = [
            f"{scheme:<10}{run['cells']:>12,} cells{1e-6 * run['cell_steps_per_second']:9.1f} M/s"
            f"{run['share_of_bandwidth']:6.0%} of the bandwidth  {run['tuning']}"
            for scheme, key in (("explicit", "runs"), ("sub-steps", "substep_runs"))
            for run in record[key]
        ]

    def identify(self, record: Record) -> None:
        """It also builds the table and develops the flame that the benchmarks start from."""
        words = ["--dim", 2, "--cells-per-lip", 4, "--sound", "explicit", "--steps", 1]
        found = json.loads(self.output_of("bench", "--json", "--settle", 1, *words))
        self.report.update({key: found[key] for key in ("version", "backend", "device")})
        bandwidth = found["runs"][0]["triad_bytes_per_second"]
        self.report.update(triad_bytes_per_second=bandwidth, threads=found["runs"][0]["threads"])
        record["lines"] = [f"{found['device'] or processor()}: {1e-9 * bandwidth:.0f} GB/s"]

    def figures_of(self, flow: str) -> dict[str, float]:
        case, *settings = FLOWS[flow]
        words = [f"--set={setting}" for setting in settings]
        self.output_of("run", CASES / f"{case}.yaml", "--out", "out", "--overwrite", *words)
        with (self.scratch / "out/history.csv").open() as file:
            last = list(csv.DictReader(file))[-1]
        return {name: float(last[name]) for name in FIGURES}

    def compare(self, flow: str, record: Record) -> None:
        expected = json.loads(REFERENCE.read_text())[flow]
        found = self.figures_of(flow)
        errors = {name: abs(found[name] - cpu) / (abs(cpu) or 1) for name, cpu in expected.items()}
        worst = max(errors.values())
        record.update(found=found, cpu=expected, largest_difference=worst, tolerance=TOLERANCE)
        record["lines"] = [f"{worst:.1e} from the CPU's figures, at most {TOLERANCE:g}"]
        if wrong := [name for name, error in errors.items() if not error <= TOLERANCE]:
            raise StageError(f"not the CPU's: {', '.join(wrong)}")


def processor() -> str:
    found = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    return found[1] if found else os.uname().machine


def bench_mesh(dimension: int, cells: float) -> tuple[int, int]:
    """The cells per lip and along the span that give the benchmark's flame about so many."""

    def in_a_plane(lip: int) -> float:  # its uniform part, and those that grow by 10% and 2%
        return (11 * lip + math.log(1 + lip / 2, 1.1)) * (
            3 * lip + 2 * math.log(1 + 0.07 * lip, 1.02)
        )

    lip = 2
    while in_a_plane(lip) * (3 * lip if dimension == 3 else 1) < cells:
        lip += 1
    return lip, max(round(cells / in_a_plane(lip)), 4)


def run_stages(survey: Survey, sizes: list[float] | None, tunings: list[str] | None) -> None:
    end = survey.deadline
    survey.deadline -= KEPT_FOR_FLOWS * survey.seconds
    survey.stage("selftest", partial(survey.selftest, ()))
    launcher = survey.program.with_name("mpirun")
    if launcher.exists():
        survey.stage("selftest on two ranks", partial(survey.selftest, (str(launcher), "-n", "2")))
    survey.stage("machine", survey.identify)

    on_gpu = bool(survey.report.get("device"))
    threads = survey.report.get("threads", 1)
    sizes = sorted(sizes or (GPU_SIZES if on_gpu else [size * threads for size in CPU_SIZES]))
    tunings = tunings or (TUNINGS if on_gpu else [])
    for size in sizes:
        compared = ["default", *(tunings if size == sizes[len(sizes) // 2] else [])]
        for dimension in (2, 3):
            name = f"bench, {dimension}D, {size:g} million cells"
            survey.stage(name, partial(survey.bench, dimension, size, compared))

    survey.deadline = end
    for flow in FLOWS:
        survey.stage(flow, partial(survey.compare, flow))
    survey.report["finished"] = True
    survey.write()


def positive(text: str) -> float:
    if not 0 < float(text) < 1e6:
        raise ValueError(text)
    return float(text)


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    usual = HERE / "cryoflame" if IN_BUNDLE else HERE.parent / "build/cryoflame"
    parser.add_argument("--cryoflame", type=Path, default=usual, help="the program")
    parser.add_argument("--out", type=Path, default=Path("survey.json"))
    parser.add_argument("--overwrite", action="store_true", help="replace an earlier survey")
    parser.add_argument("--minutes", type=positive, default=10, help="at most; by default 10")
    parser.add_argument("--cells", type=positive, nargs="+", help="millions; on a GPU 1 10 100")
    parser.add_argument(
        "--tune", action="append", help="as for bench, compared at the middle size; may be repeated"
    )
    parser.add_argument("--store", action="store_true", help="only renew the CPU's values")
    arguments = parser.parse_args()
    if not arguments.cryoflame.is_file():
        parser.error(f"there is no {arguments.cryoflame}; name the program with --cryoflame")
    if arguments.out.exists() and not (arguments.overwrite or arguments.store):
        parser.error(f"{arguments.out} exists; choose another --out, or pass --overwrite")
    return arguments


def main() -> int:
    arguments = parse_arguments()
    with tempfile.TemporaryDirectory(prefix="cryoflame_survey_") as scratch:
        seconds = 60 * arguments.minutes
        survey = Survey(arguments.cryoflame.absolute(), arguments.out, seconds, Path(scratch))
        if arguments.store:
            figures = {flow: survey.figures_of(flow) for flow in FLOWS}
            REFERENCE.write_text(json.dumps(figures, indent=2) + "\n")
            return 0
        try:
            run_stages(survey, arguments.cells, arguments.tune)
        except OSError as error:
            raise SystemExit(f"cannot write {arguments.out}: {error.strerror}") from error
    print(f"Wrote {arguments.out}")
    return int(any(stage["status"] == "failed" for stage in survey.report["stages"]))


if __name__ == "__main__":
    sys.exit(main())
