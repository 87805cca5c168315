"""The rule that finds differences, such as income less expenses. They show the sides of their terms."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from ..language.words import IN, OUT, has, is_net, is_total, side
from ..mapping.arithmetic import HALF_A_CENT, are_equal
from ..mapping.fields import Reason, Role
from .pool import Figure, Pool, Terms

# Bounds on the search, so that a table of equal numbers does not take long.
MAX_DIFFERENCES, MAX_DEDUCTIONS, MAX_SIGNS_TRIED = 20, 20, 20


def explain_differences(pool: Pool, could_be_net: Callable[[Figure], bool] = lambda figure: True) -> Pool:
    """Settle each figure that is the balance of others, and put those on their sides."""
    candidates = [
        figure
        for figure in pool.undecided
        if figure not in pool.parts
        and (not side(figure.name) or has(figure.name, "net"))
        and could_be_net(figure)
    ]
    for net in sorted([*candidates, *pool.balances], key=_likeliest_first):
        if has(net.name, "running") or len(pool.nets) > MAX_DIFFERENCES or net in pool.terms:
            continue
        if terms := _terms_among(pool, net, pool.open) or _terms_without_net_pay(pool, net):
            pool = _with_difference(pool, net, terms)
    return pool


def _likeliest_first(figure: Figure) -> tuple[bool, bool, int]:
    return not is_net(figure.name), not has(figure.name, "total", "saving"), -figure.place


def _terms_without_net_pay(pool: Pool, net: Figure) -> Terms | None:
    """Pay after tax may be a difference of some of the terms, and is then no term itself."""
    net_pay = [one for one in pool.open if one is not net and pool.side(one) and has(one.name, "net")]
    return _terms_among(pool, net, pool.without(net_pay).open) if net_pay else None


def _with_difference(pool: Pool, net: Figure, terms: Terms) -> Pool:
    pool = pool.settle(net, Role.DERIVED, Reason.DIFFERENCE, [figure for _, figure in terms])
    pool = replace(pool, nets=pool.nets | {net: terms})
    if len({sign for sign, _ in terms}) == 1:  # the terms have their own signs
        return pool
    agreements = {sign * pool.side(figure) for sign, figure in terms} - {0}
    is_reversed = agreements == {-1}  # expenses less income
    for sign, figure in terms:
        pool = pool.with_side(figure, -sign if is_reversed else sign)
    return pool


def _terms_among(pool: Pool, net: Figure, figures: Sequence[Figure]) -> Terms | None:
    """Look for the terms among all the figures, those before the net, and those after it."""
    others = [figure for figure in figures if figure is not net and not is_net(figure.name)]
    position = sum(figure.place < net.place for figure in others)
    runs = [others, others[:position], others[position:]]
    if is_net(net.name) or has(net.name, "net"):  # pay after tax has only the few before it
        runs += [others[start:position] for start in range(max(1, position - MAX_DEDUCTIONS), position - 1)]
    for run in runs:
        if len(run) > 1 and (terms := _signed_run(pool, net, run)):
            return terms
    return None


def _signed_run(pool: Pool, net: Figure, run: list[Figure]) -> Terms | None:
    """Try the signs that the sides suggest, and each way to split the run into plus and minus."""
    choices = [
        [1] * len(run),
        [pool.side(figure) or OUT for figure in run],
        [pool.side(figure) or IN for figure in run],
        *([1] * split + [-1] * (len(run) - split) for split in range(1, len(run))),
    ]
    signs = np.concatenate([choices, np.negative(choices)])
    errors = np.abs(signs @ [figure.digest for figure in run] - net.digest)
    for choice in signs[errors <= HALF_A_CENT * (len(run) + 1)][:MAX_SIGNS_TRIED].tolist():
        terms = list(zip(choice, run, strict=True))
        total = np.dot(choice, [figure.values for figure in run])
        if _fits_headings(pool, net, terms) and are_equal(net.values, total, len(run)):
            return terms
    return None


def _fits_headings(pool: Pool, net: Figure, terms: Terms) -> bool:
    if len({sign for sign, _ in terms}) == 1:  # the terms have their own signs
        has_both_sides = {IN, OUT} <= {pool.side(figure) for _, figure in terms}
        return is_net(net.name) or has_both_sides or has(net.name, "balance")
    # 1 where a term's sign agrees with its side, and -1 where it does not.
    agreement = {figure: sign * pool.side(figure) for sign, figure in terms if pool.side(figure)}
    kinds = set(agreement.values())
    if is_net(net.name):  # which outweighs a category's heading, but not a total's or the user's word
        firm = [agreement[figure] for figure in agreement if figure.is_chosen or is_total(figure.name)]
        return len(kinds) < 2 or -1 not in firm
    if has(net.name, "total", "balance", "amount"):
        return len(kinds) < 2
    return kinds == {1} or bool(side(net.name) and not kinds)
