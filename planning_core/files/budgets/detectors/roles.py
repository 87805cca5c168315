"""Account for every series of amounts: it is counted, or shown to follow from the others, or we ask."""

import numpy as np

from ..tables.amounts import Floats
from ..tables.questions import Question
from . import arithmetic, income_expense, statements, versions
from .arithmetic import equal, is_total, share_that_runs
from .months import Calendar
from .sheet import COUNTED, Series, Sheet, listing
from .words import has, is_net, side

MOSTLY = 0.5  # of a statement's balances must be explained; a filtered statement has gaps


def flows(sheet: Sheet, calendar: Calendar) -> tuple[Floats, Floats]:
    """What each record brought in, and what it took out."""
    order = calendar.order
    if given := sheet.having("spare"):
        return _directly(sheet, given)
    versions.choose(sheet)
    for series in sheet.having(""):
        series.side = series.side or income_expense.by_wording(series)
    statements.drop_numbering(sheet)
    pool = sheet.having("", *COUNTED)
    balances = _set_aside(pool, order)
    empty = [series for series in pool if not series.values.any()]
    pool = [series for series in pool if series not in empty]
    arithmetic.fold_totals(
        pool, [s for s in [*sheet.having("ignore"), *balances] if len(s.values) and s.values.any()]
    )
    nets = _explain_nets(pool, balances)
    stated = [series for series in [*pool, *empty] if is_net(series.name) and not series.chosen]
    if spare := _only_spare(stated, pool, nets, empty):
        return _directly(sheet, [spare])
    _find_unnamed_balances(pool, order)
    if balances and not pool:
        raise Question(f"The file has {balances[0]}, but no income and expenses.", balances[0].reply("spare"))
    for series in pool:
        if series in stated:
            raise Question(
                f"{series} is not what the other amounts leave over.",
                series.reply("spare", "to go by it"),
                series.reply("ignore", "to go by the others"),
            )
    if amount := statements.amount_among(pool, sheet, calendar):
        money_in, money_out = statements.flows(sheet, calendar, amount, pool, balances, nets, order)
    else:
        money_in, money_out = income_expense.flows(sheet, calendar, pool, empty, nets)
    for series in empty:
        if not series.role:
            series.settle("ignore", "nothing but zeros")
    for series in balances:
        if not series.role:
            _check_balance(series, money_in, money_out, sheet, order)
    return money_in, money_out


def _directly(sheet: Sheet, given: list[Series]) -> tuple[Floats, Floats]:
    others = [series for series in sheet.having("", *COUNTED) if series not in given]
    if named := [series for series in others if series.chosen]:
        raise Question(f"--spare gives each month's figure, so {listing(named)} cannot be counted as well.")
    for series in others:
        series.settle("ignore", f"{listing(given)} gives the spare money")
    if others:
        sheet.notes.append(f"The spare money is {listing(given)}; not counted again: {listing(others)}.")
    for series in given:
        series.settle("spare", "as asked" if series.chosen else "")
    total = sum((series.values for series in given[1:]), given[0].values)
    return np.maximum(total, 0), np.maximum(-total, 0)


def _set_aside(pool: list[Series], order: np.ndarray) -> list[Series]:
    """Take balances and copies out of the pool. Returns those that their heading calls a balance."""
    free = [series for series in pool if not series.chosen]
    balances = [
        s for s in free if has(s.name, "running") or (has(s.name, "balance") and not has(s.name, "spare"))
    ]
    amounts = [series for series in pool if series not in balances and not has(series.name, "foreign")]
    for series in (series for series in free if series not in balances):
        others = [
            other
            for other in pool
            if other is not series and other not in balances and other.role != "derived"
        ]
        unsure = not series.side or is_total(series)
        if has(series.name, "foreign") and has(series.name, "amount") and amounts:
            series.settle("ignore", "in another currency")
        elif has(series.name, "mean") and (averaged := [o for o in others if arithmetic.averages(series, o)]):
            series.settle("derived", f"an average of {averaged[0]}")
        elif (
            len(pool) < 60
            and unsure
            and (summed := [o for o in others if arithmetic.accumulates(series, o, order)])
        ):
            if len(order) < 5 and not np.ptp(summed[0].values) and not is_total(series):
                raise Question(
                    f"{series} could be the running total of {summed[0]}, or rise as fast by chance.",
                    series.reply("ignore", "if it is a running total"),
                    *map(series.reply, ("income", "expenses")),
                )
            series.settle("derived", f"the running total of {summed[0]}")
        elif not series.side and (is_net(series.name) or has(series.name, "amount")) and series.values.any():
            twins = (
                o for o in others if not o.side and o.place < series.place and equal(o.values, series.values)
            )
            if twin := next(twins, None):
                series.settle("derived", f"the same as {twin}")
    pool[:] = [
        series for series in pool if series not in balances and series.role not in ("derived", "ignore")
    ]
    return balances


def _explain_nets(pool: list[Series], balances: list[Series]) -> dict[Series, arithmetic.Terms]:
    """Take the differences out of the pool. They show the side of categories that words do not."""
    nets: dict[Series, arithmetic.Terms] = {}
    free = [s for s in pool if not s.chosen and not s.parts and (not side(s.name) or has(s.name, "net"))]
    for net in sorted(
        [*free, *balances], key=lambda s: (not is_net(s.name), not has(s.name, "total", "saving"), -s.place)
    ):
        if (
            has(net.name, "running")
            or len(nets) > 20
            or any(net is s for terms in nets.values() for _, s in terms)
        ):
            continue
        # Pay after tax may be one of the terms' own differences, and is then not a term itself.
        inner = [s for s in pool if s is not net and s.side and has(s.name, "net")]
        for candidates in [pool, *([[s for s in pool if s not in inner]] if inner else [])]:
            if terms := arithmetic.difference(net, candidates):
                nets[net] = terms
                net.settle("derived", f"the balance of {listing([series for _, series in terms], 4)}")
                pool[:] = [series for series in pool if series is not net]
                if len({sign for sign, _ in terms}) > 1:
                    turned = all(sign * series.side <= 0 for sign, series in terms) and any(
                        s.side for _, s in terms
                    )
                    for sign, series in terms:
                        arithmetic.take_side(series, -sign if turned else sign)
                break
    return nets


def _only_spare(
    stated: list[Series], pool: list[Series], nets: dict[Series, arithmetic.Terms], empty: list[Series]
) -> Series | None:
    """The series that gives the spare money, where no income and expenses say otherwise."""
    explained = [net for net in nets if has(net.name, "spare")]
    if len(explained) == 1 and not any(series.chosen for series in pool):
        covered = [series for _, series in nets[explained[0]]]
        if (rest := [series for series in pool if series not in covered]) and not any(s.side for s in rest):
            return explained[0]
    known = {series.side for series in pool}
    if {1, -1} <= known or nets or any(series.chosen for series in pool):
        return None
    sure = [series for series in stated if has(series.name, "spare")]
    if len(sure) > 1:
        sure = [series for series in sure if has(series.name, "total")] or sure
    alone = all(series in stated for series in pool) and not any(series.side for series in empty)
    if len(found := sure or (stated if alone else [])) > 1:
        raise Question(
            f"Each of {listing(found)} could be the spare money.",
            *(series.reply("spare", f"if it is {series}") for series in found[:3]),
        )
    return found[0] if found else None


def _find_unnamed_balances(pool: list[Series], order: np.ndarray) -> None:
    for series in [
        s for s in pool if not side(s.name) and not s.chosen and not s.parts and not s.blank.any()
    ][:60]:
        others = [other for other in pool if other is not series]
        if not others or len(series.values) < 3:
            continue
        ways = [[other.side or -1 for other in others], [1] * len(others)]
        if len(others) == 2 and not any(other.side for other in others):  # money in and out, with no header
            ways += [[1, -1], [-1, 1]]
        for way in ways:
            flow = sum(
                (sign * other.values for sign, other in zip(way, others, strict=True)), 0 * series.values
            )
            if np.ptp(series.values) and share_that_runs(series, flow, order) >= 0.9:
                series.settle("derived", "a running balance")
                pool.remove(series)
                # A card's balance rises with spending, and then most rows would seem to be income.
                plausible = len(set(way)) > 1 and (flow > 0).sum() <= max(2, int((flow < 0).sum()))
                for sign, other in zip(way, others, strict=True):
                    arithmetic.take_side(other, sign if plausible else 0)
                break


def _check_balance(
    series: Series, money_in: Floats, money_out: Floats, sheet: Sheet, order: np.ndarray
) -> None:
    net = money_in - money_out
    if equal(series.values, net):
        return series.settle("derived", "what each month leaves over")
    others = [other.values for other in sheet.series[:60] if other is not series and len(other.values)]
    best = 0.0
    for flow in net, -net, money_in, money_out, *others:
        if (best := max(best, share_that_runs(series, flow, order))) == 1:
            break
    if best < (MOSTLY if sheet.is_ledger else 1):
        replies = [series.reply("ignore", "if the amounts are complete")]
        replies += [series.reply("spare"), series.reply("expenses")] * (not sheet.is_ledger)
        raise Question(
            f"{series} does not run with the amounts, so some may be missing or have the wrong sign.",
            *replies,
        )
    series.settle("derived", "a running balance")
    if best < 1 and not any(
        has(other.name, "account") and len(other.distinct) > 1 for other in sheet.having("text")
    ):
        sheet.notes.append(
            f"{series} follows from the amounts in only {best:.1%} of its steps: some may be missing."
        )
