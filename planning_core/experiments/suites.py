"""The tasks to measure on: folders of PDDL, and the paper's two domains, generated."""

import re
from dataclasses import replace
from itertools import count
from pathlib import Path
from typing import NamedTuple

from ..domains.generators import random_city, random_savings
from ..domains.navigation import distinct_values
from ..domains.pddl.parser import kind_of
from ..files.raw.text import File, decode, read_file
from ..files.stored.scenario import AnyScenario
from ..model.errors import InputError

TASKS_A_SUITE = 20


class Problem(NamedTuple):
    suite: str  # "pddl" or "generated"
    domain: str
    name: str
    source: AnyScenario | tuple[Path, Path]

    def contents(self) -> AnyScenario | tuple[File, File]:
        """All that a worker on another machine needs."""
        if isinstance(self.source, tuple):
            return read_file(self.source[0]), read_file(self.source[1])
        return self.source


def generated() -> list[Problem]:
    """Both suites grow in size and in costs: navigation to 101 of them, finance to 41."""
    problems = []
    for n in range(1, TASKS_A_SUITE + 1):
        side, levels = 4 + 2 * n, 5 * n + 1
        cities = (random_city(side, side, levels=levels, walls=0, seed=seed) for seed in count(n))
        city = next(city for city in cities if len(distinct_values(city)) == levels)
        problems.append(Problem("generated", "navigation", f"p{n:02}", city))
    for n in range(1, TASKS_A_SUITE + 1):
        # As in the paper: one rising cost for each amount, and it is the cost that should be uniform.
        table = [steps + steps**2 // 8 for steps in range(2 * n + 1)]
        saver = random_savings(4 + n // 2, step=25, most_steps=2 * n, seed=n)
        problems.append(
            Problem("generated", "finance", f"p{n:02}", replace(saver, effort=table, steady="effort"))
        )
    return problems


def discover(root: Path) -> list[Problem]:
    """Every problem file under `root`. Each folder is a domain."""
    files = sorted(path for path in root.rglob("*") if path.suffix.lower() == ".pddl")
    kinds = {path: _kind(path) for path in files}
    problems = []
    for path in files:
        if kinds[path] != "domain":
            domains = [other for other in files if other.parent == path.parent and kinds[other] == "domain"]
            folder = "/".join(path.parent.relative_to(root).parts) or root.resolve().name
            problems.append(Problem("pddl", folder, path.stem, (_domain_of(path, domains), path)))
    if not problems:
        raise InputError(f"There are no PDDL problem files in {root}.")
    return problems


def _kind(path: Path) -> str | None:
    try:
        return kind_of(decode(read_file(path)))
    except InputError:  # it stays a task, whose runs record the cause
        return "domain" if "domain" in path.stem.lower() else None


def _domain_of(problem: Path, domains: list[Path]) -> Path:
    """p01.pddl goes with p01-domain.pddl or domain-p01.pddl, else with the folder's common domain."""
    tags = {domain: re.sub(r"[-_.]?domain[-_.]?", "", domain.stem.lower()) for domain in domains}
    name = problem.stem.lower()
    matching = [
        domain for domain, tag in tags.items() if not tag or re.match(rf"{re.escape(tag)}($|[-_.])", name)
    ]
    if not matching and len(domains) != 1:
        raise InputError(
            f"No domain file goes with {problem}; name it domain.pddl or {problem.stem}-domain.pddl."
        )
    return max(matching or domains, key=lambda domain: len(tags[domain]))
