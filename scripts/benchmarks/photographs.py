"""How well synthetic photographs are read, and how fast."""

import json
import statistics
import tempfile
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import numpy as np
from PIL import Image

import construct
from scripts.benchmarks.gauges import GALLERY, best_time, peak_megabytes
from scripts.simulation.photograph_trial import Outcome, outcome, student_sheet, traced_key_passes
from scripts.simulation.photographs import photographed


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
                list(pool.map(_photograph, [(method, 5000 + n, is_spoiled) for n in range(100)]))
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
