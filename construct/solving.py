"""From a problem, as a file, a dict or a board, to its constructions."""

import os
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import partial
from importlib import import_module
from pathlib import Path
from typing import Any

from construct.board.board import Board, finished
from construct.board.construction import Construction
from construct.errors import ConstructError, listed, quoted
from construct.figure.keys import FIGURE
from construct.methods.catalogue import METHODS, find_method
from construct.notation import literal
from construct.problem.documents import read_document, without_format
from construct.problem.fields import Data, Words, folded, naming
from construct.problem.method import CrossCheck, Method
from construct.problem.misplaced import minding_headings
from construct.problem.tables import beside
from construct.solution import Solution
from construct.solved import Solved

Source = str | os.PathLike[str] | Mapping[str, Any] | Board
TITLE = Words("title", "The heading of the figure", longest=200)


@dataclass(frozen=True)
class Problem:
    method: Method
    keys: Mapping[str, Any]  # the method's own, as written
    title: str | None = None
    figure_keys: Mapping[str, Any] | None = None
    source: str = ""

    def data(self) -> Data:
        with naming(self.source), minding_headings(self.keys, self.method.keys, FIGURE):
            return self.method.keys.read(self.keys, "")

    def varied(self, changes: Mapping[str, Any]) -> Solved:
        """With some keys replaced, along with those that they stand instead of."""
        table, own = self.method.keys, self.data()
        rivals = {
            folded(key)
            for group in table.one_of + table.at_most_one_of
            if not changes.keys().isdisjoint(group)
            for key in group
        }
        kept = {
            key: value for key, value in self.keys.items() if folded(str(key)) not in rivals | set(map(folded, changes))
        }
        varied = replace(self, keys=kept | dict(changes), source="")
        data = varied.data()
        return varied.solved(Data(data, own_angle=own.angle) if own.get("angle") is not None else data)

    def solved(self, data: Data | None = None) -> Solved:
        data = self.data() if data is None else data
        module, title = import_module(self.method.module), literal(self.title or self.method.title)
        with naming(self.source), minding_headings(self.keys, self.method.keys, FIGURE):
            constructions = [replace(finished(board), title=title) for board in module.draw(data)]
        cross_check = partial(module.cross_check, data)

        def turned(angle: float) -> Construction:
            return self.solved(Data(data, angle=angle, travel=None, own_angle=data.angle)).constructions[0]

        return Solved(
            self.method.name,
            constructions,
            cross_check,
            self.figure_keys or {},
            self.source,
            turned if self.method.has_crank_angle else None,
        )


def read_problem(source: Source) -> Problem:
    if not isinstance(source, Mapping | str | os.PathLike):
        raise ConstructError(f"{quoted(source)} is not a problem; give a file name or a dict of its keys.")
    name = "" if isinstance(source, Mapping) else os.fspath(source)
    with naming(name):
        keys = without_format(dict(source)) if isinstance(source, Mapping) else read_document(Path(source))
        method, title, figure = (_take(keys, key) for key in ("method", "title", "figure"))
        if method is None:
            raise ConstructError(
                f"'method' is missing; add a line such as method = \"klein\", naming {listed(METHODS, 'or')}."
            )
        with naming("method"):
            found = find_method(method)
        FIGURE.read({} if figure is None else figure, "figure")
        keys = beside(Path(name).parent, keys, found.keys)
        figure = {folded(key): value for key, value in (figure or {}).items()}
        return Problem(found, keys, TITLE.read(title, "title") if title not in (None, "") else None, figure, name)


def solved(source: Source) -> Solved:
    if isinstance(source, Board):
        return Solved("board", [finished(source)], lambda _measured: CrossCheck({}), {})
    return read_problem(source).solved()


def solve(problem: Source) -> Solution:
    """Solve a problem file (TOML or JSON), a dict with the same keys, or a Board of your own."""
    return Solution(solved(problem))


def _take(keys: dict[str, Any], name: str) -> Any:
    matches = [key for key in keys if folded(str(key)) == name]
    if len(matches) > 1:
        raise ConstructError(f"'{name}' is given twice; keep one.")
    return keys.pop(matches[0]) if matches else None
