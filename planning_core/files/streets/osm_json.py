"""Convert OpenStreetMap's JSON, which Overpass Turbo exports and osmium does not read, to its XML."""

import json
from typing import Any
from xml.etree.ElementTree import Element, SubElement, tostring

from ...domains.streets.maps.features import plain_name
from ...model.errors import InputError
from .compression import CUT_SHORT

NO_NODE_IDS = (
    "The file's ways do not list the ids of their nodes, so there is no telling where streets meet. In "
    "Overpass, use this query: (way[highway]({{bbox}}); rel[type=restriction]({{bbox}});); (._;>;); out;"
)


def json_to_xml(text: str) -> bytes:
    """Return the document as UTF-8 XML, or raise InputError if it is damaged."""
    root = Element("osm", version="0.6")
    try:
        document = json.loads(text)
        for item in document["elements"]:
            if item["type"] in ("node", "way", "relation"):
                _add_element(root, item)
        SubElement(root, "remark").text = plain_name(document.get("remark", ""))  # how Overpass fails
    except json.JSONDecodeError as error:
        if not text.rstrip().endswith("}") or error.pos >= len(text.rstrip()):
            raise InputError(CUT_SHORT) from None
        raise InputError(f"The file is damaged: {error.msg} at line {error.lineno}.") from None
    except (LookupError, TypeError, ValueError, AttributeError, RecursionError):
        raise InputError("The file is damaged: its elements are not as OpenStreetMap writes them.") from None
    return tostring(root, "unicode").encode()


def _add_element(root: Element, item: dict[str, Any]) -> None:
    element = SubElement(root, item["type"], _xml_attributes(item, "id", "lat", "lon"))
    refs = item.get("nodes", [])
    positions = (refs and item.get("geometry")) or [None] * len(refs)  # only `out geom` gives them
    for ref, position in zip(refs, positions, strict=True):
        SubElement(element, "nd", _xml_attributes({"ref": ref, **(position or {})}, "ref", "lat", "lon"))
    for member in item.get("members", []):
        SubElement(element, "member", _xml_attributes(member, "type", "ref", "role"))
    for key, value in item.get("tags", {}).items():
        SubElement(element, "tag", k=plain_name(key), v=plain_name(str(value)))


def _xml_attributes(item: dict[str, Any], *keys: str) -> dict[str, str]:
    """Return the values of those keys that the item has, as text that is safe in XML."""
    return {key: plain_name(str(item[key])) for key in keys if key in item}
