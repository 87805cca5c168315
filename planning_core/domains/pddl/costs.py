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
from .parser import Block, abbreviate, unparse
from .sections import Definition, Schema
from .type_hierarchy import ROOT

ARITHMETIC = ("+", "-", "*", "/")
MAX_PRINTABLE = 1e300  # an exact amount can be too large to convert to a float


class CostRule(NamedTuple):
    """What the cost of an action of the domain depends on."""

    name: str
    parameters: list[str]
    amounts: list[Block | str]  # of its `increase` effects, which add up
    offset: int  # of the action in the domain's text


def increased_counter(block: Block) -> str:
    """Return the counter, a function without arguments, that a block increases; else ""."""
    if block.head == "increase" and len(block) > 1:
        return _plain_name(block[1])
    return ""


class Costs:
    """The cost rules of a domain's actions, and the values that they read.

    The cost is the counter that :metric minimises. Other counters are ignored, so nothing may read them.
    """

    def __init__(self, domain: Definition, problem: Definition, vocabulary: Vocabulary) -> None:
        self._file, self._vocabulary = domain.file, vocabulary
        self.values = FunctionValues(problem, vocabulary, vocabulary.faults)
        # A domain may have a predicate of that name.
        self.counters = [] if "increase" in vocabulary.predicates else _counters(domain)
        self.minimised = self._read_metric(problem)  # a counter, or "" without a :metric
        self.rules: dict[str, CostRule] = {}  # by the key from `add_action`

    @property
    def starts_at(self) -> Fraction | int:
        """The value of the minimised counter in :init."""
        return self.values.initial(self.minimised)

    def add_action(self, schema: Schema, parameters: list[str]) -> str:
        """Start an action's cost rule, and return the unique key that the translator will know it by.

        Actions may share a name, and still have different costs.
        """
        key = schema.name
        while key in self.rules:
            key = f"{key}@{len(self.rules)}"
        self.rules[key] = CostRule(schema.name, parameters, [], schema.offset)
        return key

    def add_increase(self, key: str, increase: Block, scope: Scope, inside: str) -> None:
        """Check an `increase` effect of an action, and add it to the action's cost if it is minimised.

        `inside` is the keyword of the `when` or `forall` around it, if there is one.
        """
        rule = self.rules[key]
        (counter,) = self._vocabulary.term(self._file, increase[1], increase, scope)
        if len(increase) != 3:
            raise self._file.error(increase.offset, f"{abbreviate(increase)} must have one amount.")
        counts = counter == self.minimised
        self._check_amount(increase[2], increase, scope, counts)
        if not counts:
            return
        if inside:
            raise self._file.error(
                increase.offset,
                f"action '{abbreviate(rule.name)}' increases {abbreviate(counter)} inside '{inside}'. "
                "A cost that depends on the state is not supported; write one action for each case.",
            )
        rule.amounts.append(increase[2])

    def cost_of(self, rule: CostRule, arguments: list[str]) -> Fraction | int:
        """Return a grounded action's exact cost. Raise NoValue if :init lacks a value that it needs."""
        if not self.minimised:
            return 1
        binding = dict(zip(rule.parameters, arguments, strict=False))
        name = " ".join([rule.name, *arguments])
        try:
            cost = sum(self._evaluate(amount, binding) for amount in rule.amounts)
        except ZeroDivisionError:
            raise self._file.error(rule.offset, f"the cost of action '{name}' divides by zero.") from None
        if fault := _cost_fault(cost):
            shown = f"{float(cost):g}" if -MAX_PRINTABLE < cost < MAX_PRINTABLE else "a huge amount"
            raise self._file.error(rule.offset, f"action '{name}' costs {shown}, which {fault}.")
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
        if head == "*":
            return first * math.prod(others)
        return Fraction(first) / math.prod(others)

    def _check_amount(self, term: Block | str, within: Block, scope: Scope, counts: bool) -> None:
        """Raise unless a term is a number, a function that never changes, or arithmetic on those."""
        if isinstance(term, str) and NUMBER.fullmatch(term):
            return
        head = term if isinstance(term, str) else term.head
        least_operands = 1 if head == "-" else 2
        if isinstance(term, Block) and head in ARITHMETIC and len(term) > least_operands:
            for operand in term[1:]:
                self._check_amount(operand, term, scope, counts)
        elif not head[:1].isalpha() and head not in self._vocabulary.functions:
            message = f"the amount {abbreviate(term)} is not a number, a function, or arithmetic on those."
            raise self._file.error_at(term, within, message)
        elif self._check_function(term, within, scope, counts) in self.counters:
            raise self._file.error_at(
                term,
                within,
                f"this amount depends on {abbreviate(head)}, which actions change. That makes this a numeric "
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
            fault = file.error_at(function, block, f"the function '{abbreviate(function)}' is not declared.")
            vocabulary.faults.add(f"function {function}", fault, outcome)
            vocabulary.functions[function] = [(ROOT,)] * len(arguments)
        labels = [name for name in arguments if name[0] not in "?(" and name not in vocabulary.types.objects]
        if labels and not self.values.has_any(term):
            outcome = NO_EFFECT
            if counts and block not in vocabulary.dead_code:
                labels = []
        for name in labels:
            fault = file.error_at(name, block, f"the object '{abbreviate(name)}' is not declared.")
            vocabulary.faults.add(f"object {name}", fault, outcome)
        self.values.labels.update(labels)
        return vocabulary.term(file, term, within, scope, labels)[0]

    def _read_metric(self, problem: Definition) -> str:
        metrics = problem.define.blocks(":metric")
        if not metrics:
            return ""
        # A function without arguments may be written with or without parentheses.
        meanings = {(*map(unparse, metric[:-1]), _plain_name(metric[-1])) for metric in metrics}
        if len(meanings) > 1:
            problem.unique_section(":metric")  # raises
        metric = metrics[0]
        name = _plain_name(metric[2]) if len(metric) == 3 and metric[1] == "minimize" else ""
        # total-time is built into temporal PDDL.
        if not name or (name == "total-time" and name not in self._vocabulary.functions):
            raise problem.file.error(
                metric.offset,
                f"the metric must minimize one function without arguments, as in (:metric minimize "
                f"({TOTAL_COST})). {abbreviate(metric)} is beyond classical planning.",
            )
        return self._vocabulary.term(problem.file, metric[2], metric, {})[0]


def _counters(domain: Definition) -> list[str]:
    """Return the functions without arguments that actions increase, in the order of the text."""
    blocks = (block for action in domain.define.blocks(":action") for block in action.walk())
    names = (increased_counter(block) for block in blocks)
    return list(dict.fromkeys(name for name in names if name))


def _cost_fault(cost: Fraction | int) -> str | None:
    """Return why a cost is not allowed, as the end of a sentence, or None if it is."""
    if cost < 0:
        return "is negative"
    if cost > MAX_COST:
        return f"is above the limit of {MAX_COST:,}"
    if 10**MAX_DECIMALS % cost.denominator:
        return f"has more than {MAX_DECIMALS} decimals"
    return None


def _plain_name(term: Block | str) -> str:
    """Return the name in `f` or `(f)`, or "" for a term with arguments."""
    if isinstance(term, str):
        return term
    return term.head if len(term) == 1 else ""
