"""Checking a drawn turning-moment diagram, which has curves and no constructed points."""

from collections.abc import Iterator

import numpy as np
import shapely

from construct.board.annotations import Path
from construct.marking.ink.drawing import Drawing
from construct.marking.judge import Verdict
from construct.marking.scheme import Scheme

_SMALLEST = 25.0  # mm across and up, for its shape to mean something


def curve_verdicts(drawing: Drawing, scheme: Scheme) -> dict[str, Verdict]:
    """`right` for the curve and its base line, if some curve of the drawing has their shape, at any two scales.

    Otherwise nothing: a curve of another shape may be a mistake, or may not be the diagram at all.
    """
    panel = next((panel.name for panel in scheme.construction.panels if panel.axes), None)
    paths = [drawn for drawn in scheme.construction.annotations if isinstance(drawn, Path) and drawn.panel == panel]
    curve, base = (
        next((np.array(path.points) for path in paths if path.role == role), None) for role in ("result", "closing")
    )
    if curve is None or base is None or not np.ptp(curve.imag):
        return {}
    runs = [outline.points for outline in drawing.outlines if not outline.is_fill]
    ink = shapely.multilinestrings([_line(run) for run in runs if np.isfinite(run).all()])
    allowed = 3 * scheme.pencil.length
    for drawn in _curves(ink):
        left, bottom, right, top = drawn.bounds
        across, up = (right - left) / np.ptp(curve.real), (top - bottom) / np.ptp(curve.imag)
        exact, exact_base = (
            _line(left + (run.real - curve.real.min()) * across + 1j * (bottom + (run.imag - curve.imag.min()) * up))
            for run in (curve, base)
        )
        if (miss := shapely.hausdorff_distance(exact, drawn)) <= allowed:
            samples = shapely.line_interpolate_point(exact_base, np.linspace(0, 1, 41), normalized=True)
            if (base_miss := float(np.percentile(shapely.distance(samples, ink), 90))) <= allowed:
                misses = {"curve": miss, "base line": base_miss}
                return {name: Verdict("right", each / 1000, 0.0, allowed / 1000, "m") for name, each in misses.items()}
    return {}


def _line(points: np.ndarray) -> shapely.LineString:
    return shapely.LineString(np.stack([points.real, points.imag], axis=1))


def _curves(ink: shapely.MultiLineString) -> Iterator[shapely.LineString]:
    """Each run of the pen, and the runs that they make end to end."""
    for line in (*shapely.get_parts(ink), *shapely.get_parts(shapely.line_merge(ink))):
        left, bottom, right, top = line.bounds
        if min(right - left, top - bottom) >= _SMALLEST:
            yield line
