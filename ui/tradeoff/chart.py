"""The front as a chart: each plan a dot, the ones that matter named, and the best corner marked."""

import math
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import pairwise
from typing import NamedTuple

from ..colours import NEUTRAL
from ..markup import Html, tag
from ..svg import FONT_SIZE, HEIGHT, WIDTH, Axes, text_width
from .choice import ROLES, Choice
from .words import Option

ROOM = (0.08, 0.17, 0.2, 0.15)  # for the best corner, and for the labels
LINE = 17
MANY, NEAREST = 30, 9  # among this many plans, dots closer than this are left to the list
BEST = "#2f9e5b"

Point = tuple[float, float]


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    def overlap(self, other: "Box") -> float:
        across = min(self.right, other.right) - max(self.left, other.left)
        return across * max(0, min(self.bottom, other.bottom) - max(self.top, other.top)) if across > 0 else 0


def chart(choice: Choice, size: tuple[int, int] = (WIDTH, HEIGHT), **attributes: object) -> Html:
    """A hollow dot is not proven. Each carries its plan's id as `data-plan`."""
    words, metric, options = choice.words, choice.metric, [*choice.front, *choice.marks]
    xs, ys = [words.breadth(metric, o.plan) for o in options], [words.height(o.plan) for o in options]
    axes = Axes(xs, ys, ROOM, size, partial(words.breadth_tick, metric), words.height_tick)
    at = {option.id: (axes.x(x), axes.y(y)) for option, x, y in zip(options, xs, ys, strict=True)}
    stressed = {option.id: option for option in (*choice.shown, *(o for o in options if o.id in ROLES))}
    plain = list(_spaced([option for option in choice.front if option.id not in stressed], at))
    line = [at[option.id] for option in choice.front if option.id in stressed or option in plain]
    corner = "↙ Nearer this corner is better"
    taken = [
        Box(axes.left, axes.floor - 26, axes.left + 10 + text_width(corner), axes.floor),
        *_covered(line),
    ]
    shapes = [
        tag("text", corner, x=axes.left + 8, y=axes.floor - 9, fill=BEST, font_weight=600),
        tag(
            "polyline",
            points=" ".join(f"{x},{y}" for x, y in line),
            fill="none",
            stroke=NEUTRAL,
            stroke_dasharray="2 5",
            stroke_width=1.5,
        ),
        *(_dot(choice, option, at[option.id], 4.5, NEUTRAL) for option in plain),
        *(_ring(mark, at[mark.id], 13 + 4 * rank) for rank, mark in enumerate(choice.marks)),
    ]
    for option in (stressed | {mark.id: mark for mark in choice.marks}).values():
        if option not in choice.marks:
            shapes.append(_dot(choice, option, at[option.id], 7.5, option.colour))
        shapes.append(_label(choice, option, at[option.id], axes, taken))
    return axes.draw(shapes, words.breadth_title(metric), words.cost_title, (), **attributes)


def _spaced(options: Sequence[Option], at: dict[str, Point]) -> Iterator[Option]:
    last = -math.inf, -math.inf
    for option in options:
        if math.dist(last, at[option.id]) >= NEAREST or len(options) < MANY:
            last = at[option.id]
            yield option


def _covered(line: Sequence[Point]) -> Iterator[Box]:
    """What a label should keep off: the dots, and less so the line between them."""
    yield from (Box(x - 9, y - 9, x + 9, y + 9) for x, y in line)
    for (x0, y0), (x1, y1) in pairwise(line):
        parts = int(math.hypot(x1 - x0, y1 - y0) // 24)
        for part in range(1, parts):
            x, y = x0 + (x1 - x0) * part / parts, y0 + (y1 - y0) * part / parts
            yield Box(x - 5, y - 5, x + 5, y + 5)


def _dot(choice: Choice, option: Option, point: Point, radius: float, colour: str) -> Html:
    plan, words, centre = option.plan, choice.words, {"cx": point[0], "cy": point[1]}
    doubt = "" if plan.proven else " (not proven)"
    return tag(
        "g",
        tag("title", f"{option.name}: {words.total(plan)}, {words.like(choice.metric, plan)}{doubt}"),
        tag("circle", **centre, r=2 * radius, fill=colour, fill_opacity=0.25 * (option is choice.chosen)),
        tag(
            "circle",
            **centre,
            r=radius - 1,
            fill=colour if plan.proven else "none",
            stroke=colour,
            stroke_width=2,
        ),
        data_plan=option.id,
        data_cost=plan.cost,
        data_dispersion=plan.dispersion,
    )


def _ring(mark: Option, point: Point, radius: float) -> Html:
    x, y = point
    return tag(
        "circle", cx=x, cy=y, r=radius, fill="none", stroke=mark.colour, stroke_width=2, data_plan=mark.id
    )


def _label(choice: Choice, option: Option, point: Point, axes: Axes, taken: list[Box]) -> Html:
    """Goes where it hides least, with a leader if that is far from its dot."""
    words, is_mark = choice.words, option in choice.marks
    name = option.name + " (chosen)" * (option is choice.chosen and len(choice.front) > 1)
    facts = [] if is_mark else [words.total(option.plan), words.like(choice.metric, option.plan)]
    if facts and text_width(joined := ", ".join(facts)) < 0.52 * axes.width:
        facts = [joined]
    width = max(1.08 * text_width(name), *map(text_width, facts), 0)
    height, (x, y), plot = LINE * (1 + len(facts)), point, Box(axes.left, 0, axes.width, axes.floor)

    def harm(box: Box) -> float:
        outside = width * height - box.overlap(plot)
        return 3 * outside + sum(box.overlap(other) for other in taken) + 2 * _gap(box, point)

    lefts = x + 15, x + 45, x - width / 2, x - width - 15, axes.width - width
    tops = y - height - 5, y - height / 2, y - height - 18, y + 14, *(y - height - up for up in (45, 80, 120))
    box = min((Box(left, top, left + width, top + height) for left in lefts for top in tops), key=harm)
    taken.append(Box(box.left - 4, box.top - 3, box.right + 4, box.bottom + 3))
    anchor, edge = ("end", box.right) if box.right < x + 1 else ("start", box.left)
    if box.left < x < box.right:
        anchor, edge = "middle", (box.left + box.right) / 2
    place = {"x": round(edge, 1), "text_anchor": anchor}
    parts = [
        tag("text", name, **place, y=round(box.top + FONT_SIZE - 1), fill=option.colour, font_weight=700)
    ]
    parts += [
        tag("text", fact, **place, y=round(box.top + FONT_SIZE - 1 + LINE * row))
        for row, fact in enumerate(facts, 1)
    ]
    if _gap(box, point) > 25:
        end_x, end_y = _nearest(box, point)
        parts.append(
            tag(
                "path",
                d=f"M{x} {y}L{end_x:.0f} {end_y:.0f}",
                stroke=option.colour,
                opacity=0.5,
                pointer_events="none",
            )
        )
    return tag("g", *parts, data_plan=option.id)


def _nearest(box: Box, point: Point) -> Point:
    return min(max(point[0], box.left), box.right), min(max(point[1], box.top), box.bottom)


def _gap(box: Box, point: Point) -> float:
    return math.dist(point, _nearest(box, point))
