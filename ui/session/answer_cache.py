"""Answers already found, within a bounded size."""

import hashlib
import json
import threading
from collections.abc import Hashable
from dataclasses import fields

from cachetools import LRUCache

from planning_core import Answer
from planning_core.files import AnyScenario

MAX_STEPS = 250_000  # about 40 MB
STEPS_AN_ENTRY = 500  # what even an answer without plans is charged


def _size(answer: Answer) -> int:
    return STEPS_AN_ENTRY + sum(len(plan.steps) for plan in answer.plans)


_answers: LRUCache[Hashable, Answer] = LRUCache(MAX_STEPS, _size)
_lock = threading.Lock()


def fingerprint(scenario: AnyScenario) -> str:
    """Equal for scenarios that have the same answers."""
    names = [f.name for f in fields(scenario) if f.compare and f.name not in ("title", "description")]
    text = json.dumps([getattr(scenario, name) for name in names], default=lambda part: part.digest)
    return hashlib.sha256(text.encode()).hexdigest()


def find(key: Hashable, owner: str) -> Answer | None:
    with _lock:
        return _answers.get(key) or _answers.get((key, owner))


def keep(key: Hashable, owner: str, answer: Answer, crowded: bool = False) -> None:
    """An answer that depends on the moment is only its owner's.

    That is one that was cut short, or for which a crowd made `auto` take the graph engine.
    """
    lasting = answer.status in ("optimal", "unsolvable") and not (crowded and answer.engine == "graph")
    if _size(answer) <= MAX_STEPS:
        with _lock:
            _answers[key if lasting else (key, owner)] = answer


def forget(key: Hashable, owner: str) -> None:
    with _lock:
        _answers.pop((key, owner), None)
