"""Make statements out of transactions, and read them."""

from planning_core.files import File, preview, read

HEADER = "Date,Description,Amount"


def statement(transactions, header=HEADER):
    """Return the CSV for (date, text, amount) triples, in date order."""
    return "\n".join([header, *(",".join(map(str, row)) for row in sorted(transactions))])


def monthly(text, amount, day=1, months=range(1, 7), year=2025):
    return [(f"{year}-{month:02}-{day:02}", text, amount) for month in months]


def household(months=range(1, 7), year=2025):
    """Return transactions that leave 500 in each month."""
    return [
        *monthly("RENT", -1200, 1, months, year),
        *monthly("GROCER", -800, 14, months, year),
        *monthly("ACME PAYROLL", 2500, 28, months, year),
    ]


def files(**texts):
    return [File(f"{name}.csv", text.encode()) for name, text in texts.items()]


def goal_of(transactions, **options):
    return read(files(bank=statement(transactions)), **{"target": 1, "step": 10, **options})


def preview_of(transactions, **options):
    return preview(files(bank=statement(transactions)), **{"target": 1, "step": 10, **options})
