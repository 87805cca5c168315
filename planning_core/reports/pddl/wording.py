"""Any task's trade-off in words, in the unit that the task gives its costs."""

from collections.abc import Sequence

from ...domains.pddl import Pddl
from ...methods import Metric
from ...model import number
from ...model.answer import Plan
from ..wording import Option, Words, counted, sharpest, times

TIMES = {"second", "sec", "s", "minute", "min", "hour", "h", "day", "week", "month", "year"}
CURRENCIES = ("$", "€", "£", "¥", "₹")


def kind_of(action: str) -> str:
    """The action's name without its arguments.

    >>> kind_of("cut-by-hand top")
    'cut by hand'
    """
    return action.split()[0].replace("-", " ").replace("_", " ")


def spoken(action: str) -> str:
    """A step for people to read.

    >>> spoken("ride f0 f5"), spoken("set-up-saw")
    ('ride: f0, f5', 'set up saw')
    """
    return ": ".join(filter(None, (kind_of(action), ", ".join(action.split()[1:]))))


class TaskWords(Words):
    def __init__(self, unit: str) -> None:
        self.unit = unit = unit.strip()
        self.is_time = unit.lower() in TIMES or unit.lower().removesuffix("s") in TIMES
        self.verb, self.size = ("take", "length") if self.is_time else ("cost", "cost")
        if self.is_time:
            self.cheapest, self.cheaper = "Quickest", "quicker"
        self.cost_title = (
            f"{unit[:1].upper()}{unit[1:]} for the whole job" if unit else "Cost of the whole job"
        )
        self.level_title = f"{unit[:1].upper()}{unit[1:]} for the step" if unit else "Cost of the step"

    def amount(self, value: float, low: float | None = None) -> str:
        """With `low`, a span that ends at the value.

        >>> TaskWords("hours").amount(1), TaskWords("hours").amount(5, 2), TaskWords("€").amount(5, 2)
        ('1 hour', '2 to 5 hours', '€2 to €5')
        """
        before = self.unit if self.unit in CURRENCIES else ""
        ends = (value,) if low in (None, value) else (low or 0, value)
        singular = ends == (1,) and len(self.unit) > 3
        after = "" if before else self.unit.removesuffix("s") if singular else self.unit
        return f"{' to '.join(before + number(end) for end in ends)} {after}".rstrip()

    def span(self, plan: Plan) -> str:
        return self.amount(max(plan.levels, default=0), min(plan.levels, default=0))

    def total(self, plan: Plan) -> str:
        return f"{self.amount(plan.cost)} in all" if self.unit else f"total cost {number(plan.cost)}"

    def price(self, dearer: Plan, cheaper: Plan) -> str:
        return (
            f"{self.verb}s {self.amount(dearer.cost - cheaper.cost)} {'longer' if self.is_time else 'more'}"
        )

    def breadth_title(self, metric: Metric) -> str:
        unit = f", in {self.unit}" if self.unit else ""
        return {
            "range": f"Unevenness: biggest step minus smallest step{unit}",
            "delta": f"Unevenness: biggest jump from one step to the next{unit}",
            "count": f"Unevenness: different step {self.size}s",
            "changes": f"Unevenness: times that the step {self.size} changes",
        }.get(metric.name, metric.label)

    def like(self, metric: Metric, plan: Plan) -> str:
        if len(set(plan.levels)) <= 1:
            return f"{self.span(plan)} every step" if plan.levels else "no steps that count"
        return {
            "range": f"steps of {self.span(plan)}",
            "delta": f"jumps of up to {self.amount(plan.dispersion)}",
            "count": counted(plan.dispersion, f"step {self.size}"),
            "changes": f"changes {self.size} {times(plan.dispersion)}",
        }.get(metric.name) or super().like(metric, plan)

    def about(self, metric: Metric, plan: Plan) -> str:
        if not plan.levels:
            return "It has no steps that count."
        if len(set(plan.levels)) == 1:
            return f"Every step {self.verb}s {self.span(plan)}."
        before, after = map(number, sharpest(plan))
        more = {
            "delta": f"; at worst one of {after} follows one of {before}",
            "count": f", in {number(plan.dispersion)} different {self.size}s",
            "changes": f", and the {self.size} changes {times(plan.dispersion)}",
        }
        return f"Its steps {self.verb} {self.span(plan)}{more.get(metric.name, '')}."

    def gain(self, metric: Metric, new: Plan, old: Plan) -> str:
        was = f"{number(min(old.levels, default=0))} to {number(max(old.levels, default=0))}"
        if len(set(new.levels)) == 1:
            return f"is more even: every step {self.verb}s {self.span(new)} instead of {was}"
        return "is more even: " + {
            "delta": f"its biggest jump from one step to the next is {self.amount(new.dispersion)} "
            f"instead of {number(old.dispersion)}",
            "count": f"its steps come in {number(new.dispersion)} different {self.size}s instead of "
            f"{number(old.dispersion)}",
            "changes": f"its step {self.size} changes {times(new.dispersion)} instead of "
            f"{times(old.dispersion)}",
        }.get(metric.name, f"its steps {self.verb} {self.span(new)} each instead of {was}")

    def trade(self, metric: Metric, steadier: Option, cheaper: Option) -> str:
        new, old = steadier.plan, cheaper.plan
        return (
            f"{steadier.name} {self.price(new, old)} than {cheaper.name} ({number(new.cost)} against "
            f"{number(old.cost)}), but {self.gain(metric, new, old)}."
        )

    def catch(self, metric: Metric, option: Option, front: Sequence[Option]) -> str:
        if option is not front[0] or len(front) == 1:
            return super().catch(metric, option, front)
        worst = max(option.plan.steps, key=lambda step: step.cost)
        return (
            f"It is the most uneven: “{spoken(worst.action)}” alone {self.verb}s {self.amount(worst.cost)}."
        )


class KindWords(TaskWords):
    """For a task in which it is the kinds of action that should be few."""

    def breadth_title(self, metric: Metric) -> str:
        return "Different kinds of step"

    def like(self, metric: Metric, plan: Plan) -> str:
        return f"{counted(plan.dispersion, 'kind')} of step"

    def about(self, metric: Metric, plan: Plan) -> str:
        kinds = list(dict.fromkeys(kind_of(step.action) for step in plan.steps if step.level is not None))
        listed = f": {', '.join(kinds)}" if 0 < len(kinds) <= 5 else ""
        return f"It has {self.like(metric, plan)}{listed}."

    def gain(self, metric: Metric, new: Plan, old: Plan) -> str:
        return f"is simpler: it has {self.like(metric, new)} instead of {number(old.dispersion)}"

    def catch(self, metric: Metric, option: Option, front: Sequence[Option]) -> str:
        if option is front[0] and len(front) > 1:
            return "It has the most kinds of step to learn."
        return super().catch(metric, option, front)


def words(task: Pddl) -> TaskWords:
    return (KindWords if task.steady == "action" else TaskWords)(task.unit)
