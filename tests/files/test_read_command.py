import json

import pytest

from planning_core import Savings, load, to_json
from planning_core.cli import main
from planning_core.files import File, preview, read_amounts
from planning_core.files.budgets import goal
from planning_core.files.budgets.history import forecast
from tests.files.accounts import household, statement
from tests.files.test_categories import LAYOUTS, QUESTIONS
from tests.support import opened, preset_path


@pytest.fixture
def run(tmp_path, capsys):
    def command(content, *options):
        (path := tmp_path / "input.csv").write_text(content, "utf-8")
        return main(["read", str(path), *options]), *capsys.readouterr()

    return command


def test_it_prints_each_columns_role_and_the_months(run):
    code, printed, _ = run(LAYOUTS["a bare total"], "--target", "1,000")
    lines = [" ".join(line.split()) for line in printed.splitlines()]
    assert code == 0 and "column C Rent expenses" in lines and "Dec 2025 3,200.00 2,800.00 400" in lines
    assert "column F Total not counted the sum of 'Rent', 'Food', 'Misc'" in lines


def test_with_json_it_prints_a_scenario_file_and_keeps_the_notes_apart(run):
    code, printed, notes = run(
        LAYOUTS["categories"], "--target", "900", "--step", "50", "--interest", "4%", "--json"
    )
    assert code == 0 and "Income is" in notes
    assert opened(printed) == Savings(900, 50, [800, 400, 700], first_month="2025-11", interest=4)


def test_a_question_names_the_option_that_the_command_then_takes(run):
    content = QUESTIONS["planned and actual"][0]
    code, printed, error = run(content, "--target", "5")
    assert code == 2 and "column B" in printed and "--ignore budget" in error
    assert json.loads(run(content, "--target", "5", "--ignore", "budget", "--json")[1])["spare"] == [
        800,
        400,
        700,
    ]


@pytest.mark.parametrize(
    ("path", "said"),
    [(preset_path("navigation", "river"), "wall(s)"), (preset_path("savings", "paper"), "target")],
)
def test_it_describes_a_scenario_file(path, said, capsys):
    assert main(["read", str(path)]) == 0 and said in capsys.readouterr().out


def test_an_option_for_another_kind_of_file_is_refused(run):
    assert (
        "--dates does not apply"
        in run('{"kind":"savings","target":1,"step":1,"spare":[1]}', "--dates", "day-first")[2]
    )
    assert "row and a column" in run("1,2\n3,4", "--start", "Mill")[2]


def test_load_takes_the_same_options(tmp_path):
    (path := tmp_path / "a.csv").write_text("When;A;B;C\n01/02/2027;1.200;200;7\n01/03/2027;1.100;300;9")
    goal = load(
        path, target=5, income="A", expenses=["B"], ignore="column D", dates="day-first", decimal="comma"
    )
    assert (goal.spare, goal.first_month) == ((1000, 800), "2027-02")


def test_a_pattern_is_repeated_by_calendar_month_without_its_partial_months(monkeypatch):
    for module in goal, forecast:
        monkeypatch.setattr(module, "next_month", lambda: 2027 * 12)
    days = "2026-01-01,900 2026-01-30,-100 2026-02-01,900 2026-02-27,-500 2026-03-01,900 2026-03-02,-10"
    read = opened("Date,Amount\n" + days.replace(" ", "\n"), target=5, income="Amount", repeat=14)
    assert (read.first_month, read.spare) == ("2027-01", (800, 400, *[600] * 10, 800, 400))


def test_an_upload_keeps_the_chosen_currency_unless_the_file_names_one():
    def currency(amount):
        return preview(
            [File("a", f"Month,Spare\nJan,{amount}".encode())], {"target": 5, "currency": "kr"}
        ).scenario.currency

    assert (currency("5"), currency("£5")) == ("kr", "£")


def test_typed_amounts():
    assert read_amounts("-200\t1.200,50\n450.75\n1,250; €700\n\n(75)") == [
        -200,
        1200.5,
        450.75,
        1250,
        700,
        -75,
    ]


def test_it_offers_a_large_payment_as_a_bill_and_then_prints_it(run):
    content = statement([*household(), ("2025-04-12", "SUNWAY 0123456", -1400.5)])
    assert "give --as-bill 'row 12'" in run(content, "--target", "0")[1]
    code, printed, _ = run(content, "--target", "0", "--as-bill", "row 12")
    lines = [" ".join(line.split()) for line in printed.splitlines()]
    assert code == 0 and "SUNWAY $1,400.50 Apr 2025 every 12 months" in lines and "--as-bill" not in printed


def test_it_prints_a_goals_effort_cushion_and_skipped_months(run):
    goal = Savings(100, 50, [800, 0, 700], effort="share", cushion=20.5, skip=[2], first_month="2030-01")
    lines = [" ".join(line.split()) for line in run(to_json(goal))[1].splitlines()]
    assert lines[-3:] == ["effort share", "cushion $20.50", "skip Feb 2030"]
    assert "--as-bill does not apply to a scenario file" in run(to_json(goal), "--as-bill", "x")[2]
