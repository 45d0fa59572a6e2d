"""The ink that shows a point to have been found as the step says: a line from an earlier point, or an arc."""

from typing import NamedTuple

import numpy as np

from construct.marking.matching.field import ON, OVERSHOOT, SHORT_OF, Field, path_between

SHORTEST = 4.5  # mm of line that can be told from lettering
SHORTEST_CHORD = 13.0  # mm, that must be seen
ON_TRUST = 2.2  # the logarithm of the odds against a point that nothing shows
_AT_AN_ANCHOR = 1.25  # mm: a point is marked near its strokes' crossing, and later strokes are drawn near the mark
_OWN_WAY = 0.06  # the sine of the angle by which a line with no anchor may be out
_NEARLY_STRAIGHT = 0.3  # radians by which a line may seem to bend, where it runs into a circle
_FAINT, _RUBBED_OUT = 1.5, 4.5
_NEAT, _LOCUS_RUNS_ON, _SIDE_RUNS_ON = 0.5, 1.0, 2.5  # for each end of a line
_WELL_PAST = 6.0  # mm more than the usual overshoot
_SOME_ARC, _PLAIN_ARC, _LONG_CHORD = 14.0, 45.0, 40.0  # mm


class Sought(NamedTuple):
    """One stroke, wanted through each of many candidates for a point. Arrays have a row for each."""

    places: np.ndarray
    anchors: np.ndarray  # a column for each
    is_free: np.ndarray  # by stroke: no other step has it
    is_new: np.ndarray  # by stroke: no step at all has it
    rows: np.ndarray  # with `strokes`, the pairs of a candidate and a stroke that passes through it
    strokes: np.ndarray


class Shown(NamedTuple):
    """For each candidate, its best stroke or −1, and the logarithm of the odds that this gives."""

    stroke: np.ndarray
    worth: np.ndarray

    def otherwise(self, other: "Shown") -> "Shown":
        is_own = self.stroke >= 0
        return Shown(np.where(is_own, self.stroke, other.stroke), np.where(is_own, self.worth, other.worth))

    def together_with(self, other: "Shown") -> "Shown":
        return Shown(self.otherwise(other).stroke, self.worth + other.worth)


def _best(field: Field, sought: Sought, fits: np.ndarray, length: np.ndarray, misfit: np.ndarray) -> Shown:
    """Ink that an earlier step accounts for is less of a sign."""
    fits = fits & sought.is_free
    rows, strokes = sought.rows[fits], sought.strokes[fits]
    size = np.minimum(length[fits], 60)
    worth = np.where(sought.is_new[fits], np.minimum(size / 4, 2) + 0.06 * size, 1.0)
    worth = worth - misfit[fits] - _FAINT * field.is_faint[strokes] - _RUBBED_OUT * field.is_rubbed_out[strokes]
    order = np.argsort(worth, kind="stable")
    stroke, best = np.full(len(sought.places), -1), np.zeros(len(sought.places))
    stroke[rows[order]], best[rows[order]] = strokes[order], worth[order]
    return Shown(stroke, best)


def line_from_anchors(field: Field, sought: Sought, *, needs_all: bool) -> Shown:
    """A line from one of the anchors, or through them all."""
    places, anchors, strokes = sought.places[sought.rows], sought.anchors[sought.rows], sought.strokes
    across, beyond = field.offsets(anchors, strokes[:, None])
    lengths, is_off = abs(anchors - places[:, None]), field.is_off_the_page(anchors)
    reaches = np.where(
        is_off,
        across < 3 + 0.02 * lengths,
        (across <= _AT_AN_ANCHOR + field.error) & (beyond <= SHORT_OF + (0.04 if needs_all else 0.2) * lengths),
    )
    fits = reaches.all(axis=1) if needs_all else (reaches & (lengths >= SHORTEST)).any(axis=1)
    length = np.where(reaches, lengths, 0).max(axis=1, initial=0)
    astray = np.where(reaches & ~is_off, across, _AT_AN_ANCHOR).min(axis=1, initial=_AT_AN_ANCHOR)
    misfit = 0.8 * (astray / _AT_AN_ANCHOR) ** 2 + (field.offsets(places, strokes)[0] / ON) ** 2
    short = np.where(reaches & ~is_off, beyond, 99).min(axis=1, initial=99)
    misfit += np.where(short < 99, np.clip(0.5 * (short - SHORT_OF), 0, 2.5), 0)
    return _best(field, sought, fits & ~field.is_arc[strokes], length, misfit)


def is_in_pieces(field: Field, sought: Sought, wanted: np.ndarray, *, needs_all: bool, is_a_chord: bool) -> np.ndarray:
    """For the candidates `wanted`: whether the line from an anchor is there, broken or merged with its neighbours."""
    found, (rows,) = np.zeros(len(wanted), bool), np.nonzero(wanted)
    anchors, places = sought.anchors[rows].T, sought.places[rows]

    if is_a_chord:  # a short chord lies close to its circle, so it has little play
        joined = np.array([field.are_joined(at, places) | (abs(at - places) < SHORTEST) for at in anchors])
        found[rows] = joined.all(axis=0)
        if field.picture is not None:
            seen = (places - anchors[0]) * np.exp(-1j * np.angle(chord := anchors[1] - anchors[0]))
            is_on_it = (abs(seen.imag) < ON) & (abs(seen.real - abs(chord) / 2) < abs(chord) / 2)
            for play, is_wanted in ((0.4, is_on_it), (0.8, is_on_it & (abs(chord) > _LONG_CHORD))):
                found[rows] |= is_wanted & field.picture.are_drawn(path_between(*anchors), play)
    elif len(anchors):
        is_short, joined = abs(anchors - places) < SHORTEST, np.array([field.are_inked(at, places) for at in anchors])
        found[rows] = (joined | is_short).all(axis=0) if needs_all else (joined & ~is_short).any(axis=0)
    return found


def is_merged(field: Field, sought: Sought, centres: np.ndarray, wanted: np.ndarray) -> np.ndarray:
    """For the candidates `wanted`: whether the arc is there on either side, though not made out from its neighbours."""
    places, strokes = sought.places, sought.strokes
    outwards = [places[sought.rows] - each for each in (centres[sought.rows], field.centres[strokes])]
    is_another = (field.lengths[strokes] > _PLAIN_ARC) & field.is_arc[strokes] & ~field.is_faint[strokes]
    is_another &= abs(np.angle(outwards[0] * outwards[1].conjugate())) < 0.3  # then the ink is that arc's
    wanted = wanted & (np.bincount(sought.rows[is_another], minlength=len(wanted)) == 0)
    found, (rows,) = np.zeros(len(wanted), bool), np.nonzero(wanted)
    if field.picture is not None:
        centre, radius = centres[rows, None], (places - centres)[rows, None]
        for side in (1j, -1j):
            arc = centre + radius * np.exp(side * np.linspace(-1, _SOME_ARC, 24) / abs(radius))
            found[rows] |= field.picture.are_drawn(np.nan_to_num(arc), 0.3)
    return found


def overruns(field: Field, points: np.ndarray, owners: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Pairs of a reading and one of its lines, and how far each end of the line is past the last point on it."""
    rows, lines = np.nonzero((owners >= 0) & ~field.is_arc & ~field.is_printed & (field.lengths > 2 * OVERSHOOT))
    seen = (points[rows] - field.starts[lines, None]) * field.ways[lines, None].conjugate()
    along = np.where(abs(seen.imag) < _AT_AN_ANCHOR + field.error, seen.real, np.nan)
    return rows, lines, np.array([np.fmin.reduce(along, axis=1), field.lengths[lines] - np.fmax.reduce(along, axis=1)])


def neat_ends(field: Field, points: np.ndarray, owners: np.ndarray, is_measured: np.ndarray) -> np.ndarray:
    """For each reading, what it gains by its lines' stopping at its points, and loses by their running on.

    A line that is measured off has no cause to run on, as a locus has. `is_measured` says which runs are.
    """
    rows, lines, spare = overruns(field, points, owners)
    is_long = np.clip((np.nan_to_num(spare) - OVERSHOOT) / _WELL_PAST, 0, 1)
    cost = np.where(is_measured[owners[rows, lines]], _SIDE_RUNS_ON, _LOCUS_RUNS_ON)
    return np.bincount(rows, (_NEAT * (spare > -2 * SHORT_OF) - cost * is_long).sum(axis=0), len(points))


def line_along(field: Field, sought: Sought, ways: np.ndarray) -> Shown:
    """A line in that direction, wherever it comes from."""
    strokes = sought.strokes
    sine = abs(np.sin(np.angle(field.ways[strokes] * ways[sought.rows].conjugate())))
    fits = (
        (field.sweeps[strokes] < _NEARLY_STRAIGHT)
        & (sine < _OWN_WAY + 0.5 / field.lengths[strokes])
        & (field.lengths[strokes] > 7)
    )
    misfit = (field.offsets(sought.places[sought.rows], strokes)[0] / ON) ** 2
    return _best(field, sought, fits, field.lengths[strokes], 0.5 + misfit)


def arc_about(field: Field, sought: Sought, centres: np.ndarray) -> Shown:
    """An arc about that centre. All of it is judged, and not only the part at the point."""
    strokes, centres, places = sought.strokes, centres[sought.rows], sought.places[sought.rows]
    radii, lengths = abs(places - centres), field.lengths[strokes]
    spread = np.ptp(abs(field.samples[strokes] - centres[:, None]), axis=1)
    # A centre that is out by e makes the radius vary by up to e for each radian of arc, and 2e in all.
    allowed = 0.45 + (1.4 + field.error) * np.minimum(lengths / np.maximum(radii, 1), 2)
    fits = (spread <= allowed) & (field.is_arc[strokes] | (lengths**2 < 7 * radii + 30))
    misfit = (
        np.where(field.sweeps[strokes] > np.pi, 3, 1) * (spread / allowed) ** 2
        + (field.offsets(places, strokes)[0] / ON) ** 2
    )
    return _best(field, sought, fits, lengths, misfit)
