"""The plans on offer, each with its name and colour, and the two that the user is looking at."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from ..methods import Metric
from ..model.answer import Plan
from . import colours
from .wording import Option, Words

MOST_LISTED = 100  # plans in a list or a table; the download of all plans has the rest
SUGGESTED = "Suggested"  # the name of an opening plan that has no role
ROLES = ("cheapest", "balanced", "steadiest")
NOTHING = "none"  # in place of an id: compare with no plan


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
    def featured(self) -> list[Option]:
        """The plans with names, and the chosen one, cheapest first."""
        return [o for o in self.front if o.id in ROLES or o.name == SUGGESTED or o is self.chosen]

    def some(self, most: int) -> list[Option]:
        """About `most` plans, evenly along the front, with all that are named or shown."""
        if len(self.front) <= most:
            return self.front
        stride, kept = math.ceil(len(self.front) / (most - 4)), {o.id for o in (*self.shown, *self.featured)}
        return [option for i, option in enumerate(self.front) if not i % stride or option.id in kept]

    @property
    def sentence(self) -> str:
        """About the plans shown, and no others."""
        if self.compared is None:
            only = len(self.front) == 1 and self.chosen is self.front[0]
            return self.words.alone(self.metric, self.chosen, only, self.complete)
        cheaper, dearer = sorted(self.shown, key=lambda option: (option.plan.cost, option.plan.dispersion))
        return self.words.pair(self.metric, dearer, cheaper)


def named(plans: Sequence[Plan], complete: bool, cheapest: str = "Cheapest") -> list[Option]:
    found = "" if complete else " found"
    if len(plans) == 1:
        return [
            Option(
                "cheapest",
                f"{cheapest} and steadiest" if complete else "Best found",
                colours.STEADIEST,
                plans[0],
            )
        ]
    roles = {
        balanced(plans): ("balanced", "Balanced", colours.BALANCED),
        0: ("cheapest", f"{cheapest}{found}", colours.CHEAPEST),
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
    front = named(plans, complete, words.cheapest)
    if (suggested := words.suggest(front)).id not in ROLES:
        place = front.index(suggested)
        suggested = front[place] = replace(suggested, name=SUGGESTED, colour=colours.SUGGESTED)
    by_id = {"steadiest": front[-1]} | {option.id: option for option in (*front, *marks)}
    chosen = by_id.get(wanted[0]) or suggested
    others = (by_id.get(wanted[1]), front[0], front[-1]) if wanted[1] != NOTHING else ()
    compared = next((option for option in others if option and option is not chosen), None)
    return Choice(metric, words, front, list(marks), complete, chosen, compared)
