"""Pay for the months in the red out of the months nearest to them."""

from collections.abc import Sequence


def cover_deficits(nets: Sequence[int], is_cycle: bool = False) -> list[int]:
    """Return what is spare in each month. That is never negative, and in all never more than the nets.

    Of two months that are equally near, the earlier pays first, so that the money is there in time.
    In a cycle, such as the months of any year, the last month is next to the first.

    >>> cover_deficits([500, 200, -400, 100, 600])
    [400, 0, 0, 0, 600]
    """
    count = len(nets)
    spare = [max(0, net) for net in nets]
    for month, net in enumerate(nets):
        owed = max(0, -net)
        for other in (month + way * distance for distance in range(1, count) for way in (-1, 1)):
            if not owed:
                break
            if is_cycle or 0 <= other < count:
                taken = min(owed, spare[other % count])
                spare[other % count] -= taken
                owed -= taken
    return spare
