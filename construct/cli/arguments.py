"""The commands and their arguments. Nothing here imports a heavy package, so that help is instant."""

import argparse
import re
from collections.abc import Sequence
from typing import NoReturn

from construct import __version__
from construct.cli.flags import add_flags
from construct.errors import ConstructError, quoted, suggestion
from construct.figure.keys import FIGURE
from construct.methods.catalogue import METHODS, find_method

COMMANDS = {
    "solve": "Solve problem files, and draw their figures.",
    "sweep": "Solve a problem over a revolution, as a table and as curves.",
    "steps": "Draw one step a page, as slides or as a web page.",
    "report": "Write the worked solution.",
    "worksheet": "Print a sheet to draw on, whose photograph can be checked.",
    "check": "Mark readings or drawings: find the first wrong step, and credit what follows.",
    "methods": "List the methods.",
    "new": "Print a commented problem file that solves as it is.",
}

_FORMATS = {
    "solve": ".svg, .pdf, .png, .tex or .dxf for the figure, .csv for the results",
    "steps": ".pdf, .html, or numbered .svg or .png",
    "report": ".pdf, .html, .md or .tex",
}


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise ConstructError(f"{message}; see '{self.prog} --help'.")


def overview() -> str:
    def rows(entries: dict[str, str]) -> list[str]:
        return [f"  {name:<19}{summary}" for name, summary in entries.items()]

    return "\n".join(
        [
            "usage: construct COMMAND ...",
            "",
            "A drawing board for the Theory of Machines. To begin:",
            "  construct klein --crank 200mm --rod 700mm --speed 120rad/s --angle 30 -o klein.pdf",
            "",
            "commands:",
            *rows(COMMANDS),
            "",
            "methods, each a command that takes its keys as flags:",
            *rows({method.name: method.summary for method in METHODS.values()}),
            "",
            "'construct COMMAND --help' explains one; 'construct --version' gives the version.",
        ]
    )


def parse(words: Sequence[str]) -> argparse.Namespace:
    if not words or words[0] in ("-h", "--help", "help", "--version"):
        text = f"construct {__version__}" if list(words[:1]) == ["--version"] else overview()
        return argparse.Namespace(command="print", text=text)
    command = words[0].lower()
    if command not in COMMANDS:
        try:
            command = find_method(command).name
        except ConstructError:
            is_file = command.endswith((".toml", ".json"))
            cure = f"write 'construct solve {words[0]}'." if is_file else suggestion(command, [*COMMANDS, *METHODS])
            raise ConstructError(f"{quoted(words[0])} is not a command; {cure}") from None
    parser = _parser(command)
    arguments, extra = parser.parse_known_intermixed_args(_tidied(words[1:]))
    if extra:
        flags = re.findall(r"--[a-z-]+", parser.format_usage() + parser.format_help())
        cure = (
            suggestion(extra[0].split("=")[0], flags)
            if extra[0].startswith("-")
            else "put quotation marks round a value that has spaces."
        )
        raise ConstructError(f"{quoted(extra[0])} is not understood by '{parser.prog}'; {cure}")
    arguments.command = command
    return arguments


def _tidied(words: Sequence[str]) -> list[str]:
    """Accept a key's underscores in its flag, and keep argparse from taking '-30deg' for a flag."""
    tidied: list[str] = []
    for word in words:
        if re.match(r"-[\d.]", word) and tidied and re.fullmatch(r"--[\w-]+", tidied[-1]):
            tidied[-1] += f"={word}"
        else:
            tidied.append(re.sub(r"^--[\w-]+", lambda flag: flag[0].replace("_", "-"), word))
    return tidied


def _add_output(parser: _Parser, meaning: str) -> None:
    parser.add_argument("-o", "--output", action="append", default=[], metavar="FILE", help=meaning)


def _parser(command: str) -> _Parser:
    description = COMMANDS.get(command) or METHODS[command].summary
    parser = _Parser(prog=f"construct {command}", description=description, allow_abbrev=False)
    if command == "new":
        parser.add_argument("method", metavar="METHOD", help="A name from 'construct methods'")
    elif command == "sweep":
        parser.usage = "construct sweep PROBLEM [-o FILE] [options]"
        parser.add_argument("problem", metavar="PROBLEM", help="A problem file, TOML or JSON")
        _add_output(parser, "A file to write: .csv, or curves in any figure format; without one, CSV is printed")
        parser.add_argument(
            "--from", dest="start", default="0", metavar="ANGLE", help="The first crank angle (default 0)"
        )
        parser.add_argument("--to", dest="end", default="360", metavar="ANGLE", help="The last (default 360)")
        parser.add_argument("--step", default="1", metavar="ANGLE", help="The angle between positions (default 1)")
        parser.add_argument(
            "--result",
            action="append",
            metavar="NAME",
            help="A result to include; by default all are listed and the main ones drawn",
        )
        add_flags(parser, FIGURE, "figure")
    elif command == "worksheet":
        parser.usage = "construct worksheet PROBLEM -o FILE [options]"
        parser.add_argument("problem", metavar="PROBLEM", help="A problem file, TOML or JSON")
        _add_output(parser, "The file to write: .pdf, .svg or .png")
        parser.add_argument("--key", action="store_true", help="Draw the construction on it")
        parser.add_argument("--variants", metavar="N", help="Make this many sheets, each with its own numbers")
        parser.add_argument(
            "--seed", default="1", metavar="S", help="The same seed gives the same variants (default 1)"
        )
        parser.add_argument(
            "--answers", metavar="FILE", help="The table of answers (.csv); by default beside the sheets"
        )
        add_flags(parser, FIGURE, "figure", only=("scale", "paper", "panel", "units", "solution"))
    elif command == "check":
        parser.usage = "construct check PROBLEM ATTEMPT... [-o FILE] [options]"
        parser.add_argument("problem", metavar="PROBLEM", help="A problem file, TOML or JSON")
        parser.add_argument(
            "attempts",
            nargs="*",
            metavar="ATTEMPT",
            help="A file of readings or points, a drawing, a photograph or scan, a class's table or folder, "
            "or a reading such as OM=127mm",
        )
        parser.add_argument(
            "--reading", action="append", default=[], metavar="NAME=VALUE", help="A reading, at full size"
        )
        parser.add_argument("--pencil", metavar="LENGTH", help="The error allowed at each step (default 0.5mm)")
        parser.add_argument("--protractor", metavar="ANGLE", help="The error allowed in each angle (default 0.5deg)")
        _add_output(
            parser, "The marked figures (.pdf, .svg, .png, or a folder ending in /), or the marks (.csv, .xlsx)"
        )
        parser.add_argument("--overlay", metavar="FILE", help="Write a true-scale overlay, to print on film")
        parser.add_argument("--json", action="store_true", help="Print the verdicts as JSON")
        add_flags(parser, FIGURE, "figure", only=("scale", "paper", "theme", "units", "solution"))
    elif command != "methods":
        if command in METHODS:
            parser.usage = f"construct {command} --KEY VALUE ... [-o FILE] [--json]"
            parser.add_argument("--title", help="The heading of the figure")
            add_flags(parser, METHODS[command].keys, "keys")
        else:
            parser.usage = f"construct {command} PROBLEM... [-o FILE] [options]"
            parser.add_argument(
                "problems", nargs="+", metavar="PROBLEM", help="A problem file (TOML or JSON), or a folder of them"
            )
        _add_output(parser, f"A file to write ({_FORMATS.get(command, _FORMATS['solve'])}), or a folder ending in /")
        parser.add_argument(
            "--format", action="append", metavar="EXT", help="The format of the files in a folder (default pdf)"
        )
        if command not in ("steps", "report"):
            parser.add_argument("--json", action="store_true", help="Print the results as JSON")
        add_flags(parser, FIGURE, "figure")
    return parser
