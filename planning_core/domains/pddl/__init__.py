"""Any classical planning task, written in PDDL."""

from dataclasses import KW_ONLY, dataclass, field, replace
from fractions import Fraction

import numpy as np

from ...model.answer import number
from ...model.errors import InputError, one_of
from ...model.metrics import MetricTraits
from ...model.task import MAX_COST, Task
from ...model.validation import set_fields, text
from ...runtime.watch import Watch
from .costs import Costs
from .function_values import NoValue
from .normalise import Normal, normalise
from .parser import brief, source
from .translator import ground

MAX_CHARACTERS = 20 * 2**20
MAX_UNIT = 20
STEADY = ("cost", "action")


@dataclass(frozen=True)
class Pddl:
    """The texts of a domain and a problem, in either order. `names` are what errors call them.

    `steady` says what should stay uniform: each action's "cost", or which "action" it is.
    `unit` is what the costs are in, such as "minutes"; only the app's words use it.
    """

    domain: str
    problem: str
    _: KW_ONLY
    steady: str = "cost"
    names: tuple[str, str] = field(default=("The domain", "The problem"), compare=False)
    unit: str = ""
    title: str = ""
    description: str = ""
    notes: tuple[str, ...] = field(default=(), compare=False)  # what a file's reader assumed

    def __post_init__(self) -> None:
        one_of("steady quantity of a PDDL task", self.steady, STEADY)
        set_fields(
            self,
            domain=text("The domain", self.domain, MAX_CHARACTERS),
            problem=text("The problem", self.problem, MAX_CHARACTERS),
            unit=text("The unit", self.unit, MAX_UNIT),
            title=text("The title", self.title),
            description=text("The description", self.description),
        )

    def make_task(self, metric: MetricTraits, watch: Watch) -> Task:
        if self.steady == "action" and metric.in_level_units:
            raise InputError(
                f"Actions' names have no {metric.name}: keeping them steady needs count or changes."
            )
        watch.message = "Grounding the task"
        normal = self._normalised(watch)
        task = ground(normal, metric.needs_detours, watch)
        task = _with_costs(replace(task, notes=(*self.notes, *normal.notes)), normal.costs, watch)
        return _by_action_name(task) if self.steady == "action" else _noting_one_cost(task, normal.costs)

    def _normalised(self, watch: Watch) -> Normal:
        return normalise(source(self.names[0], self.domain), source(self.names[1], self.problem), watch)


def check_syntax(task: Pddl) -> tuple[str, ...]:
    """Raise the errors that show without grounding, and return the notes that do."""
    normal = task._normalised(Watch())
    return (*normal.notes, *_metric_notes(normal.costs))


def _metric_notes(costs: Costs) -> list[str]:
    ignored = [brief(name) for name in costs.counters if name != costs.minimised]
    if not costs.minimised:
        advice = f" Add (:metric minimize ({ignored[0]})) to use the domain's costs." if ignored else ""
        return [f"The problem has no :metric, so every action costs 1.{advice}"]
    name, notes = brief(costs.minimised), []
    if ignored:
        notes.append(
            f"The cost is {name}, as :metric says; increases of {brief(', '.join(ignored))} are ignored."
        )
    if costs.starts_at:
        notes.append(f"{name} starts at {number(float(costs.starts_at))}; plans' costs leave that out.")
    return notes


def _with_costs(task: Task, costs: Costs, watch: Watch) -> Task:
    """Price each grounded action. One whose cost has no value cannot be taken."""
    actions, prices, undefined = [], list[Fraction | int](), dict[str, str]()
    fixed: dict[str, Fraction | int] = {}  # for schemas whose cost is the same whatever the arguments
    for index, action in enumerate(task.actions):
        if not index % 1000:
            watch.check()
        key, *arguments = action.name.split()
        tariff = costs.tariffs[key]
        try:
            prices.append(fixed[key] if key in fixed else costs.of(tariff, arguments))
        except NoValue as missing:
            undefined.setdefault(str(missing).split()[0], str(missing))
            continue
        if all(isinstance(charge, str) for charge in tariff.charges):
            fixed[key] = prices[-1]
        actions.append(
            action if key == tariff.name else action._replace(name=" ".join([tariff.name, *arguments]))
        )

    unit = next(unit for unit in (1, 10, 100, 1000) if all(unit % p.denominator == 0 for p in set(prices)))
    if max(prices, default=0) * unit > MAX_COST:
        dearest = actions[prices.index(max(prices))].name
        raise InputError(
            f"Action '{dearest}' costs too much beside decimals: the limit is {MAX_COST // unit:,}."
        )
    cost = np.array([int(price * unit) for price in prices], np.int64)
    notes = [*task.notes, *_metric_notes(costs)]
    if undefined:
        notes.append(
            f"{len(task.actions) - len(actions):,} action(s) were dropped because their cost has no value in "
            f":init, such as {' and '.join(undefined.values())}."
        )
    return replace(
        task, actions=actions, cost=cost, level=cost, cost_unit=unit, level_unit=unit, notes=tuple(notes)
    )


def _noting_one_cost(task: Task, costs: Costs) -> Task:
    if len(task.levels) != 1 or not costs.minimised:
        return task
    note = (
        f"There is only one cost, {number(task.levels[0] / task.cost_unit)}, so every plan is equally "
        "uniform."
    )
    return replace(task, notes=(*task.notes, note))


def _by_action_name(task: Task) -> Task:
    _, level = np.unique([action.name.split()[0] for action in task.actions], return_inverse=True)
    note = "Each kind of action is a level, numbered in alphabetical order."
    return replace(task, level=level.astype(np.int64) + 1, level_unit=1, notes=(*task.notes, note))
