"""What a run writes besides its fields, and starting from another run."""

import csv
import shutil
import unittest

import h5py
import numpy as np
from PIL import Image
from program import CASES, CONTACT, FLAME, ProgramTest, datasets, last_fields, summary

LES = CASES / "coaxial_les.yaml"
MIXING = CASES / "lox_gh2_mixing.yaml"
WATCHED = {
    "parameters__cells_per_lip": 1,
    "statistics": "{steps: 2, fields: [u, Y_O2]}",
    "history__steps": 3,
    "probes__wake": "{at: [1 mm, 1.7 mm, 0.1 mm], fields: [p, T, Y_OH, vorticity]}",
    "lines__across": "{from: [-0.25 mm, -5 mm, 0], to: [-0.25 mm, 5 mm, 0], steps: 4}",
    "slices__middle__steps": 4,
    "slices__exit": "{x: 4 mm, fields: [T], steps: 4}",
}


def table(path):
    return np.genfromtxt(path, delimiter=",", names=True)


class ResultsTest(ProgramTest):
    def test_a_probe_a_line_and_a_slice_give_a_linear_field_exactly(self):
        self.cryoflame(
            *["run", CONTACT, "--out", "out"],
            ranks=3,
            mesh="{x: &a {from: 0, to: 1, cells: 6, growth: 1.2}, y: *a, z: *a}",
            boundaries="{x: slip_wall, y: slip_wall, z: slip_wall}",
            initial="{p: 5e6, T: 200 + 10 * x + 20 * y + 30 * z, u: 3 * y - 4 * z}",
            solids__corner__where="x + y + z > 2.6",
            probes__one="{at: [0.3, 0.4, 0.5], fields: [T, vorticity]}",
            lines__diagonal="{from: [0.1, 0.1, 0.1], to: [1, 1, 1], points: 10, fields: [T]}",
            slices__level="{y: 0.5, fields: [T]}",
            time="{steps: 0}",
        )
        probe = table(self.folder / "out/probes/one.csv")
        np.testing.assert_allclose([probe["T"], probe["vorticity"]], [226, 5], rtol=1e-12)
        line = table(self.folder / "out/lines/diagonal.csv")
        np.testing.assert_allclose(line["T"][:6], 200 + 60 * line["x"][:6], rtol=1e-12)
        self.assertTrue(np.isnan(line["T"][-1]))
        level = datasets(self.folder / "out/slices/level/fields_000000.h5")
        self.assertTrue(level["y_faces"][0] <= 0.5 < level["y_faces"][1])
        z, y, x = np.meshgrid(level["z"], level["y"], level["x"], indexing="ij")
        np.testing.assert_allclose(level["T"], 200 + 10 * x + 20 * y + 30 * z, rtol=1e-12)

    def test_boundaries_are_reported_by_name_and_an_older_history_grows(self):
        name = 'a,"b"'
        jet = "{type: inflow, T: 300, mass_flow: 900, where: y < 0.5}"
        duct = {
            "mesh": "{x: &a {from: 0, to: 1, cells: 12}, y: *a}",
            "initial": "{p: 60 bar, T: 300}",
            "boundaries": "{y: slip_wall, x_max: outlet}",
            "boundaries__x_min": f"{{patches: {{'{name}': {jet}}}}}",
            "boundaries__x_min__patches__rest": "{type: inflow, where: y > 0.5, T: 300, u: 9}",
            "boundaries__x_min__patches__rest__turbulence": "{intensity: 0.1, length: 0.05}",
            "history__steps": 2,
        }
        words = ["run", CASES / "n2_riemann.yaml", "--out", "duct"]
        errors = self.cryoflame(*words, time="{steps: 4}", **duct).stderr
        self.assertRegex(errors, r"rest: the eddies .* [\d.]+ times the length; refine")
        history = self.folder / "duct/history.csv"
        rows = list(csv.reader(history.read_text().splitlines()))
        released = rows[0].index("p_stray") + 1
        history.write_text("".join(",".join(row[:released]) + "\n" for row in rows))
        self.cryoflame(*words, "--restart", "duct", time="{steps: 8}", ranks=2, **duct)
        flows = [
            row[name + ".mass_flow"] for row in csv.DictReader(history.read_text().splitlines())
        ]
        np.testing.assert_allclose(np.array(flows, float), [np.nan] * 3 + [900] * 2, rtol=1e-12)
        loads = summary(self.folder / "duct")["boundaries"]
        self.assertEqual(list(loads), ["x_min", "x_max", "y_min", "y_max", name, "rest"])
        self.assertAlmostEqual(loads["x_min"]["mass_flow"], 900 + loads["rest"]["mass_flow"])
        self.assertAlmostEqual(loads["y_max"]["force"][1] / 60e5, 1, delta=0.02)

    def test_all_results_go_on_through_a_restart_on_other_ranks(self):
        self.cryoflame("run", LES, "--out", "whole", time__steps=12, **WATCHED)
        self.cryoflame("run", LES, "--out", "parts", time__steps=8, checkpoint__steps=5, **WATCHED)
        (self.folder / "parts/checkpoint_000000008.h5").unlink()  # as if killed at step 8
        self.cryoflame("run", LES, "--restart", "parts", time__steps=12, ranks=3, **WATCHED)

        def assert_close(found, expected, name):
            # An error of balance is a small difference of totals, and carries their rounding.
            scale = 1e-4 if name.endswith("_error") else np.nanmax(np.abs(expected))
            np.testing.assert_allclose(found, expected, rtol=0, atol=1e-9 * scale, err_msg=name)

        for file in ["probes/wake.csv", "lines/across.csv", "history.csv"]:
            found, expected = (table(self.folder / run / file) for run in ("parts", "whole"))
            for name in expected.dtype.names:
                assert_close(found[name], expected[name], f"{file} {name}")
        self.assertEqual(list(found["step"]), [0, 3, 6, 9, 12])
        self.assertGreater(found["share_of_faces_flagged"][-1], 0)
        self.assertLess(found["wall_heat"][-1], 0)  # the walls are warmer than the hydrogen
        found, expected = (datasets(self.folder / f"{r}/statistics.h5") for r in ("parts", "whole"))
        for name in ["u_mean", "u_rms", "u_favre_rms", "Y_O2_favre_mean"]:
            assert_close(found[name], expected[name], name)
        self.assertEqual(
            (self.folder / "parts/slices/exit/fields.xdmf").read_text().count("<Time"), 4
        )

        other = WATCHED | {"statistics": "{steps: 2, fields: [T]}"}
        self.assert_refused("averages/T/mean", "run", LES, "--restart", "parts", **other)
        for words in [
            ["whole/history.csv"],
            ["whole/probes/wake.csv"],
            ["whole/lines/across.csv", "--fields", "T,u"],
            ["whole/statistics.h5", "--fields", "u_mean,u_rms", "--cut", "x=0.001,0.003"],
        ]:
            self.cryoflame("plot", *words, "--out", "one.png", "--dpi", "50")
            colours = np.array(Image.open(self.folder / "one.png").convert("RGB")).astype(int)
            self.assertGreater((colours[..., 2] - colours[..., 0] > 40).sum(), 50, words)
        self.cryoflame("plot", "whole/slices/exit", "--animate", "--dpi", "30")
        self.assertEqual(Image.open(self.folder / "whole/slices/exit/fields.gif").n_frames, 4)

    def test_a_run_starts_from_another_on_any_mesh_and_ignites(self):
        coarse = {"parameters__cells_per_lip": 4}
        self.cryoflame("run", MIXING, "--out", "cold", time__steps=100, **coarse)
        start = {"initial": "{from: cold}", "time__steps": 0}
        shutil.copy(MIXING, self.folder / "mixing.yaml")
        shutil.copy(FLAME, self.folder / "flame.yaml")
        self.cryoflame("run", "mixing.yaml", "--out", "same", ranks=2, **start, **coarse)
        self.assert_same_fields(self.folder / "cold", self.folder / "same", 1e-7)

        finer = {"parameters__cells_per_lip": 6, **start}
        self.cryoflame("run", "flame.yaml", "--out", "lit", **finer)
        self.cryoflame("run", "flame.yaml", "--out", "lit3", "--layout", "3x1", ranks=3, **finer)
        self.assert_same_fields(self.folder / "lit", self.folder / "lit3", 1e-12)
        self.assertGreater(last_fields(self.folder / "lit")["T"].max(), 3000)
        shutil.rmtree(self.folder / "cold")
        self.cryoflame("run", "flame.yaml", "--restart", "lit", **finer | {"time__steps": 3})
        self.assert_refused("initial.from: cannot read cold", "check", "flame.yaml", **finer)

    def test_an_axisymmetric_run_is_revolved_into_three_dimensions(self):
        shutil.copy(CONTACT, self.folder / "case.yaml")
        self.cryoflame(
            *["run", "case.yaml", "--out", "round"],
            mesh="{axisymmetric: true, x: &a {from: 0, to: 2, cells: 20}, y: *a}",
            boundaries="{x: periodic, y_max: slip_wall}",
            initial="{p: 5e6, T: 200 + 10 * y, v: 3 * y}",
            time="{steps: 0}",
        )
        self.cryoflame(
            *["run", "case.yaml", "--out", "cube"],
            mesh="{x: {from: 0, to: 2, cells: 2}, y: &a {from: -1, to: 1, cells: 6}, z: *a}",
            boundaries="{x: periodic, y: slip_wall, z: slip_wall}",
            initial="{from: round, u: 7}",
            time="{steps: 0}",
        )
        cube = datasets(self.folder / "cube/fields_000000.h5")
        z, y, _ = np.meshgrid(cube["z"], cube["y"], cube["x"], indexing="ij")
        for name, exact in {"T": 200 + 10 * np.hypot(y, z), "u": 7, "v": 3 * y, "w": 3 * z}.items():
            np.testing.assert_allclose(cube[name], exact, rtol=1e-12)

    def test_output_can_be_a_chosen_set_in_single_precision_and_compressed(self):
        self.cryoflame("run", FLAME, "--out", "plain", time__steps=2)
        small = "{fields: [T, Y_OH], precision: single, compress: true}"
        self.cryoflame("run", FLAME, "--out", "small", time__steps=2, output=small, ranks=3)
        with h5py.File(self.folder / "small/fields_000001.h5") as file:
            self.assertNotIn("rho", file)
            self.assertEqual((file["T"].dtype, file["T"].compression), (np.float32, "gzip"))
            np.testing.assert_allclose(
                file["T"], last_fields(self.folder / "plain")["T"], rtol=1e-7
            )
        self.assertIn('Precision="4"', (self.folder / "small/fields.xdmf").read_text())

    def test_the_axisymmetric_injector_burns(self):
        words = ["run", CASES / "coaxial_axisymmetric.yaml", "--out", "out"]
        self.cryoflame(*words, parameters__cells_per_lip=2, time__end="50 us", ranks=2)
        history = table(self.folder / "out/history.csv")
        self.assertTrue(np.all((history["T_max"] > 3000) & (history["T_max"] < 3900)))
        self.assertLess(history["mass_error"].max(), 1e-12)


if __name__ == "__main__":
    unittest.main()
