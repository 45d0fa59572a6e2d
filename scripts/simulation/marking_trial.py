"""How often simulated drawings get the right verdict."""

import cmath
import math
import random
from typing import Any, NamedTuple

import construct
from scripts.simulation.drawings import EXERCISES, Exercise
from scripts.simulation.hand import Hand


class Rates(NamedTuple):
    careful_passed: float
    spoiled_named: float


def on_paper(exercise: Exercise, hand: Hand, generator: random.Random) -> dict[str, Any]:
    """The drawing as an attempt, lying anywhere on the sheet, any way round, and perhaps mirrored."""
    exercise.draw(hand)
    turn, shift = (
        cmath.rect(1, generator.uniform(0, math.tau)),
        complex(generator.uniform(0, 300), generator.uniform(0, 200)),
    )
    flip = generator.choice((complex, complex.conjugate))
    places = {name: flip(place) * turn + shift for name, place in hand.points.items()}
    return {"scale": exercise.scales, "points": {name: [place.real, place.imag] for name, place in places.items()}}


def trial(method: str, problems: int, each: int = 10) -> Rates:
    generator, passed, named = random.Random(method), [], []
    for number in range(problems):
        exercise = EXERCISES[method](generator)
        careful = construct.check_class(
            exercise.problem, [on_paper(exercise, Hand((number, n)), generator) for n in range(each)]
        )
        passed += [marking.passed for marking in careful]
        exercise.draw(exact := Hand(0, error=0))
        ideal = construct.check(exercise.problem, on_paper(exercise, exact, generator)).items
        spoiled: list[tuple[str, dict[str, Any]]] = []
        while len(spoiled) < each:
            name = generator.choice([name for name in exact.points if name not in exercise.origins])
            per_millimetre = {
                "m": 0.001 * float(exercise.scales.get("space", "1:1")[2:]),
                "m/s": 0.005,
                "m/s^2": 0.05,
                "kg m": 0.1,
                "kg m^2": 0.05,
            }
            size = 3 * ideal[name].tolerance / per_millimetre[ideal[name].unit]
            way = generator.choice((0, math.pi)) if name in exercise.lengthwise else generator.uniform(0, math.tau)
            try:
                spoiled.append(
                    (
                        name,
                        on_paper(
                            exercise,
                            Hand((number, generator.random()), {name: cmath.rect(size, way)}),
                            generator,
                        ),
                    )
                )
            except ValueError:  # after that blunder the arcs no longer meet, and the student would start again
                continue
        markings = construct.check_class(exercise.problem, [attempt for _, attempt in spoiled])
        named += [marking.first_error == name for marking, (name, _) in zip(markings, spoiled, strict=True)]
    return Rates(sum(passed) / len(passed), sum(named) / len(named))
