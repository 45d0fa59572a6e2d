"""Following a panel's moves in many readings at once, each from the student's own earlier points.

A reading's score is the logarithm of its odds: ink that it accounts for raises it, and each fault lowers it.
"""

from collections.abc import Mapping
from dataclasses import dataclass, fields, replace
from typing import Any, NamedTuple

import numpy as np

from construct.geometry.shapes import Circle
from construct.marking.matching.evidence import (
    ON_TRUST,
    SHORTEST,
    SHORTEST_CHORD,
    Shown,
    Sought,
    arc_about,
    is_in_pieces,
    is_merged,
    line_along,
    line_from_anchors,
    neat_ends,
)
from construct.marking.matching.field import OVERSHOOT, Field
from construct.marking.matching.placings import Expectation, placings
from construct.marking.matching.script import Move, Need, Script, miss
from construct.marking.matching.starts import Panel, leads_from, starts_of

NONE, MISPLACED, LEFT_OUT = range(3)  # kinds of fault
PLAINLY = 1.4  # times the allowance: a miss that is beyond doubt
_MISPLACED, _BOTH_WAYS, _LEFT_OUT, _LEFT_OUT_TOO = 8.0, 2.5, 8.0, 3.0
_OFF_THE_PAGE, _UNSEEN_PIN, _PLAIN_MISS, _CUTTING_ARC = 5.0, 3.5, 3.5, 2.0
_SMALLEST_CIRCLE = 5.5  # mm in radius, that must be seen
_SHORTEST_BASE = 8.0  # mm
_FURTHEST = 27.0  # mm from its place that a stroke is looked for
_SPREAD, _LEAST_ALLOWED, _OF_A_LENGTH = 1.3, 1.25, 0.003
_WIDTH, _ALIKE, _MAY_ERR, _HOPELESS = 220, 10, 70, 26.0


@dataclass(frozen=True)
class Readings:
    """Arrays with a row for each reading of the panel so far."""

    placing: np.ndarray
    at: np.ndarray  # a column for each move: its point on the paper
    misses: np.ndarray  # a column for each move: the greater of its two, in mm
    score: np.ndarray
    hope: np.ndarray  # of what is still to come
    leads: np.ndarray  # a column for each move: how many lines start out towards it from earlier points
    owner: np.ndarray  # a column for each stroke: the run that has it, or −1
    order: np.ndarray  # of a polygon's sides
    unseen: np.ndarray  # a column for each move: its point is only inferred
    faults: np.ndarray
    first: np.ndarray  # the move with the first fault, or −1
    kind: np.ndarray
    need: np.ndarray  # which of that move's needs was at fault
    excess: np.ndarray  # its miss, over what is allowed
    spoilt: np.ndarray  # how many of its two misses are too great
    bad_run: np.ndarray

    def taken(self, rows: np.ndarray) -> "Readings":
        return Readings(*(getattr(self, each.name)[rows] for each in fields(self)))


class Earlier(NamedTuple):
    """What the panels already read have settled."""

    pins: Mapping[str, complex] = {}
    scales: Mapping[str, float] = {}
    taken: np.ndarray | None = None  # by stroke
    are_sound: bool = True


class Search:
    """One script on one drawing."""

    def __init__(self, field: Field, script: Script, expected: Expectation, earlier: Earlier, *, may_err: bool) -> None:
        self.field, self.script, self.expected, self.earlier, self.may_err = field, script, expected, earlier, may_err
        values = script.construction.replay(earlier.pins, only=script.names) if earlier.pins else script.scheme.values
        self.exact = np.array([values[name] for name in script.names], dtype=complex)
        self.exact = np.where(np.isfinite(self.exact), self.exact, script.exact)
        self.placings = placings(field, script, self.exact, expected)
        self._panel, self._laid = Panel(script, self.exact, expected, self.placings), self.placings.laid
        self._spreads = script.spreads(earlier.scales, list(earlier.pins))
        self._is_taken = np.zeros(len(field.strokes), bool) if earlier.taken is None else earlier.taken

    def readings(self) -> Readings:
        """Those that last to the end, the best first."""
        found = self._started()
        for index, move in enumerate(self.script.moves):
            if index and len(found.score):
                found = self._repeated(found, index) if move.twin >= 0 else self._pruned(self._moved(found, index))
        found.score[:] += neat_ends(self.field, found.at, found.owner, self.script.are_measured_off)
        return found.taken(np.argsort(-found.score, kind="stable"))

    def to_panel(self, found: Readings, paper: np.ndarray) -> np.ndarray:
        seen = (paper - found.at[:, 0]) / self.placings.units[found.placing]
        return np.asarray(self.exact[0] + np.where(self.placings.is_mirrored[found.placing], seen.conjugate(), seen))

    def _started(self) -> Readings:
        starts = starts_of(self.field, self._panel, self._is_taken)
        at, unseen = np.zeros(starts.leads.shape, complex), np.zeros(starts.leads.shape, bool)
        at[:, 0], unseen[:, 0], size = starts.at, starts.is_inferred, len(at)
        none, nought = np.full(size, -1), np.zeros(size, int)
        owner, order = np.full((size, len(self.field.strokes)), -1, np.int8), np.full((size, self.script.sides), -1)
        faults = (nought, none, nought, nought, np.zeros(size), nought, none)
        so_far = (at, np.zeros(at.shape, np.float32), starts.score, starts.hope, starts.leads, owner, order, unseen)
        return Readings(starts.placing, *so_far, *faults)

    def _repeated(self, found: Readings, index: int) -> Readings:
        found.at[:, index] = found.at[:, self.script.moves[index].twin]
        return found

    def _pruned(self, found: Readings) -> Readings:
        """The best, but only so many that differ in nothing but detail."""
        merit = found.score + found.hope
        order = np.argsort(-merit, kind="stable")
        order = order[merit[order] > merit.max(initial=0) - _HOPELESS]
        start = np.round(found.at[order, 0] / 4)
        family = ((found.placing[order] * 64 + found.first[order]) * 3 + found.kind[order]) * 1e6
        family = family + start.real * 1e3 + start.imag
        by_family = np.argsort(family, kind="stable")
        rank = np.empty(len(order), int)
        rank[by_family] = np.arange(len(order)) - np.searchsorted(family[by_family], family[by_family])
        order = order[rank < _ALIKE]
        is_sound = found.faults[order] == 0
        return found.taken(np.concatenate([order[is_sound][:_WIDTH], order[~is_sound][: 2 * _WIDTH]]))

    def _moved(self, found: Readings, index: int) -> Readings:
        """Each reading, continued at each place that the move's point might be."""
        field, move = self.field, self.script.moves[index]
        may_err = self._may_err(found, is_first=all(each.twin >= 0 for each in self.script.moves[1:index]))
        found, wanted, curves, limits, parent = self._expectations(found, index)
        may_err = may_err[parent] & (not move.is_optional)
        gaps = abs(field.places - wanted[:, None])
        is_glancing = move.loci == 2 and move.start < 0
        reach = np.where(may_err, _FURTHEST / max(move.sine, 0.3), (6 if is_glancing else 1.5) * limits.max(axis=1))
        rows, place = np.nonzero(gaps < reach[:, None])
        # Last, for each reading, the point just where it should be, though nothing there shows it.
        rows, place = np.append(rows, np.arange(len(wanted))), np.append(place, np.full(len(wanted), -1))
        at = np.where(place < 0, wanted[rows], field.places[place])
        over = abs(self._misses(found, rows, at, wanted, curves, move)) / limits[rows]
        # However close the limit, a miss is beyond doubt only when it is large on the paper too.
        over = np.minimum(over, np.maximum(np.minimum(over, 1.01), over * limits[rows] * PLAINLY / _PLAIN_MISS))
        is_bad = np.array([found.bad_run[rows] == need.run for need in move.needs[:2]]).T if is_glancing else False
        over = np.where(is_bad, 0.0, over)
        is_near = (abs(at - wanted[rows]) < _FURTHEST) | (over.min(axis=1) <= 1)
        kept = (may_err[rows] & is_near) | (over.max(axis=1) <= 2)
        for number, need in enumerate(move.needs[:2] if is_glancing else ()):
            kept &= (over[:, number] <= 2.5) | (not need.is_given)
        if (other := self._other_root(found, wanted, curves)) is not None:
            kept &= ~(abs(at - other[rows]) < abs(at - wanted[rows]) - 2)
        rows, place, at, over = rows[kept], place[kept], at[kept], over[kept]
        passing = np.concatenate([field.passing[place[place >= 0]], field.passes(at[place < 0])])
        return self._judged(found, index, rows, place, at, over, limits, np.nonzero(passing), curves, may_err)

    def _other_root(self, found: Readings, wanted: np.ndarray, curves: list[Any]) -> np.ndarray | None:
        """Where the same two loci meet again, if one is a circle."""
        if not any(isinstance(curve, Circle) for curve in curves):
            return None
        first, circle = sorted(curves, key=lambda curve: isinstance(curve, Circle))
        axis = first.centre - circle.centre if isinstance(first, Circle) else 1j * first.direction
        with np.errstate(all="ignore"):
            other = circle.centre + np.conjugate((self.to_panel(found, wanted) - circle.centre) / axis) * axis
        return np.asarray(found.at[:, 0] + self._laid(found.placing, other - self.exact[0]))

    def _may_err(self, found: Readings, *, is_first: bool) -> np.ndarray:
        may, merit = np.zeros(len(found.score), bool), found.score + found.hope
        if self.may_err:
            most = _MAY_ERR * (5 if is_first else 1)  # the first point alone shows little
            may[np.argsort(np.where(found.faults == 0, -merit, np.inf), kind="stable")[:most]] = True
            may &= found.faults == 0
            may[np.argsort(-merit, kind="stable")[:6]] = True
        return may

    def _expectations(self, found: Readings, index: int) -> tuple[Readings, np.ndarray, list[Any], np.ndarray, Any]:
        """Where the point should be, its loci, and what is allowed. A polygon may go on by any side that is left."""
        script, move, parent = self.script, self.script.moves[index], np.arange(len(found.score))
        curves, which = list[Any](), np.full(len(parent), index)
        if index <= script.sides:
            parent, side = np.nonzero(~(found.order[:, :, None] == np.arange(script.sides)).any(axis=1))
            found, which = found.taken(parent), side + 1
            found.order[:, index - 1] = side
            found.score[:] -= 0.4 * (which != index)
            wanted = found.at[:, index - 1] + self._laid(found.placing, np.diff(self.exact)[side])
        else:
            pins = {name: self.to_panel(found, found.at[:, n]) for n, name in enumerate(script.names[:index])}
            for ends in {need.anchors for need in move.needs if need.is_a_chord}:
                pins |= self._squared_up(found, ends)
            ahead = script.predicted(index, {**self.earlier.pins, **pins})
            curves = [ahead[need.curve] for need in move.needs[: move.loci] if need.curve]
            place = np.where(np.isfinite(ahead[move.name]), ahead[move.name], self.exact[index])
            wanted = found.at[:, 0] + self._laid(found.placing, place - self.exact[0])
        steady, falling = self._spreads[:, which]
        care = _SPREAD * np.sqrt(steady + falling * abs(self.placings.units[found.placing, None]) ** 2)
        lever = abs(wanted - found.at[:, max(move.start, 0)])[:, None]
        limits = np.hypot(np.maximum(care, _LEAST_ALLOWED), 1.5 * self.field.error + _OF_A_LENGTH * lever)
        return found, wanted, curves, limits, parent

    def _squared_up(self, found: Readings, ends: tuple[int, ...]) -> dict[str, np.ndarray]:
        """A chord's ends. If they are too close to give it a direction, it takes the one that it should have."""
        one, other = (self.to_panel(found, found.at[:, end]) for end in ends)
        is_short = abs(found.at[:, ends[0]] - found.at[:, ends[1]]) < SHORTEST
        half = np.where(is_short, self.exact[ends[0]] - self.exact[ends[1]], one - other) / 2
        middle, names = (one + other) / 2, self.script.names
        return {names[ends[0]]: middle + half, names[ends[1]]: middle - half}

    def _misses(
        self, found: Readings, rows: np.ndarray, at: np.ndarray, wanted: np.ndarray, curves: list[Any], move: Move
    ) -> np.ndarray:
        """In millimetres: from each of two loci, or else across and along the way from its start."""
        if not curves:
            moved = (at - wanted[rows]) * np.exp(-1j * np.angle(wanted - found.at[:, max(move.start, 0)]))[rows]
            return np.stack([moved.imag, moved.real], axis=1)
        units = self.placings.units[found.placing[rows]]
        seen = (at - found.at[rows, 0]) / units
        place = self.exact[0] + np.where(self.placings.is_mirrored[found.placing[rows]], seen.conjugate(), seen)
        own = (type(curve)(*(np.broadcast_to(part, wanted.shape)[rows] for part in curve)) for curve in curves)
        misses = np.stack([miss(curve, place) * abs(units) for curve in own], axis=1)
        return np.where(np.isfinite(misses), misses, abs(at - wanted[rows])[:, None])

    def _centres(self, found: Readings, circle: Circle) -> np.ndarray:
        return np.asarray(found.at[:, 0] + self._laid(found.placing, circle.centre - self.exact[0]))

    def _shown(
        self, found: Readings, need: Need, curve: Any, sought: Sought, rows: np.ndarray, is_off: np.ndarray
    ) -> tuple[Shown, np.ndarray]:
        """The ink for one need, and where it is too short to be asked for."""
        field, at = self.field, sought.places
        is_short = (abs(sought.anchors - at[:, None]) < SHORTEST).any(axis=1)
        if need.needs_all:
            is_short = (
                abs(np.column_stack([at, sought.anchors[:, 0]]) - sought.anchors[:, 1:]).max(axis=1) < SHORTEST_CHORD
            )
        if need.is_circle:
            centres = self._centres(found, curve)[rows]
            shown = arc_about(field, sought, np.nan_to_num(centres))
            if need.is_link:  # its arc is short, but fixes the pin as the link does not
                shown = shown._replace(worth=shown.worth + np.clip(shown.worth, 0, _CUTTING_ARC))
                shown = shown.together_with(line_from_anchors(field, sought, needs_all=False))
            return shown, ~(abs(at - centres) >= _SMALLEST_CIRCLE)
        shown = line_from_anchors(field, sought, needs_all=need.needs_all)
        if curve is not None:  # a line that is out of place may have been drawn parallel to where it belongs
            free = line_along(field, sought, np.nan_to_num(self._laid(found.placing, curve.direction))[rows])
            is_free = (is_off & (not need.is_given)) | (not need.anchors)
            if need.anchors:  # and then it is ruled from beside its anchor
                halfway = (at + sought.anchors[:, -1]) / 2
                is_free &= field.offsets(halfway, free.stroke)[1] < OVERSHOOT
            if not need.needs_all and any(self.script.moves[anchor].start >= 0 for anchor in need.anchors[-1:]):
                free = free._replace(worth=free.worth - 1)  # more often, the side before it is of the wrong length
            if need.anchors and not need.needs_all and need.run in self.script.runs_met_before(need.curve):
                # With no other stroke for that earlier step, this is more likely its own, and the fault is there.
                free = free._replace(worth=free.worth - ON_TRUST * ~(found.owner == need.run).any(axis=1)[rows])
            shown = shown.otherwise(Shown(np.where(is_free, free.stroke, -1), np.where(is_free, free.worth, 0)))
        return shown, is_short

    def _judged(
        self,
        found: Readings,
        index: int,
        rows: np.ndarray,
        place: np.ndarray,
        at: np.ndarray,
        over: np.ndarray,
        limits: np.ndarray,
        pairs: tuple[np.ndarray, ...],
        curves: list[Any],
        may_err: np.ndarray,
    ) -> Readings:
        field, script, move = self.field, self.script, self.script.moves[index]
        owners = found.owner[rows[pairs[0]], pairs[1]]
        is_side, is_off_page = index <= script.sides, field.is_off_the_page(at) & (place < 0)
        misses = over * limits[rows]
        worth, absent, strokes = np.zeros(len(at)), np.zeros((len(at), len(move.needs) + 1), bool), []
        was_short = np.zeros(len(at), bool)
        for number, need in enumerate(move.needs):
            is_free = ((owners < 0) | is_side | script.may_share[need.run][owners]) & ~self._is_taken[pairs[1]]
            is_free |= need.is_closing & (script.sides > 0) & ~self._is_taken[pairs[1]]
            sought = Sought(at, found.at[:, need.anchors][rows], is_free, owners < 0, *pairs)
            curve = curves[number] if number < len(curves) else None
            is_off = over[:, number] > 1 if curve is not None else np.zeros(len(at), bool)
            shown, is_short = self._shown(found, need, curve, sought, rows, is_off)
            if curve is not None and not need.is_circle:  # it is the student's own line, produced
                is_produced = (shown.stroke >= 0) & (found.owner[rows, shown.stroke] == need.run)
                if len(need.anchors) > 1:  # no one produces a line from points so close
                    is_produced &= abs(sought.anchors - sought.anchors[:, :1]).max(axis=1) > _SHORTEST_BASE
                over[:, number] /= np.where(is_produced, 1.5, 1)
                misses[:, number] *= not need.needs_all  # its stroke is seen to pass the points that fix it
            worth += shown.worth if need.is_required or number < move.loci else np.clip(0.7 * shown.worth, 0, None)
            absent[:, number] = need.is_required & (shown.stroke < 0) & ~is_short & ~is_off_page
            if need.is_circle and number == 1 and move.needs[0].is_circle:  # one of them is too small to draw
                absent[:, 1] &= ~was_short
            was_short = is_short
            is_near = absent[:, number] & ((over.max(axis=1) if curve is None else over[:, number]) <= 1)
            if not need.is_circle or need.is_link:
                absent[:, number] &= ~is_in_pieces(
                    field, sought, is_near, needs_all=need.needs_all, is_a_chord=need.is_a_chord
                )
            else:
                absent[:, number] &= ~is_merged(field, sought, self._centres(found, curves[number])[rows], is_near)
            strokes.append(shown.stroke)
        is_repeat = np.array([*(found.bad_run[rows] == need.run for need in move.needs), np.zeros(len(at), bool)]).T
        absent &= ~(is_repeat & (found.kind[rows, None] == LEFT_OUT))
        is_misplaced, is_left_out = over.max(axis=1) > 1, np.asarray(absent.any(axis=1))
        is_crowded = (abs(found.at[rows, :index] - at[:, None]) < 2).any(axis=1)
        cost = np.where(
            place < 0, np.where(is_off_page, _OFF_THE_PAGE, ON_TRUST - 1.5 * is_crowded), field.oddness[place]
        )
        cost += _UNSEEN_PIN * ((place < 0) & ~is_off_page & any(need.is_link for need in move.needs))
        cost += np.where(over > 1, 0, 2.5 * over**2).sum(axis=1) + is_misplaced * _MISPLACED
        if move.is_optional:
            cost, is_left_out = np.where(place < 0, 0, cost - ON_TRUST), np.zeros(len(at), bool)
            absent[:] = False
        cost += _BOTH_WAYS * (over.min(axis=1) > 1)
        is_first_gap = is_left_out & (found.kind[rows] != LEFT_OUT)
        cost += absent.sum(axis=1) * _LEFT_OUT_TOO + is_first_gap * (_LEFT_OUT - _LEFT_OUT_TOO)
        # A point is not called out of place unless the stroke that puts it there is seen.
        are_seen = np.array([stroke >= 0 for stroke in strokes[: move.loci]] or [place >= 0])
        is_seen = np.asarray((are_seen | (over.T <= 1)).all(axis=0) if curves else are_seen[0])
        kept = np.nonzero(~is_misplaced | (may_err[rows] & ~is_left_out & is_seen))[0]
        kept = kept if self.may_err else kept[~is_left_out[kept] | ((found.faults[rows[kept]] == 0) & (index > 3))]
        score = found.score[rows] + worth - cost
        leads = found.leads[rows] + leads_from(field, self._panel, index, found.placing[rows], place)
        hope = self.placings.promise[found.placing[rows]] / (2 + index) + 2 * leads[:, index + 1 :].sum(axis=1)
        kept = kept[np.argsort(-(score + hope)[kept], kind="stable")[: 25 * _WIDTH]]

        after = replace(found.taken(rows[kept]), score=score[kept], hope=hope[kept], leads=leads[kept])
        after.at[:, index], after.unseen[:, index] = at[kept], (place[kept] < 0) & ~is_crowded[kept]
        after.misses[:, index] = misses[kept].max(axis=1)
        for need, stroke in zip(move.needs, strokes, strict=True):
            (has,) = np.nonzero((stroke[kept] >= 0) & (after.owner[np.arange(len(kept)), stroke[kept]] < 0))
            after.owner[has, stroke[kept][has]] = need.run
        is_misplaced, is_left_out, over = is_misplaced[kept], is_left_out[kept], over[kept]
        # Beside a plain fault, a miss that might be in the reading lowers the score, but is not counted.
        is_plain = is_left_out | (over.max(axis=1) >= PLAINLY)
        was_marginal = (after.faults == 1) & (after.kind == MISPLACED) & (after.excess < PLAINLY)
        is_first = ((is_misplaced | is_left_out) & (after.faults == 0)) | (was_marginal & is_plain)
        which = np.where(is_misplaced, over.argmax(axis=1), absent[kept].argmax(axis=1))
        runs = np.array([*(need.run for need in move.needs), -1, -1])
        after.faults[:] = np.where(is_first, 1, after.faults + is_plain)
        for column, value in (
            (after.first, index),
            (after.kind, np.where(is_misplaced, MISPLACED, LEFT_OUT)),
            (after.need, which),
            (after.excess, over.max(axis=1)),
            (after.spoilt, (over > 1).sum(axis=1)),
            (after.bad_run, np.where(is_misplaced & (not curves), -1, runs[which])),
        ):
            np.copyto(column, value, where=is_first)
        return after
