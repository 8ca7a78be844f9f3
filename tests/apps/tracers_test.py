"""A passive tracer's way through a case, its outputs and its restarts."""

import unittest

import numpy as np
from program import CONTACT, ProgramTest, columns, datasets

DUCT = {
    "parameters__cells": 40,
    "flow__tracers": "[dye]",
    "initial": "{p: 5e6, T: 300, u: 50}",
    "boundaries": "{x_min: {type: inflow, T: 300, u: 50, profile: feed.csv}, x_max: outlet}",
    "statistics": "{steps: 1}",
    "probes": "{inlet: {at: [0.05]}}",
}


def newest(folder):
    return datasets(sorted(folder.glob("fields_*.h5"))[-1])


class TracerTest(ProgramTest):
    def setUp(self):
        super().setUp()
        (self.folder / "feed.csv").write_text("t,dye [%]\n0,0\n0.001,80\n")
        self.case = self.folder / "duct.yaml"
        self.case.write_text(CONTACT.read_text())

    def go(self, *words, steps, **changes):
        settings = {**DUCT, "time": f"{{steps: {steps}}}", **changes}
        return self.cryoflame("run", self.case, *words, **settings)

    def test_it_enters_by_a_profile_and_reaches_every_output_across_a_restart(self):
        self.go("--out", "whole", steps=150)
        self.go("--out", "parts", steps=60, ranks=3)
        self.go("--restart", "parts", steps=150)
        whole, parts = self.folder / "whole", self.folder / "parts"
        dye = newest(whole)["dye"].ravel()
        self.assertAlmostEqual(dye[0], 0.8, delta=1e-3)
        self.assertEqual(dye[-1], 0)
        np.testing.assert_allclose(newest(parts)["dye"].ravel(), dye, atol=1e-12)
        mean, other = (datasets(out / "statistics.h5")["dye_mean"] for out in (whole, parts))
        self.assertTrue(0.4 < mean.ravel()[0] < 0.8)
        np.testing.assert_allclose(other, mean, atol=1e-12)
        self.assertAlmostEqual(columns(whole / "probes/inlet.csv")["dye"][-1], 0.8, delta=0.01)
        self.assertIn('Name="dye"', (whole / "fields.xdmf").read_text())

        self.go("--out", "finer", steps=0, parameters__cells=80, initial="{from: whole}")
        self.assertAlmostEqual(newest(self.folder / "finer")["dye"].mean(), dye.mean(), delta=1e-3)

    def test_a_restart_says_which_it_starts_and_which_it_leaves_out(self):
        plain = {"statistics": "{start: 1}", "probes": "{}"}
        self.go("--out", "out", steps=5, **plain)
        (self.folder / "feed.csv").write_text("t,ink\n0,1\n1,1\n")
        said = self.go("--restart", "out", steps=9, flow__tracers="[ink]", **plain).stderr
        self.assertIn("no tracer `ink`, so it starts from zero", said)
        self.assertIn("`tracers/dye`, which is left out", said)
        self.assertGreater(newest(self.folder / "out")["ink"].max(), 0.1)

    def test_what_is_wrong_is_named(self):
        for cause, change in (
            ("`T` could name another field", {"flow__tracers": "[dye, T]"}),
            ("`dye` could name another field", {"flow__tracers": "[dye, dye]"}),
            ("`u_mean` could name another field", {"flow__tracers": "[dye, u_mean]"}),
            ("starts with a letter", {"flow__tracers": "[dye, <b>]"}),
            ("up to 4 tracers", {"flow__tracers": "[dye, a, b, d, e]"}),
            ("did you mean `dye`", {"initial__tracers": "{dyes: 1}"}),
            ("2 is outside 0 to 1", {"initial__tracers": "{dye: 2}"}),
            ("gives this too", {"boundaries__x_min__tracers": "{dye: 1}"}),
        ):
            with self.subTest(cause):
                self.assert_refused(cause, "check", self.case, **{**DUCT, **change})
        self.assert_refused("`flow.tracers`", "check", CONTACT, initial__tracers="{dye: 1}")


if __name__ == "__main__":
    unittest.main()
