"""The paper's compiled task as PDDL and SAS files."""

import io

from ..api import Scenario, build_task
from ..engines.search_process import MAX_G
from ..interchange.pddl_out import write_pddl
from ..interchange.sas_out import SasWriter
from ..methods.catalog import ORDERS, metric_named
from ..methods.weighted import compile_task
from ..model.errors import one_of
from ..runtime.watch import Listener, Watch


def compiled_files(
    scenario: Scenario, metric: str, order: str, watch: Watch, ignore_zero_cost: bool = False
) -> tuple[dict[str, str], list[str]]:
    """The paper's compiled task as PDDL and as SAS, by file name, and notes on how to read its costs."""
    chosen = metric_named(metric)
    task = build_task(scenario, chosen, watch, ignore_zero_cost)
    compiled, weights = compile_task(task, chosen, one_of("order", order, ORDERS))
    notes = [
        *task.notes,
        f"The compiled task has {len(compiled.origin):,} actions. A plan of it costs "
        f"{weights.scale * task.cost_unit:,} × the original cost + {weights.omega:,} × the rank of its "
        f"{metric}.",
    ]
    if not weights.certain and order == "cost":
        notes.append(f"Cost comes first among plans with fewer than {weights.scale:,} changes.")
    elif not weights.certain:
        notes.append(
            "ω is the largest that Fast Downward can take, and may be too small to put uniformity first."
        )
    if weights.scale * (task.cost_bound or int(task.cost.sum())) >= MAX_G:
        notes.append(
            "Fast Downward is right on this task only if a cheapest plan costs less than "
            f"{MAX_G // weights.scale // task.cost_unit:,}; past that its sums overflow."
        )
    domain, problem = write_pddl(compiled.as_task(), watch)
    sas = "".join(SasWriter(task, watch, named=True).text(compiled))
    return {
        "domain.pddl": f"; {notes[len(task.notes)].replace('×', 'x')}\n{domain}",
        "problem.pddl": problem,
        "task.sas": sas,
    }, notes


def compiled_archive(
    scenario: Scenario,
    metric: str,
    order: str,
    time_limit: float,
    memory_limit: float,
    ignore_zero_cost: bool,
    on_progress: Listener | None = None,
) -> bytes:
    """The same files as a ZIP."""
    import zipfile

    watch = Watch(time_limit, memory_limit, on_progress)
    with zipfile.ZipFile(packed := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in compiled_files(scenario, metric, order, watch, ignore_zero_cost)[0].items():
            archive.writestr(name, text)
    return packed.getvalue()
