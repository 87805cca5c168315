"""Transactions with one column of amounts, which a sign, a flag or the balance turns into in and out."""

import re
from collections import Counter

import numpy as np

from ..tables.amounts import Floats
from ..tables.questions import Question, Reply
from .arithmetic import Terms, share_that_runs
from .months import Calendar
from .sheet import COUNTED, Series, Sheet, capital
from .words import IN, OUT, flag, fold, has, is_general, is_money, is_net, is_only, side

KIND_OF_PAYMENT = re.compile(r"\b(payments?|sales?|pagos?|pay)\b")  # which go either way
SAMPLE = 300  # transactions whose words are weighed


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
    others = [series for series in pool if series is not amount]
    flow = amount.values * amount.side if amount.chosen else _signed(sheet, calendar, amount, balances, order)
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


def _signed(
    sheet: Sheet, calendar: Calendar, amount: Series, balances: list[Series], order: np.ndarray
) -> Floats:
    values = amount.values
    if sheet.sides:
        named = set(sheet.sides.values())
        rest = -min(named) if len(named) == 1 else 0
        ways = np.array([sheet.sides.get(place, rest) for place in sheet.places])
        if not ways.all():
            raise sheet.error(
                amount, int(np.argmin(np.abs(ways))), "is named by neither --income nor --expenses"
            )
        return ways * (np.abs(values) if values.sum() < 0 else values)
    if (flagged := _by_flag(sheet, amount)) is not None:
        return flagged
    if values.min() < 0 < values.max() and (by_sign := _by_sign(sheet, amount, balances, order)) is not None:
        return by_sign
    if values.max() <= 0:
        raise Question(
            f"Every amount in {amount} is negative, so the file has no income and nothing is spare."
        )
    if (found := _by_category(sheet, calendar, amount)) is None:
        found = next(
            (f for balance in balances if (f := _by_balance(sheet, amount, balance, order)) is not None), None
        )
    if found is not None:
        return found
    texts = [text for series in sheet.having("text") for text in series.distinct[:SAMPLE]]
    earned = ",".join(list(dict.fromkeys(text for text in texts if side(text) == IN and len(text) < 30))[:4])
    replies = [
        Reply(
            "income",
            earned or "TEXT",
            "if rows with that text are the income, and the rest is spending",
            True,
        )
    ]
    raise Question(
        f"The amounts in {amount} have no signs, and nothing says which are income and which are expenses.",
        *(replies if calendar.repeats and texts else []),
        amount.reply("spare", "if they are what is left over"),
    )


def _by_flag(sheet: Sheet, amount: Series) -> Floats | None:
    values = amount.values
    for series in sheet.having("text"):
        if len(set(series.cells[:SAMPLE])) > 12 or len(series.distinct) > 12:
            continue
        flags = {text: flag(text) for text in series.distinct}
        ways = np.fromiter(map({"": 0, **flags}.get, map(str, series.cells)), np.int64, len(values))
        unflagged = [series.cells[index] for index in np.flatnonzero((ways == 0) & (values != 0)).tolist()]
        own = {fold(text) for text in series.distinct} >= {"income", "expense"} and all(
            has(t, "transfer") for t in set(unflagged)
        )
        if set(unflagged) == {""} and len(set(flags.values())) == 1 and values.min() >= 0:
            ways[ways == 0], unflagged = -ways[ways != 0][:1].sum(), []  # only the credits are marked
        if (unflagged and not own) or not {IN, OUT} <= set(ways.tolist()):
            continue
        if 2 * np.count_nonzero(values[ways == OUT] < 0) > np.count_nonzero(ways == OUT):
            return (
                values if values[ways == IN].sum() >= 0 and not (own and unflagged) else np.abs(values) * ways
            )
        amount.why = f"in or out by {series}"
        if unflagged:
            sheet.notes.append(
                f"{len(unflagged):,} transfer(s) between the file's own accounts were left out."
            )
        return -values if values[ways == IN].sum() < 0 else values * ways
    return None


def _by_sign(sheet: Sheet, amount: Series, balances: list[Series], order: np.ndarray) -> Floats | None:
    """Banks write spending with a minus, but card issuers and some tools write income so.

    None where income and spending are both positive, so that the minus marks only refunds.
    """
    values, seen = amount.values, Counter[tuple[int, bool]]()
    for record in range(0, len(values), len(values) // SAMPLE + 1):
        text = KIND_OF_PAYMENT.sub("", fold(" ".join(str(s.cells[record]) for s in sheet.having("text"))))
        said = IN if has(text, "earned") or "thank you" in text else OUT if has(text, "spent") else 0
        seen[said, values[record] > 0] += 1
    usual, reverse = seen[IN, True] + seen[OUT, False], seen[IN, False] + seen[OUT, True]
    mostly_in = np.count_nonzero(values > 0) > np.count_nonzero(values < 0)
    runs = any(share_that_runs(balance, values, order) > 0.9 for balance in balances)
    if mostly_in and not runs and seen[OUT, True] > seen[OUT, False] and seen[IN, True] > seen[IN, False] + 1:
        return None
    if reverse > max(usual, not mostly_in) or (mostly_in and not runs and usual <= 2 * reverse):
        raise Question(
            f"The signs in {amount} could run either way, as on a card's statement spending is positive.",
            amount.reply("income", "if positive amounts are money in"),
            amount.reply("expenses", "if they are money out"),
        )
    return values


def _by_category(sheet: Sheet, calendar: Calendar, amount: Series) -> Floats | None:
    """A list of categories and their amounts, each known by its name."""
    for series in sheet.having("text"):
        if (calendar.days.all() and not has(series.name, "category")) or len(series.distinct) > SAMPLE:
            continue
        ways: dict[object, int] = {text: side(text) for text in series.distinct}
        coming = [text for text in series.distinct if ways[text] == IN]
        for text in series.distinct:
            sure = coming and all(map(is_general, coming)) and not has(text, "two-faced", "saving")
            if not ways[text] and (sure or has(text, "total") or is_net(text)):
                ways[text] = OUT
        if coming and OUT in ways.values() and all(ways.values()) and "" not in series.cells:
            amount.why = f"in or out by {series}"
            sheet.notes.append(
                f"The amounts have no signs. Taken as income: {', '.join(coming[:8])}; the rest is spending."
            )
            return amount.values * [ways[str(cell)] for cell in series.cells]
    return None


def _by_balance(sheet: Sheet, amount: Series, balance: Series, order: np.ndarray) -> Floats | None:
    """Each step of the balance shows a sign, but for the oldest transaction's, which its words must show."""
    steps, values = np.diff(balance.values[order]), amount.values[order]
    first = side(" ".join(str(series.cells[order[0]]) for series in sheet.having("text")))
    if not first or balance.blank.any() or not np.allclose(np.abs(steps), values[1:], rtol=0, atol=0.01):
        return None
    if np.count_nonzero(steps > 0) > np.count_nonzero(steps < 0):
        return None  # perhaps what is owed on a card
    amount.why = f"in or out by {balance}"
    flow = np.empty(len(values))
    flow[order] = [first * values[0], *np.sign(steps) * values[1:]]
    return flow
