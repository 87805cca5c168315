"""A choice as HTML: the sentence, and the chart or the cards. Pages and live answers show the same."""

import re

from ..model.answer import Answer
from .chart import chart
from .choice import Choice
from .markup import Html, tag

ENGINE_NAMES = {"fast-downward": "Fast Downward (a planner)", "graph": "the graph engine", "symk": "SymK"}
NARROW = (370, 330)  # the chart on a phone


def sentence(choice: Choice) -> Html:
    """With each plan's name in its colour."""
    colours = {option.name: option.colour for option in choice.shown}
    names = "|".join(map(re.escape, sorted(colours, key=len, reverse=True)))
    parts = re.split(rf"\b({names})\b", choice.sentence)
    return tag(
        "p",
        *(tag("span", part, style=f"color:{colours[part]}") if part in colours else part for part in parts),
        class_="sentence",
        role="status",
    )


def cards(choice: Choice) -> Html:
    words, metric = choice.words, choice.metric
    return tag(
        "div",
        *(
            tag(
                "button",
                tag("b", option.name, class_="name"),
                tag("span", words.total(option.plan), class_="total"),
                tag("span", words.about(metric, option.plan), class_="like"),
                tag(
                    "span", tag("b", "The catch: "), words.catch(metric, option, choice.front), class_="catch"
                ),
                class_="card",
                style=f"--colour:{option.colour}",
                aria_pressed=str(option is choice.chosen).lower(),
                data_plan=option.id,
            )
            for option in choice.featured
        ),
        class_="cards",
    )


def panel(choice: Choice, presenting: bool, footnote: str, hurried: bool = False) -> Html:
    """In a hurry there is no chart for a phone, where it stands out of sight of the brush."""
    body = [cards(choice) if presenting else chart(choice, class_="wide")]
    if not (presenting or hurried):
        body.append(chart(choice, NARROW, class_="narrow"))
    return tag("div", sentence(choice), *body, tag("div", tag("p", footnote), class_="notes"))


def certainty(choice: Choice) -> str:
    """For those to whom an engine's name means nothing."""
    words = choice.words
    if not choice.complete:
        return f"The search did not finish: better {words.plan}s may exist."
    return f"Proven: no other {words.plan} is both {words.cheaper} and steadier than one of these."


def proof(choice: Choice, answer: Answer) -> str:
    engine = ENGINE_NAMES.get(answer.engine, answer.engine)
    plan, has_grey = choice.words.plan, len(choice.front) > len(choice.featured)
    dots = f"Grey dots are other {plan}s. " if has_grey else "Click a dot to see it. "
    took = f"{max(answer.seconds, 0.01):.2f} s"
    return f"{dots * (len(choice.front) > 1)}The whole trade-off, proven by {engine} in {took}."
