"""One page to keep. It has no script and fetches nothing, so it opens in any mail preview."""

from planning_core.files import AnyScenario

from ..colours import NEUTRAL
from ..markup import Html, document, swatch, tag
from ..svg import Axes
from .charts import LABELLED
from .choice import Choice
from .tables import plans_table

MAX_ROWS = 10  # what fits on the page


def report(scenario: AnyScenario, choice: Choice, picture: Html, summary: str) -> str:
    title, metric = scenario.title or "A steady plan", choice.metric
    stride = -(-len(choice.front) // (MAX_ROWS - 4))
    listed = [
        option
        for index, option in enumerate(choice.front)
        if len(choice.front) <= MAX_ROWS
        or option in choice.shown
        or option.id in LABELLED
        or not index % stride
    ] + choice.marks
    certainty = (
        "Every point is proven: no plan is both cheaper and steadier."
        if choice.complete
        else "The search was cut short: hollow points are not proven, and others may be missing."
    )
    some = (
        f" ({len(listed) - len(choice.marks)} of {len(choice.front)})" if len(choice.front) > MAX_ROWS else ""
    )
    legend = tag("p", *(swatch(option.colour, option.name) for option in choice.shown))
    return document(
        title,
        tag("h1", title),
        tag("div", tag("p", scenario.description), class_="notes"),
        tag("p", choice.sentence, class_="sentence"),
        tag(
            "div",
            tag("section", tag("h2", f"The {choice.words.plan}"), picture, legend),
            tag("section", tag("h2", "The trade-off"), _front(choice)),
            class_="pair",
        ),
        tag("h2", f"The chosen {choice.words.plan}: {choice.chosen.name}"),
        tag("p", summary, class_="steps"),
        tag("h2", f"The plans on offer{some}"),
        plans_table(choice, listed),
        tag(
            "footer",
            tag("p", f"{metric.label} is {metric.meaning}. {certainty} Made with Evenplan."),
            class_="notes",
        ),
    )


def _front(choice: Choice) -> Html:
    plans = [option.plan for option in choice.front]
    axes = Axes([plan.dispersion for plan in plans], [plan.cost for plan in plans], room=0.25)
    corners = [(axes.x(plan.dispersion), axes.y(plan.cost)) for plan in plans]
    stairs = "M{} {}".format(*corners[0]) + "".join(f"V{y}H{x}" for x, y in corners[1:])
    shapes = [tag("path", d=stairs, fill="none", stroke=NEUTRAL, stroke_width=2)]
    for option, (x, y) in zip(choice.front, corners, strict=True):
        colour = option.colour
        if option is choice.chosen:
            shapes.append(tag("circle", cx=x, cy=y, r=13, fill=colour, opacity=0.25))
        fill = colour if option.plan.proven else "#fff"
        shapes.append(tag("circle", cx=x, cy=y, r=5, fill=fill, stroke=colour, stroke_width=2))
        if option.id in LABELLED:
            shapes.append(tag("text", option.name, x=x + 9, y=y - 10, fill=colour, font_weight=600))
    return axes.draw(shapes, f"← steadier · {choice.metric.label}", f"← cheaper · {choice.words.cost}")
