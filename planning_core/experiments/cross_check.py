"""Check configurations against each other: no plan may beat an optimum that another one proved."""

from collections.abc import Iterator
from itertools import permutations

from .configs import CONFIGS, ENUMERATE, Config
from .results_file import Record, Results


def disagreements(results: Results) -> list[str]:
    """Return a sentence for each claim, of an optimum or of no plan, that another run's plan refutes."""
    found = []
    for (domain, task), records in results.by_task().items():
        for claim, other in permutations(records.values(), 2):
            found += [f"{domain} {task}: {refutation}" for refutation in _refutations(claim, other)]
    return found


def _refutations(claim: Record, other: Record) -> Iterator[str]:
    if not other.solved:
        return
    if claim.outcome == "unsolvable":
        yield f"{claim.config} found no plan, but {other.config} did."
    elif claim.proven:
        for config in _objectives(claim):
            if not _both_measured(claim, other, config):
                continue
            claimed, found = _score(claim, config), _score(other, config)
            if found < claimed:
                yield f"{claim.config} proved {claimed} optimal, but {other.config} has {found}."


def _objectives(record: Record) -> list[Config]:
    """Return the configurations for whose objective a record claims to be optimal."""
    if record.config == ENUMERATE:
        return [
            config for config in CONFIGS.values() if config.method == "bounded" and config.order == "cost"
        ]
    return [CONFIGS[record.config]]


def _both_measured(one: Record, other: Record, config: Config) -> bool:
    """Return whether both records hold the metric. The first release did not record Changes."""
    return not config.metric or config.metric in one.dispersion.keys() & other.dispersion.keys()


def _score(record: Record, config: Config) -> tuple[float, ...]:
    """Return a record's objectives in the order in which `config` ranks them."""
    cost = record.cost or 0
    if not config.metric:
        return (cost,)
    dispersion = record.dispersion[config.metric]
    return (cost, dispersion) if config.order == "cost" else (dispersion, cost)
