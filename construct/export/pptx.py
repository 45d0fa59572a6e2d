"""A PowerPoint deck, whose titles and sentences are text and whose pictures are true to scale."""

import io
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from construct.export.document import SLIDE_BAND, SLIDE_DPI, SLIDE_INDENT, SLIDE_MARGIN, Slide
from construct.export.formats import figure_bytes
from construct.export.office import IMAGE, SVG_TYPE, packaged, svg_extension
from construct.export.png import to_png
from construct.extras import optional
from construct.figure.marks import Box, Export, Figure, bounds
from construct.notation.markup import Span, plain, spans

_FONT = "Times New Roman"
_TITLE_AND_CONTENT = 1  # the layout


def to_pptx(slides: Sequence[Slide], title: str, subtitle: str, units: str) -> bytes:
    """A slide for each, with its reason in the notes. The title and subtitle are markup."""
    pptx = optional("pptx", "Writing a PowerPoint deck")
    deck, page = pptx.Presentation(), slides[0].page
    deck.slide_width, deck.slide_height = _emu(page.width), _emu(page.height)
    right, layout = page.width - SLIDE_MARGIN, deck.slide_layouts[_TITLE_AND_CONTENT]
    for master in (deck.slide_master, *deck.slide_layouts):  # the template is 4:3, and slides added later use it
        for shape in master.placeholders:
            if shape._element.xpath("p:spPr/a:xfrm"):
                shape.left, shape.width = shape.left * 4 // 3, shape.width * 4 // 3
    for index, slide in enumerate(slides, 1):
        made = deck.slides.add_slide(layout)
        made.background.fill.solid()
        made.background.fill.fore_color.rgb = pptx.dml.color.RGBColor.from_string(page.theme.paper[1:])
        if slide.picture.groups:
            _add_picture(made, slide.picture, index)
        texts = (
            (made.shapes.title, title, Box(SLIDE_MARGIN, 5, right, 15), 22, True),
            (made.shapes.add_textbox(0, 0, 1, 1), subtitle, Box(SLIDE_MARGIN, 15, right, 27), 13, False),
            (
                made.shapes.add_textbox(0, 0, 1, 1),
                slide.number,
                Box(SLIDE_MARGIN, page.height - SLIDE_BAND, SLIDE_MARGIN + SLIDE_INDENT, page.height - 3),
                18,
                True,
            ),
            (
                made.placeholders[1],
                slide.sentence,
                Box(SLIDE_MARGIN + SLIDE_INDENT, page.height - SLIDE_BAND, right, page.height - 3),
                18 if len(plain(slide.sentence, units)) < 300 else 12,
                False,
            ),
        )
        for shape, markup, box, points, bold in texts:
            if not markup:
                shape._element.getparent().remove(shape._element)
                continue
            shape.left, shape.top, shape.width, shape.height = map(_emu, (box.left, box.bottom, box.width, box.height))
            _write(pptx, shape.text_frame, spans(markup, units), points, bold, page.theme.ink)
        if slide.reason:
            made.notes_slide.notes_text_frame.text = plain(slide.reason, units)
    _declare_size_and_notes(deck)
    return packaged(deck, plain(title))


def _declare_size_and_notes(deck: Any) -> None:
    """What python-pptx leaves undone: its template calls itself 4:3, and its notes have a master that is not listed."""
    from pptx.opc.constants import RELATIONSHIP_TYPE
    from pptx.oxml.ns import qn

    root = deck.element
    del root.sldSz.attrib["type"]  # as in PowerPoint's own widescreen decks
    for identity, relationship in deck.part.rels.items():
        if relationship.reltype == RELATIONSHIP_TYPE.NOTES_MASTER:  # Keynote is reported to refuse a deck without this
            root.sldMasterIdLst.addnext(masters := root.makeelement(qn("p:notesMasterIdLst")))
            masters.append(root.makeelement(qn("p:notesMasterId"), {qn("r:id"): identity}))


def _emu(millimetres: float) -> int:
    return round(36000 * millimetres)


def _write(pptx: Any, frame: Any, parts: Sequence[Span], points: int, bold: bool, colour: str) -> None:
    frame.word_wrap, frame.vertical_anchor = True, pptx.enum.text.MSO_ANCHOR.TOP
    frame.margin_left = frame.margin_right = frame.margin_top = frame.margin_bottom = 0
    paragraph = frame.paragraphs[0]
    paragraph.alignment, paragraph.space_before = pptx.enum.text.PP_ALIGN.LEFT, 0
    properties = paragraph._p.get_or_add_pPr()
    properties.attrib.update({"marL": "0", "indent": "0"})
    properties.append(properties.makeelement(pptx.oxml.ns.qn("a:buNone")))
    for span in parts:
        run = paragraph.add_run()
        run.text, font = span.text, run.font
        font.name, font.size, font.bold, font.italic = _FONT, pptx.util.Pt(points), bold, span.italic
        font.color.rgb = pptx.dml.color.RGBColor.from_string(colour[1:])
        if span.level:
            font._element.set("baseline", "30000" if span.level > 0 else "-25000")


def _add_picture(slide: Any, figure: Figure, index: int) -> None:
    from pptx.opc.package import Part
    from pptx.opc.packuri import PackURI
    from pptx.oxml import parse_xml

    box = bounds(mark for group in figure.groups for mark in group.marks).grown(3)
    groups = tuple(group.moved(-box.corners[0]) for group in figure.groups)
    cropped = replace(figure, width=box.width, height=box.height, groups=groups, export=Export())
    place = map(_emu, (box.left, figure.height - box.top, box.width, box.height))
    picture = slide.shapes.add_picture(io.BytesIO(to_png(cropped, SLIDE_DPI)), *place)
    picture._element.xpath("p:nvPicPr/p:cNvPr")[0].set("descr", figure.description)
    svg = Part(PackURI(f"/ppt/media/figure{index}.svg"), SVG_TYPE, slide.part.package, figure_bytes(cropped, ".svg"))
    picture._element.xpath(".//a:blip")[0].append(parse_xml(svg_extension(slide.part.relate_to(svg, IMAGE))))
    slide.shapes._spTree.insert(2, picture._element)  # behind the text
