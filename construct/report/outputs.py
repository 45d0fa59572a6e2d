"""Everything that can be written for a solved problem, as the bytes of each file. Writers load only when used."""

import warnings
from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from construct.export.files import write_all
from construct.export.formats import FIGURE_FORMATS, figure_bytes, format_of, pages_as_files
from construct.figure.marks import Figure
from construct.problem.fields import naming
from construct.solved import Solved

_SLIDE_DPI = 144  # 1920 by 1080


class Output(NamedTuple):
    files: dict[Path, bytes]
    warnings: tuple[str, ...]


def _warnings(figures: Iterable[Figure]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(warning for figure in figures for warning in figure.warnings))


def _figure(solved: Solved, paths: Mapping[Path, str], given: Mapping[str, Any]) -> Output:
    figure = solved.figure(given) if set(paths.values()) - {".csv"} else None
    files = {
        path: figure_bytes(figure, kind) if figure and kind != ".csv" else _results(solved)
        for path, kind in paths.items()
    }
    return Output(files, figure.warnings if figure else ())


def _results(solved: Solved) -> bytes:
    from construct.export.csv import rows_as_csv

    rows = [
        (name, found.value, found.unit, found.analytic, found.approximate, index + 1)
        for index in range(len(solved.constructions))
        for name, found in solved.values(index).items()
    ]
    return rows_as_csv([("result", "value", "unit", "analytic", "approximate", "solution"), *rows]).encode()


def _steps(solved: Solved, paths: Mapping[Path, str], given: Mapping[str, Any]) -> Output:
    from construct.report.player import player_page
    from construct.report.slides import slides

    with naming(solved.source):
        options, files = solved.options(given, theme="slide"), dict[Path, bytes]()
        pages = slides(solved.chosen(options), options) if set(paths.values()) - {".html"} else []
        for path, kind in paths.items():
            is_page = kind == ".html"
            files |= (
                {path: player_page(solved, solved.options(given)).encode()}
                if is_page
                else pages_as_files(pages, path, kind, _SLIDE_DPI)
            )
    return Output(files, _warnings(pages))


def _report(solved: Solved, paths: Mapping[Path, str], given: Mapping[str, Any]) -> Output:
    from construct.export.html import to_html
    from construct.export.latex import to_latex
    from construct.export.markdown import to_markdown
    from construct.export.pdf import to_pdf
    from construct.report.pages import set_pages
    from construct.report.worked import worked_solution

    with naming(solved.source):
        options, files = solved.options(given), dict[Path, bytes]()
        document = worked_solution(solved, options)
    for path, kind in paths.items():
        if kind == ".md":
            beside = {
                path.with_name(f"{path.stem}-figure-{n}.svg"): figure_bytes(f, ".svg")
                for n, f in enumerate(document.figures(), 1)
            }
            files |= {path: to_markdown(document, [file.name for file in beside]).encode()} | beside
        else:
            files[path] = (
                to_pdf(set_pages(document, options))
                if kind == ".pdf"
                else (to_html if kind == ".html" else to_latex)(document).encode()
            )
    return Output(files, _warnings(document.figures()))


Maker = Callable[[Solved, Mapping[Path, str], Mapping[str, Any]], Output]
PRODUCTS: dict[str, tuple[tuple[str, ...], Maker]] = {
    "figure": ((*FIGURE_FORMATS, ".csv"), _figure),
    "steps": ((".pdf", ".html", ".svg", ".png"), _steps),
    "report": ((".pdf", ".html", ".md", ".tex"), _report),
}


def write(product: str, solved: Solved, paths: Sequence[Path], given: Mapping[str, Any]) -> Output:
    formats, make = PRODUCTS[product]
    output = make(solved, {path: format_of(path, formats) for path in paths}, given)
    write_all(output.files)
    return output


def save(product: str, solved: Solved, path: Any, given: Mapping[str, Any]) -> None:
    """For the Python interface, where a warning is a Python warning."""
    for warning in write(product, solved, [Path(path)], given).warnings:
        warnings.warn(warning, stacklevel=3)


def notebook_html(solved: Solved, given: Mapping[str, Any]) -> str:
    from construct.export.html import table_html
    from construct.export.svg import to_svg
    from construct.report.comparison import comparison

    options = solved.options(given)
    table = comparison(solved.chosen(options), solved.values(options.solution - 1), options.units)
    figure = to_svg(solved.figure(given)).replace("<svg ", '<svg style="max-width:100%;height:auto" ', 1)
    return f"<div>{figure}{table_html(table, options.units)}</div>"
