"""The conditions of balance as equations, Σ m·r·l·exp(ikθ) = 0, and their solution by Newton's method."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

ATTRIBUTES = ("mass", "radius", "angle", "plane")
_STARTS, _ROUNDS, _NUDGE = 600, 60, 1e-7


class Condition(NamedTuple):
    order: int  # 1 primary, 2 secondary
    is_couple: bool


@dataclass(frozen=True)
class System:
    names: Sequence[str]
    table: Any  # a row of ATTRIBUTES for each mass, NaN where unknown
    conditions: Sequence[Condition]
    revolving: float = 0.0  # added to each mass in the primary sums
    reference: float | None = None  # by default midway between the end planes
    mirror: float | None = None  # the plane of symmetry, if there is one

    def unknowns(self) -> list[tuple[int, int]]:
        """Row and column of each unknown, leaving out those that are the mirror image of another value."""
        blank, last = np.isnan(self.table), len(self.table) - 1
        places = [(int(row), int(column)) for row, column in np.argwhere(blank)]
        if self.mirror is None:
            return places
        return [(r, c) for r, c in places if blank[last - r, c] and (2 * r < last or (2 * r == last and c != 3))]

    def filled(self, values: Any) -> Any:
        """The table with the unknowns set; values may have leading axes, for many trials at once."""
        table = np.broadcast_to(self.table, (*values.shape[:-1], *self.table.shape)).copy()
        for index, (row, column) in enumerate(self.unknowns()):
            table[..., row, column] = values[..., index]
        if self.mirror is None:
            return table
        image = table[..., ::-1, :] * [1, 1, -1, -1] + [0, 0, 0, 2 * self.mirror]
        return np.nan_to_num(np.where(np.isnan(table), image, table), nan=self.mirror)

    def sides(self, table: Any, condition: Condition) -> Any:
        mass, radius, angle, plane = np.moveaxis(table, -1, 0)
        middle = (plane.min(axis=-1, keepdims=True) + plane.max(axis=-1, keepdims=True)) / 2
        arm = plane - (middle if self.reference is None else self.reference) if condition.is_couple else 1.0
        size = (mass + self.revolving * (condition.order == 1)) * radius * arm
        return size * np.exp(1j * np.radians(condition.order * angle))

    def resultant(self, table: Any, condition: Condition) -> complex:
        sides = self.sides(table, condition)
        return complex(sides.sum()) if abs(sides.sum()) > 1e-12 * np.abs(sides).max() else 0j

    def sizes(self) -> Any:
        """A natural size for each attribute."""
        known = np.nan_to_num(self.table)
        planes = self.table[:, 3][~np.isnan(self.table[:, 3])]
        sizes = np.array([known[:, 0].max(), known[:, 1].max(), 57.3, np.ptp(planes) if len(planes) else 0])
        return np.where(sizes > 0, sizes, 1.0)

    def misfit(self, values: Any) -> Any:
        table, (mass, radius, _, length) = self.filled(values), self.sizes()
        sums = [self.sides(table, c).sum(axis=-1) / (mass * radius * length**c.is_couple) for c in self.conditions]
        parts = [part for total in sums for part in (total.real, total.imag)]
        if self.mirror is not None and len(self.table) % 2:  # the middle crank is its own image
            parts.append(np.sin(np.radians(table[..., len(self.table) // 2, 2])))
        return np.stack(parts, axis=-1)


def _newton(system: System, values: Any, rounds: int) -> tuple[Any, Any]:
    """The values after damped Newton steps, and the Jacobian there."""
    scale = system.sizes()[[column for _, column in system.unknowns()]]
    nudges, identity = _NUDGE * np.diag(scale), np.eye(len(scale))
    for _ in range(rounds):
        misfit = system.misfit(values)
        jacobian = (system.misfit(values[:, None] + nudges) - system.misfit(values[:, None] - nudges)) / (2 * _NUDGE)
        normal = jacobian @ jacobian.transpose(0, 2, 1)
        damping = 1e-14 * (1 + np.trace(normal, axis1=1, axis2=2))[:, None, None] * identity
        step = np.linalg.solve(normal + damping, jacobian @ misfit[..., None])[..., 0]
        size = np.abs(step).max(axis=1, keepdims=True)
        values = values - scale * step / np.maximum(
            1, size / (0.8 + np.abs(values / scale * (scale != 57.3)).max(axis=1, keepdims=True) / 4)
        )
    return values, jacobian


def refined(system: System, measured: Mapping[str, float]) -> Any:
    """The table of the exact solution that lies nearest to the measured one."""
    start = np.array([[measured[f"{system.names[row]}.{ATTRIBUTES[column]}"] for row, column in system.unknowns()]])
    return system.filled(_newton(system, start, 4)[0][0] if start.size else start[0])


def unknown_values(system: System, table: Any) -> dict[str, float]:
    return {
        f"{system.names[row]}.{ATTRIBUTES[column]}": float(
            table[row, column] if column != 2 else in_turn(table[row, 2])
        )
        for row, column in np.argwhere(np.isnan(system.table))
    }


def in_turn(degrees: float, period: float = 360) -> float:
    """In [0, period), with a rounding error short of the period taken as 0."""
    angle = degrees % period
    return angle if 1e-10 < angle < period - 1e-10 else 0.0


def every_solution(system: System) -> tuple[list[Any], bool]:
    """The tables of all solutions found from many seeded starts, and whether those are isolated."""
    columns = np.array([column for _, column in system.unknowns()], dtype=int)
    if not len(columns):
        return [system.filled(np.empty(0))], True
    random, sizes = np.random.default_rng(0), system.sizes()
    shape, middle = (_STARTS, len(columns)), np.nan_to_num(np.nanmean([*system.table[:, 3], system.mirror or 0.0]))
    starts = np.select(
        [columns == 2, columns == 3],
        [random.uniform(0, 360, shape), middle + sizes[3] * random.normal(size=shape)],
        sizes[columns] * 10 ** random.uniform(-1, 0.5, shape),
    )
    values, jacobian = _newton(system, starts, _ROUNDS)
    exact = (np.abs(system.misfit(values)).max(axis=1) < 1e-12) & (
        np.abs(values / sizes[columns])[:, columns != 2] < 1e5
    ).all(axis=1)
    values, is_regular = values[exact], np.linalg.svd(jacobian[exact], compute_uv=False)[:, -1] > 1e-6
    values[:, columns == 2] %= 360
    if is_regular.any():
        values = values[is_regular]
    distinct: list[Any] = []
    for candidate in values:
        gaps = (np.where(columns == 2, (candidate - other + 180) % 360 - 180, candidate - other) for other in distinct)
        if all(np.abs(gap / sizes[columns]).max() > 1e-4 for gap in gaps):
            distinct.append(candidate)
        if len(distinct) > 32 and not is_regular.any():
            return [], False
    return [system.filled(found) for found in sorted(distinct, key=lambda found: tuple(found.round(6)))], True
