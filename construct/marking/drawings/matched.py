"""A drawing's strokes, matched to the steps as a photograph's are: a second reading, beside that of its points."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from construct.marking.drawings.strokes import Arc, Strokes
from construct.marking.marked import Marked
from construct.marking.matching.accounts import Setting
from construct.marking.matching.field import Field, Stroke
from construct.marking.matching.outcome import marked_strokes
from construct.marking.scheme import Scheme

_MOST_POINTS = 17  # beyond inertia torque's, it takes many seconds and seldom settles anything


def with_strokes_matched(
    marked: Marked, strokes: Strokes, schemes: Sequence[Scheme], scales: Mapping[str, float]
) -> Marked:
    """Points that are right do not pass if their strokes are plainly wrong; and strokes may settle a doubt."""
    if (
        marked.problem is None
        or marked.outcome == "failed"
        or not strokes.lines
        or len(schemes[0].essential) > _MOST_POINTS
    ):
        return marked
    drawn = [*(Stroke(*line) for line in strokes.lines), *map(_as_stroke, strokes.arcs)]
    field = Field(drawn, [*strokes.dots, *strokes.tips], None, 0.0, None)
    second, _ = marked_strokes(marked.name, field, marked.problem, schemes, Setting(scales, has_its_way=True))
    if second.outcome != "failed" or second.judgement is None:
        return marked
    if marked.outcome == "passed":
        # Construction lines are often on a layer that is off, and arrows are set beside their lines to be seen.
        is_harmless = second.judgement.attempt.unanswered or [*second.items.values()][-1].verdict == "right"
        return marked if is_harmless else replace(marked, doubt=f"Its strokes and dots disagree: {second.sentence}")
    is_agreed = marked.judgement is not None and marked.judgement.first_error == second.judgement.first_error
    return second if is_agreed and not second.judgement.attempt.unanswered else marked


def _as_stroke(arc: Arc) -> Stroke:
    turns = np.unwrap(np.angle(arc.points - arc.centre))
    start, end = arc.centre + arc.radius * np.exp(1j * np.array([turns.min(), turns.max()]))
    return Stroke(complex(start), complex(end), arc.centre, arc.radius, min(float(np.ptp(turns)), 2 * np.pi))
