"""The reasons for which the best account of a sheet is still not to be trusted."""

from collections.abc import Iterator
from itertools import chain, permutations

import numpy as np

from construct.marking.matching.absence import (
    borrowed_lines,
    broken_sides,
    hidden_arcs,
    hidden_chords,
    is_blamed_on_another_line,
    is_plainly_absent,
)
from construct.marking.matching.accounts import Account, Setting
from construct.marking.matching.corners import (
    doubtful_corners,
    loose_points,
    overshot_corners,
    starts_beside_the_dot,
    usual_overrun,
)
from construct.marking.matching.diameters import belied_pins, is_shown_by_a_circle, is_slipped_on_a_flat_arc
from construct.marking.matching.field import ON, OVERSHOOT, PALE, Field
from construct.marking.matching.likeness import blamed_at_another_scale, is_of_this_problem
from construct.marking.matching.readings import THIN, Doubt, Reading
from construct.marking.matching.rivals import nearly_joined, tried_twice
from construct.marking.matching.search import LEFT_OUT, MISPLACED, NONE, PLAINLY
from construct.marking.matching.sides import doubtful_sides, in_line_with_the_fault

_LEAST_EXPLAINED = 0.3  # of the ink among a panel's points
_SCANT = 8.0  # a score that a wrong polygon may reach, if two of its corners can be put anywhere
_FLAT = 5.0  # mm
_SLIVER = 0.05  # a diagram's breadth over its length
_CHANCE_CROSSINGS = 2  # of one diagram's points, that may lie on another's strokes


def first_doubt(drawing: Field, account: Account, setting: Setting) -> Doubt | None:
    """Those from its contest with other readings come before the rest."""
    return account.doubt or _missing(account) or next(_doubts(drawing, account, setting), None)


def _missing(account: Account) -> Doubt | None:
    captions = [f"“{account.scheme.title_of(panel)}”" for panel in account.missing]
    return Doubt(f"Not found with confidence: {', '.join(captions)}.") if captions else None


def _doubts(drawing: Field, account: Account, setting: Setting) -> Iterator[Doubt]:
    for reading in account.readings.values():
        yield from _of_the_paper(drawing, account, reading, setting)
        if account.is_sound:
            yield from _of_what_is_not_seen(drawing, reading)
            yield from _of_other_places(drawing, account, reading, setting)
        else:
            yield from _of_a_fault(drawing, account, reading)
    yield from _of_the_whole(drawing, account, setting)


def _of_the_paper(drawing: Field, account: Account, reading: Reading, setting: Setting) -> Iterator[Doubt]:
    places = np.array(list(reading.points.values()))
    if _explained(drawing, places, account) < _LEAST_EXPLAINED:
        yield Doubt("There is too much else on the sheet for the construction to be told from it.")
    size = setting.scales.get(reading.script.panel, reading.frame.scale) / reading.frame.scale
    if all(abs(size - right) > 0.012 for right in (1, setting.shrink or 1)):  # by a ruler, or by the printed bar
        yield Doubt(f"It is drawn at {size:.0%} of the size that the stated scale gives.")
    if reading.is_sound and drawing.is_off_the_page(places).any():
        yield Doubt("The construction runs off the page.")


def _of_what_is_not_seen(drawing: Field, reading: Reading) -> Iterator[Doubt]:
    """A sound reading may take a point or a line on trust."""
    script = reading.script
    if reading.score < THIN and reading.unseen and _runs_on(drawing, reading):
        yield Doubt(
            f"The lines of “{script.scheme.title_of(script.panel)}” run on far beyond where its corners should be."
        )
    if reading.score < _SCANT and len(reading.unseen.intersection(script.corners)) > 1:
        yield Doubt(f"Too little shows where the corners of “{script.scheme.title_of(script.panel)}” are.")
    if reading.score < _SCANT and (drawing.weights[reading.strokes] < PALE).any():
        yield Doubt(f"A line of “{script.scheme.title_of(script.panel)}” is so pale that it may have been rubbed out.")
    for move in (move for move in script.moves if move.name in reading.unseen):
        is_needed = move is script.moves[-1] or any(need.is_link for need in move.needs)
        is_needed &= move.name not in script.corners  # a polygon's sides are measured again
        is_needed &= not is_shown_by_a_circle(drawing, reading, move.name)
        if is_needed and not (move.start >= 0 and (_is_fixed(reading) or _is_at_a_tip(drawing, reading, move.name))):
            yield reading.doubt("Nothing shows where {} is.", move.name)
    for name in belied_pins(drawing, reading):
        yield reading.doubt("The circle on the link to {} has the wrong diameter, or the link is wrong.", name)
    for name in hidden_chords(drawing, reading):
        yield reading.doubt("The chord for {} cannot be told from the strokes that it would lie along.", name)
    for name in hidden_arcs(reading):
        yield reading.doubt("An arc for {} cannot be told from the strokes that it would lie along.", name)
    if _has_a_guessed_corner(drawing, reading):
        yield Doubt("Nothing shows where one of its sides ends.")
    for name in chain(borrowed_lines(drawing, reading), broken_sides(drawing, reading)):
        yield reading.doubt("The line to {} is drawn only in part, or is hidden.", name)


def _of_other_places(drawing: Field, account: Account, reading: Reading, setting: Setting) -> Iterator[Doubt]:
    """The ink of a sound reading may suit a wrong drawing too."""
    panel, is_used = reading.script.panel, account.strokes
    overrun = usual_overrun(drawing, account.readings.values())
    assert is_used is not None
    for name in chain(tried_twice(drawing, reading, is_used), nearly_joined(drawing, reading, is_used)):
        yield reading.doubt("More than one stroke may be meant for {}.", name)
    for name in doubtful_corners(drawing, reading, is_used):
        yield reading.doubt("The strokes would allow another place for {}.", name)
    if starts_beside_the_dot(drawing, reading, setting.origins.get(panel)):
        yield reading.doubt("It is not clear whether {} is on the printed dot or beside it.", reading.script.names[0])
    is_usual = panel in setting.scales or reading.is_at_a_round_scale
    sides = doubtful_sides(drawing, reading, setting.origins.get(panel), overrun)
    loose = loose_points(drawing, reading, overrun, is_usual=is_usual)
    for name in chain(sides, overshot_corners(drawing, reading, overrun), loose):
        yield reading.doubt("The length of the line to {} cannot be told from the strokes.", name)


def _of_a_fault(drawing: Field, account: Account, reading: Reading) -> Iterator[Doubt]:
    if reading.kind == MISPLACED and (earlier := _unseen_source(reading)):
        yield reading.doubt("Something is wrong at {}, or at {} before it.", reading.first, earlier)
    if reading.kind == MISPLACED and is_blamed_on_another_line(drawing, reading):
        yield reading.doubt("The line to {} cannot be told from another step's.", reading.first)
    if reading.kind == MISPLACED and (other := in_line_with_the_fault(drawing, reading)):
        yield reading.doubt(
            "The side to {} or to {} is wrong, but nothing shows where they meet.", reading.first, other
        )
    if reading.slip and is_slipped_on_a_flat_arc(drawing, reading):
        yield reading.doubt("An arc for {} is too short to show its radius.", reading.first)
    if reading.slip and _has_lost_its_first_length(reading):
        yield Doubt("Something is wrong, but too little can be made out to say what.")
    places = np.array([*reading.points.values()])
    is_a_sliver = _breadth(reading) < _SLIVER * abs(places[:, None] - places).max()
    is_first = reading is next((each for each in account.readings.values() if not each.is_sound), None)
    if is_first and reading.kind != LEFT_OUT and reading.score < THIN and is_a_sliver:
        yield reading.doubt(
            "{} seems wrong, but its diagram is too flat for its corners to be told apart.", reading.first
        )
    if reading.kind == LEFT_OUT and account.strokes is not None:
        if not is_plainly_absent(drawing, reading, account.strokes):
            yield reading.doubt("A stroke for {} is faint, out of place or missing.", reading.first)
        if reading.faults > max(1, len(reading.points) // 3):
            yield reading.doubt("From {} onwards, it is unfinished or was not read.", reading.first)


def _of_the_whole(drawing: Field, account: Account, setting: Setting) -> Iterator[Doubt]:
    readings = list(account.readings.values())
    for one, other in permutations(readings, 2) if account.is_sound else ():
        places = np.unique(np.round([*one.points.values()]))
        if drawing.passes(places)[:, other.strokes & ~drawing.is_printed].any(axis=1).sum() > _CHANCE_CROSSINGS:
            yield Doubt("Two of its diagrams were read in the same place.")
    faulty = [each for each in readings if not each.is_sound]
    if sum(each.kind != NONE for each in faulty) + any(each.slip for each in faulty) > 1:  # one slip may show in all
        yield Doubt("There are faults in more than one diagram, or it was not all read.")
    if faulty and faulty[0].script.panel not in setting.scales and (rival := blamed_at_another_scale(faulty[0])):
        words = "Either {} is wrong, or {} is and the scale is another; state the scale to settle it."
        yield faulty[0].doubt(words, faulty[0].first, rival)
    if not setting.origins and not is_of_this_problem(drawing, readings, setting.scales):
        yield Doubt("Too little of it is right to be sure that it is of this problem.")


def _unseen_source(reading: Reading) -> str:
    """A point that sets the faulty radius, or that a crank is a little out from, if its place is only inferred."""
    script = reading.script
    move = script.moves[script.names.index(reading.first)]
    need = move.needs[reading.need : reading.need + 1]
    sources = script.construction.named[need[0].curve].arguments[1:] if need and need[0].is_circle else ()
    if script.is_a_chain and move.start >= 0 and reading.faults > 1 and reading.excess < 2 * PLAINLY:
        sources = (script.names[move.start],)
    return next((name for name in sources if name in reading.unseen), "")


def _has_lost_its_first_length(reading: Reading) -> bool:
    """At a wild enough scale a slip fits by shrinking all that it leaves unchanged to a dot."""
    moves = (move for move in reading.script.moves if move.start >= 0 and move.twin < 0)
    first, names = next(moves, None), reading.script.names
    if first is None or first.name == reading.first or reading.script.corners:
        return False
    return abs(reading.points[first.name] - reading.points[names[first.start]]) < ON


def _runs_on(drawing: Field, reading: Reading) -> bool:
    """Whether much of its ruled ink lies well outside its points."""
    is_ruled = reading.strokes & ~drawing.is_arc & ~drawing.is_printed
    inside = drawing.share_among(np.array([*reading.points.values()]), OVERSHOOT)
    least = 0.75 if _breadth(reading) > _FLAT else 0.97  # a flat diagram shows nothing but its length
    return bool((inside * drawing.lengths)[is_ruled].sum() < least * drawing.lengths[is_ruled].sum())


def _breadth(reading: Reading) -> float:
    places = np.array([*reading.points.values()])
    runs = (places[:, None] - places).ravel()
    return float(np.ptp((places * np.exp(-1j * np.angle(runs[abs(runs).argmax()]))).imag))


def _is_at_a_tip(drawing: Field, reading: Reading, name: str) -> bool:
    """Whether the strokes that run together to a point all stop there."""
    place = reading.points[name]
    is_through = reading.strokes & drawing.passes(np.array([place]))[0] & ~drawing.is_printed
    to_an_end = drawing.to_an_end(np.array([place]))[0, is_through]
    return bool(len(to_an_end) and to_an_end.min() < OVERSHOOT and _breadth(reading) > _FLAT)


def _has_a_guessed_corner(drawing: Field, reading: Reading) -> bool:
    """Among the many orders of a polygon's sides, one may fit by chance with two of them along one stroke."""
    names = reading.script.names[: reading.script.sides + 1]
    ways = np.exp(1j * np.angle(np.diff([reading.points[name] for name in names])))
    for name, turn in zip(names[1:], ways[1:] / ways[:-1], strict=False):
        is_guessed = name in reading.unseen and abs(turn.imag) < 0.2 and list(reading.order) != sorted(reading.order)
        if is_guessed and turn.real < 0 and not _is_at_a_tip(drawing, reading, name):
            return True
    return False


def _is_fixed(reading: Reading) -> bool:
    """Whether the last point's lines cross squarely enough to show where it is."""
    script, move = reading.script, reading.script.moves[-1]
    ends = [reading.points[script.names[need.anchors[0]]] for need in move.needs if need.is_required and need.anchors]
    ways = np.exp(1j * np.angle(np.array(ends) - reading.points[move.name]))
    return bool(abs((ways[:, None] / ways).imag).max(initial=0) > 0.2)


def _explained(drawing: Field, places: np.ndarray, account: Account) -> float:
    """The share of the firm ink, in the box round these points, that is matched to steps."""
    is_firm = ~drawing.is_faint & ~drawing.is_printed & (drawing.lengths > 8)
    ink = drawing.share_among(places, 3) * drawing.lengths * is_firm
    return float(ink[account.strokes].sum() / max(ink.sum(), 1.0))
