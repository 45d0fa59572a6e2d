"""Flywheels and presses in their other forms, sweeps of balanced engines, and tables that might be misread."""

import math

import numpy as np
import openpyxl
import pytest

import construct
from construct.methods.catalogue import METHODS
from construct.notation.quantities import read_quantity
from tests.support.agreement import assert_agrees_with_formulas
from tests.support.programs import pdf_text
from tests.support.sheets import sheet_of

ENGINE = {"method": "flywheel", "speed": "100 rpm", "bore": "0.2 m", "stroke": "0.4 m", "ratio": 4}
WHEEL = {"method": "flywheel", "flywheel_inertia": "100 kg m^2"}
PRESS = {"method": "press", "interval": "10 s", "energy": "10 kJ", "duration": "2 s"}
AREA = math.pi * 0.01
FORMS = [
    (WHEEL | {"speed_max": "11 rad/s", "speed_min": "9 rad/s"}, {"energy_fluctuation": 2000, "energy_stored": 5000}),
    (WHEEL | {"starting_torque": "50 N m", "time": "10 s"}, {"speed": 5, "energy_stored": 1250}),
    (
        {"method": "flywheel", "power": (400 / math.pi, "W"), "speed": "1 rad/s", "expansion_ratio": 3},
        {"work_per_cycle": 1600, "energy_fluctuation": 2400 * (1 - 1 / 12) ** 2},
    ),
    (
        {
            "method": "flywheel",
            "energy_scale": "1 mm^2 = 3 N m",
            "strokes": {"compression": "100 mm^2", "expansion": "500 mm^2"},
        },
        {"work_per_cycle": 1200, "energy_fluctuation": 1500 * 0.9**2},
    ),
    (
        WHEEL | {"power": "1 kW", "speed": "10 rad/s", "harmonic": [{"order": 1, "sin_share": 0.5}], "angle": 30},
        {"energy_fluctuation": 100, "flywheel_acceleration": 0.25},
    ),
    (
        WHEEL
        | {"energy_fluctuation": "1 kJ", "speed": "20 rad/s", "rim": {"diameter": "2 m", "density": "7000 kg/m^3"}},
        {"rim_mass": 100, "rim_stress": 2.8e6},
    ),
    (  # p·V·c·(1 + ln(1/c)), less the back pressure's
        ENGINE | {"steam": {"pressure": "8 bar", "cut_off": 0.25, "back_pressure": "1 bar"}},
        {"work_per_cycle": AREA * 0.4 * (2e5 * (1 + math.log(4)) - 1e5)},
    ),
    (PRESS | {"mean_speed": "20 rad/s", "speed_fluctuation": 0.1}, {"flywheel_inertia": 200, "speed_after": 19}),
    (
        PRESS | {"rim_speed": "27 m/s", "rim_speed_after": "23 m/s", "losses": 0.25},
        {"flywheel_mass": 80, "power": 1250},
    ),
    (
        PRESS | {"mean_speed": "20 rad/s", "flywheel_inertia": "200 kg m^2", "rim": {"speed": "10 m/s"}},
        {"rim_mass": 800},
    ),
]


@pytest.mark.parametrize(("problem", "expected"), FORMS, ids=range(len(FORMS)))
def test_other_forms(problem, expected):
    solution = construct.solve(problem)
    assert {name: solution[name].value for name in expected} == pytest.approx(expected, rel=1e-4)
    assert {name: each.value for name, each in solution.items()} == pytest.approx(
        {name: each.analytic for name, each in solution.items()}, rel=1e-4, abs=1e-3
    )
    assert sheet_of(problem).faults() == []


@pytest.mark.parametrize(("left_out", "value"), [("energy", 10_000), ("duration", 2), ("speed", 21)])
def test_a_press_finds_whichever_quantity_is_left_out(left_out, value):
    whole = PRESS | {"speed": "21 rad/s", "speed_after": "19 rad/s", "flywheel_inertia": "200 kg m^2"}
    assert construct.solve({key: each for key, each in whole.items() if key != left_out})[
        left_out
    ].value == pytest.approx(value)


def test_an_in_line_four_shakes_at_twice_its_speed():
    problem = {"method": "inline", **METHODS["inline"].example}
    cycle = construct.sweep(problem)
    peak = 4 * 1.2 * 0.05 * (100 * math.pi) ** 2 / 4
    assert cycle["shaking_force"] == pytest.approx(peak * np.cos(np.radians(2 * cycle.angle)), abs=1e-6)
    assert_agrees_with_formulas(construct.solve(problem | {"firing_order": "1-3-2", "angle": 37}))


def test_a_locomotives_rail_load_swings_by_its_hammer_blow():
    problem = {"method": "locomotive", **METHODS["locomotive"].example, "wheel_load": "60 kN"}
    cycle, solution = construct.sweep(problem), construct.solve(problem | {"angle": 37})
    assert np.ptp(cycle["rail_load_1"]) == pytest.approx(2 * solution["hammer_blow"].analytic, rel=1e-3)
    assert_agrees_with_formulas(solution)


@pytest.mark.parametrize(
    ("text", "unit", "value"),
    [
        ("500 gmm", "kg m", 5e-4), ("3 ms-1", "m/s", 3), ("3 ms⁻²", "m/s^2", 3), ("2 rads-1", "rad/s", 2),
        ("5 mms-1", "m/s", 0.005), ("20 mbar", "Pa", 2000), ("84.4/50 s", "s", 1.688), ("5 ms", "s", 0.005),
        ("9 x 24 mm", "m", 0.216), ("(160 + 280)/2 mm", "m", 0.22), ("1.8 x 10^3 N", "N", 1800),
    ],
)  # fmt: skip
def test_spellings(text, unit, value):
    assert read_quantity(text, unit) == pytest.approx(value)


def from_table(path):
    return construct.solve(ENGINE | {"cycle": "two-stroke", "pressure_table": path, "angle": 90})


ROWS = range(0, 360, 30)


@pytest.mark.parametrize(
    "heading", ["absolute pressure (bar)", "p (bar abs)", "p (bara)", "pressure (bar, absolute)", "p [bar(a)]"]
)
def test_absolute_pressures_lose_the_atmosphere(tmp_path, heading):
    (tmp_path / "p.csv").write_text(f'angle (deg),"{heading}"\n' + "".join(f"{angle},3.01325\n" for angle in ROWS))
    solution = from_table(tmp_path / "p.csv")
    assert (solution["crank_torque"].value, "absolute" in solution.warnings[0]) == (
        pytest.approx(2e5 * AREA * 0.2),
        True,
    )


def test_a_point_between_semicolons_draws_a_warning(tmp_path):
    (tmp_path / "p.csv").write_text(
        "angle (deg);p (kPa)\n" + "".join(f"{angle};{'1.027' if angle else 900}\n" for angle in ROWS)
    )
    assert "if it means 1027" in from_table(tmp_path / "p.csv").warnings[0]


def test_later_sheets_are_named(tmp_path):
    book = openpyxl.Workbook()
    for sheet in (book.active, book.create_sheet("Full load")):
        for row in (("angle (deg)", "p (bar)"), *((angle, 2) for angle in ROWS)):
            sheet.append(row)
    book.save(tmp_path / "p.xlsx")
    assert "not read: 'Full load'" in from_table(tmp_path / "p.xlsx").warnings[0]


def test_a_one_pin_levers_length_is_stated_and_is_queried_if_its_block_is_beyond_it(tmp_path):
    problem = {
        "method": "linkage",
        "angle": 90,
        "ground": {"O": ["0 mm", "300 mm"], "A": ["0 mm", "0 mm"]},
        "link": {"crank": {"pins": "O B", "length": "130 mm"}, "lever": {"pins": "A", "length": "200 mm"}},
        "slider": [{"pin": "B", "on": "lever"}],
    }
    (solution := construct.solve(problem)).save(tmp_path / "lever.pdf")
    assert "B is 430 mm from A, beyond the end of the lever" in " ".join(" ".join(solution.warnings).split())
    assert "lever 200 mm long" in " ".join(pdf_text(tmp_path / "lever.pdf").split())


def test_a_product_may_end_in_ten_but_a_lost_power_of_ten_is_queried():
    assert read_quantity("4 x 10 mm", "m") == pytest.approx(0.04)
    with pytest.raises(construct.ConstructError, match="lost its raising"):
        read_quantity("1.8 x 106 N", "N")
