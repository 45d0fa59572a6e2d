"""Rebuild construct/figure/glyphs.json from STIX Two Math, the font inside the ziamath wheel.

Run it with the dev extra installed. Each entry is [advance, left, bottom, right, top, outline] in thousandths of an em.
"""

import json
from importlib.resources import files
from pathlib import Path

from fontTools.pens.boundsPen import BoundsPen
from fontTools.pens.svgPathPen import SVGPathPen
from fontTools.ttLib import TTFont

RANGES = (
    (0x20, 0x7E),  # ASCII
    (0xA0, 0x17F),  # Western and Central European letters
    (0x218, 0x21B),
    (0x384, 0x3CE),  # Greek
    (0x400, 0x45F),  # Cyrillic
    (0x490, 0x491),
    (0x2010, 0x2034),  # punctuation and primes
    (0x2070, 0x2089),  # raised and lowered digits
    (0x1D400, 0x1D467),  # bold and italic letters
    (0x1D6FC, 0x1D719),  # italic Greek
    (0x1D7CE, 0x1D7D7),  # bold digits
)
SIGNS = "ℎ−√∞≈≤≥≠→←↑↓⊥∥∠□€∑∫"


def main() -> None:
    with (files("ziamath") / "fonts/STIXTwoMath-Regular.ttf").open("rb") as file:
        font = TTFont(file)
        names, outlines = font.getBestCmap(), font.getGlyphSet()
        table = {}
        for code in sorted({*(code for first, last in RANGES for code in range(first, last + 1)), *map(ord, SIGNS)}):
            if code in names:
                glyph = outlines[names[code]]
                path, bounds = SVGPathPen(outlines, ntos=lambda number: f"{number:.0f}"), BoundsPen(outlines)
                glyph.draw(path)
                glyph.draw(bounds)
                table[chr(code)] = [glyph.width, *map(round, bounds.bounds or (0, 0, 0, 0)), path.getCommands()]
    target = Path(__file__).resolve().parents[1] / "construct/figure/glyphs.json"
    target.write_text(json.dumps(table, separators=(",", ":")).replace("],", "],\n") + "\n", encoding="ascii")


if __name__ == "__main__":
    main()
