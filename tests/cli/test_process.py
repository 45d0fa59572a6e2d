"""The command as a process of its own."""

import os
import subprocess
import sys

import pytest

from tests.support.problems import GALLERY

COMMAND = [sys.executable, "-m", "construct"]
KLEIN = GALLERY / "klein.toml"
HEAVY = {
    "numpy",
    "shapely",
    "cairosvg",
    "PIL",
    "pydyf",
    "resvg_py",
    "loky",
    "pptx",
    "docx",
    "cv2",
    "openpyxl",
    "ezdxf",
    "tqdm",
}


def packages_imported_by(*words):
    done = subprocess.run([sys.executable, "-X", "importtime", *COMMAND[1:], *words], capture_output=True, check=True)
    return {line.rsplit("|")[-1].strip() for line in done.stderr.decode(errors="replace").splitlines()}


@pytest.mark.parametrize("words", ["--help", "klein --help", "check --help", "methods", "new rotor"])
def test_help_imports_nothing_heavy(words):
    assert packages_imported_by(*words.split()) & HEAVY == set()


def test_an_svg_imports_only_what_draws_it(tmp_path):
    assert packages_imported_by("solve", KLEIN, "-o", tmp_path / "k.svg") & HEAVY == {"numpy"}


@pytest.mark.parametrize("encoding", ["cp1252", "cp437", "ascii"])
def test_a_console_without_greek_letters(encoding):
    output = subprocess.check_output([*COMMAND, "solve", KLEIN], env=os.environ | {"PYTHONIOENCODING": encoding})
    assert "omega = 120 rad/s" in output.decode(encoding)


@pytest.mark.parametrize("buffering", ["", "1"])
@pytest.mark.parametrize(
    ("words", "status"),
    [
        (["--help"], 0),
        (["klein", "--help"], 0),
        (["sweep", KLEIN], 0),
        (["solve", KLEIN, "--json"], 0),
        (["check", KLEIN, "OM=100mm"], 1),
        (["solve", "absent.toml"], 2),
    ],
)
def test_a_closed_pipe_leaves_the_exit_status_as_it_was(words, status, buffering):
    reading, writing = os.pipe()
    os.close(reading)
    environment = os.environ | {"PYTHONUNBUFFERED": buffering}
    assert subprocess.call([*COMMAND, *words], stdout=writing, stderr=writing, env=environment) == status
    os.close(writing)


def test_a_closed_pipe_does_not_stop_the_files_being_written(tmp_path):
    reading, writing = os.pipe()
    os.close(reading)
    subprocess.check_call(
        [*COMMAND, "solve", KLEIN, GALLERY / "rotor.toml", "-o", tmp_path, "--format", "csv"],
        stdout=writing,
        stderr=writing,
    )
    os.close(writing)
    assert sorted(path.name for path in tmp_path.iterdir()) == ["klein.csv", "rotor.csv"]


@pytest.mark.parametrize(
    ("module", "package", "words"),
    [
        ("ezdxf", "ezdxf", ["solve", KLEIN, "-o", "k.dxf"]),
        ("openpyxl", "openpyxl", ["check", KLEIN, "OM=125mm", "-o", "marks.xlsx"]),
        ("cv2", "opencv-python-headless", ["worksheet", KLEIN, "-o", "sheet.pdf"]),
    ],
)
def test_a_missing_extra_gives_the_command_that_installs_it(module, package, words, tmp_path):
    code = f"import runpy, sys; sys.modules[{module!r}] = None; runpy.run_module('construct')"
    done = subprocess.run([sys.executable, "-c", code, *words], cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 2
    assert done.stderr.strip().endswith(f" -m pip install --prefer-binary {package}")
    assert list(tmp_path.iterdir()) == []
