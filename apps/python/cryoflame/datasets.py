"""The program's files as xarray and pandas objects."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import h5py
import numpy as np
import pandas
import xarray

from .files import (
    Columns,
    is_steady,
    kind_of,
    latest_rows,
    read_columns,
    read_rows,
    require,
    solid_cells,
)
from .quantities import ascii_unit, figure_unit, unit_of, units_of_columns


def decoded(value: Any) -> Any:
    return value.decode() if isinstance(value, bytes) else value


def units_attribute(unit: str | None) -> dict[str, str]:
    """What has no known unit is a tracer or a count."""
    return {"units": ascii_unit(unit or "")}


def field_dataset(path: Path, names: Sequence[str] | None, mask_solids: bool) -> xarray.Dataset:
    kind_of(path)
    with h5py.File(path, "r") as file:
        available = decoded(file.attrs["fields"]).split("\n")
        require(path, list(names or []), available)
        is_solid = solid_cells(file) if mask_solids else None

        def variable(name: str) -> xarray.Variable:
            values = file[name][:]
            if is_solid is not None and name not in ("solid", "fluid_fraction"):
                values[is_solid] = np.nan
            unit = decoded(file[name].attrs.get("units")) or unit_of(name)  # older files have none
            return xarray.Variable(("z", "y", "x"), values, units_attribute(unit))

        axes = [axis + suffix for suffix in ("", "_faces") for axis in "xyz"]
        return xarray.Dataset(
            {name: variable(name) for name in names or available},
            {axis: (axis, file[axis][:], units_attribute("m")) for axis in axes},
            {name: decoded(value) for name, value in file.attrs.items() if name != "fields"},
        )


def table_dataset(path: Path) -> xarray.Dataset:
    axes = ("scaled_variance", "Z", "scaled_C")
    pure = units_attribute("")
    with h5py.File(path, "r") as file:
        variables: dict[str, Any] = {
            name: (axes, values[:], units_attribute(unit_of(name)))
            for name, values in file["variables"].items()
        }
        for number, name in enumerate(decoded(file.attrs["species"]).split("\n")):
            variables[f"Y_{name}"] = (axes, file[f"species/{number}"][:], pure)
        variables["largest_C"] = (axes[:2], file["largest_C"][:], pure)
        for name, values in file["s_curve"].items():
            variables[name] = ("flamelet", values[:], units_attribute(unit_of(name)))
        kept = ("eos", "pressure", "Z_st", "pseudo_boiling_density")
        return xarray.Dataset(
            variables,
            {axis: (axis, file[axis][:], pure) for axis in axes},
            {name: decoded(file.attrs[name]) for name in kept if name in file.attrs},
        )


def dataset_of(columns: Columns, axes: tuple[str, ...], missing_axes: int = 0) -> xarray.Dataset:
    own = units_of_columns(columns)
    is_history = "T_min" in columns
    variables = {}
    for name, values in columns.items():
        is_sum = name == "area" or is_history
        unit = (figure_unit(name, missing_axes) if is_sum else None) or unit_of(name, own)
        variables[name] = (axes, values, units_attribute(unit))
    return xarray.Dataset(variables)


def csv_dataset(path: Path, along: str) -> xarray.Dataset:
    return dataset_of(read_columns(path), (along,))


def series_dataset(path: Path, missing_axes: int = 0) -> xarray.Dataset:
    columns = read_columns(path)
    along = "step" if is_steady(columns) else "time"
    rows = latest_rows(columns[along])
    latest = {name: values[rows] for name, values in columns.items()}
    return dataset_of(latest, (along,), missing_axes).set_coords(["step", "time"])


def line_dataset(path: Path) -> xarray.Dataset:
    columns = read_columns(path)
    along = "step" if is_steady(columns) else "time"
    points = int(np.count_nonzero(columns["step"] == columns["step"][0]))
    times = len(columns["step"]) // points
    grid = {name: each[: times * points].reshape(times, points) for name, each in columns.items()}
    whole = dataset_of(grid, ("sample", "point"))
    places = {name: whole[name].variable[0] for name in ("x", "y", "z")}
    clock = {name: whole[name].variable[:, 0] for name in ("step", "time")}
    return whole.assign_coords({**places, **clock}).swap_dims(sample=along)


def wall_dataset(path: Path, missing_axes: int) -> xarray.Dataset:
    columns = read_columns(path)
    along = max("xyz", key=lambda axis: float(np.ptp(columns[axis])))
    return dataset_of(columns, (along,), missing_axes).set_coords(["x", "y", "z"]).sortby(along)


def data_frame(path: Path) -> pandas.DataFrame:
    header, rows = read_rows(path)
    frame = pandas.read_csv(
        path,
        header=0,
        names=header,
        keep_default_na=False,
        na_values=[""],
        float_precision="round_trip",
    )
    for number, name in enumerate(header):
        if not pandas.api.types.is_numeric_dtype(frame[name]):
            frame[name] = [row[number] for row in rows]  # without a spreadsheet's apostrophes
    return frame
