"""Amounts that count, but that a forecast may be better without: own savings, and large one-offs."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from enum import Enum, auto
from statistics import median
from typing import NamedTuple

import numpy as np

from ..language.dates import month_named
from ..language.words import fold, has
from ..mapping.fields import Role
from ..mapping.flows import signed_values
from .entries import Entries, Source
from .months import Month
from .transfers import entries_saying

# Every word for own savings in the vocabulary has one of these in it. See `records_saying`.
SAVINGS_HINTS = """
    sav isa emergency rainy pot vault space bonds brok vang wealth better roth tfsa rrsp invest
    spa tagesg festg cklage depot pargne livret pel ldd vie ahorr risparm poupan
""".split()  # noqa: SIM905
NOT_SAVINGS = re.compile(r"\b(interest|zinsen|interets?|home depot|office depot)\b")
LARGE_SHARE = 0.25  # of a usual month's money: from here on, a one-off shifts the forecast
MIN_MONTHS = 3  # with fewer, the rent too may come only once
MAX_COMPARED = 2000  # of the largest amounts
MAX_OF_A_KIND = 8
SIMILAR_AMOUNT, SIMILAR_FOR_PAYEE = 1.1, 2  # ratios within which two payments are the same one again
MAX_TEXT = 60  # characters


class Kind(Enum):
    """Why an amount is unusual."""

    OWN_SAVINGS = auto()  # moved to or from savings, so neither spent nor earned
    ONE_OFF = auto()


class Unusual(NamedTuple):
    """A payment, a run of like payments, or a budget's category."""

    kind: Kind
    text: str
    total: float  # positive for money in
    months: list[int]  # the number of each payment's month
    file: str
    keys: list[str]  # such as "row 5", by which --ignore leaves it out of that file
    is_one_text: bool = False  # whether `text` names it too


def find_unusual(entries: Entries, sources: Sequence[Source], months: Sequence[Month]) -> list[Unusual]:
    """Return the transfers to own savings and the large one-offs, largest first."""
    listed = [month for month in months if month.is_listed]
    large = LARGE_SHARE * median(max(month.money_in, month.money_out) for month in listed)
    is_transaction = np.array(
        [bool(source.amounts.descriptions) or source.amounts.mapping.has_transactions for source in sources]
    )
    is_payment = is_transaction[entries.source] & (entries.cents != 0) & entries.calendar.repeats_months
    is_savings = is_payment & entries_saying(entries, sources, SAVINGS_HINTS, _says_own_savings)
    found = list(_own_savings(entries.only(is_savings), sources))
    if len(listed) >= MIN_MONTHS:
        found += _one_offs(entries.only(is_payment & ~is_savings), sources, large, len(listed))
    for source in sources:
        found += _categories(source, large if len(listed) >= MIN_MONTHS else np.inf, months[0].number)
    found.sort(key=lambda unusual: -abs(unusual.total))
    savings = [one for one in found if one.kind is Kind.OWN_SAVINGS]
    one_offs = [one for one in found if one.kind is Kind.ONE_OFF]
    return savings[:MAX_OF_A_KIND] + one_offs[:MAX_OF_A_KIND]


def _says_own_savings(text: str) -> bool:
    return has(text, "own savings") and not NOT_SAVINGS.search(fold(text))


def _payee(text: str) -> str:
    """Return a description without the numbers and the months' names that change from payment to payment."""
    return " ".join(word for word in re.findall(r"[^\W\d]+", fold(text)) if not month_named(word))


def _described(entries: Entries, sources: Sequence[Source]) -> list[str]:
    pairs = zip(entries.source.tolist(), entries.record.tolist(), strict=True)
    return [sources[source].description(record) for source, record in pairs]


def _unusual(kind: Kind, entries: Entries, sources: Sequence[Source], text: str) -> Unusual:
    """Describe some entries of one source."""
    file, amounts = sources[entries.source.item(0)]
    frame = amounts.mapping.kept
    keys = [frame.record_key(frame.places[record]) for record in entries.record.tolist()]
    return Unusual(
        kind, text[:MAX_TEXT], float(entries.net.sum()), entries.calendar.months.tolist(), file, keys
    )


def _own_savings(entries: Entries, sources: Sequence[Source]) -> Iterator[Unusual]:
    texts = _described(entries, sources)
    groups = defaultdict(list)
    for index, text in enumerate(texts):
        groups[entries.source.item(index), _payee(text), entries.money_in.item(index) > 0].append(index)
    for indices in groups.values():
        text = texts[indices[0]]
        found = _unusual(Kind.OWN_SAVINGS, entries.only(np.array(indices)), sources, text)
        has_one_column = len(sources[entries.source.item(indices[0])].amounts.descriptions) == 1
        yield found._replace(is_one_text=has_one_column and texts.count(found.text) == len(indices))


def _one_offs(entries: Entries, sources: Sequence[Source], large: float, month_count: int) -> list[Unusual]:
    """Find the large payments that have no like in another month."""
    sizes = np.abs(entries.net)
    largest = np.argsort(-sizes)[: min(MAX_COMPARED, np.count_nonzero(sizes >= large / SIMILAR_FOR_PAYEE))]
    entries = entries.only(largest)
    net, months, texts = entries.net, entries.calendar.months, _described(entries, sources)
    payees = np.array([_payee(text) for text in texts], object)
    lone = []
    for index in np.flatnonzero(np.abs(net) >= large).tolist():
        ratio = np.maximum(net / net[index], net[index] / net)  # negative for the other direction
        is_same_payee = (payees == payees[index]) & bool(payees[index])
        by_payee = is_same_payee & (ratio > 0) & (ratio <= SIMILAR_FOR_PAYEE) & (months != months[index])
        # Descriptions may differ each time, so an amount that comes in most months is regular too.
        like_months = np.unique(months[(ratio > 0) & (ratio <= SIMILAR_AMOUNT)])
        if not by_payee.any() and 2 * len(like_months) <= month_count:
            lone.append(index)
    found = []
    for sign in 1, -1:
        indices = [index for index in lone if net[index] * sign > 0]
        if 2 * len(set(months[indices])) <= month_count:  # else they are a freelancer's ordinary months
            found += [
                _unusual(Kind.ONE_OFF, entries.only(np.array([index])), sources, texts[index])
                for index in indices
            ]
    return found


def _categories(source: Source, large: float, first_month: int) -> Iterator[Unusual]:
    """Find a budget's categories that are savings, or that only one month has."""
    mapping, months = source.amounts.mapping, source.amounts.calendar.months
    for series in mapping.having(Role.INCOME, Role.EXPENSES) if not mapping.has_transactions else ():
        values = signed_values(mapping, series)
        is_filled = (values != 0) & (months >= first_month)
        total = float(values[is_filled].sum())
        if total < 0 and has(series.title, "saving", "own savings") and not has(series.name, "total"):
            kind = Kind.OWN_SAVINGS
        elif np.count_nonzero(values) == 1 < len(values) and abs(total) >= large:
            kind = Kind.ONE_OFF
        else:
            continue
        text = series.name[:MAX_TEXT]
        yield Unusual(
            kind, text, total, months[is_filled].tolist(), source.file, [series.key], series.has_unique_name
        )
