"""A drive through a street network, where cost is seconds and level is speed."""

from collections.abc import Sequence
from dataclasses import dataclass, field, fields, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, ClassVar

import numpy as np

from ...model.answer import Plan
from ...model.errors import InputError, one_of
from ...model.metrics import MetricTraits
from ...model.task import Ints, Task
from ...model.validation import set_fields, shown, text, whole
from ...runtime.watch import Watch
from .grounding import trip_task
from .link_graph import Links, links_of
from .maps.from_graph import from_networkx
from .maps.geometry import distance_text
from .maps.network import StreetMap
from .place_lookup import describe, far_apart, locate
from .replay import broken_rule, verify
from .routes import Route, percent
from .town import made_up_town
from .traffic import Conditions, Jams, checked_jams, conditions
from .unpacking import restored

UNITS = ("km/h", "mph")
ENDS = ("start", "goal")


@dataclass(frozen=True)
class Streets:
    """A trip on a street network: a NetworkX graph, or the `network` of a scenario that `load` read.

    `start` and `goal` are `(lat, lon)`, or a node's id or name; they become node ids. Without them,
    two far-apart nodes are picked. `jams` pairs segments with the most km/h on them, or 0 to close
    them. `unit` is how speeds are told to people; levels are always in km/h.

    >>> import networkx as nx
    >>> graph = nx.Graph([("Mill", "Farm", {"length": 900, "speed_kph": 40})])
    >>> Streets(graph, "mill", "Farm").start
    'Mill'
    """

    kind: ClassVar[str] = "streets"

    network: StreetMap
    start: str = ""
    goal: str = ""
    jams: Jams = field(default=(), kw_only=True)
    unit: str = field(default="", kw_only=True)
    title: str = field(default="", kw_only=True)
    description: str = field(default="", kw_only=True)
    notes: tuple[str, ...] = field(default=(), kw_only=True, compare=False)  # what was assumed

    ends: tuple[int, int] = field(init=False, repr=False, compare=False)  # as indices of nodes

    if TYPE_CHECKING:  # it takes more kinds of value than it keeps

        def __init__(self, network: Any, start: Any = "", goal: Any = "", **details: Any) -> None: ...

    def __post_init__(self) -> None:
        network, assumed = _network_from(self.network)
        ends, placed = _placed(network, self.start, self.goal)
        start, goal = map(network.node_id, ends)
        set_fields(
            self,
            network=network,
            start=start,
            goal=goal,
            ends=ends,
            jams=checked_jams(network, self.jams),
            unit=one_of("unit", self.unit or network.unit, UNITS),
            title=text("The title", self.title),
            description=text("The description", self.description),
            notes=(*_still_true(self.notes, (start, goal), placed), *assumed, *placed.values()),
        )

    def __getstate__(self) -> dict[str, Any]:
        return {part.name: getattr(self, part.name) for part in fields(self)}

    def make_task(self, metric: MetricTraits, watch: Watch) -> Task:
        links = self._links
        watch.check()
        task, link = trip_task(links, *self.ends, metric.needs_detours)

        def check(actions: Ints) -> None:
            arcs, sizes = links.arcs(link[actions])
            levels = np.repeat(task.level[actions], sizes)
            verify(self.network, self._now, self.ends, arcs, int(task.cost[actions].sum()), levels)

        def remarks(plans: Sequence[Ints]) -> tuple[str, ...]:
            return _guesses([self._route(link[actions]) for actions in plans])

        return replace(
            task, notes=self.notes, why_no_plan=self._why_no_route(), verify=check, remarks=remarks
        )

    def route(self, plan: Plan) -> Route:
        """The streets that a plan for this trip drives."""
        links, here, driven = self._links, self.ends[0], []
        for step in plan.steps:
            ways_on = links.leaving(here)
            if (link := next((link for link in ways_on if links.name(link) == step.action), None)) is None:
                raise InputError(f"The plan is for another trip: {shown(step.action)} cannot be driven here.")
            driven.append(link)
            here = links.target.item(link)
        route = self._route(np.array(driven, np.int64))
        if fault := broken_rule(self.network, self._now, *self.ends, route.arcs):
            raise InputError(f"The plan is for another trip: here it {fault}.")
        return route

    def summary(self) -> list[tuple[str, str]]:
        """What was read, as labels and values."""
        network, is_open = self.network, self._now.speed > 0
        rows = [("Nodes", f"{len(network.lat):,}, of which {len(network.main_part):,} in the main part")]
        rows.append(
            ("Segments", f"{len(network.tail):,}, of which {(is_open[::2] ^ is_open[1::2]).sum():,} one-way")
        )
        if network.timed and (metres := np.repeat(network.metres, 2) * is_open).any():
            levels, guessed = self._now.level[is_open], metres[network.guessed > 0].sum() / metres.sum()
            rows.append(("Length", distance_text(network.metres.sum(), self.unit)))
            rows.append(("Speeds", f"{levels.min()} to {levels.max()} km/h, {percent(guessed)} guessed"))
        counts = ("Junctions with banned turns", network.has_ban.sum()), ("Barriers", len(network.barriers))
        rows += [
            (label, f"{count:,}") for label, count in (*counts, ("Jammed segments", len(self.jams))) if count
        ]
        rows += [(end.title(), describe(network, node)) for end, node in zip(ENDS, self.ends, strict=True)]
        return rows + [("Map data", network.credit)] * bool(network.credit)

    @cached_property
    def _now(self) -> Conditions:
        return conditions(self.network, self.jams)

    @cached_property
    def _links(self) -> Links:
        return links_of(self.network, self._now, self.ends)

    def _route(self, links: Ints) -> Route:
        return Route(self.network, self._now, self.ends[0], self._links.arcs(links)[0])

    def _why_no_route(self) -> str:
        if any(kmh == 0 for _, kmh in self.jams):
            return (
                "The goal cannot be reached with these streets closed. Reopen one, or move the start or goal."
            )
        return (
            "The goal cannot be reached from the start: no street joins them, or one-way streets, closures "
            "or banned turns are in the way. Move one of them, or export a larger area."
        )


def random_town(seed: int = 0) -> Streets:
    """A made-up town with an old centre, a river, a bypass and estates. A seed always gives the same one."""
    network = made_up_town(whole("The seed", seed, 0, 10**9))
    return Streets(network, *map(network.node_id, far_apart(network, None, None)))


def _network_from(given: Any) -> tuple[StreetMap, tuple[str, ...]]:
    if isinstance(given, StreetMap):
        return given, ()
    if isinstance(given, str):
        return restored(given), ()
    if hasattr(given, "is_directed"):
        return from_networkx(given)
    raise InputError(
        f"The network must be a NetworkX graph or another scenario's network, not {shown(given)}."
    )


def _placed(network: StreetMap, *given: Any) -> tuple[tuple[int, int], dict[str, str]]:
    """The nodes of the start and the goal, and a note on each that was not given by its id."""
    found = [
        (None, "picked because none was given")
        if spot is None or (isinstance(spot, str) and not spot)
        else locate(network, end, spot)
        for end, spot in zip(ENDS, given, strict=True)
    ]
    (start, _), (goal, _) = found
    nodes = far_apart(network, start, goal) if start is None or goal is None else (start, goal)
    return nodes, {
        end: f"The {end} is {describe(network, node)}, {how}."
        for end, node, (_, how) in zip(ENDS, nodes, found, strict=True)
        if how
    }


def _still_true(notes: Sequence[str], ids: tuple[str, str], placed: dict[str, str]) -> list[str]:
    """Without the notes on where a start or goal was before it moved."""
    for end, node in zip(ENDS, ids, strict=True):
        about = f"The {end} is node "
        current = () if end in placed else (f"{about}{node} ", f"{about}{node},")
        notes = [note for note in notes if not note.startswith(about) or note.startswith(current)]
    return list(notes)


def _guesses(routes: Sequence[Route]) -> tuple[str, ...]:
    if not routes or not routes[0].metres or not routes[0].network.guessed.any():
        return ()
    first, last = (percent(route.guessed_share) for route in (routes[0], routes[-1]))
    share = (
        f"{first} of the fastest route and {last} of the steadiest" if routes[1:] else f"{first} of the route"
    )
    return (f"Speeds are guessed where the map gives no limit: on {share}.",)
