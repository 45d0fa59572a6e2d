"""`construct.write_worksheets`."""

import os
import warnings
from collections.abc import Mapping
from pathlib import Path

from construct.export.files import write_all
from construct.solving.problem import Statement, files_read
from construct.teaching.worksheets import Through, worksheet_files


def write_worksheets(
    problem: Statement,
    path: str | os.PathLike[str],
    *,
    key: bool = False,
    variants: int | None = None,
    seed: int = 1,
    answers: str | os.PathLike[str] | None = None,
    **options: object,
) -> list[Path]:
    """Write a sheet to draw on (.pdf, .svg or .png), or with `key` the same sheet drawn. Gives the files written.

    With `variants`, each sheet has its own numbers, and a table of `answers` (CSV) is written too.
    The options are paper, scale, panel and solution.
    """
    paths, doubts = written_through(map, problem, path, options, key=key, variants=variants, seed=seed, answers=answers)
    for doubt in doubts:
        warnings.warn(doubt, stacklevel=2)
    return paths


def written_through(
    through: Through,
    problem: Statement,
    path: str | os.PathLike[str],
    options: Mapping[str, object],
    *,
    key: bool,
    variants: object,
    seed: object,
    answers: str | os.PathLike[str] | None,
) -> tuple[list[Path], tuple[str, ...]]:
    """The same, with its warnings, for a front end that shares the sheets among processes."""
    table = Path(answers) if answers else None
    files, doubts = worksheet_files(
        problem, Path(path), options, key=key, variants=variants, seed=seed, answers=table, through=through
    )
    write_all(files, files_read(problem))
    return list(files), doubts
