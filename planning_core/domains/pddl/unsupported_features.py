"""Refuse, by name, what lies beyond classical planning."""

from .costs import counter_of
from .function_values import NUMBER
from .parser import Block, Source, brief

SECTIONS = {
    ":durative-action": "a durative action makes this a temporal task",
    ":process": "a process makes this a temporal (PDDL+) task",
    ":event": "an event makes this a temporal (PDDL+) task",
    ":constraints": "trajectory constraints are PDDL 3",
    ":task": "tasks and methods make this a hierarchical task",
    ":method": "tasks and methods make this a hierarchical task",
}
NUMERIC = {"<", ">", "<=", ">=", "increase", "decrease", "assign", "scale-up", "scale-down"}


def require_classical(file: Source, define: Block) -> None:
    """Raise for anything that is not classical. A requirement that only announces it does no harm."""
    own = {predicate.head for section in define.blocks(":predicates") for predicate in section.blocks()}
    for section in define.blocks():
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
        on_numbers = any(isinstance(term, Block) or NUMBER.fullmatch(term) for term in block[1:])
        if on_numbers and not counter_of(block):
            return f"{brief(block)} makes this a numeric task"
    if head in ("probabilistic", "oneof", "preference") and block.blocks():
        return f"'{head}' belongs to {'PDDL 3' if head == 'preference' else 'non-deterministic planning'}"
    return None
