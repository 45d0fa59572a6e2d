"""The figure options, declared once for the [figure] table, the flags and `save`."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from construct.problem.fields import Choice, Count, Field, ListOf, Named, Pair, Quantity, Table, Words

PAPERS = {"A4": (297.0, 210.0), "A3": (420.0, 297.0), "letter": (279.4, 215.9)}
_SHIFT = Quantity("", "", unit="m", bound="any")


@dataclass(frozen=True, kw_only=True)
class _Scales(Field):
    """One scale for the main panel, or a table of them by panel."""

    def read(self, given: Any, where: str) -> dict[str, str]:
        scales = given if isinstance(given, Mapping) else {"": given}
        return {str(panel): Words("", "", longest=80).read(text, where) for panel, text in scales.items()}


@dataclass(frozen=True, kw_only=True)
class _LabelText(Words):
    def convert(self, given: Any) -> str:
        return "" if given == "" else super().convert(given)


LABEL = Table(
    "",
    "",
    fields=(
        _LabelText("text", "What to show instead; $...$ sets mathematics, and empty text hides it", longest=80),
        Pair("at", "Where to centre it on the paper, right of and above its point", parts=(_SHIFT, _SHIFT)),
    ),
)
FIGURE = Table(
    "figure",
    "How the figure is drawn",
    fields=(
        _Scales("scale", "The scale of the main panel, such as 1:5; or a table of scales by panel"),
        Choice("paper", "The sheet to fill; without it the page is cropped to the figure", options=tuple(PAPERS)),
        Quantity("width", "The width of the page, such as 85 mm", unit="m"),
        Choice("theme", "The inks and sizes", options=("colour|color", "print", "slide", "dark"), default="colour"),
        ListOf("panel", "The panels to show, by name; 'table' is the tables", item=Words("", "")),
        Choice("units", "The units that values are shown in", options=("si|metric", "us|imperial"), default="si"),
        Count("solution", "Which solution to draw, where there are several", default=1, most=10_000),
        Named("labels", "Labels to rename or move, each by its point's name or its text", item=LABEL),
    ),
    at_most_one_of=(("paper", "width"),),
)
