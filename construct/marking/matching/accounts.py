"""A whole sheet, read panel by panel against each way of drawing its problem."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import zip_longest

import numpy as np

from construct.marking.matching.contest import doubt_of
from construct.marking.matching.field import Field
from construct.marking.matching.hindsight import in_hindsight
from construct.marking.matching.panels import plain_readings, readings_of
from construct.marking.matching.placings import Expectation
from construct.marking.matching.readings import Doubt, Reading
from construct.marking.matching.search import MISPLACED, NONE, Earlier
from construct.marking.scheme import Scheme, every_way

IN_ALL, _FOR_A_PANEL = 11.0, 2.0  # scores below which a fit may be chance
_BY_THE_BARS, _TO_TELL = 4.0, 2.5  # logarithms of odds: against those being used, and enough to choose by
_ROOM, _AT_A_SQUEEZE = 5.0, 0.0  # mm
_WHICH_RULER = Doubt("The sheet was shrunk, and it is not clear to which of its two scales it is drawn.")


@dataclass(frozen=True)
class Setting:
    """What is known of a drawing before it is read."""

    scales: Mapping[str, float] = field(default_factory=dict)  # that it must be drawn to
    origins: Mapping[str, complex] = field(default_factory=dict)  # of a worksheet's panels, which are all it asks for
    has_its_way: bool = False  # no other way of drawing the problem need be tried
    shrink: float | None = None  # of a worksheet by its printer, if that could be measured


@dataclass
class Account:
    """Of a whole sheet, against one way of drawing the problem."""

    scheme: Scheme
    readings: dict[str, Reading] = field(default_factory=dict)
    doubt: Doubt | None = None
    missing: list[str] = field(default_factory=list)  # panels that were not found
    undrawn: list[str] = field(default_factory=list)  # and those whose place on a worksheet is plainly empty

    @property
    def score(self) -> float:
        return sum(reading.score for reading in self.readings.values())

    @property
    def evidence(self) -> float:
        return sum(reading.evidence for reading in self.readings.values())

    @property
    def is_sound(self) -> bool:
        return not (self.doubt or self.missing or self.is_faulty)

    @property
    def is_faulty(self) -> bool:
        return not all(reading.is_sound for reading in self.readings.values())

    @property
    def strokes(self) -> np.ndarray | None:
        return np.any([each.strokes for each in self.readings.values()], axis=0) if self.readings else None


def accounts_of(drawing: Field, schemes: Sequence[Scheme], setting: Setting) -> list[Account]:
    """Up to the first that is plainly sound."""
    accounts: list[Account] = []
    for scheme in schemes if setting.has_its_way else every_way(schemes):
        accounts.append(account := _by_either_ruler(drawing, scheme, setting))
        if account.is_sound and scheme.left_off and drawing.page:
            accounts[-1] = _with_far_points(drawing, account, setting)
        if accounts[-1].is_sound and accounts[-1].score > IN_ALL:
            break
    return accounts


def _with_far_points(drawing: Field, account: Account, setting: Setting) -> Account:
    """A drawing that is sound so far, with the points that are usually left off if it has them or has room for them."""
    whole = _by_either_ruler(drawing, account.scheme.with_far_points, setting)
    are_drawn = whole.evidence > account.evidence + IN_ALL
    if _has_room(drawing, account, _ROOM) or (are_drawn and _has_room(drawing, account, _AT_A_SQUEEZE)):
        return whole
    for reading in whole.readings.values() if are_drawn else ():
        if reading.kind == MISPLACED and not drawing.is_off_the_page(np.array(reading.points[reading.first])):
            return replace(
                account, doubt=reading.doubt("{} belongs off the sheet, but seems drawn on it.", reading.first)
            )
    return account


def _has_room(drawing: Field, account: Account, margin: float) -> bool:
    scheme = account.scheme
    steps = [step for step in scheme.left_off if step.panel in account.readings]
    places = np.array([account.readings[step.panel].frame.to_paper(scheme.values[step.name]) for step in steps])
    return bool(steps) and not drawing.is_off_the_page(places[:, None] + margin * np.array([1 + 1j, -1 - 1j])).any()


def panels_to_draw(scheme: Scheme) -> list[str]:
    """Those that the main results are measured from."""
    return list(dict.fromkeys(step.panel for step in scheme.essential))


def _by_either_ruler(drawing: Field, scheme: Scheme, setting: Setting) -> Account:
    """On a shrunk sheet, lengths may be taken from a true ruler or from the printed scale bars."""
    true = _account(drawing, scheme, setting)
    if not setting.shrink or setting.shrink == 1:
        return true
    scales = {panel: scale / setting.shrink for panel, scale in setting.scales.items()}
    printed = _account(drawing, scheme, replace(setting, scales=scales))
    lead = printed.score - _BY_THE_BARS - true.score
    best, other = (printed, true) if lead > 0 else (true, printed)
    if abs(lead) < _TO_TELL and best.is_faulty != other.is_faulty:
        best.doubt = best.doubt or _WHICH_RULER
    return best


def _account(drawing: Field, scheme: Scheme, setting: Setting) -> Account:
    account, after = Account(scheme), None
    panels = [each for each in panels_to_draw(scheme) if not setting.origins or each in setting.origins]

    def read(panel: str, *latest: Reading, how: Callable[..., list[Reading]] = readings_of) -> list[Reading]:
        before = [*account.readings.values(), *latest]
        return how(drawing, scheme, panel, _expected(setting, panel, before), _settled(before))

    for panel, following in zip_longest(panels, panels[1:]):
        found, after = read(panel) if after is None else after, None
        if following and found and found[0].evidence >= _FOR_A_PANEL and not account.is_faulty:
            first, after = found[0], read(following, found[0])
            found = in_hindsight(drawing, found, after, partial(read, following, how=plain_readings))
            after = after if found[0].points is first.points else None
        if not found or found[0].evidence < _FOR_A_PANEL:
            account.missing.append(panel)
            continue
        reading, doubt = found[0], doubt_of(drawing, found)
        if not account.is_faulty:  # later doubts cannot undo a plain fault
            account.doubt = account.doubt or doubt
        elif doubt:
            reading = replace(reading, faults=2, first=reading.script.names[0], kind=NONE)
        account.readings[panel] = reading
    return account


def _expected(setting: Setting, panel: str, before: Sequence[Reading]) -> Expectation:
    """The first diagram shows which way up the others are."""
    expected = Expectation(setting.scales.get(panel, 0.0), origin=setting.origins.get(panel))
    expected = expected._replace(is_measured=setting.shrink is not None)
    if not before:
        return expected
    sheet, is_true = before[0].frame, not any(each.is_at_any_scale for each in before)
    turn = sheet.turn if sheet.is_mirrored else sheet.turn.conjugate()
    first = before[0].script
    may_be_across = first.scheme.is_of_couples(panel) != first.scheme.is_of_couples(first.panel)
    return expected._replace(turn=turn, is_mirrored=sheet.is_mirrored, is_true=is_true, may_be_across=may_be_across)


def _settled(before: Sequence[Reading]) -> Earlier:
    pins, scales = dict[str, complex](), {each.script.panel: float(f"{each.frame.scale:.2g}") for each in before}
    for reading in before:
        corners = reading.script.names[1 : reading.script.sides]  # which depend on the order, and which nothing uses
        pins |= {name: reading.frame.to_panel(at) for name, at in reading.points.items() if name not in corners}
    taken = np.any([each.strokes for each in before], axis=0) if before else None
    return Earlier(pins, scales, taken, all(each.is_sound for each in before))
