"""How much longer a problem takes with some of its inputs unknown."""

import tomllib
from collections.abc import Mapping
from functools import partial
from pathlib import Path
from typing import Any

import construct
from scripts.benchmarks.gauges import GALLERY, best_time

# A problem of each method, and two inputs, each with a result that fixes it. A method that has results which are
# themselves searched for has one of those, since they are the slowest.
HIDDEN = {
    "klein": {"rod": "greatest_speed_angle", "speed": "greatest_piston_speed"},
    "ritterhaus": {"speed": "piston_velocity", "angle": "rod_angular_velocity"},
    "bennett": {"rod": "piston_acceleration", "angle": "piston_velocity"},
    "engine-forces": {"pressure": "crank_torque", "angle": "radial_force"},
    "equivalent-system": {"rod_mass": "rod_inertia", "rod": "gyration"},
    "inertia-torque": {"reciprocating_mass": "crank_torque", "speed": "cg_acceleration"},
    "flywheel": {"speed": "power", "flywheel_gyration": "flywheel_mass"},
    "flywheel-engine": {"bore": "energy_fluctuation", "speed": "power"},
    "press": {"thickness": "energy_fluctuation", "speed": "flywheel_inertia"},
    "rotor-bearings": {"speed": "bearing_1.force", "mass.1.mass": "bearing_2.force"},
    "single-cylinder": {"fraction": "balance_mass", "speed": "residual_force"},
    "locomotive": {"fraction": "hammer_blow", "speed": "swaying_couple"},
    "inline-five": {"pitch": "primary_couple", "rod": "secondary_couple"},
    "radial": {"speed": "primary_force_max", "rod": "secondary_force_max"},
    "vee": {"speed": "primary_force_max", "rod": "secondary_force_max"},
    "banks-v8": {"speed": "primary_couple_max", "pitch": "primary_direct_couple_balance"},
    "four-bar": {"coupler": "time_ratio", "rocker": "swing"},
    "slotted-lever": {"link.crank.length": "time_ratio", "link.lever.length": "stroke"},
    "synthesis-function": {"swing": "structural_error", "frame": "rocker_start"},
    "cam": {"base_radius": "greatest_pressure_angle", "segment.1.lift": "least_curvature_radius"},
}


def with_unknown(problem: Any, path: str) -> Any:
    key, _, rest = path.partition(".")
    if isinstance(problem, list):
        return [with_unknown(each, rest) if str(number) == key else each for number, each in enumerate(problem, 1)]
    return {**problem, key: with_unknown(problem[key], rest) if rest else "?"}


def unknowns(_folder: Path) -> None:
    print("| Problem | Unknowns | The first alone | Both |\n|---|---|---|---|")
    for name, hidden in HIDDEN.items():
        forwards = tomllib.loads((GALLERY / f"{name}.toml").read_text(encoding="utf-8"))
        if "pressure_table" in forwards:
            forwards["pressure_table"] = GALLERY / forwards["pressure_table"]
        solution, problems = construct.solve(forwards), [forwards]
        for path, result in hidden.items():
            known = problems[-1].get("known", {}) | {result: (solution[result].value, solution[result].unit)}
            problems.append(with_unknown(problems[-1], path) | {"known": known})
        forward, one, both = (best_time(partial(_values, problem)) for problem in problems)
        print(
            f"| `{name}` | {', '.join(f'`{path}`' for path in hidden)} | {one / forward:.1f} | {both / forward:.1f} |"
        )


def _values(problem: Mapping[str, Any]) -> object:
    return construct.solve(problem).to_dict()
