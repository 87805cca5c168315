"""Rules for the series that follow from a single other one, or run with the amounts as a balance does."""

from dataclasses import replace

import numpy as np

from ...tables.questions import Question
from ..language.words import IN, OUT, has, is_net, is_total, side
from ..mapping.arithmetic import are_equal
from ..mapping.fields import Reason, Role
from ..mapping.frame import SAMPLE
from .pool import Figure, Pool

MAX_COMPARED = 60  # figures; comparing all pairs of a longer list takes too long
BEYOND_DOUBT = 0.9  # the share of its steps that shows a balance without the help of a heading
MIN_MONTHS_TO_TELL = 5  # with fewer, a category may rise by a fixed amount by chance
LONGEST_MOVING_AVERAGE = 12  # months


def set_aside_balances(pool: Pool) -> Pool:
    """Set aside what is headed as a balance."""
    balances = tuple(filter(_is_headed_as_balance, pool.undecided))
    return replace(pool.without(balances), balances=balances)


def set_aside_balances_and_copies(pool: Pool) -> Pool:
    """Set aside what is headed as a balance, and settle averages, running totals and copies."""
    is_small = len(pool.open) < MAX_COMPARED
    pool = set_aside_balances(pool)
    has_own_currency = any(not has(figure.name, "foreign") for figure in pool.open)
    for figure in pool.undecided:
        if has_own_currency and has(figure.name, "foreign") and has(figure.name, "amount"):
            pool = pool.settle(figure, Role.IGNORE, Reason.FOREIGN)
        elif source := _averaged_by(pool, figure):
            pool = pool.settle(figure, Role.DERIVED, Reason.AVERAGE, [source])
        elif is_small and (source := _accumulated_by(pool, figure)):
            pool = pool.settle(figure, Role.DERIVED, Reason.RUNNING_TOTAL, [source])
        elif source := _copied_by(pool, figure):
            pool = pool.settle(figure, Role.DERIVED, Reason.COPY, [source])
    return pool


def set_aside_zeros(pool: Pool) -> Pool:
    """Set aside the figures that are all zero, which would fit into any sum."""
    zeros = tuple(figure for figure in pool.open if not figure.values.any())
    return replace(pool.without(zeros), zeros=zeros)


def set_aside_unnamed_balances(pool: Pool) -> Pool:
    """Settle a figure that runs with all the others as their balance, whatever its heading."""
    candidates = [one for one in pool.undecided if not side(one.name) and one not in pool.parts]
    for figure in [one for one in candidates if not one.blank.any()][:MAX_COMPARED]:
        if len(pool.open) > 1 and len(figure.values) > 2 and np.ptp(figure.values):
            pool = _as_balance(pool, figure) or pool
    return pool


def _is_headed_as_balance(figure: Figure) -> bool:
    return has(figure.name, "running") or (has(figure.name, "balance") and not has(figure.name, "spare"))


def _others(pool: Pool, figure: Figure) -> list[Figure]:
    return [other for other in pool.open if other is not figure]


def _averaged_by(pool: Pool, figure: Figure) -> Figure | None:
    if not has(figure.name, "mean"):
        return None
    return next((other for other in _others(pool, figure) if _is_average(figure, other)), None)


def _is_average(figure: Figure, other: Figure) -> bool:
    """Tell whether it is the mean of `other` over all months, those so far, or the last few."""
    sums = np.append(0, np.cumsum(other.values))
    stops = np.arange(1, len(other.values) + 1)
    means = [np.full(len(stops), other.values.mean())]
    for window in (*range(2, LONGEST_MOVING_AVERAGE + 1), len(stops)):
        starts = np.maximum(0, stops - window)
        means.append((sums[stops] - sums[starts]) / (stops - starts))
    return any((np.abs(figure.values - mean)[~figure.blank] < 1).all() for mean in means)


def _accumulated_by(pool: Pool, figure: Figure) -> Figure | None:
    if pool.side(figure) and not is_total(figure.name):  # a known category
        return None
    source = next((other for other in _others(pool, figure) if _accumulates(pool, figure, other)), None)
    if source is None:
        return None
    if len(figure.values) < MIN_MONTHS_TO_TELL and not np.ptp(source.values) and not is_total(figure.name):
        raise Question(
            f"{figure} could be the running total of {source}, or rise as fast by chance.",
            figure.reply("ignore", "if it is a running total"),
            *map(figure.reply, ("income", "expenses")),
        )
    return source


def _accumulates(pool: Pool, figure: Figure, other: Figure) -> bool:
    """Tell whether it is the running sum of `other`: from zero, or from elsewhere if the steps vary."""
    if len(figure.values) < 3 or figure.blank.any() or not other.values.any():
        return False
    orders = pool.oldest_first, slice(None)
    if any(are_equal(figure.values[order], np.cumsum(other.values[order])) for order in orders):
        return int(np.count_nonzero(other.values)) > 2
    steps_vary = len(np.unique(other.values[1:-1][:SAMPLE])) > 1
    return steps_vary and not pool.side(figure) and pool.share_explained(figure, other.values) >= BEYOND_DOUBT


def _copied_by(pool: Pool, figure: Figure) -> Figure | None:
    """Find the amount that a net repeats, as it does in a statement without fees."""
    if (
        pool.side(figure)
        or not (is_net(figure.name) or has(figure.name, "amount"))
        or not figure.values.any()
    ):
        return None
    earlier = (other for other in pool.on_side(0) if other.place < figure.place)
    return next((other for other in earlier if are_equal(other.values, figure.values)), None)


def _as_balance(pool: Pool, figure: Figure) -> Pool | None:
    """Return the pool in which the figure is the others' balance, if some choice of signs makes it so."""
    others = _others(pool, figure)
    choices = [[pool.side(other) or OUT for other in others], [IN] * len(others)]
    if len(others) == 2 and not any(map(pool.side, others)):  # money in and out, with no header
        opposite = [[IN, OUT], [OUT, IN]]
        # The first row is no step of the balance, so a column that only it fills would fit on either side.
        take_turns = (others[0].blank ^ others[1].blank).all()
        choices = opposite + choices if take_turns else choices + opposite
    for signs in choices:
        flow = np.dot(signs, [other.values for other in others])
        if pool.share_explained(figure, flow) < BEYOND_DOUBT:
            continue
        pool = pool.settle(figure, Role.DERIVED, Reason.RUNNING_BALANCE)
        # A card's balance rises with spending, and then most rows would seem to be income.
        is_plausible = int((flow > 0).sum()) <= max(2, int((flow < 0).sum()))
        if is_plausible and len(set(signs)) > 1:
            for sign, other in zip(signs, others, strict=True):
                pool = pool.with_side(other, sign)
        return pool
    return None
