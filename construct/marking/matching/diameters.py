"""Near a dead centre the rod runs into the line of stroke, but the circle on it as diameter still shows its length."""

import numpy as np

from construct.marking.matching.field import Field
from construct.marking.matching.readings import Reading

_FLAT = 0.12  # the sine of the angle between a link and its base line
_BOWED = 4.0  # mm from its chord, for an arc to show its radius
_CARE, _AGREED, _BELIED = 0.7, 1.0, 1.5  # mm of radius
_NEARLY = 0.2  # of a radius
_MOST_AGAINST = 7.0  # the logarithm of odds


def _gaps(drawing: Field, reading: Reading) -> dict[str, float]:
    """For each pin that glances off its base line, how far the arc's radius is from half its link."""
    script, points, found = reading.script, reading.points, {}
    for need in (need for move in script.moves for need in move.needs if need.is_circle):
        step = script.construction.named[need.curve]
        (arcs,) = np.nonzero((reading.owners == need.run) & drawing.is_arc & ~drawing.is_faint)
        if step.operation != "diameter" or not len(arcs) or not {*step.arguments} <= points.keys():
            continue
        radius, sweep = drawing.radii[arcs[0]], drawing.sweeps[arcs[0]]
        move = script.moves[max(map(script.names.index, step.arguments))]
        bases = [script.construction.values[each.curve] for each in move.needs[: move.loci] if each.is_given]
        start, end = step.arguments
        link = script.scheme.values[end] - script.scheme.values[start]
        is_flat = any(abs((link / base.direction).imag) < _FLAT * abs(link) for base in bases)
        if is_flat and radius * (1 - np.cos(sweep / 2)) > _BOWED:
            found[move.name] = float(abs(abs(points[end] - points[start]) / 2 - radius))
    return found


def _is_plain(drawing: Field, reading: Reading, name: str) -> bool:
    """Whether a pin is dotted or crossed. The end of its link shows nothing, being traced on along the base line."""
    place, places = reading.points[name], np.array([*reading.points.values()])
    along = np.exp(1j * np.angle(places[abs(places - place).argmax()] - place))
    is_across = drawing.is_arc | (abs((drawing.ways / along).imag) > 3 * _FLAT)
    is_crossed = (drawing.passes(np.array([place]))[0] & is_across).any()
    return name not in reading.unseen and bool(is_crossed or (abs(drawing.marks - place) < _AGREED).any())


def is_slipped_on_a_flat_arc(drawing: Field, reading: Reading) -> bool:
    """Whether its slip is in such a circle's radius, though no arc has that radius. A short one fits many."""
    script = reading.script
    needs = (need for need in script.moves[script.names.index(reading.first)].needs if need.is_circle)
    for need in (need for need in needs if script.construction.named[need.curve].operation == "diameter"):
        start, end = (script.scheme.values[name] for name in script.construction.named[need.curve].arguments)
        radius, traced = script.scheme.values[need.curve].radius, drawing.radii[reading.owners == need.run]
        if radius > 0.75 * abs(end - start) and not (abs(traced * reading.frame.scale / radius - 1) < _NEARLY).any():
            return True
    return False


def belied_pins(drawing: Field, reading: Reading) -> list[str]:
    """Those that nothing shows but the arc, which puts them elsewhere."""
    gaps = _gaps(drawing, reading).items()
    return [name for name, gap in gaps if gap > _BELIED and not _is_plain(drawing, reading, name)]


def odds_against_its_pins(drawing: Field, reading: Reading) -> float:
    """As a logarithm. Only a pin that nothing else shows, or that is blamed, is put to the test."""
    gaps = _gaps(drawing, reading).items()
    tested = (gap for name, gap in gaps if name == reading.first or not _is_plain(drawing, reading, name))
    return sum(min(max(gap**2 - _AGREED**2, 0) / (2 * _CARE**2), _MOST_AGAINST) for gap in tested)


def is_shown_by_a_circle(drawing: Field, reading: Reading, name: str) -> bool:
    """Whether it is such a pin, and is where the arc puts it."""
    return _gaps(drawing, reading).get(name, np.inf) < _AGREED
