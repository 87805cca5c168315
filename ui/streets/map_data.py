"""A street network's shapes as JSON for the browser. web/streets/road_index.js describes the format."""

import json
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from planning_core.domains.streets import StreetMap, drawing_of, usable_nodes
from planning_core.reports.streets.map_style import (
    DASH,
    bounding_box,
    is_dashed,
    ramp_of,
    shade,
    street_width,
)

# The margin around the map, as a share of its longer side. Diagrams and small maps get the wide one.
NARROW_MARGIN = 0.02
WIDE_MARGIN = 0.12
SMALL_MAP_POINTS = 200


@lru_cache(maxsize=4)
def ground_json(network: StreetMap) -> str:
    """Return all that the painter needs to draw a network, and that painting does not change."""
    drawing = drawing_of(network)
    kinds, kind_by_segment = _street_kinds(network)
    x, y = np.rint(drawing.points * 10).T  # in tenths of a unit
    columns = {
        "x": x,
        "y": y,
        "stops": usable_nodes(network) if drawing.to_scale else np.arange(len(network.lat)),
        "begins": drawing.begins,
        "ends": drawing.ends,
        "segment": drawing.segment,
        "kind": kind_by_segment,
        "street": network.street,
    }
    is_large_map = drawing.to_scale and len(drawing.points) > SMALL_MAP_POINTS
    ground = {
        **{name: _differences(column) for name, column in columns.items()},
        "kinds": kinds,
        "names": [street.name for street in network.streets],
        "scenery": [(name, outline.round().astype(int).tolist()) for name, outline in drawing.scenery],
        "labels": [(name, round(x), round(y)) for name, x, y in drawing.labels],
        "toScale": drawing.to_scale,
        "credit": network.credit,
        "bounds": bounding_box(drawing.points, NARROW_MARGIN if is_large_map else WIDE_MARGIN),
    }
    return json.dumps(ground, separators=(",", ":"))


def _street_kinds(network: StreetMap) -> tuple[list[dict[str, Any]], NDArray[Any]]:
    """Group the segments that look alike. Return the groups, lowest value first, and each segment's."""
    # A row for each segment: its km/h or cost forward and backward, or -1 where that way is closed.
    exact_values = drawing_of(network).values
    is_guessed = (network.guessed.reshape(-1, 2) * (exact_values >= 0)).any(axis=1)
    values = exact_values.round(0 if network.timed else 3)
    looks = np.column_stack((values.max(axis=1), values, is_guessed, is_dashed(network)))
    distinct, kind_by_segment = np.unique(looks, axis=0, return_inverse=True)
    ramp = ramp_of(network)
    kinds = [
        {
            "forward": forward,
            "backward": backward,
            "guessed": bool(guessed),
            "colour": shade(ramp, highest),
            "width": street_width(network, highest),
            "dash": DASH if dashed else (),
        }
        for highest, forward, backward, guessed, dashed in distinct.tolist()
    ]
    return kinds, kind_by_segment.ravel()


def _differences(column: NDArray[Any]) -> list[int]:
    """Return each number less the one before it, which makes the JSON shorter."""
    return np.diff(column, prepend=0).astype(int).tolist()
