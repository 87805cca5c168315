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

# Each is imported when it is first used, because SciPy is slow to load.
ENGINES = {
    "fast-downward": ("fast_downward", "FastDownward"),
    "graph": ("graph", "Graph"),
    "pyperplan": ("pyperplan", "Pyperplan"),
    "symk": ("symk", "SymK"),
}
CHOICES = ("auto", *ENGINES)
BOTH = "fast-downward+symk"  # only `auto` takes it

LIVE_SECONDS = 0.5
SECONDS_PER_START, SECONDS_PER_ACTION = 0.008, 5e-6  # one run of Fast Downward on a graph


def load(name: str) -> Callable[[Task, Watch], Engine]:
    if name == BOTH:
        return symk.WithSymK
    if name not in ENGINES:
        raise InputError(f"The engine must be one of {', '.join(CHOICES)}, not {name!r}.")
    module, engine = ENGINES[name]
    return getattr(import_module(f"{__name__}.{module}"), engine)


def automatic(task: Task, planner_runs: float | None) -> tuple[str, tuple[str, ...]]:
    """The engine for a task, and any note about the choice.

    `planner_runs` estimates the bounded method's questions; it is None for the weighted method.
    """
    graph_will_do = task.is_graph and planner_runs is not None
    has_symk = not task.is_graph and symk.find_binary() is not None
    if find_binary() is None:
        name = "graph" if graph_will_do else "symk" if has_symk else "pyperplan"
        return name, (f"{why_missing()} The {name} engine was used instead.",)
    if graph_will_do and planner_runs:
        seconds = planner_runs * (SECONDS_PER_START + len(task.cost) * SECONDS_PER_ACTION)
        dearest_plan = task.cost_bound if isinstance(task.actions, Moves) else task.cost.sum()
        if seconds > LIVE_SECONDS or (dearest_plan or 0) >= MAX_G // 4 or is_crowded():
            return "graph", ()
    return BOTH if has_symk else "fast-downward", ()
