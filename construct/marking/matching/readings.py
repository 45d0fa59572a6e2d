"""One account of a panel's strokes, with its first fault if it has one."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from construct.marking.attempt import Frame
from construct.marking.matching.placings import are_usual
from construct.marking.matching.script import Script
from construct.marking.matching.search import MISPLACED, PLAINLY

THIN = 12.0  # a score that part of some other figure might reach by chance
_ONE_POINT = 1.5  # mm


class Doubt(NamedTuple):
    """Why a person should look at a sheet, and where on the paper if it is about one point."""

    words: str
    place: complex | None = None
    point: str = ""


@dataclass(frozen=True)
class Reading:
    """One account of a panel's strokes."""

    script: Script
    frame: Frame
    exact: np.ndarray  # where the student's earlier panels put its points
    points: dict[str, complex]  # on the paper
    misses: np.ndarray  # for each, in mm from where the student's earlier points put it
    order: tuple[int, ...]
    score: float
    owners: np.ndarray  # for each stroke, the run that it is taken for, or −1
    unseen: frozenset[str]
    faults: int
    first: str  # the point with the first fault, if there is one
    kind: int
    need: int
    excess: float
    spoilt: int
    slip: str = ""  # the words of the known slip that it follows
    is_at_any_scale: bool = False

    @property
    def strokes(self) -> np.ndarray:
        """Whether it accounts for each."""
        return self.owners >= 0

    @property
    def is_sound(self) -> bool:
        return not self.faults

    @property
    def evidence(self) -> float:
        """For its being an attempt at all, which one fault tells less against."""
        return self.score + (0 if self.is_sound else 3.0 if self.slip else 6.0)

    @property
    def is_marginal(self) -> bool:
        """Whether its only fault is a miss that might be in the reading."""
        return self.faults == 1 and self.kind == MISPLACED and self.excess < PLAINLY

    @property
    def is_at_a_round_scale(self) -> bool:
        return bool(are_usual(np.array([self.frame.scale]), 0.0).all())

    @property
    def has_unseen_meeting(self) -> bool:
        """Whether two loci are taken to meet where no strokes were found to."""
        return any(move.loci == 2 and move.name in self.unseen for move in self.script.moves)

    def is_at_the_places_of(self, other: "Reading") -> bool:
        """Whether it is the same drawing, however it is lettered."""
        own, others = (np.array([*each.points.values()]) for each in (self, other))
        gaps = abs(own[:, None] - others)
        return bool(max(gaps[0, 0], gaps.min(axis=0).max(), gaps.min(axis=1).max()) < _ONE_POINT)

    def lettered(self, name: str) -> str:
        """The name that a corner has with the sides in the problem's order; any other point's own."""
        corners = self.script.names[1 : self.script.sides + 1]
        return corners[self.order[corners.index(name)]] if name in corners else name

    def called(self, name: str) -> str:
        """A point, in a sentence. A polygon's corner takes the letter of the side that leads to it."""
        name = self.lettered(name)
        return (name and self.script.construction.named[name].label) or "a corner"

    def doubt(self, words: str, *names: str) -> Doubt:
        """About the first of these points. They are called by name where the words have {}."""
        return Doubt(words.format(*map(self.called, names)), self.points.get(names[0]), names[0])
