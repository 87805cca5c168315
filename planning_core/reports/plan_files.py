"""A plan as a file for other programs."""

from ..model.answer import Plan


def plan_file(plan: Plan) -> str:
    """Write a plan in the format of the planning competitions, which validators read."""
    warning = "" if plan.proven else "; not proven optimal\n"
    steps = "".join(f"({step.action})\n" for step in plan.steps)
    return f"{warning}{steps}; cost = {plan.cost} (general cost)\n"
