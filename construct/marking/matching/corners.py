"""Corners whose lines run together or run on, so that the ink would suit another diagram too."""

from collections.abc import Iterable, Iterator
from itertools import compress

import numpy as np

from construct.marking.matching.evidence import overruns
from construct.marking.matching.field import LONGEST_TICK, ON, OVERSHOOT, SHORT_OF, Field
from construct.marking.matching.readings import Reading

_ELSEWHERE, _SHORTEST_SIDE, _WELL_PAST = 4.0, 10.0, 11.0  # mm
_LEAST_CLOSING, _SHORTEST_MEASURED, _ASIDE = 5.5, 10.0, 3.0  # mm
_ACROSS = 0.25  # as a sine
_THIN = 11.0  # a score that a flat diagram may reach though it is read a little way along
ERRATIC = 1.8  # mm by which a line may run on more than is this hand's habit


def doubtful_corners(drawing: Field, reading: Reading, is_used: np.ndarray) -> Iterator[str]:
    """A polygon's last corner, if its closing side may have been drawn from somewhere else."""
    if names := reading.script.corners:
        corners = np.array([reading.points[name] for name in names])
        gap = abs(reading.script.exact[len(names) - 1] - reading.script.exact[0]) / reading.frame.scale
        is_nearly_shut = 1 < gap < _LEAST_CLOSING  # the last side may then be the closing side of one that lacks it
        if is_nearly_shut or _is_closed_elsewhere(drawing, reading, is_used, corners):
            yield names[-1]


def usual_overrun(drawing: Field, readings: Iterable[Reading]) -> float:
    """How far this hand runs its lines on past their points, at the most, three times in four."""
    found = [overruns(drawing, np.array([[*each.points.values()]]), each.owners[None])[2] for each in readings]
    lengths = np.concatenate(found, axis=None)
    return float(np.percentile(lengths[np.isfinite(lengths)], 75)) if np.isfinite(lengths).any() else OVERSHOOT


def overshot_corners(drawing: Field, reading: Reading, overrun: float) -> Iterator[str]:
    """Those of a polygon that a side runs well past, against this hand's habit, with no tick or side across it."""
    if not (names := reading.script.corners):
        return
    places = np.array([*reading.points.values()])
    _, lines, spare = overruns(drawing, places[None], reading.owners[None])
    excess = (np.nan_to_num(spare) - overrun) * reading.script.are_measured_off[reading.owners[lines]]
    may_end_it = drawing.passes(places[: len(names)]) & (reading.strokes | (drawing.lengths < LONGEST_TICK))
    for end, line in zip(*np.nonzero(excess > _ELSEWHERE), strict=True):
        stroke = lines[line]
        corner = int(abs(places[: len(names)] - (drawing.starts, drawing.ends)[end][stroke]).argmin())
        is_crossed = (may_end_it[corner] & (abs((drawing.ways / drawing.ways[stroke]).imag) > _ACROSS)).any()
        if not is_crossed and (names[corner] in reading.unseen or excess[end, line] > _WELL_PAST):
            yield names[max(1, corner)]


def starts_beside_the_dot(drawing: Field, reading: Reading, dot: complex | None) -> bool:
    """Whether a diagram is read from near its printed pole, though all its lines from there pass through the pole."""
    script, start = reading.script, reading.points[reading.script.names[0]]
    if dot is None or script.is_a_chain or script.corners or not _ASIDE < abs(start - dot) < OVERSHOOT:
        return False
    (lines,) = np.nonzero(drawing.passes(np.array([start]))[0] & reading.strokes & ~drawing.is_printed)
    return len(lines) > 1 and bool(np.max(drawing.offsets(np.full(len(lines), dot), lines)) < SHORT_OF)


def loose_points(drawing: Field, reading: Reading, overrun: float, *, is_usual: bool) -> Iterator[str]:
    """The points whose measured length the strokes do not prove, because no line of the diagram crosses its end.

    `overrun` is the hand's habit, and `is_usual` says whether the scale is a stated or a round one.
    """
    script, places = reading.script, np.array([*reading.points.values()])
    others = drawing.places[drawing.is_plain & (abs(drawing.places[:, None] - places).min(axis=1) > _ASIDE)]
    lengths = [
        (move, places[[move.start, index]])
        for index, move in enumerate(script.moves)
        if move.start >= 0 and not move.is_optional and abs(places[index] - places[move.start]) > _SHORTEST_MEASURED
    ]
    for move, ends in (each for each in lengths if not script.is_a_chain and each[0].name not in script.corners):
        way = np.exp(1j * np.angle(ends[1] - ends[0]))
        is_across = reading.strokes & (drawing.is_arc | (abs((drawing.ways / way).imag) > _ACROSS))
        is_marked = abs(ends[:, None] - drawing.marks).min(axis=1, initial=np.inf) < ON
        is_loose = ~drawing.passes(ends)[:, is_across].any(axis=1) & ~is_marked
        is_unseen = [script.names[_first_there(places, end)] in reading.unseen for end in ends]
        for end, outwards, is_guessed in compress(zip(ends, (-way, way), is_unseen, strict=True), is_loose):
            seen = (others - end) / way
            has_a_rival = ((abs(seen.imag) < ON) & (abs(seen.real) < OVERSHOOT)).any()
            runs_on = _run_on(drawing, reading, end, outwards) > overrun + _ASIDE
            is_thin = reading.score < _THIN
            may_slide = (is_thin and has_a_rival) or ((is_thin or is_guessed) and runs_on) or not is_usual
            is_shared = sum(end in each for _, each in lengths) > 1  # then an error in one would show in the other
            if (may_slide and not is_shared) or (all(is_unseen) and not script.sides):
                yield move.name


def _first_there(places: np.ndarray, place: complex) -> int:
    return int((places == place).argmax())


def _run_on(drawing: Field, reading: Reading, corner: complex, outwards: complex) -> float:
    """How far its lines go on that way, unless they lead to another point."""
    further = (np.array([*reading.points.values()]) - corner) / outwards
    if ((further.real > _ASIDE) & (abs(further.imag) < 1 + 0.3 * further.real)).any():
        return 0.0
    is_along = reading.strokes & ~drawing.is_arc & ~drawing.is_printed & (abs((drawing.ways / outwards).imag) < 0.3)
    is_along &= drawing.passes(np.array([corner]))[0]
    return float(((np.array([drawing.starts, drawing.ends])[:, is_along] - corner) / outwards).real.max(initial=0))


def _is_closed_elsewhere(drawing: Field, reading: Reading, is_used: np.ndarray, corners: np.ndarray) -> bool:
    """Whether a spare line runs from a corner to the far end of a side's stroke, where no corner was read."""
    is_line = ~drawing.is_arc & ~drawing.is_printed & ~drawing.is_faint
    ends_at = (drawing.to_an_end(drawing.places) < OVERSHOOT) & drawing.passing & is_line
    starts_at = (drawing.to_an_end(corners) < OVERSHOOT) & drawing.passes(corners)
    is_a_tip = ends_at[:, reading.strokes].any(axis=1)
    is_a_tip &= abs(drawing.places[:, None] - np.array([*reading.points.values()])).min(axis=1) > _ELSEWHERE
    gaps = [abs(corners[:, None] - end).min(axis=0) for end in (drawing.starts, drawing.ends)]
    is_gone_over = (np.maximum(*gaps) < OVERSHOOT) & (drawing.passes(corners).sum(axis=0) > 1)
    for spare in np.nonzero(is_line & ~is_used & ~is_gone_over & (drawing.lengths > _SHORTEST_SIDE))[0]:
        starts = corners[starts_at[:, spare]]
        is_across = abs((drawing.ways / drawing.ways[spare]).imag) > 0.08
        ends = drawing.places[is_a_tip & ends_at[:, spare] & ends_at[:, reading.strokes & is_across].any(axis=1)]
        if (abs(ends[:, None] - starts) > _SHORTEST_SIDE).any():
            return True
    return False
