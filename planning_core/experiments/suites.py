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

TASKS_PER_DOMAIN = 20


class Problem(NamedTuple):
    """A task to measure on."""

    suite: str  # "pddl" or "generated"
    domain: str
    name: str
    source: AnyScenario | tuple[Path, Path]  # a scenario, or the PDDL domain and problem

    def contents(self) -> AnyScenario | tuple[File, File]:
        """Return the scenario or the files' contents, since a worker may not share our disk."""
        if isinstance(self.source, tuple):
            return read_file(self.source[0]), read_file(self.source[1])
        return self.source


def generated() -> list[Problem]:
    """Generate the navigation and finance tasks, which grow in size and in their number of costs."""
    numbers = range(1, TASKS_PER_DOMAIN + 1)
    cities = [Problem("generated", "navigation", f"p{n:02}", _navigation_task(n)) for n in numbers]
    savings = [Problem("generated", "finance", f"p{n:02}", _finance_task(n)) for n in numbers]
    return cities + savings


def _navigation_task(n: int) -> AnyScenario:
    side = 4 + 2 * n
    levels = 5 * n + 1
    # A random grid can miss a level, so try seeds until one has them all.
    cities = (random_city(side, side, levels=levels, walls=0, seed=seed) for seed in count(n))
    return next(city for city in cities if len(distinct_values(city)) == levels)


def _finance_task(n: int) -> AnyScenario:
    # As in the paper: one rising cost for each amount, and it is the cost that should be uniform.
    efforts = [steps + steps**2 // 8 for steps in range(2 * n + 1)]
    savings = random_savings(4 + n // 2, step=25, most_steps=2 * n, seed=n)
    return replace(savings, effort=efforts, steady="effort")


def discover(root: Path) -> list[Problem]:
    """Return a problem for each PDDL problem file under `root`. Each folder is a domain."""
    files = sorted(path for path in root.rglob("*") if path.suffix.lower() == ".pddl")
    kinds = {path: _kind_of_file(path) for path in files}
    problems = []
    for path in files:
        if kinds[path] != "domain":
            domains = [other for other in files if other.parent == path.parent and kinds[other] == "domain"]
            folder = "/".join(path.parent.relative_to(root).parts) or root.resolve().name
            problems.append(Problem("pddl", folder, path.stem, (_domain_of(path, domains), path)))
    if not problems:
        raise InputError(f"There are no PDDL problem files in {root}.")
    return problems


def _kind_of_file(path: Path) -> str | None:
    try:
        return kind_of(decode(read_file(path)))
    except InputError:  # go by its name: an unreadable file stays a task, whose runs record the cause
        return "domain" if "domain" in path.stem.lower() else None


def _domain_of(problem: Path, domains: list[Path]) -> Path:
    """Pick the domain file for p01.pddl: p01-domain.pddl or domain-p01.pddl, else the common one."""
    # A tag is what is left of a name without the word "domain". The longest one that matches wins.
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
