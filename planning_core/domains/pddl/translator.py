"""Run Fast Downward's translator, as a child process because it keeps global state."""

import sys

from ...interchange.sas_in import read_sas
from ...model.errors import InputError, LimitReached, OutOfMemory, PlannerError
from ...model.task import Task
from ...runtime import processes
from ...runtime.watch import Watch
from .normalise import Normal
from .parser import brief

MAX_SAS_BYTES = 200 * 2**20
OUT_OF_MEMORY = 20
WITH_DETOURS = ("--keep-unimportant-variables", "--keep-no-ops")
TWO_VALUED = ("--invariant-generation-max-candidates", "0")


def ground(normal: Normal, detours: bool, watch: Watch) -> Task:
    """With `detours`, actions that do not help the goal or that change nothing are kept."""
    options = WITH_DETOURS if detours else ()
    task = _translate(normal, options, watch)
    if task.has_conditional_effects and "(when " not in normal.domain:
        # They came from merging atoms into variables, and would rule out LM-cut and pyperplan.
        return _translate(normal, options + TWO_VALUED, watch)
    return task


def _translate(normal: Normal, options: tuple[str, ...], watch: Watch) -> Task:
    with processes.private_folder() as folder:
        (folder / "domain.pddl").write_text(normal.domain, "ascii")
        (folder / "problem.pddl").write_text(normal.problem, "ascii")
        command = [sys.executable, "-m", "fast_downward.translate", "domain.pddl", "problem.pddl", *options]
        try:
            code, output = processes.run(command, folder, watch)
        except LimitReached as limit:
            raise type(limit)(f"{limit} The task was still being grounded; try fewer objects.") from None
        if code == 0 and (sas := folder / "output.sas").stat().st_size <= MAX_SAS_BYTES:
            return read_sas(sas.read_text("ascii"), watch)
    if code in (0, OUT_OF_MEMORY):
        raise OutOfMemory("The grounded task is too large for memory; try fewer objects.")
    last_line = brief((output.strip().splitlines() or ["no message"])[-1], 200)
    if "not stratifiable" in last_line:
        raise InputError("A derived predicate depends on its own negation, so it has no defined value.")
    raise PlannerError(f"Fast Downward's translator stopped with exit code {code}: {last_line}")
