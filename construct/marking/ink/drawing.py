"""What a reader sees in a drawing, knowing nothing of the problem. Millimetres of paper, as x + iy with y up."""

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np


class Outline(NamedTuple):
    """One run of the pen. A straight piece has two points, and a curved one has many."""

    pieces: list[np.ndarray]
    is_fill: bool = False  # it is filled, and has no line round it
    has_hole: bool = False  # it is one of several that make one shape, as in a letter

    @property
    def points(self) -> np.ndarray:
        """All of them, in order."""
        return np.concatenate([self.pieces[0][:1], *(piece[1:] for piece in self.pieces)])


class Endless(NamedTuple):
    """A construction line, or with `is_ray` half of one."""

    through: complex
    direction: complex
    is_ray: bool = False


class Letters(NamedTuple):
    """A run of text on one line. Its width is a guess, since the font is not known."""

    text: str
    start: complex  # of its baseline
    along: complex  # a unit vector
    height: float  # of a capital
    width: float

    @classmethod
    def anchored(cls, text: str, anchor: complex, along: complex, height: float, shares: complex = 0j) -> "Letters":
        """`shares` says where the anchor is in its box: 0 at the bottom left, and 1 + 1j at the top right."""
        width = height * sum(0.42 if letter in " .,:;'′1iljI" else 0.92 for letter in text)
        return cls(text, anchor - along * complex(shares.real * width, shares.imag * height), along, height, width)


@dataclass
class Drawing:
    """Everything that is to be seen in a file."""

    outlines: list[Outline] = field(default_factory=list)
    endless: list[Endless] = field(default_factory=list)
    dots: list[complex] = field(default_factory=list)
    letters: list[Letters] = field(default_factory=list)
    named: list[tuple[str, complex]] = field(default_factory=list)  # dots that carry their own names
    scales: dict[str, float] = field(default_factory=dict)  # by panel, where the file records them
    unit: str = ""  # what the file says its numbers are in, where such a claim is often wrong
    is_model: bool = False  # it may be at full size, whatever scale it is to be plotted at

    def scaled(self, factor: float) -> "Drawing":
        """The same, so many times as large."""
        return Drawing(
            [outline._replace(pieces=[factor * piece for piece in outline.pieces]) for outline in self.outlines],
            [line._replace(through=factor * line.through) for line in self.endless],
            [factor * dot for dot in self.dots],
            [
                Letters(run.text, factor * run.start, run.along, factor * run.height, factor * run.width)
                for run in self.letters
            ],
            [(name, factor * place) for name, place in self.named],
            {panel: scale / factor for panel, scale in self.scales.items()},
            self.unit,
            self.is_model,
        )

    def vertices(self) -> np.ndarray:
        """Its dots and the ends of its pieces, which show where it lies."""
        ends = [piece[index] for outline in self.outlines for piece in outline.pieces for index in (0, -1)]
        places = np.array([*self.dots, *ends, *(line.through for line in self.endless)], dtype=complex)
        return np.asarray(places[np.isfinite(places)])
