"""List what matches the text typed so far, and move an end of a trip to one of the matches."""

import heapq
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from .maps.features import plain_name
from .maps.network import StreetMap
from .place_index import Entry, PlaceIndex, nearest_node, place_index, search_key
from .place_lookup import locate_entry, parse_position, position_text, street_names_at, whereabouts
from .reachability import usable_nodes
from .scenario import Streets, notes_without_ids

MAX_MATCHES = 20
MAX_NAMES_TRIED = 100  # for a district or a kind that is typed after the name
MAX_WORDS_AFTER_NAME = 4


class Match(NamedTuple):
    """A line of the list: an entry, and the words after its name that tell it from the others."""

    entry: Entry
    details: tuple[str, ...]


def search_places(network: StreetMap, typed: str) -> list[Match]:
    """Return the best matches for some text, best first. A position has none, since it needs no choice."""
    text, index = plain_name(typed), place_index(network)
    if (node := network.node_index(text)) is not None:
        exact = [index.node_entry(node)]
    elif parse_position(text) and network.frame == "earth":
        return []
    else:
        exact = []
    others = [entry for entry in _matching_entries(index, search_key(text).split()) if entry not in exact]
    return _told_apart(network, [*exact, *others][:MAX_MATCHES])


def move_end(trip: Streets, end: str, typed: str, choice: int = 0) -> tuple[Streets, str]:
    """Move the "start" or the "goal" to the match numbered `choice`. Return the trip and where that end is.

    Text without such a match is read as `Streets` reads it, which may raise InputError.
    """
    network = trip.network
    matches = search_places(network, typed)
    if choice not in range(len(matches)):
        moved = _with_end(trip, end, typed)
        return moved, " ".join(notes_without_ids(moved.notes))
    entry = matches[choice].entry
    node, how = locate_entry(network, end, entry)
    where = whereabouts(network, node)
    if node in entry.street_nodes:  # `how` would only repeat the street's name
        where = f"{how} in {entry.district}" if entry.district else how
    elif how:
        where += f", {how}"
    return _with_end(trip, end, network.node_id(node)), f"The {end} is {where}."


def _with_end(trip: Streets, end: str, given: str) -> Streets:
    start, goal = (given, trip.goal) if end == "start" else (trip.start, given)
    return replace(trip, start=start, goal=goal, notes=())


def _matching_entries(index: PlaceIndex, words: list[str]) -> list[Entry]:
    """Match the words with names. Failing that, take more and more of the last for a kind or a district."""
    for count in range(len(words), 0, -1)[: MAX_WORDS_AFTER_NAME + 1]:
        if entries := list(islice(_entries_for(index, words[:count], words[count:]), MAX_MATCHES)):
            return entries
    return []


def _entries_for(index: PlaceIndex, name_words: list[str], other_words: list[str]) -> Iterator[Entry]:
    for key in _best_keys(index, name_words):
        for entry in index.entries(key):
            if _begin_words_of(search_key(f"{entry.kind} {entry.district}"), other_words):
                yield entry


def _best_keys(index: PlaceIndex, words: list[str]) -> list[str]:
    """Return the names that contain all the words, best first."""
    keys = list(index.first_category)
    for word in words:
        keys = [key for key in keys if word in key]
    phrase = " ".join(words)

    def rank(key: str) -> tuple[int, int, int, str]:
        if key == phrase:
            fit = 0
        elif f" {phrase} " in f" {key} ":  # whole words, as "casino" in "Place du Casino"
            fit = 1
        elif key.startswith(phrase):
            fit = 2
        elif _begin_words_of(key, words):
            fit = 3
        else:
            fit = 4
        return fit, index.first_category[key], len(key), key

    return heapq.nsmallest(MAX_NAMES_TRIED, keys, key=rank)


def _begin_words_of(key: str, beginnings: list[str]) -> bool:
    return all(f" {beginning}" in f" {key}" for beginning in beginnings)


def _told_apart(network: StreetMap, entries: list[Entry]) -> list[Match]:
    """Give each entry its kind and district. Those that read alike get a street, or else a position."""
    matches = [Match(entry, tuple(filter(None, (entry.kind, entry.district)))) for entry in entries]
    if network.frame != "earth":
        return matches
    for further_detail in _street_detail, _position_detail:
        counts = Counter((entry.name, details) for entry, details in matches)
        for number, (entry, details) in enumerate(matches):
            if counts[entry.name, details] > 1:
                matches[number] = Match(entry, details + further_detail(network, entry))
    return matches


def _street_detail(network: StreetMap, entry: Entry) -> tuple[str, ...]:
    node, _ = nearest_node(network, entry.position, usable_nodes(network))
    names = [name for name in street_names_at(network, node) if name != entry.name]
    return (f"near {names[0]}",) if names else ()


def _position_detail(network: StreetMap, entry: Entry) -> tuple[str, ...]:
    return (position_text(entry.position),)
