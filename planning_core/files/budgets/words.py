"""What a heading says about its column or row."""

import re
from functools import cache, lru_cache

from ..tables.headings import normalise_heading
from .vocabulary import WORDS

IN, OUT = 1, -1
NUMBERING = ("id", "no", "nr", "num", "number", "ref", "reference", "code", "count")


@lru_cache(maxsize=8192)
def fold(text: object) -> str:
    """Lower-case words without accents.

    >>> fold("TotalDépenses (€)"), fold("Tax 20%")
    ('total depenses', 'tax 20')
    """
    return normalise_heading(text, spell_symbols=True)


@cache
def pattern(*kinds: str) -> re.Pattern[str]:
    words = "|".join(word for kind in kinds for word in WORDS[kind].split())
    return re.compile(rf"\b(?:{words.replace('_', ' ').replace('*', '[a-z]*')})\b")


def has(text: object, *kinds: str) -> bool:
    return any(pattern(kind).search(fold(text)) for kind in kinds)


def is_only(text: object, *kinds: str) -> bool:
    """Whether the text has such a word, and nothing else of weight."""
    rest = fold(text)
    for kind in (*kinds, "filler"):
        rest = pattern(kind).sub("", rest)
    return not rest.strip() and has(text, *kinds)


def flag(text: object) -> int:
    word = {"+": "plus", "-": "minus"}.get(str(text)) or fold(text)
    return IN if pattern("flag in").fullmatch(word) else OUT if pattern("flag out").fullmatch(word) else 0


@lru_cache(maxsize=8192)
def side(text: str) -> int:
    """IN, OUT, or 0 if the words do not tell.

    >>> side("Income tax"), side("Rental income"), side("Lebensmittel"), side("Income - expenses")
    (-1, 1, -1, 0)
    """
    if ":" in text and is_only(top := text.partition(":")[0], "in", "out"):  # a ledger's expenses:salaries
        return side(top)
    if has(text, "spare") or re.search(r"\b(left|remaining|rest|reste)\b.* (after|nach|apres)\b", fold(text)):
        return 0
    if word := {"in": IN, "out": OUT}.get(re.sub(r" (eur|usd|gbp|chf)$|^(total|amount) ", "", fold(text))):
        return word
    for coming, going in ("surely in", "surely out"), ("in", "out"), ("earned", "spent"):
        if has(text, coming, going):
            return has(text, coming) - has(text, going)
    return 0


def is_general(text: str) -> bool:
    """Such as "Expenses" or "Total income", which leave no room for other categories of their side."""
    return side(text) != 0 and (is_only(text, "in", "out", "total") or fold(text) in ("in", "out"))


def is_net(text: str) -> bool:
    """Whether it names what is left over. "Net pay" does not."""
    both = has(text, "in") and has(text, "out")
    return side(text) == 0 and (both or has(text, "spare", "net"))


def is_money(text: object) -> bool:
    return side(str(text)) != 0 or has(text, "spare", "net", "amount", "balance", "saving", "total")


def is_label(text: str) -> bool:
    """Such as "Check number" or "Year", whose numbers are no money. "Day care" is not one."""
    words = fold(text).split()
    if words and (words[-1] in NUMBERING or words[0] in ("no", "number", "numero", "anzahl")):
        return True
    return is_only(re.sub(r"\d", "", text), "label") and not is_money(text)
