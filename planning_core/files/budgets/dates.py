"""Dates and months as they are written. Whether the day comes first is decided from a whole column."""

import datetime
import re
from calendar import monthrange
from collections.abc import Sequence
from difflib import get_close_matches
from functools import cache, lru_cache
from itertools import pairwise
from typing import NamedTuple

from ..tables.questions import Question, Reply
from .words import fold, has, is_money

LOCALES = ("en", "de", "de_AT", "fr", "es", "it", "nl", "pt", "sv", "da", "pl")
SPELLINGS = {"mrz": 3, "maerz": 3, "jaenner": 1, "setiembre": 9}
ORDERS = {"day-first": "dmy", "month-first": "mdy", "year-first": "ymd"}
DAY_ZERO = datetime.date(1899, 12, 30)  # of a spreadsheet's day numbers
TIME = re.compile(r"(?<=[0-9])(?:T|,? +(?:at |um )?)[0-9]{1,2}:[0-9]{2}[^\n]*")
PLAIN = re.compile(r"([0-9]{1,4})([-/. ]) ?([0-9]{1,4})(?:\2 ?([0-9]{1,4})|(\.))?\.?")
BETWEEN = {"de", "del", "of", "st", "nd", "rd", "th", "er", "m", "年", "月", "日"}
ORDINAL = re.compile(
    r"(?:(?:month|monat|mois|mes|period|m|p) ?)?([0-9]{1,3})(?: 0)?(?:(?:st|nd|rd|th)? (?:month|monat))?"
)


class Stamp(NamedTuple):
    """A label taken apart, before the order of its numbers is known."""

    month: int | None  # if it is named
    numbers: tuple[str, ...]
    words: str = ""  # that are no part of the date
    dotted: bool = False


class When(NamedTuple):
    year: int | None
    month: int
    day: int | None


@cache
def _names() -> tuple[dict[str, int], set[str]]:
    """Each month's names and their unambiguous beginnings, and the days of the week."""
    from babel.dates import get_day_names, get_month_names

    months: dict[str, set[int]] = {name: {month} for name, month in SPELLINGS.items()}
    days: set[str] = set()
    for locale in LOCALES:
        for width in "wide", "abbreviated":
            days.update(map(fold, get_day_names(width, locale=locale).values()))
            for context in "format", "stand-alone":
                for month, written in get_month_names(width, context, locale).items():
                    name = fold(written)
                    for end in {3, 4, len(name)}:
                        months.setdefault(name[:end], set()).add(month)
    return {name: min(found) for name, found in months.items() if len(found) == 1}, days


def month_named(word: str) -> int | None:
    """From 1. A long name may be misspelt, as in Febuary."""
    months = _names()[0]
    if word not in months and len(word) > 5 and word[:3] in months:
        word = next(
            iter(get_close_matches(word, [name for name in months if name[:3] == word[:3]], 1, 0.86)), ""
        )
    return months.get(word)


@lru_cache(maxsize=16384)
def stamp(label: str) -> Stamp | None:
    """None if the label is no date or month, or is a bare number."""
    label = (TIME.sub("", label) if ":" in label else label).strip()
    if not 2 < len(label) < 45:
        return None
    if plain := PLAIN.fullmatch(label):
        numbers = tuple(filter(None, plain.group(1, 3, 4)))
        amount = plain[2] in ". " and not plain[4] and not plain[5] and len(plain[3]) < 4
        return None if amount else _valid(Stamp(None, numbers, dotted=plain[2] == "."))
    if len(ends := re.split(r" (?:-|–|to|bis|au) ", label)) == 2 and all(map(stamp, ends)):
        first, last = (stamp(end) for end in ends)
        assert first and last
        differences = sum(a != b for a, b in zip(first.numbers, last.numbers, strict=False))
        return last if first.month == last.month and differences == 1 and len(last.numbers) > 1 else None
    tokens = re.findall(r"[0-9]+|[^\W\d]+", fold(label))
    numbers = tuple(token for token in tokens if token.isdecimal())
    words = [token for token in tokens if not token.isdecimal() and token not in BETWEEN]
    named = [word for word in words if month_named(word)]
    if len(named) == 2 and named[0] in _names()[1] and len(numbers) == 2:  # mar. 3 févr. 2026
        words.remove(named.pop(0))
    rest = " ".join(word for word in words if word not in named and word not in _names()[1])
    if len(named) > 1 or rest.count(" ") > 2 or has(rest, "total", "period", "balance", "running", "average"):
        return None
    if rest and not numbers and is_money(label) and "out" in named:
        return None
    if not named and (
        rest or len(numbers) < 2 or not re.search(r"[0-9][-/M年][0-9]|[0-9]\.[0-9]+\.[0-9]", label)
    ):
        return None
    return _valid(Stamp(month_named(named[0]) if named else None, numbers, rest))


def _valid(found: Stamp) -> Stamp | None:
    if len(numbers := found.numbers) == 3 and not found.month:
        return found if _full(numbers, "dmy") or _full(numbers, "mdy") or _full(numbers, "ymd") else None
    return found if any(_when(found, order, short) for order in ORDERS.values() for short in "yd") else None


def from_number(label: str) -> str | None:
    """The date in 20270115, 202701, 15012027, 2027.01, or a spreadsheet's day number."""
    if re.fullmatch(r"[3-6][0-9]{4}([.,][0-9]*)?", label):
        return f"{DAY_ZERO + datetime.timedelta(int(label[:5]))}"
    for shape in (
        r"((?:19|20)\d\d)\.?(\d\d)(?:(\d\d)(?:\d{6})?)?",
        r"(\d\d?)(\d\d)(20\d\d)",
        r"(\d\d)(\d\d)(\d\d)",
    ):
        if (parts := re.fullmatch(shape, label)) and stamp(date := "-".join(filter(None, parts.groups()))):
            return date
    return None


def ordinal(label: str) -> int | None:
    """The number in "Month 3", "M3" or "3"."""
    found = ORDINAL.fullmatch(fold(label)) if not label.startswith("-") else None
    return int(found[1]) if found else None


def _when(found: Stamp, order: str, short: str) -> When | None:
    """`short` says whether a number beside a month, and with no year, is the year (y) or the day (d)."""
    if len(found.numbers) == 3 and not found.month:
        return _full(found.numbers, order)
    numbers, parts = list(found.numbers), {"m": found.month} if found.month else {}
    if years := [number for number in numbers if len(number) == 4]:
        if len(years) > 1 or not 1900 <= int(years[0]) < 2200:
            return None
        order = "ymd" if numbers[0] == years[0] else order
        parts["y"] = int(numbers.pop(numbers.index(years[0])))
    slots = [slot for slot in order if slot not in parts]
    if len(numbers) < len(slots):
        slots.remove("d" if years or short == "y" else "y")
    if numbers and len(numbers) != len(slots):
        return None
    for slot, number in zip(slots, numbers, strict=False):
        if len(number) > 2 or (slot == "y" and len(number) < 2):
            return None
        parts[slot] = _year(number) if slot == "y" else int(number)
    try:
        datetime.date(parts.get("y", 2000), parts["m"], parts.get("d", 1))
    except (KeyError, ValueError):
        return None
    return When(parts.get("y"), parts["m"], parts.get("d"))


def _full(numbers: tuple[str, ...], order: str) -> When | None:
    if order == "ymd" or len(numbers[0]) == 4:
        year, month, day = numbers
    elif order == "dmy":
        day, month, year = numbers
    else:
        month, day, year = numbers
    y, m, d = _year(year), int(month), int(day)
    if len(year) % 2 or len(month) > 2 or len(day) > 2 or not (1900 <= y < 2200 and 0 < m < 13 and d):
        return None
    return When(y, m, d) if d < 29 or d <= monthrange(y, m)[1] else None


def _year(digits: str) -> int:
    return int(digits) + (0 if len(digits) > 2 else 2000 if int(digits) < 80 else 1900)


def read_dates(labels: Sequence[str], given: str | None, monthly: bool, notes: list[str]) -> list[When]:
    """The labels, each of which has a stamp. `monthly` says that the table is one with a row a month."""
    stamps = [found for label in labels if (found := stamp(label))]
    orders = [given] if given else [name for name in ORDERS if name != "month-first" or not stamps[0].dotted]
    readings: dict[str, list[When]] = {}
    for name in orders:
        if name != orders[0] and all(
            len(found.numbers) == 3 and len(found.numbers[0]) == 4 for found in stamps
        ):
            break  # 2027-01-15 has one reading
        days = _column(stamps, ORDERS[name], "d")
        is_full = all(len(found.numbers) + bool(found.month) == 3 for found in stamps)
        years = None if is_full else _column(stamps, ORDERS[name], "y")
        if (
            best := years if years and (not days or _are_years(years)) else days
        ) and best not in readings.values():
            readings[name] = best
    if not readings:
        order = given or max(orders, key=lambda name: sum(bool(_when(s, ORDERS[name], "d")) for s in stamps))
        odd = next(
            (a for a, s in zip(labels, stamps, strict=True) if not _when(s, ORDERS[order], "d")), labels[0]
        )
        raise Question(f"The date {odd!r} cannot be read {order}{'' if given else ', as the others are'}.")
    if len(readings) > 1:
        readings = _likeliest(readings, monthly)
        if len(readings) > 1:
            first, second = list(readings.values())[:2]
            at = next(i for i, (a, b) in enumerate(zip(first, second, strict=True)) if a[:2] != b[:2])
            raise Question(
                f"The dates could be {' or '.join(readings)}, as in {labels[at]!r}.",
                *(
                    Reply("dates", name, f"if that is in {_month(whens[at])}")
                    for name, whens in readings.items()
                ),
            )
        if "year-first" in readings or (
            len(stamps[0].numbers) > 1 and not stamps[0].month and not stamps[0].dotted
        ):
            name, whens = next(iter(readings.items()))
            notes.append(f"The dates were read {name}, so {labels[0]!r} is in {_month(whens[0])}.")
    return next(iter(readings.values()))


def _month(when: When) -> str:
    return f"{datetime.date(2000, when.month, 1):%B} {when.year or ''}".strip()


def _column(stamps: list[Stamp], order: str, short: str) -> list[When] | None:
    whens = []
    for found in stamps:
        if (when := _when(found, order, short)) is None:
            return None
        whens.append(when)
    return whens


def _gaps(whens: list[When]) -> int:
    months = {(when.year or 0) * 12 + when.month for when in whens}
    return max(months) - min(months) + 1 - len(months)


def _are_years(whens: list[When]) -> bool:
    """Whether Nov-25 is November 2025 and not the 25th."""
    years = {when.year for when in whens if when.year}
    return (
        bool(years)
        and _gaps(whens) <= len(whens)
        and (min(years) >= 2020 or len(years) > 1)
        and max(years) < 2080
    )


def _likeliest(readings: dict[str, list[When]], monthly: bool) -> dict[str, list[When]]:
    """Those that no other beats by being in order and by leaving no month out."""

    def merits(whens: list[When]) -> set[str]:
        dates = [(when.year or 0, when.month, when.day or 0) for when in whens]
        turns = min(sum(a > b for a, b in pairwise(dates)), sum(a < b for a, b in pairwise(dates)))
        one_a_month = len({when[:2] for when in whens}) == len(whens) > 1
        found = {"in order": turns == 0, "no gaps": _gaps(whens) == 0, "near": _gaps(whens) < 24}
        if monthly and one_a_month and found["near"]:
            return {*found, "monthly"}
        return {merit for merit, holds in found.items() if holds}

    scores = {name: merits(whens) for name, whens in readings.items()}
    best = [name for name in readings if not any(scores[name] < other for other in scores.values())]
    if "year-first" in best and len(best) > 1 and "no gaps" not in scores["year-first"] - scores[best[0]]:
        best.remove("year-first")  # which is rare with a year of two digits
    if all([w[:2] for w in readings[name]] == [w[:2] for w in readings[best[0]]] for name in best):
        del best[1:]
    return {name: readings[name] for name in best}
