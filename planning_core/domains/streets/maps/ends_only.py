"""Streets that may be used only to leave the start or to reach the goal, such as a car park's aisles."""

from dataclasses import replace

import numpy as np

from ....model.task import Ints
from .network import StreetMap


def with_ends_only(network: StreetMap, arcs: Ints) -> StreetMap:
    """Return the network with these arcs limited to the ends of a trip, and likewise those that they enclose.

    A public street that can be entered or left only by such arcs would otherwise be out of reach, although
    driving there is what they are for.
    """
    is_limited = (np.bincount(arcs, minlength=len(network.speed)) > 0) & (network.speed > 0)
    if not is_limited.any():
        return network
    unblocked = network.unblocked_arcs()
    through = unblocked[~is_limited[unblocked]]
    is_enclosed = np.bincount(network.main_part, minlength=len(network.lat)) > 0
    in_main_part = through[is_enclosed[network.source[through]] & is_enclosed[network.target[through]]]
    is_enclosed[network.largest_part(in_main_part)] = False
    is_limited[through] |= is_enclosed[network.source[through]] | is_enclosed[network.target[through]]
    return replace(network, ends_only=np.flatnonzero(is_limited))
