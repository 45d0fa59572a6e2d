"""SVG, by svgwrite: plain paths with explicit attributes, and text as outlines, since all renderers agree on those."""

from base64 import b64encode
from typing import Any

import svgwrite

from construct.errors import printable
from construct.export.numbers import number
from construct.export.paint import paint_of
from construct.figure.marks import Arc, Dot, Figure, Group, Mark, Stroke, Text, in_layers
from construct.figure.typeset import outline, runs, typeset
from construct.notation.markup import Span, unformatted

FONT_FAMILY = "'STIX Two Text', 'Times New Roman', 'Liberation Serif', Times, serif"  # for lettering left as text
_ANCHORS = {"l": "start", "c": "middle", "r": "end"}


def to_svg(figure: Figure) -> str:
    """One element, with no XML declaration."""
    return str(to_drawing(figure).tostring())


def to_drawing(figure: Figure) -> svgwrite.Drawing:
    """The figure in millimetres, with y measured down from its top."""
    width, height, title = number(figure.width), number(figure.height), figure.title or "Construction"
    # Its checks are off because they are slow, and would refuse the data- attributes that programs read.
    drawing = svgwrite.Drawing(size=(f"{width}mm", f"{height}mm"), viewBox=f"0 0 {width} {height}", debug=False)
    drawing["data-subject"] = figure.subject or None
    drawing.set_desc(printable(title), printable(figure.description or title))
    drawing.add(drawing.rect((0, 0), (width, height), fill=figure.theme.paper))
    if figure.backdrop:
        picture = f"data:image/jpeg;base64,{b64encode(figure.backdrop).decode()}"
        drawing.add(drawing.image(picture, size=(width, height), preserveAspectRatio="none"))
    elements = _Elements(drawing, figure.height, as_text=figure.export.lettering == "text")
    for group in figure.groups:
        panel = drawing.add(drawing.g(**_described(group), stroke_linecap="round", stroke_linejoin="round"))
        panel.elements += map(elements.of, in_layers(group.marks))
    for text in sorted(elements.glyphs):
        drawing.defs.add(drawing.path(outline(text), id=_glyph_id(text)))
    return drawing


def _described(group: Group) -> dict[str, str]:
    if group.scale is None:
        return {"data-block": printable(group.name)}
    upright = {"data-scale-y": f"{group.upright_scale:.12g}"} if group.upright_scale else {}
    return {"data-panel": printable(group.name), "data-scale": f"{group.scale:.12g}", **upright}


def _glyph_id(text: str) -> str:
    return "g" + "-".join(f"{ord(letter):x}" for letter in text)


class _Elements:
    """Makes marks into a drawing's elements, and notes the `glyphs` that those refer to."""

    def __init__(self, drawing: svgwrite.Drawing, height: float, *, as_text: bool) -> None:
        self._drawing, self._height, self._as_text = drawing, height, as_text
        self._lines: dict[tuple[tuple[Span, ...], bool], list[Any]] = {}
        self.glyphs: set[str] = set()

    def of(self, mark: Mark) -> Any:
        if isinstance(mark, Text):
            return self._editable(mark) if self._as_text else self._outlined(mark)
        if isinstance(mark, Dot) or (isinstance(mark, Arc) and mark.is_whole):
            name = {"data-point": printable(mark.name)} if isinstance(mark, Dot) and mark.name else {}
            return self._drawing.circle(self._xy(mark.centre), number(mark.radius), **name, **paint_of(mark.ink))
        return self._drawing.path(self._path(mark), **paint_of(mark.ink))

    def _xy(self, point: complex) -> tuple[str, str]:
        return number(point.real), number(self._height - point.imag)

    def _path(self, mark: Stroke | Arc) -> str:
        if isinstance(mark, Stroke):
            return "M" + " L".join(" ".join(self._xy(point)) for point in mark.points) + (" Z" if mark.closed else "")
        # In quarters, because the centre of an arc near a half or whole turn is ill-defined by its ends.
        ends = [" ".join(self._xy(mark.at(mark.start + mark.sweep * index / 4))) for index in range(5)]
        return "M" + f" A{number(mark.radius)} {number(mark.radius)} 0 0 {int(mark.sweep < 0)} ".join(ends)

    def _labelled(self, text: Text, **attributes: str) -> Any:
        kind, words = "label" if text.is_label else "text", printable(unformatted(text.spans))
        return self._drawing.g(aria_label=words, class_=kind, fill=text.ink.fill, **attributes)

    def _outlined(self, text: Text) -> Any:
        if (line := (text.spans, text.bold)) not in self._lines:
            glyphs = typeset(*line).glyphs
            self.glyphs.update(glyph.text for glyph in glyphs)
            self._lines[line] = [
                self._drawing.use(
                    f"#{_glyph_id(glyph.text)}",
                    transform=f"translate({glyph.x * 1000:.0f} {glyph.y * 1000:.0f})"
                    + (f" scale({glyph.size})" if glyph.size != 1 else ""),
                )
                for glyph in glyphs
            ]
        em, (x, y) = number(text.size / 1000, 6), self._xy(text.origin)
        group = self._labelled(text, transform=f"translate({x} {y}) scale({em} -{em})")
        group.elements += self._lines[line]
        return group

    def _editable(self, text: Text) -> Any:
        """One text element, whose runs follow one another in whatever font is found."""
        align, anchor = text.anchor
        group, risen = self._labelled(text), 0.0
        font = {"font-family": FONT_FAMILY, "font-size": number(text.size), "text-anchor": _ANCHORS[align]}
        line = group.add(self._drawing.text("", self._xy(anchor), **font, **{"xml:space": "preserve"}))
        for run in runs(text.spans, text.bold):
            style = {
                "font-style": run.span.italic and "italic",
                "font-weight": text.bold and not run.span.maths and "bold",
                "font-size": run.size != 1 and number(run.size * text.size),
                "dy": run.y != risen and [number((risen - run.y) * text.size)],
                "dx": run.back and [number(-run.back * text.size)],
            }
            line.add(self._drawing.tspan(printable(run.span.text), **{k: v for k, v in style.items() if v}))
            risen = run.y
        return group
