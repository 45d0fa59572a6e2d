"""The named reasons to doubt a reading, each as a number that is 0 for none and about 1 for much."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from construct.board.steps import Step
from construct.marking.ink.ink import Stroke
from construct.marking.recognition.page import Page
from construct.marking.recognition.poses import ODD_SCALE
from construct.marking.recognition.readings import Drawn, Reading, beyond

_AMPLE_MARGIN = 9.0  # in score, between a reading and a rival
_AMPLE_EVIDENCE = 24.0
_PLAIN_MISS = 2.2  # times the allowance
_ANOTHER_SCALE = 0.022  # as a share
_ALONGSIDE = 1.5  # mm, within which two strokes are one
_SECOND_TRY = 11.0  # mm, within which a spare stroke may be another try at a step
_LONG = 12.0  # mm, for a stroke to be more than lettering
_FIRM = 0.4  # of the usual darkness
_SMALL_DIAGRAM = 70.0  # mm across
_MUCH_DISTORTION = 0.03

# What a person is told when each is the main reason for review. {} stands for the point concerned.
WORDS = {
    "rival outcome": "It is not clear whether {} is right: it can be read either way.",
    "close rival outcome": "It is not clear whether {} is right: it can be read either way.",
    "rival scale": "At a slightly different scale {} would be wrong, and it is not clear which scale is meant.",
    "rival step": "Something is wrong, but it is not clear whether the first mistake is at {}.",
    "weak evidence": "Too little of the construction was made out to be sure of it.",
    "very weak evidence": "Too little of the construction was made out to be sure of it.",
    "near the limit": "{} is too near the limit of careful drawing to be marked from here.",
    "further faults": "It fits this problem too loosely to be marked.",
    "worst strain": "{} is too near the limit of careful drawing to be marked from here.",
    "general strain": "It fits this problem too loosely to be marked.",
    "bare stroke": "Part of the stroke that finds {} cannot be seen.",
    "inferred points": "Nothing shows just where {} is.",
    "inferred pin": "Nothing shows just where {} is.",
    "hidden stroke": "The line that finds {} lies under others, so it cannot be seen whether it was drawn.",
    "hidden step": "The line that finds {} lies under others, so it cannot be seen whether it was drawn.",
    "line runs on": "The line to {} runs on, so it is not clear where it was meant to end.",
    "second try": "There seem to be two tries at {}.",
    "second try from a point": "There seem to be two tries at {}.",
    "spare circle": "There is a circle about {} that the construction does not have.",
    "stray dot": "There is a dot near {} that may be meant for it.",
    "missing panel": "Not all of its diagrams were found, so the fault may be in the reading.",
    "unexplained dots": "Much that is drawn there is not part of the construction.",
    "unexplained ink": "Much that is drawn there is not part of the construction.",
    "odd scale": "Its scale is not a round one, so a wrong length could pass for another scale.",
    "small diagram": "The diagram is too small to be marked from here.",
    "pencil": "It could not be made out surely enough to be marked.",
    "distortion": "The picture may be slanted or stretched, and too little shows by how much; retake it square on, "
    "with the page's edges in view.",
}


class Feature(NamedTuple):
    """How much reason there is for one kind of doubt, and the point that gives most."""

    size: float
    point: str = ""


def features_of(page: Page, readings: Sequence[Reading]) -> dict[str, Feature]:
    """Those of the first of a panel's readings. The rest are its rivals."""
    best = readings[0]
    found = {**_of_rivals(best, readings[1:]), **_of_points(best), **_of_strokes(page, best)}
    places = np.array([each.at for each in best.points.values()])
    weakness = 1 - best.evidence / _AMPLE_EVIDENCE
    return found | {
        "weak evidence": _clipped(weakness),
        "very weak evidence": _clipped(2 * weakness - 1),
        "odd scale": _clipped(best.scale_cost / ODD_SCALE),
        "small diagram": _clipped(1 - abs(places[:, None] - places).max() / _SMALL_DIAGRAM),
        "distortion": _clipped(page.ink.distortion / _MUCH_DISTORTION),
        "pencil": Feature(float(page.ink.error > 0)),  # a vector file's ink is exact
        "stray dot": _worst(dict(_stray_dots(page, best, places))),
        "unexplained dots": _clipped(len(page.ink.dots) / len(best.scheme.points) / 2 - 0.5 if best.faults else 0),
    }


def _clipped(size: float, point: str = "") -> Feature:
    return Feature(float(np.clip(size, 0, 1)), point)


def _worst(sizes: Mapping[str, float]) -> Feature:
    point = max(sizes, key=sizes.__getitem__, default="")
    return _clipped(sizes.get(point, 0.0), point)


def _of_rivals(best: Reading, rivals: Sequence[Reading]) -> dict[str, Feature]:
    def closest(others: Iterator[Reading]) -> Feature:
        rival = next(others, None)
        point = best.first_fault or (rival.first_fault if rival else "")
        return _clipped(1 - (best.score - rival.score) / _AMPLE_MARGIN if rival else 0, point)

    opposed = [each for each in rivals if bool(each.faults) != bool(best.faults)]
    outcome = closest(iter(opposed))
    steps = (each for each in rivals if best.faults and each.faults)
    return {
        "rival outcome": outcome,
        "close rival outcome": _clipped(3 * outcome.size - 2, outcome.point),
        "rival scale": closest(
            each for each in opposed if abs(each.frame.scale / best.frame.scale - 1) > _ANOTHER_SCALE
        ),
        "rival step": closest(each for each in steps if each.called(each.first_fault) != best.called(best.first_fault)),
    }


def _of_points(best: Reading) -> dict[str, Feature]:
    marked = {name: found for name, found in best.points.items() if not found.is_optional}
    sound = {name: found for name, found in marked.items() if not found.is_faulty}
    inferred = [name for name, found in sound.items() if found.is_inferred]
    nearness = 0.0
    if (first := marked.get(best.first_fault)) and not best.slips:
        nearness = (1 - first.bare) / 0.6 if first.absence else (_PLAIN_MISS - first.excess) / (_PLAIN_MISS - 1)
    return {
        "near the limit": _clipped(nearness, best.first_fault),
        "further faults": _clipped((len(best.faults) - 1) / 3),
        "worst strain": _worst({name: (found.strain - 0.4) / 1.2 for name, found in sound.items()}),
        "general strain": _clipped(float(np.mean([found.strain**2 for found in sound.values()] or [0]))),
        "bare stroke": _worst({name: found.bare / 0.5 for name, found in sound.items()}),
        "inferred points": _clipped(3 * len(inferred) / max(len(marked), 1), next(iter(inferred), "")),
        "inferred pin": _worst({name: 1.0 for name in inferred if _is_a_met_pin(best.scheme.construction.named[name])}),
    }


def _is_a_met_pin(step: Step) -> bool:
    return step.role == "pin" and step.operation.startswith("meet")


def _of_strokes(page: Page, best: Reading) -> dict[str, Feature]:
    spare = spare_strokes(page, [best])
    places = np.array([each.at for each in best.points.values()])
    low, high = (complex(pick(places.real), pick(places.imag)) for pick in (np.min, np.max))
    among = sum(each.length * _share_within(each, low - (5 + 5j), high + (5 + 5j)) for each in spare)
    explained = sum(min(each.stroke.length, 200) for each in best.strokes)
    asked = [each for each in best.strokes if each.is_required and not best.points[each.point].is_dotted]
    pairs = [(each, other) for each in asked for other in spare if _is_a_second_try(other, each.stroke)]
    tries = {each.point: other.weight for each, other in pairs}
    forks = {each.point: other.weight for each, other in pairs if _share_along(np.array(each.stroke[:2]), [other], 2)}
    # A pin's eye or a crank circle is part of many a right drawing, so others count only against a fault.
    circles = (
        each for each in spare if each.sweep > np.pi and each.radius > _LONG and not _share_along(places, [each])
    )
    centres = [] if best.scheme.construction.part else [each.centre for each in circles]
    ringed = {
        name: 1.0 for name, found in best.points.items() if any(abs(found.at - at) < _ALONGSIDE for at in centres)
    }
    hidden = [(each, _hidden_share(each, best)) for each in asked if each.stroke.length > _LONG]
    loci = [(each, share) for each, share in hidden if not each.is_measured]  # no later step bears out the last
    return {
        "unexplained ink": _clipped(among / max(explained, 1)),
        "second try": _worst(tries | dict.fromkeys(best.tried_twice, 1.0)),
        "second try from a point": _worst(forks),
        "spare circle": _worst(ringed if best.faults and page.ink.page is not None else {}),
        "hidden stroke": _worst({each.point: share for each, share in sorted(hidden, key=lambda pair: pair[1])}),
        "hidden step": _clipped(3 * last[1] - 2, last[0].point)
        if (last := loci[-1] if loci else None)
        else Feature(0.0),
        "line runs on": _worst({each.point: share for each in asked if (share := _running_on(page, each, best)) > 0}),
    }


def spare_strokes(page: Page, readings: Sequence[Reading]) -> list[Stroke]:
    """The firm, long strokes that are none of the readings' own, and that join no two of their points."""
    table, own = page.strokes, [each.stroke for reading in readings for each in reading.strokes]
    (numbers,) = np.nonzero((table.lengths > _LONG) & (table.weights > _FIRM) & ~table.is_printed)
    places = np.array([found.at for reading in readings for found in reading.points.values()])
    passing = table.passing(places, numbers, _ALONGSIDE)
    spans = (abs(places[:, None] - places)[..., None] * (passing[:, None] & passing)).max(axis=(0, 1), initial=0)
    strokes = (table.strokes[number] for number in numbers[spans < table.lengths[numbers] / 2])
    return [each for each in strokes if _share_along(each.at(np.linspace(0.1, 0.9, 7)), own, reach=10) < 0.6]


def _share_along(places: np.ndarray, strokes: Sequence[Stroke], reach: float = 0.0) -> float:
    """The share of some places that are on any of the strokes, or on a line's next `reach` millimetres."""
    lines = np.array([each[:2] for each in strokes if not each.radius], dtype=complex).reshape(-1, 2)
    arcs = np.array([each[2:4] for each in strokes if each.radius], dtype=complex).reshape(-1, 2)
    runs = lines[:, 1] - lines[:, 0]
    seen = (places[:, None] - lines[:, 0]) * np.exp(-1j * np.angle(runs))
    is_on_a_line = (abs(seen.imag) < _ALONGSIDE) & (seen.real > -reach) & (seen.real < abs(runs) + reach)
    is_on_an_arc = abs(abs(places[:, None] - arcs[:, 0]) - arcs[:, 1].real) < _ALONGSIDE
    return float((is_on_a_line.any(axis=1) | is_on_an_arc.any(axis=1)).mean())


def _share_within(stroke: Stroke, low: complex, high: complex) -> float:
    at = stroke.at(np.linspace(0, 1, 7))
    return float(((at.real > low.real) & (at.real < high.real) & (at.imag > low.imag) & (at.imag < high.imag)).mean())


def _is_a_second_try(spare: Stroke, own: Stroke) -> bool:
    """Whether a spare line runs beside most of one of the reading's own. One that is just abreast is a dimension."""
    if spare.radius or own.length < _LONG:
        return False
    seen = (np.array(spare[:2]) - own.start) * (own.end - own.start).conjugate() / own.length
    if abs(np.sort(seen.real) - [0, own.length]).max() < _ALONGSIDE and np.ptp(seen.imag) < _ALONGSIDE / 2:
        return False
    overlap = np.ptp(np.clip(seen.real, 0, own.length))
    return bool(overlap > 0.7 * max(own.length, 0.6 * spare.length) and _ALONGSIDE < abs(seen.imag).max() < _SECOND_TRY)


def _hidden_share(drawn: Drawn, best: Reading) -> float:
    """From 0 for a line that is a third clear of the reading's other strokes, to 1 for one wholly under them."""
    others = [each.stroke for each in best.strokes if each is not drawn]
    return 3 * _share_along(drawn.stroke.at(np.linspace(0.05, 0.95, 12)), others) - 2


def _running_on(page: Page, drawn: Drawn, best: Reading) -> float:
    """How much ink there is well past the end of a line that is measured off, where no other stroke accounts for it."""
    if not drawn.is_measured:
        return 0.0
    start, end = beyond(np.array(drawn.stroke.start), np.array(drawn.stroke.end))
    explained = _share_along(np.array([start, end]), [each.stroke for each in best.strokes], reach=3)
    return float(page.coverage.along_lines(start, end, 4)) * (1 - explained)


def _stray_dots(page: Page, best: Reading, places: np.ndarray) -> Iterator[tuple[str, float]]:
    dots = page.candidates.at[page.candidates.is_dot]
    dots = dots[abs(dots[:, None] - places).min(axis=1) > 1]
    for name, found in best.points.items():
        if not (found.is_dotted or found.is_optional) and (abs(dots - found.at) < _SECOND_TRY).any():
            yield name, 1.0
