"""Put dated records into calendar months. A month is counted as year × 12 + month, with January as 0."""

from collections.abc import Sequence
from enum import Enum, auto
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np

from ....domains.savings import MONTH_NAMES
from ....model.errors import InputError
from ....model.task import Flags, Ints
from ..language.date_order import read_dates
from ..language.dates import Date, month_number
from .frame import Frame

DAYS_IN_DATE_KEY = 32  # two keys differ by this from a day of one month to the same day of the next
DAYS_A_MONTH = 365.25 / 12


class Precision(Enum):
    """How much a table's labels tell about its months."""

    YEAR = auto()  # Jan 2027
    MONTH = auto()  # Jan
    ORDER = auto()  # Month 1, or no labels at all

    def month_name(self, month: int) -> str:
        """Name a month with as much as is known of it."""
        if self is Precision.ORDER:
            return f"month {month + 1}"
        name = MONTH_NAMES[month % 12]
        return f"{name} {month // 12}" if self is Precision.YEAR else name


def month_text(month: int) -> str:
    """Write a month as scenarios and options do, such as 2027-01."""
    return f"{month // 12:04}-{month % 12 + 1:02}"


class DateFormat(NamedTuple):
    """How a table's labels are read."""

    order: str | None = None  # such as "day-first"; None if the labels are no dates, and only count
    within_one_year: bool = False  # whether a month without a year is the same wherever it stands


class Calendar(NamedTuple):
    """The month and the day of each record."""

    months: Ints
    days: Ints  # from 1, and 0 where a label has none
    precision: Precision

    def only(self, kept: Flags | Ints) -> "Calendar":
        """Return the calendar of some of the records."""
        return Calendar(self.months[kept], self.days[kept], self.precision)

    @property
    def has_days(self) -> bool:
        """Whether every record has a day."""
        return bool(self.days.all())

    @property
    def repeats_months(self) -> bool:
        """Whether some month has several records."""
        return bool(np.bincount(self.months - self.months.min()).max() > 1)

    @property
    def dates(self) -> Ints:
        """A number for each record that rises with its date, and is equal for equal dates."""
        return self.months * DAYS_IN_DATE_KEY + self.days

    @property
    def oldest_first(self) -> Ints:
        """The records' indices by date. Within a day they run the way that the file does."""
        dates = self.dates
        steps = np.diff(dates)
        if np.count_nonzero(steps < 0) > np.count_nonzero(steps > 0):
            return np.argsort(-dates, kind="stable")[::-1]
        return np.argsort(dates, kind="stable")


def calendar_of(frame: Frame, date_format: DateFormat) -> Calendar:
    """Read the frame's labels in the given format."""
    if date_format.order is None:
        months = _counted_months(frame.labels, date_format.within_one_year)
        return Calendar(np.array(months), np.zeros(len(months), np.int64), Precision.ORDER)
    labels, index = frame.distinct_labels
    dates = read_dates(labels, date_format.order)
    if dates is None:
        raise InputError(f"The dates cannot all be read {date_format.order}.")
    days = np.array([date.day or 0 for date in dates])[index]
    if all(date.year for date in dates):
        years_and_months = np.array([(date.year or 0) * 12 + date.month - 1 for date in dates])
        return Calendar(years_and_months[index], days, Precision.YEAR)
    return _with_few_years([dates[at] for at in index.tolist()], days, date_format.within_one_year)


def _with_few_years(dates: list[Date], days: Ints, within_one_year: bool) -> Calendar:
    """Order the months by their names, and let any that has a year date the others."""
    months = _in_sequence([date.month - 1 for date in dates], within_one_year)
    pairs = zip(dates, months, strict=True)
    shifts = {date.year * 12 + date.month - 1 - month for date, month in pairs if date.year}
    if len(shifts) > 1:
        raise InputError(
            "Some months have a year and some have none, and their order does not tell. Add the years."
        )
    if shifts:
        return Calendar(np.array(months) + shifts.pop(), days, Precision.YEAR)
    return Calendar(np.array(months), days, Precision.MONTH)


def _counted_months(labels: Sequence[str], within_one_year: bool) -> list[int]:
    numbers = [number - 1 for number in map(month_number, labels) if number is not None]
    if len(numbers) < len(labels):
        return list(range(len(labels)))
    if min(numbers) >= 0 and max(numbers) < 12:  # they may start again after December
        return _in_sequence(numbers, within_one_year)
    return numbers


def _in_sequence(months: list[int], within_one_year: bool) -> list[int]:
    """Take months without years forwards, backwards or shuffled: whichever leaves the fewest out."""
    steps = list(pairwise(months))
    forwards = list(accumulate(((after - before) % 12 for before, after in steps), initial=months[0]))
    backwards = list(accumulate((-((before - after) % 12) for before, after in steps), initial=months[0]))
    ways = [way for way in (forwards, backwards) if not within_one_year or max(way) - min(way) < 12]
    for start in sorted(set(months)):
        ways.append([start + (month - start) % 12 for month in months])
    best = min(ways, key=lambda way: max(way) - min(way) + 1 - len(set(way)))
    whole_years = min(best) // 12 * 12
    return [month - whole_years for month in best]
