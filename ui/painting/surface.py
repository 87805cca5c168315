"""What a kind of scenario must offer to be painted on. web/painter/surface.js is the other side."""

import json
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Generic

from planning_core import InputError, Plan
from planning_core.reports.choice import Choice
from planning_core.reports.wording import Words

from ..session.workspace import S


@dataclass(frozen=True)
class Surface(Generic[S]):
    script: str  # under ui/web
    words: Callable[[S], Words]
    state: Callable[[S], Any]  # all that the painter can change
    edited: Callable[[S, Any], S]  # the scenario with such a state
    route: Callable[[S, Plan], dict[str, Any]]  # a plan's `places`, `costs` and perhaps `levels`
    settings: Callable[[S], dict[str, Any]]  # small, and sent with every drawing
    # What it cannot change, as a key and its JSON. It is sent only until the browser holds that key.
    ground: Callable[[S], tuple[str, Callable[[], str]]] = lambda _: ("", lambda: "null")
    styles: tuple[str, ...] = ()  # further CSS files under ui/

    def read(self, scenario: S, state: Any) -> S:
        """`state` is JSON from a browser, so it may be anything."""
        try:
            return self.edited(scenario, json.loads(state))
        except InputError:
            raise
        except (ValueError, TypeError, LookupError, AttributeError, OverflowError, RecursionError):
            raise InputError("What came from the browser is not a map of this kind.") from None

    def routes(self, scenario: S, choice: Choice | None) -> list[dict[str, Any]]:
        return [
            {"name": option.name, "colour": option.colour, **self.route(scenario, option.plan)}
            for option in (choice.shown if choice else ())
        ]
