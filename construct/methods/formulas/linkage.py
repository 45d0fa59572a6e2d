"""A linkage by its equations of constraint and the Newton-Euler equations, with three coordinates for each body."""

import cmath
import math
from collections.abc import Iterator, Mapping
from functools import partial
from itertools import combinations
from typing import Any, NamedTuple

import numpy as np

from construct.methods.formulas.balance import in_turn
from construct.methods.formulas.slider_crank import root
from construct.methods.linkage.chain import Body, Chain, read_chain
from construct.problem.fields import Data
from construct.problem.method import CrossCheck
from construct.units.dimensions import GRAVITY


class State(NamedTuple):
    """Each an array with a row of x, y and angle for every body, the frame's being zero."""

    position: Any
    velocity: Any
    acceleration: Any


class Equations:
    def __init__(self, chain: Chain) -> None:
        self.chain, self.index = chain, {body: row for row, body in enumerate(chain.bodies)}
        names = dict.fromkeys(name for body in chain.bodies for name in body.points)
        self.pins = [
            (name, holders[0], other) for name in names for holders in [chain.holders(name)] for other in holders[1:]
        ]
        self.sliders = [body for body in chain.bodies if body.guide]

    def point(self, state: State, body: Body, local: complex) -> tuple[complex, complex, complex]:
        """Its position, velocity and acceleration."""
        (x, y, angle), (u, v, rate), (a, b, gain) = (part[self.index[body]] for part in state)
        arm = local * cmath.rect(1, angle)
        return complex(x, y) + arm, complex(u, v) + 1j * rate * arm, complex(a, b) + (1j * gain - rate**2) * arm

    def relative(self, state: State, block: Body) -> tuple[complex, complex, complex]:
        """A slider's pin as seen from its guide: along it in the real part, and off it in the imaginary."""
        assert block.guide is not None
        carrier, through, direction = block.guide
        angle, rate, gain = (part[self.index[carrier], 2] for part in state)
        back = cmath.rect(1, -angle) / direction
        p, v, a = (
            (own - other) * back
            for own, other in zip(self.point(state, block, 0j), self.point(state, carrier, through), strict=True)
        )
        return p, v - 1j * rate * p, a - 2j * rate * v - (1j * gain + rate**2) * p

    def _constraints(self, state: State) -> Any:
        """A row for each: its value and its two derivatives. The last is the crank's angle."""
        rows = []
        for name, first, second in self.pins:
            gap = np.array(self.point(state, second, second.points[name])) - self.point(
                state, first, first.points[name]
            )
            rows += [gap.real, gap.imag]
        for block in self.sliders:
            assert block.guide is not None
            turn = np.array([part[self.index[block], 2] - part[self.index[block.guide.carrier], 2] for part in state])
            turn[0] = cmath.phase(cmath.rect(1, turn[0]) / block.guide.direction)
            rows += [np.imag(self.relative(state, block)), turn]
        return np.array([*rows, [part[self.index[self.chain.driver], 2] for part in state]])

    def jacobian(self, position: Any) -> Any:
        matrix = np.zeros((3 * len(position) - 3, len(position), 3))
        still = State(position, 0 * position, 0 * position)

        def push(row: int, body: Body, place: complex, force: complex) -> None:
            arm = place - complex(*position[self.index[body], :2])
            matrix[row, self.index[body]] += force.real, force.imag, (arm.conjugate() * force).imag

        for row, (name, first, second) in enumerate(self.pins):
            for axis, force in enumerate((1 + 0j, 1j)):
                for body, sign in ((second, 1), (first, -1)):
                    push(2 * row + axis, body, self.point(still, body, body.points[name])[0], sign * force)
        for row, block in enumerate(self.sliders, len(self.pins)):
            assert block.guide is not None
            normal = 1j * block.guide.direction * cmath.rect(1, position[self.index[block.guide.carrier], 2])
            for body, sign in ((block, 1), (block.guide.carrier, -1)):
                push(2 * row, body, self.point(still, block, 0j)[0], sign * normal)
                matrix[2 * row + 1, self.index[body], 2] = sign
        matrix[-1, self.index[self.chain.driver], 2] = 1
        return matrix[:, 1:].reshape(len(matrix), -1)

    def solve(self, near: Any, degrees: float, speed: float, gain: float = 0.0) -> State:
        state = State(near.copy(), 0 * near, 0 * near)
        state.position[self.index[self.chain.driver], 2] = math.radians(degrees)
        for _ in range(20):
            misfit, jacobian = self._constraints(state)[:, 0], self.jacobian(state.position)
            misfit[-1] = 0
            state.position[1:] -= np.linalg.solve(jacobian, misfit).reshape(-1, 3)
            if np.abs(misfit).max() < 1e-13 * max(1, self.chain.size):
                break
        for order, driven in ((1, speed), (2, gain)):
            wanted = -self._constraints(state)[:, order]
            wanted[-1] = driven
            state[order][1:] = np.linalg.solve(jacobian, wanted).reshape(-1, 3)
        return state

    def output(self, state: State) -> tuple[float, float]:
        """The output's position and rate."""
        body = self.chain.output
        values = np.real(self.relative(state, body)) if body.guide else [part[self.index[body], 2] for part in state]
        return float(values[0]), float(values[1])


def _measured_position(chain: Chain, measured: Mapping[str, float]) -> Any:
    def angle(body: Body) -> float:
        if body.guide:
            return angle(body.guide.carrier) + cmath.phase(body.guide.direction)
        return 0.0 if body is chain.frame else math.radians(measured[f"{body.name}_angle"])

    def place(name: str) -> complex:
        return (
            chain.frame.points[name]
            if name in chain.frame.points
            else complex(measured[f"{name}.x"], measured[f"{name}.y"])
        )

    return np.array(
        [(0, 0, 0), *((place(body.first).real, place(body.first).imag, angle(body)) for body in chain.bodies[1:])],
        dtype=float,
    )


def cross_check(data: Data, measured: Mapping[str, float]) -> CrossCheck:
    """The measured position only starts Newton's method, which settles the assembly."""
    chain = read_chain(data)
    equations, spin = Equations(chain), 1 if data.rotation == "anticlockwise" else -1
    state = equations.solve(
        _measured_position(chain, measured), data.angle, spin * (data.speed or 0), spin * data.crank_acceleration
    )
    unit = equations.solve(state.position, data.angle, 1)
    exact = dict(_motion(equations, state, data.pin_diameters or {})) | dict(_centres(equations, unit))
    crank = abs(list(chain.driver.points.values())[1]) if chain.output.guide else 1
    exact["mechanical_advantage"] = crank / max(abs(equations.output(unit)[1]), 1e-300)
    if "time_ratio" in measured:
        exact |= _stroke(equations, unit, data.angle)
    if "driving_torque" in measured:
        exact |= _forces(equations, state, data.gravity)
    return CrossCheck({name: value * (abs(value) > 1e-12 or bool(measured.get(name))) for name, value in exact.items()})


def _motion(equations: Equations, state: State, diameters: Mapping[str, float]) -> Iterator[tuple[str, float]]:
    chain, places = equations.chain, {}
    rates = {body: state.velocity[row, 2] for body, row in equations.index.items()}
    for body, row in equations.index.items():
        for name, local in body.points.items():
            places[name], velocity, acceleration = equations.point(state, body, local)
            values = places[name].real, places[name].imag, abs(velocity), abs(acceleration)
            yield from zip((f"{name}.{key}" for key in ("x", "y", "velocity", "acceleration")), values, strict=True)
        if body.guide:
            along = np.real(equations.relative(state, body))
            yield from zip(
                (f"{body.name}.{key}" for key in ("position", "sliding_velocity", "sliding_acceleration")),
                along,
                strict=True,
            )
            yield f"{body.name}.coriolis", abs(2 * rates[body] * along[1])
        else:
            yield f"{body.name}_angle", in_turn(math.degrees(state.position[row, 2]))
            yield f"{body.name}_angular_velocity", rates[body]
            yield f"{body.name}_angular_acceleration", state.acceleration[row, 2]
    for name, diameter in diameters.items():
        yield f"{name}.rubbing_velocity", float(np.ptp([rates[body] for body in chain.holders(name)])) * diameter / 2
    for last in (dyad for dyad in chain.dyads[-1:] if dyad.pin and dyad.anchors[0]):
        link = places[last.pin] - places[last.anchors[0]]
        if last.anchors[1]:
            yield (
                "transmission_angle",
                abs(math.degrees(cmath.phase((places[last.pin] - places[last.anchors[1]]) / link))),
            )
        else:
            slope = link * cmath.rect(1, -state.position[equations.index[last.bodies[1]], 2])
            yield "transmission_angle", math.degrees(math.atan2(abs(slope.real), abs(slope.imag)))


def _centres(equations: Equations, state: State) -> Iterator[tuple[str, float]]:
    """Where two bodies have the same velocity."""
    bodies = equations.chain.bodies[:12]
    at_origin = [
        complex(*v[:2]) - 1j * v[2] * complex(*p[:2]) for p, v in zip(state.position, state.velocity, strict=True)
    ]
    for (i, first), (j, second) in combinations(enumerate(bodies), 2):
        name = f"I{i + 1}{',' * (j > 8)}{j + 1}"
        slip, spin = at_origin[j] - at_origin[i], state.velocity[j, 2] - state.velocity[i, 2]
        shared = [point for point in first.points if point in second.points]
        centre = equations.point(state, first, first.points[shared[0]])[0] if shared else 1j * slip / (spin or 1e-300)
        sliders = [row for row, a, b in ((i, first, second), (j, second, first)) if a.guide and a.guide.carrier is b]
        heading = state.position[sliders[0], 2] if sliders else cmath.phase(slip)
        yield from (
            (f"{name}.x", centre.real),
            (f"{name}.y", centre.imag),
            (f"{name}.direction", in_turn(math.degrees(heading) + 90, 180)),
        )


def _stroke(equations: Equations, state: State, start: float, step: int = 3) -> dict[str, float]:
    def rate(near: Any, angle: float) -> float:
        return equations.output(equations.solve(near, angle, 1))[1]

    ends = []
    for angle in np.arange(start, start + 360, step):
        before, state = state, equations.solve(state.position + state.velocity * math.radians(step), angle + step, 1)
        if (equations.output(before)[1] > 0) != (equations.output(state)[1] > 0):
            at = root(
                partial(rate, state.position),
                angle - 1e-6,
                angle + step + 1e-6,
                44,
            )
            ends.append((equations.output(equations.solve(state.position, at, 1))[0], at))
    if not ends:
        return {}
    (least, first), (most, last) = min(ends), max(ends)
    slow = max((last - first) % 360, (first - last) % 360)
    return {"stroke": most - least, "swing": math.degrees(most - least), "time_ratio": slow / (360 - slow)}


def _forces(equations: Equations, state: State, gravity: bool) -> dict[str, float]:
    exact: dict[str, float] = {}
    chain, applied = equations.chain, np.zeros_like(state.position)
    pivot, shaking = chain.frame.points[chain.driver.first], np.zeros(3)
    loads = [
        (load.body, load.at, cmath.rect(load.force, math.radians(load.direction)), load.torque) for load in chain.loads
    ]
    for body in (body for body in chain.bodies if body.mass):
        force, couple = (
            -body.mass * equations.point(state, body, body.cg)[2],
            -body.inertia * state.acceleration[equations.index[body], 2],
        )
        loads.append((body, body.cg, force - 1j * GRAVITY * body.mass * gravity, couple))
        exact |= {
            f"{body.name}.inertia_force": abs(force),
            f"{body.name}.inertia_offset": abs(couple) / (abs(force) or 1),
        }
    for body, local, force, couple in loads:
        place, row = equations.point(state, body, local)[0], equations.index[body]
        applied[row] += (
            force.real,
            force.imag,
            ((place - complex(*state.position[row, :2])).conjugate() * force).imag + couple,
        )
        shaking += force.real, force.imag, ((place - pivot).conjugate() * force).imag + couple
    reactions = np.linalg.solve(equations.jacobian(state.position).T, -applied[1:].ravel())
    on_links: dict[str, list[complex]] = {}
    for row, (name, _, _) in enumerate(equations.pins):
        on_links.setdefault(name, []).append(complex(*reactions[2 * row : 2 * row + 2]))
    exact |= {f"{name}.force": max(abs(sum(forces)), *map(abs, forces)) for name, forces in on_links.items()}
    exact |= {
        f"{block.name}.guide_force": abs(reactions[2 * row])
        for row, block in enumerate(equations.sliders, len(equations.pins))
    }
    return exact | {
        "driving_torque": reactions[-1],
        "shaking_force": math.hypot(*shaking[:2]),
        "shaking_moment": shaking[2],
    }
