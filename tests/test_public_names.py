"""A released name, argument or flag is a promise. `data/public_names.txt` lists today's, so none is added unawares."""

import inspect
import re
import subprocess
import sys

import construct
from construct.cli.commands import COMMANDS
from construct.methods.catalogue import METHODS
from tests.support.problems import GALLERY, KLEIN, RELEASES, ROOT


def public_things():
    solution, board = construct.solve(KLEIN), construct.Board()
    marking = construct.check(KLEIN, {"readings": {"OM": "125 mm"}})
    return {
        "construct": construct,
        "Board": board,
        "Board.draw": board.draw,
        "Solution": solution,
        "Value": solution["OM"],
        "Sweep": construct.sweep(GALLERY / "klein.toml"),
        "Marking": marking,
        "Marking.items[]": marking.items["OM"],
    }


def python_names():
    for owner, thing in public_things().items():
        for name in (name for name in dir(thing) if not name.startswith("_")):
            member = getattr(thing, name)
            yield f"{owner}.{name}", list(inspect.signature(member).parameters) if inspect.isroutine(member) else []


def surface(run):
    flags = {
        f"construct {name}": re.findall(r"^  (?:-\w.*, )?(--[\w-]+)", run(name, "--help")[1], re.M)
        for name in (*COMMANDS, *METHODS)
    }
    return dict(python_names()) | flags


def listed_in(path):
    lines = path.read_text(encoding="utf-8").splitlines()
    return {name: words.split() for name, words in (line.split(":") for line in lines)}


def test_the_public_surface_is_the_one_promised(run):
    assert surface(run) == listed_in(ROOT / "tests/data/public_names.txt")


def test_all_that_was_released_is_still_there(run):
    now = surface(run)
    for release in RELEASES:
        for name, words in listed_in(release / "public_names.txt").items():
            assert set(words) <= set(now[name]), name


def test_every_public_class_function_and_property_has_a_docstring():
    for owner, thing in public_things().items():
        holder = thing if thing is construct else type(thing)
        assert inspect.getdoc(holder), owner
        for name in (name for name in dir(thing) if not name.startswith("_")):
            member = getattr(holder, name, None)
            if callable(member) or isinstance(member, property):
                assert member.__doc__, f"{owner}.{name}"


SCRIPT = """\
import construct
board = construct.Board()
O = board.point("O", role="pin")
speed: float = construct.klein(crank="1 m", rod=(4, "m"), speed="1 rpm", angle=30)["piston_velocity"].value
construct.klein(crnak="1 m", rod="4 m", speed="1 rpm", angle=30)  # refused
construct.klien  # refused
construct.klein(crank=200, rod="4 m", speed="1 rpm", angle=30)  # refused
construct.rotor()  # refused
board.point("A", role="pinn")  # refused
board.point("A", rol="pin")  # refused
board.draw.path(O, 1j, role="pin")  # refused
"""


def test_mypy_rejects_slips_in_a_users_script(tmp_path):
    (tmp_path / "script.py").write_text(SCRIPT)
    command = [sys.executable, "-m", "mypy", "--follow-imports=silent", str(tmp_path / "script.py")]
    output = subprocess.run(command, cwd=ROOT, capture_output=True, text=True).stdout
    refused = {number for number, line in enumerate(SCRIPT.splitlines(), 1) if line.endswith("# refused")}
    assert {int(number) for number in re.findall(r"script.py:(\d+): error", output)} == refused, output
