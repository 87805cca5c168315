"""Detect the role of every series of amounts: it counts, or follows from the others, or we ask."""

from collections.abc import Callable
from dataclasses import replace

from ....model.errors import InputError
from ...tables.questions import Question
from ..mapping.fields import ROLE_OF_SIDE, Assignment, Mapping, Reason, Role, because
from ..mapping.frame import Layout
from . import derived, differences, income_expense, planned_actual, spare, statements, totals, typical_month
from .corrections import Corrections
from .pool import Pool

# Each rule narrows down the open figures for the next. Three of them can finish the work.
RULES: list[Callable[[Pool], Pool]] = [
    spare.use_chosen_spare,
    planned_actual.choose_version,
    income_expense.take_sides_from_wording,
    statements.set_aside_numbering,
    derived.set_aside_balances_and_copies,
    derived.set_aside_zeros,
    totals.fold_totals,
    differences.explain_differences,
    spare.use_stated_spare,
    derived.set_aside_unnamed_balances,
    spare.refuse_unexplained_spare,
    statements.use_signed_amounts,
    income_expense.count_categories,
]
TYPICAL_MONTH_RULES: list[Callable[[Pool], Pool]] = [
    spare.use_chosen_spare,
    typical_month.choose_version,
    income_expense.take_sides_from_wording,
    derived.set_aside_balances,
    derived.set_aside_zeros,
    typical_month.ask_about_columns,
    typical_month.set_aside_other_periods,
    typical_month.set_aside_summary,
    totals.fold_totals,
    typical_month.set_aside_repeated_totals,
    typical_month.ask_about_group_heads,
    typical_month.explain_what_is_left,
    spare.use_stated_spare,
    spare.refuse_unexplained_spare,
    typical_month.ask_about_strays,
    income_expense.count_categories,
]


def detect_roles(mapping: Mapping, corrections: Corrections) -> Mapping:
    """Apply the rules. After a question, the mapping still shows what they had found."""
    pool = Pool.of(mapping, corrections.is_one_of_several)
    for rule in TYPICAL_MONTH_RULES if mapping.frame.layout is Layout.TYPICAL_MONTH else RULES:
        try:
            pool = rule(pool)
        except InputError as question:
            return replace(_as_mapping(pool), question=_sensible(question, pool))
        if pool.is_finished:
            break
    return _as_mapping(pool)


def _as_mapping(pool: Pool) -> Mapping:
    """Write the pool's findings into its mapping. Later entries overrule earlier ones."""
    roles = {figure: Assignment(Role.IGNORE, Reason.ALL_ZERO) for figure in pool.zeros}
    for total, parts in pool.parts.items():
        roles |= dict.fromkeys(parts, because(Role.DERIVED, Reason.PART, [total]))
    if not pool.is_finished:
        roles |= {
            one: Assignment(ROLE_OF_SIDE[side], Reason.LIKELY) for one, side in pool.sides.items() if side
        }
    roles |= dict.fromkeys(pool.balances, Assignment(Role.DERIVED, Reason.STATED_BALANCE))
    roles |= pool.roles
    return pool.mapping.with_roles({figure.series: assignment for figure, assignment in roles.items()})


def _sensible(question: InputError, pool: Pool) -> InputError:
    """Drop `--spare` from the replies for a statement: no column of one is what a month leaves over."""
    is_statement = pool.mapping.has_transactions and pool.mapping.having(Role.TEXT)
    if not isinstance(question, Question) or not is_statement:
        return question
    return Question(question.problem, *(reply for reply in question.replies if reply.option != Role.SPARE))
