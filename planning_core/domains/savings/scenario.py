"""The public savings scenario: a goal that can be turned into a task."""

from dataclasses import dataclass

from ...model.metrics import MetricTraits
from ...model.task import Task
from ...runtime.watch import Watch
from .goal import SavingsGoal
from .grounding import ground


@dataclass(frozen=True)
class Savings(SavingsGoal):
    """Reach `target` from `saved`, depositing a multiple of `step` out of each month's `spare` money.

    A deposit costs 100 × amount² / spare², rounded up, or `effort[amount // step]` if that table is given.
    With `effort="share"`, the easiest plan takes the same share of each month's spare money.
    `bills`, each a `Bill` or a dict of its fields, are paid out of the account and must leave the `cushion`.
    The months in `skip`, from 1, have no deposit and do not count against steadiness.
    `interest` is the yearly percentage that a bank quotes as APY or AER.
    `steady` says what should stay uniform: the "deposit" or the "effort". `first_month` is "YYYY-MM".
    """

    def make_task(self, metric: MetricTraits, watch: Watch) -> Task:
        """Return the planning task for this goal. It is the same for every metric."""
        return ground(self)
