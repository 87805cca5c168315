"""Write and read scenario files: a scenario's fields as JSON, with a version and a kind."""

import json
from dataclasses import MISSING, Field, fields
from typing import TYPE_CHECKING, Any, TypeAlias, Union

from ...domains.navigation import Navigation
from ...domains.pddl import Pddl
from ...domains.savings import Savings
from ...model.errors import InputError
from ...model.validation import format_value
from .lenient_json import blank_out_extras, normalise_key, normalise_value

if TYPE_CHECKING:
    from ...domains.streets import Streets

VERSION = 1
# The class of each kind of scenario. A new domain registers itself here.
KINDS: dict[str, Any] = {"navigation": Navigation, "savings": Savings, "pddl": Pddl}
STREETS = "streets"  # a kind that is loaded only when it is needed
NOT_STORED = ("notes", "names")  # fields that describe the files that a scenario was read from

AnyScenario: TypeAlias = Union[Navigation, Savings, Pddl, "Streets"]


def kind_of(scenario: AnyScenario) -> str:
    """Return the scenario's "kind", as a scenario file has it."""
    if own_kind := getattr(scenario, "kind", None):  # `Streets` names its own, since it is not in `KINDS`
        return own_kind
    return next(kind for kind, cls in KINDS.items() if isinstance(scenario, cls))


def to_json(scenario: AnyScenario) -> str:
    """Return the text of a scenario file that `load` reads back as an equal scenario."""
    stored: dict[str, Any] = {"version": VERSION, "kind": kind_of(scenario)}
    for field in _stored_fields(type(scenario)):
        value = getattr(scenario, field.name)
        if value != field.default:
            stored[field.name] = value
    # What `json` cannot write by itself, such as a street network or a bill, has a `stored` form.
    return json.dumps(stored, separators=(",", ":"), ensure_ascii=False, default=lambda value: value.stored)


def from_json(text: str) -> AnyScenario:
    """Return the scenario in a scenario file's text. Unknown keys are ignored, with a note."""
    stored = _read_object(text)
    version = stored.pop("version", VERSION)
    if version != VERSION or isinstance(version, bool):  # in Python, True == 1
        raise InputError(
            f"The scenario has version {format_value(version)}, and this Evenplan reads version {VERSION}."
        )
    kind = stored.pop("kind", None)
    cls = _class_of(kind)
    return cls(**_arguments(cls, kind, stored))


def _read_object(text: str) -> dict[str, Any]:
    """Return the JSON object in the text, with its keys and values normalised."""
    try:
        parsed = _parse(text)
    except json.JSONDecodeError as error:
        fault = error.msg.removesuffix(" at")
        place = f"line {error.lineno}, column {error.colno}"
        raise InputError(f"This is not valid JSON: {fault} at {place}.") from None
    except InputError:  # a repeated key; it is a ValueError too, which the next clause would reword
        raise
    except (RecursionError, ValueError):
        raise InputError("This JSON is nested too deeply, or holds a number that is too long.") from None
    if not isinstance(parsed, dict):
        raise InputError('A scenario must be a JSON object with a "version" and a "kind".')
    stored = _normalised(parsed)
    if isinstance(stored.get("bills"), list):
        stored["bills"] = [_normalised(bill) if isinstance(bill, dict) else bill for bill in stored["bills"]]
    return stored


def _normalised(parsed: dict[str, Any]) -> dict[str, Any]:
    pairs = [(normalise_key(key), value) for key, value in parsed.items()]
    return _merge_pairs([(key, normalise_value(key, value)) for key, value in pairs])


def _parse(text: str) -> Any:
    try:
        return json.loads(text, object_pairs_hook=_merge_pairs)
    except json.JSONDecodeError:
        return json.loads(blank_out_extras(text), object_pairs_hook=_merge_pairs)


def _merge_pairs(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """Return the pairs as a dict. A key may be repeated only with the same value."""
    merged: dict[str, Any] = {}
    for key, value in pairs:
        # The texts are compared too, because NaN does not equal itself.
        if key in merged and repr(merged[key]) != repr(value) and merged[key] != value:
            raise InputError(f"The key {format_value(key)} is given twice, with different values.")
        merged[key] = value
    return merged


def _class_of(kind: Any) -> Any:
    kinds = [*KINDS, STREETS]
    if not isinstance(kind, str) or kind not in kinds:
        raise InputError(
            f'The scenario\'s "kind" must be one of {", ".join(kinds)}, not {format_value(kind)}.'
        )
    if kind != STREETS:
        return KINDS[kind]
    from ...domains.streets import Streets

    return Streets


def _arguments(cls: type, kind: str, stored: dict[str, Any]) -> dict[str, Any]:
    """Return the arguments for the scenario's class. A null for an optional field means its default."""
    known = {field.name: field for field in _stored_fields(cls)}
    required = [name for name, field in known.items() if field.default is MISSING]
    if missing := [json.dumps(name) for name in required if name not in stored]:
        raise InputError(f"The {kind} scenario has no {' and no '.join(missing)}.")

    arguments: dict[str, Any] = {}
    unknown = []
    for key, value in stored.items():
        if key not in known:
            unknown.append(format_value(key))
        elif value is not None or key in required:
            arguments[key] = value
    if unknown:
        listed = ", ".join(unknown[:9])
        arguments["notes"] = (f"These keys mean nothing in a {kind} scenario and were ignored: {listed}.",)
    return arguments


def _stored_fields(cls: type) -> list[Field[Any]]:
    return [field for field in fields(cls) if field.init and field.name not in NOT_STORED]
