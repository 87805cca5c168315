"""One line of the benchmark's table, and the timing behind it."""

from collections.abc import Callable, Sequence
from statistics import median
from time import perf_counter
from typing import NamedTuple


class Row(NamedTuple):
    work: str
    measured: str
    target: str = ""
    met: bool = True

    def __str__(self) -> str:
        return f"| {self.work} | {self.measured} | {self.target}{'' if self.met else ': **missed**'} |"


HEAD = "| work | measured | target |\n|---|---|---|"


def timed(work: Callable[[], object]) -> float:
    began = perf_counter()
    work()
    return perf_counter() - began


def medians(works: Sequence[Callable[[], object]], rounds: int = 5) -> list[float]:
    """The works take turns, after a round to warm up, so that the machine's moods hit all alike."""
    times = [[timed(work) for work in works] for _ in range(rounds + 1)]
    return [median(column) for column in zip(*times[1:], strict=True)]


def duration(seconds: float) -> str:
    return f"{seconds * 1000:.0f} ms" if seconds < 1 else f"{seconds:.1f} s"


def within(work: str, seconds: float, reference: float, of: str, times: float) -> Row:
    ratio = seconds / reference
    measured = f"{duration(seconds)}, {ratio:.2f}× {of} ({duration(reference)})"
    return Row(work, measured, f"at most {times:.3g}×", ratio <= times)
