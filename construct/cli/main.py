"""The entry point: run a command, and turn a refusal (exit status 2) or a fault (3) into one sentence."""

import argparse
import gc
import os
import sys
from collections.abc import Sequence
from importlib import import_module

from construct.api.declarations import METHODS, find_method, template
from construct.cli import console
from construct.cli.arguments import parse
from construct.errors import ConstructError, fault_in_words


def command() -> int:
    """`main` as a whole process, which is short enough to be set up for a quick start and end."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # no matrix here repays the time that threads take to start
    gc.set_threshold(200_000)  # imports make many objects and no garbage
    status = main()
    gc.freeze()  # spares a last search for garbage
    return status


def main(words: Sequence[str] | None = None) -> int:
    """Run one command line, by default the process's own, and give its exit status."""
    console.prepare()
    try:
        return _run(parse(sys.argv[1:] if words is None else words))
    except ConstructError as error:
        console.tell(f"construct: {error}")
        return 2
    except SystemExit:  # argparse has printed the help, which may still be in the buffer
        console.show("", end="")
        return 0
    except KeyboardInterrupt:
        return 130
    except Exception as fault:  # left to Python it would exit with 1, which means that an attempt failed
        if os.environ.get("CONSTRUCT_DEBUG"):
            import traceback

            traceback.print_exc()
        console.tell(f"construct: {fault_in_words(fault)}")
        return 3


def _run(arguments: argparse.Namespace) -> int:
    if arguments.command == "print":
        console.show(arguments.text)
    elif arguments.command == "methods":
        console.show(console.columns([(method.name, method.summary) for method in METHODS.values()], "ll"))
    elif arguments.command == "new":
        console.show(template(find_method(arguments.method)), end="")
    else:
        command = "solve" if arguments.command in (*METHODS, "steps", "report") else arguments.command
        return int(import_module(f"construct.cli.{command}").run(arguments))
    return 0
