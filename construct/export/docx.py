"""A Word document, with real headings, lists, tables and equations, and figures at true size."""

import io
from dataclasses import replace
from typing import Any

from construct.board.construction import Table
from construct.export.document import MARGIN, Document, Equation, Numbered, Part
from construct.export.formats import figure_bytes
from construct.export.office import IMAGE, SVG_TYPE, packaged, svg_extension
from construct.export.omml import equation
from construct.export.png import to_png
from construct.extras import optional
from construct.figure.marks import Export, Figure
from construct.notation.markup import plain, spans

_FONT = "Times New Roman"
_POINTS = {"Normal": 11, "Title": 20, "Heading 1": 14}
_MM_A_LETTER = 2.3  # for the widths of columns
_WORD_2013 = "15"  # and every later Word; one of an earlier version opens in compatibility mode
_KEPT_WHOLE = 12  # rows of a table that is not split between pages


def to_docx(document: Document) -> bytes:
    """On the document's paper."""
    writer = _Writer(optional("docx", "Writing a Word document"), document)
    writer.write(writer.file.add_paragraph(style="Title"), document.title)
    if document.subtitle:
        writer.add(document.subtitle)
    for heading, parts in document.sections:
        writer.write(writer.file.add_paragraph(style="Heading 1"), heading)
        for index, part in enumerate(parts):
            writer.add(part)
            if not index and isinstance(part, str):  # an introduction stays with what it introduces
                writer.file.paragraphs[-1].paragraph_format.keep_with_next = True
    return packaged(writer.file, plain(document.title))


class _Writer:
    def __init__(self, docx: Any, document: Document) -> None:
        self.docx, self.file, self.units, self.paper = docx, docx.Document(), document.units, document.paper
        self.mm, self.figures = docx.shared.Mm, 0
        self._set_paper(self.file.sections[0], self.paper)
        (mode,) = self.file.settings.element.xpath("w:compat/w:compatSetting[@w:name='compatibilityMode']")
        mode.set(docx.oxml.ns.qn("w:val"), _WORD_2013)
        for name, points in _POINTS.items():
            style = self.file.styles[name]
            style.element.get_or_add_rPr()._remove_rFonts()  # a theme's font would override the name
            style.font.name, style.font.size = _FONT, docx.shared.Pt(points)
            style.font.color.rgb = docx.shared.RGBColor(0, 0, 0)
        spacing = self.file.styles["Normal"].paragraph_format
        spacing.space_after, spacing.line_spacing = docx.shared.Pt(5), 1.0

    def _set_paper(self, section: Any, size: tuple[float, float]) -> None:
        section.page_width, section.page_height = map(self.mm, size)
        section.orientation = self.docx.enum.section.WD_ORIENT(int(size[0] > size[1]))
        section.left_margin = section.right_margin = section.top_margin = section.bottom_margin = self.mm(MARGIN)

    def write(self, paragraph: Any, markup: str, *, bold: bool | None = None) -> Any:
        for span in spans(markup, self.units):
            font = paragraph.add_run(span.text).font
            font.italic, font.bold = span.italic or None, bold
            if span.level:
                setattr(font, "superscript" if span.level > 0 else "subscript", True)
        return paragraph

    def add(self, part: Part) -> None:
        if isinstance(part, Figure):
            self._figure(replace(part, export=Export()))
        elif isinstance(part, Table):
            self._table(part)
        elif isinstance(part, Equation):
            paragraph = self.write(self.file.add_paragraph(), part.words)
            for index, side in enumerate(part.sides):  # each side by itself, so that a line may break between them
                paragraph.add_run(" = " if index else "")
                paragraph._p.append(self.docx.oxml.parse_xml(equation(side, self.units)))
        elif isinstance(part, Numbered):
            for item in part.items:
                self.write(self.file.add_paragraph(style="List Number"), item)
        else:
            self.write(self.file.add_paragraph(), part)

    def _table(self, table: Table) -> None:
        rows = [table.header, *table.rows]
        made = self.file.add_table(0, len(table.header), "Table Grid")
        wanted = [7 + _MM_A_LETTER * max(len(plain(c, self.units)) for c in cells) for cells in zip(*rows, strict=True)]
        least = [
            7 + _MM_A_LETTER * max(len(word) for cell in cells for word in plain(cell, self.units).split(" "))
            for cells in zip(*rows, strict=True)
        ]
        room = self.paper[0] - 2 * MARGIN
        # Columns with several words give way first, so that no word is broken.
        share = min(1.0, max(0.0, room - sum(least)) / (sum(wanted) - sum(least) or 1))
        made.autofit = False
        for column, narrowest, widest in zip(made.columns, least, wanted, strict=True):
            column.width = self.mm((narrowest + share * (widest - narrowest)) * min(1.0, room / sum(least)))
        for index, row in enumerate(rows):
            for cell, markup, side in zip(made.add_row().cells, row, table.align, strict=True):
                spacing = self.write(cell.paragraphs[0], markup, bold=not index or None).paragraph_format
                spacing.alignment = self.docx.enum.text.WD_ALIGN_PARAGRAPH("lcr".index(side))
                spacing.space_after, spacing.keep_with_next = (
                    0,
                    index < (len(rows) - 1 if len(rows) <= _KEPT_WHOLE else 2),
                )
        header = made.rows[0]._tr.get_or_add_trPr()
        header.append(header.makeelement(self.docx.oxml.ns.qn("w:tblHeader")))  # repeated on each page
        self.add(table.note)

    def _figure(self, figure: Figure) -> None:
        from docx.opc.packuri import PackURI
        from docx.opc.part import Part as PackagePart

        if is_wide := figure.width > self.paper[0] - 2 * MARGIN + 0.1:
            self._set_paper(self.file.add_section(), self.paper[::-1])
        self.figures += 1
        shape = self.file.add_picture(io.BytesIO(to_png(figure)), self.mm(figure.width), self.mm(figure.height))._inline
        shape.docPr.set("descr", figure.title)
        name, part = PackURI(f"/word/media/figure{self.figures}.svg"), self.file.part
        svg = PackagePart(name, SVG_TYPE, figure_bytes(figure, ".svg"), part.package)
        shape.xpath(".//a:blip")[0].append(self.docx.oxml.parse_xml(svg_extension(part.relate_to(svg, IMAGE))))
        if is_wide:
            self._set_paper(self.file.add_section(), self.paper)
