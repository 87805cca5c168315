"""Small helpers for the wording of notes and questions."""

from collections.abc import Sequence


class Routine(str):
    """A note on a step of the reading that leaves no doubt. Any other note is a warning or an assumption."""


def listing(things: Sequence[object], most: int = 8) -> str:
    """List the first few things, and count the rest.

    >>> listing("abcde", 2)
    'a, b and 3 more'
    """
    more = f" and {len(things) - most:,} more" if len(things) > most else ""
    return ", ".join(map(str, things[:most])) + more


def capital(thing: object) -> str:
    """Return a thing's text with a capital first letter, and the other letters as they are."""
    text = str(thing)
    return text[:1].upper() + text[1:]
