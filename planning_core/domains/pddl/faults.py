"""Collect notes on faults that cannot change any plan, and so do not stop a task from being solved."""

from ...model.errors import InputError

MAX_NOTES = 5  # a generated file can repeat one mistake thousands of times
NO_EFFECT = "This cannot change any plan."


class HarmlessFaults:
    """The notes on a task's first few harmless faults, one for each subject."""

    def __init__(self) -> None:
        self._notes: dict[str, str] = {}

    @property
    def notes(self) -> list[str]:
        """The notes, in the order in which the faults were found."""
        return list(self._notes.values())

    def has_room_for(self, subject: str) -> bool:
        """Return whether a fault about `subject`, such as "type crate", would get a note."""
        return subject not in self._notes and len(self._notes) < MAX_NOTES

    def add(self, subject: str, fault: InputError, outcome: str) -> None:
        """Note a fault in the words of its error, followed by a sentence on what was done about it."""
        if self.has_room_for(subject):
            self._notes[subject] = f"{fault} {outcome}"
