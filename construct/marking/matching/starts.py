"""Where a panel's first point may be: at a place that the strokes show, or back along a line from a later one."""

from typing import NamedTuple

import numpy as np

from construct.marking.matching.evidence import ON_TRUST, SHORTEST
from construct.marking.matching.field import OVERSHOOT, Field
from construct.marking.matching.placings import Expectation, Placings, are_usual
from construct.marking.matching.script import Script

_CRANK_CIRCLE = 3.0  # the logarithm of the odds that it gives
_ON_THE_DOT, _PIVOT_ON_THE_DOT = 1.5, 4.0  # a small polygon may start there by chance, but hardly a whole mechanism
_AS_SEEN = 0.8  # mm from a place, which will then do instead
_IN_LINE = 0.2  # as a sine
_STARTS, _ALL_STARTS = 40, 1200  # places tried: for each placing, or if those are few, in all


class Starts(NamedTuple):
    """Arrays with a row for each."""

    placing: np.ndarray
    at: np.ndarray
    score: np.ndarray
    hope: np.ndarray  # of what is still to come
    leads: np.ndarray  # a column for each move: how many lines start out towards it
    is_inferred: np.ndarray


class Panel(NamedTuple):
    """One that is sought in a drawing."""

    script: Script
    exact: np.ndarray  # where the student's earlier panels put its points
    expected: Expectation
    placings: Placings


def starts_of(field: Field, panel: Panel, is_taken: np.ndarray) -> Starts:
    """`is_taken` says which strokes are an earlier panel's."""
    is_straight = _runs_through_the_start(panel)
    joined = panel.script.joined_to_the_start if is_straight or not panel.expected.any_scale else ()
    inferred = (_behind(field, panel, later, is_taken, is_straight=is_straight) for later in joined)
    return Starts(*map(np.concatenate, zip(_seen(field, panel), *inferred, strict=True)))


def leads_from(field: Field, panel: Panel, index: int, placing: np.ndarray, place: np.ndarray) -> np.ndarray:
    """For each place of a move's point, and each later move, how many lines start out from the one to the other."""
    leads = np.zeros((len(place), len(panel.script.moves)), np.int8)
    for way, later in panel.script.moves[index].ahead.items():
        leads[:, later] += (place >= 0) & field.has_line(place, panel.placings.laid(placing, way))
    return leads


def _seen(field: Field, panel: Panel) -> Starts:
    script, exact, expected, placings = panel
    placing, place = (part.ravel() for part in np.indices((len(placings.units), len(field.places))))
    ways = [*script.moves[0].ahead, *np.diff(exact[: script.sides + 1])]
    seen = sum((field.has_line(place, placings.laid(placing, way)) for way in ways), np.zeros(len(place)))
    score = placings.prior[placing] - field.oddness[place]
    if expected.origin is not None:
        printed = expected.origin + exact[0] * abs(placings.units[placing])
        score += (_PIVOT_ON_THE_DOT if script.is_a_chain else _ON_THE_DOT) * (abs(field.places[place] - printed) < 1.2)
    if script.is_a_chain:
        score += _CRANK_CIRCLE * field.has_circle(field.places[place], abs(placings.laid(placing, exact[1] - exact[0])))
    hope = placings.promise[placing] / 2 + 2 * np.minimum(seen, 1 if script.sides else 3)
    merit = (score + hope).reshape(-1, max(1, len(field.places)))
    most = max(_STARTS, _ALL_STARTS // max(1, len(merit)))
    best = np.argsort(-merit, axis=1, kind="stable")[:, :most] + merit.shape[1] * np.arange(len(merit))[:, None]
    kept = best.ravel()
    if script.is_a_chain and not expected.any_scale:  # near a dead centre, every place in the crowd has such lines
        kept = np.union1d(kept, np.argsort(-merit.ravel(), kind="stable")[: _ALL_STARTS // 2])
    leads = leads_from(field, panel, 0, placing[kept], place[kept])
    return Starts(placing[kept], field.places[place[kept]], score[kept], hope[kept], leads, np.zeros(len(kept), bool))


def _behind(field: Field, panel: Panel, later: int, is_taken: np.ndarray, *, is_straight: bool) -> Starts:
    """Where the line from a later point has come its right length, and nothing crosses it."""
    script, exact, expected, placings = panel
    (lines,) = np.nonzero(~field.is_arc & ~field.is_faint & ~field.is_printed & ~is_taken)
    runs = placings.laid(np.arange(len(placings.units)), exact[later] - exact[0])
    spare, most_spare = field.lengths[lines] - abs(runs)[:, None], np.inf if is_straight else OVERSHOOT
    is_along = abs(np.sin(np.angle(runs[:, None] / field.ways[lines]))) < 0.06 + 0.8 / field.lengths[lines]
    is_along &= are_usual(1 / abs(placings.units), expected.scale)[:, None] | is_straight
    placing, line = np.nonzero(is_along & (spare > -2) & (spare < 2 * most_spare) & (abs(runs)[:, None] > SHORTEST))
    pair, place = np.nonzero(field.passing[:, lines[line]].T & field.is_likely)
    placing, line = placing[pair], lines[line[pair]]
    way = field.ways[line] * np.sign((runs[placing] / field.ways[line]).real)
    at = field.places[place] - way * abs(runs[placing])
    beyond = field.offsets(at, line)[1]
    is_seen = abs(at[:, None] - field.places[field.is_likely]).min(axis=1, initial=np.inf) < _AS_SEEN
    (kept,) = np.nonzero((beyond < 1) & (beyond > -most_spare) & ~is_seen)
    score, hope = placings.prior[placing] - ON_TRUST, placings.promise[placing] / 2
    merit = score + hope - field.oddness[place]
    kept = kept[np.argsort(-merit[kept], kind="stable")[: _STARTS * (4 if is_straight else 1)]]
    leads = np.zeros((len(kept), len(script.moves)), np.int8)
    leads[:, later] = 2  # its line, and the place at the other end
    return Starts(placing[kept], at[kept], score[kept], hope[kept] + 4, leads, np.ones(len(kept), bool))


def _runs_through_the_start(panel: Panel) -> bool:
    """Whether its lines go on from one another, so that no stroke need end there."""
    runs = panel.exact[panel.script.joined_to_the_start] - panel.exact[0]
    turns = np.exp(1j * np.angle(runs[:, None] * runs.conjugate()))
    is_straight = (turns.real < 0).any() and abs(turns.imag).max() < _IN_LINE
    return bool(is_straight and (panel.expected.turn or panel.script.is_a_chain))
