"""The whole kinematic solution of an engine, given a way to find Q."""

import numpy as np

from construct.board.board import Board, finished, found, unused
from construct.board.search import zeros
from construct.board.steps import Item
from construct.errors import ConstructError, quoted
from construct.methods.engine.diagrams import (
    Diagrams,
    FindQ,
    acceleration_image,
    draw_diagrams,
    piston_acceleration,
    rod_acceleration,
)
from construct.methods.engine.mechanism import ALONG_STROKE, TURNING, Engine, draw_engine
from construct.methods.engine.polygons import draw_acceleration_polygon, draw_velocity_polygon
from construct.notation import amount, subscripted, symbol
from construct.problem.fields import Data, Measure

_FURTHEST = 3  # rod lengths from C


def solve_kinematics(data: Data, find_q: FindQ) -> list[Board]:
    board = Board()
    engine = draw_engine(board, data)
    diagrams = draw_diagrams(board, engine, find_q)
    O, C, M, Q, N, speed = engine.O, engine.C, diagrams.M, diagrams.Q, diagrams.N, engine.speed

    for start, end in ((O, M), (C, M), (C, Q), (Q, N)):
        board.result(start.name + end.name, board.length(start, end), "m", "Length", tabled=False)
    OM, CM = -engine.spin * board.length(O, M, along=diagrams.across), board.length(C, M, along=engine.rod_line)
    board.result("piston_velocity", speed * OM, "m/s", "Piston velocity", senses=ALONG_STROKE, label="$v_P$")
    piston_acceleration(board, engine, diagrams)
    board.result(
        "rod_angular_velocity",
        speed * CM / engine.rod,
        "rad/s",
        "Rod angular velocity",
        senses=TURNING[-engine.spin],
        label="$ω_{PC}$",
    )
    rod_acceleration(board, engine, diagrams)

    marked = [_point_on_rod(board, engine, diagrams, name, place) for name, place in (data.points or {}).items()]
    board.detail(
        O, C, M, Q, N, diagrams.pole, *diagrams.auxiliary, *(image for _, *images in marked for image in images)
    )
    points = [point for point, *_ in marked]
    relative_velocity = draw_velocity_polygon(board, engine, points)
    draw_acceleration_polygon(board, engine, points, relative_velocity)
    _greatest_speed(board, engine)
    return [board]


def _point_on_rod(board: Board, engine: Engine, diagrams: Diagrams, name: str, place: Measure) -> tuple[Item, ...]:
    if unused(board, name) != name:
        raise ConstructError(f"points: {quoted(name)} is already a name in the construction; choose another letter.")
    rod, letter = board.value(engine.rod), symbol(name)
    distance = place.value * (rod if place.unit == "" else 1)
    if abs(distance) > _FURTHEST * rod:
        raise ConstructError(
            f"points.{name}: it lies more than {_FURTHEST} rod lengths from the crank pin; "
            'give a length or a percentage, such as "250 mm" or "50%".'
        )
    given = board.given(f"points.{name}", distance, "m", label=f"$C${letter}", title=f"Distance of {letter} from $C$")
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


def _greatest_speed(board: Board, engine: Engine) -> None:
    """Turn the recorded construction until N falls on O: at a steady speed the piston is then at its fastest."""
    construction = finished(board)
    steady = {} if engine.acceleration is None else {"crank_acceleration": 0.0}

    def reading(name: str, angles: object) -> np.ndarray:
        return np.asarray(construction.replay({"angle": angles, **steady}, only=[name])[name])

    angles = zeros(lambda trial: reading("piston_acceleration", trial), np.linspace(0, 360, 721))
    speeds = reading("piston_velocity", angles)
    fastest = float(angles[speeds.argmax()])
    for name, value, unit, title in (
        ("greatest_speed_angle", fastest, "deg", "Crank angle of greatest piston speed"),
        ("greatest_piston_speed", speeds.max(), "m/s", "Greatest piston speed, outstroke"),
        ("zero_acceleration_angle", fastest, "deg", "Zero acceleration, outstroke"),
        ("zero_acceleration_return_angle", angles[speeds.argmin()], "deg", "Zero acceleration, return stroke"),
    ):
        board.result(name, found(board, name, value, unit), unit, title, tabled=False)
