"""Printing that survives a console without Greek letters, and a closed pipe."""

import codecs
import errno
import os
import sys
import unicodedata
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, TextIO

from construct.errors import ConstructError
from construct.notation import plain

if TYPE_CHECKING:
    from construct.board.construction import Table

_SPELT = {
    "−": "-", "·": "*", "×": "x", "°": " deg", "²": "^2", "³": "^3", "⁻": "^-", "′": "'", "″": "''", "√": "sqrt",
    "≈": "~", "±": "+/-", "∞": "infinity", "∠": "angle ", "’": "'", "‘": "'", "“": '"', "”": '"', "–": "-", "→": "->",
}  # fmt: skip


def _spell(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    return "".join(map(_in_ascii, error.object[error.start : error.end])), error.end


def _in_ascii(letter: str) -> str:
    name = unicodedata.name(letter, "")
    if name.startswith("GREEK") and " LETTER " in name:
        word = name.split(" LETTER ")[1].split()[0]
        return word.lower() if letter.islower() else word.title()
    return _SPELT.get(letter) or unicodedata.normalize("NFKD", letter).encode("ascii", "ignore").decode() or "?"


def prepare() -> None:
    codecs.register_error("construct-spell", _spell)
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="construct-spell")


@contextmanager
def _unless_closed(stream: TextIO) -> Iterator[None]:
    """When a reader such as `head` has gone, the work goes on in silence, and keeps its exit status."""
    try:
        yield
        stream.flush()
    except OSError as error:
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
        if error.errno not in (errno.EPIPE, errno.EINVAL):  # the second is how Windows says it
            raise ConstructError(f"The output cannot be written ({error.strerror}); send it elsewhere.") from None


def show(results: str, end: str = "\n") -> None:
    with _unless_closed(sys.stdout):
        print(results, end=end)


def tell(message: str) -> None:
    with _unless_closed(sys.stderr):
        if "tqdm" in sys.modules:  # keep clear of a progress bar
            sys.modules["tqdm"].tqdm.write(message, file=sys.stderr)
        else:
            print(message, file=sys.stderr)


def columns(rows: Sequence[Sequence[str]], align: str) -> str:
    """Rows as aligned text, without the columns that have nothing under their heading."""
    encoding = getattr(sys.stdout, "encoding", None) or "utf-8"
    rows = [[cell.encode(encoding, "construct-spell").decode(encoding) for cell in row] for row in rows]
    widths = [max(map(len, column)) if any(column[1:]) else 0 for column in zip(*rows, strict=True)]
    lines = (
        "  ".join(
            cell.rjust(w) if side == "r" else cell.ljust(w)
            for cell, w, side in zip(row, widths, align, strict=True)
            if w
        )
        for row in rows
    )
    return "\n".join(line.rstrip() for line in lines)


def table_lines(table: "Table", system: str) -> str:
    return columns([[plain(cell, system) for cell in row] for row in (table.header, *table.rows)], table.align)
