"""Budget files: a row a month, with a spare column or with income and expenses."""

import datetime
import math
import re
from dataclasses import replace
from decimal import Decimal
from typing import Any

from ...domains.savings import MAX_MONTHS, Savings, fitting_step, money
from ...model.errors import InputError
from ..tables.numbers import CURRENCY, SIGNS, Written, decimal_mark, read_number
from ..tables.rows import TOTAL, Row, Table
from .months import dated_months, month_named

HEADINGS = {"spare": "spare", "income": "incomes?", "expenses": "expenses?|expenditures?"}
NOTHING = re.compile(rf"[{SIGNS}]?\s*[-–—]\s*[{SIGNS}]?")  # zero, in accounting format
UNIT = re.compile(rf"[(\[]?\s*(?:in )?(?:{CURRENCY}|[-–—]|(?i:units?|text|date|name))?\s*[)\]]?")
AMOUNTS_A_MONTH = 20  # about so many, when no step is given
LIVE_ACTIONS = 300_000


def read_budget(table: Table, *, step: int | None, **settings: Any) -> Savings:
    """`settings` are the target and any other fields of `Savings`."""
    notes: list[str] = []
    header, columns = _header(table.rows)
    label = _label_column(header, columns)
    rows = _month_rows(
        [row for row in table.rows if row.number > header.number], header, columns, label, notes
    )
    if not 1 <= len(rows) <= MAX_MONTHS + 1:
        raise InputError(f"A budget must have 1 to {MAX_MONTHS} months under its header, not {len(rows)}.")
    spare, currency = _spare(rows, columns, notes)
    labels = [str(row.at(label)) if label is not None else "" for row in rows]
    if _ends_in_total(labels, spare, has_labels=label is not None):
        notes.append(f"Row {rows[-1].number} is the sum of the others, so it is not a month.")
        del rows[-1], labels[-1], spare[-1]
    if red := [
        name or f"row {row.number}" for row, name, x in zip(rows, labels, spare, strict=True) if x < 0
    ]:
        notes.append(f"In the red, so with 0 spare: {', '.join(red)}.")
    if any(amount % 1 for amount in spare):
        notes.append("Cents were rounded down.")
    first_month = _order_by_date(labels, spare, notes)

    amounts = [max(0, math.floor(amount)) for amount in spare]
    settings = {"first_month": first_month, **settings} | ({"currency": currency} if currency else {})
    scenario = Savings(step=1 if step is None else step, spare=amounts, **settings)
    if step is None:
        scenario = replace(
            scenario, step=fitting_step(scenario, max(amounts) // AMOUNTS_A_MONTH, LIVE_ACTIONS)
        )
        notes.append(f"No deposit step was given, so it is {money(scenario, scenario.step)}.")
    return replace(scenario, notes=tuple(notes))


def _header(rows: list[Row]) -> tuple[Row, list[int]]:
    """The header, and the column of spare or the columns of income and expenses."""
    candidates = []
    for row in rows:
        found = {name: _headed(row, pattern) for name, pattern in HEADINGS.items()}
        names = ["spare"] if found["spare"] else ["income", "expenses"]
        if all(found[name] for name in names) and found[names[0]] != (
            found[names[-1]] if names[1:] else None
        ):
            candidates.append((row, {name: found[name] for name in names}))
        elif candidates and any(read_number(row.at(at[0])) for at in candidates[-1][1].values()):
            break  # the months have begun; any candidate before the last was a title
    if not candidates:
        raise InputError(
            "No header names a 'spare' column, or 'income' and 'expenses'. A budget has a row a month."
        )
    row, chosen = candidates[-1]
    for name, columns in chosen.items():
        if len(columns) > 1:
            raise row.error(
                columns[1], f"is a second column of {name}. Keep one, or add a column named 'spare'"
            )
    return row, [columns[0] for columns in chosen.values()]


def _headed(row: Row, pattern: str) -> list[int]:
    """The columns with this word in their heading; only a total, if there is one among several."""
    headings = [
        re.sub(r"[\W_]+", " ", re.sub("(?<=[a-z])(?=[A-Z][a-z])", " ", str(c))).lower() for c in row.cells
    ]
    columns = [i for i, heading in enumerate(headings) if re.search(rf"\b({pattern})\b", heading)]
    return [i for i in columns if TOTAL.search(headings[i])] or columns


def _label_column(header: Row, columns: list[int]) -> int | None:
    others = [i for i, cell in enumerate(header.cells) if i not in columns]
    named = [
        i for i in others if re.search("month|date|period|monat|mois|mes", str(header.at(i)), re.IGNORECASE)
    ]
    return next(iter(named + [i for i in others if i < columns[0]][::-1]), None)


def _month_rows(
    rows: list[Row], header: Row, columns: list[int], label: int | None, notes: list[str]
) -> list[Row]:
    months: list[Row] = []
    for row in rows:
        name = "" if label is None else str(row.at(label))
        if (
            not row.filled
            or row.filled == header.filled
            or all(set(str(c)) <= set("-=:+ ") and len(str(c)) > 2 for c in row.filled)
        ):
            continue
        is_month = month_named(name) is not None and len(name) < 20
        is_remark = len(row.filled) == 1 and not is_month and re.search(r"[^\W\d]{3}.* ", str(row.filled[0]))
        labels = [
            str(cell) for i, cell in enumerate(row.cells) if i == label or (i < columns[0] and not is_month)
        ]
        is_units = (
            not months
            and not is_month
            and not re.search(r"\d", row.text)
            and bool(
                all(UNIT.fullmatch(str(row.at(column))) for column in columns)
                and UNIT.fullmatch(name)
                and label is not None
            )
        )
        if any(map(TOTAL.search, labels)) or is_units or (is_remark and not read_number(row.filled[0])):
            notes.append(f"Row {row.number} ({row.text!r}) is not a month.")
        elif extra := [i for i in range(len(header.cells), len(row.cells)) if read_number(row.at(i))]:
            raise row.error(
                extra[0], "has no heading. If a comma has split an amount, put the amount in quotes"
            )
        else:
            months.append(row)
    return months


def _spare(rows: list[Row], columns: list[int], notes: list[str]) -> tuple[list[Decimal], str]:
    written: dict[tuple[int, int], Written] = {}
    currency = ""
    for row in rows:
        for column in columns:
            number = read_number("0" if NOTHING.fullmatch(str(row.at(column))) else row.at(column))
            if number is None:
                raise row.error(column, "is not an amount of money; write 0 for none")
            if number.currency and number.currency != (currency := currency or number.currency):
                raise row.error(column, f"is not in {currency} like the amounts before it")
            written[row.number, column] = number

    mark = decimal_mark(written.values())
    unclear = [
        (row, column) for row in rows for column in columns if written[row.number, column].is_ambiguous
    ]
    if unclear and mark is None:  # money has no third decimal
        row, column = unclear[0]
        mark = "," if "." in str(row.at(column)) else "."
        for other, at in unclear:
            if mark in str(other.at(at)):
                raise other.error(at, f"does not separate thousands as row {row.number} does")
        notes.append(
            f"{row.at(column)!r} in row {row.number} was read as {written[row.number, column].value(mark):f}."
        )
    amounts = [[written[row.number, column].value(mark or ".") for row in rows] for column in columns]
    if len(columns) == 1:
        return amounts[0], currency
    income, expenses = amounts
    if min(expenses) < 0 and max(expenses) <= 0:
        notes.append("The expenses are all negative, so they were read as money going out.")
        expenses = [-amount for amount in expenses]
    return [earned - spent for earned, spent in zip(income, expenses, strict=True)], currency


def _ends_in_total(labels: list[str], spare: list[Decimal], has_labels: bool) -> bool:
    """A last row that adds up the others and, unlike them, is not labelled as a month."""

    def is_month(label: str) -> bool:
        return month_named(label) is not None or any(map(str.isdigit, label))

    unlike = not is_month(labels[-1]) and (not labels[-1] or all(map(is_month, labels[:-1])))
    return has_labels and len(spare) > 2 and all(labels[:-1]) and unlike and spare[-1] == sum(spare[:-1])


def _order_by_date(labels: list[str], spare: list[Decimal], notes: list[str]) -> str | None:
    """Sort `spare` by date where the labels give dates, and return the first month."""
    if months := dated_months(labels):
        if months != sorted(months):
            notes.append("The months were put in date order.")
            spare[:] = [amount for _, amount in sorted(zip(months, spare, strict=True))]
        if max(months) - min(months) >= len(months):
            notes.append(
                "Some months are missing between the first and the last; the rows were taken as consecutive."
            )
        return f"{min(months) // 12:04}-{min(months) % 12 + 1:02}"
    month = month_named(labels[0])
    return f"{datetime.date.today().year}-{month + 1:02}" if month else None
