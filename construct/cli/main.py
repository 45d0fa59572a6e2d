"""The entry point: run a command, and turn a refusal into one sentence and exit status 2."""

import argparse
import os
import sys
from collections.abc import Sequence
from importlib import import_module

from construct.cli import console
from construct.cli.arguments import parse
from construct.errors import ConstructError
from construct.methods.catalogue import METHODS, find_method
from construct.problem.template import template


def main(words: Sequence[str] | None = None) -> int:
    console.prepare()
    try:
        status = _run(parse(sys.argv[1:] if words is None else words))
        sys.stdout.flush()
    except ConstructError as error:
        console.tell(f"construct: {error}")
        return 2
    except SystemExit:  # argparse has printed the help
        return 0
    except BrokenPipeError:  # the reader, such as `head`, has all that it wants
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except KeyboardInterrupt:
        return 130
    return status


def _run(arguments: argparse.Namespace) -> int:
    if arguments.command == "print":
        print(arguments.text)
    elif arguments.command == "methods":
        print(console.columns([(method.name, method.summary) for method in METHODS.values()], "ll"))
    elif arguments.command == "new":
        print(template(find_method(arguments.method)), end="")
    else:
        command = "solve" if arguments.command in (*METHODS, "steps", "report") else arguments.command
        return int(import_module(f"construct.cli.{command}").run(arguments))
    return 0
