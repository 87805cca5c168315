"""NumPy idioms that the knapsack's searches share with the rest of the graph engine."""

import numpy as np
from numpy.typing import NDArray

from ...model.task import Flags, Ints

Floats = NDArray[np.float64]


def concatenated_ranges(starts: Ints, counts: Ints) -> Ints:
    """Return `range(start, start + count)` for each start and count, joined into one array.

    >>> concatenated_ranges(np.array([5, 0, 2]), np.array([2, 0, 3])).tolist()
    [5, 6, 2, 3, 4]
    """
    offsets = np.cumsum(counts) - counts
    return np.arange(counts.sum()) + np.repeat(starts - offsets, counts)


def is_first_of_run(sorted_keys: Ints) -> Flags:
    """Flag the first of each run of equal keys. The keys must ascend, and not be negative."""
    return np.diff(sorted_keys, prepend=-1) > 0


def window_minima(rows: Floats, low: Ints, high: Ints) -> Floats:
    """Return, for each i, the minimum of `rows[low[i]:high[i]]`, or infinity if that is empty.

    This is a sparse table, built one level at a time: two overlapping spans of a power of two cover a window.
    """
    minima = np.full((len(low), *rows.shape[1:]), np.inf)
    width = high - low
    span = 1
    span_minima = rows  # entry j is the minimum of rows[j : j + span]
    while span <= width.max(initial=0):
        covered = np.flatnonzero((span <= width) & (width < 2 * span))
        minima[covered] = np.minimum(span_minima[low[covered]], span_minima[high[covered] - span])
        span_minima = np.minimum(span_minima[:-span], span_minima[span:])
        span *= 2
    return minima
