"""Finds the rows that summarise other rows and have no label that we know, by arithmetic."""

from collections.abc import Container, Iterator

import numpy as np

from firerisk._checks import Array
from firerisk.tables._cells import cell_at
from firerisk.tables._layout import Layout
from firerisk.tables._numbers import readings
from firerisk.tables._regular import FIRST_BLANK, FIRST_WORD
from firerisk.tables._result import Whole
from firerisk.tables._summaries import Suspicion, near

_LONGEST_GROUP = 20_000


def _set_apart(column: Array, odd: Whole) -> list[int]:
    """Rows that lack cells which others have, and that sum the block beside them or all the data."""
    rows = np.flatnonzero((odd > 0) & np.isfinite(column))
    if not 0 < rows.size <= column.size / 2:
        return []
    values, last = column[rows], column.size - 1
    if rows[-1] == last > 1:
        count = np.count_nonzero(np.isfinite(column)) - 1
        rest = np.sum(column, where=np.isfinite(column)) - values[-1]
        average = (
            rows.size <= 3 and odd[last] >= FIRST_BLANK and near(values[-1], rest / max(count, 1))
        )
        if count > 1 and (average or near(values[-1], rest)):
            return [last]
    data = np.where(np.isfinite(column) & (odd == 0), column, 0)
    starts = np.r_[0, rows]
    sums, parts = np.add.reduceat(data, starts), np.add.reduceat(data != 0, starts, dtype=np.int32)
    grand = np.isclose(values, sums.sum(), rtol=0.002, atol=0) & (parts.sum() > 1) & (values != 0)
    grand &= (rows == 0) | (rows == last) | (odd[rows] >= FIRST_BLANK)
    for side in (slice(None, -1), slice(1, None)):
        equal = np.isclose(values, sums[side], rtol=0.002, atol=0) & (values != 0)
        if 2 * np.sum((equal & (parts[side] > 1)) | grand) >= rows.size:
            return rows[equal | grand].tolist()
    return []


def _next_sum(column: Array, start: int, fewest: int) -> int | None:
    """The first row that equals the sum of those from `start` up to it, `fewest` or more."""
    for length in (64, _LONGEST_GROUP):
        part = np.nan_to_num(column[start : start + length], posinf=0)
        equal = (np.abs(2 * part - np.cumsum(part)) <= 1e-9 * np.abs(part)) & (part != 0)
        if equal[fewest:].any():
            return start + fewest + int(equal[fewest:].argmax())
    return None


def _subtotals(column: Array) -> list[int]:
    """The rows that close each group with its sum, if such groups make up the whole column."""
    # A group of one is a repeated value, which in a long series is too common to follow.
    for fewest in (2, 1) if column.size < 5_000 else (2,):
        rows = [-1]
        while (row := _next_sum(column, rows[-1] + 1, fewest)) is not None:
            rows.append(row)
        if len(rows) > 2 and rows[-1] == column.size - 1:
            parts = np.count_nonzero(np.abs(column) > 0) - len(rows[1:])
            if parts > len(rows[1:]):
                return rows[1:]
    return []


def _sums(column: Array) -> list[int]:
    """Rows that are exact sums and account for the whole column: subtotals, or a total at one end."""
    whole, last = np.sum(column, where=np.isfinite(column)), column.size - 1
    grand = [last] * bool(np.isclose(3 * column[last], whole, 1e-9, 0))
    for total in ([], grand) if grand else ([],):
        body = column[: column.size - len(total)]
        # A pivot table puts each sum above its group.
        rows = _subtotals(body) or [body.size - 1 - row for row in _subtotals(body[::-1])]
        if rows:
            return sorted(rows + total)
    for row, inwards in ((last, column[::-1]), (0, column)):
        if last > 1 and column[row] and np.isclose(2 * column[row], whole, 1e-9, 0):
            # In 1, 1, 2, 4, 8 every value is the sum of those before it.
            doubles = last > 3 and inwards[0] == 2 * inwards[1] == 4 * inwards[2]
            return [] if doubles else [row]
    return []


def _steps(column: Array, total: float) -> float:
    """The total in units of the values' common divisor. Small whole numbers often sum by chance."""
    scaled = np.round(column[:1000][np.abs(column[:1000]) < 1e12] * 1e6).astype(np.int64)
    return float(total * 1e6 / max(np.gcd.reduce(scaled), 1))


def _counts_rows(column: Array) -> bool:
    """Whether a column rises in even steps, as the numbers of rows or the times of readings do."""
    steps = np.diff(column)
    return steps.size > 1 and steps[0] > 0 and np.allclose(steps, steps[0], rtol=1e-3, atol=0)


def _sampled(layout: Layout, size: int) -> dict[int, Array]:
    """The first values of each column that has any."""

    def column(place: int) -> Array:
        found = (readings(cell_at(cells, place)) for _, cells in layout.sample[:size])
        return np.array([next(iter(each.values()), np.nan) for each in found])

    return {place: column(place) for place in layout.span if place in layout.numeric}


def _exact(column: Array, others: list[Array], apart: bool) -> tuple[list[int], bool]:
    """The rows that are exact sums, unless that may well be chance; and whether it hardly can be."""
    if not (rows := _sums(column)):
        return [], False
    parts = int(np.count_nonzero(np.abs(column) > 0)) - len(rows)
    steps = _steps(column, np.abs(column[rows]).max())
    if parts >= 5 and steps >= 100:
        return rows, True
    if any(_counts_rows(other) or _sums(other) != rows for other in others):
        return [], False
    if apart and rows[-1] == column.size - 1:
        return rows, True
    # Readings that rise, such as 5, 10, 15, 30, often end in their own sum.
    rises = (np.diff(column) >= 0).all()
    return rows if parts >= 3 else [], steps >= 20 or (bool(others) and not rises)


def unlabelled(
    layout: Layout, numbers: Whole, odd: Whole, columns: dict[int, Array], skipped: Container[int]
) -> Iterator[Suspicion]:
    size, first = numbers.size, layout.span.start
    sampled = _sampled(layout, size)
    apart = bool(size > 2 and numbers[-1] - numbers[-2] > numbers[1] - numbers[0])
    if first in sampled and _counts_rows(sampled[first]):
        odd = np.where(odd >= FIRST_BLANK, odd, 0)  # A row that has its number lacks nothing.
    for place, column in columns.items():
        if rows := _set_apart(column, odd):
            yield Suspicion(rows, place, f"{column[rows[0]]:g} sums or averages other rows")
            continue
        rows, strong = _exact(column, [sampled[i] for i in sampled if i != place], apart)
        if rows:
            yield Suspicion(rows, place, f"{column[rows[0]]:g} is the sum of other rows", strong)
    breaks = np.flatnonzero(np.diff(numbers[-200:]) > 1) + max(size - 200, 0) + 1
    blank = [at for at in breaks if numbers[at] - 1 not in skipped]
    if len(blank) == 1 and size - 5 <= blank[0] > 2 and first not in layout.numeric:
        yield Suspicion([*range(blank[0], size)], first, "it stands apart from the table", False)
    worded = np.flatnonzero(odd == FIRST_WORD).tolist()
    if 0 < len(worded) <= min(3, size / 2) and (worded[-1] == size - 1 or worded[0] == 0):
        reason = "a word stands where the other rows have a number"
        yield Suspicion(worded, first, reason, apart and worded[-1] == size - 1)
