"""cryoflame selftest, and what the program makes of its launcher."""

import os
import unittest
from unittest import mock

from program import CONTACT, ProgramTest

# Only the builds that take a GPU's path can be harmed by the test of MPI.
ON_GPU_PATH = os.environ.get("CRYOFLAME_GPU_PATH") == "1"


class SelftestTest(ProgramTest):
    def test_it_passes_on_one_rank_and_reports_the_machine(self):
        report = self.cryoflame("selftest").stdout
        for words in ("Kokkos", "HDF5", "rank 0/1", "; cores ", "skipped", "cell-steps/s"):
            self.assertIn(words, report)
        self.assertEqual(report.count("\nok "), 18)
        self.assertTrue(report.endswith("All checks passed.\n"))
        self.assertEqual(list(self.folder.iterdir()), [])

    def test_it_compares_ranks_and_halos(self):
        report = self.cryoflame("selftest", "--only", "chamber", "contact", ranks=2).stdout
        self.assertIn("rank 1/2", report)
        self.assertEqual(report.count("several ranks agree with one"), 2)
        if "direct halos give" in report:
            self.assertEqual("`--gpu-aware-mpi off`" in report, ON_GPU_PATH)

    def test_a_wrong_flow_fails_by_name(self):
        for check, settings in {
            "contact, explicit": {"flow__viscous": "true"},
            "vortices, substeps": {"flow__viscous": "false"},
            "shock, explicit": {"time__cfl": 9},
        }.items():
            only = check.split(",")[0]
            result = self.cryoflame("selftest", "--only", only, status=1, **settings)
            self.assertIn(f"FAILED      {check}", result.stdout)
            self.assertIn(check, result.stderr)

    def test_tasks_that_mpi_did_not_join_write_nothing(self):
        words = ["run", CONTACT, "--out", "out"]
        with mock.patch.dict(os.environ, SLURM_STEP_NUM_TASKS="4"):
            self.assert_refused("--mpi=pmix", *words)
            self.assertFalse((self.folder / "out").exists())
            self.cryoflame(*words, ranks=2, time__steps=1)


if __name__ == "__main__":
    unittest.main()
