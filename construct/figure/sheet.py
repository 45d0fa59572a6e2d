"""Composing the whole figure: which panels and tables, on what size of sheet, and where."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from string import ascii_lowercase
from typing import TypeVar

from construct.board.construction import Construction
from construct.board.tables import measured_table, results_table
from construct.errors import ConstructError, quoted, suggestion
from construct.figure.blocks import heading, table_block
from construct.figure.charts import in_line
from construct.figure.fitting import GAP, Block, Fit, Slot, estimate, settle
from construct.figure.keys import PAPERS
from construct.figure.marks import Box, Figure, Group, Text
from construct.figure.options import LARGEST_SHEET, Options
from construct.figure.packing import Size, neatest, places
from construct.figure.panels import label_names
from construct.figure.scales import read_scale
from construct.figure.typeset import unsupported
from construct.figure.views import View, crowded_part, views_of, with_detail
from construct.notation import plain
from construct.problem.fields import naming

_PRINTER_MARGIN, _CROPPED_MARGIN = 10.0, 3.0
_LONGEST_RESULTS = 18
_SLIDE = (338.7, 190.5)
_CROWDED = 26.0  # mm across the points of a panel's detail


Drawn = TypeVar("Drawn", Slot, Group)


def compose(construction: Construction, options: Options) -> Figure:
    return _Composer(construction, options).figure()


class _Composer:
    def __init__(self, construction: Construction, options: Options) -> None:
        self.construction: Construction = construction
        self.options = options
        self.margin = _PRINTER_MARGIN if options.paper else 1.0 if options.width else _CROPPED_MARGIN
        self.all_views = views_of(construction)
        self._slots: dict[tuple[int, str], Slot] = {}

    def figure(self) -> Figure:
        views = self._chosen_views()
        blocks, fit = self._fit(views, draw=False)
        for block, rung in zip(blocks, fit.rungs, strict=True):
            if isinstance(block, Slot) and self._is_crowded(block, rung):
                index = views.index(block.view)
                views[index : index + 1] = with_detail(block.view)
                break
        blocks, fit = self._fit(views, draw=True)
        drawn = [block.drawn(rung) for block, rung in zip(blocks, fit.rungs, strict=True) if isinstance(block, Slot)]
        scales = {group.name: group.scale for group in drawn if group.scale}
        return self._assemble(self._with_tables(drawn, views, scales, fit.room[0]), fit)

    def _is_crowded(self, slot: Slot, rung: int) -> bool:
        span = crowded_part(slot.view).span / slot.rungs[rung]
        return (
            not self.options.panels
            and 0 < span < max(_CROWDED, min(45, 4 * len(slot.view.panel.detail))) * self.options.theme.size
        )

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
        family = [other for other in views if other is view or other.panel.family == (view.panel.family or None)]
        slot = Slot(view, caption, options, fixed, max(other.span for other in family))
        return self._slots.setdefault((id(view), caption), slot)

    def _with_tables(
        self, panels: Sequence[Drawn], views: Sequence[View], scales: Mapping[str, float], width: float
    ) -> list[Drawn | Group]:
        """The panels and tables in reading order."""
        construction: Construction = self.construction
        options = self.options
        stage = len(construction.spoken)
        if options.panels and "table" not in options.panels:
            return list(panels)
        results = results_table(construction)
        for formulas, senses in ((False, True), (False, False)):
            if results.rows and table_block(results, options).box.width > width + 15:
                results = results_table(construction, formulas=formulas, senses=senses)
        positions = {view.panel.name: index for index, view in enumerate(views)}
        positions["first polygon"] = next((i for i, view in enumerate(views) if view.panel.unit != "m"), len(views))
        ordered: list[tuple[float, Drawn | Group]] = list(enumerate(panels))
        for table in (*construction.tables, measured_table(construction, scales, options.units), results):
            # A long table is set in parts, which can stand side by side.
            parts = math.ceil(len(table.rows) / (_LONGEST_RESULTS if table is results else 2 * _LONGEST_RESULTS))
            for part in range(parts):
                rows = table.rows[part * len(table.rows) // parts : (part + 1) * len(table.rows) // parts]
                block = table_block(replace(table, rows=rows), options, stage, width)
                ordered.append((positions.get(table.before, math.inf) - 0.5, block))
        return [block for _, block in sorted(ordered, key=lambda entry: entry[0])]

    def _heading(self, width: float) -> Group:
        title, subtitle = (
            ("", "") if 0 < len(self.options.panels) < 3 else (self.construction.title, self.construction.subtitle)
        )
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
            trials, is_last = [], bool(self.options.paper) or math.isinf(sheets[0][1])
            for width, height in sheets:
                inner = width - 2 * margin
                head = self._heading(inner).box.height
                blocks: list[Block] = self._with_tables(slots, views, rough, inner)
                if not blocks:
                    raise ConstructError("There is nothing to draw; put a named point on the board, or choose a panel.")
                if fit := estimate(
                    blocks, (inner, height - 2 * margin - (head and head + 0.7 * GAP)), or_cramped=is_last
                ):
                    trials.append((blocks, fit))
            for blocks, fit in sorted(
                trials, key=lambda trial: (not trial[1].is_comfortable, -round(trial[1].merit, 6))
            ):
                settled = settle(blocks, fit, or_cramped=is_last) if draw else fit
                if settled:
                    return blocks, settled
        key = "paper" if self.options.paper else "width" if self.options.width else "scale"
        smaller = "a smaller scale, " if self.options.scales else ""
        raise ConstructError(f"{key}: the figure does not fit; choose {smaller}a larger sheet or fewer panels.")

    def _assemble(self, groups: list[Group], fit: Fit) -> Figure:
        options, margin = self.options, self.margin
        sizes = [(group.box.width, group.box.height) for group in groups]
        packing = neatest(sizes, (fit.room[0] + 1e-6, fit.room[1] + 1e-6), GAP)
        assert packing is not None
        inner = (
            fit.room[0] if options.paper or options.width else max(packing.width, self._heading(fit.room[0]).box.width)
        )
        head = self._heading(fit.room[0])
        body = Box(margin, margin, margin + inner, margin + (fit.room[1] if options.paper else packing.height))
        height = body.top + (head.box.height and head.box.height + 0.7 * GAP) + margin
        placed = [head.moved(complex(margin, height - margin))] if head.marks else []
        centres = places(packing, sizes, [group.scale is None for group in groups], body, GAP)
        placed += in_line(
            [group.moved(centre - group.box.centre) for group, centre in zip(groups, centres, strict=True)],
            body.grown(margin - 0.2),
            GAP / 2,
        )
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
