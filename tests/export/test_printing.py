import ctypes
import re
import zipfile

import numpy as np
import pypdfium2
import pytest
import svgwrite
from PIL import Image
from pypdfium2 import raw

import construct
from tests.support.problems import GALLERY, KLEIN
from tests.support.programs import pdf_text
from tests.support.sheets import Sheet, sheet_of

MM = 25.4 / 72


def ink_centre(image, near, pixels_per_mm, reach=0.9):
    """The centre of the darkest spot near a place given in millimetres from the top left."""
    x, y, size = round(near.real * pixels_per_mm), round(near.imag * pixels_per_mm), round(reach * pixels_per_mm)
    rows, columns = np.nonzero(image[y - size : y + size, x - size : x + size].max(axis=2) < 60)
    return (
        complex(x - size + (columns.min() + columns.max() + 1) / 2, y - size + (rows.min() + rows.max() + 1) / 2)
        / pixels_per_mm
    )


def drawn_bounds(path):
    """Of a PDF path's lines and curves, without the stray moves that cairo leaves in it."""
    places, x, y = [], ctypes.c_float(), ctypes.c_float()
    for index in range(raw.FPDFPath_CountSegments(path)):
        segment = raw.FPDFPath_GetPathSegment(path, index)
        raw.FPDFPathSegment_GetPoint(segment, x, y)
        if raw.FPDFPathSegment_GetType(segment) != raw.FPDF_SEGMENT_MOVETO:
            places.append(path.get_matrix().on_point(x.value, y.value))
    return [*np.min(places, axis=0), *np.max(places, axis=0)]


def test_pdf_is_true_to_scale(tmp_path, converter):
    """Finds the dots of O, M and N among the PDF's own paths: OM is 125 mm and NO 202.97 mm, at 1:5."""
    construct.solve(KLEIN).save(tmp_path / "a.pdf", scale="1:5", paper="A4", converter=converter)
    page = pypdfium2.PdfDocument(tmp_path / "a.pdf")[0]
    assert np.array(page.get_size()) * MM == pytest.approx([297, 210], abs=0.05)
    boxes = np.array([drawn_bounds(path) for path in page.get_objects([raw.FPDF_PAGEOBJ_PATH])]) * MM
    sizes, centres = boxes[:, 2:] - boxes[:, :2], (boxes[:, 2:] + boxes[:, :2]) @ [0.5, 0.5j]
    dots = centres[(sizes < 3).all(axis=1)]
    expected = sheet_of(KLEIN, scale="1:5", paper="A4").points()
    O, M, N = (dots[abs(dots - expected[name]).argmin()] for name in "OMN")
    assert (abs(M - O), abs(N - O)) == pytest.approx((25, 40.595), abs=0.05)


def test_png_is_true_to_scale_at_its_stated_resolution(tmp_path, converter):
    construct.solve(KLEIN).save(tmp_path / "a.png", scale="1:5", converter=converter)
    image, sheet = Image.open(tmp_path / "a.png"), sheet_of(KLEIN, scale="1:5")
    pixels_per_mm = image.info["dpi"][0] / 25.4
    M, N = (
        ink_centre(np.array(image.convert("RGB")), sheet.points()[n].conjugate() + 1j * sheet.height, pixels_per_mm)
        for n in "MN"
    )
    assert pytest.approx(40.595 - 25j, abs=0.15) == M - N


@pytest.mark.parametrize("extension", ["svg", "pdf", "png"])
def test_the_same_input_gives_the_same_bytes(tmp_path, extension, converter):
    for name in "ab":
        construct.solve(KLEIN).save(tmp_path / f"{name}.{extension}", panel="velocity", converter=converter)
    content = (tmp_path / f"a.{extension}").read_bytes()
    assert content == (tmp_path / f"b.{extension}").read_bytes()
    assert b"CreationDate" not in content


def test_a_pdf_embeds_its_only_font_and_its_words_copy_out(tmp_path):
    construct.solve(KLEIN | {"title": "Ångström's (crank) \\ Жук"}).save(tmp_path / "a.pdf")
    content, text = (tmp_path / "a.pdf").read_bytes(), pdf_text(tmp_path / "a.pdf")
    assert (content.count(b"/FontFile2"), content.count(b"/Type3"), len(content) < 110_000) == (1, 0, True)
    assert all(words in text for words in ("Ångström's (crank) \\ Жук", "ω = 120 rad/s", "Piston acceleration"))


def test_several_sheets_go_into_one_pdf(tmp_path, converter):
    construct.solve(GALLERY / "inline-twelve.toml").save(tmp_path / "a.pdf", paper="A4", converter=converter)
    sizes = [sorted(page.get_size()) for page in pypdfium2.PdfDocument(tmp_path / "a.pdf")]
    assert len(sizes) > 1 and np.allclose(np.array(sizes) * MM, [210, 297], atol=0.05)


def test_eps_is_true_to_scale_and_has_no_bitmap(tmp_path, converter):
    if converter == "own":
        with pytest.raises(construct.ConstructError, match="EPS needs the system's cairo library"):
            construct.solve(KLEIN).save(tmp_path / "a.eps")
        return
    construct.solve(KLEIN).save(tmp_path / "a.eps", scale="1:5", panel="space")
    drawing, sheet = (tmp_path / "a.eps").read_text("latin-1"), sheet_of(KLEIN, scale="1:5", panel="space")
    assert "Fallback Image" not in drawing and "CreationDate" not in drawing
    ends = np.array([complex(float(x), float(y)) for x, y in re.findall(r"([\d.]+)\s([\d.]+)\s[ml]\s", drawing)]) * MM
    O, M = (ends[abs(ends - sheet.points()[name].conjugate() - 1j * sheet.height).argmin()] for name in "OM")
    assert abs(M - O) == pytest.approx(25, abs=0.05)


def test_the_pdfs_font_draws_the_same_letters_as_the_svg(tmp_path):
    solution = construct.solve(KLEIN | {"title": "Ångström's Жук"})
    solution.save(tmp_path / "a.pdf", panel="table")
    solution.save(tmp_path / "a.png", panel="table")
    picture = Image.open(tmp_path / "a.png").convert("L")
    page = pypdfium2.PdfDocument(tmp_path / "a.pdf")[0].render(300 / 72).to_pil().convert("L").resize(picture.size)
    first, second = (255 - np.array(each.reduce(6), float) for each in (picture, page))
    assert np.corrcoef(first.ravel(), second.ravel())[0, 1] > 0.95


def test_a_user_can_add_to_the_svgwrite_drawing(tmp_path):
    drawing = construct.solve(KLEIN).drawing(scale="1:5")
    drawing.add(drawing.text("Figure 3", insert=(10, 10)))
    drawing.saveas(tmp_path / "a.svg")
    sheet = Sheet((tmp_path / "a.svg").read_bytes())
    assert isinstance(drawing, svgwrite.Drawing) and sheet.root[-1].text == "Figure 3"
    assert abs(sheet.points()["M"] - sheet.points()["O"]) == pytest.approx(25, abs=0.002)


def test_office_files_declare_their_notes_their_shape_and_their_version(tmp_path):
    solution = construct.solve(KLEIN)
    solution.save_steps(tmp_path / "a.pptx", panel="velocity")
    solution.save_report(tmp_path / "a.docx")
    with zipfile.ZipFile(tmp_path / "a.pptx") as deck, zipfile.ZipFile(tmp_path / "a.docx") as document:
        presentation, links = (
            deck.read(f"ppt/{name}").decode() for name in ("presentation.xml", "_rels/presentation.xml.rels")
        )
        (link,) = re.findall(r'</p:sldMasterIdLst><p:notesMasterIdLst><p:notesMasterId r:id="(\w+)"/>', presentation)
        assert re.search(f'Id="{link}"[^>]*notesMasters/', links)
        assert "4x3" not in presentation and b"4:3" not in deck.read("docProps/app.xml")
        assert re.search(rb'"compatibilityMode"[^>]*w:val="15"', document.read("word/settings.xml"))
