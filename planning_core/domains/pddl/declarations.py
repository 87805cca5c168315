"""The declared predicates and functions, and the check of each use of one."""

from collections import Counter
from collections.abc import Collection, Mapping
from itertools import pairwise
from typing import NamedTuple

from ...model.errors import InputError
from .dead_code import DeadCode
from .faults import NO_EFFECT, HarmlessFaults
from .parser import Block, Source, brief
from .sections import Part
from .type_hierarchy import ROOT, Either, Types

KEYWORDS = ("and", "or", "not", "imply", "forall", "exists", "when")
TOTAL_COST = "total-cost"  # needs no declaration
MAX_MISFITS = 3  # notes


class Bound(NamedTuple):
    """A variable in scope."""

    alias: str
    either: Either


Scope = Mapping[str, Bound]


class Signatures(dict[str, list[Either]]):
    """The argument types of each predicate, or of each function."""

    def __init__(self) -> None:
        super().__init__()
        self.unsettled: set[str] = set()  # names whose declarations are faulty, until their first use

    def signature(self, name: str, arity: int) -> list[Either] | None:
        """Return the argument types for a use with `arity` arguments, or None if the name is undeclared.

        The first use of an unsettled name decides how many arguments all its uses must have.
        """
        if name in self.unsettled:
            self.unsettled.remove(name)
            if len(self[name]) != arity:
                self[name] = [(ROOT,)] * arity
        return self.get(name)


class Vocabulary:
    def __init__(self, domain: Part, types: Types, faults: HarmlessFaults, dead_code: DeadCode) -> None:
        self.types, self._file = types, domain.file
        self.faults, self.dead_code = faults, dead_code
        self.predicates = Signatures()
        self.functions = Signatures()
        self._misfits: Counter[str] = Counter()  # uses with the wrong types, by predicate or function
        self._first_misfit: dict[str, str] = {}
        for section in domain.define.blocks(":predicates"):
            for item in section[1:]:
                self._declare_predicate(item, section)
        for section in domain.define.blocks(":functions"):
            for before, item in pairwise(section):
                if before != "-" and item[:1] != "-":  # the type of the value says nothing
                    self._declare_function(item, section)
        self._declare_total_cost()
        self.derived = set[str]()
        for rule in domain.define.blocks(":derived"):
            self._declare_derived(rule)

    def _declare_predicate(self, item: Block | str, section: Block) -> None:
        if isinstance(item, str) or not item.head:
            raise self._not_a_declaration("predicate", item, section)
        # A block inside a declaration is most likely the next declaration, after a missing ')'.
        if any(inner.head != "either" for inner in item.blocks()):
            self._read_signature("predicate", item, section)
        self._declare("predicate", self.predicates, item, section)

    def _declare_function(self, item: Block | str, section: Block) -> None:
        if isinstance(item, str):
            self.functions.setdefault(item, [])
        else:
            self._declare("function", self.functions, item, section)

    def _declare_total_cost(self) -> None:
        if self.functions.get(TOTAL_COST):
            fault = self._file.error(self._file.find(TOTAL_COST), f"'{TOTAL_COST}' takes no arguments.")
            self.faults.add(f"function {TOTAL_COST}", fault, NO_EFFECT)
            self.functions.unsettled.add(TOTAL_COST)
        self.functions.setdefault(TOTAL_COST, [])

    def _declare_derived(self, rule: Block) -> None:
        head = rule[1] if rule[1:] else rule
        if isinstance(head, str):
            raise self._not_a_declaration("derived predicate", head, rule)
        signature = self._read_signature("derived predicate", head, rule)
        self.derived.add(head.head)
        declared = self.predicates.signature(head.head, len(signature))
        if declared is None:
            self.predicates[head.head] = signature
        elif len(declared) != len(signature):
            fault = self._arity_conflict("derived predicate", head, len(signature), len(declared))
            self.refuse_unless_dead(rule, f"predicate {head.head}", fault)

    def _declare(self, kind: str, known: Signatures, item: Block, section: Block) -> None:
        """Record a declaration. It only serves to check uses, so a fault in it is a note."""
        name = item.head
        try:
            signature = self._read_signature(kind, item, section)
            first = known.setdefault(name, signature)
            if len(first) != len(signature):
                raise self._arity_conflict(kind, item, len(signature), len(first))
        except InputError as fault:
            self.faults.add(f"{kind} {name}", fault, NO_EFFECT)
            if _is_name(name):
                known.setdefault(name, [])
                known.unsettled.add(name)

    def _read_signature(self, kind: str, item: Block, within: Block) -> list[Either]:
        """Return the argument types of (NAME ?VARIABLE - TYPE ...). An undeclared type admits anything."""
        if not _is_name(item.head):
            raise self._not_a_declaration(kind, item, within)
        signature = []
        for _, either in self.types.variables(self._file, item, 1):
            undeclared = [name for name in either if not self.types.is_declared(name)]
            for name in undeclared:
                self.faults.add(f"type {name}", self.types.undeclared(self._file, item, name), NO_EFFECT)
            signature.append((ROOT,) if undeclared else either)
        return signature

    def _not_a_declaration(self, kind: str, item: Block | str, within: Block) -> InputError:
        message = f"{brief(item)} does not declare a {kind}; write (NAME ?VARIABLE - TYPE ...)."
        return self._file.error_at(item, within, message)

    def _arity_conflict(self, kind: str, item: Block, arity: int, first_arity: int) -> InputError:
        return self._file.error(
            item.offset,
            f"the {kind} '{brief(item.head)}' has {arity} argument(s) here, and {first_arity} "
            "where it is first declared.",
        )

    def refuse_unless_dead(self, block: Block, subject: str, fault: InputError) -> None:
        """Raise a fault in a block, or only note it if the block has no effect on any plan."""
        if block not in self.dead_code:
            raise fault
        self.faults.add(subject, fault, NO_EFFECT)

    def atom(self, file: Source, block: Block, scope: Scope) -> str:
        """A fact, checked, as text for the translator."""
        if block.head == "=":
            return self._applied(file, block, scope, [("object",), ("object",)])
        signature = self.predicates.signature(block.head, len(block) - 1)
        if signature is None:
            raise file.undeclared("predicate", block.head, block, self.predicates or KEYWORDS)
        return self._applied(file, block, scope, signature)

    def term(
        self, file: Source, item: Block | str, within: Block, scope: Scope, labels: Collection[str] = ()
    ) -> tuple[str, ...]:
        """A function and its arguments, checked. One without arguments needs no parentheses.

        `labels` are undeclared objects to accept.
        """
        if isinstance(item, str):
            offset, item = within.offset, Block([item])
            item.offset = offset
        if not item.head:
            raise file.error(item.offset, f"{brief(item)} must start with the name of a function.")
        signature = self.functions.signature(item.head, len(item) - 1)
        if signature is None:
            raise file.undeclared("function", item.head, item, self.functions)
        self._applied(file, item, scope, signature, labels)
        return tuple(map(str, item))

    def _applied(
        self, file: Source, block: Block, scope: Scope, signature: list[Either], labels: Collection[str] = ()
    ) -> str:
        words = [block.head]
        for argument in block[1:]:
            if isinstance(argument, Block):
                message = (
                    f"{brief(argument)} cannot be an argument of '{brief(block.head)}'; is a ')' missing?"
                )
                raise file.error(argument.offset, message)
            if argument.startswith("?") and argument not in scope:
                raise file.undeclared("variable", argument, block, scope)
            if not argument.startswith("?") and argument not in self.types.objects and argument not in labels:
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
            elif word in self.types.objects:
                fits, actual = not self.types.objects[word].isdisjoint(either), self.types.declared_as(word)
            else:
                continue  # a label has no type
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


def _is_name(word: str) -> bool:
    """Return whether a word can name a predicate or a function."""
    return word[:1] not in ("", "?", "-", ":") and word not in KEYWORDS
