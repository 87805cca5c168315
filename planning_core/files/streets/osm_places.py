"""Read the named places of an OpenStreetMap file, which a user can give as a start or a goal."""

import re

from ...domains.streets.maps.features import Place, plain_name
from ...domains.streets.maps.geometry import DEGREE
from .osm_opl import Extract, parse_tags, unescape

DISTRICTS = ("city", "town", "borough", "village", "suburb", "quarter", "hamlet", "neighbourhood")  # by rank
NAME_TAG = re.compile(",name=([^,]*)")


def read_places(extract: Extract) -> tuple[Place, ...]:
    """Return the named places, the largest kind first."""
    ranked_places = []
    for _, tags_field, x_field, y_field in extract.nodes.values():
        tags = f",{tags_field[1:]}"
        name = NAME_TAG.search(tags)
        if not name or x_field == "x":  # no name, or no position
            continue
        lat, lon = float(y_field[1:]), float(x_field[1:])
        if abs(lat) <= 90 and abs(lon) <= 180:
            kind = parse_tags(tags_field).get("place") if ",place=" in tags else None
            rank = DISTRICTS.index(kind) if kind in DISTRICTS else len(DISTRICTS)
            position = round(lat * DEGREE), round(lon * DEGREE)
            place = Place(plain_name(unescape(name[1])), *position, is_district=kind in DISTRICTS)
            ranked_places.append((rank, place))
    return tuple(place for _, place in sorted(ranked_places))
