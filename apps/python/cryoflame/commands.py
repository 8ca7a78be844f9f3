"""The program's commands, as functions.

In each, `case` is a path or a dict, and `set` overrides its keys, as in {"time.steps": 100}; None
removes a key. Ctrl-C stops the command, and then raises KeyboardInterrupt.
"""

from __future__ import annotations

import json
import sys
from collections.abc import Iterable, Mapping
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, Any

from .program import Case, FilePath, RunError, Settings, as_option, call, name_of
from .results import Result, Sweep

if TYPE_CHECKING:
    import xarray


def given(**options: Any) -> list[str]:
    """Those that are set, as the program spells them."""
    return [
        "--" + name.replace("_", "-") + ("" if value is True else f"={value}")
        for name, value in options.items()
        if value is not None and value is not False
    ]


def example(name: str) -> Path:
    """The path of an example case, such as "lox_gh2_flame"."""
    cases = {path.stem: path for path in Path(__file__).with_name("cases").glob("*.yaml")}
    if name not in cases:
        raise ValueError(
            f"there is no example `{name}`; the choices are {', '.join(sorted(cases))}"
        )
    return cases[name]


def run(
    case: Case,
    out: FilePath | None = None,
    set: Settings | None = None,
    *,
    restart: FilePath | None = None,
    overwrite: bool = False,
    wall_limit: float | str | None = None,
    ranks: int = 1,
    quiet: bool = False,
) -> Result:
    """Run a case into the folder `out`, by default results/CASE.

    A folder that holds results needs `overwrite`, or `restart` to go on from its checkpoint. Ctrl-C
    and `wall_limit` [s] stop a run with one. With `ranks`, mpiexec starts it. `quiet` leaves out
    all but warnings.
    """
    folder = Path(out or restart or Path("results", name_of(case)))
    options = given(out=folder, restart=restart, overwrite=overwrite, wall_limit=wall_limit)
    call("run", case, set, options, quiet, ranks)
    return Result(folder)


def sweep(
    case: Case,
    vary: Mapping[str, Iterable[Any]] | None = None,
    out: FilePath | None = None,
    set: Settings | None = None,
    *,
    rows: FilePath | None = None,
    jobs: int | None = None,
    launcher: str | None = None,
    cold: bool = False,
    quiet: bool = False,
) -> Sweep:
    """Run a case for each combination of the values in `vary`, and each row of the CSV file `rows`.

    Only what is missing from `out` is run. A case that fails is a row of the table, with its cause.
    """
    folder = Path(out or Path("results", f"{name_of(case)}_sweep"))
    options = given(out=folder, rows=rows, jobs=jobs, launcher=launcher, cold=cold)
    for key, values in (vary or {}).items():
        listed = [values] if isinstance(values, str) else map(as_option, values)
        options.append(f"--vary={key}={','.join(listed)}")
    try:
        call("sweep", case, set, options, quiet)
    except RunError as error:
        if "cases failed" not in str(error):
            raise
        print(f"warning: {error}", file=sys.stderr)
    return Sweep(folder)


def check(
    case: Case, set: Settings | None = None, *, plot: FilePath | None = None
) -> dict[str, Any]:
    """Validate a case, and return its streams, inflows, cells, memory, time step and run time.

    `plot` names a picture of its mesh to draw.
    """
    found: dict[str, Any] = json.loads(call("check", case, set, given(json=True, plot=plot), True))
    return found


def flamelet(case: Case, chi_st: float | str, set: Settings | None = None) -> xarray.Dataset:
    """The burning flamelet at this stoichiometric dissipation rate [1/s], against Z."""
    from .datasets import csv_dataset

    with TemporaryDirectory() as folder:
        file = Path(folder, "flamelet.csv")
        call("flamelet", case, set, given(chi_st=chi_st, out=file), True)
        return csv_dataset(file, "Z")


def table(case: Case, out: FilePath | None = None, set: Settings | None = None) -> xarray.Dataset:
    """Build a case's flamelet table, and keep it in the file `out` if that is given."""
    from .datasets import table_dataset

    with TemporaryDirectory() as folder:
        file = Path(out or Path(folder, "table.h5"))
        call("table", case, set, given(out=file), True)
        return table_dataset(file)
