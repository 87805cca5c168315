"""Budgets and statements, read so that every number is counted, shown to be derived, or asked about."""

import math
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

import numpy as np

from ...domains.savings import MAX_MONTHS, Savings, fitting_step, money
from ...model.errors import InputError
from ...model.validation import check_whole
from ..tables.amounts import Floats
from ..tables.questions import Question, chosen_mark
from ..tables.table import Table
from . import columns, records, roles, undated_rows, versions
from .choices import Choices, apply
from .layout import lay_out
from .months import Calendar, place
from .repeating import next_month, repeated
from .sheet import COUNTED, Sheet, capital, listing
from .words import has, is_general, is_money

AMOUNTS_A_MONTH = 20  # about so many, when no step is given
LIVE_ACTIONS = 300_000


class Month(NamedTuple):
    name: str
    money_in: float
    money_out: float
    spare: int


@dataclass
class Budget:
    """What has been found in a table. After an error it still holds what was found until then."""

    table: Table
    sheet: Sheet | None = None
    calendar: Calendar | None = None
    months: list[Month] = field(default_factory=list)

    def read(self, choices: Choices) -> None:
        sheet = self.sheet = lay_out(self.table, choices)
        columns.sort_out(sheet)
        apply(choices, sheet)
        records.drop_non_transactions(sheet)
        stated = records.currency_column(sheet)
        columns.read_amounts(sheet, chosen_mark(choices.decimal), self.table.separator)
        _drop_empty_ends(sheet)
        calendar = _calendar(sheet, choices)
        sheet.keep(keep := versions.choose_records(sheet, calendar))
        calendar = calendar.only(keep)
        money_in, money_out = roles.flows(sheet, calendar)
        records.refuse_side_by_side(sheet)
        _refuse_blanks(sheet, calendar)
        keep = ~records.subtotals(sheet, calendar, money_in, money_out) & ~_unlabelled_total(
            sheet, money_in - money_out
        )
        sheet.keep(keep)
        calendar, money_in, money_out = calendar.only(keep), money_in[keep], money_out[keep]
        undated_rows.account_for(sheet, money_in, money_out)
        records.refuse_repeated_months(sheet, calendar)
        real = ~records.own_transfers(sheet, calendar, money_in - money_out)
        headed = (columns.currency_in(series.name) for series in sheet.having(*COUNTED))
        sheet.currency = sheet.currency or next(filter(None, headed), "") or stated or self.table.currency
        self.calendar, self.months = calendar, _by_month(sheet, calendar, money_in * real, money_out * real)

    @property
    def is_history(self) -> bool:
        """Whether its last month has begun."""
        return (
            self.calendar is not None
            and self.calendar.known == "year"
            and self.calendar.months.max() < next_month()
        )

    def scenario(self, step: int | None = None, repeat: int | None = None, **settings: Any) -> Savings:
        """`settings` are the target and any other fields of `Savings`. The file's own currency prevails."""
        assert self.sheet and self.calendar
        notes, spare = [*_counted(self.sheet), *self.sheet.notes], [month.spare for month in self.months]
        settings["first_month"] = self.calendar.first_month
        if repeat is not None:
            months, first = (
                check_whole("The number of months to repeat over", repeat, 1, MAX_MONTHS),
                next_month(),
            )
            begins = int(self.calendar.months.min()) if self.calendar.known != "order" else first
            spare = repeated(spare, begins, [month for month, _ in self.calendar.partial()], months)
            settings["first_month"] = f"{first // 12}-{first % 12 + 1:02}"
            notes.append(
                f"The file's pattern was repeated over the coming {months} month(s); "
                "a month that it does not have in full takes the average."
            )
        if self.sheet.currency:
            settings["currency"] = self.sheet.currency
        scenario = Savings(step=1 if step is None else step, spare=spare, **settings)
        if step is None:
            scenario = replace(
                scenario, step=fitting_step(scenario, max(spare) // AMOUNTS_A_MONTH, LIVE_ACTIONS)
            )
            notes.append(f"No deposit step was given, so it is {money(scenario, scenario.step)}.")
        return replace(scenario, notes=tuple(notes))


def _calendar(sheet: Sheet, choices: Choices) -> Calendar:
    amounts = sheet.having("", *COUNTED)
    itemised = any(series.blank.any() or has(series.name, "amount") or not series.name for series in amounts)
    texts = [series.cells for series in sheet.having("text") if "" not in series.cells[:5000]]
    small = len(sheet.labels) <= 5000
    one_year = small and any(
        len(set(zip(sheet.labels, t, strict=True))) == len(t) > len(set(t)) for t in texts
    )
    return place(sheet.labels, choices.dates, not (itemised and texts), one_year and itemised, sheet.notes)


def _drop_empty_ends(sheet: Sheet) -> None:
    """A template has months that were not filled in yet, though their totals may say 0."""
    amounts = sheet.having("", *COUNTED)
    typed = [s for s in amounts if not has(s.name, "total", "balance", "running") and s.blank.any()]
    if not typed or sheet.is_ledger:
        return
    unused = np.all(
        [s.blank for s in typed] + [s.values == 0 for s in amounts if not has(s.name, "balance", "running")],
        0,
    )
    keep = (np.maximum.accumulate(~unused) | (len(amounts) == 1)) & np.maximum.accumulate(~unused[::-1])[::-1]
    if keep.any() and not keep.all():
        empty = [label for label, kept in zip(sheet.labels, keep, strict=True) if not kept]
        sheet.notes.append(f"Left out at the start or the end, with nothing filled in: {listing(empty)}.")
        sheet.keep(keep)


def _refuse_blanks(sheet: Sheet, calendar: Calendar) -> None:
    """An empty category is 0, but a month without its one figure for income or expenses is not filled in."""
    if calendar.repeats or ((calendar.days > 1).any() and sheet.having("text")):
        if blank := np.flatnonzero(np.all([s.blank for s in sheet.having(*COUNTED)], 0)).tolist():
            sheet.notes.append(
                f"These have a date but no amount: {listing([sheet.key(sheet.places[i]) for i in blank])}."
            )
        return
    for role in "spare", "income", "expenses":
        found = sheet.having(role)
        if len(found) == 1 and found[0].blank.any() and (role == "spare" or is_general(found[0].name)):
            raise sheet.error(found[0], int(found[0].blank.argmax()), columns.NOT_MONEY)


def _unlabelled_total(sheet: Sheet, flow: Floats) -> np.ndarray:
    """Where no row has a month's name, the last may still be the sum of the others."""
    found = np.zeros(len(flow), bool)
    if not any(sheet.labels) and len(flow) > 3 and np.ptp(flow[:-1]) and flow[-1]:
        found[-1] = all(abs(s.values[:-1].sum() - s.values[-1]) < 0.02 for s in sheet.having(*COUNTED))
    if found[-1]:
        sheet.notes.append(
            f"{capital(sheet.key(sheet.places[-1]))} is the sum of the others, so it is not a month."
        )
    return found


def _by_month(sheet: Sheet, calendar: Calendar, money_in: Floats, money_out: Floats) -> list[Month]:
    first, notes = int(calendar.months.min()), sheet.notes
    offsets = calendar.months - first
    rows = np.bincount(offsets)
    names = [calendar.name(first + offset) for offset in range(min(len(rows), MAX_MONTHS + 1))]
    if len(rows) > MAX_MONTHS:
        span = f", from {names[0]} to {calendar.name(int(calendar.months.max()))}" * (
            calendar.known == "year"
        )
        raise InputError(f"A budget must have 1 to {MAX_MONTHS} months, not {len(rows):,}{span}.")
    if missing := [name for name, count in zip(names, rows, strict=True) if not count]:
        if 2 * len(missing) > len(names):
            raise Question(f"Most months from {names[0]} to {names[-1]} are missing: {listing(missing, 6)}.")
        notes.append(f"The file has nothing for {listing(missing, 12)}, so nothing is spare then.")
    if not calendar.repeats and (np.diff(offsets) < 0).any():
        notes.append("The months were put in date order.")
    notes += [f"{calendar.name(month)} looks partial: the file {why}." for month, why in calendar.partial()]
    order, ends = np.argsort(offsets, kind="stable"), np.cumsum(rows)[:-1]
    coming, going = (
        [math.fsum(part.tolist()) for part in np.split(x[order], ends)] for x in (money_in, money_out)
    )
    left = [round(a - b, 4) for a, b in zip(coming, going, strict=True)]
    if not all(map(math.isfinite, left)):
        raise InputError("An amount is too large.")
    if red := [name for name, amount in zip(names, left, strict=True) if amount < 0]:
        notes.append(f"In the red, so with 0 spare: {', '.join(red)}.")
    if any(amount % 1 for amount in left):
        notes.append("Cents were rounded down.")
    return list(map(Month, names, coming, going, (max(0, math.floor(amount)) for amount in left)))


def _counted(sheet: Sheet) -> list[str]:
    """What went into the figures, unless that is plain from two headings."""
    notes = []
    coming, going = sheet.having("income"), sheet.having("expenses")
    if amount := sheet.having("amount"):
        notes.append(f"{len(sheet.labels):,} amounts in {amount[0]} were added up by month.")
    elif len(coming) + len(going) > 2:
        notes.append(f"Income is {listing(coming)}; expenses are {listing(going)}.")
    if derived := sheet.having("derived"):
        notes.append(f"Not counted, since they follow from the rest: {listing(derived)}.")
    unused = [s for s in sheet.having("ignore") if s.why in ("no amount", "a rate", "in another currency")]
    unused += [
        s
        for s in sheet.having("ignore")
        if is_money(s.name) and s.why not in ("empty", "other dates") and s not in unused
    ]
    if unused := [series for series in unused if "gives the spare" not in series.why]:
        notes.append(f"Left out: {listing([f'{series} ({series.why})' for series in unused])}.")
    return notes
