"""A savings plan as SVG: bars of deposits against spare money, above the account's balance."""

from collections.abc import Iterator, Sequence

from ...domains import deposits, money, month_names
from ...domains.savings import Savings
from ..choice import Choice
from ..colours import NEUTRAL
from ..markup import Html, tag
from ..svg import drawing, text_width
from ..wording import Option
from .balance import BalancePlot
from .drawbacks import drawback, tightest_months
from .panel import LINE_HEIGHT, LegendEntry, Panel, legend

WIDE, NARROW = 700, 370  # the picture's width, and its width on a phone
BARS_HEIGHT = 262
BARS_HEIGHT_WITH_BILLS = 160  # the balance then needs more of the window
MONTH_LABELS_HEIGHT = 40  # two lines
MIN_MONTH_LABEL_WIDTH = 36
MIN_SKIPPED_LABEL_WIDTH = 16

# Bars are measured in months.
DEPOSIT_BAR_WIDTH = 0.36
SPARE_BAR_LEFT, SPARE_BAR_WIDTH = 0.07, 0.86
MAX_MONTHS_SIDE_BY_SIDE = 24  # beyond that, the compared plan is a line instead of bars

SPARE_STYLE = {"fill": NEUTRAL, "fill_opacity": 0.2, "stroke": NEUTRAL, "stroke_opacity": 0.85}
SKIPPED_STYLE = {"fill": "none", "stroke": "currentColor", "stroke_dasharray": "3 2", "stroke_opacity": 0.7}


def picture(
    goal: Savings, choice: Choice | None, width: int = WIDE, clickable: bool = False, **attributes: object
) -> Html:
    """Draw the deposits of the plans shown and the chosen plan's balance.

    With no choice, it has only the spare money and any bills. `clickable` is for the page, and lays a button
    over each month.
    """
    shown = choice.shown if choice else []
    balance = BalancePlot(goal, choice.chosen if choice else None) if choice or goal.bills else None
    max_spare = max(*goal.spare, 1)
    # Both panels leave room for the widest label of either, so that their months line up.
    left = round(10 + text_width(money(goal, max(max_spare, balance.highest if balance else 0))))

    shapes, legend_bottom = legend(_legend_entries(goal, shown, clickable), width, top=0)
    bars_height = BARS_HEIGHT_WITH_BILLS if goal.bills else BARS_HEIGHT
    bars = Panel(goal, width, left, legend_bottom + LINE_HEIGHT + bars_height, bars_height, (0, max_spare))
    shapes += [*bars.grid(), *_deposit_bars(bars, shown), *_skipped_marks(bars), *_month_labels(bars)]
    height = bars.bottom + MONTH_LABELS_HEIGHT
    if choice:
        shapes += _catch_arrow(bars, choice)
    if clickable:
        shapes += _month_buttons(bars, shown)
    if balance:
        balance_shapes, height = balance.draw(width, left, top=height + 4)
        shapes += balance_shapes
    label = "Each month's deposit against its spare money, and the balance"
    return drawing(width, height, label, *shapes, role="group" if clickable else "img", **attributes)


def _legend_entries(goal: Savings, shown: Sequence[Option], clickable: bool) -> list[LegendEntry]:
    entries = [LegendEntry(f"Deposits: {option.name}", {"fill": option.colour}) for option in shown]
    entries.append(LegendEntry("Spare money", SPARE_STYLE))
    if clickable:
        entries.append(LegendEntry("Click a month to skip it", SKIPPED_STYLE))
    elif goal.skip:
        entries.append(LegendEntry("Skipped", SKIPPED_STYLE))
    return entries


def _deposit_bars(panel: Panel, shown: Sequence[Option]) -> Iterator[Html]:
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


def _skipped_marks(panel: Panel) -> Iterator[Html]:
    """Outline each skipped month, and say so in it if there is room."""
    width, height = round(SPARE_BAR_WIDTH * panel.month_width, 1), panel.bottom - panel.top
    for month in panel.goal.skip:
        x = panel.x(month - 1 + SPARE_BAR_LEFT)
        parts = [tag("rect", x=x, y=panel.top, width=width, height=height, **SKIPPED_STYLE)]
        if panel.month_width >= MIN_SKIPPED_LABEL_WIDTH:
            upright = f"translate({panel.x(month - 0.5) + 4} {panel.bottom - 8}) rotate(-90)"
            parts.append(tag("text", "Skipped", transform=upright, opacity=0.78))
        yield tag("g", *parts, data_skipped=month)


def _month_buttons(panel: Panel, shown: Sequence[Option]) -> Iterator[Html]:
    """Cover each month's bars and name with a button, whose tooltip stands in for those of the bars."""
    goal = panel.goal
    bars = {"Spare money": goal.spare} | {option.name: deposits(option.plan) for option in shown}
    for index, name in enumerate(month_names(goal, in_full=True)):
        is_skipped = index + 1 in goal.skip
        lines = [f"{name}, skipped" if is_skipped else name]
        lines += [f"{bar}: {money(goal, amounts[index])}" for bar, amounts in bars.items()]
        yield tag(
            "rect",
            tag("title", "\n".join(lines)),
            x=panel.x(index),
            y=panel.top,
            width=round(panel.month_width, 1),
            height=panel.bottom - panel.top + LINE_HEIGHT,
            fill_opacity=0,
            role="button",
            aria_label=f"Skip {name}",
            aria_pressed=str(is_skipped).lower(),
            data_month=index + 1,
        )


def _catch_arrow(panel: Panel, choice: Choice) -> Iterator[Html]:
    """Point at the month that the headline's catch names, or at the first of several."""
    goal = panel.goal
    by_effort = sorted(choice.shown, key=lambda option: (option.plan.cost, option.plan.dispersion))
    easier, harder = by_effort[0], by_effort[-1]
    if harder.plan.dispersion < easier.plan.dispersion:
        catch = drawback(goal, harder.plan, easier)
    elif not choice.compared and any(deposits(harder.plan)):
        catch = tightest_months(goal, harder.plan)
    else:
        return  # the headline has no catch
    month = catch.month
    if month is None:
        return

    shift_to_own_bar = 0.0
    if choice.compared and len(goal.spare) <= MAX_MONTHS_SIDE_BY_SIDE:
        shift_to_own_bar = (choice.shown.index(harder) - 0.5) * DEPOSIT_BAR_WIDTH
    x = panel.x(month + 0.5 + shift_to_own_bar)
    y = panel.y(panel.max_amount) - 8

    text = f"{harder.name} {catch.label}"
    half_width = text_width(text) / 2
    if x + half_width > panel.right:
        text_x, anchor = panel.right, "end"
    else:
        text_x, anchor = round(max(x, half_width)), "middle"
    yield tag(
        "text",
        text,
        x=text_x,
        y=y,
        text_anchor=anchor,
        fill=harder.colour,
        font_weight=600,
        data_catch=month + 1,
    )
    tip = panel.y(goal.spare[month]) - 3
    arrow = f"M{x} {y + 4}V{tip}m-4 -6l4 6l4 -6"
    yield tag("path", d=arrow, fill="none", stroke=harder.colour, stroke_width=1.5)


def _month_labels(panel: Panel) -> Iterator[Html]:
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
