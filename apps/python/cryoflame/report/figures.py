"""A summary's figures, in the words and units that a designer reads."""

from dataclasses import dataclass
from typing import Any

from ..quantities import FIGURES, figure_unit

# By the SI unit: the value of the usual one in it, and its name.
USUAL_UNITS = {"Pa": (1e5, "bar"), "W/m²": (1e6, "MW/m²"), "W": (1e3, "kW"), "m²": (1e-6, "mm²")}


@dataclass
class Shown:
    words: str
    scale: float  # the SI value of one `unit`
    unit: str

    def label(self) -> str:
        return f"{self.words} [{self.unit}]" if self.unit else self.words

    def text(self, value: float | None) -> str:
        return "" if value is None else f"{value / self.scale:.5g}"


def shown(name: str, missing_axes: int) -> Shown:
    words = FIGURES[name][0] if name in FIGURES else name.removeprefix("boundaries.")
    if name.endswith("efficiency"):
        return Shown(words, 0.01, "%")
    unit = figure_unit(name, missing_axes) or ""
    return Shown(words, *USUAL_UNITS.get(unit, (1.0, unit)))


def design_figures(summary: dict[str, Any]) -> dict[str, float]:
    """By their names in sweep.csv, the most telling first."""
    chamber = {f"chamber.{name}": value for name, value in summary.get("chamber", {}).items()}
    found = {**summary, **chamber}
    return {name: found[name] for name in FIGURES if found.get(name) is not None}


def percent(share: float | None) -> str:
    if share is None:
        return ""
    return "< 0.0001%" if abs(share) < 1e-6 else f"{float(f'{100 * share:.2g}'):g}%"
