"""Every measured figure in the manual. Run `python -m scripts.benchmark [PART...]` in the project's environment."""

import json
import random
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from pathlib import Path

from scripts.simulation.drawings import EXERCISES
from scripts.simulation.hand import Hand
from scripts.simulation.marking_trial import on_paper, trial


def process_time(*words: object, repeats: int = 5) -> float:
    """The best of a few runs of a fresh Python process."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        done = subprocess.run([sys.executable, *map(str, words)], capture_output=True)
        times.append(time.perf_counter() - start)
        if done.returncode > 1 or b"Traceback" in done.stderr:
            sys.exit(done.stderr.decode())
    return min(times)


def verdicts(_folder: Path) -> None:
    print("| Method | Careful drawings that pass | Spoiled ones that fail with that step named |\n|---|---|---|")
    for method in EXERCISES:
        rates = trial(method, problems=100)
        print(f"| `{method}` | {rates.careful_passed:.1%} | {rates.spoiled_named:.1%} |")


def class_marking(folder: Path) -> None:
    generator = random.Random(0)
    exercise = EXERCISES["klein"](generator)
    (problem := folder / "problem.json").write_text(json.dumps(exercise.problem))
    (attempts := folder / "class").mkdir()
    for number in range(500):
        hand = Hand(number, {generator.choice("CPMQN"): 4 + 4j} if number % 3 == 0 else None)
        (attempts / f"{number}.json").write_text(json.dumps(on_paper(exercise, hand, generator)))
    one, all_of_them = (
        process_time("-m", "construct", "check", problem, work, repeats=3) for work in (attempts / "1.json", attempts)
    )
    print(f"500 attempts, a third of them spoiled, take {all_of_them / one:.1f} times as long as one")


PARTS: dict[str, Callable[[Path], None]] = {"verdicts": verdicts, "class": class_marking}


def main(names: Sequence[str]) -> None:
    for name in names or PARTS:
        print(f"\n## {name}", flush=True)
        with tempfile.TemporaryDirectory() as folder:
            PARTS[name](Path(folder))


if __name__ == "__main__":
    main(sys.argv[1:])
