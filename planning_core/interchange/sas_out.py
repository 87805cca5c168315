"""Write a task in Fast Downward's SAS format, version 3."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from pathlib import Path

import numpy as np

from ..model.compiled import Compiled
from ..model.task import Effect, Fact, Flags, Moves, Task, Variable
from ..runtime.watch import Watch

CHUNK = 20_000  # actions between checks of the time limit

# The number and the text of an operator's prevail conditions, then those of its effects. A compiled
# operator is written by joining the parts of its original action with those of its family.
OperatorParts = tuple[int, str, int, str]
EMPTY_PARTS: OperatorParts = (0, "", 0, "")


class SasWriter:
    """A writer for compilations of one task. The text of the task's own actions is made only once."""

    def __init__(self, task: Task, watch: Watch, named: bool = False) -> None:
        """Operators are named by their index, so that a plan can be mapped back, unless `named` is set."""
        self._task, self._watch, self._named = task, watch, named

    def write(self, compiled: Compiled, path: Path) -> None:
        """Write the compiled task to a file."""
        with path.open("w", encoding="utf-8", newline="\n") as file:  # Fast Downward rejects CRLF
            for text in self.text(compiled):
                self._watch.check()
                file.write(text)

    def text(self, compiled: Compiled) -> Iterator[str]:
        """Yield the text of the SAS file in chunks, so that the caller can check the time between them."""
        task, variables, goal = self._task, list(compiled.variables), compiled.goal
        initial = task.initial + compiled.initial
        if not goal:  # Fast Downward rejects an empty goal, so add one that holds from the start
            variables.append(Variable("always", ("true", "false")))
            goal = ((len(initial), 0),)
            initial = (*initial, 0)
        yield f"begin_version\n3\nend_version\nbegin_metric\n1\nend_metric\n{len(initial)}\n"
        yield self._original_variables_text + self._variables_text(variables)
        # The 0 is the number of mutex groups.
        yield "0\nbegin_state\n" + "".join(f"{value}\n" for value in initial) + "end_state\n"
        kept = self._with_effects(compiled)
        yield f"begin_goal\n{len(goal)}\n{_facts_text(goal)}end_goal\n{kept.sum()}\n"
        yield from self._operators(compiled, kept)
        yield f"{len(task.axioms)}\n"
        for variable, value, when in task.axioms:
            yield f"begin_rule\n{len(when)}\n{_facts_text(when)}{variable} {1 - value} {value}\nend_rule\n"

    def _with_effects(self, compiled: Compiled) -> Flags:
        """Flag the compiled actions that have an effect.

        Fast Downward rejects the others, and no cheapest plan of the compiled task needs one.
        """
        adds_effects = np.array([bool(family.effects) for family in compiled.families], bool)
        return self._has_effects[compiled.origin] | adds_effects[compiled.family_of]

    def _operators(self, compiled: Compiled, kept: Flags) -> Iterator[str]:
        """Yield the text of the operators that are flagged in `kept`, a chunk at a time."""
        original_parts = self._original_parts
        actions = compiled.as_task().actions
        end = 0
        for family in compiled.families:
            added = _operator_parts(family.pre, [Effect(*fact) for fact in family.effects])
            added_prevail_count, added_prevail, added_effect_count, added_effects = added
            start, end = end, end + len(family.origins)
            members = start + np.flatnonzero(kept[start:end])
            for offset in range(0, len(members), CHUNK):
                indices = members[offset : offset + CHUNK]
                parts = [original_parts[origin] for origin in compiled.origin[indices].tolist()]
                names = [actions[i].name for i in indices.tolist()] if self._named else indices.tolist()
                rows = zip(names, parts, compiled.cost[indices].tolist(), strict=True)
                yield "".join(
                    f"begin_operator\n{name}\n"
                    f"{prevail_count + added_prevail_count}\n{prevail}{added_prevail}"
                    f"{effect_count + added_effect_count}\n{effects}{added_effects}"
                    f"{cost}\nend_operator\n"
                    for name, (prevail_count, prevail, effect_count, effects), cost in rows
                )

    @cached_property
    def _has_effects(self) -> Flags:
        return np.array([effect_count > 0 for _, _, effect_count, _ in self._original_parts], bool)

    @cached_property
    def _original_parts(self) -> list[OperatorParts]:
        """The parts of each of the task's actions, and empty ones at the end for the origin BOOKKEEPING."""
        actions, parts = self._task.actions, []
        for start in range(0, len(actions), CHUNK):
            self._watch.check()
            if isinstance(actions, Moves):  # straight from the columns, without making each Action
                span = slice(start, start + CHUNK)
                arcs = zip(actions.source[span].tolist(), actions.target[span].tolist(), strict=True)
                parts += [(0, "", 1, f"0 0 {source} {target}\n") for source, target in arcs]
            else:
                chunk = range(start, min(start + CHUNK, len(actions)))
                parts += [_operator_parts(*actions[index][1:]) for index in chunk]
        return [*parts, EMPTY_PARTS]

    @cached_property
    def _original_variables_text(self) -> str:
        return self._variables_text(self._task.variables)

    def _variables_text(self, variables: Iterable[Variable]) -> str:
        blocks = []
        for name, values, layer in variables:
            lines = "".join(f"{value}\n" for value in values) if self._named else "value\n" * len(values)
            blocks.append(f"begin_variable\n{name}\n{layer}\n{len(values)}\n{lines}end_variable\n")
        return "".join(blocks)


def _facts_text(facts: Iterable[Fact]) -> str:
    return "".join(f"{variable} {value}\n" for variable, value in facts)


def _operator_parts(pre: Sequence[Fact], effects: Sequence[Effect]) -> OperatorParts:
    """Format preconditions and effects. A precondition on a changed variable goes in the effect's line."""
    needed, changed = dict(pre), {effect.variable for effect in effects}
    prevail = [fact for fact in pre if fact[0] not in changed]
    lines = []
    for variable, value, when in effects:
        conditions = "".join(f" {other} {wanted}" for other, wanted in when) if when else ""
        lines.append(f"{len(when)}{conditions} {variable} {needed.get(variable, -1)} {value}\n")
    return len(prevail), _facts_text(prevail), len(lines), "".join(lines)
