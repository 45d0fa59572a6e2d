"""The whole kinematic solution of an engine, given a way to find Q."""

from functools import partial
from operator import attrgetter
from typing import NamedTuple

import numpy as np

from construct.board.board import Board, datum, unused
from construct.board.search import peak, zeros
from construct.board.steps import Item
from construct.board.trials import Reading, by_turning, found
from construct.errors import ConstructError, quoted, refusal
from construct.geometry.vectors import Real
from construct.methods.engine.diagrams import (
    Diagrams,
    FindQ,
    acceleration_image,
    draw_diagrams,
    report_motion,
)
from construct.methods.engine.inputs import KinematicsInputs
from construct.methods.engine.mechanism import Engine, draw_engine
from construct.methods.engine.polygons import draw_acceleration_polygon, draw_velocity_polygon
from construct.notation.markup import amount, subscripted, symbol
from construct.problem.fields import Measure

_FURTHEST = 3  # rod lengths from C
_SAMPLES = np.linspace(0, 360, 181)  # crank angles, far closer together than the piston's greatest speeds can be


def solve_kinematics(data: KinematicsInputs, find_q: FindQ) -> list[Board]:
    """Both diagrams on the mechanism, the ordinary polygons beside it, and the greatest piston speed."""
    board = Board()
    engine = draw_engine(board, data)
    diagrams = draw_diagrams(board, engine, find_q)
    O, C, M, Q, N = engine.O, engine.C, diagrams.M, diagrams.Q, diagrams.N

    for start, end in ((O, M), (C, M), (C, Q), (Q, N)):
        board.result(start.name + end.name, board.length(start, end), "m", "Length", tabled=False)
    report_motion(board, engine, diagrams, tabled=True)

    marked = [_point_on_rod(board, engine, diagrams, name, place) for name, place in data.points.items()]
    board.detail(
        O, C, M, Q, N, diagrams.pole, *diagrams.auxiliary, *(image for _, *images in marked for image in images)
    )
    points = [point for point, *_ in marked]
    if not data.is_at_rest:
        relative_velocity = draw_velocity_polygon(board, engine, points)
        draw_acceleration_polygon(board, engine, points, relative_velocity)
    if not data.is_only_shown:
        _greatest_speed(board)
    return [board]


def _point_on_rod(board: Board, engine: Engine, diagrams: Diagrams, name: str, place: Measure) -> tuple[Item, ...]:
    if unused(board, name) != name:
        raise ConstructError(
            f"points: {quoted(name)} is already a name in the construction; choose another letter.",
            key=f"points.{name}",
        )
    rod, letter = board.value(engine.rod), symbol(name)
    distance = place.value * (rod if place.unit == "" else 1)
    if abs(distance) > _FURTHEST * rod:
        raise refusal(
            f"points.{name}",
            f"it lies more than {_FURTHEST} rod lengths from the crank pin; "
            'give a length or a percentage, such as "250 mm" or "50%".',
        )
    label, title = f"$C${letter}", f"Distance of {letter} from $C$"
    if place.unit:
        given = board.given(f"points.{name}", place.value, "m", label=label, title=title)
    else:
        share = datum(board, place.value, f"{label}/$l$", f"{title}, as a share of the rod")
        given = board.calculate(f"points.{name}", share * engine.rod, "m", label=label, title=title)
    sentence = f"Mark {letter} on the rod, {amount(distance, 'm')} from $C$."
    point = board.lay_off(name, engine.C, -given, engine.rod_line, say=sentence)

    first = unused(board, f"{name}1")
    sentence = f"Divide $CM$ at {symbol(first)} in the ratio in which {letter} divides $CP$."
    velocity = board.divide(first, engine.C, diagrams.M, (engine.C, point, engine.P), say=sentence)
    board.draw.path(engine.O, velocity, role="second thin")
    acceleration = acceleration_image(board, engine, diagrams, point, f"{name}2")

    reading = engine.speed * board.length(engine.O, velocity)
    board.result(f"{name}.velocity", reading, "m/s", f"Velocity of {letter}", label=subscripted("v", name))
    reading = engine.speed**2 * board.length(diagrams.pole, acceleration)
    board.result(f"{name}.acceleration", reading, "m/s^2", f"Acceleration of {letter}", label=subscripted("a", name))
    return point, velocity, acceleration


class _Fastest(NamedTuple):
    speed: Real
    outstroke: Real  # the crank angle
    return_stroke: Real


def _fastest(reading: Reading) -> _Fastest:
    angles = zeros(partial(reading, "piston_acceleration"), _SAMPLES)
    speeds = reading("piston_velocity", angles)
    return _Fastest(*peak(speeds, angles), peak(-speeds, angles)[1])


def _greatest_speed(board: Board) -> None:
    """Turn the recorded construction until N falls on O: at a steady speed the piston is then at its fastest."""
    search = by_turning(board, ["piston_acceleration", "piston_velocity"], _fastest, held={"crank_acceleration": 0.0})
    for name, part, unit, title in (
        ("greatest_speed_angle", "outstroke", "deg", "Crank angle of greatest piston speed"),
        ("greatest_piston_speed", "speed", "m/s", "Greatest piston speed, outstroke"),
        ("zero_acceleration_angle", "outstroke", "deg", "Zero acceleration, outstroke"),
        ("zero_acceleration_return_angle", "return_stroke", "deg", "Zero acceleration, return stroke"),
    ):
        board.result(name, found(board, search, attrgetter(part), unit, name), unit, title, tabled=False)
