"""Nozzles, against exact flows, a measurement and NASA's CEA."""

import unittest

import numpy as np
from program import (
    SHARED,
    TEST_CASES,
    ProgramTest,
    columns,
    last_fields,
    long_check,
    reported,
    summary,
)

BACK = TEST_CASES / "back_nozzle.yaml"
MEASURED = SHARED / "data/reference/back_nozzle/back-experiment.data"
METHANE = SHARED / "data/mechanisms/ffcm1-reduced/mechanism.yaml"
INCH = 0.0254
# Each has its ratio of heat capacities and its gas constant.
AIR = (1.4, 288.19)
ARGON = (5 / 3, 8.314462618 / 0.03995)
# Far from the nozzle, as an injector's are.
SMALL_CELLS = "{from: -4 * throat, to: -3.99 * throat, cells: 2}, {to: -3.5 * throat, growth: 1.25}"
BACK_WITH_SMALL_CELLS = f"[{SMALL_CELLS}, {{to: 3.5 * throat, cells: 7 * n}}]"


def isentropic_flow(gas):
    gamma, gas_constant = gas
    choking = (2 / (gamma + 1)) ** (0.5 * (gamma + 1) / (gamma - 1))
    return np.pi * (0.775 * INCH) ** 2 * 5e5 * choking * np.sqrt(gamma / gas_constant / 300)


def discharge_coefficient(gas, bend):
    """Kliegel and Levine's series, for a wall whose radius is so many times the throat's."""
    gamma, e = gas[0], 1 / (1 + bend)
    third = (754 * gamma**2 - 757 * gamma + 3633) / 276480
    return 1 - (gamma + 1) * e**2 * (1 / 96 - (8 * gamma - 27) / 2304 * e + third * e**2)


def flow_out(out):
    chamber = summary(out)["chamber"]
    return chamber["mass_flow"] * (1 - chamber["mass_imbalance"])


def lost_total_pressure(out, gas):
    """At the exit, averaged over the mass flow."""
    exit_cells = {name: field[0, :, -1] for name, field in last_fields(out).items()}
    fluid = exit_cells["solid"] == 0
    rho, u, v, p = (exit_cells[name][fluid] for name in ("rho", "u", "v", "p"))
    gamma = gas[0]
    total = p * (1 + 0.5 * (1 - 1 / gamma) * rho * (u**2 + v**2) / p) ** (gamma / (gamma - 1))
    return 1 - np.average(total, weights=rho * u * (np.arange(len(p)) + 0.5)) / 5e5


class NozzleTest(ProgramTest):
    def errors_of_a_smooth_nozzle(self, cells, **settings):
        """Its wall is a hyperbola, whose radius of curvature is 12 times the throat's radius."""
        out = self.run_case(
            BACK,
            parameters__n=cells,
            fluid__stream__composition="{AR: 1}",
            solids__wall__where="r^2 > throat^2 + x^2 / 12",
            statistics__start="7 ms",
            **settings,
        )
        exact = isentropic_flow(ARGON) * discharge_coefficient(ARGON, 12)
        return (
            reported(f"total pressure lost on {cells}", lost_total_pressure(out, ARGON)),
            reported("error in mass flow", flow_out(out) / exact - 1),
        )

    def test_a_smooth_nozzle_is_isentropic(self):
        coarse, fine = (np.abs(self.errors_of_a_smooth_nozzle(cells)) for cells in (6, 12))
        np.testing.assert_array_less(fine, [0.015, 0.01])
        np.testing.assert_array_less(fine, coarse)

    def assert_longer_steps_than_sounds(self):
        """The start's shock makes the first steps explicit."""
        found = summary(self.folder / "out")
        explicit = columns(self.folder / "out/history.csv")["dt"][1]
        self.assertGreater(reported("mean step", found["time"] / found["steps"] / explicit), 2)
        self.assertLess(found["steps_repeated"], 0.01 * found["steps"])

    def test_small_cells_upstream_do_not_hold_a_nozzle_to_sounds_step(self):
        errors = np.abs(self.errors_of_a_smooth_nozzle(12, mesh__x=BACK_WITH_SMALL_CELLS))
        np.testing.assert_array_less(errors, [0.015, 0.01])
        self.assert_longer_steps_than_sounds()

    @unittest.skipUnless(MEASURED.exists(), f"{MEASURED} is absent")
    def test_backs_nozzle_has_its_measured_wall_pressure(self):
        self.assert_as_back_measured(0.03)
        self.assert_as_back_measured(0.04, mesh__x=BACK_WITH_SMALL_CELLS)
        self.assert_longer_steps_than_sounds()

    def assert_as_back_measured(self, within, **settings):
        out = self.run_case(BACK, **settings)
        wall = columns(out / "walls/wall.csv")
        inches, measured = np.loadtxt(MEASURED).T
        found = np.interp(inches * INCH, wall["x"], wall["p"]) / 5e5
        self.assertLess(reported("error in p over total", np.abs(found - measured).max()), within)
        self.assertLess(reported("total pressure lost", lost_total_pressure(out, AIR)), 0.015)
        share = reported("mass flow over 1D's", flow_out(out) / isentropic_flow(AIR))
        self.assertAlmostEqual(share, discharge_coefficient(AIR, 2), delta=0.002)

    def assert_as_cea(self, **settings):
        chamber = summary(self.run_case(TEST_CASES / "cea_nozzle.yaml", **settings))["chamber"]
        self.assertAlmostEqual(chamber["exit_area"] / chamber["throat_area"], 25, delta=0.01)
        self.assertAlmostEqual(chamber["mixture_ratio"], 5.55157, places=8)
        self.assertAlmostEqual(reported("c*", chamber["c_star"]) / 2332.3, 1, delta=0.01)
        # Of CEA's impulse, only the momentum diverges: 0.20491 bar acts on 25 throats.
        pressing = 25 * 0.20491 / 53.3172 * 2332.3
        divergence = 0.5 * (1 + np.cos(np.radians(15)))
        expected = reported("CEA in a cone", pressing + divergence * (4348.5 - pressing))
        found = reported("vacuum impulse", 9.80665 * chamber["vacuum_specific_impulse"])
        self.assertAlmostEqual(found / expected, 1, delta=0.02)

    def test_burnt_gas_expands_as_in_cea(self):
        self.assert_as_cea()

    def test_burnt_gas_expands_as_in_cea_in_substeps(self):
        cone = "{to: length, cells: 6 * n, growth: 4^(1 / (6 * n))}"
        self.assert_as_cea(mesh__x=f"[{SMALL_CELLS}, {{to: 2 * throat, cells: 5.5 * n}}, {cone}]")
        self.assert_longer_steps_than_sounds()

    def assert_premixed_c_star(self, cea, **settings):
        """`cea` is from version 3.3 of NASA's program, for an infinite chamber in equilibrium."""
        found = summary(self.run_case(TEST_CASES / "premixed_nozzle.yaml", **settings))
        self.assertAlmostEqual(reported("c*", found["chamber"]["c_star"]) / cea, 1, delta=0.01)
        self.assertAlmostEqual(found["chamber"]["c_star_efficiency"], 1, delta=0.01)
        self.assertEqual(found["warnings"], [])

    def test_hydrogen_has_ceas_c_star_with_no_option(self):
        self.assert_premixed_c_star(2515.5)

    @unittest.skipUnless(METHANE.exists(), "the shared mechanisms are absent")
    def test_methane_has_ceas_c_star_with_no_option(self):
        self.assert_premixed_c_star(
            1876.9,
            fluid__mechanism=METHANE,
            fluid__fuel__composition="{CH4: 1}",
            parameters__P="40 bar",
            parameters__ratio=3.2,
            parameters__mass_flow=0.167,
        )

    @long_check
    def test_long_finer_meshes(self):
        self.assertLess(abs(self.errors_of_a_smooth_nozzle(24)[0]), 0.001)
        self.assert_as_cea(parameters__n=12)


if __name__ == "__main__":
    unittest.main()
