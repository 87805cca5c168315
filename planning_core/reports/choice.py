"""`Choice`: a front's plans with their names and colours, and the one or two that the user has picked."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from ..methods import Metric
from ..model.answer import Plan
from . import colours
from .wording import Option, Words

MAX_LISTED = 100  # plans in a list or a table; the download of all plans has the rest
SUGGESTED = "Suggested"  # the name of an opening plan that has no role
ROLES = ("cheapest", "balanced", "steadiest")  # the ids of the plans that have a name of their own
NOTHING = "none"  # in place of an id: compare with no plan


@dataclass(frozen=True)
class Choice:
    """Everything that a page or a report needs to present a trade-off. `choose` makes one."""

    metric: Metric
    words: Words
    front: list[Option]  # cheapest first
    marks: list[Option]  # other methods' plans
    complete: bool  # whether the front is proven to be all there is
    chosen: Option
    compared: Option | None

    @property
    def shown(self) -> list[Option]:
        """The chosen plan, and then the compared one if there is one."""
        return [self.chosen, self.compared] if self.compared else [self.chosen]

    @property
    def featured(self) -> list[Option]:
        """The front's plans that have a role or are suggested or chosen, cheapest first."""
        return [
            option
            for option in self.front
            if option.id in ROLES or option.name == SUGGESTED or option is self.chosen
        ]

    def sample(self, most: int) -> list[Option]:
        """Sample about `most` plans evenly along the front, keeping all that are featured or shown."""
        if len(self.front) <= most:
            return self.front
        kept_ids = {option.id for option in (*self.shown, *self.featured)}
        room_for_kept = 4
        stride = math.ceil(len(self.front) / (most - room_for_kept))
        return [option for i, option in enumerate(self.front) if i % stride == 0 or option.id in kept_ids]

    @property
    def sentence(self) -> str:
        """The headline, which speaks of the plans shown and of no others."""
        if self.compared is None:
            is_only_plan = len(self.front) == 1 and self.chosen is self.front[0]
            return self.words.alone(self.metric, self.chosen, is_only_plan, self.complete)
        cheaper, dearer = sorted(self.shown, key=lambda option: (option.plan.cost, option.plan.dispersion))
        return self.words.pair(self.metric, dearer, cheaper)


def name_plans(plans: Sequence[Plan], complete: bool, cheapest: str = "Cheapest") -> list[Option]:
    """Give each plan of a front an id, a name and a colour. `cheapest` is the first plan's name."""
    if len(plans) == 1:
        name = f"{cheapest} and steadiest" if complete else "Best found"
        return [Option("cheapest", name, colours.STEADIEST, plans[0])]
    suffix = "" if complete else " found"
    balanced = _balanced_index(plans)
    options = []
    for index, plan in enumerate(plans):
        if index == 0:
            option = Option("cheapest", cheapest + suffix, colours.CHEAPEST, plan)
        elif index == len(plans) - 1:
            option = Option("steadiest", "Steadiest" + suffix, colours.STEADIEST, plan)
        elif index == balanced:
            option = Option("balanced", "Balanced", colours.BALANCED, plan)
        else:
            colour = colours.OTHER_PLANS[(index - 1) % len(colours.OTHER_PLANS)]
            option = Option(f"{plan.cost}_{plan.dispersion}", f"Plan {index + 1}", colour, plan)
        options.append(option)
    return options


def _balanced_index(plans: Sequence[Plan]) -> int | None:
    """Find the inner plan nearest to the ideal point, with each axis scaled to the front's extent."""

    def distance(index: int) -> float:
        first, last, plan = plans[0], plans[-1], plans[index]
        return math.hypot(
            (plan.cost - first.cost) / (last.cost - first.cost),
            (plan.dispersion - last.dispersion) / (first.dispersion - last.dispersion),
        )

    return min(range(1, len(plans) - 1), key=distance, default=None)


def choose(
    metric: Metric,
    words: Words,
    plans: Sequence[Plan],
    complete: bool,
    wanted: tuple[str, str] = ("", ""),
    marks: Sequence[Option] = (),
) -> Choice:
    """Name a front's plans, and pick the two whose ids are `wanted`: the chosen and the compared one.

    If an id is not on this front, the domain's suggestion is chosen, or an end of the front is compared.
    """
    front = name_plans(plans, complete, words.cheapest)
    suggested = words.suggest(front)
    if suggested.id not in ROLES:
        position = front.index(suggested)
        suggested = replace(suggested, name=SUGGESTED, colour=colours.SUGGESTED)
        front[position] = suggested

    by_id = {option.id: option for option in (*front, *marks)}
    by_id.setdefault("steadiest", front[-1])  # a front's only plan has the id "cheapest"
    chosen_id, compared_id = wanted
    chosen = by_id.get(chosen_id) or suggested
    compared = None
    if compared_id != NOTHING:
        candidates = by_id.get(compared_id), front[0], front[-1]
        compared = next((option for option in candidates if option and option is not chosen), None)
    return Choice(metric, words, front, list(marks), complete, chosen, compared)
