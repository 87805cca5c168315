"""A savings plan in words, rows and a still picture."""

from itertools import accumulate, groupby
from typing import Any

from planning_core import Plan, Savings
from planning_core.domains import deposits, money, month_names
from planning_core.model import number

from ..colours import FAINT
from ..markup import Html, tag
from ..svg import Axes
from ..tradeoff.choice import Choice
from ..tradeoff.sharing import Exports
from ..tradeoff.words import Words

NO_INTEREST = "Interest is not counted."


class SavingsWords(Words):
    cheapest, cheaper = "Easiest", "easier"
    cost_title = "Effort"

    def __init__(self, goal: Savings) -> None:
        self.goal = goal

    def level(self, value: float) -> str:
        return money(self.goal, int(value)) if self.goal.steady == "deposit" else number(value)


def words(goal: Savings) -> Words:
    return SavingsWords(goal)


def effort_model(goal: Savings) -> str:
    if goal.effort is not None:
        return f"Effort comes from your table of a cost for each amount. {NO_INTEREST}"
    return (
        "Effort is how much a deposit pinches: all of a month's spare costs 100 points, half of it 25. "
        f"{NO_INTEREST}"
    )


def progress(goal: Savings, plan: Plan) -> str:
    balances = list(accumulate(deposits(plan), initial=goal.saved))
    reached = next(month for month, balance in enumerate(balances) if balance >= goal.target)
    over = balances[-1] - goal.target
    when = f"reached in {month_names(goal)[reached - 1]}" if reached else "already reached"
    start = f"{money(goal, goal.saved)} saved and " if goal.saved else ""
    return (
        f"{start}{money(goal, balances[-1] - goal.saved)} in deposits: the {money(goal, goal.target)} goal "
        f"is {when}, {f'with {money(goal, over)} over' if over else 'exactly'}."
    )


def rows(goal: Savings, choice: Choice) -> list[list[Any]]:
    plan = choice.chosen.plan
    amounts, efforts = deposits(plan), [step.cost for step in plan.steps]
    balances = list(accumulate(amounts, initial=goal.saved))[1:]
    months = zip(month_names(goal), goal.spare, amounts, balances, efforts, strict=True)
    return [["Month", "Spare", "Deposit", "Saved so far", "Effort"], *map(list, months)]


def summary(goal: Savings, choice: Choice) -> str:
    runs = []
    for amount, run in groupby(rows(goal, choice)[1:], key=lambda row: row[2]):
        first, *rest = (row[0] for row in run)
        runs.append(f"{first}{f' to {rest[-1]}' if rest else ''}: {money(goal, amount)}")
    return f"{' · '.join(runs)}. {progress(goal, choice.chosen.plan)} {effort_model(goal)}"


def picture(goal: Savings, choice: Choice) -> Html:
    axes = Axes([-0.5, len(goal.spare) - 0.5], [0, max(*goal.spare, 1)])

    def bars(amounts: Any, left: float, right: float, colour: str) -> Html:
        outlines = (
            f"M{axes.x(month + left)} {axes.y(0)}V{axes.y(amount)}H{axes.x(month + right)}V{axes.y(0)}z"
            for month, amount in enumerate(amounts)
        )
        return tag("path", d="".join(outlines), fill=colour)

    width = 0.72 / len(choice.shown)
    shapes = [bars(goal.spare, -0.44, 0.44, FAINT)] + [
        bars(deposits(option.plan), lane * width - 0.36, (lane + 1) * width - 0.36, option.colour)
        for lane, option in enumerate(choice.shown)
    ]
    return axes.draw(shapes, "Deposits against each month's spare", goal.currency, month_names(goal))


EXPORTS = Exports(rows, picture, summary)
