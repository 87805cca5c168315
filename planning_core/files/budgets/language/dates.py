"""Dates and months as they are written.

A label is read in two steps, because one cell cannot show whether 01/02 is in January or February.
`split_date` takes it apart, and `resolve` puts the parts together once their order is known.
"""

import datetime
import re
from calendar import monthrange
from difflib import get_close_matches
from functools import cache, lru_cache
from typing import NamedTuple

from .words import fold, has, is_money

LOCALES = ("en", "de", "de_AT", "fr", "es", "it", "nl", "pt", "sv", "da", "pl")
OTHER_SPELLINGS = {"mrz": 3, "maerz": 3, "jaenner": 1, "setiembre": 9}
ORDERS = {"day-first": "dmy", "month-first": "mdy", "year-first": "ymd"}
SPREADSHEET_DAY_ZERO = datetime.date(1899, 12, 30)
YEARS = range(1900, 2200)
MAX_LABEL = 44  # characters, which leaves room for a period with both of its ends
MISSPELLING_CUTOFF = 0.86  # lets one letter in seven be wrong, as in Febuary

TIME = re.compile(r"(?<=[0-9])(?:T|,? +(?:at |um )?)[0-9]{1,2}:[0-9]{2}[^\n]*")
ONLY_NUMBERS = re.compile(r"([0-9]{1,4})([-/. ]) ?([0-9]{1,4})(?:\2 ?([0-9]{1,4})|(\.))?\.?")
# A date and a time without separators, as in OFX: 20250103120000.000[0:GMT]
COMPACT = re.compile(r"((?:19|20)\d\d)(\d\d)(\d\d)(?:T\d{4,6}Z?|(?:\d{6})?(?:\.\d+)?\[[^\]]*\]|\d{6}\.\d{3})")
DATE_SEPARATOR = re.compile(r"[0-9][-/M年][0-9]|[0-9]\.[0-9]+\.[0-9]")
FILLER_WORDS = {"de", "del", "of", "st", "nd", "rd", "th", "er", "m", "年", "月", "日"}
MONTH_NUMBER = re.compile(
    r"(?:(?:month|monat|mois|mes|period|m|p) ?)?([0-9]{1,3})(?: 0)?(?:(?:st|nd|rd|th)? (?:month|monat))?"
)
PACKED_DATES = (
    re.compile(r"((?:19|20)\d\d)\.?(\d\d)(?:(\d\d)(?:\d{6})?)?"),  # 202701, 2027.01, 20270115
    re.compile(r"(\d\d?)(\d\d)(20\d\d)"),  # 15012027
    re.compile(r"(\d\d)(\d\d)(\d\d)"),  # 150127
)


class DateParts(NamedTuple):
    """A label taken apart, before the order of its numbers is known."""

    month: int | None  # from 1, if it is given by name
    numbers: tuple[str, ...]
    other_words: str = ""  # such as "planned"
    is_dotted: bool = False  # as in 01.02.2027, which is never month-first


class Date(NamedTuple):
    """A date or a month, with as much as its label tells."""

    year: int | None
    month: int  # from 1
    day: int | None


def month_named(word: str) -> int | None:
    """Return the month, from 1, that a folded word names. A long name may be misspelt."""
    months = _month_names()
    if word not in months and len(word) > 5 and word[:3] in months:
        similar = [name for name in months if name[:3] == word[:3]]
        word = next(iter(get_close_matches(word, similar, 1, MISSPELLING_CUTOFF)), "")
    return months.get(word)


@lru_cache(maxsize=16384)
def split_date(label: str) -> DateParts | None:
    """Take a date or a month apart. Return None for any other label, and for a bare number.

    >>> split_date("Nov 25"), split_date("1200")
    (DateParts(month=11, numbers=('25',), other_words='', is_dotted=False), None)
    """
    if compact := COMPACT.fullmatch(label):
        return _if_possible(DateParts(None, compact.groups()))
    if ":" in label:
        label = TIME.sub("", label)
    label = label.strip()
    if not 2 < len(label) <= MAX_LABEL:
        return None
    if numeric := ONLY_NUMBERS.fullmatch(label):
        return _split_numeric(numeric)
    ends = [split_date(end) for end in _ends_of_period(label)]
    if ends and ends[0] and ends[1]:
        return _month_of_period(ends[0], ends[1])
    return _split_worded(label)


def date_in_number(label: str) -> str | None:
    """Return the date in a packed number, a spreadsheet's day number or a Unix time, with separators.

    >>> date_in_number("20270115"), date_in_number("46388"), date_in_number("1200")
    ('2027-01-15', '2027-01-01', None)
    """
    if re.fullmatch(r"[3-6][0-9]{4}([.,][0-9]*)?", label):
        return str(SPREADSHEET_DAY_ZERO + datetime.timedelta(int(label[:5])))
    if re.fullmatch(r"1[0-9]{9}(?:[0-9]{3})?", label):  # seconds or milliseconds
        return f"{datetime.datetime.fromtimestamp(int(label[:10]), datetime.UTC):%Y-%m-%d}"
    for shape in PACKED_DATES:
        if parts := shape.fullmatch(label):
            date = "-".join(filter(None, parts.groups()))
            if split_date(date):
                return date
    return None


def month_number(label: str) -> int | None:
    """Return the number in a label such as "Month 3", "M3" or "3"."""
    if label.startswith("-"):
        return None
    found = MONTH_NUMBER.fullmatch(fold(label))
    return int(found[1]) if found else None


def resolve(parts: DateParts, order: str, short_is_year: bool = False) -> Date | None:
    """Return the date that the parts make in an order such as "dmy", or None if there is no such date.

    `short_is_year` says that the 25 in "Nov 25" is a year, and not a day.
    """
    if len(parts.numbers) == 3 and not parts.month:
        return _resolve_numeric(parts.numbers, order)
    numbers = list(parts.numbers)
    fields = {"m": parts.month} if parts.month else {}
    years = [number for number in numbers if len(number) == 4]
    if years:
        if len(years) > 1 or int(years[0]) not in YEARS:
            return None
        if numbers[0] == years[0]:
            order = "ymd"
        numbers.remove(years[0])
        fields["y"] = int(years[0])
    open_fields = [field for field in order if field not in fields]
    if len(numbers) < len(open_fields):
        open_fields.remove("d" if years or short_is_year else "y")
    if numbers and len(numbers) != len(open_fields):
        return None
    return _completed(fields, dict(zip(open_fields, numbers, strict=False)))


def _completed(known: dict[str, int], written: dict[str, str]) -> Date | None:
    """Return the date of some known fields and some that are written in up to two digits."""
    fields = dict(known)
    for field, digits in written.items():
        if len(digits) > 2 or (field == "y" and len(digits) < 2):
            return None
        fields[field] = _full_year(digits) if field == "y" else int(digits)
    try:
        datetime.date(fields.get("y", 2000), fields["m"], fields.get("d", 1))  # 2000 has a 29 February
    except (KeyError, ValueError):
        return None
    return Date(fields.get("y"), fields["m"], fields.get("d"))


def _resolve_numeric(numbers: tuple[str, ...], order: str) -> Date | None:
    """Resolve three numbers. Long statements have thousands of these, so it builds no `datetime`."""
    if order == "ymd" or len(numbers[0]) == 4:
        year, month, day = numbers
    elif order == "dmy":
        day, month, year = numbers
    else:
        month, day, year = numbers
    if len(year) not in (2, 4) or len(month) > 2 or len(day) > 2:
        return None
    y, m, d = _full_year(year), int(month), int(day)
    if y not in YEARS or not 1 <= m <= 12 or d < 1:
        return None
    return Date(y, m, d) if d <= 28 or d <= monthrange(y, m)[1] else None


def _full_year(digits: str) -> int:
    if len(digits) > 2:
        return int(digits)
    return int(digits) + (2000 if int(digits) < 80 else 1900)


def _split_numeric(match: re.Match[str]) -> DateParts | None:
    first, separator, second, third, final_point = match.groups()
    is_amount = separator in ". " and not third and not final_point and len(second) < 4  # 12.10 or 1 200
    if is_amount:
        return None
    numbers = (first, second, third) if third else (first, second)
    return _if_possible(DateParts(None, numbers, is_dotted=separator == "."))


def _ends_of_period(label: str) -> list[str]:
    ends = re.split(r" (?:-|–|to|bis|au) ", label)
    return ends if len(ends) == 2 else []


def _month_of_period(first: DateParts, last: DateParts) -> DateParts | None:
    """A period stands for a month only if its ends differ in nothing but the day."""
    differences = sum(a != b for a, b in zip(first.numbers, last.numbers, strict=False))
    return last if first.month == last.month and differences == 1 and len(last.numbers) > 1 else None


def _split_worded(label: str) -> DateParts | None:
    tokens = re.findall(r"[0-9]+|[^\W\d]+", fold(label))
    numbers = tuple(filter(str.isdecimal, tokens))
    words = [token for token in tokens if not token.isdecimal() and token not in FILLER_WORDS]
    months = list(filter(month_named, words))
    if len(months) == 2 and months[0] in _day_names() and len(numbers) == 2:  # "mar." is Tuesday in French
        words.remove(months.pop(0))
    others = " ".join(word for word in words if word not in months and word not in _day_names())
    if not months:
        is_numeric = not others and len(numbers) > 1 and DATE_SEPARATOR.search(label)
        return _if_possible(DateParts(None, numbers)) if is_numeric else None
    if len(months) > 1 or _says_more_than_a_date(others):
        return None
    if months == ["out"] and others and not numbers and is_money(label):  # "Money out" is no October
        return None
    return _if_possible(DateParts(month_named(months[0]), numbers, others))


def _says_more_than_a_date(words: str) -> bool:
    return len(words.split()) > 3 or has(words, "total", "period", "balance", "running", "average")


def _if_possible(parts: DateParts) -> DateParts | None:
    """Return the parts if some order makes a date of them."""
    for order in ORDERS.values():
        if resolve(parts, order) or resolve(parts, order, short_is_year=True):
            return parts
    return None


@cache
def _month_names() -> dict[str, int]:
    """Map each month's folded names and their first three letters to it, where that is unambiguous."""
    from babel.dates import get_month_names

    meanings = {name: {month} for name, month in OTHER_SPELLINGS.items()}
    forms = [(width, context) for width in ("wide", "abbreviated") for context in ("format", "stand-alone")]
    for locale in LOCALES:
        for width, context in forms:
            for month, written in get_month_names(width, context, locale).items():  # type: ignore[arg-type]
                name = fold(written)
                meanings.setdefault(name, set()).add(month)
                meanings.setdefault(name[:3], set()).add(month)
    return {name: min(months) for name, months in meanings.items() if len(months) == 1}


@cache
def _day_names() -> set[str]:
    from babel.dates import get_day_names

    names: set[str] = set()
    for locale in LOCALES:
        names.update(map(fold, get_day_names("wide", locale=locale).values()))
        names.update(map(fold, get_day_names("abbreviated", locale=locale).values()))
    return names
