"""The crank and rod of any reciprocating engine, from whichever keys were given."""

import math

from construct.board.board import Board
from construct.board.terms import Term
from construct.errors import ConstructError
from construct.problem.fields import Data
from construct.units.display import shown


def crank_radius(data: Data) -> float:
    return float(data.crank or data.stroke / 2)


def rod_length(data: Data) -> float | None:
    """None if no rod is given. A rod too short to let the crank turn is refused."""
    crank, offset = crank_radius(data), data.get("offset") or 0.0
    if data.rod is None and data.get("ratio") is None:
        return None
    rod = float(data.rod or data.ratio * crank)
    if rod <= (crank + abs(offset)) * (1 + 1e-9):
        raise ConstructError(
            f"{'rod' if data.rod else 'ratio'}: a rod of {shown(rod, 'm', trim=True)} {_reach(crank, rod, offset)}; "
            f"make it longer than {shown(crank + abs(offset), 'm', trim=True)}."
        )
    return rod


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
