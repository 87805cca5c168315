"""Limits, cancelling, child processes, and sharing the cores."""

from .apart import run_apart
from .processes import yield_to_pages
from .slots import is_crowded
from .watch import Listener, Watch

__all__ = ["Listener", "Watch", "is_crowded", "run_apart", "yield_to_pages"]
