"""Marking for the page. The browser keeps each file, what was read from it, and what the marker has changed."""

import io
from collections.abc import Callable, Iterator
from dataclasses import replace
from pathlib import PurePosixPath

from construct.api.page.entries import entry_json, line_in, line_json, mending_in, picture_json
from construct.api.page.requests import Json, as_file, part, place, problem_in, upload
from construct.errors import ConstructError, refusal
from construct.export.pdf import to_pdf
from construct.figure.typeset import missing_letters
from construct.marking.marked import Marked
from construct.marking.marker import FOR_ANOTHER, Job, Marker
from construct.marking.marks_table import Line, marks_file
from construct.marking.mending import judged_again, mended
from construct.marking.paper.photograph import PHOTOGRAPHS, Picture, joined_pdfs, pages, split_scan
from construct.marking.submissions import Submission, in_memory
from construct.notation.markup import literal
from construct.problem.fields import Count

_LARGEST, _LARGEST_IN_ALL = 70, 300_000_000  # MB of one file; bytes unpacked from one zip
_MOST_SLACK = 10.0  # mm
_SHOWN = 1800  # pixels along a photograph that could not be straightened


def unpack(request: Json) -> Json:
    """A `file` as the files that it holds, with a scan's pages apart. One that cannot be taken out has an `error`."""
    given, found, size = upload(request.get("file")), list[Json](), 0
    for file in in_memory(given.name, given.content):
        try:
            content = file.read(_LARGEST * (4 if file.suffix == ".pdf" else 1))
        except ConstructError as error:
            found.append({"name": file.name, "error": f"{file.where}: {error}"})
            continue
        parts = split_scan(content) if file.suffix == ".pdf" else [content]
        if (size := size + sum(map(len, parts))) > _LARGEST_IN_ALL:
            raise ConstructError(f"{given.name}: it unpacks to over 300 MB; unzip it, and give the files themselves.")
        for number, each in enumerate(parts, 1):
            found.append(as_file(file.name + (f", page {number}" if len(parts) > 1 else "") + file.suffix, each))
    return {"files": found}


def _marker(request: Json) -> Marker:
    settings = {key: value for key, value in part(request, "settings", dict, {}).items() if value}
    return Marker(problem_in(request), settings.get("scale"), settings.get("pencil"), paper=settings.get("paper"))


def _file(request: Json) -> Submission:
    given = upload(request.get("file"))
    if PurePosixPath(given.name).suffix.lower() == ".zip":
        return Submission(given.name, given.name, ".zip", _still_zipped)
    return in_memory(given.name, given.content)[0]


def _still_zipped(_megabytes: int) -> bytes:
    raise ConstructError("it is a zip that could not be opened; unzip it, and give the files themselves.")


def _readings(marker: Marker, request: Json) -> Iterator[tuple[Marked, Callable[[], Picture] | None]]:
    """Each attempt in the file, or only that at `index`; with the means to load it, if it is a picture."""
    file, edits = _file(request), part(request, "edits", dict, {})
    jobs, index = marker.jobs_of(file), request.get("index")
    try:
        loaders = list(pages(file)) if file.suffix in PHOTOGRAPHS else []
    except ConstructError:
        loaders = []
    for number, job in enumerate(jobs):
        if index in (None, number):
            load = loaders[number] if loaders else None
            is_helped = load and any(edits.get(key) for key in ("corners", "variant", "clicks"))
            yield (_helped(marker, job, load, edits) if load and is_helped else job).attempted(), load


def _helped(marker: Marker, job: Job, load: Callable[[], Picture], edits: Json) -> Job:
    """With the page's `corners` as shares of the picture, some `clicks`, or a spoilt code's `variant` and `seed`."""
    from construct.marking.paper.straighten import between_corners, straightened

    variant = None
    if edits.get("variant"):
        variant = (
            Count(most=2000).read(edits["variant"], "variant"),
            Count(most=10**9).read(edits.get("seed") or 1, "seed"),
        )
    shares = [place(each) for each in part(edits, "corners", list, [])]
    if len(shares) not in (0, 4):
        raise refusal("corners", "a page has four; mark each of them once.")

    clicks = {name: place(at) for name, at in part(edits, "clicks", dict, {}).items()}

    def mark() -> Marked:
        picture = load()
        image = picture.pixels
        corners = [complex(at.real * image.shape[1], at.imag * image.shape[0]) for at in shares]
        sheet = between_corners(image, corners, marker.paper) if corners else straightened(picture, marker.paper)
        return marker.marked_sheets(job.name, [sheet], variant, clicks)

    return Job(job.name, mark)


def mark(request: Json) -> Json:
    """An entry for each attempt in the `file`, and what the marker should know besides."""
    marker, entries = _marker(request), []
    for marked, load in _readings(marker, request):
        photograph = _as_it_came(load) if load and marked.evidence is None else None
        entries.append(
            entry_json(marker, marked)
            | picture_json(marked)
            | {"photograph": photograph, "isForAnother": FOR_ANOTHER in (marked.error or "")}
        )
    return {"entries": entries, "notes": [*marker.doubts, *marker.notes], "passedOver": marker.passed_over}


def _as_it_came(load: Callable[[], Picture]) -> Json | None:
    from PIL import Image

    try:
        image = Image.fromarray(load().pixels)
    except ConstructError:
        return None
    image.thumbnail((_SHOWN, _SHOWN))
    image.save(content := io.BytesIO(), "JPEG", quality=75)
    return {"size": image.size, "picture": as_file("", content.getvalue())["content"]}


def judge(request: Json) -> Json:
    """An entry that was `read`, with the marker's `edits`. Its picture is not needed."""
    marker, read = _marker(request), part(request, "read", dict)
    line, mending = line_in(part(read, "line", dict)), mending_in(read, part(request, "edits", dict, {}))
    seed, draw = (Count(least=0, most=10**9).read(read.get(key, 0), key) for key in ("seed", "draw"))
    scales = {panel: scale for panel, scale in part(read, "scales", dict, {}).items() if type(scale) in (float, int)}
    slack = min(max(slack, 0), _MOST_SLACK) if type(slack := read.get("slack")) is float else 0.0
    again = judged_again(marker, Marked(line.name, variant=(seed, draw), scales=scales, slack=slack), mending)
    line = mended(line, again, mending, has_a_drawing=bool(read.get("points")))
    shown = entry_json(marker, again) if again and again.judgement else {}
    return {"line": line_json(line), "answers": shown.get("answers")}


def marked(request: Json) -> Json:
    """The marked pages of one attempt, as a PDF, with `warnings` of its name.

    An attempt that has no file is given by its `line` alone.
    """
    if "line" in request:
        line = line_in(request["line"])
        return _as_pages(Marked(line.name, doubt=literal(line.cause or line.outcome), columns=line.columns))
    marker = _marker(request)
    read = next((each for each, _ in _readings(marker, request)), None)
    if read is None:
        raise refusal("index", "the file has no such attempt.")
    entry = entry_json(marker, read)
    mending = mending_in(entry, part(request, "edits", dict, {}))
    again = judged_again(marker, read, mending)
    line = mended(Line.of(read), again, mending, has_a_drawing=bool(entry["points"]))
    if again and again.judgement and (mending.are_placed or not entry["points"]):
        read = replace(read, judgement=again.judgement, problem=again.problem)
    words = literal(" ".join(filter(None, [line.cause or ("passed." if mending.note else ""), mending.note])))
    is_waiting = line.outcome == "review"
    read = replace(read, name=line.name, sentence="" if is_waiting else words, doubt=words if is_waiting else "")
    return _as_pages(read)


def _as_pages(read: Marked) -> Json:
    return {"file": as_file("marked.pdf", to_pdf(read.pages({}))), "warnings": missing_letters(read.heading)}


def marks(request: Json) -> Json:
    """In one `format`: the table of these `lines`, or for .pdf these `files` as one."""
    if (kind := part(request, "format", str)) == ".pdf":
        content = joined_pdfs(upload(each).content for each in part(request, "files", list))
        return {"file": as_file("marked.pdf", content)}
    if kind not in (".csv", ".xlsx"):
        raise refusal("format", "choose .csv, .xlsx or .pdf.")
    lines = [line_in(each) for each in part(request, "lines", list)]
    passed_over = [
        (str(each[0]), str(each[-1]))
        for each in part(request, "passedOver", list, [])
        if isinstance(each, list) and each
    ]
    return {"file": as_file(f"marks{kind}", marks_file(lines, passed_over, kind))}
