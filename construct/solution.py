"""A solved problem: its values, its steps and its figure."""

from __future__ import annotations

import os
import warnings
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from construct.board.construction import Construction
from construct.errors import ConstructError, quoted, suggestion
from construct.notation import plain
from construct.problem.documents import FORMAT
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
    """All that is known of a problem once it is solved. A Solution is the public view of one of its constructions."""

    method: str
    constructions: Sequence[Construction]
    cross_check: Callable[[Mapping[str, float]], CrossCheck]
    figure_keys: Mapping[str, Any]
    source: str = ""  # the file's name, for messages

    def options(self, given: Mapping[str, Any]) -> Options:
        """The file's figure options, overridden by those given."""
        from construct.figure.options import read_options

        given = {key: value for key, value in given.items() if value is not None}
        replaced = {"paper", "width"} if given.keys() & {"paper", "width"} else set()
        return read_options({key: value for key, value in self.figure_keys.items() if key not in replaced} | given)

    def chosen(self, options: Options) -> Construction:
        if options.solution > (count := len(self.constructions)):
            raise ConstructError(
                f"solution: there {'is only 1' if count == 1 else f'are only {count}'}; choose a lower number."
            )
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


class Solution(Mapping[str, Value]):
    """The results by name, as `solution["piston_velocity"].value`. Made by `construct.solve`."""

    def __init__(self, solved: Solved, index: int = 0) -> None:
        self._solved, self._index = solved, index

    @cached_property
    def _values(self) -> dict[str, Value]:
        return self._solved.values(self._index)

    def __getitem__(self, name: str) -> Value:
        if name not in self._values:
            raise KeyError(f"There is no result {quoted(name)}; {suggestion(str(name), self._values)}")
        return self._values[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._values)

    def __len__(self) -> int:
        return len(self._values)

    def __repr__(self) -> str:
        return f"<Solution of {self.method}: {', '.join(self)}>"

    @property
    def method(self) -> str:
        return self._solved.method

    @property
    def alternatives(self) -> list[Solution]:
        """The other valid solutions of the same problem."""
        return [
            Solution(self._solved, index) for index in range(len(self._solved.constructions)) if index != self._index
        ]

    @property
    def warnings(self) -> list[str]:
        return [plain(warning) for warning in self._solved.constructions[self._index].warnings]

    @property
    def tables(self) -> dict[str, list[dict[str, Any]]]:
        """Results that are lists, such as the ranking of firing orders."""
        tables = self._solved.constructions[self._index].tables
        return {table.name: [dict(record) for record in table.records] for table in tables if table.records}

    def to_dict(self) -> dict[str, Any]:
        """What `--json` prints."""

        def values(solution: Solution) -> dict[str, Any]:
            return {name: {k: v for k, v in vars(value).items() if v is not None} for name, value in solution.items()}

        spoken = self._solved.constructions[self._index].spoken
        return {
            "format": FORMAT,
            "method": self.method,
            "values": values(self),
            "alternatives": [values(other) for other in self.alternatives],
            "steps": [
                {"name": f"step {number}" if step.name.startswith("#") else step.name, "text": plain(step.text)}
                for number, step in enumerate(spoken, 1)
            ],
            "warnings": self.warnings,
            **({"tables": self.tables} if self.tables else {}),
        }

    def save(self, path: str | os.PathLike[str], **options: Any) -> None:
        """Write the figure, in the format that the extension names.

        The options are those of a file's [figure] table: scale, paper, width, theme, panel, units and labels.
        """
        save_figure(self._solved, Path(path), self._own(options))

    def _own(self, options: Mapping[str, Any]) -> Mapping[str, Any]:
        return {"solution": self._index + 1, **options} if self._index else options


def save_figure(solved: Solved, path: Path, options: Mapping[str, Any]) -> None:
    from construct.export.files import write_all
    from construct.export.formats import FIGURE_FORMATS, figure_bytes, format_of

    extension = format_of(path, FIGURE_FORMATS)
    figure = solved.figure(options)
    write_all({path: figure_bytes(figure, extension)})
    for warning in figure.warnings:
        warnings.warn(warning, stacklevel=3)


def _number(value: float | None) -> float | None:
    return None if value is None else float(value) + 0.0
