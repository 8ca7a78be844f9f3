"""The frequencies and growth rates of the modes in a probe's signals."""

from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ..files import Array
from ..quantities import unit_of
from .common import as_text, in_hertz, label_of, leave_blank, warn
from .ringing import FEWEST_SAMPLES, MOST_MODES, Ringing, find_ringing
from .signals import Need, Signals, Span, read_signals, span_title


def report(ringing: Ringing, times: Array, name: str, unit: str) -> None:
    if not ringing.modes:
        print(f"{'no mode':<11} stands out in {name}")
    for mode in ringing.modes:
        amplitudes = f"{mode.envelope[0]:.4g} to {mode.envelope[-1]:.4g} {unit}".rstrip()
        print(
            f"{'mode':<11} {name} at {mode.frequency:.6g} Hz, growth rate {mode.growth_rate:+.4g} "
            f"± {mode.error:.2g} 1/s, amplitude {amplitudes}"
        )
    if unsure := [f"{one.frequency:.6g}" for one in ringing.modes if not one.is_exponential]:
        warn(
            f"{name} keeps to no one growth rate and frequency at {', '.join(unsure)} Hz, as when "
            "a mode saturates or noise drives it; choose a stretch that does, within "
            f"--start {times[0]:.3g} --end {times[-1]:.3g}"
        )
    if ringing.modes and ringing.may_have_more:
        warn(f"{name} may have more than the {MOST_MODES} modes that are fitted")


def draw_envelopes(axes: Axes, ringing: Ringing, times: Array, noise: float) -> None:
    for number, mode in enumerate(ringing.modes):
        label = f"{in_hertz(mode.frequency)}, {mode.growth_rate:+.4g} 1/s"
        axes.semilogy(1e3 * times, mode.envelope, color=f"C{number + 1}", label=label)
    top = ringing.modes[0].envelope.max()
    axes.axhline(noise, color="0.5", linestyle=":", label="RMS of the rest")
    lowest = min(noise, *(mode.envelope.max() for mode in ringing.modes))
    axes.set_ylim(max(lowest, 1e-6 * top) / 3, 3 * max(top, noise))
    axes.legend(loc="upper left", bbox_to_anchor=(1, 1), frameon=False, fontsize="small")


def add_key(axes: Axes) -> None:
    axes.legend(loc="lower right", bbox_to_anchor=(1, 1), borderaxespad=0, ncols=2, frameon=False)


def draw_signal(row: list[Axes], signals: Signals, name: str) -> None:
    """The ringing has its own panel, since a drift can dwarf it."""
    whole, waves, envelopes = row
    values, unit = signals.values[name], unit_of(name, signals.units) or ""
    whole.plot(1e3 * signals.times, values, color="0.65", linewidth=1, label="signal")
    whole.set(xlabel="time [ms]", ylabel=label_of(name, signals.units))
    if np.ptp(values) == 0:
        leave_blank(waves, f"{name} is constant")
        envelopes.set_axis_off()
        return
    first, ringing = find_ringing(signals.times, values)
    times, rest = signals.times[first:], values[first:] - ringing.drift
    if first:
        print(f"{'pulse':<11} {name} is quiet at first, so its fit starts at {times[0]:.6g} s")
    report(ringing, times, name, unit)
    whole.plot(1e3 * times, ringing.drift, "k--", linewidth=0.9, label="drift")
    add_key(whole)
    if not ringing.modes:
        leave_blank(waves, f"no mode stands out in {name}")
        envelopes.set_axis_off()
        return
    words = as_text(name) + (f" [{unit}]" if unit else "")
    waves.plot(1e3 * times, rest, color="0.65", linewidth=2, label="signal less drift")
    waves.plot(1e3 * times, ringing.waves, color="navy", linewidth=0.5, label="fit")
    waves.set(xlabel="time [ms]", ylabel=f"fluctuation of {words}")
    add_key(waves)
    draw_envelopes(envelopes, ringing, times, float(np.std(rest - ringing.waves)))
    envelopes.set(xlabel="time [ms]", ylabel=f"amplitude of {words}")


def draw_modes(path: Path, names: list[str] | None, span: Span) -> Figure:
    signals = read_signals(path, names, span, Need("--modes", "modes", FEWEST_SAMPLES, "a fit"))
    count = len(signals.values)
    figure = Figure(figsize=(15, 3 * count + 0.3), layout="constrained")
    rows = figure.subplots(count, 3, squeeze=False, width_ratios=[1, 2, 1])
    for row, name in zip(rows, signals.values, strict=True):
        draw_signal(list(row), signals, name)
    figure.suptitle(span_title(signals.times, "samples"), fontsize="medium")
    return figure
