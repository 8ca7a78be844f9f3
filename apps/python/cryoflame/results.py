"""The folders of runs and sweeps."""

from __future__ import annotations

import json
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any
from urllib.parse import unquote

from .program import FilePath

if TYPE_CHECKING:
    import pandas
    import xarray


def read_json(path: Path, holder: str) -> dict[str, Any]:
    """Raises ValueError if the file is not there."""
    if not path.is_file():
        raise ValueError(f"{path.parent} has no {path.name}, so it holds no {holder}")
    contents: dict[str, Any] = json.loads(path.read_text(encoding="utf-8"))
    return contents


class Result:
    """A run that has ended. Every variable that it gives has a `units` attribute."""

    def __init__(self, folder: FilePath) -> None:
        self.folder = Path(folder).absolute()
        self.summary = read_json(self.folder / "summary.json", "run that has ended")

    def __repr__(self) -> str:
        return f"<{self.summary['status']} run of {self.summary['steps']} steps in {self.folder}>"

    def field_files(self, slice: str | None = None) -> list[Path]:
        """In order, of the whole mesh or of the slice with this name."""
        folder = self.folder if slice is None else self.folder / "slices" / slice
        files = sorted(folder.glob("fields_*.h5"))
        if not files:
            raise ValueError(f"there is no field file in {folder}")
        return files

    def fields(
        self,
        index: int = -1,
        names: Sequence[str] | None = None,
        *,
        slice: str | None = None,
        mask_solids: bool = False,
    ) -> xarray.Dataset:
        """One of `field_files`, by default the last, on the axes z, y and x.

        Solid cells hold 0 as in the file, or NaN with `mask_solids`. `names` chooses what is read.
        """
        from .datasets import field_dataset

        return field_dataset(self.field_files(slice)[index], names, mask_solids)

    def statistics(
        self, names: Sequence[str] | None = None, *, mask_solids: bool = False
    ) -> xarray.Dataset:
        """The means and RMS values that the case's `statistics` asked for, like `fields`."""
        from .datasets import field_dataset

        return field_dataset(self.folder / "statistics.h5", names, mask_solids)

    def history(self) -> xarray.Dataset:
        """Extremes, balances and loads against time or, in a steady run, against the step."""
        from .datasets import series_dataset

        return series_dataset(self.folder / "history.csv", self.missing_axes())

    def probes(self) -> dict[str, xarray.Dataset]:
        """By name, each like `history`."""
        from .datasets import series_dataset

        return {name: series_dataset(path) for name, path in self.csv_files("probes").items()}

    def lines(self) -> dict[str, xarray.Dataset]:
        """By name, each against time or the step, and against the point's number."""
        from .datasets import line_dataset

        return {name: line_dataset(path) for name, path in self.csv_files("lines").items()}

    def walls(self) -> dict[str, xarray.Dataset]:
        """By name, each wall's profiles against the coordinate along which it runs furthest."""
        from .datasets import wall_dataset

        files, missing_axes = self.csv_files("walls"), self.missing_axes()
        return {name: wall_dataset(path, missing_axes) for name, path in files.items()}

    def report(self, out: FilePath | None = None) -> Path:
        """Write one HTML page of the run, by default report.html in its folder."""
        from .report.main import write_report

        return write_report(self, out)

    def csv_files(self, kind: str) -> dict[str, Path]:
        """Of "probes", "lines" or "walls", by name."""
        return {unquote(path.stem): path for path in sorted((self.folder / kind).glob("*.csv"))}

    def missing_axes(self) -> int:
        """Sums over a planar mesh are per metre of each axis that it lacks."""
        from .files import missing_axes

        return missing_axes(self.field_files()[-1])


class Sweep:
    """A sweep's table and runs."""

    def __init__(self, folder: FilePath) -> None:
        self.folder = Path(folder).absolute()
        index = read_json(self.folder / "sweep.json", "sweep")
        self.name: str = "" if index["case"].startswith(".") else index["case"]  # a dict has none
        self.keys: list[str] = index["keys"]
        self.given: list[list[str]] = [run["given"] for run in index["runs"]]
        self.run_folders: list[Path] = [self.folder / run["run"] for run in index["runs"]]

    def __repr__(self) -> str:
        return f"<sweep of {len(self)} cases over {', '.join(self.keys)} in {self.folder}>"

    def __len__(self) -> int:
        return len(self.run_folders)

    def __iter__(self) -> Iterator[Result]:
        return map(Result, self.run_folders)

    def __getitem__(self, row: int) -> Result:
        """The run in this row of the table."""
        return Result(self.run_folders[row])

    def table(self) -> pandas.DataFrame:
        """sweep.csv, in SI: a row for each case, indexed by its inputs."""
        from .datasets import data_frame

        return data_frame(self.folder / "sweep.csv").set_index(self.keys)

    def convergence(self) -> pandas.DataFrame:
        """Of a sweep over the mesh, each figure's observed order and grid convergence index."""
        from .datasets import data_frame

        return data_frame(self.folder / "convergence.csv").set_index("figure")

    def report(self, out: FilePath | None = None) -> Path:
        """Write one HTML page of the sweep, by default report.html in its folder."""
        from .report.main import write_report

        return write_report(self, out)


def open(folder: FilePath) -> Result | Sweep:
    """The run or the sweep in a folder, as `run` or `sweep` returned it."""
    return Sweep(folder) if Path(folder, "sweep.json").exists() else Result(folder)
