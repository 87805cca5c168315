"""Small OpenStreetMap files, written from dictionaries."""

from xml.sax.saxutils import quoteattr

from planning_core import pareto_front
from planning_core.files import File, read

# A primary road from 2 to 3 with a side street at each end, and a tertiary road round by 5 and 6.
NODES = {1: (47.31, 8.52), 2: (47.31, 8.523), 3: (47.31, 8.533), 4: (47.31, 8.536)}
NODES |= {5: (47.314, 8.522), 6: (47.314, 8.534)}
WAYS = {
    1: ([1, 2], {"highway": "residential", "name": "Mill Lane"}),
    2: ([2, 3], {"highway": "primary", "name": "Main Road"}),
    3: ([3, 4], {"highway": "residential", "name": "School Lane"}),
    4: ([1, 5, 6, 4], {"highway": "tertiary", "name": "Hill Road"}),
}
DIRECT, ROUND = [30, 60, 30], [40]


def osm(nodes=NODES, ways=WAYS, relations=(), node_tags=None):
    def tags(given):
        return "".join(f"<tag k={quoteattr(k)} v={quoteattr(v)}/>" for k, v in given.items())

    lines = ['<?xml version="1.0" encoding="UTF-8"?>', '<osm version="0.6">']
    for number, (lat, lon) in nodes.items():
        lines.append(
            f'<node id="{number}" lat="{lat}" lon="{lon}">{tags((node_tags or {}).get(number, {}))}</node>'
        )
    for number, (refs, given) in ways.items():
        listed = "".join(f'<nd ref="{ref}"/>' for ref in refs)
        lines.append(f'<way id="{number}">{listed}{tags(given)}</way>')
    for number, (members, given) in enumerate(relations, 1):
        listed = "".join(f'<member type="{kind}" ref="{ref}" role="{role}"/>' for kind, ref, role in members)
        lines.append(f'<relation id="{number}">{listed}{tags({"type": "restriction", **given})}</relation>')
    return "\n".join([*lines, "</osm>", ""])


def turn(before, via, after, **tags):
    return [("way", before, "from"), ("node", via, "via"), ("way", after, "to")], tags


def main_road(tags):
    return {**WAYS, 2: (WAYS[2][0], WAYS[2][1] | tags)}


def opened(content, name="town.osm", start="1", goal="4", traffic=None):
    files = [File(name, content.encode() if isinstance(content, str) else content)]
    traffic = traffic and File("traffic.csv", traffic.encode())
    return read(files, start=start, goal=goal, traffic=traffic)


def plans(trip, metric="changes"):
    return pareto_front(trip, metric, engine="graph").plans


def points(trip, metric="changes"):
    return [(plan.cost, plan.dispersion) for plan in plans(trip, metric)]


def fastest(trip):
    """The levels of the fastest route, without repeats."""
    levels = plans(trip)[0].levels
    return [level for index, level in enumerate(levels) if not index or level != levels[index - 1]]
