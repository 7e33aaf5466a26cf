"""Workbooks: xlsx, xls and ods."""

import io
import zipfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property
from itertools import chain, islice, repeat
from typing import Any

import numpy as np
from python_calamine import CalamineWorkbook, SheetMetadata, SheetTypeEnum, SheetVisibleEnum

from firerisk.tables._grid import Block, Grid, Shortcut, within_limit
from firerisk.tables._result import Account, counted
from firerisk.tables._unseen import Unseen, in_ods, in_xls
from firerisk.tables._xlsx import XlsxSheet

_BLOCK = 2_000


@contextmanager
def _readable(kind: str) -> Iterator[None]:
    try:
        yield
    except (KeyboardInterrupt, GeneratorExit, SystemExit):
        raise
    except BaseException as error:  # Damage surfaces as any of a dozen types, or as a Rust panic.
        # A password wraps any workbook in the old format's container.
        what = "old xls workbook, or it has a password" if kind == "xls" else f"{kind} workbook"
        raise ValueError(f"it is not a readable {what} ({type(error).__name__}: {error})") from None


class Sheet(Grid):
    def __init__(
        self, data: bytes, kind: str, book: CalamineWorkbook, about: SheetMetadata
    ) -> None:
        self.data, self.kind, self.book = data, kind, book
        self.sheet, self.hidden = about.name, about.visible != SheetVisibleEnum.Visible

    @cached_property
    def _unseen(self) -> Unseen:
        if self.kind == "xlsx":
            return XlsxSheet(self.data, self.sheet).unseen()
        return (in_xls if self.kind == "xls" else in_ods)(self.data, self.sheet)

    def _parsed(self) -> Iterator[list[Any]]:
        if self.kind == "xlsx":
            return XlsxSheet(self.data, self.sheet).rows()
        return iter(self.book.get_sheet_by_name(self.sheet).to_python(skip_empty_area=False))

    def _cells(self) -> Iterator[list[Any]]:
        with _readable(self.kind):
            faults, rows = self._unseen.cells, self._parsed()
            # The parser's rows end with the last value, and a formula may lie below that.
            padded = chain(rows, repeat([]))
            for number in range(1, max(faults, default=0) + 1):
                row = next(padded)
                for column, text in faults.get(number, {}).items():
                    row = row + [""] * (column + 1 - len(row))
                    row[column] = text
                yield row
            yield from rows

    def blocks(self, header: int, account: Account, shortcut: Shortcut) -> Iterator[Block]:
        cells, number = self._cells(), 1
        while rows := list(islice(cells, _BLOCK)):
            yield Block(number, rows)
            number += len(rows)

    def remarks(self, rows: Any, places: Sequence[int]) -> Iterator[str]:
        if self.hidden:
            yield f"The sheet {self.sheet!r} is hidden in the workbook."
        if (hidden := rows[np.isin(rows, self._unseen.hidden)]).size:
            yield (
                f"Read {counted(hidden)}, hidden in the sheet by hand or by a filter. To leave "
                "rows out, use where or skip_rows."
            )
        doubtful = [row for place in places for row in self._unseen.doubtful.get(place, ())]
        if (zeros := rows[np.isin(rows, doubtful)]).size:
            yield (
                f"A formula is 0 in {counted(zeros)}, and may never have been calculated. To be "
                "sure, open the workbook in a spreadsheet, recalculate it and save it."
            )


def sheets(data: bytes) -> list[Grid] | None:
    """A workbook's sheets, or None if the bytes are no workbook."""
    if data.startswith(b"PK\x03\x04"):
        with _readable("xlsx"):
            parts = zipfile.ZipFile(io.BytesIO(data)).infolist()
        within_limit(sum(part.file_size for part in parts), ", unpacked,")
        kind = "ods" if any(part.filename == "content.xml" for part in parts) else "xlsx"
    elif data.startswith(b"\xd0\xcf\x11\xe0"):
        kind = "xls"
    else:
        return None
    with _readable(kind):
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    tables = [about for about in book.sheets_metadata if about.typ == SheetTypeEnum.WorkSheet]
    if kind == "xlsx":  # Its sheets are parsed in pieces, so this copy of the file can go.
        book.close()
    return [Sheet(data, kind, book, about) for about in tables]
