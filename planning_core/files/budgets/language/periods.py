"""How often an amount is paid, as the number of payments in a month."""

import re

from .words import fold, has, is_only

WEEKS_A_MONTH = 52 / 12
# By the vocabulary's kind of word. A phrase comes before its words, as "every two weeks" before "weeks".
PER_MONTH = {
    "fortnightly": WEEKS_A_MONTH / 2,
    "four-weekly": WEEKS_A_MONTH / 4,
    "half-monthly": 2,
    "two-monthly": 1 / 2,
    "quarterly": 1 / 3,
    "half-yearly": 1 / 6,
    "monthly": 1,
    "weekly": WEEKS_A_MONTH,
    "yearly": 1 / 12,
    "daily": 365 / 12,
}
COUNTED_PERIODS = re.compile(r"\b([0-9]{1,2}) ?x?\b|\b(twice|times|two|three|four|five|six|bi)\b")


def period_in(text: object) -> float | None:
    """Return how often in a month a text says that something is paid, if it does.

    >>> period_in("Every 3 months"), period_in("Rent"), period_in("5 times a year")
    (0.3333333333333333, None, None)
    """
    kind = next((kind for kind in PER_MONTH if has(text, kind)), None)
    if kind is None or (kind in ("monthly", "weekly", "yearly") and COUNTED_PERIODS.search(fold(text))):
        return None
    return PER_MONTH[kind]


def is_period(text: object) -> bool:
    """Tell whether a text says only how often something is paid."""
    return is_only(text, *PER_MONTH, "every") and has(text, *PER_MONTH)
