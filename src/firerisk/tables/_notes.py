"""Tells the notes below a table, and the comments within it, from its data."""

import re
from collections.abc import Container, Sequence
from itertools import pairwise
from typing import Any

from firerisk.tables._cells import Row, cell_at, is_value, is_word
from firerisk.tables._layout import Layout
from firerisk.tables._numbers import readings
from firerisk.tables._times import times_in

_OPENING = re.compile(
    r"[*†‡]|#\s|\(\w\)\s|(?:sources?|notes?|nb|remarks?|legend|quelle|źródło|uwag[ai]|источник"
    r"|примечание|джерело|примітка)\s?\d?\s?[:.]",
    re.IGNORECASE,
)


def is_comment(layout: Layout, cells: Sequence[Any]) -> bool:
    """Whether a row begins with "#" as a program's comments do, and not as "#R12" or "#NV"."""
    first = cells[0]
    if not isinstance(first, str) or not re.match(r"#+(?:\s|[^\W\d]\S*[\s:=])", first):
        return False
    return 0 in layout.numeric or not any(is_value(cell_at(cells, i)) for i in layout.places)


def _is_note(layout: Layout, cells: list[Any], apart: bool) -> bool:
    """`apart` says that an empty row lies between the table and this row."""
    place, first = next((i, cell) for i, cell in enumerate(cells) if cell != "")
    mine = [cell_at(cells, i) for i in layout.places]
    if not is_word(first):
        return False
    if _OPENING.match(first):
        return apart or place in layout.numeric or not any(map(is_value, mine))
    if apart:
        # A date below a column of numbers, as in "Exported, 2024-03-01", is none of its values.
        usual = (cell_at(layout.sample[0][1], i) for i in layout.places)
        pairs = zip(mine, usual, strict=True)
        return not any(is_value(c) and not (times_in(c) and readings(u)) for c, u in pairs)
    if any(map(is_value, mine)):
        return False
    alone = sum(cell != "" for cell in cells) == 1
    sentence = len(re.findall(r"[^\W\d]{2,}", " ".join(map(str, cells)))) >= 4
    if any(map(is_word, mine)):  # This may be a value in words, which must not be lost.
        return sentence and place in layout.numeric and not any(map(is_value, cells))
    return place in layout.numeric or (alone and sentence)


def notes_below(layout: Layout, rows: list[Row], keep: Container[int]) -> tuple[int, bool]:
    """How many of a table's last rows are notes, and whether that is beyond doubt."""
    steps = [after[0] - before[0] for before, after in pairwise(rows)]
    valued = [is_value(next(c for c in cells if c != "")) for _, cells in rows]
    gaps = [at + 1 for at, step in enumerate(steps) if step > min(steps[:2])]
    gap = next((at for at in gaps if not any(valued[at:])), len(rows))
    if len(rows) == 2 and steps[0] > 1:
        gap = 1
    # Below a heading such as "Notes:" everything is a note, even if it begins with a number.
    titled = (at for at in gaps if _OPENING.fullmatch("".join(map(str, rows[at][1]))))
    at = next((at for at in titled if not any(row[0] in keep for row in rows[at:])), len(rows))
    while at > 1 and rows[at - 1][0] not in keep and _is_note(layout, rows[at - 1][1], at > gap):
        at -= 1
    held = [cell_at(cells, i) for _, cells in rows[at:] for i in layout.places]
    doubtful = (
        c for c in held if is_value(c) or (is_word(c) and len(c.split()) < 3 and ":" not in c)
    )
    return len(rows) - at, next(doubtful, None) is None
