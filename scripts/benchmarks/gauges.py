"""Taking times and peak memory."""

import subprocess
import sys
import time
import timeit
import tracemalloc
from collections.abc import Callable, Sequence
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
GALLERY = ROOT / "gallery"


def process_times(*commands: Sequence[object], repeats: int = 5) -> list[float]:
    """The best time of each in a fresh Python process. They take turns, so that all meet the same load."""
    rounds = [[_process_time(words) for words in commands] for _ in range(repeats)]
    return [min(times) for times in zip(*rounds, strict=True)]


def _process_time(words: Sequence[object]) -> float:
    start = time.perf_counter()
    done = subprocess.run([sys.executable, *map(str, words)], capture_output=True)
    if done.returncode > 1 or b"Traceback" in done.stderr:
        sys.exit(done.stderr.decode())
    return time.perf_counter() - start


def best_time(work: Callable[[], object], repeats: int = 5) -> float:
    return min(timeit.repeat(work, number=1, repeat=repeats))


def peak_megabytes(*words: object) -> float:
    """Of a fresh Python process. It is started from a small one, since a child inherits its parent's peak."""
    launcher = (
        "import resource, subprocess, sys; subprocess.run(sys.argv[1:], capture_output=True); "
        "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
    )
    peak = int(subprocess.check_output([sys.executable, "-c", launcher, sys.executable, *map(str, words)]))
    return peak / (1e6 if sys.platform == "darwin" else 1e3)


def peak_allocation(work: Callable[[], object]) -> int:
    """The most bytes held at once by this work alone, numpy's included."""
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak
