"""The spectra of probes."""

import re
import sys
import unittest

import numpy as np
from program import CASES, CONTACT, ProgramTest

sys.path.insert(0, str(CASES.parent / "apps/python"))
from cryoflame.files import latest_rows
from cryoflame.plot.spectrum import welch
from cryoflame.plot.trend import fluctuation


def uneven_times(count):
    """Over a second, in steps that jitter and grow threefold."""
    steps = np.linspace(1, 3, count) * np.random.default_rng(1).uniform(0.5, 1.5, count)
    return np.cumsum(steps) / steps.sum()


def sine(frequency, times):
    return np.sin(2 * np.pi * frequency * times)


def power(spectrum):
    return spectrum.density.sum() * spectrum.frequencies[1]


class WelchTest(unittest.TestCase):
    def test_a_sine_at_uneven_times_has_its_frequency_and_power(self):
        times = uneven_times(20000)
        spectrum = welch(times, 1e7 + 3 * sine(123.4, times), 8)
        self.assertAlmostEqual(spectrum.peak()[0], 123.4, delta=0.03 * spectrum.frequencies[1])
        self.assertAlmostEqual(power(spectrum) / 4.5, 1, delta=1e-3)

    def test_parseval_holds_to_rounding_for_even_and_odd_lengths(self):
        for count in (64, 65):
            values = np.random.default_rng(count).normal(size=count)
            window = np.sin(np.pi * np.arange(count) / count) ** 2
            expected = np.average((values - values.mean()) ** 2, weights=window**2)
            spectrum = welch(0.01 * np.arange(count), values, 1)
            self.assertAlmostEqual(power(spectrum), expected, places=12)

    def test_white_noise_is_flat_at_its_variance_over_the_band(self):
        values = np.random.default_rng(2).normal(scale=2, size=100000)
        spectrum = welch(1e-3 * np.arange(len(values)), values, 50)
        self.assertAlmostEqual(power(spectrum) / values.var(), 1, delta=0.01)
        for part in np.array_split(spectrum.density, 4):
            self.assertAlmostEqual(part.mean() / (4 / 500), 1, delta=0.04)

    def test_later_rows_replace_the_times_that_they_repeat(self):
        self.assertEqual(latest_rows(np.array([0, 1, 2, 3, 1.5, 2.5, 2.5, 4])), [0, 1, 4, 6, 7])
        self.assertEqual(latest_rows(np.array([1.0])), [0])


class ToneTest(unittest.TestCase):
    times = uneven_times(4000)
    noise = np.random.default_rng(3).normal(size=4000)
    drifts = (
        1e5 * times,
        1e5 * np.exp(-8 * times),
        1e5 * np.exp(-80 * times),
        1e5 * (times > 0.43),
        1e5 * np.tanh(30 * (times - 0.43)),
        1e5 * np.exp(-8 * times) + 1e4 * (times > 0.6),
    )

    def spectrum(self, values):
        return welch(self.times, fluctuation(self.times, 6e6 + values), 8)

    def test_a_drift_neither_hides_a_tone_nor_adds_to_the_variance(self):
        for drift in self.drifts:
            spectrum = self.spectrum(drift + 30 * sine(59, self.times) + self.noise)
            (tone,) = spectrum.tones()
            self.assertAlmostEqual(tone.frequency, 59, delta=0.15)
            self.assertAlmostEqual(power(spectrum) / 451, 1, delta=0.02)

    def test_a_drift_and_noise_have_no_tone(self):
        for drift in (*self.drifts, 50 * np.cumsum(self.noise)):
            self.assertEqual(self.spectrum(drift + self.noise).tones(), [])

    def test_tones_far_below_a_wandering_mean_come_strongest_first(self):
        tones = 10 * sine(150, self.times) + 30 * sine(230, self.times)
        spectrum = self.spectrum(20 * np.cumsum(self.noise) + 4 * tones)
        self.assertLess(spectrum.peak()[0], 15)
        np.testing.assert_allclose([one.frequency for one in spectrum.tones()], [230, 150], atol=1)

    def test_a_burst_in_a_few_segments_does_not_mask_a_tone(self):
        burst = 1e4 * self.noise * (np.abs(self.times - 0.5) < 0.01)
        (tone,) = self.spectrum(burst + 30 * sine(59, self.times) + self.noise).tones()
        self.assertAlmostEqual(tone.frequency, 59, delta=0.3)


class SpectrumTest(ProgramTest):
    def write_probe(self, times, p):
        rows = [f"{n},{t},0.1,0,0,{p[n]},0\n" for n, t in enumerate(times)]
        (self.folder / "probe.csv").write_text("step,time,x,y,z,p,v\n" + "".join(rows))

    def peak(self, *arguments):
        result = self.cryoflame("plot", *arguments, "--spectrum", "--dpi", "40")
        return float(re.search(r"^peak +\w+ at (\S+) Hz", result.stdout)[1])

    def test_a_tube_rings_at_its_first_mode(self):
        out = self.run_case(
            CONTACT,
            parameters__cells=32,
            boundaries="{x: slip_wall}",
            initial="{p: 5e6 + 100 * cos(pi * x), T: 300}",
            time="{end: 0.15}",
            probes__end="{at: [0.1], fields: [p, c]}",
        )
        c = np.genfromtxt(out / "probes/end.csv", delimiter=",", names=True)["c"].mean()
        self.assertAlmostEqual(self.peak(out / "probes/end.csv") / (c / 2), 1, delta=0.01)
        self.assertTrue((out / "probes/end_spectrum.png").exists())
        self.assert_refused("--fields", "plot", out / "history.csv", "--spectrum")
        for source in (out, out / "fields_000001.h5"):
            self.assert_refused("needs a probe's CSV", "plot", source, "--spectrum")

    def test_the_start_up_and_what_a_restart_repeats_are_left_out(self):
        times = uneven_times(4000)
        abandoned = np.linspace(0.6, 0.9, 500)
        p = np.where(times < 0.3, 50 * sine(40, times), sine(150, times))
        cut = np.searchsorted(times, 0.6)
        self.write_probe(
            np.r_[times[:cut], abandoned, times[cut - 1 :]],
            np.r_[p[:cut], 500 * sine(90, abandoned), p[cut - 1 :]],
        )
        self.assertAlmostEqual(self.peak("probe.csv"), 40, delta=0.5)
        found = self.peak("probe.csv", "--start", "0.31", "--out", "p.svg")
        self.assertAlmostEqual(found, 150, delta=0.3)
        picture = (self.folder / "p.svg").read_text()
        for text in (f"peak at {found:.4g} Hz", "PSD of p [Pa²/Hz]", "10^{2}", "v is constant"):
            self.assertIn(text, picture)

    def test_a_gap_and_a_drift_are_warned_of(self):
        times = np.r_[0, np.linspace(0.5, 1, 200)]
        self.write_probe(times, times)
        warnings = self.cryoflame("plot", "probe.csv", "--spectrum", "--dpi", "40").stderr
        self.assertIn("no sample between 0 and 0.5 s", warnings)
        self.assertIn("p only drifts", warnings)
        times = np.linspace(0, 1, 2000)
        self.write_probe(times, np.cumsum(np.random.default_rng(4).normal(size=2000)))
        result = self.cryoflame("plot", "probe.csv", "--spectrum", "--dpi", "40")
        self.assertIn("no tone", result.stdout)
        self.assertIn("may be a drift", result.stderr)

    def test_a_tone_is_reported_while_the_pressure_settles(self):
        times = 2e-3 * uneven_times(3000)
        self.write_probe(times, 6e6 - 2e6 * np.exp(-times / 4e-4) + 500 * sine(59e3, times))
        self.assertAlmostEqual(self.peak("probe.csv"), 59e3, delta=60)

    def test_what_has_no_spectrum_is_refused(self):
        times = np.linspace(0, 1, 71)
        self.write_probe(times, np.r_[np.nan, sine(5, times[1:])])
        for cause, *options in [
            ("too few samples for a spectrum: 71, where --segments 8 needs 72",),
            ("0 from 2 s to its end at 1 s", "--start", "2"),
            ("`p` is not a number at 0 s", "--segments", "2"),
            ("1 or more", "--segments", "0"),
        ]:
            self.assert_refused(cause, "plot", "probe.csv", "--spectrum", *options)
        self.assert_refused("go with --spectrum", "plot", "probe.csv", "--start", "0")


if __name__ == "__main__":
    unittest.main()
