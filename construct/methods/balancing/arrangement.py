"""The end view of an engine whose cylinders stand round its crankshaft."""

from construct.geometry.vectors import heading
from construct.methods.balancing.direct_reverse import Cranks
from construct.notation import literal

_MOST_PISTONS = 11


def draw_arrangement(cranks: Cranks, *, with_rods: bool = True, weight: float = 2.4) -> None:
    board, engine = cranks.board, cranks.engine
    board.panel("space", "The engine, seen along its shaft", "m", weight=weight)
    board.say("layout", "Draw the axis of each cylinder, and the crank.")
    O, radius = board.point("O", role="pin", say=""), board.value(cranks.crank)
    board.draw.circle(O, radius)
    board.draw.turn(
        O,
        1,
        "$ω$",
        at=cranks.datum
        + 180
        + 180 / len(engine.cylinders) * (len(engine.cylinders) % 2 == 0 and len(engine.cylinders) > 2),
        radius=radius,
    )
    pins = {}
    for number, pin in enumerate(engine.pins(), 1):
        label = (
            "$C$"
            if len(engine.pins()) == 1
            else ", ".join(literal(c.name) for c in engine.cylinders if c[2:] == pin[2:])
        )
        point = board.lay_off(
            f"C{number}" if len(engine.pins()) > 1 else "C",
            O,
            cranks.crank,
            cranks.datum + pin.throw + cranks.angle,
            role="pin",
            label=label,
            say="",
        )
        board.draw.link(O, point)
        pins[pin.throw] = point
    banks: dict[float, list[str]] = {}
    for cylinder in engine.cylinders:
        banks.setdefault(cylinder.axis % 360, []).append(literal(cylinder.name))
    for axis, names in banks.items():
        outwards, name = complex(heading(cranks.datum + axis)), ", ".join(names) * (len(engine.cylinders) > 1)
        if not with_rods or cranks.ratio is None or len(banks) > _MOST_PISTONS:
            board.draw.path(O, 2.2 * radius * outwards, role="centre")
            board.draw.slider(2.2 * radius * outwards, -outwards, guided=len(banks) <= 6)
            board.draw.spot(2.2 * radius * outwards, name, role="pin")
            continue
        line, pin_point = board.line_at(O, cranks.datum + axis, role="hidden"), next(iter(pins.values()))
        piston = board.meet(None, line, board.circle(pin_point, cranks.ratio * cranks.crank), ahead_on=line)
        board.draw.path(O, piston, role="centre")
        board.draw.link(pin_point, piston)
        board.draw.slider(piston, -outwards)
        board.draw.spot(piston, name, role="pin")
