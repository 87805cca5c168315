"""Made-up towns: an old centre by a river, main roads, a bypass, and estates that grow from them.

A link holds only a town's seed, so a seed must give the same town for ever, and a test pins that. Every
number in this package, the order of random draws and even the order of floating-point operations are
therefore fixed. A change to what is drawn needs a new `RECIPE` beside this one.
"""

from functools import lru_cache

from ....model.validation import set_fields
from ..maps.features import Sign
from ..maps.from_osm import network_from_ways
from ..maps.network import StreetMap
from ..maps.osm_rules import NodeRules
from .builder import TownBuilder
from .layout import lay_out
from .lights import traffic_lights
from .side_streets import grow_side_streets

RECIPE = "town-1."


def generate_town(seed: int, rings: int = 3) -> TownBuilder:
    """Generate a town's nodes, ways and scenery. With more `rings` of main roads it is a city."""
    town = TownBuilder(seed)
    layout = lay_out(town, rings)
    grow_side_streets(town, layout)
    return town


@lru_cache(maxsize=8)
def made_up_town(seed: int) -> StreetMap:
    """Return the network of a seed's town, which is stored as its recipe."""
    town = generate_town(seed)
    lights = {node + 1: NodeRules(sign=Sign.LIGHTS) for node in traffic_lights(town)}
    network, _ = network_from_ways(
        town.as_ways(), lights, town.restrictions, places=tuple(town.places), scenery=tuple(town.scenery)
    )
    set_fields(network, recipe=f"{RECIPE}{seed}")
    return network
