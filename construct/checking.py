"""`construct.check`: marking attempts at a problem."""

import os
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from construct.board.board import Board
from construct.errors import ConstructError, listed, quoted
from construct.export.files import write_all
from construct.export.formats import FIGURE_FORMATS, format_of, pages_as_files
from construct.figure.marks import Figure
from construct.marking.attempt import Attempt
from construct.marking.explain import explained
from construct.marking.judge import Judgement, Verdict, judge
from construct.marking.matching import Drawing, attempt_from
from construct.marking.pencil import Pencil
from construct.marking.readers.typed import SCALE, typed_attempt
from construct.marking.scheme import Scheme
from construct.notation import plain
from construct.problem.documents import FORMAT, read_document, without_format
from construct.problem.fields import Quantity, naming
from construct.problem.folders import expanded
from construct.problem.tables import LARGEST_FILE
from construct.problem.text import read_bytes
from construct.solved import Solved
from construct.solving import Source, read_problem, solved
from construct.worksheet.photograph import PHOTOGRAPHS, pages

if TYPE_CHECKING:
    from construct.worksheet.confirm import Evidence

TYPED, DRAWN, CLASSES = (".toml", ".json"), (".svg", ".dxf", ".ggb"), (".csv", ".tsv", ".xlsx")
ATTEMPT_FORMATS = (*TYPED, *DRAWN, *CLASSES, *PHOTOGRAPHS)
Reader = Callable[[Scheme, Mapping[str, float]], Attempt]
Work = str | os.PathLike[str] | Mapping[str, Any]


class Marking:
    """The verdict on one attempt. Made by `construct.check`.

    `items` maps each reading and point to its verdict. `error` says why an attempt in a class could not be read.
    """

    def __init__(
        self, name: str, judgement: Judgement | None = None, problem: Solved | None = None, error: str | None = None
    ) -> None:
        self.name, self.error, self._problem, self._sentence, self._slip = name, error, problem, "", ""
        self._judgement = judgement
        self._evidence: Evidence | None = None
        if judgement:
            self._judgement, self._sentence, self._slip = explained(judgement)
        self.items: Mapping[str, Verdict] = self._judgement.items if self._judgement else {}
        self.first_error = self._judgement.first_error if self._judgement else None
        self.passed = bool(self.items) and self.first_error is None
        self.cause = plain(self._sentence) or None
        self.score = sum(item.verdict in ("right", "follows") for item in self.items.values()) / max(1, len(self.items))

    def __repr__(self) -> str:
        return f"<Marking of {self.name or 'an attempt'}: {self.error or self.cause or 'passed'}>"

    def to_dict(self) -> dict[str, Any]:
        """What `--json` prints."""

        def number(value: Any) -> Any:
            return value if value is None else [value.real, value.imag] if isinstance(value, complex) else float(value)

        items = {
            name: {**vars(item), "given": number(item.given), "expected": number(item.expected)}
            for name, item in self.items.items()
        }
        found = {
            "passed": self.passed,
            "first_error": self.first_error,
            "cause": self.cause,
            "slip": plain(self._slip) or None,
        }
        return {"format": FORMAT, "attempt": self.name, **found, "score": self.score, "items": items} | (
            {"error": self.error} if self.error else {}
        )

    def save(self, path: str | os.PathLike[str], **options: Any) -> None:
        """Write the marked figure. The options are theme, units and paper."""
        extension = format_of(Path(path), FIGURE_FORMATS)
        write_all(pages_as_files(marked(self, options)[: None if extension == ".pdf" else 1], Path(path), extension))


def marked(marking: Marking, options: Mapping[str, Any]) -> list[Figure]:
    """The marked figure, after the photograph if there is one."""
    from construct.marking.marked import marked_figure

    if not (marking._judgement and marking._problem):
        raise ConstructError(f"{marking.name} could not be read, so there is no figure to mark.")
    details = marking._judgement, marking.name, marking._sentence, marking._problem.options(options)
    if marking._evidence is None:
        return [marked_figure(*details)]
    from construct.worksheet.confirm import photograph_page

    return [photograph_page(marking._evidence, *details), marked_figure(*details)]


class Marker:
    """Holds a problem's solutions and allowances, so that a class's attempts share the work."""

    def __init__(self, problem: Source, scale: Any = None, pencil: Any = None, protractor: Any = None) -> None:
        length = Quantity("", "", unit="m").read(pencil or "0.5 mm", "pencil")
        self.pencil = Pencil(1000 * length, Quantity("", "", unit="deg").read(protractor or 0.5, "protractor"))
        self.scale: dict[str, str] = {} if scale is None else SCALE.read(scale, "scale")
        self.problem = None if isinstance(problem, Board) else read_problem(problem)
        self.own = self.problem.solved() if self.problem else solved(problem)
        self._schemes: dict[object, tuple[Solved, list[Scheme]]] = {}
        self.schemes({})[1][0].read_scales(self.scale)

    def schemes(self, data: Mapping[str, Any]) -> tuple[Solved, list[Scheme]]:
        """For the problem with some of its keys replaced."""
        key = frozenset(data.items())
        if key not in self._schemes:
            found = self.problem.varied(data) if data and self.problem else self.own
            self._schemes[key] = found, [Scheme(construction, self.pencil) for construction in found.constructions]
        return self._schemes[key]

    def mark(self, name: str, read: Reader, data: Mapping[str, Any] | None = None) -> Marking:
        """Against whichever valid solution is nearest."""
        found, schemes = self.schemes(data or {})
        judgements, refusals = [], []
        for scheme in schemes:
            try:
                judgements.append(judge(scheme, read(scheme, scheme.read_scales(self.scale))))
            except ConstructError as refusal:
                refusals.append(refusal)
        if not judgements:
            raise refusals[0]
        return Marking(name, min(judgements, key=lambda judgement: judgement.distance), found)

    def jobs(self, work: Work) -> Iterator[tuple[str, Callable[[], Marking]]]:
        """Each attempt in a file, by name, ready to be marked."""
        if isinstance(work, Mapping):
            yield "", lambda: self._typed("", without_format(dict(work)))
        elif (path := Path(work)).suffix.lower() in CLASSES:
            from construct.marking.readers.class_list import read_class

            keys = [key.name for key in self.problem.method.keys.fields] if self.problem else []
            results = {result.name: result for result in self.own.constructions[0].possible_results}
            try:
                for entry in read_class(path, results, keys):
                    yield (
                        entry.name,
                        partial(
                            self._named,
                            f"{path}, {entry.name}",
                            partial(self._typed, entry.name, entry.attempt, entry.data),
                        ),
                    )
            except ConstructError as refusal:
                yield path.stem, partial(_refuse, refusal)
        elif path.suffix.lower() in PHOTOGRAPHS:
            try:
                with naming(str(path)):
                    loaders = list(pages(path))
            except ConstructError as refusal:
                yield path.stem, partial(_refuse, refusal)
                return
            for number, load in enumerate(loaders, 1):
                page = f", page {number}" * (len(loaders) > 1)
                yield (
                    path.stem + page,
                    partial(self._named, f"{path}{page}", partial(self._photograph, path.stem + page, load)),
                )
        else:
            yield path.stem, partial(self._named, str(path), partial(self._file, path))

    def _photograph(self, name: str, load: Callable[[], Any]) -> Marking:
        from construct.worksheet.code import read_code
        from construct.worksheet.confirm import Evidence
        from construct.worksheet.register import flatten
        from construct.worksheet.tracing import Tracing
        from construct.worksheets import identity, variant_of

        sheet = flatten(load())
        code = read_code(sheet.text)
        problem = variant_of(self.problem, code.seed, code.draw) if self.problem and code.variant else self.problem
        if identity(problem, self.own) != code.fingerprint:
            raise ConstructError(
                "this sheet was printed for another problem; check it against the file that it was made from."
            )
        found = problem.solved() if problem and code.variant else self.own
        tracings: dict[Scheme, Tracing] = {}
        for construction in found.constructions:  # a student may have drawn any of the solutions
            scheme = Scheme(construction, self.pencil)
            tracings[scheme] = Tracing(sheet, scheme, code.frames_of(scheme.views))
        nearest = min(
            (judge(scheme, tracing.attempt()) for scheme, tracing in tracings.items()),
            key=lambda judgement: judgement.distance,
        )
        marking = Marking(name + f", variant {code.variant}" * bool(code.variant), nearest, found)
        marking._evidence = Evidence.of(sheet, tracings[nearest.scheme].strokes)
        return marking

    def _named(self, source: str, job: Callable[[], Marking]) -> Marking:
        with naming(source):
            return job()

    def _typed(self, name: str, keys: Mapping[str, Any], data: Mapping[str, Any] | None = None) -> Marking:
        return self.mark(str(keys.get("name") or name), partial(typed_attempt, keys), data)

    def _file(self, path: Path) -> Marking:
        extension = path.suffix.lower()
        if extension in TYPED:
            return self._typed(path.stem, read_document(path))
        if extension not in DRAWN:
            raise ConstructError(
                f"an attempt cannot be read from a {quoted(extension)} file; use {listed(ATTEMPT_FORMATS, 'or')}."
            )
        drawing = _drawing(read_bytes(path, LARGEST_FILE), extension, bool(self.scale))
        marking = self.mark(path.stem, partial(attempt_from, drawing))
        if extension == ".ggb" and marking.score < 0.7:  # its letters may be only the program's own, given out in order
            unlettered = partial(self.mark, path.stem, partial(attempt_from, replace(drawing, named={})))
            return max(marking, attempted(path.stem, unlettered), key=lambda trial: trial.score)
        return marking


def _drawing(content: bytes, extension: str, has_scale: bool) -> Drawing:
    if extension == ".svg":
        from construct.marking.readers.svg import read_svg

        return read_svg(content)
    if extension == ".dxf":
        from construct.marking.readers.dxf import read_dxf

        return read_dxf(content)
    from construct.marking.readers.geogebra import read_geogebra

    return read_geogebra(content, has_scale=has_scale)


def _refuse(refusal: ConstructError) -> Marking:
    raise refusal


def attempted(name: str, job: Callable[[], Marking]) -> Marking:
    """One attempt of many: if it cannot be read, that is its result."""
    try:
        return job()
    except ConstructError as refusal:
        return Marking(name, error=str(refusal))


def check(problem: Source, attempt: Work, *, scale: Any = None, pencil: Any = None, protractor: Any = None) -> Marking:
    """Mark one attempt: a file of readings or points, a dict with the same keys, a drawing or a photograph.

    `scale` is the drawing's, if it does not say. `pencil` and `protractor` are the error allowed at each step,
    by default 0.5 mm and 0.5°.
    """
    jobs = list(Marker(problem, scale, pencil, protractor).jobs(attempt))
    if len(jobs) != 1:
        raise ConstructError(f"{attempt}: it holds {len(jobs)} attempts; mark them with construct.check_class.")
    return jobs[0][1]()


def check_class(
    problem: Source, attempts: Work | Sequence[Work], *, scale: Any = None, pencil: Any = None, protractor: Any = None
) -> list[Marking]:
    """Mark a folder, a table, or a list of attempts. One that cannot be read has an `error`, and does not pass."""
    marker, works = (
        Marker(problem, scale, pencil, protractor),
        [attempts] if isinstance(attempts, str | os.PathLike | Mapping) else attempts,
    )
    return [
        attempted(*job) for work in works for one in opened_out(work, marker.own.source) for job in marker.jobs(one)
    ]


def opened_out(work: Work, problem: str) -> Sequence[Work]:
    """The files in a folder, without the problem's own if it is kept there."""
    if isinstance(work, Mapping):
        return [work]
    files = expanded([os.fspath(work)], ATTEMPT_FORMATS)
    return [path for path in files if len(files) == 1 or not problem or path.resolve() != Path(problem).resolve()]
