"""A budget in one shape, however the file lays it out: dated records, and series that run along them."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import compress
from typing import NamedTuple

import numpy as np

from ...model.errors import InputError
from ..tables.amounts import Floats
from ..tables.merged_cells import SPANNING
from ..tables.questions import Reply
from ..tables.table import Cell, cell_error, column_letters
from . import words

SIDES = {"income": words.IN, "expenses": words.OUT}
ROLES = {side: role for role, side in SIDES.items()}
COUNTED = ("income", "expenses", "spare", "amount")


@dataclass(eq=False)
class Series:
    """A column, or a row where the months run across."""

    key: str  # such as "column C"
    place: int
    name: str
    group: str  # the heading of its section
    cells: Sequence[Cell]
    role: str = ""  # one of COUNTED, or "date", "text", "derived" or "ignore"
    why: str = ""
    chosen: bool = False  # by an option
    side: int = 0
    values: Floats = field(default_factory=lambda: np.empty(0))  # 0 for an empty cell
    blank: np.ndarray = field(default_factory=lambda: np.empty(0, bool))
    parts: list["Series"] = field(default_factory=list)  # that it is the sum of
    handle: str = ""  # by which an option can name it

    @property
    def title(self) -> str:
        return f"{self.group} {self.name}".strip()

    @property
    def likely(self) -> str:
        """The role that its side points to, while a question is open."""
        return ROLES.get(self.side, "")

    def __str__(self) -> str:
        return (
            repr(self.name[:40])
            if self.handle == self.name
            else f"{self.key} {self.name[:40]!r}".removesuffix(" ''")
        )

    def settle(self, role: str, why: str = "") -> None:
        self.role, self.why = role, why

    def leaves(self) -> list["Series"]:
        return (
            [leaf for part in self.parts for leaf in part.leaves()]
            if self.parts and not self.chosen
            else [self]
        )

    def reply(self, option: str, meaning: str = "") -> Reply:
        usual = {
            "income": "if it is money in",
            "expenses": "if it is money out",
            "spare": "if it is what each month leaves over",
            "ignore": "to leave it out",
        }
        return Reply(option, self.handle, meaning or usual[option])

    @cached_property
    def distinct(self) -> list[str]:
        return [str(cell) for cell in dict.fromkeys(self.cells) if cell != ""]

    @cached_property
    def digest(self) -> float:
        """A weighted mean, which adds up as the values do: sums are searched on these and then checked."""
        weights = 1 + np.sqrt(np.arange(2, len(self.values) + 2) * 2.1) % 1
        return float(self.values @ weights / weights.sum())

    @cached_property
    def searchable(self) -> bytes:
        texts = self.cells if len(set(self.cells[:200])) > 100 else self.distinct
        return "\n".join(map(str, texts)).encode("utf-8", "replace").lower()


class Aside(NamedTuple):
    """A record without a date, such as a total or a remark."""

    place: int
    label: str
    cells: dict[int, Cell]  # by the place of their series


@dataclass
class Sheet:
    series: list[Series]
    labels: Sequence[str]  # each record's date
    places: Sequence[int]  # and its row number, or its column where the months run across
    asides: list[Aside]
    across: bool = False
    notes: list[str] = field(default_factory=list)
    sides: dict[int, int] = field(default_factory=dict)  # of the records that an option names, by place
    currency: str = ""
    mark: str = "."
    is_ledger: bool = False  # with transactions, and not a record a month
    above: Sequence[int] = ()  # the numbers of the rows above the header

    def __post_init__(self) -> None:
        names = [words.fold(series.name) for series in self.series]
        for series, name in zip(self.series, names, strict=True):
            series.handle = series.name if name and len(name) < 40 and names.count(name) == 1 else series.key

    def key(self, place: int) -> str:
        return f"column {column_letters(place)}" if self.across else f"row {place}"

    def having(self, *roles: str) -> list[Series]:
        return [series for series in self.series if series.role in roles]

    def keep(self, keep: np.ndarray) -> None:
        if keep.all():
            return
        if not keep.any():
            raise InputError("No month or transaction is left to read.")
        chosen = keep.tolist()
        self.labels, self.places = list(compress(self.labels, chosen)), list(compress(self.places, chosen))
        for series in self.series:
            series.cells = list(compress(series.cells, chosen))
            for cached in "distinct", "digest", "searchable":
                vars(series).pop(cached, None)
            if len(series.values):
                series.values, series.blank = series.values[keep], series.blank[keep]

    def error(self, series: Series, record: int, fault: str) -> InputError:
        cell, place = series.cells[record], self.places[record]
        if str(cell).startswith(SPANNING):
            fault = "could share that amount or repeat it. Unmerge the cells, and give each its own amount"
        return cell_error(*((series.place, place) if self.across else (place, series.place)), cell, fault)


def listing(things: Sequence[object], most: int = 8) -> str:
    more = f" and {len(things) - most:,} more" if len(things) > most else ""
    return ", ".join(map(str, things[:most])) + more


def capital(text: str) -> str:
    return text[:1].upper() + text[1:]
