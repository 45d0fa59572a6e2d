import math

import numpy as np
import openpyxl
import pytest

import construct
from construct import ConstructError
from tests.support.agreement import assert_agrees_with_formulas
from tests.support.problems import CASES, GALLERY
from tests.support.sheets import sheet_of

ENGINE = {"bore": "100 mm", "stroke": "120 mm", "rod": "240 mm", "speed": "600 rpm", "cycle": "two-stroke"}
SWEPT = math.pi * 0.05**2 * 0.12
# 2.5 bar through the outstroke and nothing on the return, so the indicated work is that times the swept volume.
TABLE = "angle (deg),pressure (bar)\n0,2.5\n180,2.5\n180,0\n360,0\n"


def solve_table(tmp_path, content, **keys):
    (tmp_path / "p.csv").write_bytes(content if isinstance(content, bytes) else content.encode())
    return construct.flywheel(pressure_table=tmp_path / "p.csv", **ENGINE | keys)


@pytest.mark.parametrize(
    "problem",
    [*CASES.glob("flywheel*"), *GALLERY.glob("flywheel*.toml"), *CASES.glob("press*"), GALLERY / "press.toml"],
    ids=lambda p: p.stem,
)
def test_measured_areas_agree_with_the_formulas(problem):
    assert_agrees_with_formulas(construct.solve(problem))


def test_the_mean_gas_torque_is_the_indicated_work():
    angle, bar = np.loadtxt(GALLERY / "pressure.csv", delimiter=",", skiprows=2, unpack=True)
    t = np.linspace(0, 720, 288_001)
    volume = (
        -math.pi * 0.045**2 * (0.05 * np.cos(np.radians(t)) + np.sqrt(0.19**2 - (0.05 * np.sin(np.radians(t))) ** 2))
    )
    indicated = 1e5 * np.interp((t[1:] + t[:-1]) / 2, angle, bar) @ np.diff(volume)
    assert construct.solve(GALLERY / "flywheel-engine.toml")["mean_torque"].value * 4 * math.pi == pytest.approx(
        2 * indicated, rel=1e-7
    )


@pytest.mark.parametrize(
    ("keys", "times"),
    [
        ({}, 1),
        ({"reciprocating_mass": "5 kg", "orientation": "vertical"}, 1),
        ({"cylinders": 3}, 3),
        ({"crank_angles": [0, 90]}, 2),
        ({"acting": "double", "piston_rod": "20 mm"}, 1.96),
    ],
)
def test_work_of_a_rectangular_indicator_diagram(tmp_path, keys, times):
    solution = solve_table(tmp_path, TABLE, flywheel_inertia="9 kg m^2", **keys)
    assert solution["work_per_cycle"].value == pytest.approx(times * 2.5e5 * SWEPT)
    assert_agrees_with_formulas(solution)


@pytest.mark.parametrize(
    "content",
    [
        "Test 4\n\nWinkel [°];Druck [bar]\n0;2,5\n\n180;2,5\n180;0\n360;0\n".encode("cp1252"),
        TABLE.replace(",", "\t").encode("utf-16"),
        "p,volume,angle\nkPa,cm3,deg\n250,1,0\n250,9,180\n0,9,180\n0,1,360\n",
        "angle,pressure\n0,2.5 bar\n180,250 kPa\n180,0 bar\n360,0 bar\nEnd of test,\n",
        'angle,pressure / Pa\n0,"250,000.0"\n180,"250,000"\n180,0\n360,0\n',
        "angle_deg pressure_MPa\n-180 0\n0 0\n0 0.25\n180 0.25\n",
    ],
    ids=range(6),
)
def test_tables_as_people_save_them(tmp_path, content):
    assert solve_table(tmp_path, content)["work_per_cycle"].value == pytest.approx(2.5e5 * SWEPT)


def test_a_workbook(tmp_path):
    book = openpyxl.Workbook()
    for row in [["Run 2"], [], ["Angle", "Pressure (bar)"], [0, 2.5], [180, 2.5], [180, 0], [360, 0]]:
        book.active.append(row)
    book.save(tmp_path / "p.xlsx")
    assert construct.flywheel(pressure_table=tmp_path / "p.xlsx", **ENGINE)["work_per_cycle"].value == pytest.approx(
        2.5e5 * SWEPT
    )


@pytest.mark.parametrize(
    ("content", "keys", "cause"),
    [
        (TABLE.replace("180,0", "170,0"), {}, "line 4 is out of order, with 170° after 180°"),
        (TABLE, {"cycle": "four-stroke"}, "covers 0° to 360°, only part of a 'four-stroke' cycle"),
        (TABLE.replace("360,0\n", ""), {}, "only part of"),
        (TABLE + "720,0\n", {}, "more than"),
        (TABLE.replace(" (bar)", ""), {}, "no unit"),
        (TABLE.replace("180,0", "180,"), {}, "line 4: the pressure is blank"),
        ("angle;pressure (Pa)\n0;1,200\n360;1,200\n", {}, "ambiguous"),
        (TABLE, {"flywheel_inertia": "0.001 kg m^2"}, "would stall"),
    ],
)
def test_refusals(tmp_path, content, keys, cause):
    with pytest.raises(ConstructError, match=cause):
        solve_table(tmp_path, content, **keys)


def test_one_harmonic_against_its_closed_form():
    solution = construct.flywheel(
        mean_torque="1 kN m", harmonic=[{"order": 2, "sin": "300 N m"}], speed="10 rad/s", flywheel_inertia="100 kg m^2"
    )
    names = ("energy_fluctuation", "greatest_speed_angle", "greatest_acceleration", "speed_fluctuation")
    assert [solution[name].value for name in names] == pytest.approx([300, 90, 3, 0.03])


def test_a_varying_load():
    load = [[0, "300 N m"], [90, "300 N m"], [90, "100 N m"], [360, "100 N m"]]
    solution = construct.flywheel(load=load, speed="10 rad/s", speed_fluctuation="2%")
    assert (solution["mean_torque"].value, solution["energy_fluctuation"].value) == pytest.approx((150, 75 * math.pi))
    assert_agrees_with_formulas(solution)
    both = {
        "method": "flywheel",
        "mean_torque": "150 N m",
        "harmonic": [{"order": 3, "cos": "90 N m"}],
        "load_harmonic": [{"order": 0.5, "sin": "40 N m"}],
    }
    assert_agrees_with_formulas(construct.solve(both))
    assert sheet_of(both).faults() == []
    with pytest.raises(ConstructError, match="slow down and stall"):
        construct.flywheel(load=load, torque=[[0, "100 N m"], [360, "100 N m"]])


def test_areas_that_do_not_close_get_a_warning():
    solution = construct.flywheel(areas=["3 cm^2", "-2 cm^2"], torque_scale="100 N m/cm", angle_scale="1 rad/cm")
    assert solution["energy_fluctuation"].value == pytest.approx(300)
    assert "sum to 100 mm², not zero" in solution.warnings[0]


def test_sizing_a_punch():
    solution = construct.solve(GALLERY / "press.toml")
    energy = math.pi * 30 * 20 * 6
    inertia = 2 * energy * (1 - 20 / 160) / ((8 * math.pi) ** 2 - (7 * math.pi) ** 2)
    assert (solution["power"].value, solution["flywheel_mass"].value) == pytest.approx((energy / 5, inertia / 0.55**2))


def test_a_press_that_would_stall():
    with pytest.raises(ConstructError, match=r"would stall: it holds 50.00.J and must lend 7000.J"):
        construct.press(power="3 kW", energy="10 kJ", duration="1 s", speed="10 rad/s", flywheel_inertia="1 kg m^2")


def test_many_even_cylinders_give_what_their_listed_cranks_give():
    torque = [[0, "0 N m"], [70, "900 N m"], [180, "-100 N m"], [360, "0 N m"]]
    even = construct.flywheel(torque=torque, cylinders=14)["energy_fluctuation"]
    listed = construct.flywheel(torque=torque, crank_angles=[360 * n / 14 for n in range(14)])["energy_fluctuation"]
    assert even.value == pytest.approx(listed.value, rel=1e-7)
