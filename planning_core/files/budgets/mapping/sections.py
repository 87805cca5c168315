"""The sections that a budget's rows stand in, where each row is a category."""

from dataclasses import replace

from ..language.words import IN, OUT, has, is_general, side
from .frame import Series


class SectionTracker:
    """Follows the headings of a list of categories from the top down.

    A section of income ends at the first doubt, since spending that is taken for income does most harm.
    """

    def __init__(self, first_heading: str, row: int) -> None:
        self._main = first_heading if is_general(first_heading) else ""  # such as "Expenses"
        self._section = self._main  # the main section, or else the last heading
        self._outer_labels: list[str] = []  # in columns further left, written only where they change
        self._last_row = row
        self._is_at_start = True

    def pass_heading(self, labels: list[str], row: int) -> None:
        """Take in a row without amounts, which is a heading or else a category that was left empty."""
        name = _innermost(labels)
        looks_like_heading = (
            name.isupper() or name.endswith(":") or has(name, "in", "out") or is_general(name)
        )
        stands_like_heading = labels[-1:] == [""] or self._is_at_start or row > self._last_row + 1
        if name and (looks_like_heading or stands_like_heading):
            if is_general(name) or has(name, "saving", "doubtful", "balance"):
                self._main = name
            elif side(self._main) == IN:
                self._main = ""
            self._section = self._main or name
            self._outer_labels = []
            self._is_at_start = True
        self._last_row = row

    def place_category(self, labels: list[str], row: int) -> tuple[str, str]:
        """Take in a row with amounts, and return its name and its section."""
        name = _innermost(labels)
        follows_gap = row > self._last_row + 1 and not self._is_at_start and not has(name, "total")
        names_other_side = is_general(name) and side(name) * side(self._section) < 0
        if names_other_side or (follows_gap and side(self._section) == IN):
            self._main = self._section = ""
        depth = labels.index(name) if name else 0
        if any(labels[:depth]) or depth < len(labels) - 1:
            self._outer_labels = labels[:depth]
        section = " ".join(filter(None, self._outer_labels)) or self._section
        if has(name, "total") and (is_general(name) or side(self._section) == IN):
            self._main = self._section = ""
        self._last_row = row
        self._is_at_start = False
        return name, section


def without_false_income(series: list[Series]) -> list[Series]:
    """Forget a section of income that the expenses run on in, for want of a heading of their own."""
    income = [one for one in series if side(one.group) == IN]
    if not income or any(side(one.group) == OUT for one in series) or has(income[-1].name, "total"):
        return series
    following = series[series.index(income[-1]) + 1 :][:1]
    ends_in_expenses = any(side(one.name) == OUT and has(one.name, "total") for one in following)
    if ends_in_expenses or any(side(one.name) == OUT for one in income):
        return [replace(one, group="") if one in income else one for one in series]
    return series


def _innermost(labels: list[str]) -> str:
    return next(filter(None, reversed(labels)), "")
