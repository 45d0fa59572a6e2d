"""The drawing board that every method, and any user's own construction, is written on."""

from dataclasses import replace
from typing import Any

import numpy as np

from construct.board.annotator import Annotator
from construct.board.construction import Construction, Panel, Result
from construct.board.instruments import Instruments, Number
from construct.board.record import Record
from construct.board.steps import Item
from construct.board.terms import Term, apply
from construct.errors import ConstructError, quoted
from construct.geometry.vectors import TOLERANCE, angle_of, dot, wrapped
from construct.notation import literal, symbol
from construct.units.dimensions import dimension
from construct.units.quantities import read_quantity, unit_of


class Board(Instruments):
    """Records a construction step by step. Pass it to `construct.solve` for its results and figure."""

    def __init__(self, title: str = "") -> None:
        self._record = Record(literal(title))
        self.draw = Annotator(self._record)

    def panel(self, name: str, caption: str = "", unit: str = "m", *, weight: float = 1) -> None:
        """Start a diagram whose coordinates are in `unit`, or return to one. The first is "space" by default."""
        dimension(unit)
        self._record.panels.setdefault(name, Panel(name, caption or literal(name), unit, weight))
        self._record.current = name

    def detail(self, *points: Item) -> None:
        """Show these points of the current panel enlarged, whenever its scale crowds them."""
        panel = self._record.panel
        self._record.panels[panel.name] = replace(panel, detail=tuple(point.name for point in points))

    def given(self, name: str, value: object, unit: str | None = None, *, label: str = "", title: str = "") -> Term:
        """A datum: a quantity such as "200 mm", or a plain number in the SI `unit`."""
        if unit is None or not isinstance(value, int | float | np.number):
            unit = unit_of(value) if unit is None else unit
            value = read_quantity(value, unit)
        dimension(unit)
        number = np.float64(value)
        details: dict[str, Any] = {"unit": unit, "label": label or symbol(name), "title": title}
        return _number(self._record.add(name, "number", "given", (), lambda: number, **details))

    def length(self, start: Item, end: Item, *, along: Item | None = None) -> Term:
        """Measure between two points. With `along`, the length is negative if it runs against that line."""
        record, name = self._record, start.name + end.name
        panel = record.panels[record.steps[start.name].panel]
        noise = TOLERANCE * record.sizes.get(panel.name, 0.0) / 10

        def measure(a: Any, b: Any) -> Any:
            distance = np.abs(b - a)
            return distance * (distance > noise) if np.ndim(distance) == 0 else distance

        earlier = record.steps.get(name)
        if not earlier or (earlier.operation, earlier.arguments) != ("length", (start.name, end.name)):
            details: dict[str, Any] = {"unit": panel.unit, "panel": panel.name, "label": start.phrase + end.phrase}
            name = record.add(record.unused(name), "number", "length", (start, end), measure, **details)
        if along is None:
            return _number(name)
        sense = record.add(None, "number", "sense", (start, end, along), _sense)
        return apply("signed", _number(sense), _number(name))

    def angle(self, first: Item, second: Item, *, label: str = "") -> Term:
        """Measure the angle from one line to another: degrees anticlockwise, in (-180, 180]."""

        def measure(a: Any, b: Any) -> Any:
            return angle_of(b.direction * a.direction.conjugate())

        return _number(self._record.add(None, "number", "angle", (first, second), measure, unit="deg", label=label))

    def bearing(self, start: Item, end: Item, *, label: str = "") -> Term:
        """Measure the direction from one point to another: degrees anticlockwise from the x axis, in [0, 360)."""
        details: dict[str, Any] = {"unit": "deg", "label": label or f"∠{start.phrase}{end.phrase}"}
        return _number(
            self._record.add(None, "number", "bearing", (start, end), lambda a, b: wrapped(angle_of(b - a)), **details)
        )

    def calculate(self, name: str | None, term: Number, unit: str, *, label: str = "", **style: Any) -> Term:
        """Name a number worked out from others, so that later formulas show its symbol."""
        dimension(unit)
        text = style.pop("say", "")
        label = label or symbol(name or "")
        return _number(self._record.add_term(name, term, unit=unit, label=label, text=text, **style))

    def result(
        self,
        name: str,
        term: Number,
        unit: str,
        title: str = "",
        *,
        senses: tuple[str, str] | None = None,
        tabled: bool = True,
        **style: Any,
    ) -> Term:
        """Report a number. `senses` says in words what positive and negative mean."""
        if any(result.name == name for result in self._record.results):
            raise ConstructError(f"The result {quoted(name)} is reported twice; give each its own name.")
        if not (isinstance(term, Term) and term.operation == "step" and term.name == name):
            term = self.calculate(name, term, unit, **style)
        self._record.results.append(Result(name, title or literal(name.replace("_", " ")), senses, tabled))
        return term

    def say(self, name: str, sentence: str) -> None:
        """A step that only explains. What is drawn next belongs to it."""
        self._record.add(self._record.unused(name), "remark", "remark", (), lambda: None, text=sentence)

    def warn(self, sentence: str) -> None:
        self._record.warnings.append(sentence)

    def subtitle(self, text: str) -> None:
        """The line under the title, usually the data."""
        self._record.subtitle = text

    def outcome(self, item: Item) -> str:
        """How a step's curves met: "crossing", "tangent", "parallel", "coincident" or "apart"."""
        return self._record.outcomes[item.name].name.lower()

    def replay(self, changes: dict[str, Any]) -> dict[str, Any]:
        """Every named value, after replacing some steps' results (numbers, x + iy or arrays) and redoing the rest."""
        for name in changes.keys() - self._record.steps.keys():
            raise ConstructError(f"There is no step {quoted(name)} to replace; use a name given on this board.")
        values = finished(self).replay(changes)
        return {name: value for name, value in values.items() if not name.startswith("#")}


def finished(board: Board) -> Construction:
    return board._record.finished()


def unused(board: Board, name: str) -> str:
    """A name for a step that must not clash with the names that a user chose."""
    return board._record.unused(name)


def found(board: Board, name: str, value: float, unit: str, label: str = "") -> Term:
    """Record a number that was found by replaying the construction, such as the angle of a maximum."""
    number = np.float64(value)
    return _number(board._record.add(name, "number", "search", (), lambda: number, unit=unit, label=label))


def _number(name: str) -> Term:
    return Term("step", name=name)


def _sense(start: Any, end: Any, line: Any) -> Any:
    return np.copysign(1.0, dot(line.direction, end - start) + 0.0)
