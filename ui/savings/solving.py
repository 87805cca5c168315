"""Solve a savings goal for its page."""

from dataclasses import replace

from planning_core import Savings
from planning_core.reports.savings.wording import SavingsWords

from ..session.workspace import Workspace
from ..tradeoff.solving import Solution, solve_workspace


def solve_savings(workspace: Workspace[Savings]) -> Solution:
    """Return the goal's solution, with wording that knows the effort of the easiest plan."""
    solution = solve_workspace(workspace, SavingsWords(workspace.scenario))
    if solution.choice is None:
        return solution
    least_effort = solution.choice.front[0].plan.cost
    words = SavingsWords(workspace.scenario, least_effort)
    return replace(solution, choice=replace(solution.choice, words=words))
