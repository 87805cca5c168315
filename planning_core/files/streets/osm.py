"""OpenStreetMap's XML and PBF, as its site, Overpass, JOSM and the extract services write them."""

import re
from collections import Counter
from functools import cache

import numpy as np

from ...domains.streets.maps import osm_tags
from ...domains.streets.maps.features import Place, Scenery, plain_name
from ...domains.streets.maps.from_osm import NO_STREETS, Restriction, Ways, from_ways
from ...domains.streets.maps.geometry import DEGREE
from ...domains.streets.maps.network import OPENSTREETMAP, StreetMap, check_size
from ...model.errors import InputError
from .osm_opl import SCENERY, Extract, tags_of, unescaped

DISTRICTS = ("city", "town", "borough", "village", "suburb", "quarter", "hamlet", "neighbourhood")  # by rank
DELETED = re.compile(
    rb"""<(node|way|relation)\s(?=[^<>]*\b(?:action=["']delete|visible=["']false))[^<>]*?\bid=["'](-?\d+)"""
)
RULES = "|".join(
    ("highway", "area", "junction", "oneway", "maxspeed(?::forward|:backward)?", *osm_tags.ACCESS_KEYS)
)
RULE = re.compile(f",((?:{RULES})=[^,]*)")
NAME, REF = re.compile(",name=([^,]*)"), re.compile(",ref=([^,]*)")


def read_osm(data: bytes, kind: str) -> tuple[StreetMap, tuple[str, ...]]:
    extract = Extract(_repaired(data) if kind == "osm" else data, kind)
    if kind == "osm" and (b"delete" in data or b"false" in data):
        for element, number in DELETED.findall(data):  # JOSM keeps what was deleted until it is uploaded
            extract.lines[element.decode()[0]].pop(f"{element.decode()[0]}{number.decode()}", None)
    ways, scenery = _ways(extract)
    barriers, places = _nodes(extract)
    restrictions, ignored = _restrictions(extract)
    network = from_ways(ways, barriers, restrictions, places=places, scenery=scenery, credit=OPENSTREETMAP)
    notes = [f"Turn restrictions {why} were ignored: {count:,}." for why, count in ignored.items()]
    if missing := len(set(ways.nodes[~ways.known].tolist())):
        notes.append(f"Streets stop short of nodes that are not in the file: {missing:,}.")
    return network, tuple(notes)


def _repaired(data: bytes) -> bytes:
    if remark := re.search(rb"<remark>\s*(runtime error[^<]{0,200})", data[-2000:]):
        said = plain_name(remark[1].decode("utf-8", "replace")).rstrip(".")
        raise InputError(f"The file is cut short, because Overpass gave up: {said}. Export a smaller area.")
    root = re.search(rb"<osm\b[^>]*", data)
    return data.replace(b"<osm", b'<osm version="0.6"', 1) if root and b"version" not in root[0] else data


def _ways(extract: Extract) -> tuple[Ways, tuple[Scenery, ...]]:
    by_rules = cache(lambda rules: osm_tags.road(tags_of(f"T{','.join(rules)}")))
    road_of = cache(lambda listed: by_rules(tuple(RULE.findall(listed))))  # most ways differ only in name
    name_of = cache(lambda name: plain_name(unescaped(name)))
    ids, names, roads, lists, waters = [], [], [], [], []
    for number, tagged, nodes in extract.lines["w"].values():
        listed = f",{tagged[1:]}"
        if len(nodes) == 1:
            continue
        before, named, after = listed.partition(",name=")
        name, _, after = after.partition(",")
        if road := road_of(f"{before},{after}"):
            ids.append(int(number[1:]))
            names.append(name_of(name if named else "".join(REF.findall(listed))))
            roads.append(road)
            lists.append(nodes)
        elif ",tunnel=" not in listed:
            waters += [(kind, nodes) for tag, kind in SCENERY.items() if ",{}={}".format(*tag) in listed][:1]
    lists += [nodes for _, nodes in waters]
    sizes = np.array([nodes.count("n") for nodes in lists], np.int64)
    driven = int(sizes[: len(ids)].sum())
    if not driven:
        raise InputError(NO_STREETS)
    check_size(driven - len(ids))
    located = extract.locate(lists)
    if not located.known[:driven].any():
        raise InputError(
            "The file has streets but none of their nodes. In Overpass, add (._;>;); before out."
        )

    scenery, end = [], driven
    for (kind, _), size in zip(waters, sizes[len(ids) :].tolist(), strict=True):
        points, end = np.arange(end, end + size), end + size
        for piece in np.split(points, np.flatnonzero(~located.known[points])):
            if len(piece := piece[located.known[piece]]) > 1:
                scenery.append(Scenery(kind, located.lat[piece].tolist(), located.lon[piece].tolist()))
    numbers, lat, lon = (column[:driven] for column in (located.nodes, located.lat, located.lon))
    ways = Ways(ids, names, roads, sizes[: len(ids)], numbers, lat, lon, located.known[:driven])
    return ways, tuple(scenery)


def _nodes(extract: Extract) -> tuple[list[int], tuple[Place, ...]]:
    barriers, places = [], []
    for number, tagged, x, y in extract.lines["n"].values():
        listed = f",{tagged[1:]}"
        if ",barrier=" in listed and osm_tags.blocks(tags_of(tagged)):
            barriers.append(int(number[1:]))
        if (name := NAME.search(listed)) and x[1:] and abs(float(y[1:])) <= 90 and abs(float(x[1:])) <= 180:
            kind = tags_of(tagged).get("place") if ",place=" in listed else None
            rank = DISTRICTS.index(kind) if kind in DISTRICTS else len(DISTRICTS)
            lat, lon = round(float(y[1:]) * DEGREE), round(float(x[1:]) * DEGREE)
            places.append((rank, Place(plain_name(unescaped(name[1])), lat, lon, kind in DISTRICTS)))
    return barriers, tuple(place for _, place in sorted(places))


def _restrictions(extract: Extract) -> tuple[list[Restriction], Counter[str]]:
    restrictions: list[Restriction] = []
    ignored: Counter[str] = Counter()
    for _, tagged, members in extract.lines["r"].values():
        if not (rule := osm_tags.turn_rule(tags_of(tagged))):
            continue
        listed = re.findall(r"([nwr])(-?\d+)@([^,]*)", members)
        before, via, through, after = (
            [int(number) for kind, number, role in listed if (kind, role) == wanted]
            for wanted in (("w", "from"), ("n", "via"), ("w", "via"), ("w", "to"))
        )
        if rule == "conditional":
            ignored["with conditions"] += 1
        elif through:
            ignored["through a way"] += 1
        elif before and after and len(via) == 1:
            restrictions.append(Restriction(rule, before, via[0], after))
        else:
            ignored["that lack a member"] += 1
    return restrictions, ignored
