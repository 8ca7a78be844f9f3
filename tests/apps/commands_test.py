"""The commands other than `run`."""

import csv
import json
import unittest

import h5py
import matplotlib.image
import numpy as np
from program import CASES, CONTACT, FLAME, ProgramTest


class CommandsTest(ProgramTest):
    def test_props_prints_json(self):
        words = ["props", "--T", "200", "--p", "1e7", "--Y", "H2:0.1,O2:0.9", "--json"]
        found = json.loads(self.cryoflame(*words).stdout)
        self.assertLessEqual({"rho", "e", "h", "cp", "cv", "c", "mu", "lambda"}, set(found))
        self.assertAlmostEqual(found["rho"], 79.5475, places=3)
        self.assertAlmostEqual(found["h"] - found["e"], 1e7 / found["rho"], places=6)
        ideal = json.loads(self.cryoflame(*words, "--eos", "ideal-gas").stdout)
        self.assertAlmostEqual(ideal["cp"] - ideal["cv"], 1e7 / ideal["rho"] / 200, places=9)

    def test_bad_options_exit_with_2(self):
        state = ["props", "--T", "100", "--p", "1e7"]
        self.assert_refused("no species `XY`", *state, "--Y", "XY:1")
        self.assert_refused("add up to 0.5", *state, "--Y", "O2:0.5")
        self.assert_refused("--eos", *state, "--Y", "O2:1", "--eos", "van-der-waals")
        self.assert_refused("--Y is required", *state)
        self.assert_refused("wrong unit", "props", "--T", "1 bar", "--p", "1e7", "--Y", "O2:1")
        self.assert_refused("nowhere.yaml", "check", "nowhere.yaml")
        self.assert_refused("subcommand", "fly")

    def test_an_estimated_species_is_warned_of(self):
        result = self.cryoflame("props", "--T", "900", "--p", "1e7", "--Y", "OH:1")
        self.assertIn("critical constants of OH are a rough estimate", result.stderr)

    def test_flamelet_writes_csv(self):
        self.cryoflame("flamelet", FLAME, "--chi-st", "1000", "--out", "f.csv")
        with (self.folder / "f.csv").open() as file:
            rows = list(csv.DictReader(file))
        self.assertEqual(list(rows[0])[:5], ["Z", "T", "rho", "cp", "Y_H2"])
        self.assertAlmostEqual(max(float(row["T"]) for row in rows), 3673, delta=5)

    def test_a_table_file_serves_its_own_case_only(self):
        small = {"table__points": "{z: 20, variance: 2, c: 10}"}
        self.cryoflame("table", FLAME, "--out", "t.h5", **small)
        with h5py.File(self.folder / "t.h5") as file:
            self.assertEqual(file["variables/T0"].shape, (2, 20, 10))
            self.assertAlmostEqual(file["s_curve/chi_st"][:].max() / 2.27e6, 1, delta=0.03)
            self.assertAlmostEqual(file["s_curve/T_max"][0], 3674, delta=5)
        table = self.folder / "t.h5"
        self.assertIn("t.h5", self.cryoflame("check", FLAME, table__file=table, **small).stdout)
        self.assert_refused("made for another", "check", FLAME, table__file=table)

    def test_every_example_passes_check(self):
        for case in CASES.glob("*.yaml"):
            self.assertRegex(self.cryoflame("check", case).stdout, "(?s)cells.*memory.*time step")

    def test_a_mesh_too_large_for_memory_is_refused(self):
        self.assert_refused("of memory", "check", FLAME, parameters__cells_per_lip=200000)

    def test_plot_draws_maps_with_their_lines_and_profiles(self):
        self.cryoflame("run", FLAME, "--out", "flame", time__steps=1)
        self.cryoflame("plot", "flame", "--fields", "T,Y_OH", "--out", "map.png")
        picture = matplotlib.image.imread(self.folder / "map.png")[..., :3]
        pink = np.abs(picture - [1, 0.31, 0.765]).max(axis=2) < 0.25
        self.assertGreater(pink.sum(axis=1).max(), 0.5 * picture.shape[1])
        self.assert_refused("no field `Y_XY`", "plot", "flame", "--fields", "Y_XY")
        self.assert_refused("no field file", "plot", ".")

        self.cryoflame("run", CONTACT, "--out", "tube", time__steps=1)
        self.cryoflame("plot", "tube")
        self.assertGreater(matplotlib.image.imread(self.folder / "tube/fields_000001.png").std(), 0)

    def test_bench_reports_both_dimensions(self):
        words = "bench --json --develop 0.002 --cells-per-lip 3 --span 4 --settle 1 --steps 3"
        runs = json.loads(self.cryoflame(*words.split()).stdout)["runs"]
        self.assertEqual([run["dimension"] for run in runs], [2, 3])
        self.assertEqual(runs[1]["cells"], 4 * runs[0]["cells"])
        self.assertIn("convection: fluxes", runs[0]["kernel_seconds_per_step"])
        self.assertGreater(runs[1]["share_of_faces_flagged"], 0)


if __name__ == "__main__":
    unittest.main()
