"""The outline of a domain or a problem: its sections and its actions' fields, in any order."""

from typing import NamedTuple

from .faults import NO_EFFECT, HarmlessFaults
from .parser import Block, Source, abbreviate, suggestion, unparse

SECTIONS = {
    "domain": (":requirements", ":types", ":constants", ":predicates", ":functions", ":derived", ":action"),
    "problem": (":domain", ":requirements", ":objects", ":init", ":goal", ":metric", ":length"),
}
FIELDS = (":parameters", ":precondition", ":effect")
# None of them changes how a task is read. What is not classical is refused where it is used.
REQUIREMENTS = (
    ":strips",
    ":adl",
    ":typing",
    ":negation",
    ":equality",
    ":action-costs",
    ":derived-predicates",
    ":negative-preconditions",
    ":disjunctive-preconditions",
    ":existential-preconditions",
    ":universal-preconditions",
    ":quantified-preconditions",
    ":conditional-effects",
    ":numeric-fluents",
    ":fluents",
    ":object-fluents",
    ":durative-actions",
    ":duration-inequalities",
    ":continuous-effects",
    ":timed-initial-literals",
    ":preferences",
    ":constraints",
    ":time",
    ":probabilistic-effects",
    ":non-deterministic",
)
MAX_REQUIREMENT_NOTES = 3


class Definition(NamedTuple):
    """A parsed domain or problem: its file, and its (define ...) block."""

    file: Source
    define: Block

    def unique_section(self, head: str) -> Block | None:
        """Return the section that starts with `head`, if any. Raise if there are two different ones."""
        sections = self.define.blocks(head)
        for other in sections[1:]:
            if other != sections[0]:
                raise self.file.error(other.offset, f"this is a second ({head} ...); only one is allowed.")
        return sections[0] if sections else None


class Schema(NamedTuple):
    """An action of the domain, before its parameters are replaced by objects."""

    name: str
    parameters: Block
    precondition: Block
    effect: Block
    offset: int


def check_outline(domain: Definition, problem: Definition) -> list[str]:
    """Raise unless every section is known and the problem is for this domain. Return notes."""
    name = _declared_name(domain, "domain")
    _check_sections(domain, "domain")
    _declared_name(problem, "problem")
    _check_sections(problem, "problem")
    wanted = problem.unique_section(":domain")
    if wanted and wanted[1:] != [name]:
        message = f"{abbreviate(wanted)} does not match the domain, which is named '{abbreviate(name)}'."
        raise problem.file.error(wanted.offset, message)
    return _requirement_notes(domain, problem)


def _declared_name(definition: Definition, kind: str) -> str:
    """Return the NAME of (define (domain NAME) ...) or (define (problem NAME) ...)."""
    file, define = definition
    title = define[1] if len(define) > 1 else ""
    if isinstance(title, str) or title.head != kind or len(title) != 2 or title.blocks():
        raise file.error(define.offset, f"(define ...) must go on with ({kind} NAME), the name as one word.")
    return str(title[1])


def _check_sections(definition: Definition, kind: str) -> None:
    file, define = definition
    known = SECTIONS[kind]
    for item in define[2:]:
        head = item if isinstance(item, str) else item.head
        looks_like_section = head.startswith(":") or f":{head}" in known
        if isinstance(item, str) or not looks_like_section:
            message = f"{abbreviate(item)} stands outside every section; is there a ')' too many before it?"
            raise file.error_at(item, define, message)
        if head not in known:
            message = f"a {kind} has no section '{abbreviate(head)}'.{suggestion(head, known)}"
            raise file.error(item.offset, message)
        for inner in item.walk():
            if inner is not item and inner.head.startswith(":"):
                message = f"this stands inside ({head} ...); is a ')' missing before it?"
                raise file.error(inner.offset, message)


def _requirement_notes(domain: Definition, problem: Definition) -> list[str]:
    locations = {}  # of each unknown requirement
    for file, define in (domain, problem):
        for section in define.blocks(":requirements"):
            for word in section[1:]:
                if word not in REQUIREMENTS:
                    locations[unparse(word)] = file.location(section.offset)
    return [
        f"{location}: the unknown requirement '{abbreviate(word)}' was ignored."
        f"{suggestion(word, REQUIREMENTS)}"
        for word, location in list(locations.items())[:MAX_REQUIREMENT_NOTES]
    ]


def parse_schema(file: Source, action: Block, faults: HarmlessFaults) -> Schema:
    """Split an (:action ...) block into its name and fields. A field that is left out is empty."""
    name = _action_name(file, action, faults)
    given = _fields(file, action, name)

    def value(field: str) -> Block:
        if field not in given:
            empty = Block()
            empty.offset = action.offset
            return empty
        blocks = given[field]
        if not blocks:
            raise file.error_at(field, action, f"nothing follows {field} in action '{abbreviate(name)}'.")
        if field == ":parameters" and len(blocks) > 1:
            raise file.error(blocks[1].offset, "all parameters must stand in one pair of parentheses.")
        return single_formula(file, blocks, action, f"the {field} of action '{abbreviate(name)}'")

    return Schema(name, value(":parameters"), value(":precondition"), value(":effect"), action.offset)


def _action_name(file: Source, action: Block, faults: HarmlessFaults) -> str:
    name = action[1] if len(action) > 1 else ""
    # A word with a colon is the name only if a field follows it; otherwise it is a field itself.
    field_follows = len(action) > 2 and action[2] in FIELDS
    if isinstance(name, Block) or not name or name in FIELDS or (name.startswith(":") and not field_follows):
        raise file.error(action.offset, "this action has no name.")
    if name.startswith(":"):
        fault = file.error_at(name, action, f"the name '{abbreviate(name)}' should not start with ':'.")
        faults.add(f"action {name}", fault, NO_EFFECT)
    return name


def _fields(file: Source, action: Block, name: str) -> dict[str, list[Block]]:
    """Return the blocks that follow each field's keyword."""
    given: dict[str, list[Block]] = {}
    field = ""
    for item in action[2:]:
        if isinstance(item, Block) and field:
            given[field].append(item)
        elif isinstance(item, str) and item in FIELDS and item not in given:
            field = item
            given[field] = []
        else:
            raise file.error_at(item, action, f"action '{abbreviate(name)}' {_out_of_place(item, given)}")
    return given


def _out_of_place(item: Block | str, given: dict[str, list[Block]]) -> str:
    """Return the end of a sentence on why an item cannot be at this point of an action."""
    if isinstance(item, Block):
        return f"has {abbreviate(item)} where {', '.join(FIELDS[:-1])} or {FIELDS[-1]} should stand."
    if item in given:
        return f"has two {item} fields."
    if item.startswith(":") or f":{item}".rstrip(":") in FIELDS:
        return f"has the unknown field '{abbreviate(item)}'.{suggestion(item, FIELDS)}"
    return f"has '{abbreviate(item)}' outside parentheses; write ({abbreviate(item)} ...)."


def single_formula(file: Source, items: list[Block] | list[Block | str], within: Block, what: str) -> Block:
    """Return the one block in `items`, or raise. `what` is what errors call that formula."""
    for item in items:
        if isinstance(item, str):
            raise file.error_at(item, within, f"'{abbreviate(item)}' must stand in parentheses in {what}.")
    blocks = [item for item in items if isinstance(item, Block)]
    if not blocks:
        raise file.error(within.offset, f"{what} is missing.")
    if len(blocks) > 1:
        raise file.error(
            blocks[1].offset,
            f"{what} has {len(blocks)} parts, and 'and' is missing: "
            f"write (and {abbreviate(' '.join(map(unparse, blocks)))}).",
        )
    return blocks[0]
