"""`construct.check` and `construct.check_class`, and the verdict that they give on an attempt."""

import os
import warnings
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from construct.errors import ConstructError
from construct.export.files import write_all
from construct.export.formats import FIGURE_FORMATS, format_of, format_warnings, pages_as_files
from construct.figure.typeset import missing_letters
from construct.marking.judge import Verdict
from construct.marking.marked import Marked, Outcome
from construct.marking.marker import Marker, Work, with_repeats_noted
from construct.notation.markup import plain
from construct.problem.documents import FORMAT
from construct.solving.problem import Statement


class Marking:
    """The verdict on one attempt. Made by `construct.check`.

    `outcome` is "passed", "failed", or "review" for one that could not be read with confidence and so has no mark.
    `items` maps each reading and point to its verdict, and `score` is the share of them that earn credit: 0 under
    review. `first_error` names the first that does not. `cause` says what went wrong there, or why it is for review.
    `error` says why an attempt in a class could not be read at all. `notes` are remarks that do not affect the mark,
    and `columns` holds the rest of its row in a class list.
    """

    def __init__(self, marked: Marked, inputs: Sequence[Path] = ()) -> None:
        self._marked, self._inputs = marked, inputs
        self.name: str = marked.name
        self.error: str | None = marked.error
        self.items: Mapping[str, Verdict] = {marked.as_lettered(name): item for name, item in marked.items.items()}
        self.outcome: Outcome = marked.outcome
        self.first_error: str | None = marked.first_error
        self.passed: bool = marked.outcome == "passed"
        self.cause: str | None = plain(marked.doubt or marked.sentence) or marked.error
        self.notes: list[str] = list(marked.notes)
        self.columns: dict[str, str] = dict(marked.columns)
        self.score: float = marked.score

    def __repr__(self) -> str:
        return f"<Marking of {self.name or 'an attempt'}: {self.error or self.cause or 'passed'}>"

    def to_dict(self) -> dict[str, Any]:
        """What `--json` prints."""

        def number(value: float | complex | None) -> float | list[float] | None:
            return value if value is None else [value.real, value.imag] if isinstance(value, complex) else float(value)

        items = {
            name: {**vars(item), "given": number(item.given), "expected": number(item.expected)}
            for name, item in self.items.items()
        }
        slip = plain(self._marked.slip) if self.first_error else None
        found = {
            "outcome": self.outcome,
            "passed": self.passed,
            "first_error": self.first_error,
            "cause": self.cause,
            "slip": slip,
        }
        extras = {"error": self.error, "notes": self.notes, "columns": self.columns}
        document = {"format": FORMAT, "attempt": self.name, **found, "score": self.score, "items": items}
        return document | {key: value for key, value in extras.items() if value}

    def save(self, path: str | os.PathLike[str], **options: object) -> None:
        """Write the marked figure. The options are theme, units and paper."""
        extension, pages = format_of(Path(path), FIGURE_FORMATS), self._marked.pages(options)
        write_all(
            files := pages_as_files(pages if extension == ".pdf" else pages[:1], Path(path), extension), self._inputs
        )
        for warning in (*missing_letters(self.name), *format_warnings(files)):
            warnings.warn(warning, stacklevel=2)


def check(
    problem: Statement,
    attempt: Work,
    *,
    scale: object = None,
    pencil: object = None,
    protractor: object = None,
    paper: object = None,
    pages: object = None,
) -> Marking:
    """Mark one attempt: a file of readings or points, a dict with the same keys, a drawing or a photograph.

    `scale` is the drawing's, if it does not say. `pencil` and `protractor` are the error allowed at each step,
    by default 0.5 mm and 0.5°. `paper` is the size of plain or graph paper in a photograph, by default A4.
    `pages` is how many pictures an attempt has, by default 1; or "all", for every page of each file.
    """
    marker = Marker(problem, scale, pencil, protractor, paper=paper, pages=pages)
    jobs = marker.jobs_in_all([attempt])
    if len(jobs) != 1:
        raise ConstructError(f"{attempt}: it holds {len(jobs)} attempts; mark them with construct.check_class.")
    return Marking(jobs[0].alone(), marker.inputs)


def check_class(
    problem: Statement,
    attempts: Work | Sequence[Work],
    *,
    scale: object = None,
    pencil: object = None,
    protractor: object = None,
    columns: Mapping[str, str] | None = None,
    paper: object = None,
    pages: object = None,
) -> list[Marking]:
    """Mark a folder, a zip, a table, or a list of attempts. One that cannot be read has an `error`, and is for review.

    `columns` says what a table's columns hold, as {"Response 1": "OM"}. A row or sheet that is passed over, as not an
    attempt, raises a warning, and so does a doubt about how a table was read.
    """
    marker = Marker(problem, scale, pencil, protractor, columns, paper=paper, pages=pages)
    works = [attempts] if isinstance(attempts, str | os.PathLike | Mapping) else attempts
    marks = with_repeats_noted([job.attempted() for job in marker.jobs_in_all(works)])
    for where, why in marker.passed_over:
        warnings.warn(f"{where} was passed over: {why}", stacklevel=2)
    for note in marker.doubts:
        warnings.warn(note, stacklevel=2)
    return [Marking(marked, marker.inputs) for marked in marks]
