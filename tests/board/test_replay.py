"""Every dependency is in the record: replaying with a changed datum equals solving the changed problem."""

import random
from dataclasses import replace

import numpy as np
import pytest

import construct
from construct.methods.catalogue import METHODS
from construct.problem.inputs import data_in, with_data
from construct.solving.problem import read_problem
from tests.support.problems import CASES, GALLERY, angle_gap

LEVER = {
    "method": "linkage", "angle": 35, "speed": "90 rpm", "crank_acceleration": "4 rad/s^2", "gravity": True,
    "ground": {"A": ["10 mm", "-20 mm"], "O": ["30 mm", "300 mm"]},
    "link": {
        "crank": {"pins": "O B", "length": "90 mm"},
        "lever": {"pins": "A R", "length": "500 mm", "mass": "3 kg", "cg": ["200 mm", 8], "inertia": "0.06 kg m^2"},
    },
    "slider": [{"name": "block", "pin": "B", "on": "lever", "direction": 5, "offset": "25 mm", "mass": "1 kg"}],
    "assembly": {"R": "upper"},
    "load": [{"link": "lever", "force": "80 N", "direction": 170, "at": ["400 mm", 4]}],
}  # fmt: skip
YOKE = {
    "method": "linkage", "angle": 35, "speed": "90 rpm", "ground": {"O": ["0 mm", "0 mm"]},
    "link": {"crank": {"pins": "O B", "length": "90 mm"}},
    "slider": [
        {"name": "yoke", "pin": "Y", "direction": 10, "offset": "15 mm", "mass": "2 kg"},
        {"name": "block", "pin": "B", "on": "yoke", "direction": 70, "offset": "12 mm", "mass": "1 kg"},
    ],
}  # fmt: skip
ROD = {"rod_mass": "4 kg", "swings": {"small_end_period": "1.05 s", "big_end_period": "0.95 s"}}
ROD["swings"] |= {"small_end_overhang": "15 mm", "big_end_overhang": "25 mm"}
MORE = {
    "offset lever": LEVER,
    "oblique yoke": YOKE,
    "swung rod": {"method": "equivalent-system", "rod": "330 mm", **ROD},
    "punch": {
        "method": "press", "operations_per_minute": 20, "hole": "25 mm", "thickness": "18 mm", "stroke": "100 mm",
        "shear_energy": "6 J/mm^2", "efficiency": "90%", "speed": "250 rpm", "speed_fluctuation": "10%",
    },
    "uneven pitch": {
        "method": "inline", "stroke": "100 mm", "ratio": 4, "speed": "900 rpm", "reciprocating_mass": "2 kg",
        "pitch": ["100 mm", "100 mm"], "firing_order": "1-3-2", "interval": 110, "revolving_mass": "1 kg",
    },
    "like cylinders listed apart": {
        "method": "locomotive", "crank": "300 mm", "wheel_spacing": "1.5 m", "revolving_mass": "150 kg",
        "fraction": 0.6, "speed": "5 rev/s",
        "cylinder": [{"mass": "200 kg", "angle": angle, "plane": f"{z} m"} for angle, z in ((10, -0.3), (100, 0.4))],
    },
}  # fmt: skip
PROBLEMS = {
    **{f"example {name}": {"method": name, **method.example} for name, method in METHODS.items()},
    **{
        f"{path.parent.name} {path.stem}": path for folder in (GALLERY, CASES) for path in sorted(folder.glob("*.toml"))
    },
    **MORE,
}


def differences(replayed, solution):
    results = [result.name for result in solution.results]
    for name in results:
        unit, wanted = solution.named[name].unit, solution.values[name]
        if name not in replayed:  # such as the direction of a force that was zero
            continue
        size = max(abs(solution.values[other]) for other in results if solution.named[other].unit == unit)
        if unit == "deg":
            period = {"primary": 180, "secondary": 90}.get(name.split("_")[0], 360)
            is_same = angle_gap(replayed[name], wanted, period) < 1e-5
        else:
            is_same = abs(replayed[name] - wanted) <= 1e-7 * size + 1e-9
        if not is_same:
            yield name, replayed[name], wanted


@pytest.mark.parametrize("name", PROBLEMS)
@pytest.mark.long
def test_replaying_with_a_changed_datum_equals_solving_the_changed_problem(name):
    problem, generator = read_problem(PROBLEMS[name]), random.Random(name)
    inputs, problem = problem.settled(), replace(problem, known={})
    drawn, compared = problem.solved(inputs).constructions[0], 0
    data = [datum for datum in data_in(inputs) if datum]  # what is zero may have no steps at all
    for datum in generator.sample(data, min(len(data), 14)):
        value = datum * generator.choice([generator.uniform(0.9, 0.98), generator.uniform(1.02, 1.1)])
        try:
            solutions = problem.solved(with_data(inputs, {datum.key: value})).constructions
        except construct.ConstructError:
            continue
        replayed = drawn.replay({drawn.data[datum.key]: np.float64(value)} if datum.key in drawn.data else {})
        reported = {result.name: replayed[result.name] for result in drawn.possible_results}
        assert min((list(differences(reported, solution)) for solution in solutions), key=len) == [], datum.key
        compared += 1
    assert compared >= min(len(data), 14) / 3


@pytest.mark.parametrize(("name", "key", "result"), [
    ("press", "hole", "energy_fluctuation"),
    ("klein", "rod", "greatest_piston_speed"),
    ("whitworth", "link.crank.length", "time_ratio"),
    ("flywheel", "torque.2.torque", "energy_fluctuation"),
])  # fmt: skip
def test_searches_and_areas_replay_on_arrays(name, key, result):
    problem = read_problem(GALLERY / f"{name}.toml")
    drawn = problem.solved().constructions[0]
    values = drawn.values[drawn.data[key]] * np.array([0.95, 1.05])
    wanted = [
        problem.solved(with_data(problem.data(), {key: value})).constructions[0].values[result] for value in values
    ]
    assert drawn.replay({drawn.data[key]: values})[result] == pytest.approx(wanted)
    assert wanted[0] != pytest.approx(wanted[1])


def test_a_press_that_follows_from_a_wrong_energy_gets_credit():
    # The right energy is π × 25 × 18 × 6 = 8482 J, of which the flywheel lends all but 18/200.
    readings = {"energy": "16965 J", "energy_fluctuation": f"{16965 * 0.91} J"}
    items = construct.check(MORE["punch"], {"readings": readings}).items
    assert (items["energy"].verdict, items["energy_fluctuation"].verdict) == ("wrong", "follows")
