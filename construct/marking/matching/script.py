"""What a draughtsman must do in one panel, move by move, as read from the record."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import takewhile
from typing import Any, NamedTuple

import numpy as np

from construct.board.annotations import Vector
from construct.board.construction import Construction
from construct.board.steps import Step
from construct.geometry.shapes import Circle, Line
from construct.marking.drawings.ties import ties_of
from construct.marking.pencil import Tracer
from construct.marking.scheme import Scheme

_TOGETHER = 2.5  # mm: two lines that stay this close may be one stroke
_WANDER = 0.9  # of the pencil's error: how far from its strokes' crossing the draughtsman took a point to be


class Need(NamedTuple):
    """A stroke through a point. Strokes that lie on one another have the same `run`."""

    run: int
    anchors: tuple[int, ...]  # the earlier moves whose points are on it
    curve: str = ""  # the step that draws it, if the point is found on it
    is_circle: bool = False  # then the anchor is its centre
    is_link: bool = False  # the circle only sets out a link's length, so the link will do instead
    needs_all: bool = False  # it must pass all its anchors, and not just one
    is_a_chord: bool = False  # its anchors are on a circle, which may lie close to it
    is_required: bool = True
    is_closing: bool = False
    is_given: bool = False  # a base line or a link, which is there before any step needs it


@dataclass(frozen=True)
class Move:
    """The finding of one point."""

    name: str
    start: int  # the move that it is laid off from, or −1
    twin: int  # an earlier move whose point it only repeats, or −1
    needs: tuple[Need, ...]  # its loci first
    loci: int  # how many of them
    ahead: Mapping[complex, int]  # the directions of the lines to later points, each with the move that needs it
    data: int  # how many of the problem's data it shows
    sine: float  # of the angle at which its two lines cross; 1 if it is not found so
    is_optional: bool  # nothing is measured from it, but it helps to show the scale


class Script:
    """The moves of one panel of one layout."""

    def __init__(self, scheme: Scheme, panel: str, names: Sequence[str]) -> None:
        self.scheme, self.panel, self.names, self.construction = scheme, panel, list(names), scheme.construction
        self.exact = np.array([scheme.values[name] for name in names], dtype=complex)
        self.usual = scheme.usual_scales[panel] or 1.0
        sides = [side.name for side in scheme.sides(panel)]
        self.sides = len(sides) if self.names[1 : len(sides) + 1] == sides else 0
        self._runs: list[tuple[Any, complex, complex]] = []  # each one's curve, and the ends of its first use
        self._ties = ties_of(self.construction, self.names, 100 * self.usual)
        self._shown: set[int] = set()  # the runs that an earlier move must have a line for
        needs = [self._needs(index) for index in range(len(names))]
        self.moves = [self._move(index, needs) for index in range(len(names))]
        self.may_share = np.array([[self._lie_together(a, b) for a in self._runs] for b in self._runs], dtype=bool)
        self.curves = [need.curve for move in self.moves for need in move.needs[: move.loci] if need.curve]
        self._spreads: dict[object, np.ndarray] = {}

    def _move(self, index: int, needs: list[tuple[list[Need], int]]) -> Move:
        step, place = self.construction.named[self.names[index]], self.exact[index]
        is_same = abs(self.exact[:index] - place) < 1e-6 * self.usual
        twin = int(is_same.argmax()) if is_same.any() and step.operation in ("place", "carry") else -1
        here = np.nonzero(abs(self.exact - place) < 1e-6 * self.usual)[0] if not index else np.array([index])
        ways = [
            (run / abs(run), later)
            for later, (own, _) in enumerate(needs)
            for need in own
            if np.isin(need.anchors, here).any() and later > self.sides
            if self._shows_the_way(later, need)
            if abs(run := self.exact[later] - place) > 8 * self.usual
        ]
        ahead = {
            way: later
            for n, (way, later) in enumerate(ways)
            if all(abs((way / other).imag) > 0.05 for other, _ in ways[:n])
        }
        tools = (self.construction.named[name] for name in step.arguments[:2])
        radii = sum(each.operation == "compass" and self._is_number(each.arguments[1]) for each in tools)
        data = {"lay off": 1 + (not self._is_on_a_line(step.arguments)), "place": 1}.get(step.operation, radii)
        (own, loci), is_optional = needs[index], all(step.name != each.name for each in self.scheme.essential)
        curves = [self.construction.values[need.curve] for need in own[:loci] if need.curve and not need.is_circle]
        sine = abs((curves[0].direction / curves[1].direction).imag) if len(curves) == 2 else 1.0
        shows = data if index else 0
        return Move(step.name, self._start(index), twin, tuple(own), loci, ahead, shows, sine, is_optional)

    def _is_number(self, name: str) -> bool:
        return self.construction.named[name].kind == "number"

    def _is_on_a_line(self, arguments: Sequence[str]) -> bool:
        return len(arguments) < 3 or not self._is_number(arguments[2])

    def _start(self, index: int) -> int:
        step = self.construction.named[self.names[index]]
        if step.operation != "lay off" or not index:
            return -1
        is_there = abs(self.exact[:index] - self.scheme.values[step.arguments[0]]) < 1e-6 * self.usual
        named = self.names.index(step.arguments[0]) if step.arguments[0] in self.names[:index] else -1
        return named if named >= 0 else int(is_there.argmax()) if is_there.any() else -1

    def _needs(self, index: int) -> tuple[list[Need], int]:
        construction, place = self.construction, self.exact[index]
        step, needs, lines = construction.named[self.names[index]], list[Need](), list[Line]()
        for tool in (construction.named[name] for name in step.arguments[:2] if step.operation.startswith("meet")):
            curve = construction.values[tool.name]
            if isinstance(curve, Circle):
                centre = np.nonzero(abs(self.exact[:index] - curve.centre) < 1e-6 * self.usual)[0][:1].tolist()
                is_link = bool(centre) and step.role == "pin"
                needs.append(Need(self._run(curve, place, place), tuple(centre), tool.name, True, is_link))
            else:
                ends = tuple(self.names.index(end) for end in tool.arguments if end in self.names[:index])
                is_a_join = tool.operation == "join" and len(ends) == 2
                is_a_chord = is_a_join and len({construction.named[end].arguments[:2] for end in tool.arguments}) == 1
                need = self._line(index, curve)._replace(curve=tool.name, is_given=self._is_given(tool))
                needs.append(need._replace(anchors=ends, needs_all=True, is_a_chord=is_a_chord) if is_a_join else need)
                lines.append(curve)
        if (start := self._start(index)) >= 0:
            run = place - self.exact[start]
            lines.append(Line(place, run / abs(run) if abs(run) > 1e-9 * self.usual else 1 + 0j))
            needs.append(self._line(index, lines[-1])._replace(anchors=(start,)))
        loci = len(needs)
        for group in self._ties[step.name].lines:
            other = max((self.scheme.values[name] for name in group), key=lambda at: abs(at - place))
            if abs(run := place - other) > 1e-6 * self.usual:
                line = Line(place, run / abs(run))
                if all(abs((line.direction / each.direction).imag) > 1e-6 for each in lines):
                    needs.append(self._line(index, line)._replace(is_required=not loci and not needs))
        if step.operation == "place":
            needs = [need._replace(is_required=False) for need in needs]
        for other in self._closed_to(index):
            run = place - self.exact[other]
            closing = Need(self._run(Line(place, run / abs(run)), self.exact[other], place), (other,), is_closing=True)
            needs = [*needs[:loci], *(need for need in needs[loci:] if other not in need.anchors), closing]
        needs = [need._replace(is_required=False) if self._is_drawn_already(index, need) else need for need in needs]
        self._shown |= {need.run for need in needs if need.is_required and not need.is_circle}
        return needs, loci

    def _is_given(self, line: Step) -> bool:
        ends = [self.scheme.points.get(name) for name in line.arguments] if line.operation == "join" else [None]
        is_a_link = all(end and end.role in ("pin", "pivot") for end in ends)
        return is_a_link or line.role == "link" or self.scheme.is_a_base_line(line)

    def _is_drawn_already(self, index: int, need: Need) -> bool:
        """Whether the point is found between two others, on a line that they have shown."""
        runs = self.exact[list(need.anchors)] - self.exact[index]
        is_between = bool(((runs[:, None] * runs.conjugate()).real < 0).any())
        return bool(need.curve) and not need.is_circle and need.run in self._shown and is_between

    def _closed_to(self, index: int) -> list[int]:
        """The earlier corners that a closing side joins this one to."""
        place, found = self.exact[index], []
        for side in self.construction.annotations:
            if isinstance(side, Vector) and side.role == "closing" and side.panel == self.panel:
                for here, there in (side.points, side.points[::-1]):
                    is_there = abs(self.exact[:index] - there) < 1e-6 * self.usual
                    if abs(here - place) < 1e-6 * self.usual < abs(there - place) and is_there.any():
                        found.append(int(is_there.argmax()))
        is_met = self.construction.named[self.names[index]].operation.startswith("meet")
        return [] if is_met or 0 < index < self.sides else found

    def _line(self, index: int, line: Line) -> Need:
        place = self.exact[index]
        on_it = np.nonzero(abs(line.distance_left(self.exact[:index])) < 1e-5 * self.usual)[0].tolist()
        far = max(self.exact[on_it], key=lambda at: abs(at - place), default=place + 20 * self.usual * line.direction)
        return Need(self._run(line, far, place), tuple(on_it))

    def _run(self, curve: Line | Circle, start: complex, end: complex) -> int:
        for number, (other, _, _) in enumerate(self._runs):
            if isinstance(curve, Circle):
                is_same = isinstance(other, Circle) and abs(np.subtract(curve, other)).max() < 1e-6 * self.usual
            else:
                is_same = isinstance(other, Line) and abs((curve.direction / other.direction).imag) < 1e-7
                is_same = is_same and abs(other.distance_left(end)) < 1e-5 * self.usual
            if is_same:
                return number
        self._runs.append((curve, start, end))
        return len(self._runs) - 1

    def _lie_together(self, one: tuple[Any, complex, complex], other: tuple[Any, complex, complex]) -> bool:
        return one is other or any(
            max(abs(miss(a[0], b[1])), abs(miss(a[0], b[2]))) < _TOGETHER * self.usual
            for a, b in ((one, other), (other, one))
        )

    @property
    def corners(self) -> list[str]:
        """Those of a polygon, from its first; none if the panel is not one."""
        return self.names[: self.sides + 1] if self.sides > 1 else []

    @property
    def is_a_chain(self) -> bool:
        """Whether it sets out a mechanism's links."""
        return any(need.is_link for move in self.moves for need in move.needs)

    @cached_property
    def joined_to_the_start(self) -> list[int]:
        """The moves whose points have a line from the first one."""
        here = np.nonzero(abs(self.exact - self.exact[0]) < 1e-6 * self.usual)[0]
        return [
            index
            for index, move in enumerate(self.moves)
            if index not in here
            if any(np.isin(need.anchors, here).any() and self._shows_the_way(index, need) for need in move.needs)
        ]

    def _shows_the_way(self, index: int, need: Need) -> bool:
        """Whether a line is sure to be drawn for it."""
        is_sure = need.is_required or self.construction.named[self.names[index]].operation == "place"
        return is_sure and (need.is_link or not need.is_circle)

    @cached_property
    def are_measured_off(self) -> np.ndarray:
        """For each run, whether it is only a side or a link, and no point is sought along it."""
        needs = [need for move in self.moves for need in move.needs if need.is_required or need.curve]
        measured = {need.run for need in needs} - {need.run for need in needs if need.curve}
        return np.isin(np.arange(len(self._runs)), list(measured))

    @property
    def has_an_empty_side(self) -> bool:
        return any(move.start >= 0 and self.exact[move.start] == self.exact[n] for n, move in enumerate(self.moves))

    def are_on_a_line(self, one: int, other: int) -> bool:
        """Whether the figure has a line through both these moves' points."""
        return any(min(one, other) in need.anchors for need in self.moves[max(one, other)].needs if not need.is_circle)

    def runs_met_before(self, curve: str) -> set[int]:
        """Those that points were found on, before any was found on this curve."""
        loci = (need for move in self.moves for need in move.needs[: move.loci] if need.curve)
        return {need.run for need in takewhile(lambda need: need.curve != curve, loci)}

    def predicted(self, index: int, pins: Mapping[str, Any]) -> dict[str, Any]:
        """A move's point and its loci, from the student's own earlier points."""
        move = self.moves[index]
        curves = [need.curve for need in move.needs if need.curve]
        return Tracer(self.construction, [move.name, *curves]).predicted(pins)

    def spreads(self, scales: Mapping[str, float], earlier: Sequence[str]) -> np.ndarray:
        """For each move and each of its two misses, the square of what care allows: A + B / scale², in mm².

        `earlier` names the points of other panels that are pinned, and `scales` gives those panels' own.
        """
        key = (frozenset(scales.items()), tuple(earlier))
        if key not in self._spreads:
            near, far = (self._spread(scales, earlier, self.usual * factor) for factor in (1, 2))
            falling = np.maximum(near - far, 0) * 4 / 3
            self._spreads[key] = np.array([np.maximum(near - falling, 0), falling * self.usual**2])
        return self._spreads[key]

    def _spread(self, scales: Mapping[str, float], earlier: Sequence[str], scale: float) -> np.ndarray:
        scheme, values = self.scheme, self.construction.values
        tracer = Tracer(self.construction, [*earlier, *self.names, *self.curves])
        pins = {name: values[name] for name in (*earlier, *self.names)}
        found = tracer.scattered(scheme.pencil, scheme.errors({**scales, self.panel: scale}), pins, _WANDER)
        squares = np.zeros((len(self.moves), 2))
        for index, move in enumerate(self.moves):
            if move.loci and move.start < 0:
                misses = [miss(found[need.curve], self.exact[index]) for need in move.needs[:2]]
            else:
                run = self.exact[index] - self.exact[move.start]
                moved = (found[move.name] - self.exact[index]) * np.exp(-1j * np.angle(run))
                misses = [moved.imag, moved.real]
            squares[index] = [np.nansum(np.square(each)) for each in misses]
        return np.asarray(squares / scale**2)


def miss(curve: Line | Circle, places: Any) -> Any:
    """How far each place is from a line or circle, with its side."""
    return curve.distance_left(places) if isinstance(curve, Line) else abs(places - curve.centre) - curve.radius


def moved_by(construction: Construction, other: Construction, names: Sequence[str]) -> bool:
    """Whether any of these points or curves is somewhere else in the other."""
    return any(not np.allclose(construction.values[n], other.values[n], rtol=1e-6, atol=0) for n in names)
