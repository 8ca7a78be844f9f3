"""Two programs that want the same folder or file."""

import os
import subprocess
import time
import unittest
from unittest import mock

import h5py
from program import CONTACT, ProgramTest, command, summary

AVERAGED = {"statistics": "{steps: 1, fields: [T]}", "checkpoint__steps": 5}


class LocksTest(ProgramTest):
    def test_a_second_run_is_refused_until_the_first_dies(self):
        out = self.folder / "out"
        words = command("run", CONTACT, "--out", out, time__end=1e6, checkpoint__steps=500)
        first = subprocess.Popen(words, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        self.addCleanup(first.wait)
        self.addCleanup(first.kill)
        while not list(out.glob("checkpoint_*.h5")):
            self.assertIsNone(first.poll())
            time.sleep(0.01)
        (self.folder / "link").symlink_to(out)
        cause = f"is locked by another run (process {first.pid} on "
        self.assert_refused("out " + cause, "run", CONTACT, "--restart", "out")
        self.assert_refused("link " + cause, "run", CONTACT, "--out", "link", "--overwrite")
        self.assert_refused(cause, "run", CONTACT, "--out", "out", ranks=2)
        self.assertIsNone(first.poll())
        self.assertTrue((out / "fields_000000.h5").exists())

        first.kill()
        first.wait()
        self.cryoflame("run", CONTACT, "--restart", "out", time__steps=1)
        self.assertFalse((out / "run.lock").exists())

    def test_a_refused_case_leaves_no_folder(self):
        self.assert_refused("unknown key", "run", CONTACT, "--out", "a/b/", mistake=1)
        self.assertEqual(list(self.folder.iterdir()), [])

    def test_a_file_system_without_locks_only_warns(self):
        source, library = self.folder / "no_locks.cpp", self.folder / "no_locks.so"
        source.write_text(
            '#include <cerrno>\nextern "C" int flock(int, int) { errno = ENOLCK; return -1; }\n'
        )
        subprocess.run([os.environ["CXX"], "-shared", "-fPIC", source, "-o", library], check=True)
        with mock.patch.dict(os.environ, LD_PRELOAD="./no_locks.so"):
            self.cryoflame("run", CONTACT, "--out", "out", time__steps=3)
            errors = self.cryoflame("run", CONTACT, "--restart", "out", time__steps=6).stderr
        self.assertIn("warning: cannot lock out: No locks available", errors)
        self.assertEqual(errors.count("warning"), 1, errors)

    def test_a_locked_checkpoint_is_neither_damaged_nor_passed_over(self):
        self.cryoflame("run", CONTACT, "--out", "out", time__steps=10, checkpoint__steps=5)
        before = sorted((self.folder / "out").iterdir())
        newest = self.folder / "out/checkpoint_000000010.h5"
        again = ["run", CONTACT, "--restart", "out"]
        with h5py.File(newest, "r+"):
            for ranks in (1, 2):
                cause = "checkpoint_000000010.h5: it is locked by another program"
                self.assert_refused(cause, *again, time__steps=12, ranks=ranks)
        self.assertEqual(sorted((self.folder / "out").iterdir()), before)
        with h5py.File(newest, "r"):
            self.assertIn(newest.name, self.cryoflame(*again, time__steps=12).stdout)

    def test_locked_results_are_reported_and_kept(self):
        out = self.folder / "out"
        self.cryoflame("run", CONTACT, "--out", "out", time__steps=5, **AVERAGED)
        with h5py.File(out / "fields_000001.h5", "r+"), h5py.File(out / "statistics.h5", "r+"):
            self.assert_refused("locked by another program", "plot", out / "fields_000001.h5")
            start = {"initial": "null", "initial__from": out}
            self.assert_refused("locked by another program", "check", CONTACT, **start)
            result = self.cryoflame("run", CONTACT, "--restart", "out", time__steps=9, **AVERAGED)
        for name in ("fields_000001.h5", "statistics.h5"):
            self.assertIn(f"{name} is locked by another program", result.stderr)
        self.assertNotIn("damaged", result.stderr)
        self.assertEqual((out / "fields.xdmf").read_text().count("<Time"), 3)
        with h5py.File(out / "statistics.h5") as file:
            self.assertEqual(file.attrs["step"], summary(out)["steps"])


if __name__ == "__main__":
    unittest.main()
