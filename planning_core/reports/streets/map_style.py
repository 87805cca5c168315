"""The colours and widths of streets, and speeds in the user's unit, for the page's map and the SVG one."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ...domains.streets import KMH_PER_MPH, StreetMap, Streets, drawing_of
from ...model import number
from ..colours import WALL

Colour = tuple[int, int, int]
Ramp = Sequence[tuple[float, Colour]]  # ascending values with their colours, interpolated in between

# By km/h. Slow is red and fast is green, as congestion is on the grid. Width shows speed as well.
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
CLOSED = {"light": "#3a414f", "dark": "#aab2c0"}  # a closed street
LEGEND_SPEEDS = {"km/h": (5, 10, 20, 30, 50, 90), "mph": (3, 5, 10, 20, 30, 55)}
COST_QUANTILES = 5  # the stops of the ramp for a network without speeds
WIDTH_BY_KMH = {10: 0.9, 30: 1.1, 40: 2, 90: 3.4}  # pixels, interpolated in between
WIDTH_WITHOUT_SPEEDS = 1.3
DASHED_KINDS = ("ferry", "shuttle_train", "track")  # of street: those that are no paved road
DASH = (3, 3)  # a dash and a gap, in line widths
MIN_SPAN = 200  # metres; the margin around a shorter route is as wide as for this


@dataclass(frozen=True)
class Speedometer:
    """A converter from km/h to the whole speeds that the user reads."""

    unit: str  # the user's: "km/h" or "mph"
    signed_in_mph: bool  # whether the map's speed limits are in mph

    @property
    def per_unit(self) -> float:
        """The km/h in one `unit`."""
        return KMH_PER_MPH if self.unit == "mph" else 1

    def reading(self, kmh: float) -> int:
        """Convert a speed to `unit`, and round it.

        Levels are rounded to 5 km/h, so on a map signed in mph, the 50 that stands for a 30 mph sign
        must not read 31. ui/web/streets/streets.js has the same rule.

        >>> Speedometer("mph", True).reading(50), Speedometer("mph", False).reading(50)
        (30, 31)
        """
        exact = kmh / self.per_unit
        if self.unit == "mph" and self.signed_in_mph:
            nearest_sign = 5 * round(exact / 5)
            has_same_level = round(nearest_sign * self.per_unit / 5) == round(kmh / 5)
            if has_same_level:
                return nearest_sign
        return int(exact + 0.5)


def speedometer(trip: Streets) -> Speedometer:
    """Return the converter for a trip's unit and map."""
    return Speedometer(trip.unit, trip.network.unit == "mph")


def ramp_of(network: StreetMap) -> Ramp:
    """Return the colours for a network's speeds, or if it has none for its costs, with cheap as green."""
    if network.timed:
        return SPEEDS
    values = drawing_of(network).values
    open_costs = values[values >= 0] if values.max() >= 0 else 0  # a closed street's value is -1
    costs = np.unique(np.quantile(open_costs, np.linspace(0, 1, COST_QUANTILES), method="nearest"))
    fast_to_slow = np.geomspace(90, 10, len(costs))
    return [(cost, shade(SPEEDS, kmh)) for cost, kmh in zip(costs.tolist(), fast_to_slow, strict=True)]


def shade(ramp: Ramp, value: float) -> Colour:
    """Interpolate the colour of a value on a ramp."""
    stops, colours = zip(*ramp, strict=True)
    red, green, blue = (round(np.interp(value, stops, channel)) for channel in zip(*colours, strict=True))
    return red, green, blue


def street_width(network: StreetMap, value: float) -> float:
    """Return the width of a street of this speed, in pixels at the zoom at which a town fills the map."""
    if not network.timed:
        return WIDTH_WITHOUT_SPEEDS
    return round(float(np.interp(value, list(WIDTH_BY_KMH), list(WIDTH_BY_KMH.values()))), 2)


def is_dashed(network: StreetMap) -> NDArray[np.bool_]:
    """Return for each segment whether it is drawn dashed."""
    return np.array([street.kind in DASHED_KINDS for street in network.streets], bool)[network.street]


def legend(trip: Streets) -> tuple[str, list[tuple[str, Colour]]]:
    """Return the map's legend: a heading, and some values with their colours."""
    if not trip.network.timed:
        return "Cost", [(number(cost), colour) for cost, colour in ramp_of(trip.network)]
    per_unit = speedometer(trip).per_unit
    swatches = [(str(speed), shade(SPEEDS, speed * per_unit)) for speed in LEGEND_SPEEDS[trip.unit]]
    if any(kmh == 0 for _, kmh in trip.jams):
        swatches.append(("closed", WALL))
    return trip.unit, swatches


def bounding_box(places: NDArray[np.float64], margin: float) -> dict[str, float]:
    """Return the bounding box of rows of x and y, with `margin` times its longer side added to each edge."""
    low, high = places.min(axis=0), places.max(axis=0)
    padding = margin * max((high - low).max(), MIN_SPAN)
    left, top = low - padding
    box_width, box_height = high - low + 2 * padding
    measures = {"left": left, "top": top, "width": box_width, "height": box_height}
    return {name: round(float(measure), 1) for name, measure in measures.items()}
