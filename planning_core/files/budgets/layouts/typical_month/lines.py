"""Read a block from the top down into lines, each with its section and its columns' headings."""

from collections.abc import Sequence
from typing import NamedTuple

from ....tables.table import Cell, Row
from ...language.cells import is_date, is_units, year_in
from ...language.periods import is_period, period_in
from ...language.words import IN, OUT, has, is_general, is_money, is_net, is_only, side
from .blocks import Block
from .columns import Column, column_headed, is_figure, is_wording

Headings = dict[int, str]  # by column
HEADING_WORDS = ("amount", "planned", "actual", "due", "total", "frequency")


class Line(NamedTuple):
    """A label and the amounts beside it."""

    row: Row
    name: str
    label_column: int
    section: str
    amounts: dict[int, Cell]  # by column
    headings: Headings
    frequency_column: int | None
    usual_period: float | None  # that its section or the title states


def read_lines(rows: Sequence[Row], block: Block) -> list[Line]:
    """Return the lines of a block that have amounts."""
    reader = _LineReader(block, _title_period(rows))
    for row in rows:
        if cells := {column: row.at(column) for column in block.columns if row.at(column) != ""}:
            reader.read(row, cells)
    return reader.lines


def _title_period(rows: Sequence[Row]) -> float | None:
    """Return the period of a title such as "Weekly budget"."""
    titles = [row.text for row in rows[:1] if len(row.filled) == 1 and has(row.text, "planned")]
    return period_in(titles[0]) if titles else None


class _LineReader:
    """Follows a block's headings. Income ends at the first doubt, since false income does most harm."""

    def __init__(self, block: Block, title_period: float | None) -> None:
        self.lines: list[Line] = []
        self._block = block
        self._title_period = title_period
        self._headings: Headings = {}
        self._main = ""  # such as "Expenses"
        self._sub = ""  # such as "Housing"
        self._category = ""  # from a column left of the labels, where it may be written only once
        self._last_row = self._header_row = -1
        self._last_was_heading = self._last_was_total = False

    def read(self, row: Row, cells: dict[int, Cell]) -> None:
        """Take in the filled cells of the block's next row."""
        follows_gap = row.number > self._last_row + 1
        stands_apart = follows_gap or self._last_was_total
        self._last_row = row.number
        if self._is_header(cells, stands_apart):
            self._header_row = row.number
            self._headings = {column: str(cell) for column, cell in cells.items()}
            label = next((str(cell) for at, cell in cells.items() if at not in self._block.numeric), "")
            if not is_only(label, "text", "item") and not self._repeats_side(label):
                self._start_section(label)
        elif amounts := self._amounts(cells):
            if follows_gap and not self._last_was_heading and side(self._main or self._sub) == IN:
                self._end_section()
            self._read_amounts(row, cells, amounts)
        elif labels := self._labels(cells, before=max(self._block.numeric, default=0) + 1):
            column, text = min(labels.items())
            if self._is_heading(column, text, stands_apart):
                self._start_section(text)

    def _repeats_side(self, label: str) -> bool:
        """Under the heading "Yearly bills", a header's "Expense" starts nothing new."""
        return self._last_was_heading and is_general(label) and side(label) == side(self._sub or self._main)

    def _is_header(self, cells: dict[int, Cell], stands_apart: bool) -> bool:
        if any(map(is_figure, cells.values())) or (len(cells) == 1 and min(cells) not in self._block.numeric):
            return False
        over_numbers = [str(cell) for column, cell in cells.items() if column in self._block.numeric]
        names = [text for text in over_numbers if not text[0].isdigit() and not is_only(text, "tick")]
        if not names or all(set(text) <= set("-–—?=_ ") for text in names):
            return False
        if any(has(text, *HEADING_WORDS) or is_general(text) or is_period(text) for text in names):
            return not any(char.isdigit() for text in names[:1] for char in text) or not self.lines
        label = str(cells[min(cells)])
        if is_general(label) or is_only(label, "text", "item") or is_units(Row(0, list(names))):
            return True
        is_at_start = stands_apart or self._last_was_heading or not self.lines
        has_digits = any(char.isdigit() for char in names[0])
        return is_at_start and (len(names) > 1 or not (side(label) or has_digits))

    def _kind(self, column: int) -> Column:
        return column_headed(self._headings.get(column, ""))

    def _amounts(self, cells: dict[int, Cell]) -> dict[int, Cell]:
        """Return the amounts, or else the text that stands where one should, for a detector to refuse."""
        content = {column: cell for column, cell in cells.items() if self._kind(column) is Column.CONTENT}
        amounts = {column: cell for column, cell in content.items() if is_figure(cell)}
        first_label = next((column for column, cell in cells.items() if is_wording(cell)), None)
        if first_label is None:
            return {} if all(map(year_in, amounts.values())) else amounts
        if has(cells[first_label], "planned", "year") and all(map(year_in, amounts.values())):
            return {} if not self.lines else amounts  # a title
        # Left of a label stands a line's number, or its day.
        amounts = {at: cell for at, cell in amounts.items() if at > first_label or not _is_small(cell)}
        return amounts or {
            column: cell
            for column, cell in content.items()
            if column in self._block.numeric and column > first_label and _could_mean_money(cell)
        }

    def _labels(self, cells: dict[int, Cell], before: int) -> dict[int, str]:
        words = {column: str(cell) for column, cell in cells.items() if column < before and is_wording(cell)}
        kept = {at: text for at, text in words.items() if self._kind(at) in (Column.CONTENT, Column.CATEGORY)}
        return kept or dict(list(words.items())[:1])

    def _is_heading(self, column: int, text: str, stands_apart: bool) -> bool:
        """Tell a heading from a category that was left empty."""
        if stands_apart or (text.isupper() and len(text) > 3) or text.endswith(":"):
            return True
        is_outdented = bool(self.lines) and column < self.lines[-1].label_column
        names_side = has(text, "in", "out") and not has(text, "lent", "total")
        ends_income = side(self._main) == IN and side(text) == OUT
        opens_group = self._last_was_heading and has(text, "group")
        return is_outdented or names_side or ends_income or opens_group or is_only(text, "saving")

    def _start_section(self, heading: str) -> None:
        if not heading:
            return
        is_title = has(heading, "planned") and not has(heading, "in", "out", "saving")
        if is_title or has(heading, "summary") or is_net(heading):
            self._end_section()
        elif is_general(heading):
            self._main, self._sub = heading, ""
        else:
            is_apart = side(heading) == IN or has(heading, "saving", "doubtful", "balance")
            if is_apart or side(self._main) == IN or period_in(heading):
                self._main = ""
            self._sub = heading
        self._category = ""
        self._last_was_heading, self._last_was_total = True, False

    def _end_section(self) -> None:
        self._main = self._sub = self._category = ""

    def _read_amounts(self, row: Row, cells: dict[int, Cell], amounts: dict[int, Cell]) -> None:
        """Add a row's line. A summary may have several in a row, or its labels above its amounts."""
        labels = self._labels(cells, before=min(amounts))
        is_under_labels = row.number == self._header_row + 1 and all(
            is_money(self._headings.get(at, "")) for at in amounts
        )
        if not labels and is_under_labels:
            self.lines += [
                Line(row, self._headings[at], at, "", {at: cell}, {}, None, self._title_period)
                for at, cell in amounts.items()
            ]
            self._headings = {}
            self._end_section()
            return
        for column in sorted(amounts)[1:]:
            if (
                column - 1 in self._block.numeric
                and column - 1 not in amounts
                and is_wording(row.at(column - 1))
            ):
                for span in range(column - 1), range(column - 1, len(row.cells)):
                    self._read_amounts(row, _part(cells, span), _part(amounts, span))
                return
        self._add_line(row, cells, labels, amounts)

    def _add_line(
        self, row: Row, cells: dict[int, Cell], labels: dict[int, str], amounts: dict[int, Cell]
    ) -> None:
        name_column = max(labels, key=lambda at: self._merit_as_name(at, labels[at]), default=min(amounts))
        name = labels.get(name_column, "")
        is_total = has(name, "total") or not name
        names_other_side = is_general(name) and side(name) * side(self._main or self._sub) < 0
        if names_other_side or is_net(name):
            self._end_section()
        elif is_general(name) and is_total:
            self._sub = self._sub if not self._main and side(self._sub) == side(name) else ""
        if outer := [text for column, text in labels.items() if column < name_column]:
            self._category = " ".join(outer)
        elif self.lines and name_column < self.lines[-1].label_column:
            self._category = ""
        types = [
            str(cell)
            for column, cell in cells.items()
            if column > name_column and column not in amounts and self._is_type(column, cell)
        ]
        section = " ".join(filter(None, [self._main, self._sub, self._category, *types]))
        periods = [None if has(text, "daily") else period_in(text) for text in (self._sub, self._main)]
        usual_period = next(filter(None, periods), self._title_period)
        frequency = self._frequency_column(cells)
        self.lines.append(
            Line(row, name, name_column, section, amounts, self._headings, frequency, usual_period)
        )
        if is_total:
            is_last = is_general(name) or (not self._sub and side(self._main) == IN)
            self._main, self._sub, self._category = "" if is_last else self._main, "", ""
        self._last_was_heading, self._last_was_total = False, is_total

    def _merit_as_name(self, column: int, text: str) -> tuple[bool, bool, bool, int]:
        return has(text, "total"), not is_general(text), self._kind(column) is not Column.CATEGORY, column

    def _is_type(self, column: int, cell: Cell) -> bool:
        """Tell whether a cell right of the label says what kind of amount it is."""
        kind = self._kind(column)
        is_flag = is_general(str(cell)) or is_only(cell, "saving")
        return is_wording(cell) and (kind is Column.CATEGORY or (kind is Column.CONTENT and is_flag))

    def _frequency_column(self, cells: dict[int, Cell]) -> int | None:
        headed = (column for column in cells if self._kind(column) is Column.FREQUENCY)
        return next(headed, next((column for column, cell in cells.items() if is_period(cell)), None))


def _part(cells: dict[int, Cell], columns: range) -> dict[int, Cell]:
    return {column: cell for column, cell in cells.items() if column in columns}


def _is_small(cell: Cell) -> bool:
    return str(cell).rstrip(".").isdecimal() and len(str(cell).rstrip(".")) <= 2


def _could_mean_money(cell: Cell) -> bool:
    text = str(cell)
    return not text.endswith("%") and not is_date(cell) and (is_wording(cell) or any(map(str.isdigit, text)))
