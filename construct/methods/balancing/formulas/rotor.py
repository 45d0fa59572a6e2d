"""A rotor's unbalance by summing, and its bearings' loads by the lever rule."""

import cmath
import math
from collections.abc import Mapping
from dataclasses import replace

from construct.methods.balancing.formulas.closure import Closure
from construct.methods.balancing.inputs import RotorInputs
from construct.methods.balancing.systems import COUPLES, FORCES, rotor_system
from construct.methods.numerics import in_turn
from construct.problem.fields import UNKNOWN
from construct.problem.method import CrossCheck


def cross_check(data: RotorInputs, measured: Mapping[str, float]) -> CrossCheck:
    """The unknowns are checked by closure, and the rest by formula."""
    # An angle that was given beyond what balance needs has been found again, and is checked as an unknown.
    found_again = (f"{name}.angle" in measured for name in rotor_system(data).names)
    masses = (
        replace(mass, angle=UNKNOWN) if is_found else mass
        for mass, is_found in zip(data.mass, found_again, strict=False)
    )
    closure, square = Closure(rotor_system(replace(data, mass=tuple(masses))), measured), (data.speed or 0.0) ** 2
    force, couple = closure.resultant(FORCES), closure.resultant(COUPLES)
    exact = closure.closing_values() | {"unbalance": abs(force), "unbalance_moment": abs(couple)}
    for name, total in (("force", force), ("couple", couple)):
        exact[f"unbalanced_{name}"] = square * abs(total)
        exact[f"unbalanced_{name}_angle"] = in_turn(math.degrees(cmath.phase(total)))
    for number, (here, other) in enumerate((data.bearings, data.bearings[::-1]) if data.bearings else (), 1):
        load = square * (couple + (closure.reference - other) * force) / (here - other)
        exact[f"bearing_{number}.force"] = abs(load)
        exact[f"bearing_{number}.angle"] = in_turn(math.degrees(cmath.phase(load)))
    return CrossCheck(exact)
