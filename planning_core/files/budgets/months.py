"""The months that a budget's rows are labelled with."""

import datetime
import re
import unicodedata

# The starts of the months' names in English, German, French, Spanish, Italian and Dutch.
NAMES = (
    "jan|ene|gen", "feb|fev", "mar|mrz|mrt|maa", "apr|avr|abr", "may|mai|mag|mei", "jun|juin|giu",
    "jul|juil|lug", "aug|aou|ago", "sep|set", "oct|okt|ott", "nov", "dec|dez|dic",
)  # fmt: skip
DAY_ZERO = datetime.date(1899, 12, 30)  # of a spreadsheet's day numbers


def month_named(label: str) -> int | None:
    """From 0, for a label that starts like a month's name."""
    plain = unicodedata.normalize("NFKD", label).encode("ascii", "ignore").decode().lower()
    word = re.search("[a-z]+", plain)
    return next((i for i, names in enumerate(NAMES) if word and re.match(names, word[0])), None)


def dated_months(labels: list[str]) -> list[int] | None:
    """Each label as year × 12 + month, if all have both.

    01/02/2027 is read in whichever order makes every row a different month.
    """
    for position in 0, 1:
        months = [_dated(label, position) for label in labels]
        if len(set(months) - {None}) == len(labels):
            return [month for month in months if month is not None]
    return None


def _dated(label: str, position: int) -> int | None:
    if re.fullmatch(r"[3-6][0-9]{4}([.,]0*)?", label):  # a date that lost its format
        label = f"{DAY_ZERO + datetime.timedelta(int(label[:5])):%Y-%m}"
    elif packed := re.fullmatch("((?:19|20)[0-9]{2})([0-9]{2})(?:[0-9]{2})?", label):
        label = "-".join(packed.groups())
    numbers, month = re.findall("(?<![0-9])[0-9]{1,4}(?![0-9])", label), month_named(label)
    years = [number for number in numbers if len(number) == 4]
    others = [int(number) for number in numbers if len(number) < 4]
    if month is None and others:
        month = others[min(position, len(others) - 1)] - 1
    return int(years[0]) * 12 + month if years and month is not None and 0 <= month < 12 else None
