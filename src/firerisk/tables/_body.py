"""Reads the rows below the header, a block at a time."""

from collections import Counter
from collections.abc import Sequence
from functools import cached_property
from itertools import compress
from typing import Any

import numpy as np

from firerisk.tables._cells import (
    RECALCULATE,
    STORED_ZERO,
    UNCALCULATED,
    is_value,
    is_word,
    tidied,
    trimmed,
)
from firerisk.tables._labels import (
    EVERY_WORD,
    TELLING_WORDS,
    Label,
    label_of,
    may_hold_label,
    words_in,
)
from firerisk.tables._layout import Layout
from firerisk.tables._notes import is_comment, notes_below
from firerisk.tables._regular import BLANK, FIRST_BLANK, FIRST_WORD, regular
from firerisk.tables._request import Request, condition
from firerisk.tables._result import Account, Mask, Whole
from firerisk.tables._summaries import labelled
from firerisk.tables._times import CLOCKS, DATE_ORDERS
from firerisk.tables._values import Values

#: So many rows are held back, since the last ones of a file may be notes.
_HELD = 200


class Body:
    """Every row of data, whether `where` chooses it or not: a total sums them all."""

    def __init__(self, layout: Layout, request: Request, account: Account) -> None:
        self.layout, self.request, self.account = layout, request, account
        shared = {
            "clock": {request.clock} if request.clock else set(CLOCKS),
            "date_order": {request.date_order} if request.date_order else set(DATE_ORDERS),
        }
        named = dict(zip(layout.places, request.names, strict=True))
        self.columns = {
            place: Values(name, layout, request, shared) for place, name in named.items()
        }
        self.tests = {
            layout.header.places(name)[0]: condition(name, value)
            for name, value in request.where.items()
        }
        #: Some of what stands in the columns of `where`, to show if no row matches.
        self.seen: dict[int, dict[str, None]] = {place: {} for place in self.tests}
        #: For the index of a row, the column of a label such as "Total", and that label.
        self.labels: dict[int, tuple[int, Label]] = {}
        self._numbers, self._chosen, self._odd = bytearray(), bytearray(), bytearray()
        self._held: tuple[list[int], list[list[Any]]] = [], []
        self._skipped: list[int] = []
        self._notes: list[int] = []
        self._notes_hold_values = False

    def read(self) -> tuple[Whole, Mask, Whole]:
        """Each row's number, whether `where` chooses it, and how it differs from a usual row."""
        header = self.layout.header
        for block in header.grid.blocks(header.number, self.account, self._shortcut):
            numbers, rows = self._held
            self._sift(block.start, block.rows, numbers, rows)
            self._add_rows(numbers[:-_HELD], rows[:-_HELD])
            self._held = numbers[-_HELD:], rows[-_HELD:]
        numbers, rows = self._held
        last = list(zip(numbers, map(trimmed, rows), strict=True))
        notes, sure = notes_below(self.layout, last, self.request.keep_rows)
        end, sure = len(rows) - notes, sure and not self._notes_hold_values
        self._add_rows(numbers[:end], rows[:end])
        why = "notes or comments" + ". If a row is data, name it in keep_rows" * (not sure)
        self.account.leave_out("note", self._notes + numbers[end:], why, warn=not sure)
        self.account.leave_out("skip_rows", self._skipped, "named in skip_rows", warn=False)
        if not self._odd:
            raise ValueError(f"there are no data below the header in row {header.number}")
        chosen, odd = np.frombuffer(self._chosen, bool), np.frombuffer(self._odd, np.int8)
        return np.frombuffer(self._numbers, np.int32), chosen, odd

    def _sift(
        self, start: int, block: list[list[Any]], numbers: list[int], rows: list[list[Any]]
    ) -> None:
        """Append the rows that may be data."""
        layout, skip, keep = self.layout, self.request.skip_rows, self.request.keep_rows
        first, place, span = layout.sample[0][0], layout.places[0], layout.span
        for number, cells in enumerate(block, start):
            cell = cells[place] if place < len(cells) else ""
            if type(cell) is str and not cell.strip():
                own = trimmed(cells[span.start : span.stop])
                if own.count("") == len(own):
                    continue
            if skip and number in skip and number > layout.header.number:
                self._skipped.append(number)
            elif number < first:
                continue
            elif keep and number in keep:
                numbers.append(number)
                rows.append([0.0 if cell == STORED_ZERO else cell for cell in cells])
            elif type(cells[0]) is str and cells[0][:1] == "#" and is_comment(layout, cells):
                self._notes.append(number)
                self._notes_hold_values |= bool(is_value(cell))
            else:
                numbers.append(number)
                rows.append(cells)

    def _add_rows(self, numbers: list[int], rows: list[list[Any]]) -> None:
        if not rows:
            return
        layout, width = self.layout, len(self.layout.header.cells)
        if set(map(len, rows)) != {width}:
            for at, cells in enumerate(rows):
                if len(cells) == width:
                    continue
                # A delimiter at the end of every row is harmless, and common.
                if len(cells) != layout.length or cells[width:] != [""]:
                    layout.check_width(numbers[at], trimmed(cells))
                rows[at] = cells[:width] + [""] * (width - len(cells))
        columns = dict(enumerate(zip(*rows, strict=True)))
        odd = np.zeros(len(rows), np.int8)
        for place in reversed(layout.span):
            column = columns[place]
            texts = [cell for cell in set(column) if type(cell) is str]
            if may_hold_label("\n".join(texts), EVERY_WORD):
                labels = {text: (place, label) for text in texts if (label := label_of(text))}
                for at in compress(range(len(rows)), map(labels.__contains__, column)):
                    self.labels[len(self._odd) + at] = labels[column[at]]
            if place in layout.filled and place not in self.columns:
                first = place == layout.span.start
                marks = {t: FIRST_BLANK if first else BLANK for t in texts if not t.strip()}
                if first and place in layout.numeric:
                    marks |= {t: FIRST_WORD for t in texts if t.lstrip()[:1] > "9" and is_word(t)}
                if marks:
                    odd = np.maximum(
                        odd, np.array([marks.get(cell, 0) for cell in column], np.int8)
                    )
        self._add(np.array(numbers, np.int32), columns, odd)

    @cached_property
    def _telling(self) -> frozenset[str]:
        """The words to watch for, less those that the first rows use freely, as in "total loss"."""
        values = {place: np.array(column.floats) for place, column in self.columns.items()}
        if any(labelled(self.layout, self.labels, values)):
            return TELLING_WORDS
        uses = Counter(word for _, label in self.labels.values() for word in words_in(label.text))
        return TELLING_WORDS - {word for word, count in uses.items() if count >= 10}

    def _shortcut(self, start: int, text: str, lines: list[str]) -> bool:
        """Give regular lines to NumPy's parser, which is several times faster than a loop."""
        numbers, skip = range(start, start + len(lines)), self.request.skip_rows
        if start <= self.layout.sample[-1][0] or (skip and any(map(skip.__contains__, numbers))):
            return False
        self._add_rows(*self._held)
        self._held = [], []
        if may_hold_label(text, self._telling):
            return False
        marks = {place: column.mark for place, column in self.columns.items()}
        if not (parsed := regular(self.layout, marks, set(self.tests), text, lines)):
            return False
        self._add(np.arange(start, numbers.stop, dtype=np.int32), *parsed)
        return True

    def _add(self, numbers: Whole, columns: dict[int, Any], odd: Whole) -> None:
        chosen = np.ones(len(numbers), bool)
        for place, holds in self.tests.items():
            cells: Sequence[Any] = columns[place]
            for fault in (UNCALCULATED, STORED_ZERO) if self.layout.header.grid.sheet else ():
                if fault in cells:
                    where = f"row {numbers[cells.index(fault)]}, column {place + 1}"
                    raise ValueError(f"{where}: the cell holds {fault}; {RECALCULATE}")
            chosen &= np.fromiter(map(holds, cells), bool, len(cells))
            if len(self.seen[place]) < 10:
                self.seen[place] |= dict.fromkeys(map(tidied, dict.fromkeys(cells)))
        for place, column in self.columns.items():
            column.add(columns[place], numbers, chosen)
        self._numbers += numbers.tobytes()
        self._chosen += chosen.tobytes()
        self._odd += odd.tobytes()
