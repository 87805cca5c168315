"""Dates and months as they are written."""

import datetime
import re
from calendar import monthrange
from difflib import get_close_matches
from functools import cache, lru_cache
from typing import NamedTuple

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
                    for end in 3, len(name):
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
    return found if any(resolve(found, order, short) for order in ORDERS.values() for short in "yd") else None


def from_number(label: str) -> str | None:
    """The date in 20270115, 202701, 15012027, 2027.01, a spreadsheet's day number or a Unix time."""
    if re.fullmatch(r"[3-6][0-9]{4}([.,][0-9]*)?", label):
        return f"{DAY_ZERO + datetime.timedelta(int(label[:5]))}"
    if re.fullmatch(r"1[0-9]{9}(?:[0-9]{3})?", label):  # seconds or milliseconds since 1970
        return f"{datetime.datetime.fromtimestamp(int(label[:10]), datetime.UTC):%Y-%m-%d}"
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


def resolve(found: Stamp, order: str, short: str) -> When | None:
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
