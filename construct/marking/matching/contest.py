"""Whether a panel's best reading stands far enough clear of the others to be marked."""

import numpy as np

from construct.marking.matching.absence import is_blamed_on_another_line, is_plainly_absent
from construct.marking.matching.field import Field
from construct.marking.matching.parallels import steadied_misses
from construct.marking.matching.readings import Doubt, Reading
from construct.marking.matching.search import LEFT_OUT, MISPLACED, PLAINLY

SLIP = 5.5  # the logarithm of the odds against any one known slip
_GLANCING = 0.5  # as a sine
_RULED, _SLIGHT, _ONE_POINT = 20.0, 2.5, 1.5  # mm
_WIDE = 3.0  # mm: care allows a long line to miss by more, but then a mistake would look the same
_LEAST_TO_BLAME, _LEAST_TO_PASS, AMPLE = -1.5, 5.0, 22.0  # scores
_TO_PASS, _TO_FAIL, _TO_NAME = 3.9, 3.5, 1.0  # by which a reading must beat those that say otherwise
_TO_PASS_A_LENGTH, _TO_PASS_ON_TRUST, _SEEN = 5.0, 6.5, 0.6
_UNCLEAR = "It is not clear whether {} is right."
_AT_THE_LIMIT = "The place of {} is too near the limit to be marked from the strokes."


def doubt_of(field: Field, found: list[Reading]) -> Doubt | None:
    """Why the first of these, which is the best, should be looked at, if it should."""
    best, *others = found
    if best.is_sound:
        if best.score < _LEAST_TO_PASS:
            return Doubt(f"Too little of “{best.script.scheme.title_of(best.script.panel)}” can be made out.")
        if (misses := steadied_misses(field, best)).max() > _WIDE:
            return best.doubt(_AT_THE_LIMIT, best.script.names[misses.argmax()])
        slips = (each for each in others if each.slip and not each.is_at_the_places_of(best))
        if slipped := next((each for each in slips if each.score + SLIP > best.score + _TO_NAME), None):
            return slipped.doubt(_UNCLEAR, slipped.first)
        is_spare = ~best.strokes & ~field.is_faint & ~field.is_rubbed_out & (field.lengths > _RULED)
        for rival in (each for each in others if not each.is_sound):
            # A slight miss is in the reading, unless it takes up a stroke that the best has no use for.
            is_telling = not rival.is_marginal or ((rival.strokes & is_spare).any() and not _is_slight(rival))
            is_telling &= not _is_no_try(field, best, rival)
            if is_telling and rival.score > best.score - _lead_needed(best, rival):
                return rival.doubt("It is not clear which strokes are meant for {}.", rival.first)
        return None
    if best.is_marginal:
        return best.doubt(_AT_THE_LIMIT, best.first)
    if _glances_off_a_base_line(best):
        return best.doubt(_UNCLEAR, best.first)
    is_mostly_inferred = len(best.unseen) >= len(best.points) / 2 and best.excess < 2 * PLAINLY
    least = _LEAST_TO_BLAME if len(best.unseen) < 2 else _LEAST_TO_PASS
    if best.kind == MISPLACED and (best.score < least or is_mostly_inferred):
        return best.doubt("Something is wrong, but too little can be made out to be sure that it is {}.", best.first)
    for other in others:
        is_plausible = other.is_sound and other.score > _LEAST_TO_PASS
        margin = _TO_FAIL if is_plausible else _TO_NAME / 2 if _step(other) == _step(best) else 2.0
        if (other.is_sound or other.is_marginal) and other.score > best.score - margin:
            return best.doubt(_UNCLEAR, best.first)
        lacks_one = best.kind != LEFT_OUT and (other.kind, other.faults) == (LEFT_OUT, 1)
        if lacks_one and other.score > best.score - _TO_FAIL and not is_plainly_absent(field, other, best.strokes):
            return best.doubt(_UNCLEAR, best.first)  # that stroke may only have been missed
        if _step(other) != _step(best) and other.score > best.score - _TO_NAME:
            either = f"at {best.called(best.first)} or at {other.called(other.first)}"
            return Doubt(f"Something is wrong, but it is not clear whether {either}.", best.points.get(best.first))
    # Much ink that is right may outweigh one more stroke that was not made out.
    if best.faults > 1 + (best.score > AMPLE) and best.kind != LEFT_OUT:
        return best.doubt("{} seems wrong, but so do later points, or they were not all read.", best.first)
    return None


def _is_slight(rival: Reading) -> bool:
    """Whether its fault is where two of a mechanism's lines meet, and so little that either stroke is right."""
    return _is_on_a_mechanism(rival) and bool(rival.misses[rival.script.names.index(rival.first)] < _SLIGHT)


def _is_on_a_mechanism(reading: Reading) -> bool:
    """Whether its fault is a misplaced meeting, in a construction that is drawn on the links."""
    move = reading.script.moves[reading.script.names.index(reading.first)]
    is_a_meeting = move.loci == 2 and move.start < 0 and not any(need.is_link for need in move.needs)
    return reading.kind == MISPLACED and reading.script.is_a_chain and is_a_meeting


def _glances_off_a_base_line(reading: Reading) -> bool:
    """Whether its faulty point is on its own line, and only further along it than where that meets the base line."""
    move = reading.script.moves[reading.script.names.index(reading.first)]
    return _is_on_a_mechanism(reading) and move.sine < _GLANCING and move.needs[reading.need].is_given


def _is_no_try(field: Field, best: Reading, rival: Reading) -> bool:
    """Near a dead centre, a rival may be made of other steps' lines and points, and shows no second try at its own."""
    if not _is_on_a_mechanism(rival):
        return False
    index = rival.script.names.index(rival.first)
    move, places = rival.script.moves[index], np.array([*rival.points.values()])
    if not move.needs[rival.need].is_given:
        return is_blamed_on_another_line(field, rival)
    return not (rival.strokes & ~best.strokes).any() or bool(abs(places[:index] - places[index]).min() < _ONE_POINT)


def _has_the_only_stroke(best: Reading, rival: Reading) -> bool:
    """Whether the rival's faulty step has a stroke, where the best takes it to be hidden."""
    if not _is_on_a_mechanism(rival) or rival.is_marginal:
        return False
    run = rival.script.moves[rival.script.names.index(rival.first)].needs[rival.need].run
    return run not in best.owners and bool(((rival.owners == run) & ~best.strokes).any())


def _lead_needed(best: Reading, rival: Reading) -> float:
    """To pass. More is asked where the rival only moves a point along its line, or sees one that is not seen."""
    move = rival.script.moves[rival.script.names.index(rival.first)]
    if (rival.kind, rival.faults) == (LEFT_OUT, 1) and len(rival.unseen) < len(best.unseen):
        return _TO_PASS_ON_TRUST
    if _has_the_only_stroke(best, rival):
        return _TO_PASS_A_LENGTH
    if rival.kind != MISPLACED or abs(rival.frame.scale / best.frame.scale - 1) > 0.02:
        return _TO_PASS
    is_seen_there = rival.first in best.unseen - rival.unseen and (move.sine < _GLANCING or move.start >= 0)
    is_seen_there |= len(best.unseen) > 1 and rival.unseen < best.unseen
    lead = _TO_PASS if move.start < 0 or move.name in best.script.corners else _TO_PASS_A_LENGTH
    return lead + _SEEN * is_seen_there


def _step(reading: Reading) -> tuple[str, ...]:
    """Both roots of one meeting are one step, and so is a polygon's side wherever it comes."""
    step = reading.script.construction.named.get(reading.lettered(reading.first))
    return () if step is None else step.arguments[:2] if step.operation.startswith("meet") else (step.name,)
