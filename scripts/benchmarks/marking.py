"""How often the checker is right about simulated drawings, and how fast it marks a class."""

import json
import random
from pathlib import Path

from scripts.benchmarks.gauges import process_times
from scripts.simulation.drawings import EXERCISES
from scripts.simulation.hand import Hand
from scripts.simulation.marking_trial import on_paper, trial


def verdicts(_folder: Path) -> None:
    print("| Method | Careful drawings that pass | Spoiled ones that fail with that step named |\n|---|---|---|")
    for method in EXERCISES:
        rates = trial(method, problems=100)
        print(f"| `{method}` | {rates.careful_passed:.1%} | {rates.spoiled_named:.1%} |")


def write_class(folder: Path, count: int) -> tuple[Path, Path]:
    """A problem file and a folder of attempts at it, a third of them spoiled."""
    generator = random.Random(0)
    exercise = EXERCISES["klein"](generator)
    (problem := folder / "problem.json").write_text(json.dumps(exercise.problem))
    (attempts := folder / f"class-{count}").mkdir()
    for number in range(count):
        hand = Hand(number, {generator.choice("CPMQN"): 4 + 4j} if number % 3 == 0 else None)
        (attempts / f"{number}.json").write_text(json.dumps(on_paper(exercise, hand, generator)))
    return problem, attempts


def class_marking(folder: Path) -> None:
    problem, attempts = write_class(folder, 500)
    one, all_of_them = process_times(
        *(("-m", "construct", "check", problem, work) for work in (attempts / "1.json", attempts)), repeats=3
    )
    print(f"500 attempts, a third of them spoiled, take {all_of_them / one:.1f} times as long as one")
