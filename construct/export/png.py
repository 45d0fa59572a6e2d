"""PNG, with its resolution written in so that it prints to scale."""

import math
import struct
import zlib
from dataclasses import replace

from construct.export import cairo
from construct.export.svg import to_svg
from construct.figure.marks import Export, Figure
from construct.time_limit import stop_if_out_of_time

DPI = 300
_MOST_PIXELS = 40e6
_HEADER = 33  # bytes of the signature and the first chunk


def to_png(figure: Figure, dpi: int = DPI) -> bytes:
    """At that resolution, or as near as 40 megapixels allow."""
    stop_if_out_of_time()
    dpi = min(dpi, int(25.4 * math.sqrt(_MOST_PIXELS / (figure.width * figure.height))))
    if figure.export.converter == "cairo":
        image = cairo.to_png(figure, dpi)
    else:
        import resvg_py

        outlined = to_svg(replace(figure, export=Export()))
        image = bytes(resvg_py.svg_to_bytes(svg_string=outlined, dpi=dpi, skip_system_fonts=True))
    # Put in as a chunk, since decoding and encoding the picture again would double the time.
    per_metre = round(dpi / 0.0254)
    chunk = b"pHYs" + struct.pack(">IIB", per_metre, per_metre, 1)
    return image[:_HEADER] + struct.pack(">I", 9) + chunk + struct.pack(">I", zlib.crc32(chunk)) + image[_HEADER:]
