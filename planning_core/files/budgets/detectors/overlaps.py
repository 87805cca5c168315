"""Series of one side that may be the same money, so that adding them up would count it twice."""

import numpy as np

from ..tables.questions import Question
from .arithmetic import is_total
from .columns import currency_in
from .sheet import Series, capital, listing
from .words import IN, fold, has, is_general


def refuse_overlap(same: list[Series], covered: set[Series], pool: list[Series]) -> None:
    """`covered` are the terms of a stated difference, which shows that they add up."""
    if all(series in covered for series in same):
        return
    for whole in same:
        if (
            not has(whole.name, "in", "out", "total", "gross")
            and not is_general(whole.name)
            and not currency_in(whole.name)
        ):
            continue
        others = [s for s in same if s is not whole and not s.chosen and s in pool and _may_include(whole, s)]
        if others and whole.chosen:
            for series in others:
                series.settle("ignore", f"{whole} stands for it")
                pool.remove(series)
        elif others and whole in pool:
            raise _question(whole, others)


def _may_include(whole: Series, other: Series) -> bool:
    if has(whole.name, "gross"):
        return has(other.name, "net", "surely in") or "netto" in fold(other.name)
    if len({currency_in(whole.name), currency_in(other.name)} - {""}) > 1:
        return True
    if has(whole.name, "in", "out") and has(whole.title, "earlier", "period", "mean"):
        return has(other.name, "in", "out") or not has(whole.title, "period")  # Expenses 2025, Expenses 2026
    if not is_general(whole.name):
        unexplained = has(whole.name, "total") and not whole.parts
        return unexplained and not is_total(other) and other.group == whole.group
    if fold(other.name) == fold(whole.name) and other.group != whole.group:
        return False  # each person's own
    if whole.parts and not has(whole.name, "total") and is_total(other):
        return True
    return has(whole.name, "total", "net") or bool(whole.parts) or not _is_further(other, whole)


def _is_further(series: Series, whole: Series) -> bool:
    """Such as "Other income", or a rent that is more than the "Expenses" beside it."""
    larger = (np.abs(series.values) > np.abs(whole.values) + 0.01).any()
    if larger and not has(series.name, "in", "out", "total"):
        return True
    return has(series.name, "extra") and not has(series.name, "total")


def _question(whole: Series, others: list[Series]) -> Question:
    role, names = "income" if whole.side == IN else "expenses", listing(others, 4)
    fault = f"is not the sum of {names}, and may or may not include {'them' if others[1:] else 'it'}"
    return Question(
        f"{capital(str(whole))} {f'does not include {names}' if whole.parts else fault}.",
        whole.reply(role, "to count it alone"),
        whole.reply("ignore", "to count the others instead"),
        others[0].reply(role, f"to count {others[0]} as well"),
    )
