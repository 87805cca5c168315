"""The kinds of scenario, each of which makes a task, and what others need to know about them."""

from ..model.fields import MAX_TEXT
from .navigation import MAX_SIDE, Cell, banded, cell_values, distinct_values
from .pddl import STEADY as PDDL_STEADY
from .pddl import check_syntax
from .pddl.syntax import domain_name
from .pddl.syntax import kind_of as pddl_part
from .savings import MAX_MONEY, MAX_MONTHS, MONTH_NAMES, deposits, money, month_names
from .savings import STEADY as SAVINGS_STEADY

__all__ = [
    "MAX_MONEY",
    "MAX_MONTHS",
    "MAX_SIDE",
    "MAX_TEXT",
    "MONTH_NAMES",
    "PDDL_STEADY",
    "SAVINGS_STEADY",
    "Cell",
    "banded",
    "cell_values",
    "check_syntax",
    "deposits",
    "distinct_values",
    "domain_name",
    "money",
    "month_names",
    "pddl_part",
]
