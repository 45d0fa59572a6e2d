"""A dimension's extension lines start at points and run square to a link, so they look like tries at other steps."""

import numpy as np

from construct.marking.matching.field import Field

_SHORTEST, _EXTENSIONS = 20.0, (7.0, 55.0)  # mm
_PAST, _AT_AN_END, _ABREAST = 5.0, 2.5, 5.0  # mm
_SQUARE = 0.07  # as a cosine


def without_dimensions(drawing: Field, is_used: np.ndarray) -> Field:
    """The same drawing if it has none. A construction has such shapes too, so no more than one line may be in use."""
    is_line = ~drawing.is_arc & ~drawing.is_printed
    may_extend = is_line & (drawing.lengths > _EXTENSIONS[0]) & (drawing.lengths < _EXTENSIONS[1])
    is_dropped = np.zeros(len(is_used), bool)
    for line in np.nonzero(is_line & ~is_used & (drawing.lengths > _SHORTEST))[0]:
        ends = [(each - drawing.starts[line]) / drawing.ways[line] for each in (drawing.starts, drawing.ends)]
        tip, foot = np.where(abs(ends[0].imag) < abs(ends[1].imag), ends, ends[::-1])
        is_square = may_extend & (abs((drawing.ways / drawing.ways[line]).real) < _SQUARE)
        is_square &= (abs(tip.imag) < _PAST) & (tip.imag * np.sign(foot.imag) < 1)
        at_start, at_end = (is_square & (abs(tip.real - at) < _AT_AN_END) for at in (0, drawing.lengths[line]))
        are_a_pair = at_start[:, None] & at_end & (abs(foot.imag[:, None] - foot.imag) < _ABREAST)
        for pair in np.argwhere(are_a_pair & ~(is_used[:, None] & is_used))[:1]:
            is_dropped[[line, *pair]] = True
    if not is_dropped.any():
        return drawing
    return Field(drawing.those(~is_dropped), drawing.marks.tolist(), drawing.page, drawing.error, drawing.picture)
