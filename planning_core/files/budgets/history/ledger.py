"""All that counts in the files, from which a history is made with or without some payments."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from .coverage import part_months
from .entries import Entries
from .forecast import History
from .months import add_up
from .payments import Payment, taken_out


@dataclass(frozen=True, eq=False)
class Ledger:
    """The entries, and those of their payments that the options make bills."""

    entries: Entries
    starts_whole: bool  # whether the files go back beyond the first month
    billed: Sequence[Payment]

    def history(self, left_out: Sequence[Payment] = (), as_bills: Sequence[Payment] = ()) -> History:
        """Add up the months, without the bills.

        The arguments do what further options would, without reading the files again.
        """
        billed = [*self.billed, *as_bills]
        is_kept = np.ones(len(self.entries.source), bool)
        is_kept[[payment.entry for payment in left_out if not payment.category]] = False
        counted = taken_out(self.entries, left_out)
        spending = taken_out(counted, billed).only(is_kept)
        months = add_up(spending)
        # A bill was really paid on its day, so it still shows how much of a month the files cover.
        partial = part_months(counted.only(is_kept), months, self.starts_whole)
        return History(spending, months, partial, billed)
