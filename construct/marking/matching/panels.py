"""The readings of one panel, among the right layouts and the known slips."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations

import numpy as np

from construct.marking.attempt import Frame
from construct.marking.matching.contest import AMPLE, SLIP, doubt_of
from construct.marking.matching.diameters import odds_against_its_pins
from construct.marking.matching.field import Field
from construct.marking.matching.placings import Expectation
from construct.marking.matching.readings import THIN, Reading
from construct.marking.matching.rivals import overlooks_its_chord
from construct.marking.matching.script import Move, Script, moved_by
from construct.marking.matching.search import NONE, PLAINLY, Earlier, Readings, Search
from construct.marking.scheme import Scheme

_FEWER_SIDES = 3.0  # the logarithm of the odds against a slip that leaves fewer, which fit more drawings by chance
_ACROSS = 3.0  # and against couples that are drawn square to their forces
_BESIDE = 2.5  # and against a point's being taken from beside a chord that is rightly drawn
_BY_CARE = 1.5  # mm
NEARLY_FLAT = 0.26  # as a sine


def scripts_of(scheme: Scheme, panel: str) -> list[Script]:
    """One for each right layout that puts ink in other places."""

    def make() -> list[Script]:
        names, scripts = scheme.drawn_in(panel), list[Script]()
        for layout in scheme.layouts(panel):
            places = np.array([layout.values[name] for name in names])
            gaps = (abs(places[:, None] - other.exact).min(axis=1).max() for other in scripts)
            if all(gap > 1e-3 * scheme.usual_scales[panel] for gap in gaps):
                scripts.append(Script(layout, panel, names))
        return scripts

    return scheme.once(("scripts", panel), make)


def _slipped(scheme: Scheme, panel: str) -> list[tuple[str, str, Script]]:
    """Each known slip that changes the panel: its words, the first point that shows it, and what is then drawn."""

    def make() -> Iterator[tuple[str, str, Script]]:
        for script in scripts_of(scheme, panel):
            for words, slipped in script.scheme.after_slips(panel):
                shown = (
                    move for move in script.moves if moved_by(script.construction, slipped.construction, [move.name])
                )
                if (first := next(shown, None)) and not _is_within_care(script, slipped, first):
                    yield words, first.name, Script(slipped, panel, script.names)

    return scheme.once(("slipped scripts", panel), lambda: list(make()))


def _is_within_care(script: Script, slipped: Scheme, first: Move) -> bool:
    """Whether a mechanism's slip changes the step that shows it by no more than a pencil does, as at a dead centre."""
    names = (first.name, *(need.curve for need in first.needs if need.is_circle))
    change = max(abs(np.subtract(script.scheme.values[name], slipped.values[name])).max() for name in names)
    return script.is_a_chain and bool(change < _BY_CARE * script.usual)


def _accounts(search: Search) -> Iterator[Reading]:
    """The best of each kind."""
    found, seen = search.readings(), set()
    for row in range(len(found.score)):
        kind = (found.first[row], found.kind[row], found.excess[row] < PLAINLY)
        if kind not in seen:
            seen.add(kind)
            reading = _reading(search, found, row)
            odds = odds_against_its_pins(search.field, reading) + _BESIDE * overlooks_its_chord(search.field, reading)
            yield replace(reading, score=reading.score - odds)


def _reading(search: Search, found: Readings, row: int) -> Reading:
    names, placing = search.script.names, found.placing[row]
    unit, is_mirrored = complex(search.placings.units[placing]), bool(search.placings.is_mirrored[placing])
    turn = unit / abs(unit) if is_mirrored else abs(unit) / unit
    frame = Frame.pinning(complex(search.exact[0]), complex(found.at[row, 0]), 1 / abs(unit), turn, is_mirrored)
    return Reading(
        search.script,
        frame,
        search.exact,
        dict(zip(names, found.at[row].tolist(), strict=True)),
        found.misses[row].copy(),
        tuple(found.order[row].tolist()),
        float(found.score[row]),
        found.owner[row].copy(),
        frozenset(name for name, is_unseen in zip(names, found.unseen[row], strict=True) if is_unseen),
        int(found.faults[row]),
        names[found.first[row]] if found.faults[row] else "",
        int(found.kind[row]),
        int(found.need[row]),
        float(found.excess[row]),
        int(found.spoilt[row]),
        is_at_any_scale=search.expected.any_scale,
    )


def plain_readings(field: Field, scheme: Scheme, panel: str, expected: Expectation, earlier: Earlier) -> list[Reading]:
    """The best first, at the likely scales and with no slip tried."""
    searches = (Search(field, script, expected, earlier, may_err=True) for script in scripts_of(scheme, panel))
    return sorted((each for search in searches for each in _accounts(search)), key=lambda each: -each.score)


def readings_of(field: Field, scheme: Scheme, panel: str, expected: Expectation, earlier: Earlier) -> list[Reading]:
    """The best first. Where a quarter turn is allowed, it is tried if the diagram is not plainly found without."""
    found = _readings_as_turned(field, scheme, panel, expected, earlier)
    if not expected.may_be_across or (found and found[0].evidence > THIN):
        return found
    for across in (expected._replace(turn=quarter * expected.turn) for quarter in (1j, -1j)):
        plain = plain_readings(field, scheme, panel, across, earlier)
        if plain and plain[0].score - _ACROSS > max((each.score for each in found), default=0):
            turned = _readings_as_turned(field, scheme, panel, across, earlier)
            found += (replace(each, score=each.score - _ACROSS) for each in turned)
    return sorted(found, key=lambda each: -each.score)


def _readings_as_turned(
    field: Field, scheme: Scheme, panel: str, expected: Expectation, earlier: Earlier
) -> list[Reading]:
    """The best first. Less likely ones are tried only if the plain ones leave a fault or a doubt."""
    scripts, found = scripts_of(scheme, panel), plain_readings(field, scheme, panel, expected, earlier)
    # At a dead centre, a slip may leave all the same strokes.
    first_ways = [*scripts[0].moves[0].ahead][:2]
    is_flat = (
        (expected.origin is None or not found or abs(found[0].frame.origin - expected.origin) > 2)
        and scripts[0].is_a_chain
        and all(abs((one / other).imag) < NEARLY_FLAT for one, other in combinations(first_ways, 2))
    )
    if earlier.pins and earlier.are_sound and not (found and found[0].is_sound and not doubt_of(field, found)):
        # Where strokes cross at a glance, an earlier point may have been read less well than it was drawn.
        exact = earlier._replace(pins={name: scheme.values[name] for name in earlier.pins})
        again = plain_readings(field, scheme, panel, expected, exact)
        found = sorted([*found, *(replace(each, score=each.score - 1) for each in again)], key=lambda each: -each.score)
    if not found or not found[0].is_sound or doubt_of(field, found) or is_flat or found[0].has_unseen_meeting:
        for words, first, script in _slipped(scheme, panel):
            if earlier.are_sound and moved_by(scheme.construction, script.construction, list(earlier.pins)):
                continue  # an earlier diagram would have shown it
            slipped = _accounts(Search(field, script, expected, earlier, may_err=False))
            found += (
                replace(
                    each,
                    score=each.score - SLIP - _FEWER_SIDES * script.has_an_empty_side,
                    slip=words,
                    first=_in_its_order(each, first),
                    kind=NONE,
                    faults=each.faults + 1,
                )
                for each in slipped
                if not field.is_off_the_page(np.array(each.points[_in_its_order(each, first)]))
            )
        # A large mistake at the start changes all that follows, so that the panel's own lines no longer place it.
        if not expected.turn and (not found or max(each.score for each in found) < AMPLE):
            found += plain_readings(field, scheme, panel, expected._replace(is_square=True), earlier)
        for script in scripts:
            found += _accounts(Search(field, script, expected._replace(any_scale=True), earlier, may_err=False))
        found.sort(key=lambda each: -each.score)
    return found


def _in_its_order(reading: Reading, name: str) -> str:
    """A polygon's corners are named by their place in it, and its sides may have been taken in another order."""
    corners = reading.script.names[1 : reading.script.sides + 1]
    return corners[reading.order.index(corners.index(name))] if name in corners else name
