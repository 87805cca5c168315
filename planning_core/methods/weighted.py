"""The weighted method: solve one of the paper's compilations for one end of the front."""

from ..compilations import weights
from ..model.compiled import Compiled
from ..model.errors import Refused
from ..model.task import Picks, Task
from .catalog import Metric
from .front import steadiest_end
from .search.oracle import Oracle, Unsolvable

MAX_COMPILED_ACTIONS = 1_500_000


def compile_task(task: Task, metric: Metric, order: str) -> tuple[Compiled, weights.Weights]:
    """Return the metric's compilation for `order` ("cost" or "uniformity"), and the weights that it uses.

    Raises `Refused` if the task cannot be compiled, or if the result would be too large.
    """
    if isinstance(task.actions, Picks):
        raise Refused(
            f"The weighted method cannot take {task.actions.because}, as its compilations need every balance "
            "spelled out. Use the bounded method."
        )
    size = metric.compilation.size(task)
    if size > MAX_COMPILED_ACTIONS:
        raise Refused(
            f"The compilation for {metric.name} would have {size:,} actions here, and the limit is "
            f"{MAX_COMPILED_ACTIONS:,}. Use the bounded method."
        )
    chosen = weights.choose(task, metric.compilation.ranks(task), order)
    if order == "cost" and metric.ranks_suffice and not metric.ranks_suffice(task):
        chosen = chosen._replace(certain=False)
    return metric.compilation.build(task, chosen), chosen


def solve_compiled(oracle: Oracle, metric: Metric, order: str) -> bool:
    """Solve the compilation and record its plan. Return whether the weights surely keep the order."""
    oracle.watch.message = "Solving the paper's compilation"
    compiled, chosen = compile_task(oracle.task, metric, order)
    actions = oracle.engine.solve(compiled).actions
    if actions is None:
        raise Unsolvable
    oracle.ledger.enter(actions)
    return chosen.certain


def confirm(oracle: Oracle, metric: Metric, order: str = "uniformity") -> None:
    """Check by bounded questions that no plan beats the recorded one in the objective that comes first.

    Raises `Refused` if one does, which means that the weights were too small.
    """
    (found,) = oracle.ledger.front
    if order == "cost":
        if oracle.cheapest().cost < found.cost:
            raise Refused("No weights fit: none that is safe puts cost first. Use the bounded method.")
        return
    oracle.ledger.prove(found.dispersion, found.cost)  # no ω lets a dearer plan win at the same dispersion
    steadiest_end(oracle, metric)
    if oracle.ledger.front[-1].dispersion < found.dispersion:
        raise Refused(
            "No weights fit: the largest safe ω is too small to put uniformity first. Use the bounded method."
        )


def weighted_end(oracle: Oracle, metric: Metric, order: str) -> None:
    """Find one end of the front by its compilation, and confirm it if the weights leave any doubt."""
    if not solve_compiled(oracle, metric, order):
        confirm(oracle, metric, order)
