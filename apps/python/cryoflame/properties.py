"""A mixture's properties, from the library."""

from __future__ import annotations

import os
import warnings
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from .program import FilePath, Settings, assignments, require_libraries

if TYPE_CHECKING:
    from numpy.typing import ArrayLike


def props(
    T: ArrayLike,
    p: ArrayLike,
    Y: Mapping[str, ArrayLike] | str | None = None,
    *,
    X: Mapping[str, ArrayLike] | str | None = None,
    mechanism: FilePath = "burke2012",
    eos: str = "peng-robinson",
    thermo: FilePath = "",
    transport: FilePath = "",
    phase: str = "",
    set: Settings | None = None,
) -> dict[str, Any]:
    """T, p, rho, e, h, cp, cv, c, mu and lambda in SI, for mass fractions Y or mole fractions X.

    T, p and each fraction may be arrays, which are broadcast together; the results are then arrays
    of that shape. `set` gives the model's keys of `fluid`.
    """
    import numpy as np

    require_libraries()
    from . import _core

    fractions = X if Y is None else Y
    if fractions is None or (X is not None and Y is not None):
        raise ValueError("give one of Y and X")
    named = {} if isinstance(fractions, str) else fractions
    given = [
        _core.temperature(T) if isinstance(T, str) else T,
        _core.pressure(p) if isinstance(p, str) else p,
        *named.values(),
    ]
    arrays = np.broadcast_arrays(*(np.asarray(one, dtype=float) for one in given))
    if arrays[0].size == 0:
        raise ValueError("the arrays are empty")
    numbers: dict[tuple[float, ...], int] = {}  # of each distinct mixture
    states = [
        (numbers.setdefault(state[2:], len(numbers)), state[0], state[1])
        for state in zip(*(array.ravel().tolist() for array in arrays), strict=True)
    ]
    compositions = [
        ",".join(f"{name}:{share!r}" for name, share in zip(named, shares, strict=True))
        for shares in numbers
    ]
    columns, doubts = _core.properties(
        [os.fspath(name) for name in (mechanism, thermo, transport, phase)],
        eos,
        assignments(set),
        [fractions] if isinstance(fractions, str) else compositions,
        Y is None,
        states,
    )
    for doubt in doubts:
        warnings.warn(doubt, stacklevel=2)
    shape = arrays[0].shape
    return {name: np.reshape(values, shape) if shape else values[0] for name, values in columns}
