"""The declared predicates and functions, and the check of each use of one."""

from collections import Counter
from collections.abc import Mapping
from itertools import pairwise
from typing import NamedTuple

from .parser import Block, Source, brief
from .sections import Part
from .type_hierarchy import Either, Types

KEYWORDS = ("and", "or", "not", "imply", "forall", "exists", "when")
TOTAL_COST = "total-cost"  # needs no declaration
MAX_MISFITS = 3  # notes


class Bound(NamedTuple):
    """A variable in scope."""

    alias: str
    either: Either


Scope = Mapping[str, Bound]


class Vocabulary:
    def __init__(self, domain: Part, types: Types) -> None:
        self.types, self._file = types, domain.file
        self.predicates: dict[str, list[Either]] = {}
        self.functions: dict[str, list[Either]] = {}
        self._misfits: Counter[str] = Counter()  # uses with the wrong types, by predicate or function
        self._first_misfit: dict[str, str] = {}
        for section in domain.define.blocks(":predicates"):
            for item in section[1:]:
                self._declare("predicate", self.predicates, item, section)
        for section in domain.define.blocks(":functions"):
            for before, item in pairwise(section):
                if before != "-" and item[:1] != "-":  # the type of the value says nothing
                    self._declare("function", self.functions, item, section)
        self.functions.setdefault(TOTAL_COST, [])
        self.derived = set[str]()
        for rule in domain.define.blocks(":derived"):
            head = rule[1] if rule[1:] else rule
            self.derived.add(self._declare("derived predicate", self.predicates, head, rule))

    def _declare(self, kind: str, known: dict[str, list[Either]], item: Block | str, within: Block) -> str:
        if isinstance(item, str) and kind == "function":
            known.setdefault(item, [])
            return item
        if isinstance(item, str) or item.head[:1] in ("", "?", "-", ":") or item.head in KEYWORDS:
            message = f"{brief(item)} does not declare a {kind}; write (NAME ?VARIABLE - TYPE ...)."
            raise self._file.error_at(item, within, message)
        signature = [either for _, either in self.types.variables(self._file, item, 1)]
        if len(first := known.setdefault(item.head, signature)) != len(signature):
            raise self._file.error(
                item.offset,
                f"the {kind} '{brief(item.head)}' has {len(signature)} argument(s) here, and {len(first)} "
                "where it is first declared.",
            )
        return item.head

    def atom(self, file: Source, block: Block, scope: Scope) -> str:
        """A fact, checked, as text for the translator."""
        if block.head == "=":
            return self._applied(file, block, scope, [("object",), ("object",)])
        if block.head not in self.predicates:
            raise file.undeclared("predicate", block.head, block, self.predicates or KEYWORDS)
        return self._applied(file, block, scope, self.predicates[block.head])

    def term(self, file: Source, item: Block | str, within: Block, scope: Scope) -> tuple[str, ...]:
        """A function and its arguments, checked. One without arguments needs no parentheses."""
        if isinstance(item, str):
            offset, item = within.offset, Block([item])
            item.offset = offset
        if not item.head:
            raise file.error(item.offset, f"{brief(item)} must start with the name of a function.")
        if item.head not in self.functions:
            raise file.undeclared("function", item.head, item, self.functions)
        self._applied(file, item, scope, self.functions[item.head])
        return tuple(map(str, item))

    def _applied(self, file: Source, block: Block, scope: Scope, signature: list[Either]) -> str:
        words = [block.head]
        for argument in block[1:]:
            if isinstance(argument, Block):
                message = (
                    f"{brief(argument)} cannot be an argument of '{brief(block.head)}'; is a ')' missing?"
                )
                raise file.error(argument.offset, message)
            if argument.startswith("?") and argument not in scope:
                raise file.undeclared("variable", argument, block, scope)
            if not argument.startswith("?") and argument not in self.types.objects:
                raise file.undeclared("object", argument, block, [*scope, *self.types.objects])
            words.append(argument)
        if len(words) - 1 != len(signature):
            raise file.error(
                block.offset,
                f"'{brief(block.head)}' takes {len(signature)} argument(s), but {brief(block)} has "
                f"{len(words) - 1}.",
            )
        self._check_types(file, block, scope, signature)
        return f"({' '.join([block.head, *(scope[w].alias if w in scope else w for w in words[1:])])})"

    def _check_types(self, file: Source, block: Block, scope: Scope, signature: list[Either]) -> None:
        for word, either in zip(map(str, block[1:]), signature, strict=True):
            if word in scope:
                fits, actual = self.types.overlap(scope[word].either, either), " or ".join(scope[word].either)
            else:
                fits, actual = not self.types.objects[word].isdisjoint(either), self.types.declared_as(word)
            if fits:
                continue
            self._misfits[block.head] += 1
            if block.head not in self._first_misfit and len(self._first_misfit) < MAX_MISFITS:
                self._first_misfit[block.head] = (
                    f"{file.place(block.offset)}: {brief(block)} does not fit its declaration: "
                    f"'{brief(word)}' is of type {brief(actual)}, not {brief(' or '.join(either))}. "
                    "It was kept as written"
                )
            return

    @property
    def notes(self) -> list[str]:
        """One for each of the first few predicates and functions that are used with the wrong types."""
        return [
            f"{note}, with {more:,} more like it." if (more := self._misfits[name] - 1) else f"{note}."
            for name, note in self._first_misfit.items()
        ]
