"""The records of all files as one list of entries, in which nothing counts twice."""

from collections import Counter
from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

import numpy as np

from ....model.errors import InputError
from ....model.task import Flags, Ints
from ...tables.amounts import Floats
from ..language.currencies import symbol
from ..language.words import fold
from ..mapping.calendar import Calendar, Precision
from ..mapping.dated_amounts import DatedAmounts

MIN_SHARED_BY_AMOUNT = 3  # fewer equal amounts on equal days may be chance, unless their texts agree too


class Source(NamedTuple):
    """A table that has been read."""

    file: str  # the name of its file
    amounts: DatedAmounts

    def description(self, record: int) -> str:
        """Return a record's texts."""
        cells = (str(series.cells[record]) for series in self.amounts.descriptions)
        return " ".join(dict.fromkeys(filter(None, cells)))


class Entries(NamedTuple):
    """Records from any of the sources, as columns."""

    calendar: Calendar
    money_in: Floats
    money_out: Floats
    source: Ints  # an index into the sources
    record: Ints  # an index into that source's records

    @property
    def net(self) -> Floats:
        """What each entry leaves over."""
        return self.money_in - self.money_out

    @property
    def cents(self) -> Floats:
        """Each entry's net as a whole number of cents, so that amounts can be compared."""
        return np.rint(self.net * 100)

    def only(self, kept: Flags | Ints) -> "Entries":
        """Return some of the entries."""
        calendar, money_in, money_out, source, record = self
        return Entries(calendar.only(kept), money_in[kept], money_out[kept], source[kept], record[kept])


def common_currency(sources: Sequence[Source]) -> str:
    """Return the currency that the sources name, if any. Raises `InputError` if they name two."""
    named = [
        (source.file, source.amounts.mapping.currency)
        for source in sources
        if source.amounts.mapping.currency
    ]
    for (file, currency), (other_file, other) in combinations(named, 2):
        if symbol(currency) != symbol(other):
            raise InputError(
                f"{file} is in {currency} and {other_file} in {other}, so they cannot be added up."
            )
    return named[0][1] if named else ""


def entries_of(sources: Sequence[Source]) -> Entries:
    """Put the sources' records one after the other. Their months must be dated alike."""
    calendars = [source.amounts.calendar for source in sources]
    by_precision = {
        calendar.precision: source.file for calendar, source in zip(calendars, sources, strict=True)
    }
    if len(by_precision) > 1:
        vague = by_precision.get(Precision.ORDER) or by_precision[Precision.MONTH]
        raise InputError(
            f"{vague} does not say which months and years it covers, so it cannot be lined up with the "
            "other files. Date its months, or open it by itself."
        )
    sizes = [len(calendar.months) for calendar in calendars]
    return Entries(
        Calendar(
            np.concatenate([calendar.months for calendar in calendars]),
            np.concatenate([calendar.days for calendar in calendars]),
            calendars[0].precision,
        ),
        money_in=np.concatenate([source.amounts.flows.money_in for source in sources]),
        money_out=np.concatenate([source.amounts.flows.money_out for source in sources]),
        source=np.repeat(np.arange(len(sources)), sizes),
        record=np.concatenate([np.arange(size) for size in sizes]),
    )


def without_repeats(entries: Entries, sources: Sequence[Source]) -> tuple[Entries, list[str]]:
    """Drop what two downloads of one account both list. Return the other entries, and notes."""
    dates = entries.calendar.dates
    members = np.split(np.arange(len(dates)), np.flatnonzero(np.diff(entries.source)) + 1)
    spans = [(dates[each].min(), dates[each].max()) for each in members]
    is_repeat = np.zeros(len(dates), bool)
    notes = []
    for first, second in combinations(range(len(sources)), 2):
        start, end = max(spans[first][0], spans[second][0]), min(spans[first][1], spans[second][1])
        if start > end or _have_different_accounts(sources[first], sources[second]):
            continue
        earlier, later = (
            each[(start <= dates[each]) & (dates[each] <= end)] for each in (members[first], members[second])
        )
        repeats = [index for index in _repeats(entries, sources, earlier, later) if not is_repeat[index]]
        if repeats:
            is_repeat[repeats] = True
            files = f"{sources[first].file} and {sources[second].file}"
            notes.append(f"{files} overlap: the {len(repeats):,} amount(s) that both list were counted once.")
    return entries.only(~is_repeat), notes


def _have_different_accounts(first: Source, second: Source) -> bool:
    if not first.amounts.accounts or not second.amounts.accounts:
        return False
    return set(first.amounts.accounts.distinct).isdisjoint(second.amounts.accounts.distinct)


def _repeats(entries: Entries, sources: Sequence[Source], earlier: Ints, later: Ints) -> list[int]:
    """Return the `later` entries that repeat `earlier` ones, if the two are mostly the same.

    Two accounts may both pay one amount on one day, but only two downloads of one share most of them.
    """

    def keys(indices: Ints, with_texts: bool) -> list[tuple[object, ...]]:
        chosen = entries.only(indices)
        columns = [
            chosen.calendar.dates.tolist(),
            chosen.money_in.round(2).tolist(),
            chosen.money_out.round(2).tolist(),
        ]
        if with_texts:
            pairs = zip(chosen.source.tolist(), chosen.record.tolist(), strict=True)
            columns.append([fold(sources[source].description(record)) for source, record in pairs])
        return list(zip(*columns, strict=True))

    def matches(with_texts: bool) -> list[int]:
        unmatched = Counter(keys(earlier, with_texts))
        found = []
        for index, key in zip(later.tolist(), keys(later, with_texts), strict=True):
            if unmatched[key] > 0:
                unmatched[key] -= 1
                found.append(index)
        return found

    shared = matches(with_texts=False)
    if 2 * len(shared) < min(len(earlier), len(later)):
        return []
    return shared if len(shared) >= MIN_SHARED_BY_AMOUNT or not shared else matches(with_texts=True)
