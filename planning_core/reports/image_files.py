"""Drawings as files of their own."""

import re
import tempfile
from collections.abc import Sequence
from pathlib import Path

from PIL import ImageFont

from .markup import Html, tag
from .svg import drawing, text_width
from .wording import Option

WIDTH, MARGIN, LEGEND = 640, 16, 30
TALLEST = 640
PIXELS = 1920  # across a PNG
INK = "#1d2430"
CONTROL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")  # XML has no place for these


def standalone(svg: Html, legend: Sequence[Option] = ()) -> str:
    """On white, and with the plans' names under it."""
    box = re.search(r'viewBox="([^"]+)"', svg)
    assert box
    across, down = map(float, box[1].split()[2:])
    height, left, key = round(min(WIDTH * down / across, TALLEST)), float(MARGIN), []
    for option in legend:
        y = height + MARGIN + LEGEND - 10
        key += [
            tag("circle", cx=left + 6, cy=y - 5, r=6, fill=option.colour),
            tag("text", option.name, x=left + 18, y=y),
        ]
        left += 40 + text_width(option.name)
    size = WIDTH + 2 * MARGIN, height + 2 * MARGIN + LEGEND * bool(legend)
    placed = svg.replace("<svg ", f'<svg x="{MARGIN}" y="{MARGIN}" width="{WIDTH}" height="{height}" ', 1)
    paper = tag("rect", width=size[0], height=size[1], fill="#fff")
    whole = drawing(*size, "Made with Evenplan", paper, Html(placed), *key, color=INK)
    return CONTROL.sub("", whole.replace("<svg ", f'<svg width="{size[0]}" height="{size[1]}" ', 1))


def as_png(svg: str) -> bytes:
    import resvg_py

    with tempfile.TemporaryDirectory() as folder:
        # A server may have no fonts at all, and Pillow brings one.
        spare = Path(folder, "spare.ttf")
        spare.write_bytes(getattr(ImageFont.load_default(12), "font_bytes", b""))
        text = svg.replace(', sans-serif"', ', Aileron"')
        return bytes(resvg_py.svg_to_bytes(svg_string=text, width=PIXELS, font_files=[str(spare)]))
