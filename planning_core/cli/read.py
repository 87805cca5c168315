"""The command `read`: what was read and assumed, without solving."""

import json
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator

from ..domains import check_syntax, distinct_values, domain_name, money, month_names
from ..domains.navigation import Navigation
from ..domains.pddl import Pddl
from ..domains.savings import Savings
from ..files import AnyScenario, Preview, preview, to_json
from ..files.loading import opened, with_traffic
from ..model.answer import number
from . import input_options
from .output import Exit, table

ROLES = {"derived": "not counted", "ignore": "left out", "amount": "in and out", "": "?"}
SHOWN = 20  # rows and columns of a grid


def add_options(command: ArgumentParser) -> None:
    command.add_argument("--json", action="store_true", help="print the scenario file; notes go to stderr")
    input_options.add_options(command)


def read(options: Namespace) -> Exit:
    found = preview(opened(options.input), **with_traffic(input_options.input_options(options)))
    if found.error or found.scenario is None:
        if found.parts and not options.json:
            print(_parts(found), flush=True)
        raise found.error or AssertionError
    scenario = found.scenario
    notes = [*scenario.notes, *(check_syntax(scenario) if isinstance(scenario, Pddl) else ())]
    if found.is_history and options.repeat is None:
        notes.append(
            "These months are past or under way. --repeat 12 plans the next twelve by their pattern."
        )
    if options.json:
        print(_printable(to_json(scenario)), flush=True)
    else:
        print(
            "\n\n".join(_sections(found, scenario, options.repeat is not None)), end="\n\n" if notes else "\n"
        )
    for note in notes:
        print(f"note: {note}", file=sys.stderr if options.json else sys.stdout)
    return Exit.OK


def _printable(stored: str) -> str:
    """A pipe that cannot carry a currency's sign gets it as a JSON escape."""
    is_unicode = (sys.stdout.encoding or "").lower().startswith("utf")
    return stored if is_unicode else json.dumps(json.loads(stored), separators=(",", ":"))


def _sections(found: Preview, scenario: AnyScenario, repeated: bool) -> Iterator[str]:
    if isinstance(scenario, Savings):
        if found.parts:
            yield _parts(found)
            rows = [
                (m.name, f"{m.money_in:,.2f}", f"{m.money_out:,.2f}", f"{m.spare:,}") for m in found.months
            ]
            net_only = any(part.role == "spare" for part in found.parts)
            yield table(
                [row[:: 3 if net_only else 1] for row in [("month", "in", "out", "spare"), *rows]], left=[0]
            )
        if repeated or not found.parts:
            months = zip(month_names(scenario), map("{:,}".format, scenario.spare), strict=True)
            yield table([("month", "spare"), *months], left=[0])
        amounts = [(name, money(scenario, getattr(scenario, name))) for name in ("target", "saved", "step")]
        yield table(
            [*amounts, ("interest", f"{scenario.interest:g}%"), ("steady", scenario.steady)], left=[0, 1]
        )
    elif isinstance(scenario, Navigation):
        yield from _grid(scenario)
    elif isinstance(scenario, Pddl):
        yield table(
            [("PDDL domain", domain_name(scenario.domain) or "?"), ("steady", scenario.steady)], left=[0, 1]
        )
    elif hasattr(scenario, "summary"):
        yield table(scenario.summary(), left=[0, 1])


def _parts(found: Preview) -> str:
    rows = [
        (part.key, " ".join(part.heading.split())[:40], ROLES.get(part.role, part.role), part.why)
        for part in found.parts
    ]
    return table([("", "heading", "read as", ""), *rows], left=range(4))


def _grid(city: Navigation) -> Iterator[str]:
    values, walls = distinct_values(city), sum(row.count(None) for row in city.grid)
    height, width = len(city.grid), len(city.grid[0])
    facts = [
        ("grid", f"{height}×{width}, with {walls:,} wall(s)"),
        ("costs", f"{len(values):,} different, from {number(values[0])} to {number(values[-1])}"),
        *((name, "{},{}".format(*cell)) for name, cell in (("start", city.start), ("goal", city.goal))),
    ]
    yield table(facts, left=[0, 1])
    yield table(
        [["#" if cell is None else number(cell) for cell in row[:SHOWN]] for row in city.grid[:SHOWN]]
    )
    if max(height, width) > SHOWN:
        yield "That is the top left corner; --json gives all of it."
