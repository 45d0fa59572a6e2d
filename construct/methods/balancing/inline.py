"""An in-line engine: primary and secondary forces and couples, and the cranks that would cancel them."""

import cmath
import math
from collections.abc import Mapping
from dataclasses import replace
from functools import partial

import numpy as np

from construct.board.board import Board
from construct.board.polygons import Pick
from construct.board.terms import Term, apply
from construct.errors import ConstructError
from construct.methods.balancing.firing import crank_angles, planes_from_pitch, rank_firing_orders
from construct.methods.balancing.keys import CONDITIONS
from construct.methods.balancing.masses import as_table, given_masses, names_of, reference_plane
from construct.methods.balancing.shaft import Polygon, Shaft, polygon_pair
from construct.methods.balancing.sheet import EndView, PlanesView, tabulate
from construct.methods.balancing.unknowns import check_unknowns, every_way, solve_together
from construct.methods.crank_and_rod import (
    crank_radius,
    engine_data,
    given_crank,
    given_ratio,
    given_revolving_mass,
    given_speed,
    rod_length,
)
from construct.methods.formulas.balance import ATTRIBUTES, System, in_turn, refined, unknown_values
from construct.problem.fields import Data
from construct.problem.method import CrossCheck

POLYGONS = dict(
    zip(
        CONDITIONS,
        (
            *polygon_pair("primary-", "primary {} polygon"),
            *polygon_pair("secondary-", "secondary {} polygon", "2", order=2),
        ),
        strict=True,
    )
)


def _system(data: Data) -> System:
    crank = crank_radius(data)
    if data.cylinder:
        names, table = names_of(data.cylinder, "cylinder"), as_table(data.cylinder, radius=crank)
    else:
        count = len(data.firing_order)
        names = [str(number + 1) for number in range(count)]
        columns = (
            data.reciprocating_mass,
            crank,
            crank_angles(data, np.array(data.firing_order)),
            planes_from_pitch(data.pitch, count),
        )
        table = np.stack(np.broadcast_arrays(*columns), axis=1)
    conditions = [POLYGONS[name].condition for name in dict.fromkeys(data.balance)]
    system = System(names, table, conditions, data.revolving_mass, reference_plane(data.reference, names, table))
    return replace(system, mirror=_mirror(system)) if data.symmetric else system


def _mirror(system: System) -> float:
    """The plane of symmetry, once the given values are known to be symmetric about it."""
    table, image = system.table, system.table[::-1]
    centres = (table[:, 3] + image[:, 3]) / 2
    centre = float(next((place for place in centres if not math.isnan(place)), 0.0))
    gaps = np.stack(
        [table[:, 0] - image[:, 0], 0 * centres, (table[:, 2] + image[:, 2] + 180) % 360 - 180, centres - centre],
        axis=1,
    )
    for row, column in np.argwhere(np.abs(gaps) > 1e-9 * system.sizes()):
        pair = f"{system.names[row]} and {system.names[-1 - row]}"
        wanted = "equal masses" if column == 0 else f"opposite {ATTRIBUTES[column]}s"
        raise ConstructError(
            f'symmetric: cylinders {pair} are mirror images, so they need {wanted}; correct one, or mark it "?".'
        )
    return centre


def draw(data: Data) -> list[Board]:
    system = _system(data)
    check_unknowns(system, ", or list less under 'balance'")
    if not np.isnan(system.table).any():
        return [_draw(data, system, None, lambda _count: 0)]
    probe = Board()
    shaft = Shaft(probe, given_masses(probe, system.names, system.table))
    if not data.symmetric and shaft.plan(_required(data), _fixed_reference(shaft, system)):
        return every_way(partial(_draw, data, system, None))
    return [_draw(data, system, table, lambda _count: 0) for table in solve_together(system)]


def _required(data: Data) -> list[Polygon]:
    return [POLYGONS[name] for name in dict.fromkeys(data.balance)]


def _reference(shaft: Shaft, system: System) -> Term | None:
    """None while it depends on a plane that is unknown."""
    board, planes = shaft.board, [mass.plane for mass in shaft.masses if mass.plane is not None]
    if system.reference is not None:
        return board.calculate(None, system.reference, "m", label="$z_0$")
    if len(planes) < len(shaft.masses):
        return None
    return board.calculate(None, (min(planes, key=board.value) + max(planes, key=board.value)) / 2, "m", label="$z_0$")


def _fixed_reference(shaft: Shaft, system: System) -> Term | None:
    """The plane to try first. The middle plane is forced only on a couple that is balanced without its force."""
    return _reference(shaft, system) if system.reference is not None or len(system.conditions) == 1 else None


def _draw(data: Data, system: System, together: np.ndarray | None, pick: Pick) -> Board:
    board = Board()
    crank, ratio = given_crank(board, data), given_ratio(board, data)
    shaft = Shaft(board, given_masses(board, system.names, system.table, radius=crank))
    if data.revolving_mass:
        shaft.revolving = given_revolving_mass(board, data)
    has_secondary = ratio is not None or any(condition.order == 2 for condition in system.conditions)
    planes, angles = PlanesView(board), bool(data.cylinder)
    ends = [EndView(board, "end", "Primary cranks", angles=angles)]
    ends += [EndView(board, "secondary-end", "Secondary cranks", order=2, angles=angles)] if has_secondary else []

    def show() -> None:
        planes.show(shaft.masses)
        for end in ends:
            end.show(shaft.masses, circled=True)

    board.say(
        "layout",
        "Draw the planes of the cylinders, and the cranks as seen along the shaft"
        + "; secondary cranks are at twice the angle" * has_secondary
        + ".",
    )
    show()
    if together is not None:
        shaft.adopt(
            together,
            "The engine is symmetric" if data.symmetric else "No order of the polygons gives each two unknowns",
        )
    elif system.unknowns():
        plan = shaft.plan(_required(data), _fixed_reference(shaft, system))
        assert plan is not None
        shaft.close(*plan, pick)
        board.say("found", "Measure the closing sides, and add the cranks that they give.")
    show()

    reference = _reference(shaft, system)
    assert reference is not None
    speed = given_speed(board, data.speed) if data.speed else None
    for name, polygon in POLYGONS.items():
        if has_secondary or polygon.condition.order == 1:
            _report(shaft, name, polygon, reference, speed, ratio)
    first = shaft.closed_about if shaft.closed_about is not None and system.conditions[0].order == 1 else reference
    is_one = not board.value(first - reference)
    planes.finish((first, "R.P."), (None if is_one or not has_secondary else reference, "R.P.′"))
    tabulate(shaft, [first, reference], before="first polygon", secondary=has_secondary)
    order = ["firing order " + "-".join(map(str, data.firing_order))] if data.firing_order else []
    board.subtitle(engine_data(data, *order))
    if data.rank:
        rank_firing_orders(board, data)
    return board


def _report(shaft: Shaft, name: str, polygon: Polygon, reference: Term, speed: Term | None, ratio: Term | None) -> None:
    board, (order, is_couple), key = shaft.board, polygon.condition, name.replace(" ", "_")
    length, direction = shaft.resultant(polygon, reference)
    divisor = ratio if order == 2 else None
    has_size = speed is not None and (order == 1 or divisor is not None)
    title = f"{name.split()[0].capitalize()} {'$mrl$' if is_couple else '$mr$'}"
    board.result(f"{key}_unbalance", length, "kg m^2" if is_couple else "kg m", title, tabled=not has_size)
    if speed is not None and has_size:
        size = speed**2 * length if divisor is None else speed**2 * length / divisor
        board.result(key, size, "N m" if is_couple else "N", f"Greatest {name}")
    first = shaft.masses[0]
    if board.value(length) and first.angle is not None:
        # The greatest value comes when the resultant has turned into the line of stroke.
        angle = apply("wrapped", first.angle - (direction if order == 1 else direction / 2), 180 / order)
        board.result(f"{key}_angle", angle, "deg", f"   with crank {first.label} at")


def cross_check(data: Data, measured: Mapping[str, float]) -> CrossCheck:
    system = _system(data)
    table = refined(system, measured)
    exact, ratio = unknown_values(system, table), (rod_length(data) or math.inf) / crank_radius(data)
    for name, polygon in POLYGONS.items():
        total, key, order = system.resultant(table, polygon.condition), name.replace(" ", "_"), polygon.condition.order
        exact[f"{key}_unbalance"] = abs(total)
        exact[key] = abs(total) * (data.speed or 0.0) ** 2 / ratio ** (order - 1)
        exact[f"{key}_angle"] = in_turn(table[0, 2] - math.degrees(cmath.phase(total)) / order, 180 / order)
    return CrossCheck(exact)
