"""Comparing amounts that were rounded to cents, and following a running balance."""

import numpy as np

from ....model.task import Flags, Ints
from ...tables.amounts import Floats

HALF_A_CENT = 0.005  # by which each rounded figure may be off
SAME_TOTAL = 0.02  # the most by which a stated total may differ from the sum


def are_equal(first: Floats, second: Floats, terms: int = 1) -> bool:
    """Tell whether two series agree in every record, where one is the sum of so many rounded terms."""
    return bool((np.abs(first - second) <= HALF_A_CENT * (terms + 1) + 1e-9).all())


def share_explained(balance: Floats, is_stated: Flags, flow: Floats, oldest_first: Ints) -> float:
    """Return the share of the steps from one stated balance to the next that `flow` explains.

    A balance usually runs by date. Some banks keep it in the order of booking, which is the file's.
    """
    as_booked = np.arange(len(balance))
    # Only one way is tried, since running backwards a balance follows the amounts with their signs turned.
    if np.sign(np.diff(oldest_first)).sum() < 0:
        as_booked = as_booked[::-1]
    best = 0.0
    for order in oldest_first, as_booked:
        best = max(best, _share_in_order(balance[order], is_stated[order], flow[order]))
        if best == 1:
            return best
    if len(balance) < 5:  # too few to tell links from chance
        return best
    return max(best, _share_linked(balance[is_stated], flow[is_stated]))


def _share_in_order(balance: Floats, is_stated: Flags, flow: Floats) -> float:
    """A file may state the balance after each record or before it, and may start it again each year."""
    if is_stated.sum() < 2:
        return 1
    restarts = (np.abs(balance - flow) <= HALF_A_CENT)[is_stated][1:]
    if restarts.sum() > max(1, len(restarts) / 6):  # more often than yearly: it is a copy of the flow
        restarts[:] = False
    steps, moved_after = np.diff(balance[is_stated]), np.cumsum(flow)
    shares = []
    for moved in moved_after, moved_after - flow:
        fits = np.abs(steps - np.diff(moved[is_stated])) <= 3 * HALF_A_CENT
        shares.append(float((fits | restarts).mean()))
    return max(shares)


def _share_linked(balance: Floats, flow: Floats) -> float:
    """Where several accounts are mixed, the balance before a record still stands in some other record."""
    after, before = np.rint(balance * 100), np.rint((balance - flow) * 100)
    linked = np.isin(before, after) & (before != after)
    return min(1, float(linked.sum()) / (len(after) - 1))
