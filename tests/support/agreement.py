"""Holding a solution's measured values to its formulas."""

import pytest

from tests.support.problems import angle_gap


def assert_agrees_with_formulas(solution, context=None, **sizes):
    """To 1e-9 of the largest value in the same unit, or of the size given for that unit."""
    for name, found in solution.items():
        assert found.analytic is not None, name
        if found.unit == "deg":
            period = {"primary": 180, "secondary": 90}.get(name.split("_")[0], 360)
            assert angle_gap(found.value, found.analytic, period) < 1e-6, (name, found, context)
        else:
            size = max(sizes.get(found.unit, 0), *(abs(v.analytic) for v in solution.values() if v.unit == found.unit))
            assert found.value == pytest.approx(found.analytic, abs=1e-9 * size + 1e-13), (name, found, context)
