"""Types and objects, worked out here because Fast Downward's translator misreads them in silence.

To it, a type that is named only as a supertype is no `object`, and a misspelt type is an empty one.
"""

from collections.abc import Iterator, Sequence
from difflib import get_close_matches
from graphlib import CycleError, TopologicalSorter

from ...model.errors import InputError
from .faults import NO_EFFECT, HarmlessFaults
from .parser import Block, Source, brief
from .sections import Part

Either = tuple[str, ...]  # one type, or the alternatives of an `either`
ROOT = "object"


def typed_list(file: Source, within: Block, items: Sequence[Block | str]) -> Iterator[tuple[str, Either]]:
    """The names of `a b - t c`, each with its type."""
    waiting: list[str] = []
    rest = iter(items)
    for item in rest:
        if isinstance(item, Block):
            raise file.error(item.offset, f"a name should stand here, not {brief(item)}.")
        if not item.startswith("-"):
            waiting.append(item)
            continue
        given = item[1:] or next(rest, "")  # `-t` is `- t`
        words = given[1:] if isinstance(given, Block) and given.head == "either" else [given]
        if not words or any(isinstance(word, Block) or word[:1] in ("", "-", "?") for word in words):
            raise file.error_at(
                given or within, within, "'-' must be followed by a type, or (either TYPE ...)."
            )
        yield from ((name, tuple(map(str, words))) for name in waiting)
        waiting = []
    yield from ((name, (ROOT,)) for name in waiting)


class Types:
    """Knows all the types of every object, and restates them in a form that the translator cannot mistake."""

    def __init__(self, domain: Part, problem: Part, faults: HarmlessFaults) -> None:
        self.notes: list[str] = []
        self._faults = faults
        # A faulty hierarchy has several readings. This is its error, and what each type is in all of them.
        self._hierarchy_fault: InputError | None = None
        self._surely_above: dict[str, frozenset[str]] = {}
        self._disputed: dict[str, InputError] = {}  # types whose objects depend on how a fault is read
        self._above = self._hierarchy(domain)  # each type's supertypes, and itself
        self.objects: dict[str, frozenset[str]] = {}
        self._declared_as: dict[str, str] = {}
        for (file, define), head in (domain, ":constants"), (problem, ":objects"):
            for section in define.blocks(head):
                self._add_objects(file, section)
        self._inhabited = set(self.objects.values())
        self._possible = self._inhabited | set(self._above.values())
        self._groups: dict[frozenset[str], str] = {}

    def variables(self, file: Source, within: Block, start: int = 0) -> list[tuple[str, Either]]:
        found = list(typed_list(file, within, within[start:]))
        for name, _ in found:
            if not name.startswith("?") or name == "?":
                advice = "A variable starts with '?', and a type follows ' - '."
                raise file.error_at(name, within, f"'{brief(name)}' is not a variable. {advice}")
        return found

    def is_declared(self, name: str) -> bool:
        """Return whether a type is declared, if only as a supertype."""
        return name in self._above

    def undeclared(self, file: Source, within: Block, name: str) -> InputError:
        """Return the error for an undeclared type in a block."""
        return file.undeclared("type", name, within, self._above)

    def dispute(self, name: str) -> InputError | None:
        """Return the fault, if any, that leaves open which objects a declared type has."""
        return self._disputed.get(name)

    def is_empty(self, either: Either) -> bool:
        return all(types.isdisjoint(either) for types in self._inhabited)

    def overlap(self, one: Either, other: Either) -> bool:
        """Whether something could be of both types."""
        if one == other or not all(map(self.is_declared, one)):  # an undeclared type has its own note
            return True
        return any(not t.isdisjoint(one) and not t.isdisjoint(other) for t in self._possible)

    def declared_as(self, name: str) -> str:
        return self._declared_as[name]

    def group(self, either: Either) -> str:
        """The translator's name for the objects of these types."""
        if ROOT in either:
            return ROOT
        return self._groups.setdefault(frozenset(either), f"group@{len(self._groups)}")

    def restated(self) -> str:
        """Two flat layers: the groups asked for so far, and under them a type for each mix of groups."""
        kinds = {types: f"kind@{i}" for i, types in enumerate(dict.fromkeys(self.objects.values()))}
        lines = [f"{group} - {ROOT}" for group in self._groups.values()]
        for types, kind in kinds.items():
            groups = [group for either, group in self._groups.items() if either & types]
            lines += [f"{kind} - {group}" for group in groups or [ROOT]]
        objects = " ".join(f"{name} - {kinds[types]}" for name, types in self.objects.items())
        return f"(:types {' '.join(lines)})\n(:constants {objects})"

    def _hierarchy(self, domain: Part) -> dict[str, frozenset[str]]:
        file, written, places = domain.file, {ROOT: set[str]()}, dict[str, Block]()
        for section in domain.define.blocks(":types"):
            for name, either in typed_list(file, section, section[1:]):
                parent = _single(file, section, "type", name, either)
                written.setdefault(name, set()).update({parent} - {name})
                written.setdefault(parent, set())
                places[name] = section
        parents = {name: above | {ROOT} for name, above in written.items()}
        parents[ROOT] = set()
        try:
            order = list(TopologicalSorter(parents).static_order())
        except CycleError as error:
            order = list(parents)
            circle = error.args[1][::-1]
            message = f"these types are each other's supertypes: {brief(' - '.join(circle))}."
            self._hierarchy_fault = file.error_at(circle[0], places[circle[0]], message)
        if written[ROOT]:
            message = f"'{ROOT}' is the type of everything; it has no supertype."
            self._hierarchy_fault = file.error_at(ROOT, places[ROOT], message)
        if self._hierarchy_fault:
            self._faults.add("hierarchy", self._hierarchy_fault, NO_EFFECT)
            # An author who gives `object` a supertype may mean an ordinary type, which not everything has.
            self._surely_above = _closure(_without_cycles(written if written[ROOT] else parents))
        self._doubt_supertypes(domain, [name for name in order if name not in places and name != ROOT], order)
        parents[ROOT] = written[ROOT]
        return _closure({name: parents[name] for name in order})

    def _doubt_supertypes(self, domain: Part, implicit: list[str], every: list[str]) -> None:
        """A supertype needs no declaration, so a misspelt one is legal. It shows by being of no use."""
        if not implicit:
            return
        sections = [section for section in domain.define.blocks() if section.head != ":types"]
        used = {word for s in sections for block in s.walk() for word in block if isinstance(word, str)}
        for name in [name for name in implicit if name not in used][:3]:
            if near := get_close_matches(brief(name), [other for other in every if other != name], 1, 0.8):
                offset = domain.file.find(name, domain.define.blocks(":types")[0].offset)
                self.notes.append(
                    f"{domain.file.place(offset)}: the supertype '{brief(name)}' is used nowhere else, and "
                    f"was taken as a type of its own. Did you mean '{brief(near[0])}'?"
                )

    def _add_objects(self, file: Source, section: Block) -> None:
        twice = []
        for name, either in typed_list(file, section, section[1:]):
            self._require(file, section, either)
            declared = _single(file, section, "object", name, either)
            before, types = self.objects.get(name, frozenset()), self._above[declared]
            if name.startswith("?"):
                fault = file.error_at(
                    name, section, f"'{brief(name)}' is a variable, and cannot name an object."
                )
                self._faults.add(f"object {name}", fault, "It was ignored.")
                self._disputed = dict.fromkeys(types, fault) | self._disputed
                continue
            if self._hierarchy_fault:
                self._disputed |= dict.fromkeys(types - self._surely_above[declared], self._hierarchy_fault)
            if not (before <= types or types <= before):
                twice.append((name, self._declared_as[name], declared))
            if not types <= before:
                self.objects[name], self._declared_as[name] = before | types, declared
        for name, first, second in twice[:3]:
            self.notes.append(
                f"{file.place(file.find(name, section.offset))}: '{brief(name)}' is declared as "
                f"{brief(first)} and as {brief(second)}, and was taken to be both."
            )

    def _require(self, file: Source, within: Block, either: Either) -> None:
        for name in either:
            if name not in self._above:
                raise self.undeclared(file, within, name)


def _closure(parents: dict[str, set[str]]) -> dict[str, frozenset[str]]:
    """Map each type to itself and all its supertypes. The hierarchy may have cycles."""
    above: dict[str, frozenset[str]] = {}
    for name in parents:
        found, pending = {name}, list(parents[name])
        while pending:
            parent = pending.pop()
            if parent in above:
                found |= above[parent]
            elif parent not in found:
                found.add(parent)
                pending += parents[parent]
        above[name] = frozenset(found)
    return above


def _without_cycles(parents: dict[str, set[str]]) -> dict[str, set[str]]:
    """Drop the supertypes of `object`, and then every link that is still part of a cycle."""
    parents = parents | {ROOT: set()}
    above = _closure(parents)
    return {name: {parent for parent in parents[name] if name not in above[parent]} for name in parents}


def _single(file: Source, within: Block, kind: str, name: str, either: Either) -> str:
    """Planners disagree on whether a thing declared with `either` is all of those types or an unknown one."""
    if len(set(either)) > 1:
        both = brief(" ".join(f"{name} - {other}" for other in either))
        message = (
            f"'either' leaves open what the {kind} '{brief(name)}' is. If it is all of them, write {both}."
        )
        raise file.error_at(name, within, message)
    return either[0]
