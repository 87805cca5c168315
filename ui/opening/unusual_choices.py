"""What the user has chosen for each unusual amount, and what another choice would change."""

from dataclasses import dataclass, field
from enum import Enum
from typing import Any, NamedTuple

from cachetools import LRUCache

from planning_core.files import Preview, UnusualAmount

TOTALS_KEPT = 64  # more than the choices that the dialog can show at once


class Choice(Enum):
    """How an unusual amount counts. The value is the keyword of `load` that does it."""

    AS_IT_IS = ""
    LEFT_OUT = "ignore"
    BILL = "as_bill"


class Effect(NamedTuple):
    """What a choice adds over all months of the plan, against counting the amount as it is."""

    spare: int
    bills: float


def choices_for(amount: UnusualAmount) -> list[Choice]:
    """Return the choices that are open for an amount."""
    return [choice for choice in Choice if choice is not Choice.BILL or amount.bill_name]


@dataclass
class UnusualChoices:
    """The choice for each unusual amount, by its names."""

    chosen: dict[tuple[str, ...], Choice] = field(default_factory=dict)
    _totals: LRUCache[object, Any] = field(default_factory=lambda: LRUCache(TOTALS_KEPT))

    def of(self, amount: UnusualAmount) -> Choice:
        """Return how an amount counts. A choice that a later correction has closed is passed over."""
        choice = self.chosen.get(amount.names, Choice.AS_IT_IS)
        return choice if choice in choices_for(amount) else Choice.AS_IT_IS

    def choose(self, amount: UnusualAmount, choice: Choice) -> None:
        """Set how an amount counts."""
        self.chosen[amount.names] = choice

    def among(self, preview: Preview, choice: Choice) -> list[UnusualAmount]:
        """Return those of a preview's unusual amounts that have this choice."""
        return [amount for amount in preview.unusual if self.of(amount) is choice]

    def effects(self, preview: Preview, amount: UnusualAmount, repeat: int | None) -> dict[Choice, Effect]:
        """Return the effect of each choice for an amount that gives a plan, with the others as chosen."""
        totals = {}
        for choice in choices_for(amount):
            trial = UnusualChoices(self.chosen | {amount.names: choice})
            left_out, as_bills = trial.among(preview, Choice.LEFT_OUT), trial.among(preview, Choice.BILL)
            # The dialog asks on every rerun, and a long file takes some hundredths of a second each time.
            key = preview.ledger, repeat, *(tuple(one.names for one in each) for each in (left_out, as_bills))
            if key not in self._totals:
                self._totals[key] = preview.totals_if(left_out, as_bills, repeat)
            totals[choice] = self._totals[key]
        before = totals.pop(Choice.AS_IT_IS)
        return {
            choice: Effect(after.spare - before.spare, after.bills - before.bills)
            for choice, after in totals.items()
            if before and after
        }
