"""Composing the whole figure: which panels and tables, on what size of sheet, and where."""

import math
from collections.abc import Iterator, Mapping, Sequence
from string import ascii_lowercase

from construct.board.construction import Construction
from construct.board.tables import measured_table, results_table
from construct.errors import ConstructError, quoted, suggestion
from construct.figure.blocks import heading, table_block
from construct.figure.fitting import GAP, Block, Fit, Slot, estimate, settle
from construct.figure.keys import PAPERS
from construct.figure.marks import Box, Figure, Group, Text
from construct.figure.options import LARGEST_SHEET, Options
from construct.figure.packing import Size, cells
from construct.figure.panels import label_names
from construct.figure.scales import read_scale
from construct.figure.typeset import unsupported
from construct.figure.views import View, crowded_part, views_of, with_detail
from construct.notation import plain
from construct.problem.fields import naming

_PRINTER_MARGIN, _CROPPED_MARGIN = 10.0, 3.0
_SLIDE = (338.7, 190.5)
_CROWDED = 26.0  # mm across the points of a panel's detail


def compose(construction: Construction, options: Options) -> Figure:
    return _Composer(construction, options).figure()


class _Composer:
    def __init__(self, construction: Construction, options: Options) -> None:
        self.construction, self.options = construction, options
        self.margin = _PRINTER_MARGIN if options.paper else 1.0 if options.width else _CROPPED_MARGIN
        self.all_views = views_of(construction)
        self._slots: dict[tuple[int, str], Slot] = {}

    def figure(self) -> Figure:
        views = self._chosen_views()
        blocks, fit = self._fit(views, draw=False)
        for index, (block, rung) in enumerate(zip(blocks, fit.rungs, strict=True)):
            if isinstance(block, Slot) and self._is_crowded(block, rung):
                views[index : index + 1] = with_detail(block.view)
                break
        blocks, fit = self._fit(views, draw=True)
        drawn = [block.drawn(rung) for block, rung in zip(blocks, fit.rungs, strict=True) if isinstance(block, Slot)]
        scales = {view.panel.name: group.scale for view, group in zip(views, drawn, strict=True) if group.scale}
        return self._assemble([*drawn, *self._tables(scales, fit.room[0])], fit)

    def _is_crowded(self, slot: Slot, rung: int) -> bool:
        span = crowded_part(slot.view).span / slot.rungs[rung]
        return not self.options.panels and 0 < span < _CROWDED * self.options.theme.size

    def _chosen_views(self) -> list[View]:
        known = {view.panel.name: view for view in self.all_views}
        for view in self.all_views:
            if crowded_part(view).span:
                known["detail"] = with_detail(view)[1]
        for key, names in (("panel", self.options.panels), ("scale", self.options.scales)):
            choices = [*known, "table"] if key == "panel" else list(known)
            for name in (name for name in names if name and name not in choices):
                raise ConstructError(f"{key}: there is no panel {quoted(name)}; {suggestion(name, choices)}")
        labels = sorted({name for view in self.all_views for name in label_names(view, self.options.units)})
        for name in sorted(self.options.labels.keys() - set(labels)):
            raise ConstructError(f"labels: there is no label {quoted(name)}; {suggestion(name, labels)}")
        return (
            [known[name] for name in dict.fromkeys(self.options.panels) if name in known]
            if self.options.panels
            else list(self.all_views)
        )

    def _slot(self, view: View, index: int, views: Sequence[View]) -> Slot:
        options = self.options
        caption = f"({ascii_lowercase[index % 26]}) {view.panel.caption}" if len(views) > 1 else view.panel.caption
        is_main = view is max(views, key=lambda other: other.panel.weight)
        text = options.scales.get(view.panel.name) or (options.scales.get("") if is_main else None)
        with naming("scale"):
            fixed = read_scale(text, view.panel.unit) if text else None
            if fixed and view.extent.span and not 1 <= view.extent.span / fixed <= LARGEST_SHEET:
                across = f"{view.extent.span / fixed:.3g} mm"
                raise ConstructError(f"at {quoted(text)} the panel would be {across} across; choose another scale.")
        return self._slots.setdefault((id(view), caption), Slot(view, caption, options, fixed))

    def _tables(self, scales: Mapping[str, float], width: float) -> list[Group]:
        construction, options, stage = self.construction, self.options, len(self.construction.spoken)
        if options.panels and "table" not in options.panels:
            return []
        results = results_table(construction)
        for formulas, senses in ((False, True), (False, False)):
            if results.rows and table_block(results, options).box.width > width + 15:
                results = results_table(construction, formulas=formulas, senses=senses)
        tables = (measured_table(construction, scales, options.units), results)
        return [table_block(table, options, stage, width) for table in tables if table.rows]

    def _heading(self, width: float) -> Group:
        title, subtitle = ("", "") if self.options.panels else (self.construction.title, self.construction.subtitle)
        return heading(title, subtitle, width, self.options)

    def _sheets(self) -> Iterator[list[Size]]:
        """The sizes to try, smallest first, each in both orientations."""
        if self.options.width:
            yield [(self.options.width, max(PAPERS["A4"][0], 1.2 * self.options.width))]
            yield [(self.options.width, math.inf)]
            return
        long, short = self.options.paper or (_SLIDE if self.options.theme.name == "slide" else PAPERS["A4"])
        while long < 1.5 * LARGEST_SHEET:
            yield [(long, short), (short, long)]
            if self.options.paper:
                return
            long, short = long * 2**0.25, short * 2**0.25

    def _fit(self, views: Sequence[View], *, draw: bool) -> tuple[list[Block], Fit]:
        slots = [self._slot(view, index, views) for index, view in enumerate(views)]
        rough = {slot.view.panel.name: slot.rungs[0] for slot in slots}
        # A cropped figure must still fit inside the margins of the sheet that it is printed on.
        margin = self.margin if self.options.width else _PRINTER_MARGIN
        for sheets in self._sheets():
            trials = []
            for width, height in sheets:
                inner = width - 2 * margin
                head = self._heading(inner).box.height
                blocks: list[Block] = [*slots, *self._tables(rough, inner)]
                if not blocks:
                    raise ConstructError("There is nothing to draw; put a named point on the board, or choose a panel.")
                if fit := estimate(blocks, (inner, height - 2 * margin - (head and head + 0.7 * GAP))):
                    trials.append((blocks, fit))
            for blocks, fit in sorted(
                trials, key=lambda trial: (not trial[1].is_comfortable, -round(trial[1].merit, 6))
            ):
                settled = settle(blocks, fit) if draw else fit
                if settled and (settled.is_comfortable or self.options.paper or math.isinf(sheets[0][1])):
                    return blocks, settled
        key = "paper" if self.options.paper else "width" if self.options.width else "scale"
        smaller = "a smaller scale, " if self.options.scales else ""
        raise ConstructError(f"{key}: the figure does not fit; choose {smaller}a larger sheet or fewer panels.")

    def _assemble(self, groups: list[Group], fit: Fit) -> Figure:
        options, margin, packing = self.options, self.margin, fit.packing
        inner = (
            fit.room[0] if options.paper or options.width else max(packing.width, self._heading(fit.room[0]).box.width)
        )
        head = self._heading(fit.room[0])
        body = Box(margin, margin, margin + inner, margin + (fit.room[1] if options.paper else packing.height))
        height = body.top + (head.box.height and head.box.height + 0.7 * GAP) + margin
        placed = [head.moved(complex(margin, height - margin))] if head.marks else []
        shares = cells(packing, body, GAP)
        for group, cell in zip(groups, shares, strict=True):
            # Panels in one row stand on a common line, so that their captions do; tables hang from one.
            row = [
                g.box.height
                for g, c in zip(groups, shares, strict=True)
                if (c.top, c.bottom) == (cell.top, cell.bottom) and (g.scale is None) == (group.scale is None)
            ]
            lift = (max(row) - group.box.height) / 2 * (1 if group.scale is None else -1)
            placed.append(group.moved(cell.centre - group.box.centre + 1j * lift))
        construction = self.construction
        description = " ".join(
            plain(text, options.units)
            for text in (f"{construction.subtitle}.", *(step.text for step in construction.spoken))
        )
        warnings = [warning for group in groups for warning in group.warnings] + _missing_letters(placed)
        return Figure(
            inner + 2 * margin,
            height,
            plain(construction.title),
            description.lstrip(". "),
            tuple(placed),
            options.theme,
            tuple(warnings),
        )


def _missing_letters(groups: Sequence[Group]) -> list[str]:
    texts = (span.text for group in groups for mark in group.marks if isinstance(mark, Text) for span in mark.spans)
    missing = "".join(sorted(unsupported("".join(texts))))
    return [f"The font has no {quoted(missing)}, so boxes are drawn; use Latin, Greek or Cyrillic letters."] * bool(
        missing
    )
