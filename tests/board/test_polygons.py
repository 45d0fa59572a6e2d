import pytest

from construct import Board, ConstructError


def closed(sides, root=0):
    board = Board()
    board.panel("force", "Force polygon", "N")
    found = board.close_polygon("o", sides, root=root)
    return [board.value(part) if hasattr(part, "operation") else part for side in found[-2:] for part in side[1:3]]


@pytest.mark.parametrize(
    "hidden",
    [
        [("B", 3, 90), ("C", None, None)],
        [("B", None, 90), ("C", None, 216.8698976458)],
        [("B", 3, None), ("C", 5, None)],
        [("B", None, 90), ("C", 5, None)],
    ],
)
def test_the_four_ways_close_the_345_triangle(hidden):
    answers = [closed([("A", 4, 0), *hidden], root) for root in (0, 1)]
    assert pytest.approx([3, 90, 5, 216.8698976458]) in answers


def test_the_other_root_is_the_mirror_image():
    sides = [("A", 4, 0), ("B", 3, None), ("C", 5, None)]
    assert sorted(round(closed(sides, root)[1]) for root in (0, 1)) == [90, 270]


@pytest.mark.parametrize(
    ("hidden", "cause"),
    [
        ([("B", None, 90), ("C", None, 270)], "lengths of B and C, because those sides are parallel"),
        ([("B", 1, None), ("C", 2, None)], "can span between 1 N and 3 N, and the gap is 4 N"),
        ([("B", None, 90), ("C", 3, None)], "C is 3 N long, and must be at least 4 N"),
        ([("B", 3, 90), ("C", None, 0)], "this has 1"),
    ],
)
def test_a_polygon_that_cannot_close_says_why(hidden, cause):
    with pytest.raises(ConstructError, match=cause):
        closed([("A", 4, 0), *hidden])
