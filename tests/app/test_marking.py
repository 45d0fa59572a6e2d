"""The marking screen, in a real browser. The photographs are synthetic."""

import csv

import numpy as np
import pypdfium2
from PIL import Image
from playwright.sync_api import expect

from scripts.serving import serving
from scripts.simulation.photographs import drawn_on, photographed
from tests.support.browsing import centre, click, downloaded, drag
from tests.support.pencil import KLEIN_POINTS, blank_a4, klein_in_pencil, scanned
from tests.support.programs import pdf_text


def on_screen(page, x, y):
    """From the sheet's own units."""
    script = (
        "([x, y]) => { const at = new DOMPoint(x, y).matrixTransform(document.querySelector('#sheet "
        "svg').getScreenCTM()); return [at.x, at.y] }"
    )
    return complex(*page.evaluate(script, [x, y]))


def test_a_class_is_marked_mended_and_outlasts_a_restart(open_app, tmp_path):
    random, O, M = np.random.default_rng(2), KLEIN_POINTS["O"], KLEIN_POINTS["M"]
    second_try = np.linspace(O, M - 7 + 1j, 60)
    sheets = {"sound": klein_in_pencil(), "wrong": klein_in_pencil(chord=20), "twice": [*klein_in_pencil(), second_try]}
    for name, lines in sheets.items():
        (tmp_path / f"{name}.jpg").write_bytes(
            photographed(drawn_on(blank_a4(), lines, {}, random), random, megapixels=3)
        )
    (tmp_path / "list.csv").write_text("name,OM (mm)\nRow 1,125\nRow 2,160\n")
    with serving() as (address, _):
        page = open_app(address)
        page.click("text=Unknowns, and what is asked")
        page.fill('[name="find"]', "piston_velocity, piston_acceleration")
        page.click("#to-mark")
        page.set_input_files("#attempt-files", sorted(tmp_path.iterdir()))
        expect(page.locator("#entries li")).to_have_count(5)
        expect(page.locator("#entries li").first).to_have_text("twicereview")
        start = centre(page.locator('#sheet [data-point="N"] circle'))
        drag(page, start, start + 12, start + 1)
        expect(page.locator("#outcome")).to_have_text("Passed: 100%")
        page.fill('[name="student"]', "Sheet 3")
        page.keyboard.press("Tab")
        expect(page.locator("#verdict h2")).to_have_text("Sheet 3")
    with serving(int(address.rstrip("/").split(":")[-1])):
        page.reload()
        page.click("#entries >> text=wrong")
        page.fill('[name="mark"]', "40")
        page.fill('[name="note"]', "Neat work.")
        page.keyboard.press("Tab")
        expect(page.locator("#verdict")).to_contain_text("Neat work.")
        table = downloaded(page, '[data-format=".csv"]', tmp_path).read_text(encoding="utf-8-sig")
        marked = downloaded(page, '[data-format=".pdf"]', tmp_path)
    rows = {row["attempt"]: row for row in csv.DictReader(table.splitlines())}
    assert {name: (row["result"], row["changed by a person"]) for name, row in rows.items()} == {
        "Row 1": ("failed", ""),  # it leaves the acceleration unanswered
        "Row 2": ("failed", ""),
        "sound": ("passed", ""),
        "Sheet 3": ("passed", "points, name"),
        "wrong": ("failed", "mark"),
    }
    assert (rows["wrong"]["mark (%)"], rows["Row 1"]["OM"], rows["Row 2"]["OM"]) == ("40", "right", "wrong")
    assert len(pypdfium2.PdfDocument(marked)) == 8 and "Sheet 3: passed" in pdf_text(marked)


def open_the_desk_with(page, picture):
    page.click("text=Unknowns, and what is asked")
    page.fill('[name="find"]', "piston_acceleration")
    page.click("#to-mark")
    page.set_input_files("#attempt-files", picture)


def test_an_unreadable_photograph_is_marked_by_clicking(page, tmp_path):
    """The pencil is too pale to see."""
    Image.fromarray(blank_a4()).save(tmp_path / "pale.jpg")
    open_the_desk_with(page, tmp_path / "pale.jpg")
    for name, place in KLEIN_POINTS.items():
        expect(page.locator("#prompt")).to_contain_text(f"Click {name},")
        click(page, on_screen(page, place.real - 6 * (name == "N"), -place.imag))
    expect(page.locator("#cause")).to_contain_text("N is 6 mm")


def test_two_clicks_place_a_diagram_and_the_rest_is_sought_from_there(page, tmp_path):
    """Only the crank is drawn, which is too little to be recognised."""
    open_the_desk_with(page, scanned(klein_in_pencil()[1:2], tmp_path / "crank.png"))
    for name in "OC":
        expect(page.locator("#prompt")).to_contain_text(f"Click {name},")
        click(page, on_screen(page, KLEIN_POINTS[name].real, -KLEIN_POINTS[name].imag))
    page.click("text=Find the rest")
    expect(page.locator("#cause")).not_to_contain_text("not recognised")
    expect(page.locator("#sheet .stroke")).not_to_have_count(0)


def class_list(page, tmp_path):
    """The piston moves at 15 m/s, so the second row is 10% out."""
    (tmp_path / "list.csv").write_text("name,piston_velocity (m/s)\nRow 1,15\nRow 2,16.5\n")
    page.click("text=Unknowns, and what is asked")
    page.fill('[name="find"]', "piston_velocity")
    page.click("#to-mark")
    page.set_input_files("#attempt-files", tmp_path / "list.csv")


def test_a_class_list_that_is_cut_off_half_kept_loses_no_row(page, tmp_path):
    page.evaluate(
        """() => {
          const put = IDBObjectStore.prototype.put;
          IDBObjectStore.prototype.put = function (thing) {
            const request = put.call(this, thing);
            if (thing.index === 1) this.transaction.abort();
            return request;
          };
        }"""
    )
    class_list(page, tmp_path)
    expect(page.locator("body")).to_contain_text("cannot keep the marking")
    page.reload()
    expect(page.locator("#entries li")).to_have_count(2)


def test_marking_again_that_is_cut_off_is_finished_with_the_markers_changes(page, tmp_path):
    class_list(page, tmp_path)
    expect(page.locator("#tally")).to_have_text("0 for review, 1 not passed, 1 passed.")
    page.click("#entries >> text=Row 2")
    page.fill('[name="student"]', "Renamed")
    page.keyboard.press("Tab")
    expect(page.locator("#verdict h2")).to_have_text("Renamed")
    page.route("**/api/judge", lambda route: route.abort())
    page.locator('[name="pencil"]').evaluate("input => { input.value = '2 mm'; input.onchange() }")
    expect(page.locator("body")).to_contain_text("Construct is not running")
    page.unroute("**/api/judge")
    page.reload()
    expect(page.locator("#entries li")).to_have_text(["Row 1passed, 100%", "Renamedpassed, 100%"])
