"""Where the text of an SVG stands. Each span may have its own size, and each letter its own place."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from xml.etree.ElementTree import Element

from construct.marking.ink.drawing import Letters
from construct.marking.readers.svg_style import Style, Styles, is_displayed, is_painted, pixels, tag

_CAPITAL = 0.72  # of the font's size
_LOWERED = {"middle": 0.4, "central": 0.5, "hanging": 1.0, "text-before-edge": 1.2, "text-top": 1.2}


@dataclass
class _Letter:
    letter: str
    style: Style
    x: float | None = None
    y: float | None = None
    dx: float = 0.0
    dy: float = 0.0

    @property
    def height(self) -> float:
        return _CAPITAL * float(self.style["font-size"])


def runs_of(text: Element, style: Style, styles: Styles, *, on_white: bool) -> Iterator[Letters]:
    """In the element's own coordinates, with y up."""
    letters = _letters(text, style, styles)
    pen, start, run = 0j, 0j, list[_Letter]()

    def finished() -> Iterator[Letters]:
        seen = [
            each for each in run if any(is_painted(each.style, part, on_white=on_white) for part in ("fill", "stroke"))
        ]
        if words := "".join(each.letter for each in seen):
            first = seen[0].style
            across = {"middle": 0.5, "end": 1.0}.get(first.get("text-anchor", ""), 0.0)
            up = _LOWERED.get(first.get("dominant-baseline") or first.get("alignment-baseline", ""), 0.0)
            yield Letters.anchored(
                words, start.conjugate(), 1 + 0j, max(each.height for each in seen), complex(across, up)
            )

    for each in letters:
        place = complex(pen.real if each.x is None else each.x, pen.imag if each.y is None else each.y) + complex(
            each.dx, each.dy
        )
        jump = (place - pen) / (each.height or 1)
        # A second capital that is put in its own place is another point's letter, however near.
        is_apart = each.x is not None and each.letter.isupper() and len(run) == 1 and jump.real > 0.25
        if not run or is_apart or abs(jump.real) > 0.8 or abs(jump.imag) > 1.0:
            yield from finished()
            start, run = place, []
        run.append(each)
        pen = place + Letters.anchored(each.letter, 0j, 1, each.height).width
    yield from finished()


def _letters(element: Element, style: Style, styles: Styles) -> list[_Letter]:
    def spelt(text: str | None) -> list[_Letter]:
        # Line breaks and indentation only lay out the file.
        return [_Letter(letter, style) for letter in re.sub(r"\s*\n\s*", "", text or "")]

    letters = spelt(element.text)
    for child in element:
        if tag(child) in ("tspan", "a", "textPath") and is_displayed(inner := styles.of(child, style)):
            letters += _letters(child, inner, styles)
        letters += spelt(child.tail)
    for axis in ("x", "y", "dx", "dy"):
        for letter, number in zip(letters, re.findall(r"[^\s,]+", element.get(axis, "")), strict=False):
            if not getattr(letter, axis) and (
                axis[0] == "d" or getattr(letter, axis) is None
            ):  # a span's own comes first
                setattr(letter, axis, pixels(number, em=float(style["font-size"])))
    return letters
