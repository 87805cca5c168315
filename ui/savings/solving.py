"""The front of a savings goal, in words that know its easiest plan."""

from dataclasses import replace

from planning_core import Savings
from planning_core.reports.savings.wording import SavingsWords

from ..session.workspace import Workspace
from ..tradeoff.solving import Solution, solution


def savings_solution(work: Workspace[Savings]) -> Solution:
    solved = solution(work, SavingsWords(work.scenario))
    if solved.choice is None:
        return solved
    words = SavingsWords(work.scenario, solved.choice.front[0].plan.cost)
    return replace(solved, choice=replace(solved.choice, words=words))
