"""Speeds, levels and times as whole numbers."""

import numpy as np

from ....model.task import Ints
from .geometry import Floats

KMH = 1000  # speeds are kept in thousandths
SECOND = 100


def speed_level(speed: Ints) -> Ints:
    """To the nearest 5 km/h, halves up, and at least 5.

    >>> speed_level(np.array([1_000, 42_499, 42_500])).tolist()
    [5, 40, 45]
    """
    return np.maximum((speed + 5 * KMH // 2) // (5 * KMH), 1) * 5


def thousandths(kmh: Floats) -> Ints:
    """Speeds as they are kept. None that is above 0 becomes 0."""
    return np.maximum(np.rint(kmh * KMH), kmh > 0).astype(np.int64)


def time_taken(metres: Floats, speed: Ints) -> Ints:
    """At least a hundredth of a second, so that no cheapest route goes round in a circle."""
    time = np.rint(metres * (3.6 * KMH * SECOND) / np.maximum(speed, 1))
    return np.where(speed > 0, np.maximum(time, 1), 0).astype(np.int64)
