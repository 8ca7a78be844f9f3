"""Fits growing and decaying sinusoids to a signal, on its own uneven times.

A bank of matched filters proposes one mode at a time, and variable projection refines all of them
together with the drift. A mode is kept only if it stands well above what is left near it.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ..files import Array
from .signals import evenly
from .trend import (
    LEAST_GAIN,
    MOST_SHAPES,
    ROUNDING,
    drift_basis,
    fluctuation,
    orthonormal,
    polynomials,
    unit_times,
    without,
)

FEWEST_SAMPLES = 64
FEWEST_PERIODS = 4
MOST_MODES = 8
MOST_TRIALS = 4  # for each mode
DRIFT_DEGREE = 6  # a higher one would follow the slowest modes
SUPPLE_DEGREE = 40
TRIAL_GROWTHS = [0, 3, -3, 8, -8, 20, -20, 50, -50, 120, -120, -300]  # e-foldings in the record
FASTEST_GROWTH = 1.5  # e-foldings in a period; anything faster is a bump, not a ringing
LEAST_PROMINENCE = 60.0  # of a mode's energy over the background's
TRIAL_PROMINENCE = 20.0  # lower, since modes that are not yet fitted count as background
SURE_GAIN = 0.75  # a shape of the drift that explains less could be half a period of a mode
FLANK = 12  # peak widths on each side, which give the background
WEAKEST = 1e-4  # of the strongest mode's amplitude
MISFIT = 0.1  # of a mode's RMS
PULSE_JUMP = 4.0  # in amplitude


@dataclass
class Mode:
    frequency: float  # Hz
    growth_rate: float  # 1/s
    error: float  # the standard error of the growth rate, from the noise [1/s]
    envelope: Array  # the amplitude at each time
    is_exponential: bool


@dataclass
class Ringing:
    modes: list[Mode]  # strongest first
    drift: Array
    waves: Array  # the sum of the modes
    may_have_more: bool


def envelope_of(x: Array, growth: float) -> Array:
    return np.asarray(np.exp(growth * (x - (growth > 0))))  # at most 1, so it cannot overflow


class Fit:
    """The best amplitudes for `poles`: rows of growth and cycles, over a record of length 1."""

    def __init__(self, x: Array, values: Array, basis: Array, poles: Array) -> None:
        self.x, self.values, self.basis, self.poles = x, values, basis, poles
        shapes = np.zeros((len(x), len(poles)), dtype=np.complex128)
        for n, (growth, cycles) in enumerate(poles):
            shapes[:, n] = envelope_of(x, growth) * np.exp(2j * np.pi * cycles * x)
        self.columns = without(basis, np.c_[shapes.real, shapes.imag])
        free = without(basis, values)
        weights = least_squares(self.columns, free)
        self.waves = shapes * (weights[: len(poles)] - 1j * weights[len(poles) :])
        self.rest = free - self.columns @ weights
        self.cost = float(self.rest @ self.rest)

    def refined(self) -> "Fit":
        """By Gauss-Newton steps, each shortened until it helps."""
        fit, count = self, len(self.poles)
        for _ in range(30 if count else 0):
            slopes = fit.x[:, None] * np.c_[fit.waves.real, -2 * np.pi * fit.waves.imag]
            jacobian = np.c_[without(fit.basis, slopes), fit.columns]
            step = least_squares(jacobian, fit.rest)[: 2 * count].reshape(2, count).T
            step /= max(1.0, np.max(np.abs(step) / (1 + 0.5 * np.abs(fit.poles[:, :1]))))
            trials = (Fit(fit.x, fit.values, fit.basis, fit.poles + step / 3**n) for n in range(4))
            better = next((trial for trial in trials if trial.cost < fit.cost), fit)
            has_settled = fit.cost - better.cost <= 0.01 * fit.cost / len(fit.x)
            fit = better
            if has_settled or np.abs(step).max() < 1e-5:
                break
        return fit

    def with_new_drift(self) -> "Fit":
        """A step or settling that the modes hid shows once they are taken out.

        Drift and modes sharpen each other in turn. Minor shapes come last, or they would stand in
        for the modes' errors.
        """
        best = fit = self
        for least in (SURE_GAIN, LEAST_GAIN):
            for turn in range(8):
                smooth = fit.values - fit.waves.real.sum(axis=1)
                basis = drift_basis(fit.x, smooth, DRIFT_DEGREE, least)
                earlier, fit = fit, Fit(fit.x, fit.values, basis, fit.poles).refined()
                best = fit if fit.cost < best.cost else best
                has_lost_shapes = turn == 0 and fit.cost > 1.1 * earlier.cost
                if fit.cost >= 0.7 * earlier.cost and not has_lost_shapes:
                    break
        return best

    def with_supple_drift(self) -> "Fit":
        """For a drift of no simple shape. It takes three degrees to follow a period."""
        poles = self.poles[self.certain()]
        degree = int(min(SUPPLE_DEGREE, len(self.x) / 16, *poles[:, 1]))
        basis = orthonormal(np.c_[self.basis, polynomials(self.x, degree)])
        fit = Fit(self.x, self.values, basis, poles).refined()
        return fit if fit.cost < 0.5 * self.cost else self

    def certain(self) -> list[int]:
        """Strongest first. The drift hides the background below a slow mode, so that needs more."""
        return [
            n
            for n in np.argsort(-np.abs(self.waves).max(axis=0))
            if self.prominence(n) > LEAST_PROMINENCE * max(1, FLANK / self.poles[n, 1]) ** 3
            and self.outlasts_drift(n)
        ]

    def prominence(self, n: int) -> float:
        growth, cycles = self.poles[n]
        power, spacing = filter_bank(self.x, self.rest, growth)
        with_mode = self.rest + without(self.basis, self.waves[:, n].real)
        energy = filter_bank(self.x, with_mode, growth)[0][round(cycles / spacing)]
        return float(energy / (background(power, spacing, growth, cycles) + 1e-300))

    def is_sound(self) -> bool:
        """Whether each mode rings, differs from the others, and stands out."""
        growths, cycles = self.poles.T
        apart = np.abs(cycles[:, None] - cycles) + np.diag(np.full(len(cycles), np.inf))
        widths = np.hypot(0.5, growths / (2 * np.pi))
        return bool(
            np.all(
                (cycles > max(FEWEST_PERIODS - 0.5, (self.basis.shape[1] - MOST_SHAPES) / 3))
                & (cycles < (len(self.x) - 1) / 2)
            )
            and np.all(np.abs(growths) < FASTEST_GROWTH * cycles)
            and np.all(apart > widths[:, None] + widths)
            and self.prominence(len(cycles) - 1) > TRIAL_PROMINENCE
            and self.outlasts_drift(len(cycles) - 1)
        )

    def outlasts_drift(self, n: int) -> bool:
        """What a drift's shapes leave over also undulates, but suppler ones absorb it."""
        degree = int(2 * self.poles[n, 1])
        if degree > 1.5 * SUPPLE_DEGREE or degree > len(self.x) / 4:
            return True
        basis = orthonormal(np.c_[self.basis, polynomials(self.x, degree)])
        change = Fit(self.x, self.values, basis, self.poles).waves[:, n] - self.waves[:, n]
        return bool(np.abs(change).max() < 0.5 * np.abs(self.waves[:, n]).max())

    def mode(self, n: int, duration: float) -> Mode:
        growth, cycles = self.poles[n] / duration
        envelope = np.abs(self.waves[:, n])
        centre = np.average(self.x, weights=envelope**2)
        spread = np.average((self.x - centre) ** 2, weights=envelope**2)
        error = 1 / np.sqrt(2 * self.prominence(n) * spread) / duration  # Cramér and Rao's bound
        return Mode(cycles, growth, error, envelope, self.is_exponential(n))

    def is_exponential(self, n: int) -> bool:
        """Whether little but noise is left in the mode's own band."""
        growth, cycles = self.poles[n]
        power, spacing = filter_bank(self.x, self.rest, 0)
        distance = np.abs(spacing * np.arange(len(power)) - cycles) / width_of(growth)
        noise = np.median(power[distance < 40]) / np.log(2)
        excess = spacing * np.sum(power[distance < 4] - 3 * noise)
        return bool(excess < MISFIT**2 * np.sum(self.waves[:, n].real ** 2))


def least_squares(columns: Array, values: Array) -> Array:
    """By the normal equations, which are quick for long records."""
    if columns.shape[1] == 0:
        return np.zeros(0)
    products = columns.T @ columns
    sizes = np.sqrt(np.diag(products)) + 1e-150
    scaled = products / np.outer(sizes, sizes)
    return np.asarray(np.linalg.lstsq(scaled, columns.T @ values / sizes, rcond=1e-13)[0] / sizes)


def width_of(growth: float) -> float:
    """Of a mode's peak, in cycles: the spacing of independent frequencies."""
    return float(np.hypot(1, growth / 2))


def filter_bank(x: Array, values: Array, growth: float) -> tuple[Array, float]:
    """The energy that a mode of this growth would explain at each frequency, and their spacing."""
    weights = envelope_of(np.linspace(0, 1, len(x)), growth)
    size = 4 << (len(x) - 1).bit_length()
    power = 2 * np.abs(np.fft.rfft(weights * evenly(x, values), size)) ** 2 / (weights @ weights)
    return power, (len(x) - 1) / size


def background(power: Array, spacing: float, growth: float, cycles: float) -> float:
    """The higher of the two flanks, so that the knee of coloured noise is not taken for a peak."""
    width = width_of(growth)
    reach = max(FLANK * width, 0.15 * cycles)
    top, lowest = round(cycles / spacing), int(min(2, 0.5 * cycles) / spacing)
    bins = int(reach / spacing)
    flanks = power[max(top - bins, lowest) : top + 1], power[min(top, len(power) - 1) : top + bins]
    return max(float(np.median(flank)) for flank in flanks if len(flank)) / float(np.log(2))


def proposals(fit: Fit) -> Iterator[Array]:
    """New poles, the most energetic first, and one to a peak."""
    found = []
    strongest = []  # tried in any case, since a heavily damped mode is all skirts
    for growth in (one for one in TRIAL_GROWTHS if abs(one) < len(fit.x) / 8):
        power, spacing = filter_bank(fit.x, fit.rest, growth)
        width = width_of(growth)
        power_left = power.copy()
        power_left[: int(max(FEWEST_PERIODS - 0.5, abs(growth) / FASTEST_GROWTH) / spacing)] = 0
        is_peak = (power[1:-1] > power[:-2]) & (power[1:-1] >= power[2:])
        power_left *= np.r_[False, is_peak, False]
        if power_left.any():
            strongest.append((power_left.max(), growth, spacing * int(np.argmax(power_left))))
        for _ in range(30):
            top = int(np.argmax(power_left))
            if power_left[top] == 0:
                break
            cycles = top * spacing
            # Its own skirts count as background here, so the test is mild.
            if power[top] > 8 * background(power, spacing, growth, cycles):
                found.append((power[top], growth, cycles))
            reach = int(max(2 * width, 0.03 * cycles) / spacing)
            power_left[max(top - reach, 0) : top + reach + 1] = 0
    tried: list[tuple[float, float]] = []
    for _, growth, cycles in sorted(found + sorted(strongest)[-1:], reverse=True):
        if all(abs(cycles - other) > width for width, other in tried):
            tried.append((2 * width_of(growth), cycles))
            yield np.array([growth, cycles], dtype=np.float64)


def with_one_more(fit: Fit, rounding: float) -> Fit | None:
    for _, pole in zip(range(MOST_TRIALS), proposals(fit), strict=False):
        trial = Fit(fit.x, fit.values, fit.basis, np.vstack([fit.poles, pole])).refined()
        if trial.cost < 0.7 * fit.cost:  # so large a mode has bent the drift
            trial = trial.with_new_drift()
        sizes = np.abs(trial.waves).max(axis=0)
        if sizes[-1] > max(WEAKEST * sizes.max(), 10 * rounding) and trial.is_sound():
            return trial
    return None


def with_all(fit: Fit, rounding: float) -> Fit:
    while len(fit.poles) < MOST_MODES and (larger := with_one_more(fit, rounding)):
        fit = larger
    return fit


def fit_ringing(times: Array, values: Array) -> Ringing:
    x, duration = unit_times(times), times[-1] - times[0]
    rounding = ROUNDING * np.abs(values).max()
    fit = Fit(x, values, drift_basis(x, values, DRIFT_DEGREE, SURE_GAIN), np.zeros((0, 2)))
    fit = with_all(fit, rounding)
    for redrawn in (Fit.with_new_drift, Fit.with_supple_drift):
        if (closer := redrawn(fit)) is not fit:
            fit = with_all(closer, rounding)
    kept = fit.certain()
    drift = values - fit.waves.real.sum(axis=1) - fit.rest
    modes = [fit.mode(n, duration) for n in kept]
    return Ringing(modes, drift, fit.waves[:, kept].real.sum(axis=1), len(fit.poles) == MOST_MODES)


def first_after_pulse(times: Array, values: Array) -> int:
    """The first sample of a ringing that sets in suddenly and lasts, or 0 if none does.

    Blocks must be long enough to show the ringing above the noise, so each length is tried.
    """
    even, length = evenly(times, fluctuation(times, values, SURE_GAIN)), 8
    while (count := len(even) // length) >= 12:
        blocks = even[: count * length].reshape(count, length).T
        parabolas = orthonormal(polynomials(np.arange(length, dtype=np.float64), 2))
        sizes = without(parabolas, blocks).std(axis=0) + ROUNDING * np.abs(values).max()
        lasting = np.median(sliding_window_view(sizes, 7), axis=1)
        jumps = []
        # Block n may hold the pulse's front, so n + 1 is compared with those before n.
        for n in 1 + np.flatnonzero(lasting[2:] > 0.5 * PULSE_JUMP * sizes[: count - 8]):
            quiet = sizes[max(min(n // 2, n - 8), 0) : n].max()
            jump = sizes[n + 1] / quiet
            before = sizes[n - 1] / sizes[max(n - 3, 0)]
            after = sizes[n + 2 : n + 5].max() / sizes[n + 1]
            is_sudden = max(before, after) < np.sqrt(jump)  # unlike a fast growth
            lasts = lasting[n + 1] > 0.75 * PULSE_JUMP * quiet
            if n * length >= 16 and jump > PULSE_JUMP and is_sudden and lasts:
                jumps.append(n)
        if jumps:
            top = max(sizes[n + 1] for n in jumps)
            n = next(n for n in jumps if sizes[n + 1] > top / PULSE_JUMP)
            first = int(np.searchsorted(unit_times(times), (n + 2) * length / (len(times) - 1)))
            return first if len(times) - first >= FEWEST_SAMPLES else 0
        length *= 2
    return 0


def find_ringing(times: Array, values: Array) -> tuple[int, Ringing]:
    """The first sample that is fitted, and the fit. A pulse counts only if modes follow it."""
    if first := first_after_pulse(times, values):
        ringing = fit_ringing(times[first:], values[first:])
        if ringing.modes:
            return first, ringing
    return 0, fit_ringing(times, values)
