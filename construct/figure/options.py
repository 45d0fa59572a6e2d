"""The figure options, read and ready to draw with."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from construct.errors import ConstructError
from construct.figure.keys import FIGURE, PAPERS
from construct.figure.themes import THEMES, Theme

LARGEST_SHEET = 5000.0  # mm; PDF readers stop at 200 inches


class LabelChange(NamedTuple):
    text: str | None
    at: complex | None  # mm


@dataclass(frozen=True)
class Options:
    theme: Theme = THEMES["colour"]
    units: str = "si"
    scales: Mapping[str, str] = field(default_factory=dict)  # by panel; "" is the main one
    paper: tuple[float, float] | None = None
    width: float | None = None
    panels: tuple[str, ...] = ()
    solution: int = 1
    fills: bool = False  # the page's size is fixed, so scales between the roundest are allowed
    labels: Mapping[str, LabelChange] = field(default_factory=dict)


def read_options(given: Mapping[str, Any], where: str = "") -> Options:
    data = FIGURE.read(given, where)
    if data.width and not 30 <= 1000 * data.width <= LARGEST_SHEET:
        raise ConstructError(f"width: no figure can be drawn that wide; give between 30 and {LARGEST_SHEET:.0f} mm.")
    labels = {
        name: LabelChange(label.text, None if label.at is None else 1000 * complex(*label.at))
        for name, label in (data.labels or {}).items()
    }
    return Options(
        THEMES[data.theme],
        data.units,
        data.scale or {},
        PAPERS.get(data.paper),
        data.width and 1000 * data.width,
        tuple(data.panel or ()),
        data.solution,
        bool(data.width),
        labels,
    )
