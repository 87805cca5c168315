"""Account for the amounts that have no month: each must be a total, an average or a balance."""

import numpy as np

from ..tables.amounts import Floats, parse
from ..tables.questions import Question, Reply
from ..tables.table import cell_error
from .cells import is_amount, year_in
from .columns import ALMOST
from .dates import month_named
from .sheet import COUNTED, Aside, Series, Sheet, capital, listing
from .words import fold, has, is_label, is_money, side

NEAR = 200  # records on either side at which a subtotal's span may end, besides the other subtotals


def account_for(sheet: Sheet, money_in: Floats, money_out: Floats) -> None:
    counted = [s for s in sheet.series if s.role in COUNTED or s.why == "nothing but zeros"]
    sums = {series: np.concatenate([[0], np.cumsum(series.values)]) for series in counted}
    breaks = np.searchsorted(sheet.places, [aside.place for aside in sheet.asides])
    whole = [money_in.sum(), money_out.sum(), money_in.sum() - money_out.sum(), len(money_in)]
    passed = []
    for index, aside in enumerate(sheet.asides):
        if figures := _figures(aside, counted, sheet):
            label = aside.label
            no_money = has(label, "balance", "share", "opening") or (
                is_label(label) and not _is_summary(label)
            )
            footer = not sheet.across and (has(label, "total", "net", "spare", "in", "out"))
            if not (
                ((no_money and not side(label)) or has(label, "share"))
                or _adds_up(aside, figures, sums, breaks[max(0, index - 40) : index + 40], int(breaks[index]))
                or (footer and all(any(abs(abs(x) - abs(y)) < 0.02 for y in whole) for x in figures.values()))
            ):
                raise _question(aside, figures, sheet)
        if figures or (not sheet.across and any(map(is_amount, aside.cells.values()))):
            passed.append(
                f"{sheet.key(aside.place)} ({aside.label!r})" if aside.label else sheet.key(aside.place)
            )
    if passed:
        sheet.notes.append(
            f"Not months, but figures that follow from them or are no money: {listing(passed)}."
        )


def _figures(aside: Aside, counted: list[Series], sheet: Sheet) -> dict[Series, float]:
    cells = [aside.cells.get(series.place, "") for series in counted]
    amounts = parse(cells)
    for index in amounts.faults:
        series, cell = counted[index], str(cells[index])
        row, column = (series.place, aside.place) if sheet.across else (aside.place, series.place)
        if (
            sheet.across
            or fold(cell) == fold(series.name)
            or (cell.startswith("=") and _is_summary(aside.label))
        ):
            continue
        if (
            is_money(cell)
            and len(cell) < 25
            and sum(c != "" for c in aside.cells.values()) > 1
            and aside.place < sheet.places[-1]
        ):
            raise cell_error(row, column, cell, "starts a second table. Put all amounts under one header")
        if (
            ALMOST.fullmatch(cell)
            and not cell.endswith("%")
            and sum(c != "" for c in aside.cells.values()) > 1
        ):
            raise cell_error(row, column, cell, "is not an amount of money")
    values = np.nan_to_num(amounts.values(sheet.mark))
    return {series: float(value) for series, value in zip(counted, values, strict=True) if value}


def _is_summary(label: str) -> bool:
    months = sum(bool(month_named(word)) for word in fold(label).split())
    return has(label, "total", "period", "running", "average") or bool(year_in(label)) or months > 1


def _adds_up(
    aside: Aside, figures: dict[Series, float], sums: dict[Series, Floats], breaks: np.ndarray, at: int
) -> bool:
    """Whether the figures are the sum or the average of one span of records, in every series."""
    size = len(next(iter(sums.values()))) - 1
    named = _is_summary(aside.label)
    ends = np.unique([0, size, *breaks, *(range(max(0, at - NEAR), min(size, at + NEAR)) if named else ())])
    starts, stops = np.append(np.minimum(ends, at), 0), np.append(np.maximum(ends, at), size)
    lengths = stops - starts
    possible = lengths >= (1 if named or size == 1 else 2)
    totals, means = (
        possible.copy(),
        possible & (has(aside.label, "average") or (not aside.label and at == size)),
    )
    for series, figure in figures.items():
        span = sums[series][stops] - sums[series][starts]
        totals &= np.abs(span - figure) <= 0.005 * np.minimum(lengths + 1, 50) + 1e-6
        filled = np.maximum(1, np.minimum(lengths, np.count_nonzero(~series.blank)))
        near = 1 if figure % 1 == 0 else 0.051
        means &= (np.abs(span / np.maximum(lengths, 1) - figure) < near) | (
            np.abs(span / filled - figure) < near
        )
    if totals.any() or means.any():
        return True
    return has(aside.label, "average") and any(
        all(abs(measure(series.values) - figure) < 1 for series, figure in figures.items())
        for measure in (np.median, np.min, np.max, lambda values: values.sum() / 12)
    )


def _question(aside: Aside, figures: dict[Series, float], sheet: Sheet) -> Question:
    key = sheet.key(aside.place)
    where = capital(f"{key} ({aside.label!r})" if aside.label else key)
    wrong = [
        series for series, figure in figures.items() if abs(series.values.sum() - figure) > 0.02
    ] or list(figures)
    problem = f"{where} has an amount, {figures[wrong[0]]:,.2f}, but no month, and is no total."
    if _is_summary(aside.label):
        problem = (
            f"{where} does not add up: it has {figures[wrong[0]]:,.2f} for {wrong[0]}, "
            f"whose amounts come to {wrong[0].values.sum():,.2f} in all."
        )
    return Question(problem, Reply("ignore", key, "to leave it out"))
