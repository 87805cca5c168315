"""Say a trade-off in a domain's own words."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from ..methods import Metric
from ..model import number
from ..model.answer import Plan


@dataclass(frozen=True)
class Option:
    """A plan on offer."""

    id: str  # stands in share links; the ends keep theirs as the front moves under the brush
    name: str
    colour: str
    plan: Plan


def counted(value: float, noun: str) -> str:
    """A number with its noun.

    >>> counted(1, "minute"), counted(2.5, "minute")
    ('1 minute', '2.5 minutes')
    """
    return f"{number(value)} {noun}{'' if value == 1 else 's'}"


def times(count: float) -> str:
    return {1: "once", 2: "twice"}.get(int(count), f"{number(count)} times")


def sharpest(plan: Plan) -> tuple[float, float]:
    """The levels before and after the plan's biggest jump."""
    return max(pairwise(plan.levels), key=lambda pair: abs(pair[1] - pair[0]), default=(0, 0))


class Words:
    """The words for any task. A domain overrides those for which it has better ones.

    A metric's value never stands alone: readers take it for something that they can see.
    """

    plan = "plan"  # what a plan is called
    cheapest, cheaper = "Cheapest", "cheaper"
    cost_title = "Total cost"  # of the chart's upright axis, and a table's column
    level_title = "Cost of the step"
    time_title = ""  # if costs are time: the axis along which a plan is drawn, in place of its steps

    def level(self, value: float) -> str:
        return number(value)

    def height(self, plan: Plan) -> float:
        """Where the plan stands on the axis of `cost_title`. It must rise with the cost."""
        return plan.cost

    def height_tick(self, value: float) -> str:
        return number(value)

    def time(self, cost: float) -> float:
        """A cost in the unit of `time_title`."""
        return cost

    def level_height(self, level: float) -> float:
        """A level in the unit of `level_title`."""
        return level

    def breadth(self, metric: Metric, plan: Plan) -> float:
        """Where the plan stands on the other axis. It must rise with the dispersion."""
        return plan.dispersion

    def breadth_tick(self, metric: Metric, value: float) -> str:
        return self.level(value) if metric.in_level_units else number(value)

    def breadth_title(self, metric: Metric) -> str:
        return {
            "range": "Gap between the dearest and the cheapest step",
            "delta": "Biggest jump from one step to the next",
            "count": "Different step costs",
            "changes": "Times that the step cost changes",
        }.get(metric.name, metric.label)

    def total(self, plan: Plan) -> str:
        """What it costs, in two to four words."""
        return f"{number(plan.cost)} in all"

    def like(self, metric: Metric, plan: Plan) -> str:
        """What it is like, in a few words that can stand beside its point."""
        levels = plan.levels
        if len(set(levels)) <= 1:
            return f"every step costs {self.level(levels[0])}" if levels else "no steps that count"
        return {
            "range": f"steps cost {self.span(plan)}",
            "delta": "at worst a step of {}, then one of {}".format(*map(self.level, sharpest(plan))),
            "count": f"{number(plan.dispersion)} different step costs",
            "changes": f"the step cost changes {times(plan.dispersion)}",
        }.get(metric.name, f"{metric.label.lower()} of {self.breadth_tick(metric, plan.dispersion)}")

    def about(self, metric: Metric, plan: Plan) -> str:
        """The same as a sentence, for its card."""
        like = self.like(metric, plan)
        return f"{like[:1].upper()}{like[1:]}."

    def price(self, dearer: Plan, cheaper: Plan) -> str:
        """Completes "Steadiest … than Cheapest"."""
        return f"costs {number(dearer.cost - cheaper.cost)} more"

    def span(self, plan: Plan) -> str:
        low, high = min(plan.levels, default=0), max(plan.levels, default=0)
        return self.level(low) if low == high else f"{self.level(low)} to {self.level(high)}"

    def trade(self, metric: Metric, steadier: Option, cheaper: Option) -> str:
        """The page's main sentence: what each of two plans is like, and what the steadier one costs."""
        return (
            f"{steadier.name}: {self.like(metric, steadier.plan)}. "
            f"{cheaper.name}: {self.like(metric, cheaper.plan)}. "
            f"The catch: {steadier.name} {self.price(steadier.plan, cheaper.plan)}."
        )

    def catch(self, metric: Metric, option: Option, front: Sequence[Option]) -> str:
        """What speaks against a plan, for its card."""
        if len(front) == 1:
            return "None."
        if option is front[0]:
            return f"It is the least steady {self.plan} on offer."
        return f"It {self.price(option.plan, front[0].plan)} than {front[0].name}."

    def suggest(self, front: Sequence[Option]) -> Option:
        """The plan on which the page opens."""
        return next((option for option in front if option.id == "balanced"), front[-1])

    def pair(self, metric: Metric, dearer: Option, cheaper: Option) -> str:
        """Another method's plan may be no trade-off against the one beside it."""
        one, other = dearer.plan, cheaper.plan
        if one.dispersion < other.dispersion:
            return self.trade(metric, dearer, cheaper)
        if (one.cost, one.dispersion) == (other.cost, other.dispersion):
            both = f"{self.total(one)}, {self.like(metric, one)}"
            return f"{cheaper.name} and {dearer.name} are equally good: {both}."
        return (
            f"{cheaper.name} ({self.total(other)}, {self.like(metric, other)}) beats "
            f"{dearer.name} ({self.total(one)}, {self.like(metric, one)})."
        )

    def alone(self, metric: Metric, option: Option, only: bool, complete: bool) -> str:
        facts = f"{self.total(option.plan)}, {self.like(metric, option.plan)}"
        if not only:
            return f"{option.name}: {facts}."
        if complete:
            return f"The {self.cheapest.lower()} {self.plan} is already the steadiest: {facts}."
        return f"The best {self.plan} found so far: {facts}."
