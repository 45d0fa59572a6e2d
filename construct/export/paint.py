"""An ink as SVG's attributes, for the SVG file and for the pages that move marks."""

from collections.abc import Mapping
from functools import lru_cache

from construct.export.numbers import number
from construct.figure.themes import Ink


@lru_cache(maxsize=256)
def paint_of(ink: Ink) -> Mapping[str, str]:
    """The attributes that fill and outline a mark."""
    paint = {"fill": ink.fill or "none"}
    if ink.opacity != 1:
        paint["fill-opacity"] = number(ink.opacity)
    if ink.width:
        paint |= {"stroke": ink.colour, "stroke-width": number(ink.width)}
    if ink.dash:
        paint |= {"stroke-dasharray": " ".join(map(number, ink.dash)), "stroke-linecap": "butt"}
    return paint
