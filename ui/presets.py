"""The scenarios that ship with the app: scenarios/KIND/ORDER-NAME.json."""

from functools import cache
from pathlib import Path

from planning_core import load
from planning_core.files import AnyScenario

FOLDER = Path(__file__).parents[1] / "scenarios"


@cache
def presets(kind: str) -> dict[str, AnyScenario]:
    """By name. A page opens on the first."""
    return {path.stem.partition("-")[2]: load(path) for path in sorted((FOLDER / kind).glob("*.json"))}
