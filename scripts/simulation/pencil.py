"""The simulated hand on paper, where a mistake is a stroke that is drawn wrongly or not at all."""

import cmath
import math
from collections.abc import Collection
from typing import NamedTuple

import numpy as np

from scripts.simulation.hand import Hand, Ruled, Swung, crossing


class Mistake(NamedTuple):
    """The stroke that finds a point passes `size` mm to one side of where it should; or, with no size, is left out."""

    point: str = ""
    size: float = 0.0


class PencilHand(Hand):
    def __init__(self, seed: object, mistake: Mistake, printed: Collection[str] = (), error: float = 0.5) -> None:
        """`printed` names the points that a worksheet gives."""
        super().__init__(seed, error=error)
        self.mistake, self.printed = mistake, printed
        self.left_out: list[Ruled | Swung] = []
        self.base_lines: list[Ruled] = []
        self.link_arcs: list[Swung] = []
        self.curves: list[tuple[np.ndarray, str]] = []  # whole circles and freehand curves, each with its panel
        self.scale_setters: Collection[str] = ()  # points whose distance only sets a scale, and so cannot be wrong
        self._met: list[Ruled | Swung] = []
        self._redrawn: dict[Ruled | Swung, Ruled | Swung] = {}

    def _size(self, name: str) -> float:
        return self.mistake.size * self.random.choice((1, -1)) if name == self.mistake.point else 0.0

    def mark(self, name: str, place: complex) -> complex:
        super().mark(name, place)
        if name in self.printed:
            self.points[name] = place
        return self.points[name]

    def base_line(self, through: complex) -> Ruled:
        line = Ruled(through, 1 + 0j) if self.printed else self.rule(through, 1)
        self._through(line, through)
        self._met.append(line)
        self.base_lines.append(line)
        return line

    def link_arc(self, centre: complex, radius: float) -> Swung:
        """An arc that only sets out a link's length, which not everyone draws."""
        self.link_arcs.append(arc := self.swing(centre, radius))
        return arc

    def circle(self, centre: complex, radius: float) -> None:
        self.freehand(centre + self.swing(centre, radius).radius * np.exp(1j * np.arange(0, 6.3, 0.5 / radius)))

    def freehand(self, points: np.ndarray) -> None:
        self.curves.append((points, self._panel))

    def join(self, start: complex, end: complex) -> Ruled:
        return super().join(start, end if abs(end - start) > 0.01 else start + 0.01)

    def lay_off(self, name: str, start: complex, length: float, way: complex) -> complex:
        size = self._size(name)
        if size and length > 2 * abs(size) and (self.random.random() < 0.5 or name in self.scale_setters):
            way *= cmath.rect(1, math.asin(size / length))
        else:
            length += abs(size) if length + size < 8 else size
        place = super().lay_off(name, start, length, way)
        if self.mistake == (name, 0):
            self.left_out.append(self.strokes[-1][0])
        return place

    def along(self, name: str, start: complex, length: float, way: complex) -> complex:
        place = super().along(name, start, length + self._size(name), way)
        self.ticks.append((place, 1j * way / abs(way), self._panel))
        return place

    def meet(self, name: str, first: Ruled | Swung, second: Ruled | Swung, root: int = 1) -> complex:
        curves = [self._redrawn.get(each, each) for each in (first, second)]
        place = self._crossing(*curves, root=root)
        if name == self.mistake.point:
            index = self.random.choice(
                [n for n in (0, 1) if curves[n] not in self._met and not self._is_a_link(curves[n])] or [1]
            )
            if size := self._size(name):
                curves[index] = self._redrawn[(first, second)[index]] = self._misdrawn(curves[index], place, size)
                place = crossing(curves[0], curves[1], root)
            else:
                self.left_out.append(curves[index])
        self._met += curves
        for curve in curves:
            self._through(curve, place)
        return self.mark(name, place)

    def _is_a_link(self, curve: Ruled | Swung) -> bool:
        """A line between two pins only follows from them."""
        passed = next((points for stroke, points, _ in self.strokes if stroke is curve), [])
        return self.points.get("C") in passed[:2] and isinstance(curve, Ruled) and len(passed) > 1

    def _crossing(self, first: Ruled | Swung, second: Ruled | Swung, *, root: int) -> complex:
        if isinstance(first, Swung) and isinstance(second, Swung) and first.radius < 1.5:  # too small to draw
            return first.centre + 1j * root * first.radius * cmath.rect(1, cmath.phase(second.centre - first.centre))
        return crossing(first, second, root)

    def _misdrawn(self, curve: Ruled | Swung, place: complex, size: float) -> Ruled | Swung:
        """With the wrong radius; or turned about the point that it is drawn from; or, failing that, moved sideways."""
        if isinstance(curve, Swung):
            return Swung(curve.centre, curve.radius + (size if curve.radius + size > 4 else abs(size)))
        passed = next((points for stroke, points, _ in self.strokes if stroke is curve), [])
        lever = ((place - curve.point) / curve.way).real
        if len(passed) == 1 and abs(lever) > 2 * abs(size):
            wrong = Ruled(curve.point, curve.way * cmath.rect(1, math.asin(size / lever)))
        else:
            wrong = Ruled(curve.point + 1j * size * curve.way, curve.way)
        self.strokes = [(wrong if stroke is curve else stroke, points, panel) for stroke, points, panel in self.strokes]
        return wrong
