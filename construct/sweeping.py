"""Running a problem's recorded steps on an array of crank angles."""

import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from construct.board.board import Board, finished
from construct.board.construction import Construction
from construct.board.replay import absent, needed_for, replay
from construct.errors import ConstructError, listed, quoted, suggestion
from construct.methods.catalogue import METHODS
from construct.notation import capitalised
from construct.problem.fields import Data, folded, naming
from construct.solved import Solved
from construct.solving import Source, read_problem, solved
from construct.units.quantities import read_quantity

MOST_POSITIONS = 2_000_000
_BATCH = 8192  # positions at a time, which keeps memory flat and the arrays in cache
_MOST_DRAWN, _MOST_CURVES = 1441, 8


class Sweep(Mapping[str, np.ndarray]):
    """Each result as an array in SI, with one entry for each of `angle`. Made by `construct.sweep`.

    A result that has no finite value at some angle, such as the distance to a centre at infinity, is inf there.
    """

    def __init__(self, problem: Solved, angle: np.ndarray, arrays: dict[str, np.ndarray], is_chosen: bool) -> None:
        self.angle = angle
        self._problem, self._arrays, self._is_chosen = problem, arrays, is_chosen

    def __getitem__(self, name: str) -> np.ndarray:
        if name not in self._arrays:
            raise KeyError(f"There is no result {quoted(name)}; {suggestion(str(name), self._arrays)}")
        return self._arrays[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._arrays)

    def __len__(self) -> int:
        return len(self._arrays)

    def __repr__(self) -> str:
        return f"<Sweep of {len(self.angle)} positions: {', '.join(self)}>"

    def save(self, path: str | os.PathLike[str], **options: Any) -> None:
        """Write the table (.csv), or the curves in any figure format and with the figure's options."""
        from construct.export.files import write_all
        from construct.report.outputs import save

        if Path(path).suffix.lower() == ".csv":
            write_all({Path(path): as_csv(self).encode()})
        else:
            save("figure", curves(self), path, options)


def sweep(problem: Source, angle: Any = None, *, results: Iterable[str] | None = None) -> Sweep:
    """Solve at each crank angle, in degrees; by default at every degree of a revolution.

    `results` names those that are wanted, which spares the steps that the others need.
    """
    angles = _angles(angle)
    found = _solved_at(problem, float(angles[0]))
    construction = found.constructions[0]
    with naming(found.source):
        known = [result.name for result in construction.possible_results]
        names = known if results is None else [results] if isinstance(results, str) else list(results)
        for name in (name for name in names if name not in known):
            raise ConstructError(f"there is no result {quoted(name)}; {suggestion(str(name), known)}")
        construction.check_sweep(angles)
        return Sweep(found, angles, _run(construction, names, angles), results is not None)


def _angles(given: Any) -> np.ndarray:
    if given is None:
        return np.linspace(0, 360, 361)
    if hasattr(given, "__len__") and not isinstance(given, str) and getattr(given, "ndim", 1) != 0:
        check_count(len(given))
    try:
        angles = np.atleast_1d(np.array(given, dtype=float))
    except (TypeError, ValueError):
        with naming("angle"):
            angles = np.array(
                [
                    read_quantity(one, "deg")
                    for one in (given if isinstance(given, Sequence) and not isinstance(given, str) else [given])
                ]
            )
    if angles.ndim != 1 or not (np.abs(angles) < 1e9).all():
        raise ConstructError("angle: these are not all ordinary numbers in one row; give a list of angles in degrees.")
    return angles


def check_count(count: float) -> None:
    if not 1 <= count <= MOST_POSITIONS:
        raise ConstructError(
            f"A sweep of {count:,.0f} positions cannot be run; ask for between 1 and {MOST_POSITIONS:,}."
        )


def _solved_at(source: Source, angle: float) -> Solved:
    if isinstance(source, Board):
        if "angle" not in finished(source).named:
            raise ConstructError("This board has no datum called 'angle' to turn; make one with board.given.")
        return solved(source)
    problem = read_problem(source)
    if not problem.method.has_crank_angle:
        able = listed((name for name, method in METHODS.items() if method.has_crank_angle), "or")
        with naming(problem.source):
            raise ConstructError(f"the method '{problem.method.name}' has no crank angle to sweep; use {able}.")
    given = {folded(str(key)) for key, value in problem.keys.items() if value is not None}
    if "angle" not in given:  # otherwise its own position is kept, for that may be what names its assembly
        keys = {key: value for key, value in problem.keys.items() if folded(str(key)) not in ("travel", "angle")}
        problem = replace(problem, keys=keys | {"angle": angle})
    return problem.solved(Data(problem.data(), is_swept=True))


def _run(construction: Construction, names: Sequence[str], angles: np.ndarray) -> dict[str, np.ndarray]:
    steps = needed_for(construction.steps, names)
    optional: set[str] = set()
    for step in steps:
        if step.may_vanish or (not step.limit and not optional.isdisjoint(step.arguments)):
            optional.add(step.name)
    arrays = {name: np.empty(len(angles)) for name in names}
    for start in range(0, len(angles), _BATCH):
        batch = angles[start : start + _BATCH]
        values = replay(steps, construction.values, {"angle": batch})
        failed = (
            next((step for step in steps if step.name not in optional and np.any(absent(values[step.name]))), None)
            if any(not np.isfinite(np.sum(values[name])) for name in names)
            else None
        )
        if failed is not None:
            where = float(batch[np.argmax(absent(values[failed.name]))])
            raise ConstructError(
                f"Step {quoted(failed.name)} cannot be carried out at {where:.6g}°; sweep other angles."
            )
        for name in names:
            arrays[name][start : start + _BATCH] = values[name]
    for name in optional.intersection(names):
        arrays[name][np.isnan(arrays[name])] = np.inf
    return arrays


def as_csv(cycle: Sweep) -> str:
    from construct.export.csv import numbers_as_csv

    steps = cycle._problem.constructions[0].named
    header = ["angle (deg)", *(f"{name} ({steps[name].unit})" if steps[name].unit else name for name in cycle)]
    return numbers_as_csv(header, [cycle.angle, *cycle.values()])


def curves(cycle: Sweep) -> Solved:
    """The results against the crank angle, as a construction that the figure pipeline can draw."""
    source, board = cycle._problem.constructions[0], Board()
    order = np.argsort(cycle.angle)[np.unique(np.linspace(0, len(cycle.angle) - 1, _MOST_DRAWN).round().astype(int))]
    angles = cycle.angle[order]
    if angles[0] == angles[-1]:
        raise ConstructError("One position makes no curve; sweep a range of angles.")
    results = [result for result in source.possible_results if result.name in cycle]
    if not cycle._is_chosen:
        varying = [
            r
            for r in results
            if r.name != "crank_angle"
            and np.isfinite(cycle[r.name]).all()
            and np.ptp(cycle[r.name]) > 1e-9 * np.abs(cycle[r.name]).max()
        ]
        main = [result for result in varying if result.tabled]
        results = (main if len(main) > 1 else varying)[-_MOST_CURVES:]
    for result in results:
        step, values = source.named[result.name], cycle[result.name][order]
        title = capitalised(result.title.strip())
        board.chart(
            result.name,
            title,
            ("Crank angle", "deg"),
            (step.label if "$" in step.label else title, step.unit),
            weight=3.5,
            family="curves",
        )
        jumps = np.abs(np.diff(np.nan_to_num(values, posinf=0))) > (180 if step.unit == "deg" else np.inf)
        for run in np.split(np.arange(len(angles)), np.nonzero(jumps | ~np.isfinite(values[1:] + values[:-1]))[0] + 1):
            if len(run) > 1:
                board.draw.path(*(angles[run] + 1j * values[run]))
    facts = ",  ".join(fact for fact in source.subtitle.split(",  ") if not fact.startswith("$θ$"))
    drawn = replace(finished(board), title=source.title, subtitle=facts)
    kept = {
        key: value for key, value in cycle._problem.figure_keys.items() if key in ("theme", "units", "paper", "width")
    }
    return replace(cycle._problem, constructions=[drawn], figure_keys=kept)
