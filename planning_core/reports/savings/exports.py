"""A savings plan as rows and as a paragraph, for the page and the files."""

from typing import Any

from ...domains import deposits, money, month_names, standing_orders, statement
from ...domains.savings import Savings
from ...model.answer import Plan
from ..choice import Choice
from ..exports import Exports
from .picture import picture


def money_with_cents(goal: Savings, amount: float) -> str:
    """Format money with two decimals."""
    currency_prefix = money(goal, 0).removesuffix("0")
    return f"{currency_prefix}{amount:,.2f}"


def effort_model(goal: Savings) -> str:
    """Explain in a sentence where a plan's effort comes from."""
    if goal.effort_table is not None:
        return "Effort comes from your table of a cost for each amount."
    return "A month feels tighter, the more of its spare money the deposit takes."


def progress(goal: Savings, plan: Plan) -> str:
    """Say in a sentence where the money comes from, and when it reaches the target."""
    months = statement(goal, deposits(plan))
    sources = []
    if goal.saved:
        sources.append(f"{money(goal, goal.saved)} saved before")
    sources.append(f"{money(goal, sum(month.deposit for month in months))} in deposits")
    if goal.interest:
        earned = sum(month.interest for month in months)
        sources.append(f"{money(goal, earned)} of interest at {goal.interest:g}% a year")
    *others, last = sources
    listed = f"{', '.join(others)} and {last}" if others else last

    balances = [goal.saved, *(round(month.balance, 2) for month in months)]  # by months gone by
    months_needed = next((n for n, balance in enumerate(balances) if balance >= goal.target), len(months))
    if months_needed:
        outcome = f"reached in {month_names(goal, in_full=True)[months_needed - 1]}"
    else:
        outcome = "already reached"
    if surplus := round(balances[-1] - goal.target):
        outcome += f", with {money(goal, surplus)} over at the end"
    return f"With {listed}, the target of {money(goal, goal.target)} is {outcome}."


def rows(goal: Savings, choice: Choice) -> list[list[Any]]:
    """Return a row for each month of the chosen plan, under a row of headings.

    Interest has a column only if the account earns any.
    """
    plan = choice.chosen.plan
    table: list[list[Any]] = [["Month", "Spare", "Deposit", "Interest", "Saved so far", "Effort"]]
    months = zip(month_names(goal), goal.spare, statement(goal, deposits(plan)), plan.steps, strict=True)
    for name, spare, (deposit, interest, balance), step in months:
        table.append([name, spare, deposit, round(interest, 2), round(balance, 2), step.cost])
    if not goal.interest:
        interest_column = table[0].index("Interest")
        for row in table:
            del row[interest_column]
    return table


def summary(goal: Savings, choice: Choice) -> str:
    """Describe the chosen plan in a paragraph, with the standing orders that carry it out."""
    plan = choice.chosen.plan
    return f"{progress(goal, plan)} Deposit {standing_orders(goal, deposits(plan))}. {effort_model(goal)}"


EXPORTS = Exports(rows, picture, summary)
