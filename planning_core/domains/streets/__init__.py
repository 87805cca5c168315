"""Trips on street networks. It is exported apart from `domains`, so that only users of streets import it."""

from .gpx_geojson import to_geojson, to_gpx
from .grounding import SLOW_DOWN
from .maps.features import Sign
from .maps.geometry import KMH_PER_MPH, distance_text
from .maps.network import StreetMap
from .projection import Drawing, drawing_of
from .reachability import usable_nodes
from .routes import Leg, Route, percent
from .scenario import UNITS, Streets, random_town
from .slow_downs import SLOW_LEVEL, Reason, SlowDown

__all__ = [
    "KMH_PER_MPH",
    "SLOW_DOWN",
    "SLOW_LEVEL",
    "UNITS",
    "Drawing",
    "Leg",
    "Reason",
    "Route",
    "Sign",
    "SlowDown",
    "StreetMap",
    "Streets",
    "distance_text",
    "drawing_of",
    "percent",
    "random_town",
    "to_geojson",
    "to_gpx",
    "usable_nodes",
]
