"""The paper's evaluation: suites of tasks, configurations, records and their analyses."""

from . import analysis, published_results
from .configs import COLUMNS, ENUMERATE, PAPER_METRICS, PLAIN, PLAIN_OF, Config
from .cross_check import disagreements
from .results_file import STDEV, Results, parse_results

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
    "parse_results",
    "published_results",
]
