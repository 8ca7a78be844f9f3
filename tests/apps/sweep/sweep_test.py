"""cryoflame sweep."""

import csv
import json
import math
import os
import signal
import subprocess
import sys
import time
import unittest
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1]))
from program import CASES, CONTACT, ProgramTest, command, summary

PIPE = CASES / "heated_pipe.yaml"
SHORT = {"time__steps": 3}
# Its walls' heat flux peaks at the last cell's centre, so the error is exactly of order `power`.
HEATED = """
parameters: {n: 8, power: 2}
fluid: {mechanism: burke2012, pressure: 50 bar, stream: {composition: {N2: 1}, temperature: 300 K}}
mesh: {x: {from: 0, to: 1, cells: n}, y: {from: 0, to: 1, cells: n}}
boundaries:
  x: slip_wall
  y_min: slip_wall
  y_max: {type: no_slip_wall, heat_flux: -1000 + 500 * (1 - x)^power}
initial: {p: 50 bar, T: 300 K}
time: {steps: 1}
"""


def rows_of(path):
    with path.open(newline="") as file:
        return list(csv.DictReader(file))


class SweepTest(ProgramTest):
    def sweep(self, case, *words, out="study", **options):
        self.cryoflame("sweep", case, "--out", out, *words, **options)
        return rows_of(self.folder / out / "sweep.csv")

    def test_a_grid_has_each_runs_own_figures_and_runs_only_what_is_missing(self):
        grid = ["--vary", "parameters.length=50 cm, 2000mm", "--vary", "numerics.flux=double"]
        rows = self.sweep(CONTACT, *grid, **SHORT)
        self.assertEqual([row["parameters.length"] for row in rows], ["0.5", "2"])
        alone = summary(
            self.run_case(CONTACT, parameters__length=2, numerics__flux="double", **SHORT)
        )
        for name in ("time", "T_max", "energy_error", "steps"):
            self.assertEqual(float(rows[1][name]), alone[name], name)

        logs = [self.folder / "study" / row["run"] / "run.log" for row in rows]
        written = [log.stat().st_mtime_ns for log in logs]
        grid[3] += ",conservative"
        more = self.sweep(CONTACT, *grid, **SHORT)
        self.assertEqual([more[0], more[2]], rows)
        self.assertEqual([row["status"] for row in more], ["finished"] * 4)
        self.assertEqual([log.stat().st_mtime_ns for log in logs], written)

    def test_a_case_whose_file_was_edited_is_run_anew(self):
        (self.folder / "case.yaml").write_text(HEATED + "solids: {wall: {contour: wall.csv}}")
        cells = []
        for radius in (0.5, 0.75):
            (self.folder / "wall.csv").write_text(f"x,r\n0,{radius}\n1,{radius}\n")
            cells += [self.sweep("case.yaml", "--vary", "time.cfl=0.5")[0]["fluid_cells"]]
        self.assertEqual(cells, ["32", "48"])

    def test_a_bad_case_stops_all_and_a_failed_one_is_a_row(self):
        for varied, cause in [
            ("parameters.cells=20,-3", "with parameters.cells=-3"),
            ("initial.T=300,-5", "with initial.T=-5"),
            ("parameters.length=2,4,6 mm", "give each its unit"),
            ("parameters.lenght=1,2", "did you mean `length`"),
            ("time.cfl=0.5,0.5", "listed twice"),
            ("time.cfl=0.5,", "a value is empty"),
        ]:
            self.assert_refused(cause, "sweep", CONTACT, "--vary", varied, **SHORT)
        self.assertEqual(list(self.folder.rglob("*.h5")), [])
        rows = self.sweep(
            CASES / "n2_riemann.yaml",
            "--vary",
            "time.cfl=20,0.5",
            status=1,
            numerics__flux="double",
            time__steps=20,
        )
        self.assertEqual([row["status"] for row in rows], ["failed", "finished"])
        self.assertIn("unphysical", rows[0]["cause"])
        self.assertEqual((rows[0]["T_max"], rows[1]["cause"]), ("", ""))

    def test_rows_are_read_however_they_were_saved(self):
        tables = []
        for text, encoding in [
            ('parameters.length,initial.T\n0.5 mm,"max(200, 300 * x)"\n2 mm,250\n', "ascii"),
            (
                "parameters.length [mm];initial.T;\r\n0,5;max(200, 300 * x);\r\n2;250;\r\n;;\r\n",
                "utf-8-sig",
            ),
            ("parameters.length (mm)\t\tinitial.T\n0.5\t\tmax(200, 300 * x)\n2\t\t250", "utf-16"),
        ]:
            (self.folder / "rows.csv").write_bytes(text.encode(encoding))
            tables.append(self.sweep(CONTACT, "--rows", "rows.csv", **SHORT))
        self.assertEqual([row["parameters.length"] for row in tables[0]], ["0.0005", "0.002"])
        self.assertEqual(tables[1:], tables[:1] * 2)
        for text, cause in [
            ("initial.p;time.cfl\n1,500;1\n", "rows.csv:2: the comma"),
            ("initial.p,time.cfl\n\n1\n", "rows.csv:3: it has 1 cells"),
            ("time.cfl;initial.T\n0,5;1.300\n", "rows.csv:2: `1.300` has a `.` where other"),
            ("1,2\n3,4\n", "rows.csv:1: `1` is not a key"),
        ]:
            (self.folder / "rows.csv").write_text(text)
            self.assert_refused(cause, "sweep", CONTACT, "--rows", "rows.csv")

    def test_the_observed_order_and_the_limit_are_the_exact_ones(self):
        (self.folder / "case.yaml").write_text(HEATED)
        self.sweep("case.yaml", "--vary", "parameters.n=6,16,8", "--vary", "parameters.power=1,2.5")
        found = [
            row
            for row in rows_of(self.folder / "study/convergence.csv")
            if row["figure"] == "peak_wall_heat_flux"
        ]
        self.assertEqual([row["refined_by"] for row in found], ["parameters.n"] * 2)
        for row in found:
            power = float(row["parameters.power"])
            error = 500 * (0.5 / 16) ** power
            self.assertAlmostEqual(float(row["order"]), power, places=6)
            self.assertAlmostEqual(float(row["extrapolated"]), 1000, places=6)
            self.assertTrue(
                math.isclose(float(row["gci"]), 1.25 * error / (1000 - error), rel_tol=1e-6)
            )

    def test_a_key_that_changes_the_flow_with_the_mesh_is_no_refinement(self):
        rows = self.sweep(PIPE, "--vary", "parameters.Re=1e4,1e6", time__steps=1)
        self.assertGreater(int(rows[1]["cells"]), 1.5 * int(rows[0]["cells"]))
        self.assertFalse((self.folder / "study/convergence.csv").exists())

    def test_a_steady_case_starts_from_its_neighbour_only_on_the_same_geometry(self):
        varied = [
            "--vary",
            "parameters.wall=50,40",
            "--vary",
            "boundaries.y_max.heat_flux=500,900,850",
        ]
        warm = self.sweep(PIPE, *varied, "--jobs", "1", boundaries__y_max__wall_model="true")
        runs = [row["run"] for row in warm]
        self.assertEqual([row["started_from"] for row in warm], ["", *runs[:2], "", *runs[3:5]])
        cold = summary(
            self.run_case(
                PIPE,
                parameters__wall=50,
                boundaries__y_max__heat_flux=850,
                boundaries__y_max__wall_model="true",
            )
        )
        self.assertLess(int(warm[2]["steps"]), cold["steps"])
        self.assertAlmostEqual(
            (float(warm[2]["T_max"]) - 300) / (cold["T_max"] - 300), 1, delta=0.01
        )

    def test_one_that_is_killed_or_stopped_goes_on_to_the_same_table(self):
        studies = [
            [CONTACT, "--vary", "parameters.speed=50,60,70", "--set", "time={steps: 1500}"],
            [
                PIPE,
                "--vary",
                "boundaries.y_max.heat_flux=100,200,300",
                "--set",
                "parameters.wall=20",
            ],
        ]
        for number, words in enumerate(studies):
            whole, out = self.folder / f"whole{number}", self.folder / f"parts{number}"
            self.sweep(*words, "--jobs", "2", out=whole)
            for begun, how in [(1, signal.SIGINT), (3, signal.SIGKILL)]:
                process = subprocess.Popen(
                    command("sweep", *words, "--jobs", "2", "--out", out), stdout=subprocess.DEVNULL
                )
                self.addCleanup(process.kill)
                while len(list(out.glob("runs/*/history.csv"))) < begun:
                    self.assertIsNone(process.poll())
                    time.sleep(0.002)
                process.send_signal(how)
                self.assertEqual(process.wait(), 0 if how == signal.SIGINT else -how)
            self.sweep(*words, "--jobs", "2", out=out)
            self.assertEqual((out / "sweep.csv").read_text(), (whole / "sweep.csv").read_text())

    def test_the_tasks_of_a_job_array_make_the_table(self):
        varied = ["--vary", "initial.T=200,'x > 0.5 ? 200 : 300'", "--out", "it's $HOME"]
        script = self.cryoflame("sweep", CONTACT, *varied, "--slurm", **SHORT).stdout
        self.assertIn("#SBATCH --array=1-2\n", script)
        for task in "21":
            environment = {**os.environ, "SLURM_ARRAY_TASK_ID": task}
            subprocess.run(["sh", "-c", script], env=environment, check=True, capture_output=True)
        rows = rows_of(self.folder / "it's $HOME/sweep.csv")
        self.assertEqual([round(float(row["T_max"]), -2) for row in rows], [200, 300])

    def test_check_gives_as_json_what_the_run_then_does(self):
        box = ["check", CASES / "coaxial_les.yaml", "--json", "--no-trial", "--plot", "mesh.png"]
        found = json.loads(
            self.cryoflame(*box, table="{points: {z: 24, variance: 2, c: 8}}").stdout
        )
        self.assertEqual((math.prod(found["shape"]), found["mixture_ratio"]), (found["cells"], 5))
        self.assertTrue((self.folder / "mesh.png").exists())
        explicit = {"numerics__flux": "double", "time__end": "1 ms"}
        found = json.loads(self.cryoflame("check", CONTACT, "--json", **explicit).stdout)
        self.assertAlmostEqual(
            found["steps"] / summary(self.run_case(CONTACT, **explicit))["steps"], 1, delta=0.05
        )


if __name__ == "__main__":
    unittest.main()
