"""Phrases that the domains and the reports share."""

from collections.abc import Sequence


def join_with_and(items: Sequence[str]) -> str:
    """Join items as a sentence lists them.

    >>> join_with_and(["a", "b", "c"]), join_with_and(["a"]), join_with_and([])
    ('a, b and c', 'a', '')
    """
    if len(items) < 2:
        return "".join(items)
    return f"{', '.join(items[:-1])} and {items[-1]}"
