"""A method's declaration: the one source of its file keys, flags, keyword arguments, help and template."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from construct.problem.fields import Table


class CrossCheck(NamedTuple):
    """Formula values by result name, worked out apart from the construction."""

    exact: Mapping[str, float]
    classroom: Mapping[str, float] = {}


@dataclass(frozen=True)
class Method:
    name: str
    title: str
    summary: str
    # Imported only to solve. It has draw(data), which gives a board for each solution,
    # and cross_check(data, measured), which gives a CrossCheck.
    module: str
    keys: Table
    example: Mapping[str, Any] = field(default_factory=dict)  # a problem that solves as it is
    also_called: tuple[str, ...] = ()

    @property
    def has_crank_angle(self) -> bool:
        return any(key.name == "angle" for key in self.keys.fields)
