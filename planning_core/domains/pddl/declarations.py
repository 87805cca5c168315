"""The declared predicates and functions, and the check of each use of one."""

from collections import Counter
from collections.abc import Collection, Mapping
from itertools import pairwise
from typing import NamedTuple

from ...model.errors import InputError
from .dead_code import DeadCode
from .faults import NO_EFFECT, HarmlessFaults
from .parser import Block, Source, abbreviate
from .sections import Definition
from .type_hierarchy import ROOT, Types, TypeUnion

KEYWORDS = ("and", "or", "not", "imply", "forall", "exists", "when")
TOTAL_COST = "total-cost"  # needs no declaration
MAX_MISMATCH_NOTES = 3


class Variable(NamedTuple):
    """A variable in scope."""

    alias: str  # its unique name in the text for the translator
    either: TypeUnion


Scope = Mapping[str, Variable]


class Signatures(dict[str, list[TypeUnion]]):
    """The argument types of each predicate, or of each function."""

    def __init__(self) -> None:
        super().__init__()
        self.unsettled: set[str] = set()  # names whose declarations are faulty, until their first use

    def signature(self, name: str, arity: int) -> list[TypeUnion] | None:
        """Return the argument types for a use with `arity` arguments, or None if the name is undeclared.

        The first use of an unsettled name decides how many arguments all its uses must have.
        """
        if name in self.unsettled:
            self.unsettled.remove(name)
            if len(self[name]) != arity:
                self[name] = [(ROOT,)] * arity
        return self.get(name)


class Vocabulary:
    """A task's types, predicates and functions, against which each use of a name is checked."""

    def __init__(self, domain: Definition, types: Types, faults: HarmlessFaults, dead_code: DeadCode) -> None:
        self.types, self._file = types, domain.file
        self.faults, self.dead_code = faults, dead_code
        self.predicates = Signatures()
        self.functions = Signatures()
        self._mismatches: Counter[str] = Counter()  # uses with the wrong types, by predicate or function
        self._first_mismatch: dict[str, str] = {}
        for section in domain.define.blocks(":predicates"):
            for item in section[1:]:
                self._declare_predicate(item, section)
        for section in domain.define.blocks(":functions"):
            for before, item in pairwise(section):
                if before != "-" and item[:1] != "-":  # skip the type of the value, as in `- number`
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
            self._read_signature("predicate", item, section)  # raises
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
        head = rule[1] if len(rule) > 1 else rule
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

    def _read_signature(self, kind: str, item: Block, within: Block) -> list[TypeUnion]:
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
        message = f"{abbreviate(item)} does not declare a {kind}; write (NAME ?VARIABLE - TYPE ...)."
        return self._file.error_at(item, within, message)

    def _arity_conflict(self, kind: str, item: Block, arity: int, first_arity: int) -> InputError:
        return self._file.error(
            item.offset,
            f"the {kind} '{abbreviate(item.head)}' has {arity} argument(s) here, and {first_arity} "
            "where it is first declared.",
        )

    def refuse_unless_dead(self, block: Block, subject: str, fault: InputError) -> None:
        """Raise a fault in a block, or only note it if the block has no effect on any plan."""
        if block not in self.dead_code:
            raise fault
        self.faults.add(subject, fault, NO_EFFECT)

    def atom(self, file: Source, block: Block, scope: Scope) -> str:
        """Check a use of a predicate, and return it as text for the translator."""
        if block.head == "=":
            return self._apply(file, block, scope, [(ROOT,), (ROOT,)])
        signature = self.predicates.signature(block.head, len(block) - 1)
        if signature is None:
            raise file.undeclared("predicate", block.head, block, self.predicates or KEYWORDS)
        return self._apply(file, block, scope, signature)

    def term(
        self, file: Source, item: Block | str, within: Block, scope: Scope, labels: Collection[str] = ()
    ) -> tuple[str, ...]:
        """Check a use of a function, and return its name and arguments.

        A function without arguments needs no parentheses. `labels` are undeclared objects to accept.
        """
        if isinstance(item, str):
            item = Block([item])
            item.offset = within.offset
        if not item.head:
            raise file.error(item.offset, f"{abbreviate(item)} must start with the name of a function.")
        signature = self.functions.signature(item.head, len(item) - 1)
        if signature is None:
            raise file.undeclared("function", item.head, item, self.functions)
        self._apply(file, item, scope, signature, labels)
        return tuple(map(str, item))

    def _apply(
        self,
        file: Source,
        block: Block,
        scope: Scope,
        signature: list[TypeUnion],
        labels: Collection[str] = (),
    ) -> str:
        """Check a predicate's or function's arguments, and return the block as text with aliases."""
        words = [block.head]
        for argument in block[1:]:
            if isinstance(argument, Block):
                raise file.error(
                    argument.offset,
                    f"{abbreviate(argument)} cannot be an argument of '{abbreviate(block.head)}'; "
                    "is a ')' missing?",
                )
            if argument in scope:
                words.append(scope[argument].alias)
            elif argument.startswith("?"):
                raise file.undeclared("variable", argument, block, scope)
            elif argument in self.types.objects or argument in labels:
                words.append(argument)
            else:
                raise file.undeclared("object", argument, block, [*scope, *self.types.objects])
        arity = len(block) - 1
        if arity != len(signature):
            raise file.error(
                block.offset,
                f"'{abbreviate(block.head)}' takes {len(signature)} argument(s), but {abbreviate(block)} has "
                f"{arity}.",
            )
        self._check_types(file, block, scope, signature)
        return f"({' '.join(words)})"

    def _check_types(self, file: Source, block: Block, scope: Scope, signature: list[TypeUnion]) -> None:
        """Count a use with an argument of the wrong type. That is legal, so it only gets a note."""
        for word, expected in zip(map(str, block[1:]), signature, strict=True):
            actual = self._mismatched_type(word, expected, scope)
            if actual is None:
                continue
            self._mismatches[block.head] += 1
            if block.head not in self._first_mismatch and len(self._first_mismatch) < MAX_MISMATCH_NOTES:
                self._first_mismatch[block.head] = (
                    f"{file.location(block.offset)}: {abbreviate(block)} does not fit its declaration: "
                    f"'{abbreviate(word)}' is of type {abbreviate(actual)}, "
                    f"not {abbreviate(' or '.join(expected))}. It was kept as written"
                )
            return

    def _mismatched_type(self, word: str, expected: TypeUnion, scope: Scope) -> str | None:
        """Return an argument's type if it cannot be of the expected one. A label has no type, and fits."""
        if word in scope:
            either = scope[word].either
            return None if self.types.overlap(either, expected) else " or ".join(either)
        if word in self.types.objects and self.types.objects[word].isdisjoint(expected):
            return self.types.declared_as(word)
        return None

    @property
    def notes(self) -> list[str]:
        """A note for each of the first few predicates and functions that are used with the wrong types."""
        notes = []
        for name, note in self._first_mismatch.items():
            more = self._mismatches[name] - 1
            notes.append(f"{note}, with {more:,} more like it." if more else f"{note}.")
        return notes


def _is_name(word: str) -> bool:
    """Return whether a word can name a predicate or a function."""
    return word[:1] not in ("", "?", "-", ":") and word not in KEYWORDS
