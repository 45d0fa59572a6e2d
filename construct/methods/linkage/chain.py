"""A linkage as described: its bodies, their joints and its loads, and the order in which it can be drawn."""

from __future__ import annotations

import cmath
import math
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import permutations
from typing import NamedTuple

from construct.errors import ConstructError, listed, quoted, suggestion
from construct.problem.fields import MOST_ENTRIES, Data

FRAME = "frame"


class Guide(NamedTuple):
    """A straight guide, in its carrier's own coordinates."""

    carrier: Body
    through: complex
    direction: complex


@dataclass(eq=False)
class Body:
    """A link has its first pin at 0 and its second on the x axis. A slider has its pin at 0 and x along its guide."""

    name: str
    points: dict[str, complex]
    mass: float = 0.0
    cg: complex = 0j
    inertia: float = 0.0
    guide: Guide | None = field(default=None, repr=False)

    @property
    def first(self) -> str:
        return next(iter(self.points))


class Load(NamedTuple):
    body: Body
    force: float
    direction: float
    at: complex
    torque: float


class Dyad(NamedTuple):
    """Two bodies that can be placed once the earlier ones are.

    Each has one outer joint: the pin named in `anchors`, or its guide if that is empty.
    They are joined by `pin`, or if that is empty the first slides on the second.
    """

    bodies: tuple[Body, Body]
    anchors: tuple[str, str]
    pin: str


@dataclass
class Chain:
    bodies: list[Body]  # the frame first
    driver: Body
    dyads: list[Dyad]
    output: Body
    loads: list[Load]
    assembly: dict[str, str]

    @property
    def frame(self) -> Body:
        return self.bodies[0]

    @property
    def size(self) -> float:
        return max(abs(place - body.points[body.first]) for body in self.bodies for place in body.points.values())

    @property
    def in_order(self) -> list[Body]:
        return [self.frame, self.driver, *(body for dyad in self.dyads for body in dyad.bodies)]

    def holders(self, point: str) -> list[Body]:
        """The bodies that share a point, the first to be placed first."""
        return [body for body in self.in_order if point in body.points]


def polar(place: tuple[float, float]) -> complex:
    distance, degrees = place
    return distance * (1j ** round(degrees / 90) if degrees % 90 == 0 else cmath.rect(1, math.radians(degrees)))


def read_chain(data: Data) -> Chain:
    data = _in_full(data) if "frame" in data else data
    if not data.ground or not data.link:
        raise ConstructError("A linkage needs a point under 'ground' and a link under 'link'; add them.")
    bodies = {FRAME: Body(FRAME, {name: complex(*place) for name, place in data.ground.items()})}
    for name, entry in data.link.items():
        _add(bodies, _link(name, entry))
    sliders = [
        (_add(bodies, Body(entry.name or f"slider {entry.pin}", {entry.pin: 0j}, entry.mass or 0.0)), entry)
        for entry in data.slider or ()
    ]
    for block, entry in sliders:
        carrier = _named(bodies, entry.on, f"slider {quoted(block.name)}.on", excluding=block)
        direction, through = (
            polar((1, entry.direction)),
            _point(carrier, entry.through or carrier.first, f"slider {quoted(block.name)}.through"),
        )
        block.guide = Guide(carrier, through + 1j * direction * entry.offset, direction)
    if len(bodies) > MOST_ENTRIES + 1:
        raise ConstructError(f"There are {len(bodies) - 1} links and sliders; give at most {MOST_ENTRIES}.")
    frame, moving = bodies[FRAME], {name: body for name, body in bodies.items() if name != FRAME}
    driver = _named(moving, data.driver or next(iter(data.link)), "driver")
    if driver.guide or [point for point in driver.points if point in frame.points] != [driver.first]:
        raise ConstructError(
            f"driver: {quoted(driver.name)} must be a link with its first pin, and no other, on the ground; "
            "correct its pins, or name another driver."
        )
    _check_mobility(list(bodies.values()))
    dyads = _dyads(list(bodies.values()), driver)
    on_frame = [
        b
        for d in dyads
        for b, pin in zip(d.bodies, d.anchors, strict=True)
        if pin in frame.points or (b.guide and b.guide.carrier is frame)
    ]
    output = _named(moving, data.follower, "follower") if data.follower else (on_frame or [driver])[-1]
    loads = [_load(moving, entry, f"load {number}") for number, entry in enumerate(data.load or (), 1)]
    chain = Chain(list(bodies.values()), driver, dyads, output, loads, data.assembly or {})
    points = dict.fromkeys(point for body in chain.bodies for point in body.points)
    for key, known in (
        ("trace", points),
        ("pin_diameters", [p for p in points if len(chain.holders(p)) > 1]),
        ("assembly", points),
    ):
        for name in (name for name in data[key] or () if name not in known):
            raise ConstructError(f"{key}: there is no such point as {quoted(name)}; {suggestion(name, known)}")
    return chain


def _in_full(data: Data) -> Data:
    """The four-bar's short form, written out as a linkage."""
    links = {"crank": ("A", "B"), "coupler": ("B", "C"), "rocker": ("D", "C")}
    given = {name.lower(): entry for name, entry in (data.link or {}).items()}
    for name in given.keys() - links.keys():
        raise ConstructError(f"link: a four-bar has no {quoted(name)}; {suggestion(name, links)}")
    full = {
        "ground": {"A": (0.0, 0.0), "D": (data.frame, 0.0)},
        "link": {name: Data(given.get(name, {}), pins=pins, length=data[name]) for name, pins in links.items()},
        "assembly": {"C": f"{'left' if data.assembly == 'open' else 'right'} of B D"},
    }
    return Data(data | dict.fromkeys(("slider", "driver", "follower")) | full)


def _link(name: str, entry: Data) -> Body:
    points = {entry.pins[0]: 0j, entry.pins[1]: entry.length + 0j}
    for point, place in (entry.get("points") or {}).items():
        if point in points:
            raise ConstructError(
                f"link.{name}.points: {quoted(point)} is already one of its pins; choose another name."
            )
        points[point] = polar(place)
    if not entry.get("mass"):
        return Body(name, points)
    return Body(
        name,
        points,
        entry.mass,
        polar(entry.cg),
        entry.mass * entry.gyration**2 if entry.inertia is None else entry.inertia,
    )


def _add(bodies: dict[str, Body], body: Body) -> Body:
    if body.name in bodies:
        raise ConstructError(f"The name {quoted(body.name)} is used for two links or sliders; give each its own.")
    bodies[body.name] = body
    return body


def _named(bodies: dict[str, Body], name: str, key: str, excluding: Body | None = None) -> Body:
    known = {other: body for other, body in bodies.items() if body is not excluding}
    found = known.get(name) or known.get(name.lower())
    if found is None:
        raise ConstructError(f"{key}: there is no such link as {quoted(name)}; {suggestion(name, known)}")
    return found


def _point(body: Body, name: str, key: str) -> complex:
    if name not in body.points:
        raise ConstructError(f"{key}: {quoted(body.name)} has no point {quoted(name)}; {suggestion(name, body.points)}")
    return body.points[name]


def _load(bodies: dict[str, Body], entry: Data, key: str) -> Load:
    body = _named(bodies, entry.link, f"{key}.link")
    if entry.force is not None and not (entry.at or entry.point or body.guide):
        raise ConstructError(f"{key}: a force on a link needs a place; give 'at' or 'point'.")
    at = _point(body, entry.point, f"{key}.point") if entry.point else polar(entry.at or (0, 0))
    return Load(body, entry.force or 0.0, entry.direction or 0.0, at, entry.torque or 0.0)


def _check_mobility(bodies: list[Body]) -> None:
    sharing = Counter(point for body in bodies for point in body.points)
    joints = sum(count - 1 for count in sharing.values()) + sum(body.guide is not None for body in bodies)
    mobility = 3 * (len(bodies) - 1) - 2 * joints
    if mobility != 1:
        cure = (
            "one crank cannot control it; check that pins meant to be shared have the same name"
            if mobility > 1
            else "it is a structure and cannot move; take away a link or a joint"
        )
        raise ConstructError(
            f"With {len(bodies)} links (the frame among them) and {joints} joints the chain has mobility "
            f"3({len(bodies)} − 1) − 2 × {joints} = {mobility}, not 1, so {cure}."
        )


def _dyads(bodies: list[Body], driver: Body) -> list[Dyad]:
    placed, dyads = [bodies[0], driver], []
    while waiting := [body for body in bodies if body not in placed]:
        known = {point for body in placed for point in body.points}
        anchors = {}
        for body in waiting:
            joints = [point for point in body.points if point in known] + [""] * bool(
                body.guide and body.guide.carrier in placed
            )
            if len(joints) == 1:
                anchors[body] = joints[0]
        dyad = next(iter(_pairs(anchors, known)), None)
        if dyad is None:
            raise ConstructError(
                "The chain is not made of dyads: "
                f"{listed(quoted(body.name) for body in waiting[:8])} cannot be placed two at a time "
                "from points already drawn, so ruler and compasses cannot do it; try another link as the driver."
            )
        dyads.append(dyad)
        placed += dyad.bodies
    return dyads


def _pairs(anchors: dict[Body, str], known: set[str]) -> Iterable[Dyad]:
    for first, second in permutations(anchors, 2):
        pins = [point for point in first.points if point in second.points and point not in known]
        slides = bool(first.guide and first.guide.carrier is second)
        if slides and not pins and anchors[first] and bool(anchors[second]) != bool(second.guide):
            yield Dyad((first, second), (anchors[first], anchors[second]), "")
        elif len(pins) == 1 and not slides and (anchors[first] or not anchors[second]):
            yield Dyad((first, second), (anchors[first], anchors[second]), pins[0])
