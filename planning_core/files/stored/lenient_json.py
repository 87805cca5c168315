"""Scenario files that were typed by hand: capitals, stray spaces, and numbers in quotes."""

import re
import unicodedata
from typing import Any

from ..tables.amounts import mark_of_money
from ..tables.numbers import read_number

WORDS = ("kind", "steady")
MONEY = ("target", "step", "saved", "spare")
NUMBERS = (*MONEY, "version", "effort", "interest", "grid")
PLACES = ("start", "goal")
WALLS = ("", "#", "x", "null")


def without_remarks(text: str) -> str:
    """Comments and commas before a closing bracket, which JSON forbids, as spaces."""
    for forbidden in r"//[^\n]*+|/\*.{0,2000}?\*/", r",(?=\s*+[\]}])":
        pattern = re.compile(rf'("(?:[^"\\]++|\\.)*+"?)|{forbidden}', re.DOTALL)
        text = pattern.sub(lambda found: found[1] or re.sub("[^\n]", " ", found[0]), text)
    return text


def as_meant(key: str, value: Any) -> Any:
    """What cannot be understood is left as it is, for the scenario to refuse by name."""
    if isinstance(value, str) and key in (*WORDS, "first_month"):
        return unicodedata.normalize("NFKC", value).strip().lower()
    if key in NUMBERS or (key in PLACES and isinstance(value, list)):
        return _numbers(key, value, 0)
    return value


def _numbers(key: str, value: Any, depth: int) -> Any:
    if isinstance(value, list) and depth < 2 and {str, list} & set(map(type, value)):
        return [_numbers(key, item, depth + 1) for item in value]
    if not isinstance(value, str):
        return value
    text = value.strip().removesuffix("%" if key == "interest" else "")
    if key == "grid" and depth == 2 and text.lower() in WALLS:
        return None
    if (written := read_number(text)) is None or (written.is_ambiguous and key not in MONEY and "," in text):
        return value
    number = written.value(mark_of_money(text, set()) if key in MONEY else ".")
    return int(number) if number == number.to_integral_value() else float(number)
