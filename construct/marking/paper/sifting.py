"""Strokes that are on the paper, but are not the drawing's."""

from collections.abc import Sequence

from construct.marking.ink.ink import Stroke

_MANY = 9  # pale strokes square to the page, which no construction has
_PALE = 0.42  # of the usual darkness


def without_ruling(strokes: Sequence[Stroke]) -> list[Stroke]:
    """Where graph paper is creased, some of its ruling is left. Those pieces are many, and paler than pencil."""
    is_ruling = [not each.radius and each.weight < _PALE and _is_square(each) for each in strokes]
    are_many = sum(is_ruling) > _MANY
    return [each for each, is_one in zip(strokes, is_ruling, strict=True) if not (is_one and are_many)]


def _is_square(line: Stroke) -> bool:
    run = line.end - line.start
    return min(abs(run.real), abs(run.imag)) < 0.015 * line.length + 0.3
