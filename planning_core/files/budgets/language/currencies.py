"""Currencies as signs and as codes. Babel is loaded only once a code has to be looked up."""

import re
from functools import cache, lru_cache

from ...tables.numbers import SIGNS

IN_HEADING = re.compile(rf"[A-Z]{{0,2}}[{SIGNS}]|(?<=[ (\[_])[A-Z]{{3}}\b|(?i:\beuros?\b)")


@cache
def symbol(currency: str) -> str:
    """Return a currency's sign, such as € for EUR. A code that has no sign of its own stays as it is."""
    if not currency.isalpha():
        return currency
    from babel.numbers import get_currency_symbol

    code = "EUR" if currency.lower().startswith("euro") else currency.upper()
    return get_currency_symbol(code, "en") if len(code) == 3 else currency


def is_currency(text: str) -> bool:
    """Tell whether a text is a currency's sign or its three-letter code."""
    from babel import Locale

    return bool(re.fullmatch(f"[{SIGNS}]", text)) or (len(text) == 3 and text in Locale("en").currencies)


@lru_cache(maxsize=2048)
def currency_in(heading: str) -> str:
    """Return the currency that a heading such as "Betrag (€)" or "Amount in EUR" names, if any."""
    for found in IN_HEADING.findall(heading):
        could_be_a_word = len(found) == 3 and found.isalpha()
        if not could_be_a_word or is_currency(found):
            return symbol(found)
    return ""
