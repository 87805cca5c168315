"""Names for a made-up town's streets and quarters."""

from collections import Counter
from collections.abc import Callable

TRADES = (
    "Abbey Baker Bell Butter Candle Castle Chapel Church Cloth Cooper Corn Crown Draper Dyer Fish Friar "
    "Glover Guild Honey Lantern Malt Mason Mercer Pepper Potter Priory Saddler Salt Silver Swan Tanner "
    "Vine Weaver Well Wool"
)
WORTHIES = (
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
KINDS = {  # the first words, and what follows them
    "old": (TRADES, [" Street", " Lane", " Row", " Gate"]),
    "yard": (TRADES, [" Yard", " Court"]),
    "terraces": (WORTHIES, [" Street", " Road", " Terrace", " Place"]),
    "estate": (NATURE, [" Drive", " Avenue", " Crescent", " Way", " Rise"]),
    "close": (NATURE, [" Close", " Grove", " Gardens", " Court"]),
    "main": (VILLAGES, ["ford Road", "bury Road", "wick Road", "ton Road"]),
    "ring": (NATURE, ["field Avenue", "bank Road", " Hill", "wood Lane"]),
    "quarter": (VILLAGES, ["field", "side", "leigh", "croft", "mead"]),
}


class Names:
    def __init__(self, chance: Callable[[], float]) -> None:
        self._used: Counter[str] = Counter()
        self._all = {
            kind: sorted((first + last for first in words.split() for last in ends), key=lambda _: chance())
            for kind, (words, ends) in KINDS.items()
        }

    def next(self, kind: str) -> str:
        """A city uses its names up, and then starts again."""
        self._used[kind] += 1
        return self._all[kind][self._used[kind] % len(self._all[kind])]
