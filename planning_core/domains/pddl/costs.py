"""Work out the cost of each grounded action exactly.

Fast Downward's translator misreads or drops all but the plainest costs without a word, so it is
given the task without them.
"""

import math
from fractions import Fraction
from typing import NamedTuple

from ...model.answer import MAX_DECIMALS
from ...model.task import MAX_COST
from .declarations import TOTAL_COST, Scope, Vocabulary
from .faults import NO_EFFECT
from .function_values import NUMBER, FunctionValues, parse_number
from .parser import Block, brief, unparse
from .sections import Part, Schema
from .type_hierarchy import ROOT

ARITHMETIC = ("+", "-", "*", "/")


class Tariff(NamedTuple):
    """What the cost of an action of the domain depends on."""

    name: str
    parameters: list[str]
    charges: list[Block | str]
    offset: int


def counter_of(block: Block) -> str:
    """The function without arguments that the block increases, if that is what it does."""
    return _plain_name(block[1]) if block.head == "increase" and block[1:] else ""


class Costs:
    """The cost is the counter that :metric minimises. Any other must be one that nothing reads."""

    def __init__(self, domain: Part, problem: Part, vocabulary: Vocabulary) -> None:
        self._file, self._vocabulary = domain.file, vocabulary
        self.values = FunctionValues(problem, vocabulary, vocabulary.faults)
        blocks = (block for action in domain.define.blocks(":action") for block in action.walk())
        increased = () if "increase" in vocabulary.predicates else filter(None, map(counter_of, blocks))
        self.counters = list(dict.fromkeys(increased))
        self.minimised = self._metric(problem)
        self.tariffs: dict[str, Tariff] = {}

    @property
    def starts_at(self) -> Fraction | int:
        return self.values.initial(self.minimised)

    def add_action(self, schema: Schema, parameters: list[str]) -> str:
        """The name that the translator knows the action by: names may repeat, with different costs."""
        key = schema.name
        while key in self.tariffs:
            key = f"{key}@{len(self.tariffs)}"
        self.tariffs[key] = Tariff(schema.name, parameters, [], schema.offset)
        return key

    def charge(self, key: str, increase: Block, scope: Scope, inside: str) -> None:
        tariff = self.tariffs[key]
        (counter,) = self._vocabulary.term(self._file, increase[1], increase, scope)
        if len(increase) != 3:
            raise self._file.error(increase.offset, f"{brief(increase)} must have one amount.")
        counts = counter == self.minimised
        self._check_amount(increase[2], increase, scope, counts)
        if not counts:
            return
        if inside:
            raise self._file.error(
                increase.offset,
                f"action '{brief(tariff.name)}' increases {brief(counter)} inside '{inside}'. A cost that "
                "depends on the state is not supported; write one action for each case.",
            )
        tariff.charges.append(increase[2])

    def of(self, tariff: Tariff, arguments: list[str]) -> Fraction | int:
        if not self.minimised:
            return 1
        binding = dict(zip(tariff.parameters, arguments, strict=False))
        name = " ".join([tariff.name, *arguments])
        try:
            cost = sum(self._evaluate(charge, binding) for charge in tariff.charges)
        except ZeroDivisionError:
            raise self._file.error(tariff.offset, f"the cost of action '{name}' divides by zero.") from None
        for faulty, fault in (
            (cost < 0, "is negative"),
            (cost > MAX_COST, f"is above the limit of {MAX_COST:,}"),
            (10**MAX_DECIMALS % cost.denominator, f"has more than {MAX_DECIMALS} decimals"),
        ):
            if faulty:
                amount = f"{float(cost):g}" if -1e300 < cost < 1e300 else "a huge amount"
                raise self._file.error(tariff.offset, f"action '{name}' costs {amount}, which {fault}.")
        return cost

    def _evaluate(self, term: Block | str, binding: dict[str, str]) -> Fraction | int:
        if isinstance(term, str) and NUMBER.fullmatch(term):
            return parse_number(term)
        head, *rest = [term] if isinstance(term, str) else term
        if head not in ARITHMETIC:
            key = tuple(binding.get(word, word) for word in map(unparse, (head, *rest)))
            return self.values.look_up(key)
        first, *others = (self._evaluate(operand, binding) for operand in rest)
        if head == "+":
            return first + sum(others)
        if head == "-":
            return first - sum(others) if others else -first
        return first * math.prod(others) if head == "*" else Fraction(first) / math.prod(others)

    def _check_amount(self, term: Block | str, within: Block, scope: Scope, counts: bool) -> None:
        if isinstance(term, str) and NUMBER.fullmatch(term):
            return
        head = term if isinstance(term, str) else term.head
        if isinstance(term, Block) and head in ARITHMETIC and len(term) > (1 if head == "-" else 2):
            for operand in term[1:]:
                self._check_amount(operand, term, scope, counts)
        elif not head[:1].isalpha() and head not in self._vocabulary.functions:
            message = f"the amount {brief(term)} is not a number, a function, or arithmetic on those."
            raise self._file.error_at(term, within, message)
        elif self._check_function(term, within, scope, counts) in self.counters:
            raise self._file.error_at(
                term,
                within,
                f"this amount depends on {brief(head)}, which actions change. That makes this a numeric "
                "task, which is not supported; only classical tasks are.",
            )

    def _check_function(self, term: Block | str, within: Block, scope: Scope, counts: bool) -> str:
        """Check a function in an amount, and return its name. `counts` says if it is part of the cost.

        An undeclared name is no misspelling if :init uses it too, and the cost is then well defined.
        """
        vocabulary, file = self._vocabulary, self._file
        block = within if isinstance(term, str) else term
        function, *arguments = map(unparse, [term] if isinstance(term, str) else term)
        outcome = "Its values in :init were used."
        if function not in vocabulary.functions and self.values.has_any(term):
            fault = file.error_at(function, block, f"the function '{brief(function)}' is not declared.")
            vocabulary.faults.add(f"function {function}", fault, outcome)
            vocabulary.functions[function] = [(ROOT,)] * len(arguments)
        labels = [name for name in arguments if name[0] not in "?(" and name not in vocabulary.types.objects]
        if labels and not self.values.has_any(term):
            outcome = NO_EFFECT
            if counts and block not in vocabulary.dead_code:
                labels = []
        for name in labels:
            fault = file.error_at(name, block, f"the object '{brief(name)}' is not declared.")
            vocabulary.faults.add(f"object {name}", fault, outcome)
        self.values.labels.update(labels)
        return vocabulary.term(file, term, within, scope, labels)[0]

    def _metric(self, problem: Part) -> str:
        metrics = problem.define.blocks(":metric")
        if not metrics:
            return ""
        # A function without arguments may be written with or without parentheses.
        if len({(*map(unparse, metric[:-1]), _plain_name(metric[-1])) for metric in metrics}) > 1:
            problem.only(":metric")
        metric = metrics[0]
        name = _plain_name(metric[2]) if len(metric) == 3 and metric[1] == "minimize" else ""
        if not name or (name == "total-time" and name not in self._vocabulary.functions):
            raise problem.file.error(
                metric.offset,
                f"the metric must minimize one function without arguments, as in (:metric minimize "
                f"({TOTAL_COST})). {brief(metric)} is beyond classical planning.",
            )
        return self._vocabulary.term(problem.file, metric[2], metric, {})[0]


def _plain_name(term: Block | str) -> str:
    return term if isinstance(term, str) else term.head if len(term) == 1 else ""
