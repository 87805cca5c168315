"""The error for a file that could mean two things, with the options that would settle it."""

import shlex
from typing import NamedTuple

from ...model.errors import InputError, one_of

MARKS = {"point": ".", "comma": ","}  # the values of --decimal


class Reply(NamedTuple):
    """An option and a value that would answer a `Question`."""

    option: str  # of `load` and of the command line
    value: str
    meaning: str  # such as "if it is money in"
    is_example: bool = False  # whether the user is to supply the value; then it may be empty


class Question(InputError):
    """An ambiguity in a file. The message lists the replies as options; the app shows them as choices."""

    def __init__(self, problem: str, *replies: Reply) -> None:
        self.problem = problem
        self.replies = replies
        super().__init__(f"{problem} Give {_as_options(replies)}." if replies else problem)

    def __reduce__(self) -> tuple[type, tuple[object, ...]]:
        # By default, unpickling would pass the finished message to `__init__`.
        return Question, (self.problem, *self.replies)


def _as_options(replies: tuple[Reply, ...]) -> str:
    options = [f"--{reply.option} {shlex.quote(reply.value or 'TEXT')} {reply.meaning}" for reply in replies]
    *others, last = options
    return f"{', '.join(others)}, or {last}" if others else last


def with_location(where: str, error: InputError) -> InputError:
    """Return the error with `where`, such as a file's name, before its message. A question stays one."""
    if isinstance(error, Question):
        return Question(f"{where}: {error.problem}", *error.replies)
    return InputError(f"{where}: {error}")


def chosen_mark(given: str | None) -> str | None:
    """Return the decimal mark that a value of --decimal names, or None if none is given."""
    return MARKS[one_of("decimal mark", given, list(MARKS))] if given else None
