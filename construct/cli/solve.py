"""`construct solve`, and each method as a command."""

import argparse
import json
from pathlib import Path

from construct.cli.console import columns, tell
from construct.cli.flags import figure_keys, keys_from
from construct.errors import ConstructError
from construct.export.files import write_all
from construct.export.formats import FIGURE_FORMATS, figure_bytes, format_of
from construct.methods.catalogue import METHODS
from construct.notation import plain
from construct.solution import Solution, Solved
from construct.solving import Source, solved
from construct.units.display import shown_number, shown_unit


def run(arguments: argparse.Namespace) -> int:
    sources: list[Source] = getattr(arguments, "problems", [])
    if arguments.command in METHODS:
        keys = keys_from(arguments, METHODS[arguments.command].keys)
        sources = [{"method": arguments.command, "title": arguments.title, **keys}]
    outputs = {Path(name): format_of(Path(name), FIGURE_FORMATS) for name in arguments.output}
    if outputs and len(sources) > 1:
        raise ConstructError("-o names the figure of one problem; solve the problems one at a time.")
    given = figure_keys(arguments)
    problems = [solved(source) for source in sources]
    systems = [problem.options(given).units for problem in problems]
    if outputs:
        figure = problems[0].figure(given)
        write_all({path: figure_bytes(figure, extension) for path, extension in outputs.items()})
        for warning in figure.warnings:
            tell(f"Warning: {warning}")
    if arguments.json:
        documents = [Solution(problem).to_dict() for problem in problems]
        print(json.dumps(documents if len(documents) > 1 else documents[0], indent=1))
    else:
        print("\n\n".join(map(as_text, problems, systems)))
    for warning in (warning for problem in problems for warning in Solution(problem).warnings):
        tell(f"Warning: {warning}")
    for path in outputs:
        tell(f"Wrote {path}")
    return 0


def as_text(problem: Solved, system: str) -> str:
    first, count = problem.constructions[0], len(problem.constructions)
    parts = ["\n".join(plain(line, system) for line in (first.title, first.subtitle) if line)]
    for index, construction in enumerate(problem.constructions):
        values = problem.values(index)
        rows = [["result", "measured", "exact", "classroom", "unit", "sense"]]
        for result in construction.results:
            value = values[result.name]
            unit, factor = shown_unit(value.value, value.unit, system)
            numbers = [
                "" if n is None else shown_number(n / factor, 5)
                for n in (value.value, value.analytic, value.approximate)
            ]
            rows.append([result.name, *numbers, unit, plain(construction.sense(result))])
        parts.append((f"Solution {index + 1} of {count}\n" if count > 1 else "") + columns(rows, "lrrrll"))
        for table in (table for table in construction.tables if table.records):
            parts.append(
                columns([[plain(cell, system) for cell in row] for row in (table.header, *table.rows)], table.align)
            )
    return "\n\n".join(parts)
