"""The forces in a linkage, working back dyad by dyad from the last to the crank.

Each load on a dyad is taken alone, which leaves the other link a two-force member; the results are superposed.
"""

from collections import defaultdict
from collections.abc import Sequence
from functools import reduce

from construct.board.board import Board, unused
from construct.board.polygons import Side, close_polygon, lay_sides, resultant
from construct.board.steps import Item
from construct.board.terms import Term, apply, as_term, total
from construct.methods.engine.mechanism import TURNING
from construct.methods.linkage.chain import Body, Dyad
from construct.methods.linkage.loads import Action
from construct.methods.linkage.positions import Space
from construct.methods.moments import arm
from construct.notation import amount, literal, symbol

_MOST_CASES_DRAWN = 4
_COUNTS = {2: "two", 3: "three", 4: "four"}


class Statics:
    def __init__(self, board: Board, space: Space, actions: dict[Body, list[Action]]) -> None:
        self.board, self.space, self.chain, self.actions = board, space, space.chain, actions
        self.numbers = {body: number for number, body in enumerate(self.chain.bodies, 1)}
        self.held: dict[Body, list[Action]] = defaultdict(list)  # what its own joints put on each body
        self.at_pins: dict[str, dict[Body, list[Action]]] = defaultdict(lambda: defaultdict(list))
        self._cases = self._undrawn = 0

    def solve(self) -> None:
        for dyad in reversed(self.chain.dyads):
            self._dyad(dyad)
        board, driver = self.board, self.chain.driver
        pivot = self.space.points[driver.first]
        self._support(driver, driver.first, [])
        self._unseen("m")
        torque = -total(action.moment(board, pivot) for action in self.actions[driver])
        self._report_pins()
        torque = board.result("driving_torque", torque, "N m", "Driving torque", senses=TURNING[1], label="$T$")
        self.held[driver].append(Action("$T$", pivot, couple=torque))
        on_frame = self.actions[self.chain.frame]
        board.result("shaking_force", self._sum(on_frame)[0], "N", "Force on the frame")
        self._unseen("m")
        moment = total(action.moment(board, pivot) for action in on_frame) - torque
        board.result("shaking_moment", moment, "N m", f"Moment on the frame, about {pivot.phrase}", senses=TURNING[1])
        self._free_bodies(board.value(torque))

    def _label(self, by: Body, on: Body, case: str = "") -> str:
        pair = (self.numbers[by], self.numbers[on])
        return f"$F{'^{(' + case + ')}' if case else ''}_{{{(',' if max(pair) > 9 else '').join(map(str, pair))}}}$"

    def _holder(self, body: Body, anchor: str) -> Body:
        """What carries the body at its outer joint."""
        return self.chain.holders(anchor)[0] if anchor else body.guide.carrier if body.guide else body

    def _middle(self, body: Body) -> complex:
        return complex(sum(self.board.value(self.space.points[name]) for name in body.points) / len(body.points))

    def _unseen(self, unit: str) -> Item:
        self._undrawn += 1
        self.board.panel(f"undrawn {self._undrawn}", "", unit, hidden=True, size=self.chain.size * (unit == "m"))
        return self.board.point(None)

    def _sum(self, actions: Sequence[Action]) -> tuple[Term, Term]:
        origin = self._unseen("N")
        return resultant(self.board, origin, lay_sides(self.board, origin, _sides(actions)))

    def _dyad(self, dyad: Dyad) -> None:
        first, second = dyad.bodies
        parts: list[Action] = []  # of the second body on the first
        for index, body in enumerate(dyad.bodies):
            for action in self.actions[body]:
                part = self._alone(dyad, index, action)
                turned = self._label(second, first, str(self._cases))
                parts += [part if index == 0 else part.reaction(turned)] if part else []
        label = self._label(second, first)
        inner = self._superpose(dyad, parts, label)
        if dyad.pin:
            self.at_pins[dyad.pin][first] += [inner]
            self.at_pins[dyad.pin][second] += [inner.reaction()]
        else:
            self._report_guide(first, inner)
        self._support(first, dyad.anchors[0], [inner])
        self._support(second, dyad.anchors[1], [inner.reaction(self._label(first, second))])

    def _alone(self, dyad: Dyad, index: int, action: Action) -> Action | None:
        """What the inner joint puts on the loaded body, under this load only."""
        board, space = self.board, self.space
        (body, other), (anchor, far) = dyad.bodies[:: 1 - 2 * index], dyad.anchors[:: 1 - 2 * index]
        if not anchor and action.force is None:  # a couple on a slider goes straight to its guide
            return None
        if not dyad.pin and not far:  # a yoke can pass on no force of its own, only a couple
            self._unseen("m")
            return Action("", space.points[anchor], couple=-action.moment(board, space.points[anchor]))
        self._cases += 1
        case, hidden = str(self._cases), self._cases > _MOST_CASES_DRAWN
        board.panel(
            f"load-{case}",
            f"The {literal(body.name)} under {action.label} alone",
            "m",
            weight=1.7,
            family="members",
            size=self.chain.size,
            hidden=hidden,
        )
        joint = space.points[dyad.pin or far]
        if dyad.pin and far:
            along = space.line(far, dyad.pin)
            line, way = board.parallel(along, joint, role="hidden", called=along.phrase), f"along {along.phrase}"
        else:
            guide = space.guides[other if dyad.pin else dyad.bodies[0]]
            line, way = (
                board.perpendicular(guide, joint, role="hidden", called=f"the normal to {guide.phrase}"),
                f"square to {guide.phrase}",
            )
        label = self._label(other, body, case)
        board.say(
            f"load {case}",
            f"Take {action.label} alone. The {literal(other.name)} is then a two-force member, so {label} acts {way}.",
        )
        space.draw_body(body, guided=False, lettered=True)
        action.show(board)
        holder = self._holder(body, anchor)
        size, outer = self._balance(body, anchor, action, line, (label, self._label(holder, body, case)), case, hidden)
        board.panel(f"load-{case}")
        found = Action(label, joint, size, line)
        for force in (found, outer):
            force.show(board, role="result", away_from=self._middle(body))
        return found

    def _balance(
        self, body: Body, anchor: str, action: Action, line: Item, labels: tuple[str, str], case: str, hidden: bool
    ) -> tuple[Term, Action]:
        """The size of the force along `line`, and the force at the outer joint, that hold the body against the load."""
        board, space = self.board, self.space
        pin, by_moments = space.points[anchor or body.first], None
        if not anchor:
            support = board.perpendicular(space.guides[body], pin, role="hidden", called="the normal to the guide")
        else:
            by_moments = action.moment(board, pin) / arm(board, pin, line)
            if action.force is None or action.line is None:
                board.say(
                    f"couple {case}",
                    f"It is a force-and-couple member: {labels[0]} and {labels[1]} are equal and opposite, "
                    "each the couple over the distance between their lines, "
                    f"{amount(abs(board.value(by_moments)), 'N')}.",
                )
                foot = board.foot(None, pin, line, say="")
                board.draw.path(pin, foot, role="guide", label="$h$")
                board.draw.path(foot, board.value(line).origin, role="guide")
                return by_moments, Action(labels[1], pin, -by_moments, line)
            name, acting = unused(board, f"U{case}"), action.offset_line or action.line
            sentence = (
                f"It is a three-force member: the lines of {action.label} and {labels[0]} meet at {symbol(name)}, "
                f"so {labels[1]} passes through there too."
            )
            # A force that comes with a couple, and was not offset for it, has no one line: moments settle it.
            is_single = action.couple is None or action.offset_line is not None
            meeting = board.meet(
                name if is_single else None,
                acting if is_single else line,
                line,
                may_vanish=True,
                say=sentence * is_single,
            )
            support = board.line(pin, meeting, role="hidden", may_vanish=True, called=f"{pin.phrase}{symbol(name)}")
            for start in (pin, board.value(acting).origin, board.value(line).origin):
                board.draw.path(start, meeting, role="guide")
            support = board.parallel(
                support, pin, role="hidden", called=support.phrase, limit=(board.parallel(line, pin, role="hidden"), "")
            )

        board.panel(f"triangle-{case}", f"Forces for {action.label} alone", "N", weight=1.5, hidden=hidden)
        origin = board.point(None)
        loaded = lay_sides(board, origin, _sides([action]))
        limit = (
            None
            if by_moments is None
            else (
                board.lay_off(None, loaded, by_moments, line),
                f"The lines do not cross, so moments about {pin.phrase} give {labels[0]}.",
            )
        )
        inner, _ = close_polygon(
            board, origin, [Side(labels[0], None, line), Side(labels[1], None, support)], start=loaded, limit=limit
        )
        assert isinstance(inner.length, Term) and inner.corner is not None
        outer = board.line_at(pin, board.bearing(inner.corner, origin), role="hidden")
        return inner.length, Action(labels[1], pin, board.length(inner.corner, origin), outer)

    def _superpose(self, dyad: Dyad, parts: list[Action], label: str) -> Action:
        board, space, first = self.board, self.space, dyad.bodies[0]
        point = space.points[dyad.pin or first.first]
        forces = [part for part in parts if part.force is not None]
        if len(forces) > 1:
            board.panel(f"sum-{self.numbers[first]}", f"Superposing the parts of {label}", "N", weight=1.7)
            board.say("superposition", f"Superpose the loads: add the parts of {label} head to tail.")
            origin = board.point(None)
            sides = _sides(forces)
            size, direction = resultant(board, origin, lay_sides(board, origin, sides), label)
        else:
            size, direction = self._sum(forces)
        self._unseen("m")
        couple = None if dyad.pin else total(part.moment(board, point) for part in parts)
        return Action(
            label, point, size, board.line_at(point, direction, role="hidden", called="its own direction"), couple
        )

    def _support(self, body: Body, anchor: str, inner: list[Action]) -> None:
        """Close the body's force polygon on its outer joint, and pass that force back to what carries it."""
        board, known = self.board, [*self.actions[body], *inner]
        holder = self._holder(body, anchor)
        label, sides, point = self._label(holder, body), _sides(known), self.space.points[anchor or body.first]
        count = _COUNTS.get(len(sides) + 1, str(len(sides) + 1))
        board.panel(
            f"forces-{self.numbers[body]}",
            f"The {count} forces on the {literal(body.name)}",
            "N",
            weight=1.7,
            hidden=len(sides) < 2 or len(self.actions[body]) == 1 == self._cases,
        )
        board.say(
            f"forces on {body.name}",
            f"The {literal(body.name)} is a {count}-force member; its polygon closes on {label}.",
        )
        closing = close_polygon(board, board.point(None), [*sides, Side(label, None, None)])[-1]
        assert isinstance(closing.length, Term) and isinstance(closing.direction, Term)
        self._unseen("m")
        couple = None if anchor else -total(action.moment(board, point) for action in known)
        outer = Action(
            label,
            point,
            closing.length,
            board.line_at(point, closing.direction, role="hidden", called="its own direction"),
            couple,
        )
        self.held[body] += [*inner, outer]
        self.actions[holder].append(outer.reaction(self._label(body, holder)))
        if anchor:
            self.at_pins[anchor][body].append(outer)
            self.at_pins[anchor][holder].append(outer.reaction())
        else:
            self._report_guide(body, outer)

    def _report_guide(self, block: Body, action: Action) -> None:
        assert action.force is not None
        self.board.result(
            f"{block.name}.guide_force", abs(action.force), "N", f"Force on the guide of the {literal(block.name)}"
        )

    def _report_pins(self) -> None:
        """Where three or more links share a pin, its force is the greatest that it puts on any one."""
        for name in (name for name in self.space.points if name in self.at_pins):
            on_bodies = list(self.at_pins[name].values())
            sizes = [
                self._sum(on)[0] if len(on) > 1 else abs(on[0].force or as_term(0))
                for on in on_bodies[: 1 if len(on_bodies) == 2 else None]
            ]
            self.board.result(
                f"{name}.force", reduce(lambda a, b: apply("max", a, b), sizes), "N", f"Force at {symbol(name)}"
            )

    def _free_bodies(self, torque: float) -> None:
        board, space, moving = self.board, self.space, self.chain.bodies[1:]
        board.panel("free-bodies", "Free-body diagrams", "m", weight=1.6 * len(moving))
        board.say(
            "free bodies",
            "Draw each link as a free body. Moments about its pivot give the torque on the crank, "
            f"{amount(torque, 'N m')}.",
        )
        left = 0.0
        for body in moving:
            actions = [*self.actions[body], *self.held[body]]
            places = [
                board.value(point)
                for point in (*(space.points[name] for name in body.points), *(action.at for action in actions))
            ]
            shift = left - min(place.real for place in places) - 1j * sum(place.imag for place in places) / len(places)
            left = max(place.real for place in places) + shift.real + 0.5 * self.chain.size
            space.draw_body(body, shift, guided=False, lettered=True, label=str(self.numbers[body]))
            for action in actions:
                is_joint = action.label.startswith("$F_") and not action.label.startswith("$F_{i")
                action._replace(couple=None if is_joint else action.couple).show(
                    board, shift, "result" if is_joint else "second", self._middle(body) if is_joint else None
                )


def _sides(actions: Sequence[Action]) -> list[Side]:
    return [Side(action.label, action.force, action.line) for action in actions if action.force is not None]
