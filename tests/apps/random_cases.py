"""Seeded random cases, which state only their physics."""

import random

H = 5e-4  # m. The mesh is 8 H long and 5 H across, with its streams parted at y = 2.4 H


def fluid_of(rng):
    """The `fluid` section, its pressure, and its cold and warm streams' temperatures."""
    kind = rng.choice(["N2", "CH4", "O2/H2", "O2/H2", "flame"])
    bar, cold, warm = rng.randint(30, 200), rng.randint(95, 135), rng.randint(200, 600)
    if kind == "flame":  # all share one table
        bar, cold, warm = 80, 110, 280
    fluid = {"mechanism": "gri30" if kind == "CH4" else "burke2012", "pressure": f"{bar} bar"}
    if kind in ("N2", "CH4"):
        fluid["stream"] = {"composition": {kind: 1}, "temperature": warm}
        return fluid, 1e5 * bar, cold - 20 if kind == "N2" else cold + 10, warm
    fluid["fuel"] = {"composition": {"H2": 1}, "temperature": warm}
    fluid["oxidizer"] = {"composition": {"O2": 1}, "temperature": cold}
    fluid["reacting"] = kind == "flame"
    return fluid, 1e5 * bar, cold, warm


def body_of(rng, dimension):
    x, y, size = rng.uniform(2.5, 5) * H, rng.uniform(1.5, 3.5) * H, rng.uniform(0.5, 1.1) * H
    slope = rng.choice([-1, 1]) * rng.uniform(0.15, 0.5)
    depth = f" + (z - {H:g})^2" if dimension == 3 else ""
    shapes = [
        f"(x - {x:g})^2 + (y - {y:g})^2{depth} < {size**2:g}",
        f"x < {x - H:g} && abs(y - {2.4 * H:g}) < {size / 2:g}",  # a lip
        f"abs(x - {x:g}) < {size:g} && abs(y - {y:g}) < (x - {x - size:g}) / 2",  # a wedge
        f"abs(x - {x:g}) < {1.5 * H:g} && abs(y - {y:g} - {slope:g} * (x - {x:g})) < {H / 25:g}",
        f"y > {5.2 * H:g} - {1.8 * size:g} * exp(-((x - {x:g}) / {H:g})^2)",  # a throat
    ]
    return {"where": rng.choice(shapes), "type": rng.choice(["slip_wall", "no_slip_wall"])}


def random_case(seed):
    """The case, its number of ranks, and its coldest and warmest streams' temperatures."""
    rng = random.Random(seed)
    fluid, p, cold, warm = fluid_of(rng)
    kind = rng.choice(["1D", "planar", "planar", "axisymmetric", "axisymmetric", "3D"])
    dimension = {"1D": 1, "3D": 3}.get(kind, 2)
    start = rng.choice(["flowing", "flowing", "at rest", "empty", "closed", "reservoir"])
    slow, fast = 3 * 10 ** rng.random(), 5 * 25 ** rng.random()
    if dimension == 1:
        fast = slow
    width = rng.choice([H / 1000, H / 3])

    def streams(distance):
        warmth = f"(1 + tanh(({distance}) / {width:g})) / 2"
        state = {"u": f"{slow:g} + {fast - slow:g} * {warmth}"}
        state["T"] = f"{cold} + {warm - cold} * {warmth}"
        return state | ({"Z": warmth} if "fuel" in fluid else {})

    per_h = rng.randint(2, 3) if dimension == 3 else rng.randint(3, 5)
    mesh = {"x": {"from": 0, "to": 8 * H, "cells": 8 * per_h, "growth": rng.choice([1, 1.02])}}
    across = f"y - {2.4 * H:g}"
    inflow = {"type": "inflow", **streams(across if dimension > 1 else "-1")}
    sides = {"x_min": inflow, "x_max": {"type": "outlet", "non_reflecting": rng.random() < 0.5}}
    initial = {"p": p, **streams(across if dimension > 1 else f"x - {3 * H:g}")}
    case = {"fluid": fluid, "mesh": mesh, "boundaries": sides, "initial": initial, "flow": {}}
    if dimension > 1:
        mesh["y"] = {"from": 0, "to": 5 * H, "cells": 5 * per_h}
        mesh["axisymmetric"] = kind == "axisymmetric"
        sides["y_min"] = "axis" if kind == "axisymmetric" else "slip_wall"
        sides["y_max"] = rng.choice(["slip_wall", "no_slip_wall"])
        if rng.random() < 0.75:
            case["solids"] = {"body": body_of(rng, dimension)}
        case["flow"]["subgrid"] = rng.choice(["none", "none", "vreman"])
    if dimension == 3:
        mesh["z"] = {"from": 0, "to": 2 * H, "cells": 2 * per_h}
        sides["z"] = rng.choice(["periodic", "slip_wall"])
    if rng.random() < 0.2:
        case["flow"]["gravity"] = [rng.uniform(-1e4, 1e4)] + [0] * (dimension - 1)

    if start == "closed":
        sides["x_min"] = sides["x_max"] = rng.choice(["periodic", "slip_wall"])
    elif start != "flowing":
        initial.update(streams("1"), u=0)
    if start in ("empty", "reservoir"):
        initial["p"] = sides["x_max"]["p"] = rng.choice([1e5, 1e5, 1e3])
    if start == "reservoir":
        del inflow["u"]
        inflow["total_pressure"] = p
    if fluid.get("reacting"):
        case["ignition"] = {"time": rng.choice([0, 4 * H / fast])}
    if sound := rng.choice(["", "", "", "explicit", "substeps"]):
        case["numerics"] = {"sound": sound}
    case["time"] = {"end": 16 * H / max(slow, fast), "steps": 400 if dimension == 3 else 1500}
    case["history"] = {"steps": 20}
    return case, rng.choice([1, 1, 1, 2, 3]), cold, warm
