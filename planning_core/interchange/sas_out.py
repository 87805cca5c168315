"""Write a task in Fast Downward's SAS format, version 3."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from pathlib import Path

import numpy as np

from ..model.compiled import Compiled
from ..model.task import Effect, Fact, Flags, Moves, Task, Variable
from ..runtime.watch import Watch

CHUNK = 20_000  # actions between looks at the clock

# An operator's text in pieces that can be joined: its prevail conditions and its effects, each counted.
Pieces = tuple[int, str, int, str]
NOTHING: Pieces = (0, "", 0, "")


class SasWriter:
    """Writes compilations of one task. The text of the task's own actions is made only once."""

    def __init__(self, task: Task, watch: Watch, named: bool = False) -> None:
        """Operators are named by their index, as a planner's answer needs, unless `named` is set."""
        self._task, self._watch, self._named = task, watch, named

    def write(self, compiled: Compiled, path: Path) -> None:
        with path.open("w", encoding="utf-8", newline="\n") as file:  # it rejects CRLF
            for text in self.text(compiled):
                self._watch.check()
                file.write(text)

    def text(self, compiled: Compiled) -> Iterator[str]:
        task, variables, goal = self._task, list(compiled.variables), compiled.goal
        initial = task.initial + compiled.initial
        if not goal:  # it rejects an empty goal
            variables.append(Variable("always", ("true", "false")))
            goal, initial = ((len(initial), 0),), (*initial, 0)
        yield f"begin_version\n3\nend_version\nbegin_metric\n1\nend_metric\n{len(initial)}\n"
        yield self._own_variables + self._variables(variables)
        yield "0\nbegin_state\n" + "".join(f"{value}\n" for value in initial) + "end_state\n"
        kept = self._with_effects(compiled)
        yield f"begin_goal\n{len(goal)}\n{_facts(goal)}end_goal\n{kept.sum()}\n"
        yield from self._operators(compiled, kept)
        yield f"{len(task.axioms)}\n"
        for variable, value, when in task.axioms:
            yield f"begin_rule\n{len(when)}\n{_facts(when)}{variable} {1 - value} {value}\nend_rule\n"

    def _with_effects(self, compiled: Compiled) -> Flags:
        """It rejects an operator without effects. No cheapest plan of the compiled task needs one."""
        adds_effects = np.array([bool(family.effects) for family in compiled.families], bool)
        return self._has_effects[compiled.origin] | adds_effects[compiled.family_of]

    def _operators(self, compiled: Compiled, kept: Flags) -> Iterator[str]:
        own, end = self._own_pieces, 0
        actions = compiled.as_task().actions
        for family in compiled.families:
            prevails, prevail, changes, change = _pieces(
                family.pre, [Effect(*fact) for fact in family.effects]
            )
            start, end = end, end + len(family.origins)
            members = start + np.flatnonzero(kept[start:end])
            for offset in range(0, len(members), CHUNK):
                indices = members[offset : offset + CHUNK]
                rows = [own[origin] for origin in compiled.origin[indices].tolist()]
                names = [actions[i].name for i in indices.tolist()] if self._named else indices.tolist()
                costs = compiled.cost[indices].tolist()
                yield "".join(
                    f"begin_operator\n{name}\n{n + prevails}\n{conditions}{prevail}"
                    f"{m + changes}\n{effects}{change}{cost}\nend_operator\n"
                    for name, (n, conditions, m, effects), cost in zip(names, rows, costs, strict=True)
                )

    @cached_property
    def _has_effects(self) -> Flags:
        return np.array([pieces[2] > 0 for pieces in self._own_pieces], bool)

    @cached_property
    def _own_pieces(self) -> list[Pieces]:
        """One for each of the task's actions, and a last one for bookkeeping."""
        actions, pieces = self._task.actions, []
        for start in range(0, len(actions), CHUNK):
            self._watch.check()
            if isinstance(actions, Moves):
                part = slice(start, start + CHUNK)
                arcs = zip(actions.source[part].tolist(), actions.target[part].tolist(), strict=True)
                pieces += [(0, "", 1, f"0 0 {source} {target}\n") for source, target in arcs]
            else:
                chunk = range(start, min(start + CHUNK, len(actions)))
                pieces += [_pieces(*actions[index][1:]) for index in chunk]
        return [*pieces, NOTHING]

    @cached_property
    def _own_variables(self) -> str:
        return self._variables(self._task.variables)

    def _variables(self, variables: Iterable[Variable]) -> str:
        blocks = []
        for name, values, layer in variables:
            lines = "".join(f"{value}\n" for value in values) if self._named else "value\n" * len(values)
            blocks.append(f"begin_variable\n{name}\n{layer}\n{len(values)}\n{lines}end_variable\n")
        return "".join(blocks)


def _facts(facts: Iterable[Fact]) -> str:
    return "".join(f"{variable} {value}\n" for variable, value in facts)


def _pieces(pre: Sequence[Fact], effects: Sequence[Effect]) -> Pieces:
    needed, changed = dict(pre), {effect.variable for effect in effects}
    prevail = [fact for fact in pre if fact[0] not in changed]
    lines = []
    for variable, value, when in effects:
        conditions = "".join(f" {other} {wanted}" for other, wanted in when) if when else ""
        lines.append(f"{len(when)}{conditions} {variable} {needed.get(variable, -1)} {value}\n")
    return len(prevail), _facts(prevail), len(lines), "".join(lines)
