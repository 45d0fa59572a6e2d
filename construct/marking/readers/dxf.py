"""Drawings in DXF: what is to be seen in model space, with blocks opened out."""

import io
import logging
import re
from collections.abc import Iterable
from itertools import count
from typing import Any

import numpy as np

from construct.errors import ConstructError
from construct.export.dxf import APPLICATION, SCALE_OF
from construct.extras import optional
from construct.marking.ink.drawing import Drawing, Endless, Letters, Outline

_MOST_ENTITIES, _DEEPEST = 60_000, 20
_CURVES = ("LINE", "LWPOLYLINE", "POLYLINE", "CIRCLE", "ARC", "ELLIPSE", "SPLINE")
_UNITS = {
    1: ("inches", 25.4),
    2: ("feet", 304.8),
    4: ("millimetres", 1.0),
    5: ("centimetres", 10.0),
    6: ("metres", 1000.0),
}
_NO_POINTS_SHOWN = 1  # of the header's $PDMODE


def read_dxf(content: bytes) -> Drawing:
    """In millimetres, by the file's own units."""
    recover = optional("ezdxf.recover", "Reading DXF")
    from ezdxf.document import Drawing as Document
    from ezdxf.lldxf.tagger import binary_tags_loader
    from ezdxf.math import Matrix44

    logging.getLogger("ezdxf").setLevel(logging.CRITICAL)
    try:
        is_binary = content.startswith(b"AutoCAD Binary DXF")
        document = Document.load(binary_tags_loader(content)) if is_binary else recover.read(io.BytesIO(content))[0]
        unit, size = _UNITS.get(document.units, ("", 1.0))
        reader = _Reader(document, Drawing(unit=unit, is_model=True))
        for tag, value in document.header.custom_vars:
            if tag.startswith(SCALE_OF):
                reader.drawing.scales[tag.removeprefix(SCALE_OF)] = float(value)
        reader.add_all(document.modelspace(), Matrix44.scale(size), "0", 0)
        on_sheets = sum(
            entity.dxftype() != "VIEWPORT"
            for layout in document.layouts
            if not layout.is_modelspace
            for entity in layout
        )
    except ConstructError:
        raise
    except Exception:  # a damaged file can fail anywhere in the parser
        raise ConstructError("it is damaged, or is not DXF; save it again from the program that made it.") from None
    if not len(document.modelspace()) or (on_sheets and not len(reader.drawing.vertices())):
        where = (
            "; it is drawn on a layout, in paper space, so move it to model space"
            if on_sheets
            else "; check that it is the right file"
        )
        raise ConstructError(f"there is nothing in model space{where}.")
    return reader.drawing


def _paper(point: Any) -> complex:
    return complex(point[0], point[1])


class _Reader:
    def __init__(self, document: Any, drawing: Drawing) -> None:
        self.document, self.drawing, self._count = document, drawing, count()
        self.off = {layer.dxf.name.lower() for layer in document.layers if layer.is_off()}
        self.frozen = {layer.dxf.name.lower() for layer in document.layers if layer.is_frozen()}

    def add_all(self, entities: Iterable[Any], matrix: Any, inherited: str, depth: int) -> None:
        """What is on layer 0 takes the layer of its block's insert. Freezing that layer hides all the block."""
        for entity in entities:
            if next(self._count) > _MOST_ENTITIES or depth > _DEEPEST:
                raise ConstructError(f"it has more than {_MOST_ENTITIES:,} entities; delete all but the construction.")
            if not entity.dxf.is_supported("layer"):
                continue
            layer = inherited if entity.dxf.layer == "0" else entity.dxf.layer.lower()
            if entity.dxf.get("invisible") or layer in self.frozen or layer.startswith("detail-"):
                continue
            if entity.dxftype() == "INSERT":
                self._insert(entity, matrix, layer, depth)
            elif layer not in self.off and not (layer == "defpoints" and entity.dxftype() == "POINT"):
                self._add(entity, matrix)

    def _insert(self, insert: Any, matrix: Any, layer: str, depth: int) -> None:
        insert.dxf.zscale = insert.dxf.zscale or 1  # LibreCAD writes 0
        for each in insert.multi_insert() if insert.mcount > 1 else [insert]:
            self.add_all(each.block() or (), each.matrix44() * matrix, layer, depth + 1)
        self.add_all(
            (attribute for attribute in insert.attribs if not attribute.is_invisible), matrix, layer, depth + 1
        )

    def _add(self, entity: Any, matrix: Any) -> None:
        from ezdxf import path

        kind, drawing = entity.dxftype(), self.drawing
        if kind == "POINT" and self.document.header.get("$PDMODE") != _NO_POINTS_SHOWN:
            drawing.dots.append(_paper(matrix.transform(entity.dxf.location)))
            if entity.has_xdata(APPLICATION):
                name, panel, scale = (tag.value for tag in entity.get_xdata(APPLICATION))
                drawing.named.append((name, drawing.dots[-1]))
                drawing.scales[panel] = scale
        elif kind in ("TEXT", "ATTRIB", "MTEXT"):
            self._text(entity, matrix)
        elif kind in ("XLINE", "RAY") and (way := _paper(matrix.transform_direction(entity.dxf.unit_vector))):
            drawing.endless.append(Endless(_paper(matrix.transform(entity.dxf.start)), way / abs(way), kind == "RAY"))
        elif kind in _CURVES and not (kind == "POLYLINE" and (entity.is_poly_face_mesh or entity.is_polygon_mesh)):
            drawing.outlines += _outlines(path.make_path(entity).transform(matrix), is_fill=False)
        elif kind == "SOLID":
            drawing.outlines += _outlines(path.make_path(entity).transform(matrix), is_fill=True)
        elif kind == "HATCH" and entity.dxf.solid_fill:  # a pattern's lines are never a construction's
            drawing.outlines += (
                outline
                for edge in path.from_hatch(entity)
                for outline in _outlines(edge.transform(matrix), is_fill=True)
            )

    def _text(self, entity: Any, matrix: Any) -> None:
        if entity.dxftype() == "MTEXT":
            row, column = divmod(entity.dxf.attachment_point - 1, 3)
            anchor, height, shares = entity.dxf.insert, entity.dxf.char_height, complex(column / 2, 1 - row / 2)
            way = entity.get_text_direction()
            lines = re.sub(r"[\^/]\s?", "", entity.plain_text()).split("\n")  # a stacked subscript is D^1
        else:
            from ezdxf.math import Vec3

            across, up = entity.dxf.halign, entity.dxf.valign
            shares = complex(
                {1: 0.5, 2: 1.0, 4: 0.5}.get(across, 0.0),
                0.5 if across == 4 else {1: -0.3, 2: 0.5, 3: 1.0}.get(up, 0.0),
            )
            anchor, height = entity.ocs().to_wcs(entity.get_placement()[1]), entity.dxf.height
            way, lines = entity.ocs().to_wcs(Vec3.from_deg_angle(entity.dxf.rotation)), [entity.plain_text()]
        if along := _paper(matrix.transform_direction(way.normalize())):
            for number, line in enumerate(lines):
                lower = 1.67j * (number - (len(lines) - 1) * (1 - shares.imag))
                start = _paper(matrix.transform(anchor))
                self.drawing.letters.append(
                    Letters.anchored(line, start, along / abs(along), height * abs(along), shares + lower)
                )


def _outlines(shape: Any, *, is_fill: bool) -> list[Outline]:
    from ezdxf.math import Bezier3P, Bezier4P

    outlines = []
    for part in shape.sub_paths():
        pieces, start = [], part.start
        for command in part:
            if len(command) == 1:
                pieces.append(np.array([_paper(start), _paper(command.end)]))
            else:
                curve = (Bezier4P if len(command) == 3 else Bezier3P)((start, *command[1:], command.end))
                pieces.append(np.array([_paper(point) for point in curve.approximate(32)]))
            start = command.end
        outlines += [Outline(pieces, is_fill)] if pieces else []
    return outlines
