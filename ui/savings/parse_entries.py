"""What people type and paste: taken as typed, changed with a word about it, or refused in words."""

import math
import re
import unicodedata
from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal
from typing import Any, NamedTuple

from planning_core import InputError, Savings
from planning_core.domains import MAX_MONTHS, money, month_names
from planning_core.files import read_amounts

MOST_REMARKS = 3  # about single months of one paste
BY_FILE = "Paste one column of amounts, or read the whole table with Open."


class Entry(NamedTuple):
    """The fields of the goal that change, and what the person should know about it."""

    fields: dict[str, Any]
    remarks: Sequence[str] = ()


def amount(goal: Savings, field: str, text: str) -> Entry:
    """Cents round to the safe side: the target up, and what is there already down."""
    value = _one_amount(text)
    if value < 0:
        raise InputError(f"{text.strip()!r} is negative. Write 0 or more.")
    if field == "step" and value != int(value):
        raise InputError(f"The deposit step must be a whole amount, not {text.strip()!r}.")
    taken = math.ceil(value) if field == "target" else math.floor(value)
    remarks = [f"{text.strip()} was taken as {money(goal, taken)}{why}." for why in _why(goal, text, value)]
    return Entry({field: [taken] * len(goal.spare) if field == "spare" else taken}, remarks)


def rate(text: str) -> Entry:
    """A rate has no thousands, so a comma is a decimal mark."""
    written = text.strip().removesuffix("%").strip().replace(",", ".").replace("−", "-") or "0"
    if not re.fullmatch(r"[-+]?([0-9]{1,9}\.?[0-9]*|\.[0-9]+)", written):
        raise InputError(f"{text.strip()[:40]!r} is not a yearly percentage, such as 4 or 4.25.")
    return Entry({"interest": float(written)})


def horizon(goal: Savings, text: str, cropped: dict[int, int]) -> Entry:
    """`cropped` holds the months that were cut off before, and gains those that are cut off now."""
    if not re.fullmatch("[0-9]{1,9}", text.strip()) or not 1 <= int(text) <= MAX_MONTHS:
        raise InputError(
            f"The months must be a whole number from 1 to {MAX_MONTHS}, not {text.strip()[:40]!r}."
        )
    months, spare = int(text), list(goal.spare[: int(text)])
    cropped.update(list(enumerate(goal.spare))[months:])
    guessed = [month for month in range(len(spare), months) if month not in cropped]
    for month in range(len(spare), months):
        spare.append(cropped.get(month, spare[-12 if month >= 12 else -1]))
    if not guessed or len(set(spare)) == 1:
        return Entry({"spare": spare})
    source = "the same month of the year before" if guessed[0] >= 12 else "the month before"
    source += ", or the year before" * (guessed[0] < 12 <= guessed[-1])
    return Entry({"spare": spare}, [f"A new month's spare money is that of {source}. See Month by month."])


def effort_table(text: str) -> Entry:
    entries = re.findall(r"[^\s,;]+", text)
    if strange := [entry for entry in entries if not re.fullmatch("[0-9]{1,12}", entry)]:
        raise InputError(f"{strange[0][:40]!r} is not a whole number of 0 or more.")
    return Entry({"effort": list(map(int, entries)) or None})


def months(goal: Savings, first: int, text: str) -> Entry:
    """One month's spare money, or a column or row of them from that month on."""
    cells, remarks = _cells(text)
    if first + len(cells) > MAX_MONTHS:
        raise InputError(
            f"These amounts would make {first + len(cells):,} months, and the limit is {MAX_MONTHS}."
        )
    spare = [*goal.spare, *[0] * (first + len(cells) - len(goal.spare))]
    names, about_months = month_names(replace(goal, spare=spare)), []
    for month, cell in enumerate(cells, first):
        try:
            value = _one_amount(cell) if cell or len(cells) == 1 else Decimal(0)
        except InputError as error:
            raise InputError(f"{names[month]}: {error}") from None
        if value < 0 and len(cells) == 1:
            raise InputError(
                f"{names[month]}: {cell!r} is negative. Write 0 for a month with nothing to spare."
            )
        spare[month] = max(0, math.floor(value))
        whys = (
            [", as that month has nothing to spare"]
            if value < 0
            else _why(goal, cell, value)
            if cell
            else [""]
        )
        said = f"{names[month]}: {cell or 'an empty cell'} was taken as {money(goal, spare[month])}"
        about_months += [f"{said}{why}." for why in whys]
    if len(cells) > 1:
        longer = f" The plan now runs for {len(spare)} months." * (len(spare) > len(goal.spare))
        remarks.insert(0, f"{len(cells)} amounts went to {names[first]} to {names[month]}.{longer}")
    more = len(about_months) - MOST_REMARKS
    return Entry(
        {"spare": spare},
        [*remarks, *about_months[:MOST_REMARKS], *[f"And {more} more like these."] * (more > 0)],
    )


def _one_amount(text: str) -> Decimal:
    values = read_amounts(text)
    if len(values) != 1:
        raise InputError("Write one amount here." if values else "An amount is needed. Write 0 for none.")
    return values[0]


def _why(goal: Savings, text: str, value: Decimal) -> list[str]:
    """Why an amount is not quite what was typed, if it is not."""
    if any(unicodedata.category(sign) == "Sc" and sign not in goal.currency for sign in text):
        return [", not converted; the currency is under More"]
    return [", as plans are in whole amounts"] * (value != int(value))


def _cells(text: str) -> tuple[list[str], list[str]]:
    """A paste's amounts in order, with empty cells in their places, and remarks on what else it had."""
    rows = [[cell.strip() for cell in re.split("[\t;]", line)] for line in text.rstrip().splitlines()] or [
        [""]
    ]
    remarks = []
    if len(rows) > 1 and any(rows[0]) and all(not cell or _is_label(cell) for cell in rows[0]):
        remarks.append(f"The first line, {' '.join(rows.pop(0))[:40]!r}, was left out as a heading.")
    labels = [row[0] for row in rows]
    if len(rows[0]) > 1 and all(_is_label(label) for label in labels):
        if any(re.search(r"(?i)\b(sub)?total|\bsum|average", label) for label in labels):
            raise InputError(f"The pasted rows include a total. {BY_FILE}")
        rows = [row[1:] or [""] for row in rows]
        remarks.append(f"The labels, from {labels[0][:40]!r} on, were not used.")
    if len(rows) > 1 and any(any(row[1:]) for row in rows):
        raise InputError(f"The pasted rows have several amounts each. {BY_FILE}")
    return rows[0] if len(rows) == 1 else [row[0] for row in rows], remarks


def _is_label(cell: str) -> bool:
    """Words or a date. An amount with a slip in it, such as 5OO, is neither."""
    try:
        read_amounts(cell)
    except InputError:
        return bool(re.match(r"[^\W\d]{3}|[0-9]{1,4}[-/.][0-9]", cell))
    return False
