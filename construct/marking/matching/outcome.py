"""The outcome for a drawing's strokes. It is passed or failed only where no other reading comes close."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from construct.marking.attempt import Attempt, Frame
from construct.marking.judge import judge
from construct.marking.marked import Marked
from construct.marking.matching.absence import absence_in_words, not_shown
from construct.marking.matching.accounts import IN_ALL, Account, Setting, accounts_of, panels_to_draw
from construct.marking.matching.dimensions import without_dimensions
from construct.marking.matching.doubts import first_doubt
from construct.marking.matching.field import Field, Stroke
from construct.marking.matching.panels import NEARLY_FLAT
from construct.marking.matching.readings import Doubt
from construct.marking.matching.rivals import tried_twice
from construct.marking.matching.search import LEFT_OUT, NONE
from construct.marking.matching.unfinished import is_unfinished
from construct.marking.scheme import Scheme
from construct.solving.solved import Solved

NOT_RECOGNISED = "The construction was not recognised in it; check that it is the right drawing."
_NOTHING_DRAWN = "No ruled line was found in it; it is blank, freehand, or too faint to be read."


def marked_strokes(
    name: str, drawing: Field, problem: Solved, schemes: Sequence[Scheme], setting: Setting
) -> tuple[Marked, list[Stroke]]:
    """With the strokes that were matched to steps."""
    accounts = accounts_of(drawing, schemes, setting)
    best = accounts[-1] if accounts[-1].is_sound else max(accounts, key=lambda account: account.score)
    if (is_used := best.strokes) is None or best.evidence < IN_ALL - (4 if setting.origins else 0):
        return Marked(name, doubt=_why_not_recognised(drawing, schemes[0])), []
    if is_unfinished(drawing, best, setting):
        best = replace(best, missing=[], undrawn=best.missing)
    doubt = first_doubt(drawing, best, setting)
    if (doubt or best.is_faulty) and (plainer := without_dimensions(drawing, is_used)) is not drawing:
        return marked_strokes(name, plainer, problem, schemes, setting)
    is_close = any(each is not best and each.score > best.score - 2 for each in accounts)
    is_another_way = all(best.scheme.construction is not each.construction for each in schemes)
    if not best.is_sound and (is_close or (is_another_way and best.evidence < 2 * IN_ALL)):
        doubt = doubt or Doubt("Something is wrong, but it is not clear which way of drawing it was meant.")
    if _is_sound_another_way(best, accounts):
        doubt = doubt or Doubt("One diagram seems wrong, but would be right if the problem was drawn another way.")
    scheme, attempt = _attempt(best, drawing)
    marked = Marked.of(name, judge(scheme, attempt), problem)
    is_worth_telling = next(iter(best.readings.values())).evidence >= IN_ALL  # or the fault may be a chance fit's
    if doubt:
        as_read = f" As read: {marked.sentence}" if marked.outcome == "failed" and is_worth_telling else ""
        marked = replace(_unread_at(marked, doubt.point), doubt=doubt.words + as_read, doubted=doubt.place)
    used = drawing.those(is_used & ~drawing.is_printed)
    names = ", ".join(step.name for step in best.scheme.left_off)
    why = ", being off the sheet" if best.is_sound else ""  # or else they were not looked for
    return replace(marked, notes=(f"Not marked{why}: {names}.",) if names else ()), used


def _unread_at(marked: Marked, name: str) -> Marked:
    """A point that is in doubt is not shown as right."""
    if marked.judgement is None or name not in marked.items or marked.items[name].verdict not in ("right", "follows"):
        return marked
    items = {**marked.items, name: replace(marked.items[name], verdict="unread", given=None)}
    return replace(marked, judgement=replace(marked.judgement, items=items))


def _why_not_recognised(drawing: Field, scheme: Scheme) -> str:
    if not (~drawing.is_printed & ~drawing.is_faint & (drawing.lengths > 30)).any():
        return _NOTHING_DRAWN
    for panel in panels_to_draw(scheme):
        runs = [scheme.values[side.name] - scheme.values[side.arguments[0]] for side in scheme.sides(panel)]
        ways = np.exp(1j * np.angle(runs))
        if len(ways) > 1 and abs((ways[:, None] / ways).imag).max() < NEARLY_FLAT:
            return f"It was not recognised, perhaps because the sides of “{scheme.title_of(panel)}” lie on one another."
    return NOT_RECOGNISED


def _is_sound_another_way(best: Account, accounts: Sequence[Account]) -> bool:
    """Whether the first faulty panel's strokes are better accounted for, with no fault, in another way's reading."""
    for panel, faulty in best.readings.items():
        if not faulty.is_sound:
            others = (each.readings[panel] for each in accounts if panel in each.readings)
            return any(o.is_sound and o.score > faulty.score and (o.strokes & faulty.strokes).any() for o in others)
    return False


def _attempt(account: Account, drawing: Field) -> tuple[Scheme, Attempt]:
    """In the layout that was drawn, with what the strokes show of each point."""
    scheme, points, frames, shown = account.scheme, dict[str, complex](), dict[str, Frame](), dict[str, str | None]()
    unanswered: list[str] = []
    for panel, reading in account.readings.items():
        if not reading.slip and reading.script.scheme is not account.scheme and scheme is account.scheme:
            scheme = reading.script.scheme
        scheme = scheme.in_order(panel, reading.order) if reading.order else scheme
        marked = {move.name for move in reading.script.moves if not move.is_optional}
        frames[panel], own = reading.frame, {n: at for n, at in reading.points.items() if n in marked}
        points |= own
        sure = list(own)[: list(own).index(reading.first)] if reading.faults > 1 and reading.first in own else own
        shown |= dict.fromkeys(sure)
        if (reading.kind != NONE or reading.slip) and reading.first in own:
            is_absent = reading.kind == LEFT_OUT
            has_a_rival = is_absent and reading.first in tried_twice(drawing, reading, reading.strokes)
            shown[reading.first] = absence_in_words(reading, has_a_rival=has_a_rival) if is_absent else reading.slip
            unanswered += [name for name in not_shown(reading) if name in own] if is_absent else []
    for panel in account.undrawn:
        names = [step.name for step in scheme.essential if step.panel == panel and step.operation != "place"]
        unanswered += names
        shown[names[0]] = f"the {scheme.title_of(panel).lower()} is not drawn"
    unread = tuple(step.name for step in scheme.essential if step.panel in account.missing)
    points = {name: place for name, place in points.items() if name not in unanswered}
    return scheme, Attempt(
        points=points, frames=frames, unread=unread, unanswered=tuple(unanswered), slack=drawing.error, faults=shown
    )
