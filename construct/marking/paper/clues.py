"""What shows how a page lies, besides its edges: its ruling, and the circles that are drawn on it."""

from collections.abc import Iterator, Sequence

import numpy as np

from construct.marking.ink.ink import Stroke
from construct.marking.paper.layout import opencv
from construct.marking.paper.ridges import Ridges

_WORKING_SIZE = 1600  # pixels along the picture
_TILE = 320  # pixels
_CYCLES = (6, 110)  # of a ruling, across a tile
_ABOVE_NEIGHBOURS = 4.0  # times the spectrum beside it, for a peak to be a ruling's; one long line gives a ridge
_FEWEST_TILES = 5  # of nine; lines of writing may look like a ruling in a few
_SMALLEST_CIRCLE = 12.0  # mm in radius
_SHORTEST_SEED = 25.0  # mm of arc, from which a circle is followed
_SECTORS = 48
_LEAST_SEEN = 0.7  # of the sectors
_ON_THE_CURVE = 0.6  # mm
_BY_COMPASSES = 0.2  # mm of scatter, beyond which a curve is freehand
_USUAL_OVALITY = 0.03  # of the radius


def ruled_lines(grey: np.ndarray) -> list[tuple[complex, complex]]:
    """A piece of line along the ruling, in pixels, for each part of the picture and each way that it is ruled."""
    cv2, shrink = opencv(), _WORKING_SIZE / max(grey.shape)
    small = cv2.resize(grey, None, fx=shrink, fy=shrink, interpolation=cv2.INTER_AREA)
    if min(small.shape) < 2.5 * _TILE:
        return []
    lines = np.minimum(cv2.morphologyEx(small, cv2.MORPH_BLACKHAT, np.ones((7, 7), np.uint8)), 25)  # pencil is capped
    found, tiles = list[tuple[complex, complex]](), 0
    for y in (round(share * small.shape[0]) for share in (0.25, 0.5, 0.75)):
        for x in (round(share * small.shape[1]) for share in (0.25, 0.5, 0.75)):
            ways = list(_rulings(lines[y - _TILE // 2 : y + _TILE // 2, x - _TILE // 2 : x + _TILE // 2]))
            found += (((complex(x, y) - 50 * way) / shrink, (complex(x, y) + 50 * way) / shrink) for way in ways)
            tiles += bool(ways)
    return found if tiles >= _FEWEST_TILES else []


def _rulings(tile: np.ndarray) -> Iterator[complex]:
    """The directions of up to two families of evenly spaced lines, from the peaks of the tile's spectrum."""
    window = np.outer(np.hanning(_TILE), np.hanning(_TILE))
    spectrum = np.fft.fftshift(abs(np.fft.fft2((tile - tile.mean()) * window)))
    cycles = np.arange(_TILE) - _TILE // 2
    waves = cycles + 1j * cycles[:, None]
    is_open = (abs(waves) > _CYCLES[0]) & (abs(waves) < _CYCLES[1])
    for _ in range(2):
        row, column = np.unravel_index(np.argmax(spectrum * is_open * np.sqrt(abs(waves))), spectrum.shape)
        wave = waves[row, column]
        beside = np.round(wave + wave / abs(wave) * np.array([-3, 3])) + (1 + 1j) * (_TILE // 2)
        if (
            not spectrum[row, column]
            > _ABOVE_NEIGHBOURS * spectrum[beside.imag.astype(int), beside.real.astype(int)].max()
        ):
            return
        around = np.s_[row - 2 : row + 3, column - 2 : column + 3]
        wave = np.average(waves[around], weights=spectrum[around] ** 2)
        yield complex(1j * wave / abs(wave))
        is_open &= abs((waves * wave.conjugate()).real) < 0.35 * abs(waves * wave)


def drawn_circles(ridges: Ridges, strokes: Sequence[Stroke]) -> list[np.ndarray]:
    """Points round each whole compass circle, in mm. A view that is not yet square on shows it as an ellipse."""
    found: list[np.ndarray] = []
    for arc in (each for each in strokes if each.radius > _SMALLEST_CIRCLE and each.length > _SHORTEST_SEED):
        middle = arc.at(np.array([0.5]))
        is_known = any(
            abs(abs(middle - each.mean()) - abs(each - each.mean()).mean()) < 0.08 * arc.radius for each in found
        )
        if not is_known and (points := _ellipse_from(ridges, arc)) is not None:
            found.append(points)
    return found


def _ellipse_from(ridges: Ridges, arc: Stroke) -> np.ndarray | None:
    """Followed both ways round from an arc, as a radius with two harmonics; None unless it closes smoothly."""
    middle = np.exp(1j * np.angle(arc.at(np.array([0.5]))[0] - arc.centre))
    outwards = (ridges.at - arc.centre) / middle
    is_near = abs(abs(outwards) - arc.radius) < 0.3 * arc.radius
    is_near &= abs((ridges.ways / middle * outwards.conjugate()).real) < 0.3 * abs(outwards)
    angles, radii = np.angle(outwards[is_near]), abs(outwards[is_near]) - arc.radius

    def harmonics(at: np.ndarray) -> np.ndarray:
        return np.stack([np.ones(len(at)), np.cos(at), np.sin(at), np.cos(2 * at), np.sin(2 * at)], axis=1)

    columns, terms = harmonics(angles), np.zeros(5)
    damping = np.diag([1e-3, 1e-3, 1e-3, *[(_USUAL_OVALITY * arc.radius) ** -2] * 2])
    for reach in np.arange(arc.sweep / 2, np.pi + 0.7, 0.2):
        is_on = (abs(angles) < reach) & (abs(radii - columns @ terms) < _ON_THE_CURVE)
        terms = np.linalg.solve(columns[is_on].T @ columns[is_on] + damping, columns[is_on].T @ radii[is_on])
    counts = np.histogram(angles[is_on], _SECTORS, (-np.pi, np.pi))[0]
    if (counts > 0.25 * arc.radius).mean() < _LEAST_SEEN or (radii - columns @ terms)[is_on].std() > _BY_COMPASSES:
        return None
    around = 2 * np.pi * np.arange(12) / 12
    return np.asarray(arc.centre + middle * (arc.radius + harmonics(around) @ terms) * np.exp(1j * around))
