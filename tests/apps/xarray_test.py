"""Field files, as xarray and HDF5's dimension scales show them."""

import unittest
from pathlib import Path

import h5py
import numpy as np
import xarray
from program import CONTACT, FLAME, ProgramTest, datasets

RELEASED = Path(__file__).resolve().parents[1] / "fixtures/version_1"
ENGINES = ["netcdf4", "h5netcdf"]
AXES = ["x", "y", "z", "x_faces", "y_faces", "z_faces"]
UNITS = {
    "rho": "kg/m^3",
    "p": "Pa",
    "cp": "J/(kg K)",
    "lambda": "W/(m K)",
    "heat_release": "W/m^3",
    "vorticity": "1/s",
    "wall_heat_flux": "W/m^2",
    **dict.fromkeys(["u", "v", "w", "c"], "m/s"),
    **dict.fromkeys(["T", "T_stray"], "K"),
    **dict.fromkeys(["mu", "mu_t"], "Pa s"),
    **dict.fromkeys(["Z", "Zvar", "C", "Y_OH"], "1"),
}
MESH = {
    "x": "{from: 1, to: 2, cells: 12, growth: 1.2}",
    "y": "{from: -1, to: 0, cells: 12}",  # as many as x, so that sizes cannot tell the axes apart
    "z": "{from: 0, to: 3, cells: 4}",
}


class XarrayTest(ProgramTest):
    def assert_labelled(self, path, units):
        """`units` are those of every field but `solid`."""
        stored = datasets(path)
        for engine in ENGINES:
            with self.subTest(engine=engine), xarray.open_dataset(path, engine=engine) as data:
                found = {name: data[name].attrs["units"] for name in data.variables}
                self.assertEqual(found, {**units, "solid": "1", **dict.fromkeys(AXES, "m")})
                self.assertCountEqual(data.indexes, AXES)
                for name, values in stored.items():
                    self.assertEqual(data[name].dims, (name,) if name in AXES else ("z", "y", "x"))
                    self.assertEqual(data[name].dtype, values.dtype)
                    np.testing.assert_array_equal(data[name], values)

    def test_every_dimension_and_storage_has_named_axes_on_any_ranks(self):
        for names, ranks, precision, compress in [
            ("x", 1, "double", "false"),
            ("x", 2, "single", "true"),
            ("xy", 1, "single", "true"),
            ("xy", 2, "double", "false"),
            ("xyz", 3, "single", "true"),
        ]:
            out = self.run_case(
                CONTACT,
                ranks=ranks,
                mesh="{" + ", ".join(f"{name}: {MESH[name]}" for name in names) + "}",
                boundaries="{" + ", ".join(f"{name}: slip_wall" for name in names) + "}",
                initial="{p: 5e6, T: 200 + 7 * x}",
                time="{steps: 2}",
                output=f"{{fields: [T, p], precision: {precision}, compress: {compress}}}",
                slices__end="{x: 1.9, fields: [u]}",
            )
            self.assert_labelled(out / "fields_000001.h5", {"T": "K", "p": "Pa"})
            self.assert_labelled(out / "slices/end/fields_000001.h5", {"u": "m/s"})
            with xarray.open_dataset(out / "fields_000000.h5") as data:
                self.assertLess(abs(data["T"] - 200 - 7 * data.x).max(), 1e-3)

    def test_every_field_and_statistic_has_its_units(self):
        errors = self.cryoflame("check", FLAME, status=2, output__fields=f"[{'q' * 30}]").stderr
        choices = errors.split("the choices are ")[1].strip().replace("<species>", "OH")
        self.assertCountEqual(choices.split(", "), UNITS)

        out = self.run_case(
            RELEASED / "case.yaml",
            ranks=2,
            mesh__walls="cut",
            output__fields=f"[{choices}]",
            statistics=f"{{steps: 1, fields: [{choices}]}}",
        )
        self.assert_labelled(out / "fields_000001.h5", UNITS | {"fluid_fraction": "1"})
        moments = ["mean", "rms", "favre_mean", "favre_rms"]
        averaged = {f"{name}_{moment}": UNITS[name] for name in UNITS for moment in moments}
        self.assert_labelled(out / "statistics.h5", averaged | {"fluid_fraction": "1"})

    def test_hdf5_finds_each_scale_attached_from_both_ends(self):
        out = self.run_case(CONTACT, time="{steps: 0}")
        with h5py.File(out / "fields_000000.h5") as file:
            for name in file.attrs["fields"].decode().split("\n"):
                for dimension, axis in enumerate("zyx"):
                    self.assertEqual(file[name].dims[dimension].keys(), [axis])
                    self.assertTrue(h5py.h5ds.is_attached(file[name].id, file[axis].id, dimension))

    def test_a_released_file_has_the_same_datasets_and_attributes_and_still_opens(self):
        released = RELEASED / "fields_000002.h5"
        out = self.run_case(
            RELEASED / "case.yaml",
            initial=f"{{from: {released}}}",
            ignition="{time: 1}",
            table__heat_loss="false",  # these two are as the fields were made
            mesh__walls="stepped",
            time__steps=0,
        )
        with h5py.File(released) as old, h5py.File(out / "fields_000000.h5") as new:
            self.assertCountEqual(new, old)
            for name in old:
                self.assertEqual(
                    (new[name].shape, new[name].dtype), (old[name].shape, old[name].dtype)
                )
                # A start finds the density again, and holds C to the table's range.
                tolerance = 0 if name in AXES else 1e-3 if name in ("rho", "C") else 1e-9
                np.testing.assert_allclose(new[name], old[name], rtol=tolerance, err_msg=name)
            for name in set(old.attrs) - {"program_version"}:
                self.assertEqual(new.attrs.get_id(name).dtype, old.attrs.get_id(name).dtype, name)
            for name in ("kind", "format_version", "Z_st", "pseudo_boiling_density"):
                self.assertEqual(new.attrs[name], old.attrs[name], name)
            self.assertCountEqual(new.attrs["fields"].split(), old.attrs["fields"].split())
        with xarray.open_dataset(released, engine="netcdf4") as data:
            self.assertEqual(data["T"].shape, (1, 6, 8))
        self.cryoflame("plot", released, "--out", "old.png", "--dpi", "30")


if __name__ == "__main__":
    unittest.main()
