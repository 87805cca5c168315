"""Transfers between one's own accounts, whose two halves cancel, also over the end of a month."""

from collections import defaultdict
from collections.abc import Callable, Sequence

import numpy as np

from ....model.task import Flags
from ..language.phrases import Routine
from ..language.words import has
from ..mapping.calendar import DAYS_A_MONTH
from ..mapping.text_search import records_saying
from .entries import Entries, Source

# Every word for a transfer in the vocabulary has one of these in it. See `records_saying`.
HINTS = """
    transf xfer tfr umbuch bertrag berweis vir traspaso overboek payment sav checking current
""".split()  # noqa: SIM905
LONGEST_TEXT = 200  # characters
MAX_DAYS = 6  # that money may take between two accounts, with a day for months of unequal length
MAX_WAITING = 20  # halves of one amount that are compared, which keeps a long file from taking quadratic time


def entries_saying(
    entries: Entries, sources: Sequence[Source], hints: Sequence[str], test: Callable[[str], bool]
) -> Flags:
    """Flag the entries that have a description which passes the test. See `records_saying` for `hints`."""
    found = np.zeros(len(entries.source), bool)
    for index, (_, amounts) in enumerate(sources):
        flags = records_saying(amounts.descriptions, len(amounts.calendar.months), hints, test, LONGEST_TEXT)
        is_own = entries.source == index
        found[is_own] = flags[entries.record[is_own]]
    return found


def without_own_transfers(entries: Entries, sources: Sequence[Source]) -> tuple[Entries, list[str]]:
    """Set both halves of each transfer to 0, so that their months still exist. Also return notes."""
    has_several_accounts = len(sources) > 1 or (
        sources[0].amounts.accounts and not sources[0].amounts.accounts.has_at_most(1)
    )
    if not has_several_accounts or not entries.calendar.has_days:
        return entries, []
    cents = entries.cents
    is_named = entries_saying(entries, sources, HINTS, lambda text: has(text, "transfer")) & (cents != 0)
    # A bank may call a card's bill just "AMEX", so across files one half's words are enough.
    may_be_half = np.isin(-cents, cents[is_named]) | is_named if len(sources) > 1 else is_named
    is_paired = _pair_up(entries, sources, may_be_half, is_named)
    notes: list[str] = []
    if is_paired.any():
        notes.append(Routine(f"{is_paired.sum() // 2:,} transfer(s) between your own accounts cancel out."))
    if (is_named & ~is_paired).any():
        notes.append("A transfer whose other half is not among the files counts as money in or out.")
    money_in, money_out = (np.where(is_paired, 0, side) for side in (entries.money_in, entries.money_out))
    return entries._replace(money_in=money_in, money_out=money_out), notes


def _pair_up(entries: Entries, sources: Sequence[Source], may_be_half: Flags, is_named: Flags) -> Flags:
    """Match opposite amounts on different accounts within a few days, oldest first."""
    day = (entries.calendar.months * DAYS_A_MONTH + entries.calendar.days).tolist()
    cents = entries.cents.tolist()

    def account(index: int) -> tuple[int, object]:
        source = entries.source.item(index)
        column = sources[source].amounts.accounts
        return source, column.cells[entries.record.item(index)] if column else ""

    is_paired = np.zeros(len(day), bool)
    waiting: dict[float, list[int]] = defaultdict(list)
    for index in sorted(np.flatnonzero(may_be_half).tolist(), key=day.__getitem__):
        recent = [
            other for other in waiting[-cents[index]][-MAX_WAITING:] if day[index] - day[other] <= MAX_DAYS
        ]
        waiting[-cents[index]] = recent
        fitting = (
            other
            for other in recent
            if account(other) != account(index) and (is_named[other] or is_named[index])
        )
        other = next(fitting, None)
        if other is None:
            waiting[cents[index]].append(index)
        else:
            recent.remove(other)
            is_paired[[index, other]] = True
    return is_paired
