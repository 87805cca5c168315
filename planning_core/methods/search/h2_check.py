"""A look at pairs of facts before a planner is started. Unlike the delete relaxation, it sees exclusions."""

from ...compilations.h2_pruning import pruned
from ...model.compiled import Compiled
from ...runtime.watch import Watch

MAX_WORK = 100_000_000


def refutes(compiled: Compiled, watch: Watch) -> bool:
    """True only if the task has no plan. One pass is cheap enough for every question."""
    return pruned(compiled, watch.check, MAX_WORK, passes=1) is None
