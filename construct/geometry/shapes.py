"""Directed lines and circles."""

from typing import NamedTuple

from construct.geometry.vectors import Point, Real, cross, dot


class Line(NamedTuple):
    """An endless line through `origin`. `direction` has unit length and gives it a left and a right."""

    origin: Point
    direction: Point

    def at(self, distance: Real) -> Point:
        return self.origin + distance * self.direction

    def distance_along(self, point: Point) -> Real:
        return dot(self.direction, point - self.origin)

    def distance_left(self, point: Point) -> Real:
        return cross(self.direction, point - self.origin)

    def foot(self, point: Point) -> Point:
        return self.at(self.distance_along(point))


class Circle(NamedTuple):
    """A circle; one of zero radius is a point, and may still be intersected."""

    centre: Point
    radius: Real
