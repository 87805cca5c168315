"""Run what a results file still lacks."""

from collections.abc import Callable, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, wait

from ..model.errors import InputError
from .configs import CONFIGS, PLAIN, Config
from .records import Record, ResultsFile
from .suites import Problem
from .trial import Trial
from .workers import Workers

Job = tuple[Problem, Config]


def run_missing(
    problems: Sequence[Problem],
    configs: Sequence[Config],
    file: ResultsFile,
    workers: Workers,
    skip_unsolved: bool,
    on_progress: Callable[[int, int], None],
) -> None:
    """With `skip_unsolved`, a PDDL task's other runs wait for plain planning, and need it to succeed.

    A task's runs follow each other, so that a machine whose speed drifts treats them all alike.
    """
    records, settings = file.results.records, file.results.settings
    if len({(problem.domain, problem.name) for problem in problems}) < len(problems):
        raise InputError("Two of the folders have the same name and the same tasks; rename one.")

    def missing(wanted: Sequence[Config]) -> list[Job]:
        return [
            (problem, config)
            for problem in problems
            for config in wanted
            if config.applies_to(problem.suite) and (problem.domain, problem.name, config.name) not in records
        ]

    def is_skipped(problem: Problem) -> bool:
        plain = records.get((problem.domain, problem.name, PLAIN))
        return skip_unsolved and problem.suite == "pddl" and plain is not None and not plain.solved

    def first_ready() -> int | None:
        held = {(t.domain, t.task) for t in running.values() if skip_unsolved and t.config.method == PLAIN}
        return next((i for i, (task, _) in enumerate(waiting) if (task.domain, task.name) not in held), None)

    plain = [CONFIGS[PLAIN]] if skip_unsolved or CONFIGS[PLAIN] in configs else []
    waiting = missing(plain + [config for config in configs if config.method != PLAIN])
    running: dict[Future[Record], Trial] = {}
    done = 0
    while True:
        waiting = [job for job in waiting if not is_skipped(job[0])]
        on_progress(done, done + len(running) + len(waiting))
        if not (waiting or running):
            return
        room = workers.capacity()
        while len(running) < room and (ready := first_ready()) is not None:
            problem, config = waiting.pop(ready)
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
        return trial.record("crashed", 0, f"The worker failed: {type(error).__name__}: {error}"[:300])
