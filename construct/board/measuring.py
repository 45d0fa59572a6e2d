"""The tools that give numbers: data, lengths and angles taken off the drawing, and arithmetic on them."""

from typing import Any

import numpy as np

from construct.board.instruments import Instruments, Number
from construct.board.steps import Item
from construct.board.terms import Term, apply
from construct.geometry.vectors import TOLERANCE, angle_of, dot, wrapped
from construct.notation import symbol
from construct.units.dimensions import dimension
from construct.units.quantities import read_quantity, unit_of


class Measuring(Instruments):
    def given(self, name: str, value: object, unit: str | None = None, *, label: str = "", title: str = "") -> Term:
        """A datum: a quantity such as "200 mm", or a plain number in the SI `unit`."""
        if unit is None or not isinstance(value, int | float | np.number):
            unit = unit_of(value) if unit is None else unit
            value = read_quantity(value, unit)
        dimension(unit)
        number = np.float64(value)
        details: dict[str, Any] = {"unit": unit, "label": label or symbol(name), "title": title}
        return number_named(self._record.add(name, "number", "given", (), lambda: number, **details))

    def length(self, start: Item, end: Item, *, along: Item | None = None) -> Term:
        """Measure between two points. With `along`, the length is negative if it runs against that line."""
        record, name = self._record, start.name + end.name
        panel = record.panels[record.steps[start.name].panel]
        noise = TOLERANCE * record.sizes.get(panel.name, 0.0)

        def measure(a: Any, b: Any) -> Any:
            distance = np.abs(b - a)
            return distance * (distance > noise) if np.ndim(distance) == 0 else distance

        earlier = record.steps.get(name)
        if not earlier or (earlier.operation, earlier.arguments) != ("length", (start.name, end.name)):
            details: dict[str, Any] = {
                "unit": panel.unit,
                "panel": panel.name,
                "label": (start.phrase and end.phrase and start.phrase + end.phrase),
            }
            name = record.add(record.unused(name), "number", "length", (start, end), measure, **details)
        if along is None:
            return number_named(name)
        sense = record.add(None, "number", "sense", (start, end, along), _sense)
        return apply("signed", number_named(sense), number_named(name))

    def angle(self, first: Item, second: Item, *, label: str = "") -> Term:
        """Measure the angle from one line to another: degrees anticlockwise, in (-180, 180]."""

        def measure(a: Any, b: Any) -> Any:
            return angle_of(b.direction * a.direction.conjugate())

        return number_named(
            self._record.add(None, "number", "angle", (first, second), measure, unit="deg", label=label)
        )

    def bearing(self, start: Item, end: Item, *, label: str = "") -> Term:
        """Measure the direction from one point to another: degrees anticlockwise from the x axis, in [0, 360)."""
        details: dict[str, Any] = {
            "unit": "deg",
            "label": label or (start.phrase and end.phrase and f"∠{start.phrase}{end.phrase}"),
        }
        return number_named(
            self._record.add(
                None,
                "number",
                "bearing",
                (start, end),
                lambda a, b: wrapped(angle_of(b - a)),
                panel=self._record.steps[start.name].panel,
                **details,
            )
        )

    def coordinates(self, point: Item) -> tuple[Term, Term]:
        x, y = (self._record.add(None, "number", "coordinate", (point,), part, unit="m") for part in (np.real, np.imag))
        return number_named(x), number_named(y)

    def calculate(self, name: str | None, term: Number, unit: str, *, label: str = "", **style: Any) -> Term:
        """Name a number worked out from others, so that later formulas show its symbol."""
        dimension(unit)
        text = style.pop("say", "")
        label = label or (symbol(name) if name and len(name) <= 3 else "")
        return number_named(self._record.add_term(name, term, unit=unit, label=label, text=text, **style))


def number_named(name: str) -> Term:
    return Term("step", name=name)


def _sense(start: Any, end: Any, line: Any) -> Any:
    return np.copysign(1.0, dot(line.direction, end - start) + 0.0)
