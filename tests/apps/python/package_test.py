"""The Python package, laid out as in its wheel, and installed by pip."""

import contextlib
import importlib
import io
import json
import os
import re
import signal
import subprocess
import sys
import tempfile
import threading
import time
import unittest
from pathlib import Path

import numpy as np

sys.path.insert(0, str(Path(__file__).parents[1]))
from program import CASES, CONTACT, FLAME, ProgramTest, fields_of, last_fields, long_check, summary

BUILD = Path(os.environ["CRYOFLAME"]).parent
TOP = CASES.parent
TUBE = {
    "fluid": {
        "mechanism": "burke2012",
        "pressure": "50 bar",
        "stream": {"composition": {"N2": 1}, "temperature": 300},
    },
    "mesh": {
        "x": {"from": 0, "to": 1, "cells": np.int64(8)},
        "y": {"from": 0, "to": 1, "cells": 8},
    },
    "solids": {"liner": {"contour": "wall.csv", "heat_flux": -1e3}},
    "boundaries": {"x": "slip_wall", "y": "slip_wall"},
    "initial": {"p": "50 bar", "T": "300 + 10 * x"},
    "probes": {"a": {"at": [0.5, 0.25]}},
    "lines": {"b": {"from": [0.25, 0.25], "to": [0.75, 0.25], "points": 3}},
    "statistics": {"fields": ["T"], "steps": 1},
    "time": {"steps": 4},
}


@unittest.skipUnless(list(BUILD.glob("apps/python/_core*.so")), "CRYOFLAME_PYTHON_PACKAGE is off")
class PackageTest(ProgramTest):
    @classmethod
    def setUpClass(cls):
        site = cls.enterClassContext(tempfile.TemporaryDirectory())
        words = [os.environ["CMAKE"], "--install", BUILD, "--component", "python", "--prefix", site]
        subprocess.run(words, check=True, capture_output=True)
        sys.path.insert(0, site)
        cls.package = importlib.import_module("cryoflame")

    def setUp(self):
        super().setUp()
        self.enterContext(contextlib.chdir(self.folder))
        self.printed = self.enterContext(contextlib.redirect_stdout(io.StringIO()))

    def test_a_flame_has_the_commands_result_on_one_rank_and_two(self):
        expected = fields_of(self.run_case(FLAME, time__steps=20))
        for ranks in (1, 2):
            run = self.package.run(FLAME, f"on{ranks}", {"time.steps": 20}, ranks=ranks)
            for name, values in run.fields().items():
                np.testing.assert_array_equal(values, expected[name], name)
        self.assertIn("[####################] 100%", self.printed.getvalue())
        opened = self.package.open("out")
        self.assertEqual(opened.summary, summary(self.folder / "out"))
        self.assertGreater(opened.fields(mask_solids=True)["T"].min(), 90)

    def test_a_dict_runs_and_its_results_have_units(self):
        Path("wall.csv").write_text("x,r\n0,0.75\n1,0.75\n")
        run = self.package.run(TUBE, quiet=True)
        self.assertEqual(self.printed.getvalue(), "")
        self.assertEqual(
            sorted(path.name for path in self.folder.iterdir()), ["results", "wall.csv"]
        )
        history, line, wall = run.history(), run.lines()["b"], run.walls()["liner"]
        np.testing.assert_allclose(line["T"].isel(time=0), 300 + 10 * line["x"])
        np.testing.assert_allclose(wall["wall_heat_flux"], 1e3)
        self.assertAlmostEqual(run.summary["peak_wall_heat_flux"], 1e3)
        self.assertEqual(list(run.probes()["a"]["step"]), [0, 1, 2, 3, 4])
        variables = [
            run.fields()["rho"],
            run.statistics()["T_rms"],
            history["time"],
            history["liner.heat"],
            wall["shear"],
            line["u"],
        ]
        self.assertEqual(
            [one.attrs["units"] for one in variables], ["kg/m^3", "K", "s", "W/m", "Pa", "m/s"]
        )

    def test_errors_are_the_commands_and_the_interpreter_lives_on(self):
        said = self.cryoflame("run", CONTACT, status=2, time__ened=1).stderr
        with self.assertRaises(ValueError) as refused:
            self.package.run(CONTACT, set={"time.ened": 1})
        self.assertEqual(f"error: {refused.exception}\n", said)
        with self.assertRaisesRegex(ValueError, "^case: fluids: unknown key"):
            self.package.check({"fluids": {}})
        with self.assertRaisesRegex(self.package.RunError, "unphysical"):
            self.package.run(
                self.package.example("n2_riemann"), set={"time.cfl": 20, "numerics.flux": "double"}
            )
        self.assertEqual(self.package.check(CONTACT)["cells"], 150)

    def test_ctrl_c_leaves_a_checkpoint(self):
        def interrupt():
            while not (self.folder / "long/fields_000000.h5").exists():
                time.sleep(0.01)
            signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)

        self.addCleanup(
            signal.signal, signal.SIGINT, signal.signal(signal.SIGINT, signal.default_int_handler)
        )
        threading.Thread(target=interrupt, daemon=True).start()
        with self.assertRaises(KeyboardInterrupt):
            self.package.run(CONTACT, "long", {"time.end": 10})
        stopped = self.package.open("long").summary
        self.assertEqual(stopped["status"], "stopped")
        steps = stopped["steps"] + 2
        run = self.package.run(CONTACT, set={"time.end": 10, "time.steps": steps}, restart="long")
        self.assertEqual(run.summary["steps"], steps)

    def test_properties_of_arrays_are_the_commands(self):
        random = np.random.default_rng(7)
        T, p, fuel = (
            random.uniform(160, 2000, (3, 1)),
            random.uniform(6e6, 2e7, 2),
            random.random(2),
        )
        found = self.package.props(T, p, {"H2": fuel, "O2": 1 - fuel})
        for i, j in np.ndindex(3, 2):
            words = ["--T", T[i, 0], "--p", p[j], "--Y", f"H2:{fuel[j]},O2:{1 - fuel[j]}", "--json"]
            expected = json.loads(self.cryoflame("props", *words).stdout)
            self.assertEqual({name: each[i, j] for name, each in found.items()}, expected)
        oxygen = self.package.props(T=100, p="100 bar", X={"O2": 1})["rho"]
        self.assertAlmostEqual(oxygen / 1116.4, 1, delta=0.005)  # CoolProp's
        for bad in (
            {"T": [100, -1]},
            {"p": np.nan},
            {"Y": {"O2": 0.5}},
            {"Y": {"Xe": 1}},
            {"Y": None},
        ):
            with self.assertRaises(ValueError):
                self.package.props(**{"T": 100, "p": 1e7, "Y": {"O2": 1}, **bad})

    def test_a_table_holds_its_flamelets(self):
        table = self.package.table(FLAME, set={"table.points": {"z": 40, "variance": 2, "c": 8}})
        flamelet = self.package.flamelet(FLAME, chi_st=1000)
        self.assertAlmostEqual(float(flamelet["T"].max() / table["T0"].max()), 1, delta=0.02)
        np.testing.assert_allclose(table["Y_H2"].sel(Z=1), 1)
        self.assertEqual(flamelet["cp"].attrs["units"], "J/(kg K)")

    def test_a_sweep_gives_a_table_and_a_page(self):
        study = self.package.sweep(
            CONTACT, {"parameters.speed": np.array([20.0, 30.0])}, set={"time.steps": 2}
        )
        table = study.table()
        self.assertEqual(list(table.index), [20, 30])
        self.assertEqual(table.loc[30, "time"], study[1].summary["time"])
        np.testing.assert_allclose(study[0].fields()["u"], 20, rtol=1e-3)
        self.assertIn("2 of 2 cases finished", self.package.open(study.folder).report().read_text())


class InstallTest(ProgramTest):
    folder_prefix = "cryoflame_"

    def output_of(self, *words):
        result = subprocess.run(words, cwd=self.folder, capture_output=True, text=True, check=False)
        self.assertEqual(result.returncode, 0, result.stdout + result.stderr)
        return result.stdout

    def test_missing_libraries_are_named_as_packages(self):
        hidden = [f"-DCMAKE_DISABLE_FIND_PACKAGE_{name}=ON" for name in ("HDF5", "yaml-cpp")]
        words = [os.environ["CMAKE"], "-GNinja", "-S", TOP, "-B", self.folder, *hidden]
        said = subprocess.run(words, capture_output=True, text=True, check=False).stderr
        self.assertIn("sudo apt install libhdf5-openmpi-dev libyaml-cpp-dev\n", said)

    @long_check
    def test_long_pip_installs_from_git_and_the_recess_study_runs(self):
        """It takes the last commit, and the lines of the README and the manual as they are."""
        self.output_of(sys.executable, "-m", "venv", "venv")
        self.output_of("venv/bin/pip", "wheel", "--no-deps", f"git+{TOP.as_uri()}")
        self.output_of(
            "venv/bin/pip", "install", *self.folder.glob("*.whl"), "nbconvert", "ipykernel"
        )
        self.output_of("venv/bin/cryoflame", "run", FLAME, "--out", "a", "--set", "time.steps=20")
        self.output_of("venv/bin/cryoflame", "report", "a")
        code = f"import cryoflame; cryoflame.run({str(FLAME)!r}, out='b', set={{'time.steps': 20}})"
        self.output_of("venv/bin/python", "-c", code)
        np.testing.assert_equal(
            last_fields(self.folder / "b"), last_fields(self.run_case(FLAME, time__steps=20))
        )

        (self.folder / "study.ipynb").write_bytes(
            (TOP / "examples/recess_study.ipynb").read_bytes()
        )
        path = f"PATH={self.folder / 'venv/bin'}:{os.environ['PATH']}"
        self.output_of("env", path, "jupyter", "nbconvert", "--execute", "--inplace", "study.ipynb")
        self.assertIn("image/png", (self.folder / "study.ipynb").read_text())
        for page in ("README.md", "docs/python.md"):
            blocks = re.findall(r"```python\n(.*?)```", (TOP / page).read_text(), re.DOTALL)
            self.output_of("venv/bin/python", "-c", "".join(blocks))
        self.assertIn("6 of 6 cases", (self.folder / "results/recess/report.html").read_text())


if __name__ == "__main__":
    unittest.main()
