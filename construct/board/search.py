"""Finding where a constructed value is zero, least or greatest, by trying many positions at once.

Each function searched takes a row of positions. It may give a row of values for each of many sets of data, on further
axes in front; all the sets are then searched together.
"""

from collections.abc import Callable

import numpy as np

Function = Callable[[np.ndarray], np.ndarray]

_SHARES = np.linspace(0, 1, 33)  # of a bracket, tried in each round
_ROUNDS_TO_A_PLACE = 10  # take a bracket of a degree to rounding error
_ROUNDS_TO_A_PEAK = 5  # are enough for a smooth peak's height, whose error is the square of its place's
_SETTLED = 1e-9  # of the first bracket: a zero that moves less than this in a round is a thousand times nearer still


def zeros(function: Function, samples: np.ndarray) -> np.ndarray:
    """Each place where the function changes sign between neighbouring samples, in order.

    A set of data that has fewer zeros than another has its row filled out with NaN.
    """
    is_positive = function(samples) > 0
    changes = is_positive[..., :-1] != is_positive[..., 1:]
    brackets = np.argsort(~changes, axis=-1, kind="stable")[..., : changes.sum(axis=-1).max()]
    exists, starts_positive = (np.take_along_axis(each, brackets, -1) for each in (changes, is_positive))
    low, high = samples[brackets], samples[brackets + 1]
    places, settled = np.full(low.shape, np.inf), _SETTLED * (high - low)
    for _ in range(_ROUNDS_TO_A_PLACE if brackets.size else 0):
        trials, values = _tried(function, low, high)
        has_changed = (values[..., 1:] > 0) != starts_positive[..., None]
        has_changed[..., -1] = True
        first = has_changed.argmax(axis=-1)
        low, high = _taken(trials, first), _taken(trials, first + 1)
        with np.errstate(all="ignore"):
            share = _taken(values, first) / (_taken(values, first) - _taken(values, first + 1))
        before, places = places, low + (high - low) * np.nan_to_num(share, nan=0.5).clip(0, 1)
        if (abs(places - before) <= settled)[exists].all():
            break
    return np.where(exists, places, np.nan)


def lowest(function: Function, low: np.ndarray, high: np.ndarray) -> np.ndarray:
    """The place of the function's least value in each bracket."""
    for _ in range(_ROUNDS_TO_A_PLACE if low.size else 0):
        trials, values = _tried(function, low, high)
        low, high = _either_side(trials, values.argmin(axis=-1))
    return np.asarray((low + high) / 2)


def greatest(function: Function, low: np.ndarray, high: np.ndarray) -> np.ndarray:
    """The function's greatest value in each bracket, ends included. It must be smooth within each."""
    for _ in range(_ROUNDS_TO_A_PEAK):
        trials, values = _tried(function, low, high)
        low, high = _either_side(trials, values.argmax(axis=-1))
    return np.asarray(values.max(axis=-1))


def peak(values: np.ndarray, places: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The greatest of each row of values, and its place. NaN is passed over, and is given for a row with no other."""
    if not values.shape[-1]:
        return np.full(values.shape[:-1], np.nan), np.full(values.shape[:-1], np.nan)
    best = np.nan_to_num(values, nan=-np.inf).argmax(axis=-1)
    return _taken(values, best), _taken(np.where(np.isnan(values), np.nan, places), best)


def _tried(function: Function, low: np.ndarray, high: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Evenly spread places in each bracket, on a new last axis, and the function's values there."""
    trials = low[..., None] + (high - low)[..., None] * _SHARES
    return trials, function(trials.reshape(*low.shape[:-1], -1)).reshape(trials.shape)


def _taken(rows: np.ndarray, index: np.ndarray) -> np.ndarray:
    return np.take_along_axis(rows, index[..., None], -1)[..., 0]


def _either_side(trials: np.ndarray, best: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    return _taken(trials, np.maximum(best - 1, 0)), _taken(trials, np.minimum(best + 1, len(_SHARES) - 1))
