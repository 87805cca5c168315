"""The commands `front`, `solve` and `compile`."""

import json
import sys
from argparse import Namespace
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from time import monotonic

from .. import api
from ..model.answer import Answer, Progress
from ..reports.compiled_task import compiled_files
from ..runtime.watch import Watch
from . import input_options, plan_files
from .output import STATUS_EXIT, Exit, describe, status_line

LEAST_TIME = 1e-6  # what is left to a solve when reading the input took it all


def front(options: Namespace) -> Exit:
    return _run(api.pareto_front, options, one_plan=False)


def solve(options: Namespace) -> Exit:
    return _run(partial(api.solve, order=options.order, method=options.method), options, one_plan=True)


def compile_(options: Namespace) -> Exit:
    watch = Watch(options.time_limit, options.memory_limit)
    files, notes = compiled_files(
        input_options.load_input(options), _metric(options), options.order, watch, options.ignore_zero_cost
    )
    options.out.mkdir(parents=True, exist_ok=True)
    paths = [str(options.out / name) for name in files]
    for name, text in files.items():
        (options.out / name).write_text(text, "utf-8", newline="\n")
    print(json.dumps({"files": paths, "notes": notes}) if options.json else "\n".join([*paths, *notes]))
    return Exit.OK


def _metric(options: Namespace) -> str:
    return options.metric or ("count" if options.steady == "action" else "range")


def _run(solver: Callable[..., Answer], options: Namespace, one_plan: bool) -> Exit:
    whole_command = Watch(options.time_limit, options.memory_limit)
    scenario, latest = input_options.load_input(options), Progress(0, "", ())
    if options.plan_file:
        plan_files.prepare(options.plan_file, options.input)

    def show(progress: Progress) -> None:
        nonlocal latest
        latest, proven = progress, sum(plan.proven for plan in progress.plans)
        status_line(
            f"{progress.seconds:5.1f} s  {progress.message}: {len(progress.plans)} found, {proven} proven"
        )

    started = monotonic()
    try:
        answer = solver(
            scenario,
            _metric(options),
            engine=options.engine,
            time_limit=max(round(whole_command.remaining, 2), LEAST_TIME),
            memory_limit=options.memory_limit,
            ignore_zero_cost=options.ignore_zero_cost,
            on_progress=show,
        )
        code = STATUS_EXIT[answer.status]
    except KeyboardInterrupt:
        answer = Answer("timeout", _metric(options), options.engine, monotonic() - started, (), latest.plans)
        answer, code = (
            replace(answer, notes=("Interrupted; these are the plans found so far.",)),
            Exit.INTERRUPTED,
        )
    finally:
        status_line()
    files: list[str] = []
    try:
        if options.plan_file:
            files, notes = plan_files.write(options.plan_file, answer.plans, numbered=not one_plan)
            answer = replace(answer, notes=answer.notes + notes)
    finally:  # a file that cannot be written must not cost the answer
        _show(answer, files, options, one_plan, code)
    return code


def _show(answer: Answer, files: list[str], options: Namespace, one_plan: bool, code: Exit) -> None:
    if options.json:
        print(json.dumps(answer.to_dict() | ({"files": files} if options.plan_file else {})), flush=True)
    else:
        print(describe(answer, every_step=one_plan), flush=True)
        if files:
            print(f"\nWrote {files[0]}{f' to {files[-1]}' if files[1:] else ''}")
    if code != Exit.OK or not options.json:
        for note in answer.notes:
            print(f"note: {note}", file=sys.stdout if code == Exit.OK else sys.stderr)
