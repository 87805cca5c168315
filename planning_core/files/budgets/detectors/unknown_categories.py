"""The side of a category whose name we do not know: by its sign or its neighbours, or else by asking."""

import numpy as np

from ..tables.questions import Question
from .arithmetic import is_total, take_side
from .sheet import ROLES, Series, Sheet, capital, listing
from .words import IN, OUT, fold, has, is_general, is_only, side

UNSURE = ("label", "earlier", "mean", "planned", "doubtful", "earned", "in", "out")


def infer_sides(sheet: Sheet, pool: list[Series], covered: set[Series]) -> None:
    """`covered` are the terms of a stated difference."""
    names = [fold(series.name) for series in pool]
    alphabetical = len(names) > 3 and names == sorted(names)
    signed = _have_signs(pool)
    if not signed:
        _doubt_stray_income([series for series in pool if series not in covered], alphabetical)
    unknown = [series for series in pool if not series.side]
    for series in sorted(unknown, key=lambda series: not has(series.name, "rest")):
        known = [other for other in pool if other.side]
        taken = 0
        if signed and (series in covered or not _is_doubtful(series)):
            taken = IN if series.values.sum() > 0 else OUT
        elif not alphabetical and not _is_doubtful(series):
            taken = _by_place(series, known)
        take_side(series, taken)
    if unclear := [series for series in unknown if not series.side]:
        raise _question(max(unclear, key=_is_doubtful), alone=len(pool) == 1)
    for taken, role in ROLES.items():
        if found := [series for series in unknown if series.side == taken]:
            for series in found:
                series.why = "by its sign" if signed else "by its place"
            sheet.notes.append(
                f"Taken as {role}, by {'sign' if signed else 'place'} among the others: {listing(found)}."
            )


def _have_signs(pool: list[Series]) -> bool:
    """Whether what goes out is negative, and what comes in positive."""
    agree = all(series.values.sum() * series.side > 0 for series in pool if series.side)
    return agree and any(series.values.sum() < 0 for series in pool)


def _doubt_stray_income(pool: list[Series], alphabetical: bool) -> None:
    """After the income and among the expenses, "Wages" are a cleaner's, and "Crédit" is a loan."""
    coming = [series for series in pool if series.side == IN]
    for series in coming[1:]:
        apart = not alphabetical and any(
            s.side == OUT and coming[0].place < s.place < series.place for s in pool
        )
        free = not series.chosen and not series.parts and not side(series.group)
        if (
            free
            and has(series.name, "lent")
            and (apart or has(series.name, "in"))
            and not has(series.name, "surely in")
        ):
            series.side = 0


def _is_doubtful(series: Series) -> bool:
    unexplained = is_total(series) and not series.parts
    counts = np.abs(series.values).max() < 10
    worded = side(series.name) or has(series.name, *UNSURE) or has(series.title, "saving", "doubtful")
    return bool(unexplained or counts or worded or not series.name)


def _by_place(series: Series, known: list[Series]) -> int:
    before = next((other for other in reversed(known) if other.place < series.place), None)
    after = next((other for other in known if other.place > series.place), None)
    if not before or any(is_general(other.name) and other.side == OUT for other in known):
        return 0
    if before.side == OUT and known[0].side == IN and has(series.name, "rest"):
        return OUT
    if np.count_nonzero(np.diff([other.side for other in known])) > 1:
        return 0  # the sides are mixed up
    if after and before.side == after.side and not is_total(before) and not is_total(after):
        return before.side
    closed = after and before.side == IN and is_only(before.name, "in", "total") and has(before.name, "total")
    return OUT if closed and not has(series.name, "two-faced") else 0


def _question(series: Series, alone: bool) -> Question:
    name, spare = capital(str(series)), [series.reply("spare")] * alone
    if has(series.title, "saving"):
        return Question(
            f"{name} could be money that is spoken for, or part of what is spare.",
            series.reply("expenses", "if it is spoken for"),
            series.reply("ignore", "if it is spare"),
            *spare,
        )
    fault = (
        "is not the sum of the amounts beside it"
        if is_total(series)
        else "could be money in, money out, or neither"
    )
    return Question(f"{name} {fault}.", *map(series.reply, ("income", "expenses", "ignore")), *spare)
