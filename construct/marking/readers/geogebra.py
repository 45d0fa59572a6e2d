"""GeoGebra files: a zip round geogebra.xml, whose points and lines have homogeneous coordinates."""

import cmath
import re
import zipfile
import zlib
from collections.abc import Mapping
from itertools import pairwise
from xml.etree.ElementTree import Element

import numpy as np

from construct.errors import ConstructError
from construct.marking.ink.drawing import Drawing, Endless, Letters, Outline
from construct.marking.readers.safe_xml import parsed
from construct.problem.tables import opened_zip

_UNIT = 10.0  # mm
_VALUE_MODE, _CAPTION_MODES = "2", ("3", "9")


def read_geogebra(content: bytes) -> Drawing:
    """A unit is taken as a centimetre of paper."""
    try:
        root = parsed(opened_zip(content).read("geogebra.xml"))
    except (KeyError, zipfile.BadZipFile, zlib.error, RuntimeError, EOFError):
        raise ConstructError("it is damaged, or is not a GeoGebra file; save it again as .ggb.") from None
    elements = {element.get("label", ""): element for element in root.findall("construction/element")}
    points = {name: place for name, element in elements.items() if (place := _place(element)) is not None}
    drawing = Drawing(unit="centimetres", is_model=True)
    for name in (name for name, element in elements.items() if _is_shown(element, elements)):
        element = elements[name]
        if name in points:
            drawing.dots.append(points[name])
            drawing.named.append((_label(element), points[name]))
        elif element.get("type") == "line":
            drawing.endless += _line(element)
        elif element.get("type") == "conic":
            drawing.outlines += _circle(element)
        elif element.get("type") == "text":
            drawing.letters += _text(root, element, points)
    for command in root.findall("construction/command"):
        given, made = (list(_attributes(command, part).values()) for part in ("input", "output"))
        if given and all(name in points for name in given):
            shown = [name in elements and _is_shown(elements[name], elements) for name in made]
            _add_joins(drawing, command.get("name", ""), [points[name] for name in given], shown)
    return drawing


def _attributes(element: Element, part: str) -> Mapping[str, str]:
    child = element.find(part)
    return {} if child is None else child.attrib


def _numbers(element: Element, part: str, names: tuple[str, ...]) -> list[float]:
    try:
        numbers = [float(_attributes(element, part)[name]) for name in names]
    except (KeyError, ValueError):
        return []
    return numbers if np.isfinite(numbers).all() else []


def _place(element: Element) -> complex | None:
    axes = {"point": ("x", "y", "z"), "point3d": ("x", "y", "w")}.get(element.get("type", ""))
    numbers = _numbers(element, "coords", axes) if axes else []
    return _UNIT * complex(*numbers[:2]) / numbers[2] if numbers and numbers[2] else None


def _is_shown(element: Element, elements: Mapping[str, Element]) -> bool:
    """A condition decides, if it is a plain truth value or a check box."""
    condition = _attributes(element, "condition").get("showObject", "").strip()
    negation, name = re.fullmatch(r"([¬!]*)\s*\(?(.*?)\)?", condition, re.DOTALL).groups()  # type: ignore[union-attr]
    value = _attributes(elements[name], "value").get("val") if name in elements else name
    if value in ("true", "false"):
        return (value == "true") == (len(negation) % 2 == 0)
    show = _attributes(element, "show")
    views = (
        int(show["ev"]) if show.get("ev", "").isdigit() else 0
    )  # 1 hides it in the first view, 2 shows it in the second
    return show.get("object") != "false" and views % 4 != 1


def _label(element: Element) -> str:
    """One that is switched off is only GeoGebra's own next letter."""
    name, mode = element.get("label", ""), _attributes(element, "labelMode").get("val")
    if _attributes(element, "show").get("label") == "false" or mode == _VALUE_MODE:
        return ""
    caption = _attributes(element, "caption").get("val") if mode in _CAPTION_MODES else None
    return caption.replace("%n", name) if caption else name


def _line(element: Element) -> list[Endless]:
    a, b, c = _numbers(element, "coords", ("x", "y", "z")) or (0, 0, 0)
    normal = complex(a, b)
    return [Endless(-_UNIT * c * normal / abs(normal) ** 2, 1j * normal / abs(normal))] if normal else []


def _circle(element: Element) -> list[Outline]:
    """Its matrix stands for A0·x² + A1·y² + A2 + 2(A3·xy + A4·x + A5·y) = 0."""
    xx, yy, constant, xy, x, y = _numbers(element, "matrix", tuple(f"A{n}" for n in range(6))) or [0] * 6
    if not xx or abs(xx - yy) + abs(xy) > 1e-9 * abs(xx):
        return []
    centre = -complex(x, y) / xx
    radius = cmath.sqrt(abs(centre) ** 2 - constant / xx).real
    return [Outline([_UNIT * (centre + radius * np.exp(2j * np.pi * np.linspace(0, 1, 257)))])] if radius else []


def _text(root: Element, element: Element, points: Mapping[str, complex]) -> list[Letters]:
    words = [
        each.get("exp", "")
        for each in root.findall("construction/expression")
        if each.get("label") == element.get("label")
    ]
    numbers = _numbers(element, "startPoint", ("x", "y", "z"))
    start = (
        _UNIT * complex(*numbers[:2]) / numbers[2]
        if numbers and numbers[2]
        else points.get(_attributes(element, "startPoint").get("exp", ""))
    )
    return [Letters.anchored(words[0].strip('"'), start, 1 + 0j, 3.0)] if words and start is not None else []


def _add_joins(drawing: Drawing, command: str, corners: list[complex], shown: list[bool]) -> None:
    """Segments, vectors and polygons are known only by the commands that made them."""
    if command == "Polygon":
        sides = [side for side, is_shown in zip(pairwise([*corners, corners[0]]), shown[1:], strict=False) if is_shown]
    else:
        sides = (
            list(pairwise(corners)) if command in ("Segment", "Vector", "PolyLine", "Polyline") and any(shown) else []
        )
    drawing.outlines += (Outline([np.array(side)]) for side in sides)
    if command == "Ray" and any(shown) and len(corners) == 2 and (way := corners[1] - corners[0]):
        drawing.endless.append(Endless(corners[0], way / abs(way), is_ray=True))
