"""The bounded method's question as a task. It needs no weights, and has about as many actions as the task."""

from ..model.compiled import FALSE, TRUE, Compiled, Family, flag, without_level
from ..model.task import LevelSet, Task, Variable, ranks_in
from .changes import holding_a_level


def restrict(task: Task, levels: LevelSet, jump: int | None, changes: int | None = None) -> Compiled:
    """The task whose plans use only `levels` and never jump by more than `jump`.

    Jumps take one flag a level, "may come next": an action needs its own flag and sets all of them.
    Levels that may follow the same levels share a flag, and one that may follow any needs none.
    """
    if changes is not None:
        assert jump is None, "no metric bounds both"
        return _counting_down(task, levels, changes)
    kept = {rank: int(task.levels[rank]) for rank in ranks_in(levels)}
    flags: dict[frozenset[int], int] = {}  # the ranks that switch a flag on -> its variable
    needs = {}
    if jump is not None:
        for rank, level in kept.items():
            near = frozenset(other for other in kept if abs(kept[other] - level) <= jump)
            if len(near) < len(kept):
                needs[rank] = flags.setdefault(near, len(task.variables) + len(flags))

    families = [without_level(task)]
    for rank in kept:
        pre = ((needs[rank], TRUE),) if rank in needs else ()
        effects = tuple((variable, TRUE if rank in near else FALSE) for near, variable in flags.items())
        families.append(Family("allowed", task.by_rank[rank], pre, effects))
    variables = [flag(f"may_come_next_{index}") for index in range(len(flags))]
    return Compiled(task, variables, (TRUE,) * len(flags), task.goal, families)


def _counting_down(task: Task, levels: LevelSet, changes: int) -> Compiled:
    """Letting go of the last level spends one of the changes left."""
    held, families = holding_a_level(task)
    last, left, free = len(task.variables), len(task.variables) + 1, len(task.levels)
    kept = ranks_in(levels)
    families = [families[0], *(family for rank in kept for family in families[1 + 2 * rank : 3 + 2 * rank])]
    families += [
        Family("change", None, ((last, rank), (left, number)), ((last, free), (left, number - 1)))
        for rank in kept
        for number in range(1, changes + 1)
    ]
    counter = Variable("changes_left", [str(number) for number in range(max(changes, 1) + 1)])
    return Compiled(task, [held, counter], (free, changes), task.goal, families)
