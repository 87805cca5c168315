"""Which categories are money in and which are money out, and how their signs are meant."""

import numpy as np

from ..tables.amounts import Floats
from ..tables.questions import Question
from .arithmetic import Terms
from .inference import infer_sides
from .months import Calendar
from .overlaps import refuse_overlap
from .sheet import ROLES, Series, Sheet, listing
from .words import IN, OUT, has, is_net, side


def by_wording(series: Series) -> int:
    """The side that its heading and its section agree on."""
    own, section = side(series.name), side(series.group)
    if is_net(series.name) or (not own and has(series.name, "saving", "balance", "running")):
        return 0
    if has(series.name, "doubtful") or (not section and has(series.group, "doubtful", "balance")):
        return 0
    if own * section < 0:
        return own if has(series.name, "in", "out") else 0
    return own or section


def flows(
    sheet: Sheet, calendar: Calendar, pool: list[Series], empty: list[Series], nets: dict[Series, Terms]
) -> tuple[Floats, Floats]:
    """`pool` holds the categories, and the totals that stand for some."""
    covered = {series for terms in nets.values() for _, series in terms}
    for series in [s for s in pool if not s.side and has(s.name, "saving") and s not in covered]:
        if any(is_net(net.name) and net.place < series.place for net in nets):
            series.settle("ignore", "put aside from what is left over")
            pool.remove(series)
    infer_sides(sheet, pool, covered)
    for taken in ROLES:
        refuse_overlap([series for series in pool if series.side == taken], covered, pool)
    for taken, role in ROLES.items():
        if not any(series.side == taken for series in [*pool, *empty]):
            _refuse_one_sided(role, pool)
    _mark_totals(pool)
    totals = []
    for taken, role in ROLES.items():
        roots = [series for series in pool if series.side == taken]
        leaves = [
            leaf for root in pool for leaf in root.leaves() if leaf.side == taken and leaf.role != "ignore"
        ]
        leaves = [leaf for leaf in leaves if leaf.chosen or not has(leaf.name, "running", "balance")]
        for series in leaves + [series for series in empty if series.side == taken]:
            series.settle(role, series.why)
        turned = _is_negated(roots, taken, sheet, calendar)
        totals.append(
            sum((leaf.values for leaf in leaves), np.zeros(len(sheet.labels))) * (-1 if turned else 1)
        )
        if turned:
            going = "going out" if taken == OUT else "coming in"
            sheet.notes.append(
                f"The {role} {'are' if taken == OUT else 'is'} negative, and read as money {going}."
            )
    return totals[0], totals[1]


def _mark_totals(pool: list[Series], within: Series | None = None) -> None:
    for series in pool:
        if within and not series.chosen:
            series.settle("derived", f"part of {within}")
        elif series.parts and not series.chosen:
            series.settle("derived", f"the sum of {listing(series.parts, 4)}")
        elif within and series.role != "ignore":
            raise Question(f"{series} is part of {within}, so the two cannot both be counted.")
        _mark_totals(series.parts, within or (series if series.chosen else None))


def _refuse_one_sided(missing: str, pool: list[Series]) -> None:
    if not pool:
        raise Question(
            "No header names a 'spare' column, or income and expenses, and there are no other amounts."
        )
    raise Question(
        f"The file has {listing(pool, 4)}, but no {missing}, so it does not say what is spare.",
        pool[0].reply("spare", f"if {pool[0]} is what each month leaves over"),
        *([pool[0].reply(missing)] if pool[1:] else []),
    )


def _is_negated(roots: list[Series], taken: int, sheet: Sheet, calendar: Calendar) -> bool:
    """Whether this side is written with minus signs. A few amounts of the other sign are refunds."""
    if not roots:
        return False
    values = np.concatenate([series.values for series in roots])
    negative = values.sum() < 0
    if taken == IN and not (negative and 2 * np.count_nonzero(values < 0) > np.count_nonzero(values)):
        return False
    if taken == IN:
        going = [series for series in sheet.series if series.side == OUT and len(series.values)]
        if any(s.values.sum() < 0 for s in going) or any(s.values.sum() > 0 for s in roots):
            raise Question(
                f"The income ({listing(roots, 3)}) is negative, and the other signs do not fit that."
            )
        return True
    odd = [
        s for s in roots if (s.values.sum() < 0) != negative and not s.chosen and not has(s.name, "earned")
    ]
    against = np.count_nonzero(values > 0 if negative else values < 0)
    if (
        (odd and np.count_nonzero(odd[0].values) > 1)
        or 2 * against > np.count_nonzero(values)
        or (negative and 2 * against == np.count_nonzero(values))
    ):
        raise Question(
            f"The expenses have both signs ({listing(odd or roots, 3)}), so it is unclear which are refunds. "
            "Write all spending with the same sign."
        )
    if against and not calendar.repeats:
        sheet.notes.append(f"{against} expense(s) with the other sign were counted as refunds.")
    return bool(negative)
