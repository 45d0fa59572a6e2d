"""What a linkage's figure and tables say when its data are few, or are written in unusual ways."""

import math
import re
import tomllib

import pytest

import construct
from construct import ConstructError
from construct.notation.markup import plain
from construct.solving.problem import solved
from tests.support.problems import GALLERY
from tests.support.sheets import sheet_of

AT_REST = {"method": "four-bar", "frame": "4 m", "crank": "1 m", "coupler": "3.5 m", "rocker": "3 m", "angle": 60}


@pytest.mark.parametrize("name", ["C.velocity", "rocker_angular_acceleration"])
def test_a_motion_cannot_be_asked_for_without_a_speed(name):
    with pytest.raises(ConstructError, match="needs 'speed' as well"):
        construct.solve(AT_REST | {"find": [name]})
    with pytest.raises(ConstructError, match="needs 'speed' as well"):
        construct.sweep(AT_REST, results=[name])
    with pytest.raises(ConstructError, match="needs 'speed' as well"):
        construct.check(AT_REST, {"readings": {name: 1}})


def test_without_a_speed_only_the_json_has_motions(run, tmp_path):
    (tmp_path / "a.json").write_text(str(AT_REST).replace("'", '"'))
    printed = run("solve", "a.json", "-o", "a.csv")[1] + run("sweep", "a.json")[1] + (tmp_path / "a.csv").read_text()
    run("report", "a.json", "-o", "a.md")
    assert "rocker_angle" in printed and "/s" not in printed
    assert "Velocity of" not in (tmp_path / "a.md").read_text(encoding="utf-8")
    assert construct.solve(AT_REST).to_dict()["values"]["C.velocity"]["value"] == 0


def test_a_datum_that_is_typed_as_a_sum_is_stated_by_its_value():
    body = {"mass": "4.2 x 0.66 kg", "cg": ["1 m", 0], "gyration": "0.5 m"}
    heading = plain(solved(AT_REST | {"speed": "1 rad/s", "link": {"coupler": body}}).constructions[0].subtitle)
    assert "mass of the coupler m₃ = 2.772 kg" in heading and "radius of gyration of the coupler" in heading


@pytest.mark.parametrize("name", ["engine-forces", "inertia-torque", "press", "locomotive", "flywheel-areas"])
def test_a_heading_has_as_many_facts_however_its_data_are_typed(name):
    keys = tomllib.loads((GALLERY / f"{name}.toml").read_text(encoding="utf-8"))
    sums = {
        key: re.sub(r"^[\d.]+", r"\g<0> x 1.000000", str(value))
        for key, value in keys.items()
        if str(value)[0].isdigit() and "=" not in str(value)
    }
    usual, summed = (solved(each).constructions[0].subtitle.split(",  ") for each in (keys, keys | sums))
    assert len(sums) > 1 and len(summed) == len(usual)


def slotted(links, pin, **keys):
    ground, slider = {"A": ["0 mm", "0 mm"], "O": ["250 mm", "0 mm"]}, {"pin": pin, "on": "lever"}
    return {
        "method": "linkage",
        "angle": 50,
        "speed": "10 rad/s",
        "ground": ground,
        "link": links,
        "slider": [slider],
    } | keys


@pytest.mark.parametrize("length", [None, "900 mm"])
@pytest.mark.parametrize("drives", [False, True])
def test_a_link_with_one_pin_has_no_second_point_in_any_diagram(length, drives):
    lever = {"pins": "A" if drives else "O", "length": length}
    arm = {"pins": "O B", "length": "300 mm"} if drives else {"pins": "A B", "length": "60 mm"}
    problem = slotted({"lever": lever, "arm": arm}, "B", driver="lever" if drives else "arm")
    problem |= {"assembly": {"B": "upper"}} if drives else {}
    said = " ".join(step["text"] for step in construct.solve(problem).to_dict()["steps"])
    assert "end of lever" not in said + " ".join(sheet_of(problem).words())


def test_the_far_end_of_such_a_link_keeps_its_results():
    links = {"arm": {"pins": "A B", "length": "60 mm"}, "lever": {"pins": "O", "length": "900 mm"}}
    found = construct.solve(slotted(links, "B", angle=0))
    assert found["end of lever.velocity"].value == pytest.approx(0.6 * 900 / 190)


def test_a_ram_that_comes_to_the_bottom_twice_has_a_stroke_and_no_time_ratio():
    """The knee passes through its straight position, on the way out and again on the way back."""
    links = {
        "crank": {"pins": "O A", "length": "50 mm"},
        "rod": {"pins": "A B", "length": "300 mm"},
        "upper": {"pins": "D B", "length": "200 mm"},
        "lower": {"pins": "B C", "length": "200 mm"},
    }
    keys = {"ground": {"D": ["0 mm", "200 mm"], "O": ["-300 mm", "0 mm"]}, "assembly": {"B": "lower", "C": "lower"}}
    found = construct.linkage(link=links, slider=[{"pin": "C", "through": "D", "direction": 90}], angle=30, **keys)
    assert found["stroke"].value == pytest.approx(0.4 - 2 * math.sqrt(0.2**2 - 0.05**2), rel=0.01)
    assert "time_ratio" not in found
