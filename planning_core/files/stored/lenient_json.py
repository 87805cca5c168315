"""Accept scenario files that were typed by hand: comments, capitals, stray spaces and numbers in quotes."""

import re
import unicodedata
from typing import Any

from ..tables.amounts import mark_of_money
from ..tables.numbers import read_number

KEYWORD_KEYS = ("kind", "steady", "first_month", "effort")
MONEY_KEYS = ("target", "step", "saved", "spare", "cushion", "amount")
NUMBER_KEYS = (*MONEY_KEYS, "version", "effort", "interest", "grid", "skip", "month", "every")
POSITION_KEYS = ("start", "goal")  # a list of numbers on a grid; on streets, a text names a place
WALLS = ("", "#", "x", "null")
CELL_DEPTH = 2  # of a grid's cells in their lists; no value is nested deeper

STRING = r'"(?:[^"\\]++|\\.)*+"?'
COMMENT = r"//[^\n]*+|/\*.{0,2000}?\*/"
TRAILING_COMMA = r",(?=\s*+[\]}])"


def blank_out_extras(text: str) -> str:
    """Replace comments and trailing commas by spaces, so that an error keeps its line and column."""
    for extra in COMMENT, TRAILING_COMMA:  # in this order, since a comment may follow the comma
        # Strings are matched too, so that nothing inside them is touched.
        text = re.sub(f"({STRING})|{extra}", _blank_unless_string, text, flags=re.DOTALL)
    return text


def _blank_unless_string(match: re.Match[str]) -> str:
    return match[1] or re.sub("[^\n]", " ", match[0])


def normalise_key(key: str) -> str:
    """Return a key such as "First month" as the field's name, "first_month"."""
    return "_".join(key.lower().replace("-", " ").split())


def normalise_value(key: str, value: Any) -> Any:
    """Return a keyword in lower case, and quoted numbers as numbers.

    What cannot be understood is left as it is, for the scenario to refuse by name.
    """
    if isinstance(value, str) and key in KEYWORD_KEYS:
        return unicodedata.normalize("NFKC", value).strip().lower()
    if key in NUMBER_KEYS or (key in POSITION_KEYS and isinstance(value, list)):
        return _unquote_numbers(key, value, 0)
    return value


def _unquote_numbers(key: str, value: Any, depth: int) -> Any:
    if isinstance(value, str):
        return _unquote_number(key, value, depth)
    # A list of plain numbers, such as a large grid's row, is not walked through.
    if isinstance(value, list) and depth < CELL_DEPTH and {str, list} & set(map(type, value)):
        return [_unquote_numbers(key, item, depth + 1) for item in value]
    return value


def _unquote_number(key: str, value: str, depth: int) -> Any:
    text = value.strip()
    if key == "interest":
        text = text.removesuffix("%")
    if key == "grid" and depth == CELL_DEPTH and text.lower() in WALLS:
        return None
    written = read_number(text)
    if written is None:
        return value
    if key in MONEY_KEYS:
        number = written.value(mark_of_money(text, set()))
    elif written.is_ambiguous and "," in text:  # unlike money, "1,200" may have three decimals here
        return value
    else:
        number = written.value(".")
    return int(number) if number == number.to_integral_value() else float(number)
