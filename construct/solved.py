"""All that is known of a problem once it is solved. Solutions, sweeps, reports and the checker are views of it."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from construct.board.construction import Construction
from construct.errors import ConstructError
from construct.problem.fields import naming
from construct.problem.method import CrossCheck

if TYPE_CHECKING:
    from construct.figure.marks import Figure
    from construct.figure.options import Options


@dataclass(frozen=True)
class Value:
    """One result, in SI; angles are in degrees."""

    value: float  # measured from the construction
    unit: str
    analytic: float | None = None  # by the exact formula
    approximate: float | None = None  # by the classroom formula


@dataclass(frozen=True)
class Solved:
    method: str
    constructions: Sequence[Construction]  # one for each valid solution
    cross_check: Callable[[Mapping[str, float]], CrossCheck]
    figure_keys: Mapping[str, Any]
    source: str = ""  # the file's name, for messages
    turned: Callable[[float], Construction] | None = None  # the same problem at another crank angle

    def options(self, given: Mapping[str, Any], **defaults: Any) -> Options:
        """The figure options: those given, over the file's, over the defaults."""
        from construct.figure.options import read_options

        given = {key: value for key, value in given.items() if value is not None}
        replaced = {"paper", "width"} if given.keys() & {"paper", "width"} else set()
        options = read_options(
            defaults | {key: value for key, value in self.figure_keys.items() if key not in replaced} | given
        )
        if options.solution > (count := len(self.constructions)):
            raise ConstructError(
                f"solution: there {'is only 1' if count == 1 else f'are only {count}'}; choose a lower number."
            )
        return options

    def chosen(self, options: Options) -> Construction:
        return self.constructions[options.solution - 1]

    def figure(self, given: Mapping[str, Any]) -> Figure:
        from construct.figure.sheet import compose

        with naming(self.source):
            options = self.options(given)
            return compose(self.chosen(options), options)

    def values(self, index: int) -> dict[str, Value]:
        construction = self.constructions[index]
        measured = {result.name: float(construction.values[result.name]) + 0.0 for result in construction.results}
        formulas = self.cross_check(measured)
        return {
            name: Value(value, construction.named[name].unit, *(_number(by.get(name)) for by in formulas))
            for name, value in measured.items()
        }


def _number(value: float | None) -> float | None:
    return None if value is None else float(value) + 0.0
