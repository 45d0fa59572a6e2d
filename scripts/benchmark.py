"""Every measured figure in the manual. Run `python -m scripts.benchmark [PART...]` in the project's environment."""

import json
import random
import statistics
import subprocess
import sys
import tempfile
import time
import timeit
from collections.abc import Callable, Sequence
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import numpy as np
from PIL import Image

import construct
from scripts.simulation.drawings import EXERCISES
from scripts.simulation.hand import Hand
from scripts.simulation.marking_trial import on_paper, trial
from scripts.simulation.photograph_trial import Outcome, outcome, student_sheet, traced_key_passes
from scripts.simulation.photographs import photographed

GALLERY = Path(__file__).resolve().parents[1] / "gallery"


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


def best_time(work: Callable[[], object], repeats: int = 5) -> float:
    return min(timeit.repeat(work, number=1, repeat=repeats))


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


def peak_megabytes(*words: object) -> float:
    """Of a fresh Python process. It is started from a small one, since a child inherits its parent's peak."""
    launcher = (
        "import resource, subprocess, sys; subprocess.run(sys.argv[1:], capture_output=True); "
        "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
    )
    peak = int(subprocess.check_output([sys.executable, "-c", launcher, sys.executable, *map(str, words)]))
    return peak / (1e6 if sys.platform == "darwin" else 1e3)


def _photograph(job: tuple[str, int, bool]) -> Outcome:
    with tempfile.TemporaryDirectory() as folder:
        return outcome(job[0], job[1], Path(folder), is_spoiled=job[2])


def photographs(_folder: Path) -> None:
    print(
        "| Method | Median point error | Sound drawings that pass | Drawings with a 5 mm error that pass "
        "|\n|---|---|---|---|"
    )
    with ProcessPoolExecutor() as pool:
        for method in ("klein", "rotor"):
            sound, spoiled = (
                list(pool.map(_photograph, [(method, 1000 + n, is_spoiled) for n in range(100)]))
                for is_spoiled in (False, True)
            )
            error = statistics.median(miss for found in (*sound, *spoiled) for miss in found.misses)
            print(
                f"| `{method}` | {error:.2f} mm | {sum(f.passed for f in sound)} of 100 | "
                f"{sum(f.passed for f in spoiled)} of 100 |"
            )


def _traced(job: tuple[str, int]) -> bool:
    with tempfile.TemporaryDirectory() as folder:
        return traced_key_passes(GALLERY / f"{job[0]}.toml", job[1], Path(folder))


def other_methods(_folder: Path) -> None:
    names = (
        "ritterhaus bennett engine-forces equivalent-system inertia-torque single-cylinder locomotive "
        "inline-five vee four-bar"
    )
    with ProcessPoolExecutor() as pool:
        for name in names.split():
            print(f"| `{name}` | {sum(pool.map(_traced, [(name, seed) for seed in range(100, 120)]))} of 20 |")


def large_photograph(folder: Path) -> None:
    exercise, _, _, drawing = student_sheet("klein", 0, folder, is_spoiled=False)
    (photo := folder / "photo.jpg").write_bytes(photographed(drawing, np.random.default_rng(0), megapixels=12))
    (problem := folder / "problem.json").write_text(json.dumps(exercise.problem))
    assert construct.check(problem, photo).passed
    reading, decoding = best_time(lambda: construct.check(problem, photo)), best_time(lambda: Image.open(photo).load())
    print(
        f"Reading 12 megapixels takes {reading / decoding:.0f} times as long as decoding the image "
        f"({reading:.2f} s and {decoding:.3f} s)"
    )
    print(f"Peak memory: {peak_megabytes('-m', 'construct', 'check', problem, photo):.0f} MB")


PARTS: dict[str, Callable[[Path], None]] = {
    "verdicts": verdicts,
    "class": class_marking,
    "photographs": photographs,
    "other-methods": other_methods,
    "large-photograph": large_photograph,
}


def main(names: Sequence[str]) -> None:
    for name in names or PARTS:
        print(f"\n## {name}", flush=True)
        with tempfile.TemporaryDirectory() as folder:
            PARTS[name](Path(folder))


if __name__ == "__main__":
    main(sys.argv[1:])
