"""A punching or riveting press: the motor supplies energy evenly, and the flywheel lends it for each operation."""

import numpy as np

from construct.board.board import Board, area, traced
from construct.board.terms import PI, Term
from construct.errors import ConstructError
from construct.geometry.curves import Curve
from construct.methods.flywheel.wheel import Wheel, given_fluctuation, running_speed
from construct.methods.formulas.press import cross_check
from construct.notation import amount
from construct.problem.fields import Data
from construct.units.display import shown

__all__ = ["cross_check", "draw"]


def draw(data: Data) -> list[Board]:
    board = Board()
    if not data.efficiency:
        raise ConstructError("efficiency: at zero no power reaches the flywheel; give a share such as 90%.")
    efficiency = board.given("efficiency", data.efficiency, "", label="$η$", title="Efficiency")
    thickness = board.given(
        "thickness", data.thickness or 0.0, "m", label="$s$", title="Thickness of the plate" * bool(data.thickness)
    )
    if data.energy:
        energy = board.given("energy", data.energy, "J", label="$E$", title="Energy of one operation")
    else:
        hole = board.given("hole", data.hole, "m", label="$d$", title="Diameter of the hole")
        energy = (
            PI
            * hole
            * thickness
            * board.given("shear_energy", data.shear_energy, "J/m^2", label="$e$", title="Energy for unit area sheared")
        )
    energy = board.result("energy", energy, "J", "Energy of one operation", label="$E$", tabled=not data.energy)
    if data.power:
        power = board.given("power", data.power, "W", label="$P$", title="Power of the motor")
        rate = 60 * efficiency * power / energy
    else:
        rate = board.given(
            "operations_per_minute", data.operations_per_minute, "", label="$n$", title="Operations a minute"
        )
        power = energy * rate / (60 * efficiency)
    board.result("power", power, "W", "Power of the motor", label="$P$", tabled=not data.power)
    rate = board.result("operations_per_minute", rate, "", "Operations a minute", label="$n$", tabled=bool(data.power))
    if data.duration:
        duration = board.given("duration", data.duration, "s", label="$t$", title="Time of one operation")
    else:
        stroke = board.given("stroke", data.stroke, "m", label="$L$", title="Stroke of the punch")
        if data.thickness > data.stroke:
            raise ConstructError("stroke: it is shorter than the plate is thick; lengthen it.")
        duration = 60 / rate * thickness / (2 * stroke)
    duration = board.result("duration", duration, "s", "Time of one operation", label="$t$", tabled=not data.duration)
    fluctuation = _diagram(board, board.value(energy), board.value(duration), 60 / board.value(rate))
    if data.speed:
        _flywheel(board, data, fluctuation)
    return [board]


def _diagram(board: Board, energy: float, duration: float, cycle: float) -> Term:
    if duration >= cycle:
        raise ConstructError(
            f"duration: the motor supplies the whole energy in {shown(cycle, 's')}, "
            f"so an operation of {shown(duration, 's')} needs no flywheel; check the power and the duration."
        )
    demand, supply, breaks = energy / duration, energy / cycle, np.array([0, duration, cycle])
    board.chart("power", "Demand and supply through one cycle", ("Time", "s"), ("Power", "W"), weight=1.6)
    board.say(
        "demand",
        f"Draw the demand: {amount(energy, 'J')} in {amount(duration, 's')}, "
        "and then nothing until the next operation.",
    )
    board.draw.path(0j, 1j * demand, complex(duration, demand), duration + 0j, cycle + 0j)
    board.draw.note(complex(duration, demand), f"demand, {amount(demand, 'W')}", direction=2, role="result")
    board.say("supply", f"Draw the supply, a steady {amount(supply, 'W')}: the area under it is the same.")
    board.draw.path(1j * supply, complex(cycle, supply), role="closing")
    board.draw.note(
        complex((cycle + duration) / 2, supply), f"supply, {amount(supply, 'W')}", direction=2j, role="closing"
    )
    wanted = traced(board, "demand curve", Curve(lambda time: demand * (time < duration), breaks))
    given = traced(board, "supply curve", Curve(lambda time: supply + 0 * time, breaks))
    lent = area(board, "energy_fluctuation", wanted, given, (0, duration), "$ΔE$")
    board.say(
        "loan", "The area of the demand above the supply is what the flywheel lends; the motor then pays it back."
    )
    size = amount(board.value(lent), "J")
    board.draw.region(
        1j * supply, 1j * demand, complex(duration, demand), complex(duration, supply), label=f"lent: {size}"
    )
    board.draw.region(
        duration + 0j,
        complex(duration, supply),
        complex(cycle, supply),
        cycle + 0j,
        role="second",
        label=f"paid back: {size}",
    )
    return board.result("energy_fluctuation", lent, "J", "Energy lent by the flywheel")


def _flywheel(board: Board, data: Data, lent: Term) -> None:
    wheel, before = (
        Wheel(board, data),
        board.given("speed", data.speed, "rad/s", label="$ω_1$", title="Speed before the operation"),
    )
    board.subtitle(f"Speed before the operation {running_speed(data.speed)}")
    if wheel.inertia is not None:
        inertia = wheel.report(wheel.inertia)
        if (held := board.value(inertia * before**2 / 2)) <= board.value(lent):
            raise ConstructError(
                f"The flywheel would stall: it holds {shown(held, 'J')} and must lend "
                f"{shown(board.value(lent), 'J')}; make it heavier or faster."
            )
        after = (before**2 - 2 * lent / inertia) ** 0.5
    elif data.speed_after:
        if data.speed_after >= data.speed:
            raise ConstructError("speed_after: the flywheel lends energy only by slowing; make it less than 'speed'.")
        after = board.given("speed_after", data.speed_after, "rad/s", label="$ω_2$", title="Speed after the operation")
    elif data.speed_fluctuation:
        allowed = given_fluctuation(board, data)
        after = before * (2 - allowed) / (2 + allowed)
    else:
        return
    after = board.result(
        "speed_after",
        after,
        "rad/s",
        "Speed after the operation",
        label="$ω_2$",
        in_rpm=True,
        tabled=not data.speed_after,
    )
    if wheel.inertia is None:
        wheel.report(2 * lent / (before**2 - after**2))
    if not data.speed_fluctuation:
        board.result(
            "speed_fluctuation", 2 * (before - after) / (before + after), "", "Coefficient of fluctuation of speed"
        )
