"""What the names in the program's files stand for, and their units."""

from collections.abc import Mapping

Units = dict[str, str]  # by name, where only the file tells what the name means

QUANTITIES = {
    "rho": ("density", "kg/m³"),
    "T": ("temperature", "K"),
    "T0": ("temperature", "K"),
    "p": ("pressure", "Pa"),
    "u": ("u", "m/s"),
    "v": ("v", "m/s"),
    "w": ("w", "m/s"),
    "Z": ("mixture fraction", ""),
    "Zvar": ("mixture-fraction variance", ""),
    "C": ("progress variable", ""),
    "Y": ("mass fraction", ""),
    "cp": ("cp", "J/(kg K)"),
    "c": ("sound speed", "m/s"),
    "a": ("a", "Pa m⁶/kg²"),
    "da_dT": ("da/dT", "Pa m⁶/(kg² K)"),
    "mu": ("viscosity", "Pa s"),
    "lambda": ("conductivity", "W/(m K)"),
    "mu_t": ("eddy viscosity", "Pa s"),
    "source": ("source of C", "1/s"),
    "heat_release": ("heat release", "W/m³"),
    "vorticity": ("vorticity", "1/s"),
    "wall_heat_flux": ("heat flux into walls", "W/m²"),
    "wall_heat": ("heat into walls", "W"),
    "shear": ("wall shear stress", "Pa"),
    "y_plus": ("y+", ""),
    "time": ("time", "s"),
    "Rayleigh index": ("Rayleigh index", "Pa W/m³"),  # no tracer's name has a space
}
# A tracer may be named k or omega, and a history's heat release is that of the whole domain.
WORDS_BY_UNIT = {
    ("k", "m²/s²"): "turbulent energy k",
    ("omega", "1/s"): "specific dissipation ω",
    ("heat_release", "W"): "total heat release",
}
SST_UNITS = {"k": "m²/s²", "omega": "1/s"}
# Of names that are their own label.
OTHER_UNITS = {
    **dict.fromkeys(["x", "y", "z"], "m"),
    **dict.fromkeys(["T_min", "T_max", "T_stray"], "K"),
    **dict.fromkeys(["p_min", "p_max", "chamber.pressure", "shear_x", "shear_y", "shear_z"], "Pa"),
    "area": "m²",
    "chi_st": "1/s",
    # A table's
    **dict.fromkeys(["b", "volume_shift"], "m³/kg"),
    "e0": "J/kg",
    "R": "J/(kg K)",
    "a_gamma": "1/K",
    "A0": "Pa m⁶/kg²",
    "A1": "Pa m⁶/(kg² K^0.5)",
    "A2": "Pa m⁶/(kg² K)",
    "d2a_dT2": "Pa m⁶/(kg² K²)",
    "mu0": "Pa s",
    "lambda0": "W/(m K)",
}
MOMENTS = {"_favre_mean": "Favre mean", "_favre_rms": "Favre RMS", "_mean": "mean", "_rms": "RMS"}
# Of a summary and a history: the words, the unit, and whether it is a sum over the mesh.
FIGURES = {
    "chamber.c_star_efficiency": ("c* efficiency", "", False),
    "peak_wall_heat_flux": ("peak wall heat flux", "W/m²", False),
    "chamber.pressure": ("chamber pressure", "Pa", False),
    "chamber.c_star": ("c*", "m/s", False),
    "chamber.wall_heat": ("heat into the walls", "W", True),
    "chamber.thrust": ("thrust", "N", True),
    "chamber.specific_impulse": ("specific impulse", "s", False),
    "chamber.vacuum_thrust": ("vacuum thrust", "N", True),
    "chamber.vacuum_specific_impulse": ("vacuum specific impulse", "s", False),
    "chamber.total_pressure": ("total pressure", "Pa", False),
    "chamber.injector_pressure": ("pressure at the injector", "Pa", False),
    "chamber.mass_flow": ("mass flow", "kg/s", True),
    "chamber.mixture_ratio": ("mixture ratio, O/F", "", False),
    "chamber.ideal_c_star": ("ideal c*", "m/s", False),
    "chamber.throat_area": ("throat area", "m²", True),
    "chamber.exit_area": ("exit area", "m²", True),
    "T_max": ("highest temperature", "K", False),
    "T_min": ("lowest temperature", "K", False),
    "p_max": ("highest pressure", "Pa", False),
    "p_min": ("lowest pressure", "Pa", False),
}
# By the last part of a name.
SUMS = {
    "mass_flow": "kg/s",
    **dict.fromkeys(["force_x", "force_y", "force_z"], "N"),
    **dict.fromkeys(["heat", "wall_heat", "heat_release"], "W"),
    **dict.fromkeys(["energy", "energy_added"], "J"),
    "mass": "kg",
    "area": "m²",
}
TIMES = ("time", "dt", "warnings_from", "chamber.averaged_from")


def unit_of(name: str, units: Units | None = None) -> str | None:
    """Empty for a pure number, and None if it is not known."""
    name = name.split(":")[0]
    for suffix in MOMENTS:
        name = name.removesuffix(suffix)
    if name.startswith("Y_"):
        return ""
    if units and name in units:
        return units[name]
    return QUANTITIES[name][1] if name in QUANTITIES else OTHER_UNITS.get(name)


def units_of_columns(columns: Mapping[str, object]) -> Units:
    """A CSV file has no units, and a `k` with no `omega` beside it may be a tracer."""
    if "T_min" in columns:
        return {"heat_release": "W"}
    return SST_UNITS if SST_UNITS.keys() <= columns.keys() else {}


def figure_unit(name: str, missing_axes: int) -> str | None:
    """Of a summary's figure or a history's column. None if it is not known."""
    if name in TIMES:
        return "s"
    if name.startswith("settled_to."):
        return ""
    _, unit, is_sum = FIGURES.get(name, ("", SUMS.get(name.rpartition(".")[2]), True))
    if unit is None:
        return OTHER_UNITS.get(name)
    return unit + (("", "/m", "/m²")[missing_axes] if is_sum else "")


def ascii_unit(unit: str) -> str:
    """As a field file spells it."""
    return unit.replace("²", "^2").replace("³", "^3").replace("⁶", "^6") or "1"
