"""Last year's figures as a forecast for the coming months."""

import datetime
from collections.abc import Collection, Sequence


def next_month() -> int:
    today = datetime.date.today()
    return today.year * 12 + today.month


def repeated(spare: Sequence[int], first: int, partial: Collection[int], months: int) -> list[int]:
    """From next month on, each month as it last was. A missing or partial one takes the average."""
    known = {first + index: amount for index, amount in enumerate(spare)}
    whole = {month: amount for month, amount in known.items() if month not in partial} or known
    latest = {month % 12: amount for month, amount in whole.items()}
    average = sum(whole.values()) // len(whole)
    return [latest.get((next_month() + index) % 12, average) for index in range(months)]
