"""Make a savings goal from a budget: its months, its bills, and a deposit step that suits them."""

import datetime
from dataclasses import replace
from itertools import takewhile
from statistics import median
from typing import Any

from ...domains.savings import MAX_MONTHS, Bill, Savings, fitting_step, money
from ...domains.savings.account import is_enough, largest_deposits
from ...domains.savings.size_limits import fits, round_amounts
from ...model.validation import check_whole
from .goal_text import with_goal_options
from .history.bills import coming_bills, own_bills
from .history.forecast import History, PlanMonth, forecast, next_month, own_months
from .language.phrases import Routine
from .mapping.calendar import Precision, month_text

AMOUNTS_A_MONTH = 20  # about so many, when no step is given
LIVE_ACTIONS = 300_000  # up to here, a goal is solved while one types
RICH = 4  # times the median month; a month with more does not set the step


def savings_goal(
    history: History, repeat: int | None = None, step: int | None = None, **fields: Any
) -> tuple[Savings, list[PlanMonth]]:
    """Return the goal, with notes on what it assumes, and its months.

    It is for the coming `repeat` months, or else for the files' own. `fields` are those of `Savings`,
    and any bills among them are added to the history's.
    """
    months, bills, notes = plan_of(history, repeat)
    budget = Savings(
        target=0,
        step=1 if step is None else step,
        spare=[month.spare for month in months],
        bills=bills,
        first_month=_first_month(history) if repeat is None else month_text(next_month()),
    )
    goal = with_goal_options(budget, fields)
    if step is None:
        goal = replace(goal, step=suitable_step(goal))
        notes.append(Routine(f"No deposit step was given, so it is {money(goal, goal.step)}."))
    return replace(goal, notes=tuple(notes)), months


def plan_of(history: History, repeat: int | None) -> tuple[list[PlanMonth], list[Bill], list[str]]:
    """Return the coming `repeat` months, or else the files' own, with their bills and notes."""
    if repeat is None:
        months, notes = own_months(history)
        bills, bill_notes = own_bills(history)
    else:
        count = check_whole("The number of months to repeat over", repeat, 1, MAX_MONTHS)
        months, notes = forecast(history, count)
        bills, bill_notes = coming_bills(history, count)
    return months, bills, [*notes, *bill_notes]


def suitable_step(goal: Savings) -> int:
    """Return a round step that gives a month about twenty amounts, or finer for the bills and the target."""
    usual = int(median([spare for spare in goal.spare if spare] or [0]))
    most = usual if max(goal.spare) > RICH * usual else max(goal.spare)
    step = fitting_step(goal, most // AMOUNTS_A_MONTH, LIVE_ACTIONS)
    finer = takewhile(lambda amount: amount <= step, round_amounts())
    reaching = [amount for amount in finer if _has_plan(goal, amount) and fits(goal, amount)]
    return max(reaching, default=step)


def _has_plan(goal: Savings, step: int) -> bool:
    return is_enough(goal, largest_deposits(replace(goal, step=step)))


def _first_month(history: History) -> str | None:
    first = history.months[0].number
    if history.precision is Precision.YEAR:
        return month_text(first)
    if history.precision is Precision.MONTH and first % 12:  # a goal without a first month starts in January
        return month_text(datetime.date.today().year * 12 + first % 12)
    return None
