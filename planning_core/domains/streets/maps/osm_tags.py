"""The OpenStreetMap tags that matter to a car, as tables. `osm_rules.py` applies them.

For speed, the file reader drops every object and tag that is not listed here. It takes its filters from the
end of this file, so a rule that reads a new tag needs no change there.
"""

from .features import Sign

# The values of `highway` that cars drive, each with its km/h where no limit is mapped.
DEFAULT_SPEED = {
    "motorway": 110,
    "motorway_link": 60,
    "trunk": 90,
    "trunk_link": 50,
    "primary": 60,
    "primary_link": 40,
    "secondary": 50,
    "secondary_link": 40,
    "tertiary": 40,
    "tertiary_link": 30,
    "unclassified": 30,
    "residential": 30,
    "road": 30,
    "service": 15,
    "living_street": 10,
}
MAIN_ROADS = (
    "motorway",
    "motorway_link",
    "trunk",
    "trunk_link",
    "primary",
    "secondary",
)  # on which `maxspeed=none` is believed
ROUNDABOUTS = ("roundabout", "circular")  # values of `junction`
SPEED_KEYS = ("maxspeed", "maxspeed:forward", "maxspeed:backward")

# Ways that are driven only if a tag names cars as allowed, and their km/h without a limit or a `duration`.
TRACK, FERRY, CAR_TRAIN = "track", "ferry", "shuttle_train"  # one value of `highway`, and two of `route`
OTHER_SPEED = {TRACK: 15, FERRY: 10, CAR_TRAIN: 30}

# Access. A value that is in neither set closes a way or a node, as do `private`, `psv` and `delivery`.
CAR_KEYS = ("motorcar", "motor_vehicle", "vehicle")  # the most specific first
ACCESS_KEYS = (*CAR_KEYS, "access")
OPEN_ACCESS = {"yes", "permissive", "designated", "official", "public", "discouraged", *CAR_KEYS}
ENDS_ONLY_ACCESS = {"destination", "customers", "customer"}
ENDS_ONLY_SERVICES = ("parking_aisle", "driveway", "drive-through")
CLOSED_SERVICES = ("emergency_access",)  # unless an access tag opens it

# What is in the way. Any other barrier stops cars, unless an access tag lets them through.
PASSABLE_BARRIERS = {
    *("gate", "lift_gate", "swing_gate", "sliding_gate", "bump_gate", "entrance", "arch", "sally_port"),
    *("toll_booth", "border_control", "cattle_grid", "height_restrictor", "no"),
}
LOW_KERBS = ("lowered", "flush", "rolled", "no")  # values of `kerb`
IMPASSABLE = {"smoothness": "impassable", "impassable": "yes", "status": "impassable"}
UNFINISHED = {"construction": "yes"}  # on a way; `minor` and the like leave it open
OWN_WIDTH_KEYS = ("width", "est_width")  # of the object itself, so no limit unless a car must fit through it
CAR_SIZE = {  # in metres and tonnes; a limit under that shuts a car out
    **dict.fromkeys(("maxwidth", "maxwidth:physical", *OWN_WIDTH_KEYS), 1.9),
    **dict.fromkeys(("maxheight", "maxheight:physical"), 1.8),
    "maxlength": 4.5,
    "maxweight": 1.5,
}

# Directions, relative to the order of a way's nodes.
FORWARD, BACKWARD, BOTH_WAYS = 1, -1, 0
ONEWAY_KEYS = (*(f"oneway:{key}" for key in CAR_KEYS), "oneway")
DIRECTION_BY_ONEWAY = {
    **dict.fromkeys(("yes", "true", "1"), FORWARD),
    **dict.fromkeys(("-1", "reverse"), BACKWARD),
    **dict.fromkeys(("no", "false", "0", "alternating"), BOTH_WAYS),
}
REVERSIBLE = "reversible"  # its direction depends on the time of day, so it is not driven

# The values of `highway` on a node.
SIGNS = {
    "traffic_signals": Sign.LIGHTS,
    "give_way": Sign.GIVE_WAY,
    "stop": Sign.STOP,
    "mini_roundabout": Sign.MINI_ROUNDABOUT,
}
TURNING_PLACES = ("turning_circle", "turning_loop", "mini_roundabout")
FACING_KEYS = ("traffic_signals:direction", "direction")
FACING = {"forward": FORWARD, "backward": BACKWARD}

# The keys of a turn restriction that apply to cars, the most specific first.
TURN_KEYS = (*(f"restriction:{key}" for key in CAR_KEYS), "restriction")
CONDITIONAL_TURN_KEYS = tuple(f"{key}:conditional" for key in TURN_KEYS)

# What a reader must keep.
DIRECTIONAL_ACCESS_KEYS = tuple(f"{key}:{way}" for key in ACCESS_KEYS for way in ("forward", "backward"))
WAY_TAGS = (*(("highway", kind) for kind in (*DEFAULT_SPEED, TRACK)), ("route", FERRY), ("route", CAR_TRAIN))
WAY_KEYS = (  # all that are read of such a way
    *("highway", "route", "duration", "area", "junction", "service"),
    *SPEED_KEYS,
    *ACCESS_KEYS,
    *DIRECTIONAL_ACCESS_KEYS,
    *ONEWAY_KEYS,
    *IMPASSABLE,
    *UNFINISHED,
    *CAR_SIZE,
)
NODE_KEYS = (
    *("highway", "barrier", "kerb", "locked"),
    *IMPASSABLE,
    *ACCESS_KEYS,
    *DIRECTIONAL_ACCESS_KEYS,
    *CAR_SIZE,
)  # with none, it is plain
RELATION_KEYS = (*TURN_KEYS, *CONDITIONAL_TURN_KEYS)
