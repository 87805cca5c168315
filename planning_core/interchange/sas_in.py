"""Read the SAS file that Fast Downward's translator writes."""

from collections.abc import Iterator
from itertools import islice

import numpy as np

from ..model.task import Action, Effect, Fact, Task, Variable
from ..runtime.watch import Watch

Lines = Iterator[str]


def read_sas(text: str, watch: Watch) -> Task:
    """The task, with each action's cost as its level."""
    lines = iter(text.splitlines()[6:])  # after the version and the metric
    variables = [_variable(lines) for _ in range(int(next(lines)))]
    for _ in range(int(next(lines))):  # mutex groups, which no heuristic in use reads
        next(lines), _facts(lines), next(lines)
    initial = tuple(map(int, list(islice(lines, len(variables) + 2))[1:-1]))
    _, goal, _ = next(lines), _facts(lines), next(lines)

    actions, costs = [], []
    parsed: dict[str, tuple[Effect, Fact | None]] = {}  # the same effect lines come again and again
    for index in range(int(next(lines))):
        if index % 1000 == 0:
            watch.check()
        _, name, pre = next(lines), next(lines), list(_facts(lines))
        effects = []
        for line in islice(lines, int(next(lines))):
            effect, needed = parsed.get(line) or parsed.setdefault(line, _effect(line))
            effects.append(effect)
            if needed and needed not in pre:
                pre.append(needed)
        actions.append(Action(name.strip(), tuple(pre), tuple(effects)))
        costs.append(int(next(lines)))
        next(lines)

    axioms = []
    for _ in range(int(next(lines))):
        _, when, head, _ = next(lines), _facts(lines), next(lines).split(), next(lines)
        axioms.append(Effect(int(head[0]), int(head[2]), when))
    cost = np.array(costs, np.int64)
    return Task(variables, initial, goal, actions, cost, cost, tuple(axioms))


def _variable(lines: Lines) -> Variable:
    _, name, layer, size = islice(lines, 4)
    return Variable(name, list(islice(lines, int(size) + 1))[:-1], int(layer))


def _facts(lines: Lines) -> tuple[Fact, ...]:
    pairs = map(str.split, islice(lines, int(next(lines))))
    return tuple((int(variable), int(value)) for variable, value in pairs)


def _effect(line: str) -> tuple[Effect, Fact | None]:
    _, *conditions, variable, before, after = map(int, line.split())
    when = tuple(zip(conditions[::2], conditions[1::2], strict=True))
    return Effect(variable, after, when), None if before < 0 else (variable, before)
