"""Say a trade-off in a domain's own words."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from planning_core import Plan
from planning_core.methods import Metric
from planning_core.model import number


@dataclass(frozen=True)
class Words:
    plan: str  # what a plan is called
    cost: str  # the name of the cost axis
    unit: tuple[str, str]  # of cost, for one and for several
    level: str  # what is kept steady
    even: str  # what a plan does whose level never changes; may use {level}
    gains: Mapping[str, str]  # by metric, what a steadier plan does; uses {old} and {new}
    amount: Callable[[float], str] = number  # writes a level

    def dispersion(self, metric: Metric, value: float) -> str:
        return self.amount(value) if metric.in_level_units else number(value)

    def total(self, cost: float, more: str = "") -> str:
        return f"{number(cost)} {more}{self.unit[cost != 1]}"

    def price(self, metric: Metric, cheapest: Plan, steadier: Plan) -> str:
        """Such as "2 more minutes (+22%) keeps one pace all the way"."""
        extra = round(steadier.cost - cheapest.cost, 3)
        share = extra / cheapest.cost if cheapest.cost else 0
        percent = f" (+{share:.{0 if share >= 0.01 else 1}%})" if share >= 0.0005 else ""
        if len(set(steadier.levels)) == 1:
            gain = self.even.format(level=self.amount(steadier.levels[0]))
        else:
            old, new = (self.dispersion(metric, plan.dispersion) for plan in (cheapest, steadier))
            general = f"cuts the {metric.label.lower()} from {{old}} to {{new}}"
            gain = self.gains.get(metric.name, general).format(old=old, new=new)
        return f"{self.total(extra, 'more ')}{percent} {gain}"
