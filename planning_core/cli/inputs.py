"""The options that say what to read and how, which all commands on a task share."""

from argparse import ArgumentParser, ArgumentTypeError, Namespace

from ..files.loading import load
from ..files.stored.scenario import AnyScenario


def add_options(command: ArgumentParser) -> None:
    add = command.add_argument
    add(
        "input", nargs="+", metavar="INPUT", help="a scenario, a grid, a budget, or a PDDL domain and problem"
    )
    add("--start", type=_cell, metavar="R,C", help="grids: the start's row and column, from 0")
    add("--goal", type=_cell, metavar="R,C", help="grids: the goal's row and column, from 0")
    add("--levels", type=int, metavar="N", help="grids: band the values into N levels")
    add("--target", type=_amount, metavar="N", help="the amount to reach; marks a table as a budget")
    add("--step", type=_amount, metavar="N", help="budgets: deposits are multiples of this")
    add("--saved", type=_amount, metavar="N", help="budgets: the amount already saved")
    add(
        "--steady",
        choices=("deposit", "effort", "cost", "action"),
        help="what stays uniform: deposit or effort for savings, cost or action for PDDL",
    )


def load_input(options: Namespace) -> AnyScenario:
    names = "start", "goal", "levels", "target", "step", "saved", "steady"
    return load(*options.input, **{name: getattr(options, name) for name in names})


def _cell(text: str) -> tuple[int, int]:
    try:
        row, column = map(int, text.strip("[]() ").split(","))
    except ValueError:
        raise ArgumentTypeError(f"{text!r} is not a row and a column such as 0,4") from None
    return row, column


def _amount(text: str) -> int:
    whole, _, cents = text.partition(".")
    if not whole.removeprefix("-").isdecimal() or cents not in ("", "0", "00"):
        raise ArgumentTypeError(f"{text!r} is not a whole amount such as 2000")
    return int(whole)
