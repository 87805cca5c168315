"""Whether the day or the month comes first is decided from a whole column of dates, or asked."""

import datetime
from collections.abc import Sequence
from itertools import pairwise

from ...tables.questions import Question, Reply
from .dates import ORDERS, Date, DateParts, resolve, split_date

Readings = dict[str, list[Date]]  # by the name of an order


def read_dates(labels: Sequence[str], order: str) -> list[Date] | None:
    """Return the labels' dates in an order such as "day-first", or None if one of them is impossible."""
    parts = _split_all(labels)
    with_days = _resolve_all(parts, ORDERS[order], short_is_year=False)
    if all(len(each.numbers) + bool(each.month) == 3 for each in parts):
        return with_days
    with_years = _resolve_all(parts, ORDERS[order], short_is_year=True)
    if with_years and (not with_days or _are_likely_years(with_years)):
        return with_years
    return with_days


def choose_order(labels: Sequence[str], given: str | None, is_monthly: bool) -> tuple[str, str]:
    """Return the order in which to read the labels, and a note if another was possible too.

    `is_monthly` says that the table seems to have a row a month. Raises `Question` if no order fits,
    or if the dates do not tell which.
    """
    orders = [given] if given else _possible_orders(_split_all(labels))
    readings: Readings = {}
    for order in orders:
        dates = read_dates(labels, order)
        if dates and dates not in readings.values():
            readings[order] = dates
    if not readings:
        raise _impossible_date(labels, orders, was_given=bool(given))
    if len(readings) == 1:
        return next(iter(readings)), ""
    readings = _likeliest(readings, is_monthly)
    if len(readings) > 1:
        raise _which_order(labels, readings)
    ((order, dates),) = readings.items()
    first = _split_all(labels[:1])[0]
    is_plain = first.month or first.is_dotted or len(first.numbers) < 2
    if is_plain and order != "year-first":
        return order, ""
    return order, f"The dates were read {order}, so {labels[0]!r} is in {_month_in_words(dates[0])}."


def _split_all(labels: Sequence[str]) -> list[DateParts]:
    return list(filter(None, map(split_date, labels)))


def _possible_orders(parts: list[DateParts]) -> list[str]:
    if all(len(each.numbers) == 3 and len(each.numbers[0]) == 4 for each in parts):
        return ["year-first"]
    if parts[0].is_dotted:
        return ["day-first", "year-first"]
    return list(ORDERS)


def _resolve_all(parts: list[DateParts], order: str, short_is_year: bool) -> list[Date] | None:
    dates = []
    for each in parts:
        date = resolve(each, order, short_is_year)
        if date is None:
            return None
        dates.append(date)
    return dates


def _missing_months(dates: list[Date]) -> int:
    months = {(date.year or 0) * 12 + date.month for date in dates}
    return max(months) - min(months) + 1 - len(months)


def _are_likely_years(dates: list[Date]) -> bool:
    """Tell whether Nov-25 is November 2025 and not the 25th: years are recent, and leave few gaps."""
    years = {date.year for date in dates if date.year}
    if not years or _missing_months(dates) > len(dates):
        return False
    return (min(years) >= 2020 or len(years) > 1) and max(years) < 2080


def _merits(dates: list[Date], is_monthly: bool) -> set[str]:
    """Return what speaks for a reading."""
    steps = list(pairwise((date.year or 0, date.month, date.day or 0) for date in dates))
    gaps = _missing_months(dates)
    holds = {
        "in order": all(a <= b for a, b in steps) or all(a >= b for a, b in steps),
        "no gaps": gaps == 0,
        "near together": gaps < 24,
    }
    one_a_month = len({date[:2] for date in dates}) == len(dates) > 1
    if is_monthly and one_a_month and holds["near together"]:
        return {*holds, "one a month"}  # which outweighs all else
    return {merit for merit in holds if holds[merit]}


def _likeliest(readings: Readings, is_monthly: bool) -> Readings:
    """Keep the readings that no other beats, and only one if they agree on every month."""
    merits = {order: _merits(dates, is_monthly) for order, dates in readings.items()}
    best = [order for order in readings if not any(merits[order] < other for other in merits.values())]
    # A year of two digits rarely comes first, so that reading must be the only one without gaps.
    if "year-first" in best[1:] and "no gaps" not in merits["year-first"] - merits[best[0]]:
        best.remove("year-first")
    months = {tuple(date[:2] for date in readings[order]) for order in best}
    if len(months) == 1:
        best = best[:1]
    return {order: readings[order] for order in best}


def _impossible_date(labels: Sequence[str], orders: list[str], was_given: bool) -> Question:
    def misfits(order: str) -> list[str]:
        pairs = zip(labels, _split_all(labels), strict=True)
        return [label for label, parts in pairs if not resolve(parts, ORDERS[order])]

    order = min(orders, key=lambda order: len(misfits(order)))
    label = (misfits(order) or labels)[0]
    return Question(f"The date {label!r} cannot be read {order}{'' if was_given else ', as the others are'}.")


def _which_order(labels: Sequence[str], readings: Readings) -> Question:
    def months_at(index: int) -> set[tuple[int | None, int]]:
        return {dates[index][:2] for dates in readings.values()}

    deciding = next(index for index in range(len(labels)) if len(months_at(index)) > 1)
    replies = [
        Reply("dates", order, f"if that is in {_month_in_words(dates[deciding])}")
        for order, dates in readings.items()
    ]
    return Question(f"The dates could be {' or '.join(readings)}, as in {labels[deciding]!r}.", *replies)


def _month_in_words(date: Date) -> str:
    return f"{datetime.date(2000, date.month, 1):%B} {date.year or ''}".strip()
