"""The drift of a signal's mean, as a few slow shapes that are fitted by least squares."""

from collections.abc import Callable, Iterator

import numpy as np
from numpy.polynomial.legendre import legvander

from ..files import Array

LEAST_GAIN = 0.2  # the share of the remaining variance that a shape must explain
MOST_SHAPES = 6
SAMPLES_PER_SHAPE = 4
LOG_RATES = np.log(np.geomspace(2, 500, 8))  # of the e-foldings in the record
ROUNDING = 1e-10  # of a signal's size

Family = Callable[[Array, Array], Array]  # a shape, from times in 0 to 1 and its parameters


def unit_times(times: Array) -> Array:
    return np.asarray((times - times[0]) / (times[-1] - times[0]))


def polynomials(times: Array, degree: int) -> Array:
    return np.asarray(legvander(2 * unit_times(times) - 1, degree), dtype=np.float64)


def orthonormal(shapes: Array) -> Array:
    """Columns of the same span, less those that repeat others."""
    vectors, sizes, _ = np.linalg.svd(shapes, full_matrices=False)
    return np.asarray(vectors[:, sizes > 1e-11 * sizes[0]])


def without(basis: Array, values: Array) -> Array:
    return np.asarray(values - basis @ (basis.T @ values))


def gain(basis: Array, rest: Array, shape: Array) -> float:
    """How far one more shape lowers the sum of squares."""
    new = without(basis, shape)
    return float((new @ rest) ** 2 / (new @ new + 1e-20 * len(shape)))


def settling(x: Array, place: Array) -> Array:
    """From the record's start. `place` ends in the logarithm of the rate."""
    return np.asarray(np.exp(-np.exp(place[-1]) * x))


def late_settling(x: Array, place: Array) -> Array:
    return settling(np.maximum(x - place[0], 0), place)


def smooth_step(x: Array, place: Array) -> Array:
    return np.asarray(np.tanh(np.exp(place[1]) * (x - place[0])))


def best_of(
    family: Family, starts: list[list[float]], x: Array, basis: Array, rest: Array
) -> Array:
    """The member that explains most, by Gauss-Newton steps from the best start."""

    def merit(place: Array) -> float:
        return gain(basis, rest, family(x, place)) if 0 <= place[-1] <= LOG_RATES[-1] + 1 else 0.0

    place = max(np.array(starts), key=merit)
    best = merit(place)
    for _ in range(25 if best > 0.25 * LEAST_GAIN * (rest @ rest) else 0):
        shape = family(x, place)
        slopes = [(family(x, place + nudge) - shape) / 1e-7 for nudge in 1e-7 * np.eye(len(place))]
        columns = without(basis, np.transpose([shape, *slopes]))
        height, *moves = np.linalg.lstsq(columns, rest, rcond=None)[0]
        trials = (place + np.array(moves) / (height or 1.0) / 3**n for n in range(6))
        better = next((trial for trial in trials if merit(trial) > best), None)
        if better is None:
            break
        place, best = better, merit(better)
    return family(x, place)


def candidates(x: Array, basis: Array, rest: Array) -> Iterator[list[Array]]:
    """Each is a shape, and any column that must come with it."""
    yield from ([bend] for bend in polynomials(x, 3).T[2:])
    decay = best_of(settling, [[rate] for rate in LOG_RATES], x, basis, rest)
    yield [decay, x * decay]  # the second lets a later fit mend a rate that a slow tone has biased

    sums = np.cumsum(rest)[:-1]
    norms = np.maximum(
        np.arange(1, len(x)) - (np.cumsum(basis, axis=0)[:-1] ** 2).sum(axis=1), 1e-9
    )
    last = int(np.argmax(sums**2 / norms))
    # A jump where the signal has none would add power at every frequency.
    if abs(rest[last + 1] - rest[last]) > 0.5 * abs(sums[last] / norms[last]):
        yield [np.asarray(x <= x[last], dtype=np.float64)]
    places = (x[last], x[np.argmax(np.abs(rest))])
    starts = [[place, rate] for place in places for rate in LOG_RATES[1::2]]
    yield [best_of(smooth_step, starts, x, basis, rest)]
    yield [best_of(late_settling, starts, x, basis, rest)]


def drift_basis(times: Array, values: Array, degree: int, least: float = LEAST_GAIN) -> Array:
    """Orthonormal: polynomials, and any bend, settling or step that explains much of the rest.

    These shapes do not oscillate, so they take little from a tone of several periods.
    """
    x = unit_times(times)
    basis = orthonormal(polynomials(x, degree))
    floor = len(values) * (ROUNDING * np.abs(values).max()) ** 2
    for _ in range(min(MOST_SHAPES, len(x) // SAMPLES_PER_SHAPE - degree - 1)):
        rest = without(basis, values - values[0])
        if rest @ rest <= floor:
            break
        found = list(candidates(x, basis, rest))
        gains = [gain(basis, rest, columns[0]) for columns in found]
        if max(gains) <= least * (rest @ rest):
            break
        basis = orthonormal(np.column_stack([basis, *found[int(np.argmax(gains))]]))
    return basis


def fluctuation(times: Array, values: Array, least: float = LEAST_GAIN) -> Array:
    return without(drift_basis(times, values, 3, least), values - values[0])
