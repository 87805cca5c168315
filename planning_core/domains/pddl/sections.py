"""The outline of a domain or a problem: its sections and its actions' fields, in any order."""

from typing import NamedTuple

from .faults import NO_EFFECT, HarmlessFaults
from .parser import Block, Source, brief, suggestion, unparse

SECTIONS = {
    "domain": (":requirements", ":types", ":constants", ":predicates", ":functions", ":derived", ":action"),
    "problem": (":domain", ":requirements", ":objects", ":init", ":goal", ":metric", ":length"),
}
FIELDS = (":parameters", ":precondition", ":effect")
# None of them changes how a task is read. What is not classical is refused where it is used.
REQUIREMENTS = (
    *(":strips", ":adl", ":typing", ":negation", ":equality", ":action-costs", ":derived-predicates"),
    *(":negative-preconditions", ":disjunctive-preconditions", ":existential-preconditions"),
    *(":universal-preconditions", ":quantified-preconditions", ":conditional-effects", ":numeric-fluents"),
    *(":fluents", ":object-fluents", ":durative-actions", ":duration-inequalities", ":continuous-effects"),
    *(":timed-initial-literals", ":preferences", ":constraints", ":time", ":probabilistic-effects"),
    ":non-deterministic",
)


class Part(NamedTuple):
    """The domain or the problem."""

    file: Source
    define: Block

    def only(self, head: str) -> Block | None:
        """The section that may stand once at most."""
        first, *others = self.define.blocks(head) or [Block()]
        for other in others:
            if other != first:
                raise self.file.error(other.offset, f"this is a second ({head} ...); only one is allowed.")
        return first or None


class Schema(NamedTuple):
    """An action of the domain."""

    name: str
    parameters: Block
    precondition: Block
    effect: Block
    offset: int


def check_outline(domain: Part, problem: Part) -> list[str]:
    """Raise unless every section is known and the two belong together. Returns notes."""
    name, _ = _name(domain, "domain"), _name(problem, "problem")
    if (wanted := problem.only(":domain")) and wanted[1:] != [name]:
        raise problem.file.error(
            wanted.offset, f"{brief(wanted)} does not match the domain, which is named '{brief(name)}'."
        )
    unknown = {
        unparse(word): f"{file.place(section.offset)}: the unknown requirement '{brief(word)}' was ignored."
        for file, define in (domain, problem)
        for section in define.blocks(":requirements")
        for word in section[1:]
        if word not in REQUIREMENTS
    }
    return [note + suggestion(word, REQUIREMENTS) for word, note in list(unknown.items())[:3]]


def _name(part: Part, kind: str) -> str:
    file, define = part
    title = define[1] if define[1:] else ""
    if isinstance(title, str) or title.head != kind or len(title) != 2 or title.blocks():
        raise file.error(define.offset, f"(define ...) must go on with ({kind} NAME), the name as one word.")
    for item in define[2:]:
        head = item if isinstance(item, str) else item.head
        if isinstance(item, str) or (not head.startswith(":") and f":{head}" not in SECTIONS[kind]):
            message = f"{brief(item)} stands outside every section; is there a ')' too many before it?"
            raise file.error_at(item, define, message)
        if head not in SECTIONS[kind]:
            message = f"a {kind} has no section '{brief(head)}'.{suggestion(head, SECTIONS[kind])}"
            raise file.error(item.offset, message)
        for inner in item.walk():
            if inner is not item and inner.head.startswith(":"):
                raise file.error(
                    inner.offset, f"this stands inside ({head} ...); is a ')' missing before it?"
                )
    return str(title[1])


def schema_of(file: Source, action: Block, faults: HarmlessFaults) -> Schema:
    """A field that is left out is empty."""
    name = action[1] if action[1:] else ""
    # A word with a colon is the name only if a field follows it; otherwise it is a field itself.
    field_follows = any(item in FIELDS for item in action[2:3])
    if isinstance(name, Block) or not name or name in FIELDS or (name.startswith(":") and not field_follows):
        raise file.error(action.offset, "this action has no name.")
    if name.startswith(":"):
        fault = file.error_at(name, action, f"the name '{brief(name)}' should not start with ':'.")
        faults.add(f"action {name}", fault, NO_EFFECT)
    given: dict[str, list[Block]] = {}
    field = ""
    for item in action[2:]:
        if isinstance(item, Block) and field:
            given[field].append(item)
        elif isinstance(item, str) and item in FIELDS and item not in given:
            given[field := item] = []
        else:
            raise file.error_at(item, action, f"action '{brief(name)}' {_out_of_place(item, given)}")

    def value(field: str) -> Block:
        if field not in given:
            empty = Block()
            empty.offset = action.offset
            return empty
        if not given[field]:
            raise file.error_at(field, action, f"nothing follows {field} in action '{brief(name)}'.")
        if field == ":parameters" and given[field][1:]:
            raise file.error(given[field][1].offset, "all parameters must stand in one pair of parentheses.")
        return sole(file, given[field], action, f"the {field} of action '{brief(name)}'")

    return Schema(name, value(":parameters"), value(":precondition"), value(":effect"), action.offset)


def _out_of_place(item: Block | str, given: dict[str, list[Block]]) -> str:
    if isinstance(item, Block):
        return f"has {brief(item)} where {', '.join(FIELDS[:-1])} or {FIELDS[-1]} should stand."
    if item in given:
        return f"has two {item} fields."
    if item.startswith(":") or f":{item}".rstrip(":") in FIELDS:
        return f"has the unknown field '{brief(item)}'.{suggestion(item, FIELDS)}"
    return f"has '{brief(item)}' outside parentheses; write ({brief(item)} ...)."


def sole(file: Source, items: list[Block] | list[Block | str], within: Block, what: str) -> Block:
    """The one formula that is allowed here."""
    for item in items:
        if isinstance(item, str):
            raise file.error_at(item, within, f"'{brief(item)}' must stand in parentheses in {what}.")
    blocks = [item for item in items if isinstance(item, Block)]
    if not blocks:
        raise file.error(within.offset, f"{what} is missing.")
    if blocks[1:]:
        raise file.error(
            blocks[1].offset,
            f"{what} has {len(blocks)} parts, and 'and' is missing: "
            f"write (and {brief(' '.join(map(unparse, blocks)))}).",
        )
    return blocks[0]
