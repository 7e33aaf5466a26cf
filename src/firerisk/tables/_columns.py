"""From a header to arrays. No row is passed over unless it is wholly empty."""

import csv
import os
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np

from firerisk._checks import Array
from firerisk.tables._grids import UNCALCULATED, grids
from firerisk.tables._header import Header, find_header, folded
from firerisk.tables._numbers import marks_allowed, read

_TOTALS = {"total", "sum", "итого", "всего", "разом", "всього", "усього", "razem", "suma", "ogółem"}


def _cell(cells: Sequence[Any], place: int) -> Any:
    return cells[place] if place < len(cells) else ""


def _check_shape(header: Header, number: int, cells: list[Any], place: int) -> None:
    """Faults of a text row that would shift its cells, or hide the rows after it."""
    width = len(header.cells)
    if any(cells[width:]):
        raise ValueError(
            f"row {number}, column {width + 1}: the row has {len(cells)} cells and the header "
            f"{width}; a cell that holds {header.grid.delimiter!r} needs quotes"
        )
    for column, cell in enumerate(cells, 1):
        if "\n" in cell or "\r" in cell:
            lines = csv.reader(cell.splitlines()[1:], delimiter=header.grid.delimiter)
            if any(len(line) >= width and marks_allowed([line[place].strip()]) for line in lines):
                raise ValueError(
                    f"row {number}, column {column}: an open quote swallows later rows"
                )


def _collect(header: Header, places: Sequence[int]) -> tuple[list[int], list[list[Any]]]:
    numbers: list[int] = []
    columns: list[list[Any]] = [[] for _ in places]
    for number, cells in header.grid.rows():
        if number > header.number:
            if header.grid.delimiter:
                _check_shape(header, number, cells, places[0])
            numbers.append(number)
            for column, place in zip(columns, places, strict=True):
                column.append(_cell(cells, place))
    if not numbers:
        raise ValueError(f"there are no data below the header in row {header.number}")
    for place, cell in enumerate(cells, 1):
        if folded(cell).rstrip(":") in _TOTALS:
            raise ValueError(
                f"row {number}, column {place}: {cell!r} marks a total; remove that row"
            )
    return numbers, columns


def _mark_of_file(header: Header, cell: str) -> str | None:
    """The decimal mark for a cell such as 1,234, when its own column does not show it."""
    columns = ([_cell(cells, i) for _, cells in header.below] for i in range(len(header.cells)))
    shown = {mark for marks in map(marks_allowed, columns) if len(marks) == 1 for mark in marks}
    if shown:
        return shown.pop() if len(shown) == 1 else None
    # Spreadsheets separate by semicolons just where the comma is the decimal mark.
    usual = "," if header.grid.delimiter == ";" else "."
    return usual if usual in cell else None


def _fault(cell: Any) -> str:
    if cell == UNCALCULATED:
        return f"the cell holds {cell}; open the workbook in a spreadsheet and save it"
    return "the cell is empty" if cell == "" else f"{cell!r:.60} is not a number"


def _values(header: Header, name: str, numbers: list[int], cells: list[Any], marks: str) -> Array:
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

    first, *other = map(np.array, readings.values())
    if not other or (first == other[0]).all():
        return first
    i = int(np.argmax(first != other[0]))
    if chosen := _mark_of_file(header, cells[i]):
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
        readings = grids(Path(path))
        chosen = [g for g in readings if sheet is None or folded(g.sheet) == folded(sheet)]
        if not chosen:
            raise ValueError(
                f"it has no sheet {sheet!r}, only {[g.sheet for g in readings if g.sheet]}"
            )
        header = find_header(chosen, names)
        numbers, columns = _collect(header, [header.places(name)[0] for name in names])
        return {
            name: _values(header, name, numbers, cells, decimal or ".,")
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
