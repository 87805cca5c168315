"""Choose which of a line's amounts stand for it, and for what period."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from enum import StrEnum
from itertools import groupby
from typing import NamedTuple

import numpy as np

from ....tables.amounts import Floats, parse
from ....tables.table import Cell
from ...language.periods import period_in
from ...language.words import IN, fold, has, is_general, is_net, is_only, is_total, side
from ...mapping.arithmetic import SAME_TOTAL
from .lines import Line

SAME_RATE = 0.15  # by this share two periods' amounts may differ, as a month may be taken as four weeks
STATED_PERIOD = re.compile(r"(?i)(?:[(\[/,]| - |\b(?:per|a|each|every|pro|im|par|al|por)\b).*")
NO_RHYTHM = re.compile(r"(?i)\b(?:daily|week|quarter|year)\b")  # as in "Daily living" and "New year party"
FIGURE_WORDS = ("in", "out", "total", "net", "spare", "balance")


class Version(StrEnum):
    """One of two versions of the same figures. Its value ends the `group` of a series."""

    ONLY = ""
    PLANNED = "(planned amount)"
    ACTUAL = "(actual amount)"


class Entry(NamedTuple):
    """One amount, with what is known about it."""

    row: int
    column: int
    cell: Cell
    name: str
    section: str
    version: Version
    per_month: float


def entries_of(lines: list[Line]) -> list[Entry]:
    """Return a block's entries, in an order that puts each total next to its parts."""
    entries = []
    for _, under_one_header in groupby(lines, key=lambda line: line.headings):
        entries += _entries_of_table(list(under_one_header))
    return sorted(entries, key=lambda entry: entry.version)


def with_filled_versions(entries: list[Entry]) -> tuple[list[Entry], list[str]]:
    """Keep the versions apart only if both are filled in. Also return a note if one is left out."""
    filled = {entry.version for entry in entries if _is_filled(entry.cell) and not is_net(entry.name)}
    if {Version.PLANNED, Version.ACTUAL} <= filled:
        return entries, []
    kept = [entry for entry in entries if entry.version in filled or not entry.version] or entries
    notes = []
    if len(kept) < len(entries):
        kept = [entry for entry in kept if not has(entry.name, "variance")] or kept
        notes.append("Of the planned and the actual amounts, only one kind is filled in, and that was read.")
    return [entry._replace(version=Version.ONLY) for entry in kept], notes


def _entries_of_table(lines: list[Line]) -> list[Entry]:
    items = [line for line in lines if line.name and not is_total(line.name) and not is_net(line.name)]
    # Each amount may stand in the column of its own period, and then each column has its own total.
    has_one_period_each = not any(len(set(_periods(line, _filled(line)).values())) > 1 for line in items)
    chosen = [
        (line, columns)
        for line in lines
        for alike in _alike_columns(line)
        if (columns := _choose(line, alike, has_one_period_each))
    ]
    is_split = any(len(columns) > 1 for _, columns in chosen)
    lanes = defaultdict(list)
    for line, columns in chosen:
        for column in columns:
            heading = line.headings.get(column, "")
            has_own_side = _side_of_column(line, column) != 0
            section = f"{line.section} {heading}" if is_split or has_own_side else line.section
            if has_own_side and side(heading) * side(line.section) < 0:
                section = heading
            version, per_month = _version(line, column), _per_month(line, column)
            entry = Entry(
                line.row.number, column, line.amounts[column], line.name, section, version, per_month
            )
            lanes[column if is_split or has_own_side else 0].append(entry)
    return [entry for lane in sorted(lanes) for entry in lanes[lane]]


def _is_filled(cell: Cell) -> bool:
    return bool(np.nan_to_num(parse([cell]).values("."), nan=1)[0])


def _filled(line: Line) -> list[int]:
    return [column for column, cell in line.amounts.items() if _is_filled(cell)]


def _periods(line: Line, columns: list[int]) -> dict[int, float]:
    """Return the period of each of these columns whose heading states one."""
    return {at: period for at in columns if (period := period_in(line.headings.get(at, "")))}


def _side_of_column(line: Line, column: int) -> int:
    """A column is money in or out only beside one for the other side. Alone, "Cost" may head any amount."""
    sides = {
        at: side(text) for at, text in line.headings.items() if at > line.label_column and is_general(text)
    }
    return sides.get(column, 0) if len(set(sides.values())) > 1 else 0


def _version(line: Line, column: int) -> Version:
    heading = line.headings.get(column, "")
    if has(heading, "planned") or (fold(heading) == "soll" and "ist" in map(fold, line.headings.values())):
        return Version.PLANNED
    is_beside_plan = any(has(text, "planned") for at, text in line.headings.items() if at > line.label_column)
    if has(heading, "actual") or (is_beside_plan and is_only(heading, "out", "paid")):
        return Version.ACTUAL
    for label in line.name, line.section:  # such as "Projected income", but not "Phone plan"
        text = label.partition("(")[0]
        for kind, version in ("planned", Version.PLANNED), ("actual", Version.ACTUAL):
            if has(text, kind) and has(text, *FIGURE_WORDS) and is_only(text, kind, *FIGURE_WORDS):
                return version
    return Version.ONLY


def _alike_columns(line: Line) -> Iterator[list[int]]:
    """Yield the line's columns by version and side. Those of one kind may repeat each other."""
    alike = defaultdict(list)
    for column in line.amounts:
        alike[_version(line, column), _side_of_column(line, column)].append(column)
    yield from alike.values()


def _choose(line: Line, columns: list[int], has_one_period_each: bool) -> list[int]:
    """Return the columns that do not follow from the others."""
    columns = [column for column in columns if column in _filled(line)] or columns[:1]
    periods = _periods(line, columns)
    if len(columns) == 1 or (has_one_period_each and len(set(periods.values())) > 1):
        return columns
    if len(set(periods.values())) > 1:
        best = min(periods, key=lambda column: (periods[column] != 1, periods[column]))
        rates = np.array(list(periods.values()))
        if not _holds(line, list(periods), lambda values: _are_alike(values * rates)):
            raise line.row.error(best, "does not agree with the amount for another period beside it")
        columns = [column for column in columns if periods.get(column, periods[best]) == periods[best]]
    totals = [column for column in columns if has(line.headings.get(column, ""), "total")]
    if len(totals) == 1 and len(columns) > 1:
        parts = [column for column in columns if column not in totals]
        if _holds(line, totals + parts, lambda values: abs(values[0] - values[1:].sum()) < SAME_TOTAL):
            return totals
        if not periods:
            raise line.row.error(totals[0], "is not the sum of the amounts beside it")
    converted = [column for column in columns if column in periods]
    # Beside its amount for a stated period, a plain amount is the single payment.
    plain = [line.headings.get(column, "") for column in columns if column not in periods]
    is_payment = line.frequency_column is not None or all(is_only(text, "amount", "out") for text in plain)
    return converted if converted and is_payment else columns


def _are_alike(values: Floats) -> bool:
    return bool(np.ptp(values) <= SAME_RATE * np.abs(values).max() + 1)


def _holds(line: Line, columns: list[int], test: Callable[[Floats], bool]) -> bool:
    """Tell whether some amounts pass a test with either decimal mark, since that is not known yet."""
    amounts = parse([line.amounts[column] for column in columns])
    return bool(amounts.faults) or any(test(amounts.values(mark)) for mark in ".,")


def _per_month(line: Line, column: int) -> float:
    """Go by the column's heading, else by the line's frequency, its label, its section and the title."""
    if period := period_in(line.headings.get(column, "")):
        return period
    if line.frequency_column is not None:
        return _frequency(line, line.frequency_column)
    if (stated := STATED_PERIOD.search(line.name)) and (period := period_in(stated[0])):
        return period
    period = period_in(NO_RHYTHM.sub("", line.name))
    if period is None:
        return line.usual_period or 1
    is_clear = side(line.name) == IN or has(line.name, *FIGURE_WORDS)
    if not is_clear and period not in (1, line.usual_period):  # a "Weekly shop" may be given for the month
        fault = (
            "could be one payment or a month's worth. Head the column 'Per month', "
            "or put the period in brackets after the name"
        )
        raise line.row.error(column, fault)
    return period


def _frequency(line: Line, column: int) -> float:
    cell = line.row.at(column)
    if str(cell).isdecimal() and (period := period_in(line.headings.get(column, ""))):  # "Times a year"
        return int(cell) * period
    if period := period_in(cell):
        return period
    raise line.row.error(column, "is no frequency such as weekly, monthly, quarterly or yearly")
