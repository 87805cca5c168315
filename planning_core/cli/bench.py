"""The command `bench`."""

import os
import platform
import subprocess
import sys
from argparse import Namespace
from collections import Counter

from ..engines import symk
from ..engines.fast_downward import find_binary, why_missing
from ..experiments import analysis, configs, executors, forbid_iterative, suites
from ..experiments.cross_check import disagreements
from ..experiments.results_file import Results, ResultsFile, Settings, parse_results
from ..experiments.runner import run_missing
from ..files.raw.text import read_file
from ..model.errors import InputError, PlannerError
from ..runtime.watch import Watch
from .app import app_folder
from .output import Exit, complain, status_line, table

BAR = 30  # characters


def run(options: Namespace) -> Exit:
    if options.folders or options.generated:
        results = _measure(options)
    elif options.out.exists():
        results = parse_results(read_file(options.out))
    else:
        raise InputError(
            "Name a folder of PDDL tasks, or pass --generated, or point --out at earlier results."
        )

    outcomes = Counter(record.outcome for record in results.records.values())
    print(f"{options.out}: {', '.join(f'{count} {outcome}' for outcome, count in outcomes.most_common())}")
    if len(rows := analysis.share_table(results)) > 1:
        print(f"\nOf the tasks that plain planning solved, the share solved too:\n{table(rows, left=[0])}")
        totals = table(analysis.totals_table(results), left=[0])
        print(f"\nAll tasks solved, beside plain planning with the same searches:\n{totals}")
    if options.report:
        _write_report(options)
    for disagreement in (found := disagreements(results)):
        complain(f"DISAGREEMENT on {disagreement}", Exit.DISAGREEMENT)
    return Exit.DISAGREEMENT if found else Exit.OK


def _measure(options: Namespace) -> Results:
    Watch(options.time_limit, options.memory_limit)  # refuses bad limits before anything is written
    problems = [problem for folder in options.folders for problem in suites.discover(folder)]
    problems += suites.generated() if options.generated else []
    chosen = configs.matching(options.configs, options.metrics)
    if not any("symk" in pattern for pattern in options.configs):
        if options.scheduler or not symk.find_binary():  # nothing tells whether a cluster has it
            chosen = [config for config in chosen if not config.without_symk]
    elif not (options.scheduler or symk.find_binary()):
        raise PlannerError(symk.MISSING)
    if not options.scheduler:
        chosen = _installed(chosen, asked_by_name=configs.ENUMERATE in options.configs)
    machine = (
        f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores, {options.jobs} job(s) at a time"
    )
    settings = Settings(
        options.time_limit, options.memory_limit, "a Dask cluster" if options.scheduler else machine
    )
    with executors.cluster(options.scheduler) if options.scheduler else executors.local(options.jobs) as pool:
        file = ResultsFile(options.out, settings)
        try:
            run_missing(
                problems, chosen, file, pool, options.skip_unsolved, _show_progress, options.skip_repeats
            )
        finally:
            status_line()
    return file.results


def _installed(chosen: list[configs.Config], asked_by_name: bool) -> list[configs.Config]:
    if find_binary() is None:
        raise PlannerError(why_missing())
    kept = [
        config for config in chosen if config.method != configs.ENUMERATE or forbid_iterative.is_installed()
    ]
    if kept != chosen:
        missing = (
            "The 'enumerate' baseline needs ForbidIterative: install Evenplan with its [baseline] extra."
        )
        if asked_by_name:
            raise PlannerError(missing)
        print(f"note: {missing} It was left out.", file=sys.stderr)
    return kept


def _show_progress(done: int, total: int) -> None:
    status_line(f"[{'#' * (BAR * done // max(total, 1)):{BAR}}] {done} of {total} runs")


def _write_report(options: Namespace) -> None:
    """The figures belong to the app, which the core never imports."""
    options.report.touch()
    command = [
        sys.executable,
        "-m",
        "ui.evaluation.html_report",
        str(options.out.resolve()),
        str(options.report.resolve()),
    ]
    done = subprocess.run(command, cwd=app_folder(), capture_output=True, text=True, check=False)
    if done.returncode:
        raise InputError(f"The report could not be written: {done.stderr.strip().splitlines()[-1]}")
    print(f"\nReport: {options.report}")
