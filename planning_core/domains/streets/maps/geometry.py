"""Positions on the Earth, kept as OpenStreetMap keeps them: in whole ten-millionths of a degree."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ....model.task import Ints

Floats = NDArray[np.float64]
Position = tuple[float, float]  # latitude and longitude, in degrees

DEGREE = 10**7
EARTH_RADIUS = 6_371_009  # metres, the mean
METRES_PER_DEGREE = EARTH_RADIUS * np.pi / 180
KMH_PER_MPH = 1.609344


def great_circle(lat: Any, lon: Any, to_lat: Any, to_lon: Any) -> Floats:
    """Metres between stored positions.

    >>> round(float(great_circle(0, 0, DEGREE, 0)))
    111195
    """
    a, b, across = (angle * (np.pi / 180 / DEGREE) for angle in (lat, to_lat, to_lon - lon))
    half = np.sin((b - a) / 2) ** 2 + np.cos(a) * np.cos(b) * np.sin(across / 2) ** 2
    return 2 * EARTH_RADIUS * np.arcsin(np.sqrt(np.minimum(half, 1)))


def flattened(lat: Any, lon: Any, origin: Position) -> tuple[Floats, Floats]:
    """Metres east and north of an origin, for positions in degrees. Good across a town or a county."""
    east = (lon - origin[1] + 180) % 360 - 180
    return east * METRES_PER_DEGREE * np.cos(np.radians(origin[0])), (lat - origin[0]) * METRES_PER_DEGREE


def fixed(degrees: Any) -> Ints:
    return np.rint(np.asarray(degrees, float) * DEGREE).astype(np.int64)


def runs(first: Ints, sizes: Ints, step: Ints | int = 1) -> Ints:
    """Several ranges, one after another.

    >>> runs(np.array([5, 20]), np.array([2, 3])).tolist()
    [5, 6, 20, 21, 22]
    """
    before = np.cumsum(sizes) - sizes
    steps = step if isinstance(step, int) else np.repeat(step, sizes)
    return np.repeat(first - before * step, sizes) + np.arange(int(sizes.sum())) * steps


def distance_text(metres: float, unit: str = "km/h") -> str:
    """A distance as someone whose speeds are in `unit` would say it.

    >>> distance_text(12.3), distance_text(2345), distance_text(100, "mph"), distance_text(2345, "mph")
    ('12 m', '2.3 km', '330 ft', '1.5 mi')
    """
    small, large, names = (metres, metres / 1000, ("m", "km"))
    if unit == "mph":
        small, large, names = metres / 0.3048, metres / 1000 / KMH_PER_MPH, ("ft", "mi")
    if small < 995:
        return f"{round(small, -1 if small > 50 else 0):.0f} {names[0]}"
    return f"{large:,.{int(large < 100)}f} {names[1]}"
