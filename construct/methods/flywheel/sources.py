"""The driving and load torques as curves over one cycle, from whichever form they were given in."""

import math
from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np

from construct.board.board import finished
from construct.errors import ConstructError
from construct.geometry.curves import Curve
from construct.methods.engine import forces
from construct.methods.flywheel.pressures import cycle_length, read_pressures
from construct.problem.fields import Data

_LONGEST_CYCLE = 8 * 360
_HIGHEST_ORDER = 100
_MANY_CYLINDERS = 12


class Torque(NamedTuple):
    at: Callable[[Any], Any]  # of the crank angle, repeating with the period
    period: float
    corners: Any  # the angles where it is not smooth
    step: float = 1.0  # the longest stretch over which it is gentle


def steady(torque: float, period: float) -> Torque:
    return Torque(lambda angle: torque + 0 * angle, period, np.empty(0), 90)


def _repeating(angles: np.ndarray, values: np.ndarray) -> Callable[[Any], Any]:
    return lambda angle: np.interp(angles[0] + (angle - angles[0]) % (angles[-1] - angles[0]), angles, values)


def straight_lines(points: Sequence[tuple[float, float]], key: str) -> Torque:
    angles, torques = np.array(points).T
    if (np.diff(angles) < 0).any():
        raise ConstructError(
            f"{key}: point {int(np.argmax(np.diff(angles) < 0)) + 2} is out of order; list the points by rising angle."
        )
    if not 1 <= angles[-1] - angles[0] <= _LONGEST_CYCLE:
        raise ConstructError(
            f"{key}: the points span {angles[-1] - angles[0]:g}°; give one whole cycle, of at most {_LONGEST_CYCLE}°."
        )
    return Torque(_repeating(angles, torques), float(angles[-1] - angles[0]), angles, 5)


def harmonics(mean: float, parts: Sequence[Data], key: str) -> Torque:
    turns = math.lcm(*(Fraction(part.order).limit_denominator(1000).denominator for part in parts))
    highest = max(part.order for part in parts)
    if 360 * turns > _LONGEST_CYCLE or highest > _HIGHEST_ORDER or min(part.order for part in parts) < 0.1:
        raise ConstructError(
            f"{key}: these orders make no cycle that can be drawn; use whole or half numbers up to {_HIGHEST_ORDER}."
        )

    def at(angle: Any) -> Any:
        return mean + sum(
            p.sin * np.sin(p.order * np.radians(angle)) + p.cos * np.cos(p.order * np.radians(angle)) for p in parts
        )

    return Torque(at, 360.0 * turns, np.empty(0), min(2, 10 / highest))


def _engine(data: Data) -> Torque:
    """The engine's own construction, replayed at every angle with the pressures of that angle."""
    table = read_pressures(data)
    cover, corners = _repeating(table.angles, table.cover), table.angles
    position = {
        "angle": 30.0,
        "rotation": "clockwise",
        "crank_acceleration": 0.0,
        "gravity": True,
        "pressure": 1e5,
        "back_pressure": 1e5,
    }
    unused = dict.fromkeys(("travel", "piston_load", "friction", "flywheel_mass"))
    construction = finished(forces.draw(Data(data | position | unused))[0])
    if table.crank_side is None and data.acting == "double":  # the other side runs the same cycle, half a turn later
        corners = np.concatenate([corners, corners + 180])

    def at(angle: Any) -> Any:
        back = (
            0 * angle
            if data.acting == "single"
            else cover(angle - 180)
            if table.crank_side is None
            else _repeating(table.angles, table.crank_side)(angle)
        )
        return construction.replay(
            {"angle": angle, "pressure": cover(angle), "back_pressure": back}, only=["crank_torque"]
        )["crank_torque"]

    return Torque(at, cycle_length(data), corners)


def one_cylinder(data: Data) -> Torque | None:
    if data.torque:
        return straight_lines(data.torque, "torque")
    if data.harmonic:
        return harmonics(data.mean_torque, data.harmonic, "harmonic")
    return _engine(data) if data.pressure_table else None


def lags(data: Data, period: float) -> list[float]:
    return list(data.crank_angles or (period * index / (data.cylinders or 1) for index in range(data.cylinders or 1)))


def delayed(torque: Torque, delay: float) -> Torque:
    return torque._replace(at=lambda angle: torque.at(angle - delay), corners=torque.corners + delay)


def all_cylinders(torque: Torque, data: Data) -> Torque:
    delays = np.array(lags(data, torque.period))

    def summed(angle: Any) -> Any:
        if np.size(angle) * len(delays) < 100_000:
            return torque.at(np.asarray(angle)[..., None] - delays).sum(axis=-1)
        return sum(torque.at(angle - delay) for delay in delays)

    def summed_once(angle: Any) -> Any:
        """Evenly spaced cylinders repeat one pattern, which need be worked out in only one of its periods."""
        phases = np.round(np.ravel(angle) % (torque.period / len(delays)), 11)
        _, first, copies = np.unique(phases, return_index=True, return_inverse=True)
        return summed(np.ravel(angle)[first])[copies].reshape(np.shape(angle))

    corners = (delays[:, None] + torque.corners).ravel()
    return torque._replace(at=summed_once if (data.cylinders or 1) > _MANY_CYLINDERS else summed, corners=corners)


def common_period(*torques: Torque) -> float:
    periods = [Fraction(torque.period).limit_denominator(1000) for torque in torques]
    period = math.lcm(*(p.numerator for p in periods)) / math.gcd(*(p.denominator for p in periods))
    if period > _LONGEST_CYCLE:
        raise ConstructError(
            f"load: it and the driving torque repeat together only after {period:g}°; give each over a whole cycle."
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
