"""The paper's analyses, under the headings that the page and the report give them."""

from collections.abc import Callable

from planning_core.experiments import Results

from . import plans, solving
from .section import Section

SECTIONS: dict[str, Callable[[Results], Section]] = {
    "How often it works": solving.shares,
    "By kind of problem": solving.coverage,
    "How long it takes": solving.overhead,
    "What is gained": plans.suboptimality,
    "Savings plans": plans.finance,
    "Meanings of steady": plans.stand_ins,
    "Step sizes": plans.costs,
}
