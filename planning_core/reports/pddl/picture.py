"""Plans side by side, as a bar for each step: in HTML for the page, and drawn for files."""

from collections import Counter
from typing import NamedTuple

from ...domains.pddl import Pddl
from ...model import number
from ...model.answer import Plan
from ..choice import Choice
from ..markup import Html, tag
from ..svg import Axes, drawing, text_width
from ..wording import Option, counted
from .wording import kind_of, spoken, words

MOST_ON_PAGE, MOST_DRAWN = 300, 22  # bars of one plan
COLUMN, GAP, ROW, TOP, NAME = 330, 20, 24, 52, 170


class Bar(NamedTuple):
    name: str
    cost: float


def bars(task: Pddl, plan: Plan) -> list[Bar]:
    """Where the kinds of action should be few, a bar stands for all the steps of a kind."""
    if task.steady == "cost":
        return [Bar(spoken(step.action), step.cost) for step in plan.steps]
    uses = Counter(kind_of(step.action) for step in plan.steps)
    return [
        Bar(f"{count} × {kind}", sum(step.cost for step in plan.steps if kind_of(step.action) == kind))
        for kind, count in uses.items()
    ]


def side_by_side(task: Pddl, choice: Choice) -> Html:
    plans, longest = _bars_shown(task, choice)

    def column(option: Option, rows: list[Bar]) -> Html:
        items = [
            tag(
                "li",
                tag("span", name, title=name),
                tag("span", tag("i", style=f"width:{80 * cost / longest:.1f}%"), number(cost)),
            )
            for name, cost in rows[:MOST_ON_PAGE]
        ]
        if more := len(rows) - len(items):
            items.append(tag("li", f"… and {more:,} more, in the plan file"))
        heading = tag("p", tag("b", option.name), " ", tag("span", _total(task, option)))
        listed = tag("ol", *items) if items else tag("p", "The goal holds already.")
        return tag("section", heading, listed, style=f"--colour:{option.colour}", aria_label=option.name)

    return tag("div", *map(column, choice.shown, plans), class_="plans", tabindex=0)


def picture(task: Pddl, choice: Choice) -> Html:
    plans, longest = _bars_shown(task, choice)
    if (most := max(map(len, plans))) > MOST_DRAWN:
        return _outlines(task, choice)
    shapes = []
    for index, (option, rows) in enumerate(zip(choice.shown, plans, strict=True)):
        left = index * (COLUMN + GAP)
        shapes += [
            tag("text", option.name, x=left, y=17, fill=option.colour, font_weight="bold", font_size=17),
            tag("text", _total(task, option), x=left, y=37),
        ]
        for row, (name, cost) in enumerate(rows):
            top, width = TOP + row * ROW, round((COLUMN - NAME - 50) * cost / longest, 1)
            shapes += [
                tag("text", _fitted(name), x=left, y=top + 14),
                tag("rect", x=left + NAME, y=top + 2, width=width, height=ROW - 8, rx=2, fill=option.colour),
                tag("text", number(cost), x=left + NAME + width + 5, y=top + 14),
            ]
    return drawing(2 * COLUMN + GAP, TOP + ROW * max(most, 4), "The steps of the plans shown", *shapes)


def _bars_shown(task: Pddl, choice: Choice) -> tuple[list[list[Bar]], float]:
    plans = [bars(task, option.plan) for option in choice.shown]
    return plans, max((bar.cost for rows in plans for bar in rows), default=0) or 1


def _total(task: Pddl, option: Option) -> str:
    return f"{counted(len(option.plan.steps), 'step')}, {words(task).total(option.plan)}"


def _fitted(name: str) -> str:
    if text_width(name) <= NAME:
        return name
    cut = name[: int(NAME / text_width("n")) - 1]
    return f"{cut.rpartition(' ')[0] or cut} …"


def _outlines(task: Pddl, choice: Choice) -> Html:
    """Too many steps to name: their costs in order."""
    plans = [[step.cost for step in option.plan.steps] for option in choice.shown]
    axes = Axes([0, max(map(len, plans))], [0, *(cost for costs in plans for cost in costs)])
    lines = [
        tag(
            "polyline",
            points=" ".join(
                f"{axes.x(i + end)},{axes.y(cost)}" for i, cost in enumerate(costs) for end in (0, 1)
            ),
            fill="none",
            stroke=option.colour,
            stroke_width=2.5,
        )
        for option, costs in zip(choice.shown, plans, strict=True)
    ]
    return axes.draw(lines[::-1], "Steps taken", words(task).level_title)
