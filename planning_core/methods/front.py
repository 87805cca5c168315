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


def whole_front(oracle: Oracle, metric: Metric) -> None:
    """Each end first gets a share of the time, so that a hard one cannot starve the other."""
    watch = oracle.watch
    watch.message = "Finding the cheapest plan"
    with watch.share(0.7):
        oracle.cheapest()
    if points := oracle.engine.trace(metric.name):
        return _follow(oracle, points)
    with watch.share(0.5):
        steadiest_end(oracle, metric)
    watch.message = "Proving the points in between"
    sweep(oracle, metric.search.everything(oracle))


def cheapest_end(oracle: Oracle, metric: Metric) -> None:
    oracle.watch.message = "Finding the cheapest plan"
    cost = oracle.cheapest().cost
    oracle.watch.message = "Finding the steadiest of the cheapest plans"
    if points := oracle.engine.trace(metric.name):
        return _follow(oracle, points)
    sweep(oracle, metric.search.everything(oracle), max_cost=cost)


def steadiest_end(oracle: Oracle, metric: Metric) -> None:
    oracle.watch.message = "Finding the steadiest plan"
    if oracle.engine.instant or not len(oracle.task.levels):
        oracle.cheapest()
    if points := oracle.engine.trace(metric.name):
        return _follow(oracle, islice(points, 1))
    if metric.head_start:
        metric.head_start(oracle)
    if oracle.ledger.knows_steadiest():
        return
    metric.search.steadiest(oracle)
    if not oracle.ledger.front:
        raise Unsolvable
    oracle.ledger.prove_steadiest()


def _follow(oracle: Oracle, points: Iterable[Ints]) -> None:
    """Enter the points that an engine traces by itself, from the steady end."""
    oracle.watch.message = "Proving the points, from the steadiest"
    ledger, steadier_cost = oracle.ledger, math.inf
    for actions in points:
        found = ledger.enter(actions)
        ledger.prove(found.dispersion - 1, steadier_cost)
        ledger.prove(found.dispersion, found.cost)
        steadier_cost = found.cost
        oracle.watch.check()
