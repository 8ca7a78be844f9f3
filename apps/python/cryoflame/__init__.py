"""Transcritical, real-fluid combustion: run cases and sweeps, and read their results.

Values are in SI, or are text with a unit, such as "100 bar". Bad input raises a ValueError, and a
run that fails raises a RunError.
"""

# The command starts through this package, so NumPy and the rest load only when they are needed.
from .commands import check, example, flamelet, run, sweep, table
from .program import RunError
from .properties import props
from .results import Result, Sweep, open

__all__ = [
    "Result",
    "RunError",
    "Sweep",
    "check",
    "example",
    "flamelet",
    "open",
    "props",
    "run",
    "sweep",
    "table",
]
