"""OpenStreetMap's JSON, which Overpass Turbo exports and osmium does not read, turned into its XML."""

import json
from typing import Any
from xml.etree.ElementTree import Element, SubElement, tostring

from ...domains.streets.maps.features import plain_name
from ...model.errors import InputError
from .compression import CUT_SHORT


def as_xml(text: str) -> bytes:
    root = Element("osm", version="0.6")
    try:
        given = json.loads(text)
        for item in given["elements"]:
            if item["type"] in ("node", "way", "relation"):
                _add(root, item)
        SubElement(root, "remark").text = plain_name(given.get("remark", ""))
    except json.JSONDecodeError as error:
        if not text.rstrip().endswith("}") or error.pos >= len(text.rstrip()):
            raise InputError(CUT_SHORT) from None
        raise InputError(f"The file is damaged: {error.msg} at line {error.lineno}.") from None
    except (LookupError, TypeError, ValueError, AttributeError, RecursionError):
        raise InputError("The file is damaged: its elements are not as OpenStreetMap writes them.") from None
    return tostring(root, "unicode").encode()


def _add(root: Element, item: dict[str, Any]) -> None:
    element = SubElement(root, item["type"], _texts(item, "id", "lat", "lon"))
    refs = item.get("nodes", [])
    for ref, spot in zip(refs, item.get("geometry") or [None] * len(refs), strict=True):
        SubElement(element, "nd", _texts({"ref": ref, **(spot or {})}, "ref", "lat", "lon"))
    for member in item.get("members", []):
        SubElement(element, "member", _texts(member, "type", "ref", "role"))
    for key, value in item.get("tags", {}).items():
        SubElement(element, "tag", k=plain_name(key), v=plain_name(str(value)))


def _texts(given: dict[str, Any], *keys: str) -> dict[str, str]:
    return {key: plain_name(str(given[key])) for key in keys if key in given}
