"""What the methods, metrics and domains are called for people outside planning, and their colours."""

import re
from typing import NamedTuple

from planning_core.experiments import ENUMERATE, PLAIN, PLAIN_OF, Results
from planning_core.reports.colours import NEUTRAL


class Method(NamedTuple):
    name: str
    colour: str  # none is a plan's colour on another page


METHODS = {
    "bounded": Method("Evenplan", "#7446d4"),
    "symk": Method("Evenplan with its optional add-on", "#b398f0"),
    "auto": Method("Evenplan on its own choice of engine", "#b398f0"),
    "weighted": Method("The 2024 method", "#d08a1d"),
    ENUMERATE: Method("Listing every cheapest plan", "#8a6a4a"),
    PLAIN: Method("Ordinary planner", NEUTRAL),
    PLAIN_OF["bounded"]: Method("Ordinary, with Evenplan's searches", NEUTRAL),
    PLAIN_OF["symk"]: Method("Ordinary, with the add-on too", NEUTRAL),
}
ORDERS = {"cost": Method("cheap first", "#6f8f1f"), "uniformity": Method("steady first", "#7446d4")}
AIMS = {
    "count": "Fewest different step sizes",
    "delta": "Smallest jumps from step to step",
    "range": "Least gap between big and small steps",
    "changes": "Switching step size least often",
}
SHADES = [[0, "#f3effc"], [1, "#a98cee"]]


def column_name(metric: str, order: str) -> str:
    return f"{AIMS[metric]}, {ORDERS[order].name}"


def domain_title(folder: str) -> str:
    """A competition's folder without its codes.

    >>> domain_title("data-network-opt18-strips"), domain_title("my_tasks")
    ('data network 2018', 'my_tasks')
    """
    if competition := re.fullmatch(r"(.+)-opt(\d\d)-(?:strips|adl)", folder):
        return f"{competition[1].replace('-', ' ')} 20{competition[2]}"
    return folder


def main_suite(results: Results) -> str:
    return "pddl" if results.by_task("pddl") else "generated"
