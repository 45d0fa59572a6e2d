"""Choosing a figure's format by the file's extension. Each writer is imported only when it is used."""

from collections.abc import Collection
from pathlib import Path

from construct.errors import ConstructError, listed
from construct.figure.marks import Figure

FIGURE_FORMATS = (".svg", ".pdf", ".png", ".tex", ".dxf")


def format_of(path: Path, formats: Collection[str]) -> str:
    if path.suffix.lower() not in formats:
        raise ConstructError(f"{path}: this cannot be written in that format; end the name in {listed(formats, 'or')}.")
    return path.suffix.lower()


def figure_bytes(figure: Figure, extension: str) -> bytes:
    if extension == ".pdf":
        from construct.export.pdf import to_pdf

        return to_pdf([figure])
    if extension == ".png":
        from construct.export.png import to_png

        return to_png(figure)
    if extension == ".tex":
        from construct.export.tikz import to_tikz

        return to_tikz(figure).encode()
    if extension == ".dxf":
        from construct.export.dxf import to_dxf

        return to_dxf(figure)
    from construct.export.svg import to_svg

    return (
        f'<?xml version="1.0" encoding="utf-8"?>\n{to_svg(figure)}\n'.replace("><g", ">\n<g")
        .replace("><path", ">\n<path")
        .encode()
    )
