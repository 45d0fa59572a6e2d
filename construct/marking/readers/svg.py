"""Drawings in SVG: what a viewer would show, through any transforms, clones, symbols and units."""

import re
from collections.abc import Iterator
from typing import Any
from xml.etree.ElementTree import Element

import numpy as np

from construct.errors import ConstructError
from construct.extras import optional
from construct.marking.ink.drawing import Drawing, Letters, Outline
from construct.marking.readers.safe_xml import parsed
from construct.marking.readers.svg_style import Style, Styles, is_displayed, is_painted, pixels, tag
from construct.marking.readers.svg_text import runs_of

_MM = 25.4 / 96  # in a pixel
_MOST_ELEMENTS = 60_000  # once clones are expanded
_INKSCAPE_LABEL = "{http://www.inkscape.org/namespaces/inkscape}label"
_GROUPS, _SHAPES = ("g", "a", "svg", "switch"), ("path", "line", "polyline", "polygon", "rect", "circle", "ellipse")
_ALONG = np.linspace(0, 1, 33)
_BEZIER = np.stack([(1 - _ALONG) ** 3, 3 * _ALONG * (1 - _ALONG) ** 2, 3 * _ALONG**2 * (1 - _ALONG), _ALONG**3], axis=1)


def read_svg(content: bytes) -> Drawing:
    """In millimetres, by the file's own size."""
    library, root = optional("svgelements", "Reading an SVG drawing"), parsed(content)
    if tag(root) != "svg":
        raise ConstructError("it is not an SVG drawing; save it as SVG.")
    try:
        reader = _Reader(root, library)
        if _expanded_size(root, reader.by_id, {}) > _MOST_ELEMENTS:
            raise ConstructError(
                f"it has more than {_MOST_ELEMENTS:,} elements; hide or delete all but the construction."
            )
        return reader.read()
    except ConstructError:
        raise
    except (ValueError, TypeError, IndexError, ArithmeticError, RecursionError):  # bad numbers, or circular references
        raise ConstructError("its shapes cannot be read; save it again as plain SVG.") from None


def _link(element: Element) -> str:
    return next((value[1:] for key, value in element.attrib.items() if key.endswith("href")), "")


def _expanded_size(element: Element, by_id: dict[str, Element], sizes: dict[Element, int]) -> int:
    if element not in sizes:
        clone = [by_id[_link(element)]] if tag(element) == "use" and _link(element) in by_id else []
        inner = () if _is_furniture(element) else (*element, *clone)
        sizes[element] = 1 + sum(_expanded_size(each, by_id, sizes) for each in inner)
    return sizes[element]


def _is_furniture(element: Element) -> bool:
    """The tables, lettering and enlarged detail of Construct's own figures, whose points carry their names."""
    is_lettering = element.get("class") in ("label", "text") and any(tag(inner) == "use" for inner in element)
    return is_lettering or bool(element.get("data-block")) or element.get("data-panel") == "detail"


def _shift(x: float, y: float, across: float = 1, down: float = 1) -> np.ndarray:
    return np.array([[across, 0, x], [0, down, y], [0, 0, 1]])


def _placed(points: np.ndarray, matrix: np.ndarray) -> np.ndarray:
    columns = matrix[0] + 1j * matrix[1]
    return np.asarray(points.real * columns[0] + points.imag * columns[1] + columns[2])


class _Reader:
    def __init__(self, root: Element, library: Any) -> None:
        self.root, self.library, self.styles = root, library, Styles(root)
        self.by_id = {name: element for element in root.iter() if (name := element.get("id"))}
        self.drawing, self.on_white = Drawing(), True
        self.size = (300.0, 150.0)  # of the viewport, which percentages refer to

    def read(self) -> Drawing:
        box = self._view_box(self.root)
        width, height = (pixels(self.root.get(side), whole=0) for side in ("width", "height"))
        if box:  # a side that is not given follows from the other
            width = width or (height * box[2] / box[3] if height else box[2])
            height = height or width * box[3] / box[2]
        self.size = (box[2], box[3]) if box else (width or 300.0, height or 150.0)
        style = self.styles.of(self.root, {})
        self.on_white = not re.search(r"background", self.root.get("style", ""))
        self._children(self.root, style, _shift(0, 0, _MM, -_MM) @ self._viewport(self.root, width, height), "")
        return self.drawing

    def _view_box(self, element: Element) -> list[float]:
        box = [float(number) for number in re.findall(r"[^\s,]+", element.get("viewBox", ""))]
        return box if len(box) == 4 and box[2] > 0 and box[3] > 0 else []

    def _viewport(self, element: Element, width: float, height: float) -> np.ndarray:
        if not (box := self._view_box(element)):
            return np.eye(3)
        across, down, fit = width / box[2], height / box[3], element.get("preserveAspectRatio", "xMidYMid")
        if "none" not in fit:
            across = down = max(across, down) if "slice" in fit else min(across, down)
        x, y = (0.0 if f"{axis}Min" in fit else 1.0 if f"{axis}Max" in fit else 0.5 for axis in "xY")
        return _shift(
            x * (width - across * box[2]) - across * box[0], y * (height - down * box[3]) - down * box[1], across, down
        )

    def _length(self, element: Element, name: str, default: float = 0.0) -> float:
        return pixels(
            element.get(name), default, whole=self.size[1 if name in ("y", "y1", "y2", "cy", "ry", "height") else 0]
        )

    def _children(self, parent: Element, style: Style, matrix: np.ndarray, name: str) -> None:
        children = [child for child in parent if tag(child) in (*_GROUPS, *_SHAPES, "use", "text")]
        for child in children[:1] if tag(parent) == "switch" else children:
            self._element(child, style, matrix, name if len(children) == 1 else "")

    def _element(self, element: Element, parent: Style, matrix: np.ndarray, name: str) -> None:
        """`name` is that of a clone or group which holds nothing else."""
        style, kind = self.styles.of(element, parent), tag(element)
        if not is_displayed(style) or _is_furniture(element):
            return
        if transform := element.get("transform"):
            own = self.library.Matrix(transform)
            matrix = matrix @ np.array([[own.a, own.c, own.e], [own.b, own.d, own.f], [0, 0, 1]], dtype=float)
        if element.get("data-panel") and element.get("data-scale"):
            self.drawing.scales[element.get("data-panel", "")] = float(element.get("data-scale", ""))
        identity = re.sub(r"^(point|dot)[-_]?", "", element.get("id", ""))
        name = element.get("data-point") or element.get(_INKSCAPE_LABEL) or name or identity
        before = len(self.drawing.outlines)
        if kind == "text":
            self._text(element, style, matrix)
        elif kind in _SHAPES:
            self._shape(element, style, matrix, name)
        elif kind == "use":
            self._clone(element, style, matrix @ _shift(self._length(element, "x"), self._length(element, "y")), name)
        elif kind == "svg":
            shifted = matrix @ _shift(self._length(element, "x"), self._length(element, "y"))
            self._children(element, style, shifted @ self._viewport(element, *self._sides(element)), name)
        elif kind in _GROUPS:
            self._children(element, style, matrix, name)
        if (words := element.get("aria-label")) and kind in ("g", "path") and len(self.drawing.outlines) > before:
            self._as_letters(words, before)

    def _sides(self, *elements: Element) -> tuple[float, float]:
        """The width and height that the first of them to state each gives."""
        width, height = (
            next((self._length(each, side) for each in elements if each.get(side)), whole)
            for side, whole in zip(("width", "height"), self.size, strict=True)
        )
        return width, height

    def _clone(self, use: Element, style: Style, matrix: np.ndarray, name: str) -> None:
        original = self.by_id.get(_link(use))
        if original is not None and tag(original) in ("symbol", "svg"):
            inner = matrix @ self._viewport(original, *self._sides(use, original))
            self._children(original, self.styles.of(original, style), inner, name)
        elif original is not None:
            self._element(original, style, matrix, name)

    def _as_letters(self, words: str, first: int) -> None:
        """Inkscape keeps the words of text that it has turned into outlines."""
        outlines = self.drawing.outlines[first:]
        points = np.concatenate([outline.points for outline in outlines])
        height, width = float(np.ptp(points.imag)), float(np.ptp(points.real))
        if all(outline.is_fill for outline in outlines):
            del self.drawing.outlines[first:]
            self.drawing.letters.append(
                Letters(words, complex(points.real.min(), points.imag.min()), 1 + 0j, height, width)
            )

    def _text(self, element: Element, style: Style, matrix: np.ndarray) -> None:
        for run in runs_of(element, style, self.styles, on_white=self.on_white):
            start, ahead, above = _placed(np.conjugate(run.start + np.array([0, 1, 1j])), matrix)
            if ahead != start:
                along, up = complex(ahead - start), abs(above - start)
                self.drawing.letters.append(
                    Letters(run.text, complex(start), along / abs(along), run.height * up, run.width * abs(along))
                )

    def _shape(self, element: Element, style: Style, matrix: np.ndarray, name: str) -> None:
        is_stroked, is_filled = (is_painted(style, part, on_white=self.on_white) for part in ("stroke", "fill"))
        if not (is_stroked or (is_filled and tag(element) != "line")):
            return
        if tag(element) == "rect" and is_filled and min(np.divide(self._sides(element), self.size)) > 0.9:
            self.on_white = False  # it covers the page, so white may show on it
        runs = [[_placed(piece, matrix) for piece in run] for run in self._runs(element) if run]
        for pieces in runs:
            outline = Outline(pieces, not is_stroked, len(runs) > 1 and not is_stroked)
            points = outline.points
            # A fill needs an area to be seen.
            if is_stroked or abs((points.conjugate() * np.roll(points, 1)).imag.sum()) > 1e-9:
                self.drawing.outlines.append(outline)
                if name and len(runs) == 1 and max(np.ptp(points.real), np.ptp(points.imag)) < 6:
                    centre = complex(points.real.min() + points.real.max(), points.imag.min() + points.imag.max()) / 2
                    self.drawing.named.append((name, centre))

    def _runs(self, element: Element) -> Iterator[list[np.ndarray]]:
        """Each subpath, as its pieces."""
        kind = tag(element)

        def at(x: str, y: str) -> complex:
            return complex(self._length(element, x), self._length(element, y))

        if kind == "path":
            yield from self._path(element.get("d", ""))
        elif kind in ("circle", "ellipse"):
            radii, turn = (
                at("rx", "ry") if kind == "ellipse" else at("r", "r"),
                np.exp(2j * np.pi * np.linspace(0, 1, 129)),
            )
            yield [at("cx", "cy") + radii.real * turn.real + 1j * radii.imag * turn.imag] if radii.real > 0 else []
        else:
            if kind == "line":
                corners = [at("x1", "y1"), at("x2", "y2")]
            elif kind == "rect":
                size = at("width", "height")
                corners = (
                    [at("x", "y") + step for step in (0, size.real, size, 1j * size.imag, 0)]
                    if size.real and size.imag
                    else []
                )
            else:
                numbers = [
                    float(n)
                    for n in re.findall(r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?", element.get("points", ""))
                ]
                corners = [complex(x, y) for x, y in zip(numbers[::2], numbers[1::2], strict=False)]
                corners += corners[:1] if kind == "polygon" else []
            yield [np.array(corners[index : index + 2]) for index in range(len(corners) - 1)]

    def _path(self, data: str) -> Iterator[list[np.ndarray]]:
        library, pieces = self.library, list[np.ndarray]()
        for segment in library.Path(data):
            if isinstance(segment, library.Move) or segment.start is None:
                yield pieces
                pieces = []
            elif isinstance(segment, library.Linear):
                pieces.append(np.array([complex(*segment.start), complex(*segment.end)]))
            elif isinstance(segment, library.CubicBezier):
                pieces.append(
                    _BEZIER @ [complex(*p) for p in (segment.start, segment.control1, segment.control2, segment.end)]
                )
            else:
                pieces.append(np.asarray(segment.npoint(np.linspace(0, 1, 65))) @ [1, 1j])
        yield pieces
