"""A run's field files, in the paper's units."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import h5py
import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

LIP = 0.5e-3  # m
FLOW_THROUGH = 0.125e-3  # s


@dataclass
class Snapshot:
    """Downstream of the lip and upstream of the sponge. Lengths are in lip heights."""

    x: Array
    y: Array
    fields: dict[str, Array]
    attributes: dict[str, float]

    def __getitem__(self, name: str) -> Array:
        return self.fields[name]

    def across(self, name: str, x: float) -> Array:
        return np.array([np.interp(x, self.x, row) for row in self[name]])


def read_snapshot(path: Path) -> Snapshot:
    with h5py.File(path) as file:
        x = file["x"][:] / LIP
        kept = (x > 0) & (x < 10)
        names = file.attrs["fields"].decode().split("\n")
        return Snapshot(
            x[kept],
            file["y"][:] / LIP,
            {name: file[name][0][:, kept].astype(float) for name in names},
            {key: value for key, value in file.attrs.items() if isinstance(value, float)},
        )


def snapshots_from(folder: Path, flow_throughs: float) -> Iterator[Snapshot]:
    for path in sorted(folder.glob("fields_*.h5")):
        snapshot = read_snapshot(path)
        if snapshot.attributes["time"] >= flow_throughs * FLOW_THROUGH * (1 - 1e-9):
            yield snapshot
