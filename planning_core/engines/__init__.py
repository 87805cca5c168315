"""The cost-optimal planners, and the rule by which `auto` picks one."""

from collections.abc import Callable
from importlib import import_module

from ..model.errors import InputError
from ..model.task import Moves, Task
from ..runtime.core_slots import is_crowded
from ..runtime.watch import Watch
from . import symk
from .fast_downward import find_binary, why_missing
from .protocol import Engine
from .search_process import MAX_G

__all__ = ["CHOICES", "find_binary"]

# Each engine's module and class. It is imported when it is first used, because SciPy is slow to load.
ENGINES = {
    "fast-downward": ("fast_downward", "FastDownward"),
    "graph": ("graph", "Graph"),
    "pyperplan": ("pyperplan", "Pyperplan"),
    "symk": ("symk", "SymK"),
}
CHOICES = ("auto", *ENGINES)
FAST_DOWNWARD_WITH_SYMK = "fast-downward+symk"  # only `auto` takes it

# On a graph, `auto` leaves Fast Downward if its runs are estimated to take longer than this in all.
MAX_PLANNER_SECONDS = 0.5
SECONDS_PER_RUN = 0.008
SECONDS_PER_ACTION = 5e-6  # in each run


def load(name: str) -> Callable[[Task, Watch], Engine]:
    """Import and return the class of the engine with this name."""
    if name == FAST_DOWNWARD_WITH_SYMK:
        return symk.WithSymK
    if name not in ENGINES:
        raise InputError(f"The engine must be one of {', '.join(CHOICES)}, not {name!r}.")
    module, class_name = ENGINES[name]
    return getattr(import_module(f"{__name__}.{module}"), class_name)


def choose_engine(task: Task, planner_runs: float | None) -> tuple[str, tuple[str, ...]]:
    """Return the name of the engine that `auto` takes for a task, and any note about the choice.

    `planner_runs` estimates the bounded method's questions; it is None for the weighted method.
    """
    can_use_graph = task.is_graph and planner_runs is not None
    can_use_symk = not task.is_graph and symk.find_binary() is not None
    if find_binary() is None:
        if can_use_graph:
            name = "graph"
        elif can_use_symk:
            name = "symk"
        else:
            name = "pyperplan"
        return name, (f"{why_missing()} The {name} engine was used instead.",)
    if can_use_graph and planner_runs and _graph_is_better(task, planner_runs):
        return "graph", ()
    if can_use_symk:
        return FAST_DOWNWARD_WITH_SYMK, ()
    return "fast-downward", ()


def _graph_is_better(task: Task, planner_runs: float) -> bool:
    """Return whether Fast Downward would be slow on a one-variable task, could overflow, or would queue."""
    seconds = planner_runs * (SECONDS_PER_RUN + len(task.cost) * SECONDS_PER_ACTION)
    max_plan_cost = task.cost_bound if isinstance(task.actions, Moves) else task.cost.sum()
    could_overflow = (max_plan_cost or 0) >= MAX_G // 4
    return bool(seconds > MAX_PLANNER_SECONDS or could_overflow or is_crowded())
