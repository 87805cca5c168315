"""A savings trade-off in a saver's words: real amounts, standing orders, and the months that pinch."""

import math
from collections.abc import Sequence
from itertools import pairwise

from planning_core import Plan, Savings
from planning_core.domains import deposits, money, month_names, overshoot, standing_orders
from planning_core.methods import Metric
from planning_core.model import number

from ..tradeoff.words import Option, Words, times

ORDERS_IN_A_SENTENCE = 80  # characters
MONTHS_NAMED = 2


def shares(goal: Savings, plan: Plan) -> list[float]:
    """How much of each month's spare money the deposit takes."""
    return [amount / (spare or 1) for amount, spare in zip(deposits(plan), goal.spare, strict=True)]


def percent(share: float) -> str:
    """Only all is 100%, and only nothing is 0%."""
    return f"{min(max(share, 0.01), 0.99) if 0 < share < 1 else share:.0%}"


def pinching(goal: Savings, plan: Plan, easier: Plan | None = None) -> list[int]:
    """The months whose spare money the plan takes most of, among those where `easier` takes less."""
    own = shares(goal, plan)
    other = shares(goal, easier) if easier else [0.0] * len(own)
    worse = [month for month, share in enumerate(own) if share > other[month]]
    most = max((own[month] for month in worse), default=0)
    return [month for month in worse if own[month] == most]


def changes(amounts: Sequence[int]) -> int:
    return sum(a != b for a, b in pairwise(amounts))


class SavingsWords(Words):
    """Effort is told as the share of spare money that, taken every month, would be as much effort."""

    cheapest, cheaper = "Easiest", "easier"

    def __init__(self, goal: Savings) -> None:
        self.goal, self._by_table, self._by_effort = goal, goal.effort is not None, goal.steady == "effort"
        self.cost_title = (
            "Effort, from your table" if self._by_table else "Strain: typical share of spare money taken"
        )

    def level(self, value: float) -> str:
        return number(round(value, 2) or value) if self._by_effort else money(self.goal, value)

    def height(self, plan: Plan) -> float:
        months = sum(spare > 0 for spare in self.goal.spare) or 1
        return plan.cost if self._by_table else 10 * math.sqrt(plan.cost / months)

    def height_tick(self, value: float) -> str:
        return number(value) if self._by_table else f"{number(round(value, 2))}%"

    def total(self, plan: Plan) -> str:
        if self._by_table:
            return f"effort {number(plan.cost)}"
        return f"strain {number(round(self.height(plan), 1))}%"

    def price(self, dearer: Plan, cheaper: Plan) -> str:
        return f"takes {number(dearer.cost - cheaper.cost)} more effort"

    def breadth_title(self, metric: Metric) -> str:
        what = "effort" if self._by_effort else "deposit"
        return {
            "range": f"Ups and downs: largest {what} minus smallest",
            "delta": f"Ups and downs: biggest jump in the {what} between two months",
            "count": f"Ups and downs: how many different {what}s",
            "changes": f"Ups and downs: how often the {what} changes",
        }.get(metric.name, metric.label)

    def like(self, metric: Metric, plan: Plan) -> str:
        amounts = deposits(plan)
        if not any(amounts):
            return "no deposits"
        if self._by_effort:
            return self._like_in_effort(metric, plan)
        if not changes(amounts):
            return standing_orders(self.goal, amounts)
        if len(set(plan.levels)) == 1:  # the months without a deposit do not count
            return f"{self.span(plan)} or nothing"
        return {
            "delta": f"jumps of up to {self.level(plan.dispersion)}",
            "count": f"{number(plan.dispersion)} different deposits",
            "changes": f"changes {times(plan.dispersion)}",
        }.get(metric.name, f"{self._amounts(plan)} a month")

    def about(self, metric: Metric, plan: Plan) -> str:
        said = self._deposits(metric, plan)
        return f"You deposit {said}." if any(deposits(plan)) else "You need not deposit anything."

    def trade(self, metric: Metric, steadier: Option, cheaper: Option) -> str:
        return (
            f"{steadier.name} is {self._deposits(metric, steadier.plan)}; "
            f"{cheaper.name} is {self._deposits(metric, cheaper.plan)}. "
            f"The catch: {steadier.name} {self._burden(steadier.plan, cheaper)}."
        )

    def catch(self, metric: Metric, option: Option, front: Sequence[Option]) -> str:
        if option is not front[0]:
            return f"It {self._burden(option.plan, front[0])}."
        if over := overshoot(self.goal, deposits(option.plan)):
            return f"It passes the target by {money(self.goal, over)}."
        if len(front) > 1:
            return f"The deposit changes {times(changes(deposits(option.plan)))}."
        return super().catch(metric, option, front)

    def suggest(self, front: Sequence[Option]) -> Option:
        """The steadiest plan that stays near the target, or else the one that comes nearest."""
        return min(reversed(front), key=lambda option: overshoot(self.goal, deposits(option.plan)))

    def alone(self, metric: Metric, option: Option, only: bool, complete: bool) -> str:
        plan = option.plan
        if not any(deposits(plan)):
            source = "What is saved already" + ", with its interest," * (self.goal.saved < self.goal.target)
            return f"{source} reaches the target, so there is nothing to deposit."
        facts = f"{self._deposits(metric, plan)}. At its tightest, it takes {self._taken(plan)}"
        if not only:
            return f"{option.name} is {facts}."
        return (
            f"The easiest plan is already the steadiest: {facts}."
            if complete
            else f"The best plan found so far: {facts}."
        )

    def _amounts(self, plan: Plan) -> str:
        amounts = deposits(plan)
        return " to ".join(money(self.goal, amount) for amount in sorted({min(amounts), max(amounts)}))

    def _like_in_effort(self, metric: Metric, plan: Plan) -> str:
        if len(set(plan.levels)) <= 1:
            return "the same effort every month"
        return {
            "delta": f"effort jumps by up to {self.level(plan.dispersion)}",
            "count": f"{number(plan.dispersion)} different efforts",
            "changes": f"effort changes {times(plan.dispersion)}",
        }.get(metric.name, f"efforts of {self.span(plan)}")

    def _deposits(self, metric: Metric, plan: Plan) -> str:
        """Completes "Steadiest is …"."""
        amounts, each = deposits(plan), f"{self._amounts(plan)} a month"
        if self._by_effort:
            if self._by_table or metric.name != "range":
                return f"{each} ({self.like(metric, plan)})"
            taken = [
                share for share, spare in zip(shares(self.goal, plan), self.goal.spare, strict=True) if spare
            ]
            ends = dict.fromkeys(map(percent, (min(taken, default=0), max(taken, default=0))))
            return f"{' to '.join(ends)} of each month's spare money"
        orders = standing_orders(self.goal, amounts)
        if not changes(amounts) or (metric.name == "changes" and len(orders) <= ORDERS_IN_A_SENTENCE):
            return orders
        if metric.name == "count" and len(different := sorted(set(amounts))) == 2:
            return " or ".join(money(self.goal, amount) for amount in different) + " a month"
        return {
            "delta": f"{each}, in jumps of up to {self.level(plan.dispersion)}",
            "count": f"{each}, in {len(set(amounts))} amounts",
            "changes": f"{each}, changing {times(changes(amounts))}",
        }.get(metric.name, each)

    def _burden(self, plan: Plan, easier: Option) -> str:
        """Completes "The catch: Steadiest …"."""
        over, other = (overshoot(self.goal, deposits(p)) for p in (plan, easier.plan))
        if over > other:
            return f"passes the target by {money(self.goal, over)}"
        if self._by_table or not (months := pinching(self.goal, plan, easier.plan)):
            return f"{self.price(plan, easier.plan)} than {easier.name}"
        less = shares(self.goal, easier.plan)
        against = " to ".join(
            dict.fromkeys(percent(end(less[month] for month in months)) for end in (min, max))
        )
        return f"takes {self._taken(plan, easier.plan)}, where {easier.name} takes {against}"

    def _taken(self, plan: Plan, easier: Plan | None = None) -> str:
        months, names = pinching(self.goal, plan, easier), month_names(self.goal, in_full=True)
        if len(names) <= 12:
            names = [name.split()[0] for name in names]
        share, when = shares(self.goal, plan)[months[0]], " and ".join(names[month] for month in months)
        if len(months) == len(names) > 1:
            when = "every month"
        elif len(months) > MONTHS_NAMED:
            when = f"{names[months[0]]} and {len(months) - 1} other months"
        return f"{'all' if share == 1 else f'{percent(share)} of'} your spare money in {when}"
