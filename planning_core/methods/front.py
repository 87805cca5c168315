"""The bounded method: the Pareto front and its two lexicographic ends.

Each function leaves its plans and proofs in the oracle's ledger, where they outlast a time limit.
"""

from .catalog import Metric
from .search.oracle import Oracle, Unsolvable
from .search.sweep import sweep


def whole_front(oracle: Oracle, metric: Metric) -> None:
    """Each end first gets a share of the time, so that a hard one cannot starve the other."""
    watch = oracle.watch
    watch.message = "Finding the cheapest plan"
    with watch.share(0.7):
        oracle.cheapest()
    with watch.share(0.5):
        steadiest_end(oracle, metric)
    watch.message = "Proving the points in between"
    sweep(oracle, metric.search.everything(oracle))


def cheapest_end(oracle: Oracle, metric: Metric) -> None:
    oracle.watch.message = "Finding the cheapest plan"
    cost = oracle.cheapest().cost
    oracle.watch.message = "Finding the steadiest of the cheapest plans"
    sweep(oracle, metric.search.everything(oracle), max_cost=cost)


def steadiest_end(oracle: Oracle, metric: Metric) -> None:
    oracle.watch.message = "Finding the steadiest plan"
    if oracle.engine.instant or not len(oracle.task.levels):
        oracle.cheapest()
    if metric.head_start:
        metric.head_start(oracle)
    if oracle.ledger.knows_steadiest():
        return
    metric.search.steadiest(oracle)
    if not oracle.ledger.front:
        raise Unsolvable
    oracle.ledger.prove_steadiest()
