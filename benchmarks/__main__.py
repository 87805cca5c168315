"""`python -m benchmarks [PART...]` prints the tables of docs/performance.md."""

import sys
from importlib import import_module

from .result_rows import TABLE_HEADER

# Each is a module with a `measure` function that yields the rows of one table.
PARTS = ("solving", "reading", "streets", "painting", "classroom", "endurance", "refusals")


def main(parts: list[str]) -> int:
    """Run these parts, or all, and return the exit code: 1 for a missed target, 2 for an unknown part."""
    if unknown := set(parts) - set(PARTS):
        print(f"There is no part {min(unknown)!r}. They are: {', '.join(PARTS)}.", file=sys.stderr)
        return 2
    all_met = True
    for part in parts or PARTS:
        print(f"\n## {part.title()}\n\n{TABLE_HEADER}")
        for row in import_module(f"benchmarks.{part}").measure():
            print(row, flush=True)
            all_met &= row.met
    return 0 if all_met else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
