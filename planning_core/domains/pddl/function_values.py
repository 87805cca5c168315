"""The numbers that a problem's :init gives to functions.

A value that fits no declaration is a stray: its function or an object is undeclared, or it has the
wrong number of arguments. Nothing can read a stray, so it only matters if it is a misspelling of a value
that an action lacks. That shows after grounding, and until then a stray is a note.
"""

import re
from collections import defaultdict
from fractions import Fraction
from functools import cached_property

from ...model.errors import InputError
from .declarations import Vocabulary
from .faults import HarmlessFaults
from .parser import Block, abbreviate, unparse
from .sections import Definition

# The digits are limited so that no number takes long to convert exactly.
NUMBER = re.compile(r"[+-]?(\d{1,30}\.?\d{0,30}|\.\d{1,30})(e[+-]?\d{1,2})?")

Key = tuple[str, ...]  # a function and its arguments
Pattern = tuple[str | None, ...]  # a key with None for each undeclared name


class NoValue(Exception):
    """A cost needs a function value that the problem does not give."""

    def __init__(self, key: Key) -> None:
        super().__init__(key)
        self.key = key


class FunctionValues:
    """The values in :init, by function and arguments."""

    def __init__(self, problem: Definition, vocabulary: Vocabulary, faults: HarmlessFaults) -> None:
        self._problem, self._vocabulary, self._faults = problem, vocabulary, faults
        self.labels: set[str] = set()  # undeclared objects that costs use only to look a value up
        self._values: dict[Key, Fraction | int] = {}
        self._strays: dict[Pattern, Block] = {}  # the first fact of each pattern
        self._stray_gaps: set[tuple[bool, ...]] = set()  # where those patterns have None
        self._wrong_arity: dict[str, Block] = {}  # the first such fact of each function

    def assign(self, fact: Block) -> None:
        """Record a fact of the form (= (FUNCTION OBJECT ...) NUMBER)."""
        file = self._problem.file
        if len(fact) != 3 or not fact[1] or not isinstance(fact[2], str) or not NUMBER.fullmatch(fact[2]):
            raise file.error(fact.offset, f"{abbreviate(fact)} must give a function a number.")
        key, value = _key(fact[1]), parse_number(fact[2])
        if self._record_if_stray(key, fact):
            self._note_stray(key[0], fact)
            return
        self._check(fact)
        if self._values.setdefault(key, value) != value:
            raise file.error(fact.offset, f"{abbreviate(fact[1])} is given two different values.")

    def initial(self, counter: str) -> Fraction | int:
        """Return the value of a function without arguments, or 0 if it has none."""
        return self._values.get((counter,), 0)

    def look_up(self, key: Key) -> Fraction | int:
        """Return a value. If it is missing, raise the error of a stray that could be it, or else NoValue."""
        if key in self._values:
            return self._values[key]
        if stray := self._stray_like(key):
            self._check(stray)
        raise NoValue(key)

    def has_any(self, term: Block | str) -> bool:
        """Return whether :init gives the term a value for some choice of its variables."""
        function, *arguments = _key(term)
        for given in self._written[function, len(arguments)]:
            pairs = zip(arguments, given, strict=True)
            if all(argument.startswith("?") or argument == name for argument, name in pairs):
                return True
        return False

    @cached_property
    def _written(self) -> dict[tuple[str, int], list[list[str]]]:
        """The arguments of every value as written, by function and arity. Actions are read before :init."""
        written = defaultdict(list)
        for section in self._problem.define.blocks(":init"):
            for fact in section.walk():
                if fact.head == "=" and len(fact) == 3 and fact[1]:
                    function, *arguments = _key(fact[1])
                    written[function, len(arguments)].append(arguments)
        return written

    def _check(self, fact: Block) -> None:
        """Raise unless the fact's term fits the declarations."""
        self._vocabulary.term(self._problem.file, fact[1], fact, {}, self.labels)

    def _record_if_stray(self, key: Key, fact: Block) -> bool:
        function, *arguments = key
        signature = self._vocabulary.functions.signature(function, len(arguments))
        if signature is not None and len(signature) != len(arguments):
            self._wrong_arity.setdefault(function, fact)
            return True
        objects = self._vocabulary.types.objects
        known_arguments = [name if name in objects or name in self.labels else None for name in arguments]
        pattern = (None if signature is None else function, *known_arguments)
        if None not in pattern:
            return False
        self._strays.setdefault(pattern, fact)
        self._stray_gaps.add(tuple(name is None for name in pattern))
        return True

    def _note_stray(self, function: str, fact: Block) -> None:
        subject = f"value of {function}"
        if self._faults.has_room_for(subject):  # wording an error is slow, and strays can be many
            try:
                self._check(fact)
            except InputError as fault:
                self._faults.add(subject, fault, "The value was ignored.")

    def _stray_like(self, key: Key) -> Block | None:
        """Return a stray fact that would give the missing value, if its faults were corrected."""
        for gaps in sorted(self._stray_gaps):
            if len(gaps) == len(key):
                pattern = tuple(None if gap else name for gap, name in zip(gaps, key, strict=True))
                if pattern in self._strays:
                    return self._strays[pattern]
        return self._wrong_arity.get(key[0])


def parse_number(word: str) -> Fraction | int:
    """Convert a word that matches NUMBER, exactly."""
    return int(word) if word.isdigit() else Fraction(word)


def _key(term: Block | str) -> Key:
    return (term,) if isinstance(term, str) else tuple(map(unparse, term))
