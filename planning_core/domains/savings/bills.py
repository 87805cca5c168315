"""Bills: money that is paid out of the savings account on the way to the target."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from ...model.errors import InputError
from ...model.validation import check_list, check_text, check_whole, format_value, is_number, set_fields

MAX_MONEY = 10**12
MAX_BILLS = 200
MAX_BILL_NAME = 80  # characters
REQUIRED_KEYS = ("name", "amount", "month")


@dataclass(frozen=True)
class Bill:
    """An `amount` that is paid after the deposit of `month`, which counts from 1.

    With `every`, it is paid again every so many months, to the end of the plan.
    """

    name: str
    amount: float
    month: int
    every: int | None = None

    def __post_init__(self) -> None:
        name = check_text("A bill's name", self.name, MAX_BILL_NAME)
        if not name.strip():
            raise InputError("A bill needs a name.")
        set_fields(
            self,
            name=name,
            amount=check_money(f"The amount of the bill {name!r}", self.amount),
            month=check_whole(f"The month of the bill {name!r}", self.month, 1),
        )
        if self.every is not None:
            set_fields(self, every=check_whole(f"The months between payments of {name!r}", self.every, 1))

    def months_due(self, month_count: int) -> range:
        """Return the months, from 1, in which it is paid in a plan of this length.

        >>> list(Bill("Water", 260, month=2, every=3).months_due(9))
        [2, 5, 8]
        """
        return range(self.month, month_count + 1, self.every or month_count)

    @property
    def stored(self) -> dict[str, Any]:
        """The bill as a scenario file has it."""
        return {key: value for key, value in vars(self).items() if value is not None}


def check_money(what: str, value: Any) -> float:
    """Check that the value is an amount of money, which may have cents. A whole one becomes an int."""
    if not is_number(value) or value != value:  # NaN differs from itself
        raise InputError(f"{what} must be a number, not {format_value(value)}.")
    if value < 0:
        raise InputError(f"{what} cannot be negative, and is {format_value(value)}.")
    if value > MAX_MONEY:
        raise InputError(f"{what} can be at most {MAX_MONEY:,}, and is {format_value(value)}.")
    return int(value) if value == int(value) else float(value)


def check_bills(given: Any, month_count: int) -> tuple[Bill, ...]:
    """Check a list of bills, each a `Bill` or a dict of its fields, for a plan of this length."""
    entries = check_list("The bills", given)
    if len(entries) > MAX_BILLS:
        raise InputError(f"There can be at most {MAX_BILLS} bills, and there are {len(entries):,}.")
    bills = tuple(_as_bill(entry, number) for number, entry in enumerate(entries, 1))
    for bill in bills:
        if bill.month > month_count:
            raise InputError(
                f"The bill {bill.name!r} is due in month {bill.month:,}, "
                f"but the last month is {month_count}. Move the bill, or add months."
            )
    return bills


def _as_bill(entry: Any, number: int) -> Bill:
    if isinstance(entry, Bill):
        return entry
    if not isinstance(entry, Mapping):
        raise InputError(
            f"Bill {number} must have a name, an amount and a month, and is {format_value(entry)}."
        )
    # An unknown key is not passed over: a misspelt "every" would drop all the later payments.
    if unknown := [key for key in entry if key not in (*REQUIRED_KEYS, "every")]:
        raise InputError(
            f"Bill {number} has the key {format_value(unknown[0])}. "
            "A bill has only a name, an amount, a month and every."
        )
    for key in REQUIRED_KEYS:
        value = entry.get(key)
        if value is None or (isinstance(value, str) and not value.strip()):
            raise InputError(f"Bill {number} has no {key}.")
    return Bill(**entry)
