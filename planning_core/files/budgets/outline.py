"""The sections that the rows of a budget stand in, where its months run across."""

from .sheet import Series
from .words import IN, OUT, has, is_general, side


class Outline:
    """Reads the rows' labels from the top down.

    A section of income ends at the first doubt, since spending that is taken for income does most harm.
    """

    def __init__(self, corner: str, row: int) -> None:
        self._main = self._section = corner if is_general(corner) else ""
        self._outer: list[str] = []  # labels on the left are written only where they change
        self._row, self._is_new = row, True

    def pass_heading(self, labels: list[str], row: int) -> None:
        """A row without amounts. It may as well be a category that was left empty."""
        name = _last(labels)
        marked = name.isupper() or name.endswith(":") or has(name, "in", "out") or labels[-1:] == [""]
        if name and (marked or is_general(name) or self._is_new or row > self._row + 1):
            if is_general(name) or has(name, "saving", "doubtful", "balance"):
                self._main = name
            elif side(self._main) == IN:
                self._main = ""
            self._section, self._outer, self._is_new = self._main or name, [], True
        self._row = row

    def place(self, labels: list[str], row: int) -> tuple[str, str]:
        """The name and the section of a row with amounts."""
        name = _last(labels)
        after_gap = row > self._row + 1 and not self._is_new and not has(name, "total")
        if (after_gap and side(self._section) == IN) or (
            is_general(name) and side(name) * side(self._section) < 0
        ):
            self._main = self._section = ""
        depth = labels.index(name) if name else 0
        if any(labels[:depth]) or depth < len(labels) - 1:
            self._outer = labels[:depth]
        section = " ".join(filter(None, self._outer)) or self._section
        if has(name, "total") and (is_general(name) or side(self._section) == IN):
            self._main = self._section = ""
        self._row, self._is_new = row, False
        return name, section

    @staticmethod
    def review(series: list[Series]) -> None:
        """Where expenses follow the income without a heading of their own, the section says nothing."""
        if any(side(one.group) == OUT for one in series):
            return
        income = [one for one in series if side(one.group) == IN]
        following = series[series.index(income[-1]) + 1 :][:1] if income else []
        spent = any(side(one.name) == OUT for one in income)
        if (spent and not has(income[-1].name, "total")) or any(
            _closes_expenses(one, income) for one in following
        ):
            for one in income:
                one.group = ""


def _closes_expenses(total: Series, above: list[Series]) -> bool:
    return side(total.name) == OUT and has(total.name, "total") and not has(above[-1].name, "total")


def _last(labels: list[str]) -> str:
    return next((label for label in reversed(labels) if label), "")
