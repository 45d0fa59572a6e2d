"""A polygon's sides, measured again from all the ink at its corners.

Where two sides run together, the search can slide their corner along them until a wrong length looks right.
So every place along each corner's line is weighed, and each side must be likelier right than wrong.
"""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from construct.marking.matching.evidence import SHORTEST
from construct.marking.matching.field import LONGEST_TICK, ON, Field
from construct.marking.matching.readings import Reading

_SLIDES = np.arange(-10, 10.01, 0.25)  # mm from where a corner was read
_BESIDE, _IN_A_LENGTH, _OF_A_MARK = 0.35, 0.5, 0.45  # mm: the spreads of careful work
_LEAST_WRONG, _MOST_WRONG = 4.0, 7.5  # mm: the errors that could be hidden so
_AT_A_MARK, _AT_A_TICK, _AT_THE_DOT = 15.0, 200.0, 300.0  # the odds that each gives for a corner
_FOLDED, _ACROSS, _SQUARE = 0.35, 0.25, 0.8  # as sines
_STRAIGHT_ON = 0.11  # radians
_ITS_LENGTH = 1  # of a laid-off point's two misses; the other is in its direction
_CARELESS_END = 0.02  # the odds on a line's stopping short of its corner, or running on beyond this hand's habit
_SPAN = 2.0  # mm of line, on each side of a place, whose weights are compared
_THINNING, _STILL_INKED, _BY_CHANCE = 0.08, 0.15, 0.15  # shares of the heavier; and the odds that it is no line's end
_TO_PASS = 0.8  # the greatest odds on a wrong length; with no evidence either way they are about 1


class _Corner(NamedTuple):
    """Its possible places along one of its sides, and how well each suits the ink."""

    places: np.ndarray
    odds: np.ndarray


def doubtful_sides(drawing: Field, reading: Reading, dot: complex | None, overrun: float) -> Iterator[str]:
    """The points that they lead to. `dot` is where a worksheet has the polygon start; `overrun` is the hand's habit."""
    if not reading.script.corners:
        return
    runs = np.diff(reading.frame.to_paper(reading.exact))[list(reading.order)]
    (drawn,) = np.nonzero(abs(runs) > ON)
    if not len(drawn):
        return
    names, runs = [reading.script.names[index] for index in (0, *(drawn + 1))], runs[drawn]
    corners = [
        _corner(drawing, reading, name, back, overrun) for name, back in zip(names, [runs[0], *-runs], strict=True)
    ]
    if dot is not None:
        places, odds = corners[0]
        corners[0] = _Corner(places, odds * (1 + _AT_THE_DOT * _nearness(places, np.array([dot]))))
    yield from (name for name, odds in zip(names[1:], _odds_of_error(corners, runs), strict=True) if odds > _TO_PASS)


def in_line_with_the_fault(drawing: Field, reading: Reading) -> str:
    """The end of a side that runs straight on from the faulty one, or into it, with no mark to show where they meet."""
    names = reading.script.corners
    if reading.first not in names or reading.need != _ITS_LENGTH:
        return ""
    places, faulty = np.array([reading.points[name] for name in names]), names.index(reading.first)
    ways = np.exp(1j * np.angle(np.diff(places)))
    for corner, other in ((faulty - 1, faulty - 1), (faulty, faulty + 1)):
        if 0 < corner < len(ways) and abs(np.angle(ways[corner] / ways[corner - 1])) < _STRAIGHT_ON:
            row = places[corner] + ways[corner] * np.array([-_OF_A_MARK, _OF_A_MARK])
            if _by_the_marks(drawing, row, ways[corner], []).max() < _AT_A_MARK / 2:
                return names[other]
    return ""


def _odds_of_error(corners: list[_Corner], runs: np.ndarray) -> Iterator[float]:
    """For each side, those on its length's being wrong, with all the others right."""
    errors = [
        ((end.places - start.places[:, None]) / run).real * abs(run) - abs(run)
        for (start, end), run in zip(pairwise(corners), runs, strict=True)
    ]
    right = [_bell(error, _IN_A_LENGTH) for error in errors]
    before, after = [corners[0].odds], [corners[-1].odds]
    for step, corner in zip(right[:-1], corners[1:], strict=False):
        before.append(_in_proportion(before[-1] @ step * corner.odds))
    for step, corner in zip(right[:0:-1], corners[-2::-1], strict=False):
        after.insert(0, _in_proportion(step @ after[0] * corner.odds))
    for start, error, careful, end in zip(before, errors, right, after, strict=True):
        inside = np.minimum(abs(error) - _LEAST_WRONG, _MOST_WRONG - abs(error))
        wrong = (1 + np.tanh(inside / (1.4 * _IN_A_LENGTH))) / (4 * (_MOST_WRONG - _LEAST_WRONG))
        yield float(start @ wrong @ end / (start @ careful @ end))


def _corner(drawing: Field, reading: Reading, name: str, back: complex, overrun: float) -> _Corner:
    """`back` is the side that it may slide along, from the corner."""
    here, way = reading.points[name], -back / abs(back)
    own = drawing.line_between(here, here + back, reading.strokes)
    if own is not None:
        way = drawing.ways[own] * np.sign((way / drawing.ways[own]).real)
        here = drawing.starts[own] + way * ((here - drawing.starts[own]) / way).real
    places, odds, other = here + _SLIDES * way, np.ones(len(_SLIDES)), None
    if (far := _other_neighbour(reading, name)) is not None:
        onwards = np.exp(1j * np.angle(far - reading.points[name]))
        other = drawing.line_between(reading.points[name], far, reading.strokes)
        if other is None:  # it may be traced in a piece that no step took
            other = drawing.line_between(reading.points[name], far, ~drawing.is_rubbed_out)
        if other is not None and other != own:
            odds *= _bell(((places - drawing.starts[other]) / drawing.ways[other]).imag, _BESIDE)
        elif abs((onwards / way).imag) > _FOLDED:
            odds *= _bell(((places - far) / onwards).imag, _BESIDE)
        if abs(np.angle(-onwards / way)) < _FOLDED:
            odds *= _by_the_tip(drawing, reading, here, way, overrun)
        if abs((onwards / way).imag) < _FOLDED:
            odds *= _by_the_weight(drawing, here, way, overrun)
    sides = [stroke for stroke in (own, other) if stroke is not None]
    return _Corner(places, odds * _by_the_marks(drawing, places, way, sides))


def _other_neighbour(reading: Reading, name: str) -> complex | None:
    """The point that a corner's second line goes to: the next round the figure, or for the first, the last."""
    places, index = np.array([*reading.points.values()]), reading.script.names.index(name)
    around = np.roll(places, -index)[1:] if index else places[:0:-1]
    return next((complex(place) for place in around if abs(place - places[index]) > SHORTEST), None)


def _by_the_tip(drawing: Field, reading: Reading, here: complex, way: complex, overrun: float) -> np.ndarray:
    """Two lines that run together stop a little beyond their corner, unless they lead on to another point."""
    further = (np.array([*reading.points.values()]) - here) / way
    is_along = reading.strokes & ~drawing.is_arc & ~drawing.is_printed & ~drawing.is_rubbed_out
    is_along &= (abs((drawing.ways / way).imag) < _FOLDED) & drawing.passes(here - way * np.array([0, 2])).any(axis=0)
    if not is_along.any() or ((further.real > 3) & (abs(further.imag) < 1.2 + 0.05 * further.real)).any():
        return np.ones(len(_SLIDES))
    spare = ((np.array([drawing.starts, drawing.ends])[:, is_along] - here) / way).real.max() - _SLIDES
    most = max(overrun, 0) + _IN_A_LENGTH
    outside = np.maximum(spare - most, 0) + np.maximum(-spare - _BESIDE, 0)
    # The tip is the longer of two overruns, so it is seldom short.
    return np.asarray(_CARELESS_END + (0.3 + 0.7 * np.clip(spare / most, 0, 1)) * np.exp(-outside / _IN_A_LENGTH))


def _by_the_weight(drawing: Field, here: complex, way: complex, overrun: float) -> np.ndarray:
    """Where one of two lines that run together stops, the ink thins all at once. That is a little past their corner."""
    if drawing.picture is None:
        return np.ones(len(_SLIDES))
    count = round(_SPAN / (_SLIDES[1] - _SLIDES[0]))
    row = np.concatenate([_SLIDES[:count] - _SPAN, _SLIDES, _SLIDES[-count:] + _SPAN])
    spans = np.lib.stride_tricks.sliding_window_view(drawing.picture.weights_along(here + row * way), count)
    low, high = np.percentile(spans, (20, 80), axis=1)
    before, after = slice(None, -count - 1), slice(count + 1, None)
    odds = np.ones(len(_SLIDES))
    for sign, heavy, light in ((1, before, after), (-1, after, before)):
        # Both spans are even, so it is no tick or letter; and the lighter is inked, so it is not the tip.
        unevenness = (high - low)[heavy] + (high - low)[light]
        drop = (low[heavy] - high[light] - unevenness) / np.maximum(high[heavy], 1e-6)
        drop *= low[light] > _STILL_INKED * high[heavy]
        if drop.max() > _THINNING:
            spare = sign * (_SLIDES[drop.argmax()] - _SLIDES)
            outside = np.maximum(spare - max(overrun, 0) - _IN_A_LENGTH, 0) + np.maximum(-spare - 2 * _BESIDE, 0)
            odds *= _BY_CHANCE + np.exp(-outside / _IN_A_LENGTH)
    return odds


def _by_the_marks(drawing: Field, places: np.ndarray, way: complex, sides: list[int]) -> np.ndarray:
    """A blot may be a letter, or some other line's crossing; a short stroke square to the side is hardly either."""
    sines, is_short = abs((drawing.ways / way).imag), drawing.lengths < LONGEST_TICK
    is_crossing = ~is_short & ~drawing.is_rubbed_out & ~drawing.is_printed & (sines > _ACROSS)
    is_crossing[sides] = False
    marks = drawing.marks[~drawing.passes(drawing.marks)[:, is_crossing].any(axis=1)]
    ticks = drawing.samples[is_short & ~drawing.is_arc & (sines > _SQUARE), 3]
    return np.asarray(1 + np.maximum(_AT_A_MARK * _nearness(places, marks), _AT_A_TICK * _nearness(places, ticks)))


def _nearness(places: np.ndarray, marks: np.ndarray) -> np.ndarray:
    """For each of some places in a row, 1 if a mark is abreast of it on their line, falling to 0."""
    seen = (marks - places[:, None]) * np.exp(-1j * np.angle(places[-1] - places[0]))
    return np.asarray((np.exp(-((seen.real / _OF_A_MARK) ** 2) / 2) * (abs(seen.imag) < ON)).max(axis=1, initial=0))


def _bell(errors: np.ndarray, spread: float) -> np.ndarray:
    """Student's density with five degrees of freedom: its long tails allow for a stroke that was badly traced."""
    return np.asarray(0.38 / spread * (1 + (errors / spread) ** 2 / 5) ** -3)


def _in_proportion(odds: np.ndarray) -> np.ndarray:
    return np.asarray(odds / odds.max())
