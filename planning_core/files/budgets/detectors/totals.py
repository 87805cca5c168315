"""Find the series that follow from others: totals, differences and running balances."""

from collections.abc import Iterator, Sequence
from itertools import combinations, islice

import numpy as np

from ..tables.amounts import Floats
from ..tables.questions import Question
from .sheet import Series, listing
from .words import has, is_general, is_net, side

CENT = 0.005  # by which each rounded figure may be off
Terms = list[tuple[int, Series]]  # each with its sign


def equal(first: Floats, second: Floats, terms: int = 1) -> bool:
    return bool((np.abs(first - second) <= CENT * (terms + 1) + 1e-9).all())


def _digests(pool: Sequence[Series]) -> list[float]:
    return [series.digest for series in pool]


def is_total(series: Series) -> bool:
    return has(series.name, "total") or is_general(series.name)


def _runs(total: Series, pool: list[Series], anywhere: bool) -> Iterator[list[Series]]:
    """The runs of neighbours that add up to `total`: those that end beside it first."""
    at, others = pool.index(total), [series for series in pool if series is not total]
    if not others:
        return
    *digests, wanted = _digests([*others, total])
    sums = np.concatenate([[0], np.cumsum(digests)])
    near = CENT * (len(others) + 1)
    spans = [(int(i), at) for i in np.flatnonzero(np.abs(sums[at] - sums[:at] - wanted) <= near)]
    spans += [
        (at, at + 1 + int(j)) for j in np.flatnonzero(np.abs(sums[at + 1 :] - sums[at] - wanted) <= near)
    ]
    if anywhere:
        spans += map(tuple, np.argwhere(np.triu(np.abs(sums - sums[:, None] - wanted) <= near, 1))[:50])
    runs = [others[start:end] for start, end in spans]
    if anywhere and total.side:
        runs += [[s for s in others if s.side == total.side], [s for s in others if s.side != -total.side]]
    yield from (run for run in runs if run and equal(total.values, sum(s.values for s in run), len(run)))  # type: ignore[arg-type]


def _could_add_up(total: Series, parts: list[Series]) -> bool:
    sides = [part.side for part in parts]
    if any(is_net(part.name) for part in parts):
        return False
    if len(parts) == 1 and (not is_total(total) or total.side != parts[0].side != 0 != total.side):
        return False
    if not total.side:
        return not {1, -1} <= set(sides)
    against = [part for part in parts if part.side == -total.side]
    if has(total.name, "total") and not any(map(is_total, against)):
        return len(against) <= sides.count(total.side)
    return not against


def _is_convincing(total: Series) -> bool:
    """Rent may happen to be twice the groceries every month, but not in months that all differ."""
    varied = len(np.unique(total.values[total.values != 0][:1000]))
    return is_total(total) or not total.name or varied >= (2 if has(total.name, "group") else 3)


def fold_totals(pool: list[Series], spares: list[Series]) -> None:
    """Replace runs of `pool` by their totals, which keep them as parts. `spares` may be parts too."""
    while _fold_some(pool, spares, anywhere=False) or _fold_some(pool, spares, anywhere=True):
        pass
    for series, run in _coincidences(pool).items():
        varies = len(np.unique(series.values[series.values != 0][:1000])) > (1 if run[1:] else 2)
        heads = (
            has(series.name, "group" if run[1:] else "housing")
            or series.name.isupper() > run[0].name.isupper()
        )
        if series.side and not series.chosen and (varies or heads):
            raise Question(
                f"{series} is as much as {listing(run, 4)}, so it could be a subtotal.",
                series.reply("ignore", "if it is"),
                series.reply("income" if series.side > 0 else "expenses", "if it is a category of its own"),
            )


def _fold_some(pool: list[Series], spares: list[Series], anywhere: bool) -> bool:
    def fold(totals: list[Series], among: list[Series]) -> int:
        return sum(_fold(total, among, spares, anywhere) for total in totals if total in among)

    if fold(sorted(pool, key=lambda series: not is_total(series)), pool):
        return True
    if all(series.parts for series in filter(is_total, pool)):
        return False
    doubtful = _coincidences(pool)
    subsets = (subset for size in range(1, len(doubtful) + 1) for subset in combinations(doubtful, size))
    for subset in [*islice(subsets, 64), tuple(doubtful)]:  # a total further up tells which are subtotals
        rest = [series for series in pool if series not in subset]
        if subset and fold(list(filter(is_total, rest)), rest):
            for series in subset:
                series.settle("derived", f"the sum of {listing(doubtful[series], 4)}")
            pool[:] = rest
            return True
    return False


def _coincidences(pool: list[Series]) -> dict[Series, list[Series]]:
    return {series: run for series in pool if not series.parts and (run := _coincidence(series, pool))}


def _coincidence(series: Series, pool: list[Series]) -> list[Series]:
    if is_total(series) or is_net(series.name):
        return []
    runs = (run for run in _runs(series, pool, False) if all(part.side * series.side >= 0 for part in run))
    return next((run for run in runs if len(run) > 1 or pool.index(run[0]) > pool.index(series)), [])


def _fold(total: Series, pool: list[Series], spares: list[Series], anywhere: bool) -> bool:
    if total.parts or is_net(total.name) or not _is_convincing(total):
        return False
    if not total.side and has(total.name, "amount", "saving", "gross") and not has(total.name, "total"):
        return False
    wider = [sorted([*pool, *spares], key=lambda series: series.place)] if spares and is_total(total) else []
    for candidates in pool, *wider:
        for parts in _runs(total, candidates, anywhere and is_total(total)):
            if _could_add_up(total, parts) and (total.name or len(parts) > 1 or total.group):
                total.parts = parts
                _drop_heading(total, pool)
                pool[:] = [series for series in pool if series not in parts]
                total.side = total.side or next((part.side for part in parts if part.side), 0)
                take_side(total, total.side)
                return True
    return False


def _drop_heading(total: Series, pool: list[Series]) -> None:
    """The row just above a total's first parts may be their own subtotal."""
    at = pool.index(total.parts[0]) if total.parts[0] in pool else 0
    if not at or not is_general(total.name) or (above := pool[at - 1]).chosen or above is total:
        return
    sums = np.cumsum([part.values for part in total.parts[:30]], axis=0)
    if above.side != -total.side and not is_total(above) and any(equal(above.values, each) for each in sums):
        above.settle("derived", f"the sum of the first parts of {total}")
        pool.remove(above)


def take_side(series: Series, taken: int) -> None:
    """Arithmetic is better evidence than wording: what adds up to income is income."""
    if taken and not series.chosen:
        series.side = taken
    for part in series.parts:
        take_side(part, series.side)


def difference(net: Series, pool: list[Series]) -> Terms | None:
    """The series of `pool` that `net` is the balance of, if there are such."""
    others = [series for series in pool if series is not net and not is_net(series.name)]
    at = sum(series.place < net.place for series in others)
    spans = [others, others[:at], others[at:]]
    if is_net(net.name) or has(net.name, "net"):  # such as pay after tax
        spans += [others[start:at] for start in range(max(1, at - 20), at - 1)]
    for span in (span for span in spans if len(span) > 1):
        *digests, wanted = _digests([*span, net])
        ways = [
            [1] * len(span),
            [series.side or -1 for series in span],
            [series.side or 1 for series in span],
        ]
        ways += [[1] * split + [-1] * (len(span) - split) for split in range(1, len(span))]
        signs = np.array(ways)
        signs = np.concatenate([signs, -signs])
        for way in signs[np.abs(signs @ digests - wanted) <= CENT * (len(span) + 1)][:20].tolist():
            terms = list(zip(way, span, strict=True))
            if _is_sensible(net, terms) and equal(net.values, sum(k * s.values for k, s in terms), len(span)):  # type: ignore[arg-type]
                return terms
    return None


def _is_sensible(net: Series, terms: Terms) -> bool:
    if len({sign for sign, _ in terms}) == 1:  # of amounts that have their own signs
        return is_net(net.name) or {1, -1} <= {series.side for _, series in terms} or has(net.name, "balance")
    agreeing = {sign * series.side for sign, series in terms if series.side}
    general = {
        sign * series.side for sign, series in terms if series.side and (series.chosen or is_total(series))
    }
    if is_net(net.name):
        return len(agreeing) < 2 or -1 not in general
    return (
        agreeing == {1}
        or (len(agreeing) < 2 and has(net.name, "total", "balance", "amount"))
        or bool(side(net.name) and not agreeing)
    )


def share_that_runs(balance: Series, flow: Floats, order: np.ndarray) -> float:
    """Of the steps from one stated balance to the next, the share that `flow` explains.

    A file may state the balance before or after, start it again each year, or mix several accounts.
    """
    values, flow, stated = balance.values[order], flow[order], ~balance.blank[order]
    if stated.sum() < 2:
        return 1
    restarts = (np.abs(values - flow) <= CENT)[stated][1:]
    if restarts.sum() > max(1, len(restarts) / 6):
        restarts[:] = False
    best = max(
        float(((np.abs(np.diff(values[stated]) - np.diff(moved[stated])) <= 3 * CENT) | restarts).mean())
        for moved in (np.cumsum(flow), np.cumsum(flow) - flow)
    )
    if best == 1 or len(values) < 5:
        return best
    after, before = (np.rint(amounts[stated] * 100) for amounts in (values, values - flow))
    linked = np.isin(before, after) & (before != after)
    return max(best, min(1, float(linked.sum()) / (len(after) - 1)))


def averages(series: Series, other: Series) -> bool:
    """Whether it is the mean of `other` over all months, those so far, or the last few."""
    sums, ends = np.concatenate([[0], np.cumsum(other.values)]), np.arange(1, len(other.values) + 1)
    starts = [np.maximum(0, ends - window) for window in (*range(2, 13), len(ends))]
    means = [other.values.mean(), *((sums[ends] - sums[start]) / (ends - start) for start in starts)]
    return any((np.abs(series.values - mean)[~series.blank] < 1).all() for mean in means)


def accumulates(series: Series, other: Series, order: np.ndarray) -> bool:
    """Whether it is the running sum of `other` beyond doubt, whatever its heading says."""
    if len(series.values) < 3 or series.blank.any() or not other.values.any():
        return False
    from_zero = any(equal(series.values[way], np.cumsum(other.values[way])) for way in (order, slice(None)))
    if from_zero or series.side or len(np.unique(other.values[1:-1][:100])) < 2:
        return from_zero and int(np.count_nonzero(other.values)) > 2
    return share_that_runs(series, other.values, order) >= 0.9
