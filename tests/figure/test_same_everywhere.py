"""Processors differ in the last digit of a sine, so no figure may hang on it."""

import random
from dataclasses import replace

import numpy as np
import pytest

from construct.board import record
from construct.export.svg import to_svg
from construct.figure.destinations import figures_for
from construct.solving.problem import solved
from tests.support.problems import GALLERY

PROBLEMS = sorted(GALLERY.glob("*.toml"))


def nudged(value, generator):
    """Each part out by up to three parts in 10¹³."""
    if isinstance(value, complex):
        return type(value)(complex(nudged(value.real, generator), nudged(value.imag, generator)))
    if isinstance(value, tuple):
        parts = [nudged(part, generator) for part in value]
        return type(value)(*parts) if hasattr(value, "_fields") else tuple(parts)
    return value * (1 + generator.uniform(-3e-13, 3e-13)) if isinstance(value, float) else value


def as_drawn_elsewhere(problem, generator, monkeypatch):
    """Each point is nudged as it is found, which carries into all that follows; then every coordinate once more."""
    exactly = record.perform

    def perform(step, values):
        value, *rest = exactly(step, values)
        return (nudged(np.complex128(value), generator) if step.kind == "point" else value), *rest

    with monkeypatch.context() as patch:
        patch.setattr(record, "perform", perform)
        found = solved(problem)
    drawn = found.constructions[0]
    annotations = [
        replace(a, **{key: nudged(value, generator) for key, value in vars(a).items()}) for a in drawn.annotations
    ]
    values = {name: nudged(value, generator) for name, value in drawn.values.items()}
    return replace(found, constructions=[replace(drawn, annotations=tuple(annotations), values=values)])


@pytest.mark.parametrize("problem", PROBLEMS, ids=lambda path: path.stem)
@pytest.mark.long
def test_nudging_the_coordinates_leaves_the_figure_the_same(problem, monkeypatch):
    exact = to_svg(figures_for(solved(problem), {})[0]).split("><")
    for seed in range(2):
        nudge = as_drawn_elsewhere(problem, random.Random(seed), monkeypatch)
        assert to_svg(figures_for(nudge, {})[0]).split("><") == exact, seed
