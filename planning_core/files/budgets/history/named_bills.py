"""Find the payments that --as-bill names."""

from collections.abc import Iterator, Sequence

import numpy as np

from ....model.errors import InputError
from ..mapping.fields import NamedBill, Role
from .entries import Entries, Source
from .payments import (
    SIMILAR_FOR_PAYEE,
    Payment,
    by_payee,
    category_payments,
    renewals,
    transaction_flags,
    transactions,
)


def billed_payments(entries: Entries, sources: Sequence[Source]) -> list[Payment]:
    """Return the payments that are named as bills, with the same payments in other years.

    Raises `InputError` for a name that means no spending in any of the files.
    """
    by_name: dict[str, list[Payment]] = {}
    for index, source in enumerate(sources):
        for bill in source.amounts.mapping.bills:
            spending = [payment for payment in _named(entries, sources, index, bill) if payment.net < 0]
            by_name.setdefault(bill.name, []).extend(spending)
    for name, payments in by_name.items():
        if not payments:
            raise InputError(
                f"--as-bill names {name!r}, which is no payment or category that counts as spending."
            )
    named = {payment for payments in by_name.values() for payment in payments}
    # A row's categories are part of it, so they must not be taken out a second time.
    whole_entries = {payment.entry for payment in named if not payment.category}
    named = {payment for payment in named if not payment.category or payment.entry not in whole_entries}
    return sorted(named.union(_in_other_years(entries, sources, named)))


def _named(entries: Entries, sources: Sequence[Source], index: int, bill: NamedBill) -> Iterator[Payment]:
    mapping = sources[index].amounts.mapping
    for series in mapping.having(Role.EXPENSES):
        if series in bill.series:
            yield from category_payments(entries, sources, index, series)
    if bill.places and (mapping.has_transactions or sources[index].amounts.calendar.repeats_months):
        records = [record for record, place in enumerate(mapping.kept.places) if place in bill.places]
        is_named = (entries.source == index) & np.isin(entries.record, records)
        yield from transactions(entries, sources, np.flatnonzero(is_named & (entries.cents != 0)))


def _in_other_years(entries: Entries, sources: Sequence[Source], named: set[Payment]) -> Iterator[Payment]:
    """Yield the named transactions of other years, which would else stay in the forecast beside the bill."""
    rows = [payment for payment in named if not payment.category and payment.payee]
    if not rows:
        return
    sizes, spent = [-payment.net for payment in rows], -entries.net
    is_similar = (min(sizes) / SIMILAR_FOR_PAYEE <= spent) & (spent <= max(sizes) * SIMILAR_FOR_PAYEE)
    indices = np.flatnonzero(is_similar & transaction_flags(entries, sources))
    similar = by_payee(transactions(entries, sources, indices))
    for payee, payments in by_payee(rows).items():
        next_year = renewals(similar[payee])
        year_before = {later: earlier for earlier, later in next_year.items()}
        for links in next_year, year_before:
            for payment in payments:
                while payment in links:
                    payment = links[payment]
                    yield payment
