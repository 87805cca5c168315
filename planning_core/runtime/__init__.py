"""Limits, cancelling, child processes, and sharing the cores."""

from .core_slots import is_crowded
from .processes import lower_slow_planner_priority
from .watch import Listener, Watch
from .worker import solve_in_worker

__all__ = ["Listener", "Watch", "is_crowded", "lower_slow_planner_priority", "solve_in_worker"]
