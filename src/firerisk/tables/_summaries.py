"""Finds the rows whose label says that they summarise other rows."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby

import numpy as np

from firerisk._checks import Array
from firerisk.tables._cells import cell_at, folded, is_word
from firerisk.tables._labels import TOTAL, VAGUE, Label, label_of
from firerisk.tables._layout import Layout
from firerisk.tables._result import Whole

#: Among many rows with one label, this many at each end are tested.
_TESTED = 20
#: Beside these, "total" is the extent of a loss.
_EXTENTS = {"partial", "minor", "major", "slight", "moderate", "severe"}


@dataclass(frozen=True)
class Suspicion:
    """Rows by their index, a column to point at, the reason, and whether to refuse or to warn."""

    rows: list[int]
    place: int
    reason: str
    strong: bool = True


def near(value: float, expected: float) -> bool:
    """Within 1%, or the same once rounded: the parts of a sum are often rounded too."""
    rounded = abs(value) >= 10 and value == round(expected)
    return value != 0 and (rounded or abs(value - expected) <= 0.01 * abs(expected))


def _summarises(value: float, block: Array, kind: str, fewest: int) -> bool:
    block = block[np.isfinite(block)]
    if block.size < fewest or not np.isfinite(value):
        return False
    figures = [block.sum()]
    if kind != TOTAL and block.size > 1:
        figures += [block.mean(), np.median(block), block.min(), block.max(), block.size]
        figures += [f(block, ddof=ddof) for f in (np.std, np.var) for ddof in (0, 1)]
    return any(near(value, figure) for figure in figures)


def _agreeing(rows: list[int], marked: Whole, column: Array, kind: str, fewest: int) -> list[int]:
    """Those of `rows` that summarise the block above them, the block below, or all the data."""
    edges, data = np.r_[-1, marked, column.size], np.delete(column, marked)
    agreeing = []
    for row in rows:
        above = below = int(np.searchsorted(marked, row))
        # Several summaries may follow one block.
        while above > max(below - 9, 0) and edges[above + 1] - edges[above] == 1:
            above -= 1
        blocks = [column[edges[i] + 1 : edges[i + 1]] for i in (above, below + 1)]
        blocks += [data] * (row in (*rows[:2], *rows[-3:]))
        if any(
            _summarises(column[row], block, kind, min(fewest, data.size or 1)) for block in blocks
        ):
            agreeing.append(row)
    return agreeing


def _judged(
    layout: Layout, place: int, labels: dict[int, Label], marked: Whole, columns: dict[int, Array]
) -> tuple[list[int], bool]:
    """Which rows with labels of one kind in one column are suspect, and whether strongly."""
    rows, size = list(labels), len(next(iter(columns.values())))
    kind, bare = labels[rows[0]].kind, [row for row in rows if labels[row].bare]
    cells = (cell_at(cells, place) for _, cells in layout.sample)
    words = [folded(cell) for cell in cells if is_word(cell) and not label_of(cell)]
    leads = place < min(columns)
    no_extent = _EXTENTS.isdisjoint(words)
    names = len(set(words)) == len(words) and no_extent
    if leads and size > len(marked):
        if place in layout.numeric:
            return rows, True
        if bare and not words:
            return bare, True

    # One total for each year, say. Together they sum the rest.
    in_all = ((each[rows].sum(), np.delete(each, marked)) for each in columns.values())
    if leads and len(rows) > 1 and no_extent and any(_summarises(*p, TOTAL, 2) for p in in_all):
        return rows, True

    # A word that is one of many in its column needs the arithmetic behind it.
    tested = sorted({*rows[:_TESTED], *rows[-_TESTED:]})

    def most_agreeing(fewest: int) -> list[int]:
        return max((_agreeing(tested, marked, c, kind, fewest) for c in columns.values()), key=len)

    agreeing = most_agreeing(2)
    if 2 * len(agreeing) >= len(tested) and (kind == TOTAL or leads):
        found = rows if len(rows) > len(tested) else sorted({*most_agreeing(1), *bare})
        return found, kind == TOTAL or names or len(rows) > 1
    if kind == TOTAL and len(bare) == 1 and bare[0] in agreeing and bare[0] in (0, size - 1):
        return bare, True

    # At the foot of a list it may be a weighted mean, or a sum that has gone out of date.
    at_foot = size - rows[0] == np.sum(marked >= rows[0]) or rows == bare == [0]
    if leads and at_foot and len(words) > 1 and kind != VAGUE:
        if no_extent:
            return rows, len(bare) == len(rows) and (names or len(rows) > 1)
        if len(rows) == 1 and any(c[rows[0]] >= np.nanmax(c, initial=0) for c in columns.values()):
            return rows, False
    return [], False


def labelled(
    layout: Layout, labels: dict[int, tuple[int, Label]], columns: dict[int, Array]
) -> Iterator[Suspicion]:
    """A label alone is not enough: "total" may be the extent of a loss, and "Max" a name."""

    def group(row: int) -> tuple[int, str]:
        return labels[row][0], labels[row][1].kind

    for (place, kind), rows in groupby(sorted(sorted(labels), key=group), group):
        marked = np.array(sorted(row for row in labels if labels[row][0] == place))
        alike = {row: labels[row][1] for row in rows}
        found, strong = _judged(layout, place, alike, marked, columns)
        if found:
            yield Suspicion(found, place, f"{alike[found[0]].text!r:.60} marks {kind}", strong)
