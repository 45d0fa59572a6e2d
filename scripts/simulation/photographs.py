"""Synthetic photographs: pencil on a worksheet or on plain or graph paper, seen through a phone in poor light."""

import cmath
import math
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

import cv2
import numpy as np

from scripts.simulation.hand import Ruled
from scripts.simulation.pencil import PencilHand

PER_MM = 8
_SUMS = ("v = wr = 4.56 m/s", "AB = 152 mm", "1 cm = 0.5", "w3 = vcb / BC = 10.45", "Scale 1 : 4", "a = 30^2 x 0.152")


class Aim(NamedTuple):
    """How the camera is held. Places are in mm from the page's middle, with y down."""

    lean: float = 25.0  # degrees, at most
    middle: complex = 0j  # of what is to be in the picture
    half: complex = 0j  # its half width and half height; by default, the page's
    shift: complex = 0j  # from the picture's middle, as shares of its sides


def pencil_lines(hand: PencilHand, random: np.random.Generator) -> list[tuple[Any, str, bool]]:
    """The hand's strokes, each with its panel and whether it is left out. Habits differ from sheet to sheet."""
    lines: list[tuple[Any, str, bool]] = []
    overrun, largest_whole = random.choice((0.6, 3.0, 7.0)), random.choice((0, 45, 100))
    line: Any
    has_link_arcs = random.random() < 0.7  # or else a pin is found with the ruler
    for curve, points, panel in hand.strokes:
        if curve in hand.link_arcs and not has_link_arcs:
            continue
        before, after = random.uniform(-0.3, overrun, 2)
        if isinstance(curve, Ruled):
            along = [((point - curve.point) / curve.way).real for point in points]
            line = curve.point + curve.way * np.arange(min(along) - before, max(along) + after + 0.25, 0.5)
        else:
            middle = cmath.phase(sum(point - curve.centre for point in points) + 1e-9)
            angles = [cmath.phase((point - curve.centre) / cmath.rect(1, middle)) for point in points]
            low, high = min(angles) - (5 + before) / curve.radius, max(angles) + (5 + after) / curve.radius
            low, high = (0, 6.3) if len(points) > 1 and curve.radius < largest_whole else (low, min(high, low + 6.3))
            line = curve.centre + curve.radius * np.exp(
                1j * (middle + np.arange(low, high, 0.5 / max(curve.radius, 2)))
            )
        is_printed = bool(hand.printed) and curve in hand.base_lines and random.random() < 0.4
        lines += [] if is_printed else [(line, panel, curve in hand.left_out)]
    lines += [(curve, panel, False) for curve, panel in hand.curves]
    for place, way, panel in hand.ticks if random.random() < 0.6 else ():
        half = random.uniform(1, 2)
        lines.append((place + way * cmath.rect(1, random.normal(0, 0.1)) * np.linspace(-half, half, 7), panel, False))
    if random.random() < 0.5:
        dot = 0.25 * np.exp(1j * np.arange(8))
        lines += [(place + dot, hand.panels[name], False) for name, place in hand.points.items()]
    return lines


def ruled_paper(size: tuple[float, float], random: np.random.Generator) -> Any:
    """Graph paper of 5, 2 or 1 mm, or of quarter inches; the finer have a heavier line at each centimetre."""
    pitch, darkness = random.choice((5.0, 5.0, 2.0, 1.0, 6.35)), random.uniform(0.12, 0.3)

    def ruling(length: float) -> Any:
        at = (np.arange(round(length * PER_MM)) + 0.5) / PER_MM + random.uniform(0, 10)
        fine, heavy = (np.clip(1.3 - abs((at + p / 2) % p - p / 2) * PER_MM, 0, 1) for p in (pitch, 10.0))
        return darkness * (fine if pitch > 2 else np.maximum(0.45 * fine, heavy))

    return (255 * (1 - np.maximum(ruling(size[0])[None, :], ruling(size[1])[:, None]))).astype(np.uint8)


def shrunk(sheet: Any, factor: float) -> Any:
    """As a printer fits it to its margins."""
    height, width = sheet.shape
    about_centre = np.array([[factor, 0, (1 - factor) * (width - 1) / 2], [0, factor, (1 - factor) * (height - 1) / 2]])
    return cv2.warpAffine(sheet, about_centre, (width, height), borderValue=(255,))


def with_a_thumb(sheet: Any, random: np.random.Generator) -> Any:
    """Over one corner, and any marker there."""
    height, width = sheet.shape
    corner = [int(random.choice((9 * PER_MM, size - 9 * PER_MM))) for size in (width, height)]
    return cv2.ellipse(sheet.copy(), corner, (17 * PER_MM, 11 * PER_MM), random.uniform(0, 180), 0, 360, (135,), -1)


def _smooth(random: np.random.Generator, count: int, every: int) -> Any:
    return np.interp(np.arange(count) / every, np.arange(count // every + 2), random.uniform(-1, 1, count // every + 2))


def drawn_on(blank: Any, lines: Iterable[Any], letters: Mapping[str, complex], random: np.random.Generator) -> Any:
    """The sheet with wobbling grey strokes, lettering, and stray and rubbed-out lines. Places are in mm, y up."""
    height = blank.shape[0] / PER_MM
    graphite = np.zeros(blank.shape, np.uint8)

    def pixels(places: Any) -> Any:
        return np.rint(16 * (np.stack([places.real, height - places.imag], axis=-1) * PER_MM - 0.5)).astype(int)

    def stroke(line: Any, darkness: float, layer: Any) -> None:
        wobbling = pixels(line + 0.12 * (_smooth(random, len(line), 24) + 1j * _smooth(random, len(line), 24))).tolist()
        weights, width = darkness * (1 + 0.35 * _smooth(random, len(line), 16)), int(random.integers(1, 4))
        for start, end, weight in zip(wobbling, wobbling[1:], weights, strict=False):
            cv2.line(layer, start, end, min(255, 255 * weight), width, cv2.LINE_AA, 4)

    lines = [line for line in lines if len(line) > 2]
    for index in random.choice(len(lines), 3) if lines else ():  # first tries, rubbed out
        line = lines[index]
        stroke(
            line[0] + (line - line[0]) * cmath.rect(1, random.normal(0, 0.06)) + complex(*random.normal(0, 3, 2)),
            0.12,
            graphite,
        )
    graphite = cv2.GaussianBlur(graphite, (0, 0), 1.6)
    middle = np.concatenate(lines).mean() if lines else complex(*blank.shape[::-1]) / PER_MM / 2
    for _ in range(4):
        way = cmath.rect(1, random.uniform(0, math.tau))
        stroke(
            middle + complex(*random.normal(0, 28, 2)) + way * np.arange(0, random.uniform(8, 35), 0.5), 0.35, graphite
        )
    firmness = random.uniform(0.7, 1.2)
    for line in lines:
        stroke(line, firmness * random.uniform(0.35, 0.65), graphite)
    for name, place in letters.items():
        corner = (
            pixels(np.array(place + cmath.rect(random.uniform(3, 5), random.uniform(0, math.tau)) - 1.5 - 1.5j)) // 16
        )
        cv2.putText(graphite, name, corner.tolist(), cv2.FONT_HERSHEY_SCRIPT_SIMPLEX, 1.1, 140, 1, cv2.LINE_AA)
    drawn, is_drawn = blank.copy(), graphite > 0
    drawn[is_drawn] = blank[is_drawn] * (1 - graphite[is_drawn] * random.uniform(0.7, 1.1, is_drawn.sum()) / 255).clip(
        0
    )
    return drawn


def written_on(sheet: Any, random: np.random.Generator) -> Any:
    """With lines of arithmetic, some of them underlined or boxed, wherever the paper has no pencil on it."""
    sheet = sheet.copy()
    for words in random.choice(_SUMS, 14).tolist():
        (width, height), _ = cv2.getTextSize(words, cv2.FONT_HERSHEY_SCRIPT_SIMPLEX, 1.3, 2)
        x, y = (
            int(random.uniform(60, size - 60 - room)) for size, room in zip(sheet.shape[::-1], (width, 0), strict=True)
        )
        if sheet[y - height - 20 : y + 20, x - 20 : x + width + 20].min() > 170:
            cv2.putText(sheet, words, (x, y), cv2.FONT_HERSHEY_SCRIPT_SIMPLEX, 1.3, 120, 2, cv2.LINE_AA)
            if (top := random.choice((0, 0, y + 14, y - height - 12))) > 0:
                cv2.rectangle(sheet, (x - 10, int(top)), (x + width + 10, y + 14), 140, 2, cv2.LINE_AA)
    return sheet


def photographed(
    sheet: Any,
    random: np.random.Generator,
    *,
    aim: Aim | None = None,
    megapixels: float = 4,
    blur: float = 0.0,
    curl: float = 0.0,
    fold: float = 0.0,
    zoom: float = 1.0,
) -> bytes:
    """As JPEG: any way up, tilted, through a distorting lens, with a shadow. Troubles are in mm."""
    aim, page = aim or Aim(), np.array(sheet.shape[::-1]) / PER_MM
    wanted = 2 * np.array([aim.half.real, aim.half.imag]) if aim.half else page
    long = round(math.sqrt(megapixels * 1e6 * 4 / 3))
    quarter = int(random.integers(4))
    size = np.array((long, long * 3 // 4) if (wanted[0] > wanted[1]) == (quarter % 2 == 0) else (long * 3 // 4, long))
    lean, axis, spin = (
        math.radians(random.uniform(0, aim.lean)),
        random.uniform(0, math.tau),
        quarter * math.pi / 2 + random.normal(0, 0.05),
    )
    rotation = (
        cv2.Rodrigues(np.array([0, 0, spin]))[0]
        @ cv2.Rodrigues(lean * np.array([math.cos(axis), math.sin(axis), 0]))[0]
    )
    camera = np.column_stack([rotation[:, 0], rotation[:, 1], [0, 0, 1.25 * max(*wanted, 150)]])
    middle = np.array([aim.middle.real, aim.middle.imag])
    camera[:, 2] -= rotation[:, :2] @ middle
    corners = camera @ np.vstack([middle[:, None] + wanted[:, None] / 2 * [[-1, 1, 1, -1], [-1, -1, 1, 1]], np.ones(4)])
    corners = corners[:2] / corners[2]
    focal, centre = (
        zoom * random.uniform(0.86, 0.94) * (size / np.ptp(corners, axis=1)).min(),
        (corners.max(axis=1) + corners.min(axis=1)) / 2,
    )
    centre = centre + size / focal * [aim.shift.real, aim.shift.imag]

    x, y = np.meshgrid(*((np.arange(count, dtype=np.float32) + 0.5 - count / 2) for count in size))
    bend = 1 + np.float32(random.uniform(-0.03, 0.03)) * (x**2 + y**2) / np.float32((size**2).sum() / 4)
    u, v = x * bend / np.float32(focal) + np.float32(centre[0]), y * bend / np.float32(focal) + np.float32(centre[1])
    a, b, w = (row[0] * u + row[1] * v + row[2] for row in np.linalg.inv(camera).astype(np.float32))
    a, b = a / w, b / w
    if curl:  # the middle of the page stands off the table, and so seems to slide
        b += curl * np.cos(np.pi * a / page[0]) * np.cos(np.pi * b / page[1])
    if fold:
        lift = np.float32(fold) * (1 - abs(a if page[0] > page[1] else b) / np.float32(page.max() / 2))
        a, b = a + np.float32(math.cos(axis)) * lift, b + np.float32(math.sin(axis)) * lift
    maps = [((place + half) * PER_MM - 0.5).astype(np.float32) for place, half in zip((a, b), page / 2, strict=True)]
    picture = cv2.remap(sheet, maps[0], maps[1], cv2.INTER_LINEAR, borderValue=(int(random.integers(60, 190)),)).astype(
        np.float32
    )

    way = random.uniform(0, math.tau)
    across = (x * np.float32(math.cos(way)) + y * np.float32(math.sin(way))) / long
    shadow = np.clip((across - np.float32(random.uniform(-0.3, 0.3))) / np.float32(random.uniform(0.01, 0.1)), 0, 1)
    picture *= (0.85 - 0.15 * across) * (1 - np.float32(random.uniform(0.1, 0.5)) * shadow)
    picture = cv2.GaussianBlur(picture, (0, 0), random.uniform(0.5, 1.1) + blur * focal / (1.25 * page.max()))
    picture += 3 * random.standard_normal(picture.shape, np.float32)
    return bytes(
        cv2.imencode(
            ".jpg", picture.clip(0, 255).astype(np.uint8), [cv2.IMWRITE_JPEG_QUALITY, int(random.integers(55, 92))]
        )[1]
    )
