"""An upload that is being checked in the dialog, with the user's corrections."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from planning_core.files import File, Preview, Reply, preview

from ..session.workspace import get_workspace

PENDING_KEY = "opening"  # in the session state, only while the dialog is open
KEPT_GOAL_FIELDS = ("target", "saved", "steady", "interest", "currency")  # a budget takes the Savings page's
ASSIGNABLE_ROLES = ("income", "expenses", "spare", "ignore")  # each is a reading option that takes a list


@dataclass
class PendingUpload:
    """Uploaded files, and the corrections to how they are read."""

    files: Sequence[File]
    expects_budget: bool = False
    options: dict[str, str] = field(default_factory=dict)  # those with one value, such as "sheet" and "dates"
    replies: list[Reply] = field(default_factory=list)  # to the reader's questions about roles
    roles: dict[str, str] = field(default_factory=dict)  # by a part's key, such as "column C"

    @property
    def name(self) -> str:
        """The name of the first file."""
        return self.files[0].name

    @cached_property
    def preview(self) -> Preview:
        """The files as read with the present corrections."""
        return self.read()

    @property
    def is_corrected(self) -> bool:
        """Whether the user has changed anything about the reading."""
        return bool(self.options or self.replies or self.roles)

    def read(self, repeat: int | None = None) -> Preview:
        """Read the files with the corrections. `repeat` extends a past budget over so many coming months."""
        options: dict[str, Any] = {**self.options, "repeat": repeat}
        for reply in self.replies:
            options.setdefault(reply.option, []).append(reply.value)
        for key, role in self.roles.items():
            options.setdefault(role, []).append(key)
        goal = get_workspace("savings").scenario
        goal_fields = {name: getattr(goal, name) for name in KEPT_GOAL_FIELDS}
        return preview(self.files, goal_fields, self.expects_budget, **options)

    def add_reply(self, reply: Reply) -> None:
        """Take the user's reply to a question of the reader's."""
        if reply.option in ASSIGNABLE_ROLES:
            self.replies.append(reply)
            self._invalidate_preview()
        else:
            self.set_option(reply.option, reply.value)

    def set_option(self, option: str, value: str | None) -> None:
        """Set a reading option that has one value. An empty value unsets it."""
        if option == "sheet":  # another sheet has other columns
            self.clear_corrections()
        self.options.pop(option, None)
        if value:
            self.options[option] = value
        self._invalidate_preview()

    def set_role(self, key: str, role: str) -> None:
        """Give a column or row a role. One that cannot be assigned leaves it to the reader again."""
        self.roles.pop(key, None)
        if self.options.get("date") == key:
            del self.options["date"]
        if role == "date":
            self.options["date"] = key
        elif role in ASSIGNABLE_ROLES:
            self.roles[key] = role
        self._invalidate_preview()

    def clear_corrections(self) -> None:
        """Go back to the reader's own reading."""
        self.options, self.replies, self.roles = {}, [], {}
        self._invalidate_preview()

    def _invalidate_preview(self) -> None:
        vars(self).pop("preview", None)  # where `cached_property` keeps it
