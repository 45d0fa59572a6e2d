"""Whether a drawing on plain paper is of this problem, and not of another that part of it happens to suit."""

from collections.abc import Mapping, Sequence

import numpy as np

from construct.marking.matching.corners import ERRATIC, usual_overrun
from construct.marking.matching.field import OVERSHOOT, SHORT_OF, Field
from construct.marking.matching.placings import are_usual
from construct.marking.matching.readings import THIN, Reading
from construct.marking.matching.script import Move
from construct.marking.matching.search import LEFT_OUT, MISPLACED

_FEWEST_DATA = 2  # that it must show rightly, besides one for a scale that is neither stated nor round
_FOR_A_POINT = 2.0  # the score that chance might reach for each
_LEAST_USED = 0.6  # of the ruled ink, where the score is no better
_MOST_INFERRED = 2  # points of a slip that nothing shows, where the score is no better
_MISREAD = np.array([-1.0, 0.0, 1.0])  # mm: a wrong point tends to be read a little towards its right place
_LONG, _IN_LINE = 25.0, 1.5  # mm


def is_of_this_problem(drawing: Field, readings: Sequence[Reading], stated: Mapping[str, float]) -> bool:
    """`stated` has the scales that it was to be drawn to."""
    is_used = np.any([each.strokes for each in readings], axis=0)
    is_ruled = ~drawing.is_faint & ~drawing.is_rubbed_out & ~drawing.is_printed & (drawing.lengths > _LONG)
    overrun = usual_overrun(drawing, readings)
    data = sum(move.data for each in readings for move in each.script.moves if _is_shown(drawing, each, move, overrun))
    first = readings[0]
    if _is_another_position(drawing, first, is_ruled & ~is_used):
        return False
    if (faulty := next((each for each in readings if not each.is_sound), None)) is None:
        return first.script.panel in stated or first.is_at_a_round_scale or data > _FEWEST_DATA
    is_thin = faulty.score < max(THIN, _FOR_A_POINT * len(faulty.points))
    if is_thin and drawing.lengths[is_ruled & is_used].sum() < _LEAST_USED * drawing.lengths[is_ruled].sum():
        return False
    if is_thin and faulty.slip and len(faulty.unseen) > _MOST_INFERRED:
        return False
    lost = int(bool(faulty.slip))
    if faulty.kind == MISPLACED:
        lost = min(faulty.spoilt, faulty.script.moves[faulty.script.names.index(faulty.first)].data)
        lost += faulty.script.names[0] in faulty.unseen  # it was put where one length would be right
    return data - lost - 2 * (faulty.faults - 1) * (faulty.kind != LEFT_OUT) >= _FEWEST_DATA


def blamed_at_another_scale(reading: Reading) -> str:
    """Where only two lengths show the scale, either may be the wrong one. The other, if that scale is round too."""
    script, places = reading.script, np.array([*reading.points.values()])
    lengths = [move for move in script.moves if move.data and move.twin < 0]
    lengths = [move for move in lengths if not (move.is_optional and move.name in reading.unseen)]
    names = [move.name for move in lengths]
    if reading.kind != MISPLACED or len(names) != 2 or reading.first not in names:
        return ""
    move, other = lengths if names[0] == reading.first else lengths[::-1]
    centres = [need.anchors[0] for need in move.needs if need.is_circle and need.anchors]
    ends = [script.names.index(move.name), centres[0] if centres else max(move.start, 0)]
    scales = abs(np.diff(reading.exact[ends])) / (abs(np.diff(places[ends])) + _MISREAD)
    is_another = are_usual(scales, 0.0) & (abs(scales / reading.frame.scale - 1) > 0.1)
    return other.name if is_another.any() else ""


def _is_shown(drawing: Field, reading: Reading, move: Move, overrun: float) -> bool:
    """A point that nothing is measured from may be shown only by its line's ending there, with no tick elsewhere."""
    if not move.is_optional or move.name not in reading.unseen:
        return True
    place, points = reading.points[move.name], np.array([*reading.points.values()])
    (lines,) = np.nonzero(reading.strokes & drawing.passes(np.array([place]))[0])
    beyond = drawing.offsets(np.full(len(lines), place), lines)[1]
    ticks = drawing.marks[abs(drawing.marks[:, None] - points).min(axis=1) > SHORT_OF]
    return bool((beyond > -overrun - ERRATIC).any() and not (abs(ticks - place) < OVERSHOOT).any())


def _is_another_position(drawing: Field, reading: Reading, is_spare: np.ndarray) -> bool:
    """At a dead centre, the rod of any other position would serve as the line of stroke, with its crank left over."""
    pivot, *places = reading.points.values()
    pins = np.array(places[:2])
    if len(pins) < 2 or not any(need.is_link for need in reading.script.moves[2].needs):
        return False
    way = np.exp(1j * np.angle(pins[1] - pins[0]))
    if abs(((pivot - pins[0]) / way).imag) > _IN_LINE:
        return False
    is_aslant = is_spare & ~drawing.is_arc & (abs((drawing.ways / way).real) > 0.1)
    return bool((drawing.passes(pins) & is_aslant).any(axis=1).all())
