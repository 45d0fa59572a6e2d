"""How well synthetic photographs of worksheets are read."""

import cmath
import io
import random
import xml.etree.ElementTree as ET
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import resvg_py
from PIL import Image

import construct
from scripts.simulation.drawings import EXERCISES, Exercise
from scripts.simulation.hand import Hand
from scripts.simulation.photographs import PER_MM, drawn_on, pencil_lines, photographed


class Printed(NamedTuple):
    image: Any
    origins: dict[str, complex]  # of the printed points, in mm with y up
    scales: dict[str, float]


class Outcome(NamedTuple):
    passed: bool
    misses: list[float]  # mm between each point as read and as drawn
    remark: str


def printed(problem: Any, path: Path, **options: Any) -> Printed:
    (written, *_) = construct.write_worksheets(problem, path, **options)
    root, text = ET.parse(written).getroot(), written.read_text(encoding="utf-8")
    height, origins, scales = float(root.attrib["height"].removesuffix("mm")), {}, {}
    for panel in (group for group in root if group.get("data-panel")):
        for dot in (dot for dot in panel if dot.get("data-point")):
            origins[dot.attrib["data-point"]] = complex(float(dot.attrib["cx"]), height - float(dot.attrib["cy"]))
            scales[dot.attrib["data-point"]] = float(panel.attrib["data-scale"])
    picture = resvg_py.svg_to_bytes(svg_string=text, dpi=25.4 * PER_MM, skip_system_fonts=True)
    return Printed(np.asarray(Image.open(io.BytesIO(picture)).convert("L")), origins, scales)


def student_sheet(method: str, number: int, folder: Path, *, is_spoiled: bool) -> tuple[Exercise, Printed, Hand, Any]:
    generator, noise = random.Random(f"{method} {number}"), np.random.default_rng(number)
    while True:
        exercise = EXERCISES[method](generator)
        try:
            sheet = printed(exercise.problem, folder / "sheet.svg", scale=exercise.scales)
            exercise.draw(exact := Hand(0, error=0))
            name = generator.choice(
                [name for name in exact.points if name not in (*exercise.origins, *exercise.lengthwise, "L")]
            )
            blunders = {name: cmath.rect(5, generator.uniform(0, 7))} if is_spoiled else {}
            exercise.draw(hand := Hand(number, blunders, on_paper=exercise.origins + exercise.lengthwise))
        except ValueError:  # too big for the sheet at this scale, or arcs that no longer meet
            continue
        letters = {
            name: sheet.origins[hand.panels[name]] + place
            for name, place in hand.points.items()
            if name not in sheet.origins
        }
        return exercise, sheet, hand, drawn_on(sheet.image, pencil_lines(hand, sheet.origins, noise), letters, noise)


def outcome(method: str, number: int, folder: Path, *, is_spoiled: bool) -> Outcome:
    exercise, sheet, hand, drawing = student_sheet(method, number, folder, is_spoiled=is_spoiled)
    (folder / "photo.jpg").write_bytes(photographed(drawing, np.random.default_rng(number)))
    (marking,) = construct.check_class(exercise.problem, folder / "photo.jpg")
    read = {
        name: item.given for name, item in marking.items.items() if item.given is not None and name not in sheet.origins
    }
    misses = [abs(place / sheet.scales[hand.panels[name]] - hand.points[name]) for name, place in read.items()]
    return Outcome(marking.passed, misses, marking.error or marking.cause or "")


def traced_key_passes(problem: Any, number: int, folder: Path) -> bool:
    """For methods with no simulated hand: the key's own lines, gone over in pencil and photographed."""
    import svgelements

    noise = np.random.default_rng(number)
    options: dict[str, Any] = {
        "variants": 1,
        "seed": number,
        "paper": "A3" if problem.stem == "inertia-torque" else "A4",
    }
    sheet = printed(problem, folder / "sheet.svg", **options)
    key = ET.parse(construct.write_worksheets(problem, folder / "key.svg", key=True, **options)[0]).getroot()
    lines = []
    for shape in (shape for panel in key if panel.get("data-panel") for shape in panel):
        # Its construction lines, links and sides; not hatching, leaders, outlines or the dotted base line.
        if shape.get("fill") == "none" and shape.get("stroke-width") in ("0.18", "0.42", "0.52", "0.85"):
            path = svgelements.Path(
                shape.get("d") or svgelements.Circle(shape.get("cx"), shape.get("cy"), shape.get("r"))
            )
            for piece in (piece for piece in path if not isinstance(piece, svgelements.Move)):
                places = np.array(piece.npoint(np.linspace(0, 1, 3 + int(2 * piece.length(error=1e-3)))))
                lines.append(places[:, 0] + 1j * (sheet.image.shape[0] / PER_MM - places[:, 1]))
    (folder / "photo.jpg").write_bytes(
        photographed(drawn_on(sheet.image, lines, {}, noise), noise, megapixels=8 if options["paper"] == "A3" else 4)
    )
    return construct.check_class(problem, folder / "photo.jpg")[0].passed
