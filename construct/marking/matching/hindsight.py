"""A diagram is drawn from the one before it, so it shows which reading of that one the student worked from."""

from collections.abc import Callable
from dataclasses import replace

from construct.marking.matching.contest import doubt_of
from construct.marking.matching.field import Field
from construct.marking.matching.readings import Reading

_WITHIN_REACH = 10.0  # of the best score: about what the next diagram gains by being rid of a fault
_MOST_FOLLOWED = 4
_NOTHING = -8.0  # the score of a diagram that is not found at all


def in_hindsight(
    field: Field, found: list[Reading], after: list[Reading], read_next: Callable[[Reading], list[Reading]]
) -> list[Reading]:
    """The same readings, the best first, each the better or worse for how well the next diagram follows from it.

    `after` has all the readings of that diagram which follow from the first, and `read_next` gives only plain ones.
    """
    if not doubt_of(field, found) and after and after[0].is_sound and not doubt_of(field, after):
        return found
    followed = [(found[0], max([_NOTHING, *(each.score for each in after)]))]
    least = followed[0][1] if after and (after[0].slip or after[0].is_at_any_scale) else _NOTHING
    gains = []
    for reading in found:
        gain = next((gain for other, gain in followed if _leads_to_the_same(reading, other)), None)
        is_in_reach = reading.score > found[0].score - _WITHIN_REACH and not reading.is_marginal
        if gain is None and is_in_reach and len(followed) < _MOST_FOLLOWED:
            gain = max([least, *(each.score for each in read_next(reading))])
            followed.append((reading, gain))
        gains.append(gain)
    chosen = max(followed, key=lambda pair: pair[0].score + pair[1])[1]
    rescored = (
        replace(each, score=each.score + (0 if gain is None else gain - chosen))
        for each, gain in zip(found, gains, strict=True)
    )
    return sorted(rescored, key=lambda each: -each.score)


def _leads_to_the_same(one: Reading, other: Reading) -> bool:
    is_alike = abs(one.frame.scale / other.frame.scale - 1) < 0.02 and one.slip == other.slip
    return is_alike and one.is_at_the_places_of(other)
