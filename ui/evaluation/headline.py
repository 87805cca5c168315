"""What a set of results says, in one sentence and a few bars."""

from statistics import median

from planning_core.experiments import Config, Results, analysis
from planning_core.reports.markup import Html, tag
from planning_core.reports.wording import counted

from .labels import METHODS, ORDERS, main_suite


def compared_methods(results: Results) -> list[str]:
    """Return the methods that get a bar. SymK gets one only if the default method was not run."""
    has_default = analysis.tasks_tried(results, main_suite(results), "bounded")
    return ["bounded" if has_default else "symk", "auto", "weighted"]


def pooled_share(results: Results, suite: str, method: str, metric: str) -> analysis.Share:
    """Return a method's share of tasks solved for one metric, over both orders together."""
    shares = [analysis.share(results, suite, Config(method, metric, order).name) for order in ORDERS]
    return analysis.Share(sum(share.solved for share in shares), sum(share.of for share in shares))


def describe_setup(results: Results) -> str:
    """Say in a sentence how many runs there were, under what limits and on what machine."""
    limits, tasks = results.settings, len(results.by_task())
    machine = f" ({limits.machine})" if limits.machine else ""
    return (
        f"{len(results.records):,} runs on {tasks:,} test problems, with {limits.time_limit:g} s and "
        f"{limits.memory_limit:g} MB for each{machine}."
    )


def finding(results: Results) -> Html:
    """Render the main finding: a sentence, an explanation, a bar for each method, and two remarks."""
    suite = main_suite(results)
    shares = analysis.overall(results, suite, compared_methods(results))
    parts = [tag("p", _sentence(shares), class_="sentence")]
    if shares:
        task_count = analysis.plain_solved(results, suite)
        bars = [
            _bar(method, share, analysis.tasks_tried(results, suite, method), task_count)
            for method, share in shares.items()
        ]
        parts += [
            tag("p", _explanation(task_count, results.settings.time_limit)),
            tag("div", *bars, class_="bars"),
            *_remark_on_changes(results, suite, list(shares)),
            *_remark_on_cost(analysis.surcharges(results, suite)),
        ]
    return tag("div", *parts, class_="finding")


def _sentence(shares: dict[str, analysis.Share]) -> str:
    """State the first method's share of tasks solved, against the paper's method if that ran too."""
    if not shares:
        return "These results have no steady plans to set against those of ordinary planning software."
    method, share = next(iter(shares.items()))
    claim = f"On small problems, {METHODS[method].name} found the steadiest plan in {share.percent} of tries"
    if method != "weighted" and "weighted" in shares:
        return f"{claim}; the method of a 2024 research paper managed {shares['weighted'].percent}."
    return f"{claim}."


def _explanation(task_count: int, seconds: float) -> str:
    return (
        "A steady plan has steps of similar size: a hike of 4, 4, 5 and 5 hours a day, not 2, 9 and 7. "
        "Ordinary planning software looks only for the cheapest plan, the one with the least total time, "
        f"effort or money. We took the {counted(task_count, 'test problem')} that it solves in "
        f"{counted(seconds, 'second')}, left out the harder ones, and allowed the same time to find the "
        "steadiest plan."
    )


def _remark_on_changes(results: Results, suite: str, methods: list[str]) -> list[Html]:
    """Give the first method's share for the changes metric, if the bars leave it out.

    The bars count only metrics that every method ran, and the headline must not hide the hardest one.
    """
    shares = [pooled_share(results, suite, method, "changes") for method in methods]
    first = shares[0]
    if not first.of or all(share.of for share in shares):
        return []
    remark = f"Evenplan also offers a fourth kind of steadiness, which it finds in {first.percent}."
    return [tag("p", tag("b", "Not counted above: "), remark)]


def _remark_on_cost(surcharges: list[float]) -> list[Html]:
    """Say how often steadiness is free, and what it costs otherwise. `surcharges` are fractions."""
    if not surcharges:
        return []
    positive = [surcharge for surcharge in surcharges if surcharge > 0]
    free_share = 1 - len(positive) / len(surcharges)
    remark = f"{free_share:.0%} of the steadiest plans cost no more than the cheapest."
    if positive:
        remark += f" The others typically cost {median(positive):.0%} more."
    return [tag("p", tag("b", "The price of steadiness: "), remark)]


def _bar(method: str, share: analysis.Share, tasks_tried: int, task_count: int) -> Html:
    name, colour = METHODS[method]
    filled = tag("i", style=f"width:{100 * share.solved / share.of:.1f}%;background:{colour}")
    caption = " found in time"
    if tasks_tried < task_count:
        caption += f" (tested on only {tasks_tried} of the {task_count})"
    figures = tag("span", tag("b", share.percent), caption)
    return tag("div", tag("b", name), tag("div", filled, class_="meter"), figures)
