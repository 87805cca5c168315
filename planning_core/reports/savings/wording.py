"""The phrases for savings plans: amounts of money, standing orders, and the tightest months."""

from collections.abc import Sequence
from itertools import pairwise

from ...domains import deposits, money, overshoot, standing_orders
from ...domains.savings import Savings
from ...methods import Metric
from ...model import number
from ...model.answer import Plan
from ..wording import Option, Words, times
from .tight_months import left_over, name_months, tightest_months

MAX_STANDING_ORDERS_TEXT = 80  # characters; a longer list does not go into a sentence


def _count_changes(amounts: Sequence[int]) -> int:
    return sum(before != after for before, after in pairwise(amounts))


def _range_text(low: str, high: str) -> str:
    """Join two formatted ends of a range, or give only one if they read the same."""
    return low if low == high else f"{low} to {high}"


class SavingsWords(Words):
    """A savings trade-off in a saver's terms.

    Effort points mean nothing to a saver. So the chart shows them as a percentage above `least_effort`,
    that of the easiest plan, and sentences speak of the money left in the tightest months. Effort from
    the user's own table is shown as it is.
    """

    cheapest, cheaper = "Easiest", "easier"

    def __init__(self, goal: Savings, least_effort: float = 0) -> None:
        self.goal = goal
        self._has_effort_table = goal.effort_table is not None
        self._levels_are_effort = goal.steady == "effort"  # otherwise they are deposits
        self._least_effort = least_effort
        self.cost_title = (
            "Effort, from your table" if self._has_effort_table else "How tight your months feel"
        )

    def level(self, value: float) -> str:
        """Format a deposit as money, or an effort to two decimals unless that would make it 0."""
        if self._levels_are_effort:
            return number(round(value, 2) or value)
        return money(self.goal, value)

    def height(self, plan: Plan) -> float:
        """Return the plan's effort as a percentage above the least, or in points if they are the user's."""
        if self._has_effort_table or not self._least_effort:
            return plan.cost
        return 100 * (plan.cost / self._least_effort - 1)

    def height_tick(self, value: float) -> str:
        """Format a `height`, as in "20% tighter"."""
        if self._has_effort_table:
            return number(value)
        if not value:
            return "least"
        percent = round(value, 1) or float(f"{value:.2g}")  # a tiny difference must not read 0%
        return f"{number(percent)}% tighter"

    def total(self, plan: Plan) -> str:
        """Give the money left in the tightest month, or the effort if it is from the user's table."""
        if self._has_effort_table:
            return f"effort {number(plan.cost)}"
        least = min(left_over(self.goal, plan).values(), default=0)
        return f"{money(self.goal, least)} left in the tightest month"

    def price(self, dearer: Plan, cheaper: Plan) -> str:
        """Give the extra effort in points."""
        return f"takes {number(dearer.cost - cheaper.cost)} more effort"

    def breadth_tick(self, metric: Metric, value: float) -> str:
        """Format a dispersion with its noun, as in "$50 gap": a bare amount would be taken for a deposit."""
        amount = super().breadth_tick(metric, value)
        if not metric.value_noun:
            return amount
        return f"{amount} {metric.value_noun}" if value else f"no {metric.value_noun}"

    def breadth_title(self, metric: Metric) -> str:
        """Title the dispersion axis in terms of deposits or efforts."""
        level = "effort" if self._levels_are_effort else "deposit"
        titles = {
            "range": f"Gap between your largest and smallest {level}",
            "delta": f"Biggest jump in your {level} from one month to the next",
            "count": f"How many different {level}s you make",
            "changes": f"How often your {level} changes",
        }
        return titles.get(metric.name) or super().breadth_title(metric)

    def like(self, metric: Metric, plan: Plan) -> str:
        """Say in a few words how the deposits, or the efforts, vary."""
        amounts = deposits(plan)
        if not any(amounts):
            return "no deposits"
        if self._levels_are_effort:
            return self._effort_phrase(metric, plan)
        if not _count_changes(amounts):
            return standing_orders(self.goal, amounts)
        if len(set(plan.levels)) == 1:  # the months without a deposit do not count
            return f"{self.span(plan)} or nothing"
        phrases = {
            "range": self._monthly_range(plan),
            "delta": f"jumps of up to {self.level(plan.dispersion)}",
            "count": f"{number(plan.dispersion)} different deposits",
            "changes": f"changes {times(plan.dispersion)}",
        }
        return phrases.get(metric.name) or super().like(metric, plan)

    def about(self, metric: Metric, plan: Plan) -> str:
        """Say in a sentence what the saver deposits."""
        if not any(deposits(plan)):
            return "You need not deposit anything."
        return f"You deposit {self._describe_deposits(metric, plan)}."

    def trade(self, metric: Metric, steadier: Option, cheaper: Option) -> str:
        """Describe both plans' deposits, and then the steadier one's drawback."""
        if cheaper.id == "cheapest" and self._follows_spare_money(cheaper.plan):
            # Only the phrase for changes starts with a verb.
            link = " and" if metric.name == "changes" else ":"
            about_cheaper = f"follows your spare money{link} {self.like(metric, cheaper.plan)}"
        else:
            about_cheaper = f"is {self._describe_deposits(metric, cheaper.plan)}"
        return (
            f"{steadier.name} is {self._describe_deposits(metric, steadier.plan)}. "
            f"{cheaper.name} {about_cheaper}. "
            f"The catch: {steadier.name} {self._drawback(steadier.plan, cheaper)}."
        )

    def catch(self, metric: Metric, option: Option, front: Sequence[Option]) -> str:
        """State a plan's drawback: passing the target, tight months, or for the easiest its changes."""
        if option is not front[0]:
            return f"It {self._drawback(option.plan, front[0])}."
        if excess := self._overshoot(option.plan):
            return f"It passes the target by {money(self.goal, excess)}."
        if len(front) == 1:
            return super().catch(metric, option, front)
        how_often = times(_count_changes(deposits(option.plan)))
        if self._follows_spare_money(option.plan):
            return f"It follows your spare money, so the deposit changes {how_often}."
        return f"The deposit changes {how_often}."

    def suggest(self, front: Sequence[Option]) -> Option:
        """Pick the steadiest plan that stays near the target, or else the one that comes nearest."""
        steadiest_first = reversed(front)  # `min` keeps the first of several equals
        return min(steadiest_first, key=lambda option: self._overshoot(option.plan))

    def alone(self, metric: Metric, option: Option, only: bool, complete: bool) -> str:
        """Describe one plan by its deposits and its tightest months."""
        plan = option.plan
        if not any(deposits(plan)):
            source = "What is saved already"
            if self.goal.saved < self.goal.target:
                source += ", with its interest,"
            return f"{source} reaches the target, so there is nothing to deposit."
        leaves = self._describe_tight_months(plan, tightest_months(self.goal, plan))
        facts = f"{self._describe_deposits(metric, plan)}. It {leaves}"
        if not only:
            return f"{option.name} is {facts}."
        if complete:
            return f"The easiest plan is already the steadiest: {facts}."
        return f"The best plan found so far: {facts}."

    def _overshoot(self, plan: Plan) -> float:
        return overshoot(self.goal, deposits(plan))

    def _follows_spare_money(self, plan: Plan) -> bool:
        """Tell whether the deposits rise with the spare money. Interest may move them by one step."""
        if self._has_effort_table or self._levels_are_effort:
            return False
        spare, amounts = zip(*sorted(zip(self.goal.spare, deposits(plan), strict=True)), strict=True)
        tolerance = self.goal.step if self.goal.interest else 0
        never_falls = all(before <= after + tolerance for before, after in pairwise(amounts))
        return spare[0] < spare[-1] and amounts[0] < amounts[-1] and never_falls

    def _monthly_range(self, plan: Plan) -> str:
        """Give the smallest and largest deposits, as in "$100 to $300 a month"."""
        return f"{self._money_range(deposits(plan))} a month"

    def _money_range(self, amounts: Sequence[int]) -> str:
        return _range_text(money(self.goal, min(amounts)), money(self.goal, max(amounts)))

    def _effort_phrase(self, metric: Metric, plan: Plan) -> str:
        if len(set(plan.levels)) <= 1:
            return "the same effort every month"
        phrases = {
            "range": f"efforts of {self.span(plan)}",
            "delta": f"effort jumps by up to {self.level(plan.dispersion)}",
            "count": f"{number(plan.dispersion)} different efforts",
            "changes": f"effort changes {times(plan.dispersion)}",
        }
        return phrases.get(metric.name) or super().like(metric, plan)

    def _describe_deposits(self, metric: Metric, plan: Plan) -> str:
        """Describe the deposits in words that complete "Steadiest is …"."""
        amounts, monthly = deposits(plan), self._monthly_range(plan)
        if self._levels_are_effort:
            if metric.name == "range" and not self._has_effort_table:
                return self._share_of_spare_money(plan)
            return f"{monthly} ({self.like(metric, plan)})"

        changes, distinct = _count_changes(amounts), sorted(set(amounts))
        orders = standing_orders(self.goal, amounts)
        if not changes or (metric.name == "changes" and len(orders) <= MAX_STANDING_ORDERS_TEXT):
            return orders
        if metric.name == "count" and len(distinct) == 2:
            return " or ".join(money(self.goal, amount) for amount in distinct) + " a month"
        phrases = {
            "range": monthly,
            "delta": f"{monthly}, in jumps of up to {self.level(plan.dispersion)}",
            "count": f"{monthly}, in {len(distinct)} amounts",
            "changes": f"{monthly}, changing {times(changes)}",
        }
        return phrases.get(metric.name) or f"{monthly} ({self.like(metric, plan)})"

    def _share_of_spare_money(self, plan: Plan) -> str:
        """Give the deposits as shares of the spare money, which is what the built-in effort depends on."""
        months = zip(deposits(plan), self.goal.spare, strict=True)
        shares = [amount / spare for amount, spare in months if spare]
        low, high = f"{min(shares, default=0):.0%}", f"{max(shares, default=0):.0%}"
        return f"{_range_text(low, high)} of each month's spare money"

    def _drawback(self, plan: Plan, easier: Option) -> str:
        """Say what is worse than in `easier`, in words that complete "The catch: Steadiest …"."""
        excess = self._overshoot(plan)
        if excess > self._overshoot(easier.plan):
            return f"passes the target by {money(self.goal, excess)}"
        months = tightest_months(self.goal, plan, easier.plan)
        if self._has_effort_table or not months:
            return f"{self.price(plan, easier.plan)} than {easier.name}"
        left_by_easier = left_over(self.goal, easier.plan)
        easier_range = self._money_range([left_by_easier[month] for month in months])
        return f"{self._describe_tight_months(plan, months)}; {easier.name} leaves {easier_range}"

    def _describe_tight_months(self, plan: Plan, months: Sequence[int]) -> str:
        """Say what the plan leaves in `months`, in all of which it leaves the same."""
        left = left_over(self.goal, plan)[months[0]]
        amount = money(self.goal, left) if left else "nothing"
        return f"leaves you {amount} in {name_months(self.goal, months)}"
