import pytest

from planning_core import InputError, Navigation, Savings, pareto_front, random_city, random_savings
from planning_core.domains.navigation import banded, distinct_values
from planning_core.domains.savings import deposits, effort_of, month_names
from planning_core.reports.navigation.grid import route
from tests.support import points
from ui.navigation.resizing import resized


def test_a_move_costs_the_cell_entered():
    city = Navigation([[1, 2, None], [1, 4, 1]], (0, 0), (1, 2))
    (plan, *_) = pareto_front(city).plans
    assert [(s.action, s.cost) for s in plan.steps] == [
        ("move 0_0 1_0", 1),
        ("move 1_0 1_1", 4),
        ("move 1_1 1_2", 1),
    ]
    assert route(city, plan) == [(0, 0), (1, 0), (1, 1), (1, 2)]


def test_decimals_are_exact():
    assert points(pareto_front(Navigation([[0, 0.1, 0.2, 0.125]], (0, 0), (0, 3)))) == [(0.425, 0.1)]


def test_a_walled_off_goal_says_so():
    answer = pareto_front(Navigation([[1, None, 1]], (0, 0), (0, 2)))
    assert answer.status == "unsolvable" and "Walls cut the goal off" in answer.notes[-1]


@pytest.mark.parametrize(
    ("grid", "start", "cause"),
    [
        ([], (0, 0), "empty"),
        ([[1, 2], [1]], (0, 0), "Row 1 of the grid has 1 cells"),
        ([[1, -2]], (0, 0), "column 1 holds -2, which is negative"),
        ([[1, "2"]], (0, 0), "not a number"),
        ([[1, True]], (0, 0), "not a number"),
        ([[1, 0.0001]], (0, 0), "more than 3 decimals"),
        ([[1, 1]], (0, 2), "outside the 1×2 grid"),
        ([[1, None]], (0, 1), "on a wall"),
        ([[1] * 513], (0, 0), "the limit is 512×512"),
    ],
)
def test_a_bad_grid_names_the_cause(grid, start, cause):
    with pytest.raises(InputError, match=cause):
        Navigation(grid, start, (0, 0))


def test_resizing_keeps_what_was_painted():
    city = Navigation([[2, 3], [None, 4]], (0, 0), (1, 1))
    assert resized(city, 2, 3).grid == ((2, 3, 2), (None, 4, 2))
    assert resized(city, 2, 1) == Navigation([[2], [2]], (0, 0), (1, 0))


def test_banding_keeps_order_and_walls():
    city = banded(Navigation([[1, 3, None, 10, 20, 100, 200]], (0, 0), (0, 1)), 3)
    assert city.grid == ((2, 2, None, 15, 15, 150, 150),)


def test_generators_follow_their_seed():
    assert random_city(9, 7, seed=1) == random_city(9, 7, seed=1) != random_city(9, 7, seed=2)
    assert random_savings(6, seed=1) == random_savings(6, seed=1) != random_savings(6, seed=2)
    assert set(distinct_values(random_city(20, 20, levels=3))) == {1, 2, 3}
    assert pareto_front(random_city(12, 12, walls=0.9), engine="graph").status == "optimal"


def test_effort_is_the_square_of_the_share_rounded_up():
    assert [effort_of(amount, 300) for amount in (0, 1, 100, 150, 300)] == [0, 1, 12, 25, 100]


def test_the_papers_saver_can_deposit_the_same_each_month():
    assert deposits(pareto_front(preset_goal()).plans[-1]) == [250] * 4


def preset_goal(target=1000):
    return Savings(target, 125, [625, 375, 500, 250])


def test_an_unreachable_target_says_by_how_much():
    answer = pareto_front(preset_goal(2000))
    assert answer.status == "unsolvable" and "out of reach by $250" in answer.notes[-1]


def test_too_fine_a_step_names_one_that_fits():
    with pytest.raises(InputError, match=r"A step of \$100 would fit"):
        pareto_front(Savings(100_000, 1, [2000] * 120))


def test_the_horizon_is_limited():
    with pytest.raises(InputError, match="1 to 120 months, not 121"):
        Savings(1, 1, [1] * 121)


def test_months_run_over_the_new_year():
    assert month_names(Savings(0, 1, [1] * 2, first_month="2027-12")) == ["Dec 2027", "Jan 2028"]
