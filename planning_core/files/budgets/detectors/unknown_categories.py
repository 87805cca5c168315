"""The side of a category whose name is unknown: by its sign or its neighbours, or else by asking."""

from dataclasses import replace
from itertools import pairwise

import numpy as np

from ...tables.questions import Question
from ..language.phrases import capital
from ..language.words import IN, OUT, fold, has, is_general, is_only, is_total, side
from ..mapping.fields import ROLE_OF_SIDE, Assignment, Reason
from .pool import Figure, Pool

UNSURE = ("label", "earlier", "mean", "planned", "doubtful", "earned", "in", "out")  # kinds of word
SMALLEST_MONEY = 10  # a series that stays below this is more likely a count


def infer_sides(pool: Pool) -> Pool:
    """Return the pool with every open figure on a side, or raise the question about one."""
    names = [fold(figure.name) for figure in pool.open]
    is_alphabetical = len(names) > 3 and names == sorted(names)  # then a figure's place says nothing
    has_signs = _has_signs(pool)
    if not has_signs:
        pool = _without_stray_income(pool, is_alphabetical)
    reason = Reason.BY_SIGN if has_signs else Reason.BY_PLACE
    # "Other" closes the expenses, so placing it first lets the figures before it be placed too.
    for figure in sorted(pool.on_side(0), key=lambda figure: not has(figure.name, "rest")):
        if found := _infer_side(pool, figure, has_signs, is_alphabetical):
            pool = pool.with_side(figure, found).with_role(figure, Assignment(ROLE_OF_SIDE[found], reason))
    if unclear := pool.on_side(0):
        raise _question(pool, max(unclear, key=lambda figure: _is_doubtful(pool, figure)))
    return pool


def _infer_side(pool: Pool, figure: Figure, has_signs: bool, is_alphabetical: bool) -> int:
    is_doubtful = _is_doubtful(pool, figure)
    if has_signs and (figure in pool.terms or not is_doubtful):
        return IN if figure.values.sum() > 0 else OUT
    return 0 if is_alphabetical or is_doubtful else _side_by_place(pool, figure)


def _has_signs(pool: Pool) -> bool:
    """Tell whether what goes out is negative, and what comes in positive."""
    known = [figure for figure in pool.open if pool.side(figure)]
    agree = all(figure.values.sum() * pool.side(figure) > 0 for figure in known)
    return agree and any(figure.values.sum() < 0 for figure in pool.open)


def _without_stray_income(pool: Pool, is_alphabetical: bool) -> Pool:
    """After the income and among the expenses, "Wages" may be a cleaner's, and "Crédit" a loan."""
    income = [figure for figure in pool.on_side(IN) if figure not in pool.terms]
    expenses = [] if is_alphabetical else [one for one in pool.on_side(OUT) if one not in pool.terms]
    for figure in income[1:]:
        is_apart = any(income[0].place < other.place < figure.place for other in expenses)
        is_second_earner = bool(figure.series.cell) and figure.name == income[0].name
        if not is_second_earner and _may_be_paid_out(pool, figure) and (is_apart or has(figure.name, "in")):
            pool = replace(pool, sides=pool.sides | {figure: 0})
    return pool


def _may_be_paid_out(pool: Pool, figure: Figure) -> bool:
    is_vouched_for = figure.is_chosen or figure in pool.parts or side(figure.group)
    return not is_vouched_for and has(figure.name, "lent") and not has(figure.name, "surely in")


def _is_doubtful(pool: Pool, figure: Figure) -> bool:
    if not figure.name or side(figure.name) or np.abs(figure.values).max() < SMALLEST_MONEY:
        return True
    is_unexplained_total = is_total(figure.name) and figure not in pool.parts
    return is_unexplained_total or has(figure.name, *UNSURE) or has(figure.title, "saving", "doubtful")


def _side_by_place(pool: Pool, figure: Figure) -> int:
    known = [other for other in pool.open if pool.side(other)]
    before = [other for other in known if other.place < figure.place]
    if not before or any(is_general(other.name) for other in pool.on_side(OUT)):
        return 0
    sides = list(map(pool.side, known))
    if sides[0] == IN and pool.side(before[-1]) == OUT and has(figure.name, "rest"):
        return OUT
    are_mixed_up = sum(first != second for first, second in pairwise(sides)) > 1
    if are_mixed_up or len(before) == len(known):
        return 0
    return _side_between(pool, before[-1], figure, known[len(before)])


def _side_between(pool: Pool, before: Figure, figure: Figure, after: Figure) -> int:
    if pool.side(before) == pool.side(after) and not is_total(before.name) and not is_total(after.name):
        return pool.side(before)
    income_has_ended = (
        pool.side(before) == IN and is_only(before.name, "in", "total") and has(before.name, "total")
    )
    return OUT if income_has_ended and not has(figure.name, "two-faced") else 0


def _question(pool: Pool, figure: Figure) -> Question:
    if has(figure.title, "saving"):
        fault = "could be money that is spoken for, or part of what is spare"
        replies = [figure.reply("expenses", "if it is spoken for"), figure.reply("ignore", "if it is spare")]
    else:
        is_a_total = is_total(figure.name)
        fault = (
            "is not the sum of the amounts beside it"
            if is_a_total
            else "could be money in, money out, or neither"
        )
        replies = [figure.reply(option) for option in ("income", "expenses", "ignore")]
    if len(pool.open) == 1:
        replies.append(figure.reply("spare"))
    return Question(f"{capital(figure)} {fault}.", *replies)
