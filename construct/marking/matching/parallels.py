"""A long line that is ruled parallel to a short one magnifies any error in reading that one's ends."""

import numpy as np

from construct.marking.matching.field import Field
from construct.marking.matching.readings import Reading

_MAGNIFIED = 2.0  # times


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
                misses[index] = np.hypot(misses[index], (run / drawing.ways[stroke]).imag) / np.sqrt(2)
    return misses
