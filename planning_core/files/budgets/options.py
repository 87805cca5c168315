"""Turn the options of `load` into each file's corrections. `card.csv:Amount` applies to that file only."""

from collections.abc import Mapping, Sequence
from typing import Any

from ...model.errors import InputError
from ..tables.questions import Question
from .detectors.corrections import ROLE_OPTIONS, Corrections
from .language.words import fold

SINGLE_OPTIONS = ("date", "dates", "decimal", "sheet")  # of several values, the last counts


def corrections_for(name: str, all_names: Sequence[str], options: Mapping[str, Any]) -> Corrections:
    """Return what the options say about the file called `name`."""
    fields: dict[str, Any] = {}
    for option in (*ROLE_OPTIONS, "as_bill"):
        fields[option] = tuple(_values_for(name, all_names, option, options))
    for option in SINGLE_OPTIONS:
        fields[option] = next(reversed(_values_for(name, all_names, option, options)), None)
    return Corrections(**fields, is_one_of_several=len(all_names) > 1)


def for_file(name: str, value: str) -> str:
    """Return an option's value so that it applies only to the file called `name`."""
    return f"{name}:{value}"


def question_for_file(name: str, error: InputError) -> InputError:
    """Return a question whose replies apply only to the file called `name`. Other errors stay as they are."""
    if not isinstance(error, Question):
        return error
    replies = [reply._replace(value=for_file(name, reply.value or "TEXT")) for reply in error.replies]
    return Question(error.problem, *replies)


def _values_for(name: str, all_names: Sequence[str], option: str, options: Mapping[str, Any]) -> list[str]:
    given = options.get(option, ())
    values = []
    for value in map(str, [given] if isinstance(given, str | int) else given):
        owner = next((each for each in all_names if value.startswith(for_file(each, ""))), None)
        if owner == name:
            values.append(value.removeprefix(for_file(name, "")))
        elif owner is None:
            if len(all_names) > 1 and fold(value).startswith("row "):
                example = for_file(all_names[0], value)
                flag = option.replace("_", "-")
                raise InputError(f"With several files, say whose row is meant, as in --{flag} {example!r}.")
            values.append(value)
    return values
