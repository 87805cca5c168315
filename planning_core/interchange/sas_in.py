"""Read the SAS file that Fast Downward's translator writes."""

from collections.abc import Iterator
from itertools import islice

import numpy as np

from ..model.task import Action, Effect, Fact, Task, Variable
from ..runtime.watch import Watch

Lines = Iterator[str]

HEADER_LINES = 6  # the version and metric sections
ACTIONS_PER_CHECK = 1000  # of the time limit


def read_sas(text: str, watch: Watch) -> Task:
    """Parse a SAS file into a task, with each action's cost as its level."""
    lines = iter(text.splitlines()[HEADER_LINES:])
    variables = [_read_variable(lines) for _ in range(int(next(lines)))]
    for _ in range(int(next(lines))):
        _read_fact_section(lines)  # a mutex group, which no heuristic in use reads
    next(lines)  # begin_state
    initial = tuple(map(int, islice(lines, len(variables))))
    next(lines)  # end_state
    goal = _read_fact_section(lines)
    actions, costs = _read_operators(lines, watch)
    axioms = tuple(_read_axiom(lines) for _ in range(int(next(lines))))
    cost = np.array(costs, np.int64)
    return Task(variables, initial, goal, actions, cost=cost, level=cost, axioms=axioms)


def _read_variable(lines: Lines) -> Variable:
    _begin, name, layer, size = islice(lines, 4)
    values = list(islice(lines, int(size)))
    next(lines)  # end_variable
    return Variable(name, values, int(layer))


def _read_operators(lines: Lines, watch: Watch) -> tuple[list[Action], list[int]]:
    """Read a count and that many operators. Return them and their costs."""
    actions, costs = [], []
    parsed: dict[str, tuple[Effect, Fact | None]] = {}  # a cache, as the same effect lines recur often
    for index in range(int(next(lines))):
        if index % ACTIONS_PER_CHECK == 0:
            watch.check()
        next(lines)  # begin_operator
        name = next(lines).strip()
        pre = list(_read_facts(lines))
        effects = []
        for line in islice(lines, int(next(lines))):
            if line not in parsed:
                parsed[line] = _parse_effect(line)
            effect, precondition = parsed[line]
            effects.append(effect)
            if precondition and precondition not in pre:
                pre.append(precondition)
        actions.append(Action(name, tuple(pre), tuple(effects)))
        costs.append(int(next(lines)))
        next(lines)  # end_operator
    return actions, costs


def _read_axiom(lines: Lines) -> Effect:
    next(lines)  # begin_rule
    when = _read_facts(lines)
    variable, _old_value, value = map(int, next(lines).split())
    next(lines)  # end_rule
    return Effect(variable, value, when)


def _read_fact_section(lines: Lines) -> tuple[Fact, ...]:
    """Read a list of facts between a begin line and an end line."""
    next(lines)
    facts = _read_facts(lines)
    next(lines)
    return facts


def _read_facts(lines: Lines) -> tuple[Fact, ...]:
    """Read a count and that many facts."""
    pairs = map(str.split, islice(lines, int(next(lines))))
    return tuple((int(variable), int(value)) for variable, value in pairs)


def _parse_effect(line: str) -> tuple[Effect, Fact | None]:
    """Return the effect on a line, and its precondition on the variable's old value, if it has one."""
    _count, *conditions, variable, old_value, value = map(int, line.split())
    when = tuple(zip(conditions[::2], conditions[1::2], strict=True))
    precondition = None if old_value < 0 else (variable, old_value)
    return Effect(variable, value, when), precondition
