"""The bounded method's question as a task. It needs no weights and never has more than |A| actions."""

from ..model.compiled import FALSE, TRUE, Compiled, Family, flag, without_level
from ..model.task import LevelSet, Task, ranks_in


def restrict(task: Task, levels: LevelSet, jump: int | None) -> Compiled:
    """The task whose plans use only `levels` and never jump by more than `jump`.

    Jumps take one flag a level, "may come next": an action needs its own flag and sets all of them.
    Levels that may follow the same levels share a flag, and one that may follow any needs none.
    """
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
