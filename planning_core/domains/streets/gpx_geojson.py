"""Routes as GPX and GeoJSON, for navigation apps and maps."""

import json
from collections.abc import Mapping
from typing import Any
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from ...model.errors import InputError
from .maps.features import plain_name
from .routes import Route

LICENCE = "https://opendatacommons.org/licenses/odbl/"


def to_gpx(routes: Mapping[str, Route]) -> str:
    """GPX 1.1 with a track for each named route."""
    gpx = Element("gpx", version="1.1", creator="Evenplan", xmlns="http://www.topografix.com/GPX/1/1")
    if credit := _credit(routes):
        holder = SubElement(SubElement(gpx, "metadata"), "copyright", author=credit.lstrip("© "))
        SubElement(holder, "license").text = LICENCE
    for name, route in routes.items():
        track = SubElement(gpx, "trk")
        SubElement(track, "name").text = plain_name(name)
        SubElement(track, "desc").text = " ".join(f"{leg.instruction}." for leg in route.directions)
        points = SubElement(track, "trkseg")
        for lon, lat in _line(route):
            SubElement(points, "trkpt", lat=f"{lat:.7f}", lon=f"{lon:.7f}")
    indent(gpx, " ")
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(gpx, "unicode")}\n'


def to_geojson(routes: Mapping[str, Route]) -> str:
    """A feature collection with a line for each named route."""
    collection: dict[str, Any] = {"type": "FeatureCollection"}
    if credit := _credit(routes):
        collection |= {"attribution": credit, "license": LICENCE}
    collection["features"] = [_feature(name, route) for name, route in routes.items()]
    return json.dumps(collection, ensure_ascii=False) + "\n"


def _feature(name: str, route: Route) -> dict[str, Any]:
    line, timed = _line(route), route.network.timed
    cost, levels = ("seconds", "speeds_kmh") if timed else ("cost", "levels")
    return {
        "type": "Feature",
        "properties": {
            "name": name,
            cost: route.seconds,
            "metres": round(route.metres, 1),
            levels: [kmh for _, kmh in route.speeds],
            "guessed_share": round(route.guessed_share, 3),
            "directions": [leg.instruction for leg in route.directions],
        },
        "geometry": {"type": "LineString", "coordinates": line if len(line) > 1 else line * 2},
    }


def _line(route: Route) -> list[tuple[float, float]]:
    if route.network.frame != "earth":
        raise InputError("This network has no latitudes and longitudes, so its routes cannot go on a map.")
    return list(zip(route.track.lon.tolist(), route.track.lat.tolist(), strict=True))


def _credit(routes: Mapping[str, Route]) -> str:
    return max((route.network.credit for route in routes.values()), default="")
