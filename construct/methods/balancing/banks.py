"""Engines with several banks on several throws: V, W and flat."""

from collections.abc import Mapping
from functools import partial

from construct.board.board import Board
from construct.board.terms import as_term
from construct.methods.balancing.arrangement import draw_arrangement
from construct.methods.balancing.direct_reverse import Cranks
from construct.methods.balancing.firing import planes_from_pitch
from construct.methods.balancing.keys import LAYOUTS
from construct.methods.balancing.masses import Mass, names_of
from construct.methods.balancing.shaft import read_resultant
from construct.methods.balancing.sheet import PlanesView
from construct.methods.crank_and_rod import crank_radius, engine_data, given_revolving_mass, rod_ratio
from construct.methods.formulas.shaking import Cylinder, Engine, shaking_values
from construct.notation import literal
from construct.problem.fields import Data
from construct.problem.method import CrossCheck


def _engine(data: Data) -> Engine:
    if data.cylinder:
        names, rows = (
            names_of(data.cylinder, "cylinder"),
            [(entry.bank, entry.angle, entry.plane) for entry in data.cylinder],
        )
    else:
        axes, throws = LAYOUTS[data.layout]
        rows = [
            (axis, pin, float(plane))
            for pins, plane in zip(throws, planes_from_pitch(data.pitch, len(throws)), strict=True)
            for axis, pin in zip(axes, pins, strict=True)
            if pin is not None
        ]
        names = [str(number + 1) for number in range(len(rows))]
    middle = (min(row[2] for row in rows) + max(row[2] for row in rows)) / 2
    cylinders = [
        Cylinder(name, axis, pin, round(plane - middle, 15))
        for name, (axis, pin, plane) in zip(names, rows, strict=True)
    ]
    crank = crank_radius(data)
    return Engine(cylinders, data.reciprocating_mass * crank, data.revolving_mass * crank, rod_ratio(data), data.speed)


def draw(data: Data) -> list[Board]:
    board, engine = Board(), _engine(data)
    cranks = Cranks(board, data, engine)
    if data.revolving_mass:
        cranks.revolving = cranks.crank * given_revolving_mass(board, data)
    draw_arrangement(cranks, with_rods=False, weight=2)
    planes = PlanesView(board)
    planes.show([Mass(c.name, literal(c.name), "", plane=as_term(c.arm)) for c in engine.cylinders])
    planes.finish((as_term(0), "R.P."))
    board.say(
        "halves",
        "Put half of each reciprocating mass on its direct crank, "
        "and half on that crank's mirror image in its cylinder's axis.",
    )
    for kind in ("force", "couple"):
        cranks.polar_curve(cranks.resolve(kind, partial(read_resultant, weight=1.7)), kind, drawn=False)
    board.subtitle(engine_data(data, *[data.layout.replace("-", " ", 1)] if data.layout else ()))
    return [board]


def cross_check(data: Data, _measured: Mapping[str, float]) -> CrossCheck:
    return CrossCheck(shaking_values(_engine(data), data.angle))
