"""The shaking forces and couples of any engine, summed cylinder by cylinder along their own axes."""

import cmath
import math
from collections.abc import Sequence
from typing import NamedTuple

from construct.methods.formulas.balance import in_turn
from construct.methods.formulas.slider_crank import turn

ORDERS = {1: "primary", 2: "secondary"}


class Cylinder(NamedTuple):
    name: str
    axis: float  # degrees anticlockwise from the datum
    throw: float  # its crank pin, likewise, when the crank angle is 0
    arm: float = 0.0  # from the middle of the engine


class Engine(NamedTuple):
    cylinders: Sequence[Cylinder]
    reciprocating: float  # m·r of each cylinder
    revolving: float  # m·r at each crank pin, less any balance mass
    ratio: float | None
    speed: float

    def pins(self) -> list[Cylinder]:
        """One cylinder for each crank pin."""
        return list({(round(c.throw % 360, 9), round(c.arm, 12)): c for c in reversed(self.cylinders)}.values())[::-1]

    def effect(self, order: int, angle: float, is_couple: bool = False) -> complex:
        size = self.reciprocating / (1 if order == 1 else self.ratio or math.inf)
        parts = [(size * turn(order * (angle + c.throw - c.axis)).real * turn(c.axis), c.arm) for c in self.cylinders]
        parts += [(self.revolving * turn(angle + pin.throw), pin.arm) for pin in self.pins() if order == 1]
        return self.speed**2 * sum((force * (arm if is_couple else 1) for force, arm in parts), 0j)


def shaking_values(engine: Engine, angle: float) -> dict[str, float]:
    exact = {}
    for kind in ("force", "couple"):
        is_couple = kind == "couple"
        noise = (
            1e-12
            * engine.speed**2
            * engine.reciprocating
            * (max(abs(c.arm) for c in engine.cylinders) if is_couple else 1)
        )
        now = {order: engine.effect(order, angle, is_couple) for order in ORDERS}
        exact[f"shaking_{kind}"] = abs(sum(now.values()))
        for order, word in ORDERS.items():
            # The effect is a·cos kψ + b·sin kψ, an ellipse.
            a, b = engine.effect(order, 0, is_couple), engine.effect(order, 90 / order, is_couple)
            direct, reverse = (part * (abs(part) > noise) for part in ((a - 1j * b) / 2, (a + 1j * b) / 2))
            peak = math.degrees(cmath.phase(reverse) - cmath.phase(direct)) / (2 * order)
            name, least = f"{word}_{kind}", abs(abs(direct) - abs(reverse))
            exact |= {
                name: abs(now[order]) * (abs(now[order]) > noise),
                f"{name}_max": abs(direct) + abs(reverse),
                f"{name}_min": least * (least > noise),
                f"{name}_max_angle": in_turn(peak, 180 / order),
                f"{name}_min_angle": in_turn(peak + 90 / order, 180 / order),
            }
            for sense, part in (("direct", direct), ("reverse", reverse)):
                exact[f"{word}_{sense}{'_couple' * is_couple}_balance"] = abs(part) / (order * engine.speed) ** 2
    return exact
