"""The effort of a deposit, which is a savings task's cost: 100 × (amount / spare money)² points."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from ...model.task import Ints

UNITS = [10**decimals for decimals in range(7)]  # effort is rounded to between 0 and 6 decimals
MAX_SPARE_IN_64_BITS = 300_000  # above about this, 100 × unit × amount² overflows at the finest unit


def effort_of(amount: Any, spare: int, unit: int = 1) -> Any:
    """Return the effort of an amount, or of an array of them, in 1/`unit` points and rounded up.

    All of a month's spare money costs 100 points, and half of it 25.
    """
    numerator = 100 * unit * amount**2
    denominator = spare**2 or 1  # a month without spare money allows only a deposit of 0
    return -(-numerator // denominator)  # division that rounds up, exactly


def month_efforts(spare: int, step: int, unit: int) -> Ints:
    """Return the effort of every deposit that a month allows, from 0 up, in 1/`unit` points."""
    amounts = np.arange(0, spare + 1, step, dtype=np.int64)
    exact = amounts if spare <= MAX_SPARE_IN_64_BITS else amounts.astype(object)
    return effort_of(exact, spare, unit).astype(np.int64)


def effort_unit(spares: Sequence[int], step: int) -> int:
    """Return the coarsest unit at which no step of any month adds less effort than the step before.

    Any coarser, and a few large deposits could look easier than many small ones.
    """
    months = sorted(set(spares), reverse=True)
    for unit in UNITS[:-1]:
        if all((np.diff(month_efforts(spare, step, unit), 2) >= 0).all() for spare in months):
            return unit
    return UNITS[-1]
