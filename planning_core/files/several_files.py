"""The limits on several budget files together, which are those of one file, and their names."""

from collections.abc import Iterable, Sequence

from ..model.errors import InputError
from .raw.text import MAX_FILE_BYTES, File
from .tables.table import MAX_ROWS, Table

MAX_FILES = 250  # ten years of monthly statements, for two accounts


def check_count(count: int) -> None:
    """Raise `InputError` if there are too many files."""
    if count > MAX_FILES:
        raise InputError(f"At most {MAX_FILES} files can be read together, not {count:,}.")


def check_total_bytes(files: Iterable[File]) -> None:
    """Raise `InputError` if the files together are larger than one may be."""
    if sum(len(file.data) for file in files) > MAX_FILE_BYTES:
        raise InputError(f"The files together are larger than the limit of {MAX_FILE_BYTES // 2**20} MB.")


def check_total_rows(tables: Iterable[Table]) -> None:
    """Raise `InputError` if the tables together have more rows than one may have."""
    if sum(len(table.rows) for table in tables) > MAX_ROWS:
        raise InputError(f"The files together have more than the limit of {MAX_ROWS:,} rows.")


def with_distinct_names(files: Sequence[File]) -> list[File]:
    """Number the files that share a name, as downloads in different folders do: a.csv, a.csv (2)."""
    renamed: dict[str, File] = {}
    for file in files:
        name, number = file.name, 1
        while name in renamed:
            number += 1
            name = f"{file.name} ({number})"
        renamed[name] = File(name, file.data)
    return list(renamed.values())
