"""The fields of a savings goal, and the checks on them."""

import re
from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass, field

from ...model.errors import InputError
from ...model.task import MAX_COST
from ...model.validation import check_list, check_text, check_whole, format_value, is_number, set_fields

MAX_MONTHS = 120
MAX_MONEY = 10**12
MAX_CURRENCY = 8  # characters
STEADY = ("deposit", "effort")  # what a goal can keep steady


@dataclass(frozen=True)
class SavingsGoal:
    """The checked fields of `Savings`, which documents them."""

    target: int
    step: int
    spare: Sequence[int]
    _: KW_ONLY
    saved: int = 0
    interest: float = 0
    steady: str = "deposit"
    effort: Sequence[int] | None = None
    currency: str = "$"
    first_month: str | None = None
    title: str = ""
    description: str = ""
    notes: tuple[str, ...] = field(default=(), compare=False)  # what a file's reader assumed

    def __post_init__(self) -> None:
        spare = check_list("The spare money", self.spare)
        if not 1 <= len(spare) <= MAX_MONTHS:
            raise InputError(f"The spare money must cover 1 to {MAX_MONTHS} months, not {len(spare):,}.")
        if not isinstance(self.steady, str) or self.steady not in STEADY:
            raise InputError(f"Steady must be 'deposit' or 'effort', not {format_value(self.steady)}.")
        if self.first_month is not None:
            _check_first_month(self.first_month)
        set_fields(
            self,
            target=check_whole("The target", self.target, 0, MAX_MONEY),
            step=check_whole("The deposit step", self.step, 1, MAX_MONEY),
            saved=check_whole("The amount saved", self.saved, 0, MAX_MONEY),
            interest=_checked_rate(self.interest),
            spare=tuple(
                check_whole(f"The spare money of month {month}", amount, 0, MAX_MONEY)
                for month, amount in enumerate(spare, 1)
            ),
            currency=check_text("The currency", self.currency, MAX_CURRENCY),
            title=check_text("The title", self.title),
            description=check_text("The description", self.description),
        )
        if self.effort is not None:
            table = check_list("The effort table", self.effort)
            set_fields(self, effort=tuple(check_whole("Each effort", cost, 0, MAX_COST) for cost in table))


def _check_first_month(month: str) -> None:
    if not re.fullmatch(r"[0-9]{4}-(0[1-9]|1[0-2])", check_text("The first month", month)):
        raise InputError(f"The first month must be written like 2027-01, not {format_value(month)}.")


def _checked_rate(rate: float) -> float:
    if not is_number(rate) or not 0 <= rate <= 100:
        raise InputError(f"The interest must be a yearly percentage from 0 to 100, not {format_value(rate)}.")
    return int(rate) if rate == int(rate) else float(rate)
