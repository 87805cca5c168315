"""Run what a results file still lacks."""

from collections.abc import Callable, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, wait
from dataclasses import replace
from textwrap import shorten

from ..engines import symk
from ..model.errors import InputError
from .configs import CONFIGS, PLAIN, Config
from .executors import Workers
from .results_file import Record, ResultsFile
from .suites import Problem
from .trial import Trial

Job = tuple[Problem, Config]


def run_missing(
    problems: Sequence[Problem],
    configs: Sequence[Config],
    file: ResultsFile,
    workers: Workers,
    skip_unsolved: bool,
    on_progress: Callable[[int, int], None],
    skip_repeats: bool = False,
) -> None:
    """With `skip_unsolved`, a PDDL task's other runs wait for the plain searches, and need one to succeed.

    With `skip_repeats`, a run in which SymK would never join gets a copy of the record without it.
    A task's runs follow each other, so that a machine whose speed drifts treats them all alike.
    """
    records, settings = file.results.records, file.results.settings
    if len({(problem.domain, problem.name) for problem in problems}) < len(problems):
        raise InputError("Two of the folders have the same name and the same tasks; rename one.")
    wanted = [c for c in CONFIGS.values() if c in configs or (skip_unsolved and c.name == PLAIN)]
    plains = [config for config in CONFIGS.values() if config.is_plain]

    def record(problem: Problem, config: Config) -> Record | None:
        return records.get((problem.domain, problem.name, config.name))

    def is_skipped(problem: Problem, config: Config) -> bool:
        if not skip_unsolved or problem.suite != "pddl" or config.is_plain:
            return False
        found = {plain: record(problem, plain) for plain in plains}
        return not any(ended.solved if ended else plain in wanted for plain, ended in found.items())

    def must_wait(problem: Problem, config: Config) -> bool:
        under_way = [
            t.config for t in running.values() if (t.domain, t.task) == (problem.domain, problem.name)
        ]
        for_plain = skip_unsolved and not config.is_plain and any(other.is_plain for other in under_way)
        return for_plain or (skip_repeats and config.without_symk in under_way)

    waiting: list[Job] = [
        (problem, config)
        for problem in problems
        for config in wanted
        if config.applies_to(problem.suite) and not record(problem, config)
    ]
    running: dict[Future[Record], Trial] = {}
    done = 0
    while True:
        waiting = [job for job in waiting if not is_skipped(*job)]
        on_progress(done, done + len(running) + len(waiting))
        if not (waiting or running):
            return
        room = workers.capacity()
        while len(running) < room and (job := next((j for j in waiting if not must_wait(*j)), None)):
            waiting.remove(job)
            problem, config = job
            twin = record(problem, config.without_symk) if skip_repeats and config.without_symk else None
            if twin and twin.longest_question is not None and twin.longest_question < symk.JOINS_AFTER:
                file.add(replace(twin, config=config.name, copied=True))
                done += 1
                break  # the copy may rule out other runs
            trial = Trial(problem.suite, problem.domain, problem.name, problem.contents(), config, settings)
            running[workers.submit(trial)] = trial
        finished, _ = wait(running, timeout=1, return_when=FIRST_COMPLETED)
        workers.require_alive()
        for future in finished:
            file.add(_record_of(running.pop(future), future))
            done += 1


def _record_of(trial: Trial, future: Future[Record]) -> Record:
    try:
        return future.result()
    except Exception as error:  # whatever took the worker down costs this one record
        message = f"The worker failed: {type(error).__name__}: {error}"
        return trial.record("crashed", 0, shorten(message, 300, placeholder=" …"))
