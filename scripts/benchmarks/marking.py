"""How often the checker is right about simulated drawings, and how fast it marks a class."""

import json
import random
from collections import Counter
from collections.abc import Callable
from pathlib import Path

from scripts.benchmarks.gauges import process_times
from scripts.simulation.drawings import EXERCISES
from scripts.simulation.hand import Hand
from scripts.simulation.marking_trial import cluttered_trial, on_paper, typed_trial, unrelated_trial


def _shares(outcomes: Counter[str], *wanted: str) -> str:
    return " / ".join(f"{100 * outcomes[name] / outcomes.total():.1f}" for name in wanted)


def _table(trial: Callable[[str, float], Counter[str]]) -> None:
    print("| Method | Sound: passed / review / failed | 3 mm out: named / other step / review / passed | 5 mm out |")
    print("|---|---|---|---|")
    for method in EXERCISES:
        spoiled = (_shares(trial(method, blunder), "named", "failed", "review", "passed") for blunder in (3.0, 5.0))
        print(f"| `{method}` | {_shares(trial(method, 0.0), 'passed', 'review', 'failed')} | {' | '.join(spoiled)} |")


def verdicts(_folder: Path) -> None:
    _table(lambda method, blunder: typed_trial(method, 100, blunder))


def drawings(folder: Path) -> None:
    _table(lambda method, blunder: cluttered_trial(method, 25 if blunder else 100, folder, blunder))
    unrelated = sum((unrelated_trial(method, 25, folder) for method in EXERCISES), Counter[str]())
    print(f"Of {unrelated.total()} drawings that are no attempts, {unrelated.total() - unrelated['review']} get a mark")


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
