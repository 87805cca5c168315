"""Plans and compiled tasks as files for other programs."""

from ..model.answer import Plan


def plan_file(plan: Plan) -> str:
    """The format of the planning competitions, which validators read."""
    doubt = "" if plan.proven else "; not proven optimal\n"
    steps = "".join(f"({step.action})\n" for step in plan.steps)
    return f"{doubt}{steps}; cost = {plan.cost} (general cost)\n"
