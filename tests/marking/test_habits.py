"""Habits and mistakes on paper, each drawn here from its own geometry. All the pictures are synthetic."""

import cmath
import math
from itertools import permutations

import cv2
import numpy as np
import pypdfium2 as pdfium
import pytest
from PIL import Image

import construct
from construct.board.annotations import Vector
from construct.figure.marks import Dot, Text
from construct.figure.options import Options
from construct.marking.matching.field import Stroke
from construct.marking.paper.confirm import photograph_page
from construct.marking.paper.ink import ink_of
from construct.marking.paper.sifting import without_ruling
from construct.marking.paper.straighten import PIXELS_PER_MM, Sheet
from construct.marking.pencil import Pencil
from construct.marking.scheme import Scheme
from construct.solving.problem import solved
from scripts.simulation.photograph_trial import outcome, photograph_of, printed, student_sheet
from scripts.simulation.photographs import shrunk
from tests.support.engines import klein
from tests.support.pencil import KLEIN_POINTS, circle, klein_in_pencil, line, meet, scanned
from tests.support.problems import KLEIN

pytestmark = pytest.mark.long


def test_a_chord_that_the_crank_and_a_circle_would_hide_is_not_taken_as_drawn(tmp_path):
    strokes, _ = klein(220 + 90j, 40, 140, 74)  # the crank is square to the rod
    del strokes["chord"]
    assert not construct.check(KLEIN | {"angle": 74}, scanned(strokes.values(), tmp_path / "p.bmp")).passed


def test_a_circle_where_there_should_be_none_is_not_passed(tmp_path):
    strokes, (_, C, _) = klein(220 + 90j, 40, 140, 90)
    outcomes = [
        construct.check(KLEIN | {"angle": 90}, scanned([*strokes.values(), *ring], tmp_path / "p.bmp")).passed
        for ring in ([], [circle(C, 5)])
    ]
    assert outcomes == [True, False]


@pytest.mark.parametrize(("radius", "sweep"), [(3.2, 360), (5, 270)])
def test_a_ring_is_seen_there_though_it_is_very_small_or_partly_lost(radius, sweep, tmp_path):
    strokes, (_, C, _) = klein(220 + 90j, 40, 140, 90)
    ring = C + radius * np.exp(1j * np.radians(np.linspace(0, sweep, 60)))
    assert (
        construct.check(KLEIN | {"angle": 90}, scanned([*strokes.values(), ring], tmp_path / "p.bmp")).outcome
        == "review"
    )


def test_a_thumb_may_stick_out_over_the_edge_of_plain_paper(tmp_path):
    page = np.asarray(Image.open(scanned(klein_in_pencil(), tmp_path / "p.bmp")))
    table = np.pad(page, 320, constant_values=45)
    cv2.ellipse(table, (len(table.T) // 2, 290), (85, 200), 0, 0, 360, 170, -1)
    Image.fromarray(table).save(tmp_path / "p.bmp")
    assert construct.check(KLEIN, tmp_path / "p.bmp").cause is None


@pytest.mark.parametrize(("crank", "rod", "point"), [(40, 140, None), (37.6, 131.6, None), (40, 147, "P")])
def test_a_shrunk_sheet_may_be_drawn_by_a_ruler_or_by_its_own_bar(crank, rod, point, tmp_path):
    blank, origins = printed(KLEIN, tmp_path / "s.svg", scale="1:5")
    O = (148.5 + 105j) + 0.94 * (origins["O"] - (148.5 + 105j))
    path = scanned(klein(O, crank, rod, 30)[0].values(), tmp_path / "p.bmp", paper=shrunk(blank, 0.94))
    marking = construct.check(KLEIN, path)
    assert (marking.outcome, marking.first_error) == ("failed" if point else "passed", point)


SIDES = {"A": (50, 0), "B": (70, 70), "C": (60, 150), "D": (40, 200)}
MASSES = [{"name": name, "mass": (size, "kg"), "radius": "0.1 m", "angle": at} for name, (size, at) in SIDES.items()]
ONE_PLANE = {"method": "rotor", "mass": [*MASSES, {"name": "X", "mass": "?", "radius": "0.1 m", "angle": "?"}]}


@pytest.mark.parametrize(("factor", "words"), [(0, "left out of the polygon"), (-1, "wrong sense")])
def test_a_side_reversed_or_left_out_is_named_by_its_own_letter_in_any_order(factor, words, tmp_path):
    runs = [cmath.rect(SIDES[n][0], math.radians(SIDES[n][1])) * (factor if n == "D" else 1) for n in "ADBC"]
    corners = 120 + 50j + np.cumsum([0, *filter(None, runs)])
    lines = [line(*ends, 1) for ends in zip(corners, np.roll(corners, -1), strict=True)]
    marking = construct.check(ONE_PLANE, scanned(lines, tmp_path / "p.bmp"))
    assert (marking.first_error, marking.items["d"].verdict) == ("d", "wrong")
    assert words in marking.cause


def test_ruling_is_taken_out_and_the_pencil_among_it_is_left_whole():
    paper = np.full((210 * PIXELS_PER_MM, 297 * PIXELS_PER_MM), 250.0)
    paper[:: 5 * PIXELS_PER_MM], paper[:, :: 5 * PIXELS_PER_MM] = 190, 190
    pencil = np.zeros(paper.shape, np.uint8)
    for x in range(500, 900, 20):  # so close that each has others a whole number of squares above and below
        cv2.line(pencil, (x, 300), (x + 300, 900), 1, 2)
    ink = ink_of(Sheet(297 + 210j, (paper * (1 - 0.3 * pencil)).astype(np.uint8), 0.0))
    assert np.percentile(ink[pencil > 0], 1) > 0.25
    assert np.percentile(ink[pencil == 0], 99.9) < 0.05


def test_pale_scraps_of_ruling_are_dropped_and_square_lines_among_block_capitals_are_kept():
    drawn = [Stroke(0j, 150 + 0j), *(Stroke(8 * n + 90j, 8 * n + 95j, weight=1.3) for n in range(20))]
    scraps = [Stroke(5 * n + 20j, 5 * n + 29j, weight=0.2) for n in range(20)]
    assert without_ruling(drawn) == without_ruling([*drawn, *scraps]) == drawn


def test_a_chord_that_stops_short_of_n_is_not_passed_where_a_stray_line_crosses_there(tmp_path):
    strokes, (P, C, N) = klein(200 + 90j, 40, 140, 121)
    way = (C - P) / 140
    radius = abs(meet(P, way, 200 + 90j, 1j) - C)
    Q = C - way * radius**2 / 140
    half = 1j * way * math.sqrt(radius**2 - abs(Q - C) ** 2)
    strokes |= {"stroke": line(P, N, 8), "chord": line(Q + half, Q - half, 1), "stray": line(N - 9 - 3j, N + 9 + 3j)}
    assert not construct.check(KLEIN | {"angle": 121}, scanned(strokes.values(), tmp_path / "p.bmp")).passed


def test_a_side_that_runs_on_to_a_second_closing_line_is_for_review_and_is_not_called_wrong(tmp_path):
    corners = 150 + 40j + np.cumsum([0, *(cmath.rect(size, math.radians(at)) for size, at in SIDES.values())])
    sides = [line(*ends, 1) for ends in zip(corners, np.roll(corners, -1), strict=True)]
    beyond = corners[-1] + cmath.rect(20, math.radians(200))
    twice = [*sides[:3], line(corners[-2], beyond, 1), sides[4], line(beyond, corners[0], 1)]
    outcomes = [construct.check(ONE_PLANE, scanned(lines, tmp_path / "p.bmp")).outcome for lines in (sides, twice)]
    assert outcomes == ["passed", "review"]


def test_a_page_under_review_only_queries_what_seems_wrong(tmp_path):
    marking = construct.check(KLEIN, scanned(klein_in_pencil(chord=2.8), tmp_path / "p.bmp"))
    marking.save(tmp_path / "marked.pdf")
    words = " ".join(page.get_textpage().get_text_range() for page in pdfium.PdfDocument(tmp_path / "marked.pdf"))
    assert marking.outcome == "review" and words.count("wrong?") == 2


def test_a_side_that_is_left_out_is_not_taken_from_the_closing_side_that_lies_along_it(tmp_path):
    sides = {"A": (30, 200), "B": (30, -20), "C": (70, 90)}
    masses = [{"name": n, "mass": (m, "kg"), "radius": "0.1 m", "angle": at} for n, (m, at) in sides.items()]
    problem = ONE_PLANE | {"mass": [*masses, ONE_PLANE["mass"][-1]]}
    o, a, b, c = 150 + 70j + np.cumsum([0, *(cmath.rect(size, math.radians(at)) for size, at in sides.values())])
    lines = [line(o, a, 2), line(a, b, 2), line(c, o, 7), *(line(at - 1.5, at + 1.5) for at in (b, c))]
    assert not construct.check(problem, scanned(lines, tmp_path / "p.bmp")).passed


def test_another_crank_angle_is_not_passed_as_a_dead_centre_with_its_rod_for_the_line_of_stroke(tmp_path):
    strokes, (P, C, _) = klein(200 + 90j, 40, 140, 150)
    seeming_crank = abs(meet(P, C - P, 200 + 90j, 1j) - C)
    problem = KLEIN | {"angle": 180, "crank": (2.24 * seeming_crank, "mm"), "rod": (2.24 * 140, "mm")}
    assert construct.check(problem, scanned(strokes.values(), tmp_path / "p.bmp")).outcome == "review"


def test_another_engine_is_not_failed_for_a_slip_that_little_of_its_drawing_shows(tmp_path):
    sheet = student_sheet("klein", 8125, tmp_path, "plain")  # at 51°, with a rod of 3.1 cranks
    (tmp_path / "p.jpg").write_bytes(photograph_of(sheet, 8125))
    problem = KLEIN | {"crank": "82 mm", "rod": "310 mm", "angle": 130}
    assert construct.check(problem, tmp_path / "p.jpg").outcome == "review"


@pytest.mark.parametrize("angle", [30, 147])
def test_neither_crank_nor_rod_is_blamed_where_each_would_be_right_at_a_round_scale(angle, tmp_path):
    picture = scanned(klein(200 + 90j, 32, 140, angle)[0].values(), tmp_path / "p.bmp")  # at 1:4, or else at 1:5
    problem = KLEIN | {"crank": "160 mm", "rod": "560 mm", "angle": angle}
    assert construct.check(problem, picture).outcome == "review"
    assert construct.check(problem, picture, scale="1:4").first_error == "C"


def test_a_point_that_is_laid_off_is_said_to_be_out_from_where_it_was_laid_off(tmp_path):
    runs = [cmath.rect(size + 12 * (name == "B"), math.radians(at)) for name, (size, at) in SIDES.items()]
    corners = 150 + 40j + np.cumsum([0, *runs])
    lines = [line(*ends, 1) for ends in zip(corners, np.roll(corners, -1), strict=True)]
    assert construct.check(ONE_PLANE, scanned(lines, tmp_path / "p.bmp")).cause.startswith("b is 12 mm too far from a")


@pytest.mark.parametrize(
    ("method", "seed", "verdict"),
    [
        ("klein", 641, "named"),  # K and L are one blot, so that the line through them may have any direction
        ("rotor", 8179, "review"),  # a side 5 mm too long ends where the closing side runs back along it
        ("rotor", 9152, "review"),  # the same, but too short: only a tick shows it, and the lines run on
        ("rotor", 9120, "review"),  # the same at the first corner, which is on the printed caption
        ("rotor", 11172, "review"),  # a side 20 mm too long, in a thin polygon that fits when read backwards
        ("rotor", 28481, "review"),  # the last side crosses the first where it should end, and is closed from its tip
        ("rotor", 11043, "review"),  # two sides run together past the first corner, and a letter sits on them
        ("rotor", 29282, "review"),  # on a shrunk sheet, it fits the printed bar's scale with two corners guessed
        ("inertia-torque", 9089, "review"),  # X is 5 mm out on a line so long that care could miss by as much
        ("inertia-torque", 28034, "review"),  # the same, and g is read where it makes that line look right
        ("inertia-torque", 29121, "review"),  # Y is 5 mm out, and drawn so near the edge that it might be left off
        ("four-bar", 12130, "review"),  # b' is 5 mm too far, and the pole would fit 4 mm from its printed dot
        ("four-bar", 12073, "review"),  # ab is left out, and a rubbed-out line lies where it should be
        ("four-bar", 8195, "review"),  # b' is 5 mm out in a polygon that is all one line
    ],
)
def test_a_mistake_where_strokes_run_together_is_not_passed(method, seed, verdict, tmp_path):
    assert outcome(method, seed, tmp_path, is_wrong=True) in (verdict, "named")


@pytest.mark.parametrize(("error", "is_passed"), [(0, True), (-5, False), (5, False)])
def test_a_tick_shows_where_a_side_ends_though_the_closing_side_runs_back_along_it(error, is_passed, tmp_path):
    sides = {"A": (30, 60), "B": (30, -45), "C": (70, 2)}
    masses = [{"name": n, "mass": (m, "kg"), "radius": "0.1 m", "angle": at} for n, (m, at) in sides.items()]
    runs = [cmath.rect(size + error * (name == "C"), math.radians(at)) for name, (size, at) in sides.items()]
    corners = 90 + 100j + np.cumsum([0, *runs])
    lines = [line(*ends, 6.5) for ends in zip(corners, np.roll(corners, -1), strict=True)]
    picture = scanned([*lines, line(corners[-1] - 2j, corners[-1] + 2j)], tmp_path / "p.bmp")
    assert construct.check(ONE_PLANE | {"mass": [*masses, ONE_PLANE["mass"][-1]]}, picture).passed == is_passed


@pytest.mark.parametrize(("is_ticked", "blamed"), [(True, "b"), (False, None)])
def test_of_two_sides_in_line_one_is_blamed_only_if_a_tick_parts_them(is_ticked, blamed, tmp_path):
    sides = {"A": (45, 80), "B": (30, 0), "C": (42, 0), "D": (30, -60)}
    masses = [{"name": n, "mass": (m, "kg"), "radius": "0.1 m", "angle": at} for n, (m, at) in sides.items()]
    runs = [cmath.rect(size + 12 * (name == "B"), math.radians(at)) for name, (size, at) in sides.items()]
    corners = 90 + 80j + np.cumsum([0, *runs])
    lines = [line(*ends, 1) for ends in zip(corners, np.roll(corners, -1), strict=True)]
    picture = scanned(lines + [line(corners[2] - 2j, corners[2] + 2j)] * is_ticked, tmp_path / "p.bmp")
    marking = construct.check(ONE_PLANE | {"mass": [*masses, ONE_PLANE["mass"][-1]]}, picture)
    assert (marking.outcome, marking.first_error) == ("failed" if blamed else "review", blamed)


def test_no_slip_is_named_from_a_scale_at_which_the_cranks_acceleration_would_be_a_dot(tmp_path):
    assert outcome("four-bar", 28035, tmp_path, is_wrong=True) in ("review", "named")  # b' is 5 mm out


def test_one_side_may_run_far_past_a_corner_that_the_next_side_crosses(tmp_path):
    corners = 150 + 40j + np.cumsum([0, *(cmath.rect(size, math.radians(at)) for size, at in SIDES.values())])
    lines = [line(*ends, 1) for ends in zip(corners, np.roll(corners, -1), strict=True)]
    assert construct.check(ONE_PLANE, scanned([line(*corners[:2], 25), *lines[1:]], tmp_path / "p.bmp")).passed


def test_a_circle_that_is_seen_at_k_is_not_called_missing_at_l(tmp_path):
    assert outcome("inertia-torque", 12165, tmp_path, is_wrong=False) != "failed"


def test_a_chord_under_the_crank_is_taken_as_drawn_when_the_inertia_torque_goes_on_from_it(tmp_path):
    assert outcome("inertia-torque", 8090, tmp_path, is_wrong=False) == "passed"  # at 75°


def test_the_marked_page_shows_where_the_first_wrong_point_should_be(tmp_path):
    marked = construct.check(KLEIN, scanned(klein_in_pencil(chord=20), tmp_path / "p.bmp"))._marked
    page = photograph_page(marked.evidence, marked.judgement, "p", "", Options(), is_sure=True)
    (dot,) = (mark for mark in page.groups[0].marks if isinstance(mark, Dot))
    assert abs(dot.centre - KLEIN_POINTS["Q"]) < 1


def test_the_marked_page_rings_the_point_in_doubt(tmp_path):
    strokes, (_, C, _) = klein(220 + 90j, 40, 140, 90)
    marking = construct.check(KLEIN | {"angle": 90}, scanned([*strokes.values(), circle(C, 5)], tmp_path / "p.bmp"))
    marks = marking._marked.pages({})[0].groups[0].marks
    (note,) = (mark for mark in marks if isinstance(mark, Text) and "look here" in str(mark))
    assert abs(note.origin - C) < 25


def test_a_flat_polygon_that_is_not_recognised_is_said_to_be_flat(tmp_path):
    masses = [{"name": n, "mass": "30 kg", "radius": "0.1 m", "angle": at} for n, at in (("A", 20), ("B", 25))]
    picture = scanned([line(50 + 50j, 83 + 50j)], tmp_path / "p.bmp")
    assert (
        "lie on one another" in construct.check(ONE_PLANE | {"mass": [*masses, ONE_PLANE["mass"][-1]]}, picture).cause
    )


def test_a_point_on_a_circle_of_the_wrong_radius_is_said_to_be_out_from_its_centre(tmp_path):
    picture = scanned(klein(220 + 90j, 40, 160, 45)[0].values(), tmp_path / "p.bmp")
    problem = KLEIN | {"crank": "160 mm", "rod": "560 mm", "angle": 45}
    assert (
        construct.check(problem, picture, scale="1:4")
        .cause.replace("\u00a0", " ")
        .startswith("P is 20 mm too far from C")
    )


def test_the_exact_polygons_still_close_when_both_are_put_in_the_students_order():
    known = {"A": (19, 70, 0, 200), "B": (19, 80, 200, 400), "C": (26, 90, 175, 500), "D": (13, 80, 45, 600)}
    masses = [
        {"name": name, "mass": (mass, "kg"), "radius": (radius, "mm"), "angle": angle, "plane": (plane, "mm")}
        for name, (mass, radius, angle, plane) in known.items()
    ]
    unknown = [ONE_PLANE["mass"][-1] | {"name": name, "plane": (at, "mm")} for name, at in (("X", 0), ("Y", 900))]
    scheme = Scheme(solved(ONE_PLANE | {"mass": masses + unknown}).constructions[0], Pencil())
    for couple in permutations(range(len(scheme.sides("couple")))):
        force = tuple(reversed(range(len(scheme.sides("force")))))
        drawn = scheme.in_order("couple", couple).in_order("force", force).construction.annotations
        starts, ends = np.array([each.points for each in drawn if isinstance(each, Vector) and each.panel == "force"]).T
        assert abs(starts[:, None] - ends).min(axis=1).max() < 1e-9


def test_the_marked_pages_letters_keep_off_the_students_own(tmp_path):
    def label_boxes(lettering):
        marked = construct.check(KLEIN, scanned([*klein_in_pencil(), *lettering], tmp_path / "p.bmp"))._marked
        page = photograph_page(marked.evidence, marked.judgement, "p", "", Options(), is_sure=True)
        return [mark.box for mark in page.groups[0].marks if isinstance(mark, Text)]

    taken = [box.centre for box in label_boxes([])][:3]
    assert len(taken) == 3
    assert not any(box.holds(at) for box in label_boxes([circle(at, 1.2) for at in taken]) for at in taken)
