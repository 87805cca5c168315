"""Whether the day or the month comes first is decided from a whole column, or asked."""

import datetime
from collections.abc import Sequence
from itertools import pairwise

from ..tables.questions import Question, Reply
from .dates import ORDERS, Stamp, When, resolve, stamp


def read_dates(labels: Sequence[str], given: str | None, monthly: bool, notes: list[str]) -> list[When]:
    """The labels, each of which has a stamp. `monthly` says that the table is one with a row a month."""
    stamps = [found for label in labels if (found := stamp(label))]
    orders = [given] if given else [name for name in ORDERS if name != "month-first" or not stamps[0].dotted]
    readings: dict[str, list[When]] = {}
    for name in orders:
        if name != orders[0] and all(
            len(found.numbers) == 3 and len(found.numbers[0]) == 4 for found in stamps
        ):
            break  # 2027-01-15 has one reading
        days = _column(stamps, ORDERS[name], "d")
        is_full = all(len(found.numbers) + bool(found.month) == 3 for found in stamps)
        years = None if is_full else _column(stamps, ORDERS[name], "y")
        if (
            best := years if years and (not days or _are_years(years)) else days
        ) and best not in readings.values():
            readings[name] = best
    if not readings:
        order = given or max(
            orders, key=lambda name: sum(bool(resolve(s, ORDERS[name], "d")) for s in stamps)
        )
        odd = next(
            (a for a, s in zip(labels, stamps, strict=True) if not resolve(s, ORDERS[order], "d")), labels[0]
        )
        raise Question(f"The date {odd!r} cannot be read {order}{'' if given else ', as the others are'}.")
    if len(readings) > 1:
        readings = _likeliest(readings, monthly)
        if len(readings) > 1:
            first, second = list(readings.values())[:2]
            at = next(i for i, (a, b) in enumerate(zip(first, second, strict=True)) if a[:2] != b[:2])
            raise Question(
                f"The dates could be {' or '.join(readings)}, as in {labels[at]!r}.",
                *(
                    Reply("dates", name, f"if that is in {_month(whens[at])}")
                    for name, whens in readings.items()
                ),
            )
        if "year-first" in readings or (
            len(stamps[0].numbers) > 1 and not stamps[0].month and not stamps[0].dotted
        ):
            name, whens = next(iter(readings.items()))
            notes.append(f"The dates were read {name}, so {labels[0]!r} is in {_month(whens[0])}.")
    return next(iter(readings.values()))


def _month(when: When) -> str:
    return f"{datetime.date(2000, when.month, 1):%B} {when.year or ''}".strip()


def _column(stamps: list[Stamp], order: str, short: str) -> list[When] | None:
    whens = []
    for found in stamps:
        if (when := resolve(found, order, short)) is None:
            return None
        whens.append(when)
    return whens


def _gaps(whens: list[When]) -> int:
    months = {(when.year or 0) * 12 + when.month for when in whens}
    return max(months) - min(months) + 1 - len(months)


def _are_years(whens: list[When]) -> bool:
    """Whether Nov-25 is November 2025 and not the 25th."""
    years = {when.year for when in whens if when.year}
    return (
        bool(years)
        and _gaps(whens) <= len(whens)
        and (min(years) >= 2020 or len(years) > 1)
        and max(years) < 2080
    )


def _likeliest(readings: dict[str, list[When]], monthly: bool) -> dict[str, list[When]]:
    """Those that no other beats by being in order and by leaving no month out."""

    def merits(whens: list[When]) -> set[str]:
        dates = [(when.year or 0, when.month, when.day or 0) for when in whens]
        turns = min(sum(a > b for a, b in pairwise(dates)), sum(a < b for a, b in pairwise(dates)))
        one_a_month = len({when[:2] for when in whens}) == len(whens) > 1
        found = {"in order": turns == 0, "no gaps": _gaps(whens) == 0, "near": _gaps(whens) < 24}
        if monthly and one_a_month and found["near"]:
            return {*found, "monthly"}
        return {merit for merit, holds in found.items() if holds}

    scores = {name: merits(whens) for name, whens in readings.items()}
    best = [name for name in readings if not any(scores[name] < other for other in scores.values())]
    if "year-first" in best and len(best) > 1 and "no gaps" not in scores["year-first"] - scores[best[0]]:
        best.remove("year-first")  # which is rare with a year of two digits
    if all([w[:2] for w in readings[name]] == [w[:2] for w in readings[best[0]]] for name in best):
        del best[1:]
    return {name: readings[name] for name in best}
