"""`construct worksheet`."""

import argparse

from construct.cli.console import tell
from construct.cli.flags import figure_keys
from construct.errors import ConstructError
from construct.worksheets import write_worksheets


def run(arguments: argparse.Namespace) -> int:
    if len(arguments.output) != 1:
        raise ConstructError("A worksheet goes to one file; give -o once, as in -o sheet.pdf.")
    choices = {name: getattr(arguments, name) for name in ("key", "variants", "seed", "answers")}
    written = write_worksheets(arguments.problem, arguments.output[0], **choices, **figure_keys(arguments))
    tell(
        f"Wrote {', '.join(map(str, written))}"
        if len(written) < 4
        else f"Wrote {len(written)} files, {written[0]} to {written[-1]}"
    )
    return 0
