"""Which months a statement covers whole. Its first and last often lack the pay or the rent."""

import datetime
from calendar import monthrange
from collections.abc import Sequence

import numpy as np

from ....model.errors import InputError
from ....model.task import Flags
from ..mapping.calendar import DAYS_A_MONTH, DAYS_IN_DATE_KEY, Precision
from .entries import Entries
from .months import Month

SLACK = 6  # days at either end of a statement that may pass without a transaction
LONGEST_ROLLING_MONTH = 35  # days; a statement of "the last 30 days" is no longer
SHORTEST_MONTH = 26  # days from the first to the last transaction, for a month that straddles two
LARGE_SHARE = 0.1  # of a month's spending: what the uncovered days must usually hold to be missed


def part_months(entries: Entries, months: Sequence[Month], starts_whole: bool) -> dict[int, str]:
    """Return the months that the entries cover only in part, by number, each with the reason in words.

    `starts_whole` says that the files go back beyond the first month.
    """
    calendar = entries.calendar
    if not calendar.has_days or not calendar.repeats_months or calendar.days.max() == 1:
        return {}
    first, last = months[0].number, months[-1].number
    first_day, last_day = _first_and_last_day(entries)
    is_rolling = first != last and _days_covered(entries) <= LONGEST_ROLLING_MONTH

    def is_partial(month: int, days_lacking: int, is_on_those_days: Flags) -> bool:
        if not days_lacking:
            return False
        return is_rolling or days_lacking > SLACK or _usually_matter(entries, is_on_those_days, month)

    found = {}
    if not starts_whole and is_partial(first, first_day - 1, calendar.days < first_day):
        found[first] = f"begins on day {first_day}"
    if is_partial(last, _length(last, calendar.precision) - last_day, calendar.days > last_day):
        found[last] = f"ends on day {last_day}"
    return found


def net_of_a_month(entries: Entries) -> tuple[float, str]:
    """Return a month's net where no calendar month is whole, and how it was worked out.

    Raises `InputError` if they cover less than a month.
    """
    days = _days_covered(entries)
    if days < SHORTEST_MONTH:
        raise InputError(
            f"The transactions cover only {days} day(s), part of a month, which may lack the pay or the "
            "rent. Download at least one whole month to make a forecast."
        )
    # From one day of the month to the same day of the next, each monthly payment comes exactly once.
    dates = entries.calendar.dates
    is_recent = dates > dates.max() - DAYS_IN_DATE_KEY
    if not is_recent.all():
        return float(entries.net[is_recent].sum()), "the month up to the last transaction"
    net = float(entries.net.sum())
    # Scaling up would promise more pay than there is, so it is only done to a deficit.
    return min(net, net * DAYS_A_MONTH / days), f"the {days} days that there are, scaled to a month"


def _first_and_last_day(entries: Entries) -> tuple[int, int]:
    dates, days = entries.calendar.dates, entries.calendar.days
    return days.item(dates.argmin()), days.item(dates.argmax())


def _year(number: int, precision: Precision) -> int:
    return number // 12 if precision is Precision.YEAR else 2000 + number // 12


def _length(number: int, precision: Precision) -> int:
    return monthrange(_year(number, precision), number % 12 + 1)[1]


def _days_covered(entries: Entries) -> int:
    calendar = entries.calendar
    first_day, last_day = _first_and_last_day(entries)
    first, last = (
        datetime.date(_year(number, calendar.precision), number % 12 + 1, 1)
        for number in (int(calendar.months.min()), int(calendar.months.max()))
    )
    return (last - first).days + last_day - first_day + 1


def _usually_matter(entries: Entries, is_on_those_days: Flags, edge: int) -> bool:
    """Tell whether, in most other months, much money comes or goes on the days that the edge month lacks."""
    months, index = np.unique(entries.calendar.months, return_inverse=True)
    is_other = months != edge
    if not is_other.any():
        return False
    large = LARGE_SHARE * np.bincount(index, entries.money_out)[is_other].mean()
    # A share of every month's small payments is no sign that one is missing, so take the largest.
    for side in entries.money_in, entries.money_out:
        has_large = np.bincount(index, is_on_those_days & (side > large))[is_other] > 0
        if 2 * has_large.sum() > len(has_large):
            return True
    return False
