from random import Random

import pytest

from planning_core import InputError
from tests.files.layouts import Household
from tests.support import opened


@pytest.mark.slow
def test_a_random_budget_in_a_random_layout_gives_its_months_or_a_refusal():
    seeds, refused = range(400), 0
    for seed in seeds:
        household = Household(Random(seed))
        try:
            goal = opened(household.write(), target=1, step=1000)
        except InputError:
            refused += 1
            continue
        year, month = household.months[0]
        assert (goal.spare, goal.first_month) == (household.spare, f"{year}-{month + 1:02}"), seed
    assert refused < len(seeds) / 4  # refusing everything would be no achievement
