"""How much a deposit pinches."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from ...model.task import Ints

UNITS = [10**decimals for decimals in range(7)]
MAX_SPARE_IN_64_BITS = 300_000


def effort_of(amount: Any, spare: int, unit: int = 1) -> Any:
    """All of a month's spare money costs 100, and half of it 25. It is rounded up to whole 1/`unit`s."""
    return -(-100 * unit * amount**2 // (spare**2 or 1))


def efforts(spare: int, step: int, unit: int) -> Ints:
    """The effort of every deposit that a month allows."""
    amounts = np.arange(0, spare + 1, step, dtype=np.int64)
    exact = amounts if spare <= MAX_SPARE_IN_64_BITS else amounts.astype(object)
    return effort_of(exact, spare, unit).astype(np.int64)


def effort_unit(spares: Sequence[int], step: int) -> int:
    """The coarsest rounding at which no step of any month adds less effort than the step before.

    Any coarser, and a few large deposits could look easier than many small ones.
    """
    months = sorted(set(spares), reverse=True)
    for unit in UNITS[:-1]:
        if all((np.diff(efforts(spare, step, unit), 2) >= 0).all() for spare in months):
            return unit
    return UNITS[-1]
