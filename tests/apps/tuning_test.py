"""`--tune`, which only the builds with a GPU's loops take."""

import os
import unittest

from program import FLAME, TEST_CASES, ProgramTest

ON_GPU_PATH = os.environ.get("CRYOFLAME_GPU_PATH") == "1"
TUNINGS = [
    "registers=96,block=32,tile=5x3,tile=5x3x2,marks=8,levels=3,march=1",
    "block=256, tile=1x1, tile=1x1x1, marks=3, levels=1, march=1000",
]
FLOWS = [
    (FLAME, {"parameters__cells_per_lip": 12}),
    (FLAME, {"parameters__cells_per_lip": 4, "numerics__sound": "explicit"}),
    (TEST_CASES / "every_kernel.yaml", {"numerics__sound": "substeps", "mesh__x__cells": 40}),
]


class TuningTest(ProgramTest):
    def test_a_mistake_is_named(self):
        for text, cause in {
            "register=96": "did you mean `registers`",
            "registers=100": "the choices are 96, 128, 168",
            "block=8": "from 32 to 256",
            "tile=8": "two or three sizes",
            "tile=2x2x2x2": "two or three sizes",
            "tile=16x16": "544 faces",
            "march": "key=value",
        }.items():
            self.assert_refused(cause, "bench", "--tune", text)
        if not ON_GPU_PATH:
            self.assert_refused("this build is for a CPU", "run", FLAME, "--tune", "marks=2")

    if ON_GPU_PATH:

        def test_no_choice_changes_a_flow(self):
            for case, settings in FLOWS:
                usual = self.run_case(case, **settings, time="{steps: 16}")
                for tuning in TUNINGS:
                    words = ["run", case, "--out", "tuned", "--overwrite", "--tune", tuning]
                    self.cryoflame(*words, **settings, time="{steps: 16}")
                    self.assert_same_fields(usual, self.folder / "tuned")


if __name__ == "__main__":
    unittest.main()
