"""Single payments among the entries, and the rules that tell when one is another that has come again."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import pairwise, product
from typing import NamedTuple

import numpy as np

from ....model.task import Flags, Ints
from ..language.dates import month_named
from ..language.words import fold
from ..mapping.flows import signed_values
from ..mapping.frame import Series
from .entries import Entries, Source

YEAR = 12  # months
YEARLY_GAPS = (12, 11, 13)  # months, the likeliest first: a payment near a month's end may slip
PERIODS = (1, 2, 3, 4, 6)  # months between payments that fall in the same months of every year
SIMILAR_FOR_PAYEE = 2  # the ratio within which two payments to one payee are the same one again
MAX_PAIRED = 20  # of a payee's largest in a month, which keeps a long file from taking quadratic time


class Payment(NamedTuple):
    """A transaction, or what a budget's category has in one month."""

    entry: int  # an index into the entries
    category: str  # the key of its series, such as "column C"; empty for a transaction
    month: int
    net: float  # positive for money in
    text: str

    @property
    def payee(self) -> str:
        """What it has in common with the same payment in another month."""
        return fold(self.text) if self.category else _without_dates(self.text)

    def is_like(self, other: "Payment") -> bool:
        """Tell whether the two go the same way, and are of a similar size."""
        return 1 / SIMILAR_FOR_PAYEE <= self.net / other.net <= SIMILAR_FOR_PAYEE


@lru_cache(maxsize=8192)
def _without_dates(text: str) -> str:
    """Return a description without the numbers and the months' names that change from payment to payment."""
    return " ".join(word for word in re.findall(r"[^\W\d]+", fold(text)) if not month_named(word))


def transaction_flags(entries: Entries, sources: Sequence[Source]) -> Flags:
    """Flag the entries that are a single payment, and not a whole month or a transfer that has cancelled."""
    is_listing = np.array(
        [bool(source.amounts.descriptions) or source.amounts.mapping.has_transactions for source in sources]
    )
    return is_listing[entries.source] & (entries.cents != 0) & entries.calendar.repeats_months


def transactions(entries: Entries, sources: Sequence[Source], indices: Ints) -> list[Payment]:
    """Return the entries at these indices as payments."""
    chosen = entries.only(indices)
    columns = (indices, chosen.calendar.months, chosen.net, chosen.source, chosen.record)
    return [
        Payment(index, "", month, net, sources[source].description(record))
        for index, month, net, source, record in zip(*(column.tolist() for column in columns), strict=True)
    ]


def category_payments(
    entries: Entries, sources: Sequence[Source], source: int, series: Series
) -> list[Payment]:
    """Return the amounts that a counted series has among the entries. `source` is its table's index."""
    indices = np.flatnonzero(entries.source == source)
    values = signed_values(sources[source].amounts.mapping, series)[entries.record[indices]]
    columns = (indices, entries.calendar.months[indices], values)
    return [
        Payment(index, series.key, month, net, series.name)
        for index, month, net in zip(*(column.tolist() for column in columns), strict=True)
        if net
    ]


def taken_out(entries: Entries, payments: Iterable[Payment]) -> Entries:
    """Return the same entries, less the money of these payments."""
    money_in, money_out = entries.money_in.copy(), entries.money_out.copy()
    for payment in payments:
        side = money_in if payment.net > 0 else money_out
        side[payment.entry] -= abs(payment.net)
    return entries._replace(money_in=money_in, money_out=money_out)


def by_payee(payments: Iterable[Payment]) -> dict[str, list[Payment]]:
    """Group payments by their payee, each group oldest first."""
    groups = defaultdict(list)
    for payment in sorted(payments, key=lambda payment: payment.month):
        groups[payment.payee].append(payment)
    return groups


def renewals(payments: Sequence[Payment]) -> dict[Payment, Payment]:
    """Pair one payee's payments with their like of a year later. Return the later one by the earlier."""
    by_month: dict[int, list[Payment]] = defaultdict(list)
    for payment in sorted(payments, key=lambda payment: -abs(payment.net)):
        if len(by_month[payment.month]) < MAX_PAIRED:
            by_month[payment.month].append(payment)

    def is_renewal(earlier: Payment, later: Payment) -> bool:
        if not earlier.is_like(later):
            return False
        # December's rent is not January's that has slipped: there are others between them.
        between = (other for month in range(earlier.month + 1, later.month) for other in by_month[month])
        return later.month - earlier.month == YEAR or not any(map(earlier.is_like, between))

    found: dict[Payment, Payment] = {}
    paired = set()
    for gap, month in product(YEARLY_GAPS, sorted(by_month)):
        pairs = product(by_month[month], by_month[month + gap])
        for earlier, later in sorted(pairs, key=lambda pair: abs(pair[0].net - pair[1].net)):
            if earlier not in found and later not in paired and is_renewal(earlier, later):
                found[earlier] = later
                paired.add(later)
    return found


def period_of(payments: Sequence[Payment], covered: range) -> int:
    """Return the months between payments that keep a rhythm all through the `covered` months, or else 12."""
    months = sorted({payment.month for payment in payments})
    gaps = {later - earlier for earlier, later in pairwise(months)}
    if len(gaps) != 1:
        return YEAR
    (gap,) = gaps
    is_unbroken = months[0] - gap not in covered and months[-1] + gap not in covered
    return gap if gap in PERIODS and is_unbroken else YEAR
