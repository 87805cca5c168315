"""The configurations that are compared."""

from collections.abc import Sequence
from fnmatch import fnmatchcase
from typing import NamedTuple

from ..methods.catalog import ORDERS
from ..model.errors import InputError

PLAIN, PLAIN_SWITCHING, PLAIN_SYMK, ENUMERATE = "plain", "plain-switching", "plain-symk", "enumerate"
PAPER_METRICS = ("count", "delta", "range")  # every record of a plan holds these
BENCH_METRICS = (*PAPER_METRICS, "changes")
# Each method, and the plain planning that has the same searches.
PLAIN_OF = {
    "bounded": PLAIN_SWITCHING,
    "symk": PLAIN_SYMK,
    "weighted": PLAIN,
    "auto": PLAIN,
    ENUMERATE: PLAIN,
}


class Config(NamedTuple):
    """docs/evaluation.md says what each method runs."""

    method: str
    metric: str = ""
    order: str = "cost"

    @property
    def name(self) -> str:
        return f"{self.method}-{self.metric}-{self.order}" if self.metric else self.method

    @property
    def is_plain(self) -> bool:
        return self.method in (PLAIN, PLAIN_SWITCHING, PLAIN_SYMK)

    @property
    def without_symk(self) -> "Config | None":
        """The configuration that differs only in that SymK never joins; None if it has no SymK."""
        twin = {"symk": "bounded", PLAIN_SYMK: PLAIN_SWITCHING}.get(self.method)
        return self._replace(method=twin) if twin else None

    def applies_to(self, suite: str) -> bool:
        """The generated tasks are graphs, on which searches are not switched."""
        if self.method == PLAIN_SWITCHING or self.without_symk:
            return suite == "pddl"
        return self.method != "auto" or suite == "generated"


COLUMNS = [(metric, order) for metric in PAPER_METRICS for order in ORDERS]
ALL_COLUMNS = [(metric, order) for metric in BENCH_METRICS for order in ORDERS]
CONFIGS = {
    config.name: config
    for config in (
        *map(Config, (PLAIN, PLAIN_SWITCHING, PLAIN_SYMK)),
        *(
            Config(method, *column)
            for method in ("bounded", "symk", "weighted", "auto")
            for column in ALL_COLUMNS
        ),
        Config(ENUMERATE),
    )
}


def matching(patterns: Sequence[str], metrics: Sequence[str] = PAPER_METRICS) -> list[Config]:
    """A metric outside `metrics` is matched only by a pattern that names it."""

    def matches(config: Config, pattern: str) -> bool:
        return fnmatchcase(config.name, pattern) and (config.metric in metrics or config.metric in pattern)

    for pattern in patterns:
        if not any(matches(config, pattern) for config in CONFIGS.values()):
            raise InputError(
                f"No configuration matches {pattern!r}. They are {PLAIN}, {PLAIN_SWITCHING}, {PLAIN_SYMK}, "
                f"{ENUMERATE}, and METHOD-METRIC-ORDER for bounded, symk, weighted and auto, such as "
                "bounded-delta-cost or auto-changes-uniformity."
            )
    return [config for config in CONFIGS.values() if any(matches(config, pattern) for pattern in patterns)]
