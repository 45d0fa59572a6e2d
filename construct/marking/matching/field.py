"""A drawing as lines and arcs, with every place at which a point could be meant. Millimetres, as x + iy."""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple, Protocol

import numpy as np

ON = 0.9  # mm from a stroke, to be on it
SHORT_OF = 1.6  # mm by which a stroke may stop short of a point that it was meant to reach
OVERSHOOT = 7.5  # mm by which it may run on past one, and still be said to end there
LONGEST_TICK = 6.5  # mm
_ONE_PLACE = 0.4
_GLANCING = 0.35  # as a sine
_CELL = 0.5
_WAYS = 90  # directions that a stroke is classed by
_RUN_HALO = 3  # mm round the run between two places, within which another run is like it
_MOST_STROKES = 260
PALE = 0.5  # of the usual darkness
# How unlikely each kind of place is to be a point of the construction, as a logarithm.
_JUNCTION, _CROSSING, _MARK, _END = 0.0, 0.35, 0.3, 1.0


class Stroke(NamedTuple):
    """A line from start to end; or, if it has a radius, the arc between them anticlockwise."""

    start: complex
    end: complex
    centre: complex = 0j
    radius: float = 0.0
    sweep: float = 0.0  # radians
    is_faint: bool = False  # it may have been rubbed out
    is_printed: bool = False
    weight: float = 1.0  # its darkness, over that of the drawing's other strokes

    @property
    def length(self) -> float:
        return self.radius * self.sweep if self.radius else abs(self.end - self.start)

    def at(self, shares: np.ndarray) -> np.ndarray:
        """The places so far along it."""
        if self.radius:
            return np.asarray(self.centre + (self.start - self.centre) * np.exp(1j * self.sweep * shares))
        return np.asarray(self.start + (self.end - self.start) * shares)


class Picture(Protocol):
    """The ink that strokes were found in."""

    def are_drawn(self, paths: np.ndarray, play: float) -> np.ndarray:
        """For each row of places, whether ink runs all along it, once each end is moved aside by up to `play`."""

    def ring_about(self, centre: complex, least: float, most: float) -> float:
        """The greatest share of any small circle, between those radii, that ink runs along."""

    def weights_along(self, row: np.ndarray) -> np.ndarray:
        """How much ink a line has across it, at each of some places in a row."""

    def bare(self, path: np.ndarray, known: Sequence[Stroke]) -> float:
        """How much of a path is clear paper. None is, if some stroke other than the known ones may run beside it."""

    def share_along(self, path: np.ndarray, known: Sequence[Stroke], reach: float) -> float:
        """Of the part of a path that is clear of the known strokes, how much has ink running its way within `reach`."""


class Field:
    """Arrays with an entry for each stroke, and others with one for each place."""

    def __init__(
        self,
        strokes: Sequence[Stroke],
        marks: Sequence[complex],
        page: complex | None,
        error: float,
        picture: Picture | None,
    ) -> None:
        """`marks` are dots and ticks, `page` is the paper's far corner, and `error` how far any place may be out."""
        self.strokes = sorted(strokes, key=lambda stroke: -stroke.length)[:_MOST_STROKES]
        self.page, self.error, self.picture = page, error, picture
        columns = np.array([stroke[:3] for stroke in self.strokes], dtype=complex).reshape(-1, 3).T
        self.starts, self.ends, self.centres = columns
        self.radii, self.sweeps, self.lengths, self.weights = (
            np.array([getattr(stroke, name) for stroke in self.strokes], dtype=float)
            for name in ("radius", "sweep", "length", "weight")
        )
        self.is_arc, self.is_faint = self.radii > 0, np.array([each.is_faint for each in self.strokes], dtype=bool)
        self.is_printed = np.array([each.is_printed for each in self.strokes], dtype=bool)
        self.ways = np.exp(1j * np.angle(self.ends - self.starts))
        self.samples = np.array([each.at(np.linspace(0, 1, 7)) for each in self.strokes], dtype=complex).reshape(-1, 7)
        self.is_rubbed_out = self._rubbed_out()
        self.marks = np.array(marks, dtype=complex)
        self.places, self.oddness = self._places(self.marks)
        self.passing = self.passes(self.places)
        self.is_likely = self.oddness < _END / 2  # a crossing of long strokes, a junction or a mark

    def offsets(self, points: np.ndarray, strokes: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """How far each point is to the side of its stroke, and how far beyond the nearer end."""
        seen = (points - self.starts[strokes]) * self.ways[strokes].conjugate()
        across, beyond = abs(seen.imag), np.maximum(-seen.real, seen.real - self.lengths[strokes])
        if not (is_arc := self.is_arc[strokes]).any():
            return across, beyond
        centres, radii = self.centres[strokes], self.radii[strokes]
        turned = np.angle((points - centres) * (self.starts[strokes] - centres).conjugate()) % (2 * np.pi)
        past = radii * np.minimum(turned - self.sweeps[strokes], 2 * np.pi - turned)
        return np.where(is_arc, abs(abs(points - centres) - radii), across), np.where(is_arc, past, beyond)

    def _rubbed_out(self) -> np.ndarray:
        """A pale stroke is a first try if a firm one of about its size runs close by."""
        middles, spans = self.samples[:, 3], self.samples[:, -2] - self.samples[:, 1]
        is_twin = (abs(middles[:, None] - middles) < 14) & (self.weights > 2.2 * self.weights[:, None])
        is_twin &= np.minimum(*(abs(spans[:, None] + sign * spans) for sign in (1, -1))) < 0.25 * abs(spans)
        return np.asarray((self.weights < PALE) & (is_twin & ~self.is_printed).any(axis=1))

    def passes(self, points: np.ndarray) -> np.ndarray:
        """For each point and each stroke, whether the one is on the other."""
        across, beyond = self.offsets(points[:, None], np.arange(len(self.strokes)))
        return np.asarray((across <= ON + self.error) & (beyond <= SHORT_OF))

    def to_an_end(self, points: np.ndarray) -> np.ndarray:
        """For each point and each stroke, how far the one is from the other's nearer end."""
        return np.asarray(np.minimum(abs(points[:, None] - self.starts), abs(points[:, None] - self.ends)))

    def line_between(self, start: complex, end: complex, is_wanted: np.ndarray) -> int | None:
        """The pencil line, of those that an array picks out, which best joins two points."""
        (lines,) = np.nonzero(is_wanted & ~self.is_arc & ~self.is_printed)
        across, beyond = self.offsets(np.linspace(start, end, 3)[:, None], lines)
        astray = np.where(beyond[1] < 0, across.max(axis=0), np.inf)
        return int(lines[astray.argmin()]) if astray.min(initial=np.inf) < SHORT_OF else None

    def those(self, is_wanted: np.ndarray) -> list[Stroke]:
        """The strokes that an array picks out."""
        return [self.strokes[number] for number in np.nonzero(is_wanted)[0]]

    def share_among(self, points: np.ndarray, margin: float) -> np.ndarray:
        """For each stroke, how much of it is in the box round these points."""
        x, y = self.samples.real, self.samples.imag
        inside = (x > points.real.min() - margin) & (x < points.real.max() + margin)
        inside &= (y > points.imag.min() - margin) & (y < points.imag.max() + margin)
        return np.asarray(inside.mean(axis=1))

    def is_off_the_page(self, points: np.ndarray) -> np.ndarray:
        if self.page is None:
            return np.zeros(points.shape, bool)
        rest = self.page - points
        return np.asarray(np.minimum(np.minimum(points.real, points.imag), np.minimum(rest.real, rest.imag)) < 3)

    def _places(self, marks: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        crossings, one, other = self._crossings()
        ends = np.minimum(abs(self.offsets(crossings, one)[1]), abs(self.offsets(crossings, other)[1]))
        is_long = self.lengths > 5
        groups = [
            (crossings, np.where(ends < 2.5, _JUNCTION, _CROSSING) + 0.3 * ~(is_long[one] & is_long[other])),
            (self._beside(crossings, one, other), _END * 0.8),
            (marks, _MARK),
            (self.centres[self.is_arc & (self.sweeps > 1.5)], _END / 2),
            (np.concatenate([self.starts[is_long & ~self.is_arc], self.ends[is_long & ~self.is_arc]]), _END),
        ]
        places = np.concatenate([found for found, _ in groups])
        oddness = np.concatenate([np.broadcast_to(odd, found.shape) for found, odd in groups])
        order = np.argsort(oddness, kind="stable")
        first = np.unique(np.round(places[order] / _ONE_PLACE), return_index=True)[1]
        kept = order[np.sort(first)][:2500]
        places, oddness = places[kept], oddness[kept]
        is_repeat = np.tril(abs(places[:, None] - places) < _ONE_PLACE, -1).any(axis=1)
        return places[~is_repeat], oddness[~is_repeat]

    def _beside(self, crossings: np.ndarray, one: np.ndarray, other: np.ndarray) -> np.ndarray:
        """Where pencil lines cross at a glance, the point that they were drawn to may be a little way along them."""
        sine = abs((self.ways[one] / self.ways[other]).imag)
        is_wanted = (sine < _GLANCING) & (np.minimum(self.lengths[one], self.lengths[other]) > 15) & (self.error > 0)
        is_wanted &= ~(self.is_arc[one] | self.is_arc[other] | self.is_faint[one] | self.is_faint[other])
        steps = (self.ways[one] * np.minimum(0.4 / np.maximum(sine, 0.01), 1.8))[is_wanted]
        return np.concatenate([crossings[is_wanted] + steps, crossings[is_wanted] - steps])

    def _crossings(self) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """With the two strokes of each."""
        one, other = np.triu_indices(len(self.strokes), 1)
        swap = self.is_arc[one] & ~self.is_arc[other]
        one, other = np.where(swap, other, one), np.where(swap, one, other)
        through, way, centre, radius = self.starts[one], self.ways[one], self.centres[other], self.radii[other]
        with np.errstate(all="ignore"):
            sine = (way.conjugate() * self.ways[other]).imag
            along = ((self.starts[other] - through).conjugate() * self.ways[other]).imag / sine
            straight = np.where(abs(sine) > 0.05, through + along * way, np.nan)
            # Two circles meet on their common chord, which then serves as the line.
            span = centre - self.centres[one]
            foot = self.centres[one] + span * (0.5 + (self.radii[one] ** 2 - radius**2) / (2 * abs(span) ** 2))
            through = np.where(self.is_arc[one], foot, through)
            way = np.where(self.is_arc[one], 1j * span / abs(span), way)
            seen = (centre - through) * way.conjugate()
            half = np.sqrt(radius**2 - seen.imag**2)
            roots = [through + way * (seen.real + sign * half) for sign in (1, -1)]
            is_curved = self.is_arc[other]
            places = np.concatenate([np.where(is_curved, roots[0], straight), np.where(is_curved, roots[1], np.nan)])
        one, other = np.tile(one, 2), np.tile(other, 2)
        kept = np.isfinite(places) & (np.maximum(self.lengths[one], self.lengths[other]) > 6)
        places, one, other = places[kept], one[kept], other[kept]
        kept = np.maximum(self.offsets(places, one)[1], self.offsets(places, other)[1]) <= SHORT_OF
        return places[kept], one[kept], other[kept]

    @cached_property
    def is_plain(self) -> np.ndarray:
        """For each place, whether a point stands out there: it is marked, or firm strokes meet squarely and end."""
        is_firm = self.passing & ~self.is_faint & ~self.is_rubbed_out & ~self.is_arc
        ending = is_firm & (self.to_an_end(self.places) < OVERSHOOT) & ~self.is_printed
        is_square = abs((self.ways[:, None] / self.ways).imag) > _GLANCING
        is_a_corner = ((ending.astype(np.float32) @ is_square > 0) & is_firm).any(axis=1) & self.is_likely
        return np.asarray(
            is_a_corner | (abs(self.places[:, None] - self.marks).min(axis=1, initial=9) < 2 * _ONE_PLACE)
        )

    @cached_property
    def _directions(self) -> np.ndarray:
        """For each place and direction, whether a line runs through it about that way."""
        table = np.zeros((len(self.places), _WAYS), bool)
        place, stroke = np.nonzero(self.passing & ~self.is_arc & (self.lengths > 6))
        for near in (-2, -1, 0, 1, 2):
            table[place, (_way_number(self.ways[stroke]) + near) % _WAYS] = True
        return table

    def has_line(self, places: np.ndarray, ways: np.ndarray) -> np.ndarray:
        """Whether a line runs through each of those places, by number, in about that direction."""
        return np.asarray(self._directions[places, _way_number(ways)])

    def has_circle(self, centres: np.ndarray, radii: np.ndarray) -> np.ndarray:
        """Whether half a circle or more is drawn about each centre, at that radius."""
        (arcs,) = np.nonzero(self.sweeps > np.pi)
        gaps = np.maximum(abs(centres[:, None] - self.centres[arcs]), abs(radii[:, None] - self.radii[arcs]))
        return np.asarray((gaps < 1.2).any(axis=1))

    def has_way(self, ways: np.ndarray) -> np.ndarray:
        """Whether any long line has about that direction."""
        table = np.zeros(2 * _WAYS, bool)
        for near in (-1, 0, 1):
            table[(_way_number(self.ways[~self.is_arc & (self.lengths > 15)], 2 * _WAYS) + near) % len(table)] = True
        return np.asarray(table[_way_number(ways, len(table))])

    @cached_property
    def _ruled(self) -> tuple[np.ndarray, complex]:
        """A map of the lines, with a bit for each direction; and its corner."""
        lines = np.nonzero(~self.is_arc & ~self.is_faint & ~self.is_printed & (self.lengths > 6))[0]
        ends = np.concatenate([self.starts[lines], self.ends[lines], [0j]])
        corner = complex(ends.real.min(), ends.imag.min()) - 3 - 3j
        size = (complex(ends.real.max(), ends.imag.max()) + 3 + 3j - corner) / _CELL
        bits = np.zeros((int(size.real) + 1, int(size.imag) + 1), np.uint32)
        for line in lines:
            band = np.arange(-1, self.lengths[line] + 1, 0.7 * _CELL)[:, None] + 1j * np.linspace(-0.65, 0.65, 6)
            cells = (self.starts[line] + self.ways[line] * band - corner) / _CELL
            bit = np.bitwise_or.reduce(_way_bit(self.ways[line] * np.exp(np.array([-0.08j, 0, 0.08j]))))
            bits[cells.real.astype(int), cells.imag.astype(int)] |= bit
        return bits, corner

    def are_joined(self, starts: np.ndarray, ends: np.ndarray) -> np.ndarray:
        """Whether lines run all the way from each start to its end, though perhaps no one of them does."""
        (bits, corner), runs = self._ruled, ends - starts
        cells = np.nan_to_num((starts[:, None] + runs[:, None] * np.linspace(0.05, 0.95, 12) - corner) / _CELL)
        x, y = (
            np.clip(part, 0, most - 1).astype(int)
            for part, most in zip((cells.real, cells.imag), bits.shape, strict=True)
        )
        return np.asarray(((bits[x, y] & _way_bit(runs)[:, None]) > 0).sum(axis=1) >= 11)

    def are_inked(self, starts: np.ndarray, ends: np.ndarray) -> np.ndarray:
        """The same, counting a line that stops a little short, and ink that was not made out as any stroke."""
        # Many readings ask about the same line.
        lines = 1e4 * np.round(5 * starts) + np.round(5 * ends)
        _, first, each = np.unique(lines, return_index=True, return_inverse=True)
        starts, ends = starts[first], ends[first]
        found = self.are_joined(starts, starts + (ends - starts) * np.where(abs(ends - starts) > 20, 0.75, 1))
        if self.picture is not None:
            found |= self.picture.are_drawn(path_between(starts, ends), 0.8) | self._are_palely_joined(starts, ends)
        return np.asarray(found[each])

    def _are_palely_joined(self, starts: np.ndarray, ends: np.ndarray) -> np.ndarray:
        """A pale line is lost wherever it runs near a firm one or along the ruling, so most of it will do."""
        (pale,) = np.nonzero((self.weights < PALE) & ~self.is_rubbed_out & ~self.is_arc & (self.lengths > 10))
        lengths, ways = abs(ends - starts)[:, None], np.exp(1j * np.angle(ends - starts))[:, None]
        one, other = ((each[pale] - starts[:, None]) / ways for each in (self.starts, self.ends))
        is_on_it = np.maximum(abs(one.imag), abs(other.imag)) < ON
        covered = abs(np.clip(one.real, 0, lengths) - np.clip(other.real, 0, lengths))
        return np.asarray((covered * is_on_it).sum(axis=1) > np.maximum(0.6 * lengths[:, 0], 10))

    @cached_property
    def _runs(self) -> np.ndarray:
        """A map of the vectors between two places on one line, with its origin in the middle."""
        found = [np.zeros(0, complex)]
        for stroke in np.nonzero(~self.is_arc & (self.lengths > 6))[0]:
            on_it = np.nonzero(self.passing[:, stroke])[0]
            merit = self.oddness[on_it] - 0.1 * np.minimum(self.passing[on_it].sum(axis=1), 5)
            at = self.places[on_it[np.argsort(merit, kind="stable")[:24]]]
            at = at if self.is_printed[stroke] else np.append(at, [self.starts[stroke], self.ends[stroke]])
            found.append((at[:, None] - at).ravel())
        runs = np.unique(np.round(np.concatenate(found)))
        reach = int(abs(runs).max(initial=0)) + 2 * _RUN_HALO + 2
        credit = np.zeros((2 * reach + 1, 2 * reach + 1), np.float32)
        x, y = runs.real.astype(int) + reach, runs.imag.astype(int) + reach
        for right, up in np.ndindex(2 * _RUN_HALO + 1, 2 * _RUN_HALO + 1):
            cells = x + right - _RUN_HALO, y + up - _RUN_HALO
            worth = np.exp(-0.18 * ((right - _RUN_HALO) ** 2 + (up - _RUN_HALO) ** 2))
            credit[cells] = np.maximum(credit[cells], worth)
        return credit

    def credit(self, runs: np.ndarray) -> np.ndarray:
        """Up to 1 for each vector that some line has between two of its places."""
        reach = len(self._runs) // 2
        x, y = (np.clip(part + reach + 0.5, 0, 2 * reach).astype(int) for part in (runs.real, runs.imag))
        return np.asarray(self._runs[x, y])


def path_between(starts: np.ndarray, ends: np.ndarray) -> np.ndarray:
    """A row of places along each line."""
    return np.asarray(np.nan_to_num(starts[:, None] + (ends - starts)[:, None] * np.linspace(0.03, 0.97, 40)))


def _way_number(ways: np.ndarray, count: int = _WAYS) -> np.ndarray:
    return np.asarray(np.round(np.nan_to_num(np.angle(ways)) * count / np.pi).astype(int) % count)


def _way_bit(ways: np.ndarray) -> np.ndarray:
    return np.asarray(np.uint32(1) << (np.floor(np.nan_to_num(np.angle(ways)) * 32 / np.pi) % 32).astype(np.uint32))
