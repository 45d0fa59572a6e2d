"""`construct solve`, `steps` and `report`, and each method as a command."""

import argparse
import json
from pathlib import Path
from typing import Any

from construct.cli.batch import make_folder, names_folder, unique_stems, with_progress
from construct.cli.console import show, table_lines, tell
from construct.cli.flags import figure_keys, keys_from
from construct.errors import ConstructError
from construct.export.formats import format_of
from construct.methods.catalogue import METHODS
from construct.notation import plain
from construct.problem.folders import expanded
from construct.report.comparison import comparison
from construct.report.outputs import PRODUCTS, write
from construct.solution import Solution
from construct.solved import Solved
from construct.solving import Source, solved


def run(arguments: argparse.Namespace) -> int:
    product = arguments.command if arguments.command in PRODUCTS else "figure"
    sources: list[Source] = list(expanded(getattr(arguments, "problems", []), (".toml", ".json")))
    if arguments.command in METHODS:
        sources = [
            {
                "method": arguments.command,
                "title": arguments.title,
                **keys_from(arguments, METHODS[arguments.command].keys),
            }
        ]
    given, jobs = figure_keys(arguments), list(zip(sources, _destinations(arguments, product, sources), strict=True))
    printed: list[Any] = []
    status = 0
    for source, paths in with_progress(jobs, "problems"):
        try:
            printed.append(_one(product, solved(source), paths, given, as_json=getattr(arguments, "json", False)))
        except ConstructError as error:
            if len(jobs) == 1:
                raise
            tell(f"construct: {error}")
            printed.append({"error": str(error)})
            status = 2
    if getattr(arguments, "json", False):
        documents = [{"problem": str(source), **document} for source, document in zip(sources, printed, strict=True)]
        show(json.dumps(documents if len(printed) > 1 else printed[0], indent=1))
    elif product == "figure":
        show("\n\n".join(text for text in printed if isinstance(text, str)))
    return status


def _destinations(arguments: argparse.Namespace, product: str, sources: list[Source]) -> list[list[Path]]:
    """The files to write for each problem."""
    folders = [name for name in arguments.output if names_folder(name)]
    files = [Path(name) for name in arguments.output if name not in folders]
    if files and len(sources) > 1:
        raise ConstructError("With several problems, -o names a folder; write, say, -o figures/ --format pdf.")
    if arguments.format and not folders:
        raise ConstructError(
            "--format goes with a folder; write, say, -o figures/, or put the extension on the file's name."
        )
    if product != "figure" and not arguments.output:
        raise ConstructError(f"There is nowhere to write the {product}; add, say, -o {product}.pdf.")
    kinds = [
        format_of(Path(f"FORMAT.{kind.lstrip('.')}"), PRODUCTS[product][0]) for kind in arguments.format or ["pdf"]
    ]
    made = [make_folder(name) for name in folders]
    stems = unique_stems(source.stem if isinstance(source, Path) else arguments.command for source in sources)
    return [files + [folder / (stem + kind) for folder in made for kind in kinds] for stem in stems]


def _one(product: str, problem: Solved, paths: list[Path], given: dict[str, Any], *, as_json: bool) -> Any:
    system, solution = problem.options(given).units, Solution(problem)
    shown = solution.to_dict() if as_json else _as_text(problem, system) if product == "figure" else ""
    output = write(product, problem, paths, given)
    for warning in (*solution.warnings, *output.warnings):
        tell(f"Warning: {warning}")
    written = list(output.files)
    for name in written if len(written) <= 4 else [f"{len(written)} files, {written[0]} to {written[-1]}"]:
        tell(f"Wrote {name}")
    return shown


def _as_text(problem: Solved, system: str) -> str:
    first, count = problem.constructions[0], len(problem.constructions)
    parts = ["\n".join(plain(line, system) for line in (first.title, first.subtitle) if line)]
    for index, construction in enumerate(problem.constructions):
        parts.append(
            f"Solution {index + 1} of {count}\n" * (count > 1)
            + table_lines(comparison(construction, problem.values(index), system), system)
        )
        parts += (table_lines(table, system) for table in construction.tables if table.records)
    return "\n\n".join(parts)
