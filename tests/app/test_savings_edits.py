"""Edits on the Savings page: calendar months, skipped months, the list of bills, and offers."""

import random
from collections import Counter
from dataclasses import replace

import pytest

from planning_core import Bill, InputError, Savings, pareto_front
from planning_core.domains import bills_by_month, deposits, head_start, overshoot
from tests.app.test_savings import choice_of
from tests.support import preset
from ui.presets import presets
from ui.savings import parse_entries
from ui.savings.bill_rows import current_rows, read_rows, repeat_text
from ui.savings.editing import drop_stale_remarks, edit_goal, edit_with_notice, recall
from ui.savings.offers import fixes, head_start_offer, improvements
from ui.savings.timeline import Memory, calendar_months, dated, with_bills
from ui.session.workspace import Workspace

SPARE = (610, 520, 730, 640, 750, 560, 470, 180, 790, 600, 510, 320)
BILLS = (Bill("Insurance", 420.5, 3, 12), Bill("Dentist", 90, 2), Bill("Holiday", 1200, 8))
GOAL = Savings(500, 100, SPARE, bills=BILLS, skip=[8], first_month="2027-01", title="Ours")


def opened(goal):
    return Workspace(goal, saved_id="ours")


def random_goal(seed):
    rng = random.Random(seed)
    count = rng.randint(2, 8)
    bills = [
        Bill(f"Bill {n}", rng.randrange(50, 900) + 0.5, rng.randint(1, count), rng.choice([None, None, 3]))
        for n in range(rng.randint(0, 3))
    ]
    return Savings(
        rng.choice([0, 130, 900]),
        100,
        [rng.choice([0, 60, 300, 400, 500, 700, 900]) for _ in range(count)],
        bills=bills,
        cushion=rng.choice([0, 75]),
        interest=rng.choice([0, 0, 5]),
        skip=rng.sample(range(1, count + 1), rng.randint(0, 1)),
        first_month="2027-05",
    )


def payments(goal):
    """Return the names of the bills that each calendar month pays."""
    months = zip(calendar_months(goal), bills_by_month(goal), strict=True)
    return {month: Counter(bill.name for bill in bills) for month, bills in months}


def test_a_later_first_month_keeps_the_holiday_in_august():
    workspace = opened(GOAL)
    remarks = edit_goal(workspace, first_month="2027-04")
    goal = workspace.scenario
    assert goal.spare == SPARE[3:] + SPARE[:3] and goal.skip == (5,)
    assert goal.bills == (Bill("Insurance", 420.5, 12, 12), Bill("Holiday", 1200, 5))
    assert remarks[0].startswith("The plan now runs from Apr 2027 to Mar 2028.")
    assert remarks[1:] == [
        "A new month's spare money is that of the same month of another year. See Month by month.",
        "Set aside while outside the plan: Dentist (Feb 2027).",
        "Going on from the next payment: Insurance (Mar 2028).",
    ]
    assert "Back in the plan: Dentist (Feb 2027)." in edit_goal(workspace, first_month="2027-01")
    assert set(workspace.scenario.bills) == set(BILLS)


@pytest.mark.parametrize("seed", range(60))
def test_nothing_moves_or_is_lost_however_the_plan_is_moved_and_undone(seed):
    rng, start = random.Random(seed), random_goal(seed)
    workspace = opened(start)
    for _ in range(6):
        if rng.random() < 0.3:
            rng.choice([workspace.undo, workspace.redo])()
        else:
            first_month = f"{rng.choice([2026, 2027, 2027, 2028])}-{rng.randint(1, 12):02}"
            edit_goal(workspace, first_month=first_month, month_count=rng.randint(1, 30))
        goal = workspace.scenario
        for index, month in enumerate(calendar_months(start)):
            if month in calendar_months(goal):
                assert goal.spare[calendar_months(goal).index(month)] == start.spare[index]
                assert payments(goal)[month] == payments(start)[month]
    edit_goal(workspace, first_month=start.first_month, month_count=len(start.spare))
    goal = workspace.scenario
    assert goal.spare == start.spare and Counter(goal.bills) == Counter(start.bills)
    assert {month for month in goal.skip if goal.spare[month - 1] >= goal.step} == {
        month for month in start.skip if start.spare[month - 1] >= start.step
    }


def test_a_shorter_plan_sets_bills_and_skipped_months_aside():
    workspace = opened(GOAL)
    edit_with_notice(workspace, "Months", month_count=6)
    assert workspace.notice.lines == (
        "Set aside while outside the plan: Holiday (Aug 2027).",
        "Skipping Aug 2027 is set aside for now.",
    )
    workspace.edit(target=0)
    drop_stale_remarks(workspace)
    assert workspace.notice is None
    edit_goal(workspace, month_count=12)
    assert workspace.scenario == replace(GOAL, target=0)


def test_a_month_is_skipped_while_it_cannot_take_a_step_unless_the_user_chose():
    workspace = opened(GOAL)
    assert edit_goal(workspace, step=400) == ["Skipped, with less to spare than one step of $400: Dec 2027."]
    edit_goal(workspace, month_count=24)
    assert workspace.scenario.skip == (8, 12, 20, 24)
    for skip in (8, 20, 24), (8, 12, 20):  # the user switches December off and on, and the next one off
        workspace.edit(skip=skip)
        recall(workspace)
    edit_goal(workspace, saved=10)
    assert workspace.scenario.skip == (8, 12, 20)
    assert edit_goal(workspace, step=100) == ["No longer skipped: Aug 2028."]
    assert workspace.scenario.skip == (8, 12)


def test_an_opened_goal_is_only_offered_its_skips():
    goal = Savings(600, 100, [400, 0, 400], effort="share")
    workspace = opened(goal)
    edit_goal(workspace, target=800)
    assert workspace.scenario.skip == ()
    (offer,) = improvements(goal, choice_of(goal))
    assert offer.sentence.startswith("February has less to spare than one step of $100.")
    assert deposits(pareto_front(replace(goal, **offer.fields)).plans[-1]) == [300, 0, 300]


@pytest.mark.parametrize(("typed", "count"), [("18", 18), ("Dec 2028", 24), ("2027-06", 6), ("march", 3)])
def test_the_months_take_a_deadline(typed, count):
    assert parse_entries.length(GOAL, typed).fields["month_count"] == count


@pytest.mark.parametrize(
    ("typed", "why"),
    [
        ("0", "from 1 to 120"),
        ("Dec 2026", "before the plan"),
        ("Jan 2037", "to Dec 2036"),
        ("soon", "not a month"),
    ],
)
def test_a_wrong_deadline_is_refused(typed, why):
    with pytest.raises(InputError, match=why):
        parse_entries.length(GOAL, typed)


def test_a_deadline_gives_an_undated_goal_its_first_month():
    goal = Savings(0, 1, [5])
    first_month = dated(goal).first_month
    fields, remarks = parse_entries.length(goal, f"Mar {first_month[:4]}")
    assert fields == {"month_count": 3, "first_month": first_month} and "starts in Jan" in remarks[0]


def test_a_refused_row_keeps_its_text_and_the_bill_that_it_had():
    before = current_rows(GOAL, Memory(), [])
    sent = [{"key": row.key, "cells": list(row.cells)} for row in before]
    sent[0]["cells"][1] = "42O"
    sent.append({"key": "new", "paste": "Water\t60\tNov 2026\tquarterly\nGym\t30\nRoof\t900\tMay 2030"})
    rows, remarks = read_rows(GOAL, before, sent)
    assert remarks == ["3 rows were pasted."]
    assert [(row.cells.amount, row.problem) for row in rows if row.problem] == [
        ("42O", "'42O' is not an amount of money."),
        ("30", "It needs a due month."),
    ]
    goal, memory, _ = with_bills(GOAL, Memory(), [row.bill for row in rows if row.bill])
    assert goal.bills == (*BILLS, Bill("Water", 60, 2, 3)) and memory.bills[0].name == "Roof"
    assert current_rows(goal, memory, rows) == rows
    after_undo = current_rows(GOAL, Memory(), rows)
    assert [row.cells.name for row in after_undo] == ["Insurance", "Dentist", "Holiday", "Gym"]


@pytest.mark.parametrize("every", [None, 1, 2, 3, 6, 12, 18, 24])
def test_a_repeat_reads_back(every):
    (row,), _ = read_rows(GOAL, [], [{"key": "new", "cells": ["Tax", "9", "May", repeat_text(every)]}])
    assert row.bill.every == every


def test_every_offer_gives_what_it_promises():
    tried = Counter()
    for seed in range(250):
        goal = random_goal(seed)
        choice = choice_of(goal)
        for offer in improvements(goal, choice) if choice else fixes(goal):
            workspace = opened(goal)
            edit_goal(workspace, **offer.fields)
            after = workspace.scenario
            steadiest = pareto_front(after, engine="graph").plans[-1]
            kind = "even" if offer.sentence.startswith("With") else next(iter(offer.fields))
            tried[kind] += 1
            if kind == "even":
                assert steadiest.dispersion == 0 and max(deposits(steadiest)) <= head_start(goal).deposit
            elif kind == "saved":
                assert not pareto_front(replace(after, saved=after.saved - 1), engine="graph").plans
            elif kind == "step":
                assert overshoot(after, deposits(steadiest)) < overshoot(
                    goal, deposits(choice.front[-1].plan)
                )
            elif kind == "skip":
                assert len(steadiest.levels) == sum(
                    spare >= goal.step and month not in goal.skip for month, spare in enumerate(goal.spare, 1)
                )
            workspace.undo()
            assert workspace.scenario == goal
    assert set(tried) == {"even", "saved", "bills", "step", "skip", "effort"}


def test_the_share_offer_gives_the_same_share():
    goal = Savings(600, 50, [200, 400, 600])
    (offer,) = improvements(goal, choice_of(goal))
    assert deposits(pareto_front(replace(goal, **offer.fields)).plans[0]) == [100, 200, 300]


def test_the_head_start_is_offered_in_the_words_of_the_note_that_it_replaces():
    goal = preset("savings", "bills")
    assert head_start_offer(goal).sentence in pareto_front(goal).notes


def test_the_presets():
    assert [name for name, goal in presets("savings").items() if goal.effort != "share"] == ["paper"]
    assert len(pareto_front(preset("savings", "expensive-december")).plans) > 2
    for metric in "range", "changes":
        assert len(pareto_front(preset("savings", "bills"), metric).plans) > 4
