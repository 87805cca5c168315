"""Which link may follow which, as a graph whose vertices are *states*.

Most rules concern two links, and for those a state is simply the link just driven. Two rules need more
memory, and get it from extra states that are copies of a link:

- A restriction through a way: a copy for each way of being part of the way along a banned path.
- A street that is only for the ends of a trip: a copy for being on it while still leaving the start.

`replay.py` checks the same rules again on each route, without states.
"""

from typing import NamedTuple

import numpy as np

from ...model.task import Ints
from .link_graph import Links

Path = tuple[int, ...]  # of links


class TurnGraph(NamedTuple):
    """States, and the permitted turns between them. State n is link n itself, for every link."""

    link: Ints  # by state
    # By turn.
    before: Ints
    after: Ints


def turn_graph(links: Links) -> TurnGraph:
    """Return the turns that obey every restriction. `trip_graph` adds the rule for the ends of a trip."""
    graph = TurnGraph(np.arange(len(links.cost)), *links.turns())
    banned = _banned_link_paths(links)
    return _without_paths(graph, banned) if banned else graph


def trip_graph(links: Links, start: int) -> tuple[TurnGraph, Ints]:
    """Return the turns that a trip from this node may take, and the states that it may begin with."""
    link, before, after = turn_graph(links)
    first_states = np.array(links.leaving(start), np.int64)
    is_ends_only = links.is_ends_only[link]
    if not is_ends_only.any():
        return TurnGraph(link, before, after), first_states

    # In its first copy, such a street is for reaching the goal, and leads to no through street.
    kept = ~is_ends_only[before] | is_ends_only[after]
    if not is_ends_only[first_states].any():
        return TurnGraph(link, before[kept], after[kept]), first_states

    # Its second copy leads anywhere, but is entered only from the start or from another second copy.
    while_leaving = np.where(is_ends_only, len(link) + np.cumsum(is_ends_only) - 1, np.arange(len(link)))
    copied = is_ends_only[before]
    graph = TurnGraph(
        link=np.concatenate((link, link[is_ends_only])),
        before=np.concatenate((before[kept], while_leaving[before[copied]])),
        after=np.concatenate((after[kept], while_leaving[after[copied]])),
    )
    return graph, while_leaving[first_states]


def _banned_link_paths(links: Links) -> set[Path]:
    """Return the network's banned paths as links, without those that are closed in any case."""
    paths = links.network.banned_paths
    if not paths:
        return set()
    arcs = np.concatenate(paths)
    starting_with, ending_with = (
        {column.item(link): link for link in np.flatnonzero(np.isin(column, arcs)).tolist()}
        for column in (links.first_arc, links.last_arc)
    )

    def as_links(path: Path) -> Path | None:
        # A link always ends after the path's first arc, and always begins with its last.
        found = [ending_with.get(path[0])]
        index = 1
        while index < len(path) and (link := starting_with.get(path[index])) is not None:
            found.append(link)
            index += abs(links.last_arc.item(link) - path[index]) // 2 + 1
        is_whole = index >= len(path) and found[0] is not None
        return tuple(link for link in found if link is not None) if is_whole else None

    return set(filter(None, map(as_links, paths)))


def _without_paths(graph: TurnGraph, banned: set[Path]) -> TurnGraph:
    """Add a state for each beginning of a banned path, and leave out the turns that would complete one.

    Paths may overlap, so a state stands for the longest beginning that the links just driven end with.
    """
    beginnings = sorted({path[:length] for path in banned for length in range(1, len(path))})
    longer = [beginning for beginning in beginnings if len(beginning) > 1]
    state_of = {beginning: len(graph.link) + index for index, beginning in enumerate(longer)}

    turns = []
    for beginning in beginnings:
        last = beginning[-1]
        first_turn, end = graph.before.searchsorted([last, last + 1])
        for onward in graph.after[first_turn:end].tolist():
            endings = [(*beginning[skipped:], onward) for skipped in range(len(beginning))]  # longest first
            if not banned.intersection(endings):
                target = next((state_of[ending] for ending in endings if ending in state_of), onward)
                turns.append((state_of.get(beginning, last), target))

    is_replaced = np.isin(graph.before, [path[0] for path in banned])
    new_before, new_after = np.array(turns, np.int64).reshape(-1, 2).T
    return TurnGraph(
        link=np.concatenate((graph.link, np.array([beginning[-1] for beginning in longer], np.int64))),
        before=np.concatenate((graph.before[~is_replaced], new_before)),
        after=np.concatenate((graph.after[~is_replaced], new_after)),
    )
