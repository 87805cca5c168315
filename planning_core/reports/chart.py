"""The front as a chart: each plan a dot, the ones that matter named, and the best corner marked."""

import math
from collections.abc import Iterator, Sequence
from functools import partial

from .choice import Choice
from .colours import NEUTRAL
from .label_placement import Point, Room, nearest
from .markup import Html, tag
from .svg import FONT_SIZE, HEIGHT, WIDTH, Axes, text_width
from .wording import Option

ROOM = (0.08, 0.17, 0.2, 0.15)  # for the best corner, and for the labels
LINE = 17
MANY, NEAREST = 30, 9  # among this many plans, dots closer than this are left to the list
CORNER, BEST = "↙ Nearer this corner is better", "#2f9e5b"


def chart(choice: Choice, size: tuple[int, int] = (WIDTH, HEIGHT), **attributes: object) -> Html:
    """A hollow dot is not proven. Each carries its plan's id as `data-plan`."""
    words, metric, options = choice.words, choice.metric, [*choice.front, *choice.marks]
    xs, ys = [words.breadth(metric, o.plan) for o in options], [words.height(o.plan) for o in options]
    axes = Axes(xs, ys, ROOM, size, partial(words.breadth_tick, metric), words.height_tick)
    at = {option.id: (axes.x(x), axes.y(y)) for option, x, y in zip(options, xs, ys, strict=True)}
    stressed = {option.id: option for option in (*choice.shown, *choice.featured)}
    plain = list(_spaced([option for option in choice.front if option.id not in stressed], at))
    drawn = {option.id for option in plain} | stressed.keys()
    line = [at[option.id] for option in choice.front if option.id in drawn]
    corner = axes.left, axes.floor - 26, axes.left + 10 + text_width(CORNER), axes.floor
    room = Room((axes.left, 0, axes.width, axes.floor), line, corner)
    shapes = [
        tag("text", CORNER, x=axes.left + 8, y=axes.floor - 9, fill=BEST, font_weight=600),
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
        shapes.append(_label(choice, option, at[option.id], axes.width, room))
    return axes.draw(shapes, words.breadth_title(metric), words.cost_title, (), **attributes)


def _spaced(options: Sequence[Option], at: dict[str, Point]) -> Iterator[Option]:
    last = -math.inf, -math.inf
    for option in options:
        if math.dist(last, at[option.id]) >= NEAREST or len(options) < MANY:
            last = at[option.id]
            yield option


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


def _label(choice: Choice, option: Option, point: Point, across: float, room: Room) -> Html:
    """With a leader if it stands far from its dot."""
    words, (x, y) = choice.words, point
    name = option.name + " (chosen)" * (option is choice.chosen and len(choice.front) > 1)
    facts = (
        [] if option in choice.marks else [words.total(option.plan), words.like(choice.metric, option.plan)]
    )
    if facts and text_width(joined := ", ".join(facts)) < 0.52 * across:
        facts = [joined]
    width = max([1.08 * text_width(name), *map(text_width, facts)])
    left, top, right, _ = box = room.place(point, width, LINE * (1 + len(facts)))
    anchor, edge = (
        ("start", left) if left > x else ("end", right) if right < x else ("middle", left + width / 2)
    )
    column, first = {"x": round(edge, 1), "text_anchor": anchor}, round(top + FONT_SIZE - 1)
    parts = [tag("text", name, **column, y=first, fill=option.colour, font_weight=700)]
    parts += [tag("text", fact, **column, y=first + LINE * row) for row, fact in enumerate(facts, 1)]
    if math.dist(point, end := nearest(box, point)) > 25:
        leader = f"M{x} {y}L{end[0]:.0f} {end[1]:.0f}"
        parts.append(tag("path", d=leader, stroke=option.colour, opacity=0.5, pointer_events="none"))
    return tag("g", *parts, data_plan=option.id)
