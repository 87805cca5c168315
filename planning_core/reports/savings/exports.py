"""A savings plan as rows and as a paragraph, for the page and the files."""

from typing import Any

from ...domains import deposits, money, month_names, standing_orders, statement
from ...domains.savings import Savings
from ...model.answer import Plan
from ..choice import Choice
from ..exports import Exports
from .picture import picture


def cents(goal: Savings, amount: float) -> str:
    return f"{money(goal, 0).removesuffix('0')}{amount:,.2f}"


def effort_model(goal: Savings) -> str:
    if goal.effort is not None:
        return "Effort comes from your table of a cost for each amount."
    return "A month feels tighter, the more of its spare money the deposit takes."


def progress(goal: Savings, plan: Plan) -> str:
    months = statement(goal, deposits(plan))
    parts = [f"{money(goal, goal.saved)} saved before"] * bool(goal.saved)
    parts.append(f"{money(goal, sum(month.deposit for month in months))} in deposits")
    if goal.interest:
        parts.append(
            f"{money(goal, sum(month.interest for month in months))} of interest at {goal.interest:g}% a year"
        )
    balances = [goal.saved, *(round(month.balance, 2) for month in months)]
    reached = next((month for month, balance in enumerate(balances) if balance >= goal.target), len(months))
    when = f"reached in {month_names(goal, in_full=True)[reached - 1]}" if reached else "already reached"
    over = round(balances[-1] - goal.target)
    ending = f", with {money(goal, over)} over at the end" if over else ""
    listed = " and ".join(filter(None, [", ".join(parts[:-1]), parts[-1]]))
    return f"With {listed}, the target of {money(goal, goal.target)} is {when}{ending}."


def rows(goal: Savings, choice: Choice) -> list[list[Any]]:
    """Interest has a column only where there is some."""
    plan, earns = choice.chosen.plan, bool(goal.interest)
    months = zip(month_names(goal), goal.spare, statement(goal, deposits(plan)), plan.steps, strict=True)
    return [
        ["Month", "Spare", "Deposit", *["Interest"] * earns, "Saved so far", "Effort"],
        *(
            [name, spare, deposit, *[round(interest, 2)] * earns, round(balance, 2), step.cost]
            for name, spare, (deposit, interest, balance), step in months
        ),
    ]


def summary(goal: Savings, choice: Choice) -> str:
    plan = choice.chosen.plan
    return f"{progress(goal, plan)} Deposit {standing_orders(goal, deposits(plan))}. {effort_model(goal)}"


EXPORTS = Exports(rows, picture, summary)
