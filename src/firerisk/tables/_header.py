"""Finds the header row, and with it the sheet, the encoding and the delimiter."""

import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Any

from firerisk.tables._grids import DELIMITERS, Grid, Row

#: The header must be among this many rows that hold anything.
_SEARCHED = 200


_APOSTROPHES = str.maketrans("\u2018\u2019\u02bc`", "''''")


def _tidied(text: object) -> str:
    visible = "".join(c for c in str(text) if unicodedata.category(c) != "Cf")
    return " ".join(unicodedata.normalize("NFKC", visible).translate(_APOSTROPHES).split())


def folded(text: object) -> str:
    """A name without regard to case, spacing, or how its accents and apostrophes are typed."""
    return _tidied(text).casefold()


@dataclass(frozen=True)
class Header:
    """Where the names were found, and the first rows below them."""

    grid: Grid
    number: int
    cells: list[Any]
    below: list[Row]

    def places(self, name: str) -> list[int]:
        """The columns of this name. Case can tell apart two symbols, such as t and T, but not two words."""
        alike = [i for i, cell in enumerate(self.cells) if folded(cell) == folded(name)]
        exact = [i for i in alike if _tidied(self.cells[i]) == _tidied(name)]
        return exact if exact and len(name.strip()) == 1 else alike


def _splits_cells(grid: Grid, rows: Sequence[Row]) -> bool:
    """Whether a likelier delimiter is left in every row, as when "t, min;U" is cut at its comma."""
    likelier = DELIMITERS[: DELIMITERS.index(grid.delimiter)]
    return any(all(any(d in cell for cell in cells) for _, cells in rows) for d in likelier)


def _search(grid: Grid, rows: list[Row], names: Sequence[str]) -> Header | None:
    wanted = set(map(folded, names))
    has_names = [wanted <= set(map(folded, cells)) for _, cells in rows]
    if True not in has_names:
        return None
    at = has_names.index(True)
    while has_names[at + 1 : at + 2] == [True]:  # A title may repeat a column's name.
        at += 1
    return None if _splits_cells(grid, rows[at:]) else Header(grid, *rows[at], rows[at + 1 :])


def _not_found(tops: list[tuple[Grid, list[Row]]], names: Sequence[str]) -> str:
    def likeness(row: Row) -> tuple[int, int]:
        words = [cell for cell in row[1] if isinstance(cell, str) and any(map(str.isalpha, cell))]
        return len(set(map(folded, names)) & set(map(folded, words))), len(words)

    rows = [row for grid, top in tops if not _splits_cells(grid, top[-2:]) for row in top]
    if not rows:
        return "it is empty"
    number, cells = max(rows, key=likeness)
    missing = [name for name in names if folded(name) not in map(folded, cells)] or names
    found = ", ".join(f"{cell!r:.40}" for cell in cells[:20] if cell != "")
    return f"no column is named {', '.join(map(repr, missing))}; row {number} has {found}"


def find_header(grids: Sequence[Grid], names: Sequence[str]) -> Header:
    tops, faults = [], []
    for grid in grids:
        try:
            tops.append((grid, list(islice(grid.rows(), _SEARCHED))))
        except ValueError as fault:  # A wrong delimiter can make good text unreadable.
            faults.append(fault)
    found = [header for grid, top in tops if (header := _search(grid, top, names))]
    if faults and (not found or grids[0].sheet):
        raise faults[0]
    if not found:
        raise ValueError(_not_found(tops, names))
    if len(found) > 1 and found[0].grid.sheet:
        sheets = " and ".join(repr(header.grid.sheet) for header in found)
        raise ValueError(f"the sheets {sheets} each have these columns; choose one with sheet=")

    best = max(found, key=lambda header: len(header.cells))
    for name in names:
        places = {i for h in found if len(h.cells) == len(best.cells) for i in h.places(name)}
        if len(places) > 1:
            columns = " and ".join(str(i + 1) for i in sorted(places))
            raise ValueError(f"row {best.number}: columns {columns} are each named {name!r}")
    return best
