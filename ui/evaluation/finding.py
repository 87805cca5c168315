"""What a set of results says, in one sentence and a few bars."""

from planning_core.experiments import Results, analysis

from ..markup import Html, tag
from .naming import METHODS, main_suite

COMPARED = ("bounded", "symk", "auto", "weighted")


def setting(results: Results) -> str:
    limits, tasks = results.settings, len(results.by_task())
    return (
        f"{len(results.records):,} runs on {tasks:,} test problems, with {limits.time_limit:g} s and "
        f"{limits.memory_limit:g} MB for each."
    )


def sentence(shares: dict[str, analysis.Share]) -> str:
    if not shares:
        return "These results have no steady plans to set against an ordinary planner's."
    first, share = next(iter(shares.items()))
    said = (
        f"On problems that an ordinary planner can solve, {_in_sentence(first)} also found the best plan "
        f"with even steps {share.percent} of the time"
    )
    if first != "weighted" and "weighted" in shares:
        return f"{said}; the research paper's method managed {shares['weighted'].percent}."
    return f"{said}."


def finding(results: Results) -> Html:
    suite = main_suite(results)
    shares = analysis.overall(results, suite, COMPARED)
    parts = [tag("p", sentence(shares), class_="sentence")]
    if shares:
        why = (
            "An ordinary planner finds the cheapest way to do a job, such as a round of deliveries. Keeping "
            "the steps about the same size too is a harder search, which can run out of time. Each method "
            f"had {results.settings.time_limit:g} seconds a try, in which the ordinary planner solved "
            f"{analysis.plain_solved(results, suite):,} of the {len(results.by_task(suite)):,} test problems."
        )
        bars = (
            _bar(method, share, analysis.tasks_tried(results, suite, method))
            for method, share in shares.items()
        )
        parts += [tag("p", why), tag("div", *bars, class_="bars")]
    return tag("div", *parts, class_="finding")


def _in_sentence(method: str) -> str:
    return METHODS[method].name.replace("The ", "the ", 1)


def _bar(method: str, share: analysis.Share, tasks: int) -> Html:
    name, colour = METHODS[method]
    filled = tag("i", style=f"width:{100 * share.solved / share.of:.1f}%;background:{colour}")
    figures = tag(
        "span", tag("b", share.percent), f" solved in time ({share.of:,} tries on {tasks:,} problems)"
    )
    return tag("div", tag("b", name), tag("div", filled, class_="meter"), figures)
