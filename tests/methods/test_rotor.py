from itertools import combinations

import numpy as np
import pytest

import construct
from construct import ConstructError
from tests.support.agreement import assert_agrees_with_formulas
from tests.support.problems import CASES, angle_gap
from tests.support.sheets import sheet_of

KEYS = {"mass": "kg", "radius": "m", "angle": "deg", "plane": "m"}


def balanced_rotor(random, count):
    """Rows of mass, radius, angle and plane; the last two masses are made to balance the rest."""
    planes = random.permutation(np.arange(count) * 0.3 + random.uniform(0, 0.2, count))
    products = random.uniform(1, 4, count) * np.exp(2j * np.pi * random.random(count))
    sums = [-products[:-2].sum(), -(products * planes)[:-2].sum()]
    products[-2:] = np.linalg.solve([[1, 1], planes[-2:]], sums)
    radii = random.uniform(0.1, 0.3, count)
    return np.stack([abs(products) / radii, radii, np.degrees(np.angle(products)) % 360, planes], axis=1)


def is_solvable(table, hidden, equations):
    """Whether the conditions of balance are regular in the hidden values."""
    columns = []
    for row, column in hidden:
        mass, radius, angle, plane = table[row]
        force = mass * radius * np.exp(1j * np.radians(angle))
        change = [force, force, 1j * force, 0][column]
        couple = force if column == 3 else change * plane
        columns.append([change.real, change.imag, couple.real, couple.imag][:equations])
    return np.linalg.svd(columns, compute_uv=False)[-1] > 1e-9


def problem_with(table, hidden, **keys):
    masses = [
        {
            key: "?" if (row, column) in hidden else (values[column], unit)
            for column, (key, unit) in enumerate(KEYS.items())
        }
        for row, values in enumerate(table)
    ]
    return {"method": "rotor", "mass": masses, **keys}


def is_original(solution, table, hidden):
    gaps = (solution[f"{'ABCDE'[row]}.{list(KEYS)[column]}"].value - table[row, column] for row, column in hidden)
    return all(
        (angle_gap(gap, 0) if column == 2 else abs(gap)) < 1e-6 for gap, (_, column) in zip(gaps, hidden, strict=True)
    )


@pytest.mark.parametrize(("equations", "balance"), [(4, "dynamic"), (2, "static")])
@pytest.mark.long
def test_every_pattern_of_unknowns_finds_the_original_or_is_refused(equations, balance):
    random, seen, solved = np.random.default_rng(3), set(), 0
    for hidden in combinations([(row, column) for row in range(4) for column in range(4)], equations):
        pattern = tuple(sorted(tuple(column for r, column in hidden if r == row) for row in range(4)))
        if pattern in seen:  # the same, but for the order of the masses
            continue
        seen.add(pattern)
        table, order = balanced_rotor(random, 5), random.permutation(5)
        hidden = [(int(order[row]), column) for row, column in hidden]
        if not is_solvable(table, hidden, equations):
            with pytest.raises(ConstructError):
                construct.solve(problem_with(table, hidden, balance=balance))
            continue
        first = construct.solve(problem_with(table, hidden, balance=balance))
        assert any(is_original(solution, table, hidden) for solution in (first, *first.alternatives)), pattern
        for solution in (first, *first.alternatives):
            assert_agrees_with_formulas(solution, pattern, **{"kg m": 1, "kg m^2": 1})
            assert solution["unbalance"].value == pytest.approx(0, abs=1e-9)
        solved += 1
    assert solved >= (70 if equations == 4 else 8)


def test_bearing_loads_by_the_lever_rule():
    mass = {"mass": "2 kg", "radius": "0.1 m", "angle": 30, "plane": "0.25 m"}
    solution = construct.rotor(mass=[mass], bearings=["0 m", "1 m"], speed="10 rad/s")
    found = [solution[f"bearing_{n}.{what}"].value for n in (1, 2) for what in ("force", "angle")]
    assert found == pytest.approx([15, 30, 5, 30])


def test_static_balance_leaves_equal_and_opposite_bearing_loads():
    problem = problem_with(balanced_rotor(np.random.default_rng(0), 5)[:3], [(2, 0), (2, 2)], balance="static")
    problem |= {"bearings": ["-1 m", "2 m"], "speed": "300 rpm"}
    solution = construct.solve(problem)
    assert solution["bearing_1.force"].value == pytest.approx(solution["unbalanced_couple"].value / 3)
    assert angle_gap(solution["bearing_1.angle"].value, solution["bearing_2.angle"].value) == pytest.approx(180)
    assert_agrees_with_formulas(solution)
    assert sheet_of(problem).faults() == []


def test_the_steps_record_the_choice_of_plane_and_order():
    steps = construct.solve(CASES / "inline-inner-cranks.toml").to_dict()["steps"]
    assert "Take the plane of 2 as the reference plane" in steps[1]["text"]
    assert "solved together" in str(construct.solve(CASES / "inline-symmetric.toml").to_dict()["steps"])


def test_the_figure_can_show_either_solution():
    first, second = (sheet_of(CASES / "inline-unknown-angles.toml", solution=n).words() for n in (1, 2))
    assert {"157.7°", "202.3°"} <= {*first, *second}
    assert ("157.7°" in first) != ("157.7°" in second)


def in_one_plane(*rows):
    return {"method": "rotor", "mass": [{"mass": mass, "radius": "1 m", "angle": angle} for mass, angle in rows]}


@pytest.mark.parametrize(
    "rows",
    [
        [("100 kg", 0), ("1 kg", 70), ("0.8 kg", 200), ("90 kg", 130), ("?", "?")],
        [("5 kg", 0), ("0 kg", 70), ("5 kg", 180), ("?", "?")],
        [("5 kg", 0), ("3 kg", 180), ("4 kg", 0), ("1 kg", 180), ("?", "?")],
    ],
    ids=["tiny sides", "zero sides", "doubling back"],
)
def test_hard_polygons_are_legible(rows):
    assert sheet_of(in_one_plane(*rows)).faults() == []


def test_a_polygon_that_closes_says_so_and_has_no_closing_side():
    sheet = sheet_of(in_one_plane(("5 kg", 0), ("5 kg", 120), ("5 kg", 240)))
    assert any("closed: balanced" in text for text in sheet.words())
    assert not any(path.get("stroke-dasharray") for path in sheet.panels["force"])


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        (
            [("5 kg", 0), ("?", "?"), ("?", 90)],
            r"Too many unknowns: .* can fix 2, and there are 3 \(B.mass, B.angle and C.mass\)",
        ),
        ([("5 kg", 0), ("?", 150)], "Too few unknowns: .* takes 2, and only B.mass"),
        ([("9 kg", 0), ("2 kg", "?"), ("3 kg", "?")], "force polygon cannot close: the sides for B and C"),
        ([("5 kg", 0), ("?", 90), ("?", 45)], r"negative mass for C \(−7.071 kg\); turn it through 180°"),
        ([("-5 kg", 0), ("?", "?")], "mass 1.mass: '-5 kg' is negative"),
        ([("5 kg", "?"), ("5 kg", "?")], "Every angle is unknown"),
    ],
)
def test_refusals(rows, cause):
    with pytest.raises(ConstructError, match=cause):
        construct.solve(in_one_plane(*rows))
