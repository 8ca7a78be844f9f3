"""The power spectral density of a probe's signals, by Welch's method, and its tones."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
from matplotlib import mlab
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ..files import Array
from ..quantities import unit_of
from .common import as_text, in_hertz, leave_blank, panels, warn
from .signals import Need, Span, evenly, read_signals, span_title
from .trend import ROUNDING, fluctuation

DEFAULT_SEGMENTS = 8
SHORTEST_SEGMENT = 16  # samples
MOST_DECADES = 14  # below which there is only rounding
MOST_TONES = 5
TONE_DECADES = 8  # below the highest density, under which peaks are numerical
FLANK = 12  # the fewest bins on each side of a peak that give its background


@dataclass
class Tone:
    frequency: float  # Hz
    height: float  # of the density
    prominence: float  # over the background
    is_masked: bool  # in the mean of the segments, by a transient in a few of them


def prominences(density: Array, least: float) -> dict[int, float]:
    """By bin, the peaks that are `least` times their background, and not on another's slope."""
    found = {}
    for top in 2 + np.flatnonzero(density[2:-2] > np.maximum(density[1:-3], density[3:-1])):
        reach = int(np.clip(top // 3, FLANK, 10 * FLANK))
        left, right = density[max(top - reach, 1) : top][::-1], density[top + 1 : top + 1 + reach]
        dips = [side[np.maximum.accumulate(side) <= density[top]].min() for side in (left, right)]
        if density[top] < 0.5 * least * max(dips):
            continue
        # The geometric mean follows a sloping background.
        prominence = density[top] / np.sqrt(np.median(left) * np.median(right))
        if prominence > least:
            found[int(top)] = float(prominence)
    return found


def least_prominence(segments: float) -> float:
    """What noise seldom reaches. Fewer segments leave it rougher."""
    return 5 + 25 / segments + 170 / segments**3


@dataclass
class Spectrum:
    frequencies: Array  # Hz, from 0
    density: Array  # one-sided, so that its integral is the variance
    median: Array  # of the segments' densities
    segments: int

    def summit(self, density: Array, top: int) -> tuple[float, float]:
        """The frequency, found between bins by a parabola in the logarithm, and the density."""
        near = density[top - 1 : top + 2]
        shift = 0.0
        if top > 1 and len(near) == 3 and near.min() > 0:
            below, at, above = np.log(near)
            shift = 0.5 * (below - above) / (below - 2 * at + above)
        return float((top + shift) * self.frequencies[1]), float(density[top])

    def peak(self) -> tuple[float, float]:
        return self.summit(self.density, 1 + int(np.argmax(self.density[1:])))

    def tones(self, rounding: float = 0.0) -> list[Tone]:
        """Strongest first. A sudden change lifts the mean's background, but not the median's."""
        tones: list[Tone] = []
        width = self.frequencies[1]
        for density, count in ((self.density, self.segments), (self.median, self.segments / 2.5)):
            floor = max(density.max() / 10.0**TONE_DECADES, rounding**2 / width)
            for top, prominence in prominences(density, least_prominence(count)).items():
                frequency, height = self.summit(density, top)
                if height > floor and all(abs(frequency - t.frequency) > 2 * width for t in tones):
                    tones.append(Tone(frequency, height, prominence, density is self.median))
        return sorted(tones, key=lambda tone: -tone.height)[:MOST_TONES]


def welch(times: Array, values: Array, segments: int) -> Spectrum:
    """Of segments that overlap by half, each less its mean and under a Hann window."""
    length = 2 * len(times) // (segments + 1)
    step = length // 2
    used = evenly(times, values)[-(length + (segments - 1) * step) :]
    each = [
        mlab.psd(
            used[n * step : n * step + length],
            NFFT=length,
            Fs=(len(times) - 1) / (times[-1] - times[0]),
            detrend="mean",
            window=np.hanning(length + 1)[:-1],
        )
        for n in range(segments)
    ]
    densities = np.array([density for density, _ in each])
    frequencies = np.asarray(each[0][1])
    return Spectrum(frequencies, densities.mean(axis=0), np.median(densities, axis=0), segments)


def density_label(name: str, unit: str | None) -> str:
    squared = "1" if not unit else f"{unit}²" if unit.isalpha() else f"({unit})²"
    return f"PSD of {as_text(name)}" + ("" if unit is None else f" [{squared}/Hz]")


def report(spectrum: Spectrum, tones: list[Tone], name: str) -> None:
    resolution = spectrum.frequencies[1]
    for tone in tones:
        print(
            f"{'peak':<11} {name} at {tone.frequency:.6g} Hz, in bins of {resolution:.3g} Hz, "
            f"{10 * np.log10(tone.prominence):.0f} dB over the background"
        )
    if tones:
        return
    highest = spectrum.peak()[0]
    print(f"{'no tone':<11} stands out in {name}, whose density is highest at {highest:.3g} Hz")
    if highest < 3.5 * resolution:
        warn(
            f"{name} is strongest in the lowest bins, so it may be a drift or a slow tone; "
            "skip the start-up with --start, or take fewer --segments"
        )


def draw_density(axes: Axes, spectrum: Spectrum, tones: list[Tone]) -> None:
    frequencies, height = spectrum.frequencies[1:], spectrum.peak()[1]
    axes.loglog(frequencies, spectrum.density[1:], linewidth=0.9)
    if any(tone.is_masked for tone in tones):
        axes.loglog(frequencies, spectrum.median[1:], "0.6", linewidth=0.7, label="median segment")
    for number, tone in enumerate(tones):
        label = f"peak at {in_hertz(tone.frequency)}"
        axes.plot(tone.frequency, 2 * tone.height, "v", color=f"C{number + 1}", label=label)
    lowest = min([height / 10.0**MOST_DECADES] + [tone.height / 100 for tone in tones])
    axes.set_ylim(max(axes.get_ylim()[0], lowest), 30 * height)
    if tones:
        axes.legend(fontsize="small")


def draw_spectra(path: Path, names: list[str] | None, span: Span, segments: int) -> Figure:
    needed = SHORTEST_SEGMENT * (segments + 1) // 2
    need = Need("--spectrum", "a spectrum", needed, f"--segments {segments}")
    signals = read_signals(path, names, span, need)
    figure, all_axes = panels(len(signals.values))
    for axes, (name, values) in zip(all_axes, signals.values.items(), strict=True):
        if np.ptp(values) == 0:
            leave_blank(axes, f"{name} is constant")
            continue
        rest, rounding = fluctuation(signals.times, values), ROUNDING * np.abs(values).max()
        if rest.std() < rounding:
            warn(f"{name} only drifts, and has no spectrum")
            leave_blank(axes, f"{name} only drifts")
            continue
        spectrum = welch(signals.times, rest, segments)
        tones = spectrum.tones(rounding)
        report(spectrum, tones, name)
        draw_density(axes, spectrum, tones)
        axes.set(xlabel="frequency [Hz]", ylabel=density_label(name, unit_of(name, signals.units)))
    all_axes[0].set_title(span_title(signals.times, "samples"), loc="left", fontsize="medium")
    return figure
