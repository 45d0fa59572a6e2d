"""A long line that is ruled parallel to a short one magnifies any error in reading that one's ends."""

import numpy as np

from construct.marking.matching.field import Field
from construct.marking.matching.readings import Reading

_MAGNIFIED = 2.0  # times
_TRACED_AS_ONE = 2.0  # mm


def steadied_misses(drawing: Field, reading: Reading) -> np.ndarray:
    """A reading's misses. Those on such a line are measured from the short stroke's own direction too."""
    named, points, misses = reading.script.construction.named, reading.points, reading.misses.copy()
    for index, move in enumerate(reading.script.moves):
        tools = (named[need.curve] for need in move.needs if need.curve)
        for guide, through in (tool.arguments for tool in tools if tool.operation == "parallel"):
            ends = named[guide].arguments
            if named[guide].operation != "join" or not {*ends, through} <= points.keys():
                continue
            start, end, run = points[ends[0]], points[ends[1]], points[move.name] - points[through]
            stroke = drawing.line_between(start, end, reading.strokes)
            if stroke is not None and abs(run) > _MAGNIFIED * abs(end - start):
                second = abs((run / drawing.ways[stroke]).imag)
                if _is_alone(reading, ends):
                    misses[index] = np.hypot(misses[index], second) / np.sqrt(2)
                elif second < misses[index]:
                    misses[index] = (misses[index] + second) / 2
    return misses


def _is_alone(reading: Reading, ends: tuple[str, ...]) -> bool:
    """Whether no other point is so near either end that the line to it may have been traced with the guide."""
    start, end = (reading.points[name] for name in ends)
    others, length = np.array([at for name, at in reading.points.items() if name not in ends]), abs(end - start)
    seen = (others - start) * np.exp(-1j * np.angle(end - start))
    is_abreast = np.minimum(abs(seen.real), abs(seen.real - length)) < 0.15 * length
    return not (is_abreast & (abs(seen.imag) < _TRACED_AS_ONE)).any()
