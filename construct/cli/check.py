"""`construct check`."""

import argparse
import json
import re
from functools import partial
from pathlib import Path

from construct.api.marks import CLASSES, MARKED_FORMATS, MarkBook, Work
from construct.api.outputs import format_of
from construct.cli.batch import make_folder, names_folder, unique_stems, worked_through
from construct.cli.console import laid_out, report_written, show, tell
from construct.cli.flags import asked_for, assignment, figure_keys
from construct.errors import ConstructError, quoted


def run(arguments: argparse.Namespace) -> int:
    """The status is 0 if all pass, 2 if any is for review, and otherwise 1."""
    columns = dict(map(_heading_and_meaning, arguments.column))
    book = MarkBook(
        arguments.problem,
        figure_keys(arguments),
        arguments.pencil,
        arguments.protractor,
        columns,
        asked_for(arguments),
        arguments.pages,
    )
    folders = [name for name in arguments.output if names_folder(name)]
    outputs = [Path(name) for name in arguments.output if name not in folders]
    for path in outputs:  # before the work, which may be long
        format_of(path, MARKED_FORMATS)
    works, files = _works(arguments), {}
    if arguments.overlay:
        files[Path(arguments.overlay)] = book.overlay(Path(arguments.overlay))
    elif not works:
        raise ConstructError("There is no attempt to mark; name a file, or give readings such as OM=127mm.")
    is_batch = any(names_folder(name) or name.lower().endswith(".zip") for name in arguments.attempts)
    book.mark(works, [*outputs, *files], partial(worked_through, unit="attempts"), is_class=is_batch)
    markings = book.markings
    if folders or any(path.suffix.lower() not in CLASSES for path in outputs):
        book.draw(partial(worked_through, unit="figures"))
    files |= {path: book.file(path, markings) for path in outputs if markings or path.suffix.lower() in CLASSES}
    for folder in map(make_folder, folders):
        stems = unique_stems(f"{marking.name or 'attempt'} marked" for marking in markings)
        for stem, marking in zip(stems, markings, strict=True):
            files[folder / f"{stem}.pdf"] = book.file(folder / f"{stem}.pdf", [marking])
    unshown = book.write(files)
    is_class = is_batch or len(markings) > 1 or any(Path(name).suffix.lower() in CLASSES for name in arguments.attempts)
    if arguments.json and markings:
        documents = [marking.to_dict() for marking in markings]
        show(json.dumps(documents if is_class else documents[0], indent=1))
    elif markings:
        show(laid_out(book.class_text() if is_class else book.attempt_text()))
    for marking in markings:
        if marking.error:
            tell(f"construct: {marking.error}")
    report_written(list(files), [*book.remarks, *unshown])
    outcomes = {marking.outcome for marking in markings}
    return 2 if "review" in outcomes else 1 if "failed" in outcomes else 0


def _heading_and_meaning(text: str) -> tuple[str, str]:
    """A heading may itself have = in it."""
    heading, _, meaning = text.rpartition("=")
    if not heading.strip() or not meaning.strip():
        raise ConstructError(f"--column {quoted(text)} is not understood; write it as HEADING=RESULT.")
    return heading.strip(), meaning.strip()


def _works(arguments: argparse.Namespace) -> list[Work]:
    """The files named, and any readings given as NAME=VALUE as one more attempt."""
    typed = [word for word in arguments.attempts if re.match(r"[^/\\=]+=", word) and not Path(word).exists()]
    readings = [assignment(word) for word in (*typed, *arguments.reading)]
    if len(dict(readings)) < len(readings):
        raise ConstructError("A reading is given twice; keep one.")
    files: list[Work] = [word for word in arguments.attempts if word not in typed]
    return [*files, {"readings": dict(readings)}] if readings else files
