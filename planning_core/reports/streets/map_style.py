"""The colours and widths of streets, and speeds in a person's unit, for the map and its still picture."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ...domains.streets import KMH_PER_MPH, StreetMap, Streets, drawing_of
from ...model import number
from ..colours import WALL

Colour = tuple[int, int, int]
Ramp = Sequence[tuple[float, Colour]]

# Slow is red and fast is green, as congestion is on the grid. Width tells speed as well.
SPEEDS: Ramp = (
    (5, (170, 32, 38)),
    (10, (205, 66, 48)),
    (20, (236, 142, 62)),
    (30, (214, 190, 104)),
    (50, (132, 182, 96)),
    (90, (44, 138, 84)),
)
THEMES = {
    "light": {"land": "#f5f3ec", "river": "#b9d9ee", "coast": "#8fc1e3", "park": "#dcebcf", "ink": "#3a414f"},
    "dark": {"land": "#191e27", "river": "#203c55", "coast": "#35648c", "park": "#1f3129", "ink": "#d5dae3"},
}
CLOSED = {"light": "#3a414f", "dark": "#aab2c0"}
SIGNS = {"km/h": (5, 10, 20, 30, 50, 90), "mph": (3, 5, 10, 20, 30, 55)}  # that the key shows


@dataclass(frozen=True)
class Speedometer:
    unit: str
    signed_in_mph: bool

    @property
    def per_unit(self) -> float:
        return KMH_PER_MPH if self.unit == "mph" else 1

    def reading(self, kmh: float) -> int:
        """A level is rounded in km/h, so the 50 that stands for a 30 mph sign must not read 31.

        >>> Speedometer("mph", True).reading(50), Speedometer("mph", False).reading(50)
        (30, 31)
        """
        exact = kmh / self.per_unit
        sign = 5 * round(exact / 5)
        is_sign = (
            self.unit == "mph" and self.signed_in_mph and round(sign * self.per_unit / 5) == round(kmh / 5)
        )
        return sign if is_sign else int(exact + 0.5)


def speedometer(trip: Streets) -> Speedometer:
    return Speedometer(trip.unit, trip.network.unit == "mph")


def ramp_of(network: StreetMap) -> Ramp:
    """In a network without speeds, cheap is green."""
    if network.timed:
        return SPEEDS
    values = drawing_of(network).values
    costs = np.unique(
        np.quantile(values[values >= 0] if values.max() >= 0 else 0, np.linspace(0, 1, 5), method="nearest")
    )
    return [
        (cost, shade(SPEEDS, kmh))
        for cost, kmh in zip(costs.tolist(), np.geomspace(90, 10, len(costs)), strict=True)
    ]


def shade(ramp: Ramp, value: float) -> Colour:
    stops, colours = zip(*ramp, strict=True)
    red, green, blue = (round(np.interp(value, stops, channel)) for channel in zip(*colours, strict=True))
    return red, green, blue


def width(network: StreetMap, value: float) -> float:
    """In pixels, where a town fills the map."""
    return round(float(np.interp(value, (10, 30, 40, 90), (0.9, 1.1, 2, 3.4))), 2) if network.timed else 1.3


def key(trip: Streets) -> tuple[str, list[tuple[str, Colour]]]:
    """A heading, and some values with their colours."""
    if not trip.network.timed:
        return "Cost", [(number(cost), colour) for cost, colour in ramp_of(trip.network)]
    per_unit = speedometer(trip).per_unit
    swatches = [(str(sign), shade(SPEEDS, sign * per_unit)) for sign in SIGNS[trip.unit]]
    return trip.unit, swatches + [("closed", WALL)] * any(kmh == 0 for _, kmh in trip.jams)


LEAST_SPAN = 200  # metres


def box(places: NDArray[np.float64], margin: float) -> dict[str, float]:
    """Around some places, with a share of its longer side added to each edge."""
    low, high = places.min(axis=0), places.max(axis=0)
    spare = margin * max((high - low).max(), LEAST_SPAN)
    sides = (*(low - spare), *(high - low + 2 * spare))
    return {
        name: round(float(side), 1)
        for name, side in zip(("left", "top", "width", "height"), sides, strict=True)
    }
