"""A photograph's strokes, with what a worksheet has printed on it left out or put in."""

from collections.abc import Iterator, Mapping

import numpy as np

from construct.figure.marks import Box
from construct.marking.attempt import Frame
from construct.marking.matching.accounts import Setting
from construct.marking.matching.field import Field, Stroke
from construct.marking.paper.ink import ink_of
from construct.marking.paper.inking import Inking
from construct.marking.paper.ridges import Ridges
from construct.marking.paper.sifting import without_ruling
from construct.marking.paper.straighten import Sheet
from construct.marking.paper.tracing import marks_on, strokes_in
from construct.marking.scheme import Scheme


def field_of(sheet: Sheet, scheme: Scheme, frames: Mapping[str, Frame], boxes: int) -> Field:
    """`frames` are those of a worksheet's panels, as they were laid out; it has so many `boxes` for answers."""
    ridges = Ridges(sheet, ink_of(sheet))
    strokes = strokes_in(ridges)
    strokes = strokes if sheet.layout else without_ruling(strokes)
    if layout := sheet.layout:
        bar = Box(layout.inset, layout.inset - 6, layout.inset + 104, layout.inset + 1.5)
        printed = [
            layout.name_box,
            bar,
            *([Box.around(c for box in layout.answer_boxes(boxes) for c in box.corners)] if boxes else []),
        ]
        printed = [box.grown(3) for box in printed]
        strokes = [each for each in strokes if not _is_within(each, printed, sheet.shrink)]
    inking = Inking(ridges, strokes)
    marks = [*marks_on(ridges, strokes), *_fixed_points(scheme, frames, sheet.shrink)]
    strokes += _base_lines(scheme, frames, sheet)
    return Field(strokes, marks, sheet.page, sheet.error, inking)


def setting_of(sheet: Sheet, frames: Mapping[str, Frame], scales: Mapping[str, float]) -> Setting:
    """A printer may shrink the sheet, but not the student's ruler."""
    stated = {panel: frame.scale for panel, frame in frames.items()} | dict(scales)
    origins = {panel: frame.origin * sheet.shrink for panel, frame in frames.items()}
    return Setting(stated, origins, shrink=sheet.shrink if sheet.is_measured else None)


def _is_within(stroke: Stroke, boxes: list[Box], shrink: float) -> bool:
    """One box's edge may be traced on into the next."""
    return all(any(box.holds(at) for box in boxes) for at in stroke.at(np.linspace(0, 1, 5)) / shrink)


def _fixed_points(scheme: Scheme, frames: Mapping[str, Frame], shrink: float) -> Iterator[complex]:
    for step in scheme.points.values():
        if step.operation == "place" and step.panel in frames:
            yield shrink * complex(frames[step.panel].to_paper(scheme.values[step.name]))


def _base_lines(scheme: Scheme, frames: Mapping[str, Frame], sheet: Sheet) -> Iterator[Stroke]:
    """They are dotted too sparsely to be found, and a student need not go over them."""
    for step in scheme.construction.steps:
        if step.kind == "line" and step.panel in frames and scheme.is_a_base_line(step):
            line, reach = scheme.values[step.name], abs(sheet.page)
            through = sheet.shrink * complex(frames[step.panel].to_paper(line.origin))
            yield Stroke(through - reach * line.direction, through + reach * line.direction, is_printed=True)
