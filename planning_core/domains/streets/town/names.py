"""Names for a made-up town's streets and quarters."""

from collections import Counter
from collections.abc import Callable

TRADES = (
    "Abbey Baker Bell Butter Candle Castle Chapel Church Cloth Cooper Corn Crown Draper Dyer Fish Friar "
    "Glover Guild Honey Lantern Malt Mason Mercer Pepper Potter Priory Saddler Salt Silver Swan Tanner "
    "Vine Weaver Well Wool"
)
VICTORIAN = (
    "Albert Albion Alma Argyle Brunswick Cambridge Canal Clarence Clifton Edward Foundry Granville Hanover "
    "Hope Kent Milton Nelson Oxford Prospect Queen Railway Regent Russell Spring Stanley Station Union "
    "Victoria Warwick York"
)
NATURE = (
    "Alder Ash Aspen Barley Beech Birch Bramble Cedar Cherry Clover Curlew Elm Fern Finch Foxglove Hawthorn "
    "Hazel Heather Heron Holly Ivy Juniper Kestrel Larch Lark Laurel Linden Maple Meadow Oak Orchard Plover "
    "Poppy Primrose Robin Rowan Sorrel Swallow Sycamore Teasel Thistle Willow Wren Yew"
)
VILLAGES = "Ash Brad Cold Elm Fair Hart High King Lang Mar Nether Oak Red Stan Thorn Whit Wood"
# By kind of name, its first words and its endings. Editing any list changes every town.
KINDS = {
    "old": (TRADES, [" Street", " Lane", " Row", " Gate"]),
    "yard": (TRADES, [" Yard", " Court"]),
    "terraces": (VICTORIAN, [" Street", " Road", " Terrace", " Place"]),
    "estate": (NATURE, [" Drive", " Avenue", " Crescent", " Way", " Rise"]),
    "close": (NATURE, [" Close", " Grove", " Gardens", " Court"]),
    "main": (VILLAGES, ["ford Road", "bury Road", "wick Road", "ton Road"]),
    "ring": (NATURE, ["field Avenue", "bank Road", " Hill", "wood Lane"]),
    "quarter": (VILLAGES, ["field", "side", "leigh", "croft", "mead"]),
}


class Names:
    """Hands out the names of each of the `KINDS` in a shuffled order."""

    def __init__(self, random: Callable[[], float]) -> None:
        self._used: Counter[str] = Counter()
        self._shuffled: dict[str, list[str]] = {}
        for kind, (words, endings) in KINDS.items():
            names = [word + ending for word in words.split() for ending in endings]
            self._shuffled[kind] = sorted(names, key=lambda _: random())

    def next(self, kind: str) -> str:
        """Return the next name of a kind. When they are used up, as in a city, they repeat."""
        self._used[kind] += 1
        names = self._shuffled[kind]
        return names[self._used[kind] % len(names)]
