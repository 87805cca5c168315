"""The paper's compiled task as PDDL and SAS files."""

import io
from collections.abc import Iterator

from ..api import Scenario, build_task
from ..compilations.weights import Weights
from ..engines.search_process import MAX_G
from ..interchange.pddl_out import write_pddl
from ..interchange.sas_out import SasWriter
from ..methods.catalog import ORDERS, metric_named
from ..methods.weighted import compile_task
from ..model.errors import one_of
from ..model.task import Task
from ..runtime.watch import Listener, Watch


def compiled_files(
    scenario: Scenario, metric: str, order: str, watch: Watch, ignore_zero_cost: bool = False
) -> tuple[dict[str, str], list[str]]:
    """Compile a scenario as the paper does.

    Returns the texts of the PDDL and SAS files by file name, and notes on how to read their costs.
    """
    entry = metric_named(metric)
    task = build_task(scenario, entry, watch, ignore_zero_cost)
    compiled, weights = compile_task(task, entry, one_of("order", order, ORDERS))
    cost_note = (
        f"The compiled task has {len(compiled.origin):,} actions. A plan of it costs "
        f"{weights.scale * task.cost_unit:,} × the original cost + {weights.omega:,} × the rank of its "
        f"{metric}."
    )
    domain, problem = write_pddl(compiled.as_task(), watch)
    ascii_note = cost_note.replace("×", "x")
    files = {
        "domain.pddl": f"; {ascii_note}\n{domain}",
        "problem.pddl": problem,
        "task.sas": "".join(SasWriter(task, watch, named=True).text(compiled)),
    }
    return files, [*task.notes, cost_note, *_weight_warnings(task, weights, order)]


def _weight_warnings(task: Task, weights: Weights, order: str) -> Iterator[str]:
    """Say when the weights may not keep the order, or may overflow in Fast Downward."""
    if not weights.certain:
        if order == "cost":
            yield f"Cost comes first among plans with fewer than {weights.scale:,} changes."
        else:
            yield (
                "ω is the largest that Fast Downward can take, and may be too small to put uniformity first."
            )
    cost_bound = task.cost_bound or int(task.cost.sum())
    if weights.scale * cost_bound >= MAX_G:
        yield (
            "Fast Downward is right on this task only if a cheapest plan costs less than "
            f"{MAX_G // weights.scale // task.cost_unit:,}; past that its sums overflow."
        )


def compiled_archive(
    scenario: Scenario,
    metric: str,
    order: str,
    time_limit: float,
    memory_limit: float,
    ignore_zero_cost: bool,
    on_progress: Listener | None = None,
) -> bytes:
    """Return the files of `compiled_files` as a ZIP. The limits are in seconds and megabytes."""
    import zipfile  # here, because the command imports this module and never needs it

    watch = Watch(time_limit, memory_limit, on_progress)
    files, _ = compiled_files(scenario, metric, order, watch, ignore_zero_cost)
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in files.items():
            archive.writestr(name, text)
    return buffer.getvalue()
