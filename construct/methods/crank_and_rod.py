"""The crank and rod of any reciprocating engine, from whichever keys were given."""

import math

from construct.board.board import Board
from construct.board.terms import Term
from construct.errors import ConstructError
from construct.notation import amount, joined
from construct.problem.fields import Data
from construct.units.display import shown


def crank_radius(data: Data) -> float:
    return float(data.crank or data.stroke / 2)


def rod_length(data: Data) -> float | None:
    """None if no rod is given. A rod too short to let the crank turn is refused."""
    crank, offset = crank_radius(data), data.get("offset") or 0.0
    if data.get("rod") is None and data.get("ratio") is None:
        return None
    rod = float(data.rod or data.ratio * crank)
    if rod <= (crank + abs(offset)) * (1 + 1e-9):
        raise ConstructError(
            f"{'rod' if data.rod else 'ratio'}: a rod of {shown(rod, 'm', trim=True)} {_reach(crank, rod, offset)}; "
            f"make it longer than {shown(crank + abs(offset), 'm', trim=True)}."
        )
    return rod


def rod_ratio(data: Data) -> float | None:
    rod = rod_length(data)
    return rod and rod / crank_radius(data)


def given_ratio(board: Board, data: Data) -> Term | None:
    ratio = rod_ratio(data)
    return None if ratio is None else board.given("ratio", ratio, "", label="$n$", title="Rod length over crank radius")


def engine_data(data: Data, *more: str) -> str:
    """The line under a figure's title."""
    facts = [f"$r$ = {amount(crank_radius(data), 'm')}"]
    if ratio := rod_ratio(data):
        facts.append(f"$n$ = $l/r$ = {amount(ratio, '')}")
    if isinstance(data.speed, float):
        facts.append(f"$ω$ = {amount(data.speed, 'rad/s')}")
    elif data.speed:
        facts.append(f"speed {amount(*data.speed)}")
    return joined([*facts, *more])


def given_revolving_mass(board: Board, data: Data) -> Term:
    return board.given("revolving_mass", data.revolving_mass, "kg", label="$m_R$", title="Revolving mass")


def given_crank(board: Board, data: Data) -> Term:
    return board.given("crank", crank_radius(data), "m", label="$r$", title="Crank radius")


def given_speed(board: Board, speed: float) -> Term:
    return board.given("speed", speed, "rad/s", label="$ω$", title="Speed of the crank")


def _reach(crank: float, rod: float, offset: float) -> str:
    least, most = (offset - rod) / crank, (offset + rod) / crank  # bounds on sin θ
    if least >= 1 or most <= -1:
        return "cannot reach the line of stroke at any crank angle"
    low, high = (math.degrees(math.asin(max(-1, min(1, bound)))) for bound in (least, most))
    if low < -89.99 and high > 89.99:
        return "stands square to the stroke once in each turn, where the engine locks"
    spans = [(low, high), (180 - high, 180 - low)]
    if high == 90 or low == -90:
        spans = [(low, 180 - low)] if high == 90 else [(180 - high, 360 + high)]
    ranges = " and ".join(f"from {start:.1f}° to {end:.1f}°" for start, end in spans)
    return f"is too short for the crank to turn, and reaches the line of stroke only at crank angles {ranges}"
