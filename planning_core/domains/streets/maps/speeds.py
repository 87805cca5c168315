"""Speeds, levels and travel times as whole numbers, so that sums and comparisons are exact."""

import numpy as np

from ....model.task import Ints
from .geometry import Floats

KMH = 1000  # one km/h as a stored speed
SECOND = 100  # one second as a stored time
MAX_SPEED = 1000  # km/h
LEVEL_STEP = 5  # km/h


def speed_level(speed: Ints) -> Ints:
    """Round stored speeds to levels in km/h: to the nearest 5, halves up, and at least 5.

    >>> speed_level(np.array([1_000, 42_499, 42_500])).tolist()
    [5, 40, 45]
    """
    step = LEVEL_STEP * KMH
    return np.maximum((speed + step // 2) // step, 1) * LEVEL_STEP


def to_stored_speed(kmh: Floats) -> Ints:
    """Convert km/h to stored speeds. A positive speed never rounds to 0, which would close the street."""
    return np.maximum(np.rint(kmh * KMH), kmh > 0).astype(np.int64)


def travel_time(metres: Floats, speed: Ints) -> Ints:
    """Return the hundredths of a second that distances take at stored speeds, or 0 where the speed is 0.

    An open street takes at least one hundredth, so that no cheapest route goes round in a circle.
    """
    time = np.rint(metres * (3.6 * KMH * SECOND) / np.maximum(speed, 1))
    return np.where(speed > 0, np.maximum(time, 1), 0).astype(np.int64)
