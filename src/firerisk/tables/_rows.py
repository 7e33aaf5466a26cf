"""Collects the rows below a header, and refuses those that would be misread or lost."""

import math
import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import product
from typing import Any

from firerisk.tables._grids import CODE_PAGES
from firerisk.tables._header import Header
from firerisk.tables._numbers import marks_allowed, read

_TOTAL_WORDS = (
    *("total", "subtotal", "grand total", "sum"),
    *("итог", "итого", "общий итог", "всего", "сумма"),
    *("разом", "всього", "усього", "підсумок", "загальний підсумок", "сума"),
    *("razem", "suma", "ogółem", "łącznie"),
)
# Where the names are plain ASCII nothing settles the code page, so a label may come out garbled.
_SPELLINGS = {
    case(word).encode(saved, "replace").decode(opened, "replace")
    for word, saved, opened in product(_TOTAL_WORDS, CODE_PAGES, CODE_PAGES)
    for case in (str.lower, str.capitalize, str.upper)
    if b"?" not in word.encode(saved, "replace")
}
_TOTAL = re.compile(rf"(?:{'|'.join(map(re.escape, sorted(_SPELLINGS)))})(?!\w)", re.IGNORECASE)


def cell_at(cells: Sequence[Any], place: int) -> Any:
    return cells[place] if place < len(cells) else ""


def _check_width(header: Header, number: int, cells: list[Any]) -> None:
    width = len(header.cells)
    spills = len(cells) > width and cells[width - 1] and not header.cells[-1]
    if spills or any(cells[width:]):
        raise ValueError(
            f"row {number}, column {width + 1}: the row has {len(cells)} cells and the header "
            f"{width}; a cell that holds {header.grid.delimiter!r} needs quotes"
        )


def _check_quotes(header: Header, number: int, cells: list[Any], places: Sequence[int]) -> None:
    """A quoted cell may run over several lines, but only one of them may look like data."""
    broken = [i for i, cell in enumerate(cells, 1) if "\n" in cell or "\r" in cell]
    if not broken:
        return
    delimiter = header.grid.delimiter
    lines = [line.split(delimiter) for line in delimiter.join(cells).splitlines()]
    data = sum(
        len(line) > 1 and any(marks_allowed([cell_at(line, i)]) for i in places) for line in lines
    )
    if data > (number > header.number):
        raise ValueError(f"row {number}, column {broken[0]}: an open quote swallows later rows")


def check_single_column(header: Header, places: Sequence[int]) -> None:
    """Under the one name "loss, PLN", a decimal comma must not pass for a delimiter."""
    if header.grid.delimiter != "," or len(header.cells) != 2 or set(places) != {0}:
        return
    uncut = replace(header.grid, delimiter="\t").rows()
    lines = (" ".join(cells) for number, cells in uncut if number >= header.number)
    name = next(lines)
    if re.fullmatch('[^"]*, [^"]*', name) and all(read(line, ",") is not None for line in lines):
        raise ValueError(
            f"row {header.number}, column 1: {name!r} is ambiguous. If it names one column, ask "
            "for that whole name; if two, pass decimal='.'"
        )


def _sums_others(column: Sequence[Any], at: int, totals: Sequence[int]) -> bool:
    """Whether a cell is the sum of all the data, or of the block above it or below it."""
    edges = [-1, *totals, len(column)]
    place = edges.index(at)
    blocks = range(len(column)), range(edges[place - 1] + 1, at), range(at, edges[place + 1])
    skipped = set(totals)
    for mark, block in product(".,", blocks):
        parts = [read(column[i], mark) or 0 for i in block if i not in skipped]
        value = read(column[at], mark)
        if value and parts and math.isclose(value, sum(parts), rel_tol=0.01):
            return True
    return False


def collect(header: Header, places: Sequence[int]) -> tuple[list[int], list[list[Any]]]:
    """The numbers of the rows below the header, and their cells in each of these columns."""
    numbers: list[int] = []
    columns: list[list[Any]] = [[] for _ in places]
    labels: dict[int, tuple[int, str]] = {}
    with_words = set()
    for number, cells in header.grid.rows():
        if number >= header.number and header.grid.delimiter:
            _check_quotes(header, number, cells, places)
            _check_width(header, number, cells)
        if number <= header.number:
            continue
        for place, cell in enumerate(cells):
            if isinstance(cell, str) and cell and not cell[0].isdigit():
                if _TOTAL.match(cell):
                    labels.setdefault(len(numbers), (place, cell))
                else:
                    with_words.add(place)
        numbers.append(number)
        for column, place in zip(columns, places, strict=True):
            column.append(cell_at(cells, place))
    if not numbers:
        raise ValueError(f"there are no data below the header in row {header.number}")

    # "Total" can also be the extent of a loss, so the word alone is not enough.
    totals = list(labels)
    for at in dict.fromkeys(totals[:1] + totals[-3:]):
        place, label = labels[at]
        alone = len(totals) == 1 and place not in with_words and place < min(places)
        if alone or any(_sums_others(column, at, totals) for column in columns):
            where = f"row {numbers[at]}, column {place + 1}"
            raise ValueError(f"{where}: {label!r} marks a total; remove that row")
    return numbers, columns
