"""From a header to arrays. No row is passed over unless it is wholly empty."""

import os
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from firerisk._checks import Array
from firerisk.tables._grids import UNCALCULATED, grids
from firerisk.tables._header import Header, find_header, folded
from firerisk.tables._numbers import marks_allowed, read
from firerisk.tables._rows import cell_at, check_single_column, collect

#: Spreadsheets separate by semicolons just where the comma is the decimal mark.
_MARK_OF_DELIMITER = {";": ",", ",": "."}


def _marks_shown(header: Header, places: Iterable[int]) -> set[str]:
    """The decimal marks that these columns settle. A row number such as "1." settles nothing."""
    columns = ([cell_at(cells, i) for _, cells in header.below] for i in places)
    allowed = (marks_allowed(c for c in column if not str(c).endswith(".")) for column in columns)
    return {mark for marks in allowed if len(marks) == 1 for mark in marks}


def _mark_of_file(header: Header, places: Sequence[int], cell: str) -> str | None:
    """The decimal mark for a cell such as 1,234, when its own column does not show it."""
    usual = _MARK_OF_DELIMITER.get(header.grid.delimiter)
    if shown := _marks_shown(header, places):
        return shown.pop() if len(shown) == 1 else None
    if shown := _marks_shown(header, range(len(header.cells))):
        # An unread column may hold dates such as 12.03, so alone it cannot make a value 1000-fold.
        mark = shown.pop()
        return mark if not shown and (mark in cell or mark == usual) else None
    return mark if (mark := usual or ".") in cell else None


def _fault(cell: Any) -> str:
    if cell == UNCALCULATED:
        return f"the cell holds {cell}; open the workbook in a spreadsheet and save it"
    return "the cell is empty" if cell == "" else f"{cell!r:.60} is not a number"


def _values(
    header: Header,
    places: Sequence[int],
    name: str,
    numbers: list[int],
    cells: list[Any],
    marks: str,
) -> Array:
    def error(index: int, cause: str) -> ValueError:
        return ValueError(f"row {numbers[index]}, column {name!r}: {cause}")

    readings: dict[str, list[float]] = {mark: [] for mark in marks}
    for i, cell in enumerate(cells):
        for mark in list(readings):
            if (value := read(cell, mark)) is not None:
                readings[mark].append(value)
            elif len(readings) > 1:
                del readings[mark]
            elif marks_allowed([cell]):
                raise error(i, f"{cell!r} does not fit this column's decimal mark, {mark!r}")
            else:
                raise error(i, _fault(cell))

    if header.grid.delimiter == ";" and len(marks) == 2 and list(readings) == ["."]:
        # One stray point must not turn a column's decimal commas into thousands.
        grouped = [i for i, cell in enumerate(cells) if "," in cell]
        if grouped and all(read(cells[i], ",") is not None for i in grouped):
            odd = next(cell for cell in cells if read(cell, ",") is None)
            cause = f"{cells[grouped[0]]!r} is ambiguous beside {odd!r}"
            raise error(grouped[0], f"{cause}; correct one of them, or pass decimal='.'")

    first, *other = map(np.array, readings.values())
    if not other or (first == other[0]).all():
        return first
    i = int(np.argmax(first != other[0]))
    if chosen := _mark_of_file(header, places, cells[i]):
        return np.array(readings[chosen])
    both = f"{first[i]:g} or {other[0][i]:g}"
    raise error(i, f"{cells[i]!r} is ambiguous, {both}; pass decimal='.' or decimal=','")


def read_columns(
    path: str | os.PathLike[str], *names: str, decimal: str | None = None, sheet: str | None = None
) -> dict[str, Array]:
    """The named columns of a CSV, TSV or xlsx file of up to 100 MB, as float arrays.

    The encoding, delimiter, decimal mark and header row are worked out from the file. Names match
    whatever their case and spacing. An ambiguous file, or a cell that is empty or no number, raises
    a ValueError that names the row and column. `decimal` ("." or ",") and `sheet` settle ambiguities.

    Examples
    --------
    >>> read_columns(sample("damage"), "Minutes", "damage")["Minutes"][:3]
    array([2., 4., 6.])
    """
    if not isinstance(path, str | os.PathLike):
        raise ValueError(f"path must be the path of a file, got {path!r:.60}")
    if not names or not all(isinstance(name, str) and folded(name) for name in names):
        raise ValueError(f"names must be one or more column names, got {names!r}")
    if decimal not in (None, ".", ","):
        raise ValueError(f"decimal must be '.', ',' or None, got {decimal!r}")
    try:
        readings = grids(Path(os.path.expanduser(path)))
        chosen = [g for g in readings if sheet is None or folded(g.sheet) == folded(sheet)]
        if not chosen:
            raise ValueError(
                f"it has no sheet {sheet!r}, only {[g.sheet for g in readings if g.sheet]}"
            )
        header = find_header(chosen, names)
        places = [header.places(name)[0] for name in names]
        if decimal != ".":
            check_single_column(header, places)
        numbers, columns = collect(header, places)
        return {
            name: _values(header, places, name, numbers, cells, decimal or ".,")
            for name, cells in zip(names, columns, strict=True)
        }
    except ValueError as error:
        raise ValueError(f"{os.fspath(path)}: {error}") from None


def sample(name: str) -> Path:
    """The path of a small made-up file to practise on: "damage", "durations" or "losses"."""
    samples = {path.stem: path for path in Path(__file__).with_name("samples").glob("*.csv")}
    if name not in samples:
        raise ValueError(f"name must be one of {sorted(samples)}, got {name!r}")
    return samples[name]
