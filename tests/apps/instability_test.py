"""What `plot` tells of instabilities and of steady runs, from files with exact answers."""

import re
import sys
import unittest

import h5py
import numpy as np
from program import CASES, TEST_CASES, ProgramTest, columns, summary

sys.path.insert(0, str(CASES.parent / "apps/python"))
from cryoflame.plot.rayleigh import fluid_volumes, rayleigh_index
from cryoflame.plot.ringing import find_ringing

RECORD = 2e-3  # s
STEPS = np.linspace(1, 3, 3000) * np.random.default_rng(1).uniform(0.5, 1.5, 3000)
TIMES = RECORD * np.cumsum(STEPS) / STEPS.sum()
SETTLING = 6e6 - 1e6 * np.exp(-TIMES / 3e-4)
MODES = [(29e3, -1500, 1000), (90e3, -6000, 800), (59e3, 1000, 50)]  # Hz, 1/s and Pa


def ringing(modes, onset=0.0):
    age = np.maximum(TIMES - onset, 0)
    waves = sum(a * np.exp(rate * age) * np.cos(2 * np.pi * f * age + 1) for f, rate, a in modes)
    return waves * (onset <= TIMES)


def noise(seed):
    return np.random.default_rng(seed).normal(size=len(TIMES))


class RingingTest(unittest.TestCase):
    def assert_modes(self, values, expected, tolerance, onset=0.0):
        first, found = find_ringing(TIMES, values)
        self.assertEqual(len(found.modes), len(expected))
        for mode, (frequency, rate, amplitude) in zip(found.modes, expected, strict=True):
            amplitude *= np.exp(rate * (TIMES[first] - onset))
            self.assertAlmostEqual(mode.frequency / frequency, 1, delta=tolerance / 10)
            self.assertAlmostEqual(mode.growth_rate / rate, 1, delta=tolerance)
            self.assertAlmostEqual(mode.envelope[0] / amplitude, 1, delta=tolerance)
            self.assertTrue(mode.is_exponential)
        return first

    def test_clean_modes_are_exact(self):
        self.assertEqual(self.assert_modes(SETTLING + ringing(MODES), MODES, 1e-5), 0)

    def test_modes_are_found_in_noise_on_any_drift(self):
        x = TIMES / RECORD
        for drift in (SETTLING, 1e6 * x, 1e5 * (x > 0.43), 1e5 * np.sin(9 * x * x)):
            self.assertEqual(
                self.assert_modes(drift + ringing(MODES) + 10 * noise(2), MODES, 0.02), 0
            )

    def test_close_slow_and_heavily_damped_modes(self):
        for modes in (
            [(59e3, -500, 900), (60e3, 400, 300)],
            [(2.5e3, -500, 900)],
            [(50e3, -4e4, 900)],
        ):
            self.assert_modes(SETTLING + ringing(modes) + noise(3), modes, 0.01)

    def test_the_fit_starts_after_a_pulse(self):
        for level in (0, 10):
            values = SETTLING + ringing(MODES, 7e-4) + level * noise(4)
            first = self.assert_modes(values, MODES, 0.04, onset=7e-4)
            self.assertTrue(7e-4 <= TIMES[first] < 7.4e-4, TIMES[first])

    def test_a_growth_out_of_the_noise_is_no_pulse(self):
        modes = [(40e3, 7000, 0.01)]
        self.assertEqual(self.assert_modes(6e6 + ringing(modes) + noise(5), modes, 0.01), 0)

    def test_noise_and_drift_have_no_modes(self):
        x = TIMES / RECORD
        drifts = [SETTLING, x, 1e5 * (x > 0.4), 1e5 * np.tanh(50 * x - 20), np.sin(9 * x * x)]
        for seed, drift in enumerate(drifts):
            for rough in (0, noise(seed), np.cumsum(noise(seed))):
                self.assertEqual(find_ringing(TIMES, drift + rough)[1].modes, [])

    def test_the_stated_error_is_the_scatter_of_the_growth_rate(self):
        clean = ringing([(59e3, -800, 100)])
        modes = [find_ringing(TIMES, clean + 50 * noise(seed))[1].modes[0] for seed in range(24)]
        scatter = np.sqrt(np.mean([((one.growth_rate + 800) / one.error) ** 2 for one in modes]))
        self.assertAlmostEqual(scatter, 1, delta=0.35)


class PlotTest(ProgramTest):
    def write_csv(self, name, **columns):
        rows = np.transpose(np.broadcast_arrays(*columns.values()))
        np.savetxt(self.folder / name, rows, delimiter=",", header=",".join(columns), comments="")

    def write_fields(self, number, time, faces, fields, folder="run", units="1", **attributes):
        path = self.folder / folder / f"fields_{number:06d}.h5"
        path.parent.mkdir(parents=True, exist_ok=True)
        shape = [len(each) - 1 for each in faces[::-1]]
        fields = {"solid": 0, **fields}
        with h5py.File(path, "w") as file:
            file.attrs.update(attributes, format_version=1, time=time, step=10 * number)
            file.attrs.update(
                kind=np.bytes_("cryoflame fields"), fields=np.bytes_("\n".join(fields))
            )
            for axis, each in zip("xyz", faces, strict=True):
                file[f"{axis}_faces"], file[axis] = each, (each[1:] + each[:-1]) / 2
            for name, values in fields.items():
                file[name] = np.broadcast_to(values, shape)
                file[name].attrs["units"] = np.bytes_(units)
        return path

    def plot(self, *arguments):
        """What is printed, and the picture's text."""
        result = self.cryoflame("plot", *arguments, "--out", "picture.svg")
        return result, (self.folder / "picture.svg").read_text()


class ModesTest(PlotTest):
    def modes(self, *arguments):
        result, picture = self.plot(*arguments, "--modes")
        pattern = r"^mode +\w+ at (\S+) Hz, growth rate (\S+) .* amplitude (\S+) to"
        return np.array(re.findall(pattern, result.stdout, re.M), dtype=float), result, picture

    def test_a_probe_that_a_pulse_sets_ringing(self):
        p = SETTLING + ringing(MODES, 7e-4) + noise(6)
        self.write_csv("probe.csv", step=np.arange(len(p)), time=TIMES, p=p, T=noise(7), v=0)
        found, result, picture = self.modes("probe.csv")
        np.testing.assert_allclose(found[:, :2], np.array(MODES)[:, :2], rtol=0.005)
        self.assertRegex(result.stdout, r"pulse +p .* starts at 0\.0007")
        self.assertRegex(result.stdout, "no mode +stands out in T")
        self.assertEqual(result.stderr, "")
        for text in ("59 kHz, +", "amplitude of p [Pa]", "v is constant"):
            self.assertIn(text, picture)

    def test_a_saturated_mode_is_warned_of_and_its_growth_can_be_chosen(self):
        q = 1e5 + ringing([(59e3, 0, 1)]) * np.minimum(np.exp(8000 * TIMES), 3000)
        self.write_csv("history.csv", time=TIMES, T_min=300, heat_release=q)
        history = ["history.csv", "--fields", "heat_release"]
        self.assertIn("no one growth rate", self.modes(*history)[1].stderr)
        found, result, picture = self.modes(*history, "--start", "5e-4", "--end", "9e-4")
        np.testing.assert_allclose(found, [[59e3, 8000, np.exp(4)]], rtol=0.005)
        self.assertEqual(result.stderr, "")
        self.assertIn("total heat release [W]", picture)
        for cause, *words in [
            ("name its columns with --fields", "history.csv"),
            ("too few samples for modes: 0 from 1 s", *history, "--start", "1"),
            ("needs a probe's CSV", "."),
        ]:
            self.assert_refused(cause, "plot", *words, "--modes")


class RayleighTest(PlotTest):
    faces = (np.linspace(0, 0.08, 9), np.array([0, 0.01, 0.015, 0.03]), np.array([-0.005, 0.005]))
    times = np.linspace(0, 1, 121) * (0.8 + np.linspace(0, 0.2, 121)) * 1e-3  # twenty periods
    lag = np.linspace(0, 2, 8)
    exact = 0.5 * 1e4 * 1e8 * np.cos(lag)

    def write_series(self, faces=faces, folder="run", geometry=None, **attributes):
        paths = []
        for number, time in enumerate(self.times):
            phase, drift = 2 * np.pi * 2e4 * time, np.exp(-time / 2e-4)
            p = 6e6 - 1e6 * drift + 1e4 * np.sin(phase)
            q = 5e9 - 3e9 * drift * (1 + self.lag) + 1e8 * np.sin(phase - self.lag)
            fields = {"p": p, "heat_release": q, **(geometry or {})}
            paths.append(self.write_fields(number, time, faces, fields, folder, **attributes))
        return paths

    def assert_integral(self, exact, unit, *arguments):
        result, picture = self.plot(*arguments, "--rayleigh")
        found = re.search(rf"^rayleigh +(\S+) {unit}, over", result.stdout)[1]
        self.assertAlmostEqual(float(found) / exact, 1, delta=0.02)
        return result.stdout, picture

    def test_each_cell_has_the_mean_product_of_its_fluctuations(self):
        paths = self.write_series()
        index = rayleigh_index(paths, self.times, fluid_volumes(paths[0])[0])
        np.testing.assert_allclose(index, np.broadcast_to(self.exact, (1, 3, 8)), atol=0.01 * 5e11)

    def test_the_integral_is_over_the_revolved_fluid(self):
        self.write_series(geometry={"solid": np.array([[0], [0], [1]])}, axisymmetric=1)
        exact = self.exact.sum() * 0.01 * np.pi * 0.015**2
        _, picture = self.assert_integral(exact, "Pa W", "run")
        self.assertIn("Rayleigh index [Pa W/m³]", picture)
        printed, _ = self.assert_integral(exact, "Pa W", "run", "--start", "2e-4")
        self.assertIn(f"{np.sum(self.times >= 2e-4)} files", printed)

    def test_a_volume_with_cut_walls_and_a_slice_of_it(self):
        x, y, z = *self.faces[:2], np.array([0, 0.01, 0.04])
        self.write_series((x, y, z), geometry={"fluid_fraction": np.array([[1], [0.4], [0]])})
        self.assert_integral(self.exact.sum() * 0.01 * 0.012 * 0.04, "Pa W", "run")
        self.write_series((x, y[:2], z), "run/slices/low")
        exact = self.exact.sum() * 0.01 * 0.04
        self.assert_integral(exact, "Pa W per metre of y", "run/slices/low")

    def test_what_has_no_index_is_refused(self):
        for number in range(3):
            self.write_fields(number, number, self.faces, {"p": 1, "heat_release": 1})
            self.write_fields(number, 0, self.faces, {"p": 1, "heat_release": 1}, "steady")
            self.write_fields(number, number, self.faces, {"p": 1}, "cold")
            self.write_fields(number, number, self.faces, {"p": 1}, "cold/slices/cut")
        for cause, source in [
            ("too few field files for a Rayleigh index: 3", "run"),
            ("add `output.extra: [heat_release]`", "cold"),
            ("add it to the slice's `fields`", "cold/slices/cut"),
            ("needs a run in time", "steady"),
            ("a slice's folder", "run/fields_000000.h5"),
        ]:
            self.assert_refused(cause, "plot", source, "--rayleigh")


class SteadyTest(PlotTest):
    def test_a_history_is_drawn_against_steps(self):
        step = np.arange(0, 100, 10)
        names = "T_min T_max p_min p_max mass_error energy_error heat_release"
        columns = dict.fromkeys(names.split(), 1)
        self.write_csv("h.csv", step=step, time=0.1, **columns, residual=10 ** (-0.1 * step))
        _, picture = self.plot("h.csv")
        for text in ("<!-- step -->", "<!-- residual -->", "10^{-8}", "total heat release [W]"):
            self.assertIn(text, picture)
        for text in ("time [s]", "flagged"):
            self.assertNotIn(text, picture)
        self.assert_refused("needs a run in time", "plot", "h.csv", "--modes", "--fields", "p_max")

    def test_lines_and_maps_name_steps_and_only_the_model_gives_k_a_unit(self):
        line = {"step": [0, 0, 10, 10], "x": [0, 1, 0, 1], "y": 0, "z": 0, "k": 1}
        self.write_csv("steady.csv", time=0.1, **line, omega=2)
        self.write_csv("timed.csv", time=[0, 0, 0.1, 0.1], **line)
        for number in range(2):
            self.write_fields(number, 0.1, RayleighTest.faces, {"k": 1}, "steady", "m^2/s^2")
            self.write_fields(number, 0.1 * number, RayleighTest.faces, {"k": 1}, "timed")
        for ending in (".csv", ""):
            steady, timed = (self.plot(name + ending)[1] for name in ("steady", "timed"))
            self.assertIn("<!-- step 10 -->", steady)
            self.assertIn("k [m²/s²]", steady)
            self.assertIn("t = 100 ms", timed)
            self.assertNotIn("m²/s²", timed)


class PulseTest(ProgramTest):
    tube = {  # noqa: RUF012
        "mesh": "{x: {from: 0, to: 0.1, cells: 100}, y: {from: 0, to: 4 mm, cells: 4}}",
        "boundaries": "{x: slip_wall, y: slip_wall}",
        "flow__viscous": "false",
        "probes": "{end: {at: [0.0005, 0.002], fields: [p]}}",
        "time": "{end: 6 ms}",
    }

    def test_it_rings_a_closed_tube_at_its_own_frequency_from_its_time_on(self):
        pulse = "{time: 1 ms, p: 500 * cos(pi * x / 0.1)}"
        out = self.run_case(TEST_CASES / "annulus.yaml", pulse=pulse, **self.tube)
        probe = columns(out / "probes/end.csv")
        np.testing.assert_allclose(probe["p"][probe["time"] < 1e-3], 1e5, rtol=1e-12)
        self.assertAlmostEqual(np.abs(probe["p"] - 1e5).max(), 500, delta=5)
        self.assertLess(abs(summary(out)["energy_error"]), 1e-12)
        told = self.cryoflame("plot", out / "probes/end.csv", "--modes", "--out", "m.png").stdout
        found = re.search(r"p at ([\d.]+) Hz, growth rate (\S+)", told)
        self.assertAlmostEqual(float(found[1]), np.sqrt(1.3996 * 296.8 * 300) / 0.2, delta=2)
        self.assertLess(abs(float(found[2])), 5)

    def test_one_at_a_place_is_set_off_once_across_a_restart(self):
        case = TEST_CASES / "annulus.yaml"
        settings = {
            **self.tube,
            "pulse": "{time: 50 us, p: 0.2 bar, at: [0.03, 0.002], radius: 1 cm}",
        }
        whole = summary(self.run_case(case, **{**settings, "time": "{steps: 120}"}))
        (self.folder / "out").rename(self.folder / "whole")
        self.assertGreater(whole["p_max"], 1.15e5)
        for steps in (20, 80):
            out = self.run_case(case, **{**settings, "time": f"{{steps: {steps}}}"})
            self.cryoflame(
                "run", case, "--out", out, "--restart", out, **{**settings, "time": "{steps: 120}"}
            )
            self.assert_same_fields(self.folder / "whole", out)


if __name__ == "__main__":
    unittest.main()
