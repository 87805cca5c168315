"""Choose the error to report when none of a workbook's sheets can be read."""

from collections.abc import Sequence
from typing import TypeVar

from ...model.errors import InputError
from .questions import Question

MAX_QUOTED = 3  # sheets' errors in one message

T = TypeVar("T")


def most_promising(failures: Sequence[tuple[T, InputError]]) -> tuple[T, InputError]:
    """Return the sheet to show, and the error to raise. A question can be answered, so it comes first."""
    questions = [failure for failure in failures if isinstance(failure[1], Question)]
    if len(questions) == 1:
        return questions[0]
    reported = (questions or failures)[:MAX_QUOTED]
    return reported[0][0], InputError(" ".join(str(error) for _, error in reported))
