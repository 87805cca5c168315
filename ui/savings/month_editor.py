"""Month by month: a field for each month's spare money, which also takes a pasted column."""

from dataclasses import dataclass, replace

from planning_core import InputError, Savings
from planning_core.domains import month_names

from ..components import heard, mount
from ..session.workspace import Notice, Workspace
from ..widgets import is_open, menu
from . import parse_entries

LABEL, KEY = "Month by month", "monthly"
LOOKS = ("web/savings/months.html", "content.css", "web/savings/months.css")


@dataclass
class Reply:
    """To the entries that the browser has sent. It sends each again until that is acknowledged."""

    ack: str = ""
    refused: dict[int, tuple[str, str]] | None = None  # a month's text, and why it was not taken
    remarks: tuple[str, ...] = ()
    about: Savings | None = None  # the goal as these entries left it


def month_by_month(work: Workspace[Savings]) -> None:
    goal, reply = work.scenario, work.memo.setdefault(KEY, Reply())
    if reply.about is not goal:
        reply.refused, reply.remarks = None, ()
    refused = reply.refused or {}
    with menu(LABEL, "calendar_month"):
        if is_open(LABEL):
            data = {
                "months": month_names(goal),
                "amounts": list(map(str, goal.spare)),
                "refused": {str(month): text for month, (text, _) in refused.items()},
                "errors": [why for _, why in refused.values()],
                "remarks": reply.remarks,
                "ack": reply.ack,
            }
            mount("savings/months.js", KEY, data, LOOKS, entries=lambda: _take(work))
            return
    if reply.about is goal and (lines := (*(why for _, why in refused.values()), *reply.remarks)):
        # The menu may have closed before its reply could be read.
        heading = "Some spare money was not changed" if refused else LABEL
        work.notice, reply.about = Notice("error" if refused else "info", heading, lines), None


def _take(work: Workspace[Savings]) -> None:
    reply, sent = work.memo.setdefault(KEY, Reply()), heard(KEY, "entries") or []
    ids = [entry["id"] for entry in sent]
    refused, remarks = reply.refused or {}, list[str]()
    for entry in sent[ids.index(reply.ack) + 1 if reply.ack in ids else 0 :]:
        month, text, reply.ack = min(entry["month"], len(work.scenario.spare)), entry["text"], entry["id"]
        try:
            fields, said = parse_entries.months(work.scenario, month, text)
            work.set(replace(work.scenario, **fields))
            refused.pop(month, None)
            remarks += said
        except InputError as error:
            refused[month] = " ".join(text.split())[:40], str(error)
    reply.refused, reply.remarks, reply.about = refused, tuple(remarks), work.scenario
