"""`cryoflame run`: its output, its failures, and its independence of ranks and threads."""

import os
import subprocess
import unittest
from xml.etree import ElementTree

import h5py
import numpy as np
from program import (
    CASES,
    CONTACT,
    FIELDS,
    FLAME,
    SHARED,
    ProgramTest,
    command,
    datasets,
    last_fields,
    summary,
)

SHARED_CASES = SHARED / "cases"


class RunTest(ProgramTest):
    def test_writes_fields_an_index_a_checkpoint_and_a_summary(self):
        self.cryoflame("run", FLAME, "--out", "out", time__end="0.5 us", output__interval="0.2 us")
        out = self.folder / "out"
        grids = ElementTree.parse(out / "fields.xdmf").findall(".//Grid[@GridType='Uniform']")
        times = [float(grid.find("Time").get("Value")) for grid in grids]
        np.testing.assert_allclose(times, [0, 2e-7, 4e-7, 5e-7], rtol=1e-14)
        for number, grid in enumerate(grids):
            for item in grid.iter("DataItem"):
                name, dataset = item.text.split(":")
                self.assertEqual(name, f"fields_{number:06}.h5")
                with h5py.File(out / name) as file:
                    shape = " ".join(map(str, file[dataset].shape))
                self.assertEqual(shape, item.get("Dimensions"))

        with h5py.File(out / "fields_000003.h5") as file:
            x, y = np.meshgrid(file["x"], file["y"])
            self.assertEqual({file[name].shape for name in FIELDS}, {(1, *x.shape)})
            np.testing.assert_array_equal(file["solid"][0], (x < 0) & (abs(y) < 0.25e-3))
            self.assertEqual((file.attrs["time"], file.attrs["format_version"]), (5e-7, 1))
            self.assertEqual(file.attrs["step"], summary(out)["steps"])
        self.assertEqual(summary(out)["cells"], x.size)
        self.assertLess(summary(out)["mass_error"], 1e-12)
        self.assertLessEqual({"time", "cell_steps_per_second", "energy_error"}, set(summary(out)))
        self.assertEqual(len(list(out.glob("checkpoint_*.h5"))), 1)

        self.cryoflame("run", out / "case_from_step_0.yaml", "--out", "again")
        self.assert_same_fields(out, self.folder / "again")

    def test_two_runs_share_an_empty_table_cache(self):
        small = {"table__points": "{z: 20, variance: 2, c: 10}", "time__steps": 2}
        environment = {**os.environ, "CRYOFLAME_CACHE": str(self.folder / "cache")}
        words = [command("run", FLAME, "--out", self.folder / name, **small) for name in "abc"]
        runs = [subprocess.Popen(each, env=environment) for each in words[:2]]
        self.assertEqual([run.wait() for run in runs], [0, 0])
        self.assertEqual(len(list((self.folder / "cache").iterdir())), 1)
        self.assertIn(
            b"read from",
            subprocess.check_output(words[2], env=environment, stderr=subprocess.STDOUT),
        )
        for name in "bc":
            self.assert_same_fields(self.folder / "a", self.folder / name)

    def test_earlier_results_are_replaced_only_on_request(self):
        out = self.folder / "results/n2_contact"
        self.cryoflame("run", CONTACT, time__steps=4, output__steps=1)
        (out / "notes.txt").write_text("mine")
        self.assert_refused("earlier run", "run", CONTACT)
        self.assert_refused("not positive", "run", CONTACT, "--overwrite", initial__T=-1)
        self.assertEqual(len(list(out.glob("fields_*.h5"))), 5)
        self.cryoflame("run", CONTACT, "--overwrite", time__steps=1)
        self.assertEqual(len(list(out.glob("fields_*.h5"))), 2)
        self.assertEqual((out / "notes.txt").read_text(), "mine")

    def test_bad_input_is_refused_before_anything_is_written(self):
        case = self.folder / "bad.yaml"
        case.write_text(CONTACT.read_text().replace("? 100", "? -100"))
        for ranks in (1, 3):
            self.assert_refused("bad.yaml:14: initial.T: at x = 0.25", "run", case, ranks=ranks)
        self.assert_refused("there are 2 ranks", "run", FLAME, "--layout", "2x2", ranks=2)
        self.assertFalse((self.folder / "results").exists())

    def test_an_unphysical_run_exits_with_1_and_keeps_good_fields(self):
        for ranks in (1, 3):
            out = self.folder / str(ranks)
            words = ["run", CASES / "n2_riemann.yaml", "--out", out]
            self.assert_refused("unphysical in step", *words, status=1, ranks=ranks, time__cfl=3)
            self.assertRegex(summary(out)["reason"], r"step \d+.* at x = .* T = .* rho = .* p = ")
            self.assertEqual(summary(out)["status"], "failed")
            self.assertGreater(min(last_fields(out)[name].min() for name in ("p", "T", "rho")), 0)

    def test_the_flame_is_the_same_on_any_ranks_and_threads(self):
        def run(name, *arguments, **options):
            self.cryoflame("run", FLAME, "--out", name, *arguments, time__steps=200, **options)
            return self.folder / name

        alone = run("alone")
        self.assert_same_fields(alone, run("threads", threads=2))
        self.assert_same_fields(alone, run("2", "--gpu-aware-mpi", "off", ranks=2))
        self.assert_same_fields(alone, run("3", "--layout", "3x1", ranks=3))
        self.assert_same_fields(alone, run("4", "--layout", "2x2", ranks=4))

    def test_a_table_is_the_same_on_any_threads(self):
        tables = []
        for threads in (1, 2):
            small = {"table": "{points: {z: 24, variance: 3, c: 8}}"}
            self.cryoflame("table", FLAME, "--out", "table.h5", threads=threads, **small)
            tables.append(datasets(self.folder / "table.h5"))
        np.testing.assert_equal(*tables)

    @unittest.skipUnless(SHARED_CASES.exists(), f"{SHARED_CASES} is absent")
    def test_the_public_cases_run_as_they_are(self):
        for name, end in [("n2_advection", 0.01), ("n2_smooth", 0.01), ("n2_shock_tube", 5e-4)]:
            self.cryoflame("run", SHARED_CASES / f"{name}.yaml", "--out", name)
            self.assertEqual(summary(self.folder / name)["time"], end)
        self.assertLess(np.ptp(last_fields(self.folder / "n2_advection")["p"]), 1e-9 * 5e6)
        counterflow = SHARED_CASES / "counterflow_7mpa.yaml"
        result = self.cryoflame("flamelet", counterflow, "--chi-st", "1000", "--out", "f.csv")
        self.assertIn("up to 364", result.stdout)


if __name__ == "__main__":
    unittest.main()
