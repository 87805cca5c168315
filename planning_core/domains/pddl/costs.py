"""Take the costs out of a PDDL task, and work them out exactly for each grounded action.

Fast Downward's translator misreads or drops all but the plainest costs without a word, so it is
given the task without them.
"""

import math
import re
from fractions import Fraction
from typing import NamedTuple

from ...model.answer import MAX_DECIMALS
from ...model.task import MAX_COST
from .syntax import Block, Source, unparse

NUMBER = re.compile(r"[+-]?(\d{1,30}\.?\d{0,30}|\.\d{1,30})(e[+-]?\d{1,2})?")
ARITHMETIC = ("+", "-", "*", "/")
TOTAL_COST = (["total-cost"], "total-cost")


class NoValue(Exception):
    """A cost needs a function value that the problem does not give."""


class Schema(NamedTuple):
    """What the cost of an action of the domain depends on."""

    name: str
    parameters: list[str]
    charges: list[Block | str]
    offset: int


class Costs:
    """Reads the costs, and removes them from the two parsed files."""

    def __init__(self, domain_file: Source, domain: Block, problem_file: Source, problem: Block) -> None:
        self._file = domain_file
        declared = [block for section in domain.blocks(":functions") for block in section.blocks()]
        self._arity = {block.head: len(_variables(block)) for block in declared}
        self._values = _take_values(problem_file, problem)
        self._arity |= {key[0]: len(key) - 1 for key in self._values if key[0] not in self._arity}
        self.has_metric = _take_metric(problem_file, problem)
        self.starts_at = self._values.get(("total-cost",), 0)
        self.schemas: dict[str, Schema] = {}
        for action in domain.blocks(":action"):
            self._take_charges(action)
        domain[:] = [item for item in domain if not (isinstance(item, Block) and item.head == ":functions")]

    def of(self, schema: Schema, arguments: list[str]) -> Fraction | int:
        if not self.has_metric:
            return 1
        binding = dict(zip(schema.parameters, arguments, strict=False))
        name = " ".join([schema.name, *arguments])
        try:
            cost = sum(self._evaluate(charge, binding) for charge in schema.charges)
        except ZeroDivisionError:
            raise self._file.error(schema.offset, f"the cost of action '{name}' divides by zero.") from None
        for faulty, fault in (
            (cost < 0, "is negative"),
            (cost > MAX_COST, f"is above the limit of {MAX_COST:,}"),
            (10**MAX_DECIMALS % cost.denominator, f"has more than {MAX_DECIMALS} decimals"),
        ):
            if faulty:
                amount = f"{float(cost):g}" if -1e300 < cost < 1e300 else "a huge amount"
                raise self._file.error(schema.offset, f"action '{name}' costs {amount}, which {fault}.")
        return cost

    def _evaluate(self, term: Block | str, binding: dict[str, str]) -> Fraction | int:
        if isinstance(term, str) and NUMBER.fullmatch(term):
            return _number(term)
        head, *rest = [term] if isinstance(term, str) else term
        if head not in ARITHMETIC:
            key = tuple(binding.get(word, word) for word in map(unparse, (head, *rest)))
            if key not in self._values:
                raise NoValue(f"({' '.join(key)})")
            return self._values[key]
        first, *others = (self._evaluate(operand, binding) for operand in rest)
        if head == "+":
            return first + sum(others)
        if head == "-":
            return first - sum(others) if others else -first
        return first * math.prod(others) if head == "*" else Fraction(first) / math.prod(others)

    def _take_charges(self, action: Block) -> None:
        if len(action) < 2 or not isinstance(action[1], str):
            raise self._file.error(action.offset, "this action has no name.")
        schema = Schema(action[1], _variables(action.after(":parameters")), [], action.offset)
        while action[1] in self.schemas:  # names may repeat, with different costs
            action[1] = f"{action[1]}-again"
        self.schemas[str(action[1])] = schema
        if effect := action.after(":effect"):
            self._take_from_effect(effect, schema, None)

    def _take_from_effect(self, effect: Block, schema: Schema, inside: str | None) -> None:
        if effect.head in ("and", "when", "forall"):
            for part in effect.blocks()[effect.head != "and" :]:
                self._take_from_effect(part, schema, inside if effect.head == "and" else effect.head)
        elif effect.head == "increase" and effect[1:2] and effect[1] in TOTAL_COST:
            if inside:
                raise self._file.error(
                    effect.offset,
                    f"action '{schema.name}' increases total-cost inside '{inside}'. A cost that depends on "
                    "the state is not supported; write one action for each case.",
                )
            if len(effect) != 3 or not self._is_cost(effect[2], schema):
                raise self._file.error(
                    effect.offset,
                    f"the cost of action '{schema.name}' in {unparse(effect)[:80]} is not a number, a "
                    "declared function of its parameters, or arithmetic on those.",
                )
            schema.charges.append(effect[2])
            effect[:] = ["and"]

    def _is_cost(self, term: Block | str, schema: Schema) -> bool:
        if isinstance(term, str):
            return bool(NUMBER.fullmatch(term)) or (term != "total-cost" and self._arity.get(term) == 0)
        if term.head in ARITHMETIC:
            return len(term) > (1 if term.head == "-" else 2) and all(
                self._is_cost(x, schema) for x in term[1:]
            )
        bound = all(isinstance(word, str) and (word[0] != "?" or word in schema.parameters) for word in term)
        return bound and term.head != "total-cost" and self._arity.get(term.head) == len(term) - 1


def _number(word: str) -> Fraction | int:
    return int(word) if word.isdigit() else Fraction(word)


def _variables(block: Block | None) -> list[str]:
    return [word for word in block or [] if isinstance(word, str) and word.startswith("?")]


def _take_values(file: Source, problem: Block) -> dict[tuple[str, ...], Fraction | int]:
    values: dict[tuple[str, ...], Fraction | int] = {}
    for init in problem.blocks(":init"):
        for fact in init.blocks("="):
            if len(fact) != 3 or not fact[1] or not isinstance(fact[2], str) or not NUMBER.fullmatch(fact[2]):
                raise file.error(fact.offset, f"{unparse(fact)[:80]} must give a function a number.")
            key = (fact[1],) if isinstance(fact[1], str) else tuple(map(unparse, fact[1]))
            if values.setdefault(key, _number(fact[2])) != _number(fact[2]):
                raise file.error(fact.offset, f"{unparse(fact[1])} is given two different values.")
        init[:] = [item for item in init if not (isinstance(item, Block) and item.head == "=")]
    return values


def _take_metric(file: Source, problem: Block) -> bool:
    metrics = problem.blocks(":metric")
    for metric in metrics:
        if len(metric) != 3 or metric[1] != "minimize" or metric[2] not in TOTAL_COST:
            raise file.error(
                metric.offset,
                f"only (:metric minimize (total-cost)) is supported, not {unparse(metric)[:80]}; "
                "numeric and temporal metrics are beyond classical planning.",
            )
        problem.remove(metric)
    return bool(metrics)
