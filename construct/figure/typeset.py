"""Setting text from the built-in glyph outlines, which gives exact boxes. Only other scripts need a system font."""

import json
import re
import unicodedata
from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from construct.errors import quoted
from construct.notation.markup import Span

_BETWEEN_WORDS = " -.,'"  # signs that take the direction of the words on both sides
CAP_HEIGHT = 0.657  # of an em
SCRIPT_SIZE = 0.72
RISE = {-1: -0.2, 0: 0.0, 1: 0.38}
_MISSING = "□"


class Glyph(NamedTuple):
    """One shape in its place, in ems; `span` is the index of the span that it came from."""

    text: str  # a built-in letter, or a run of others that is shaped as a whole
    x: float
    y: float
    size: float
    span: int


class Setting(NamedTuple):
    """One line of text, in ems from the start of its baseline."""

    glyphs: tuple[Glyph, ...]
    advance: float
    left: float
    bottom: float
    right: float
    top: float


@cache
def _table() -> dict[str, list[Any]]:
    return dict(json.loads(Path(__file__).with_name("glyphs.json").read_bytes()))


def is_built_in(text: str) -> bool:
    """Whether a glyph is one of the built-in letters, and not borrowed from the machine's fonts."""
    return text in _table()


def outline(text: str) -> str:
    """A glyph's SVG path data, in thousandths of an em with y up."""
    return str(_entry(text)[5])


def metrics(text: str) -> Sequence[int]:
    """A glyph's advance, and the left, bottom, right and top of its ink, in thousandths of an em."""
    return _entry(text)[:5]


def missing_letters(text: str) -> list[str]:
    """A warning, if the text has letters that no font on this machine has."""
    pieces = () if _table().keys() >= set(text) else _pieces(text)
    missing = "".join(dict.fromkeys(piece for piece in pieces if piece.isprintable() and not _entry(piece)))
    cure = "so they are drawn as boxes or without their accents; install a font that has them, such as Noto"
    return [f"No font on this machine has the letters {quoted(missing)}, {cure}."] if missing else []


def _entry(text: str) -> Sequence[Any]:
    """A glyph's metrics and outline; empty if there is no such glyph."""
    if entry := _table().get(text):
        return entry
    from construct.figure.system_fonts import shaped

    return shaped(text) or ()


def _pieces(text: str) -> Iterator[str]:
    """The text's glyphs: each built-in letter, and each run of others that one font can shape."""
    for run in _runs_of_one_direction(text):
        yield from (run,) if len(run) == 1 or _entry(run) else run


def _runs_of_one_direction(text: str) -> list[str]:
    """A built-in letter stands alone, unless an accent follows it, or it parts two words that run leftwards."""
    found: list[str] = []
    for index, letter in enumerate(text):
        is_attached = unicodedata.category(letter) in ("Mn", "Mc", "Me", "Cf")
        is_neutral = letter in _BETWEEN_WORDS
        leading = text[index:].lstrip(_BETWEEN_WORDS)[:1] if is_neutral else letter
        goes_on = (
            found
            and leading
            and not (is_built_in(found[-1]) or is_built_in(leading))
            and runs_leftwards(found[-1][0]) == runs_leftwards(leading)
            and (not is_neutral or runs_leftwards(leading))
        )
        if found and (is_attached or goes_on):
            found[-1] += letter
        else:
            found.append(letter)
    return found


def runs_leftwards(letter: str) -> bool:
    """Whether it is of a script that is written from right to left."""
    return unicodedata.bidirectional(letter) in ("R", "AL")


def _nearest(text: str) -> str:
    if _entry(text):
        return text
    bare = unicodedata.normalize("NFKD", text)[0]  # the letter without its accents
    return bare if is_built_in(bare) else _MISSING


def has_a_bold_form(spans: tuple[Span, ...]) -> bool:
    """Only unaccented Latin letters have one, and a mixture would look broken."""
    return all(letter.isascii() or not letter.isalpha() for span in spans if not span.maths for letter in span.text)


def styled(letter: str, italic: bool, bold: bool) -> str:
    """The glyph that is drawn for a letter, or for a run that is shaped as a whole."""
    if italic and letter == "h":
        return "ℎ"
    if italic and letter == "φ":
        return "\U0001d719"  # the straight phi of mechanics
    starts = (("A", "Z", 0x1D434), ("a", "z", 0x1D44E), ("α", "ω", 0x1D6FC)) if italic else ()
    heavy = (("A", "Z", 0x1D400), ("a", "z", 0x1D41A), ("0", "9", 0x1D7CE)) if bold else ()
    for first, last, start in (*starts, *heavy):
        if len(letter) == 1 and first <= letter <= last:
            return chr(start + ord(letter) - ord(first))
    return "’" if letter == "'" else _nearest(letter)


@lru_cache(maxsize=4096)
def typeset(spans: tuple[Span, ...], bold: bool = False) -> Setting:
    """One line, with the box of its ink."""
    bold = bold and has_a_bold_form(spans)
    glyphs, boxes = [], []
    x = script_start = overhang = 0.0
    for index, span in enumerate(spans):
        size, y, reached = SCRIPT_SIZE if span.level else 1.0, RISE[span.level], x
        if (
            span.level
            and index
            and (spans[index - 1].level == -span.level or (span.level < 0 and set(spans[index - 1].text) == {"′"}))
        ):
            x = script_start  # a subscript and a superscript stand one above the other
        script_start = x
        x += overhang if span.level >= 0 and not span.italic else 0
        for letter in span.text if span.text.isascii() else _pieces(span.text):
            key = styled(letter, span.italic, bold and not span.maths)
            advance, left, bottom, right, top = (number * size / 1000 for number in metrics(key))
            if right > left:
                glyphs.append(Glyph(key, x, y, size, index))
                boxes.append((x + left, y + bottom, x + right, y + top))
            overhang = max(0.0, right - advance + 0.03) if span.italic else 0.0
            x += advance
        x = max(x, reached)
    lefts, bottoms, rights, tops = zip(*(boxes or [(0.0, 0.0, 0.0, 0.0)]), strict=True)
    return Setting(tuple(glyphs), x, min(lefts), min(bottoms), max(rights), max(tops))


class Run(NamedTuple):
    """A span in its place, in ems, for a format that sets text in a font of its own."""

    span: Span
    x: float
    y: float
    size: float
    advance: float
    back: float  # how far it starts before the end of the last, as a superscript over a subscript does


def runs(spans: tuple[Span, ...], bold: bool = False) -> list[Run]:
    """The spans of one line, each where `typeset` puts it."""
    found: list[Run] = []
    for index, span in enumerate(spans):
        x, advance = typeset(spans[:index], bold).advance, typeset((span,), bold).advance
        back = found[-1].advance if span.level and index and spans[index - 1].level == -span.level else 0.0
        found.append(Run(span, x - back, RISE[span.level], SCRIPT_SIZE if span.level else 1.0, advance, back))
    return found


def wrap(spans: tuple[Span, ...], ems: float, bold: bool = False) -> list[tuple[Span, ...]]:
    """Lines no longer than `ems`, broken at spaces, or anywhere in a word that is too long by itself."""
    if typeset(spans, bold).advance <= ems:
        return [spans]
    words: list[list[Span]] = [[]]
    for span in spans:
        for piece in re.findall(r"[^ ]+ *| +", span.text):
            words[-1].append(span._replace(text=piece))
            if piece.endswith(" "):
                words.append([])
    lines: list[list[Span]] = [[]]
    used = 0.0
    for word in filter(None, words):
        too_long = typeset(tuple(word), bold).right > ems
        for part in [[s._replace(text=c)] for s in word for c in s.text] if too_long else [word]:
            setting = typeset(tuple(part), bold)
            if lines[-1] and used + setting.right > ems:
                lines.append([])
                used = 0.0
            lines[-1] += part
            used += setting.advance
    return [(*line[:-1], line[-1]._replace(text=line[-1].text.rstrip())) for line in lines]
