"""A page's ink, indexed for the search, with what is known beforehand of the drawing on it."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from construct.marking.attempt import Frame
from construct.marking.ink.ink import Ink, Trace
from construct.marking.recognition.candidates import Candidates, StrokeTable
from construct.marking.recognition.coverage import Coverage
from construct.marking.recognition.votes import Votes


@dataclass(frozen=True)
class Setting:
    """What is known of a drawing before it is read."""

    scales: Mapping[str, float] = field(default_factory=dict)  # by panel: those that it should be drawn to
    origins: Mapping[str, complex] = field(default_factory=dict)  # of a worksheet's panels, which are all it asks for
    shrink: float | None = 1.0  # of a worksheet by its printer; None if that could not be measured
    panels: Collection[str] = ()  # the only ones that are asked for, if the problem's own figure leaves some out
    clicks: Mapping[str, complex] = field(default_factory=dict)  # where a person says that some points are


@dataclass(frozen=True)
class Page:
    """All the search's ways of looking at one page."""

    ink: Ink
    setting: Setting
    strokes: StrokeTable
    candidates: Candidates
    coverage: Coverage
    votes: Votes

    @classmethod
    def of(cls, ink: Ink, setting: Setting) -> "Page":
        """Indexed once, for every reading that is tried."""
        candidates = Candidates(ink, strokes := StrokeTable(ink.strokes), setting.clicks)
        return cls(ink, setting, strokes, candidates, Coverage(ink), Votes(strokes, candidates))

    def without(self, used: Trace) -> "Page":
        """With the ink that one diagram has taken no longer counted for any other."""
        return replace(self, coverage=self.coverage.without(used))


class Earlier(NamedTuple):
    """What the panels that are already read have settled."""

    points: Mapping[str, complex] = {}  # as the student drew them, each in its own panel's unit
    scales: Mapping[str, float] = {}
    frame: Frame | None = None  # of one that shows which way up the others are
    may_be_across: bool = False  # the next is as right a quarter turn from that
