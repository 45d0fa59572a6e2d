"""The velocity and acceleration polygons of a linkage, dyad by dyad, with the images of its links."""

import re
from typing import Any, NamedTuple

from construct.board.board import Board, unused
from construct.board.steps import Item
from construct.board.terms import Term, as_term
from construct.methods.linkage.chain import Body, Dyad
from construct.methods.linkage.positions import Space
from construct.notation import amount, literal, symbol


def quantity(letter: str, *names: str, kind: str = "") -> str:
    """Markup such as v_CB, or a^r_CB."""
    index, raised = "".join(names), f"^{kind}" * bool(kind)
    if re.fullmatch(r"[A-Za-z0-9']{1,6}", index):
        return f"${letter}{raised}_{{{index}}}$"
    return f"${letter}{raised}$({literal(', '.join(names))})"


class Locus(NamedTuple):
    """The line on which an image must lie, and the known point that it is drawn through."""

    line: Item
    start: Item
    words: str


class Polygon:
    """What the two polygons share: the order of construction, and images by similar triangles."""

    letter, prime, unit, role = "v", "", "m/s", "second"

    def __init__(self, space: Space) -> None:
        self.space, self.board, self.chain = space, space.board, space.chain
        self.images: dict[str, Item] = {}
        self.pairs: dict[Body, tuple[tuple[Item, Item], tuple[Item, Item]]] = {}  # two points, and their images
        self.rates: dict[Body, Term] = {self.chain.frame: as_term(0)}  # angular, anticlockwise
        self.sliding: dict[Body, Term] = {}  # by slider, along its guide and relative to it

    def draw(self, crank_rate: Term) -> None:
        board, chain = self.board, self.chain
        pins = [name for name in chain.frame.points if len(chain.holders(name)) > 1]
        for name in pins:
            self.images[name] = self.pole = board.point(self._name(name), say="")
        self.pole, self.rates[chain.driver] = self.images[pins[0]], crank_rate
        pivot, end = list(chain.driver.points)[:2]
        self.images[end] = self._crank_pin(pivot, end, crank_rate)
        self._settle(chain.driver, pivot, end)
        for dyad in chain.dyads:
            (self._pinned if dyad.pin else self._slotted)(dyad)

    def image_of(self, body: Body, point: Item, name: str | None = None, **style: Any) -> Item:
        """The image of the body's own point at that place."""
        if body is self.chain.frame:
            return self.pole
        (start, end), images = self.pairs[body]
        return self.board.divide(name, *images, (start, point, end), **style)

    def _name(self, point: str) -> str:
        return unused(self.board, point.lower() + self.prime)

    def _crank_pin(self, pivot: str, end: str, rate: Term) -> Item:
        raise NotImplementedError

    def _turning(self, body: Body, anchor: str, point: Item, start: Item, radius: Term, line: Item) -> Item:
        """From the anchor's image, whatever is known of the point's motion about it."""
        return start

    def _coriolis(self, block: Body, start: Item, *, backwards: bool) -> Item:
        return start

    def _second_image(self, block: Body, image: Item) -> Item:
        raise NotImplementedError

    def _about(self, body: Body, anchor: str, point: Item, radius: Term, line: Item) -> Locus:
        start = self._turning(body, anchor, point, self.images[anchor], radius, line)
        return Locus(
            self.board.perpendicular(line, start), start, f"the line through {start.phrase} square to {line.phrase}"
        )

    def _along(self, block: Body, start: Item, *, backwards: bool = False) -> Locus:
        start, guide = self._coriolis(block, start, backwards=backwards), self.space.guides[block]
        return Locus(
            self.board.parallel(guide, start), start, f"the line through {start.phrase} parallel to {guide.phrase}"
        )

    def _under(self, block: Body) -> Item:
        """The image of the point of the guide that lies under the slider."""
        assert block.guide is not None
        carrier = block.guide.carrier
        if carrier is self.chain.frame:
            return self.pole
        name = self._name(f"{block.first}1")
        sentence = (
            f"{symbol(block.first + '1')} is the point of the {literal(carrier.name)} under "
            f"{symbol(block.first)}; mark its image {symbol(name)}."
        )
        return self.image_of(carrier, self.space.points[block.first], name, say=sentence)

    def _meet(self, point: str, first: Locus, second: Locus) -> Item:
        name = self._name(point)
        return self.board.meet(
            name, first.line, second.line, say=f"Find {symbol(name)} where {first.words} meets {second.words}."
        )

    def _pinned(self, dyad: Dyad) -> None:
        space, pin = self.space, self.space.points[dyad.pin]
        radii = [
            as_term(space.distance(body, anchor, dyad.pin)) if anchor else None
            for body, anchor in zip(dyad.bodies, dyad.anchors, strict=True)
        ]
        loci = [
            self._along(body, self._under(body))
            if radius is None
            else self._about(body, anchor, pin, radius, space.line(anchor, dyad.pin))
            for body, anchor, radius in zip(dyad.bodies, dyad.anchors, radii, strict=True)
        ]
        image = self.images[dyad.pin] = self._meet(dyad.pin, *loci)
        for body, anchor, radius, locus in zip(dyad.bodies, dyad.anchors, radii, loci, strict=True):
            if radius is None:
                self._slides(body, locus.start, image, locus.line)
            else:
                self._turns(body, anchor, dyad.pin, locus, image, radius)
                self._settle(body, anchor, dyad.pin)

    def _slotted(self, dyad: Dyad) -> None:
        board, space, (block, carrier), (name, anchor) = self.board, self.space, dyad.bodies, dyad.anchors
        pin = space.points[name]
        if anchor:
            radius = board.length(space.points[anchor], pin)
            locus = self._about(carrier, anchor, pin, radius, space.line(anchor, name))
        else:
            # The yoke's point under the pin moves along the yoke's guide, just as the yoke's own pin does.
            assert carrier.guide is not None
            locus = self._along(carrier, self.image_of(carrier.guide.carrier, pin))
        slot = self._along(block, self.images[name], backwards=True)
        under = self._meet(f"{name}1", locus, slot)
        if anchor:
            self._turns(carrier, anchor, f"{name}1", locus, under, radius)
            self.pairs[carrier] = (space.points[anchor], pin), (self.images[anchor], under)
        else:
            self._slides(carrier, locus.start, under, locus.line, at=pin)
        self._images_of(carrier)
        self._slides(block, under, slot.start, slot.line)

    def _turns(self, body: Body, anchor: str, point: str, locus: Locus, image: Item, radius: Term) -> None:
        self.rates[body] = self.board.length(locus.start, image, along=locus.line) / radius
        is_fixed, kind = anchor in self.chain.frame.points, "t" * bool(self.prime)
        self.board.draw.vector(
            locus.start,
            image,
            quantity(self.letter, point, *[anchor] * (not is_fixed or bool(kind)), kind=kind),
            role=self.role,
        )

    def _slides(self, block: Body, start: Item, end: Item, line: Item, at: Item | None = None) -> None:
        assert block.guide is not None
        board, carrier = self.board, block.guide.carrier
        self.rates[block], self.sliding[block] = self.rates[carrier], board.length(start, end, along=line)
        board.draw.vector(
            start, end, quantity(self.letter, block.first, kind="s" * (carrier is not self.chain.frame)), role=self.role
        )
        point, image = (at, end) if at else (self.space.points[block.first], self.images[block.first])
        ahead = board.lay_off(None, point, self.chain.size, self.space.guides[block])
        self.pairs[block] = (point, ahead), (image, self._second_image(block, image))

    def _settle(self, body: Body, start: str, end: str) -> None:
        self.pairs[body] = (self.space.points[start], self.space.points[end]), (self.images[start], self.images[end])
        self._images_of(body)

    def _images_of(self, body: Body) -> None:
        board, (start, end) = self.board, self.pairs[body][1]
        for name in (name for name in body.points if name not in self.images):
            image = self._name(name)
            sentence = (
                f"Mark {symbol(image)} so that the image of the {literal(body.name)} is similar to the "
                f"{literal(body.name)} itself."
            )
            self.images[name] = self.image_of(body, self.space.points[name], image, say=sentence)
            board.draw.region(start, self.images[name], end, role=self.role)
            board.draw.path(start, self.images[name], end, role="construction")
            if body.guide is None:
                board.draw.vector(self.pole, self.images[name], quantity(self.letter, name), role=f"{self.role} thin")


class Velocities(Polygon):
    def _crank_pin(self, pivot: str, end: str, rate: Term) -> Item:
        board, line, speed = (
            self.board,
            self.space.line(pivot, end),
            rate * self.space.distance(self.chain.driver, pivot, end),
        )
        name = self._name(end)
        sentence = (
            f"Velocity polygon: from the pole {self.images[pivot].phrase} draw "
            f"{amount(abs(board.value(speed)), 'm/s')} square to the crank, to {symbol(name)}."
        )
        image = board.lay_off(
            name, self.images[pivot], speed, board.perpendicular(line, self.pole, role="hidden"), say=sentence
        )
        board.draw.vector(self.pole, image, quantity("v", end), role=self.role)
        return image

    def _second_image(self, block: Body, image: Item) -> Item:
        across = self.board.perpendicular(self.space.guides[block], image, role="hidden")
        return self.board.lay_off(None, image, self.rates[block] * self.chain.size, across)


class Accelerations(Polygon):
    letter, prime, unit, role = "a", "'", "m/s^2", "result"

    def __init__(self, velocities: Velocities) -> None:
        super().__init__(velocities.space)
        self.velocities = velocities
        self.coriolis: dict[Body, Term] = {}
        self._corners = 0

    def _corner(self) -> str:
        turn, letter = divmod(self._corners, 3)
        self._corners += 1
        return unused(self.board, "xyz"[letter] + str(turn or ""))

    def _radial(self, name: str, start: Item, size: Term, line: Item, names: tuple[str, str], kind: str = "r") -> Item:
        label = quantity("a", *names, kind=kind)
        sentence = (
            f"From {start.phrase} draw the radial acceleration {label} = $v^2/l$ = "
            f"{amount(self.board.value(size), self.unit)}, towards the centre along {line.phrase}, to {symbol(name)}."
        )
        corner = self.board.lay_off(name, start, -size, line, say=sentence)
        self.board.draw.vector(start, corner, label)
        return corner

    def _crank_pin(self, pivot: str, end: str, rate: Term) -> Item:
        board, line, radius = (
            self.board,
            self.space.line(pivot, end),
            self.space.distance(self.chain.driver, pivot, end),
        )
        size, name = self.velocities.rates[self.chain.driver] ** 2 * radius, self._name(end)
        board.say("acceleration polygon", f"Acceleration polygon: start from the pole {self.pole.phrase}.")
        if not board.value(rate):
            return self._radial(name, self.pole, size, line, (end, ""), kind="")
        corner = self._radial(self._corner(), self.pole, size, line, (end, pivot))
        sentence = (
            f"Add the crank's tangential acceleration, {amount(abs(board.value(rate * radius)), self.unit)}, "
            f"to {symbol(name)}."
        )
        image = board.lay_off(name, corner, rate * radius, board.perpendicular(line, corner), say=sentence)
        board.draw.vector(corner, image, quantity("a", end, pivot, kind="t"))
        return image

    def _turning(self, body: Body, anchor: str, point: Item, start: Item, radius: Term, line: Item) -> Item:
        name = point.name + "1" * (point.name not in body.points)
        return self._radial(self._corner(), start, self.velocities.rates[body] ** 2 * radius, line, (name, anchor))

    def _turns(self, body: Body, anchor: str, point: str, locus: Locus, image: Item, radius: Term) -> None:
        super()._turns(body, anchor, point, locus, image, radius)
        self.board.draw.path(self.images[anchor], image, role="result thin")

    def _coriolis(self, block: Body, start: Item, *, backwards: bool) -> Item:
        assert block.guide is not None
        board, carrier = self.board, block.guide.carrier
        while carrier.guide:
            carrier = carrier.guide.carrier
        if carrier is self.chain.frame:  # the guide does not turn
            return start
        size = self.coriolis[block] = 2 * self.velocities.rates[block] * self.velocities.sliding[block]
        name, label = self._corner(), quantity("a", block.first, kind="c")
        sentence = (
            f"The Coriolis component {label} = $2ωv$ = {amount(abs(board.value(size)), self.unit)} is the "
            "sliding velocity turned through 90° "
            f"with the guide; draw it {'to end at' if backwards else 'from'} {start.phrase}."
        )
        corner = board.lay_off(
            name,
            start,
            -size if backwards else size,
            board.perpendicular(self.space.guides[block], start),
            say=sentence,
        )
        board.draw.vector(*((corner, start) if backwards else (start, corner)), label, role="third")
        return corner

    def _second_image(self, block: Body, image: Item) -> Item:
        board, guide, size = self.board, self.space.guides[block], self.chain.size
        corner = board.lay_off(None, image, -(self.velocities.rates[block] ** 2) * size, guide)
        return board.lay_off(None, corner, self.rates[block] * size, board.perpendicular(guide, image, role="hidden"))


def draw_velocities(board: Board, space: Space, speed: Term, *, hidden: bool = False) -> Velocities:
    board.panel("velocity", "Velocity polygon", "m/s", weight=2.2, hidden=hidden)
    velocities = Velocities(space)
    velocities.draw(speed)
    return velocities


def draw_accelerations(board: Board, velocities: Velocities, acceleration: Term) -> Accelerations:
    board.panel("acceleration", "Acceleration polygon", "m/s^2", weight=2.6)
    accelerations = Accelerations(velocities)
    accelerations.draw(acceleration)
    return accelerations
