"""The driving and load torques as curves over one cycle, from whichever form they were given in."""

import math
from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from construct.board.board import finished
from construct.errors import refusal
from construct.geometry.curves import Curve
from construct.methods.engine import forces
from construct.methods.engine.inputs import ForcesInputs
from construct.methods.flywheel.corners import corners_of
from construct.methods.flywheel.inputs import FlywheelInputs, Harmonic
from construct.methods.flywheel.pressures import Pressures, cycle_length, read_pressures

_LONGEST_CYCLE = 8 * 360
_HIGHEST_ORDER = 100
_MANY_CYLINDERS = 12


class Torque(NamedTuple):
    """A torque through a cycle, at angles in degrees."""

    at: Callable[[np.ndarray], np.ndarray]  # of the crank angle, repeating with the period
    period: float
    corners: np.ndarray  # the angles where it is not smooth
    step: float = 1.0  # the longest stretch over which it is gentle


def steady(torque: float, period: float) -> Torque:
    """The same at every angle."""
    return Torque(lambda angle: torque + 0 * angle, period, np.empty(0), 90)


def _repeating(angles: np.ndarray, values: np.ndarray) -> Callable[[np.ndarray], np.ndarray]:
    return lambda angle: np.interp(angles[0] + (angle - angles[0]) % (angles[-1] - angles[0]), angles, values)


def straight_lines(points: Sequence[tuple[float, float]], key: str) -> Torque:
    """Through points that span one cycle. `key` names them in a refusal."""
    angles, torques = np.array(points).T
    if (np.diff(angles) < 0).any():
        raise refusal(
            f"{key}",
            f"point {int(np.argmax(np.diff(angles) < 0)) + 2} is out of order; list the points by rising angle.",
        )
    if not 1 <= angles[-1] - angles[0] <= _LONGEST_CYCLE:
        raise refusal(
            f"{key}",
            f"the points span {angles[-1] - angles[0]:g}°; give one whole cycle, of at most {_LONGEST_CYCLE}°.",
        )
    return Torque(_repeating(angles, torques), float(angles[-1] - angles[0]), angles, 5)


def harmonics(mean: float, parts: Sequence[Harmonic], key: str) -> Torque:
    """A mean and a series, over as many turns as it takes to repeat."""
    turns = math.lcm(*(Fraction(part.order).limit_denominator(1000).denominator for part in parts))
    highest = max(part.order for part in parts)
    if 360 * turns > _LONGEST_CYCLE or highest > _HIGHEST_ORDER or min(part.order for part in parts) < 0.1:
        raise refusal(
            f"{key}", f"these orders make no cycle that can be drawn; use whole or half numbers up to {_HIGHEST_ORDER}."
        )

    def at(angle: np.ndarray) -> np.ndarray:
        waves = ((np.radians(part.order * angle), *part.amplitudes(mean)) for part in parts)
        return np.asarray(mean + sum(sine * np.sin(phase) + cosine * np.cos(phase) for phase, sine, cosine in waves))

    return Torque(at, 360.0 * turns, np.empty(0), min(2, 10 / highest))


def _engine(data: FlywheelInputs, table: Pressures) -> Torque:
    """The engine's own construction, replayed at every angle with the pressures of that angle."""
    cover, corners = _repeating(table.angles, table.cover), table.angles
    engine = ForcesInputs(
        crank=data.crank, stroke=data.stroke, rod=data.rod, ratio=data.ratio, speed=data.speed or 0.0,
        orientation=data.orientation, offset=data.offset, reciprocating_mass=data.reciprocating_mass, bore=data.bore,
        piston_rod=data.piston_rod, rotation="clockwise", crank_acceleration=0.0, gravity=True,
        angle=30.0, pressure=1e5, back_pressure=1e5,  # any will do, as each replay replaces them
        travel=None, piston_load=None, friction=None, power=None, flywheel_mass=None, flywheel_gyration=None,
    )  # fmt: skip
    construction = finished(forces.draw(engine)[0])
    if table.crank_side is None and data.acting == "double":  # the other side runs the same cycle, half a turn later
        corners = np.concatenate([corners, corners + 180])

    def at(angle: np.ndarray) -> np.ndarray:
        back = (
            0 * angle
            if data.acting == "single"
            else cover(angle - 180)
            if table.crank_side is None
            else _repeating(table.angles, table.crank_side)(angle)
        )
        return np.asarray(
            construction.replay(
                {"angle": angle, "pressure": cover(angle), "back_pressure": back}, only=["crank_torque"]
            )["crank_torque"]
        )

    return Torque(at, cycle_length(data), corners)


def one_cylinder(data: FlywheelInputs, table: Pressures | None) -> Torque | None:
    """The driving torque as it was given; None if only a load was. `table` is its file of pressures, if any."""
    if corners := corners_of(data):
        return straight_lines(corners, "torque")
    if data.harmonic:
        cylinders = (data.cylinders or len(data.crank_angles) or 1) if data.power else 1  # the power is that of all
        return harmonics((data.steady_torque or 0.0) / cylinders, data.harmonic, "harmonic")
    return _engine(data, table or read_pressures(data)) if table or data.steam else None


def lags(data: FlywheelInputs, period: float) -> list[float]:
    """How far each cylinder's cycle lags, in degrees."""
    return list(data.crank_angles or (period * index / (data.cylinders or 1) for index in range(data.cylinders or 1)))


def delayed(torque: Torque, delay: float) -> Torque:
    """The same torque, so many degrees later."""
    return torque._replace(at=lambda angle: torque.at(angle - delay), corners=torque.corners + delay)


def all_cylinders(torque: Torque, data: FlywheelInputs) -> Torque:
    """The sum of one cylinder's torque at every lag."""
    delays = np.array(lags(data, torque.period))

    def summed(angle: np.ndarray) -> np.ndarray:
        if np.size(angle) * len(delays) < 100_000:
            return np.asarray(torque.at(np.asarray(angle)[..., None] - delays).sum(axis=-1))
        return np.asarray(sum(torque.at(angle - delay) for delay in delays))

    def summed_once(angle: np.ndarray) -> np.ndarray:
        """Evenly spaced cylinders repeat one pattern, which need be worked out in only one of its periods."""
        phases = np.round(np.ravel(angle) % (torque.period / len(delays)), 11)
        _, first, copies = np.unique(phases, return_index=True, return_inverse=True)
        return summed(np.ravel(angle)[first])[copies].reshape(np.shape(angle))

    corners = (delays[:, None] + torque.corners).ravel()
    return torque._replace(at=summed_once if (data.cylinders or 1) > _MANY_CYLINDERS else summed, corners=corners)


def common_period(*torques: Torque) -> float:
    """The least angle after which they all repeat."""
    periods = [Fraction(torque.period).limit_denominator(1000) for torque in torques]
    period = math.lcm(*(p.numerator for p in periods)) / math.gcd(*(p.denominator for p in periods))
    if period > _LONGEST_CYCLE:
        raise refusal(
            "load", f"it and the driving torque repeat together only after {period:g}°; give each over a whole cycle."
        )
    return period


def over(period: float, torque: Torque, *others: Torque) -> Curve:
    """The torque as a curve from 0 to the period, broken also wherever the others are."""
    grid = np.linspace(0, period, 1 + math.ceil(period / min(t.step for t in (torque, *others))))
    corners = [
        (t.corners % t.period + t.period * np.arange(round(period / t.period))[:, None]).ravel()
        for t in (torque, *others)
    ]
    breaks = np.unique(np.clip(np.concatenate([grid, *corners]), 0, period))
    keep = np.concatenate([np.diff(breaks) > 1e-9, [True]])
    return Curve(torque.at, np.concatenate([[0.0], breaks[keep][1:]]))
