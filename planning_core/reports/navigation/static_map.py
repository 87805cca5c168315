"""A grid and its routes as SVG, for downloads and lessons. The page draws its own map on a canvas."""

import base64
import io
from collections.abc import Iterator, Sequence

import numpy as np
from PIL import Image

from ...domains import Cell, cell_values
from ...domains.navigation import Navigation
from ...model import number
from ..colours import INK, WHITE, congestion
from ..markup import Html, tag
from ..svg import WIDTH, drawing, text_width, with_geometry
from .grid import palette

CELL = 40  # a cell's side, in drawing units
MAX_NUMBERED_SIDE = 20  # cells; a larger grid's costs are shown by colour alone
MAX_HEIGHT = 520  # of a map over its legend
LEGEND_TITLE, LEGEND_TOP = "Minutes a block:", 8
BITMAP_SIDE = 800  # pixels, roughly
LIGHT_GREEN = 100  # the ramp darkens as its green falls; above this, dark text reads better than white


def static_map(scenario: Navigation, routes: Sequence[tuple[str, Sequence[Cell]]]) -> Html:
    """Draw the grid with one or two routes, each given as a colour and its cells. The first lies on top."""
    values = cell_values(scenario)
    shades = congestion(values, palette(scenario))
    height, width = (CELL * cells for cells in values.shape)
    longer_side = max(values.shape)
    # A larger grid is scaled down more, so its lines are drawn thicker to stay visible.
    line_width = CELL * (longer_side / 110 + 0.06)

    # The origin is the centre of the top left cell.
    shapes = [tag("image", href=_png_url(shades), x=-CELL / 2, y=-CELL / 2, width=width, height=height)]
    if longer_side <= MAX_NUMBERED_SIDE:
        shapes += _cell_costs(values, shades)
    shapes += _route_lines(routes, line_width)
    shapes += _marker("S", scenario.start, line_width)
    shapes += _marker("G", scenario.goal, line_width)

    margin = max(CELL / 2, 2 * line_width)  # from an outer cell's centre; a marker may overhang its cell
    content = tag("g", *shapes, transform=f"translate({margin} {margin})", font_weight=600)
    return drawing(width - CELL + 2 * margin, height - CELL + 2 * margin, "The map", content)


def _cell_costs(values: np.ndarray, shades: np.ndarray) -> Iterator[Html]:
    """Outline each cell that is not a wall, and write its cost in its corner."""
    growth = max(values.shape) / 2  # of the font, to make up for a larger grid's smaller scale
    for row, column in np.argwhere(~np.isnan(values)).tolist():
        x, y = CELL * (column - 0.5), CELL * (row - 0.5)
        cost, ink = number(values[row, column]), _ink_on(shades[row, column].tolist())
        yield tag("rect", x=x, y=y, width=CELL, height=CELL, fill="none", stroke=WHITE, stroke_width=0.5)
        yield tag("text", cost, x=x + 3, y=y + 7 + growth, fill=ink, font_size=6 + growth)


def _route_lines(routes: Sequence[tuple[str, Sequence[Cell]]], line_width: float) -> Iterator[Html]:
    for lane, (colour, cells) in reversed(list(enumerate(routes))):
        # Two routes are shifted apart, so that both show where they share cells.
        shift = line_width * (lane - 0.5) * 1.2 if len(routes) > 1 else 0
        points = " ".join(f"{column * CELL + shift:.0f},{row * CELL + shift:.0f}" for row, column in cells)
        yield _polyline(points, WHITE, line_width * 1.4)  # an outline, to stand out on any shade
        yield _polyline(points, colour, line_width)


def _polyline(points: str, colour: str, width: float) -> Html:
    rounded = {"stroke_linejoin": "round", "stroke_linecap": "round"}
    return tag("polyline", points=points, fill="none", stroke=colour, stroke_width=width, **rounded)


def _marker(letter: str, cell: Cell, line_width: float) -> Iterator[Html]:
    row, column = cell
    x, y = column * CELL, row * CELL
    baseline = y + 0.85 * line_width
    yield tag("circle", cx=x, cy=y, r=2 * line_width, fill=INK)
    yield tag("text", letter, x=x, y=baseline, fill=WHITE, font_size=2.4 * line_width, text_anchor="middle")


def with_legend(picture: Html, scenario: Navigation) -> Html:
    """Add under a map a row of swatches that gives the cost of each colour."""
    levels = palette(scenario)
    shapes = [tag("text", LEGEND_TITLE, y=LEGEND_TOP + 14)]
    x = text_width(LEGEND_TITLE) + 10
    for level in levels:
        width = text_width(number(level)) + 14
        shade = congestion(level, levels).tolist()
        shapes.append(
            tag("rect", x=x, y=LEGEND_TOP, width=width, height=20, fill="rgb({},{},{})".format(*shade))
        )
        shapes.append(tag("text", number(level), x=x + 7, y=LEGEND_TOP + 15, fill=_ink_on(shade)))
        x += width + 4
    scale_to_fit = min(1, WIDTH / x)

    rows, columns = len(scenario.grid), len(scenario.grid[0])
    map_height = round(min(WIDTH * rows / columns + 10, MAX_HEIGHT))
    sized_map = with_geometry(picture, width=WIDTH, height=map_height)
    legend = tag("g", *shapes, transform=f"translate(0 {map_height}) scale({scale_to_fit:.2f})")
    return drawing(WIDTH, map_height + LEGEND_TOP + 24, "The map", sized_map, legend)


def _ink_on(shade: Sequence[int]) -> str:
    """Return the text colour that reads on a shade of the ramp."""
    _, green, _ = shade
    return INK if green > LIGHT_GREEN else WHITE


def _png_url(shades: np.ndarray) -> str:
    """Encode the cells' colours as a data URL, enlarged because a printer would blur one pixel a cell."""
    zoom = max(1, BITMAP_SIDE // max(shades.shape[:2]))
    png = io.BytesIO()
    Image.fromarray(shades.repeat(zoom, 0).repeat(zoom, 1)).save(png, "PNG")
    return f"data:image/png;base64,{base64.b64encode(png.getvalue()).decode()}"
