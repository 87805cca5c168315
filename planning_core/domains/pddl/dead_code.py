"""Find the parts of a task that have no effect on its plans, whatever objects their variables take.

The analysis ignores arguments: a predicate either can be true of something, or is never true. It runs
on text that has not been checked yet, so whatever it does not understand counts as live.
"""

from collections.abc import Iterator
from functools import cached_property

from .parser import Block
from .sections import Definition


class DeadCode:
    """The dead parts of one task. They are looked for on first use, which a faultless task never makes."""

    def __init__(self, domain: Definition, problem: Definition) -> None:
        self._actions = domain.define.blocks(":action")
        self._rules = [rule for rule in domain.define.blocks(":derived") if len(rule.blocks()) == 2]
        self._problem = problem.define
        self._can_be_true: set[str] = set()  # predicates

    def __contains__(self, block: Block) -> bool:
        return id(block) in self._dead_ids

    @cached_property
    def _dead_ids(self) -> set[int]:
        """Blocks are lists, which cannot be hashed, so they are known by identity."""
        self._find_true_predicates()
        return {id(block) for part in self._dead_parts() for block in part.walk()}

    def _find_true_predicates(self) -> None:
        """Start from :init, and add what actions and rules can make true until nothing is new."""
        found = {"="}
        for section in self._problem.blocks(":init"):
            found.update(self._added_by(section))
        while found != self._can_be_true:
            self._can_be_true = set(found)
            for action in self._actions:
                if self._truth(_field(action, ":precondition")) is not False:
                    found.update(self._added_by(_field(action, ":effect")))
            for rule in self._rules:
                head, body = rule.blocks()
                if self._truth(body) is not False:
                    found.add(head.head)

    def _dead_parts(self) -> Iterator[Block]:
        goals = self._problem.blocks(":goal")
        used = {block.head for section in self._actions + goals for block in section.walk()}
        for rule in self._rules:
            head, body = rule.blocks()
            used.update(block.head for block in body.walk() if block.head != head.head)
        for rule in self._rules:
            head, body = rule.blocks()
            if head.head not in used or self._truth(body) is False:
                yield rule
            yield from self._dead_conditions(body)
        for goal in goals:
            yield from self._dead_conditions(goal)
        for action in self._actions:
            precondition = _field(action, ":precondition")
            if self._truth(precondition) is False:
                yield action
            yield from self._dead_conditions(precondition)
            yield from self._dead_effects(_field(action, ":effect"))

    def _dead_conditions(self, condition: Block) -> Iterator[Block]:
        """Yield the parts of a condition that are always true or always false."""
        if self._truth(condition) is not None:
            yield condition
        else:
            for part in _operands(condition):
                yield from self._dead_conditions(part)

    def _dead_effects(self, effect: Block) -> Iterator[Block]:
        """Yield the parts of an effect that never do anything, and the dead parts of its conditions."""
        if self._does_nothing(effect):
            yield effect
            return
        parts = _operands(effect)
        if effect.head == "when" and parts:
            yield from self._dead_conditions(parts.pop(0))
        if effect.head in ("and", "when", "forall"):
            for part in parts:
                yield from self._dead_effects(part)

    def _truth(self, condition: Block) -> bool | None:
        """Return the value that a condition has in every reachable state, or None if it may vary."""
        values = [self._truth(part) for part in _operands(condition)]
        match condition.head, values:
            case "not", [value]:
                return _negation(value)
            case "and", _:
                return _negation(_disjunction([_negation(value) for value in values]))
            case "or", _:
                return _disjunction(values)
            case "imply", [premise, conclusion]:
                return _disjunction([_negation(premise), conclusion])
            # With any other body, a quantifier's value depends on whether its type has objects.
            case "forall", [True]:
                return True
            case "exists", [False]:
                return False
            case predicate, [] if predicate and predicate not in self._can_be_true:
                return False
        return None

    def _does_nothing(self, effect: Block) -> bool:
        match effect.head, _operands(effect):
            case "and" | "forall", parts:
                return all(self._does_nothing(part) for part in parts)
            case "when", [condition, body]:
                return self._truth(condition) is False or self._does_nothing(body)
            case "not", [fact]:
                return self._truth(fact) is False
        return False

    def _added_by(self, effect: Block) -> Iterator[str]:
        """Yield the predicates that an effect, or an :init section, can make true."""
        match effect.head, _operands(effect):
            case "and" | "forall" | ":init", parts:
                for part in parts:
                    yield from self._added_by(part)
            case "when", [condition, body]:
                if self._truth(condition) is not False:
                    yield from self._added_by(body)
            case predicate, []:
                yield predicate


def _field(action: Block, keyword: str) -> Block:
    """Return the formula after a keyword such as :effect, or an empty block."""
    if keyword in action[:-1]:
        value = action[action.index(keyword) + 1]
        if isinstance(value, Block):
            return value
    return Block()


def _operands(formula: Block) -> list[Block]:
    """Return a formula's subformulas, which a quantifier's list of variables is not."""
    blocks = formula.blocks()
    return blocks[1:] if formula.head in ("forall", "exists") else blocks


def _negation(value: bool | None) -> bool | None:
    return None if value is None else not value


def _disjunction(values: list[bool | None]) -> bool | None:
    if True in values:
        return True
    return None if None in values else False
