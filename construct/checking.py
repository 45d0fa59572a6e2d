"""`construct.check`: marking attempts at a problem."""

import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from construct.errors import ConstructError
from construct.marked_attempt import Marking
from construct.marker import ATTEMPT_FORMATS, Marker, Work, attempted
from construct.problem.folders import expanded
from construct.solving import Source


def check(problem: Source, attempt: Work, *, scale: Any = None, pencil: Any = None, protractor: Any = None) -> Marking:
    """Mark one attempt: a file of readings or points, a dict with the same keys, a drawing or a photograph.

    `scale` is the drawing's, if it does not say. `pencil` and `protractor` are the error allowed at each step,
    by default 0.5 mm and 0.5°.
    """
    jobs = list(Marker(problem, scale, pencil, protractor).jobs(attempt))
    if len(jobs) != 1:
        raise ConstructError(f"{attempt}: it holds {len(jobs)} attempts; mark them with construct.check_class.")
    return jobs[0][1]()


def check_class(
    problem: Source, attempts: Work | Sequence[Work], *, scale: Any = None, pencil: Any = None, protractor: Any = None
) -> list[Marking]:
    """Mark a folder, a table, or a list of attempts. One that cannot be read has an `error`, and does not pass."""
    marker, works = (
        Marker(problem, scale, pencil, protractor),
        [attempts] if isinstance(attempts, str | os.PathLike | Mapping) else attempts,
    )
    return [
        attempted(*job) for work in works for one in opened_out(work, marker.own.source) for job in marker.jobs(one)
    ]


def opened_out(work: Work, problem: str) -> Sequence[Work]:
    """The files in a folder, without the problem's own if it is kept there."""
    if isinstance(work, Mapping):
        return [work]
    files = expanded([os.fspath(work)], ATTEMPT_FORMATS)
    return [path for path in files if len(files) == 1 or not problem or path.resolve() != Path(problem).resolve()]
