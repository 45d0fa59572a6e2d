"""The readings of one panel, among its right layouts and its known slips."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from construct.marking.recognition.page import Earlier, Page
from construct.marking.recognition.plan import Plan
from construct.marking.recognition.profiles import has_a_profile, profile_readings
from construct.marking.recognition.readings import Reading, readings_from
from construct.marking.recognition.search import Search
from construct.marking.scheme import Scheme

_SLIP_COST = 5.5  # the logarithm of the odds against any one known slip
_LOST_SIDE_COST = 3.0  # more, for one that leaves fewer sides, which fit more drawings by chance
_AS_EXACT_COST = 1.0  # for taking the earlier panels as exact, where they may have been read less well than drawn
_WITHIN_CARE = 1.5  # mm by which a slip must move a point, to be told from careful drawing
_PLAINLY_INKED = 0.15  # the most of any stroke that is bare, in a reading that needs no rivals sought


class _Slipped(NamedTuple):
    words: str
    first: str  # the first point that shows it
    plan: Plan  # of what is then drawn
    right: Plan


def readings_of(page: Page, scheme: Scheme, panel: str, earlier: Earlier) -> list[Reading]:
    """The best first. Less likely ones are sought only if the best of the others is not plainly sound."""
    if has_a_profile(scheme, panel):
        return _ranked(profile_readings(page, scheme, panel))
    plans = _plans(scheme, panel)
    found = _ranked([each for plan in plans for each in readings_from(Search(page, plan, earlier, may_err=True))])
    if found and _is_plainly_sound(found[0]):
        return found
    if earlier.points:
        exact = earlier._replace(points={name: scheme.values[name] for name in earlier.points})
        again = (each for plan in plans for each in readings_from(Search(page, plan, exact, may_err=True)))
        found += (replace(each, score=each.score - _AS_EXACT_COST) for each in again)
    for slipped in scheme.once(("slipped plans", panel), lambda: list(_slipped_plans(plans))):
        if not _moves(slipped.right, slipped.plan, list(earlier.points)):  # or an earlier diagram would have shown it
            found += _slipped_readings(page, slipped, earlier)
    return _ranked(found)


def _ranked(readings: Sequence[Reading]) -> list[Reading]:
    return sorted(readings, key=lambda each: -each.score)


def _is_plainly_sound(reading: Reading) -> bool:
    points = reading.points.values()
    is_seen = all(each.bare < _PLAINLY_INKED and (each.is_optional or not each.is_inferred) for each in points)
    return is_seen and not reading.faults and not reading.left_off and reading.score > 3 * len(points)


def _plans(scheme: Scheme, panel: str) -> list[Plan]:
    """One for each right layout that puts ink in other places."""

    def make() -> list[Plan]:
        plans: list[Plan] = []
        for plan in (Plan(layout, panel) for layout in scheme.layouts(panel)):
            gaps = (abs(plan.exact[:, None] - other.exact).min(axis=1).max() for other in plans)
            if all(gap > 1e-3 * plan.usual_scale for gap in gaps):
                plans.append(plan)
        return plans

    return scheme.once(("plans", panel), make)


def _slipped_plans(plans: Sequence[Plan]) -> Iterator[_Slipped]:
    for plan in plans:
        for words, scheme in plan.scheme.after_slips(plan.panel):
            slipped = Plan(scheme, plan.panel, plan.names)
            moves = abs(slipped.exact - plan.exact) / plan.usual_scale
            if moves.max() > _WITHIN_CARE:
                yield _Slipped(words, plan.names[int((moves > 1e-6).argmax())], slipped, plan)


def _moves(right: Plan, slipped: Plan, names: Sequence[str]) -> bool:
    """Whether a slip moves any of these points."""
    return any(not np.isclose(right.scheme.values[n], slipped.scheme.values[n], rtol=1e-6, atol=0) for n in names)


def _slipped_readings(page: Page, slipped: _Slipped, earlier: Earlier) -> Iterator[Reading]:
    """The drawing that the slip alone would give, if it is there."""
    plan, corners = slipped.plan, slipped.plan.names[1 : slipped.plan.sides + 1]
    has_lost_a_side = (np.diff(plan.exact[: plan.sides + 1]) == 0).any()
    for reading in readings_from(Search(page, plan, earlier, may_err=False)):
        # A polygon's corners are named by their place in it, and its sides may have been taken in another order.
        first = (
            corners[reading.order.index(corners.index(slipped.first))] if slipped.first in corners else slipped.first
        )
        if not reading.faults and first in reading.points:
            score = reading.score - _SLIP_COST - _LOST_SIDE_COST * has_lost_a_side
            yield replace(reading, scheme=slipped.right.scheme, score=score, slips={first: slipped.words})
