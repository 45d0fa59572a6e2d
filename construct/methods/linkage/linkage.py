"""`linkage`, and its short form `four-bar`: the whole solution, and its results."""

from functools import reduce
from itertools import combinations

import numpy as np

from construct.board.board import Board, finished, found, guard_sweeps, locus
from construct.board.search import zeros
from construct.board.terms import Term, apply, as_term
from construct.errors import listed
from construct.geometry.vectors import heading
from construct.methods.crank_and_rod import given_speed
from construct.methods.engine.mechanism import TURNING
from construct.methods.formulas.linkage import cross_check
from construct.methods.linkage.centres import Centres
from construct.methods.linkage.chain import read_chain
from construct.methods.linkage.forces import Statics
from construct.methods.linkage.loads import applied_actions
from construct.methods.linkage.motion import (
    Accelerations,
    Polygon,
    Velocities,
    draw_accelerations,
    draw_velocities,
    quantity,
)
from construct.methods.linkage.positions import Space
from construct.methods.linkage.reach import Reach
from construct.notation import amount, joined, literal, symbol
from construct.problem.fields import Data

__all__ = ["cross_check", "draw"]


def draw(data: Data) -> list[Board]:
    chain, board = read_chain(data), Board()
    named_at = data.get("own_angle", data.angle)
    space = Space(board, chain, data.angle, None if named_at == data.angle else Space(Board(), chain, named_at).sides)
    reach, is_swept = Reach(space), data.get("is_swept", False)
    reach.check_position()
    guard_sweeps(board, reach.check_sweep)
    spin = 1 if data.rotation == "anticlockwise" else -1
    with board.draw.with_step(space.points[list(chain.driver.points)[1]]):
        _dress(board, space, spin * bool(data.speed))
    _report_position(board, space)

    # Without a speed the polygon is still drawn, unseen and for unit speed, for the ratios that it gives.
    speed = spin * given_speed(board, data.speed) if data.speed else as_term(spin)
    ratios = velocities = draw_velocities(board, space, speed, hidden=not data.speed)
    accelerations = None
    if data.speed is not None:
        velocities = ratios if data.speed else draw_velocities(board, space, as_term(0), hidden=True)
        given = board.given(
            "crank_acceleration", data.crank_acceleration, "rad/s^2", label="$α$", title="Acceleration of the crank"
        )
        accelerations = draw_accelerations(board, velocities, spin * given)
    _report_motion(board, space, velocities if accelerations else None, "velocity")
    _report_motion(board, space, accelerations, "acceleration")
    _report_rubbing(board, space, velocities if accelerations else None, data.pin_diameters or {})
    output_rate = _report_advantage(board, space, ratios)
    if not is_swept:
        if reach.change_points:
            points = listed(amount(angle, "deg") for angle in reach.change_points)
            board.warn(
                f"This linkage has a change point at {points}, where it can pass from one assembly to the other."
            )
        if reach.turns_freely:
            _report_stroke(board, space, output_rate)
        _trace(board, space, reach, data.trace or [])
        if data.centres:
            Centres(board, space).draw()
    actions = applied_actions(board, space, accelerations, gravity=data.gravity)
    if any(actions.values()):
        Statics(board, space, actions).solve()
    facts = [
        f"$θ$ = {amount(data.angle, 'deg')}",
        *[f"$ω$ = {amount(data.speed or 0, 'rad/s')} {data.rotation}"] * bool(data.speed),
    ]
    facts += [f"$α$ = {amount(data.crank_acceleration, 'rad/s^2')}"] * bool(data.crank_acceleration)
    lengths = [
        f"{''.join(map(symbol, list(b.points)[:2]))} = {amount(abs(list(b.points.values())[1]), 'm')}"
        for b in chain.bodies[1:9]
        if not b.guide
    ]
    (first, origin), *pivots = chain.frame.points.items()
    frame = [f"{symbol(first)}{symbol(name)} = {amount(abs(place - origin), 'm')}" for name, place in pivots[:3]]
    board.subtitle(joined([*lengths, *frame, *facts]))
    return [board]


def _dress(board: Board, space: Space, spin: int) -> None:
    chain = space.chain
    space.draw_pivots()
    pivot, end = (board.value(space.points[name]) for name in list(chain.driver.points)[:2])
    theta, radius = board.value(space.angle) % 360, abs(end - pivot)
    board.draw.path(pivot, pivot + 0.75 * radius, role="centre")
    board.draw.circle(pivot, radius)
    board.draw.angle(pivot, pivot + radius, end, "$θ$", sweep=theta)
    clear = max((60, 140, 220), key=lambda at: abs(heading(at) - heading(theta)) + (at == 140))
    board.draw.turn(pivot, spin, "$ω$", at=clear, radius=radius)


def _report_position(board: Board, space: Space) -> None:
    chain = space.chain
    for body in chain.bodies[1:]:
        if not body.guide:
            angle = board.bearing(*(space.points[name] for name in list(body.points)[:2]))
            board.result(
                f"{body.name}_angle",
                angle,
                "deg",
                f"Angle of the {literal(body.name)}",
                tabled=body is not chain.driver,
            )
        else:
            guide = space.guides[body]
            place = board.length(
                space.locate(body.guide.carrier, body.guide.through), space.points[body.first], along=guide
            )
            board.result(f"{body.name}.position", place, "m", f"Position of the {literal(body.name)}", tabled=False)
    for name in (name for name in space.points if name not in chain.frame.points):
        for axis, value in zip("xy", board.coordinates(space.points[name]), strict=True):
            board.result(f"{name}.{axis}", value, "m", tabled=False)
    last = chain.dyads[-1] if chain.dyads else None
    if last and last.pin and last.anchors[0]:
        link = space.line(last.anchors[0], last.pin)
        if last.anchors[1]:
            angle = abs(board.angle(link, space.line(last.anchors[1], last.pin)))
            board.draw.angle(
                space.points[last.pin], space.points[last.anchors[0]], space.points[last.anchors[1]], "$μ$"
            )
        else:
            angle = abs(90 - abs(board.angle(space.guides[last.bodies[1]], link)))
        board.result("transmission_angle", angle, "deg", "Transmission angle", label="$μ$")


def _report_motion(board: Board, space: Space, polygon: Polygon | None, kind: str) -> None:
    """With no polygon the linkage is at rest."""
    chain, is_velocity = space.chain, kind == "velocity"
    linear, angular = ("m/s", "rad/s") if is_velocity else ("m/s^2", "rad/s^2")
    for body in chain.in_order[2:]:
        name = literal(body.name)
        if body.guide is None:
            title = f"Angular {kind} of the {name}"
            label = (
                f"${'ω' if is_velocity else 'α'}_{{{''.join(list(body.points)[:2])}}}$"
                if all(map(str.isalnum, body.points))
                else ""
            )
            rate = board.result(
                f"{body.name}_angular_{kind}",
                polygon.rates[body] if polygon else 0,
                angular,
                title,
                senses=TURNING[1],
                tabled=bool(polygon),
                label=label,
            )
            if polygon:
                polygon.rates[body] = rate  # so that later formulas show its symbol
            continue
        is_shown = bool(polygon) and body.guide.carrier is not chain.frame
        board.result(
            f"{body.name}.sliding_{kind}",
            polygon.sliding[body] if polygon else 0,
            linear,
            f"Sliding {kind} of the {name}",
            tabled=is_shown,
        )
        if isinstance(polygon, Accelerations) and body in polygon.coriolis:
            board.result(f"{body.name}.coriolis", abs(polygon.coriolis[body]), linear, "Coriolis component")
    for name in (name for name in space.points if name not in chain.frame.points):
        size = board.length(polygon.pole, polygon.images[name]) if polygon else 0
        is_shown = bool(polygon) and name not in chain.driver.points
        board.result(
            f"{name}.{kind}",
            size,
            linear,
            f"{kind.capitalize()} of {symbol(name)}",
            label=quantity(kind[0], name),
            tabled=is_shown,
        )


def _report_rubbing(board: Board, space: Space, velocities: Velocities | None, diameters: dict[str, float]) -> None:
    for name, diameter in diameters.items():
        given = board.given(
            f"pin_diameters.{name}",
            diameter,
            "m",
            label=quantity("d", name),
            title=f"Diameter of the pin at {symbol(name)}",
        )
        rates = [velocities.rates[body] if velocities else as_term(0) for body in space.chain.holders(name)]
        fastest = reduce(lambda a, b: apply("max", a, b), (abs(a - b) for a, b in combinations(rates, 2)))
        board.result(f"{name}.rubbing_velocity", fastest * given / 2, "m/s", f"Rubbing velocity at {symbol(name)}")


def _report_advantage(board: Board, space: Space, velocities: Velocities) -> Term:
    """Torque out over torque in; for a slider, its force over the force square to the crank at the crank pin."""
    chain, output = space.chain, space.chain.output
    rate = velocities.sliding[output] if output.guide else velocities.rates[output]
    rate = board.calculate(
        None, rate, "m/s" if output.guide else "rad/s", label="$v_{out}$" if output.guide else "$ω_{out}$"
    )
    crank = velocities.rates[chain.driver]
    crank = crank * space.distance(chain.driver, *list(chain.driver.points)[:2]) if output.guide else crank
    board.result("mechanical_advantage", abs(crank / rate), "", "Mechanical advantage", may_vanish=True)
    return rate


def _report_stroke(board: Board, space: Space, rate: Term) -> None:
    """Turn the crank to find where the output stands still: those are the ends of its travel."""
    construction, output = finished(board), space.chain.output
    name = f"{output.name}.position" if output.guide else f"{output.name}_angle"
    samples = np.arange(0.0137, 361, 1.0)

    def replayed(step: str, angles: np.ndarray) -> np.ndarray:
        return np.broadcast_to(construction.replay({"angle": angles}, only=[step])[step], angles.shape)

    angles = np.unique([*zeros(lambda trial: replayed(rate.name, trial), samples), *samples])
    places = replayed(name, angles) if output.guide else np.unwrap(replayed(name, angles), period=360)
    if (
        len(angles) == len(samples)
        or abs(places[-1] - places[0]) > (np.inf if output.guide else 180)
        or np.ptp(places) < 1e-9
    ):
        return
    ends = angles[places.argmin()], angles[places.argmax()]
    key, unit, title = ("stroke", "m", "Stroke") if output.guide else ("swing", "deg", "Swing")
    board.result(key, found(board, key, float(np.ptp(places)), unit), unit, f"{title} of the {literal(output.name)}")
    slow = found(board, "slow stroke", max((ends[1] - ends[0]) % 360, (ends[0] - ends[1]) % 360), "deg", "$β$")
    board.result(
        "time_ratio",
        slow / (360 - slow),
        "",
        f"Time ratio; the slow stroke takes $β$ = {amount(board.value(slow), 'deg')}",
    )
    if output.guide and output.guide.carrier is space.chain.frame:
        board.panel("space")
        first, last = locus(board, space.points[output.first], "angle", np.array(ends))
        board.draw.path(first, last, role="centre")
        board.draw.dimension(first, last, f"stroke {amount(abs(last - first), 'm')}", rows=1.9)


def _trace(board: Board, space: Space, reach: Reach, names: list[str]) -> None:
    board.panel("space")
    for name in names:
        board.say(
            f"path of {name}",
            f"Draw the linkage at every crank angle that it can reach, to trace the path of {symbol(name)}.",
        )
        for start, end in reach.ranges():
            # Closer together towards the ends, where a linkage near its toggle moves fast.
            shares = (
                np.linspace(0, 1, 361) if end - start == 360 else 0.5 - 0.4999999 * np.cos(np.linspace(0, np.pi, 361))
            )
            path = locus(board, space.points[name], "angle", start + (end - start) * shares)
            board.draw.path(*(place for place in path if np.isfinite(place)))
