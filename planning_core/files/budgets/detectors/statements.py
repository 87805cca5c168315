"""Transactions with one column of amounts, which a sign, a flag or the balance turns into in and out."""

import numpy as np

from ...model.errors import InputError
from ..tables.amounts import Floats
from ..tables.questions import Question
from .arithmetic import Terms, share_that_runs
from .dates import ordinal
from .months import Calendar
from .sheet import COUNTED, Series, Sheet, capital
from .signs import SAMPLE, signed
from .words import IN, OUT, has, is_general, is_money, is_only, side


def amount_among(pool: list[Series], sheet: Sheet, calendar: Calendar) -> Series | None:
    """The series that holds money both in and out, if the table has one."""
    free = [series for series in pool if not series.parts and (not series.side or series.chosen)]
    if chosen := [series for series in pool if series.chosen]:
        alone = len(chosen) == 1 and not any(
            s.side == -chosen[0].side and not has(s.name, "spent") for s in pool
        )
        mixed = chosen[0].values.min() < 0 < chosen[0].values.max() or has(chosen[0].name, "amount")
        return chosen[0] if alone and mixed and not side(chosen[0].name) else None
    if {IN, OUT} <= {series.side for series in pool}:
        return None
    if _are_in_and_out(pool):
        return None
    named = [series for series in free if has(series.name, "amount", "gross", "total")]
    if calendar.repeats or len(pool) == 1:
        named = named or [series for series in free if series.values.min() < 0 or len(pool) == 1]
    if not named and len(pool) > 1 and calendar.days.all():  # such as a cheque's number beside it
        named = [series for series in free if not series.name and not series.blank.any()][:1]
    return min(
        named, key=lambda series: (int(series.blank.sum()), not is_only(series.name, "amount")), default=None
    )


def _are_in_and_out(pool: list[Series]) -> bool:
    """Two columns without headings, never filled together, of which one is all negative."""
    if len(pool) != 2 or any(series.name for series in pool) or not (pool[0].blank ^ pool[1].blank).all():
        return False
    going, coming = sorted(pool, key=lambda series: series.values.sum())
    if found := bool(going.values.max() <= 0 <= coming.values.min()):
        going.side, coming.side = OUT, IN
    return found


def flows(
    sheet: Sheet,
    calendar: Calendar,
    amount: Series,
    pool: list[Series],
    balances: list[Series],
    nets: dict[Series, Terms],
    order: np.ndarray,
) -> tuple[Floats, Floats]:
    if calendar.known == "order" and sheet.having("text") and not all(map(ordinal, sheet.labels)):
        raise InputError(f"The amounts in {amount} have no dates, so they cannot be added up by month.")
    others = [series for series in pool if series is not amount]
    flow = amount.values * amount.side if amount.chosen else signed(sheet, calendar, amount, balances, order)
    if not amount.chosen:
        amount.settle("amount", amount.why)
    covered = {series for terms in nets.values() for _, series in terms}
    for series in others:
        fee = series.values * (-1 if series.values.sum() > 0 else 1)
        without, with_it = (
            max((share_that_runs(balance, way, order) for balance in balances), default=0)
            for way in (flow, flow + fee)
        )
        if not series.side and not series.blank.any() and share_that_runs(series, flow, order) >= 0.9:
            series.settle("derived", "a running balance")
        elif series.side == OUT and (series in covered or with_it > without):
            series.settle("expenses", "charged on top")
            flow = flow + fee
        elif without > max(with_it, 0.9):
            series.settle("ignore", "the balance runs without it")
        else:
            raise Question(
                f"{capital(str(series))} could be part of {amount}, or come on top of it.",
                series.reply("ignore", "if it is no further money"),
                amount.reply("ignore", f"to go by {series} alone"),
            )
    return np.maximum(flow, 0), np.maximum(-flow, 0)


def drop_numbering(sheet: Sheet) -> None:
    """Bare whole numbers beside transactions that have cents are a branch, a batch or a cheque."""
    candidates = sheet.having("", *COUNTED) if sheet.is_ledger else []
    money = [
        s for s in candidates if (is_money(s.name) or not s.name) and any(map(_has_cents, s.cells[:SAMPLE]))
    ]
    for series in candidates if money else ():
        bare = all(isinstance(cell, str) and (cell.isdecimal() or not cell) for cell in series.cells[:2000])
        if (
            bare
            and not series.role
            and not is_money(series.name)
            and all(is_general(s.name) or not s.side for s in money)
        ):
            series.settle("ignore", "no amount")


def _has_cents(cell: object) -> bool:
    return str(cell)[-3:-2] in (".", ",")
