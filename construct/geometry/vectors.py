"""Points and vectors as complex numbers x + iy, with y up. Angles are in degrees, anticlockwise.

Every function takes single values or numpy arrays. NaN marks a value that does not exist.
"""

import cmath
import math
from typing import Any, TypeAlias

import numpy as np

Point: TypeAlias = Any  # a complex number, or an array of them
Real: TypeAlias = Any  # a float, or an array of them

Mask: TypeAlias = bool | np.bool_ | np.ndarray

TOLERANCE = 1e-12  # of the figure's size: anything smaller is rounding error
NOISE = 20 * TOLERANCE  # likewise, for a length or a sum, which gathers the errors of many steps
_QUARTER_TURNS = np.array([1, 1j, -1, -1j])


def dot(a: Point, b: Point) -> Real:
    """The scalar product."""
    return (a.conjugate() * b).real


def cross(a: Point, b: Point) -> Real:
    """Positive when b points to the left of a."""
    return a.real * b.imag - a.imag * b.real


def heading(degrees: Real) -> Point:
    """The unit vector at an angle: exact at right angles, and accurate in both parts just beside them."""
    if isinstance(degrees, float | int) and math.isfinite(degrees):  # numpy is slow on single values
        turns = round(degrees / 90)
        return cmath.rect(1, math.radians(degrees - 90 * turns)) * _QUARTER_TURNS[turns & 3]
    quarters = np.rint(degrees / 90)
    with np.errstate(invalid="ignore"):
        sine, unit = np.sin((degrees - 90 * quarters) * (math.pi / 180)), np.empty(np.shape(quarters), complex)
        unit.real, unit.imag = np.sqrt(1 - sine * sine), sine  # within 45° the root is as exact as a cosine
        return unit * _QUARTER_TURNS[quarters.astype(np.int64) & 3]


def size_of(vector: Point) -> Real:
    """Its length, as numpy's kind of number, which may be divided by zero."""
    return np.abs(vector) if isinstance(vector, np.ndarray) else np.float64(abs(vector))


def anywhere(mask: Mask) -> bool:
    """Whether it holds at all. numpy is slow on single values."""
    return bool(mask.any() if isinstance(mask, np.ndarray) else mask)


def wrapped(degrees: Real) -> Real:
    """The same angle in [0, 360); a rounding error short of a full turn is 0."""
    angle = degrees - 360 * np.floor(degrees / 360)
    return zeroed(angle, angle >= 360 * (1 - TOLERANCE))


def angle_of(vector: Point) -> Real:
    """The direction of a vector, in (-180, 180]."""
    return np.degrees(np.arctan2(vector.imag + 0.0, vector.real + 0.0))


def zeroed(value: Real, is_noise: Mask) -> Real:
    """The value, with zero wherever `is_noise` holds."""
    if isinstance(value, np.ndarray):
        return np.where(is_noise, 0.0, value)
    return np.float64(0) if is_noise else value


def blanked(value: Point, absent: Mask) -> Point:
    """The value, with NaN wherever `absent` holds."""
    return np.where(absent, np.nan * value, value)[()] if anywhere(absent) else value


def gap(value: Point, expected: Point, period: float = 0.0) -> Point:
    """The value less that expected; the shorter way round, for a number that repeats with that period."""
    return (value - expected + period / 2) % period - period / 2 if period else value - expected
