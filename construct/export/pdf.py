"""PDF, true to scale, with its lettering as real text in an embedded font."""

import cmath
import io
import math
from collections.abc import Iterator, Sequence

import pydyf

from construct.export.numbers import POINTS_PER_MM, number
from construct.export.pdf_fonts import Font
from construct.figure.marks import Arc, Dot, Figure, Mark, Stroke, Text, in_layers


def to_pdf(pages: Sequence[Figure]) -> bytes:
    """A page for each figure, at its own size, set not to be scaled in printing."""
    if pages[0].export.converter == "cairo":
        from construct.export import cairo

        return cairo.to_pdf(pages)
    document, font = pydyf.PDF(), Font()
    document.add_object(shared_fonts := pydyf.Dictionary())
    for figure in pages:
        marks = [mark for group in figure.groups for mark in in_layers(group.marks)]
        opacities = sorted({number(mark.ink.opacity) for mark in marks} - {"1"})
        resources = pydyf.Dictionary({"Font": shared_fonts.reference})
        resources["ExtGState"] = pydyf.Dictionary({f"A{each}": pydyf.Dictionary({"ca": each}) for each in opacities})
        if figure.backdrop:
            document.add_object(picture := _picture(figure.backdrop))
            resources["XObject"] = pydyf.Dictionary({"Backdrop": picture.reference})
        document.add_object(content := pydyf.Stream(["\n".join(_page(figure, marks, font))], compress=True))
        size = pydyf.Array([0, 0, *(number(side * POINTS_PER_MM) for side in (figure.width, figure.height))])
        page = {"Type": "/Page", "Parent": document.pages.reference, "MediaBox": size, "Resources": resources}
        document.add_page(pydyf.Dictionary(page | {"Contents": content.reference}))
    shared_fonts.update(font.embedded_in(document))
    document.info.update(Title=f"<feff{pages[0].title.encode('utf-16-be', 'replace').hex()}>", Producer="(Construct)")
    document.info.update({"Subject": pydyf.String(pages[0].subject)} if pages[0].subject else {})
    document.catalog["ViewerPreferences"] = pydyf.Dictionary({"PrintScaling": "/None"})
    document.write(output := io.BytesIO())
    return output.getvalue()


def _picture(jpeg: bytes) -> pydyf.Stream:
    from PIL import Image

    image = Image.open(io.BytesIO(jpeg))
    kind = {"Type": "/XObject", "Subtype": "/Image", "Filter": "/DCTDecode", "BitsPerComponent": 8}
    colours = "/DeviceGray" if image.mode == "L" else "/DeviceRGB"
    return pydyf.Stream([jpeg], kind | {"Width": image.width, "Height": image.height, "ColorSpace": colours})


def _page(figure: Figure, marks: Sequence[Mark], font: Font) -> Iterator[str]:
    width, height = number(figure.width), number(figure.height)
    yield f"{POINTS_PER_MM:.8f} 0 0 {POINTS_PER_MM:.8f} 0 0 cm 1 J 1 j"
    yield f"{_rgb(figure.theme.paper)} rg 0 0 {width} {height} re f"
    if figure.backdrop:
        yield f"q {width} 0 0 {height} 0 0 cm /Backdrop Do Q"
    for mark in marks:
        if isinstance(mark, Text):
            yield f"{_rgb(mark.ink.fill)} rg {font.shown(mark)}"
        elif mark.ink.fill or mark.ink.width:
            yield _painted(mark)


def _painted(mark: Stroke | Arc | Dot) -> str:
    ink, state = mark.ink, []
    if ink.fill:
        state.append(f"{_rgb(ink.fill)} rg" + (f" /A{number(ink.opacity)} gs" if number(ink.opacity) != "1" else ""))
    if ink.width:
        state.append(f"{_rgb(ink.colour)} RG {number(ink.width)} w")
    if ink.dash:
        state.append(f"[{' '.join(map(number, ink.dash))}] 0 d 0 J")
    return f"q {' '.join(state)} {_path(mark)} {'B' if ink.fill and ink.width else 'f' if ink.fill else 'S'} Q"


def _path(mark: Stroke | Arc | Dot) -> str:
    if isinstance(mark, Stroke):
        lines = "".join(f" {_xy(point)} l" for point in mark.points[1:])
        return f"{_xy(mark.points[0])} m{lines}{' h' if mark.closed else ''}"
    start, sweep = (0.0, 360.0) if isinstance(mark, Dot) else (mark.start, mark.sweep)
    pieces = 4 if mark.radius < 10 else 8  # an eighth of a circle is true to 5 parts in a million
    turn = cmath.rect(1, math.radians(sweep / pieces))
    handle = 4j / 3 * math.tan(math.radians(sweep / pieces) / 4)
    spoke = cmath.rect(mark.radius, math.radians(start))
    path = f"{_xy(mark.centre + spoke)} m"
    for _ in range(pieces):
        controls = (spoke * (1 + handle), spoke * turn * (1 - handle), spoke := spoke * turn)
        path += f" {' '.join(_xy(mark.centre + control) for control in controls)} c"
    return path + (" h" if isinstance(mark, Dot) or mark.is_whole else "")


def _xy(point: complex) -> str:
    return f"{number(point.real)} {number(point.imag)}"


def _rgb(colour: str) -> str:
    return " ".join(f"{part / 255:.4g}" for part in bytes.fromhex(colour[1:]))
