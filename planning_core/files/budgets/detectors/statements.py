"""Rules for statements with one column of amounts, which hold money both in and out."""

from dataclasses import replace

from ....model.errors import InputError
from ...tables.amounts import Floats
from ...tables.questions import Question
from ..language.dates import month_number
from ..language.phrases import capital
from ..language.words import IN, OUT, has, is_general, is_money, is_only, side
from ..mapping.calendar import Precision
from ..mapping.fields import Assignment, Reason, Role, because
from ..mapping.flows import signed_amounts
from .derived import BEYOND_DOUBT
from .pool import Figure, Pool
from .signs import detect_signs


def set_aside_numbering(pool: Pool) -> Pool:
    """Bare whole numbers beside transactions that have cents are a branch, a batch or a cheque."""
    money = [one for one in pool.open if (is_money(one.name) or not one.name) and _has_cents(one)]
    has_categories = any(pool.side(figure) and not is_general(figure.name) for figure in money)
    if not pool.mapping.has_transactions or not money or has_categories:
        return pool
    for figure in pool.undecided:
        is_bare = all(isinstance(cell, str) and cell.isdecimal() for cell in figure.series.sample)
        if is_bare and not is_money(figure.name):
            pool = pool.settle(figure, Role.IGNORE, Reason.IDENTIFIER)
    return pool


def _has_cents(figure: Figure) -> bool:
    return any(str(cell)[-3:-2] in (".", ",") for cell in figure.series.sample)


def use_signed_amounts(pool: Pool) -> Pool:
    """Finish if one figure holds money both in and out. Any others are its fees or its balance."""
    pool = _with_bare_columns_on_sides(pool)
    amount = _amount_among(pool)
    if amount is None:
        return pool
    mapping = pool.mapping
    is_undated = pool.calendar.precision is Precision.ORDER and None in map(month_number, mapping.kept.labels)
    if is_undated and mapping.having(Role.TEXT):
        raise InputError(f"The amounts in {amount} have no dates, so they cannot be added up by month.")

    signs, note = detect_signs(pool, amount)
    mapping = replace(mapping, signs=signs).with_note(note)
    if signs.series:
        assignment = because(Role.AMOUNT, Reason.SIDES_FROM, [signs.series])
    else:
        assignment = Assignment(Role.AMOUNT, Reason.ASKED if amount.is_chosen else Reason.OBVIOUS)
    pool = replace(pool, mapping=mapping).with_role(amount, assignment).without([amount])
    flow = signed_amounts(mapping, amount.series, pool.calendar)
    for figure in pool.open:
        pool, flow = _explain_beside(pool, figure, amount, flow)
    return replace(pool, is_finished=True)


def _with_bare_columns_on_sides(pool: Pool) -> Pool:
    """Of two columns without headings that are never filled together, an all-negative one is money out."""
    if len(pool.undecided) != 2 or len(pool.open) != 2 or any(figure.name for figure in pool.open):
        return pool
    going, coming = sorted(pool.open, key=lambda figure: figure.values.sum())
    if (going.blank ^ coming.blank).all() and going.values.max() <= 0 <= coming.values.min():
        return pool.with_side(going, OUT).with_side(coming, IN)
    return pool


def _amount_among(pool: Pool) -> Figure | None:
    if chosen := [figure for figure in pool.open if figure.is_chosen]:
        return chosen[0] if len(chosen) == 1 and _is_chosen_amount(pool, chosen[0]) else None
    if pool.on_side(IN) and pool.on_side(OUT):
        return None

    def fullest_first(figure: Figure) -> tuple[int, bool]:
        return int(figure.blank.sum()), not is_only(figure.name, "amount")

    return min(_possible_amounts(pool), key=fullest_first, default=None)


def _is_chosen_amount(pool: Pool, figure: Figure) -> bool:
    """Tell whether --income or --expenses says which way a signed column runs, and names no category."""
    has_other_side = any(not has(other.name, "spent") for other in pool.on_side(-pool.side(figure)))
    is_signed = figure.values.min() < 0 < figure.values.max() or has(figure.name, "amount")
    return is_signed and not has_other_side and not side(figure.name)


def _possible_amounts(pool: Pool) -> list[Figure]:
    free = [figure for figure in pool.on_side(0) if figure not in pool.parts]
    headed = [figure for figure in free if has(figure.name, "amount", "gross", "total")]
    if headed or len(pool.open) == 1:
        return headed or free
    signed = [figure for figure in free if figure.values.min() < 0]
    if signed and pool.calendar.repeats_months:
        return signed
    full = [figure for figure in free if not figure.name and not figure.blank.any()]
    return full[:1] if pool.calendar.has_days else []  # beside it may stand a cheque's number


def _explain_beside(pool: Pool, figure: Figure, amount: Figure, flow: Floats) -> tuple[Pool, Floats]:
    """Settle a figure beside the amounts. Return the pool, and the flow with any fee taken off."""
    is_negated = bool(figure.values.sum() <= 0)
    flow_with_fee = flow + figure.values if is_negated else flow - figure.values
    without_fee, with_fee = (
        max((pool.share_explained(balance, each) for balance in pool.balances), default=0)
        for each in (flow, flow_with_fee)
    )
    if (
        not pool.side(figure)
        and not figure.blank.any()
        and pool.share_explained(figure, flow) >= BEYOND_DOUBT
    ):
        return pool.settle(figure, Role.DERIVED, Reason.RUNNING_BALANCE), flow
    if pool.side(figure) == OUT and (figure in pool.terms or with_fee > without_fee):
        fee = Assignment(Role.EXPENSES, Reason.FEE_ON_TOP, is_negated=is_negated)
        return pool.with_role(figure, fee), flow_with_fee
    if without_fee > max(with_fee, BEYOND_DOUBT):
        return pool.settle(figure, Role.IGNORE, Reason.NOT_IN_BALANCE), flow
    replies = [figure.reply("ignore", "if it is no further money")]
    # Going by a column that most rows leave empty would drop most of the money.
    if figure.blank.sum() <= amount.blank.sum() and figure.variety > 1:
        replies.append(amount.reply("ignore", f"to go by {figure} alone"))
    raise Question(f"{capital(figure)} could be part of {amount}, or come on top of it.", *replies)
