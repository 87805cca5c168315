"""The user's corrections to how some files are read. Each is one of the command's reading options."""

import re
from collections.abc import Collection, Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

ROLE_OPTIONS = ("income", "expenses", "spare", "ignore")
REPEATED_OPTIONS = (*ROLE_OPTIONS, "as_bill")  # each can be given many times; the others once
NAMING_OPTIONS = (*ROLE_OPTIONS, "date")  # their values name a column, a row, a cell or a text
TYPED_OPTIONS = (*NAMING_OPTIONS, "as_bill")  # the same, with the one that is never remembered
POSITION = re.compile(r"row [0-9]+|column [a-z]{1,3}|cell [a-z]{1,3}[0-9]+", re.IGNORECASE)


class Correction(NamedTuple):
    """An option and its value, such as "ignore" and "column C"."""

    option: str
    value: str


@dataclass
class Corrections:
    """The corrections to one file, or those to all files together."""

    items: list[Correction] = field(default_factory=list)

    def value(self, option: str) -> str:
        """Return the value of an option that takes one, or "" if it is not set."""
        return next((item.value for item in self.items if item.option == option), "")

    def add(self, option: str, value: str) -> None:
        """Add a correction in place of those that it contradicts. An empty value unsets the option."""
        if option in TYPED_OPTIONS:
            self.remove_names([value])
        if option not in REPEATED_OPTIONS:
            self.items = [item for item in self.items if item.option != option]
        if value:
            self.items.append(Correction(option, value))

    def extend(self, corrections: Iterable[Correction]) -> None:
        """Add each of the corrections."""
        for correction in corrections:
            self.add(*correction)

    def remove_names(self, names: Collection[str]) -> None:
        """Leave the role of what these names mean to the reader again."""
        self.items = [
            item for item in self.items if not (item.option in TYPED_OPTIONS and item.value in names)
        ]
