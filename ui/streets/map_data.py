"""A network's shapes as JSON for the browser. web/streets/road_index.js reads them."""

import json
from functools import lru_cache
from typing import Any

import numpy as np

from planning_core.domains.streets import StreetMap, drawing_of
from planning_core.reports.streets.map_style import box, ramp_of, shade, width


@lru_cache(maxsize=4)
def ground_text(network: StreetMap) -> str:
    drawing, ramp = drawing_of(network), ramp_of(network)
    guessed = (network.guessed.reshape(-1, 2) * (drawing.values >= 0)).any(axis=1)
    values = drawing.values.round(0 if network.timed else 3)
    kinds, kind = np.unique(
        np.column_stack((values.max(axis=1), values, guessed)), axis=0, return_inverse=True
    )
    x, y = np.rint(drawing.points * 10).T
    columns = {
        "x": x,
        "y": y,
        "stops": network.main_part if drawing.to_scale else np.arange(len(network.lat)),
    }
    columns |= {"begins": drawing.begins, "ends": drawing.ends, "segment": drawing.segment}
    columns |= {"kind": kind.ravel(), "street": network.street}
    ground: dict[str, Any] = {
        **{name: np.diff(column, prepend=0).astype(int).tolist() for name, column in columns.items()},
        "kinds": [
            {"forward": there, "backward": back, "guessed": bool(guess)}
            | {"colour": shade(ramp, most), "width": width(network, most)}
            for most, there, back, guess in kinds.tolist()
        ],
        "names": [street.name for street in network.streets],
        "scenery": [(name, outline.round().astype(int).tolist()) for name, outline in drawing.scenery],
        "labels": [(name, round(x), round(y)) for name, x, y in drawing.labels],
        "toScale": drawing.to_scale,
        "credit": network.credit,
        "bounds": box(drawing.points, 0.02 if drawing.to_scale and len(x) > 200 else 0.12),
    }
    return json.dumps(ground, separators=(",", ":"))
