"""Sorting a drawing's outlines into straight strokes, arcs and dots, and leaving out its grids and hatching."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import combinations, groupby
from typing import NamedTuple

import numpy as np
import shapely

from construct.marking.ink.drawing import Drawing, Outline

_SMALL = 5.5  # mm: a closed shape less than this across is a dot, an arrowhead or a letter
_FEWEST_IN_PATTERN = 5


class Arc(NamedTuple):
    """A circle, or as much of it as was drawn."""

    centre: complex
    radius: float
    points: np.ndarray


@dataclass
class Shapes:
    """A drawing as ruler and compasses would have made it."""

    lines: list[tuple[complex, complex]] = field(default_factory=list)
    arcs: list[Arc] = field(default_factory=list)
    dots: list[complex] = field(default_factory=list)
    tips: list[complex] = field(default_factory=list)  # of arrowheads
    curves: list[np.ndarray] = field(default_factory=list)  # that are neither straight nor round


def sorted_outlines(drawing: Drawing) -> Shapes:
    """The drawing must be of about a sheet's size, for what is small to be told from what is not."""
    shapes = Shapes(dots=list(drawing.dots))
    for outline in drawing.outlines:
        if np.isfinite(points := outline.points).all():
            _sort(shapes, outline, points)
    shapes.dots += _crosses(shapes.lines)
    shapes.lines, shapes.dots = _without_patterns(shapes.lines), _without_lattice(shapes.dots)
    if drawing.endless:
        vertices = drawing.vertices()
        reach = max(300.0, 2 * float(np.abs(vertices - vertices.mean()).max()))
        for through, direction, is_ray in drawing.endless:
            shapes.lines.append((through if is_ray else through - reach * direction, through + reach * direction))
    return shapes


def fitted_circle(points: np.ndarray) -> tuple[complex, float, float]:
    """The centre and radius that fit best, and how far the worst point is off."""
    middle = complex(points.mean())
    shifted = points - middle
    rows = np.stack([2 * shifted.real, 2 * shifted.imag, np.ones(len(points))], axis=1)
    x, y, _ = np.linalg.lstsq(rows, np.abs(shifted) ** 2, rcond=None)[0]
    distances = np.abs(shifted - complex(x, y))
    return middle + complex(x, y), float(distances.mean()), float(np.abs(distances - distances.mean()).max())


def _sort(shapes: Shapes, outline: Outline, points: np.ndarray) -> None:
    size = max(np.ptp(points.real), np.ptp(points.imag))
    is_closed = len(points) > 3 and abs(points[0] - points[-1]) <= 0.02 * size
    if size < 0.02:  # a stroke of no length, whose round ends make a dot
        shapes.dots.append(complex(points[0]))
    elif size < _SMALL and (is_closed or outline.is_fill):
        _sort_small(shapes, outline, points[:-1] if is_closed else points)
    elif outline.is_fill and (spine := _spine(points)):
        shapes.lines.append(spine)
    elif len(points) > 7 and (arc := _as_arc(points)):
        shapes.arcs.append(arc)
    else:
        for is_straight, run in groupby(outline.pieces, key=_is_straight):
            pieces = list(run)
            if is_straight:
                shapes.lines += ((complex(p[0]), complex(p[-1])) for p in pieces if abs(p[-1] - p[0]) > 0.05)
            else:
                whole = _as_arc(np.concatenate(pieces))
                shapes.arcs += [whole] if whole else filter(None, map(_as_arc, pieces))
                shapes.curves += [] if whole else [np.concatenate(pieces)]


def _sort_small(shapes: Shapes, outline: Outline, points: np.ndarray) -> None:
    corners = np.unique(np.round(points, 2))
    centre, radius, misfit = fitted_circle(corners)
    is_compact = len(corners) > 3 and abs(corners.mean() - centre) < 0.3 * radius
    if is_compact and misfit < (0.02 if outline.has_hole else 0.16) * radius and radius < _SMALL:
        shapes.dots.append(centre)
    elif len(corners) in (3, 4) and not outline.has_hole:
        shapes.tips.append(complex(corners[np.abs(corners - corners.mean()).argmax()]))


def _is_straight(piece: np.ndarray) -> bool:
    run = piece[-1] - piece[0]
    return len(piece) == 2 or bool(abs(run) > 0 and np.abs(((piece - piece[0]) / run).imag).max() * abs(run) < 0.004)


def _as_arc(points: np.ndarray) -> Arc | None:
    centre, radius, misfit = fitted_circle(points)
    is_smooth = np.abs(np.diff(points)).max() < 0.5 * radius  # the corners of an octagon lie on a circle too
    length = np.abs(np.diff(points)).sum()
    return (
        Arc(centre, radius, points)
        if is_smooth and misfit < 0.02 + 0.003 * min(radius, length) and radius < 5000
        else None
    )


def _spine(points: np.ndarray) -> tuple[complex, complex] | None:
    """The middle line of a long thin shape, which is a stroke that has been turned into its own outline."""
    centred = points - points.mean()
    way = np.exp(0.5j * np.angle((centred**2).sum()))
    seen = centred / way
    if np.ptp(seen.imag) > 1.3:
        return None
    across = 0.5j * (seen.imag.max() + seen.imag.min())
    first, last = (complex(points.mean() + way * (end + across)) for end in (seen.real.min(), seen.real.max()))
    return first, last


def _crosses(lines: Sequence[tuple[complex, complex]]) -> Iterator[complex]:
    """Where two short strokes cut each other in half."""
    by_middle = defaultdict(list)
    for start, end in lines:
        if abs(end - start) < _SMALL + 2:
            by_middle[np.round(2 * (start + end))].append((start, end))
    for group in by_middle.values():
        if any(abs(np.sin(np.angle((b - a) / (d - c)))) > 0.8 for (a, b), (c, d) in combinations(group[:4], 2)):
            yield sum(group[0]) / 2


def _without_patterns(lines: list[tuple[complex, complex]]) -> list[tuple[complex, complex]]:
    """Without each run of evenly spaced parallels. A stroke that was drawn over one of them is kept."""
    families: dict[int, list[int]] = defaultdict(list)
    for index, (start, end) in enumerate(lines):
        families[round(np.degrees(np.angle(end - start)) * 2 + 0.3) % 360].append(index)
    patterned: set[int] = set()
    for family in (family for family in families.values() if len(family) >= _FEWEST_IN_PATTERN):
        starts, ends = np.array([lines[index] for index in family]).T
        way = np.exp(0.5j * np.angle(((ends - starts) ** 2).sum()))
        offsets, lengths = ((starts + ends) / 2 / way).imag, np.abs(ends - starts)
        for run in _even_runs(offsets):
            usual = np.median(lengths[[member for members in run for member in members]])
            for members in run:
                nearest = lengths[min(members, key=lambda member: abs(lengths[member] - usual))]
                patterned.update(family[member] for member in members if abs(lengths[member] - nearest) < 0.05)
    return [line for index, line in enumerate(lines) if index not in patterned]


def _even_runs(offsets: np.ndarray) -> Iterator[list[list[int]]]:
    """Runs of evenly spaced offsets, each with the indices that have it. Others may lie between them."""
    order = np.argsort(offsets)
    levels = [group.tolist() for group in np.split(order, np.flatnonzero(np.diff(offsets[order]) > 0.03) + 1)]
    at, taken = np.array([offsets[level[0]] for level in levels]), set[int]()
    for first in range(len(levels)):
        for second in range(first + 1, min(first + 4, len(levels))) if first not in taken else ():
            run, pitch = [first, second], at[second] - at[first]
            while (after := int(np.searchsorted(at, at[run[-1]] + pitch - 0.035))) < len(at):
                if after <= run[-1] or at[after] > at[run[-1]] + pitch + 0.035:
                    break
                run.append(after)
            if len(run) >= _FEWEST_IN_PATTERN:
                taken.update(run)
                yield [levels[level] for level in run]
                break


def _without_lattice(dots: list[complex]) -> list[complex]:
    """Without the dots of dotted paper."""
    if len(dots) < 100:
        return dots
    places = np.array(dots)
    points = shapely.points(places.real, places.imag)
    tree = shapely.STRtree(points)
    gaps = tree.query_nearest(points, exclusive=True, all_matches=False, return_distance=True)[1]
    if not len(gaps):
        return dots
    one, other = tree.query(points, "dwithin", (pitch := float(np.median(gaps))) * 1.02)
    fellows = np.bincount(one[np.abs(places[one] - places[other]) > 0.98 * pitch], minlength=len(dots))
    return places[fellows < 2].tolist() if (fellows >= 2).sum() > 50 else dots
