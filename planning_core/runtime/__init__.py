"""Limits, cancelling, child processes, and sharing the cores."""

from .core_slots import is_crowded
from .processes import yield_to_pages
from .watch import Listener, Watch
from .worker import run_apart

__all__ = ["Listener", "Watch", "is_crowded", "run_apart", "yield_to_pages"]
