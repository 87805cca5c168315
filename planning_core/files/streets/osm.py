"""Read OpenStreetMap's XML and PBF, as its site, Overpass, JOSM and the extract services write them.

`osm_opl.py` turns the file into lines of text, `osm_rules.py` says what their tags mean, and `from_osm.py`
builds the network. Parsing all of every object's tags would be slow, so this module first searches their
text, with a comma put in front so that each tag reads `,key=value`.
"""

import re
from collections import Counter
from functools import cache
from typing import NamedTuple

import numpy as np

from ...domains.streets.maps import osm_rules, osm_tags
from ...domains.streets.maps.features import Scenery, plain_name
from ...domains.streets.maps.from_osm import Ways, network_from_ways
from ...domains.streets.maps.network import NO_STREETS, OPENSTREETMAP, StreetMap, check_size
from ...domains.streets.maps.restrictions import Restriction
from ...model.errors import InputError
from .osm_json import NO_NODE_IDS
from .osm_opl import SCENERY, Extract, WayNodes, parse_tags, unescape
from .osm_places import read_places

DELETED_ELEMENT = re.compile(  # captures its kind and its id
    rb"""<(node|way|relation)\s(?=[^<>]*\b(?:action=["']delete|visible=["']false))[^<>]*?\bid=["'](-?\d+)"""
)
# As Overpass writes a way after `out tags geom` or `out center`.
WAY_WITHOUT_NODE_IDS = re.compile(
    rb"<way\s[^<>]*>\s*(?:<bounds[^<>]*>\s*)?(?:<nd(?![^<>]*\bref=)|<center\s[^<>]*>\s*<(?!nd))"
)
HEAD_BYTES = 2**20  # all ways are written alike, so a search of the first will do
ROAD_TAG = re.compile(f",((?:{'|'.join(osm_tags.WAY_KEYS)})=[^,]*)")
NODE_KEY = re.compile(f",(?:{'|'.join(osm_tags.NODE_KEYS)})=")
REF_TAG = re.compile(",ref=([^,]*)")
MEMBER = re.compile(r"([nwr])(-?\d+)@([^,]*)")  # its kind, id and role


class _SelectedWays(NamedTuple):
    """The ways that are driven or drawn, with their nodes still as OPL text."""

    # By road.
    ids: list[int]
    names: list[str]
    roads: list[osm_rules.Road]
    road_nodes: list[str]
    # By river or coast.
    scenery_kinds: list[str]
    scenery_nodes: list[str]


def read_osm(data: bytes, file_format: str) -> tuple[StreetMap, tuple[str, ...]]:
    """Return a file's network, and notes on what was left out. The format is "osm", for XML, or "pbf"."""
    extract = _extract_xml(data) if file_format == "osm" else Extract(data, file_format)
    ways, scenery = _read_ways(extract)
    restrictions, ignored = _read_restrictions(extract)
    network, untraced = network_from_ways(
        ways,
        _read_node_rules(extract),
        restrictions,
        places=read_places(extract),
        scenery=scenery,
        credit=OPENSTREETMAP,
    )
    ignored += untraced
    notes = [f"Turn restrictions {why} were ignored: {count:,}." for why, count in ignored.items()]
    if missing := set(ways.nodes[~ways.known].tolist()):
        notes.append(f"Streets stop short of nodes that are not in the file: {len(missing):,}.")
    return network, tuple(notes)


def _extract_xml(data: bytes) -> Extract:
    """Extract the objects of an XML file, allowing for the habits of the programs that write it."""
    # Overpass reports a failure in a remark at the end of a file that is otherwise well-formed.
    if remark := re.search(rb"<remark>\s*(runtime error[^<]{0,200})", data[-2000:]):
        reason = plain_name(remark[1].decode("utf-8", "replace")).rstrip(".")
        raise InputError(f"The file is cut short, because Overpass gave up: {reason}. Export a smaller area.")
    if WAY_WITHOUT_NODE_IDS.search(data, 0, HEAD_BYTES):
        raise InputError(NO_NODE_IDS)
    root = re.search(rb"<osm\b[^>]*", data)
    if root and b"version" not in root[0]:  # osmium insists on one
        data = data.replace(b"<osm", b'<osm version="0.6"', 1)
    extract = Extract(data, "osm")
    # JOSM keeps what was deleted until it is uploaded. The plain searches spare most files the slow one.
    if b"delete" in data or b"false" in data:
        for element, number in DELETED_ELEMENT.findall(data):
            extract.discard(element.decode(), number.decode())
    return extract


def _read_ways(extract: Extract) -> tuple[Ways, tuple[Scenery, ...]]:
    """Return the roads with the positions of their nodes, and the rivers and coasts."""
    selected = _select_ways(extract)
    sizes = np.array([nodes.count("n") for nodes in selected.road_nodes], np.int64)
    node_count = int(sizes.sum())
    if not node_count:
        has_bare_ways = any(nodes == "N" for _, _, nodes in extract.ways.values())
        raise InputError(NO_NODE_IDS if has_bare_ways else NO_STREETS)
    check_size(node_count - len(sizes))
    # Roads and scenery are located together, because missing nodes can take a further pass over the file.
    located = extract.locate(selected.road_nodes + selected.scenery_nodes)
    on_roads = located.part(0, node_count)
    if not on_roads.known.any():
        raise InputError(
            "The file has streets but none of their nodes. In Overpass, add (._;>;); before out."
        )

    scenery = []
    start = node_count
    for kind, nodes in zip(selected.scenery_kinds, selected.scenery_nodes, strict=True):
        stop = start + nodes.count("n")
        scenery += _scenery_pieces(kind, located.part(start, stop))
        start = stop
    return Ways(selected.ids, selected.names, selected.roads, sizes, *on_roads), tuple(scenery)


def _select_ways(extract: Extract) -> _SelectedWays:
    """Sort the ways into roads and scenery. This loop runs for every way, hence its caches."""

    @cache
    def road_with(road_tags: tuple[str, ...]) -> osm_rules.Road | None:
        return osm_rules.parse_road(parse_tags(f"T{','.join(road_tags)}"))

    @cache  # most ways differ only in name
    def road_of(tags_without_name: str) -> osm_rules.Road | None:
        return road_with(tuple(ROAD_TAG.findall(tags_without_name)))

    @cache
    def readable(name: str) -> str:
        return plain_name(unescape(name))

    selected = _SelectedWays([], [], [], [], [], [])
    for id_field, tags_field, nodes_field in extract.ways.values():
        if nodes_field == "N":  # a way without nodes
            continue
        tags = f",{tags_field[1:]}"
        before_name, has_name, rest = tags.partition(",name=")
        name, _, after_name = rest.partition(",")
        if road := road_of(f"{before_name},{after_name}"):
            selected.ids.append(int(id_field[1:]))
            selected.names.append(readable(name if has_name else "".join(REF_TAG.findall(tags))))
            selected.roads.append(road)
            selected.road_nodes.append(nodes_field)
        elif kind := _scenery_kind(tags):
            selected.scenery_kinds.append(kind)
            selected.scenery_nodes.append(nodes_field)
    return selected


def _scenery_kind(tags: str) -> str | None:
    if ",tunnel=" in tags:  # a river underground is not drawn
        return None
    return next((kind for (key, value), kind in SCENERY.items() if f",{key}={value}" in tags), None)


def _scenery_pieces(kind: str, nodes: WayNodes) -> list[Scenery]:
    """Split a line wherever it leaves the extract, and keep the pieces that have two points or more."""
    pieces = []
    for indices in np.split(np.arange(len(nodes.ids)), np.flatnonzero(~nodes.known)):
        known = indices[nodes.known[indices]]
        if len(known) > 1:
            pieces.append(Scenery(kind, nodes.lat[known].tolist(), nodes.lon[known].tolist()))
    return pieces


def _read_node_rules(extract: Extract) -> dict[int, osm_rules.NodeRules]:
    """Return the rules of the nodes that have any, by id."""

    @cache  # most have the same few tags
    def rules_of(tags_field: str) -> osm_rules.NodeRules:
        return osm_rules.parse_node(parse_tags(tags_field))

    tagged = (fields for fields in extract.nodes.values() if NODE_KEY.search(f",{fields[1][1:]}"))
    found = {int(id_field[1:]): rules_of(tags_field) for id_field, tags_field, *_ in tagged}
    return {node: rules for node, rules in found.items() if rules != osm_rules.NodeRules()}


def _read_restrictions(extract: Extract) -> tuple[list[Restriction], Counter[str]]:
    """Return the turn restrictions that are obeyed, and how many others were ignored for each reason."""
    restrictions: list[Restriction] = []
    ignored: Counter[str] = Counter()
    for _, tags_field, members_field in extract.relations.values():
        rule = osm_rules.turn_rule(parse_tags(tags_field))
        if rule is None:
            continue
        members = MEMBER.findall(members_field)
        from_ways, to_ways = _member_ids(members, "w", "from"), _member_ids(members, "w", "to")
        via_nodes, via_ways = _member_ids(members, "n", "via"), _member_ids(members, "w", "via")
        if rule == osm_rules.CONDITIONAL:
            ignored["with conditions"] += 1
        elif from_ways and to_ways and (via_ways or len(via_nodes) == 1):
            restrictions.append(Restriction(rule, from_ways, via_ways or via_nodes[0], to_ways))
        else:
            ignored["that lack a member"] += 1
    return restrictions, ignored


def _member_ids(members: list[tuple[str, str, str]], wanted_kind: str, wanted_role: str) -> list[int]:
    return [int(number) for kind, number, role in members if kind == wanted_kind and role == wanted_role]
