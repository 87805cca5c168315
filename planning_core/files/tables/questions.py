"""The error for a file that could mean two things, with the options that would settle it."""

import shlex
from typing import NamedTuple

from ...model.errors import InputError, one_of

MARKS = {"point": ".", "comma": ","}


class Reply(NamedTuple):
    option: str  # of `load` and of the command line
    value: str
    meaning: str  # such as "if it is money in"
    is_example: bool = False  # whether the user is to supply the value


class Question(InputError):
    def __init__(self, problem: str, *replies: Reply) -> None:
        self.problem, self.replies = problem, replies
        ways = [f"--{option} {shlex.quote(value)} {meaning}" for option, value, meaning, _ in replies]
        listed = f"{', '.join(ways[:-1])}, or {ways[-1]}" if ways[1:] else "".join(ways)
        super().__init__(f"{problem} Give {listed}." if ways else problem)

    def __reduce__(self) -> tuple[type, tuple[object, ...]]:
        return Question, (self.problem, *self.replies)

    def about(self, where: str) -> "Question":
        return Question(f"{where}: {self.problem}", *self.replies)


def about(where: str, error: InputError) -> InputError:
    return error.about(where) if isinstance(error, Question) else InputError(f"{where}: {error}")


def chosen_mark(given: str | None) -> str | None:
    """The decimal mark that the option names."""
    return MARKS[one_of("decimal mark", given, list(MARKS))] if given else None
