"""The tools that draw: points, lines, circles and their intersections."""

import math
from collections.abc import Callable, Sequence
from typing import Any, Unpack

import numpy as np

from construct.board.annotator import Annotator
from construct.board.record import Record
from construct.board.steps import Item, Kind
from construct.board.styles import CurveStyle, MeetStyle, PointStyle, Root, check_options, check_role
from construct.board.terms import Term, as_term, value_of
from construct.errors import ConstructError, quoted
from construct.geometry.intersections import Meeting, join, meet_circles, meet_line_circle, meet_lines
from construct.geometry.shapes import Circle, Line
from construct.geometry.vectors import TOLERANCE, Point, Real, anywhere, cross, dot, heading
from construct.notation.markup import amount, capitalised, symbol

Number = Term | float

# Below this sine an intersection has lost five digits, so a step that has a limit takes it.
_GLANCING = 1e-5
# For each way of stating a root: what it refers to, and by how much that prefers one point to the other.
_PREFERENCES: dict[Root, tuple[Kind, Callable[[Any, Point, Point], Real]]] = {
    "left_of": ("line", lambda line, one, other: cross(line.direction, one - other)),
    "right_of": ("line", lambda line, one, other: cross(line.direction, other - one)),
    "ahead_on": ("line", lambda line, one, other: dot(line.direction, one - other)),
    "behind_on": ("line", lambda line, one, other: dot(line.direction, other - one)),
    "nearest": ("point", lambda mark, one, other: abs(other - mark) - abs(one - mark)),
    "other_than": ("point", lambda mark, one, other: abs(one - mark) - abs(other - mark)),
}


class Instruments:
    """Tools that make a point take its name first; None makes a helper point that is never drawn.

    Each takes `say`, the step's sentence ("" joins it to the next step), and `role`, how it is drawn.
    Points also take `label`, to be lettered otherwise than by name.
    """

    _record: Record
    draw: Annotator

    def value(self, thing: Item | Term) -> Any:
        """What a handle stands for: a float, a point as x + iy, a line or a circle."""
        if isinstance(thing, Term):
            return float(value_of(thing, self._record.values))
        return self._record.values[thing.name]

    def point(self, name: str | None, x: Number = 0.0, y: Number = 0.0, **style: Unpack[PointStyle]) -> Item:
        """A point at given coordinates."""
        point = self._point(name, "place", (x, y), lambda x, y: x + 1j * y, f"Mark {symbol(name or '')}.", style)
        self._record.grow(abs(self.value(point)))
        return point

    def lay_off(
        self, name: str | None, start: Item, length: Number, along: Item | Number, **style: Unpack[PointStyle]
    ) -> Item:
        """The point `length` from `start`, in the direction of a line (of any panel) or at an angle in degrees."""
        expect(start, "point")
        size = amount(extent := abs(self._number(length)), self._record.panel.unit)
        way = f"along {along.phrase}" if isinstance(along, Item) else f"at {amount(self._number(along), 'deg')}"
        text = f"From {start.phrase} lay off {size} {way}, to {symbol(name or '')}."
        towards = _direction(along)
        point = self._point(name, "lay off", (start, length, along), lambda a, d, w: a + d * towards(w), text, style)
        self._record.grow(extent)
        return point

    def divide(
        self,
        name: str | None,
        start: Item,
        end: Item,
        ratio: Number | complex | tuple[Item, Item, Item],
        **style: Unpack[PointStyle],
    ) -> Item:
        """The point a fraction of the way from start to end.

        With three points (A, X, B) for the ratio, it stands to start and end as X stands to A and B:
        on their line if X is on AB, and otherwise at the corner of the similar triangle.
        """
        expect(start, "point")
        expect(end, "point")
        text = f"Mark {symbol(name or '')} on {start.phrase}{end.phrase}"
        if isinstance(ratio, complex):  # a point fixed to the two, off their line
            return self._point(name, "divide", (start, end), lambda a, b: a + (b - a) * ratio, f"{text}.", style)
        if not isinstance(ratio, tuple):
            text += f", {amount(self._number(ratio), '')} of the way along."
            return self._point(name, "divide", (start, end, ratio), lambda a, b, t: a + (b - a) * t, text, style)
        text += f", placed as {ratio[1].phrase} is on {ratio[0].phrase}{ratio[2].phrase}."
        return self._point(
            name,
            "divide",
            (start, end, *ratio),
            lambda a, b, p, x, q: a + (b - a) * np.divide(x - p, q - p),
            text,
            style,
        )

    def foot(self, name: str | None, point: Item, line: Item, **style: Unpack[PointStyle]) -> Item:
        """The foot of the perpendicular dropped from a point to a line."""
        style.setdefault(
            "say", f"Drop the perpendicular from {point.phrase} to {line.phrase}, at {symbol(name or '')}."
        )
        return self.meet(name, line, self.perpendicular(line, point), **style)

    def line(self, start: Item, end: Item, **style: Unpack[CurveStyle]) -> Item:
        """The line from one point through another."""
        expect(start, "point")
        expect(end, "point")
        size = self._record.size
        return self._curve(
            "line", "join", (start, end), lambda a, b: join(a, b, size), start.phrase + end.phrase, style
        )

    def line_at(self, through: Item, angle: Number, **style: Unpack[CurveStyle]) -> Item:
        """The line through a point at an angle, in degrees anticlockwise from the x axis."""
        phrase = f"the line through {expect(through, 'point').phrase} at {amount(self._number(angle), 'deg')}"
        return self._curve("line", "protract", (through, angle), lambda a, t: Line(a, heading(t)), phrase, style)

    def parallel(self, line: Item, through: Item, **style: Unpack[CurveStyle]) -> Item:
        """The line through a point, in the direction of a line of any panel."""
        phrase = f"the parallel to {expect(line, 'line').phrase} through {expect(through, 'point').phrase}"
        return self._curve("line", "parallel", (line, through), lambda to, a: Line(a, to.direction), phrase, style)

    def perpendicular(self, line: Item, through: Item, **style: Unpack[CurveStyle]) -> Item:
        """The line through a point, square to a line of any panel and directed to its left."""
        phrase = f"the perpendicular to {expect(line, 'line').phrase} through {expect(through, 'point').phrase}"
        return self._curve(
            "line", "perpendicular", (line, through), lambda to, a: Line(a, 1j * to.direction), phrase, style
        )

    def circle(self, centre: Item, radius: Item | Number, **style: Unpack[CurveStyle]) -> Item:
        """The circle about a centre, through a point or of a given radius.

        Only the arc in use is drawn, unless the role is "whole" or "centre".
        """
        phrase = f"the circle about {expect(centre, 'point').phrase} "
        if isinstance(radius, Item):
            phrase += f"through {expect(radius, 'point').phrase}"
            return self._curve("circle", "compass", (centre, radius), lambda c, a: Circle(c, abs(a - c)), phrase, style)
        phrase += f"of radius {amount(extent := abs(self._number(radius)), self._record.panel.unit)}"
        self._record.grow(extent)
        return self._curve("circle", "compass", (centre, radius), lambda c, r: Circle(c, abs(r)), phrase, style)

    def circle_on(self, start: Item, end: Item, **style: Unpack[CurveStyle]) -> Item:
        """The circle that has two points as the ends of a diameter."""
        phrase = f"the circle on {expect(start, 'point').phrase}{expect(end, 'point').phrase} as diameter"
        return self._curve(
            "circle", "diameter", (start, end), lambda a, b: Circle((a + b) / 2, abs(b - a) / 2), phrase, style
        )

    def meet(self, name: str | None, first: Item, second: Item, **style: Unpack[MeetStyle]) -> Item:
        """Where two lines or circles meet.

        With a circle, state the root: `left_of`, `right_of`, `ahead_on` or `behind_on` a line, or `nearest` or
        `other_than` a point. `limit=(point, sentence)` stands in where two lines are parallel or very nearly so.
        `may_vanish=True` allows a point that is far off or at infinity.
        """
        check_options(style, MeetStyle.__annotations__)
        expect(first, "line", "circle")
        expect(second, "line", "circle")
        size = self._record.size
        text = f"{capitalised(first.phrase)} meets {second.phrase} at {symbol(name or '')}."
        stated = [word for word in _PREFERENCES if word in style]
        if first.kind == second.kind == "line":
            if stated:
                raise ConstructError(f"Step {quoted(name)} meets two lines, which cross once; leave out {stated[0]}.")
            sine = _GLANCING if style.get("limit") else TOLERANCE
            return self._point(name, "meet", (first, second), lambda a, b: meet_lines(a, b, size, sine), text, style)
        if len(stated) != 1:
            raise ConstructError(
                f"Step {quoted(name)} has two roots; state which with one of {', '.join(_PREFERENCES)}."
            )
        kind, merit = _PREFERENCES[stated[0]]
        reference = expect(style.pop(stated[0]), kind)
        first, second = (second, first) if second.kind == "line" else (first, second)
        intersect: Any = meet_line_circle if first.kind == "line" else meet_circles

        def choose(a: Any, b: Any, mark: Any) -> Meeting:
            one, other, outcome = intersect(a, b, size)
            is_first = merit(mark, one, other) >= 0
            if not anywhere(is_first != np.True_):
                return Meeting(one, outcome)
            return Meeting(np.where(is_first, one, other)[()], outcome)

        return self._point(name, f"meet {stated[0]}", (first, second, reference), choose, text, style)

    def _number(self, number: Number) -> float:
        value = float(value_of(as_term(number), self._record.values).real)
        return value if math.isfinite(value) else 0.0

    def _point(
        self,
        name: str | None,
        operation: str,
        arguments: Sequence[Item | Number],
        function: Callable[..., Point],
        text: str,
        style: PointStyle,
    ) -> Item:
        check_options(style, PointStyle.__annotations__)
        label = style.setdefault("label", symbol(name or ""))
        check_role(role := style.setdefault("role", "point" if name else "hidden"), "point")
        text = style.pop("say", text if role != "hidden" else "")
        recorded = self._record.add(name, "point", operation, arguments, function, text=text, **style)
        return Item(recorded, "point", label)

    def _curve(
        self,
        kind: Kind,
        operation: str,
        arguments: Sequence[Item | Number],
        function: Callable[..., Line | Circle | Meeting],
        phrase: str,
        style: CurveStyle,
    ) -> Item:
        check_options(style, CurveStyle.__annotations__)
        check_role(style.setdefault("role", "construction"), "line")
        details: dict[str, Any] = dict(style)
        name, text, phrase = details.pop("name", None), details.pop("say", ""), details.pop("called", phrase)
        return Item(
            self._record.add(name, kind, operation, arguments, function, text=text, title=phrase, **details),
            kind,
            phrase,
        )


def _direction(along: Item | Number) -> Callable[[Any], Point]:
    if isinstance(along, Item):
        expect(along, "line")
        return lambda line: line.direction
    return heading


def expect(item: object, *kinds: Kind) -> Item:
    """The item, if it is of one of these kinds; otherwise a refusal that says what was passed."""
    if not isinstance(item, Item) or item.kind not in kinds:
        found = f"the {item.kind} {quoted(item.name)}" if isinstance(item, Item) else quoted(item)
        raise ConstructError(f"A {' or '.join(kinds)} is needed here, not {found}; pass what an earlier tool returned.")
    return item
