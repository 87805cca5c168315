"""Saving towards a target, one deposit a month, where using up a month's spare money takes effort."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import KW_ONLY, dataclass, field
from itertools import accumulate, count, pairwise

import numpy as np

from ..model.answer import Plan
from ..model.errors import InputError
from ..model.fields import is_number, listed, set_fields, shown, text, whole
from ..model.metrics import MetricTraits
from ..model.task import MAX_COST, Ints, Moves, OnDemand, Task, Variable
from ..runtime.watch import Watch

MAX_MONTHS = 120
MAX_ACTIONS = 2_000_000
MAX_DEPOSITS = 100_000  # different amounts in one month
MAX_MONEY = 10**12
STEADY = ("deposit", "effort")
MONTH_NAMES = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")


@dataclass(frozen=True)
class Savings:
    """Reach `target` from `saved`, depositing a multiple of `step` out of each month's `spare` money.

    A deposit costs ceil(100 × amount² / spare²), or `effort[amount // step]` if that table is given.
    `steady` says what should stay uniform: the "deposit" or the "effort". `first_month` is "YYYY-MM".
    """

    target: int
    step: int
    spare: Sequence[int]
    _: KW_ONLY
    saved: int = 0
    interest: float = 0
    steady: str = "deposit"
    effort: Sequence[int] | None = None
    currency: str = "$"
    first_month: str | None = None
    title: str = ""
    description: str = ""
    notes: tuple[str, ...] = field(default=(), compare=False)  # what a file's reader assumed

    def __post_init__(self) -> None:
        spare = listed("The spare money", self.spare)
        if not 1 <= len(spare) <= MAX_MONTHS:
            raise InputError(f"The spare money must cover 1 to {MAX_MONTHS} months, not {len(spare):,}.")
        if not isinstance(self.steady, str) or self.steady not in STEADY:
            raise InputError(f"Steady must be 'deposit' or 'effort', not {shown(self.steady)}.")
        month = self.first_month
        if month is not None and not re.fullmatch(
            r"[0-9]{4}-(0[1-9]|1[0-2])", text("The first month", month)
        ):
            raise InputError(f"The first month must be written like 2027-01, not {shown(month)}.")
        set_fields(
            self,
            target=whole("The target", self.target, 0, MAX_MONEY),
            step=whole("The deposit step", self.step, 1, MAX_MONEY),
            saved=whole("The amount saved", self.saved, 0, MAX_MONEY),
            interest=_checked_rate(self.interest),
            spare=tuple(
                whole(f"The spare money of month {i}", x, 0, MAX_MONEY) for i, x in enumerate(spare, 1)
            ),
            currency=text("The currency", self.currency, 8),
            title=text("The title", self.title),
            description=text("The description", self.description),
        )
        if self.effort is not None:
            table = listed("The effort table", self.effort)
            set_fields(self, effort=tuple(whole("Each effort", cost, 0, MAX_COST) for cost in table))

    def make_task(self, metric: MetricTraits, watch: Watch) -> Task:
        """A state is a month and the steps saved so far, counted no further than the target needs."""
        if self.interest:
            raise InputError("Interest cannot be planned for yet.")
        _check_size(self)
        need, most = _need(self, self.step), [spare // self.step for spare in self.spare]
        if need > sum(most):
            return _out_of_reach(self)
        spans = _spans(need, most)
        first = [0, *accumulate(len(span) for span in spans)]

        columns, bound = [], 0
        for month, (before, after) in enumerate(pairwise(spans)):
            totals = np.add.outer(np.arange(before.start, before.stop), np.arange(most[month] + 1))
            state, steps = np.nonzero(totals >= after.start)
            target = np.minimum(totals[state, steps], need) - after.start + first[month + 1]
            costs = self._costs(month)
            columns.append((state + first[month], target, steps, costs[steps]))
            bound += int(costs.max())
        stages = [0, *accumulate(len(column[0]) for column in columns)]
        source, target, steps, cost = (np.concatenate(column) for column in zip(*columns, strict=True))
        amount = steps * self.step

        def state_name(index: int) -> str:
            month = int(np.searchsorted(first, index, side="right")) - 1
            return f"month {month} saved {self.saved + spans[month][index - first[month]] * self.step}"

        def action_name(index: int) -> str:
            return f"save {np.searchsorted(stages, index, side='right')} {amount[index]}"

        return Task(
            variables=[Variable("balance", OnDemand(first[-1], state_name))],
            initial=(0,),
            goal=((0, first[-1] - 1),),
            actions=Moves(source, target, action_name, stages),
            cost=cost,
            level=amount if self.steady == "deposit" else cost,
            cost_bound=bound,
            notes=self.notes,
        )

    def _costs(self, month: int) -> Ints:
        spare = self.spare[month]
        if self.effort is not None:
            return np.array(self.effort[: spare // self.step + 1], np.int64)
        return np.array([effort_of(amount, spare) for amount in range(0, spare + 1, self.step)], np.int64)


def _checked_rate(rate: float) -> float:
    if not is_number(rate) or not 0 <= rate <= 100:
        raise InputError(f"The interest must be a yearly percentage from 0 to 100, not {shown(rate)}.")
    return int(rate) if rate == int(rate) else float(rate)


def effort_of(amount: int, spare: int) -> int:
    """All of a month's spare money costs 100, and half of it 25."""
    return -(-100 * amount**2 // spare**2) if amount else 0


def deposits(plan: Plan) -> list[int]:
    return [int(step.action.rpartition(" ")[2]) for step in plan.steps]


def month_names(scenario: Savings) -> list[str]:
    """Such as "Jan 2027". Without a first month they start in January, and years are numbered."""
    months = range(len(scenario.spare))
    if scenario.first_month is None:
        return [MONTH_NAMES[i % 12] + (f" Y{i // 12 + 1}" if len(months) > 12 else "") for i in months]
    year, month = map(int, scenario.first_month.split("-"))
    return [f"{MONTH_NAMES[(month - 1 + i) % 12]} {year + (month - 1 + i) // 12}" for i in months]


def money(scenario: Savings, amount: float) -> str:
    sign = scenario.currency
    return f"{sign}{' ' if sign[-1:].isalpha() else ''}{amount:,.0f}"


def fitting_step(scenario: Savings, least: int = 1, actions: int = MAX_ACTIONS) -> int:
    """The smallest round deposit step, from `least` up, that makes no more than so many actions."""
    return next(step for step in _round_amounts() if step >= least and _fits(scenario, step, actions))


def _round_amounts() -> Iterator[int]:
    yield from (1, 2, 5)
    for power in count():
        yield from (digits * 10**power for digits in (10, 20, 25, 50))


def _need(scenario: Savings, step: int) -> int:
    return max(0, -((scenario.saved - scenario.target) // step))


def _spans(need: int, most: list[int]) -> list[range]:
    """After each month, the steps saved that can be reached and can still get to the target."""
    total = sum(most)
    return [
        range(max(0, need - total + so_far), min(need, so_far) + 1) for so_far in accumulate(most, initial=0)
    ]


def _fits(scenario: Savings, step: int, actions: int) -> bool:
    most = [spare // step for spare in scenario.spare]
    spans = _spans(_need(scenario, step), most)
    size = sum(len(span) * (steps + 1) for span, steps in zip(spans, most, strict=False))
    return size == 0 or (size <= actions and max(most) <= MAX_DEPOSITS)


def _check_size(scenario: Savings) -> None:
    if not _fits(scenario, scenario.step, MAX_ACTIONS):
        raise InputError(
            f"A deposit step of {money(scenario, scenario.step)} makes too many actions: the limit is "
            f"{MAX_ACTIONS:,}, with {MAX_DEPOSITS:,} amounts a month. "
            f"A step of {money(scenario, fitting_step(scenario, scenario.step))} would fit."
        )
    largest = max(scenario.spare) // scenario.step
    if scenario.effort is not None and len(scenario.effort) <= largest:
        raise InputError(
            f"The effort table has {len(scenario.effort)} entries, but needs {largest + 1}: one for each "
            f"deposit from 0 to {money(scenario, largest * scenario.step)}."
        )


def _out_of_reach(scenario: Savings) -> Task:
    most = scenario.saved + sum(spare - spare % scenario.step for spare in scenario.spare)
    advice = "Lower the target, add months or free more money."
    if scenario.saved + sum(scenario.spare) >= scenario.target:
        advice = "A smaller deposit step would close the gap."
    why = (
        f"The target is out of reach by {money(scenario, scenario.target - most)}: the largest deposits "
        f"come to {money(scenario, most)} of {money(scenario, scenario.target)}. {advice}"
    )
    none = np.empty(0, np.int64)
    balance = Variable("balance", ("short", "reached"))
    return Task(
        [balance], (0,), ((0, 1),), Moves(none, none, str), none, none, notes=scenario.notes, why_no_plan=why
    )
