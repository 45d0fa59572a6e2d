import numpy as np
import pytest

from construct.geometry.intersections import Outcome, join, meet_circles, meet_line_circle, meet_lines
from construct.geometry.shapes import Circle, Line
from construct.geometry.vectors import heading, wrapped

AXIS = Line(0j, 1 + 0j)


@pytest.fixture(autouse=True)
def quiet_nan():
    with np.errstate(invalid="ignore"):
        yield


@pytest.mark.parametrize(
    ("other", "outcome"),
    [(Line(2 + 3j, 1j), "CROSSING"), (Line(1j, -1 + 0j), "PARALLEL"), (Line(5 + 0j, 1 + 0j), "COINCIDENT")],
)
def test_two_lines_name_their_outcome(other, outcome):
    point, found = meet_lines(AXIS, other, 1)
    assert found == Outcome[outcome]
    assert point == 2 if outcome == "CROSSING" else np.isnan(point)


@pytest.mark.parametrize(("height", "outcome"), [(3, "CROSSING"), (5, "TANGENT"), (5.000001, "APART")])
def test_line_and_circle_name_their_outcome(height, outcome):
    one, other, found = meet_line_circle(AXIS, Circle(1j * height, 5), 5)
    assert found == Outcome[outcome]
    if outcome != "APART":
        assert (one, other) == ((4, -4) if height == 3 else (0, 0))


@pytest.mark.parametrize(
    ("other", "outcome"),
    [
        (Circle(8 + 0j, 5), "CROSSING"),
        (Circle(8 + 0j, 3), "TANGENT"),
        (Circle(3 + 0j, 2), "TANGENT"),
        (Circle(5 + 0j, 0), "TANGENT"),
        (Circle(9 + 0j, 3), "APART"),
        (Circle(1 + 0j, 1), "APART"),
        (Circle(0j, 1), "APART"),
        (Circle(0j, 5), "COINCIDENT"),
    ],
)
def test_two_circles_name_their_outcome(other, outcome):
    one, _, found = meet_circles(Circle(0j, 5), other, 5)
    assert found == Outcome[outcome]
    assert one == pytest.approx({"CROSSING": 4 + 3j, "TANGENT": 5}.get(outcome, np.nan), nan_ok=True)


def test_roots_lie_on_both_circles_at_any_size_and_near_tangency():
    random = np.random.default_rng(1)
    for size in (1e-6, 1, 1e6):
        shared, a = size * (random.normal(size=(2, 500)) + 1j * random.normal(size=(2, 500)))
        b = shared + (a - shared) * random.uniform(1.5, 3, 500) * np.exp(1j * 10 ** random.uniform(-5, 0, 500))
        circles = Circle(a, abs(shared - a)), Circle(b, abs(shared - b))
        for root in meet_circles(*circles, size)[:2]:
            for circle in circles:
                assert abs(root - circle.centre) == pytest.approx(circle.radius, abs=1e-10 * size)


def test_no_line_joins_coincident_points():
    assert list(join(np.array([1j, 1j]), np.array([1j + 1e-15, 2j]), 1).outcome) == [Outcome.COINCIDENT, 0]


def test_headings_are_exact_at_right_angles():
    assert list(heading(np.array([0.0, 90, 180, -90, 720]))) == [1, 1j, -1, -1j, 1]
    assert list(wrapped(np.array([-1e-14, -90, 360, 400]))) == [0, 270, 0, 40]
