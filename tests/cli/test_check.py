import csv
import json
from pathlib import Path

import openpyxl
import pypdfium2
import pytest

from tests.marking.test_verdicts import as_attempt, klein_points
from tests.support.problems import GALLERY
from tests.support.sheets import SVG, Sheet

PROBLEM = GALLERY / "klein.toml"
CLASS = """Tutorial 3;;;
Name;Crank angle;OM (mm);piston velocity [m/s]
=1+1;30;126;15,1
Bo/b;90;200;24
Cy;30;25;3
Di;30;lost;15
Ed;30;25,2;3,02
"""


def test_readings_on_the_command_line(run):
    assert run("check", PROBLEM, "OM=127mm", "--reading", "D.velocity=16.8 m/s")[0] == 0
    status, output, _ = run("check", PROBLEM, "NO=171mm", "--json")
    document = json.loads(output)
    assert (status, document["format"], document["passed"], document["first_error"]) == (1, 1, False, "NO")
    assert document["items"]["NO"] == {
        "verdict": "wrong",
        "given": 0.171,
        "expected": pytest.approx(0.2029747),
        "tolerance": pytest.approx(0.012, abs=0.004),
        "unit": "m",
    }
    assert run("check", PROBLEM)[0] == 2


def test_the_marked_figure_rings_the_first_error_and_the_overlay_is_true_to_scale(run):
    Path("a.json").write_text(json.dumps(as_attempt(klein_points({"N": 6}))))
    assert run("check", PROBLEM, "a.json", "-o", "m.svg", "--overlay", "film.svg", "--scale", "1:5")[0] == 1
    marked, film = (Sheet(Path(name).read_bytes()) for name in ("m.svg", "film.svg"))
    (ring,) = (circle for circle in marked.panels["space"].iter(f"{SVG}circle") if circle.get("r") == "3.6")
    assert float(ring.get("cx")) == pytest.approx(marked.points()["N"].real + 6, abs=0.1)
    assert abs(film.points()["M"] - film.points()["O"]) == pytest.approx(25, abs=0.002)
    assert marked.faults() == film.faults() == []


def test_a_class_with_their_own_data(run):
    Path("class.csv").write_text(CLASS)
    status, output, messages = run(
        "check", PROBLEM, "class.csv", "-o", "marks.csv", "-o", "marks.xlsx", "-o", "all.pdf", "-o", "each/"
    )
    rows = list(csv.reader(Path("marks.csv").read_text(encoding="utf-8-sig").splitlines()))[1:]
    assert [row[:2] for row in rows] == [
        ["'=1+1", "passed"],
        ["Bo/b", "passed"],
        ["Cy", "failed"],
        ["Di", "review"],
        ["Ed", "failed"],
    ]
    assert (status, "2 of 5 passed" in output, "class.csv, Di: readings.OM" in messages) == (2, True, True)
    book = openpyxl.load_workbook("marks.xlsx")
    assert (book["Marks"]["A2"].value, book["Marks"]["A2"].data_type) == ("=1+1", "s")
    assert [cell.value for cell in book["Commonest errors"][2]][:2] == [2, "OM"]
    assert len(pypdfium2.PdfDocument("all.pdf")) == 5
    assert Path("each/Bo_b marked.pdf").exists()


def test_a_workbook_with_a_row_of_units(run):
    book = openpyxl.Workbook()
    for row in (["Student", "speed", "piston_velocity"], [None, "rad/s", "m/s"], ["Al", 60, 7.5]):
        book.active.append(row)
    book.save("class.xlsx")
    status, output, _ = run("check", PROBLEM, "class.xlsx", "--json")
    assert (status, [entry["attempt"] for entry in json.loads(output)]) == (0, ["Al"])


def test_a_misspelt_column_is_not_ignored(run):
    Path("class.csv").write_text("name,OM (mm),piston_velocty (m/s)\nAl,125,99\n")
    status, _, message = run("check", PROBLEM, "class.csv")
    assert (status, "did you mean 'piston_velocity'" in message) == (2, True)


def test_a_folder(run):
    Path("in").mkdir()
    Path("in/al.toml").write_text('[readings]\nD.velocity = "17 m/s"')
    Path("in/bo.svg").write_text("<svg")
    status, output, _ = run("check", PROBLEM, "in", "--json")
    assert (status, [(entry["attempt"], entry["passed"]) for entry in json.loads(output)]) == (
        2,
        [("al", True), ("bo", False)],
    )
