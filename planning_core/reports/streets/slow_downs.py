"""A route's slow-downs as a driver counts them, and as the map marks them."""

from collections import Counter
from typing import NamedTuple

from ...domains.streets import Reason, Route, Sign, SlowDown
from ...model.phrases import join_with_and
from ..wording import counted

TURN, LIGHT, ROUNDABOUT = "turn", "light", "roundabout"
SIGN_KINDS = {Sign.LIGHTS: LIGHT, Sign.STOP: "stop sign", Sign.GIVE_WAY: "give-way"}
KINDS = (TURN, LIGHT, ROUNDABOUT, "stop sign", "give-way")  # in the order in which they are told


class Mark(NamedTuple):
    """The symbol for a slow-down. Its rim has the colour of its route."""

    label: str  # in the legend
    fill: str
    corners: tuple[tuple[float, float], ...]  # in pixels from its middle; a disc has none


MARK_RADIUS = 3.6  # pixels, of a disc
MARKS = {
    "turn": Mark("turn", "#ffffff", ()),
    "lights": Mark("lights", "#ffc21a", ((-3.6, -3.6), (3.6, -3.6), (3.6, 3.6), (-3.6, 3.6))),
    "sign": Mark("sign or roundabout", "#ffffff", ((-5, -3.5), (5, -3.5), (0, 5))),
}


def mark_name(slow_down: SlowDown) -> str:
    """Return the key in `MARKS` for a slow-down. A turn at the lights is marked as lights."""
    if slow_down.has_lights:
        return "lights"
    return "turn" if slow_down.reason == Reason.TURN else "sign"


def kinds_of(slow_down: SlowDown) -> list[str]:
    """Return the `KINDS` that a slow-down counts as. A turn at the lights is both a turn and a light."""
    manoeuvres = {Reason.TURN: TURN, Reason.ROUNDABOUT: ROUNDABOUT}
    kinds = [manoeuvres[slow_down.reason]] if slow_down.reason in manoeuvres else []
    if slow_down.sign in SIGN_KINDS:
        kinds.append(SIGN_KINDS[slow_down.sign])
    return kinds


def tally(route: Route) -> Counter[str]:
    """Count a route's slow-downs by kind."""
    return Counter(kind for slow_down in route.slow_downs for kind in kinds_of(slow_down))


def tally_text(counts: Counter[str]) -> str:
    """List all that a tally holds.

    >>> tally_text(Counter({"light": 1, "turn": 3})), tally_text(Counter())
    ('3 turns and 1 light', 'no turns or lights')
    """
    return (
        join_with_and([counted(counts[kind], kind) for kind in KINDS if counts[kind]]) or "no turns or lights"
    )


def tally_comparison(new: Counter[str], old: Counter[str]) -> str:
    """Compare two tallies by their turns and lights, and by the other kinds in which they differ.

    >>> tally_comparison(Counter(turn=3, roundabout=1), Counter(turn=9, light=4, roundabout=1))
    '3 turns and no lights instead of 9 and 4'
    >>> tally_comparison(Counter(turn=3, roundabout=2), Counter(turn=9))
    '3 turns instead of 9, though it adds 2 roundabouts'
    """
    if new == old:
        return f"{tally_text(new)} on both"
    told = [kind for kind in KINDS if new[kind] != old[kind] or (new[kind] and kind in (TURN, LIGHT))]
    compared = [kind for kind in told if old[kind]]
    added = join_with_and([counted(new[kind], kind) for kind in told if not old[kind]])
    if all(new[kind] == old[kind] for kind in compared):
        return f"{added} instead of none"
    new_counts = [counted(new[kind], kind) if new[kind] else f"no {kind}s" for kind in compared]
    old_counts = [str(old[kind]) for kind in compared]
    comparison = f"{join_with_and(new_counts)} instead of {join_with_and(old_counts)}"
    return f"{comparison}, though it adds {added}" if added else comparison
