"""The masses on a shaft, as terms on the board, and the systems of equations that they make."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from string import ascii_lowercase

import numpy as np

from construct.board.board import Board
from construct.board.terms import Term
from construct.errors import ConstructError, quoted
from construct.notation import literal, subscripted
from construct.problem.fields import UNKNOWN, Data, naming
from construct.units.quantities import read_quantity

ATTRIBUTES = {"mass": ("kg", "m"), "radius": ("m", "r"), "angle": ("deg", "θ"), "plane": ("m", "z")}
_CORNERS = ascii_lowercase.replace("o", "")


@dataclass
class Mass:
    """One mass. An attribute is None until it is found."""

    name: str  # as in its results, `A.mass`
    label: str
    corner: str  # the letter at the end of its side in a polygon
    mass: Term | None = None
    radius: Term | None = None
    angle: Term | None = None
    plane: Term | None = None
    product: Term | None = None  # m·r
    wanted: tuple[str, ...] = ()  # the attributes to report once they are found
    index: str = ""  # the subscript of its symbols, if not its name
    title: str = ""  # what results call it, if not by its label

    def symbol(self, attribute: str) -> str:
        return subscripted(ATTRIBUTES[attribute][1], self.index or self.name)

    def report(self, board: Board, attribute: str, term: Term) -> None:
        if attribute in self.wanted:
            title = f"{attribute.capitalize()} {'in' if self.title else 'of'} {self.title or self.label}"
            term = board.result(
                f"{self.name}.{attribute}", term, ATTRIBUTES[attribute][0], title, label=self.symbol(attribute)
            )
        setattr(self, attribute, term)


def names_of(entries: Sequence[Data], key: str) -> list[str]:
    by_letter = key == "mass" and len(entries) <= 26
    names = [entry.name or (ascii_lowercase[i].upper() if by_letter else str(i + 1)) for i, entry in enumerate(entries)]
    for name in names:
        if names.count(name) > 1:
            raise ConstructError(f"{key}: the name {quoted(name)} is used twice; give each its own.")
    return names


def corners_for(names: Sequence[str]) -> list[str]:
    """Each mass's own letter if they all have one, and otherwise letters in order."""
    own = [name.lower() for name in names]
    if len(set(own)) == len(own) and all(len(letter) == 1 and letter in _CORNERS for letter in own):
        return own
    return [_CORNERS[index % len(_CORNERS)] + str(index // len(_CORNERS) or "") for index in range(len(names))]


def as_table(entries: Sequence[Data], **common: float) -> np.ndarray:
    """A row of attributes for each mass, with NaN for the unknown."""
    rows = [[common.get(key, entry.get(key)) for key in ATTRIBUTES] for entry in entries]
    return np.array([[math.nan if value == UNKNOWN else value or 0.0 for value in row] for row in rows], dtype=float)


def given_masses(board: Board, names: Sequence[str], table: np.ndarray, **shared: Term) -> list[Mass]:
    masses = []
    for name, corner, row in zip(names, corners_for(names), table, strict=True):
        mass = Mass(name, literal(name), corner)
        for (attribute, (unit, _)), value in zip(ATTRIBUTES.items(), row, strict=True):
            if attribute in shared:
                setattr(mass, attribute, shared[attribute])
            elif math.isnan(value):
                mass.wanted += (attribute,)
            else:
                title = f"{attribute.capitalize()} of {mass.label}"
                given = board.given(
                    f"{name}.{attribute}", float(value), unit, label=mass.symbol(attribute), title=title
                )
                setattr(mass, attribute, given)
        masses.append(mass)
    return masses


def reference_plane(text: str | None, names: Sequence[str], table: np.ndarray) -> float | None:
    """The position that the key `reference` gives, by a mass's name or as a length."""
    if text is None:
        return None
    with naming("reference"):
        if text not in names:
            try:
                return read_quantity(text, "m")
            except ConstructError:
                raise ConstructError(
                    f"{quoted(text)} is neither a name in the list nor a length; give one of those."
                ) from None
        if math.isnan(plane := float(table[list(names).index(text), 3])):
            raise ConstructError(f"the plane of {quoted(text)} is unknown; choose one that is given.")
        return plane
