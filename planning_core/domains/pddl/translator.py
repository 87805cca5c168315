"""Run Fast Downward's translator, as a child process because it keeps global state."""

import re
import sys

from ...interchange.sas_in import read_sas
from ...model.errors import InputError, LimitReached, OutOfMemory, PlannerError
from ...model.task import Task
from ...runtime import processes
from ...runtime.watch import Watch
from .syntax import Block, Source, unparse

MAX_SAS_BYTES = 200 * 2**20
OUT_OF_MEMORY, PARSE_ERROR = 20, 31

Parsed = tuple[Source, Block]


def translate(domain: Parsed, problem: Parsed, options: list[str], watch: Watch) -> Task:
    with processes.private_folder() as folder:
        for name, (_, define) in ("domain.pddl", domain), ("problem.pddl", problem):
            (folder / name).write_text("(" + "\n".join(map(unparse, define)) + ")\n", "ascii")
        command = [sys.executable, "-m", "fast_downward.translate", "domain.pddl", "problem.pddl", *options]
        try:
            code, output = processes.run(command, folder, watch)
        except LimitReached as limit:
            raise type(limit)(f"{limit} The task was still being grounded; try fewer objects.") from None
        if code == 0 and (sas := folder / "output.sas").stat().st_size <= MAX_SAS_BYTES:
            return read_sas(sas.read_text("ascii"), watch)
    if code in (0, OUT_OF_MEMORY):
        raise OutOfMemory("The grounded task is too large for memory; try fewer objects.")
    if code == PARSE_ERROR:
        raise _located(output, domain, problem)
    last_line = (output.strip().splitlines() or ["no message"])[-1][:200]
    if code is None or code < 0 or "No module named" in last_line:
        raise PlannerError(f"Fast Downward's translator stopped with exit code {code}: {last_line}")
    raise _unexpected(last_line, domain, problem)


def _located(output: str, domain: Parsed, problem: Parsed) -> InputError:
    """The translator names the part that it was parsing; find that part's line in the user's file."""
    report = output.rpartition("Parsing...")[2]
    file, define = problem if "Parsing problem" in report or "Parsing domain" not in report else domain
    offset, context = define.offset, ""
    if action := re.search(r"Parsing action '(.*)'", report):
        context = f" in action '{action[1]}'"
        offset = next((b.offset for b in define.blocks(":action") if b[1] == action[1]), offset)
    else:
        for part in "requirements", "types", "constants", "predicates", "objects", "init", "goal":
            if re.search(rf"Parsing .*\b{part}", report) and define.blocks(f":{part}"):
                offset = define.blocks(f":{part}")[0].offset
    lines = [line.strip() for line in report.splitlines() if line.strip()]
    said = [line for line in lines if not re.match(r"->|Parsing |Syntax:|Got:|Warning", line)]
    message = " ".join(said).rstrip(".")[:300] + context
    if got := re.search(r"^Got: (.*)", report, re.MULTILINE):
        offset = file.find((re.findall(r"[^\s()]+", got[1]) or [""])[0], offset)
        message += f": {got[1][:80]}"
    return file.error(offset, f"{message}.")


def _unexpected(last_line: str, domain: Parsed, problem: Parsed) -> InputError:
    """The translator crashed. A missing key is a name that was used and never declared."""
    if missing := re.fullmatch(r"KeyError: '(.*)'", last_line):
        for file, _ in domain, problem:
            if offset := file.find(missing[1]):
                return file.error(offset, f"'{missing[1]}' is used but never declared.")
    return InputError(f"{domain[0].name} and {problem[0].name} could not be grounded ({last_line}).")
