"""A fault that cannot change any plan is a note. The same fault is an error where it could."""

import pytest

from planning_core import InputError, pareto_front
from planning_core.domains import check_syntax
from planning_core.domains.pddl.faults import MAX_NOTES
from tests.pddl.test_declarations import BOTH, BY_BARN, GOAL, NEEDS, PARAMETERS, TYPES, carts, cases
from tests.support import points

pytestmark = pytest.mark.downward

PREDICATES, FUNCTIONS, ROLL, INIT = "(:predicates", "(:functions", "(:action roll", "(:init"
TOLL, COST, ARRIVE = "(toll ?a ?b - spot) - number", "(toll ?a ?b))", "(parked ?c ?b)"
METRIC = "(:metric minimize (total-cost))"
CRATES = (PREDICATES, f"{PREDICATES} (stored ?x) (held ?x)")
LOAD = (ROLL, f"(:action load :parameters (?x - crate) :precondition (stored ?x) :effect (held ?x)) {ROLL}")
NO_CRATES = (NEEDS, f"(and {NEEDS} (forall (?x - crate) (not (held ?x))))")


def init(facts):
    """Return the edit that adds facts to :init."""
    return INIT, f"{INIT} {facts}"


def rule(text):
    """Return the edits that add a derived predicate `busy`."""
    return PREDICATES, f"{PREDICATES} (busy ?s)", ROLL, f"(:derived {text}) {ROLL}"


HARMLESS = cases(
    object_has_supertype=(carts(TYPES, "(:types spot cart object - thing thing)"), "has no supertype"),
    everything_is_of_that_supertype=(
        carts(TYPES, "(:types spot cart object - thing thing)", "(?c - cart", "(?c - thing"),
        "has no supertype",
    ),
    unused_circle=(carts(TYPES, "(:types spot cart a - b b - a)"), "each other's supertypes"),
    circle_without_effect=(carts(TYPES, "(:types spot - place place - spot cart)"), "each other's"),
    variable_as_object=(
        carts(TYPES, "(:types spot cart dog)", "wagon - cart", "wagon - cart ?rex - dog"),
        "cannot name an object",
    ),
    type_in_predicate=(carts("?s - spot", "?s - spto"), "line 4, column 39: the type 'spto'"),
    type_in_unused_predicate=(carts(PREDICATES, f"{PREDICATES} (held ?x - crate)"), "'crate'"),
    type_in_function=(carts(TOLL, "(toll ?a ?b - place)"), "'place' is not declared"),
    type_in_impossible_action=(carts(*CRATES, *LOAD), "'crate' is not declared"),
    type_in_constant_condition=(carts(*CRATES, *LOAD, *NO_CRATES), "'crate' is not declared"),
    type_in_idle_effect=(
        carts(*CRATES, ARRIVE, f"{ARRIVE} (forall (?x - crate) (when (held ?x) (stored ?x)))"),
        "'crate' is not declared",
    ),
    type_in_unused_rule=(carts(*rule("(busy ?s - place) (lane ?s ?s)")), "'place' is not declared"),
    arity_of_unused_rule=(carts(*rule("(busy ?a ?b) (lane ?a ?b)")), "has 2 argument(s) here"),
    predicate_twice=(carts(PREDICATES, f"{PREDICATES} (lane ?a)"), "has 2 argument(s) here"),
    keyword_as_predicate=(carts(PREDICATES, f"{PREDICATES} (exists ?a)"), "does not declare a predicate"),
    empty_either=(carts("?s - spot", "?s - (either)"), "must be followed by a type"),
    function_twice=(carts(FUNCTIONS, f"{FUNCTIONS} (toll ?a)"), "has 2 argument(s) here"),
    function_without_variables=(carts(FUNCTIONS, f"{FUNCTIONS} (fuel cart)"), "'cart' is not a variable"),
    function_without_type=(carts(TOLL, "(toll ?a ?b -)"), "must be followed by a type"),
    empty_function=(carts(FUNCTIONS, f"{FUNCTIONS} ()"), "does not declare a function"),
    total_cost_with_argument=(carts("(total-cost) - number", "(total-cost ?c)"), "takes no arguments"),
    cost_function=(carts(TOLL, ""), "'toll' is not declared. Its values in :init were used."),
    object_in_cost=(
        carts(COST, "(* (rate day) (toll ?a ?b)))", TOLL, f"{TOLL} (rate ?t)", *init("(= (rate day) 1)")),
        "'day' is not declared. Its values in :init were used.",
    ),
    value_of_undeclared_function=(carts(*init("(= (fuel wagon) 3) (= (fuel mill) 3)")), "'fuel'"),
    value_for_undeclared_object=(carts(*init("(= (toll quay moon) 3)")), "'moon' is not declared"),
    value_for_variable=(carts(*init("(= (toll ?a mill) 3)")), "'?a' is not declared"),
    value_with_wrong_arity=(carts(*init("(= (toll quay) 3)")), "takes 2 argument(s)"),
    misspelt_start_of_cost=(carts("(= (total-cost) 0)", "(= (totalcost) 0)"), "Did you mean 'total-cost'?"),
    quantified_twice=(carts(GOAL, "(:goal (forall (?c ?c - cart) (parked ?c tower)))"), "declared twice"),
    inequality_in_init=(carts(*init("(not (= quay mill))")), "(not (= quay mill)) was ignored"),
    derived_denied_in_init=(
        carts(*rule("(busy ?s) (lane ?s ?s)"), *init("(not (busy mill))")),
        "(not (busy mill)) was ignored",
    ),
    colon_in_action_name=(carts(ROLL, "(:action :roll"), "should not start with ':'"),
)

HARMFUL = cases(
    supertype_of_object_is_used=(
        carts(TYPES, "(:types cart object - thing spot)", "(?c - cart", "(?c - thing"),
        "has no supertype",
    ),
    object_as_ordinary_type=(
        carts(TYPES, "(:types spot cart object - thing)", "(?c - cart", "(?c - object"),
        "has no supertype",
    ),
    circle=(carts(TYPES, "(:types spot - cart cart - spot)"), "each other's supertypes"),
    variable_as_object=(carts("wagon - cart", "wagon ?van - cart"), "cannot name an object"),
    type_in_possible_action=(carts(*CRATES, *LOAD, *init("(stored wagon)")), "'crate' is not declared"),
    type_in_action_made_possible=(
        carts(*CRATES, *LOAD, ARRIVE, f"{ARRIVE} (stored ?c)"),
        "'crate' is not declared",
    ),
    type_in_condition=(carts(*CRATES, *NO_CRATES, *init("(held wagon)")), "'crate' is not declared"),
    type_that_may_be_empty=(
        carts(*CRATES, NEEDS, f"(and {NEEDS} (forall (?x - crate) (held ?x)))"),
        "'crate' is not declared",
    ),
    type_in_effect=(carts(*CRATES, ARRIVE, f"{ARRIVE} (forall (?x - crate) (held ?x))"), "'crate'"),
    type_in_used_rule=(
        carts(*rule("(busy ?s - place) (parked wagon ?s)"), GOAL, "(:goal (busy tower))"),
        "'place' is not declared",
    ),
    arity_of_used_rule=(
        carts(*rule("(busy ?c ?s) (parked ?c ?s)"), GOAL, "(:goal (busy tower))"),
        "has 2 argument(s) here",
    ),
    uses_disagree=(carts(PREDICATES, f"{PREDICATES} (lane ?a)", *init("(lane mill)")), "takes 2 argument(s)"),
    unclosed_predicate=(carts("?s - spot) (lane ?a ?b - spot)", "?s (lane ?a ?b))"), "a name should stand"),
    misspelt_function=(carts("(toll quay mill)", "(tol quay mill)"), "Did you mean 'toll'?"),
    misspelt_object=(carts("(toll quay mill)", "(toll quay mil)"), "Did you mean 'mill'?"),
    misspelt_object_of_undeclared_function=(carts(TOLL, "", "(toll quay mill)", "(toll quay mil)"), "'mil'"),
    value_with_wrong_arity=(carts("(toll quay mill)", "(toll quay)"), "(toll quay) has 1."),
    object_in_cost=(carts(COST, "(toll ?a mil))"), "Did you mean 'mill'?"),
    parameter_twice=(carts(PARAMETERS, ":parameters (?c - cart ?a ?b ?b - spot)"), "declared twice"),
    object_differs_from_itself=(carts(*init("(not (= quay quay))")), "'=' is not allowed"),
    two_metrics=(carts(METRIC, f"{METRIC} (:metric minimize (toll))"), "a second (:metric ...)"),
)


@pytest.mark.parametrize(("scenario", "note"), HARMLESS)
def test_a_harmless_fault_is_a_note(scenario, note):
    answer = pareto_front(scenario)
    assert points(answer) == BOTH
    (only,) = answer.notes
    assert note in only and check_syntax(scenario) == (only,)


@pytest.mark.parametrize(("scenario", "message"), HARMFUL)
def test_a_fault_that_could_change_a_plan_is_an_error(scenario, message):
    with pytest.raises(InputError) as error:
        pareto_front(scenario)
    assert message in str(error.value)


def test_a_stray_value_is_harmless_beside_an_unrelated_missing_one():
    answer = pareto_front(carts("(= (toll quay mill) 1)", "(= (fuel wagon) 3) (= (toll barn moon) 1)"))
    assert points(answer) == BY_BARN and len(answer.notes) == 3


def test_names_in_costs_do_not_matter_without_a_metric():
    answer = pareto_front(carts(METRIC, "", COST, "(toll ?a mil))"))
    assert points(answer) == [(2, 0)] and "'mil' is not declared" in answer.notes[0]


def test_the_metric_may_be_repeated_in_another_spelling():
    assert points(pareto_front(carts(METRIC, f"{METRIC} (:metric minimize total-cost)"))) == BOTH


def test_only_the_first_few_faults_are_noted():
    strays = " ".join(f"(= (f{number}) 1)" for number in range(50))
    assert len(check_syntax(carts(*init(strays)))) == MAX_NOTES
