"""A grid and its routes as SVG, where there is no canvas."""

import base64
import io
from collections.abc import Sequence

import numpy as np
from PIL import Image

from ...domains import Cell, cell_values
from ...domains.navigation import Navigation
from ...model import number
from ..colours import congestion
from ..markup import Html, tag
from ..svg import WIDTH, drawing, text_width
from .grid import palette

INK, WHITE = "#1d2430", "#fff"
CELL = 40  # drawing units
KEY, KEY_TOP = "Minutes a block:", 8
MOST_NUMBERED = 20  # cells across


def still_map(scenario: Navigation, routes: Sequence[tuple[str, Sequence[Cell]]]) -> Html:
    """Each route is a colour and its cells. The first lies on top."""
    values = cell_values(scenario)
    shades, longer = congestion(values, palette(scenario)), max(values.shape)
    height, width = (CELL * cells for cells in values.shape)
    pen = CELL * (longer / 110 + 0.06)
    shapes = [tag("image", href=_png(shades), x=-CELL / 2, y=-CELL / 2, width=width, height=height)]
    for r, c in np.argwhere(~np.isnan(values)).tolist() if longer <= MOST_NUMBERED else ():
        x, y, ink = CELL * (c - 0.5), CELL * (r - 0.5), INK if shades[r, c, 1] > 100 else WHITE
        shapes.append(
            tag("rect", x=x, y=y, width=CELL, height=CELL, fill="none", stroke=WHITE, stroke_width=0.5)
        )
        shapes.append(
            tag(
                "text",
                number(values[r, c]),
                x=x + 3,
                y=y + 7 + longer / 2,
                fill=ink,
                font_size=6 + longer / 2,
            )
        )
    for lane, (colour, cells) in reversed(list(enumerate(routes))):
        side = pen * (lane - 0.5) * 1.2 * (len(routes) - 1)
        points = " ".join(f"{c * CELL + side:.0f},{r * CELL + side:.0f}" for r, c in cells)
        for stroke, thickness in (WHITE, pen * 1.4), (colour, pen):
            shapes.append(
                tag(
                    "polyline",
                    points=points,
                    fill="none",
                    stroke=stroke,
                    stroke_width=thickness,
                    stroke_linejoin="round",
                    stroke_linecap="round",
                )
            )
    for letter, (r, c) in ("S", scenario.start), ("G", scenario.goal):
        shapes.append(tag("circle", cx=c * CELL, cy=r * CELL, r=2 * pen, fill=INK))
        shapes.append(
            tag(
                "text",
                letter,
                x=c * CELL,
                y=r * CELL + 0.85 * pen,
                fill=WHITE,
                font_size=2.4 * pen,
                text_anchor="middle",
            )
        )
    edge = max(CELL / 2, 2 * pen)
    size = width - CELL + 2 * edge, height - CELL + 2 * edge
    return drawing(
        *size, "The map", tag("g", *shapes, transform=f"translate({edge} {edge})", font_weight=600)
    )


def with_key(picture: Html, scenario: Navigation) -> Html:
    """What the colours mean, under the map."""
    levels, left = palette(scenario), text_width(KEY) + 10
    key = [tag("text", KEY, y=KEY_TOP + 14)]
    for level in levels:
        width, shade = text_width(number(level)) + 14, congestion(level, levels).tolist()
        key += [
            tag("rect", x=left, y=KEY_TOP, width=width, height=20, fill="rgb({},{},{})".format(*shade)),
            tag("text", number(level), x=left + 7, y=KEY_TOP + 15, fill=INK if shade[1] > 100 else WHITE),
        ]
        left += width + 4
    rows, columns = len(scenario.grid), len(scenario.grid[0])
    height = round(min(WIDTH * rows / columns + 10, 520))
    placed = Html(picture.replace("<svg ", f'<svg width="{WIDTH}" height="{height}" ', 1))
    legend = tag("g", *key, transform=f"translate(0 {height}) scale({min(1, WIDTH / left):.2f})")
    return drawing(WIDTH, height + KEY_TOP + 24, "The map", placed, legend)


def _png(shades: np.ndarray) -> str:
    """Enlarged here, because a printer would blur a pixel a cell."""
    zoom = max(1, 800 // max(shades.shape[:2]))
    Image.fromarray(shades.repeat(zoom, 0).repeat(zoom, 1)).save(png := io.BytesIO(), "PNG")
    return f"data:image/png;base64,{base64.b64encode(png.getvalue()).decode()}"
