"""The lettering that may name points. Whether a letter does name one is for the geometry to say."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from construct.marking.attempt import point_key
from construct.marking.ink.drawing import Drawing, Letters

_NAME = re.compile(r"[^\W\d_]\d{0,3}'{0,3}")
_AFTER_A_LETTER = re.compile(r"[\d'′″’₀-₉]+")


class Label(NamedTuple):
    """A name, and the box that it stands in. A dot's own name has a box of no size."""

    key: str
    centre: complex
    half: complex = 0j
    along: complex = 1 + 0j

    @property
    def reach(self) -> float:
        """How far from its box the point may be."""
        return max(9.0, 4.5 * self.half.imag) if self.half else 0.05

    def gaps(self, places: np.ndarray) -> np.ndarray:
        """From its box to each place."""
        seen = (places - self.centre) / self.along
        return np.asarray(
            np.hypot(np.maximum(abs(seen.real) - self.half.real, 0), np.maximum(abs(seen.imag) - self.half.imag, 0))
        )


def labels_in(drawing: Drawing) -> list[Label]:
    """Each dot's own name, and each word that may be a point's. Keys are in lower case, since students vary that."""
    named = (Label(point_key(name).casefold(), place) for name, place in drawing.named)
    return [*named, *(label for run in _joined(drawing.letters) for label in _words(run))]


def _joined(runs: Sequence[Letters]) -> Iterator[Letters]:
    """With each subscript or prime that was set by itself put back on its letter."""
    is_tail = [bool(_AFTER_A_LETTER.fullmatch(run.text.strip())) for run in runs]
    tails = [run for run, tail in zip(runs, is_tail, strict=True) if tail]
    starts = np.array([tail.start for tail in tails], dtype=complex)
    for run in (run for run, tail in zip(runs, is_tail, strict=True) if not tail and run.height > 0):
        seen = ((starts - run.start) / run.along - run.width) / run.height
        beside = np.flatnonzero((abs(seen.real) < 0.6) & (abs(seen.imag) < 0.9) & (len(run.text) <= 12)).tolist()
        ending = [tails[index] for index in sorted(beside, key=lambda index: seen[index].real)[:2]]
        yield run._replace(
            text=run.text.rstrip() + "".join(tail.text.strip() for tail in ending) if ending else run.text,
            width=run.width + sum(tail.width for tail in ending),
        )


def _words(run: Letters) -> Iterator[Label]:
    """Names that are parted by commas share a box, and those that stand well apart have their own."""
    each = run.width / max(1, len(run.text))
    for match in re.finditer(r"\S+(?: \S+)*", run.text):
        words = [key for word in re.split(r"[\s,;=≡&/()]+", match[0]) if (key := point_key(word.rstrip(".")))]
        if all(_NAME.fullmatch(word) for word in words):
            half = complex(each * len(match[0]), run.height) / 2
            centre = run.start + run.along * (each * match.start() + half)
            yield from (Label(word.casefold(), centre, half, run.along) for word in words)
