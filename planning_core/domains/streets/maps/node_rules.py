"""Apply what tagged nodes ask of cars: barriers, limited access, turning places and signs."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from ....model.task import Ints
from .ends_only import with_ends_only
from .network import StreetMap
from .osm_rules import Access, NodeRules
from .signs import MappedSign, with_signs


def with_node_rules(network: StreetMap, rules: Mapping[int, NodeRules], ends_only: Ints) -> StreetMap:
    """Return the network with the rules of these nodes, by index, and with its ways' `ends_only` arcs."""
    barriers = sorted(node for node, rule in rules.items() if not any(rule.access))
    limited = {
        node: rule.access
        for node, rule in rules.items()
        if max(rule.access) > Access.CLOSED and min(rule.access) < Access.OPEN
    }

    # Where some cars may pass, the rule goes on the arcs that arrive.
    limited_arcs, bans = [], []
    for arrival in np.flatnonzero(np.isin(network.target, list(limited))).tolist():
        access, onward = limited[network.target.item(arrival)][arrival % 2], network.onward_arc.item(arrival)
        if access == Access.ENDS_ONLY:
            limited_arcs.append(arrival)
        elif access == Access.CLOSED and onward >= 0:
            bans.append((arrival, onward))
    ban_from, ban_to = np.array(bans, np.int64).reshape(-1, 2).T.copy()

    network = replace(
        network,
        barriers=np.array(barriers, np.int64),
        ban_from=ban_from,
        ban_to=ban_to,
        turning_places=np.array(
            sorted(node for node, rule in rules.items() if rule.is_turning_place), np.int64
        ),
    )
    network = with_ends_only(network, np.append(ends_only, limited_arcs).astype(np.int64))
    signs = (MappedSign(node, rule.sign, rule.facing) for node, rule in rules.items() if rule.sign)
    return with_signs(network, signs)
