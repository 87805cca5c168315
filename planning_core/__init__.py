"""Plans that are steady as well as cheap.

The names in `__all__` are the public API; everything else may change between releases.
"""

from .answer import Answer, Plan, Progress, Step
from .api import pareto_front, solve
from .domains.generators import random_city, random_savings
from .domains.navigation import Navigation
from .domains.pddl import Pddl
from .domains.savings import Savings
from .errors import EvenplanError, InputError, PlannerError
from .formats.loading import load
from .formats.scenario import to_json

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
