"""Checkpoints, and the ways in which a run is stopped."""

import random
import resource
import shutil
import signal
import subprocess
import time
import unittest
from pathlib import Path

import h5py
import numpy as np
from program import CONTACT, FIELDS, FLAME, ProgramTest, command, datasets, last_fields, summary

FIXTURES = Path(__file__).resolve().parents[1] / "fixtures"
COARSE = {"parameters__cells_per_lip": 4}


class RestartTest(ProgramTest):
    def start(self, name, *arguments, **options):
        """Returns once the run has begun to step."""
        out = self.folder / name
        earlier = set(out.glob("checkpoint_*.h5"))
        words = command("run", FLAME, "--out", out, *arguments, **COARSE, **options)
        process = subprocess.Popen(words, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        self.addCleanup(process.wait)
        self.addCleanup(process.kill)
        while not set(out.glob("checkpoint_*.h5")) - earlier:
            self.assertIsNone(process.poll())
            time.sleep(0.002)
        return process

    def run_to(self, steps, *arguments, **options):
        return self.cryoflame("run", FLAME, *arguments, time__steps=steps, **COARSE, **options)

    def test_a_restart_is_bit_identical_on_any_ranks(self):
        self.run_to(60, "--out", "whole", ranks=2)
        self.run_to(25, "--out", "parts", ranks=2)
        self.run_to(60, "--restart", "parts", "--out", "three", ranks=3)
        self.run_to(60, "--restart", "parts", ranks=2)
        self.assert_same_fields(self.folder / "whole", self.folder / "parts")
        self.assert_same_fields(self.folder / "whole", self.folder / "three")
        self.assertEqual(summary(self.folder / "parts")["steps"], 60)
        self.assertLess(summary(self.folder / "three")["mass_error"], 1e-12)
        # The start, the stop, the case's first interval and the end.
        self.assertEqual((self.folder / "parts/fields.xdmf").read_text().count("<Time"), 4)

    def test_another_mesh_or_table_is_refused(self):
        self.cryoflame("run", CONTACT, "--out", "out", time__steps=1)
        again = ["run", CONTACT, "--restart", "out"]
        self.assert_refused("150 cells along x", *again, parameters__cells=100)
        self.assert_refused("a face at x", *again, mesh__x__growth=1.001)
        self.assert_refused("solids differ", *again, solids__plug__where="x > 0.9", ranks=2)
        self.assert_refused("table does not match", *again, fluid__pressure="51 bar")
        self.assert_refused("table does not match", *again, fluid__attraction="linear")
        self.assert_refused("no checkpoint", "run", CONTACT, "--restart", "elsewhere")

    def test_files_of_the_first_format_open_whole(self):
        for name in ("old", "expected"):
            shutil.copytree(FIXTURES / "version_1", self.folder / name)
        self.cryoflame("run", "old/case.yaml", "--restart", "old", time__steps=10)
        # The stored fields took the last five steps with power laws and no odd-even damping.
        self.assert_same_fields(self.folder / "expected", self.folder / "old", 0.01, ["rho", "Z"])
        first, name = FIXTURES / "version_1", "checkpoint_000000005.h5"
        self.cryoflame("run", first / "case.yaml", "--restart", first, "--out", "same")
        found = datasets(self.folder / "same" / name)
        for key, values in datasets(first / name).items():
            np.testing.assert_allclose(found[key], values, rtol=1e-12, err_msg=key)
        self.assertEqual(summary(self.folder / "old")["steps"], 10)
        self.assertLess(summary(self.folder / "old")["mass_error"], 1e-14)
        start = {"initial": "{from: .}", "ignition": "null", "time__steps": 0}
        start |= {"table__heat_loss": "false", "mesh__walls": "stepped"}  # as the fields were made
        log = self.cryoflame("run", "expected/case.yaml", "--out", "again", **start).stdout
        expected, found = (last_fields(self.folder / name) for name in ("expected", "again"))
        clipped = expected["C"] - found["C"] > 1e-8  # some cells had passed the table's largest C
        self.assertIn(f" {clipped.sum()} cells had Z, C or the variance brought", log)
        self.assertLess(clipped.mean(), 0.75)
        for name in FIELDS:
            np.testing.assert_allclose(
                found[name][~clipped], expected[name][~clipped], rtol=1e-7, atol=1e-8
            )

    def test_checkpoints_of_the_later_formats_open_whole(self):
        name = "checkpoint_000000005.h5"
        kept = ["time", "lag", "step", "averaged_from", "averaged_to"]
        for version, more in ((2, []), (3, ["planned_step", "longest_step", "substeps"])):
            old, new = FIXTURES / f"version_{version}", self.folder / f"again_{version}"
            self.cryoflame("run", old / "case.yaml", "--restart", old, "--out", new, ranks=2)
            expected, found = datasets(old / name), datasets(new / name)
            for key, values in expected.items():
                np.testing.assert_allclose(found[key], values, rtol=1e-12, err_msg=key)
            with h5py.File(old / name) as first, h5py.File(new / name) as second:
                self.assertEqual(first.attrs["format_version"], version)
                for key in kept + more:
                    self.assertEqual(second.attrs[key], first.attrs[key], key)

    def test_a_damaged_checkpoint_is_passed_over_for_the_one_before(self):
        def flip_a_bit(path):
            with h5py.File(path) as file:
                offset = file["p"].id.get_offset() + 4000
            data = bytearray(path.read_bytes())
            data[offset] ^= 1
            path.write_bytes(data)

        self.run_to(30, "--out", "whole")
        for damage in (flip_a_bit, lambda path: path.write_bytes(path.read_bytes()[:9000])):
            self.run_to(20, "--out", "out", "--overwrite", checkpoint__steps=10)
            damage(self.folder / "out/checkpoint_000000020.h5")
            words = ["run", FLAME, "--restart", "out"]
            result = self.cryoflame(*words, time__steps=30, ranks=2, **COARSE)
            self.assertRegex(result.stderr, "checkpoint_000000020.h5: .*falling back")
            self.assert_same_fields(self.folder / "whole", self.folder / "out")
        for path in (self.folder / "out").glob("checkpoint_*.h5"):
            flip_a_bit(path)
        self.assert_refused("its values are damaged", *words, **COARSE)

    def test_damaged_fields_and_statistics_do_not_stop_a_restart(self):
        averaged = {"statistics": "{steps: 2, fields: [T]}"}
        self.run_to(5, "--out", "out", **averaged)
        for name in ("fields_000001.h5", "statistics.h5"):
            (self.folder / "out" / name).write_bytes(b"\x89HDF")
        result = self.run_to(9, "--restart", "out", **averaged)
        self.assertRegex(result.stderr, "fields_000001.h5: .*left out of the index")
        index = (self.folder / "out/fields.xdmf").read_text()
        self.assertEqual([f"fields_00000{n}" in index for n in range(3)], [True, False, True])

        self.assertRegex(result.stderr, "statistics.h5: .*set aside")
        self.assertEqual((self.folder / "out/statistics.h5.damaged").read_bytes(), b"\x89HDF")
        self.run_to(9, "--out", "whole", **averaged)
        found, expected = (datasets(self.folder / f"{r}/statistics.h5") for r in ("out", "whole"))
        np.testing.assert_equal(found, expected)

    def test_a_write_that_runs_out_of_room_leaves_earlier_files_whole(self):
        def limit_file_size():
            resource.setrlimit(resource.RLIMIT_FSIZE, (50_000, 50_000))

        self.run_to(5, "--out", "out")
        earlier = {path: path.read_bytes() for path in (self.folder / "out").glob("*.h5*")}
        result = subprocess.run(
            command("run", FLAME, "--restart", self.folder / "out", time__steps=9, **COARSE),
            preexec_fn=limit_file_size,
            capture_output=True,
            text=True,
            check=False,
        )
        self.assertEqual(result.returncode, 1, result.stderr)
        self.assertRegex(result.stderr, "cannot write .*fields_000002.h5: File too large")
        found = {path: path.read_bytes() for path in (self.folder / "out").glob("*.h5*")}
        self.assertTrue(found == earlier)

    def test_each_way_of_stopping_ends_in_a_checkpoint(self):
        ways = {
            "SIGTERM": lambda process, out: process.send_signal(signal.SIGTERM),
            "SIGUSR1": lambda process, out: process.send_signal(signal.SIGUSR1),
            "the stop file": lambda process, out: (out / "STOP").touch(),
        }
        for reason, ask in ways.items():
            process = self.start(reason, time__end=1, checkpoint__steps=50)
            ask(process, self.folder / reason)
            self.assertEqual(process.wait(60), 0)
            self.assert_stopped(self.folder / reason, reason)
        self.run_to(10**9, "--out", "late", "--wall-limit", "0:00:01", time__end=1, ranks=2)
        self.assert_stopped(self.folder / "late", "the wall-time limit")

    def test_a_signal_passed_on_by_the_launcher_stops_all_ranks(self):
        process = self.start("out", time__end=1, checkpoint__steps=50, ranks=2)
        process.send_signal(signal.SIGUSR1)
        self.assertEqual(process.wait(60), 0)
        self.assert_stopped(self.folder / "out", "SIGUSR1")

    def assert_stopped(self, out, reason):
        self.assertEqual((summary(out)["status"], summary(out)["reason"]), ("stopped", reason))
        self.assertTrue((out / f"checkpoint_{summary(out)['steps']:09}.h5").exists())

    def test_a_kill_at_any_moment_loses_nothing(self):
        moments = random.Random(7)
        for restart in [[], *19 * [["--restart", self.folder / "killed"]]]:
            # With a checkpoint at every step, most kills fall in the writing of one.
            process = self.start("killed", *restart, time__end=1, checkpoint__steps=1)
            time.sleep(moments.uniform(0, 0.03))
            process.kill()
            process.wait()
        last = int(max((self.folder / "killed").glob("checkpoint_*.h5")).stem[-9:])
        self.run_to(last + 5, "--restart", "killed")
        self.run_to(last + 5, "--out", "whole")
        self.assert_same_fields(self.folder / "whole", self.folder / "killed")
        self.assertEqual(list((self.folder / "killed").glob("*.h5.*.part")), [])

    def test_a_failure_to_write_ends_all_ranks_with_one_message(self):
        words = command("run", CONTACT, "--out", "out", time__end=1e3, output__steps=200, ranks=3)
        with subprocess.Popen(words, cwd=self.folder, stderr=subprocess.PIPE, text=True) as process:
            while not (self.folder / "out/fields.xdmf").exists():
                self.assertIsNone(process.poll())
                time.sleep(0.01)
            shutil.move(self.folder / "out", self.folder / "moved")
            errors = process.communicate(timeout=60)[1]
        self.assertEqual((process.returncode, errors.count("error: ")), (1, 1), errors)


if __name__ == "__main__":
    unittest.main()
