"""Finds the row of names, and with it the sheet, the encoding and the delimiter."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, islice, zip_longest
from typing import Any

from firerisk.tables._cells import Row, cell_at, folded, is_value, is_word, tidied
from firerisk.tables._grid import Grid
from firerisk.tables._numbers import readings
from firerisk.tables._text import DELIMITERS, SPACES, Text

#: The header must be among this many rows that hold anything.
SEARCHED = 200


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
        exact = [i for i in alike if tidied(self.cells[i]) == tidied(name)]
        return exact if exact and len(name.strip()) == 1 else alike


def _splits_cells(grid: Grid, rows: Sequence[Row]) -> bool:
    """Whether a likelier delimiter is left in every row, as when "t, min;U" is cut at its comma."""
    if grid.delimiter in SPACES:
        return False
    likelier = DELIMITERS[: DELIMITERS.index(grid.delimiter)]
    return any(all(any(d in cell for cell in cells) for _, cells in rows) for d in likelier)


def _uncommented(cells: list[Any]) -> list[Any]:
    """NumPy and gnuplot write the names as a comment."""
    first = re.sub(r"^[#%]+\s*", "", tidied(cells[0]))
    return [first, *cells[1:]] if first or cells[0] == "" else cells[1:]


def joined(upper: list[Any], lower: list[Any]) -> list[str]:
    """Two rows of names as one, so that "Loss" over 2020 and 2021 gives "Loss 2020" and "Loss 2021"."""
    spread: Iterator[Any] = accumulate(
        [*upper, *[""] * len(lower)], lambda last, cell: last if cell == "" else cell
    )
    columns = zip(spread, zip_longest(upper, lower, fillvalue=""), strict=False)
    return [
        tidied(own if low == "" else f"{tidied(top)} {tidied(low)}") for top, (own, low) in columns
    ]


def _namings(grid: Grid, rows: list[Row]) -> Iterator[list[list[Any]]]:
    """For each row its names: as they stand, and in the two other ways in which they may be meant."""
    cells = [row[1] for row in rows]
    yield [
        _uncommented(row) if grid.delimiter in SPACES and row[0] == "#" else row for row in cells
    ]
    yield cells
    yield [_uncommented(row) for row in cells]
    yield [joined(upper, lower) for upper, lower in zip([[], *cells], cells[:20], strict=False)]


def _with_row_names(header: Header) -> Header:
    """R writes a name at the start of each row, and nothing above it in the header."""
    rows = [cells for _, cells in header.below]
    if not isinstance(header.grid, Text) or not rows:
        return header
    if any(len(cells) != len(header.cells) + 1 for cells in rows) or not any(r[-1] for r in rows):
        return header
    firsts, delimiter = [cells[0] for cells in rows], header.grid.delimiter
    line = next(islice(header.grid.lines(), header.below[0][0] - 1, None))
    quoted = line.startswith('"') and len(set(firsts)) == len(rows) and '"' not in line[-2:]
    # After a comma, 1,5 and 2,5 would be decimals.
    numbered = firsts == [str(i + 1) for i in range(len(rows))]
    numbered &= line.startswith('"') or (delimiter != "," and len(rows) > 1)
    return replace(header, cells=["", *header.cells]) if quoted or numbered else header


def _search(
    grid: Grid, rows: list[Row], names: Sequence[str], naming: list[list[Any]]
) -> Header | None:
    wanted = set(map(folded, names))
    having = (i for i, cells in enumerate(naming) if wanted <= set(map(folded, cells)))
    if (at := next(having, None)) is None:
        return None
    for later in having:  # A title may repeat a column's name.
        between = (cell for _, cells in rows[at + 1 : later] for cell in cells)
        wider = sum(c != "" for c in naming[later]) > sum(c != "" for c in naming[at])
        # So may a line such as "Mass, 45.2" among the settings of a test.
        setting = any(map(is_value, rows[at][1])) and not any(map(is_value, rows[later][1]))
        if later > at + 1 and not setting and (not wider or any(map(is_value, between))):
            break
        at = later
    if _splits_cells(grid, rows[at:]):
        return None
    return _with_row_names(Header(grid, rows[at][0], naming[at], rows[at + 1 :]))


def _fit(header: Header) -> float:
    """The share of the rows with values that have a cell for each name."""
    rows = [cells for _, cells in header.below[:30] if any(map(is_value, cells))]
    return sum(len(cells) == len(header.cells) for cells in rows) / max(len(rows), 1)


def _suits_spaces(header: Header) -> tuple[bool, float]:
    """Among words, one space may lie inside a cell, as in "Unit 7", so wider gaps are preferred."""
    data = [cells for _, cells in header.below[:30] if any(map(is_value, cells))]
    worded = 2 * sum(any(map(is_word, cells)) for cells in data) > len(data)
    return worded and header.grid.delimiter == SPACES[1], _fit(header)


def _not_found(tops: list[tuple[Grid, list[Row]]], names: Sequence[str]) -> str:
    def likeness(grid: Grid, rows: list[Row], at: int) -> tuple[int, bool, int, bool]:
        words = [cell for cell in rows[at][1] if is_word(cell)]
        over_values = any(map(is_value, rows[at + 1][1])) if at + 1 < len(rows) else False
        # Spaces cut any title into words, so they count only over rows that they cut as well.
        cut = grid.delimiter not in SPACES or _fit(Header(grid, *rows[at], rows[at + 1 :])) > 0.5
        known = len(set(map(folded, names)) & set(map(folded, words)))
        return known * cut, cut and not any(map(is_value, rows[at][1])), len(words), over_values

    whole = [(grid, top) for grid, top in tops if top and not _splits_cells(grid, top[-2:])]
    if not whole:
        return "it is empty"
    places = [(grid, top, at) for grid, top in whole for at in range(min(len(top), 40))]
    _, top, at = max(places, key=lambda place: likeness(*place))
    number, cells = top[at]
    missing = [name for name in names if folded(name) not in map(folded, cells)] or names
    shown = [cell for cell in cells if cell != ""]
    found = ", ".join(f"{cell!r:.40}" for cell in shown[:30])
    more = f" and {len(shown) - 30} more" * (len(shown) > 30)
    stems = [folded(name)[:3] for name in missing]
    near = [cell for cell in shown[30:] if any(stem in folded(cell) for stem in stems)]
    more += f", among them {', '.join(f'{cell!r:.40}' for cell in near[:20])}" * bool(near)
    return f"no column is named {', '.join(map(repr, missing))}; row {number} has {found}{more}"


def _candidates(tops: list[tuple[Grid, list[Row]]], names: Sequence[str]) -> list[Header]:
    """The headers under the plainest way of naming that gives any."""
    for namings in zip(*(_namings(grid, top) for grid, top in tops), strict=True):
        found = (_search(*top, names, naming) for top, naming in zip(tops, namings, strict=True))
        headers = [h for h in found if h and (h.grid.delimiter not in SPACES or _fit(h) > 0.5)]
        if headers:
            return headers
    return []


def _tops(grids: Sequence[Grid], faults: list[ValueError]) -> list[tuple[Grid, list[Row]]]:
    tops = []
    for grid in grids:
        try:
            tops.append((grid, list(islice(grid.rows(), SEARCHED))))
        except ValueError as fault:  # A wrong delimiter can make good text unreadable.
            faults.append(fault)
    return tops


def _check_unique(found: list[Header], best: Header, name: str) -> None:
    places = sorted({i for h in found if len(h.cells) == len(best.cells) for i in h.places(name)})
    if len(places) > 1:
        columns = " and ".join(str(i + 1) for i in places)
        longer = joined(best.cells, best.below[0][1]) if best.below else []
        options = [cell_at(longer, i) for i in places]
        told = len(set(options)) == len(places) and is_word(cell_at(best.below[0][1], places[0]))
        advice = f"ask for {' or '.join(map(repr, options))}" if told else "rename one"
        raise ValueError(f"row {best.number}: columns {columns} are each named {name!r}; {advice}")


def find_header(grids: Sequence[Grid], names: Sequence[str]) -> Header:
    faults: list[ValueError] = []
    tops = _tops([grid for grid in grids if grid.delimiter not in SPACES], faults)
    found = _candidates(tops, names)
    if not found:  # Spaces are the last resort, since they stand inside so many cells.
        spaced = _tops([grid for grid in grids if grid.delimiter in SPACES], [])
        found = sorted(_candidates(spaced, names), key=_suits_spaces, reverse=True)[:1]
        tops += spaced
    if faults and (not found or grids[0].sheet):
        raise faults[0]
    if not found:
        raise ValueError(_not_found(tops, names))
    if len(found) > 1 and found[0].grid.sheet:
        sheets = " and ".join(f"{h.grid.sheet!r}{' (hidden)' * h.grid.hidden}" for h in found)
        raise ValueError(f"the sheets {sheets} each have these columns; choose one with sheet=")
    best = max(found, key=lambda header: len(header.cells))
    for name in names:
        _check_unique(found, best, name)
    return best


def check_single_column(header: Header, places: Sequence[int]) -> None:
    """Under the one name "loss, PLN" or "loss PLN", a number's comma or space is no delimiter."""
    grid = header.grid
    if not isinstance(grid, Text) or grid.delimiter not in (",", " "):
        return
    if len(header.cells) != 2 or set(places) != {0}:
        return
    uncut = Text(grid.data, grid.encoding, "\t").rows()
    lines = (" ".join(cells) for number, cells in uncut if number >= header.number)
    name = next(lines)
    spaced = grid.delimiter == " " or re.fullmatch('[^"]*, [^"]*', name)
    if spaced and all("," in readings(line) for line in lines):
        raise ValueError(
            f"row {header.number}, column 1: {name!r} is ambiguous. If it names one column, ask "
            "for that whole name; if two, pass decimal='.'"
        )
