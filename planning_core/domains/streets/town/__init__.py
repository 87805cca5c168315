"""Made-up towns: an old centre by a river, main roads, a bypass, and estates that grow from them.

A link holds only a town's seed, so a seed must give the same town for ever. A test pins that;
a change to what is drawn needs a new `RECIPE` beside this one.
"""

from functools import lru_cache

from ....model.validation import set_fields
from ..maps.from_osm import from_ways
from ..maps.network import StreetMap
from .builder import Sketch
from .layout import lay_out
from .side_streets import grow

RECIPE = "town-1."


def sketch_town(seed: int, rings: int = 3) -> Sketch:
    """With more `rings` of main roads it is a city."""
    sketch = Sketch(seed)
    grow(sketch, lay_out(sketch, rings))
    return sketch


@lru_cache(maxsize=8)
def made_up_town(seed: int) -> StreetMap:
    sketch = sketch_town(seed)
    places, scenery = tuple(sketch.places), tuple(sketch.scenery)
    network = from_ways(sketch.as_ways(), (), sketch.restrictions, places=places, scenery=scenery)
    set_fields(network, recipe=f"{RECIPE}{seed}")
    return network
