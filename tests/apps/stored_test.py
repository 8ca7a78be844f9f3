"""A stored table or checkpoint goes on with the fluid that made it, or says which keys to set."""

import shutil
import unittest

from program import CASES, CONTACT, ProgramTest, last_fields

FIXTURES = CASES.parent / "tests/fixtures"
SHIFTED = FIXTURES / "version_3_shifted"
FIRST_SCHEME = {"numerics__flux": "double"}  # a table does not record it


class EarlierFormatsTest(ProgramTest):
    def go_on(self, old, *words, **options):
        return self.cryoflame("run", old / "case.yaml", *words, **options).stderr

    def test_a_checkpoint_keeps_the_defaults_of_its_time_through_two_restarts(self):
        for name, keys in {
            "version_3_nozzle": [
                "volume_translation=false",
                "heat_loss=false",
                "walls=stepped",
                "flux=double",
                "diffusion=heun",
            ],
            "version_3_shifted": ["volume_translation=constant", "conductivity=one-fluid"],
        }.items():
            old = FIXTURES / name
            first = self.go_on(old, "--restart", old, "--out", name, time__steps=7, ranks=2)
            second = self.go_on(old, "--restart", name, time__steps=10)
            for key in keys:
                self.assertIn(key, first)
                self.assertIn(key, second)
            self.assert_same_fields(old, self.folder / name, 1e-6, ["rho", "u", "p", "T", "Z"])

    def test_the_first_recorded_fluid_goes_on_as_it_was(self):
        old = FIXTURES / "version_4"
        errors = self.go_on(old, "--restart", old, "--out", "out", time__steps=10)
        self.assertIn("made with: `numerics.flux=double`, `numerics.diffusion=heun`.", errors)
        # The stored fields took their last five steps with cut walls that damped sound more.
        self.assert_same_fields(old, self.folder / "out", 3e-3, ["rho", "T", "Z"])

    def test_a_table_keeps_its_constant_shift(self):
        errors = self.go_on(
            SHIFTED, "--out", "out", table__file="table.h5", time__steps=10, **FIRST_SCHEME
        )
        self.assertIn("fluid.volume_translation=constant", errors)
        # The stored fields had the one-fluid conductivity, which such a table does not record.
        self.assert_same_fields(SHIFTED, self.folder / "out", 1e-5, ["rho", "Z"])

    def test_a_liquid_keeps_its_estimated_constants(self):
        old = FIXTURES / "data_version_1"
        errors = self.go_on(old, "--restart", old, "--out", "checkpoint", time__steps=7)
        self.assertIn("fluid.critical.H2O2=", errors)
        self.assertIn("taken to be this case's", errors)
        self.go_on(old, "--restart", "checkpoint")
        self.go_on(old, "--out", "table", table__file="table.h5", **FIRST_SCHEME)
        for kind in ("checkpoint", "table"):
            # The stored fields took their ten steps with power laws and a linear gamma.
            self.assert_same_fields(old, self.folder / kind, 1e-4, ["rho", "Z"])

    def test_another_stream_is_refused_with_the_key_to_set(self):
        cause = "set `fluid.oxidizer: {composition: {O2: 1}, temperature: 100}`"
        other = {"fluid__oxidizer__temperature": 90}
        case = SHIFTED / "case.yaml"
        self.assert_refused(cause, "run", case, "--restart", SHIFTED, "--out", "out", **other)
        self.assert_refused(cause, "check", case, table__file="table.h5", **other)


class PresentFormatsTest(ProgramTest):
    def setUp(self):
        super().setUp()
        self.plain = {"fluid__volume_translation": "false", "fluid__diffusivities": "power-law"}
        self.cryoflame("run", CONTACT, "--out", "out", time__steps=4, **self.plain)

    def test_models_that_the_case_leaves_open_are_the_checkpoints(self):
        errors = self.cryoflame("run", CONTACT, "--restart", "out", time__steps=8).stderr
        self.assertIn("`fluid.diffusivities=power-law`, `fluid.volume_translation=false`", errors)
        self.cryoflame("run", CONTACT, "--out", "whole", time__steps=8, **self.plain)
        self.assert_same_fields(self.folder / "whole", self.folder / "out")

    def test_another_fluid_is_refused(self):
        for change, cause in [
            ({"fluid__volume_translation": "true"}, "set `fluid.volume_translation: false`"),
            ({"fluid__pressure": "60 bar"}, "set `fluid.pressure: 5000000`"),
            ({"fluid__critical__N2__temperature": 127}, "`fluid.critical`"),
        ]:
            self.assert_refused(cause, "run", CONTACT, "--restart", "out", ranks=2, **change)

    def test_a_table_brings_its_models(self):
        shutil.copy(CONTACT, self.folder / "case.yaml")
        self.cryoflame("table", "case.yaml", "--out", "table.h5", **self.plain)
        self.cryoflame("run", "case.yaml", "--out", "new", table__file="table.h5", time__steps=4)
        found, expected = (last_fields(self.folder / name)["rho"].max() for name in ("new", "out"))
        self.assertAlmostEqual(found / expected, 1, places=6)


if __name__ == "__main__":
    unittest.main()
