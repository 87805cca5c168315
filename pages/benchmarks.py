"""The paper's experiments, run again."""

from ui.evaluation.view import analyses, pick_results
from ui.frame import page

with page("benchmarks"):
    results = pick_results()
    analyses(results)
