"""Read the named places of an OpenStreetMap file, which a user can give as a start or a goal."""

import re
from functools import lru_cache

from ...domains.streets.maps.features import Place, plain_name
from ...domains.streets.maps.geometry import DEGREE
from .osm_opl import Extract, unescape

DISTRICTS = ("city", "town", "borough", "village", "suburb", "quarter", "hamlet", "neighbourhood")  # by rank
NAME_TAG = re.compile(",name=([^,]*)")
# The keys that say what a place is. The first that it has counts.
KIND_KEYS = (
    *("place", "amenity", "shop", "tourism", "leisure", "historic", "railway", "aeroway", "aerialway"),
    *("highway", "public_transport", "office", "craft", "healthcare", "natural", "man_made", "building"),
)
KIND_TAG = re.compile(f",({'|'.join(KIND_KEYS)})=([^,]*)")
KEYS_AFTER_VALUE = ("shop", "office")  # "clothes" alone would not say that it is a shop
CLEAR_ALONE = ("supermarket", "bakery", "butcher", "chemist", "florist", "hairdresser", "kiosk", "mall")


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
            kind_tags = tuple(KIND_TAG.findall(tags))
            district_kind = dict(kind_tags).get("place")
            is_district = district_kind in DISTRICTS
            rank = DISTRICTS.index(district_kind) if is_district else len(DISTRICTS)
            position = round(lat * DEGREE), round(lon * DEGREE)
            place = Place(plain_name(unescape(name[1])), *position, is_district, kind=_kind(kind_tags))
            ranked_places.append((rank, place))
    return tuple(place for _, place in sorted(ranked_places))


@lru_cache(maxsize=1024)  # most places share a few kinds
def _kind(kind_tags: tuple[tuple[str, str], ...]) -> str:
    """Say in a word or two what a place with these keys and values is, or return "" if they do not tell.

    >>> _kind((("highway", "bus_stop"),)), _kind((("building", "yes"), ("shop", "clothes")))
    ('bus stop', 'clothes shop')
    """
    tags = dict(kind_tags)
    key = next((key for key in KIND_KEYS if tags.get(key, "no") != "no"), None)
    if key is None:
        return ""
    value = unescape(tags[key]).partition(";")[0]
    if value == "yes":
        value = key
    elif key in KEYS_AFTER_VALUE and value not in CLEAR_ALONE:
        value = f"{value} {key}"
    return plain_name(value.replace("_", " "))
