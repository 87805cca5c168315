"""The scenarios that ship with the app: scenarios/KIND/ORDER-NAME.json."""

from functools import cache
from pathlib import Path

from planning_core import load
from planning_core.files import AnyScenario

FOLDER = Path(__file__).parents[1] / "scenarios"
OPENING_METRICS = {"savings/down-payment": "changes", "streets": "changes"}


@cache
def presets(kind: str) -> dict[str, AnyScenario]:
    """By name. A page opens on the first."""
    return {path.stem.partition("-")[2]: load(path) for path in sorted((FOLDER / kind).glob("*.json"))}


def opening_metric(kind: str, name: str | None = None) -> str | None:
    """The metric that shows a preset, or a kind of scenario, best. None where any will do."""
    return OPENING_METRICS.get(f"{kind}/{name}") or OPENING_METRICS.get(kind)
