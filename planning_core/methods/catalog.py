"""The metrics, each with its ways of being optimised. A new one is registered in `METRICS`."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Protocol

from ..compilations import changes as changes_compilation
from ..compilations import count as count_compilation
from ..compilations import delta as delta_compilation
from ..compilations import range as range_compilation
from ..compilations.weights import Weights
from ..model import metrics
from ..model.answer import SHOWN_DECIMALS
from ..model.compiled import Compiled
from ..model.errors import one_of
from ..model.task import Task
from .search import changes as changes_search
from .search import count as count_search
from .search import delta as delta_search
from .search import range as range_search
from .search.ledger import Measure
from .search.oracle import Oracle, Polish
from .search.reordering import smoothed
from .search.sweep import Region


class Search(Protocol):
    """A metric's part in the bounded method, as the functions of a module."""

    def everything(self, oracle: Oracle) -> Region:
        """The region that holds all plans."""

    def steadiest(self, oracle: Oracle) -> None:
        """Ask until the ledger holds the cheapest of the most uniform plans, if there is any plan."""

    def planner_runs(self, task: Task) -> float:
        """Roughly how many questions a whole front takes, for `auto`."""


class Compilation(Protocol):
    """A metric's part in the weighted method, as the functions of a module."""

    def ranks(self, task: Task) -> int:
        """How many values the metric can take."""

    def size(self, task: Task) -> int:
        """How many actions `build` would make."""

    def build(self, task: Task, weights: Weights) -> Compiled: ...


@dataclass(frozen=True)
class Metric:
    name: str
    label: str
    symbol: str
    meaning: str
    measure: Measure
    search: Search
    compilation: Compilation
    head_start: Callable[[Oracle], None] | None = None  # finds good plans before the exact search
    polish: Polish | None = None  # improves each plan of the bounded method at no cost
    in_level_units: bool = True  # False for a metric that only tells levels apart
    needs_detours: bool = False  # whether an action that does not help the goal can lower it
    ranks_suffice: Callable[[Task], bool] | None = None  # for a metric whose values have no end
    in_paper: bool = True

    def of(self, levels: Sequence[float]) -> float:
        """The metric of levels in the user's units, free of floating-point dust."""
        return round(self.measure(levels), SHOWN_DECIMALS)


METRICS = {
    metric.name: metric
    for metric in (
        Metric(
            "range",
            "Spread",
            "R",
            "the highest level minus the lowest",
            metrics.spread,
            range_search,
            range_compilation,
        ),
        Metric(
            "delta",
            "Biggest jump",
            "Δ",
            "the largest change from one step to the next",
            metrics.delta,
            delta_search,
            delta_compilation,
            head_start=delta_search.head_start,
            polish=smoothed,
            needs_detours=True,
        ),
        Metric(
            "count",
            "Different levels",
            "#",
            "how many different levels a plan uses",
            metrics.count,
            count_search,
            count_compilation,
            head_start=count_search.head_start,
            in_level_units=False,
        ),
        Metric(
            "changes",
            "Changes",
            "c",
            "how often the level differs from the step before",
            metrics.changes,
            changes_search,
            changes_compilation,
            in_level_units=False,
            ranks_suffice=changes_compilation.ranks_suffice,
            in_paper=False,
        ),
    )
}
ORDERS = ("cost", "uniformity")
METHODS = ("bounded", "weighted")


def metric_named(name: str) -> Metric:
    return METRICS[one_of("metric", name, list(METRICS))]
