"""Problems that many tests start from."""

from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
CASES = ROOT / "tests/data/cases"
GALLERY = ROOT / "gallery"
FIRST_RELEASE = ROOT / "tests/data/release-0.1.0"
APP_RELEASE = ROOT / "tests/data/release-dded358"  # named by its commit, since it also calls itself 0.1.0
RELEASES = (FIRST_RELEASE, APP_RELEASE)
KLEIN = {"method": "klein", "crank": "200 mm", "rod": "700 mm", "speed": "120 rad/s", "angle": 30}
AWKWARD_ANGLES = [quarter + nudge for quarter in (0, 90, 180, 270) for nudge in (0, 1e-6, -1e-6)]


def angle_gap(a, b, period=360):
    return abs((a - b + period / 2) % period - period / 2)
