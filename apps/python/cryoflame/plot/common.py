"""What every kind of plot shares: labels and panels."""

import sys

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import EngFormatter

from ..quantities import MOMENTS, QUANTITIES, WORDS_BY_UNIT, Units


def warn(text: str) -> None:
    print(f"warning: {text}", file=sys.stderr)


def as_text(name: str) -> str:
    """A dollar sign in a species' name would otherwise start a formula."""
    return name.replace("$", r"\$")


def label_of(name: str, units: Units | None = None) -> str:
    for suffix, moment in MOMENTS.items():
        if name.endswith(suffix):
            return f"{moment} {label_of(name.removesuffix(suffix), units)}"
    if name.startswith("Y_"):
        return as_text(f"mass fraction of {name[2:]}")
    words, unit = QUANTITIES.get(name, (as_text(name.replace("_", " ")), ""))
    if units and name in units:
        words, unit = WORDS_BY_UNIT[name, units[name]], units[name]
    return f"{words} [{unit}]" if unit else words


def in_hertz(frequency: float) -> str:
    return str(EngFormatter("Hz")(float(f"{frequency:.4g}")))


def panels(count: int, most_columns: int = 3) -> tuple[Figure, list[Axes]]:
    columns = 2 if count == 4 else min(count, most_columns)
    rows = -(-count // columns)
    figure = Figure(figsize=(4.2 * columns + 0.6, 3.1 * rows), layout="constrained")
    return figure, [figure.add_subplot(rows, columns, n + 1) for n in range(count)]


def leave_blank(axes: Axes, reason: str) -> None:
    axes.text(0.5, 0.5, as_text(reason), ha="center")
    axes.set_axis_off()


def use_mixture_fraction_axis(axes: Axes) -> None:
    """Logarithmic, since pseudo-boiling lies near Z = 0.001."""
    axes.set_xscale("symlog", linthresh=1e-4, linscale=0.4)
    axes.set(xlim=(0, 1), xlabel=label_of("Z"))
