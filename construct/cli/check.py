"""`construct check`."""

import argparse
import json
import re
from pathlib import Path
from typing import Any

from construct.checking import opened_out
from construct.cli.batch import make_folder, names_folder, unique_stems, with_progress
from construct.cli.console import columns, show, table_lines, tell
from construct.cli.flags import assignment, figure_keys
from construct.errors import ConstructError
from construct.export.files import write_all
from construct.export.formats import FIGURE_FORMATS, figure_bytes, format_of
from construct.export.pdf import to_pdf
from construct.marked_attempt import Marking, marked
from construct.marker import CLASSES, Marker, Work, attempted
from construct.marking.marked import overlay_figure, verdict_table
from construct.marking.marks_table import commonest_errors, marks, marks_file
from construct.notation import plain

_TABLES = (".csv", ".xlsx")


def run(arguments: argparse.Namespace) -> int:
    options = figure_keys(arguments)
    marker = Marker(arguments.problem, options.pop("scale", None), arguments.pencil, arguments.protractor)
    folders = [name for name in arguments.output if names_folder(name)]
    outputs = {
        Path(name): format_of(Path(name), (*FIGURE_FORMATS, *_TABLES))
        for name in arguments.output
        if name not in folders
    }
    works, files = _works(arguments, marker), {}
    if arguments.overlay:
        chosen = marker.own.options(options)
        scheme = marker.schemes({})[1][chosen.solution - 1]
        figure = overlay_figure(scheme, scheme.read_scales(marker.scale), chosen)
        files[Path(arguments.overlay)] = figure_bytes(figure, format_of(Path(arguments.overlay), FIGURE_FORMATS))
    elif not works:
        raise ConstructError("There is no attempt to mark; name a file, or give readings such as OM=127mm.")

    jobs = [job for work in works for job in marker.jobs(work)]
    is_class = len(jobs) > 1 or any(
        Path(name).suffix.lower() in CLASSES or names_folder(name) for name in arguments.attempts
    )
    markings = [attempted(*job) if len(jobs) > 1 else job[1]() for job in with_progress(jobs, "attempts")]
    files |= _files(markings, outputs, folders, options)
    write_all(files)
    documents = [marking.to_dict() for marking in markings]
    if arguments.json and markings:
        show(json.dumps(documents if is_class else documents[0], indent=1))
    elif markings:
        show(_class_text(documents) if is_class else _attempt_text(markings[0], marker.own.options(options).units))
    for message in [
        *(f"construct: {m.error}" for m in markings if m.error),
        *(f"Wrote {path}" for path in list(files)[:8]),
    ]:
        tell(message)
    return 2 if any(marking.error for marking in markings) else int(not all(marking.passed for marking in markings))


def _works(arguments: argparse.Namespace, marker: Marker) -> list[Work]:
    """The files named, and any readings given as NAME=VALUE as one more attempt."""
    typed = [word for word in arguments.attempts if re.match(r"[^/\\=]+=", word) and not Path(word).exists()]
    readings = [assignment(word) for word in (*typed, *arguments.reading)]
    if len(dict(readings)) < len(readings):
        raise ConstructError("A reading is given twice; keep one.")
    files = [one for word in arguments.attempts if word not in typed for one in opened_out(word, arguments.problem)]
    return [*files, *[{"readings": dict(readings)}] * bool(readings)]


def _files(
    markings: list[Marking], outputs: dict[Path, str], folders: list[str], options: dict[str, Any]
) -> dict[Path, bytes]:
    readable = [marking for marking in markings if not marking.error]
    is_drawn = folders or set(outputs.values()) - set(_TABLES)
    figures = [marked(marking, options) for marking in with_progress(readable, "figures")] if is_drawn else []
    files = {}
    for path, kind in outputs.items():
        if kind in _TABLES:
            files[path] = marks_file([marking.to_dict() for marking in markings], kind)
        elif len(figures) == 1 or (figures and kind == ".pdf"):
            files[path] = (
                to_pdf([page for pages in figures for page in pages])
                if kind == ".pdf"
                else figure_bytes(figures[0][0], kind)
            )
        else:
            raise ConstructError(
                f"{path}: there are {len(figures)} marked figures; write them to one .pdf, or to a folder."
            )
    for folder in map(make_folder, folders):
        stems = unique_stems(f"{marking.name or 'attempt'} marked" for marking in readable)
        files |= {folder / f"{stem}.pdf": to_pdf(pages) for stem, pages in zip(stems, figures, strict=True)}
    return files


def _attempt_text(marking: Marking, system: str) -> str:
    assert marking._judgement is not None
    verdict = "Passed." if marking.passed else f"Not passed. {plain(marking._sentence, system)}"
    return f"{table_lines(verdict_table(marking._judgement), system)}\n\n{verdict}"


def _class_text(documents: list[dict[str, Any]]) -> str:
    def lines(rows: list[list[Any]], align: str) -> str:
        return columns([["" if cell is None else str(cell) for cell in row[: len(align)]] for row in rows], align)

    errors, passed = commonest_errors(documents), sum(document["passed"] for document in documents)
    parts = [lines(marks(documents), "llrll"), f"{passed} of {len(documents)} passed."]
    return "\n\n".join(parts + [f"Commonest first errors\n{lines(errors[:11], 'rll')}"] * (len(errors) > 1))
