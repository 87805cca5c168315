"""Find the records whose descriptions say something, quickly enough for a long statement."""

import re
from collections.abc import Callable, Sequence

import numpy as np

from ....model.task import Flags
from .frame import Series

DIGITS = re.compile(r"[0-9]+")


def records_saying(
    texts: Sequence[Series], count: int, hints: Sequence[str], test: Callable[[str], bool], longest: int
) -> Flags:
    """Flag those of `count` records that have a text, of at most `longest` characters, that passes `test`.

    The test is slow, so it is only put to texts that contain one of the `hints`, in lower case, and
    only once to those that differ in nothing but their digits.
    """
    found = np.zeros(count, bool)
    for series in texts:
        present = [hint for hint in hints if hint.encode() in series.searchable]
        if not present:
            continue
        has_hint = re.compile("|".join(present)).search
        candidates = (text for text in series.distinct if len(text) <= longest and has_hint(text.lower()))
        shapes = {text: DIGITS.sub("0", text) for text in candidates}
        passing_shapes = set(filter(test, set(shapes.values())))
        passing = {text for text, shape in shapes.items() if shape in passing_shapes}
        if passing:
            found |= np.fromiter(map(passing.__contains__, series.cells), bool, count)
    return found
