"""The kinds of scenario, each of which makes a task, and the limits and helpers that the app uses."""

from ..model.validation import MAX_TEXT
from .navigation import MAX_SIDE, Cell, banded, cell_values, distinct_values
from .pddl import STEADY as PDDL_STEADY
from .pddl import check_syntax
from .pddl.parser import domain_name
from .pddl.parser import kind_of as pddl_part
from .savings import (
    MAX_MONEY,
    MAX_MONTHS,
    MONTH_NAMES,
    deposits,
    finer_step,
    money,
    month_names,
    overshoot,
    standing_orders,
    statement,
)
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
    "finer_step",
    "money",
    "month_names",
    "overshoot",
    "pddl_part",
    "standing_orders",
    "statement",
]
