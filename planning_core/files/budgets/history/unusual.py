"""Amounts that count, but that a forecast may be better without: own savings, and large rare payments."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from enum import Enum, auto
from itertools import pairwise
from statistics import median
from typing import NamedTuple

import numpy as np

from ....model.task import Flags
from ..language.words import fold, has
from ..mapping.fields import Role
from .entries import Entries, Source
from .forecast import History
from .payments import (
    SIMILAR_FOR_PAYEE,
    YEAR,
    YEARLY_GAPS,
    Payment,
    by_payee,
    category_payments,
    period_of,
    transaction_flags,
    transactions,
)
from .transfers import entries_saying

# Every word for own savings in the vocabulary has one of these in it. See `records_saying`.
SAVINGS_HINTS = """
    sav isa emergency rainy pot vault space bonds brok vang wealth better roth tfsa rrsp invest
    spa tagesg festg cklage depot pargne livret pel ldd vie ahorr risparm poupan
""".split()  # noqa: SIM905
NOT_SAVINGS = re.compile(r"\b(interest|zinsen|interets?|home depot|office depot)\b")
LARGE_SHARE = 0.25  # of a usual month's money: from here on, a one-off shifts the forecast
RECURRING_SHARE = 0.5  # of that, for a payment that has shown that it comes again
SHORTEST_PERIOD = 3  # months; what comes more often is ordinary spending
MIN_MONTHS = 3  # with fewer, the rent too may come only once
MAX_COMPARED = 2000  # of the largest amounts
MAX_OF_A_KIND = 8
SIMILAR_AMOUNT = 1.1  # the ratio within which two payments are the same one again, whatever their texts
MAX_TEXT = 60  # characters


class Kind(Enum):
    """Why an amount is unusual."""

    OWN_SAVINGS = auto()  # moved to or from savings, so neither spent nor earned
    ONE_OFF = auto()
    RECURRING = auto()  # spending that comes one to four times a year


class Unusual(NamedTuple):
    """A payment, a run of like payments, or a budget's category."""

    kind: Kind
    payments: Sequence[Payment]  # oldest first
    names: dict[str, str]  # by the file's name: how an option names the payments there, such as "row 5"

    @property
    def text(self) -> str:
        """What the latest payment is called."""
        return self.payments[-1].text[:MAX_TEXT]

    @property
    def total(self) -> float:
        """The sum of the payments, positive for money in."""
        return sum(payment.net for payment in self.payments)

    def can_be_bill(self, history: History) -> bool:
        """Tell whether it is spending that the last year of the files has."""
        latest = self.payments[-1]
        return self.kind is not Kind.OWN_SAVINGS and latest.net < 0 and history.is_recent(latest.month)


def find_unusual(entries: Entries, sources: Sequence[Source], history: History) -> list[Unusual]:
    """Return the transfers to own savings, then the large rare payments that are not bills, largest first."""
    listed = [month for month in history.months if month.is_listed]
    usual = median(max(month.money_in, month.money_out) for month in listed)
    large = LARGE_SHARE * usual if len(listed) >= MIN_MONTHS else np.inf
    is_payment = transaction_flags(entries, sources)
    is_savings = is_payment & entries_saying(entries, sources, SAVINGS_HINTS, _says_own_savings)
    largest = _largest(entries, sources, is_payment & ~is_savings, RECURRING_SHARE * large)
    recurring = [
        payments
        for payee, payments in by_payee(payment for payment in largest if payment.net < 0).items()
        if payee and _is_recurring(payments, large, history)
    ]
    groups = [
        *((Kind.OWN_SAVINGS, payments) for payments in _own_savings(entries, sources, is_savings)),
        *((Kind.RECURRING, payments) for payments in recurring),
        *((Kind.ONE_OFF, [payment]) for payment in _one_offs(largest, large, len(listed))),
    ]
    found = [Unusual(kind, payments, _names(kind, payments, entries, sources)) for kind, payments in groups]
    for index in range(len(sources)):
        found += _categories(entries, sources, index, large, history)
    billed = set(history.billed)
    found = [one for one in found if billed.isdisjoint(one.payments)]
    found.sort(key=lambda one: -abs(one.total))
    savings = [one for one in found if one.kind is Kind.OWN_SAVINGS]
    # Old payments come last, so that they cannot crowd out those that the forecast repeats.
    rare = [one for one in found if one.kind is not Kind.OWN_SAVINGS]
    rare.sort(key=lambda one: not history.is_recent(one.payments[-1].month))
    return savings[:MAX_OF_A_KIND] + rare[:MAX_OF_A_KIND]


def _says_own_savings(text: str) -> bool:
    return has(text, "own savings") and not NOT_SAVINGS.search(fold(text))


def _own_savings(entries: Entries, sources: Sequence[Source], is_savings: Flags) -> Iterator[list[Payment]]:
    for goes_one_way in entries.net > 0, entries.net < 0:
        indices = np.flatnonzero(is_savings & goes_one_way)
        yield from by_payee(transactions(entries, sources, indices)).values()


def _largest(entries: Entries, sources: Sequence[Source], is_wanted: Flags, least: float) -> list[Payment]:
    """Return the transactions of at least this size and those that could be their like, largest first."""
    sizes = np.abs(entries.net)
    indices = np.flatnonzero(is_wanted & (sizes >= least / SIMILAR_FOR_PAYEE))
    return transactions(entries, sources, indices[np.argsort(-sizes[indices], kind="stable")][:MAX_COMPARED])


def _is_recurring(payments: Sequence[Payment], large: float, history: History) -> bool:
    """Tell whether one payee's payments, oldest first, are large and come yearly, or in a slow rhythm."""
    pairs = list(pairwise(payments))
    if not pairs or -payments[-1].net < RECURRING_SHARE * large:
        return False
    if not all(earlier.is_like(later) and earlier.month < later.month for earlier, later in pairs):
        return False
    is_yearly = all(later.month - earlier.month in YEARLY_GAPS for earlier, later in pairs)
    return is_yearly or SHORTEST_PERIOD <= period_of(payments, history.covered) < YEAR


def _one_offs(payments: Sequence[Payment], large: float, month_count: int) -> list[Payment]:
    """Find the large payments that have no like in another month."""
    net = np.array([payment.net for payment in payments])
    months = np.array([payment.month for payment in payments])
    payees = np.array([payment.payee for payment in payments], object)
    lone = []
    for payment in (one for one in payments if abs(one.net) >= large):
        ratio = np.maximum(net / payment.net, payment.net / net)  # negative for the other direction
        is_same_payee = (payees == payment.payee) & bool(payment.payee)
        is_like = is_same_payee & (ratio > 0) & (ratio <= SIMILAR_FOR_PAYEE) & (months != payment.month)
        # Descriptions may differ each time, so an amount that comes in most months is regular too.
        like_months = np.unique(months[(ratio > 0) & (ratio <= SIMILAR_AMOUNT)])
        if not is_like.any() and 2 * len(like_months) <= month_count:
            lone.append(payment)
    found = []
    for sign in 1, -1:
        one_way = [payment for payment in lone if payment.net * sign > 0]
        is_rare = 2 * len({payment.month for payment in one_way}) <= month_count
        if is_rare:  # else they are a freelancer's ordinary months
            found += one_way
    return found


def _names(
    kind: Kind, payments: Sequence[Payment], entries: Entries, sources: Sequence[Source]
) -> dict[str, str]:
    """Name transactions in each of their files by their rows, or a standing transfer by its one text."""
    by_source = defaultdict(list)
    for payment in payments:
        by_source[entries.source.item(payment.entry)].append(payment)
    names = {}
    for index, own in by_source.items():
        file, amounts = sources[index]
        has_one_text = len(amounts.descriptions) == 1 and len({payment.text for payment in own}) == 1
        if kind is Kind.OWN_SAVINGS and has_one_text and _is_only_use(own, sources[index]):
            names[file] = own[0].text
        else:
            frame = amounts.mapping.kept
            places = sorted(frame.places[entries.record.item(payment.entry)] for payment in own)
            names[file] = ",".join(map(frame.record_key, places))
    return names


def _is_only_use(payments: Sequence[Payment], source: Source) -> bool:
    """Tell whether their text is short, and no other row has it, as money coming back from savings may."""
    text = payments[0].text
    return len(text) <= MAX_TEXT and source.amounts.descriptions[0].cells.count(text) == len(payments)


def _categories(
    entries: Entries, sources: Sequence[Source], index: int, large: float, history: History
) -> Iterator[Unusual]:
    """Find the categories of one budget that are savings, or that are large and only few months have."""
    file, amounts = sources[index]
    mapping = amounts.mapping
    for series in mapping.having(Role.INCOME, Role.EXPENSES) if not mapping.has_transactions else ():
        payments = sorted(category_payments(entries, sources, index, series), key=lambda one: one.month)
        total = sum(payment.net for payment in payments)
        if total < 0 and has(series.title, "saving", "own savings") and not has(series.name, "total"):
            kind = Kind.OWN_SAVINGS
        elif len(payments) == 1 < len(amounts.calendar.months) and abs(total) >= large:
            kind = Kind.ONE_OFF
        elif _is_recurring(payments, large, history):
            kind = Kind.RECURRING
        else:
            continue
        yield Unusual(kind, payments, {file: series.name if series.has_unique_name else series.key})
