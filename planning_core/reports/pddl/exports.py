"""A PDDL plan as rows and plan files, for the page and the downloads."""

import io
import textwrap
import zipfile
from itertools import accumulate
from typing import Any

from ...domains.pddl import Pddl
from ..choice import Choice
from ..exports import Exports
from ..plan_files import plan_file
from .picture import picture
from .wording import spoken, words


def rows(task: Pddl, choice: Choice) -> list[list[Any]]:
    steps = choice.chosen.plan.steps
    totals = accumulate(step.cost for step in steps)
    return [
        ["Action", "Step", "Cost", "Cost so far"],
        *(
            [step.action, i, step.cost, round(total, 3)]
            for i, (step, total) in enumerate(zip(steps, totals, strict=True), 1)
        ),
    ]


def summary(task: Pddl, choice: Choice) -> str:
    amount = words(task).amount
    steps = " · ".join(f"{spoken(step.action)} ({amount(step.cost)})" for step in choice.chosen.plan.steps)
    return textwrap.shorten(steps, 1500, placeholder=" …") or "The goal holds already."


def chosen_plan_file(task: Pddl, choice: Choice) -> str:
    return plan_file(choice.chosen.plan)


def _all_files(task: Pddl, choice: Choice) -> bytes:
    """All that a validator needs. The plans are numbered from the cheapest, as by `--plan-file`."""
    with zipfile.ZipFile(packed := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("domain.pddl", task.domain)
        archive.writestr("problem.pddl", task.problem)
        for index, option in enumerate(choice.front, 1):
            archive.writestr(f"plan.{index}", plan_file(option.plan))
    return packed.getvalue()


EXPORTS = Exports(
    rows,
    picture,
    summary,
    (("This plan (for VAL)", ".plan", chosen_plan_file), ("Task and plans (ZIP)", "-plans.zip", _all_files)),
)
