"""A stroke that a reading lacks. It is taken to be left out only where the paper is plainly bare."""

from collections.abc import Iterator, Sequence
from itertools import combinations

import numpy as np

from construct.marking.attempt import NOT_CLOSED
from construct.marking.matching.evidence import SHORTEST_CHORD
from construct.marking.matching.field import ON, Field, Stroke
from construct.marking.matching.readings import Reading
from construct.marking.matching.script import Move, Need, miss

_PLAINLY_BARE, _BARE_STRETCH = 4.0, 5.0  # mm
_WORTH_DRAWING = 6.5  # mm in radius: a smaller circle may fairly be taken as a point
_CLEAR = 10.0  # mm in radius, from which a circle cuts enough of a larger one to show that it is curved
_WELL_CLEAR = 16.0  # mm, from which it must be seen even where the construction goes on from their chord
_HALF_ARC, _UNDER = 6.0, 1.2  # mm


def _lacking(reading: Reading) -> Need:
    return reading.script.moves[reading.script.names.index(reading.first)].needs[reading.need]


def _paths(reading: Reading, name: str, need: Need) -> list[np.ndarray]:
    """Where the stroke that a point needs would be."""
    script, place = reading.script, reading.points[name]
    anchors = [reading.points[script.names[anchor]] for anchor in need.anchors]
    if need.is_circle and not need.is_link:
        centre = complex(reading.frame.to_paper(script.construction.values[need.curve].centre))
        on_it = (move.name for move in script.moves if any(each.run == need.run for each in move.needs[: move.loci]))
        radii = (reading.points[name] - centre for name in on_it)
        return [centre + radius * np.exp(1j * np.linspace(-1, 1, 25) * _HALF_ARC / abs(radius)) for radius in radii]
    if not anchors:
        way = reading.frame.to_paper(script.construction.values[need.curve].direction) - reading.frame.origin
        ends = [place - 12 * way / abs(way), place + 12 * way / abs(way)]
    else:
        ends = [place, *anchors] if need.needs_all else [place, min(anchors, key=lambda at: abs(at - place))]
    start, end = max(((a, b) for a in ends for b in ends), key=lambda pair: abs(pair[0] - pair[1]))
    return [np.linspace(start, end, 2 + round(2 * abs(end - start)))]


def _bare(drawing: Field, path: np.ndarray, used: Sequence[Stroke]) -> float:
    if not abs(path[-1] - path[0]) > 1:
        return 0.0
    if drawing.picture is None:
        is_bare = ~drawing.passes(path).any(axis=1)
        return float(abs(np.gradient(path))[is_bare].sum() * (is_bare.mean() > 0.7))
    return drawing.picture.bare(path, used)


def is_plainly_absent(drawing: Field, reading: Reading, is_used: np.ndarray) -> bool:
    """`is_used` says which strokes are accounted for."""
    step = reading.script.construction.named[reading.first]
    if reading.faults > 1 and step.operation == "lay off" and step.role == "point" and step.name in reading.unseen:
        return False  # nothing is drawn from it either, so it may have been done by arithmetic
    need = _lacking(reading)
    if need.is_circle and _least_radius(reading, reading.first) < _WORTH_DRAWING:
        return False
    if need.is_circle and not need.is_link and need.run in reading.owners:
        return False  # it is there at another of its points
    used = drawing.those(is_used)
    bare = sum(_bare(drawing, path, used) for path in _paths(reading, reading.first, need))
    return bare >= (_PLAINLY_BARE if reading.faults == 1 else 2 * _PLAINLY_BARE)


def _least_radius(reading: Reading, name: str) -> float:
    """On the paper, of the circles that a point is found on."""
    script = reading.script
    needs = script.moves[script.names.index(name)].needs
    return float(min(script.construction.values[n.curve].radius for n in needs if n.is_circle) / reading.frame.scale)


def borrowed_lines(drawing: Field, reading: Reading) -> Iterator[str]:
    """The points whose line has no stroke of its own, and was taken as drawn from ink that is some other stroke's."""
    earlier: set[int] = set()
    for move in (move for move in reading.script.moves if not move.is_optional):
        lines = [need for need in move.needs if need.is_required and need.anchors and not need.is_circle]
        for need in (need for need in lines if need.run in earlier or not (reading.owners == need.run).any()):
            (path,) = _paths(reading, move.name, need)
            is_long = abs(path[-1] - path[0]) > _BARE_STRETCH
            if is_long and not drawing.is_off_the_page(path).any() and _is_borrowed(drawing, reading, move, path):
                yield move.name
        earlier |= {need.run for need in lines}


def is_blamed_on_another_line(drawing: Field, reading: Reading) -> bool:
    """Whether the line that is taken to be misdrawn joins two earlier points, as the figure has one do anyway."""
    script, index = reading.script, reading.script.names.index(reading.first)
    move = script.moves[index]
    if move.loci < 2 or move.start >= 0 or (need := move.needs[reading.need]).is_circle or need.needs_all:
        return False
    places = np.array([*reading.points.values()])
    is_own = drawing.passes(places[[index]])[0] & (reading.owners == need.run) & ~drawing.is_arc & ~drawing.is_printed
    # It may be traced only as far as the crowd that it runs into.
    passing = drawing.offsets(places[:index, None], np.arange(len(is_own)))[0] < _UNDER
    return is_own.any() and all(
        any(
            script.are_on_a_line(one, other) and not {one, other} <= {*need.anchors}
            for one, other in combinations(np.nonzero(passing[:, stroke])[0].tolist(), 2)
            if abs(places[one] - places[other]) > SHORTEST_CHORD
        )
        for stroke in np.nonzero(is_own)[0]
    )


def broken_sides(drawing: Field, reading: Reading) -> Iterator[str]:
    """The points whose side stops well short. Its stroke may be that of another side, which lies along it."""
    is_measured, used = reading.script.are_measured_off, drawing.those(reading.strokes)
    for move in (move for move in reading.script.moves if not move.is_optional):
        for need in (need for need in move.needs if need.is_required and need.anchors and is_measured[need.run]):
            (path,) = _paths(reading, move.name, need)
            if not drawing.is_off_the_page(path).any() and _bare(drawing, path, used) > _BARE_STRETCH:
                yield move.name


def _is_borrowed(drawing: Field, reading: Reading, move: Move, path: np.ndarray) -> bool:
    on_it = drawing.passes(path)
    is_along = (drawing.sweeps < 0.3) & (abs((drawing.ways * np.exp(-1j * np.angle(path[-1] - path[0]))).imag) < 0.12)
    if on_it[:, reading.strokes].any(axis=1).mean() < 0.25:  # then the ink is its own, though too pale to trace
        return False
    used = drawing.those(reading.strokes)
    is_only_beside = move.name in reading.unseen and move.loci == 2 and not on_it[:, is_along].any()
    is_only_beside &= drawing.picture is None or drawing.picture.share_along(path, used, ON) < 0.5  # unless it is pale
    is_only_beside &= not reading.script.is_a_chain or on_it.mean(axis=0).max() > 0.5  # or the strokes only cross it
    is_reached = (drawing.passes(np.array([reading.points[move.name]]))[0] & is_along).any()
    return is_only_beside or (not is_reached and _bare(drawing, path, used) > _BARE_STRETCH)


def hidden_chords(drawing: Field, reading: Reading) -> Iterator[str]:
    """The points found on a chord that lies wholly under other steps' strokes, which would be there without it."""
    for move in reading.script.moves:
        for need in (need for need in move.needs if need.is_a_chord and need.is_required):
            start, end = (reading.points[reading.script.names[anchor]] for anchor in need.anchors)
            others = np.nonzero(reading.strokes & (reading.owners != need.run))[0]
            across, beyond = drawing.offsets(np.linspace(start, end, 21)[:, None], others)
            is_covered = ((across < _UNDER) & (beyond < _UNDER)).any(axis=1).all()
            is_hidden = is_covered and abs(end - start) > SHORTEST_CHORD and not (reading.owners == need.run).any()
            if is_hidden and not _is_as_its_arc(reading, need) and not _is_gone_on_from(reading, need):
                yield move.name


def hidden_arcs(reading: Reading) -> Iterator[str]:
    """The points found on two circles, one of which has no stroke though it would stand clear of their chord."""
    for move in reading.script.moves:
        runs = [need.run for need in move.needs if need.is_circle and not need.is_link]
        if len(runs) == 2 and _least_radius(reading, move.name) > _CLEAR and not np.isin(runs, reading.owners).all():
            chords = (need for later in reading.script.moves for need in later.needs if need.is_a_chord)
            if _least_radius(reading, move.name) > _WELL_CLEAR or not any(_is_gone_on_from(reading, c) for c in chords):
                yield move.name


def _is_gone_on_from(reading: Reading, chord: Need) -> bool:
    """Whether a later point is found on a line from one of the chord's, which the student must then have had."""
    moves = reading.script.moves
    last = max(n for n, move in enumerate(moves) if any(need.run == chord.run for need in move.needs[: move.loci]))
    later = (move for move in moves[last + 1 :] if move.name not in reading.unseen)
    return any(need.needs_all and last in need.anchors for move in later for need in move.needs[: move.loci])


def _is_as_its_arc(reading: Reading, chord: Need) -> bool:
    """Beside a very long rod, a chord is within a pencil's width of its arc, which then gives the same points."""
    script = reading.script
    start, end = script.exact[list(chord.anchors)]
    on_it = [n for n, move in enumerate(script.moves) if any(need.run == chord.run for need in move.needs[: move.loci])]
    along = ((script.exact[on_it] - start) / (end - start)).real
    circles = (
        script.construction.values[need.curve] for need in script.moves[chord.anchors[0]].needs if need.is_circle
    )
    gap = min((abs(miss(circle, (start + end) / 2)) for circle in circles), default=np.inf) / reading.frame.scale
    return bool(gap < _UNDER and (abs(along - 0.5) <= 0.5).all())


def absence_in_words(reading: Reading, *, has_a_rival: bool) -> str:
    """`has_a_rival` if a spare stroke looks like a try at it."""
    need = _lacking(reading)
    if need.is_closing:
        return NOT_CLOSED
    title = reading.script.construction.named[need.curve].title if need.curve and not need.is_link else ""
    if title and need.needs_all and not need.is_a_chord and _is_beyond(reading, need):
        title += " produced"
    return f"{title or 'the line to it'} is not drawn{' where it should be' * has_a_rival}"


def _is_beyond(reading: Reading, need: Need) -> bool:
    """Whether the faulty point is outside the two that its line joins."""
    start, end = reading.exact[list(need.anchors)] - reading.exact[reading.script.names.index(reading.first)]
    return bool((start * end.conjugate()).real > 0)


def not_shown(reading: Reading) -> list[str]:
    """The point whose stroke is left out, and later ones that need the same stroke or do not show at all."""
    moves, run = reading.script.moves[reading.script.names.index(reading.first) :], _lacking(reading).run
    later = (m.name for m in moves[1:] if m.name in reading.unseen or any(n.run == run for n in m.needs[: m.loci]))
    return [reading.first, *later]
