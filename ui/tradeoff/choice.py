"""The plans on offer, each with its name and colour, and the two that the user is looking at."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from planning_core import Plan
from planning_core.methods import Metric

from .. import colours
from .words import Words

NOTHING = "none"  # in place of an id: compare with no plan


@dataclass(frozen=True)
class Option:
    id: str  # stands in share links; the ends keep theirs as the front moves under the brush
    name: str
    colour: str
    plan: Plan
    symbol: str = "circle"


@dataclass(frozen=True)
class Choice:
    metric: Metric
    words: Words
    front: list[Option]
    marks: list[Option]  # other methods' plans
    complete: bool  # whether the front is proven to be all there is
    chosen: Option
    compared: Option | None

    @property
    def shown(self) -> list[Option]:
        return [self.chosen, self.compared] if self.compared else [self.chosen]

    @property
    def sentence(self) -> str:
        words, cheapest, chosen = self.words, self.front[0].plan, self.chosen.plan
        if len(self.front) == 1:
            if self.complete:
                return f"The cheapest {words.plan} is already the steadiest: {words.total(cheapest.cost)}."
            return f"The best {words.plan} found so far takes {words.total(cheapest.cost)}."
        if chosen.cost > cheapest.cost and chosen.dispersion < cheapest.dispersion:
            return f"{words.price(self.metric, cheapest, chosen)}."
        price = words.price(self.metric, cheapest, self.front[-1].plan)
        return f"This {words.plan} takes {words.total(chosen.cost)}; {price}."


def named(plans: Sequence[Plan], complete: bool) -> list[Option]:
    found = "" if complete else " found"
    if len(plans) == 1:
        return [
            Option(
                "cheapest",
                "Cheapest and steadiest" if complete else "Best found",
                colours.STEADIEST,
                plans[0],
            )
        ]
    roles = {
        balanced(plans): ("balanced", "Balanced", colours.BALANCED),
        0: ("cheapest", f"Cheapest{found}", colours.CHEAPEST),
        len(plans) - 1: ("steadiest", f"Steadiest{found}", colours.STEADIEST),
    }
    others = colours.OTHER_PLANS
    return [
        Option(
            *roles.get(i, (f"{plan.cost}_{plan.dispersion}", f"Plan {i + 1}", others[(i - 1) % len(others)])),
            plan,
        )
        for i, plan in enumerate(plans)
    ]


def balanced(plans: Sequence[Plan]) -> int:
    """The inner plan nearest to the best of both ends, with each axis scaled to the front's extent."""

    def distance(index: int) -> float:
        first, last, plan = plans[0], plans[-1], plans[index]
        return math.hypot(
            (plan.cost - first.cost) / (last.cost - first.cost),
            (plan.dispersion - last.dispersion) / (first.dispersion - last.dispersion),
        )

    return min(range(1, len(plans) - 1), key=distance, default=0)


def choose(
    metric: Metric,
    words: Words,
    plans: Sequence[Plan],
    complete: bool,
    wanted: tuple[str, str] = ("", ""),
    marks: Sequence[Option] = (),
) -> Choice:
    """A wanted plan that is not on this front gives way to the suggestion, beside the cheapest."""
    front = named(plans, complete)
    by_id = {"steadiest": front[-1]} | {option.id: option for option in (*front, *marks)}
    chosen = by_id.get(wanted[0]) or by_id.get("balanced") or front[-1]
    others = (by_id.get(wanted[1]), front[0], front[-1]) if wanted[1] != NOTHING else ()
    compared = next((option for option in others if option and option is not chosen), None)
    return Choice(metric, words, front, list(marks), complete, chosen, compared)
