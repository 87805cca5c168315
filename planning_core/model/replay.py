"""Apply actions to states, and check that a planner's answer really is a plan."""

from collections.abc import Iterable, Sequence

import numpy as np

from .errors import PlannerError
from .task import Action, Effect, Fact, Ints, Moves, Picks, Task

State = tuple[int, ...]
FLOAT_TOLERANCE = 1e-14  # relative: adding the same floats in another order changes their sum by less


def holds(facts: Iterable[Fact], state: Sequence[int]) -> bool:
    """Return whether all the facts are true in the state."""
    return all(state[variable] == value for variable, value in facts)


def initial_state(task: Task) -> State:
    """Return the task's initial state, with its derived variables evaluated."""
    return _apply_axioms(task, list(task.initial))


def successor(task: Task, state: State, action: Action) -> State:
    """Return the state after an action. It does not check the action's preconditions."""
    after = list(state)
    for variable, value, when in action.effects:
        if holds(when, state):
            after[variable] = value
    return _apply_axioms(task, after)


def replay(task: Task, actions: Ints) -> None:
    """Raise `PlannerError` unless the actions lead from the initial state to the goal."""
    if isinstance(task.actions, Moves):
        # A path can be checked in one go: each move must start where the one before it ended.
        visited = np.concatenate((task.initial, task.actions.target[actions]))
        applicable = np.array_equal(visited[:-1], task.actions.source[actions])
        state: State = (int(visited[-1]),)
        if applicable and isinstance(task.actions, Picks) and len(actions) == len(task.actions.needs):
            worth_so_far = task.actions.worth[actions].cumsum()
            applicable = bool((worth_so_far >= task.actions.needs * (1 - FLOAT_TOLERANCE)).all())
    else:
        applicable, state = True, initial_state(task)
        for index in actions.tolist():
            action = task.actions[index]
            applicable = applicable and holds(action.pre, state)
            state = successor(task, state, action)
    if not (applicable and holds(task.goal, state)):
        raise PlannerError("The planner returned steps that do not solve the task, so they were discarded.")
    if task.verify:
        task.verify(actions)


def _apply_axioms(task: Task, state: list[int]) -> State:
    """Reset the derived variables, then fire the axioms layer by layer."""
    if not task.axioms:
        return tuple(state)
    for index, variable in enumerate(task.variables):
        if variable.layer >= 0:
            state[index] = task.initial[index]
    for layer in sorted({variable.layer for variable in task.variables} - {-1}):
        rules = [axiom for axiom in task.axioms if task.variables[axiom.variable].layer == layer]
        _fire_until_stable(rules, state)
    return tuple(state)


def _fire_until_stable(rules: list[Effect], state: list[int]) -> None:
    while True:
        firing = [rule for rule in rules if state[rule.variable] != rule.value and holds(rule.when, state)]
        if not firing:
            return
        for rule in firing:
            state[rule.variable] = rule.value
