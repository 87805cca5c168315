"""Still charts for the report, which cannot count on a script being run."""

import math
from collections.abc import Iterable, Sequence

from planning_core.model import number

from .colours import FAINT
from .markup import Html, tag

WIDTH, HEIGHT, LEFT, BOTTOM = 420, 320, 66, 44


class Axes:
    """Turns values into positions. `room` is the share of each axis left free past its highest value."""

    def __init__(self, xs: Sequence[float], ys: Sequence[float], room: float = 0.05) -> None:
        self._xs, self._ys = (min(xs), max(xs)), (min(ys), max(ys))
        self._room = room

    def x(self, value: float) -> float:
        return round(LEFT + (WIDTH - LEFT) * _along(value, self._xs, self._room), 1)

    def y(self, value: float) -> float:
        return round((HEIGHT - BOTTOM) * (1 - _along(value, self._ys, self._room / 2)), 1)

    def draw(self, shapes: Iterable[Html], x_title: str, y_title: str, x_names: Sequence[str] = ()) -> Html:
        """With `x_names`, x counts them from 0."""
        frame, floor = [], HEIGHT - BOTTOM
        for value in _ticks(*self._ys):
            y = self.y(value)
            frame.append(tag("path", d=f"M{LEFT} {y}H{WIDTH}", stroke=FAINT))
            frame.append(tag("text", number(value), x=LEFT - 6, y=y + 4, text_anchor="end"))
        for value in _ticks(*self._xs):
            if not x_names or 0 <= value < len(x_names):
                name = x_names[int(value)] if x_names else number(value)
                frame.append(tag("text", name, x=self.x(value), y=floor + 16, text_anchor="middle"))
        frame.append(tag("text", x_title, x=(LEFT + WIDTH) / 2, y=HEIGHT - 6, text_anchor="middle"))
        frame.append(
            tag("text", y_title, transform=f"translate(12 {floor / 2}) rotate(-90)", text_anchor="middle")
        )
        label = f"{y_title} by {x_title}"
        return tag(
            "svg",
            tag("g", *frame, fill="#5b6472"),
            *shapes,
            viewBox=f"0 0 {WIDTH} {HEIGHT}",
            role="img",
            aria_label=label,
        )


def _along(value: float, ends: tuple[float, float], room: float) -> float:
    low, high = ends
    return 0.05 + (0.95 - room) * ((value - low) / (high - low) if high > low else 0.3)


def _ticks(low: float, high: float) -> list[float]:
    if high == low:
        return [low]
    rough = max((high - low) / 5, 1 if low == int(low) and high == int(high) else 0.001)
    power = 10 ** math.floor(math.log10(rough))
    step = next(digit * power for digit in (1, 2, 5, 10) if digit * power >= rough)
    return [index * step for index in range(math.ceil(low / step), math.floor(high / step) + 1)]
