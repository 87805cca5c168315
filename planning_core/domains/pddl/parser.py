"""Parse PDDL into nested lists that remember where they stood, so that errors can name the place."""

import re
from collections.abc import Collection, Iterator
from difflib import get_close_matches
from typing import NamedTuple

from ...model.errors import InputError
from ...runtime.watch import Watch

MAX_DEPTH = 100
MAX_QUOTED = 80  # characters of the user's text in a message
MAX_LISTED = 8  # names
TOKEN = re.compile(r";[^\n]*|[()]|\??[^\s();?]+|\?")
INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200c\u200d\u2060\u00ad\x1a"))


class Block(list["Block | str"]):
    """What stands between a pair of parentheses, in lower case."""

    __slots__ = ("offset",)
    offset: int

    @property
    def head(self) -> str:
        return self[0] if self and isinstance(self[0], str) else ""

    def blocks(self, head: str | None = None) -> list["Block"]:
        return [item for item in self if isinstance(item, Block) and head in (None, item.head)]

    def walk(self) -> Iterator["Block"]:
        stack = [self]
        while stack:
            yield (block := stack.pop())
            stack += reversed(block.blocks())


class Source(NamedTuple):
    name: str
    text: str

    def place(self, offset: int) -> str:
        line, column = self.text.count("\n", 0, offset) + 1, offset - self.text.rfind("\n", 0, offset)
        return f"{self.name}, line {line}, column {column}"

    def error(self, offset: int, message: str) -> InputError:
        return InputError(f"{self.place(offset)}: {message}")

    def error_at(self, item: Block | str, within: Block, message: str) -> InputError:
        """An error at an item of a block. Only blocks remember their place, so a word is looked for."""
        offset = item.offset if isinstance(item, Block) else self.find(item, within.offset)
        return self.error(offset, message)

    def undeclared(self, kind: str, name: str, within: Block, declared: Collection[str]) -> InputError:
        message = f"the {kind} '{brief(name)}' is not declared.{suggestion(name, declared)}"
        return self.error_at(name, within, message)

    def find(self, word: str, start: int = 0) -> int:
        """Where a word first stands from `start` on, outside comments; else `start`."""
        return next((m.start() for m in TOKEN.finditer(self.text, start) if m[0].lower() == word), start)


def source(name: str, text: str) -> Source:
    return Source(name, text.translate(INVISIBLE).replace("\r\n", "\n").replace("\r", "\n"))


def kind_of(text: str) -> str | None:
    """Whether the text defines a "domain" or a "problem", from its first words."""
    words = []
    for match in TOKEN.finditer(source("", text).text):
        if match[0][0] not in ";()":
            words.append(match[0].lower())
        if words[-2:] in (["define", "domain"], ["define", "problem"]):
            return words[-1]
        if len(words) > 10:
            break
    return None


def domain_name(text: str) -> str:
    """The domain that the text defines, or is a problem for."""
    named = re.search(r"\(\s*:?domain\s+([^\s()]+)", re.sub(";.*", "", source("", text).text), re.IGNORECASE)
    return named[1].lower() if named else ""


def parse(file: Source, watch: Watch) -> Block:
    """The file's one `define` block."""
    top = Block()
    current, outer = top, list[Block]()
    for index, match in enumerate(TOKEN.finditer(file.text)):
        token = match[0]
        if token == "(":
            if len(outer) >= MAX_DEPTH:
                raise file.error(
                    match.start(), f"parentheses are nested deeper than the limit of {MAX_DEPTH}."
                )
            outer.append(current)
            current.append(current := Block())
            current.offset = match.start()
        elif token == ")":
            if not outer:
                raise file.error(match.start(), "this closing parenthesis ')' has no opening one.")
            current = outer.pop()
        elif token[0] != ";":
            if not outer:
                raise file.error(match.start(), f"{brief(token)!r} stands outside all parentheses.")
            if not (token.isascii() and token.isprintable()):
                raise file.error(match.start(), f"{brief(token)!r} has a character that PDDL does not allow.")
            current.append(token.lower())
        if not index % 20_000:
            watch.check()
    if outer:
        raise file.error(
            _likely_unclosed([*outer[1:], current]).offset,
            "this parenthesis is never closed: a ')' is missing.",
        )
    blocks = [block for block in top.blocks() if block.head != "in-package"]
    if not blocks:
        raise InputError(f"{file.name} is empty: it holds no PDDL.")
    if blocks[0].head != "define":
        raise file.error(blocks[0].offset, "a PDDL file must start with (define ...).")
    if len(blocks) > 1:
        raise file.error(
            blocks[1].offset, "this comes after the end of (define ...); is there a ')' too many?"
        )
    return blocks[0]


def _likely_unclosed(still_open: list[Block]) -> Block:
    """A block that has swallowed a later section or keyword is a better guess than the outermost one."""
    for block in list(still_open[0].walk())[1:]:
        if any(inner.head.startswith(":") for inner in block.blocks()):
            return block
    return still_open[-1]


def unparse(item: Block | str) -> str:
    return item if isinstance(item, str) else f"({' '.join(map(unparse, item))})"


def brief(item: Block | str, width: int = MAX_QUOTED) -> str:
    """An item for a message. A long one ends after a whole word, unless it is a single word.

    >>> brief("(road north-gate south-gate)", 20)
    '(road north-gate …'
    """
    text = unparse(item)
    if len(text) <= width:
        return text
    return f"{text[: width + 1].rpartition(' ')[0] or text[:width]} …"


def suggestion(name: str, known: Collection[str]) -> str:
    """A sentence to follow a complaint about `name`: the nearest known name, or all of them if few."""
    if nearest := get_close_matches(name[:MAX_QUOTED], known, 1):
        return f" Did you mean '{brief(nearest[0])}'?"
    return f" The choices are: {', '.join(map(brief, known))}." if 0 < len(known) <= MAX_LISTED else ""
