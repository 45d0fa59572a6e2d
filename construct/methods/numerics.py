"""The little arithmetic that the formulas of several families share, and that no construction uses."""

import math
from collections.abc import Callable

_NEAR_ENOUGH = 1e-13  # of a root's first bracket
_SMOOTH_TRIES = 15  # a smooth function's root is found in fewer
_MOST_TRIES = 60  # leaves enough halvings to find a jump


def turn(degrees: float) -> complex:
    """cos + i sin, exact at right angles so that a zero prints as one."""
    quarters = round(degrees / 90)
    rest = math.radians(degrees - 90 * quarters)
    return complex(math.cos(rest), math.sin(rest)) * (1, 1j, -1, -1j)[quarters % 4]


def in_turn(degrees: float, period: float = 360) -> float:
    """In [0, period), with a rounding error short of the period taken as 0."""
    angle = degrees % period
    return angle if 1e-10 < angle < period - 1e-10 else 0.0


def root(function: Callable[[float], float], low: float, high: float) -> float:
    """Where a function that changes sign once between `low` and `high` does so.

    False position in the Illinois form, which halves the bracket instead wherever that would not close in.
    """
    at_low, at_high, near_enough = function(low), function(high), _NEAR_ENOUGH * abs(high - low)
    for attempt in range(_MOST_TRIES):
        if not at_high or abs(high - low) <= near_enough:
            break
        is_smooth = attempt < _SMOOTH_TRIES and at_low * at_high < 0
        middle = high - at_high * (high - low) / (at_high - at_low) if is_smooth else (low + high) / 2
        if abs(middle - high) <= near_enough and is_smooth:
            return middle
        at_middle = function(middle)
        low, at_low = (high, at_high) if (at_middle > 0) != (at_high > 0) else (low, at_low / 2)
        high, at_high = middle, at_middle
    return high


def above_noise(size: float, noise: float) -> float:
    """The size, or zero if it is no more than rounding error."""
    return size if abs(size) > noise else 0.0
