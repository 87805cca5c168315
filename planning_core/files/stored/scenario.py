"""Scenario files: a scenario's fields as JSON, with a version and a kind."""

import json
from dataclasses import MISSING, Field, fields
from typing import TYPE_CHECKING, Any, TypeAlias, Union

from ...domains.navigation import Navigation
from ...domains.pddl import Pddl
from ...domains.savings import Savings
from ...model.errors import InputError
from ...model.validation import shown
from .lenient_json import as_meant, without_remarks

if TYPE_CHECKING:
    from ...domains.streets import Streets

VERSION = 1
KINDS: dict[str, Any] = {"navigation": Navigation, "savings": Savings, "pddl": Pddl}
STREETS = "streets"  # a kind that is loaded only when it is needed
NOT_STORED = ("notes", "names")

AnyScenario: TypeAlias = Union[Navigation, Savings, Pddl, "Streets"]


def kind_of(scenario: AnyScenario) -> str:
    kinds = (kind for kind, cls in KINDS.items() if isinstance(scenario, cls))
    return getattr(scenario, "kind", None) or next(kinds)


def to_json(scenario: AnyScenario) -> str:
    """The text of a scenario file that `load` reads back as an equal scenario."""
    stored: dict[str, Any] = {"version": VERSION, "kind": kind_of(scenario)}
    for field in _stored(type(scenario)):
        if (value := getattr(scenario, field.name)) != field.default:
            stored[field.name] = value
    return json.dumps(
        stored, separators=(",", ":"), ensure_ascii=False, default=lambda network: network.stored
    )


def from_json(text: str) -> AnyScenario:
    """The scenario in a scenario file's text."""
    try:
        stored = _parsed(text)
    except json.JSONDecodeError as error:
        raise InputError(
            f"This is not valid JSON: {error.msg} at line {error.lineno}, column {error.colno}."
        ) from None
    except InputError:
        raise
    except (RecursionError, ValueError):
        raise InputError("This JSON is nested too deeply, or holds a number that is too long.") from None
    if not isinstance(stored, dict):
        raise InputError('A scenario must be a JSON object with a "version" and a "kind".')
    stored = _without_repeats([(_key(key), as_meant(_key(key), value)) for key, value in stored.items()])
    version, kind = stored.pop("version", VERSION), stored.pop("kind", None)
    if version != VERSION or isinstance(version, bool):
        raise InputError(
            f"The scenario has version {shown(version)}, and this Evenplan reads version {VERSION}."
        )
    if not isinstance(kind, str) or kind not in (*KINDS, STREETS):
        raise InputError(
            f'The scenario\'s "kind" must be one of {", ".join([*KINDS, STREETS])}, not {shown(kind)}.'
        )

    cls = _class_of(kind)
    known = {field.name: field for field in _stored(cls)}
    if missing := [name for name, field in known.items() if field.default is MISSING and name not in stored]:
        raise InputError(f"The {kind} scenario has no {' and no '.join(map(json.dumps, missing))}.")
    given = {k: v for k, v in stored.items() if k in known and (v is not None or known[k].default is MISSING)}
    if unknown := [shown(key) for key in stored if key not in known]:
        given["notes"] = (
            f"These keys mean nothing in a {kind} scenario and were ignored: {', '.join(unknown[:9])}.",
        )
    return cls(**given)


def _parsed(text: str) -> Any:
    try:
        return json.loads(text, object_pairs_hook=_without_repeats)
    except json.JSONDecodeError:
        return json.loads(without_remarks(text), object_pairs_hook=_without_repeats)


def _class_of(kind: str) -> Any:
    if kind != STREETS:
        return KINDS[kind]
    from ...domains.streets import Streets

    return Streets


def _key(typed: str) -> str:
    return "_".join(typed.lower().replace("-", " ").split())


def _stored(cls: type) -> list[Field[Any]]:
    return [field for field in fields(cls) if field.init and field.name not in NOT_STORED]


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    merged: dict[str, Any] = {}
    for key, value in pairs:
        if key in merged and repr(merged[key]) != repr(value) and merged[key] != value:  # NaN equals nothing
            raise InputError(f"The key {shown(key)} is given twice, with different values.")
        merged[key] = value
    return merged
