"""Run a plan on a task, to be sure that it is one."""

from collections.abc import Iterable, Sequence

import numpy as np

from .errors import PlannerError
from .task import Action, Fact, Ints, Moves, Picks, Task

State = tuple[int, ...]
DUST = 1e-14  # relative: the order of a sum's terms moves it by less


def holds(facts: Iterable[Fact], state: Sequence[int]) -> bool:
    return all(state[variable] == value for variable, value in facts)


def initial_state(task: Task) -> State:
    return _derive(task, list(task.initial))


def successor(task: Task, state: State, action: Action) -> State:
    after = list(state)
    for variable, value, when in action.effects:
        if holds(when, state):
            after[variable] = value
    return _derive(task, after)


def replay(task: Task, actions: Ints) -> None:
    """Raise `PlannerError` unless the actions lead from the initial state to the goal."""
    if isinstance(task.actions, Moves):
        visited = np.concatenate((task.initial, task.actions.target[actions]))
        applicable = np.array_equal(visited[:-1], task.actions.source[actions])
        state: State = (int(visited[-1]),)
        if isinstance(task.actions, Picks):
            applicable = applicable and task.actions.worth[actions].sum() >= task.actions.need * (1 - DUST)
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


def _derive(task: Task, state: list[int]) -> State:
    """Reset the derived variables, then fire the axioms layer by layer."""
    if not task.axioms:
        return tuple(state)
    for index, variable in enumerate(task.variables):
        if variable.layer >= 0:
            state[index] = task.initial[index]
    for layer in sorted({variable.layer for variable in task.variables} - {-1}):
        rules = [axiom for axiom in task.axioms if task.variables[axiom.variable].layer == layer]
        while firing := [
            rule for rule in rules if state[rule.variable] != rule.value and holds(rule.when, state)
        ]:
            for rule in firing:
                state[rule.variable] = rule.value
    return tuple(state)
