"""Put dated records into calendar months, counted as year × 12 + month from 0."""

import calendar
import datetime
from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np

from ...domains.savings import MONTH_NAMES
from ...model.errors import InputError
from ...model.task import Ints
from .date_order import read_dates
from .dates import When, ordinal, stamp

SLACK = 6  # days at either end of a statement that may pass without a transaction


class Calendar(NamedTuple):
    months: Ints  # of each record
    days: Ints  # 0 where a label has none
    known: str  # "year", "month" or "order": how much the labels tell

    def only(self, keep: np.ndarray) -> "Calendar":
        return Calendar(self.months[keep], self.days[keep], self.known)

    def name(self, month: int) -> str:
        if self.known == "order":
            return f"month {month + 1}"
        return MONTH_NAMES[month % 12] + (f" {month // 12}" if self.known == "year" else "")

    @property
    def first_month(self) -> str | None:
        year, month = divmod(int(self.months.min()), 12)
        if self.known == "year":
            return f"{year:04}-{month + 1:02}"
        return f"{datetime.date.today().year}-{month + 1:02}" if month and self.known == "month" else None

    @property
    def repeats(self) -> bool:
        return bool(np.bincount(self.months - self.months.min()).max() > 1)

    @property
    def order(self) -> Ints:
        """The records from the oldest on. Within a day they run as the file does."""
        dates = self.months * 32 + self.days
        steps = np.diff(dates)
        if np.count_nonzero(steps < 0) > np.count_nonzero(steps > 0):
            return np.argsort(-dates, kind="stable")[::-1]
        return np.argsort(dates, kind="stable")

    def partial(self) -> list[tuple[int, str]]:
        """The first and last month of a statement, if its dates leave much of them out."""
        if not self.repeats or not self.days.all():
            return []
        first, last = int(self.months.min()), int(self.months.max())
        begins, ends = self.days[self.months == first].min(), self.days[self.months == last].max()
        length = calendar.monthrange(last // 12 if self.known == "year" else 2001, last % 12 + 1)[1]
        found = [(first, f"begins on day {begins}")] if begins > 1 + SLACK else []
        return found + ([(last, f"ends on day {ends}")] if ends < length - SLACK else [])


def place(
    labels: Sequence[str], order: str | None, monthly: bool, one_year: bool, notes: list[str]
) -> Calendar:
    """`one_year` says that a month's name means the same month wherever it stands."""
    distinct = {label: index for index, label in enumerate(dict.fromkeys(labels))}
    which = np.fromiter(map(distinct.__getitem__, labels), np.int64, len(labels))
    if not all(map(stamp, distinct)):
        return _counted(labels, one_year)
    whens = read_dates(list(distinct), order, monthly, notes)
    days = np.array([when.day or 0 for when in whens])[which]
    if all(when.year for when in whens):
        return Calendar(np.array([(w.year or 0) * 12 + w.month - 1 for w in whens])[which], days, "year")
    return _anchored([whens[index] for index in which], days, one_year)


def _anchored(whens: list[When], days: Ints, one_year: bool) -> Calendar:
    """Months of which few or none have a year."""
    months = _unrolled([when.month - 1 for when in whens], one_year)
    shifts = {w.year * 12 + w.month - 1 - month for w, month in zip(whens, months, strict=True) if w.year}
    if len(shifts) > 1:
        raise InputError(
            "Some months have a year and some have none, and their order does not tell. Add the years."
        )
    return Calendar(np.array(months) + min(shifts, default=0), days, "year" if shifts else "month")


def _counted(labels: Sequence[str], one_year: bool) -> Calendar:
    numbers = [number for label in labels if (number := ordinal(label)) is not None]
    if len(numbers) < len(labels):
        months = list(range(len(labels)))
    elif min(numbers) >= 1 and max(numbers) <= 12:
        months = _unrolled([number - 1 for number in numbers], one_year)
    else:
        months = [number - 1 for number in numbers]
    return Calendar(np.array(months), np.zeros(len(labels), np.int64), "order")


def _unrolled(months: list[int], one_year: bool) -> list[int]:
    """Months without years, taken forwards, backwards or shuffled: whichever leaves the fewest out."""
    forwards = list(accumulate(((b - a) % 12 for a, b in pairwise(months)), initial=months[0]))
    backwards = list(accumulate((-((a - b) % 12) for a, b in pairwise(months)), initial=months[0] + 1200))
    shuffled = [[start + (month - start) % 12 for month in months] for start in sorted(set(months))]
    ways = [way for way in (forwards, backwards) if not one_year or max(way) - min(way) < 12] + shuffled
    return min(ways, key=lambda way: max(way) - min(way) + 1 - len(set(way)))
