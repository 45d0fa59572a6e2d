"""How often simulated drawings get the right verdict."""

import cmath
import math
import random
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import construct
from scripts.simulation.clutter import dressed, no_attempt
from scripts.simulation.drawings import EXERCISES, Exercise
from scripts.simulation.hand import Hand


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


def _hands(exercise: Exercise, generator: random.Random, blunder: float, error: float) -> Iterator[tuple[str, Hand]]:
    """Endlessly: a point, and a hand that will put it `blunder` millimetres out."""
    exercise.draw(exact := Hand(0, error=0))
    while True:
        name = generator.choice([name for name in exact.points if name not in exercise.origins])
        way = generator.choice((0, math.pi)) if name in exercise.lengthwise else generator.uniform(0, math.tau)
        details = generator.random(), {name: cmath.rect(blunder, way)}, error
        try:
            exercise.draw(Hand(*details))
        except ValueError:  # after that blunder the arcs no longer meet, and the student would start again
            continue
        yield name if blunder else "", Hand(*details)


def _outcome(marking: construct.Marking, spoiled: str) -> str:
    return "named" if marking.outcome == "failed" and marking.first_error == spoiled else marking.outcome


def typed_trial(method: str, problems: int, blunder: float = 0.0, each: int = 10) -> Counter[str]:
    """The outcomes of points that are typed in; "named" is a failure with the spoiled step as its first error."""
    generator, outcomes = random.Random(f"{method} {blunder}"), Counter[str]()
    for _ in range(problems):
        exercise = EXERCISES[method](generator)
        hands = [hand for hand, _ in zip(_hands(exercise, generator, blunder, 0.5), range(each), strict=False)]
        markings = construct.check_class(exercise.problem, [on_paper(exercise, hand, generator) for _, hand in hands])
        outcomes.update(_outcome(marking, name) for marking, (name, _) in zip(markings, hands, strict=True))
    return outcomes


def cluttered_file(
    method: str, generator: random.Random, path: Path, blunder: float, error: float
) -> tuple[Exercise, str]:
    """Write one, and give its exercise and the point that is spoiled. That has a dot, or its blunder might not show."""
    exercise = EXERCISES[method](generator)
    name, hand = next(_hands(exercise, generator, blunder, error))
    dressed(exercise, hand, generator, is_dotted=bool(blunder) or generator.random() < 0.5).save(path)
    return exercise, name


def cluttered_trial(method: str, count: int, folder: Path, blunder: float = 0.0, error: float = 0.0) -> Counter[str]:
    """As `typed_trial`, for cluttered files in SVG and DXF by turns."""
    generator, outcomes = random.Random(f"cluttered {method} {blunder}"), Counter[str]()
    for number in range(count):
        exercise, name = cluttered_file(
            method, generator, path := folder / ("a.svg", "a.dxf")[number % 2], blunder, error
        )
        outcomes[_outcome(construct.check_class(exercise.problem, path)[0], name)] += 1
    return outcomes


def unrelated_trial(method: str, count: int, folder: Path) -> Counter[str]:
    """The outcomes of drawings that are no attempt at the problem."""
    generator = random.Random(f"unrelated {method}")
    files = [no_attempt(generator).save(folder / f"{method}-{number}.svg") for number in range(count)]
    return Counter(marking.outcome for marking in construct.check_class(EXERCISES[method](generator).problem, files))
