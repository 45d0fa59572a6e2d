"""Finding a sheet of paper in a picture by its edges."""

from typing import NamedTuple

import numpy as np

from construct.marking.paper.layout import opencv
from construct.marking.paper.view import Sightings, View, fitted

_LOGARITHM = np.round(255 * np.log1p(np.arange(256) / 12) / np.log1p(255 / 12)).astype(np.uint8)
_SMALL = 800  # pixels along the picture, for the first look
_THUMB = 32  # of those pixels, across half of one at most
_ALONG, _LEAST_SEEN = 48, 0.6  # places tried on each edge, and the share of them that must show it
_LEAST_STEP = 7.0  # of brightness or colour, across an edge
_SHARP_STEP = 10  # in the view that has only those
_SHORTEST = 140  # of the small picture's pixels, along an edge
_REACH = 0.018  # of the picture, to each side of where an edge is thought to be


class Outline(NamedTuple):
    """Pixels as x + iy. The corners go anticlockwise as seen, from the bottom left, with a row of places after each."""

    corners: np.ndarray
    edges: list[np.ndarray]

    @property
    def is_wide(self) -> bool:
        sides = abs(np.roll(self.corners, -1) - self.corners)
        return bool(sides[0] + sides[2] > sides[1] + sides[3])


def outline_in(image: np.ndarray) -> Outline | None:
    """Of the sheet that fills the middle of a colour picture; None unless all four edges show."""
    shrink, reach = _SMALL / max(image.shape), _REACH * max(image.shape)
    for view in _small_views(image):
        if (corners := _rough_corners(view, shrink)) is not None:
            edges = [_edge(image, start, end, reach) for start, end in zip(corners, np.roll(corners, -1), strict=True)]
            if all(len(edge) >= _LEAST_SEEN * _ALONG for edge in edges):
                return Outline(corners, edges)
    return None


def visible_edges(image: np.ndarray) -> list[np.ndarray]:
    """A row of places along each straight edge of the largest pale area, however few there are and wherever it lies."""
    cv2, shrink, (plain, sharp) = opencv(), _SMALL / max(image.shape), _small_views(image)
    is_smooth = (
        cv2.dilate(abs(sharp.astype(np.int16) - 128).max(axis=2).astype(np.uint8), np.ones((3, 3))) < _SHARP_STEP
    )
    count, areas = cv2.connectedComponents(is_smooth.astype(np.uint8), connectivity=4)
    if count < 2:
        return []
    paper = 1 + np.bincount(areas.ravel(), plain[..., 1].ravel().astype(float) ** 6)[1:].argmax()
    hull = cv2.convexHull(cv2.findNonZero((areas == paper).astype(np.uint8)))
    corners = (cv2.approxPolyDP(hull, 0.008 * _SMALL, True)[:, 0] @ [1, 1j] + 0.5 + 0.5j) / shrink
    sides = (
        pair for pair in zip(corners, np.roll(corners, -1), strict=True) if abs(pair[1] - pair[0]) * shrink > _SHORTEST
    )
    edges = (_edge(image, start, end, _REACH * max(image.shape)) for start, end in sides)
    return [edge for edge in edges if len(edge) >= _LEAST_SEEN * _ALONG]


def _small_views(image: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The picture reduced, with no pencil; and only the sharp steps in that, about a grey of 128.

    On a logarithmic scale a shadow's edge is weaker than the paper's. A deep shadow's is not, but it is less sharp.
    """
    cv2, shrink = opencv(), _SMALL / max(image.shape)
    size = [max(round(shrink * each), 8) for each in image.shape[1::-1]]
    small = cv2.resize(image, size, interpolation=cv2.INTER_AREA)
    small = _LOGARITHM[cv2.medianBlur(cv2.morphologyEx(small, cv2.MORPH_CLOSE, np.ones((5, 5), np.uint8)), 5)]
    return small, cv2.addWeighted(small, 6, cv2.GaussianBlur(small, (0, 0), 1), -6, 128)


def _rough_corners(small: np.ndarray, shrink: float) -> np.ndarray | None:
    cv2 = opencv()
    height, width = small.shape[:2]
    regions = np.zeros((height + 2, width + 2), np.int32)
    regions[:3], regions[-3:], regions[:, :3], regions[:, -3:] = 1, 1, 1, 1
    regions[int(0.3 * height) : int(0.7 * height), int(0.3 * width) : int(0.7 * width)] = 2
    cv2.watershed(cv2.copyMakeBorder(small, 1, 1, 1, 1, cv2.BORDER_REPLICATE), regions)
    paper = _without_thumbs((regions[1:-1, 1:-1] == 2).astype(np.uint8))
    if not (contours := cv2.findContours(paper, cv2.RETR_EXTERNAL, cv2.CHAIN_APPROX_NONE)[0]):
        return None
    dense = max(contours, key=len)[:, 0] @ [1, 1j]
    polygon = cv2.approxPolyDP(cv2.convexHull(max(contours, key=len)), 0.012 * _SMALL, True)[:, 0] @ [1, 1j]
    if len(polygon) < 4:
        return None
    # The four longest sides, produced to meet: a thumb or a dog's ear may have taken a corner off.
    runs = np.roll(polygon, -1) - polygon
    lines = []
    for index in sorted(np.argsort(-abs(runs))[:4]):
        seen = (dense - polygon[index]) / runs[index]
        near = dense[(abs(seen.imag) * abs(runs[index]) < 0.016 * _SMALL) & (abs(seen.real - 0.5) < 0.45)]
        if len(near) < 10:
            return None
        lines.append((near.mean(), np.exp(0.5j * np.angle(((near - near.mean()) ** 2).sum()))))
    corners = []
    for (a, u), (b, v) in zip(lines, [*lines[1:], lines[0]], strict=True):
        if abs(sine := (u.conjugate() * v).imag) < 0.5:
            return None
        corners.append(a + u * ((b - a).conjugate() * v).imag / sine)
    found = (np.array(corners) + 0.5 + 0.5j) / shrink - 0.5 - 0.5j
    found = found[np.argsort(-np.angle(found - found.mean()))]
    return np.asarray(found)


def _without_thumbs(region: np.ndarray) -> np.ndarray:
    """Less whatever sticks out of it and is narrow. Its corners are rounded off too."""
    cv2 = opencv()
    core = cv2.distanceTransform(region, cv2.DIST_L2, 5) > _THUMB
    return np.asarray(cv2.distanceTransform((~core).astype(np.uint8), cv2.DIST_L2, 5) <= _THUMB).astype(np.uint8)


def _edge(image: np.ndarray, start: complex, end: complex, reach: float) -> np.ndarray:
    """The places along a side at which the picture steps most steeply, without those that stray from the rest."""
    cv2, shares, offsets = opencv(), np.linspace(0.04, 0.96, _ALONG), np.arange(-int(reach), int(reach) + 1)
    way = (end - start) / abs(end - start)
    places = (start + (end - start) * shares)[:, None] + 1j * way * offsets

    def strip(at: np.ndarray) -> np.ndarray:
        x, y = at.real.astype(np.float32), at.imag.astype(np.float32)
        return np.asarray(cv2.remap(image, x, y, cv2.INTER_LINEAR, None, cv2.BORDER_REPLICATE))

    strips = np.array([strip(places + way * along) for along in (-4, -2, 0, 2, 4)], np.float32).sum(axis=0) / 5
    strips = cv2.morphologyEx(strips, cv2.MORPH_CLOSE, np.ones((1, int(reach / 8) * 2 + 1), np.uint8))  # no pencil
    steps = np.linalg.norm(strips[:, 4:] - strips[:, :-4], axis=2) / np.sqrt(3)
    peak, rows = steps[:, 2:-2].argmax(axis=1) + 2, np.arange(_ALONG)[:, None]
    around = peak[:, None] + np.arange(-2, 3)
    found = (steps[rows, around] ** 2 * offsets[around + 2]).sum(axis=1) / (
        (steps[rows, around] ** 2).sum(axis=1) + 1e-9
    )
    is_seen = kept = steps[rows[:, 0], peak] > _LEAST_STEP
    curves = np.stack([np.ones(_ALONG), shares, shares**2, abs(shares - 0.5)], axis=1)
    for limit in (0.4, 0.2, 0.1, 0.06):
        if kept.sum() < 8:
            break
        kept = is_seen & (
            abs(found - curves @ np.linalg.lstsq(curves[kept], found[kept], rcond=None)[0]) < limit * reach
        )
    return np.asarray((start + (end - start) * shares + 1j * way * found)[kept])


def view_of(outline: Outline, page: complex, shape: tuple[int, ...]) -> View:
    """For paper of that width and height."""
    cv2, corners = opencv(), np.array([0, page.real, page, 1j * page.imag])
    pairs = (np.stack([each.real, each.imag], axis=1).astype(np.float32) for each in (outline.corners, corners))
    to_paper = cv2.getPerspectiveTransform(*pairs)
    paper, normals = [], []
    for index, edge in enumerate(outline.edges):
        x, y, w = to_paper @ [edge.real, edge.imag, np.ones(len(edge))]
        start, run = corners[index], corners[(index + 1) % 4] - corners[index]
        paper.append(start + run * (((x + 1j * y) / w - start) / run).real)
        seen = outline.corners[(index + 1) % 4] - outline.corners[index]
        normals.append(np.full(len(edge), 0.4j * seen / abs(seen)))
    return fitted(Sightings(*map(np.concatenate, (paper, outline.edges, normals))), page, shape)
