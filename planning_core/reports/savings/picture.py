"""A savings plan as SVG: bars of deposits against spare money, above the balance growing to the target."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import accumulate, count
from typing import NamedTuple

from ...domains import deposits, money, month_names, statement
from ...domains.savings import Savings
from ..choice import Choice
from ..colours import NEUTRAL
from ..markup import Html, tag
from ..svg import drawing, text_width
from ..wording import Option
from .tight_months import left_over, tightest_months

WIDE, NARROW = 700, 370  # the picture's width, and its width on a phone
BARS_HEIGHT, BALANCE_HEIGHT, LINE_HEIGHT = 262, 92, 22
TEXT_HEIGHT = 14  # the room that a label needs between two rules
MAX_GRID_STEPS = 7
MIN_MONTH_LABEL_WIDTH = 36
LEGEND_SQUARE_WIDTH = 17  # with the gap after it
BOLD_WIDTH = 1.14  # of bold text, against regular

# Bars are measured in months.
DEPOSIT_BAR_WIDTH = 0.36
SPARE_BAR_LEFT, SPARE_BAR_WIDTH = 0.07, 0.86
MAX_MONTHS_SIDE_BY_SIDE = 24  # beyond that, the compared plan is a line instead of bars

INTEREST_COLOUR = "#e0a012"
SPARE_STYLE = {"fill": NEUTRAL, "fill_opacity": 0.2, "stroke": NEUTRAL, "stroke_opacity": 0.85}


class _LegendEntry(NamedTuple):
    text: str
    style: Mapping[str, object] | None = None  # of its square; without one, the entry is a bold heading


class _Panel:
    """A plot with months across, and money upwards from 0 at `bottom` to `max_amount` at `height` above."""

    def __init__(
        self, goal: Savings, width: int, left: float, bottom: float, height: float, max_amount: float
    ) -> None:
        self.goal = goal
        self.left, self.right, self.bottom = left, width - 2, bottom
        self.month_width = (self.right - left) / len(goal.spare)
        self.max_amount = max_amount
        self._scale = height / max(max_amount, 1)

    def x(self, month: float) -> float:
        """Convert months from the start to a horizontal position."""
        return round(self.left + month * self.month_width, 1)

    def y(self, amount: float) -> float:
        """Convert an amount of money to a vertical position."""
        return round(self.bottom - amount * self._scale, 1)

    def bars(self, name: str, amounts: Sequence[int], left: float, width: float, **style: object) -> Html:
        """Draw a bar with a tooltip in each month. `left` and `width` are fractions of a month."""
        bar_width = round(width * self.month_width, 1)
        bars = []
        for month, (month_name, amount) in enumerate(zip(month_names(self.goal), amounts, strict=True)):
            tooltip = tag("title", f"{name}, {month_name}: {money(self.goal, amount)}")
            x, y, height = self.x(month + left), self.y(amount), round(amount * self._scale, 1)
            bars.append(tag("rect", tooltip, x=x, y=y, width=bar_width, height=height))
        return tag("g", *bars, data_bars=name, **style)

    def rule(self, amount: float, **style: object) -> Html:
        """Draw a horizontal line at an amount, labelled on the left."""
        y = self.y(amount)
        label = tag(
            "text", money(self.goal, amount), x=self.left - 6, y=y + 4, text_anchor="end", opacity=0.78
        )
        return tag("g", label, tag("path", d=f"M{self.left} {y}H{self.right}", **style))

    def grid(self) -> Iterator[Html]:
        """Draw faint rules at round amounts."""
        round_steps = (digit * 10**power for power in count() for digit in (1, 2, 5))
        step = next(step for step in round_steps if MAX_GRID_STEPS * step >= self.max_amount)
        for amount in range(0, int(self.max_amount) + 1, step):
            yield self.rule(amount, stroke=NEUTRAL, stroke_opacity=0.25)


def picture(goal: Savings, choice: Choice | None, width: int = WIDE, **attributes: object) -> Html:
    """Draw the deposits of the plans shown and the chosen plan's balance; with no choice, the spare money."""
    shown = choice.shown if choice else []
    max_spare = max(*goal.spare, 1)
    max_balance: float = goal.target
    if choice:
        max_balance = max(max_balance, statement(goal, deposits(choice.chosen.plan))[-1].balance)
    # Both panels leave room for the widest label of either, so that their months line up.
    left = round(10 + text_width(money(goal, max(max_spare, max_balance))))

    entries = [_LegendEntry(f"Deposits: {option.name}", {"fill": option.colour}) for option in shown]
    entries.append(_LegendEntry("Spare money that month", SPARE_STYLE))
    shapes, legend_bottom = _legend(entries, width, top=0)
    bars = _Panel(goal, width, left, legend_bottom + LINE_HEIGHT + BARS_HEIGHT, BARS_HEIGHT, max_spare)
    shapes += [*bars.grid(), *_deposit_bars(bars, shown), *_month_labels(bars)]
    height = bars.bottom + 40  # for two lines of month labels

    if choice:
        shapes += _tight_month_arrow(bars, choice)
        legend, legend_bottom = _legend(_balance_entries(goal, choice.chosen), width, top=height + 4)
        balance = _Panel(goal, width, left, legend_bottom + 10 + BALANCE_HEIGHT, BALANCE_HEIGHT, max_balance)
        shapes += [*legend, *_balance_areas(balance, choice.chosen), *_target_rule(balance)]
        height = balance.bottom + 8
    label = "Each month's deposit against its spare money, and the balance"
    return drawing(width, height, label, *shapes, **attributes)


def _legend(entries: Sequence[_LegendEntry], width: int, top: float) -> tuple[list[Html], float]:
    """Lay out entries in as many lines as they need. Returns the shapes and the last line's bottom."""
    shapes = []
    x = margin = 1.0
    for text, style in entries:
        entry_width = LEGEND_SQUARE_WIDTH + text_width(text) if style else BOLD_WIDTH * text_width(text)
        if x > margin and x + entry_width > width:
            x = margin
            top += LINE_HEIGHT
        if style:
            shapes.append(tag("rect", x=round(x), y=top + 3, width=12, height=12, **style))
            shapes.append(tag("text", text, x=round(x) + LEGEND_SQUARE_WIDTH, y=top + 14))
        else:
            shapes.append(tag("text", text, x=round(x), y=top + 14, font_weight=600))
        x += entry_width + 12
    return shapes, top + LINE_HEIGHT


def _deposit_bars(panel: _Panel, shown: Sequence[Option]) -> Iterator[Html]:
    """Draw each month's spare money, with the plans' deposits in front of it."""
    spare = panel.goal.spare
    side_by_side = len(spare) <= MAX_MONTHS_SIDE_BY_SIDE
    as_bars = shown if side_by_side else shown[:1]
    bar_width = DEPOSIT_BAR_WIDTH if side_by_side else 2 * DEPOSIT_BAR_WIDTH
    outline = 1 if side_by_side else 0.5
    yield panel.bars(
        "Spare money", spare, SPARE_BAR_LEFT, SPARE_BAR_WIDTH, **SPARE_STYLE, stroke_width=outline
    )
    for lane, option in enumerate(as_bars):
        left = 0.5 + (lane - len(as_bars) / 2) * bar_width  # together they are centred in the month
        yield panel.bars(option.name, deposits(option.plan), left, bar_width, fill=option.colour)
    for option in shown[len(as_bars) :]:
        heights = map(panel.y, deposits(option.plan))
        points = " ".join(f"{panel.x(month)},{y} {panel.x(month + 1)},{y}" for month, y in enumerate(heights))
        yield tag("polyline", points=points, fill="none", stroke=option.colour, stroke_width=2)


def _tight_month_arrow(panel: _Panel, choice: Choice) -> Iterator[Html]:
    """Point at the first of the tight months that the headline names, if they are not all the months."""
    goal = panel.goal
    by_effort = sorted(choice.shown, key=lambda option: option.plan.cost)
    harder = by_effort[-1]
    easier_plan = by_effort[0].plan if choice.compared else None
    months = tightest_months(goal, harder.plan, easier_plan)
    # Effort from the user's table does not depend on spare money, so no month is tight.
    if not months or len(months) == len(goal.spare) or goal.effort_table is not None:
        return
    month = months[0]

    shift_to_own_bar = 0.0
    if choice.compared and len(goal.spare) <= MAX_MONTHS_SIDE_BY_SIDE:
        shift_to_own_bar = (choice.shown.index(harder) - 0.5) * DEPOSIT_BAR_WIDTH
    x = panel.x(month + 0.5 + shift_to_own_bar)
    y = panel.y(panel.max_amount) - 8

    remaining = left_over(goal, harder.plan)[month]
    text = f"{harder.name} leaves {money(goal, remaining) if remaining else 'nothing'} to spare"
    half_width = text_width(text) / 2
    if x + half_width > panel.right:
        text_x, anchor = panel.right, "end"
    else:
        text_x, anchor = round(max(x, half_width)), "middle"
    yield tag("text", text, x=text_x, y=y, text_anchor=anchor, fill=harder.colour, font_weight=600)
    tip = panel.y(goal.spare[month]) - 3
    arrow = f"M{x} {y + 4}V{tip}m-4 -6l4 6l4 -6"
    yield tag("path", d=arrow, fill="none", stroke=harder.colour, stroke_width=1.5)


def _month_labels(panel: _Panel) -> Iterator[Html]:
    """Name as many months as fit, with the year under the first of each year."""
    names = month_names(panel.goal)
    # These strides divide a year, so that every year shows the same months.
    stride = next((n for n in (1, 2, 3, 6, 12) if n * panel.month_width >= MIN_MONTH_LABEL_WIDTH), 24)
    previous_year = ""
    for index in range(0, len(names), stride):
        month, _, year = names[index].partition(" ")
        lines = [month] if year == previous_year else [month, year]
        for line, text in enumerate(lines, 1):
            y = panel.bottom + 1 + 16 * line
            yield tag("text", text, x=panel.x(index + 0.5), y=y, text_anchor="middle", opacity=0.78)
        previous_year = year


def _balance_entries(goal: Savings, option: Option) -> list[_LegendEntry]:
    """Return the balance panel's legend: the final balance, and how much of it came from each source."""
    amounts = deposits(option.plan)
    months = statement(goal, amounts)
    entries = [_LegendEntry(f"Final balance {money(goal, months[-1].balance)}")]
    if goal.saved:
        entries.append(_LegendEntry(f"{money(goal, goal.saved)} saved before", {"fill": NEUTRAL}))
    entries.append(_LegendEntry(f"{money(goal, sum(amounts))} paid in", {"fill": option.colour}))
    if goal.interest:
        earned = sum(month.interest for month in months)
        entries.append(_LegendEntry(f"{money(goal, earned)} interest", {"fill": INTEREST_COLOUR}))
    return entries


def _balance_areas(panel: _Panel, option: Option) -> Iterator[Html]:
    """Draw the balance as stacked areas. Each reaches down to 0, so the tallest goes first."""
    goal, amounts = panel.goal, deposits(option.plan)
    if goal.interest:
        balances = [goal.saved, *(month.balance for month in statement(goal, amounts))]
        yield _area(panel, "interest", INTEREST_COLOUR, balances)
    yield _area(panel, "deposits", option.colour, list(accumulate(amounts, initial=goal.saved)))
    if goal.saved:
        yield _area(panel, "saved", NEUTRAL, [goal.saved] * (len(amounts) + 1))


def _area(panel: _Panel, name: str, colour: str, amounts: Sequence[float]) -> Html:
    top_edge = " ".join(f"{panel.x(month)},{panel.y(amount)}" for month, amount in enumerate(amounts))
    outline = f"{panel.left},{panel.bottom} {top_edge} {panel.right},{panel.bottom}"
    return tag("polygon", points=outline, fill=colour, data_balance=name)


def _target_rule(panel: _Panel) -> Iterator[Html]:
    """Draw the target, and the zero line if their labels would not overlap."""
    target = panel.goal.target
    height = panel.bottom - panel.y(target)
    if height > TEXT_HEIGHT:
        yield panel.rule(0, stroke=NEUTRAL, stroke_opacity=0.25)
    yield panel.rule(target, stroke="currentColor", stroke_dasharray="4 4", stroke_opacity=0.7)
    has_room_above = height <= BALANCE_HEIGHT - TEXT_HEIGHT
    label_y = panel.y(target) + (-5 if has_room_above else 15)
    yield tag("text", "Target", x=panel.left + 4, y=label_y, opacity=0.78)
