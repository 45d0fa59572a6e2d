"""The ways that a panel may lie on the paper, judged by its lines' directions and lengths alone.

Where those lines are does not count, so a mistake early in the drawing spoils only its own line.
"""

from typing import Any, NamedTuple

import numpy as np

from construct.figure.scales import ROUND, round_numbers
from construct.marking.align import LEADS
from construct.marking.matching.field import Field
from construct.marking.matching.script import Script

_SPANS = (22.0, 620.0)  # mm across a panel
_MOST = 36
_UNUSUAL_SCALE, ANY_SCALE, _AS_PRINTED = 1.0, 6.0, 2.0  # logarithms of the odds against, or for
_LESS_USUAL = 0.45  # against any scale but those of 1, 2 and 5
_ASKEW = 2.0  # against a drawing that is not square to its paper
_MIRRORED, _NEARLY_ROUND = 1.2, 5.5
_MOST_SHRUNK = 0.12  # by a printer that fits a page to its margins
_FINE = 1.009  # between the scales tried, where they need not be round


class Placings(NamedTuple):
    """Arrays with an entry for each. A place z of the panel is at unit × z on the paper, or unit × z̄ if mirrored."""

    units: np.ndarray
    is_mirrored: np.ndarray
    prior: np.ndarray  # the logarithm of its odds
    promise: np.ndarray  # how well its lines are found, which only guides the search

    def laid(self, placing: np.ndarray, runs: Any) -> np.ndarray:
        """Vectors of the panel, on the paper."""
        return np.asarray(self.units[placing] * np.where(self.is_mirrored[placing], np.conjugate(runs), runs))


class Expectation(NamedTuple):
    """What is known of how a panel lies, before looking."""

    scale: float = 0.0  # as stated, if it is
    turn: complex = 0j  # on the paper, if the rest of the sheet shows it
    is_mirrored: bool = False
    origin: complex | None = None  # of the panel, on a worksheet
    any_scale: bool = False
    is_true: bool = False  # an earlier panel has shown that the paper's millimetres are right
    is_measured: bool = False  # the paper's edges show how much its printer shrank it
    may_be_across: bool = False  # it is as right a quarter turn from `turn`
    is_square: bool = False  # to its paper, at a round scale: all such are tried, however little they promise


def placings(field: Field, script: Script, exact: np.ndarray, expected: Expectation) -> Placings:
    """The most promising. `exact` is where the student's earlier panels put its points."""
    runs = np.array(
        [
            _telling([exact[index] - exact[anchor] for anchor in need.anchors], script.usual)
            for index, move in enumerate(script.moves)
            for need in move.needs
            if need.anchors and (need.is_required or not move.loci)
        ],
        dtype=complex,
    )
    span = float(abs(exact[:, None] - exact).max())
    runs = runs[abs(runs) > 0.02 * span]
    if not len(runs) or not len(field.places):
        return Placings(*(np.zeros(0, kind) for kind in (complex, bool, float, float)))
    scales, odds = _scales(span, expected, field.page)
    found = []
    for is_mirrored in (expected.is_mirrored,) if expected.turn else script.scheme.mirrorings:
        own = runs.conjugate() if is_mirrored else runs
        turns, liking = _turns(field, own, expected, is_mirrored)
        units, prior = (turns[:, None] / scales).ravel(), (liking[:, None] + odds).ravel()
        prior = prior - _MIRRORED * (is_mirrored and not expected.turn)
        laid = units[:, None] * own
        # A line of the wrong length may still have the right direction.
        credit = np.maximum(field.credit(laid), 0.45 * field.has_way(turns[:, None] * own).repeat(len(scales), axis=0))
        promise = (np.minimum(abs(laid), 150) ** 0.6 * (credit - 0.33)).sum(axis=1) / 3
        found.append((units, np.full(len(units), is_mirrored), prior, promise))
    units, mirrors, prior, promise = (np.concatenate(part) for part in zip(*found, strict=True))
    if expected.is_square:
        (order,) = np.nonzero(prior + _MIRRORED * mirrors > -0.5)
        order = order[np.argsort(-promise[order], kind="stable")[: 60 * _MOST]]
        kinds = np.round(np.log(units[order]) * 60) + 1e4 * mirrors[order]
        order = order[np.sort(np.unique(kinds, return_index=True)[1])][: 5 * _MOST]
        return Placings(units[order], mirrors[order], prior[order], np.zeros(len(order)))
    order = np.argsort(-(promise + prior), kind="stable")[: 12 * _MOST]
    is_alike = (abs(np.log(units[order, None] / units[order])) < 0.02) & (mirrors[order, None] == mirrors[order])
    order = order[np.tril(is_alike, -1).sum(axis=1) < (4 if expected.any_scale else 2)][:_MOST]
    order = np.union1d(order, np.nonzero(prior >= _AS_PRINTED - 0.5 * bool(expected.scale))[0])
    return Placings(units[order], mirrors[order], prior[order], promise[order] - promise.max(initial=-np.inf))


def are_usual(scales: np.ndarray, stated: float) -> np.ndarray:
    """Whether each is the scale that was stated, or else a round one. Any length is right at some other."""
    leads = scales / 10 ** np.floor(np.log10(scales))
    gaps = np.log(scales[:, None] / stated) if stated else np.log(leads[:, None] / [*ROUND, 10])
    return np.asarray(abs(gaps).min(axis=1) < 0.012)


def _telling(runs: list[complex], scale: float) -> complex:
    """The shortest that is long enough to show its direction, since an earlier mistake is least likely to alter it."""
    return min(runs, key=lambda run: abs(run) if abs(run) > 20 * scale else 1e4 * scale - abs(run))


def _scales(span: float, expected: Expectation, page: complex | None) -> tuple[np.ndarray, np.ndarray]:
    least, most = span / (abs(page) if page else _SPANS[1]), span / _SPANS[0]
    if expected.any_scale and expected.scale and expected.is_true:  # a small change of scale is then a wrong length
        scales = np.array(round_numbers(least, most, ROUND))
        return scales, np.full(len(scales), -ANY_SCALE - 2.5)
    if expected.any_scale:
        scales = least * _FINE ** np.arange(np.log(most / least) / np.log(_FINE))
        if expected.scale and expected.is_measured:
            scales = scales[abs(np.log(scales / expected.scale)) > _MOST_SHRUNK]
        gaps = abs(np.log(scales[:, None] / np.array(round_numbers(least, most, ROUND)))).min(axis=1, initial=1)
        # No one chooses a scale that just misses a round one.
        return scales, -ANY_SCALE - np.where(expected.scale, 2.5, _NEARLY_ROUND * (gaps < 0.08))
    if expected.scale:
        return np.array([expected.scale]), np.zeros(1)
    usual, scales = round_numbers(least, most, ROUND), np.array(round_numbers(least, most, LEADS))
    commonest = round_numbers(least, most, (1, 2, 5))
    odds = -_UNUSUAL_SCALE * ~np.isin(scales, usual) - _LESS_USUAL * ~np.isin(scales, commonest)
    return scales, odds - 1.5 * (span / scales < 32)


def _turns(field: Field, runs: np.ndarray, expected: Expectation, is_mirrored: bool) -> tuple[np.ndarray, np.ndarray]:
    if expected.turn:
        return expected.turn * np.exp(1j * np.radians([0, -0.5, 0.5])), np.array([_AS_PRINTED, 1.6, 1.6])
    leading = np.concatenate([runs[:2], runs[np.argsort(-abs(runs), kind="stable")[:3]], [1, 1j] * expected.is_square])
    ways = field.ways[~field.is_arc & (field.lengths > 12)][:45]
    degrees = np.degrees(np.angle(ways[:, None] / leading)).ravel()
    degrees = degrees[np.sort(np.unique(np.round(degrees % 180 / 0.3), return_index=True)[1])]
    turns = np.exp(1j * np.radians(np.concatenate([degrees, degrees + 180])))
    liking = np.where((turns**4).real > np.cos(np.radians(4 * 4)), 0.0, -_ASKEW)
    if expected.origin is not None and not is_mirrored:
        return np.append(turns, 1), np.append(liking, _AS_PRINTED)
    return turns, liking
