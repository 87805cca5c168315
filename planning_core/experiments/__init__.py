"""The paper's evaluation: suites of tasks, configurations, records and their analyses."""

from . import analysis, paper
from .agreement import disagreements
from .configs import COLUMNS, ENUMERATE, PAPER_METRICS, PLAIN, PLAIN_OF, Config
from .records import STDEV, Results, parse_results

__all__ = [
    "COLUMNS",
    "ENUMERATE",
    "PAPER_METRICS",
    "PLAIN",
    "PLAIN_OF",
    "STDEV",
    "Config",
    "Results",
    "analysis",
    "disagreements",
    "paper",
    "parse_results",
]
