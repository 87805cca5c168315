"""Where a driver slows down between two arcs: for a turn, a roundabout, a sign or traffic lights."""

from enum import IntEnum
from typing import NamedTuple

import numpy as np

from ...model.task import Ints
from .maps.features import Sign
from .maps.headings import is_junction, turn_angles
from .maps.network import StreetMap
from .maps.speeds import SECOND

SLOW_LEVEL = 10  # km/h
TURN_ANGLE = 45  # degrees; a smaller one is taken at speed


class Reason(IntEnum):
    """Why a driver slows down. Where several hold at one node, the highest counts."""

    NONE = 0
    LIGHTS = 1
    GIVE_WAY = 2
    STOP = 3
    TURN = 4
    ROUNDABOUT = 5


class SlowDown(NamedTuple):
    """A place between two arcs of a route where the driver slows down."""

    reason: Reason
    sign: Sign | None  # which a turn or a roundabout may have as well
    angle: float  # of the turn, in degrees; positive is to the left
    arcs_before: int  # how many of the route's arcs have been driven
    point: int  # an index into the track
    after_seconds: float  # since the start
    seconds: float  # that it takes

    @property
    def has_lights(self) -> bool:
        """Whether there are traffic lights here, whatever the reason that counts."""
        return self.sign == Sign.LIGHTS


REASON_WORDS = ("", "lights", "a give-way", "a stop sign", "a turn", "a roundabout")  # by reason
DELAY = np.array([0, 2, 5, 5, 5, 5]) * SECOND  # by reason
REASON_FOR_SIGN = {
    Sign.LIGHTS: Reason.LIGHTS,
    Sign.GIVE_WAY: Reason.GIVE_WAY,
    Sign.STOP: Reason.STOP,
    Sign.MINI_ROUNDABOUT: Reason.ROUNDABOUT,
}


def reasons(network: StreetMap, arrival: Ints, departure: Ints) -> Ints:
    """Return the `Reason` for slowing down between each pair of arcs."""
    reason = np.array([Reason.NONE, *(REASON_FOR_SIGN[sign] for sign in Sign)])[network.sign[arrival]]
    is_round = np.array([street.kind == "roundabout" for street in network.streets])
    was_round, goes_round = (is_round[network.street[arcs // 2]] for arcs in (arrival, departure))

    is_turn = departure == arrival ^ 1  # turning round, which is slow even where no street joins
    if network.frame != "none":
        is_sharp = np.abs(turn_angles(network, arrival, departure)) > TURN_ANGLE
        is_turn |= is_sharp & is_junction(network)[network.target[arrival]] & ~was_round
    reason[is_turn] = np.maximum(reason[is_turn], Reason.TURN)
    reason[goes_round & ~was_round] = Reason.ROUNDABOUT
    return reason
