"""The coverage that Pozanco, Borrajo and Veloso published (arXiv 2402.09877, Table 3)."""

TASKS = 387  # in all
LIMITS = "30 minutes and 8 GB a run"
# The tasks solved, by our name for each of the paper's configurations.
COVERAGE = {
    "plain": 225,
    "weighted-count-cost": 204,
    "weighted-count-uniformity": 167,
    "weighted-delta-cost": 115,
    "weighted-delta-uniformity": 100,
    "weighted-range-cost": 125,
    "weighted-range-uniformity": 105,
    "enumerate": 115,
}
