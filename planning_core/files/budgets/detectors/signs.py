"""Detect which way each amount of a statement went: by a flag, its sign, its category or the balance."""

import re
from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...tables.questions import Question, Reply
from ..language.cells import has_side_mark
from ..language.words import IN, OUT, fold, has, is_general, is_net, side, side_of_flag
from ..mapping.fields import Role, SignRule, Signs
from ..mapping.flows import sides_by_text
from ..mapping.frame import SAMPLE, Series
from .derived import BEYOND_DOUBT
from .pool import Figure, Pool

GOES_EITHER_WAY = re.compile(r"\b(payments?|sales?|pagos?|pay)\b")  # so these words are no evidence
MAX_FLAGS = 12  # different texts in a column of flags
MAX_EXAMPLES, LONGEST_EXAMPLE = 4, 30


class Finding(NamedTuple):
    """How the signs are told, and a note on what that assumes."""

    signs: Signs
    note: str = ""


def detect_signs(pool: Pool, amount: Figure) -> Finding:
    """Take the first evidence that applies, or ask. Rows that an option names keep the side it gives."""
    detectors: list[Callable[[Pool, Figure], Finding | None]] = [
        _by_flag,  # what a row says of itself comes before what an option says of the column
        _by_chosen_column,
        _by_chosen_rows,
        _by_sign,
        _by_category,
        _by_balance,
        _by_one_flag,
    ]
    for detect in detectors:
        if found := detect(pool, amount):
            signs = replace(found.signs, side_of_record=pool.mapping.signs.side_of_record)
            return Finding(signs, found.note)
    raise _no_signs(pool, amount)


def _flag_columns(pool: Pool) -> list[tuple[Series, dict[str, int]]]:
    """Return the text columns that have few different texts, each with the side that those state."""
    columns = [series for series in pool.mapping.having(Role.TEXT) if series.has_at_most(MAX_FLAGS)]
    return [(series, {text: side_of_flag(text) for text in series.distinct}) for series in columns]


def _by_flag(pool: Pool, amount: Figure) -> Finding | None:
    """Find a column that says "credit" or "debit" for every amount."""
    values = amount.values
    for series, side_of_text in _flag_columns(pool):
        stated = set(side_of_text.values())
        if len(stated) == 1 and values.min() >= 0:  # only one side is marked
            side_of_text[""] = -stated.pop()
        sides = sides_by_text(series, side_of_text)
        unflagged = [series.cells[index] for index in np.flatnonzero((sides == 0) & (values != 0)).tolist()]
        if (sides == IN).any() and (sides == OUT).any() and _are_own_transfers(series, unflagged):
            signs = _flagged_signs(
                Signs(SignRule.BY_TEXT, series, side_of_text), sides, amount, bool(unflagged)
            )
            note = f"{len(unflagged):,} transfer(s) between the file's own accounts were left out."
            return Finding(signs, note if unflagged else "")
    return None


def _are_own_transfers(series: Series, unflagged: list) -> bool:
    """Budgeting apps have a third kind of row beside "Income" and "Expense". Nothing else may lack a flag."""
    is_app_export = {"income", "expense"} <= set(map(fold, series.distinct))
    return not unflagged or (is_app_export and all(has(text, "transfer") for text in set(unflagged)))


def _flagged_signs(by_flag: Signs, sides: np.ndarray, amount: Figure, has_transfers: bool) -> Signs:
    """Where the amounts have signs as well as flags, the signs also tell a refund from a payment."""
    credits, debits = amount.values[sides == IN], amount.values[sides == OUT]
    if 2 * np.count_nonzero(debits < 0) <= len(debits):
        return Signs(SignRule.REVERSED) if credits.sum() < 0 else by_flag
    if credits.sum() >= 0 and not has_transfers:
        return Signs(SignRule.AS_WRITTEN)
    return replace(by_flag, ignores_minus=True)


def _by_chosen_column(pool: Pool, amount: Figure) -> Finding | None:
    """Follow --income or --expenses, except in the rows that are marked as going the other way."""
    if not amount.is_chosen:
        return None
    if any(map(has_side_mark, amount.series.sample)):  # "12.50 CR" has been given its sign already
        return Finding(Signs(SignRule.AS_WRITTEN))
    chosen = pool.side(amount)
    for series, side_of_text in _flag_columns(pool) if amount.values.min() >= 0 else ():
        if -chosen in side_of_text.values() and len(set(series.cells)) > 1:
            sides = {"": chosen} | {text: stated or chosen for text, stated in side_of_text.items()}
            return Finding(Signs(SignRule.BY_TEXT, series, sides))
    return Finding(_positive_is(chosen))


def _positive_is(positive_side: int) -> Signs:
    return Signs(SignRule.AS_WRITTEN if positive_side == IN else SignRule.REVERSED)


def _by_chosen_rows(pool: Pool, amount: Figure) -> Finding | None:
    """If the options name the rows of one side, the other rows are of the other side."""
    side_of_record, frame = pool.mapping.signs.side_of_record, pool.mapping.kept
    if not side_of_record:
        return None
    is_unnamed = np.array([place not in side_of_record for place in frame.places])
    named_sides = set(side_of_record.values())
    rest = amount.values[is_unnamed]
    if np.count_nonzero(rest < 0) > np.count_nonzero(rest > 0):  # they have a bank's signs
        return Finding(Signs(SignRule.AS_WRITTEN))
    if len(named_sides) > 1 and len(rest):
        fault = "is named by neither --income nor --expenses"
        raise frame.cell_error(amount.series, int(is_unnamed.argmax()), fault)
    return Finding(_positive_is(-named_sides.pop()))


def _by_sign(pool: Pool, amount: Figure) -> Finding | None:
    """Banks write spending with a minus, but card issuers and some tools write income so."""
    values = amount.values
    if values.min() >= 0:
        return None
    as_written = Finding(Signs(SignRule.AS_WRITTEN))
    if values.max() <= 0:
        return as_written
    seen = _count_words_by_sign(pool, amount)
    usual, reverse = seen[IN, True] + seen[OUT, False], seen[IN, False] + seen[OUT, True]
    if np.count_nonzero(values > 0) <= np.count_nonzero(values < 0):
        is_in_doubt = reverse > max(usual, 1)
    elif any(pool.share_explained(balance, values) > BEYOND_DOUBT for balance in pool.balances):
        is_in_doubt = reverse > usual
    elif seen[OUT, True] > seen[OUT, False] and seen[IN, True] > seen[IN, False] + 1:
        return None  # income and spending are both positive, and a minus marks only refunds
    else:
        is_in_doubt = usual <= 2 * reverse
    if is_in_doubt:
        raise Question(
            f"The signs in {amount} could run either way, as on a card's statement spending is positive.",
            amount.reply("income", "if positive amounts are money in"),
            amount.reply("expenses", "if they are money out"),
        )
    return as_written


def _count_words_by_sign(pool: Pool, amount: Figure) -> Counter[tuple[int, bool]]:
    """Count the first transactions by the side that their words suggest, and by being positive."""
    texts = pool.mapping.having(Role.TEXT)
    seen = Counter[tuple[int, bool]]()
    for record, value in enumerate(amount.values[:SAMPLE].tolist()):
        words = GOES_EITHER_WAY.sub("", fold(" ".join(str(series.cells[record]) for series in texts)))
        if has(words, "earned") or "thank you" in words:  # a card's thanks for paying it off
            seen[IN, value > 0] += 1
        elif has(words, "spent"):
            seen[OUT, value > 0] += 1
    return seen


def _by_category(pool: Pool, amount: Figure) -> Finding | None:
    """Find a column of categories, each of which is known by its name."""
    for series in pool.mapping.having(Role.TEXT):
        is_payee = pool.calendar.has_days and not has(series.name, "category")
        if is_payee or not series.has_at_most(SAMPLE) or "" in series.cells:
            continue
        income = [text for text in series.distinct if side(text) == IN]
        is_income_complete = all(map(is_general, income))  # beside "Income", any other word is spending
        sides = {text: _side_of_category(text, is_income_complete) for text in series.distinct}
        if set(sides.values()) == {IN, OUT}:
            note = (
                f"The amounts have no signs. Taken as income: {', '.join(income[:8])}; the rest is spending."
            )
            return Finding(Signs(SignRule.BY_TEXT, series, sides), note)
    return None


def _side_of_category(text: str, is_income_complete: bool) -> int:
    if side(text):
        return side(text)
    # A total's side does not matter, since it is left out once it is shown to add up.
    is_spending = is_income_complete and not has(text, "two-faced", "saving")
    return OUT if is_spending or has(text, "total") or is_net(text) else 0


def _by_balance(pool: Pool, amount: Figure) -> Finding | None:
    """Each step of a balance shows a sign, except the oldest transaction's, which its words must show."""
    order = pool.oldest_first
    first_side = side(" ".join(str(series.cells[order[0]]) for series in pool.mapping.having(Role.TEXT)))
    for balance in pool.balances if first_side else ():
        steps = np.diff(balance.values[order])
        runs = not balance.blank.any() and np.allclose(
            np.abs(steps), amount.values[order][1:], rtol=0, atol=0.01
        )
        may_be_owed = np.count_nonzero(steps > 0) > np.count_nonzero(steps < 0)  # as on a card
        if runs and not may_be_owed:
            return Finding(Signs(SignRule.BY_BALANCE, balance.series, first_side=first_side))
    return None


def _by_one_flag(pool: Pool, amount: Figure) -> Finding | None:
    """Beside other files, a card's statement may say "debit" in every row."""
    for series, side_of_text in _flag_columns(pool) if pool.is_one_of_several else ():
        if set(side_of_text.values()) == {OUT} and "" not in series.cells:
            return Finding(Signs(SignRule.BY_TEXT, series, side_of_text))
    return None


def _no_signs(pool: Pool, amount: Figure) -> Question:
    texts = [text for series in pool.mapping.having(Role.TEXT) for text in series.distinct[:SAMPLE]]
    replies = []
    if pool.is_one_of_several:
        replies.append(amount.reply("expenses", "if it is all spending, as on a card"))
    if pool.calendar.repeats_months and texts:
        earned = [text for text in dict.fromkeys(texts) if side(text) == IN and len(text) < LONGEST_EXAMPLE]
        meaning = "if rows with that text are the income, and the rest is spending"
        replies.append(Reply("income", ",".join(earned[:MAX_EXAMPLES]), meaning, is_example=True))
    replies.append(amount.reply("spare", "if they are what is left over"))
    problem = (
        f"The amounts in {amount} have no signs, and nothing says which are income and which are expenses."
    )
    return Question(problem, *replies)
