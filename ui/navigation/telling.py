"""A route in words, rows and a still picture."""

import textwrap
from collections.abc import Sequence
from itertools import accumulate, groupby, pairwise
from typing import Any

from planning_core import Navigation, Plan
from planning_core.methods import Metric
from planning_core.model import number

from ..markup import Html
from ..tradeoff.choice import Choice
from ..tradeoff.sharing import Exports
from ..tradeoff.words import Option, Words, counted, sharpest, times
from .grids import route
from .still import still_map, with_key

COMPASS = {(-1, 0): "north", (1, 0): "south", (0, -1): "west", (0, 1): "east"}


class RouteWords(Words):
    plan = "route"
    cheapest, cheaper = "Fastest", "faster"
    cost_title = "Minutes for the whole drive"
    level_title = "Minutes for one block (higher is slower)"
    time_title = "Minutes into the drive"

    def breadth_title(self, metric: Metric) -> str:
        return {
            "range": "Stop-and-go: slowest block minus quickest block, in minutes",
            "delta": "Stop-and-go: biggest jump between two blocks, in minutes",
            "count": "Stop-and-go: different paces on the way",
            "changes": "Stop-and-go: changes of pace on the way",
        }.get(metric.name, metric.label)

    def total(self, plan: Plan) -> str:
        return counted(plan.cost, "minute")

    def price(self, dearer: Plan, cheaper: Plan) -> str:
        return f"takes {counted(dearer.cost - cheaper.cost, 'minute')} longer"

    def like(self, metric: Metric, plan: Plan) -> str:
        if len(set(plan.levels)) <= 1:
            return "one even pace"
        return {
            "range": f"{self.span(plan)} min a block",
            "delta": f"jumps of up to {number(plan.dispersion)} min",
            "count": counted(plan.dispersion, "different pace"),
            "changes": f"changes pace {times(plan.dispersion)}",
        }.get(metric.name) or super().like(metric, plan)

    def about(self, metric: Metric, plan: Plan) -> str:
        if len(set(plan.levels)) <= 1:
            return f"One even pace: every block takes {counted(max(plan.levels, default=0), 'minute')}."
        blocks = f"A block takes {self.span(plan)} minutes"
        return {
            "delta": f"{blocks}; at worst one of {_jump(plan)}.",
            "count": f"{blocks}, at {self.like(metric, plan)}.",
            "changes": f"{blocks}, and the pace changes {times(plan.dispersion)}.",
        }.get(metric.name, f"{blocks}.")

    def trade(self, metric: Metric, steadier: Option, cheaper: Option) -> str:
        new, old = steadier.plan, cheaper.plan
        gain = {
            "delta": f"its biggest jump from one block to the next is {counted(new.dispersion, 'minute')} "
            f"instead of {number(old.dispersion)}",
            "count": f"it goes at {self.like(metric, new)} instead of {number(old.dispersion)}",
            "changes": f"it changes pace {times(new.dispersion)} instead of {times(old.dispersion)}",
        }.get(metric.name, f"a block takes {self.span(new)} minutes instead of {self.span(old)}")
        if len(set(new.levels)) == 1:
            gain = f"every block takes {counted(new.levels[0], 'minute')} instead of {self.span(old)}"
        return (
            f"{steadier.name} {self.price(new, old)} than {cheaper.name} ({number(new.cost)} against "
            f"{number(old.cost)}), and has less stop-and-go: {gain}."
        )

    def catch(self, metric: Metric, option: Option, front: Sequence[Option]) -> str:
        if option is front[0] and len(front) > 1:
            return "It has the most stop-and-go."
        return super().catch(metric, option, front)


def _jump(plan: Plan) -> str:
    return "{} follows one of {}".format(*map(number, sharpest(plan)[::-1]))


WORDS = RouteWords()


def rows(scenario: Navigation, choice: Choice) -> list[list[Any]]:
    plan = choice.chosen.plan
    costs = [step.cost for step in plan.steps]
    steps = zip(route(scenario, plan)[1:], costs, accumulate(costs), strict=True)
    return [
        ["Step", "Row", "Column", "Minutes", "Minutes so far"],
        *([index, *cell, cost, round(total, 3)] for index, (cell, cost, total) in enumerate(steps, 1)),
    ]


def directions(scenario: Navigation, choice: Choice) -> str:
    plan = choice.chosen.plan
    headings = (COMPASS[b[0] - a[0], b[1] - a[1]] for a, b in pairwise(route(scenario, plan)))
    legs = ", ".join(f"{len(list(leg))} {heading}" for heading, leg in groupby(headings))
    way = textwrap.shorten(legs, 700, placeholder=" …") or "nowhere"
    return f"{len(plan.steps)} blocks in {WORDS.total(plan)}. From S go {way}."


def picture(scenario: Navigation, choice: Choice) -> Html:
    routes = [(option.colour, route(scenario, option.plan)) for option in choice.shown]
    return with_key(still_map(scenario, routes), scenario)


EXPORTS = Exports(rows, picture, directions)
