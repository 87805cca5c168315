"""Check a task whole, and restate it in the plain form that the translator is known to read rightly."""

from functools import partial
from typing import NamedTuple

from ...model.errors import InputError
from ...runtime.watch import Watch
from .costs import Costs
from .dead_code import DeadCode
from .declarations import Vocabulary
from .faults import HarmlessFaults
from .formulas import Formulas
from .parser import Block, Source, brief, kind_of, parse
from .sections import Part, check_outline, schema_of, sole
from .type_hierarchy import Types
from .unsupported_features import require_classical


class Normal(NamedTuple):
    """The two texts for the translator, which hold no costs; and what was assumed on the way."""

    domain: str
    problem: str
    costs: Costs
    notes: list[str]


def normalise(one: Source, other: Source, watch: Watch) -> Normal:
    domain, problem = _parts(one, other, watch)
    require_classical(*domain)
    require_classical(*problem)
    notes = check_outline(domain, problem)
    faults = HarmlessFaults()
    types = Types(domain, problem, faults)
    vocabulary = Vocabulary(domain, types, faults, DeadCode(domain, problem))
    costs = Costs(domain, problem, vocabulary)

    rules = _rules(domain, Formulas(domain.file, vocabulary), costs, faults, watch)
    formulas = Formulas(problem.file, vocabulary)
    facts = _initial_facts(problem, formulas, costs, watch)
    if (section := problem.only(":goal")) is None:
        raise problem.file.error(problem.define.offset, "the problem has no (:goal ...).")
    goal = formulas.condition(sole(problem.file, section[1:], section, "the goal"), {})

    predicates = " ".join(
        f"({name}{''.join(f' ?x{i}' for i in range(len(signature)))})"
        for name, signature in vocabulary.predicates.items()
        if name != "="
    )
    return Normal(
        "\n".join(["(define (domain d)", types.restated(), f"(:predicates {predicates})", *rules, ")"]),
        "\n".join(["(define (problem p) (:domain d) (:init", *facts, f") (:goal {goal}))"]),
        costs,
        [*notes, *faults.notes, *types.notes, *vocabulary.notes],
    )


def _parts(one: Source, other: Source, watch: Watch) -> tuple[Part, Part]:
    parts = [Part(file, parse(file, watch)) for file in (one, other)]
    kinds = [kind_of(file.text) for file, _ in parts]
    for (file, define), kind in zip(parts, kinds, strict=True):
        if kind is None:
            raise file.error(define.offset, "(define ...) must go on with (domain NAME) or (problem NAME).")
    if kinds[0] == kinds[1]:
        raise InputError(f"{one.name} and {other.name} are both {kinds[0]}s; one of each is needed.")
    return parts[kinds.index("domain")], parts[kinds.index("problem")]


def _rules(domain: Part, formulas: Formulas, costs: Costs, faults: HarmlessFaults, watch: Watch) -> list[str]:
    """The derived predicates and the actions."""
    file, rules = domain.file, []
    for rule in domain.define.blocks(":derived"):
        watch.check()
        head = rule.blocks()[0]
        scope, variables, _ = formulas.bind(head, {}, start=1)
        body = sole(file, rule[2:], rule, f"the condition of '{brief(head.head)}'")
        rules.append(f"(:derived ({head.head} {variables}) {formulas.condition(body, scope)})")
    for action in domain.define.blocks(":action"):
        watch.check()
        schema = schema_of(file, action, faults)
        scope, variables, _ = formulas.bind(schema.parameters, {})
        key = costs.add_action(schema, list(scope))
        precondition = formulas.condition(schema.precondition, scope)
        effect = formulas.effect(schema.effect, scope, partial(costs.charge, key))
        rules.append(
            f"(:action {key} :parameters ({variables}) :precondition {precondition} :effect {effect})"
        )
    return rules


def _initial_facts(problem: Part, formulas: Formulas, costs: Costs, watch: Watch) -> list[str]:
    file, truth = problem.file, dict[str, bool]()

    def take(section: Block) -> None:
        for index, item in enumerate(section[1:]):
            if not index % 1000:
                watch.check()
            block = sole(file, [item], section, ":init")
            if block.head == "and":
                take(block)
            elif block.head == "=":
                costs.values.assign(block)
            elif block and not formulas.is_needless_denial(block):
                fact, holds = formulas.literal(block, {}, ":init")
                if truth.setdefault(fact, holds) != holds:
                    raise file.error(block.offset, f"{brief(fact)} is given as both true and false.")

    if not (sections := problem.define.blocks(":init")):
        raise file.error(problem.define.offset, "the problem has no (:init ...).")
    for section in sections:
        take(section)
    return [fact for fact, holds in truth.items() if holds]
