"""A chamber's figures, and runs that stop when they are steady."""

import re
import unittest

import numpy as np
from program import CASES, TEST_CASES, ProgramTest, columns, long_check, reported, summary

NOZZLE = TEST_CASES / "back_nozzle.yaml"


class ChamberTest(ProgramTest):
    def test_a_run_stops_when_its_figures_are_steady_and_they_are_the_ideal_ones(self):
        settings = {
            "parameters__n": 6,
            "boundaries__x_min": "{type: inflow, mass_flow: 1.4, T: 300}",
            "time": "{end: 1, steady: {window: 2 ms, tolerance: 1e-3}}",
            "time__steady__figures": "[chamber.pressure]",
            "statistics": "null",
        }
        result = summary(self.run_case(NOZZLE, **settings))
        self.assertEqual((result["status"], result["reason"]), ("finished", "steady figures"))
        self.assertLess(result["time"], 0.03)
        self.assertEqual(result["warnings"], [])
        chamber = result["chamber"]
        self.assertAlmostEqual(chamber["mass_flow"], 1.4)
        self.assertAlmostEqual(chamber["throat_area"] / (np.pi * 0.019685**2), 1, delta=1e-3)
        ideal = np.sqrt(288.19 * 301.2 / 1.4) * 1.2**3  # 300 K at Mach 0.14
        self.assertAlmostEqual(chamber["ideal_c_star"] / ideal, 1, delta=1e-3)
        self.assertAlmostEqual(chamber["c_star"] / ideal, 1, delta=0.01)

        # The thrust is also what pushes on everything but the exit.
        pushes = [
            load["force"][0] for name, load in result["boundaries"].items() if name != "x_max"
        ]
        self.assertAlmostEqual(-sum(pushes) / chamber["vacuum_thrust"], 1, delta=0.005)
        self.assertAlmostEqual(
            chamber["vacuum_thrust"] - chamber["thrust"], 1e4 * chamber["exit_area"]
        )
        self.assertAlmostEqual(chamber["specific_impulse"], chamber["thrust"] / 1.4 / 9.80665)

        early = summary(self.run_case(NOZZLE, **settings, time__end=2e-4, mesh__walls="stepped"))
        for words in ("before the figures", "not those of a steady flow", "`mesh.walls: cut`"):
            self.assertIn(words, " ".join(early["warnings"]))

    def test_what_a_chamber_cannot_be_is_refused(self):
        for cause, settings in {
            "meets no throat": {"solids": "null"},
            "needs an inflow, and an outlet": {"boundaries__x_max": "slip_wall"},
            "chamber.pressure": {"time__steady": "{figures: [chamber.presure], window: 1}"},
            "takes no `u`": {"boundaries__x_min__u": 3},
            "check its `unit`": {"solids__wall": "{contour: [[10, 40], [50, 20], [90, 30]]}"},
        }.items():
            self.assert_refused(cause, "check", NOZZLE, parameters__n=6, **settings)

    def test_the_chamber_page_runs(self):
        page = (CASES.parent / "docs/chamber.md").read_text()
        contour, nozzle = (
            re.search(f"```{kind}\n(.*?)```", page, re.DOTALL) for kind in ("csv", "yaml")
        )
        (self.folder / "nozzle.csv").write_text(contour[1])
        self.cryoflame("init", "chamber", "--example", "lox_gh2_chamber")
        case = self.folder / "chamber.yaml"
        case.write_text(re.sub(r"solids:\n(  .*\n)+", nozzle[1], case.read_text()))
        out = self.run_case(case, time__steps=30)
        self.assertAlmostEqual(summary(out)["chamber"]["mixture_ratio"], 5, delta=1e-14)
        wall = columns(out / "walls/y_max.csv")
        self.assertEqual(set(wall["T"].round(6)), {700})
        self.assertGreater(wall["wall_heat_flux"][-1], 1e6)
        self.cryoflame("plot", out / "walls", "--out", "walls.png")

    def assert_steady_and_balanced(self, case, **settings):
        out = self.run_case(CASES / case, **settings)
        result, history = summary(out), columns(out / "history.csv")
        for name, value in result["chamber"].items():
            reported(name, value)
        self.assertEqual(result["reason"], "steady figures")
        self.assertEqual(result["warnings"], [])
        # A mean can be steady through bursts of pressure.
        bursts = history["p_max"][history["time"] >= result["chamber"]["averaged_from"]].max()
        self.assertLess(reported("highest p", bursts), 2 * result["chamber"]["pressure"])
        self.assertLess(abs(result["chamber"]["mass_imbalance"]), 0.01)
        self.assertLess(abs(result["chamber"]["heat_imbalance"]), 0.01)

    @long_check
    def test_long_the_hydrogen_chamber_becomes_steady(self):
        self.assert_steady_and_balanced("lox_gh2_chamber.yaml")

    @long_check
    def test_long_the_methane_chamber_becomes_steady(self):
        self.assert_steady_and_balanced("tum_chamber.yaml")


if __name__ == "__main__":
    unittest.main()
