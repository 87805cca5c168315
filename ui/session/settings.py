"""How a scenario is solved and shown, and the same as the parameters of a link."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field

from planning_core import InputError
from planning_core.engines import CHOICES
from planning_core.methods import METRICS, ORDERS

TIME_LIMITS = (5, 20, 60, 300)  # seconds


@dataclass(kw_only=True, eq=False)
class Settings:
    metric: str = "range"
    plan: str = ""  # the ids of the chosen plan and of the one beside it; empty for the suggestion
    compare: str = ""
    marks: list[str] = field(default_factory=list)  # the orders in which to run the paper's compilation
    engine: str = "auto"
    time_limit: int = 20
    ignore_zero_cost: bool = False

    def settings_query(self) -> dict[str, str]:
        query = {
            "metric": self.metric,
            "plan": self.plan,
            "compare": self.compare,
            "marks": ",".join(self.marks),
            "engine": "" if self.engine == "auto" else self.engine,
            "ignore_zero_cost": "1" if self.ignore_zero_cost else "",
        }
        return {name: value for name, value in query.items() if value}

    def take_settings(self, query: Mapping[str, str], usual_metric: str | None) -> None:
        self.metric, self.engine = query.get("metric", usual_metric or "range"), query.get("engine", "auto")
        self.plan, self.compare = query.get("plan", ""), query.get("compare", "")
        self.marks = [order for order in ORDERS if order in query.get("marks", "").split(",")]
        self.ignore_zero_cost = query.get("ignore_zero_cost") == "1"


def check_names(query: Mapping[str, str], presets: Collection[str]) -> None:
    known: dict[str, Collection[str]] = {"metric": METRICS, "engine": CHOICES, "preset": presets}
    for name, choices in known.items():
        if name in query and query[name] not in choices:
            raise InputError(f"It names a {name} that does not exist. They are: {', '.join(choices)}.")
