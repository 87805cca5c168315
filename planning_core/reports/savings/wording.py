"""A savings trade-off in a saver's words: real amounts, standing orders, and the months that pinch."""

from collections.abc import Sequence
from itertools import pairwise

from ...domains import deposits, money, overshoot, standing_orders
from ...domains.savings import Savings
from ...methods import Metric
from ...model import number
from ...model.answer import Plan
from ..wording import Option, Words, times
from .tight_months import left_over, pinching, when

ORDERS_IN_A_SENTENCE = 80  # characters


def changes(amounts: Sequence[int]) -> int:
    return sum(a != b for a, b in pairwise(amounts))


class SavingsWords(Words):
    """Effort points mean nothing to a saver, so they are told against those of the easiest plan."""

    cheapest, cheaper = "Easiest", "easier"

    def __init__(self, goal: Savings, least_effort: float = 0) -> None:
        self.goal, self._by_table, self._by_effort = goal, goal.effort is not None, goal.steady == "effort"
        self._least = least_effort
        self.cost_title = "Effort, from your table" if self._by_table else "How tight your months feel"

    def level(self, value: float) -> str:
        return number(round(value, 2) or value) if self._by_effort else money(self.goal, value)

    def height(self, plan: Plan) -> float:
        return plan.cost if self._by_table or not self._least else 100 * (plan.cost / self._least - 1)

    def height_tick(self, value: float) -> str:
        if self._by_table:
            return number(value)
        return f"{number(round(value, 1) or float(f'{value:.2g}'))}% tighter" if value else "least"

    def total(self, plan: Plan) -> str:
        if self._by_table:
            return f"effort {number(plan.cost)}"
        least = min(left_over(self.goal, plan).values(), default=0)
        return f"{money(self.goal, least)} left in the tightest month"

    def price(self, dearer: Plan, cheaper: Plan) -> str:
        return f"takes {number(dearer.cost - cheaper.cost)} more effort"

    def breadth_tick(self, metric: Metric, value: float) -> str:
        """A bare amount would be taken for a deposit."""
        noun = {"range": " gap", "delta": " jump"}.get(metric.name, "")
        return super().breadth_tick(metric, value) + noun if value or not noun else f"no{noun}"

    def breadth_title(self, metric: Metric) -> str:
        what = "effort" if self._by_effort else "deposit"
        return {
            "range": f"Gap between your largest and smallest {what}",
            "delta": f"Biggest jump in your {what} from one month to the next",
            "count": f"How many different {what}s you make",
            "changes": f"How often your {what} changes",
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
        other = f"is {self._deposits(metric, cheaper.plan)}"
        if cheaper.id == "cheapest" and self._follows_spare(cheaper.plan):
            joint = " and" if metric.name == "changes" else ":"
            other = f"follows your spare money{joint} {self.like(metric, cheaper.plan)}"
        return (
            f"{steadier.name} is {self._deposits(metric, steadier.plan)}. {cheaper.name} {other}. "
            f"The catch: {steadier.name} {self._burden(steadier.plan, cheaper)}."
        )

    def catch(self, metric: Metric, option: Option, front: Sequence[Option]) -> str:
        if option is not front[0]:
            return f"It {self._burden(option.plan, front[0])}."
        if over := overshoot(self.goal, deposits(option.plan)):
            return f"It passes the target by {money(self.goal, over)}."
        if len(front) > 1:
            why = "It follows your spare money, so the" if self._follows_spare(option.plan) else "The"
            return f"{why} deposit changes {times(changes(deposits(option.plan)))}."
        return super().catch(metric, option, front)

    def suggest(self, front: Sequence[Option]) -> Option:
        """The steadiest plan that stays near the target, or else the one that comes nearest."""
        return min(reversed(front), key=lambda option: overshoot(self.goal, deposits(option.plan)))

    def alone(self, metric: Metric, option: Option, only: bool, complete: bool) -> str:
        plan = option.plan
        if not any(deposits(plan)):
            source = "What is saved already" + ", with its interest," * (self.goal.saved < self.goal.target)
            return f"{source} reaches the target, so there is nothing to deposit."
        facts = f"{self._deposits(metric, plan)}. It {self._leaves(plan, pinching(self.goal, plan))}"
        if not only:
            return f"{option.name} is {facts}."
        return (
            f"The easiest plan is already the steadiest: {facts}."
            if complete
            else f"The best plan found so far: {facts}."
        )

    def _follows_spare(self, plan: Plan) -> bool:
        """Whether the deposits rise with the spare money. Interest may move them a step."""
        if self._by_table or self._by_effort:
            return False
        months = sorted(zip(self.goal.spare, deposits(plan), strict=True))
        slack = self.goal.step * bool(self.goal.interest)
        return (
            months[0][0] < months[-1][0]
            and months[0][1] < months[-1][1]
            and all(a[1] <= b[1] + slack for a, b in pairwise(months))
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
            months = zip(deposits(plan), self.goal.spare, strict=True)
            taken = [amount / spare for amount, spare in months if spare] or [0]
            ends = dict.fromkeys(f"{share:.0%}" for share in (min(taken), max(taken)))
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
        left = left_over(self.goal, easier.plan)
        ends = dict.fromkeys(money(self.goal, end(left[month] for month in months)) for end in (min, max))
        return f"{self._leaves(plan, months)}; {easier.name} leaves {' to '.join(ends)}"

    def _leaves(self, plan: Plan, months: Sequence[int]) -> str:
        left = left_over(self.goal, plan)[months[0]]
        return f"leaves you {money(self.goal, left) if left else 'nothing'} in {when(self.goal, months)}"
