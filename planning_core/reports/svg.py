"""Charts as SVG, which a page, a report and a picture file all show alike."""

import math
from collections.abc import Callable, Iterable, Sequence

from ..model import number
from .markup import Html, tag

WIDTH, HEIGHT, LEFT, BOTTOM = 560, 380, 74, 48
GRID = "#858c98"
FONT = "'Source Sans', 'Segoe UI', Helvetica, Arial, 'Liberation Sans', 'DejaVu Sans', sans-serif"
FONT_SIZE = 14


def drawing(width: float, height: float, label: str, *shapes: object, **attributes: object) -> Html:
    """Text takes the colour of its surroundings."""
    return tag(
        "svg",
        *shapes,
        xmlns="http://www.w3.org/2000/svg",
        viewBox=f"0 0 {width:g} {height:g}",
        role="img",
        aria_label=label,
        font_family=FONT,
        font_size=FONT_SIZE,
        fill="currentColor",
        **attributes,
    )


def text_width(text: str, size: float = FONT_SIZE) -> float:
    """A generous guess: the font is the reader's."""
    return 0.53 * size * len(text)


class Axes:
    """Turns values into positions.

    `room` is the share of the plot left free on the left, at the bottom, on the right and at the top.
    """

    def __init__(
        self,
        xs: Sequence[float],
        ys: Sequence[float],
        room: tuple[float, float, float, float] = (0.02, 0.02, 0.03, 0.04),
        size: tuple[int, int] = (WIDTH, HEIGHT),
        x_tick: Callable[[float], str] = number,
        y_tick: Callable[[float], str] = number,
    ) -> None:
        self._xs, self._ys = (min(xs), max(xs)), (min(ys), max(ys))
        self._room, (self.width, self.height) = room, size
        self._x_tick = x_tick
        self._y_ticks = {value: y_tick(value) for value in _ticks(*self._ys, 5)}
        self.left = round(32 + max(map(text_width, self._y_ticks.values()), default=0))
        self.floor = self.height - BOTTOM

    def x(self, value: float) -> float:
        return round(self.left + (self.width - self.left) * _along(value, self._xs, *self._room[::2]), 1)

    def y(self, value: float) -> float:
        return round(self.floor * (1 - _along(value, self._ys, *self._room[1::2])), 1)

    def draw(
        self,
        shapes: Iterable[Html],
        x_title: str,
        y_title: str,
        x_names: Sequence[str] = (),
        **attributes: object,
    ) -> Html:
        """With `x_names`, x counts them from 0."""
        lines, labels = [f"M{self.left} 0V{self.floor}H{self.width}"], []
        for value, name in self._y_ticks.items():
            lines.append(f"M{self.left} {self.y(value)}H{self.width}")
            labels.append(tag("text", name, x=self.left - 6, y=self.y(value) + 4, text_anchor="end"))
        for value in _ticks(*self._xs, self.width // 100):
            if not x_names or 0 <= value < len(x_names):
                name = x_names[int(value)] if x_names else self._x_tick(value)
                labels.append(tag("text", name, x=self.x(value), y=self.floor + 18, text_anchor="middle"))
        titles = [
            _title(x_title, self.width - 10, x=self.width / 2 + 5, y=self.height - 7),
            _title(y_title, self.height - 10, transform=f"translate(13 {self.floor / 2}) rotate(-90)"),
        ]
        return drawing(
            self.width,
            self.height,
            f"{y_title} by {x_title}",
            tag("path", d="".join(lines), fill="none", stroke=GRID, stroke_opacity=0.25),
            tag("g", *labels, *titles, opacity=0.78),
            *shapes,
            **attributes,
        )


def _title(text: str, room: float, **place: object) -> Html:
    size = min(FONT_SIZE, FONT_SIZE * room / (text_width(text) or 1))
    return tag("text", text, text_anchor="middle", font_size=round(size, 1), **place)


def _along(value: float, ends: tuple[float, float], before: float, after: float) -> float:
    low, high = ends
    return before + (1 - before - after) * ((value - low) / (high - low) if high > low else 0.3)


def _ticks(low: float, high: float, about: int) -> list[float]:
    if high == low:
        return [low]
    rough = max((high - low) / about, 1 if low == int(low) and high == int(high) else 1e-6)
    power = 10 ** math.floor(math.log10(rough))
    step = next(digit * power for digit in (1, 2, 5, 10) if digit * power >= rough)
    return [round(index * step, 9) for index in range(math.ceil(low / step), math.floor(high / step) + 1)]
