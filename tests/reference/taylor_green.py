"""The incompressible Taylor-Green vortex by a dealiased Fourier method, as a reference."""

import numpy as np
from numpy.typing import NDArray

Spectrum = NDArray[np.complex128]

MODES = 48
STEP = 0.05
AXES = (1, 2, 3)


def taylor_green(reynolds: float, times: list[float]) -> list[dict[str, float]]:
    """The mean kinetic energy and enstrophy at each time, in units of the start's speed and 1/k."""
    numbers = np.fft.fftfreq(MODES, 1 / MODES)
    k = np.array(np.meshgrid(numbers, numbers, np.arange(MODES // 2 + 1), indexing="ij"))
    k2 = (k**2).sum(axis=0)
    kept = (np.abs(k) < MODES / 3).all(axis=0)

    def with_curl(spectrum: Spectrum) -> list[NDArray[np.float64]]:
        curl = 1j * np.cross(k, spectrum, axis=0)
        return [np.fft.irfftn(part, axes=AXES) for part in (spectrum, curl)]

    def rate(spectrum: Spectrum) -> Spectrum:
        velocity, vorticity = with_curl(spectrum)
        force = kept * np.fft.rfftn(np.cross(velocity, vorticity, axis=0), axes=AXES)
        force -= k * (k * force).sum(axis=0) / np.maximum(k2, 1)
        return np.asarray(force - k2 * spectrum / reynolds)

    x, y, z = np.meshgrid(*3 * [2 * np.pi * np.arange(MODES) / MODES], indexing="ij")
    start = [np.sin(x) * np.cos(y) * np.cos(z), -np.cos(x) * np.sin(y) * np.cos(z), 0 * x]
    state = np.fft.rfftn(start, axes=AXES)
    rows = []
    for before, time in zip([0.0, *times], times, strict=False):
        for _ in range(round((time - before) / STEP)):
            first = rate(state)
            second = rate(state + STEP / 2 * first)
            third = rate(state + STEP / 2 * second)
            state = state + STEP / 6 * (first + 2 * (second + third) + rate(state + STEP * third))
        energy, enstrophy = (float((part**2).sum(axis=0).mean() / 2) for part in with_curl(state))
        rows.append({"t": time, "energy": energy, "enstrophy": enstrophy})
    return rows
