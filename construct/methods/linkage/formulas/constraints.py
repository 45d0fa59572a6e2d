"""A linkage by its equations of constraint, with three coordinates for each body."""

import cmath
import math
from typing import NamedTuple

import numpy as np

from construct.methods.linkage.bodies import Body, Slider
from construct.methods.linkage.chain import Chain


class State(NamedTuple):
    """Each an array with a row of x, y and angle for every body, the frame's being zero."""

    position: np.ndarray
    velocity: np.ndarray
    acceleration: np.ndarray


class Equations:
    """Two for each pin and each slider, and one for the driver."""

    def __init__(self, chain: Chain) -> None:
        self.chain, self.index = chain, {body: row for row, body in enumerate(chain.bodies)}
        names = dict.fromkeys(name for body in chain.bodies for name in body.points)
        self.pins = [
            (name, holders[0], other) for name in names for holders in [chain.holders(name)] for other in holders[1:]
        ]
        self.sliders = [body for body in chain.bodies if isinstance(body, Slider)]

    def point(self, state: State, body: Body, local: complex) -> tuple[complex, complex, complex]:
        """Its position, velocity and acceleration."""
        (x, y, angle), (u, v, rate), (a, b, gain) = (part[self.index[body]].tolist() for part in state)
        arm = local * cmath.rect(1, angle)
        return complex(x, y) + arm, complex(u, v) + 1j * rate * arm, complex(a, b) + (1j * gain - rate**2) * arm

    def relative(self, state: State, block: Slider) -> tuple[complex, complex, complex]:
        """A slider's pin as seen from its guide: along it in the real part, and off it in the imaginary."""
        carrier, through, direction = block.carrier, block.guide.through, block.guide.direction
        angle, rate, gain = (part[self.index[carrier], 2] for part in state)
        back = cmath.rect(1, -angle) / direction
        p, v, a = (
            (own - other) * back
            for own, other in zip(self.point(state, block, 0j), self.point(state, carrier, through), strict=True)
        )
        return p, v - 1j * rate * p, a - 2j * rate * v - (1j * gain + rate**2) * p

    def _constraints(self, state: State) -> np.ndarray:
        """A row for each: its value and its two derivatives. The last is the driver's angle or position."""
        rows = []
        for name, first, second in self.pins:
            gap = np.array(self.point(state, second, second.points[name])) - self.point(
                state, first, first.points[name]
            )
            rows += [gap.real, gap.imag]
        for block in self.sliders:
            turn = np.array([part[self.index[block], 2] - part[self.index[block.carrier], 2] for part in state])
            turn[0] = cmath.phase(cmath.rect(1, turn[0]) / block.guide.direction)
            rows += [np.imag(self.relative(state, block)), turn]
        return np.array([*rows, self._motion_of(state, self.chain.driver)])

    def _motion_of(self, state: State, body: Body) -> np.ndarray:
        if isinstance(body, Slider):
            return np.real(np.array(self.relative(state, body)))
        return np.array([part[self.index[body], 2] for part in state])

    def jacobian(self, position: np.ndarray) -> np.ndarray:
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
            normal = 1j * block.guide.direction * cmath.rect(1, position[self.index[block.carrier], 2])
            for body, sign in ((block, 1), (block.carrier, -1)):
                push(2 * row, body, self.point(still, block, 0j)[0], sign * normal)
                matrix[2 * row + 1, self.index[body], 2] = sign
                if block is self.chain.driver:
                    push(-1, body, self.point(still, block, 0j)[0], -1j * sign * normal)
        if not isinstance(self.chain.driver, Slider):
            matrix[-1, self.index[self.chain.driver], 2] = 1
        return matrix[:, 1:].reshape(len(matrix), -1)

    def solve(self, near: np.ndarray, place: float, speed: float, gain: float = 0.0) -> State:
        """With a driving crank at `place` degrees, or a driving slider `place` along its guide."""
        state, slides = State(near.copy(), 0 * near, 0 * near), isinstance(self.chain.driver, Slider)
        if not slides:
            state.position[self.index[self.chain.driver], 2] = math.radians(place)
        for _ in range(20):
            misfit, jacobian = self._constraints(state)[:, 0], self.jacobian(state.position)
            misfit[-1] = misfit[-1] - place if slides else 0
            state.position[1:] -= np.linalg.solve(jacobian, misfit).reshape(-1, 3)
            if np.abs(misfit).max() < 1e-13 * max(1, self.chain.size):
                break
        for order, driven in ((1, speed), (2, gain)):
            wanted = -self._constraints(state)[:, order]
            wanted[-1] += driven
            state[order][1:] = np.linalg.solve(jacobian, wanted).reshape(-1, 3)
        return state

    def output(self, state: State) -> tuple[float, float]:
        """The output's position and rate."""
        values = self._motion_of(state, self.chain.output)
        return float(values[0]), float(values[1])
