"""Moment arms, measured with their signs."""

from construct.board.board import Board
from construct.board.steps import Item
from construct.board.terms import Term


def arm(board: Board, centre: Item, line: Item, foot: Item | None = None) -> Term:
    """A force along the line has this arm about the centre, positive clockwise."""
    square = board.perpendicular(line, centre, role="hidden")
    return board.length(centre, foot or board.meet(None, line, square), along=square)
