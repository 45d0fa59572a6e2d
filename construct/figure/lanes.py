"""Vectors that lie on one another are drawn side by side, so that each can be seen."""

from collections.abc import Sequence

_COLLINEAR = 0.45  # mm
_LEAST_OVERLAP = 0.6


def lanes(vectors: Sequence[tuple[complex, complex]]) -> list[complex]:
    """For each vector, how many lanes to move it and in which direction; zero if it lies clear."""
    shifts: list[complex] = []
    for index, (start, end) in enumerate(vectors):
        length = abs(end - start)
        along = (end - start) / length if length else 1 + 0j
        taken = []
        for (other_start, other_end), shift in zip(vectors[:index], shifts, strict=True):
            a, b = (other_start - start) / along, (other_end - start) / along
            low, high = max(0.0, min(a.real, b.real)), min(length, max(a.real, b.real))
            if high - low > _LEAST_OVERLAP:
                gaps = (a.imag + (b.imag - a.imag) * (x - a.real) / (b.real - a.real) for x in (low, high))
                if max(map(abs, gaps)) < _COLLINEAR:
                    taken.append(shift)
        side = 1j * along
        side *= 1 if (side * (1 + 1.01j)).real > 0 else -1  # the same side whichever way the vector points
        shifts.append(next(n * side for n in range(len(taken) + 1) if all(abs(n * side - s) > 0.5 for s in taken)))
    return shifts
