"""A drive's trade-off as a driver would say it."""

from collections.abc import Sequence

from ...domains.streets import Streets
from ...methods import Metric
from ...model import number
from ...model.answer import Plan
from ..wording import Option, Words, counted, sharpest, times
from .map_style import Speedometer, speedometer

TICK = 30  # seconds; in this unit, an axis marks round times such as 3:45 and 10:00
WORTH_SHOWING = 1.35  # the page opens on the steadiest route if it takes at most this many times as long


def duration(seconds: float) -> str:
    """With spaces that do not break.

    >>> print(*map(duration, (40.2, 207, 240, 4000)), sep=", ")
    40\xa0s, 3\xa0min\xa027\xa0s, 4\xa0min, 1\xa0h\xa07\xa0min
    """
    whole = int(seconds + 0.5)
    if whole < 3600:
        parts = (whole // 60, "min"), (whole % 60, "s")
    else:
        parts = ((whole + 30) // 3600, "h"), ((whole + 30) // 60 % 60, "min")
    return (" ".join(f"{count:,} {unit}" for count, unit in parts if count) or "0 s").replace(" ", "\xa0")


class DriveWords(Words):
    plan = "route"
    cheapest, cheaper = "Fastest", "faster"
    cost_title = "Driving time (minutes:seconds)"
    time_title = "Minutes into the drive"

    def __init__(self, meter: Speedometer) -> None:
        self._meter, self._unit = meter, meter.unit
        self.level_title = f"Speed in {meter.unit}"

    def level(self, value: float) -> str:
        return f"{self._meter.reading(value)} {self._unit}"

    def level_height(self, level: float) -> float:
        return self._meter.reading(level)

    def span(self, plan: Plan) -> str:
        low, high = min(plan.levels, default=0), max(plan.levels, default=0)
        return f"{self._meter.reading(low)} to " * (low != high) + self.level(high)

    def height(self, plan: Plan) -> float:
        return plan.cost / TICK

    def height_tick(self, value: float) -> str:
        return "{}:{:02}".format(*divmod(int(round(value * TICK, 6) + 0.5), 60))

    def time(self, cost: float) -> float:
        return cost / 60

    def breadth(self, metric: Metric, plan: Plan) -> float:
        return plan.dispersion / self._meter.per_unit if metric.in_level_units else plan.dispersion

    def breadth_tick(self, metric: Metric, value: float) -> str:
        return number(round(value, 1))

    def breadth_title(self, metric: Metric) -> str:
        return {
            "range": f"Highest speed minus lowest speed, in {self._unit}",
            "delta": f"Biggest change of speed at once, in {self._unit}",
            "count": "Different speeds on the way",
            "changes": "Times that you speed up or slow down",
        }.get(metric.name, metric.label)

    def total(self, plan: Plan) -> str:
        return duration(plan.cost)

    def price(self, dearer: Plan, cheaper: Plan) -> str:
        """The difference of the rounded times, so that the figures on the page add up."""
        seconds = int(dearer.cost + 0.5) - int(cheaper.cost + 0.5)
        more = counted(seconds, "second") if seconds < 100 else duration(seconds)
        return f"takes {more if seconds else 'under a second'} longer"

    def like(self, metric: Metric, plan: Plan) -> str:
        if len(set(plan.levels)) <= 1:
            return f"{self.span(plan)} all the way" if plan.levels else "as the start is the goal"
        return {
            "range": self.span(plan),
            "delta": f"at worst {self._jump(plan)}",
            "count": counted(plan.dispersion, "different speed"),
            "changes": f"{counted(plan.dispersion, 'change')} of speed",
        }.get(metric.name) or super().like(metric, plan)

    def about(self, metric: Metric, plan: Plan) -> str:
        if len(set(plan.levels)) <= 1:
            return f"You keep to {self.span(plan)} all the way." if plan.levels else "The start is the goal."
        speeds = f"You drive at {self.span(plan)}"
        return {
            "delta": f"{speeds}; the sharpest change is {self._jump(plan)}.",
            "count": f"{speeds}, at {self.like(metric, plan)}.",
            "changes": f"{speeds}, and change speed {times(plan.dispersion)}.",
        }.get(metric.name, f"{speeds}.")

    def trade(self, metric: Metric, steadier: Option, cheaper: Option) -> str:
        new, old = steadier.plan, cheaper.plan
        gain = {
            "delta": f"your sharpest change of speed is {self._jump(new)} instead of {self._jump(old)}",
            "count": f"you drive at {self.like(metric, new)} instead of {number(old.dispersion)}",
            "changes": f"you change speed {times(new.dispersion)} instead of {times(old.dispersion)}",
        }.get(metric.name, f"you drive at {self.span(new)} instead of {self.span(old)}")
        if len(set(new.levels)) == 1:
            otherwise = (
                f"changing speed {times(old.dispersion)}" if metric.name == "changes" else self.span(old)
            )
            gain = f"you keep to {self.span(new)} all the way instead of {otherwise}"
        both = f"{self.total(new)} against {self.total(old)}"
        return f"{steadier.name} {self.price(new, old)} than {cheaper.name} ({both}), and {gain}."

    def catch(self, metric: Metric, option: Option, front: Sequence[Option]) -> str:
        if option is front[0] and len(front) > 1:
            return "It has the most speeding up and slowing down."
        return super().catch(metric, option, front)

    def suggest(self, front: Sequence[Option]) -> Option:
        is_fair = front[-1].plan.cost <= WORTH_SHOWING * front[0].plan.cost
        return front[-1] if is_fair else super().suggest(front)

    def _jump(self, plan: Plan) -> str:
        before, after = sharpest(plan)
        return f"{self._meter.reading(before)} to {self.level(after)}"


class CostWords(Words):
    """For a network that has costs and no speeds."""

    plan = "route"


def words_for(trip: Streets) -> Words:
    return DriveWords(speedometer(trip)) if trip.network.timed else CostWords()
