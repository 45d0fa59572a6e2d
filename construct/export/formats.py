"""Choosing a figure's format by the file's extension. Each writer is imported only when it is used."""

from collections.abc import Collection, Mapping, Sequence
from pathlib import Path

from construct.errors import ConstructError, listed
from construct.figure.marks import Figure

FIGURE_FORMATS = (".svg", ".pdf", ".png", ".eps", ".tex", ".dxf")


def format_of(path: Path, formats: Collection[str]) -> str:
    """The path's extension in small letters, if it is one of the formats."""
    if path.suffix.lower() not in formats:
        raise ConstructError(f"{path}: this cannot be written in that format; end the name in {listed(formats, 'or')}.")
    return path.suffix.lower()


def figure_bytes(figure: Figure, extension: str) -> bytes:
    """The figure in one of the FIGURE_FORMATS."""
    if extension == ".pdf":
        from construct.export.pdf import to_pdf

        return to_pdf([figure])
    if extension == ".png":
        from construct.export.png import to_png

        return to_png(figure)
    if extension == ".eps":
        from construct.export.cairo import to_eps

        return to_eps(figure)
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


def format_warnings(files: Mapping[Path, bytes]) -> tuple[str, ...]:
    """Warnings of what these files hold that their format may not show."""
    sources = [content.decode() for path, content in files.items() if path.suffix.lower() == ".tex"]
    if not sources:
        return ()
    from construct.export.tex_text import beyond_pdflatex

    return tuple(beyond_pdflatex("\n".join(sources)))


def pages_as_files(pages: Sequence[Figure], path: Path, extension: str, dpi: int = 300) -> dict[Path, bytes]:
    """One PDF, or a file for each page, numbered if there are several."""
    if extension == ".pdf":
        from construct.export.pdf import to_pdf

        return {path: to_pdf(pages)}
    from construct.export.png import to_png

    digits = max(2, len(str(len(pages))))
    names = (
        [path.with_stem(f"{path.stem}-{number:0{digits}}") for number in range(1, len(pages) + 1)]
        if len(pages) > 1
        else [path]
    )
    return {
        name: to_png(page, dpi) if extension == ".png" else figure_bytes(page, extension)
        for name, page in zip(names, pages, strict=True)
    }
