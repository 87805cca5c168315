"""Parse numbers as people and spreadsheets write them, with currency signs and either style of separators."""

import re
from collections.abc import Iterable
from decimal import Decimal
from typing import NamedTuple

SIGNS = "$¢£¤¥֏؋৳฿៛₠-⃀﷼"  # of currencies, for use inside a character class
CURRENCY = rf"[A-Z]{{0,3}}[{SIGNS}]|[A-Z]{{3}}|(?i:kr|zł|kč|ft|fr|rs|lei|eur|usd|gbp|chf|euros?|円|元)\.?"
# Brackets and the minus sign may be on either side of the currency: "(€5)", "€(5)", "-€5", "€-5", "5- €".
# A whole amount may end in a dash, as in "5,-".
WRITTEN = re.compile(
    rf"(?P<open>\()?\s*(?P<minus>[-+])?\s*(?P<before>{CURRENCY}|R)?\s*(?P<open2>\()?(?P<minus2>-)?\s*"
    r"(?P<digits>[0-9][0-9.,' ]{0,40}?|[.,][0-9]{1,20})(?:[.,]--?)?(?P<exponent>[eE][-+]?[0-9]{1,2})?"
    rf"\s*(?P<close2>\))?(?P<minus3>-)?\s*(?P<after>{CURRENCY})?\s*(?P<close>\))?"
)
TO_ASCII = str.maketrans({"−": "-", "–": "-", "’": "'", "\u00a0": " ", "\u202f": " ", "\u2009": " "})
# Digits before the decimal mark: ungrouped, or in groups of three, or of two and three as in India.
GROUPED = re.compile(r"[0-9]*|[1-9][0-9]{0,2}(?:([., '])[0-9]{2,3})?(?:\1[0-9]{2,3})*(?<=[0-9]{3})")
MAX_LENGTH = 80  # characters; a cell this long is not matched at all


class ParsedNumber(NamedTuple):
    """A cell's value with a decimal point and with a decimal comma. One may be None, if it is malformed."""

    with_point: Decimal | None
    with_comma: Decimal | None
    currency: str = ""

    @property
    def proven_mark(self) -> str | None:
        """The only decimal mark with which the cell is a number, or None if it is one with either."""
        if self.with_comma is None:
            return "."
        return "," if self.with_point is None else None

    @property
    def is_ambiguous(self) -> bool:
        """Whether the two marks give different numbers, as they do for "1,200"."""
        return self.proven_mark is None and self.with_point != self.with_comma

    def value(self, mark: str) -> Decimal:
        """Return the value with this decimal mark, or else the only one that there is."""
        if mark == ".":
            preferred, other = self.with_point, self.with_comma
        else:
            preferred, other = self.with_comma, self.with_point
        value = other if preferred is None else preferred
        assert value is not None
        return value


def read_number(cell: str | Decimal) -> ParsedNumber | None:
    """Return what the cell could mean as a number, or None if it is no number.

    >>> read_number("1.200,50 €").value("."), read_number("1,200").is_ambiguous
    (Decimal('1200.5'), True)
    """
    if isinstance(cell, Decimal):
        return ParsedNumber(cell, cell)
    if len(cell) >= MAX_LENGTH:
        return None
    match = WRITTEN.fullmatch(" ".join(cell.translate(TO_ASCII).split()))
    if not match:
        return None
    opened = bool(match["open"] or match["open2"])
    closed = bool(match["close"] or match["close2"])
    if opened != closed:
        return None

    is_negative = opened or "-" in match.group("minus", "minus2", "minus3")  # accountants bracket a loss
    with_point = _value(match, ".", is_negative)
    with_comma = _value(match, ",", is_negative)
    if with_point is None and with_comma is None:
        return None
    return ParsedNumber(with_point, with_comma, match["before"] or match["after"] or "")


def _value(match: re.Match[str], mark: str, is_negative: bool) -> Decimal | None:
    """Return the matched number's value with this decimal mark, or None if it is then malformed."""
    whole, _, fraction = match["digits"].partition(mark)
    if not GROUPED.fullmatch(whole) or not re.fullmatch("[0-9]*", fraction):
        return None
    digits = re.sub("[^0-9]", "", whole)
    exponent = match["exponent"] or ""
    if exponent and digits != whole:  # scientific notation has no thousands separators
        return None
    sign = "-" if is_negative else ""
    # `normalize` drops trailing zeros. Adding 0 then turns 1E+3 back into 1000, and -0 into 0.
    return Decimal(f"{sign}0{digits}.{fraction}0{exponent}").normalize() + 0


def decimal_mark(numbers: Iterable[ParsedNumber]) -> str | None:
    """Return the decimal mark that the numbers prove, or None if they prove neither or both."""
    marks = {number.proven_mark for number in numbers} - {None}
    return marks.pop() if len(marks) == 1 else None
