"""Where some functions of up to three unknowns are all zero. The functions take many trials at once."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from construct.notation.datum import Bound

Misses = Callable[[np.ndarray], np.ndarray]  # from a row of trials for each unknown, to a row for each function
_DECADES = 7

# Newton's method. Lengths are in a Range's coordinate, and misses are shares of the value wanted.
_SPREADS = np.array([0.8191725134, 0.6710436067, 0.5497004779])  # Roberts's sequence, which fills a cube evenly
_NUDGE = 1e-7  # for slopes
_NEAR_ZERO = 0.2  # below this share of the value wanted, a miss is not taken as a logarithm
_LONGEST_STEP = 0.2  # a factor of about two near the likely size
_FURTHEST = 1.6  # a trial may stray a little outside its range, and come back
_SETTLED = 1e-8  # the step from so small a miss leaves only rounding error
_TOGETHER = 0.002  # trials this near one another lead to the same root
_MOST_STEPS = 30


class Range(NamedTuple):
    """The values that one unknown may take, spread evenly over a coordinate that runs from −1 to 1."""

    bound: Bound
    is_angle: bool
    likely: float

    def value(self, coordinate: np.ndarray) -> np.ndarray:
        """Closest together about the likely size."""
        if self.is_angle or self.bound == "fraction":
            return np.asarray((coordinate + 1) * (180 if self.is_angle else 0.5))
        if self.bound == "any":
            return np.asarray(abs(self.likely) * np.sinh(3 * coordinate + 2 * _DECADES * coordinate**7))
        return np.asarray(self.likely * np.exp(3 * coordinate + 2 * _DECADES * coordinate**7))


class Survey(NamedTuple):
    """What a search saw."""

    roots: np.ndarray  # a column for each
    seen: np.ndarray  # the functions at every trial that could be drawn


class Effort(NamedTuple):
    """How many trials a search may make."""

    along_a_line: int  # with one unknown
    surveyed: int  # with more, to choose the starts from
    starts: int  # of Newton's method
    straightens: bool  # the misses, as logarithms: that takes fewer steps, but the starts then scatter to fewer roots


THOROUGH = Effort(along_a_line=721, surveyed=1440, starts=240, straightens=False)  # where a trial is a few sums
SPARING = Effort(along_a_line=21, surveyed=60, starts=10, straightens=True)  # where each is itself a search


def roots_of(misses: Misses, ranges: Sequence[Range], signs: np.ndarray, effort: Effort) -> Survey:
    """The roots that so much effort finds, within the unknowns' ranges.

    `signs` has the sign of the value wanted from each function, or 0 where its miss is not a share of that value.
    """

    def at(coordinates: np.ndarray) -> np.ndarray:
        return misses(np.array([each.value(row) for each, row in zip(ranges, coordinates, strict=True)]))

    with np.errstate(all="ignore"):
        if len(ranges) == 1:
            found, seen = _along_a_line(lambda row: at(row[None])[0], effort.along_a_line)
            found, seen = found[None], seen[None]
        else:
            found, seen = _from_many_starts(at, signs * effort.straightens, effort)
    return Survey(np.array([each.value(row) for each, row in zip(ranges, found, strict=True)]), seen)


def _along_a_line(miss: Callable[[np.ndarray], np.ndarray], count: int) -> tuple[np.ndarray, np.ndarray]:
    """Every change of sign, after a closer look wherever the function ends or turns back towards zero."""
    trials = np.linspace(-1.003, 1.0031, count)
    values = miss(trials)
    for _ in range(10):
        closer = _worth_a_closer_look(values)
        has_roots = (values[:-1] * values[1:] <= 0).any()
        if not closer.any() or (count < 100 and has_roots):
            break
        shares = np.linspace(0, 1, 3 if count < 100 else 9)[1:-1]
        more = (trials[:-1][closer, None] + np.diff(trials)[closer, None] * shares).ravel()
        order = np.argsort(trials := np.concatenate([trials, more]), kind="stable")
        trials, values = trials[order], np.concatenate([values, miss(more)])[order]
    (crossings,) = np.nonzero((values[:-1] * values[1:] < 0) | ((values[:-1] == 0) & (values[1:] != 0)))
    crossings = crossings[:40]
    found = _closed_in(miss, trials[crossings], trials[crossings + 1], values[crossings], values[crossings + 1])
    size = np.abs(values)
    touches = (size[1:-1] <= size[:-2]) & (size[1:-1] < size[2:]) & (values[:-2] * values[2:] > 0) & (size[1:-1] < 1e-7)
    return np.concatenate([found, trials[1:-1][touches]]), values[np.isfinite(values)]


def _worth_a_closer_look(values: np.ndarray) -> np.ndarray:
    """For each gap between trials."""
    size, exists = np.abs(values), np.isfinite(values)
    rise = np.fmax(size[:-2], size[2:]) - size[1:-1]
    is_dip = (size[1:-1] <= size[:-2]) & (size[1:-1] <= size[2:]) & (values[:-2] * values[2:] > 0)
    is_dip &= (size[1:-1] < 3 * rise) & (rise > 1e-13)
    closer = (exists[:-1] != exists[1:]) | np.append(is_dip, False) | np.append(False, is_dip)
    return np.asarray(closer & (np.cumsum(closer) <= 24))


def _closed_in(
    miss: Callable[[np.ndarray], np.ndarray], low: np.ndarray, high: np.ndarray, at_low: np.ndarray, at_high: np.ndarray
) -> np.ndarray:
    """By false position, in the Illinois form. A bracket that does not shrink the miss holds a jump, and is dropped."""
    first = np.maximum(np.abs(at_low), np.abs(at_high))
    for done in range(60):
        is_open = (
            (np.abs(at_high) > 1e-13) & (np.abs(high - low) > 1e-15) & ((done < 14) | (np.abs(at_high) < 0.02 * first))
        )
        if not is_open.any():
            break
        a, b, at_a, at_b = low[is_open], high[is_open], at_low[is_open], at_high[is_open]
        at_new = miss(new := b - at_b * (b - a) / (at_b - at_a))
        has_crossed = at_new * at_b < 0
        low[is_open], at_low[is_open] = np.where(has_crossed, b, a), np.where(has_crossed, at_b, at_a / 2)
        high[is_open], at_high[is_open] = new, at_new
    return np.asarray(high[np.abs(at_high) < 1e-7])


def _from_many_starts(misses: Misses, signs: np.ndarray, effort: Effort) -> tuple[np.ndarray, np.ndarray]:
    """By Newton's method with its steps held short, from the best of many evenly spread trials."""
    count, numbers = len(signs), np.arange(effort.surveyed)
    trials = (2 * ((numbers * _SPREADS[:count, None] + 0.5) % 1) - 1) * np.where(numbers % 2, 1, 0.6)
    seen = misses(trials)
    trials = trials[:, np.argsort(np.nan_to_num(np.abs(seen).max(axis=0), nan=np.inf), kind="stable")[: effort.starts]]
    roots, before = np.empty((count, 0)), trials
    for _ in range(_MOST_STEPS):
        size, steps = _newton_steps(lambda at: _logarithmic(misses(at), signs[:, None]), trials)
        is_drawn, is_settled = np.isfinite(size), size < _SETTLED
        roots = np.hstack([roots, (trials + steps)[:, is_settled]])
        # A step to where nothing can be drawn is taken half back.
        trials, before = np.where(is_drawn, trials + steps, (trials + before) / 2), np.where(is_drawn, trials, before)
        is_going = ~is_settled & (trials != before).any(axis=0) & (np.abs(trials).max(axis=0) < _FURTHEST)
        is_going[is_going] = _is_first_there(trials[:, is_going], roots)
        trials, before = trials[:, is_going], before[:, is_going]
        if not is_going.any():
            break
    return roots, seen[:, np.isfinite(seen).all(axis=0)]


def _logarithmic(misses: np.ndarray, signs: np.ndarray) -> np.ndarray:
    """The misses as logarithms of the ratio to the value wanted, continued smoothly through zero.

    Most results go as powers of the data, which this and a Range's coordinate make straight.
    """
    return np.where(signs, np.arcsinh((misses + signs) / _NEAR_ZERO) - np.arcsinh(signs / _NEAR_ZERO), misses)


def _newton_steps(misses: Misses, trials: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Each trial's greatest miss, which is NaN where it cannot be drawn; and its step towards a root."""
    count = len(trials)
    nudges = np.hstack([np.zeros((count, 1)), _NUDGE * np.eye(count)])
    values = misses((trials[:, None] + nudges[:, :, None]).reshape(count, -1)).reshape(count, count + 1, -1)
    size = np.where(np.isfinite(values).all(axis=(0, 1)), np.abs(values[:, 0]).max(axis=0), np.nan)
    values = np.nan_to_num(values, posinf=0, neginf=0)
    slopes = ((values[:, 1:] - values[:, :1]) / _NUDGE).transpose(2, 0, 1)
    steps = -(np.linalg.pinv(slopes) @ values[:, 0].T[..., None])[..., 0].T
    return size, steps / np.maximum(1, np.abs(steps).max(axis=0) / _LONGEST_STEP)


def _is_first_there(trials: np.ndarray, roots: np.ndarray) -> np.ndarray:
    """Whether each trial is clear of the roots and of the trials before it. One that is not would only follow them."""
    others = np.hstack([roots, trials])
    is_near = np.abs(trials[:, :, None] - others[:, None, :]).max(axis=0, initial=0) < _TOGETHER
    return np.asarray(~np.tril(is_near, roots.shape[1] - 1).any(axis=1))
