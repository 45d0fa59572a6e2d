"""Choosing a round scale for each panel, so that together they fill the room that there is."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from construct.figure.blocks import captioned, footer
from construct.figure.marks import Group
from construct.figure.options import Options
from construct.figure.packing import Packing, Size, packings
from construct.figure.panels import draw_panel
from construct.figure.scales import ladder
from construct.figure.views import View

GAP = 7.0  # mm between blocks
_SMALLEST, _COMFORTABLE, _LARGEST = 13.0, 19.0, 1500.0  # mm across a panel
_MOST_PER_WEIGHT = 105.0
_MOST_BEYOND_LEAST = 1.8  # no panel grows to more than this times the share of the smallest


class Slot:
    """A panel waiting for its scale. It is drawn only when a scale looks promising, since labelling is slow."""

    def __init__(self, view: View, caption: str, options: Options, fixed: float | None) -> None:
        self.view, self.caption, self.options = view, caption, options
        self.span = view.extent.span
        lengths, fine = (_SMALLEST, _LARGEST), bool(options.width)
        rungs = ladder(self.span, view.panel.unit, options.units, lengths, fine=fine) if self.span else []
        self.is_fixed = fixed is not None or not rungs
        self.rungs = [fixed] if fixed else rungs or [1.0]
        self._margin = (12.0 * options.theme.size, 9.0 * options.theme.size)
        self._drawn: dict[int, Group] = {}
        self._footers: dict[int, Group] = {}

    def length(self, rung: int) -> float:
        return self.span / self.rungs[rung]

    def share(self, rung: int) -> float:
        return self.length(rung) / self.view.panel.weight / self.options.theme.size

    def size(self, rung: int) -> Size:
        """Exact once drawn; until then, judged from the margins that its labels last took."""
        if rung in self._drawn:
            return self._drawn[rung].box.width, self._drawn[rung].box.height
        extent, scale, foot = self.view.extent, self.rungs[rung], self._footer(rung).box
        width, height = extent.width / scale + self._margin[0], extent.height / scale + self._margin[1]
        return max(width, foot.width), height + foot.height

    def drawn(self, rung: int) -> Group:
        if rung not in self._drawn:
            scale, extent = self.rungs[rung], self.view.extent
            panel = draw_panel(self.view, scale, self.options)
            self._margin = (panel.box.width - extent.width / scale, panel.box.height - extent.height / scale)
            first_stage = min(annotation.stage for annotation in self.view.annotations)
            self._drawn[rung] = captioned(panel, self._footer(rung), first_stage)
        return self._drawn[rung]

    def _footer(self, rung: int) -> Group:
        if rung not in self._footers:
            scale, width = self.rungs[rung], self.view.extent.width / self.rungs[rung] + 12
            self._footers[rung] = footer(
                self.caption, scale if self.span else None, self.view.panel.unit, self.options, width
            )
        return self._footers[rung]


Block = Slot | Group


class Fit(NamedTuple):
    rungs: tuple[int, ...]  # one for each block; 0 for a table
    packing: Packing
    room: Size
    merit: float
    is_comfortable: bool


def estimate(blocks: Sequence[Block], room: Size) -> Fit | None:
    """Start every panel at its smallest, and enlarge whichever has least of its share until none can grow."""
    slots = {index: block for index, block in enumerate(blocks) if isinstance(block, Slot)}
    rungs = [0] * len(blocks)
    found = _packings(blocks, rungs, room)
    growing = {index for index, slot in slots.items() if not slot.is_fixed}
    most = _MOST_PER_WEIGHT
    while found and growing:
        index = min(growing, key=lambda i: (_urgency(slots[i], rungs[i]), i))
        slot, trial = slots[index], [rung + (i == index) for i, rung in enumerate(rungs)]
        allowed = trial[index] < len(slot.rungs) and slot.share(trial[index]) <= most
        if larger := allowed and _packings(blocks, trial, room):
            rungs, found = trial, larger
        else:
            growing.remove(index)
            most = min(most, _MOST_BEYOND_LEAST * max(slot.share(rungs[index]), 30.0))
    if not found:
        return None
    free = [(slot, rungs[index]) for index, slot in slots.items() if not slot.is_fixed]
    merit = sum(slot.view.panel.weight * math.log(slot.length(rung)) for slot, rung in free)
    comfortable = all(slot.length(rung) >= _least_comfortable(slot) for slot, rung in free)
    return Fit(tuple(rungs), _most_compact(found, room), room, merit, comfortable)


def settle(blocks: Sequence[Block], fit: Fit | None) -> Fit | None:
    """Draw the panels at their estimated scales, and think again until the drawn sizes fit."""
    while fit is not None:
        for block, rung in zip(blocks, fit.rungs, strict=True):
            if isinstance(block, Slot):
                block.drawn(rung)
        if found := _packings(blocks, fit.rungs, fit.room):
            return fit._replace(packing=_most_compact(found, fit.room))
        fit = estimate(blocks, fit.room)
    return None


def _least_comfortable(slot: Slot) -> float:
    return _COMFORTABLE * slot.options.theme.size * min(slot.view.panel.weight, 4)


def _urgency(slot: Slot, rung: int) -> float:
    """Least is most urgent: first the panels too small to read, and then the heavy ones before the light."""
    length = slot.length(rung)
    return length / 1000 if length < _COMFORTABLE * slot.options.theme.size else length / slot.view.panel.weight**1.7


def _packings(blocks: Sequence[Block], rungs: Sequence[int], room: Size) -> list[Packing]:
    sizes = [
        block.size(rung) if isinstance(block, Slot) else (block.box.width, block.box.height)
        for block, rung in zip(blocks, rungs, strict=True)
    ]
    return packings(sizes, room, GAP)


def _most_compact(found: list[Packing], room: Size) -> Packing:
    if math.isinf(room[1]):
        return found[-1]
    return min(found, key=lambda p: p.width * p.height * max(p.width / room[0], p.height / room[1]))
