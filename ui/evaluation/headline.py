"""What a set of results says, in one sentence and a few bars."""

from statistics import median

from planning_core.experiments import Config, Results, analysis
from planning_core.reports.markup import Html, tag
from planning_core.reports.wording import counted

from .labels import METHODS, ORDERS, main_suite


def compared(results: Results) -> list[str]:
    """The methods that get a bar. The add-on stands in the tables, unless it ran alone."""
    has_default = analysis.tasks_tried(results, main_suite(results), "bounded")
    return ["bounded" if has_default else "symk", "auto", "weighted"]


def setting(results: Results) -> str:
    limits, tasks = results.settings, len(results.by_task())
    machine = f" ({limits.machine})" if limits.machine else ""
    return (
        f"{len(results.records):,} runs on {tasks:,} test problems, with {limits.time_limit:g} s and "
        f"{limits.memory_limit:g} MB for each{machine}."
    )


def sentence(shares: dict[str, analysis.Share]) -> str:
    if not shares:
        return "These results have no steady plans to set against those of ordinary planning software."
    first, share = next(iter(shares.items()))
    said = f"On small problems, {METHODS[first].name} found the steadiest plan in {share.percent} of tries"
    if first != "weighted" and "weighted" in shares:
        return f"{said}; the method of a 2024 research paper managed {shares['weighted'].percent}."
    return f"{said}."


def finding(results: Results) -> Html:
    suite = main_suite(results)
    shares = analysis.overall(results, suite, compared(results))
    parts = [tag("p", sentence(shares), class_="sentence")]
    if shares:
        solved, seconds = analysis.plain_solved(results, suite), results.settings.time_limit
        why = (
            "A steady plan has steps of similar size: a hike of 4, 4, 5 and 5 hours a day, not 2, 9 and 7. "
            "Ordinary planning software looks only for the cheapest plan, the one with the least total time, "
            f"effort or money. We took the {counted(solved, 'test problem')} that it solves in "
            f"{counted(seconds, 'second')}, left out the harder ones, and allowed the same time to find the "
            "steadiest plan."
        )
        tried = {method: analysis.tasks_tried(results, suite, method) for method in shares}
        bars = (_bar(method, share, tried[method], solved) for method, share in shares.items())
        parts += [
            tag("p", why),
            tag("div", *bars, class_="bars"),
            *_left_out(results, suite, list(shares)),
            *_price(analysis.surcharges(results, suite)),
        ]
    return tag("div", *parts, class_="finding")


def _left_out(results: Results, suite: str, methods: list[str]) -> list[Html]:
    """The headline must not hide the hardest metric, which only one of the methods has."""

    def changes(method: str) -> list[analysis.Share]:
        return [analysis.share(results, suite, Config(method, "changes", order).name) for order in ORDERS]

    solved, tries = map(sum, zip(*changes(methods[0]), strict=True))
    if not tries or all(any(share.of for share in changes(method)) for method in methods):
        return []
    said = f"Evenplan also offers a fourth kind of steadiness, which it finds in {solved / tries:.0%}."
    return [tag("p", tag("b", "Not counted above: "), said)]


def _price(surcharges: list[float]) -> list[Html]:
    if not surcharges:
        return []
    dearer = [extra for extra in surcharges if extra > 0]
    said = f"{1 - len(dearer) / len(surcharges):.0%} of the steadiest plans cost no more than the cheapest."
    rest = f" The others typically cost {median(dearer):.0%} more." if dearer else ""
    return [tag("p", tag("b", "The price of steadiness: "), said, rest)]


def _bar(method: str, share: analysis.Share, tried: int, of: int) -> Html:
    name, colour = METHODS[method]
    filled = tag("i", style=f"width:{100 * share.solved / share.of:.1f}%;background:{colour}")
    figures = tag(
        "span",
        tag("b", share.percent),
        " found in time",
        f" (tested on only {tried} of the {of})" * (tried < of),
    )
    return tag("div", tag("b", name), tag("div", filled, class_="meter"), figures)
