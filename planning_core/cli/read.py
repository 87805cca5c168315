"""The command `read`: what was read and assumed, without solving."""

import json
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator

from ..domains import check_syntax, distinct_values, domain_name, money, money_as_given, month_names
from ..domains.navigation import Navigation
from ..domains.pddl import Pddl
from ..domains.savings import Savings
from ..files import AnyScenario, Preview, TablePreview, preview, to_json
from ..files.loading import read_paths, with_traffic
from ..model.answer import number
from . import input_options
from .output import Exit, table

# How the role of a budget's row or column is shown, where its own name would not do.
ROLE_LABELS = {"derived": "not counted", "ignore": "left out", "amount": "in and out", "": "?"}
MAX_GRID_SHOWN = 20  # rows and columns
MAX_HEADING = 40  # characters


def add_options(command: ArgumentParser) -> None:
    """Add the options of `read` to its parser."""
    command.add_argument("--json", action="store_true", help="print the scenario file; notes go to stderr")
    input_options.add_options(command)


def read(options: Namespace) -> Exit:
    """Print how the input was read, or with --json its scenario file, and then the notes."""
    found = preview(read_paths(options.input), **with_traffic(input_options.input_options(options)))
    if found.error or found.scenario is None:
        if not options.json:
            for shown in [each for each in found.tables if each.has_error and each.parts][:1]:
                print(_parts_table(shown), flush=True)
        raise found.error or AssertionError
    repeated = options.repeat is not None
    notes = [*_notes(found, found.scenario, repeated), *input_options.hints(found.scenario, options)]
    if options.json:
        print(_printable(to_json(found.scenario)), flush=True)
    else:
        print("\n\n".join(_sections(found, found.scenario, repeated)))
        if notes:
            print()
    for note in notes:
        print(f"note: {note}", file=sys.stderr if options.json else sys.stdout)
    return Exit.OK


def _notes(found: Preview, scenario: AnyScenario, repeated: bool) -> list[str]:
    notes = list(scenario.notes)
    if isinstance(scenario, Pddl):
        notes += check_syntax(scenario)
    if found.is_history and not repeated:
        notes.append("These months are past or under way. --repeat 12 forecasts the next twelve from them.")
    elif found.is_typical_month and not repeated:
        notes.append("This is one month. --repeat 12 plans twelve like it.")
    return notes


def _printable(stored: str) -> str:
    """Escape the JSON to ASCII if stdout is not Unicode, and so may lack a currency's sign."""
    is_unicode = (sys.stdout.encoding or "").lower().startswith("utf")
    return stored if is_unicode else json.dumps(json.loads(stored), separators=(",", ":"))


def _sections(found: Preview, scenario: AnyScenario, repeated: bool) -> Iterator[str]:
    """Yield the blocks of text that describe a scenario."""
    if isinstance(scenario, Savings):
        yield from _savings_sections(found, scenario, repeated)
    elif isinstance(scenario, Navigation):
        yield from _grid_sections(scenario)
    elif isinstance(scenario, Pddl):
        facts = [("PDDL domain", domain_name(scenario.domain) or "?"), ("steady", scenario.steady)]
        yield table(facts, left=[0, 1])
    elif hasattr(scenario, "summary"):  # streets, whose module is not imported unless it is needed
        yield table(scenario.summary(), left=[0, 1])


def _savings_sections(found: Preview, savings: Savings, repeated: bool) -> Iterator[str]:
    shown_headings = set()
    for each in found.tables:
        if not each.headings or each.headings not in shown_headings:  # a file a month has the same columns
            shown_headings.add(each.headings)
            title = f"{each.file} {each.sheet}".strip() + "\n" if len(found.tables) > 1 else ""
            yield title + _parts_table(each)
    if found.months:
        yield _history_table(found, with_spare=not repeated)
    if repeated:
        yield _forecast_table(found)
    elif not found.months:
        months = zip(month_names(savings), savings.spare, strict=True)
        yield table([("month", "spare"), *((name, f"{spare:,}") for name, spare in months)], left=[0])
    if savings.bills:
        yield _bills_table(savings)
    yield _goal_table(savings)


def _bills_table(savings: Savings) -> str:
    months = month_names(savings)
    rows = [("bill", "amount", "due", "")]
    for bill in savings.bills:
        period = "month" if bill.every == 1 else f"{bill.every} months"
        again = f"every {period}" if bill.every else "once"
        name = " ".join(bill.name.split())
        rows.append((name, money_as_given(savings, bill.amount), months[bill.month - 1], again))
    return table(rows, left=[0, 2, 3])


def _goal_table(savings: Savings) -> str:
    facts = [
        ("target", money(savings, savings.target)),
        ("saved", money(savings, savings.saved)),
        ("step", money(savings, savings.step)),
        ("interest", f"{savings.interest:g}%"),
        ("steady", savings.steady),
    ]
    if savings.effort is not None:
        facts.append(("effort", savings.effort if isinstance(savings.effort, str) else "by a table"))
    if savings.cushion:
        facts.append(("cushion", money_as_given(savings, savings.cushion)))
    if savings.skip:
        months = month_names(savings)
        facts.append(("skip", ", ".join(months[month - 1] for month in savings.skip)))
    return table(facts, left=[0, 1])


def _parts_table(found: TablePreview) -> str:
    """Format what each row or column of a budget was read as, and why."""
    rows = [("", "heading", "read as", "")]
    for part in found.parts:
        heading = " ".join(part.heading.split())[:MAX_HEADING]
        rows.append((part.key, heading, ROLE_LABELS.get(part.role, part.role), part.why))
    return table(rows, left=range(4))


def _history_table(found: Preview, with_spare: bool) -> str:
    """Format the files' months. Money in and out are left out if a file gives what is spare."""
    columns = {"month": [month.name for month in found.months]}
    if not any(part.role == "spare" for each in found.tables for part in each.parts):
        columns["in"] = [f"{month.money_in:,.2f}" for month in found.months]
        columns["out"] = [f"{month.money_out:,.2f}" for month in found.months]
    if not with_spare or any(month.net < 0 for month in found.months):
        columns["net"] = [f"{month.net:,.2f}" for month in found.months]
    if with_spare:
        columns["spare"] = [f"{month.spare:,}" for month in found.plan_months]
    return table([tuple(columns), *zip(*columns.values(), strict=True)], left=[0])


def _forecast_table(found: Preview) -> str:
    rows = [("forecast", "net", "spare", "from")]
    for month in found.plan_months:
        rows.append((month.name, f"{month.net:,}", f"{month.spare:,}", month.based_on or "the average"))
    return table(rows, left=[0, 3])


def _grid_sections(city: Navigation) -> Iterator[str]:
    values = distinct_values(city)
    walls = sum(row.count(None) for row in city.grid)
    height, width = len(city.grid), len(city.grid[0])
    facts = [
        ("grid", f"{height}×{width}, with {walls:,} wall(s)"),
        ("costs", f"{len(values):,} different, from {number(values[0])} to {number(values[-1])}"),
        ("start", "{},{}".format(*city.start)),
        ("goal", "{},{}".format(*city.goal)),
    ]
    yield table(facts, left=[0, 1])
    corner = [row[:MAX_GRID_SHOWN] for row in city.grid[:MAX_GRID_SHOWN]]
    yield table([["#" if cell is None else number(cell) for cell in row] for row in corner])
    if max(height, width) > MAX_GRID_SHOWN:
        yield "That is the top left corner; --json gives all of it."
