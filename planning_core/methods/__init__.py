"""The table of metrics, and the two methods that optimise them."""

from .catalog import METRICS, ORDERS, Metric
from .weighted import compile_task

__all__ = ["METRICS", "ORDERS", "Metric", "compile_task"]
