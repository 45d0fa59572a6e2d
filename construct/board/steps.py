"""The record of one step, and the handle that later steps refer to it by."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from construct.board.terms import Term


@dataclass(frozen=True)
class Item:
    """A point, line or circle on the board."""

    name: str
    kind: str
    phrase: str  # how a sentence refers to it


@dataclass(frozen=True)
class Step:
    name: str
    kind: str  # point, line, circle, number or remark
    operation: str
    arguments: tuple[str, ...]
    perform: Callable[..., Any]  # from the arguments' values to a value, or to a Meeting
    text: str = ""  # a step with no sentence is drawn as part of the next that has one
    stage: int = 0  # how many sentences come before it
    panel: str = ""
    role: str = "hidden"
    label: str = ""  # markup: a point's letter or a number's symbol
    unit: str = ""
    title: str = ""
    term: Term | None = None
    limit: str = ""  # the step whose value stands in where this one degenerates
    may_vanish: bool = False  # may be far off, at infinity or undefined, without that being an error

    @property
    def needs(self) -> tuple[str, ...]:
        return (*self.arguments, self.limit) if self.limit else self.arguments
