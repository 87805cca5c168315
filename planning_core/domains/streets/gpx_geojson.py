"""Routes as GPX and GeoJSON, for navigation apps and maps."""

import json
from collections.abc import Mapping
from typing import Any
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from ...model.errors import InputError
from .maps.features import plain_name
from .routes import Route

LICENCE = "https://opendatacommons.org/licenses/odbl/"  # of OpenStreetMap, the only source with a credit


def to_gpx(routes: Mapping[str, Route]) -> str:
    """Return a GPX 1.1 document with a track for each route, by its name."""
    gpx = Element("gpx", version="1.1", creator="Evenplan", xmlns="http://www.topografix.com/GPX/1/1")
    if credit := _credit(routes):
        holder = SubElement(SubElement(gpx, "metadata"), "copyright", author=credit.lstrip("© "))
        SubElement(holder, "license").text = LICENCE
    for name, route in routes.items():
        track = SubElement(gpx, "trk")
        SubElement(track, "name").text = plain_name(name)
        SubElement(track, "desc").text = " ".join(f"{leg.instruction}." for leg in route.directions)
        points = SubElement(track, "trkseg")
        for lon, lat in _coordinates(route):
            # GPX has a longitude of -180, but none of 180.
            SubElement(points, "trkpt", lat=f"{lat:.7f}", lon=f"{-180 if lon == 180 else lon:.7f}")
    indent(gpx, " ")
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(gpx, "unicode")}\n'


def to_geojson(routes: Mapping[str, Route]) -> str:
    """Return a GeoJSON feature collection with a line for each route, by its name."""
    collection: dict[str, Any] = {"type": "FeatureCollection"}
    if credit := _credit(routes):
        collection |= {"attribution": credit, "license": LICENCE}
    collection["features"] = [_feature(name, route) for name, route in routes.items()]
    return json.dumps(collection, ensure_ascii=False) + "\n"


def _feature(name: str, route: Route) -> dict[str, Any]:
    line = _coordinates(route)
    if len(line) == 1:  # the start is the goal, but a LineString needs two positions
        line *= 2
    cost_key, levels_key = ("seconds", "speeds_kmh") if route.network.timed else ("cost", "levels")
    return {
        "type": "Feature",
        "properties": {
            "name": name,
            cost_key: route.seconds,
            "metres": round(route.metres, 1),
            levels_key: [kmh for _, kmh in route.speeds],
            "guessed_share": round(route.guessed_share, 3),
            "directions": [leg.instruction for leg in route.directions],
        },
        "geometry": {"type": "LineString", "coordinates": line},
    }


def _coordinates(route: Route) -> list[tuple[float, float]]:
    """Return the route's track as pairs of longitude and latitude."""
    if route.network.frame != "earth":
        raise InputError("This network has no latitudes and longitudes, so its routes cannot go on a map.")
    return list(zip(route.track.lon.tolist(), route.track.lat.tolist(), strict=True))


def _credit(routes: Mapping[str, Route]) -> str:
    """Return the attribution that some route's data needs, or "" if none does."""
    return max((route.network.credit for route in routes.values()), default="")
