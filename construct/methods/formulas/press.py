"""The energy balance of a press."""

import math
from collections.abc import Mapping

from construct.methods.formulas.flywheel import given_inertia, wheel_values
from construct.problem.fields import Data
from construct.problem.method import CrossCheck


def cross_check(data: Data, _measured: Mapping[str, float]) -> CrossCheck:
    energy = data.energy or math.pi * data.hole * data.thickness * data.shear_energy
    cycle = energy / (data.power * data.efficiency) if data.power else 60 / data.operations_per_minute
    duration = data.duration or cycle * data.thickness / (2 * data.stroke)
    lent = energy * (1 - duration / cycle)
    exact = {
        "energy": energy,
        "power": energy / cycle / data.efficiency,
        "operations_per_minute": 60 / cycle,
        "duration": duration,
        "energy_fluctuation": lent,
    }
    if inertia := given_inertia(data):
        after = math.sqrt(data.speed**2 - 2 * lent / inertia)
    elif data.speed_after or data.speed_fluctuation:
        after = data.speed_after or data.speed * (2 / (1 + data.speed_fluctuation / 2) - 1)
    else:
        return CrossCheck(exact)
    mean = (data.speed + after) / 2
    exact |= {"speed_after": after, "speed_fluctuation": (data.speed - after) / mean}
    return CrossCheck(exact | wheel_values(data, inertia or lent / (mean * (data.speed - after))))
