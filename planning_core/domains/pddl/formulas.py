"""Check conditions and effects, and restate them for the translator.

Every quantified variable gets a name of its own, and a quantifier over no objects is worked out
here: the translator lets an inner variable capture an outer one, and assumes that types have objects.
"""

from collections.abc import Callable
from itertools import count

from .costs import counter_of
from .declarations import KEYWORDS, Bound, Scope, Vocabulary
from .faults import NO_EFFECT
from .parser import Block, Source, brief
from .sections import sole
from .type_hierarchy import Either

TRUE, FALSE = "(and)", "(or)"

Charge = Callable[[Block, Scope, str], None]  # takes an `increase`, and the `when` or `forall` around it


class Formulas:
    def __init__(self, file: Source, vocabulary: Vocabulary) -> None:
        self._file, self._vocabulary, self._types = file, vocabulary, vocabulary.types
        self._serial = count()

    def bind(
        self, variables: Block, outer: Scope, start: int = 0, quantified: bool = False
    ) -> tuple[Scope, str, bool]:
        """The scope with these variables, their text, and whether they can take any values."""
        new: dict[str, Bound] = {}
        for name, either in self._types.variables(self._file, variables, start):
            self._check_range(variables, either)
            if name in new:
                fault = self._file.error(variables.offset, f"the variable '{brief(name)}' is declared twice.")
                # Repeating a parameter adds an argument; repeating a quantified variable adds nothing.
                if quantified and new[name].either == either:
                    self._vocabulary.faults.add(f"variable {name}", fault, NO_EFFECT)
                else:
                    self._vocabulary.refuse_unless_dead(variables, f"variable {name}", fault)
            new[name] = Bound(f"?v{next(self._serial)}", either)
        text = " ".join(f"{alias} - {self._types.group(either)}" for alias, either in new.values())
        return {**outer, **new}, text, not any(self._types.is_empty(either) for _, either in new.values())

    def _check_range(self, variables: Block, either: Either) -> None:
        """Raise if a fault leaves open which objects a variable takes, unless that cannot matter."""
        for name in either:
            if not self._types.is_declared(name):
                fault = self._types.undeclared(self._file, variables, name)
                self._vocabulary.refuse_unless_dead(variables, f"type {name}", fault)
            elif (dispute := self._types.dispute(name)) and variables not in self._vocabulary.dead_code:
                raise dispute

    def condition(self, block: Block, scope: Scope) -> str:
        head = self._head(block)
        if head in ("and", "or"):
            return f"({' '.join([head, *(self.condition(part, scope) for part in self._parts(block))])})"
        if head == "not":
            return f"(not {self.condition(self._last(block, 1), scope)})"
        if head == "imply":
            premise = self.condition(self._first(block), scope)
            return f"(imply {premise} {self.condition(self._last(block), scope)})"
        if head in ("forall", "exists"):
            inner, variables, has_values = self.bind(self._first(block), scope, quantified=True)
            body = self.condition(self._last(block), inner)
            if not has_values:
                return TRUE if head == "forall" else FALSE
            return f"({head} ({variables}) {body})" if variables else body
        if head == "when":
            raise self._file.error(block.offset, "'when' belongs in an effect; a condition has 'imply'.")
        if counter_of(block) and head not in self._vocabulary.predicates:
            raise self._file.error(block.offset, f"{brief(block)} belongs in an effect, not in a condition.")
        return self._vocabulary.atom(self._file, block, scope)

    def effect(self, block: Block, scope: Scope, charge: Charge, inside: str = "") -> str:
        """The effect without its costs, which go to `charge`."""
        head = self._head(block)
        if head == "and":
            parts = [self.effect(part, scope, charge, inside) for part in self._parts(block)]
            return f"({' '.join([head, *parts])})"
        if head == "when":
            condition = self.condition(self._first(block), scope)
            return f"(when {condition} {self.effect(self._last(block), scope, charge, head)})"
        if head == "forall":
            inner, variables, has_values = self.bind(self._first(block), scope, quantified=True)
            body = self.effect(self._last(block), inner, charge, head)
            return f"(forall ({variables}) {body})" if has_values else TRUE
        if counter_of(block) and head not in self._vocabulary.predicates:
            charge(block, scope, inside)
            return TRUE
        fact, holds = self.literal(block, scope, "an effect")
        return fact if holds else f"(not {fact})"

    def literal(self, block: Block, scope: Scope, where: str) -> tuple[str, bool]:
        """A fact that is made true or false."""
        holds = self._head(block) != "not"
        if not holds and len(block) > 2 and len(block.blocks()) == len(block) - 1:
            raise self._file.error(block.offset, f"in {where}, each fact needs a (not ...) of its own.")
        fact = block if holds else self._last(block, 1)
        if (head := self._head(fact)) in (*KEYWORDS, "="):
            place = where if holds else f"(not ...) in {where}"
            raise self._file.error(fact.offset, f"'{head}' is not allowed in {place}.")
        if head in self._vocabulary.derived:
            message = f"'{brief(head)}' is a derived predicate, so it cannot be set in {where}."
            raise self._file.error(fact.offset, message)
        return self._vocabulary.atom(self._file, fact, scope), holds

    def is_needless_denial(self, block: Block) -> bool:
        """Return whether an item of :init denies a derived fact, or that two objects are one, and note it.

        Neither is for :init to say. But a denial there has no effect: what is not listed is false anyway.
        """
        if block.head != "not" or len(block) != 2 or not isinstance(fact := block[1], Block):
            return False
        is_inequality = fact.head == "=" and fact[1:2] != fact[2:]
        if not is_inequality and fact.head not in self._vocabulary.derived:
            return False
        self._vocabulary.atom(self._file, fact, {})
        fault = self._file.error(block.offset, f"'{brief(fact.head)}' cannot be set in :init.")
        self._vocabulary.faults.add(f"denial of {fact.head}", fault, f"{brief(block)} was ignored.")
        return True

    def _head(self, block: Block) -> str:
        if block and not block.head:
            sole(self._file, block, block, "this formula")
            raise self._file.error(block.offset, f"{brief(block)} has a pair of parentheses too many.")
        return block.head or "and"

    def _parts(self, block: Block) -> list[Block]:
        return [sole(self._file, [item], block, f"({block.head} ...)") for item in block[1:]]

    def _first(self, block: Block) -> Block:
        return sole(self._file, block[1:2], block, f"the first part of ({block.head} ...)")

    def _last(self, block: Block, start: int = 2) -> Block:
        return sole(self._file, block[start:], block, f"the body of ({block.head} ...)")
