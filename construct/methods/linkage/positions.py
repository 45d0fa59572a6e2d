"""The space diagram of a linkage, drawn dyad by dyad."""

import cmath
import math
import re
from dataclasses import dataclass
from typing import Any

from construct.board.board import Board, lenient
from construct.board.steps import Item
from construct.board.terms import Term, apply, as_term
from construct.errors import ConstructError, quoted
from construct.geometry.intersections import meet_circles, meet_line_circle
from construct.methods.linkage.chain import Body, Chain, Dyad
from construct.notation import amount, literal, symbol
from construct.units.display import shown

_WAYS = {
    "upper": 1j,
    "above": 1j,
    "up": 1j,
    "top": 1j,
    "lower": -1j,
    "below": -1j,
    "down": -1j,
    "bottom": -1j,
    "left": -1,
    "right": 1,
}


@dataclass(frozen=True)
class Placed:
    """Two points of a body, on the board and in its own coordinates. They fix all its others."""

    items: tuple[Item, Item]
    local: tuple[complex, complex]


class Space:
    def __init__(self, board: Board, chain: Chain, angle: float, sides: dict[str, int] | None = None) -> None:
        """`sides` gives each dyad's assembly outright, as found at another angle."""
        self.board, self.chain, self.sides = board, chain, dict(sides or {})
        self.points: dict[str, Item] = {}
        self.placed: dict[Body, Placed] = {}
        self.guides: dict[Body, Item] = {}  # by slider
        self.margins: list[Term] = []  # by dyad: how far it is from its limit, as a length; negative if beyond it
        self._lines: dict[tuple[str, str], Item] = {}
        board.panel("space", "Space diagram", "m", weight=4)
        self.angle = board.given("angle", angle, "deg", label="$θ$", title="Angle of the crank")
        self._lengths = {
            body: board.given(
                body.name,
                abs(list(body.points.values())[1]),
                "m",
                label="".join(map(symbol, list(body.points)[:2])),
                title=f"Length of the {literal(body.name)}",
            )
            for body in chain.bodies[1:]
            if not body.guide
        }
        self._draw_driver()
        with lenient(board):  # so that a linkage which cannot be assembled can still be turned to find its reach
            for dyad in chain.dyads:
                (self._pinned if dyad.pin else self._slotted)(dyad)
        for name in chain.assembly.keys() - self.sides.keys():
            raise ConstructError(f"assembly: {quoted(name)} has only one possible place; leave it out.")

    def line(self, start: str, end: str) -> Item:
        if (start, end) not in self._lines:
            self._lines[start, end] = self.board.line(self.points[start], self.points[end], role="hidden")
        return self._lines[start, end]

    def distance(self, body: Body, start: str, end: str) -> Term | float:
        is_its_length = body in self._lengths and {start, end} == set(list(body.points)[:2])
        return self._lengths[body] if is_its_length else abs(body.points[start] - body.points[end])

    def locate(self, body: Body, local: complex, name: str | None = None, **style: Any) -> Item:
        if body is self.chain.frame:
            return self.board.point(name, local.real, local.imag, **style)
        placed = self.placed[body]
        return self.board.divide(
            name, *placed.items, (local - placed.local[0]) / (placed.local[1] - placed.local[0]), **style
        )

    def _draw_driver(self) -> None:
        board, chain = self.board, self.chain
        for name, place in chain.frame.points.items():
            is_pin = len(chain.holders(name)) > 1
            self.points[name] = self.locate(chain.frame, place, name, role="pin" if is_pin else "point", say="")
        board.say(
            "ground", f"Mark the fixed point{'s' * (len(self.points) > 1)} {', '.join(map(symbol, self.points))}."
        )
        pivot, end = list(chain.driver.points)[:2]
        length = self._lengths[chain.driver]
        sentence = (
            f"Draw the crank {symbol(pivot)}{symbol(end)} = {amount(board.value(length), 'm')}, "
            f"at {amount(board.value(self.angle), 'deg')}."
        )
        self.points[end] = board.lay_off(
            end, self.points[pivot], length, self.angle, role=self._role(end), say=sentence
        )
        self._place(chain.driver, pivot, end)

    def _role(self, name: str) -> str:
        return "pin" if len(self.chain.holders(name)) > 1 else "point"

    def _place(self, body: Body, start: str, end: str) -> None:
        self.placed[body] = Placed((self.points[start], self.points[end]), (body.points[start], body.points[end]))
        self._complete(body)

    def _complete(self, body: Body) -> None:
        for name, local in body.points.items():
            if name not in self.points:
                sentence = (
                    f"Mark {symbol(name)} on the {literal(body.name)}, "
                    f"{amount(abs(local), 'm')} from {symbol(body.first)}."
                )
                self.points[name] = self.locate(
                    body,
                    local,
                    name,
                    role=self._role(name),
                    say=sentence if local else f"Mark {symbol(name)} on the {literal(body.name)}.",
                )
        self.draw_body(body)

    def draw_body(
        self, body: Body, shift: complex = 0j, *, guided: bool = True, lettered: bool = False, label: str = ""
    ) -> None:
        """In the current panel."""
        draw, local = self.board.draw, list(body.points.values())
        places = [self.board.value(self.points[name]) + shift for name in body.points]
        for name, place in zip(body.points, places, strict=True) if lettered else ():
            draw.spot(place, symbol(name), role=self._role(name))
        if body.guide:
            draw.slider(places[0], self.guides[body], guided=guided and body.guide.carrier is self.chain.frame)
            draw.note(places[0], label)
        elif any(abs(place.imag) > 1e-9 * abs(place) for place in local):
            centre = sum(places) / len(places)
            places.sort(key=lambda place: cmath.phase(place - centre))
            draw.region(*places, role="construction")
            draw.link(*places, places[0], label=label)
        else:
            along = [place.real for place in local]
            draw.link(places[along.index(min(along))], places[along.index(max(along))], label=label)

    def draw_pivots(self) -> None:
        """The ground under each fixed pin, on the side away from its links."""
        for name, place in self.chain.frame.points.items():
            others = [
                self.board.value(self.points[p]) - place for body in self.chain.holders(name)[1:] for p in body.points
            ]
            if others:
                ways = [other / abs(other) for other in others if abs(other) > 0]
                clear = (down for down in (-1j, 1j, -1 + 0j, 1 + 0j) if all((way / down).real < 0.6 for way in ways))
                self.board.draw.ground(place, next(clear, -1j))

    def draw_outline(self) -> None:
        """The whole mechanism again, unlettered, in the current panel."""
        for body in self.chain.bodies[1:]:
            self.draw_body(body)
        for name in (name for name in self.points if self._role(name) == "pin"):
            self.board.draw.spot(self.board.value(self.points[name]), role="pin")
        self.draw_pivots()

    def _guide(self, block: Body) -> Item:
        assert block.guide is not None
        carrier, through, direction = block.guide
        ends = (self.locate(carrier, through + step * direction) for step in (0, self.chain.size))
        called = "the guide" if carrier is self.chain.frame else f"the {literal(carrier.name)}"
        self.guides[block] = self.board.line(*ends, role="hidden", called=called)
        return self.guides[block]

    def _seat(self, block: Body) -> None:
        """Place a slider whose pin and guide are both known."""
        assert block.guide is not None
        board, pin, guide = self.board, self.points[block.first], self.guides[block]
        self.placed[block] = Placed((pin, board.lay_off(None, pin, self.chain.size, guide)), (0j, self.chain.size + 0j))
        self._complete(block)
        is_fixed = block.guide.carrier is self.chain.frame
        board.draw.path(board.value(guide).origin, pin, role="centre" if is_fixed else "link")

    def _pinned(self, dyad: Dyad) -> None:
        board, name = self.board, dyad.pin
        curves, words = [], []
        for body, anchor in zip(dyad.bodies, dyad.anchors, strict=True):
            if not anchor:
                curves.append(self._guide(body))
                words.append(curves[-1].phrase)
                continue
            radius = self.distance(body, anchor, name)
            curves.append(board.circle(self.points[anchor], radius))
            words.append(f"the arc about {symbol(anchor)} of radius {amount(board.value(curves[-1]).radius, 'm')}")
        choice = self._choose(dyad, curves)
        self.points[name] = board.meet(
            name, *curves, role="pin", say=f"Find {symbol(name)} where {words[0]} meets {words[1]}.", **choice
        )
        for body, anchor in zip(dyad.bodies, dyad.anchors, strict=True):
            if anchor:
                self._place(body, anchor, name)
            else:
                self._seat(body)

    def _choose(self, dyad: Dyad, curves: list[Item]) -> dict[str, Item]:
        """Record the dyad's margin, and state which root its assembly is."""
        board, (first, second), size = self.board, dyad.anchors, self.chain.size
        if not first:
            self.margins.append(size * abs(apply("sin", board.angle(*curves))))
            return {}
        reach = self.distance(dyad.bodies[0], first, dyad.pin)
        if not second:
            self.margins.append(
                reach - board.length(self.points[first], board.foot(None, self.points[first], curves[1], say=""))
            )
            roots = meet_line_circle(board.value(curves[1]), board.value(curves[0]), size)
            return {"ahead_on" if self._side(dyad.pin, roots.one, roots.other) > 0 else "behind_on": curves[1]}
        other, gap = (
            self.distance(dyad.bodies[1], second, dyad.pin),
            board.length(self.points[first], self.points[second]),
        )
        self.margins.append(apply("min", reach + other - gap, gap - abs(as_term(reach) - other)))
        roots = meet_circles(*map(board.value, curves), size)  # type: ignore[call-arg]
        return {
            "left_of" if self._side(dyad.pin, roots.one, roots.other, (first, second)) > 0 else "right_of": self.line(
                first, second
            )
        }

    def _slotted(self, dyad: Dyad) -> None:
        """A slider with a known pin, in the slot of a lever that turns or of a yoke that slides."""
        board, (block, carrier), pin = self.board, dyad.bodies, self.points[dyad.anchors[0]]
        assert block.guide is not None
        _, through, direction = block.guide
        if not dyad.anchors[1]:
            track = self._guide(carrier)
            slope = board.angle(board.line_at(pin, 0, role="hidden"), track) + math.degrees(cmath.phase(direction))
            aside = board.lay_off(None, pin, -(through / direction).imag, slope + 90)
            self.margins.append(board.calculate(None, self.chain.size * abs(direction.imag), "m"))
            sentence = f"The slot through {pin.phrase} meets {track.phrase} at {symbol(carrier.first)}."
            self.points[carrier.first] = board.meet(
                carrier.first,
                track,
                board.line_at(aside, slope, role="hidden"),
                role=self._role(carrier.first),
                say=sentence,
            )
            self._seat(carrier)
        else:
            pivot, local = self.points[dyad.anchors[1]], carrier.points[dyad.anchors[1]]
            offset, gap = ((through - local) / direction).imag, board.length(pivot, pin)
            self.margins.append(gap - abs(offset))
            named = next(name for name, place in carrier.points.items() if place != local)
            span, arm = board.value(pin) - board.value(pivot), (carrier.points[named] - local) / direction
            run = cmath.sqrt(abs(span) ** 2 - offset**2).real if abs(span) > abs(offset) else math.nan
            side = self._side(named, *(board.value(pivot) + arm * span / complex(way * run, offset) for way in (1, -1)))
            foot = pivot
            if offset:
                turn = {"left_of" if side * offset > 0 else "right_of": board.line(pivot, pin, role="hidden")}
                foot = board.meet(None, board.circle(pivot, abs(offset)), board.circle_on(pivot, pin), **turn)
            ahead = board.lay_off(None, pivot, side * self.chain.size, board.line(foot, pin, role="hidden"))
            self.placed[carrier] = Placed((pivot, ahead), (local, local + self.chain.size * direction))
            board.say(
                "slot", f"Draw the {literal(carrier.name)} from {pivot.phrase}, with its slot through {pin.phrase}."
            )
            self._complete(carrier)
            board.draw.link(pivot, foot)
        self._guide(block)
        self._seat(block)

    def _side(self, name: str, one: complex, other: complex, base: tuple[str, ...] = ()) -> int:
        """1 if the user's words name the first of two places, and −1 for the second."""
        if name not in self.sides:
            self.sides[name] = _named_side(name, self.chain.assembly.get(name), complex(one), complex(other), base)
        return self.sides[name]


def _named_side(name: str, words: str | None, one: complex, other: complex, base: tuple[str, ...]) -> int:
    if words and (match := re.fullmatch(r"(left|right)\s+of\s+(.*)", words, re.IGNORECASE)):
        line = re.sub(r"\bto\b|[\s,-]", "", match[2])
        if base and line in ("".join(base), "".join(base[::-1])):
            return (1 if match[1].lower() == "left" else -1) * (1 if line == "".join(base) else -1)
    elif not cmath.isfinite(one) or one == other:  # there is nothing to choose between, which is reported next
        return 1
    elif (
        words
        and (way := _WAYS.get(words.lower()))
        and abs(lead := ((one - other) / way).real) > 1e-6 * abs(one - other)
    ):
        return 1 if lead > 0 else -1
    is_upright = not cmath.isfinite(one) or abs((one - other).imag) > abs((one - other).real)
    choices = '"upper" or "lower"' if is_upright else '"left" or "right"'
    places = (
        " or at ".join(f"({shown(p.real, 'm')}, {shown(p.imag, 'm')})" for p in (one, other))
        if cmath.isfinite(one)
        else "two places"
    )
    fault = f"{quoted(words)} does not say which" if words else "the assembly is never guessed"
    raise ConstructError(
        f"assembly: {name} can be at {places}, and {fault}; under [assembly], write {name} = {choices}."
    )
