"""Statements that the tests of the Open dialog upload."""

from tests.files.accounts import household, monthly, statement

# Each month leaves 500, of which 300 goes to savings. April's holiday puts it 1,200 in the red.
SIX_MONTHS = statement(
    [*household(), *monthly("TRANSFER TO SAVINGS", -300, 27), ("2025-04-12", "SUNWAY HOLIDAYS", -1400)]
)
# Each month leaves 500, but for the car insurance in February of both years.
FOURTEEN_MONTHS = statement(
    [
        *household(range(1, 13)),
        *household([1, 2], 2026),
        ("2025-02-10", "AVIVA CAR 88123456", -600),
        ("2026-02-10", "AVIVA CAR 88123999", -640),
    ]
)
ACCOUNT = statement(household())
CARD = statement(monthly("BOOKSHOP", 100, 9), header="Posted,Merchant,Value")  # with no signs


def side_income(month, year=2047):
    """Return a budget for one month, with a column that could be money in or out."""
    return f"Month,Salary,Etsy,Rent\n{month} {year},3000,100,900"
