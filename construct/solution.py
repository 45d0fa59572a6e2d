"""A solved problem: its values, its steps and its figure."""

from __future__ import annotations

import os
from collections.abc import Iterator, Mapping
from functools import cached_property
from typing import Any

from construct.errors import quoted, suggestion
from construct.notation import plain
from construct.problem.documents import FORMAT
from construct.solved import Solved, Value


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
        """Write the figure (.svg, .pdf, .png, .tex or .dxf), or the results (.csv).

        The options are those of a file's [figure] table: scale, paper, width, theme, panel, units and labels.
        """
        from construct.report.outputs import save

        save("figure", self._solved, path, self._own(options))

    def save_steps(self, path: str | os.PathLike[str], **options: Any) -> None:
        """Write one step a page: slides (.pdf), a web page (.html), or numbered frames (.svg, .png)."""
        from construct.report.outputs import save

        save("steps", self._solved, path, self._own(options))

    def save_report(self, path: str | os.PathLike[str], **options: Any) -> None:
        """Write the worked solution, as .pdf, .html, .md or .tex."""
        from construct.report.outputs import save

        save("report", self._solved, path, self._own(options))

    def _repr_html_(self) -> str:
        from construct.report.outputs import notebook_html

        return notebook_html(self._solved, self._own({}))

    def _own(self, options: Mapping[str, Any]) -> Mapping[str, Any]:
        return {"solution": self._index + 1, **options} if self._index else options
