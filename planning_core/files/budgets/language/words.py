"""What a heading or a description says about its money. The words themselves are in `vocabulary.py`."""

import re
from functools import cache, lru_cache

from ...tables.headings import normalise_heading
from ...tables.table import column_letters
from .vocabulary import WORDS

IN, OUT = 1, -1  # the two sides of a budget; 0 stands for neither or unknown
NUMBERING = ("id", "no", "nr", "num", "number", "ref", "reference", "code", "count")
LEFT_AFTER = re.compile(r"\b(left|remaining|rest|reste)\b.* (after|nach|apres)\b")  # "Left after bills"
AROUND_IN_OR_OUT = re.compile(r" (eur|usd|gbp|chf)$|^(total|amount) ")
# Pairs of words for money in and out. A phrase outranks its words, and a general word a category.
SIDES_BY_RANK = (("surely in", "surely out"), ("in", "out"), ("earned", "spent"))


@lru_cache(maxsize=8192)
def fold(text: object) -> str:
    """Return a text's words in lower case and without accents, as the vocabulary has them."""
    return normalise_heading(text, spell_symbols=True)


@cache
def pattern(*kinds: str) -> re.Pattern[str]:
    """Return the pattern that matches any whole word of these kinds in a folded text."""
    words = "|".join(word for kind in kinds for word in WORDS[kind].split())
    return re.compile(rf"\b(?:{words.replace('_', ' ').replace('*', '[a-z]*')})\b")


def has(text: object, *kinds: str) -> bool:
    """Tell whether a text has a word of one of these kinds."""
    return any(pattern(kind).search(fold(text)) for kind in kinds)


def is_only(text: object, *kinds: str) -> bool:
    """Tell whether a text has a word of one of these kinds, and otherwise only filler."""
    rest = fold(text)
    for kind in (*kinds, "filler"):
        rest = pattern(kind).sub("", rest)
    return not rest.strip() and has(text, *kinds)


def side_of_flag(text: object) -> int:
    """Return IN or OUT for a whole cell such as "CR" or "debit", and otherwise 0."""
    word = {"+": "plus", "-": "minus"}.get(str(text)) or fold(text)
    if pattern("flag in").fullmatch(word):
        return IN
    return OUT if pattern("flag out").fullmatch(word) else 0


@lru_cache(maxsize=8192)
def side(text: str) -> int:
    """Return IN or OUT, or 0 if the words do not tell.

    >>> side("Income tax"), side("Rental income"), side("Lebensmittel"), side("Income - expenses")
    (-1, 1, -1, 0)
    """
    account, colon, _ = text.partition(":")
    if colon and is_only(account, "in", "out"):  # a ledger's "expenses:salaries"
        return side(account)
    if has(text, "spare") or LEFT_AFTER.search(fold(text)):
        return 0
    if bare := {"in": IN, "out": OUT}.get(AROUND_IN_OR_OUT.sub("", fold(text))):
        return bare
    for coming, going in SIDES_BY_RANK:
        if has(text, coming, going):
            return has(text, coming) - has(text, going)
    return 0


def is_general(text: str) -> bool:
    """Tell whether a heading stands for a whole side, as "Expenses" and "Total income" do."""
    return side(text) != 0 and (is_only(text, "in", "out", "total") or fold(text) in ("in", "out"))


def is_total(text: str) -> bool:
    """Tell whether a heading may stand for the sum of other categories."""
    return has(text, "total") or is_general(text)


def is_net(text: str) -> bool:
    """Tell whether a heading names what is left over. "Net pay" does not."""
    names_both_sides = has(text, "in") and has(text, "out")
    return side(text) == 0 and (names_both_sides or has(text, "spare", "net"))


def is_money(text: object) -> bool:
    """Tell whether a heading names money of any kind."""
    return side(str(text)) != 0 or has(text, "spare", "net", "amount", "balance", "saving", "total")


def is_label(text: str) -> bool:
    """Tell whether a heading names numbers that are no money, as "Check number" does and "Day care" not."""
    words = fold(text).split()
    if words and (words[-1] in NUMBERING or words[0] in ("no", "number", "numero", "anzahl")):
        return True
    return is_only(re.sub(r"\d", "", text), "label") and not is_money(text)


def names_column(name: str, column: int) -> bool:
    """Tell whether a name such as "column C", "C" or "3" means this column, which counts from 0."""
    return fold(name).removeprefix("column ") in (column_letters(column).lower(), str(column + 1))
