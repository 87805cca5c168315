"""The configurations that are compared."""

from collections.abc import Sequence
from fnmatch import fnmatchcase
from typing import NamedTuple

from ..methods.catalog import ORDERS
from ..model.errors import InputError

PLAIN, ENUMERATE = "plain", "enumerate"
PAPER_METRICS = ("count", "delta", "range")  # results files hold these, whatever else is in the catalog


class Config(NamedTuple):
    """`method` is plain, enumerate, weighted or bounded, all on Fast Downward with LM-cut; or auto,
    which is the bounded method on the engine that the product would pick."""

    method: str
    metric: str = ""
    order: str = "cost"

    @property
    def name(self) -> str:
        return f"{self.method}-{self.metric}-{self.order}" if self.metric else self.method

    def applies_to(self, suite: str) -> bool:
        return self.method != "auto" or suite == "generated"  # on PDDL, auto is Fast Downward anyway


COLUMNS = [(metric, order) for metric in PAPER_METRICS for order in ORDERS]
CONFIGS = {
    config.name: config
    for config in (
        Config(PLAIN),
        *(Config(method, *column) for method in ("bounded", "weighted", "auto") for column in COLUMNS),
        Config(ENUMERATE),
    )
}


def matching(patterns: Sequence[str]) -> list[Config]:
    for pattern in patterns:
        if not any(fnmatchcase(name, pattern) for name in CONFIGS):
            raise InputError(f"No configuration matches {pattern!r}. They are: {', '.join(CONFIGS)}.")
    return [config for name, config in CONFIGS.items() if any(fnmatchcase(name, p) for p in patterns)]
