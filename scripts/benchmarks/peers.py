"""Speed beside other tools that do the same job."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

import construct
from scripts.benchmarks.gauges import GALLERY, best_time, peak_megabytes, process_times

FRAME, CRANK, COUPLER, ROCKER, SPEED = 0.4, 0.14, 0.36, 0.28, 12.0
FOUR_BAR = {
    "method": "four-bar",
    "frame": (FRAME, "m"),
    "crank": (CRANK, "m"),
    "coupler": (COUPLER, "m"),
    "rocker": (ROCKER, "m"),
    "speed": (SPEED, "rad/s"),
}
_JOINTS = [f"{joint}.{part}" for joint in "BC" for part in ("x", "y", "velocity", "acceleration")]


def start(folder: Path) -> None:
    klein = ("-m", "construct", "solve", GALLERY / "klein.toml", "-o", folder / "klein.svg")
    plot = f"import matplotlib.pyplot as p; p.plot([0, 1, 2], [0, 1, 0]); p.savefig({str(folder / 'line.svg')!r})"
    ours, theirs = process_times(klein, ("-c", plot), repeats=12)
    print(f"Klein's figure takes {ours / theirs:.2f} of matplotlib's time ({ours:.3f} s and {theirs:.3f} s)")
    print(f"Peak memory: {peak_megabytes(*klein):.0f} MB")


def sweep(_folder: Path) -> None:
    print("| Positions | Beside | Construct's time over theirs | Construct, ms | Theirs, ms |\n|---|---|---|---|---|")
    for count in (3600, 36_000):
        angles = np.arange(1, count + 1) * 360 / count
        ours = partial(construct.sweep, FOUR_BAR, angles, results=_JOINTS)
        peers: dict[str, Callable[[], Any]] = {
            "pylinkage": partial(_stepped, count),
            "pylinkage with numba": partial(_compiled, count),
            "numpy by hand": partial(_by_hand, angles),
        }
        for name, theirs in peers.items():
            np.testing.assert_allclose(ours()["C.acceleration"], _size(theirs()), rtol=1e-6, err_msg=name)
            rounds = [(best_time(ours, 10), best_time(theirs, 1 if name == "pylinkage" else 10)) for _ in range(4)]
            own, other = np.min(rounds, axis=0)
            print(f"| {count:,} | {name} | {own / other:.2g} | {own * 1e3:.1f} | {other * 1e3:.1f} |")


def _size(accelerations: Any) -> Any:
    found = np.array(accelerations)
    return np.abs(found) if found.ndim == 1 else np.hypot(*found.T)


def _linkage(count: int) -> Any:
    import pylinkage

    a, d = pylinkage.Ground(0, 0), pylinkage.Ground(FRAME, 0)
    b = pylinkage.Crank(anchor=a, radius=CRANK, angular_velocity=2 * np.pi / count)
    c = pylinkage.RRRDyad(b.output, d, distance1=COUPLER, distance2=ROCKER, x=FRAME, y=ROCKER)
    linkage = pylinkage.Linkage([a, d, b, c])
    linkage.set_input_velocity(b, omega=SPEED)
    return linkage


def _stepped(count: int) -> Any:
    return [accelerations[3] for _, _, accelerations in _linkage(count).step_with_derivatives(count)]


def _compiled(count: int) -> Any:
    return _linkage(count).step_fast_with_kinematics(count)[2][:, 3]


def _by_hand(angles: Any) -> Any:
    """The acceleration of C, from the loop equations."""
    crank = CRANK * np.exp(1j * np.radians(angles))
    span = FRAME - crank
    squared = span.real**2 + span.imag**2
    along = (COUPLER**2 - ROCKER**2 + squared) / (2 * squared)
    coupler = span * (along + 1j * np.sqrt(COUPLER**2 / squared - along**2))
    rocker = coupler - span
    area = (coupler.conjugate() * rocker).imag

    def rates(known: Any) -> tuple[Any, Any]:
        return -(known * rocker.conjugate()).real / area, -(known * coupler.conjugate()).real / area

    coupler_speed, rocker_speed = rates(1j * SPEED * crank)
    _, rocker_acceleration = rates(rocker_speed**2 * rocker - SPEED**2 * crank - coupler_speed**2 * coupler)
    return (1j * rocker_acceleration - rocker_speed**2) * rocker
