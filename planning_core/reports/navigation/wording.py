"""A route in words, rows and a still picture."""

from collections.abc import Sequence

from ...methods import Metric
from ...model import number
from ...model.answer import Plan
from ..wording import Option, Words, counted, sharpest, times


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
