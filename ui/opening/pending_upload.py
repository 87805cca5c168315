"""Files that are being looked over, and the person's corrections. They live only while the dialog is open."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from planning_core.files import File, Preview, Reply, preview

from ..session.workspace import workspace

KEY = "opening"
KEPT = ("target", "saved", "steady", "interest", "currency")  # of the goal on the Savings page
LISTS = ("income", "expenses", "spare", "ignore")


@dataclass
class Pending:
    files: Sequence[File]
    expects_budget: bool = False
    settings: dict[str, str] = field(default_factory=dict)  # such as the sheet and the order of dates
    replies: list[Reply] = field(default_factory=list)
    roles: dict[str, str] = field(default_factory=dict)  # by a part's key

    @cached_property
    def preview(self) -> Preview:
        return self.read()

    @property
    def is_corrected(self) -> bool:
        return bool(self.settings or self.replies or self.roles)

    def read(self, repeat: int | None = None) -> Preview:
        goal = workspace("savings").scenario
        options: dict[str, Any] = {**self.settings, "repeat": repeat}
        named = [(reply.option, reply.value) for reply in self.replies]
        for option, name in [*named, *((role, key) for key, role in self.roles.items())]:
            options.setdefault(option, []).append(name)
        return preview(
            self.files, {name: getattr(goal, name) for name in KEPT}, self.expects_budget, **options
        )

    def reply(self, reply: Reply) -> None:
        if reply.option not in LISTS:
            return self.set(reply.option, reply.value)
        self.replies.append(reply)
        self._changed()

    def set(self, option: str, value: str | None) -> None:
        if option == "sheet":  # another sheet has other columns
            self.start_over()
        self.settings.pop(option, None)
        if value:
            self.settings[option] = value
        self._changed()

    def correct(self, key: str, role: str) -> None:
        self.roles.pop(key, None)
        if self.settings.get("date") == key:
            del self.settings["date"]
        if role == "date":
            self.settings["date"] = key
        elif role in LISTS:
            self.roles[key] = role
        self._changed()

    def start_over(self) -> None:
        self.settings, self.replies, self.roles = {}, [], {}
        self._changed()

    def _changed(self) -> None:
        vars(self).pop("preview", None)
