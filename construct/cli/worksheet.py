"""`construct worksheet`."""

import argparse
from functools import partial
from typing import Any

from construct.api.worksheets import written_through
from construct.cli.batch import worked_through
from construct.cli.console import report_written
from construct.cli.flags import figure_keys
from construct.errors import ConstructError


def run(arguments: argparse.Namespace) -> int:
    """Write the sheets, and any table of answers."""
    if len(arguments.output) != 1:
        raise ConstructError("A worksheet goes to one file; give -o once, as in -o sheet.pdf.")
    choices: dict[str, Any] = {name: getattr(arguments, name) for name in ("key", "variants", "seed", "answers")}
    through = partial(worked_through, unit="sheets")
    written = written_through(through, arguments.problem, arguments.output[0], figure_keys(arguments), **choices)
    report_written(*written)
    return 0
