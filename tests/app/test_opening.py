"""The Open dialog without a browser."""

import json
import sys

import pytest
from streamlit.testing.v1 import AppTest

from planning_core import pareto_front, to_json
from planning_core.domains import month_names, months_without_step
from planning_core.files import File, read
from tests.app.statements import ACCOUNT, CARD, FOURTEEN_MONTHS, SIX_MONTHS, side_income
from tests.files.accounts import files, household, monthly, statement
from tests.files.test_grids import workbook
from ui.opening.corrections import Correction
from ui.opening.menu import EDGES
from ui.opening.pending_upload import PENDING_KEY, PendingUpload
from ui.opening.remembered import CorrectionMemory
from ui.opening.unusual_choices import Choice


@pytest.fixture(autouse=True)
def main_module(monkeypatch):
    """AppTest leaves its script as __main__, which a spawned process would then run."""
    monkeypatch.setitem(sys.modules, "__main__", sys.modules["__main__"])


def script(uploads):
    import streamlit as st

    from ui.opening.dialog import preview_dialog
    from ui.opening.uploads import open_uploads
    from ui.session.workspace import get_workspace

    workspace = get_workspace("savings")
    if "savings page" not in st.session_state:
        st.session_state["savings page"] = workspace
        st.session_state["streets page"] = get_workspace("streets")
        workspace.show_preset("down-payment")
        open_uploads(workspace, uploads)
    preview_dialog(workspace)


class Dialog:
    """The dialog for some files, on a Savings page whose preset has a target, savings and interest."""

    def __init__(self, uploads):
        self.app = AppTest.from_function(script, args=(uploads,), default_timeout=60)
        self._run(self.app)

    def _run(self, changed):
        assert not changed.run().exception

    def widget(self, kind, label):
        (found,) = [each for each in self.app.get(kind) if label in each.label]
        return found

    def set(self, kind, label, value):
        self._run(self.widget(kind, label).set_value(value))

    def press(self, label):
        self._run(self.widget("button", label).click())

    def accept(self, target="1"):
        self.set("text_input", "Amount to reach", target)
        self.press("Make the plan")
        assert PENDING_KEY not in self.app.session_state
        return self.app.session_state["savings page"].scenario

    @property
    def text(self):
        return " ".join(element.proto.body for element in self.app.get("html"))

    @property
    def is_expanded(self):
        return self.app.expander[0].proto.expanded


def test_the_goal_is_asked_for_and_not_inherited():
    dialog = Dialog(files(bank=ACCOUNT))
    assert "$6,000 to spare in 12 months" in dialog.text and not dialog.is_expanded
    dialog.press("Make the plan")
    assert "Enter the amount" in dialog.text
    dialog.set("text_input", "Amount to reach", "-5")
    dialog.press("Make the plan")
    assert "is negative" in dialog.text
    dialog.set("text_input", "Amount to reach", "7,000")
    assert "out of reach by $1,000" in dialog.text
    dialog.set("text_input", "Deposit step", "300")
    assert "out of reach by $3,400" in dialog.text
    goal = dialog.accept("5,000")
    assert (goal.target, goal.saved, goal.interest, goal.spare) == (5000, 0, 0, (500,) * 12)


def test_amounts_that_are_left_out_stay_in_the_list():
    dialog = Dialog(files(bank=SIX_MONTHS))
    assert "$0 to spare" in dialog.text
    dialog.set("radio", "TRANSFER TO SAVINGS", Choice.LEFT_OUT)
    assert "$3,196 to spare" in dialog.text and "in the red" in dialog.text  # 1,600 + 6 × 266
    dialog.set("radio", "SUNWAY", Choice.LEFT_OUT)
    assert "$6,000 to spare" in dialog.text and len(dialog.app.radio) == 2
    dialog.set("radio", "SUNWAY", Choice.AS_IT_IS)
    description = dialog.accept().description
    assert "Jan 2025 to Jun 2025" in description and "are averages" in description
    assert "In the red" in description and "SAVINGS" not in description


def test_a_transfer_in_a_file_a_month_is_one_choice():
    texts = {
        f"m{month}": statement([*household([month]), *monthly("TO SAVINGS", -300, 27, [month])])
        for month in (1, 2, 3)
    }
    dialog = Dialog(files(**texts))
    dialog.set("radio", "TO SAVINGS: $900", Choice.LEFT_OUT)
    assert dialog.accept().spare == (500,) * 12


def test_a_yearly_bill_needs_no_target_and_is_stored_without_its_number():
    dialog = Dialog(files(bank=FOURTEEN_MONTHS))
    assert "$5,360 to spare" in dialog.text and "go into the plan" not in dialog.text
    dialog.set("radio", "AVIVA", Choice.BILL)
    dialog.set("text_input", "Saved so far", "700")
    assert "$6,000 to spare in 12 months, and $640 of bills" in dialog.text and "up to $6,060" in dialog.text
    assert "go into the plan and its links: “AVIVA CAR”, $640 in Feb" in dialog.text
    dialog.set("text_input", "Amount to reach", "6,100")
    assert "out of reach by $40" in dialog.text
    goal = dialog.accept("")
    assert (goal.target, goal.spare, goal.bills[0].name) == (0, (500,) * 12, "AVIVA CAR")
    assert "88123" not in to_json(goal)


def test_each_choice_shows_its_effect_with_the_others_as_they_are():
    def captions(text):
        return [caption.strip("` ") for caption in dialog.widget("radio", text).proto.captions]

    dialog = Dialog(files(bank=SIX_MONTHS))
    assert captions("TO SAVINGS") == ["", "+$3,196 to spare"]
    dialog.set("radio", "TO SAVINGS", Choice.LEFT_OUT)
    assert captions("SUNWAY") == ["", "+$2,804 to spare", "+$2,804 to spare, $1,400 to pay"]


def test_a_bill_that_cannot_be_met_is_named():
    dialog = Dialog(files(bank=statement([*household(), ("2025-02-10", "ROOF", -1800)])))
    dialog.set("selectbox", "Make the plan for", False)
    dialog.set("radio", "ROOF", Choice.BILL)
    assert "“ROOF” cannot be paid in Feb 2025: $800 is missing" in dialog.text


def test_a_payment_that_is_not_offered_can_be_typed_as_a_bill():
    dialog = Dialog(files(bank=statement([*household(), ("2025-02-10", "TV LICENCE", -170)])))
    dialog.widget("text_input", "Any text").set_value("licence")
    dialog.widget("selectbox", "Counts as").set_value("as_bill")
    dialog.press("Apply")
    assert [bill.amount for bill in dialog.accept("").bills] == [170]
    assert not dialog.app.session_state["correction-memory"].changes


def test_a_budget_opens_with_effort_by_share_and_skips_the_months_without_a_step():
    uploads = files(bank=statement([*household(range(1, 13)), ("2025-08-12", "SUNWAY", -495)]))
    goal = Dialog(uploads).accept("3000")
    assert goal.effort == "share" and [month_names(goal)[month - 1][:3] for month in goal.skip] == ["Aug"]
    assert pareto_front(goal, engine="graph").status == "optimal"
    by_command = read(uploads, target=3000, repeat=12)
    assert (by_command.effort, by_command.skip) == (None, ())


def test_a_scenario_file_keeps_its_effort_and_skips_nothing():
    stored = to_json(read(files(bank=SIX_MONTHS), target=0))
    goal = Dialog([File("goal.json", stored.encode())]).app.session_state["savings page"].scenario
    assert 0 in goal.spare and (goal.effort, goal.skip) == (None, ())


def test_routine_notes_are_in_the_expander_and_warnings_are_not():
    part_month = statement([*household(), ("2025-07-01", "RENT", -1200)])
    dialog = Dialog(files(bank=part_month, other=statement(monthly("SHOP", -9) + monthly("REFUND", 5))))
    details = " ".join(element.proto.body for element in dialog.app.expander[0].get("html"))
    assert "added up by month" in details and dialog.text.count("added up") == details.count("added up")
    assert "looks partial" in dialog.text and "looks partial" not in details


def test_a_part_month_is_named_in_the_description():
    goal = Dialog(files(bank=statement([*household(), ("2025-07-01", "RENT", -1200)]))).accept()
    assert goal.spare == (500,) * 12 and "part of a month in the files: Jul 2025" in goal.description


def test_the_dialog_gives_what_the_same_options_give():
    uploads = files(bank=SIX_MONTHS)
    dialog = Dialog(uploads)
    dialog.set("multiselect", "Rows to leave out", ["row 11"])
    dialog.widget("text_input", "Any text").set_value("transfer")
    dialog.press("Apply")
    typed = {"Read from": "2025-03", "Months": "18", "Saved": "50", "Yearly": "4%", "Deposit step": "25"}
    for label, text in typed.items():
        dialog.set("text_input", label, text)
    dialog.set("selectbox", "Keep steady", "effort")
    goal = dialog.accept("900")
    options = {"since": "2025-03", "repeat": 18, "saved": 50, "interest": 4, "step": 25, "steady": "effort"}
    expected = read(uploads, target=900, ignore=["row 11", "transfer"], **options)
    apps_own = {"title": "bank", "description": goal.description, "notes": (), "effort": "share"}
    assert vars(goal) == vars(expected) | apps_own | {"skip": months_without_step(expected)}


def test_a_name_that_is_not_there_can_be_taken_back():
    dialog = Dialog(files(bank=ACCOUNT))
    dialog.widget("text_input", "Any text").set_value("yacht")
    dialog.press("Apply")
    assert "not in the file" in dialog.text
    dialog.press("yacht: left out")
    assert dialog.accept().spare == (500,) * 12


def test_a_reply_without_an_example_is_typed_and_applies_to_its_file():
    unsigned = statement([*monthly("ZORG", 900), *monthly("BLIP", 200, 20)], header="Posted,Merchant,Value")
    dialog = Dialog(files(bank=ACCOUNT, other=unsigned))
    assert dialog.is_expanded and dialog.widget("selectbox", "File").value == 1
    assert dialog.widget("text_input", "Text in the rows").value == ""
    dialog.press("Rows with that text")
    assert dialog.is_expanded and "First type" in dialog.text
    dialog.set("text_input", "Text in the rows", "ZORG")
    dialog.press("Rows with that text")
    assert dialog.accept().spare == (1200,) * 12


def test_a_correction_applies_to_the_files_with_the_same_headings():
    other = "Month,Salary,Food\nMar 2047,1000,300"
    dialog = Dialog(files(jan=side_income("Jan"), feb=side_income("Feb"), mar=other))
    dialog.press("It is money in")
    dialog.set("selectbox", "Role of column C", "ignore")
    assert dialog.accept().spare == (2100, 2100, 700)


def test_a_correction_can_be_kept_to_one_file():
    dialog = Dialog(files(jan=side_income("Jan"), feb=side_income("Feb")))
    dialog.press("It is money in")
    dialog.set("toggle", "Correct all 2 files", False)
    dialog.set("selectbox", "Role of column C", "ignore")
    assert dialog.accept().spare == (2100, 2200)


def test_a_reply_about_a_card_spares_an_account_with_the_same_headings():
    dialog = Dialog(files(bank=ACCOUNT, card=statement(monthly("BOOKSHOP", 100, 9))))
    dialog.press("It is all spending")
    assert dialog.accept().spare == (400,) * 12
    assert not dialog.app.session_state["correction-memory"].changes


def test_a_row_is_left_out_of_its_own_file_only():
    pending = PendingUpload(files(jan=statement(household([1])), feb=statement(household([2]))))
    pending.correct(pending.preview.tables[0], "ignore", "row 3")
    assert [month.net for month in pending.preview.months] == [1300, 500]


def test_another_sheet_can_be_chosen():
    sheets = workbook(*([["Month", "Spare"], ["Jan", amount], ["Feb", 5]] for amount in (10, 20)))
    dialog = Dialog([File("two.xlsx", sheets)])
    dialog.press("Read 'Sheet1'")
    assert dialog.accept().spare == (20, 5)


def test_only_positions_and_formats_are_remembered():
    memory, pending = CorrectionMemory(), PendingUpload(files(bank=ACCOUNT, card=CARD))
    bank, card = pending.preview.tables
    pending.correct(card, "expenses", "Value")
    for option, value in ("ignore", "GROCER"), ("ignore", "row 2"), ("decimal", "point"):
        pending.correct(bank, option, value)
    pending.remember(memory)
    assert memory.changes == {
        bank.headings: {"version": 1, "options": [["decimal", "point"]]},
        card.headings: {"version": 1, "options": [["expenses", "column C"]]},
    }
    later = PendingUpload(files(visa=CARD, current=ACCOUNT))
    later.recall(memory)
    assert later.preview.scenario.spare == (400,) * 12
    later.forget(memory)
    assert later.preview.replies and not any(memory.changes.values())


@pytest.mark.parametrize(
    "entry",
    [
        None,
        "text",
        {"version": 2, "options": [["ignore", "column C"]]},
        {"version": 1, "options": 5},
        {"version": 1, "options": [["dates", "sideways"], ["traffic", "column C"], [1], None]},
    ],
)
def test_a_damaged_memory_is_passed_over(entry):
    good = {"version": 1, "options": [["ignore", "column C"]]}
    memory = CorrectionMemory(json.dumps({"bad": entry, "good": good}))
    assert memory.recall("bad") == [] and memory.recall("good") == [Correction("ignore", "column C")]


def test_streets_open_without_the_notes_on_their_picked_ends():
    uploads = files(town=EDGES)
    (line,) = Dialog(uploads).app.session_state["streets page"].notice.lines
    on_ends = [note for note in read(uploads).notes if note.startswith(("The start", "The goal"))]
    assert len(on_ends) == 2 and not any(note in line for note in on_ends)
