"""The columns that were read, and the account of what was not."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from firerisk._checks import Array

Whole = NDArray[np.integer[Any]]
Mask = NDArray[np.bool_]


class TableWarning(UserWarning):
    """Rows that may be data were left out, or rows that may not be data were read."""


class Columns(dict[str, Array]):
    """A dictionary from each name to its values, all of one length, with an account of the reading.

    `rows` holds the row of each value, numbered as a spreadsheet shows it. `left_out` counts the
    rows below the names that were not read, by cause: "heading", "note", "skip_rows", "where",
    "missing" and "ended". Empty rows are not counted. `notes` are sentences that say what was left
    out, and anything else that deserves a look.
    """

    rows: Whole
    left_out: dict[str, int]
    notes: tuple[str, ...]


@dataclass
class Account:
    """Gathers the notes while a file is read. Those that touch on data become a warning too."""

    left_out: dict[str, int] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def note(self, text: str, *, warn: bool = True) -> None:
        self.notes.append(text)
        if warn:
            self.warnings.append(text)

    def leave_out(self, cause: str, rows: Sequence[int] | Whole, why: str, *, warn: bool) -> None:
        if len(rows):
            self.left_out[cause] = self.left_out.get(cause, 0) + len(rows)
            self.note(f"Left out {counted(rows)}: {why}.", warn=warn)


def counted(rows: Sequence[int] | Whole) -> str:
    """Row numbers for a message: "row 4", "2 rows (4, 9)" or "700 rows (4, 9, 11, ...)"."""
    if len(rows) == 1:
        return f"row {rows[0]}"
    shown = ", ".join(map(str, rows[:5])) + ", ..." * (len(rows) > 5)
    return f"{len(rows):,} rows ({shown})"


def either_way(rows: Sequence[int] | Whole) -> str:
    """How the reader settles what these rows are."""
    listed = [int(row) for row in rows[:100]]
    these, are = ("them", "they are") if len(rows) > 1 else ("it", "it is")
    return f"pass skip_rows={listed} to leave {these} out, or keep_rows={listed} if {are} data"
