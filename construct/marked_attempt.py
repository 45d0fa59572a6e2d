"""The verdict on one attempt, and its marked figure."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from construct.errors import ConstructError
from construct.export.files import write_all
from construct.export.formats import FIGURE_FORMATS, format_of, pages_as_files
from construct.figure.marks import Figure
from construct.marking.explain import explained
from construct.marking.judge import Judgement, Verdict
from construct.notation import plain
from construct.problem.documents import FORMAT
from construct.solved import Solved

if TYPE_CHECKING:
    from construct.worksheet.confirm import Evidence


class Marking:
    """The verdict on one attempt. Made by `construct.check`.

    `items` maps each reading and point to its verdict. `error` says why an attempt in a class could not be read.
    """

    def __init__(
        self, name: str, judgement: Judgement | None = None, problem: Solved | None = None, error: str | None = None
    ) -> None:
        self.name, self.error, self._problem, self._sentence, self._slip = name, error, problem, "", ""
        self._judgement = judgement
        self._evidence: Evidence | None = None
        if judgement:
            self._judgement, self._sentence, self._slip = explained(judgement)
        self.items: Mapping[str, Verdict] = self._judgement.items if self._judgement else {}
        self.first_error = self._judgement.first_error if self._judgement else None
        self.passed = bool(self.items) and self.first_error is None
        self.cause = plain(self._sentence) or None
        self.score = sum(item.verdict in ("right", "follows") for item in self.items.values()) / max(1, len(self.items))

    def __repr__(self) -> str:
        return f"<Marking of {self.name or 'an attempt'}: {self.error or self.cause or 'passed'}>"

    def to_dict(self) -> dict[str, Any]:
        """What `--json` prints."""

        def number(value: Any) -> Any:
            return value if value is None else [value.real, value.imag] if isinstance(value, complex) else float(value)

        items = {
            name: {**vars(item), "given": number(item.given), "expected": number(item.expected)}
            for name, item in self.items.items()
        }
        found = {
            "passed": self.passed,
            "first_error": self.first_error,
            "cause": self.cause,
            "slip": plain(self._slip) or None,
        }
        return {"format": FORMAT, "attempt": self.name, **found, "score": self.score, "items": items} | (
            {"error": self.error} if self.error else {}
        )

    def save(self, path: str | os.PathLike[str], **options: Any) -> None:
        """Write the marked figure. The options are theme, units and paper."""
        extension = format_of(Path(path), FIGURE_FORMATS)
        write_all(pages_as_files(marked(self, options)[: None if extension == ".pdf" else 1], Path(path), extension))


def marked(marking: Marking, options: Mapping[str, Any]) -> list[Figure]:
    """The marked figure, after the photograph if there is one."""
    from construct.marking.marked import marked_figure

    if not (marking._judgement and marking._problem):
        raise ConstructError(f"{marking.name} could not be read, so there is no figure to mark.")
    details = marking._judgement, marking.name, marking._sentence, marking._problem.options(options)
    if marking._evidence is None:
        return [marked_figure(*details)]
    from construct.worksheet.confirm import photograph_page

    return [photograph_page(marking._evidence, *details), marked_figure(*details)]
