"""Packing blocks on a sheet in reading order, by cutting the sheet into rows and columns."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from construct.figure.marks import Box

Size = tuple[float, float]


class Packing(NamedTuple):
    width: float
    height: float
    first: Packing | None = None  # None for a single block
    second: Packing | None = None
    side_by_side: bool = False


def packings(sizes: Sequence[Size], room: Size, gap: float) -> list[Packing]:
    """Every arrangement that fits and that no other beats in both width and height, narrowest first."""

    @cache
    def of(start: int, end: int) -> list[Packing]:
        found = [Packing(*sizes[start])] if end - start == 1 else []
        for cut in range(start + 1, end):
            for a in of(start, cut):
                for b in of(cut, end):
                    found.append(Packing(max(a.width, b.width), a.height + gap + b.height, a, b))
                    found.append(Packing(a.width + gap + b.width, max(a.height, b.height), a, b, True))
        best: list[Packing] = []
        for packing in sorted((p for p in found if p.width <= room[0] and p.height <= room[1]), key=lambda p: p[:2]):
            if not best or packing.height < best[-1].height - 0.5:
                best.append(packing)
        return best

    return of(0, len(sizes))


def cells(packing: Packing, room: Box, gap: float) -> list[Box]:
    """Each block's share of the room, with what is spare shared out evenly along each row and column."""
    if packing.first is None:
        return [room]
    parts, across = _run(packing, packing.side_by_side), packing.side_by_side
    lengths = [part.width if across else part.height for part in parts]
    spare = ((room.width if across else room.height) - sum(lengths) - gap * (len(parts) - 1)) / len(parts)
    found, used = [], 0.0
    for part, length in zip(parts, lengths, strict=True):
        start, end = used, used + length + spare
        share = (
            room._replace(left=room.left + start, right=room.left + end)
            if across
            else room._replace(top=room.top - start, bottom=room.top - end)
        )
        found += cells(part, share, gap)
        used = end + gap
    return found


def _run(packing: Packing, side_by_side: bool) -> list[Packing]:
    if packing.first is None or packing.second is None or packing.side_by_side != side_by_side:
        return [packing]
    return _run(packing.first, side_by_side) + _run(packing.second, side_by_side)
