"""Planned beside actual: two versions of the same money, of which only one can count."""

from collections.abc import Callable

import numpy as np

from ..tables.questions import Question, Reply
from .months import Calendar
from .sheet import COUNTED, Series, Sheet, listing
from .words import fold, has, pattern


def _is_planned(series: Series, all_series: list[Series]) -> bool:
    german = "soll" in fold(series.title).split() and any("ist" in fold(s.title).split() for s in all_series)
    return has(series.title, "planned") or german


def _is_actual(text: str) -> bool:
    return has(text, "actual") and "real estate" not in fold(text)


def choose(sheet: Sheet) -> None:
    """Leave out the version that the options do not name, or ask for one."""
    every = [series for series in sheet.series if len(series.values)]
    planned = [series for series in every if _is_planned(series, every)]
    actual = [series for series in every if series not in planned and _is_actual(series.title)]
    if not actual:  # "Expenses" beside "Planned expenses", but not "Rent" beside "Phone plan"
        stems = {" ".join(pattern("planned").sub("", fold(series.title)).split()) for series in planned}
        actual = [series for series in every if series not in planned and fold(series.title) in stems]
        actual += [s for s in every if "" in stems and s not in planned and has(s.name, "amount", "out")]
    if not planned or not actual:
        return
    for series in sheet.having(""):
        if has(series.name, "variance") and series not in planned + actual:
            series.settle("ignore", "planned against actual")
    for wanted, other in (actual, planned), (planned, actual):
        if any(series.role in COUNTED for series in wanted) or all(s.role == "ignore" for s in other):
            for series in other:
                if not series.role:
                    series.settle("ignore", "the other version was chosen")
            return
    raise Question(
        f"The file has planned figures ({listing(planned, 3)}) beside actual ones ({listing(actual, 3)}).",
        Reply("ignore", _common(planned, actual), "to go by the actual ones"),
        Reply("ignore", _common(actual, planned), "to go by the plan"),
    )


def _common(wanted: list[Series], others: list[Series]) -> str:
    """A word that names all of these and none of the others, or else their list."""

    def named(word: str) -> Callable[[Series], bool]:
        return lambda series: word in fold(series.title).split()

    for word in fold(wanted[0].title).split() if len(wanted) > 1 else ():
        if all(map(named(word), wanted)) and not any(map(named(word), others)):
            return word
    return ",".join(series.handle for series in wanted)


def choose_records(sheet: Sheet, calendar: Calendar) -> np.ndarray:
    """The same for versions that a text column or a second header tells apart. Returns what to keep."""
    keep = np.ones(len(sheet.labels), bool)
    for series in sheet.having("text") if calendar.repeats else ():
        if len(set(series.cells[:200])) > 4 or len(kinds := series.distinct) > 4:
            continue
        actual = [kind for kind in kinds if _is_actual(kind)]
        planned = [kind for kind in kinds if has(kind, "planned") or (actual and fold(kind) == "soll")]
        if planned and (actual or sheet.across):
            cells = np.array(series.cells, object)
            is_plan, is_gap = (
                np.isin(cells, planned),
                np.isin(cells, [k for k in kinds if has(k, "variance")]),
            )
            if set(calendar.months[is_plan]) & set(calendar.months[~is_plan & ~is_gap]):
                raise Question(
                    f"The file has planned figures ({planned[0]!r}) beside actual ones for the same months.",
                    Reply("ignore", planned[0], "to go by the actual ones"),
                    *(Reply("ignore", kind, "to go by the plan") for kind in actual[:1]),
                )
        if planned or actual:
            keep &= [not has(cell, "variance", "share") for cell in series.cells]
    return keep
