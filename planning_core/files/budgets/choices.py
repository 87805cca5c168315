"""The options by which a user says what a budget's columns and rows mean."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...model.errors import InputError, one_of
from ..tables.table import column_letters
from .dates import ORDERS
from .sheet import SIDES, Series, Sheet, listing
from .words import fold

Names = str | int | Sequence[str | int]
OPTIONS = ("income", "expenses", "spare", "ignore")
PLACE = re.compile(r"row [0-9]+|column \w{1,3}")


@dataclass(frozen=True)
class Choices:
    income: Names = ()
    expenses: Names = ()
    spare: Names = ()
    ignore: Names = ()
    date: str | int | None = None
    dates: str | None = None
    decimal: str | None = None

    def __post_init__(self) -> None:
        if self.dates is not None:
            one_of("order of dates", self.dates, list(ORDERS))

    def names(self, option: str) -> list[str]:
        given = getattr(self, option)
        return [str(name) for name in ([given] if isinstance(given, str | int) else given)]


def names_column(name: str, column: int) -> bool:
    return fold(name).removeprefix("column ") in (column_letters(column).lower(), str(column + 1))


def apply(choices: Choices, sheet: Sheet) -> None:
    """Give each named series its role, and each named record its side. Ignored records go."""
    dropped: set[int] = set()
    given = [
        (option, name) for option in OPTIONS for text in choices.names(option) for name in _split(text, sheet)
    ]
    for option, name in sorted(given, key=lambda pair: bool(PLACE.fullmatch(fold(pair[1])))):
        named, places = _find(name, sheet)
        if option == "ignore" and fold(name) in (f"row {number}" for number in sheet.above):
            continue
        if not named and (not places or option == "spare"):
            there = listing([series.handle for series in sheet.series], 20)
            raise InputError(f"--{option} names {name.strip()!r}, which is not in the file. It has: {there}.")
        for series in named:
            _assign(series, option, overrules=option == "ignore" or bool(PLACE.fullmatch(fold(name))))
        if option == "ignore":
            dropped |= places
        elif not named:
            sheet.sides |= dict.fromkeys(places, SIDES[option])
    if dropped:
        sheet.asides = [aside for aside in sheet.asides if aside.place not in dropped]
        sheet.keep(np.array([place not in dropped for place in sheet.places]))
        sheet.notes.append(f"Left out as asked: {listing([sheet.key(place) for place in sorted(dropped)])}.")


def _split(given: str, sheet: Sheet) -> list[str]:
    return given.split(",") if "," in given and not any(_find(given, sheet)) else [given]


def _assign(series: Series, option: str, overrules: bool) -> None:
    if series.role == "date":
        raise InputError(f"--{option} names {series}, which holds the dates. Name others with --date.")
    if series.chosen and option != series.role and not overrules:
        raise InputError(f"{series} is named by both --{series.role} and --{option}.")
    series.settle(option, "as asked")
    series.chosen, series.side = True, SIDES.get(option, 0)


def _find(given: str, sheet: Sheet) -> tuple[list[Series], set[int]]:
    """By place, by whole heading or text, and failing those by some of its words."""
    name = fold(given)
    if not name:
        return [], set()
    if PLACE.fullmatch(name):
        if name.startswith("row") == sheet.across:
            return [s for s in sheet.series if s.key.lower() == name or _is_column(name, s, sheet)], set()
        places = [*sheet.places, *(aside.place for aside in sheet.asides)]
        return [], {p for p in places if (names_column(name, p) if sheet.across else name[4:] == str(p))}
    for exact in True, False:

        def fits(text: object, exact: bool = exact) -> bool:
            return fold(text) == name if exact else f" {name} " in f" {fold(text)} "

        named = [s for s in sheet.series if fits(s.name) or fits(s.title) or fits(s.group)]
        if exact and not named and (named := [s for s in sheet.series if _is_column(name, s, sheet)]):
            return named, set()
        found = {aside.place for aside in sheet.asides if fits(aside.label)}
        for cells in [] if named else [sheet.labels, *(s.cells for s in sheet.having("text"))]:
            texts = set(filter(fits, set(cells)))
            found.update(place for place, cell in zip(sheet.places, cells, strict=True) if cell in texts)
        if named or found:
            return named, found
    return [], set()


def _is_column(name: str, series: Series, sheet: Sheet) -> bool:
    return not sheet.across and names_column(name, series.place)
