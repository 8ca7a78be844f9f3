"""Any ordinary case runs, conserves, and keeps its bounds."""

import json
import unittest

from program import ProgramTest, columns, last_fields, long_check, summary
from random_cases import random_case

OPENS_A_VACUUM = 1102  # behind its body, the pressure falls to 0.003 Pa


class RandomTest(ProgramTest):
    def check(self, seed):
        case, ranks, cold, warm = random_case(seed)
        (self.folder / "case.yaml").write_text(json.dumps(case))
        out = self.run_case("case.yaml", ranks=ranks)
        run, history = summary(out), columns(out / "history.csv")
        # The errors are over what it starts with, which may be a near vacuum.
        filling = history["mass"].max() / history["mass"][0]
        self.assertLess(max(run["mass_error"], run["energy_error"]), 1e-11 * filling)
        self.assertGreater(run["p_min"], 0)
        self.assertLess(abs(last_fields(out)["Z"] - 0.5).max(), 0.5 + 1e-6)

        # What the swing of its pressure gives a gas, with or without a shock.
        ratio = max(run["p_max"], 1e5 * float(case["fluid"]["pressure"].split()[0])) / run["p_min"]
        hottest = 4200 if "ignition" in case else 1.03 * warm * max(ratio**0.3, ratio / 5)
        self.assertLess(run["T_max"], hottest)
        self.assertGreater(run["T_min"], 0.85 * cold / ratio**0.3)  # mixing cools the oxygen

    def check_all(self, seeds):
        for seed in seeds:
            with self.subTest(seed=seed):
                self.check(seed)

    def test_a_few_cases(self):
        self.check_all(range(5, 11))

    def test_cases_that_try_the_bounds(self):
        # Every cell boils; a reservoir's mixture flashes; Z is scarce beside a failed cell, in a
        # cut cell's diffusion, and in what returns through an outlet; a fast jet meets a wall.
        self.check_all([1000, 1199, 1115, 1104, 1070, 1093, 2018])

    @long_check
    def test_long_hundreds_of_cases(self):
        self.check_all(seed for seed in range(1000, 1200) if seed != OPENS_A_VACUUM)

    @long_check
    def test_long_a_true_vacuum_stops_the_run_and_is_named(self):
        (self.folder / "case.yaml").write_text(json.dumps(random_case(OPENS_A_VACUUM)[0]))
        errors = self.cryoflame("run", "case.yaml", status=1).stderr
        self.assertRegex(errors, "cannot advance.* at x = .* vacuum")


if __name__ == "__main__":
    unittest.main()
