"""The streets around the routes as SVG, where there is no canvas."""

import math
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from ...domains.streets import KMH_PER_MPH, Streets, drawing_of
from ...model import number
from ..choice import Choice
from ..markup import Html, tag
from ..svg import drawing, text_width
from .map_style import CLOSED, THEMES, Colour, box, key, ramp_of, shade, width

Places = NDArray[np.float64]

WIDTH, HEIGHT = 720, 520
THEME, INK, WHITE = THEMES["light"], "#1d2430", "#fff"
LONGEST_BAR = 120


class _View:
    def __init__(self, places: Places) -> None:
        around = box(places, 0.14)
        self.scale = min(WIDTH / around["width"], HEIGHT / around["height"])
        self._middle = np.array([around["left"] + around["width"] / 2, around["top"] + around["height"] / 2])

    def __call__(self, places: Places) -> Places:
        return ((places - self._middle) * self.scale + (WIDTH / 2, HEIGHT / 2)).round(1)


def still_map(trip: Streets, choice: Choice) -> Html:
    flat = drawing_of(trip.network)
    lines = [flat.points[trip.route(option.plan).track.points] for option in choice.shown]
    view = _View(flat.points if len(flat.points) < 200 else np.concatenate(lines))
    shapes = [tag("rect", width=WIDTH, height=HEIGHT, fill=THEME["land"])]
    for kind, outline in flat.scenery:
        colour, thickness = (
            THEME.get(kind, "none"),
            min(max(34 * view.scale, 2), 40) if kind == "river" else 2,
        )
        shapes.append(_line(view(outline), colour, thickness, fill=colour if kind == "park" else "none"))
    shapes += _streets(trip, view)
    # The compared route is the wider and lies below, so that both show where they share a street.
    routes = list(zip(choice.shown, map(view, lines), (3.5, 7.5), strict=False))[::-1]
    shapes += [_line(line, WHITE, thickness + 3) for _, line, thickness in routes]
    shapes += [_line(line, option.colour, thickness) for option, line, thickness in routes]
    shapes += _labels(trip, view)
    for letter, (x, y) in zip("SG", view(flat.points[list(trip.ends)]).tolist(), strict=True):
        shapes.append(tag("circle", cx=x, cy=y, r=12, fill=INK, stroke=WHITE, stroke_width=2))
        shapes.append(tag("text", letter, x=x, y=y + 5, fill=WHITE, font_weight=700, text_anchor="middle"))
    shapes += *_key(trip), *_foot(trip, view.scale)
    clipped = tag("svg", *shapes, width=WIDTH, height=HEIGHT, stroke_linejoin="round", stroke_linecap="round")
    return drawing(WIDTH, HEIGHT, "The street map, with the routes", clipped)


def _line(pixels: Places, colour: str, thickness: float, fill: str = "none") -> Html:
    points = " ".join(f"{x:g},{y:g}" for x, y in pixels.tolist())
    return tag("polyline", points=points, fill=fill, stroke=colour, stroke_width=round(thickness, 2))


def _streets(trip: Streets, view: _View) -> Iterator[Html]:
    network, flat = trip.network, drawing_of(trip.network)
    pixels = view(flat.points)
    pixels = pixels if view.scale > 0.1 else pixels.round()  # most pieces of a county then have no length
    begins, ends = pixels[flat.begins], pixels[flat.ends]
    shows = ((np.maximum(begins, ends) > 0) & (np.minimum(begins, ends) < (WIDTH, HEIGHT))).all(axis=1)
    shows &= (begins != ends).any(axis=1)
    value, jammed = flat.values.max(axis=1), np.zeros(len(flat.values), bool)
    for segment, kmh in trip.jams:
        value[segment], jammed[segment] = min(kmh, value[segment]) if kmh else -1, True
    value = (value.round() if network.timed else value)[flat.segment]
    bold = 3 if len(flat.values) < 200 else min(max(math.sqrt(view.scale / 0.17), 0.6), 4)
    ramp = ramp_of(network)
    for is_jam in False, True:
        these = shows & (jammed[flat.segment] == is_jam)
        for each in np.unique(value[these]).tolist():
            path, last = [], None
            for a, b in zip(
                *(side[these & (value == each)].tolist() for side in (begins, ends)), strict=True
            ):
                path.append(f"M{a[0]:g} {a[1]:g}" * (a != last) + f"L{b[0]:g} {b[1]:g}")
                last = b
            colour = CLOSED["light"] if each < 0 else _css(shade(ramp, each))
            thickness = 2.5 + 2 * bold if is_jam else bold * width(network, each)
            yield tag("path", d="".join(path), fill="none", stroke=colour, stroke_width=round(thickness, 2))


def _labels(trip: Streets, view: _View) -> Iterator[Html]:
    flat, taken = drawing_of(trip.network), list[tuple[float, float, float]]()
    for name, *place in flat.labels:
        (x, y), half = view(np.array(place)).tolist(), text_width(name, 15) / 2
        y -= 18 * (len(flat.values) < 200)
        is_free = not any(abs(u - x) < half + other and abs(v - y) < 30 for u, v, other in taken)
        if half < x < WIDTH - half and 40 < y < HEIGHT - 30 and is_free:
            taken.append((x, y, half))
            for paint in {"stroke": THEME["land"], "stroke_width": 3}, {"fill": THEME["ink"]}:
                yield tag(
                    "text", name, x=x, y=y, font_size=12, font_weight=600, text_anchor="middle", **paint
                )


def _key(trip: Streets) -> Iterator[Html]:
    heading, swatches = key(trip)
    x, widths = text_width(heading) + 20, [max(30, text_width(text) + 8) for text, _ in swatches]
    yield _plate(0, 0, x + sum(widths) + 6, 30)
    yield tag("text", heading, x=7, y=20, fill=INK)
    for (text, colour), across in zip(swatches, widths, strict=True):
        yield tag("rect", x=x, y=6, width=across, height=18, fill=_css(colour))
        ink = INK if colour[1] > 140 else WHITE
        yield tag("text", text, x=x + across / 2, y=20, fill=ink, font_size=13, text_anchor="middle")
        x += across


def _foot(trip: Streets, scale: float) -> Iterator[Html]:
    is_map = drawing_of(trip.network).to_scale
    text, pixels = scale_bar(LONGEST_BAR / scale, trip.unit) if is_map else ("Not to scale", 0)
    pixels = round(pixels * scale, 1)
    yield _plate(0, HEIGHT - 24, pixels + text_width(text) + 22, 24)
    if pixels:
        yield tag("path", d=f"M8 {HEIGHT - 14}v6h{pixels}v-6", fill="none", stroke=INK, stroke_width=1.5)
    yield tag("text", text, x=pixels + 15, y=HEIGHT - 7, fill=INK, font_size=12)
    if credit := trip.network.credit:
        yield _plate(WIDTH - text_width(credit, 12) - 14, HEIGHT - 22, WIDTH, 22)
        yield tag("text", credit, x=WIDTH - 6, y=HEIGHT - 7, fill=INK, font_size=12, text_anchor="end")


def scale_bar(most: float, unit: str) -> tuple[str, float]:
    """A round distance of at most `most` metres, and its metres.

    >>> scale_bar(740, "km/h"), scale_bar(740, "mph")[0]
    (('500 m', 500), '2,000 ft')
    """
    large, small = ((1000 * KMH_PER_MPH, "mi"), (0.3048, "ft")) if unit == "mph" else ((1000, "km"), (1, "m"))
    size, name = large if most >= large[0] else small
    power = 10 ** math.floor(math.log10(most / size))
    count = power * next((digit for digit in (5, 2) if digit * power * size <= most), 1)
    return f"{number(count)} {name}", count * size


def _plate(x: float, y: float, across: float, down: float) -> Html:
    return tag("rect", x=x, y=y, width=across, height=down, fill=THEME["land"], opacity=0.88)


def _css(colour: Colour) -> str:
    return "#{:02x}{:02x}{:02x}".format(*colour)
