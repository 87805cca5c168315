"""The bounded method: the Pareto front and its two lexicographic ends.

Each function leaves its plans and proofs in the oracle's ledger, where they outlast a time limit.
"""

import math
from collections.abc import Iterable
from itertools import islice

from ..model.task import Ints
from .catalog import Metric
from .search.oracle import Oracle, Unsolvable
from .search.sweep import sweep

# Each end first gets a share of the remaining time, so that a hard one cannot starve the rest.
CHEAP_END_SHARE = 0.7
STEADY_END_SHARE = 0.5


def whole_front(oracle: Oracle, metric: Metric) -> None:
    """Find and prove every point of the front: its two ends first, then the points between them."""
    watch = oracle.watch
    watch.message = "Finding the cheapest plan"
    with watch.share(CHEAP_END_SHARE):
        oracle.cheapest()
    if points := oracle.engine.trace(metric.name):
        return _record_traced_front(oracle, points)
    with watch.share(STEADY_END_SHARE):
        steadiest_end(oracle, metric)
    watch.message = "Proving the points in between"
    sweep(oracle, metric.search.everything(oracle))


def cheapest_end(oracle: Oracle, metric: Metric) -> None:
    """Find the steadiest of the cheapest plans."""
    oracle.watch.message = "Finding the cheapest plan"
    cost = oracle.cheapest().cost
    oracle.watch.message = "Finding the steadiest of the cheapest plans"
    if points := oracle.engine.trace(metric.name):
        return _record_traced_front(oracle, points)
    sweep(oracle, metric.search.everything(oracle), max_cost=cost)


def steadiest_end(oracle: Oracle, metric: Metric) -> None:
    """Find the cheapest of the steadiest plans."""
    oracle.watch.message = "Finding the steadiest plan"
    # A cheapest plan comes almost free from an instant engine. Without levels, it is the steadiest too.
    if oracle.engine.instant or not len(oracle.task.levels):
        oracle.cheapest()
    if points := oracle.engine.trace(metric.name):
        return _record_traced_front(oracle, islice(points, 1))
    if metric.head_start:
        metric.head_start(oracle)
    if oracle.ledger.knows_steadiest():
        return
    metric.search.steadiest(oracle)
    if not oracle.ledger.front:
        raise Unsolvable
    oracle.ledger.prove_steadiest()


def _record_traced_front(oracle: Oracle, points: Iterable[Ints]) -> None:
    """Record the points that an engine traces by itself, steadiest first, and what each one proves."""
    oracle.watch.message = "Proving the points, from the steadiest"
    ledger, steadier_cost = oracle.ledger, math.inf
    for actions in points:
        found = ledger.enter(actions)
        # The engine skips no point, so no steadier plan is cheaper than the previous point.
        ledger.prove(found.dispersion - 1, steadier_cost)
        ledger.prove(found.dispersion, found.cost)
        steadier_cost = found.cost
        oracle.watch.check()
