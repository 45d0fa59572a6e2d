import cmath
import math

import pytest

from tests.support.problems import KLEIN
from tests.support.sheets import sheet_of


@pytest.mark.parametrize("orientation", ["horizontal", "vertical"])
@pytest.mark.parametrize("ratio", [2, 3.5, 6])
@pytest.mark.long
def test_no_label_touches_anything_at_any_angle(ratio, orientation):
    for angle in range(0, 360, 15):
        sheet = sheet_of(KLEIN | {"rod": None, "ratio": ratio, "angle": angle, "orientation": orientation})
        assert (angle, sheet.faults(), sheet.warnings) == (angle, [], ())


@pytest.mark.parametrize("method", ["ritterhaus", "bennett"])
def test_the_other_constructions_are_legible(method):
    for angle in range(0, 360, 45):
        assert sheet_of(KLEIN | {"method": method, "angle": angle, "points": {"G": "30%"}}).faults() == []


@pytest.mark.parametrize(
    ("orientation", "rotation", "piston", "crank"),
    [
        ("horizontal", "cw", 180, 150),
        ("horizontal", "ccw", 180, -150),
        ("vertical", "cw", 90, 60),
        ("vertical", "ccw", 90, 120),
    ],
)
def test_the_mechanism_stands_as_described(orientation, rotation, piston, crank):
    points = sheet_of(KLEIN | {"orientation": orientation, "rotation": rotation}).points()
    found = [math.degrees(cmath.phase(points[name] - points["O"])) for name in "PC"]
    assert found == pytest.approx([piston, crank], abs=0.01)


def test_coincident_points_share_a_label_but_keep_their_own_dots():
    sheet = sheet_of(KLEIN | {"angle": 90})
    assert "C, M, K, L, Q" in sheet.words("label")
    assert sheet.points()["C"] == sheet.points()["M"] == sheet.points()["Q"]


def test_a_long_rod_gets_an_enlarged_detail():
    sheet = sheet_of(KLEIN | {"rod": "4 m"})
    assert sheet.scale("detail") <= sheet.scale("space") / 2
    assert sheet.faults() == []
    assert "detail" not in sheet_of(KLEIN).panels
