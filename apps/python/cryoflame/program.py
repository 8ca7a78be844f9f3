"""The program, as a child of Python. Its MPI, its signals and its failures stay its own."""

import json
import os
import re
import signal
import subprocess
import sys
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from tempfile import NamedTemporaryFile, TemporaryFile
from typing import IO, Any

PROGRAM = Path(__file__).with_name("bin") / "cryoflame"
DICT_NAME = "case"
# Debian's and Ubuntu's, by the start of a library's name.
PACKAGES = {
    "libmpi": "libopenmpi-dev",
    "libhdf5": "libhdf5-openmpi-dev",
    "libyaml-cpp": "libyaml-cpp-dev",
    "libmuparser": "libmuparser-dev",
    "libfmt": "libfmt-dev",
    "libgomp": "libgomp1",
}
PROGRESS = re.compile(r"\w+ +\[[#.]{20}\]")

FilePath = str | os.PathLike[str]
Case = FilePath | Mapping[str, Any]
Settings = Mapping[str, Any]


class RunError(RuntimeError):
    """The input was good, and the run failed."""


@cache
def require_libraries() -> None:
    """Raises ImportError, with the packages to install, if the program cannot be loaded."""
    trace = {**os.environ, "LD_TRACE_LOADED_OBJECTS": "1"}  # as ldd does
    listed = subprocess.run([PROGRAM], env=trace, capture_output=True, text=True, check=False)
    missing = sorted(set(re.findall(r"(\S+) => not found", listed.stdout)))
    if not missing:
        return
    packages = [name for start, name in PACKAGES.items() if any(start in one for one in missing)]
    advice = f"On Debian or Ubuntu: sudo apt install {' '.join(packages)}. " if packages else ""
    raise ImportError(
        f"cryoflame cannot find {', '.join(missing)}. {advice}"
        "If this system has other versions, install cryoflame from its source."
    )


def environment() -> dict[str, str]:
    return {"CRYOFLAME_PYTHON": sys.executable, **os.environ}


def plain(value: Any) -> Any:
    """What JSON has no type for."""
    if isinstance(value, os.PathLike):
        return str(Path(value).absolute())
    if hasattr(value, "tolist"):
        return value.tolist()
    if isinstance(value, Mapping | range):
        return dict(value) if isinstance(value, Mapping) else list(value)
    raise ValueError(f"a case cannot hold {value!r}")


def as_option(value: Any) -> str:
    """As `--set` takes it. JSON is YAML too."""
    if isinstance(value, str):
        return str(value)
    return json.dumps(value, default=plain, ensure_ascii=False)


def assignments(settings: Settings | None) -> list[str]:
    return [f"{key}={as_option(value)}" for key, value in (settings or {}).items()]


def name_of(case: Case) -> str:
    return DICT_NAME if isinstance(case, Mapping) else Path(case).stem


@contextmanager
def case_file(case: Case) -> Iterator[str]:
    """A dict is written to the working folder, since a case's paths are relative to its file."""
    if not isinstance(case, Mapping):
        yield os.fspath(case)
        return
    with NamedTemporaryFile("w", dir=".", prefix=f".{DICT_NAME}-", encoding="utf-8") as file:
        file.write(as_option(case))
        file.flush()
        yield Path(file.name).name


class Console:
    """Shows the program's lines, and draws a progress bar over itself where that can be seen."""

    def __init__(self, quiet: bool) -> None:
        self.quiet = quiet
        self.redraws = sys.stdout.isatty() or "ipykernel" in sys.modules
        self.bar = ""
        self.error: list[str] = []
        self.last = ""

    def relay(self, lines: IO[str]) -> None:
        for raw in lines:
            self.last = line = re.sub(rf"\.{DICT_NAME}-\w{{8}}(:1\b)?", DICT_NAME, raw.rstrip())
            if line.startswith("error: ") or (self.error and line.startswith("  with ")):
                self.error.append(line.removeprefix("error: "))
            elif line.startswith("warning: "):
                self.show(line, sys.stderr)
            elif not self.quiet and not self.error:
                self.show(line, sys.stdout)

    def show(self, line: str, stream: IO[str]) -> None:
        if self.bar:
            print("\r" + " " * len(self.bar), end="\r", flush=True)
        self.bar = line if self.redraws and PROGRESS.match(line) else ""
        print(line, end="" if self.bar else "\n", file=stream, flush=True)


def call(
    command: str,
    case: Case,
    settings: Settings | None,
    options: Sequence[str],
    quiet: bool,
    ranks: int = 1,
) -> str:
    """Returns the standard output of a command that has `--json`."""
    require_libraries()
    launcher = [os.environ.get("MPIEXEC", "mpiexec"), "-n", str(ranks)] if ranks != 1 else []
    words = [*launcher, str(PROGRAM), command, *options]
    words += [f"--set={assignment}" for assignment in assignments(settings)]
    console = Console(quiet)
    has_result = "--json" in options
    with (
        case_file(case) as file,
        TemporaryFile("w+", encoding="utf-8") as result,
        # In a group of its own, it gets no Ctrl-C but the one that is passed on below.
        subprocess.Popen(
            [*words, "--", file],
            stdin=subprocess.DEVNULL,
            stdout=result if has_result else subprocess.PIPE,
            stderr=subprocess.PIPE if has_result else subprocess.STDOUT,
            env=environment(),
            encoding="utf-8",
            errors="replace",
            start_new_session=True,
        ) as child,
    ):
        lines = child.stderr or child.stdout
        assert lines is not None
        try:
            console.relay(lines)
        except KeyboardInterrupt:
            child.send_signal(signal.SIGUSR1 if launcher else signal.SIGINT)
            try:
                console.relay(lines)
            except KeyboardInterrupt:
                os.killpg(child.pid, signal.SIGKILL)
            child.wait()
            raise
        status = child.wait()
        if status != 0:
            message = "\n".join(console.error) or f"it ended with status {status}: {console.last}"
            raise ValueError(message) if status == 2 else RunError(message)
        result.seek(0)
        return result.read()
