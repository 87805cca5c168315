"""Limits, cancelling, child processes, and sharing the cores."""

from .slots import is_crowded
from .watch import Listener, Watch

__all__ = ["Listener", "Watch", "is_crowded"]
