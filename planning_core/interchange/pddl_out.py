"""Write a grounded task as a PDDL domain and problem.

Each variable becomes a predicate with its value as the argument, a form in which Fast Downward's
translator quickly finds the variables again.
"""

import re
from collections import Counter
from collections.abc import Iterable

from ..model.task import Action, Effect, Fact, Task
from ..runtime.watch import Watch


def write_pddl(task: Task, watch: Watch) -> tuple[str, str]:
    """Return the texts of the PDDL domain and problem for a task."""
    names = _Names(task)
    requirements = ":strips :action-costs"
    if task.axioms or task.has_conditional_effects:
        requirements += " :conditional-effects :derived-predicates :negative-preconditions"
    lines = [
        "(define (domain compiled)",
        f"  (:requirements {requirements})",
        f"  (:constants {' '.join(names.constants)})",
        f"  (:predicates {' '.join(names.declarations)})",
        "  (:functions (total-cost) - number)",
    ]
    for variable, value, when in task.axioms:
        lines.append(f"  (:derived {names.atom((variable, value))} {names.conjunction(when)})")
    taken: Counter[str] = Counter()
    for action, cost in zip(task.actions, task.cost.tolist(), strict=True):
        watch.check()
        effects = " ".join(_effect_text(names, action, effect) for effect in action.effects)
        lines.append(
            f"  (:action {_unique(_identifier(action.name), taken)}\n    :parameters ()\n"
            f"    :precondition {names.conjunction(action.pre)}\n"
            f"    :effect (and {effects} (increase (total-cost) {cost})))"
        )
    initial = [names.atom(fact) for fact in enumerate(task.initial) if task.variables[fact[0]].layer < 0]
    problem = (
        f"(define (problem task) (:domain compiled)\n  (:init {' '.join(initial)} (= (total-cost) 0))\n"
        f"  (:goal {names.conjunction(task.goal)})\n  (:metric minimize (total-cost)))\n"
    )
    return "\n".join(lines) + ")\n", problem


class _Names:
    """The PDDL names of a task's variables and values. A derived variable's predicate has no argument."""

    def __init__(self, task: Task) -> None:
        self.task = task
        taken: Counter[str] = Counter()
        self._predicates = [_unique(_identifier(variable.name), taken) for variable in task.variables]
        self._values = []
        for variable in task.variables:
            taken = Counter()
            self._values.append([_unique(_identifier(value), taken) for value in variable.values])
        self.constants = list(dict.fromkeys(value for values in self._values for value in values))
        self.declarations = [
            f"({name})" if variable.layer >= 0 else f"({name} ?value)"
            for name, variable in zip(self._predicates, task.variables, strict=True)
        ]

    def atom(self, fact: Fact) -> str:
        """Return a fact as a PDDL literal. A derived variable at its default value is a negated atom."""
        variable, value = fact
        if self.task.variables[variable].layer < 0:
            return f"({self._predicates[variable]} {self._values[variable][value]})"
        derived = f"({self._predicates[variable]})"
        return f"(not {derived})" if value == self.task.initial[variable] else derived

    def conjunction(self, facts: Iterable[Fact]) -> str:
        """Return the facts as a PDDL `and`."""
        return f"(and {' '.join(map(self.atom, facts))})"


def _effect_text(names: _Names, action: Action, effect: Effect) -> str:
    """Return an effect in PDDL: add the new value, and delete every value that the variable may have had."""
    variable, value, when = effect
    known = dict(action.pre + when)
    all_values = range(len(names.task.variables[variable].values))
    old_values = [known[variable]] if variable in known else all_values
    deletes = [f"(not {names.atom((variable, old))})" for old in old_values if old != value]
    change = " ".join([*deletes, names.atom((variable, value))])
    return f"(when {names.conjunction(when)} (and {change}))" if when else change


def _identifier(text: str) -> str:
    """Turn any text into a PDDL name, which must start with a letter."""
    word = re.sub(r"[^a-z0-9_]+", "-", text.lower()).strip("-")
    return word if word[:1].isalpha() else f"v{word}"


def _unique(word: str, taken: Counter[str]) -> str:
    """Return the name, numbered if it is taken already, and count it as taken.

    `_identifier` never makes a double hyphen, so a numbered name cannot collide with another.
    """
    taken[word] += 1
    return word if taken[word] == 1 else f"{word}--{taken[word]}"
