"""Refuse, by name, what lies beyond classical planning."""

from .costs import NUMBER, TOTAL_COST
from .syntax import Block, Source, unparse

SECTIONS = {
    ":durative-action": "a durative action makes this a temporal task",
    ":process": "a process makes this a temporal (PDDL+) task",
    ":event": "an event makes this a temporal (PDDL+) task",
    ":constraints": "trajectory constraints are PDDL 3",
    ":task": "tasks and methods make this a hierarchical task",
    ":method": "tasks and methods make this a hierarchical task",
}
NUMERIC = {"<", ">", "<=", ">=", "increase", "decrease", "assign", "scale-up", "scale-down"}
# Often declared and never used. A real use is refused where it stands.
NOT_NEEDED = {
    *(":numeric-fluents", ":fluents", ":object-fluents", ":durative-actions", ":duration-inequalities"),
    *(":continuous-effects", ":timed-initial-literals", ":preferences", ":constraints", ":time"),
    *(":probabilistic-effects", ":non-deterministic"),
}


def require_classical(file: Source, define: Block) -> None:
    """Raise for anything that is not classical, and drop the requirements that only announce it."""
    own = {predicate.head for section in define.blocks(":predicates") for predicate in section.blocks()}
    for section in define.blocks():
        if section.head == ":requirements":
            section[:] = [word for word in section if unparse(word) not in NOT_NEEDED]
        for block in section.walk():
            if block.head not in own and (reason := _beyond_classical(block, section.head)):
                raise file.error(block.offset, f"{reason}, which is not supported; only classical tasks are.")


def _beyond_classical(block: Block, section: str) -> str | None:
    head = block.head
    if head in SECTIONS:
        return SECTIONS[head]
    if section == ":init":
        timed = head == "at" and len(block) == 3 and isinstance(block[2], Block)
        return "a timed initial literal makes this a temporal task" if timed else None
    if head in NUMERIC or head == "=":
        is_cost = head == "increase" and block[1:2] and block[1] in TOTAL_COST
        on_numbers = any(isinstance(term, Block) or NUMBER.fullmatch(term) for term in block[1:])
        if on_numbers and not is_cost:
            return f"{unparse(block)[:60]} makes this a numeric task"
    if head in ("probabilistic", "oneof", "preference") and block.blocks():
        return f"'{head}' belongs to {'PDDL 3' if head == 'preference' else 'non-deterministic planning'}"
    return None
