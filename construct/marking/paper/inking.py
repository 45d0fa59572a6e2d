"""Whether the paper is inked or bare along a path. It settles what the strokes leave open in a crowd."""

from collections.abc import Sequence

import numpy as np

from construct.marking.matching.field import Stroke
from construct.marking.paper.layout import opencv
from construct.marking.paper.ridges import Ridges
from construct.marking.paper.straighten import PIXELS_PER_MM

_ANY_INK, _ABOVE_NOISE = 0.12, 3.0  # of the usual darkness, and of the paper's own roughness
_LONGEST_GAP, _GAPPY = 2.2, 0.22  # mm of a pale stroke that may be missed at once, and the share of it in all
_OFF_CENTRE, _ON_A_RING = np.linspace(-0.9, 0.9, 7), 0.25  # mm
_ASLANT, _SECTORS = 0.35, 36  # a sine, and the parts that a ring is counted in
_LANES = np.array([-1, 0, 1])


class Inking:
    """Places are in millimetres. Print may hide a stroke, so it is neither ink nor bare paper."""

    def __init__(self, ridges: Ridges, strokes: Sequence[Stroke]) -> None:
        """The drawing's own long strokes are the measure of its darkness."""
        cv2, along, self.ridges = opencv(), np.linspace(0.1, 0.9, 20), ridges
        darkness = [
            np.median(ridges.ink_at(each.at(along))) for each in strokes if each.length > 20 and not each.is_faint
        ]
        paper = ridges.ink[3::7, 3::7]
        roughness = 1.48 * np.median(abs(paper - np.median(paper)))
        is_inked = ridges.ink > max(_ANY_INK * np.median(darkness or [1.0]), _ABOVE_NOISE * roughness)
        self._inked = is_inked & ~ridges.is_text
        disc = cv2.getStructuringElement(cv2.MORPH_ELLIPSE, (2 * PIXELS_PER_MM - 1,) * 2)
        self._near_ink = (cv2.dilate(is_inked.astype(np.uint8), disc) > 0) | ridges.is_text

    def are_drawn(self, paths: np.ndarray, play: float) -> np.ndarray:
        """For each row of places, whether ink runs all along it, once each end is moved aside by up to `play`."""
        found, ways = np.zeros(len(paths), bool), np.gradient(paths, axis=1)
        count = paths.shape[1]
        longest = np.maximum(_LONGEST_GAP / np.maximum(abs(ways[:, 0]), 1e-3), 0.06 * count)
        (rows,) = np.nonzero((~self._near_ink.take(self.ridges.cells(paths))).sum(axis=1) <= 0.15 * count)
        shares, steps = np.linspace(0, 1, count), np.arange(count)
        lanes = play * (_LANES[:, None, None] * shares + _LANES[:, None] * (1 - shares)).reshape(-1, len(shares))
        lanes = np.concatenate([lanes, lanes[[0, -1]] / 2])
        places = paths[rows, None] + np.exp(1j * np.angle(1j * ways[rows, None])) * lanes
        is_inked = self._inked.take(self.ridges.cells(places))
        gaps = (steps - np.maximum.accumulate(np.where(is_inked, steps, -1), axis=2)).max(axis=2, initial=0)
        found[rows] = ((gaps <= longest[rows, None]) & (is_inked.mean(axis=2) >= 1 - _GAPPY)).any(axis=1)
        return found

    def ring_about(self, centre: complex, least: float, most: float) -> float:
        """The greatest share of any small circle, between those radii, that ink runs along."""
        is_near = abs(self.ridges.at - centre) < most + 2
        outwards = self.ridges.at[is_near] - centre - (_OFF_CENTRE[:, None] + 1j * _OFF_CENTRE).reshape(-1, 1)
        is_along = abs((self.ridges.ways[is_near] * outwards.conjugate()).real) < _ASLANT * abs(outwards)
        sectors = np.floor(np.angle(outwards) / (2 * np.pi) * _SECTORS).astype(int) % _SECTORS
        radii = np.arange(least, most, 0.15)
        radius, middle, point = np.nonzero(is_along & (abs(abs(outwards) - radii[:, None, None]) < _ON_A_RING))
        is_inked = np.zeros((len(radii), len(outwards), _SECTORS), bool)
        is_inked[radius, middle, sectors[middle, point]] = True
        return float(is_inked.mean(axis=2).max(initial=0))

    def weights_along(self, row: np.ndarray) -> np.ndarray:
        """How much ink a line has across it, at each of some places in a row."""
        across = 1j * np.exp(1j * np.angle(row[-1] - row[0])) * np.linspace(-0.9, 0.9, 13)
        return np.asarray(self.ridges.ink_at(row[:, None] + across).sum(axis=1))

    def bare(self, path: np.ndarray, known: Sequence[Stroke]) -> float:
        """How much of a path is clear paper. None is, if some stroke other than the known ones may run beside it."""
        if self.share_along(path, known, 2.0) > 0.3:
            return 0.0
        return float(abs(np.gradient(path))[~self._near_ink.take(self.ridges.cells(path))].sum())

    def share_along(self, path: np.ndarray, known: Sequence[Stroke], reach: float) -> float:
        """Of the part of a path that is clear of the known strokes, how much has ink running its way within `reach`."""
        ridges, steps = self.ridges, np.gradient(path)
        ways, offsets = steps / abs(steps), np.arange(-reach, reach + 0.01, 1 / PIXELS_PER_MM)
        found = ridges.numbers(path[:, None] + 1j * ways[:, None] * offsets)
        is_along = (found >= 0) & (abs((ridges.ways[found] * ways[:, None].conjugate()).imag) < 0.2)
        at, is_hidden = ridges.at[found], np.zeros(len(path), bool)
        for stroke in known:
            is_along &= _aside(at, stroke) > 0.45
            is_hidden |= _aside(path, stroke) < 1.0
        return float(is_along.any(axis=1)[~is_hidden].sum() / max((~is_hidden).sum(), 1))


def _aside(places: np.ndarray, stroke: Stroke) -> np.ndarray:
    if stroke.radius:
        return np.asarray(abs(abs(places - stroke.centre) - stroke.radius))
    seen = (places - stroke.start) * (stroke.end - stroke.start).conjugate() / stroke.length
    return np.asarray(abs(seen - np.clip(seen.real, 0, stroke.length)))
