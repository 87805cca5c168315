"""Drawings as SVG and PNG files."""

import re
import tempfile
from collections.abc import Sequence
from pathlib import Path

from PIL import ImageFont

from .colours import INK, WHITE
from .markup import Html, tag
from .svg import drawing, text_width, with_geometry
from .wording import Option

WIDTH, MAX_HEIGHT = 640, 640  # of the drawing, without margins and legend
MARGIN, LEGEND_HEIGHT = 16, 30
PNG_WIDTH = 1920  # pixels
INVALID_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def standalone(svg: Html, legend: Sequence[Option] = ()) -> str:
    """Turn a drawing into an SVG file: of a fixed size, on white, with the plans of `legend` under it."""
    view_box = re.search(r'viewBox="([^"]+)"', svg)
    assert view_box
    _, _, own_width, own_height = map(float, view_box[1].split())
    height = round(min(WIDTH * own_height / own_width, MAX_HEIGHT))
    file_width, file_height = WIDTH + 2 * MARGIN, height + 2 * MARGIN
    if legend:
        file_height += LEGEND_HEIGHT
    shapes = [
        tag("rect", width=file_width, height=file_height, fill=WHITE),
        with_geometry(svg, x=MARGIN, y=MARGIN, width=WIDTH, height=height),
        *_legend(legend, baseline=height + MARGIN + LEGEND_HEIGHT - 10),
    ]
    whole = drawing(file_width, file_height, "Made with Evenplan", *shapes, color=INK)
    return xml_safe(with_geometry(whole, width=file_width, height=file_height))


def _legend(options: Sequence[Option], baseline: float) -> list[Html]:
    shapes = []
    left = float(MARGIN)
    for option in options:
        shapes.append(tag("circle", cx=left + 6, cy=baseline - 5, r=6, fill=option.colour))
        shapes.append(tag("text", option.name, x=left + 18, y=baseline))
        left += 40 + text_width(option.name)
    return shapes


def xml_safe(text: str) -> str:
    """Remove the control characters that XML cannot hold even when they are escaped."""
    return INVALID_IN_XML.sub("", text)


def as_png(svg: str) -> bytes:
    """Render an SVG file, as `standalone` makes it, to a PNG."""
    import resvg_py

    with tempfile.TemporaryDirectory() as folder:
        # A server may have no fonts at all, so the last resort is Aileron, which comes with Pillow.
        fallback_font = Path(folder, "fallback.ttf")
        fallback_font.write_bytes(getattr(ImageFont.load_default(12), "font_bytes", b""))
        text = svg.replace(', sans-serif"', ', Aileron"')
        return bytes(resvg_py.svg_to_bytes(svg_string=text, width=PNG_WIDTH, font_files=[str(fallback_font)]))
