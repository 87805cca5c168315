"""A budget's table in one shape, however the file lays it out.

A *record* is a month or a transaction, and has a date. A *series* has a heading, and a cell for each
record. With dates down the side, records are rows and series are columns. With months across the top,
it is the other way round. A typical month is one record, and each of its amounts is a series.
"""

from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, field, replace
from enum import Enum, auto
from functools import cached_property
from itertools import compress, islice
from typing import NamedTuple

import numpy as np

from ....model.errors import InputError
from ....model.task import Ints
from ...tables.amounts import Amounts, parse
from ...tables.merged_cells import SPANNING
from ...tables.questions import Reply
from ...tables.table import Cell, Row, cell_error, column_letters
from ..language.words import fold

# Guesses look at the first cells of a series only, so that making a file longer cannot change them.
SAMPLE = 300
MAX_HEADING = 40  # characters that a message quotes
USUAL_MEANINGS = {
    "income": "if it is money in",
    "expenses": "if it is money out",
    "spare": "if it is what each month leaves over",
    "ignore": "to leave it out",
}


class Layout(Enum):
    """Which way a table runs."""

    DATES_DOWN = auto()
    MONTHS_ACROSS = auto()
    TYPICAL_MONTH = auto()


@dataclass(frozen=True)
class Series:
    """A heading and its cells. Two are equal if they have the same key, whichever records they keep."""

    key: str  # such as "column C", "row 5" or "cell B7"
    place: int = field(compare=False)  # its column from 0 or its row number, which also orders the series
    name: str = field(compare=False)
    group: str = field(compare=False)  # the heading of its section
    cells: Sequence[Cell] = field(compare=False, repr=False)
    has_unique_name: bool = field(default=False, compare=False)
    cell: tuple[int, int] | None = field(default=None, compare=False)  # in a typical month: row and column
    per_month: float = field(default=1, compare=False)  # such as 1/12 for a yearly amount

    def __str__(self) -> str:
        quoted = repr(self.name[:MAX_HEADING])
        if self.has_unique_name:
            return quoted
        return f"{self.key} {quoted}" if self.name else self.key

    @property
    def title(self) -> str:
        """The section's heading and its own."""
        return f"{self.group} {self.name}".strip()

    @property
    def handle(self) -> str:
        """The text by which an option can name it."""
        return self.name if self.has_unique_name else self.key

    def reply(self, option: str, meaning: str = "") -> Reply:
        """Return the reply to a question that names this series in an option."""
        return Reply(option, self.handle, meaning or USUAL_MEANINGS[option])

    @cached_property
    def sample(self) -> list[Cell]:
        """The first cells that are filled."""
        return list(islice((cell for cell in self.cells if cell != ""), SAMPLE))

    @cached_property
    def distinct(self) -> list[str]:
        """The different texts of the filled cells, in order."""
        return [str(cell) for cell in dict.fromkeys(self.cells) if cell != ""]

    def has_at_most(self, count: int) -> bool:
        """Tell whether it has at most so many different texts. The sample usually settles that."""
        return len(set(self.sample)) <= count and len(self.distinct) <= count

    @cached_property
    def searchable(self) -> bytes:
        """Its different texts in lower case and without digits, to find out quickly that a word is absent."""
        texts = self.distinct if len(set(self.sample)) < SAMPLE // 2 else self.cells
        lines = "\n".join(map(str, texts)).encode("utf-8", "replace").translate(None, b"0123456789")
        return b"\n".join(set(lines.split(b"\n"))).lower()

    @cached_property
    def amounts(self) -> Amounts:
        """Its cells as numbers, with either decimal mark."""
        return parse(self.cells)


class UndatedRecord(NamedTuple):
    """A row or column that has no date, such as a total or a remark."""

    place: int
    label: str
    cells: dict[int, Cell]  # by the place of their series


@dataclass(frozen=True, eq=False)
class Frame:
    """The series and records of one table, as a layout's detector found them."""

    layout: Layout
    series: tuple[Series, ...]
    labels: Sequence[str]  # each record's date, as written
    places: Sequence[int]  # each record's row number, or its column where the months run across
    undated: tuple[UndatedRecord, ...] = ()
    above: tuple[Row, ...] = ()  # the rows above the header
    dates: Series | None = None  # the column that the labels came from
    versions: Series | None = None  # a second header, which says "planned" or "actual" for each record
    notes: tuple[str, ...] = ()
    separator: str | None = None  # of the cells, in a text file
    currency: str = ""  # that a workbook's number formats show
    _subsets: dict[frozenset[int], "Frame"] = field(default_factory=dict, init=False, repr=False)

    @property
    def runs_down(self) -> bool:
        """Whether its records are rows."""
        return self.layout is Layout.DATES_DOWN

    @cached_property
    def distinct_labels(self) -> tuple[list[str], Ints]:
        """The different labels, and each record's index among them."""
        index = {label: at for at, label in enumerate(dict.fromkeys(self.labels))}
        return list(index), np.fromiter(map(index.__getitem__, self.labels), np.int64, len(self.labels))

    def record_key(self, place: int) -> str:
        """Name the record at a place as an option would, such as "row 5"."""
        return f"row {place}" if self.runs_down else f"column {column_letters(place)}"

    def places_where(self, flags: np.ndarray) -> list[int]:
        """Return the places of the records whose flag is set."""
        return [self.places[index] for index in np.flatnonzero(flags).tolist()]

    def position(self, series: Series, place: int) -> tuple[int, int]:
        """Return the row number and the column of a series' cell in the record at `place`."""
        if series.cell:
            return series.cell
        return (place, series.place) if self.runs_down else (series.place, place)

    def without(self, places: Collection[int]) -> "Frame":
        """Return the frame without some records. It is remembered, so that their amounts are parsed once."""
        if not places:
            return self
        left_out = frozenset(places)
        if left_out not in self._subsets:
            self._subsets[left_out] = self._subset(left_out)
        return self._subsets[left_out]

    def _subset(self, left_out: frozenset[int]) -> "Frame":
        kept = [place not in left_out for place in self.places]
        if not any(kept):
            raise InputError("No month or transaction is left to read.")
        return replace(
            self,
            series=tuple(replace(one, cells=list(compress(one.cells, kept))) for one in self.series),
            labels=list(compress(self.labels, kept)),
            places=list(compress(self.places, kept)),
            undated=tuple(record for record in self.undated if record.place not in left_out),
        )

    def cell_error(self, series: Series, record: int, fault: str) -> InputError:
        """Return an error that names one cell, given the index of its record."""
        cell = series.cells[record]
        if str(cell).startswith(SPANNING):
            fault = "could share that amount or repeat it. Unmerge the cells, and give each its own amount"
        return cell_error(*self.position(series, self.places[record]), cell, fault)


def with_handles(series: Iterable[Series]) -> tuple[Series, ...]:
    """Mark the series whose heading is enough to name them, in messages and in options."""
    series = list(series)
    uses = Counter(fold(one.name) for one in series)
    unique = {name for name, count in uses.items() if count == 1 and 0 < len(name) < MAX_HEADING}
    return tuple(replace(one, has_unique_name=fold(one.name) in unique) for one in series)
