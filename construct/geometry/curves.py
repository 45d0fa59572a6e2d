"""A curve y(x) that is smooth between known breaks, and the area under it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from typing import NamedTuple

import numpy as np

from construct.geometry.vectors import Real

_NODES = 5  # of Gauss's rule, which is exact for straight lines and good to rounding error on short smooth pieces


@dataclass(frozen=True, eq=False)
class Curve:
    """It need not be continuous at a break."""

    height: Callable[[np.ndarray], np.ndarray]
    breaks: np.ndarray  # ascending, from its start to its end, and close enough for it to be gentle between them

    def area(self, start: float, end: float) -> float:
        """Between the curve and the axis; negative if `end` comes before `start`."""
        return float(self.areas([start, end])[0])

    def areas(self, edges: Sequence[float]) -> np.ndarray:
        """The area from each edge to the next."""
        pieces = np.clip(np.searchsorted(self.breaks, edges, side="right") - 1, 0, len(self.breaks) - 2)
        return np.asarray(np.diff(self._running[pieces] + self._areas(self.breaks[pieces], np.array(edges))))

    @cached_property
    def samples(self) -> np.ndarray:
        """Places just either side of each break, and between, so that steps and corners are not missed."""
        return np.asarray(
            (self.breaks[:-1, None] + np.diff(self.breaks)[:, None] * np.array([1e-10, 0.5, 1 - 1e-10])).ravel()
        )

    @cached_property
    def _running(self) -> np.ndarray:
        return np.concatenate([[0.0], np.cumsum(self._areas(self.breaks[:-1], self.breaks[1:]))])

    def _areas(self, starts: np.ndarray, ends: np.ndarray) -> np.ndarray:
        nodes, weights = _gauss_rule()
        half = (ends - starts) / 2
        return np.asarray(half * (self.height(starts[:, None] + half[:, None] * (nodes + 1)) @ weights))


class Level(NamedTuple):
    """A level line. Its height, and the ends of an area under it, may be arrays."""

    height: Real

    def area(self, start: Real, end: Real) -> Real:
        """Between the line and the axis; negative if `end` comes before `start`."""
        return self.height * (end - start)


@cache
def _gauss_rule() -> tuple[np.ndarray, np.ndarray]:
    return np.polynomial.legendre.leggauss(_NODES)
