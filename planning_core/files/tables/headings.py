"""Reduce a heading to plain words, so that budgets and edge tables can match it however it is written."""

import re
import unicodedata

MAX_LENGTH = 200  # characters that are looked at
CAMEL_CASE_BREAK = re.compile(r"(?<=[a-z])(?=[A-Z][^\WA-Z])")
WORD = re.compile(r"[^\W_]+")
PERCENT_AFTER_NUMBER = re.compile(r"(?<=\d)\s?%")  # "Tax 20%" heads amounts, and "Tax %" heads percentages
SYMBOL_WORDS = str.maketrans(
    {
        "%": " percent ",
        "#": " no ",
        "№": " no ",
        "º": "o",  # as in Nº and N°
        "°": "o",
        "Ø": " avg ",
        "⌀": " avg ",
        "Σ": " sum ",
    }
)


def normalise_heading(heading: object, spell_symbols: bool = False) -> str:
    """Return the heading's words in lower case, without accents or punctuation, between single spaces.

    Symbols are dropped like punctuation, unless `spell_symbols` turns those such as % and # into words.

    >>> normalise_heading("TotalDépenses (€)"), normalise_heading("from_lat (°)")
    ('total depenses', 'from lat')
    >>> normalise_heading("Check #", spell_symbols=True), normalise_heading("Tax 20%", spell_symbols=True)
    ('check no', 'tax 20')
    """
    text = CAMEL_CASE_BREAK.sub(" ", str(heading)[:MAX_LENGTH])
    if spell_symbols:
        text = PERCENT_AFTER_NUMBER.sub("", text).translate(SYMBOL_WORDS)
    return " ".join(WORD.findall(_without_accents(text.casefold())))


def _without_accents(text: str) -> str:
    if text.isascii():
        return text
    decomposed = unicodedata.normalize("NFKD", text)
    return "".join(character for character in decomposed if not unicodedata.combining(character))
