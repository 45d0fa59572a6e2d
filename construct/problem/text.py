"""Reading a user's file: its size limit, and its encoding."""

import codecs
from pathlib import Path
from typing import NamedTuple

from construct.errors import ConstructError

MEGABYTE = 1_000_000
_UNICODE = ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "utf-32-le", "utf-32-be")


class Decoded(NamedTuple):
    """Text with plain line ends. Its letters beyond ASCII are only a guess if it was not in Unicode."""

    text: str
    is_guessed: bool


def read_bytes(path: Path, megabytes: int) -> bytes:
    """The whole file; a refusal if it cannot be read, or is over the limit."""
    try:
        with path.open("rb") as file:
            content = file.read(megabytes * MEGABYTE + 1)
    except FileNotFoundError:
        raise ConstructError("there is no such file; check its name and folder.") from None
    except (OSError, ValueError) as error:
        cause = "it is a folder" if path.is_dir() else getattr(error, "strerror", None) or error
        raise ConstructError(f"it cannot be read ({cause}); give a file that you can open.") from None
    return within_limit(content, megabytes)


def within_limit(content: bytes, megabytes: int) -> bytes:
    """The content, unless there is more than so much of it."""
    if len(content) > megabytes * MEGABYTE:
        raise ConstructError(f"it is larger than the limit of {megabytes} MB; check that it is the right file.")
    return content


def decoded(content: bytes, code_page: str = "cp1252") -> Decoded:
    """Text from Unicode or from one code page. Left free to choose among them all, chardet misreads short files."""
    content = content.removeprefix(codecs.BOM_UTF8)
    encoding: str | None = "ascii"
    if not content.isascii() or b"\0" in content:  # loading chardet takes longer than drawing a figure
        import chardet

        among = (*_UNICODE, code_page)
        found = chardet.detect(content, max_bytes=len(content), include_encodings=among, no_match_encoding=code_page)
        encoding = found["encoding"]
    if encoding is None:
        raise ConstructError("it is not text; save it as plain text in UTF-8.")
    text = content.decode(encoding, "replace").lstrip("\ufeff").rstrip("\x1a")
    is_guessed = not (encoding.lower().startswith("utf") or text.isascii())
    return Decoded(text.replace("\r\n", "\n").replace("\r", "\n"), is_guessed)
