"""How well the ink's vectors match a diagram's at every scale and turn: a Hough transform, in log-polar form.

Where each vector lies does not count, so a mistake early in a drawing spoils only its own vote.
"""

import numpy as np

from construct.marking.recognition.candidates import Candidates, StrokeTable

SCALE_STEP = 0.008  # as a logarithm
TURNS = 360  # in half a turn
_LENGTHS = (5.0, 700.0)  # mm, of the vectors that vote
_HALO = 3  # mm round one of the ink's vectors, within which another is like it
_MOST_ON_A_LINE = 20  # candidates
_MOST_DOTS = 150
_DIRECTION_ALONE = 0.4  # of a vote, for a line of the right direction but not of the right length


class Votes:
    """A table with a row for each length and a column for each direction: how much the ink has such a vector."""

    def __init__(self, strokes: StrokeTable, candidates: Candidates) -> None:
        self._lengths = np.exp(np.arange(np.log(_LENGTHS[0]), np.log(_LENGTHS[1]), SCALE_STEP))
        vectors = self._lengths[:, None] * np.exp(1j * np.pi * np.arange(TURNS) / TURNS)
        table = _likeness(_vectors_in(strokes, candidates), vectors)
        is_line, longest = ~strokes.is_arc & (strokes.lengths > 15), np.zeros(TURNS)
        columns = (_columns(strokes.ways[is_line])[:, None] + np.arange(-2, 3)) % TURNS
        np.maximum.at(longest, columns, strokes.lengths[is_line, None])
        table = np.maximum(table, np.float32(_DIRECTION_ALONE) * (longest > 0.6 * self._lengths[:, None]))
        table -= table.mean(axis=1, keepdims=True)  # short vectors are found everywhere, and so say little
        self._table = np.tile(table * np.minimum(self._lengths[:, None], 150).astype(np.float32) ** 0.6 / 3, 2)

    def for_vectors(self, vectors: np.ndarray, least: float, count: int) -> np.ndarray:
        """Their total, for `count` magnifications from `least` upwards in rows, and for each turn in columns."""
        total = np.zeros((count, TURNS), np.float32)
        rows = np.rint(np.log(abs(vectors) * least / _LENGTHS[0]) / SCALE_STEP).astype(int)
        for row, column in zip(rows.tolist(), _columns(vectors).tolist(), strict=True):
            first, last = max(0, -row), min(count, len(self._table) - row)
            if first < last:
                total[first:last] += self._table[row + first : row + last, column : column + TURNS]
        return total


def _columns(vectors: np.ndarray) -> np.ndarray:
    return np.asarray(np.rint(np.angle(vectors) * TURNS / np.pi).astype(int) % TURNS)


def _vectors_in(strokes: StrokeTable, candidates: Candidates) -> np.ndarray:
    """Between any two dots, and between any two candidates on one line, to the nearest millimetre."""
    (lines,) = np.nonzero(~strokes.is_arc & (strokes.lengths > 6))
    groups = [candidates.at[candidates.is_dot][:_MOST_DOTS]]
    for line, is_on in zip(lines, strokes.passing(candidates.at, lines).T, strict=True):
        ends = [] if strokes.is_printed[line] else [strokes.starts[line], strokes.ends[line]]
        groups.append(np.append(candidates.at[is_on][: _MOST_ON_A_LINE + int(strokes.lengths[line] / 10)], ends))
    found = np.unique(np.round(np.concatenate([(at[:, None] - at).ravel() for at in groups])))
    return np.asarray(found[abs(found) < _LENGTHS[1]])


def _likeness(found: np.ndarray, wanted: np.ndarray) -> np.ndarray:
    """From 0 to 1 for each wanted vector, by how near it is to one that was found."""
    reach = int(_LENGTHS[1]) + _HALO + 1
    grid = np.zeros((2 * reach + 1, 2 * reach + 1), np.float32)
    x, y = found.real.astype(int) + reach - _HALO, found.imag.astype(int) + reach - _HALO
    for right, up in np.ndindex(2 * _HALO + 1, 2 * _HALO + 1):
        nearness = np.exp(-0.18 * ((right - _HALO) ** 2 + (up - _HALO) ** 2))
        grid[x + right, y + up] = np.maximum(grid[x + right, y + up], nearness)
    return np.asarray(grid[np.rint(wanted.real).astype(int) + reach, np.rint(wanted.imag).astype(int) + reach])
