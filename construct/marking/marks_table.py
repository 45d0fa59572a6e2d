"""A class's marks as a table that accounts for everyone, and a summary of its commonest errors."""

import io
from collections import Counter
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from construct.errors import printable
from construct.export.csv import rows_as_csv
from construct.extras import optional
from construct.marking.earlier_marks import OWN_COLUMNS
from construct.marking.marked import Marked
from construct.notation.markup import plain

Rows = list[list[str | int | None]]


class Line(NamedTuple):
    """One attempt's row, in plain text. An attempt under review has no mark or verdicts."""

    name: str
    outcome: str
    mark: int | None = None
    first_error: str | None = None
    cause: str | None = None
    slip: str = ""
    verdicts: Mapping[str, str] = {}
    notes: Sequence[str] = ()
    columns: Mapping[str, str] = {}

    @classmethod
    def of(cls, marked: Marked) -> "Line":
        line = cls(marked.name, marked.outcome, notes=marked.notes, columns=marked.columns)
        if marked.judgement is None or marked.outcome == "review":
            return line._replace(cause=marked.error or plain(marked.doubt))
        return line._replace(
            mark=round(100 * marked.score),
            first_error=marked.first_error,
            cause=plain(marked.sentence) or None,
            slip=plain(marked.slip),
            verdicts={marked.as_lettered(name): item.verdict for name, item in marked.items.items()},
        )


def marks(lines: Sequence[Line], passed_over: Sequence[tuple[str, str]] = ()) -> Rows:
    """A row for each attempt, and for each thing that was not one."""
    names = list(dict.fromkeys(name for line in lines for name in line.verdicts))
    carried = list(dict.fromkeys(heading for line in lines for heading in line.columns))
    headings = [f"{heading} (given)" if heading in (*OWN_COLUMNS, *names, "note") else heading for heading in carried]
    rows: Rows = [[*OWN_COLUMNS, *names, "note", *headings]]
    for line in lines:
        own = (line.name, line.outcome, line.mark, line.first_error, line.cause)
        rows.append(
            [*own, *map(line.verdicts.get, names), " ".join(line.notes) or None, *map(line.columns.get, carried)]
        )
    for where, why in passed_over:
        rows.append([where, "not an attempt", None, None, why, *[None] * (len(rows[0]) - len(OWN_COLUMNS))])
    return rows


def commonest_errors(lines: Sequence[Line]) -> Rows:
    """Each first error of the attempts that failed, with its cause, the commonest first."""
    counts = Counter((line.first_error, line.slip) for line in lines if line.outcome == "failed")
    return [
        ["attempts", "first error", "cause"],
        *([count, name, slip] for (name, slip), count in counts.most_common()),
    ]


def marks_file(lines: Sequence[Line], passed_over: Sequence[tuple[str, str]], extension: str) -> bytes:
    """As .csv, or as .xlsx with the commonest errors on a second sheet."""
    if extension == ".csv":
        return rows_as_csv(marks(lines, passed_over)).encode("utf-8-sig")  # the mark tells Excel that it is UTF-8
    book = optional("openpyxl", "Writing a workbook").Workbook()
    book.active.title = "Marks"
    for sheet, rows in (
        (book.active, marks(lines, passed_over)),
        (book.create_sheet("Commonest errors"), commonest_errors(lines)),
    ):
        for row in rows:
            sheet.append([printable(cell) if isinstance(cell, str) else cell for cell in row])
        for cell in (cell for cells in sheet.iter_rows() for cell in cells if isinstance(cell.value, str)):
            cell.data_type = "s"  # never a formula
        for cells in sheet.columns:
            sheet.column_dimensions[cells[0].column_letter].width = min(
                70, 2 + max(len(str(cell.value or "")) for cell in cells)
            )
        sheet.freeze_panes = "B2"
    book.save(output := io.BytesIO())
    return output.getvalue()
