"""The picture: each month's deposit against its spare money, over the balance growing to the target."""

from collections.abc import Iterator, Sequence
from itertools import accumulate, count

from ...domains import deposits, money, month_names, statement
from ...domains.savings import Savings
from ..choice import Choice
from ..colours import NEUTRAL
from ..markup import Html, tag
from ..svg import drawing, text_width
from ..wording import Option
from .tight_months import left_over, pinching

WIDE, NARROW = 700, 370
BARS, BALANCE, LINE = 262, 92, 22  # heights
BAR = 0.36  # of a month's width, for every plan alike
MONTHS_SIDE_BY_SIDE = 24  # beyond that, the second plan is a line
INTEREST = "#e0a012"
SPARE = {"fill": NEUTRAL, "fill_opacity": 0.2, "stroke": NEUTRAL, "stroke_opacity": 0.85}

Key = tuple[str, dict[str, object]]  # a legend's text, and the look of its square


class _Panel:
    """Months across, and money upwards from `floor`."""

    def __init__(
        self, goal: Savings, width: int, left: float, floor: float, height: float, most: float
    ) -> None:
        self.goal, self.left, self.right, self.floor = goal, left, width - 2, floor
        self.month = (self.right - left) / len(goal.spare)
        self._scale, self._most = height / max(most, 1), most

    def x(self, month: float) -> float:
        return round(self.left + month * self.month, 1)

    def y(self, amount: float) -> float:
        return round(self.floor - amount * self._scale, 1)

    def bar(self, left: float, width: float, amount: float, hint: str, **look: object) -> Html:
        size = {"width": round(width * self.month, 1), "height": round(amount * self._scale, 1)}
        return tag("rect", tag("title", hint), x=self.x(left), y=self.y(amount), **size, **look)

    def rule(self, amount: float, **look: object) -> Html:
        y, said = self.y(amount), money(self.goal, amount)
        label = tag("text", said, x=self.left - 6, y=y + 4, text_anchor="end", opacity=0.78)
        return tag("g", label, tag("path", d=f"M{self.left} {y}H{self.right}", **look))

    def grid(self) -> Iterator[Html]:
        step = next(s for power in count() for s in (10**power * d for d in (1, 2, 5)) if 7 * s >= self._most)
        for amount in range(0, int(self._most) + 1, step):
            yield self.rule(amount, stroke=NEUTRAL, stroke_opacity=0.25)


def picture(goal: Savings, choice: Choice | None, width: int = WIDE, **attributes: object) -> Html:
    shown = choice.shown if choice else []
    balances = [statement(goal, deposits(option.plan))[-1].balance for option in shown[:1]]
    most = max(*goal.spare, 1)
    left = round(10 + text_width(money(goal, max(most, goal.target, *balances))))
    keys: list[Key] = [(f"Deposits: {option.name}", {"fill": option.colour}) for option in shown]
    legend, top = _legend([*keys, ("Spare money that month", dict(SPARE))], width, 0)
    bars = _Panel(goal, width, left, top + LINE + BARS, BARS, most)
    shapes = [*legend, *bars.grid(), *_deposits(bars, shown), *_month_labels(bars)]
    height = bars.floor + 40
    if choice:
        shapes += _pinches(bars, choice, most)
        legend, top = _legend(_sources(goal, choice.chosen), width, height + 4)
        balance = _Panel(goal, width, left, top + 10 + BALANCE, BALANCE, max(goal.target, *balances))
        shapes += [*legend, *_balance(balance, choice.chosen)]
        height = balance.floor + 8
    return drawing(
        width, height, "Each month's deposit against its spare money, and the balance", *shapes, **attributes
    )


def _legend(keys: Sequence[Key], width: int, top: float) -> tuple[list[Html], float]:
    """Also gives where it ends."""
    shapes, x = [], 1.0
    for text, look in keys:
        room = 17 * bool(look) + text_width(text) * (1 if look else 1.14)
        if x > 1 and x + room > width:
            x, top = 1, top + LINE
        if look:
            shapes.append(tag("rect", x=round(x), y=top + 3, width=12, height=12, **look))
        weight = None if look else 600
        shapes.append(tag("text", text, x=round(x) + 17 * bool(look), y=top + 14, font_weight=weight))
        x += room + 12
    return shapes, top + LINE


def _deposits(panel: _Panel, shown: Sequence[Option]) -> Iterator[Html]:
    goal, names = panel.goal, month_names(panel.goal)
    roomy = len(names) <= MONTHS_SIDE_BY_SIDE

    def bars(name: str, amounts: Sequence[int], left: float, width: float, **look: object) -> Html:
        hints = (
            f"{name}, {month}: {money(goal, amount)}" for month, amount in zip(names, amounts, strict=True)
        )
        each = (panel.bar(at + left, width, amounts[at], hint) for at, hint in enumerate(hints))
        return tag("g", *each, data_bars=name, **look)

    yield bars("Spare money", goal.spare, 0.07, 0.86, **SPARE, stroke_width=1 if roomy else 0.5)
    as_bars, width = (shown, BAR) if roomy else (shown[:1], 2 * BAR)
    for lane, option in enumerate(as_bars):
        left = 0.5 + (lane - len(as_bars) / 2) * width
        yield bars(option.name, deposits(option.plan), left, width, fill=option.colour)
    for option in shown[len(as_bars) :]:
        heights = enumerate(map(panel.y, deposits(option.plan)))
        points = " ".join(f"{panel.x(month + end)},{y}" for month, y in heights for end in (0, 1))
        yield tag("polyline", points=points, fill="none", stroke=option.colour, stroke_width=2)


def _pinches(panel: _Panel, choice: Choice, most: int) -> Iterator[Html]:
    """Point at the first of the months that the sentence names."""
    goal, (*easier, dearer) = panel.goal, sorted(choice.shown, key=lambda option: option.plan.cost)
    months = pinching(goal, dearer.plan, easier[0].plan if easier else None)
    if not months or len(months) == len(goal.spare) or goal.effort is not None:
        return
    # The arrow stands over the plan's own bar.
    side_by_side = easier and len(goal.spare) <= MONTHS_SIDE_BY_SIDE
    lane = (choice.shown.index(dearer) - 0.5) * BAR if side_by_side else 0
    left, x, y = left_over(goal, dearer.plan)[months[0]], panel.x(months[0] + 0.5 + lane), panel.y(most) - 8
    said = f"{dearer.name} leaves {money(goal, left) if left else 'nothing'} to spare"
    half = text_width(said) / 2
    start, anchor = (panel.right, "end") if x + half > panel.right else (round(max(x, half)), "middle")
    yield tag("text", said, x=start, y=y, text_anchor=anchor, fill=dearer.colour, font_weight=600)
    tip = panel.y(goal.spare[months[0]]) - 3
    yield tag(
        "path", d=f"M{x} {y + 4}V{tip}m-4 -6l4 6l4 -6", fill="none", stroke=dearer.colour, stroke_width=1.5
    )


def _month_labels(panel: _Panel) -> Iterator[Html]:
    names, year_before = month_names(panel.goal), ""
    stride = next((n for n in (1, 2, 3, 6, 12) if n * panel.month >= 36), 24)
    for at in range(0, len(names), stride):
        month, _, year = names[at].partition(" ")
        for line, text in enumerate([month, *[year] * (year != year_before)], 1):
            yield tag(
                "text",
                text,
                x=panel.x(at + 0.5),
                y=panel.floor + 1 + 16 * line,
                text_anchor="middle",
                opacity=0.78,
            )
        year_before = year


def _sources(goal: Savings, option: Option) -> list[Key]:
    months = statement(goal, amounts := deposits(option.plan))
    keys: list[Key] = [(f"Final balance {money(goal, months[-1].balance)}", {})]
    if goal.saved:
        keys.append((f"{money(goal, goal.saved)} saved before", {"fill": NEUTRAL}))
    keys.append((f"{money(goal, sum(amounts))} paid in", {"fill": option.colour}))
    if goal.interest:
        keys.append((f"{money(goal, sum(month.interest for month in months))} interest", {"fill": INTEREST}))
    return keys


def _balance(panel: _Panel, option: Option) -> Iterator[Html]:
    goal, amounts = panel.goal, deposits(option.plan)
    paid_in = list(accumulate(amounts, initial=goal.saved))
    whole = [goal.saved, *(month.balance for month in statement(goal, amounts))]
    layers: dict[str, tuple[str, Sequence[float]]] = {
        "interest": (INTEREST, whole if goal.interest else []),
        "deposits": (option.colour, paid_in),
        "saved": (NEUTRAL, [goal.saved] * len(whole) if goal.saved else []),
    }
    for name, (colour, tops) in layers.items():
        if tops:
            points = " ".join(f"{panel.x(month)},{panel.y(top)}" for month, top in enumerate(tops))
            outline = f"{panel.left},{panel.floor} {points} {panel.right},{panel.floor}"
            yield tag("polygon", points=outline, fill=colour, data_balance=name)
    if panel.floor - panel.y(goal.target) > 14:
        yield panel.rule(0, stroke=NEUTRAL, stroke_opacity=0.25)
    yield panel.rule(goal.target, stroke="currentColor", stroke_dasharray="4 4", stroke_opacity=0.7)
    is_on_top = panel.floor - panel.y(goal.target) > BALANCE - 14
    yield tag(
        "text", "Target", x=panel.left + 4, y=panel.y(goal.target) + (15 if is_on_top else -5), opacity=0.78
    )
