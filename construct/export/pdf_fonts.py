"""The built-in glyphs as an embedded TrueType font, which holds only the letters used and says which each is."""

import re
import unicodedata
import zlib
from itertools import groupby
from pathlib import Path

import pydyf
import uharfbuzz as hb

from construct.export.numbers import number
from construct.figure.marks import Text
from construct.figure.typeset import CAP_HEIGHT, Glyph, is_built_in, metrics, outline, runs_leftwards, typeset

FONT_NAME = "ConstructSerif"
FONT_FILE = Path(__file__).with_name("lettering.ttf")  # written by scripts/make_fonts.py
_WORD_GAP = 0.18  # ems
_OPERATORS = {"M": "m", "L": "l", "C": "c", "Z": "h"}  # PDF's for SVG's
_SYMBOLIC_SERIF = 6  # the flags of a font descriptor


class Font:
    """Gives each glyph a code when it is first shown.

    One that is borrowed from the machine's fonts is filled as a path, over a blank glyph that stands for its text.
    """

    def __init__(self) -> None:
        self._codes: dict[str, int] = {}

    def shown(self, text: Text) -> str:
        """The operators that set one line."""
        parts, glyphs = [], typeset(text.spans, text.bold).glyphs
        for (y, size), grouped in groupby(_spaced(glyphs), lambda glyph: (glyph.y, glyph.size)):
            run = list(grouped)
            entries, x = [], run[0].x
            for glyph in run:
                if shift := round(1000 * (x - glyph.x) / size):
                    entries.append(f">{shift}<")
                entries.append(f"{self._codes.setdefault(glyph.text, len(self._codes) + 1):04x}")
                x += (metrics(glyph.text)[0] - shift) * size / 1000
            start = text.origin + text.size * complex(run[0].x, y)
            place = f"1 0 0 1 {number(start.real)} {number(start.imag)} Tm"
            parts.append(f"/F {number(text.size * size, 4)} Tf {place} [<{''.join(entries)}>] TJ")
        borrowed = (_filled(glyph, text) for glyph in glyphs if not is_built_in(glyph.text))
        return " ".join(["BT", *parts, "ET", *borrowed])

    def embedded_in(self, document: pydyf.PDF) -> dict[str, bytes]:
        """Add the font to the document, if any text was shown, and give its reference by name."""

        def added(thing: pydyf.Object) -> bytes:
            document.add_object(thing)
            return bytes(thing.reference)

        def stream(content: bytes | str, **entries: object) -> bytes:
            return added(pydyf.Stream([content], entries, compress=True))

        if not self._codes:
            return {}
        program, glyph_ids = _subset([text if is_built_in(text) else " " for text in self._codes])
        tag = "".join(chr(ord("A") + zlib.crc32(program) // 26**place % 26) for place in range(6))
        name = f"/{tag}+{FONT_NAME}"
        descriptor = {
            "Type": "/FontDescriptor",
            "FontName": name,
            "Flags": _SYMBOLIC_SERIF,
            "FontBBox": "[-500 -500 1500 1200]",
            "ItalicAngle": 0,
            "Ascent": 880,
            "Descent": -260,
            "CapHeight": round(1000 * CAP_HEIGHT),
            "StemV": 80,
            "FontFile2": stream(program, Length1=len(program)),
        }
        glyphs = {
            "Type": "/Font",
            "Subtype": "/CIDFontType2",
            "BaseFont": name,
            "CIDSystemInfo": "<< /Registry (Adobe) /Ordering (Identity) /Supplement 0 >>",
            "FontDescriptor": added(pydyf.Dictionary(descriptor)),
            "W": pydyf.Array([1, pydyf.Array(metrics(text)[0] for text in self._codes)]),
            "CIDToGIDMap": stream(b"".join(each.to_bytes(2) for each in (0, *glyph_ids))),
        }
        font = {
            "Type": "/Font",
            "Subtype": "/Type0",
            "BaseFont": name,
            "Encoding": "/Identity-H",
            "DescendantFonts": pydyf.Array([added(pydyf.Dictionary(glyphs))]),
            "ToUnicode": stream(self._meanings()),
        }
        return {"F": added(pydyf.Dictionary(font))}

    def _meanings(self) -> str:
        entries = "".join(
            f"1 beginbfchar\n<{code:04x}> <{_ordinary(text).encode('utf-16-be').hex()}>\nendbfchar\n"
            for text, code in self._codes.items()
        )
        return (
            "/CIDInit /ProcSet findresource begin 12 dict begin begincmap /CMapName /Construct def /CMapType 2 def\n"
            f"1 begincodespacerange\n<0000> <ffff>\nendcodespacerange\n{entries}"
            "endcmap CMapName currentdict /CMap defineresource pop end end"
        )


def _subset(letters: list[str]) -> tuple[bytes, list[int]]:
    """The font program with only these letters, and each one's glyph in it."""
    wanted = hb.SubsetInput()
    wanted.unicode_set.update(map(ord, letters))
    program = hb.subset(hb.Face(FONT_FILE.read_bytes()), wanted).blob.data
    font = hb.Font(hb.Face(program))
    return program, [font.get_nominal_glyph(ord(letter)) or 0 for letter in letters]


def _spaced(glyphs: tuple[Glyph, ...]) -> list[Glyph]:
    """With the spaces put back, so that words copy out apart."""
    spaced, end = list[Glyph](), 0.0
    for glyph in glyphs:
        if spaced and glyph.x - end > _WORD_GAP:
            spaced.append(glyph._replace(text=" ", x=end))
        spaced.append(glyph)
        end = max(end, glyph.x + metrics(glyph.text)[0] * glyph.size / 1000)
    return spaced


def _ordinary(text: str) -> str:
    """As a reader would type it in a search, without its italic or bold; and from left to right, as a PDF has text."""
    if runs_leftwards(text[0]):
        return text[::-1]
    is_styled = is_built_in(text) and (text == "ℎ" or text > "\uffff")
    return "'" if text == "’" else unicodedata.normalize("NFKC", text) if is_styled else text


def _filled(glyph: Glyph, text: Text) -> str:
    start, scale = text.origin + text.size * complex(glyph.x, glyph.y), number(text.size * glyph.size / 1000, 6)
    path = re.sub(r"([MLCZ])([^A-Z]*)", lambda part: f"{part[2]} {_OPERATORS[part[1]]} ", outline(glyph.text))
    return f"q {scale} 0 0 {scale} {number(start.real)} {number(start.imag)} cm {path}f Q"
