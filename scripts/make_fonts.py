"""Rebuild the PDF's font and the app's web fonts from the figures' own glyphs, as `python -m scripts.make_fonts`."""

import json
from pathlib import Path

from fontTools.fontBuilder import FontBuilder
from fontTools.pens.t2CharStringPen import T2CharStringPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.svgLib.path import parse_path

from construct.export.pdf_fonts import FONT_FILE, FONT_NAME
from construct.figure.typeset import metrics, outline, styled

PACKAGE = Path(__file__).resolve().parents[1] / "construct"
LETTERS = list(json.loads((PACKAGE / "figure/glyphs.json").read_bytes()))
FACES = {"regular": (False, False), "italic": (True, False), "bold": (False, True)}


def build(shapes: dict[str, str], face: str, path: Path) -> None:
    """A font that draws each letter as the glyph given for it: TrueType, or WOFF with compact outlines."""
    names = {".notdef": "□", **{f"u{ord(letter):04X}": shape for letter, shape in shapes.items()}}
    is_true_type, glyphs = path.suffix == ".ttf", {}
    for name, shape in names.items():
        parse_path(
            outline(shape), pen := TTGlyphPen(None) if is_true_type else T2CharStringPen(metrics(shape)[0], None)
        )
        glyphs[name] = pen.glyph() if is_true_type else pen.getCharString()
    font = FontBuilder(1000, isTTF=is_true_type)
    font.setupGlyphOrder(list(names))
    font.setupCharacterMap({ord(letter): f"u{ord(letter):04X}" for letter in shapes})
    if is_true_type:
        font.setupGlyf(glyphs)
    else:
        font.setupCFF(f"{FONT_NAME}-{face}", {}, glyphs, {})
    # A TrueType glyph is placed by the leftmost of its control points, which may lie outside its ink.
    lefts = {name: getattr(glyphs[name], "xMin", metrics(shape)[1]) for name, shape in names.items()}
    font.setupHorizontalMetrics({name: (metrics(shape)[0], lefts[name]) for name, shape in names.items()})
    font.setupHorizontalHeader(ascent=880, descent=-260)
    font.setupNameTable({"familyName": "Construct Serif", "styleName": face, "licenseDescription": "SIL OFL 1.1"})
    font.setupOS2(sTypoAscender=880, sTypoDescender=-260, usWinAscent=950, usWinDescent=280, fsType=0)
    font.setupPost()
    font.font.flavor, font.font.recalcTimestamp = None if is_true_type else "woff", False
    font.font["head"].created = font.font["head"].modified = 3_000_000_000  # so that it is the same each time
    font.save(path)


if __name__ == "__main__":
    build({letter: letter for letter in LETTERS}, "regular", FONT_FILE)
    for face, (italic, bold) in FACES.items():
        letters = (letter for letter in LETTERS if ord(letter) < (0x10000 if face == "regular" else 0x3D0))
        build({each: styled(each, italic, bold) for each in letters}, face, PACKAGE / f"app/page/fonts/{face}.woff")
