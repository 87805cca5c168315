"""Read a file's table, or choose among a workbook's sheets. Others are often a cover, notes or a summary."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import combinations

import numpy as np

from ...model.errors import InputError
from ..tables import select_sheet
from ..tables.questions import Question, Reply, with_location
from ..tables.sheet_errors import most_promising
from ..tables.table import Table
from .detectors import propose_mapping
from .detectors.corrections import Corrections
from .language.cells import is_amount, is_date
from .language.words import fold
from .layouts import find_frame
from .mapping.arithmetic import are_equal
from .mapping.dated_amounts import DatedAmounts, apply_mapping
from .mapping.fields import COUNTED, Mapping
from .mapping.frame import Layout

MAX_SHEETS_OFFERED = 6
ROWS_SAMPLED, FEW_NUMBERS = 40, 3  # a cover or a page of notes has no more numbers than that


@dataclass(frozen=True, eq=False)
class TableReading:
    """One table, with its amounts or the error that stopped it, and the mapping as far as it was found."""

    file: str  # its name
    table: Table
    mapping: Mapping | None = None
    amounts: DatedAmounts | None = None
    error: InputError | None = None
    notes: tuple[str, ...] = ()  # on the choice of the sheet

    @property
    def is_typical_month(self) -> bool:
        """Whether the table is a list of one month's amounts."""
        return self.mapping is not None and self.mapping.frame.layout is Layout.TYPICAL_MONTH


def read_file(name: str, tables: Sequence[Table], corrections: Corrections) -> list[TableReading]:
    """Return the readings to add up: usually one, but several for a sheet a month or a sheet a side."""
    if tables[0].sheet:
        tables = select_sheet(list(tables), corrections.sheet)
    readings = [read_table(name, table, corrections) for table in tables]
    if len(readings) == 1:
        return readings
    # Beside dated figures, a list without dates is their summary or a plan.
    dated = [one for one in readings if one.mapping and not one.is_typical_month and _is_promising(one)]
    if not dated and (parts := _parts_of_one_budget(readings, corrections)):
        sheets = ", ".join(repr(one.table.sheet) for one in parts)
        names = {part.table.sheet for part in parts}
        others = [repr(table.sheet) for table in tables if table.sheet not in names and _has_numbers(table)]
        notes = [f"These sheets were read together: {sheets}."]
        if others:
            notes.append(f"These have numbers too, but were not counted: {', '.join(others)}.")
        return [replace(parts[0], notes=tuple(notes)), *parts[1:]]
    return [_choose(dated or readings, readings)]


def read_table(name: str, table: Table, corrections: Corrections, month: str = "") -> TableReading:
    """Propose a table's mapping and apply it. `month` dates a table that has no dates of its own."""
    mapping = None
    try:
        frame = find_frame(table, corrections.date)
        if month and frame.layout is Layout.TYPICAL_MONTH:
            frame = replace(frame, labels=[month])
        mapping = propose_mapping(frame, corrections)
        amounts = apply_mapping(mapping)
        return TableReading(name, table, amounts.mapping, amounts)
    except InputError as error:
        if mapping and mapping.ignored:  # these transactions may be ignored because they cannot be read
            return read_table(name, table, replace(corrections, reads_ignored=False), month)
        return TableReading(name, table, mapping, error=error)


def _is_promising(reading: TableReading) -> bool:
    return reading.error is None or (isinstance(reading.error, Question) and bool(reading.error.replies))


def _parts_of_one_budget(readings: list[TableReading], corrections: Corrections) -> list[TableReading]:
    """Return the sheets without dates that are named after months, or that each hold only one side."""
    lists = [reading for reading in readings if reading.is_typical_month]
    months = [reading for reading in lists if is_date(reading.table.sheet)]
    as_part = replace(corrections, is_one_of_several=True)
    if len(months) > 1:
        return [read_table(one.file, one.table, as_part, month=one.table.sheet) for one in months]
    if len(lists) < 2 or any(reading.amounts for reading in lists):
        return []
    parts = [read_table(one.file, one.table, as_part) for one in lists]
    _refuse_repeated_sheets(parts)
    sides = {
        (part.amounts.flows.money_in.any(), part.amounts.flows.money_out.any())
        for part in parts
        if part.amounts
    }
    is_waiting = any(part.error and _is_promising(part) for part in parts)  # for a reply about one of them
    return parts if is_waiting or sides == {(True, False), (False, True)} else []


def _refuse_repeated_sheets(parts: list[TableReading]) -> None:
    """Two sheets with the same categories or the same sum may be the same money, such as last year's."""
    read = [(part.table.sheet, part.amounts) for part in parts if part.amounts]
    for (first, one), (second, other) in combinations(read, 2):
        names, other_names = (
            {fold(series.name) for series in amounts.mapping.having(*COUNTED)} for amounts in (one, other)
        )
        share_names = 2 * len(names & other_names) > min(len(names), len(other_names))
        is_same_side = one.flows.net[0] * other.flows.net[0] > 0
        if is_same_side and (share_names or are_equal(one.flows.net, other.flows.net)):
            raise InputError(
                f"The sheets {first!r} and {second!r} may hold the same money. "
                "Put the amounts that count on one sheet."
            )


def _choose(candidates: list[TableReading], readings: list[TableReading]) -> TableReading:
    read = [reading for reading in candidates if reading.amounts]
    if not read:
        reading, error = most_promising([(reading, _located(reading)) for reading in candidates])
        return replace(reading, error=error)
    first = read[0]
    if any(_monthly_nets(reading) != _monthly_nets(first) for reading in read):
        names = [reading.table.sheet for reading in read[:MAX_SHEETS_OFFERED]]
        replies = [Reply("sheet", name, f"to read {name!r}") for name in names]
        return replace(
            first, error=Question("Several sheets hold a budget, with different figures.", *replies)
        )
    # A sheet with numbers that could not be read may be the one that the user meant.
    doubts = [str(_located(one)) for one in readings if one.error and _has_numbers(one.table)]
    return replace(first, notes=(*doubts, f"Of {len(readings)} sheets, {first.table.sheet!r} was read."))


def _located(reading: TableReading) -> InputError:
    assert reading.error
    return with_location(f"Sheet {reading.table.sheet!r}", reading.error)


def _monthly_nets(reading: TableReading) -> dict[int, float]:
    assert reading.amounts
    months, index = np.unique(reading.amounts.calendar.months, return_inverse=True)
    nets = np.floor(np.bincount(index, reading.amounts.flows.net).round(4))
    return dict(zip(months.tolist(), nets.tolist(), strict=True))


def _has_numbers(table: Table) -> bool:
    return sum(is_amount(cell) for row in table.rows[:ROWS_SAMPLED] for cell in row.cells) > FEW_NUMBERS
