"""Plans that are steady as well as cheap.

The names in `__all__` are the public API; everything else may change between releases.
"""

from .api import pareto_front, solve
from .domains.generators import random_city, random_savings
from .domains.navigation import Navigation
from .domains.pddl import Pddl
from .domains.savings import Savings
from .files.loading import load
from .files.stored.scenario import to_json
from .model.answer import Answer, Plan, Progress, Step
from .model.errors import EvenplanError, InputError, PlannerError
from .moved import keep_old_addresses as _keep_old_addresses

_keep_old_addresses(__name__)

__all__ = [
    "Answer",
    "EvenplanError",
    "InputError",
    "Navigation",
    "Pddl",
    "Plan",
    "PlannerError",
    "Progress",
    "Savings",
    "Step",
    "load",
    "pareto_front",
    "random_city",
    "random_savings",
    "solve",
    "to_json",
]
