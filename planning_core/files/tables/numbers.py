"""Numbers as people and spreadsheets write them: with currency signs and either style of separators."""

import re
from collections.abc import Iterable
from decimal import Decimal
from typing import NamedTuple

SIGNS = "$¢£¤¥֏؋৳฿៛₠-⃀﷼"
CURRENCY = rf"[A-Z]{{0,3}}[{SIGNS}]|[A-Z]{{3}}|(?i:kr|zł|kč|ft|fr|rs|lei|eur|usd|gbp|chf|euros?|円|元)\.?"
WRITTEN = re.compile(
    rf"(?P<open>\()?\s*(?P<minus>[-+])?\s*(?P<before>{CURRENCY}|R)?\s*(?P<open2>\()?(?P<minus2>-)?\s*"
    r"(?P<digits>[0-9][0-9.,' ]{0,40}?|[.,][0-9]{1,20})(?:[.,]--?)?(?P<exponent>[eE][-+]?[0-9]{1,2})?"
    rf"\s*(?P<close2>\))?(?P<minus3>-)?\s*(?P<after>{CURRENCY})?\s*(?P<close>\))?"
)
PLAIN = str.maketrans({"−": "-", "–": "-", "’": "'", "\u00a0": " ", "\u202f": " ", "\u2009": " "})
GROUPED = re.compile(r"[0-9]*|[1-9][0-9]{0,2}(?:([., '])[0-9]{2,3})?(?:\1[0-9]{2,3})*(?<=[0-9]{3})")


class Written(NamedTuple):
    """What a cell could mean, read with a decimal point and with a decimal comma."""

    with_point: Decimal | None
    with_comma: Decimal | None
    currency: str = ""

    @property
    def is_ambiguous(self) -> bool:
        return None not in self[:2] and self.with_point != self.with_comma

    def value(self, mark: str) -> Decimal:
        """The reading with this decimal mark, or else the only one."""
        readings = self[:2] if mark == "." else self[1::-1]
        return next(reading for reading in readings if isinstance(reading, Decimal))


def read_number(cell: str | Decimal) -> Written | None:
    """None if the cell is no number.

    >>> read_number("1.200,50 €").value("."), read_number("1,200").is_ambiguous
    (Decimal('1200.5'), True)
    """
    if isinstance(cell, Decimal):
        return Written(cell, cell)
    match = WRITTEN.fullmatch(" ".join(cell.translate(PLAIN).split())) if len(cell) < 80 else None
    if not match or bool(match["open"] or match["open2"]) != bool(match["close"] or match["close2"]):
        return None
    negative = match["minus"] == "-" or any(match[part] for part in ("open", "open2", "minus2", "minus3"))

    def reading(mark: str) -> Decimal | None:
        whole, _, fraction = match["digits"].partition(mark)
        if not GROUPED.fullmatch(whole) or not re.fullmatch("[0-9]*", fraction):
            return None
        if match["exponent"] and not f"0{whole}".isdecimal():
            return None
        digits = re.sub("[^0-9]", "", whole)
        return Decimal(f"{'-' * negative}0{digits}.{fraction}0{match['exponent'] or ''}").normalize() + 0

    written = Written(reading("."), reading(","), match["before"] or match["after"] or "")
    return None if written[:2] == (None, None) else written


def decimal_mark(numbers: Iterable[Written]) -> str | None:
    """The decimal mark that the clear cells agree on, if they show one."""
    marks = {"." if number.with_comma is None else "," for number in numbers if None in number[:2]}
    return marks.pop() if len(marks) == 1 else None
