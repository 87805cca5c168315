"""Refute a question by pairwise reachability (h²) before a planner is started.

Unlike the delete relaxation, h² sees facts that exclude each other.
"""

from ...compilations.h2_pruning import prune_actions
from ...model.compiled import Compiled
from ...runtime.watch import Watch

MAX_WORK = 100_000_000  # multiplications in one round; a larger task is not checked


def refutes(compiled: Compiled, watch: Watch) -> bool:
    """Return True only if the task has no plan. One pass is cheap enough for every question."""
    return prune_actions(compiled, watch.check, MAX_WORK, passes=1) is None
