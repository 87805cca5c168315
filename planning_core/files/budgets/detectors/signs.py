"""Which way each amount of a statement went: by a flag, its sign, its category or the balance."""

import re
from collections import Counter

import numpy as np

from ..tables.amounts import Floats
from ..tables.questions import Question, Reply
from .arithmetic import share_that_runs
from .months import Calendar
from .sheet import Series, Sheet
from .words import IN, OUT, flag, fold, has, is_general, is_net, side

KIND_OF_PAYMENT = re.compile(r"\b(payments?|sales?|pagos?|pay)\b")  # which go either way
SAMPLE = 300  # transactions whose words are weighed


def signed(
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
            earned or "EMPLOYER",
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
