"""Where a made-up town has traffic lights. They follow from its streets, and take no random draws."""

from collections import Counter

from .builder import TownBuilder

MAIN_ROADS = ("primary", "secondary", "tertiary")  # the bypass has roundabouts instead


def traffic_lights(town: TownBuilder) -> list[int]:
    """Return the nodes with lights: where main roads meet, and where a side street crosses one."""
    arms: Counter[int] = Counter()
    main_arms: Counter[int] = Counter()
    for way in town.ways:
        ends = [*way.nodes[:-1], *way.nodes[1:]]  # of its segments
        arms.update(ends)
        if way.tags["highway"] in MAIN_ROADS:
            main_arms.update(ends)
    return sorted(node for node, count in main_arms.items() if count > 2 or (count == 2 and arms[node] > 3))
