"""Saving towards a target, one deposit a month, where using up a month's spare money takes effort."""

from .account import Month, deposits, statement
from .effort import effort_of
from .goal import MAX_MONEY, MAX_MONTHS, STEADY
from .overshoot import finer_step, overshoot
from .scenario import Savings
from .size_limits import fitting_step
from .wording import MONTH_NAMES, money, month_names, standing_orders

__all__ = [
    "MAX_MONEY",
    "MAX_MONTHS",
    "MONTH_NAMES",
    "STEADY",
    "Month",
    "Savings",
    "deposits",
    "effort_of",
    "finer_step",
    "fitting_step",
    "money",
    "month_names",
    "overshoot",
    "standing_orders",
    "statement",
]
