"""A worksheet that stops after some of its diagrams. On plain paper, the rest may be on another page."""

from itertools import pairwise

import numpy as np

from construct.marking.matching.accounts import Account, Setting, panels_to_draw
from construct.marking.matching.field import OVERSHOOT, Field, path_between

_A_SIDE, _A_LEVEL_SIDE = 20.0, 40.0  # mm: more than is traced through print, or along a scale bar and its caption
_BARE = 0.75  # of the way round a diagram's right place


def is_unfinished(drawing: Field, account: Account, setting: Setting) -> bool:
    """Whether the diagrams that were not found come last, and nothing on the sheet could be meant for them."""
    if not (account.missing and setting.origins) or account.doubt or account.is_faulty or account.strokes is None:
        return False
    asked = [panel for panel in panels_to_draw(account.scheme) if panel in setting.origins]
    if asked[-len(account.missing) :] != account.missing:
        return False
    is_long = drawing.lengths > np.where(abs(drawing.ways.imag) < 0.05, _A_LEVEL_SIDE, _A_SIDE)
    is_spare = ~account.strokes & ~drawing.is_printed & is_long
    for reading in account.readings.values():
        is_spare &= drawing.share_among(np.array([*reading.points.values()]), OVERSHOOT) < 1
    return not is_spare.any() and all(_is_bare(drawing, account, setting, panel) for panel in account.missing)


def _is_bare(drawing: Field, account: Account, setting: Setting, panel: str) -> bool:
    """Freehand work leaves no strokes, but it leaves ink."""
    if drawing.picture is None:
        return False
    exact = np.array([account.scheme.values[name] for name in account.scheme.drawn_in(panel)])
    places = setting.origins[panel] + exact / setting.scales[panel]
    sides = [(start, end) for start, end in pairwise(places) if abs(end - start) > 1]
    paths = (path_between(np.array([start]), np.array([end]))[0] for start, end in sides)
    return bool(sum(drawing.picture.bare(path, ()) for path in paths) > _BARE * abs(np.diff(places)).sum())
