"""Types, names and layout: what is read as meant, what gets a note, and what is refused and where."""

import pytest

from planning_core import InputError, Pddl, pareto_front, solve
from planning_core.domains import check_syntax
from tests.support import points

DOMAIN = """(define (domain carts)
  (:requirements :strips :typing :action-costs)
  (:types spot cart)
  (:predicates (parked ?c - cart ?s - spot) (lane ?a ?b - spot))
  (:functions (total-cost) - number (toll ?a ?b - spot) - number)
  (:action roll
    :parameters (?c - cart ?a ?b - spot)
    :precondition (and (parked ?c ?a) (lane ?a ?b))
    :effect (and (not (parked ?c ?a)) (parked ?c ?b) (increase (total-cost) (toll ?a ?b)))))"""
PROBLEM = """(define (problem errand) (:domain carts)
  (:objects quay mill barn tower - spot wagon - cart)
  (:init (parked wagon quay) (= (total-cost) 0)
    (lane quay mill) (= (toll quay mill) 1) (lane mill tower) (= (toll mill tower) 6)
    (lane quay barn) (= (toll quay barn) 4) (lane barn tower) (= (toll barn tower) 4))
  (:goal (parked wagon tower))
  (:metric minimize (total-cost)))"""
BOTH, BY_BARN = [(7, 5), (8, 0)], [(8, 0)]
TYPES, PARAMETERS = "(:types spot cart)", ":parameters (?c - cart ?a ?b - spot)"
NEEDS, GOAL = "(and (parked ?c ?a) (lane ?a ?b))", "(:goal (parked wagon tower))"


def carts(*edits):
    """The task, with each text replaced by the one after it."""
    text = f"{DOMAIN}|{PROBLEM}"
    for old, new in zip(edits[::2], edits[1::2], strict=True):
        assert old in text
        text = text.replace(old, new)
    return Pddl(*text.split("|"), names=("d.pddl", "p.pddl"))


def cases(**rows):
    """Turn keyword arguments into pytest parameters, each named by its keyword."""
    return [pytest.param(*row, id=name) for name, row in rows.items()]


@pytest.mark.downward
@pytest.mark.parametrize(
    ("scenario", "front"),
    cases(
        undeclared_supertype=(
            carts(TYPES, "(:types cart - vehicle spot - place)", PARAMETERS, ":parameters (?c ?a ?b)"),
            BOTH,
        ),
        forall_sees_every_object=(
            carts(
                *(TYPES, "(:types cart spot - thing)"),
                *(NEEDS, f"(and {NEEDS} (forall (?x) (imply (= ?x mill) (not (= ?x ?b)))))"),
            ),
            BY_BARN,
        ),
        nothing_of_an_empty_type=(
            carts(TYPES, "(:types spot cart ghost)", NEEDS, f"(and {NEEDS} (exists (?g - ghost) (and)))"),
            [],
        ),
        either=(carts(PARAMETERS, ":parameters (?c - (either spot cart) ?a ?b -spot)"), BOTH),
        constant_and_object=(carts(TYPES, f"{TYPES} (:constants tower - spot)"), BOTH),
        sections_in_any_order=(
            carts(TYPES, "", "?b)))))", f"?b)))) {TYPES})", GOAL, "", "(:objects", f"{GOAL} (:objects"),
            BOTH,
        ),
        fields_in_any_order=(carts(PARAMETERS, "", "?b)))))", f"?b))) {PARAMETERS}))"), BOTH),
        another_cost_name=(carts("total-cost", "fuel"), BOTH),
    ),
)
def test_the_task_is_read_as_it_is_meant(scenario, front):
    answer = pareto_front(scenario)
    assert points(answer) == front and (not front or not answer.notes)


@pytest.mark.parametrize(
    ("scenario", "message"),
    cases(
        parameter_type=(
            carts(PARAMETERS, ":parameters (?c - carts ?a ?b - spot)"),
            "d.pddl, line 7, column 23: the type 'carts' is not declared. Did you mean 'cart'?",
        ),
        quantifier_type=(
            carts(GOAL, "(:goal (forall (?c - crat) (parked ?c tower)))"),
            "p.pddl, line 6, column 24: the type 'crat' is not declared. Did you mean 'cart'?",
        ),
        object_type=(carts("wagon - cart", "wagon - lorry"), "The choices are: object, spot, cart."),
        object=(
            carts("lane quay mill", "lane quay mil"),
            "object 'mil' is not declared. Did you mean 'mill'?",
        ),
        predicate=(carts("(lane quay mill)", "(lanes quay mill)"), "line 4, column 6: the predicate 'lanes'"),
        cost=(carts("(toll ?a ?b))", "(tolls ?a ?b))"), "the function 'tolls' is not declared"),
        counter=(carts("increase (total-cost)", "increase (total_cost)"), "Did you mean 'total-cost'?"),
        metric=(carts("minimize (total-cost)", "minimize (totalcost)"), "Did you mean 'total-cost'?"),
        variable=(carts("(parked ?c ?b)", "(parked ?c ?to)"), "the variable '?to' is not declared"),
        arity=(
            carts("(toll ?a ?b))", "(toll ?a))"),
            "'toll' takes 2 argument(s), but (toll ?a) has 1.",
        ),
        goal_without_and=(
            carts(GOAL, "(:goal (parked wagon mill) (parked wagon tower))"),
            "'and' is missing: write (and (parked wagon mill) (parked wagon tower)).",
        ),
        field_without_and=(
            carts(NEEDS, "(parked ?c ?a) (lane ?a ?b)"),
            "line 8, column 34: the :precondition",
        ),
        list_without_and=(carts(NEEDS, "((parked ?c ?a) (lane ?a ?b))"), "'and' is missing"),
        when_without_and=(
            carts("(parked ?c ?b)", "(when (lane ?a ?b) (parked ?c ?b) (lane ?b ?a))"),
            "(when ...) has 2 parts, and 'and' is missing",
        ),
        field=(carts(":effect", ":effects"), "unknown field ':effects'. Did you mean ':effect'?"),
        section=(carts("(:objects", "(:object"), "no section ':object'. Did you mean ':objects'?"),
        two_goals=(carts(GOAL, f"{GOAL} (:goal (and))"), "a second (:goal ...)"),
        circle=(carts(TYPES, "(:types spot - cart cart - spot)"), "each other's supertypes"),
        vague_object=(carts("wagon - cart", "wagon - (either cart spot)"), "write wagon - cart wagon - spot"),
        other_domain=(carts("(:domain carts)", "(:domain boats)"), "which is named 'carts'"),
        choice_of_effects=(
            carts("(parked ?c ?b)", "(or (parked ?c ?b))"),
            "'or' is not allowed in an effect",
        ),
        cost_of_the_cost=(carts("(toll ?a ?b))", "(total-cost))"), "numeric task"),
        contradiction=(carts("(:init", "(:init (not (lane quay mill))"), "both true and false"),
    ),
)
def test_a_fault_is_named_and_placed(scenario, message):
    with pytest.raises(InputError) as error:
        check_syntax(scenario)
    assert message in str(error.value)


def test_a_long_quotation_ends_after_a_whole_word():
    with pytest.raises(InputError, match=r"\(parked wagon tower\) (\(parked (wagon )?)?…"):
        check_syntax(carts(GOAL, f"(:goal {'(parked wagon tower) ' * 9})"))


@pytest.mark.parametrize(
    ("scenario", "note"),
    cases(
        init=(
            carts("(parked wagon quay)", "(parked quay wagon) (parked mill wagon)"),
            "p.pddl, line 3, column 10: (parked quay wagon) does not fit its declaration: 'quay' is of type "
            "spot, not cart. It was kept as written, with 1 more like it.",
        ),
        action=(carts("(parked ?c ?b)", "(parked ?b ?c)"), "'?b' is of type spot, not cart"),
        requirement=(carts(":action-costs", ":action_costs"), "Did you mean ':action-costs'?"),
        supertype=(carts(TYPES, "(:types cart - vehicel spot vehicle)"), "Did you mean 'vehicle'?"),
        two_types=(carts("wagon - cart", "wagon mill - cart"), "'mill' is declared as spot and as cart"),
        no_metric=(
            carts("(:metric minimize (total-cost))", "", "total-cost", "fuel"),
            "Add (:metric minimize (fuel))",
        ),
        second_counter=(
            carts(
                "(:functions", "(:functions (wear)", "(parked ?c ?b)", "(parked ?c ?b) (increase (wear) 3)"
            ),
            "increases of wear are ignored",
        ),
    ),
)
def test_what_is_legal_but_doubtful_gets_a_note(scenario, note):
    (only,) = check_syntax(scenario)
    assert note in only


def workout(jog):
    """Return a task whose middle action, with the effect `jog`, is of use only to soften a jump in cost."""
    return Pddl(
        f"""(define (domain w) (:predicates (a) (b) (c) (dry))
          (:action walk :precondition (a) :effect (and (not (a)) (b) (increase (total-cost) 1)))
          (:action jog :precondition (b) :effect (and {jog} (increase (total-cost) 5)))
          (:action sprint :precondition (b) :effect (and (not (b)) (c) (increase (total-cost) 9))))""",
        "(define (problem p) (:domain w) (:init (a) (dry)) (:goal (c)) (:metric minimize (total-cost)))",
    )


@pytest.mark.downward
@pytest.mark.parametrize("jog", ["", "(b)", "(dry)", "(not (a))", "(not (b)) (b)", "(when (c) (a))"])
def test_delta_keeps_an_action_that_changes_nothing(jog):
    assert points(pareto_front(workout(jog), "delta")) == [(10, 8), (15, 4)]


@pytest.mark.downward
@pytest.mark.parametrize(
    "options", [{"method": "weighted"}, {"engine": "graph"}, {"engine": "pyperplan"}], ids=str
)
def test_every_engine_and_method_can_take_such_an_action(options):
    assert points(solve(workout(""), "delta", order="uniformity", **options)) == [(15, 4)]


@pytest.mark.downward
def test_a_derived_predicate_may_not_deny_itself():
    with pytest.raises(InputError, match="its own negation"):
        pareto_front(carts(TYPES, f"{TYPES} (:derived (odd) (not (odd)))", GOAL, "(:goal (odd))"))
