"""Positions and distances on the Earth.

Positions are stored in *fixed-point degrees*, as OpenStreetMap stores them: whole ten-millionths of a degree.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ....model.task import Ints

Floats = NDArray[np.float64]
Position = tuple[float, float]  # latitude and longitude, in degrees

DEGREE = 10**7  # one degree in fixed point
EARTH_RADIUS = 6_371_009  # metres, the mean
METRES_PER_DEGREE = EARTH_RADIUS * np.pi / 180
METRES_PER_FOOT = 0.3048
KMH_PER_MPH = 1.609344


def great_circle(lat: Any, lon: Any, to_lat: Any, to_lon: Any) -> Floats:
    """Return the metres between positions in fixed-point degrees, which may be numbers or arrays.

    >>> round(float(great_circle(0, 0, DEGREE, 0)))
    111195
    """
    a, b, across = (angle * (np.pi / 180 / DEGREE) for angle in (lat, to_lat, to_lon - lon))
    haversine = np.sin((b - a) / 2) ** 2 + np.cos(a) * np.cos(b) * np.sin(across / 2) ** 2
    return 2 * EARTH_RADIUS * np.arcsin(np.sqrt(np.minimum(haversine, 1)))


def metres_east_north(lat: Any, lon: Any, origin: tuple[Any, Any]) -> tuple[Floats, Floats]:
    """Project positions in degrees to metres east and north of `origin`. Good across a town or a county."""
    degrees_east = (lon - origin[1] + 180) % 360 - 180  # the short way, even across the 180th meridian
    east = degrees_east * METRES_PER_DEGREE * np.cos(np.radians(origin[0]))
    north = (lat - origin[0]) * METRES_PER_DEGREE
    return east, north


def to_fixed_point(degrees: Any) -> Ints:
    """Convert degrees to fixed-point degrees."""
    return np.rint(np.asarray(degrees, float) * DEGREE).astype(np.int64)


def concatenated_ranges(first: Ints, sizes: Ints, step: Ints | int = 1) -> Ints:
    """Return several ranges in one array, given the first value, the size and the step of each.

    >>> concatenated_ranges(np.array([5, 20]), np.array([2, 3])).tolist()
    [5, 6, 20, 21, 22]
    """
    offsets = np.cumsum(sizes) - sizes
    steps = step if isinstance(step, int) else np.repeat(step, sizes)
    return np.repeat(first - offsets * step, sizes) + np.arange(int(sizes.sum())) * steps


def distance_text(metres: float, unit: str = "km/h") -> str:
    """Format a distance in metres and kilometres, or in feet and miles if the speed `unit` is mph.

    >>> distance_text(12.3), distance_text(2345), distance_text(100, "mph"), distance_text(2345, "mph")
    ('12 m', '2.3 km', '330 ft', '1.5 mi')
    """
    if unit == "mph":
        small, small_unit = metres / METRES_PER_FOOT, "ft"
        large, large_unit = metres / 1000 / KMH_PER_MPH, "mi"
    else:
        small, small_unit = metres, "m"
        large, large_unit = metres / 1000, "km"
    if small < 995:  # anything more would round to 1000
        rounded = round(small, -1 if small > 50 else 0)
        return f"{rounded:.0f} {small_unit}"
    decimals = 1 if large < 100 else 0
    return f"{large:,.{decimals}f} {large_unit}"
