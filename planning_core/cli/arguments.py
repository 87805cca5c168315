"""The commands and their options."""

from argparse import Action, ArgumentParser
from pathlib import Path
from typing import NoReturn

from .. import engines
from ..experiments.configs import BENCH_METRICS, PAPER_METRICS
from ..methods.catalog import METHODS, METRICS, ORDERS
from ..runtime.watch import MEMORY_LIMIT, TIME_LIMIT
from . import app, bench, input_options, read, solve
from .output import Exit, complain


class _Parser(ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise SystemExit(complain(f"{message}. See '{self.prog} --help'.", Exit.BAD_INPUT))


class _Version(Action):
    """Looks the version up only when asked, as that takes a tenth of a command's start."""

    def __call__(self, parser: ArgumentParser, *_: object, **__: object) -> None:
        from importlib.metadata import version

        print(f"evenplan {version('evenplan')}")
        parser.exit()


def parser() -> ArgumentParser:
    top = _Parser(prog="evenplan", description="Plans that are steady as well as cheap.", allow_abbrev=False)
    top.add_argument("--version", action=_Version, nargs=0, help="show the version and exit")
    commands = top.add_subparsers(title="commands", metavar="COMMAND", required=True)

    def command(name: str, run: object, purpose: str) -> ArgumentParser:
        added = commands.add_parser(name, help=purpose, description=f"{purpose}.", allow_abbrev=False)
        added.set_defaults(run=run)
        return added

    _app_options(command("app", app.serve, "start the web app"))

    front = command("front", solve.front, "every Pareto-optimal (cost, dispersion) point, one plan each")
    _task_options(front)
    _search_options(front)

    solve_ = command("solve", solve.solve, "one lexicographically optimal plan")
    _task_options(solve_)
    _order_option(solve_)
    solve_.add_argument(
        "--method", choices=METHODS, default="bounded", help="weighted is the paper's compilation"
    )
    _search_options(solve_)

    compile_ = command("compile", solve.compile_, "the paper's compiled task as PDDL and SAS")
    _task_options(compile_)
    _order_option(compile_)
    compile_.add_argument("--out", type=Path, required=True, metavar="DIR", help="the folder to write to")

    read.add_options(command("read", read.read, "what was read and assumed, without solving"))
    _bench_options(command("bench", bench.run, "the paper's experiments"))
    return top


def _app_options(command: ArgumentParser) -> None:
    command.add_argument("--port", type=int, metavar="N", help="default: 8501, or the next free one")
    command.add_argument(
        "--host", default="127.0.0.1", help="0.0.0.0 lets other machines in (default: %(default)s)"
    )
    command.add_argument("--no-browser", action="store_true", help="do not open a browser")


def _task_options(command: ArgumentParser) -> None:
    add = command.add_argument
    add("--metric", choices=METRICS, help="default: range, or count with --steady action")
    add("--ignore-zero-cost", action="store_true", help="zero-cost actions do not count towards dispersion")
    add(
        "--time-limit",
        type=float,
        default=TIME_LIMIT,
        metavar="SECONDS",
        help="in all (default: %(default)s)",
    )
    _memory_option(command)
    add("--json", action="store_true", help="print the answer as JSON")
    input_options.add_options(command)


def _memory_option(command: ArgumentParser) -> None:
    command.add_argument(
        "--memory-limit",
        type=float,
        default=MEMORY_LIMIT,
        metavar="MB",
        help="for a planner (default: %(default)s)",
    )


def _order_option(command: ArgumentParser) -> None:
    command.add_argument(
        "--order", choices=ORDERS, default="cost", help="what comes first (default: %(default)s)"
    )


def _search_options(command: ArgumentParser) -> None:
    command.add_argument("--engine", choices=engines.CHOICES, default="auto", help="default: %(default)s")
    command.add_argument(
        "--plan-file",
        type=Path,
        metavar="FILE",
        help="also write the plan in the competitions' format; front writes FILE.1, FILE.2 and so on",
    )


def _bench_options(command: ArgumentParser) -> None:
    add = command.add_argument
    add(
        "folders", nargs="*", type=Path, metavar="FOLDER", help="a PDDL domain's folder, or a folder of those"
    )
    add("--generated", action="store_true", help="also run the navigation and finance suites")
    add(
        "--out", type=Path, default=Path("results.jsonl"), metavar="FILE", help="a run resumes from this file"
    )
    add(
        "--configs",
        nargs="+",
        default=["*"],
        metavar="PATTERN",
        help="such as plain 'bounded-*' (default: all)",
    )
    add(
        "--metrics",
        nargs="+",
        choices=BENCH_METRICS,
        default=PAPER_METRICS,
        metavar="METRIC",
        help="of count, delta, range and changes (default: the paper's, the first three)",
    )
    add("--time-limit", type=float, default=5, metavar="SECONDS", help="for each run (default: %(default)s)")
    _memory_option(command)
    add("--skip-unsolved", action="store_true", help="skip a PDDL task that no plain search solves")
    add("--skip-repeats", action="store_true", help="copy a run's record where SymK would not have joined")
    add("--jobs", type=int, default=1, metavar="N", help="local processes (default: %(default)s)")
    add("--scheduler", metavar="ADDRESS", help="run on this Dask cluster instead")
    add("--report", type=Path, metavar="FILE", help="write the analyses as an HTML page")
