"""Strokes that no step accounts for, but which look like another try at one. A sheet that has one is not passed."""

from collections.abc import Iterator
from itertools import permutations

import numpy as np

from construct.geometry.shapes import Circle, Line
from construct.marking.matching.field import ON, OVERSHOOT, Field
from construct.marking.matching.readings import Reading
from construct.marking.matching.script import Move, Need, miss
from construct.marking.matching.search import MISPLACED, PLAINLY

_NEAREST, _FURTHEST = 3.2, 45.0  # mm from a point, for another place to be a rival
_NEAREST_ASLANT = 2.3  # mm, on a line that is ruled from the same point: it is no mere going over
_PARALLEL, _ACROSS = 0.045, 0.35  # as sines
_SHORTEST, _SMALLEST_CIRCLE = 9.0, 7.0  # mm
_WIDER, _LETTER = 1.6, 2.6  # mm in radius: more than care would add to a ring, and more than any letter has
_MOST_BY_CHANCE = 0.58  # of a ring, that letters round a point may make
_FIRM, _DARK = 0.45, 0.7  # of the usual darkness


def tried_twice(drawing: Field, reading: Reading, is_used: np.ndarray) -> Iterator[str]:
    """The points that a spare stroke would put elsewhere."""
    is_spare = ~is_used & (drawing.weights > _FIRM) & ~drawing.is_printed & (drawing.lengths > _SHORTEST)
    is_gone_over = drawing.passes(drawing.samples.ravel())[:, is_used].any(axis=1).reshape(drawing.samples.shape)
    is_spare &= (is_gone_over.mean(axis=1) < 0.6) & ~_are_other_pieces(drawing, reading)
    scheme = reading.script.scheme
    unasked = [scheme.values[name] for name in scheme.points_in(reading.script.panel) if name not in reading.points]
    places = reading.frame.to_paper(np.array(unasked, dtype=complex))
    places = places[abs(places[:, None] - np.array([*reading.points.values()])).min(axis=1) > _NEAREST]
    is_spare &= ~drawing.passes(np.asarray(places)).any(axis=0)
    for move in reading.script.moves:
        if move.loci == 2 and move.start < 0 and not move.is_optional:
            pairs = (pair for pair in (move.needs[:2], move.needs[1::-1]) if not pair[0].is_given)
            for need, crossed in pairs:
                rivals = _rivals(drawing, reading, move, need, crossed) & is_spare
                if own := _own_weight(drawing, reading, move, need):
                    rivals &= not _is_built_on(drawing, reading, move, crossed)
                    rivals &= _are_in_earnest(drawing, reading, move, need) & (drawing.weights > min(own / 2, _DARK))
                if rivals.any() or _is_ringed(drawing, reading, move, need):
                    yield move.name
                    break


def nearly_joined(drawing: Field, reading: Reading, is_used: np.ndarray) -> Iterator[str]:
    """The points that a spare line from another one just misses, where the line that joins the two is not drawn."""
    names, places = list(reading.points), np.array([*reading.points.values()])
    is_spare = ~is_used & ~drawing.is_arc & ~drawing.is_printed & (drawing.weights > _DARK) & (drawing.lengths > 30)
    for stroke in np.nonzero(is_spare)[0]:
        across = drawing.offsets(places, np.full(len(places), stroke))[0]
        for here, there in permutations((drawing.starts[stroke], drawing.ends[stroke])):
            (starts,) = np.nonzero((across < ON) & (abs(places - here) < OVERSHOOT))
            end = int(abs(places - there).argmin())
            is_near = abs(places[end] - there) < OVERSHOOT + 5 and across[abs(places - there) < 13].min() > 1.4
            is_joined = drawing.passes(places[[*starts[:1], end]]).all(axis=0) & (drawing.weights > _FIRM)
            is_wanted = any(reading.script.are_on_a_line(start, end) for start in starts.tolist())
            if is_wanted and is_near and not is_joined.any():
                yield names[end]


def overlooks_its_chord(drawing: Field, reading: Reading) -> bool:
    """Whether a chord is blamed for being out of place, though a firm line does join its ends."""
    if reading.kind != MISPLACED:
        return False
    move = reading.script.moves[reading.script.names.index(reading.first)]
    if move.start >= 0 or move.loci < 2 or not (need := move.needs[reading.need]).is_a_chord:
        return False
    ends = np.array([*reading.points.values()])[list(need.anchors)]
    is_joining = drawing.passes(ends).all(axis=0) & ~drawing.is_arc & (drawing.weights > _FIRM)
    is_joining &= ~drawing.passes(np.array([reading.points[reading.first]]))[0] & ~drawing.is_rubbed_out
    return bool(abs(ends[1] - ends[0]) > 2 * _SHORTEST and is_joining.any() and reading.excess > PLAINLY)


def _are_other_pieces(drawing: Field, reading: Reading) -> np.ndarray:
    """For each stroke, whether it joins two points on one of the reading's own lines, which was traced in pieces."""
    places = np.array([*reading.points.values()])
    found, passing = np.zeros(len(drawing.strokes), bool), drawing.passes(places) & ~drawing.is_arc
    for index, move in enumerate(reading.script.moves):
        for need in (need for need in move.needs if not need.is_circle and (reading.owners == need.run).any()):
            far = [anchor for anchor in need.anchors if abs(places[anchor] - places[index]) > _SHORTEST]
            found |= passing[index] & passing[far].any(axis=0)
    return found


def _is_ringed(drawing: Field, reading: Reading, move: Move, need: Need) -> bool:
    """Whether a circle is drawn where the right one is too small to be. Among lettering, it may not be traced."""
    own = _locus(reading, need, reading.points[move.name])
    if drawing.picture is None or not isinstance(own, Circle) or own.radius > _NEAREST:
        return False
    return drawing.picture.ring_about(own.centre, max(own.radius + _WIDER, _LETTER), _SHORTEST) > _MOST_BY_CHANCE


def _own_weight(drawing: Field, reading: Reading, move: Move, need: Need) -> float:
    """That of a firm stroke through the point which serves no other step; 0 if there is none."""
    is_own = (reading.owners == need.run) & ~drawing.is_faint & (drawing.is_arc == need.is_circle)
    return float(drawing.weights[is_own & drawing.passes(np.array([reading.points[move.name]]))[0]].max(initial=0))


def _is_built_on(drawing: Field, reading: Reading, move: Move, crossed: Need) -> bool:
    """Whether a later line is ruled from the point, across the locus on which a second try would have moved it."""
    index, place = reading.script.names.index(move.name), reading.points[move.name]
    runs = {need.run for later in reading.script.moves for need in later.needs if index in need.anchors}
    is_later = np.isin(reading.owners, [*runs - {need.run for need in move.needs}]) & ~drawing.is_arc
    other = _locus(reading, crossed, place)
    way = other.direction if isinstance(other, Line) else 1j * np.exp(1j * np.angle(place - other.centre))
    is_later &= (drawing.weights > _FIRM) & (drawing.lengths > 2 * _SHORTEST)
    is_across = abs((drawing.ways / way).imag) > _ACROSS
    return bool((is_later & is_across & drawing.passes(np.array([place]))[0]).any())


def _anchors(reading: Reading, move: Move, need: Need) -> np.ndarray:
    """The earlier points that its line could be ruled from."""
    places = np.array([reading.points[reading.script.names[anchor]] for anchor in need.anchors], dtype=complex)
    return np.asarray(places[abs(places - reading.points[move.name]) > _NEAREST])


def _are_in_earnest(drawing: Field, reading: Reading, move: Move, need: Need) -> np.ndarray:
    """For each stroke, whether it is too like the one that was needed to be a stray line."""
    if need.is_circle:
        return np.asarray(drawing.is_arc)
    anchors = _anchors(reading, move, need)
    reach = abs(anchors - reading.points[move.name]).min(initial=60)
    from_anchor = drawing.to_an_end(anchors) < OVERSHOOT
    is_as_long = abs(drawing.lengths - 1.15 * reach) < 0.45 * reach
    own = _locus(reading, need, reading.points[move.name])
    assert isinstance(own, Line)
    is_parallel = (abs((drawing.ways / own.direction).imag) < _PARALLEL / 2) & (drawing.weights > 0.55)
    for anchor in anchors[-1:]:  # a second try comes abreast of the point that it should have been ruled from
        place = np.array(reading.points[move.name] + 0.85 * (anchor - reading.points[move.name]))
        is_parallel &= drawing.offsets(place, np.arange(len(is_parallel)))[1] < 0
    return np.asarray(((drawing.passes(anchors) & from_anchor).any(axis=0) & is_as_long) | is_parallel)


def _locus(reading: Reading, need: Need, place: complex) -> Line | Circle:
    """On the paper, through the student's point."""
    curve, frame = reading.script.construction.values[need.curve], reading.frame
    if isinstance(curve, Circle):
        centre = reading.points[reading.script.names[need.anchors[0]]] if need.anchors else frame.to_paper(curve.centre)
        return Circle(complex(centre), abs(place - centre))
    way = complex(frame.to_paper(curve.direction) - frame.origin)
    return Line(place, way / abs(way))


def _rivals(drawing: Field, reading: Reading, move: Move, need: Need, crossed: Need) -> np.ndarray:
    """For each stroke, whether it is drawn as this need's is, and meets the other locus in another place."""
    place = reading.points[move.name]
    own, other = _locus(reading, need, place), _locus(reading, crossed, place)
    if isinstance(own, Circle):
        radii = abs(drawing.samples - own.centre)
        is_concentric = (np.ptp(radii, axis=1) < 0.6 + 0.04 * drawing.lengths) & (drawing.is_arc | (own.radius > 40))
        if own.radius < _SMALLEST_CIRCLE:
            return np.asarray(is_concentric & (abs(radii.mean(axis=1) - own.radius) > _NEAREST))
        turn = (place - drawing.centres) / (place - own.centre)
        is_touching = drawing.passes(np.array([place]))[0] & (abs(np.angle(turn)) < 0.15) & (drawing.lengths > 60)
        is_touching &= not (
            is_touching & (abs(drawing.centres - own.centre) < 1.5)
        ).any()  # unless the right one is there
        is_another = (
            is_concentric
            & (abs(radii.mean(axis=1) - own.radius) > _NEAREST)
            & _meets(drawing, reading, place, own, other, _NEAREST)
        )
        is_another &= not (
            need.is_link and (is_concentric & drawing.passes(np.array([place]))[0]).any()
        )  # its own arc is there
        is_a_piston = len({*np.sign(radii.mean(axis=1) - own.radius)[is_another].tolist()}) > 1  # it has two faces
        return np.asarray((drawing.is_arc & is_touching) | (is_another & (not is_a_piston)))
    is_parallel = abs((drawing.ways / own.direction).imag) < _PARALLEL
    is_from_its_point = drawing.passes(_anchors(reading, move, need)[-1:]).any(axis=0)
    is_rival = is_parallel & _meets(drawing, reading, place, own, other, _NEAREST)
    is_rival |= is_from_its_point & _meets(drawing, reading, place, own, other, _NEAREST_ASLANT)
    return np.asarray(is_rival & ~drawing.is_arc)


def _meets(
    drawing: Field, reading: Reading, place: complex, own: Line | Circle, other: Line | Circle, nearest: float
) -> np.ndarray:
    """For each stroke, whether it crosses the other locus near the point, but not at any point that was read."""
    apart = abs(miss(own, drawing.places))
    is_near = (apart > nearest) & (apart < 26) & (abs(drawing.places - place) < _FURTHEST)
    is_near &= abs(drawing.places[:, None] - np.array([*reading.points.values()])).min(axis=1) > nearest
    return np.asarray(drawing.passing[is_near & (abs(miss(other, drawing.places)) < 1.5)].any(axis=0))
