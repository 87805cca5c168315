"""A street map as something to paint on. web/streets/streets.js is the other side."""

from dataclasses import replace
from functools import lru_cache, partial
from itertools import accumulate
from typing import Any

import numpy as np

from planning_core import InputError, Plan, Streets
from planning_core.domains.streets import StreetMap, drawing_of
from planning_core.reports.colours import WALL
from planning_core.reports.streets.map_style import (
    CLOSED,
    SPEEDS,
    THEMES,
    box,
    key,
    ramp_of,
    shade,
    speedometer,
)
from planning_core.reports.streets.wording import words_for

from ..painting.surface import Surface
from .map_data import ground_text

JAMS = {"km/h": (5, 10, 20), "mph": (3, 5, 10)}
SMALL = 5000  # metres across, up to which a drag paints at first; on a larger map it pans
ERASER = (236, 238, 242)


def _state(trip: Streets) -> dict[str, Any]:
    return {"start": trip.ends[0], "goal": trip.ends[1], "jams": trip.jams}


def _edited(trip: Streets, state: dict[str, Any]) -> Streets:
    ends = state["start"], state["goal"]
    if not all(type(node) is int and 0 <= node < len(trip.network.lat) for node in ends):
        raise InputError("The start or the goal is not on this map.")
    start, goal = map(trip.network.node_id, ends)
    return replace(trip, start=start, goal=goal, jams=state["jams"])


def _route(trip: Streets, plan: Plan) -> dict[str, Any]:
    route = trip.route(plan)
    track = route.track
    return {
        "places": drawing_of(trip.network).points[track.points].round(1).tolist(),
        "costs": np.diff(track.seconds.round(3)).round(3).tolist(),
        "levels": track.kmh.round(3).tolist(),
        "stops": [round(time, 3) for time in accumulate((seconds for seconds, _ in route.speeds), initial=0)],
    }


def _settings(trip: Streets) -> dict[str, Any]:
    network, meter, (heading, swatches) = trip.network, speedometer(trip), key(trip)
    tools = _tools(trip)
    span, highest = _extremes(network)
    return {
        "timed": network.timed,
        "unit": trip.unit,
        "perUnit": meter.per_unit,
        "snaps": meter.signed_in_mph and trip.unit == "mph",
        "highest": highest,
        "ramp": ramp_of(network),
        "themes": {name: theme | {"closed": CLOSED[name]} for name, theme in THEMES.items()},
        "keyTitle": heading,
        "key": swatches,
        "hint": f"Paint a jam, in {trip.unit}" if network.timed else "Paint",
        "tools": tools,
        "firstTool": tools[1]["id"] if span < SMALL and network.timed else "pan",
        "focus": box(drawing_of(network).points[list(trip.ends)], 0.4) if span >= SMALL else None,
    }


@lru_cache(maxsize=4)
def _extremes(network: StreetMap) -> tuple[float, float]:
    """How far the map stretches, and the value that fills the height of a lane."""
    drawing = drawing_of(network)
    highest = float(drawing.values.max())
    return float(np.ptp(drawing.points, axis=0).max()), min(highest, 100) if network.timed else max(
        highest, 1e-3
    )


def _tools(trip: Streets) -> list[dict[str, Any]]:
    """A tool's id is the km/h that it paints."""
    speeds = {sign: round(sign * speedometer(trip).per_unit, 2) for sign in JAMS[trip.unit]}
    jams = [
        (f"{kmh:g}", str(sign), f"Jam at {sign} {trip.unit}", shade(SPEEDS, kmh), str(rank))
        for rank, (sign, kmh) in enumerate(speeds.items(), 1)
    ]
    others = [
        ("0", "Closed", "Close streets", WALL, "c"),
        ("erase", "Erase", "Erase jams and closures", ERASER, "e"),
    ]
    names = "id", "text", "label", "colour", "key"
    return [dict(zip(names, tool, strict=True)) for tool in [*(jams if trip.network.timed else []), *others]]


STREETS = Surface[Streets](
    script="streets/streets.js",
    words=words_for,
    state=_state,
    edited=_edited,
    route=_route,
    settings=_settings,
    ground=lambda trip: (trip.network.digest, partial(ground_text, trip.network)),
)
