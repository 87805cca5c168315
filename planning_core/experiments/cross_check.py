"""Configurations check each other: no plan may beat an optimum that another one proved."""

from itertools import permutations

from .configs import CONFIGS, ENUMERATE, Config
from .results_file import Record, Results


def disagreements(results: Results) -> list[str]:
    found = []
    for (domain, task), records in results.by_task().items():
        for claim, other in permutations(records.values(), 2):
            if other.solved and claim.outcome == "unsolvable":
                found.append(f"{domain} {task}: {claim.config} found no plan, but {other.config} did.")
            elif other.solved and claim.proven:
                found += [
                    f"{domain} {task}: {claim.config} proved {_score(claim, config)} optimal, "
                    f"but {other.config} has {_score(other, config)}."
                    for config in _objectives(claim)
                    if _both_have(claim, other, config) and _score(other, config) < _score(claim, config)
                ]
    return found


def _objectives(record: Record) -> list[Config]:
    if record.config == ENUMERATE:
        return [
            config for config in CONFIGS.values() if config.method == "bounded" and config.order == "cost"
        ]
    return [CONFIGS[record.config]]


def _both_have(one: Record, other: Record, config: Config) -> bool:
    """The first release did not record Changes."""
    return not config.metric or config.metric in one.dispersion.keys() & other.dispersion.keys()


def _score(record: Record, config: Config) -> tuple[float, ...]:
    """The objectives in the order that `config` ranks them."""
    cost = record.cost or 0
    if not config.metric:
        return (cost,)
    dispersion = record.dispersion[config.metric]
    return (cost, dispersion) if config.order == "cost" else (dispersion, cost)
