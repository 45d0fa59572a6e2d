"""Letters that the built-in glyphs lack, such as those of a student's name, shaped in the machine's own fonts."""

import os
import re
import sys
import unicodedata
from functools import cache, lru_cache
from pathlib import Path
from typing import NamedTuple

import uharfbuzz as hb

_EM = 1000  # units, as in the built-in glyphs
_REGULAR_WEIGHT = 400
_LIKE_OURS = re.compile(r"times|(?<!sans)serif|song|simsun|mincho|naskh", re.IGNORECASE)
_PLACEHOLDERS = re.compile(r"last.?resort|blank", re.IGNORECASE)  # fonts that have a box for every letter


class Shaped(NamedTuple):
    """A run of text as one glyph, in thousandths of an em with y up."""

    advance: int
    left: int
    bottom: int
    right: int
    top: int
    outline: str  # SVG path data, with only M, L, C and Z


@lru_cache(maxsize=1024)
def shaped(text: str) -> Shaped | None:
    """Text of one script and direction, in the first font that has all its letters; None if there is none."""
    needed = [ord(letter) for letter in text if unicodedata.category(letter) != "Cf"]  # joiners need no glyph
    fonts = (font for font in _fonts() if all(map(font.get_nominal_glyph, needed)))
    return next(filter(None, (_set_in(font, text) for font in fonts)), None) if needed else None


def font_folders() -> list[Path]:
    """Where this system keeps its fonts, and the user's."""
    if sys.platform == "win32":
        own = Path(os.environ.get("LOCALAPPDATA", ""), "Microsoft/Windows/Fonts")
        return [Path(os.environ.get("WINDIR", "C:/Windows"), "Fonts"), own]
    if sys.platform == "darwin":
        return [Path("/System/Library/Fonts"), Path("/Library/Fonts"), Path.home() / "Library/Fonts"]
    home = Path.home()
    return [Path("/usr/share/fonts"), Path("/usr/local/share/fonts"), home / ".local/share/fonts", home / ".fonts"]


@cache
def _fonts() -> list[hb.Font]:
    """Upright ones of regular weight come first, and of those the ones that look like the built-in glyphs."""
    ranked = []
    for path in sorted(path for folder in font_folders() for path in folder.rglob("*.[oOtT][tT][fFcC]")):
        if os.access(path, os.R_OK) and not _PLACEHOLDERS.search(path.name):
            font = hb.Font(hb.Face(hb.Blob.from_file_path(path)))
            font.scale = (_EM, _EM)
            weight, italic = (font.get_style_value(tag) for tag in (hb.StyleTag.WEIGHT, hb.StyleTag.ITALIC))
            ranked.append(((italic, abs(weight - _REGULAR_WEIGHT), not _LIKE_OURS.search(path.name)), font))
    return [font for _, font in sorted(ranked, key=lambda entry: entry[0])]


def _set_in(font: hb.Font, text: str) -> Shaped | None:
    """None if the font has no outlines for it, as one of coloured pictures has not."""
    buffer, pen = hb.Buffer(), _Pen()
    buffer.add_str(text)
    buffer.guess_segment_properties()
    hb.shape(font, buffer)
    advance = 0
    for glyph, position in zip(buffer.glyph_infos, buffer.glyph_positions, strict=True):
        pen.origin = complex(advance + position.x_offset, position.y_offset)
        font.draw_glyph_with_pen(glyph.codepoint, pen)
        advance += position.x_advance
    if not pen.points:
        return None
    xs, ys = [round(point.real) for point in pen.points], [round(point.imag) for point in pen.points]
    return Shaped(advance, min(xs), min(ys), max(xs), max(ys), "".join(pen.commands))


class _Pen:
    """Gathers outlines as SVG path data. Its methods are named as font libraries call them."""

    def __init__(self) -> None:
        self.origin = 0j
        self.points: list[complex] = []
        self.commands: list[str] = []

    def _add(self, command: str, *places: tuple[float, float]) -> None:
        points = [self.origin + complex(*place) for place in places]
        self.points += points
        self.commands.append(command + " ".join(f"{point.real:.0f} {point.imag:.0f}" for point in points))

    def moveTo(self, end: tuple[float, float]) -> None:
        self._add("M", end)

    def lineTo(self, end: tuple[float, float]) -> None:
        self._add("L", end)

    def curveTo(self, *places: tuple[float, float]) -> None:
        self._add("C", *places)

    def qCurveTo(self, control: tuple[float, float], end: tuple[float, float]) -> None:
        handles = ((each + 2 * complex(*control)) / 3 for each in (self.points[-1] - self.origin, complex(*end)))
        self._add("C", *((handle.real, handle.imag) for handle in handles), end)

    def closePath(self) -> None:
        self._add("Z")
