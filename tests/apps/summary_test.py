"""That a run's means, warnings and forecast describe its result, however it was stopped."""

import re
import unittest

import numpy as np
from program import FLAME, TEST_CASES, ProgramTest, columns, reported, summary

NOZZLE = TEST_CASES / "back_nozzle.yaml"
PULSING = {
    "parameters__n": 6,
    "boundaries__x_min": "{type: inflow, T: 300, non_reflecting: true}",
    "boundaries__x_min__mass_flow": "1.4 + 0.3 * sin(t / 1e-4)",
    "statistics": "null",
    "chamber__window": "1.5 ms",
    "history": "{steps: 70}",
}
SMALL_TABLE = {"table__points": "{z: 20, variance: 2, c: 10}"}
TIMING = {"stepping_seconds", "cell_steps_per_second", "ranks"}


def tube(state, inflow="T: 150, Z: 1, u: 50", **more):
    """One of 1 cm, with the flame's propellants."""
    return {
        "mesh": "{x: {from: 0, to: 0.01, cells: 24}}",
        **SMALL_TABLE,
        "solids": "null",
        "ignition": "null",
        "output": "null",
        "numerics": "{sound: explicit}",
        "flow": "{viscous: false}",
        "initial": f"{{p: 1e7, {state}}}",
        "boundaries": f"{{x_min: {{type: inflow, {inflow}}}}}",
        "boundaries__x_max": "{type: outlet, non_reflecting: true}",
    } | more


class SummaryTest(ProgramTest):
    def result(self, case, *arguments, **settings):
        self.cryoflame("run", case, *arguments, **settings)
        found = summary(self.folder / arguments[-1])
        return {key: value for key, value in found.items() if key not in TIMING}

    def test_a_restart_with_colder_streams_does_not_warn_of_the_earlier_ones(self):
        for T, steps, words in ((900, 300, ["--out"]), (150, 600, ["--restart"])):
            case = tube("T: 150, Z: 1, u: 300", f"T: {T}, Z: 1, u: 300", fluid__reacting="false")
            result = self.result(FLAME, *words, "out", time=f"{{steps: {steps}}}", **case)
            self.assertGreater(result["T_max"], 890)
            self.assertNotIn("cannot give", "".join(result["warnings"]))

    def test_a_restart_changes_no_mean(self):
        whole = self.result(NOZZLE, "--out", "whole", time="{steps: 933}", **PULSING)
        self.assertAlmostEqual(whole["time"] - whole["chamber"]["averaged_from"], 1.5e-3)
        self.result(NOZZLE, "--out", "parts", time="{steps: 801}", **PULSING)
        for ranks in (1, 2):  # the second has no step to take
            again = self.result(
                NOZZLE, "--restart", "parts", time="{steps: 933}", ranks=ranks, **PULSING
            )
            self.assertEqual(again["chamber"], whole["chamber"])
            self.assertEqual(again["warnings"], whole["warnings"])

    def test_a_chambers_means_do_not_need_a_history(self):
        sparse = PULSING | {"history": "{interval: 1}", "time": "{end: 2 ms}"}
        exact = 1.4 + 0.3 * (np.cos(5) - np.cos(20)) / 15
        sparse["boundaries__x_min__non_reflecting"] = "false"
        found = self.result(NOZZLE, "--out", "out", **sparse)["chamber"]["mass_flow"]
        self.assertAlmostEqual(found, exact, delta=0.01)

    def test_a_new_folders_history_starts_with_the_old_ones_last_row(self):
        coarse = {"parameters__cells_per_lip": 4, "solids__lip__T": 300} | SMALL_TABLE
        self.result(FLAME, "--out", "old", time__steps=25, **coarse)
        self.result(FLAME, "--restart", "old", "--out", "new", time__steps=26, ranks=2, **coarse)
        old, new = (columns(self.folder / name / "history.csv") for name in ("old", "new"))
        for name in old.dtype.names:
            np.testing.assert_allclose(new[name][0], old[name][-1], 1e-6, 1e-10, err_msg=name)

    def test_a_run_is_steady_after_three_windows_whatever_its_history_and_restarts(self):
        def run(*arguments, window=4e-6, **more):
            time = f"{{end: 1 ms, steady: {{figures: [x_max.mass_flow], window: {window}}}}}"
            uniform = tube("T: 150, Z: 1, u: 50", time=time, history="{steps: 5000}")
            return self.result(FLAME, *arguments, **uniform | more)

        whole = run("--out", "whole")
        step = whole["time"] / whole["steps"]
        self.assertEqual(whole["reason"], "steady figures")
        self.assertAlmostEqual(whole["time"], 12e-6 + step / 2, delta=step)
        run("--out", "parts", time__steps=30)
        self.assertEqual(run("--restart", "parts")["steps"], whole["steps"])
        self.assertEqual(run("--restart", "parts")["steps"], whole["steps"])
        other = run("--restart", "parts", boundaries__x_min__u=50.001)
        self.assertAlmostEqual(other["steps"], 2 * whole["steps"], delta=1)
        self.assertLess(run("--out", "brief", window=step / 10)["steps"], 6)

    def test_the_summary_says_whether_the_flame_burns(self):
        half = "T: 300, Z: 'x < 0.005 ? 1 : 0.2', u: 200"
        for state, cause, ignition, end in (
            ("never lit", "met no mixture that burns", "{where: x < 0.003}", 2e-6),
            ("never lit", "after the run's end", "{time: 1}", 2e-6),
            ("never lit", "has no `ignition`", "null", 2e-6),
            ("burning", None, "{where: x > 0.007}", 2e-6),
            ("went out", "nothing holds it", "{where: x > 0.007}", 1e-4),
        ):
            case = tube(half, "T: 300, Z: 1, u: 200", ignition=ignition, time=f"{{end: {end}}}")
            result = summary(self.run_case(FLAME, **case))
            self.assertEqual(result["flame"], state)
            said = [text for text in result["warnings"] if text.startswith("the flame")]
            self.assertEqual([cause in text for text in said], [True] if cause else [])

    def test_a_warning_lasts_while_its_fluid_is_in_the_results(self):
        # A slug of liquid oxygen, which the mesh does not resolve, is washed out by hydrogen.
        slug = "T: 'abs(x - 0.005) < 0.001 ? 100 : 300', Z: 'abs(x - 0.005) > 0.001', u: 300"
        case = tube(slug, "T: 300, Z: 1, u: 300", fluid__reacting="false")
        case["numerics"] = "{flux: double}"

        def warns(*arguments, end, **more):
            result = self.result(FLAME, *arguments, time=f"{{end: {end}}}", **case, **more)
            self.assertGreater(result["energy_error"], 0.02)
            return any("energy error" in text for text in result["warnings"])

        self.assertTrue(warns("--out", "out", end=1.2e-5))
        self.assertTrue(warns("--restart", "out", end=1.3e-5))
        self.assertFalse(warns("--restart", "out", end=3e-4))
        self.assertGreater(summary(self.folder / "out")["warnings_from"], 2e-4)
        self.assertTrue(warns("--out", "averaged", end=3e-4, statistics="{fields: [T]}"))

    def forecast(self, case, **settings):
        """What `check` says sets the step, which must be the run's last."""
        facts = self.cryoflame("check", case, **settings).stdout
        step, limit = re.search(r"time step +about (\S+) s, set by (.*)", facts).groups()
        last = columns(self.run_case(case, **settings) / "history.csv")["dt"][-2]
        self.assertAlmostEqual(reported("over the run's", float(step) / last), 1, delta=0.25)
        return limit

    def test_check_gives_the_step_of_the_developed_flow_and_what_sets_it(self):
        at_rest = {"initial": "{p: 1e5, T: 300}", "boundaries__x_max__p": "0.3 bar"}
        self.assertRegex(
            self.forecast(NOZZLE, parameters__n=6, time__end="3 ms", **at_rest),
            r"sound at x = 0\.0",
        )
        cold = tube("T: 300, Z: 0.2, u: 9", "T: 300, Z: 0.2, u: 9", time="{end: 3e-5}")
        self.assertIn("sound", self.forecast(FLAME, **cold | {"ignition": "{time: 2e-6}"}))
        tiny = {"mesh": "{x: {from: 0, to: 2e-8, cells: 24}}", "flow": "{viscous: true}"}
        self.assertIn("diffusion", self.forecast(FLAME, **cold | tiny | {"time": "{steps: 150}"}))


if __name__ == "__main__":
    unittest.main()
