"""The survey of a new machine, where its stages fail. bundle_test.py runs it whole."""

import json
import os
import subprocess
import sys
import unittest

from program import CASES, ProgramTest

SURVEY = CASES.parent / "tools/survey.py"
# It crashes in the self-test, hangs in the first benchmark, and gives the flame another inflow.
FAULTY = """#!/bin/sh
case $1 in
  selftest) kill -SEGV $$ ;;
  bench) [ -e "$SEEN.early" ] || { cp "$SEEN" "$SEEN.early"; sleep 600; } ;;
esac
case $2 in
  *flame*) exec "$CRYOFLAME" "$@" --set parameters.u_fuel=125.1 ;;
esac
echo 'error: a "quoted" cause' >&2
exit 1
"""


class SurveyTest(ProgramTest):
    def survey(self, *words):
        return subprocess.run(
            [sys.executable, SURVEY, *words],
            cwd=self.folder,
            env={**os.environ, "SEEN": str(self.folder / "survey.json")},
            capture_output=True,
            text=True,
            check=False,
        )

    def test_it_goes_on_after_a_crash_a_hang_and_a_wrong_answer(self):
        self.cryoflame("check", CASES / "lox_gh2_flame.yaml")  # for its table
        program = self.folder / "faulty"
        program.write_text(FAULTY)
        program.chmod(0o755)
        result = self.survey("--cryoflame", program, "--minutes", "1", "--cells", "1")
        self.assertEqual(result.returncode, 1, result.stderr)
        early = json.loads((self.folder / "survey.json.early").read_text())
        self.assertFalse(early["finished"])
        self.assertEqual(early["stages"][-1]["status"], "running")

        report = json.loads((self.folder / "survey.json").read_text())
        self.assertTrue(report["finished"])
        errors = {stage["name"]: stage["error"] for stage in report["stages"]}
        self.assertIn("exit status -11", errors["selftest"])
        self.assertIn("time", errors["machine"])
        self.assertIn("not the CPU's", errors["flame, explicit"])
        self.assertIn("not the CPU's", errors["flame, substeps"])
        self.assertIn('a "quoted" cause', errors["chamber"])

    def test_it_keeps_an_earlier_survey(self):
        (self.folder / "survey.json").write_text("earlier")
        result = self.survey("--cryoflame", os.environ["CRYOFLAME"])
        self.assertEqual(result.returncode, 2)
        self.assertEqual((self.folder / "survey.json").read_text(), "earlier")


if __name__ == "__main__":
    unittest.main()
