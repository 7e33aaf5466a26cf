"""Opens a file, and offers each way in which it could be read as rows of cells."""

import codecs
import csv
import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

import charset_normalizer
import openpyxl

MOST_BYTES = 100_000_000
#: From the least likely to stand inside a cell.
DELIMITERS = "\t;,"
UNCALCULATED = "a formula that was never calculated"
CODE_PAGES = ["cp1251", "cp1250", "cp1252"]
_MARKS = (
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)

#: A row's number as a spreadsheet shows it, and its cells, with "" for an empty one.
Row = tuple[int, list[Any]]


@dataclass(frozen=True)
class Grid:
    """One reading of a file: a sheet of a workbook, or text under one encoding and delimiter."""

    _cells: Callable[[str], Iterator[Sequence[Any]]]
    delimiter: str = ""
    sheet: str = ""

    def _trimmed(self, cell: str) -> str:
        # Line ends beside a delimiter are kept, as the trace of a quote that was left open.
        return cell.strip(" ") if self.delimiter and self.delimiter in cell else cell.strip()

    def rows(self) -> Iterator[Row]:
        """The rows that hold anything."""
        for number, row in enumerate(self._cells(self.delimiter), 1):
            cells = [
                self._trimmed(c) if isinstance(c, str) else "" if c is None else c for c in row
            ]
            if cells.count("") < len(cells):
                yield number, cells


def _within_limit(size: int, state: str = "") -> None:
    if size > MOST_BYTES:
        raise ValueError(f"it is larger{state} than the limit of {MOST_BYTES // 10**6} MB")


def _encodings(data: bytes) -> list[str]:
    """The encodings that the bytes allow, the likeliest first."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return [encoding]
    # In UTF-16, each digit, delimiter and line end has a zero byte, always on the same side.
    if re.search(rb"\0[\r\n]|[\r\n]\0", data[:20_000]):
        return ["utf-16-be" if data[::2].count(0) > data[1::2].count(0) else "utf-16-le"]
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        # A few header words are too little to settle the code page, so the guess only sets the
        # order. The names asked for decide. Last comes UTF-8 with a stray byte in it.
        guesses = charset_normalizer.from_bytes(data[:20_000], cp_isolation=CODE_PAGES)
        return list(dict.fromkeys([*(guess.encoding for guess in guesses), *CODE_PAGES, "utf-8"]))
    return ["utf-8"]


def _text_cells(data: bytes, encoding: str, delimiter: str) -> Iterator[Sequence[Any]]:
    errors = "strict" if encoding.startswith(("utf-16", "utf-32")) else "replace"
    text = io.TextIOWrapper(io.BytesIO(data), encoding, errors, newline="")
    # Old Windows programs end a file with Ctrl-Z.
    reader = csv.reader(
        (line.rstrip("\x1a") for line in text), delimiter=delimiter, skipinitialspace=True
    )
    try:
        yield from reader
    except UnicodeError:
        raise ValueError(f"it is neither an xlsx workbook nor valid text in {encoding}") from None
    except csv.Error as error:
        raise ValueError(f"line {reader.line_num}: {error}; a quote may be left open") from None


def _unreadable(error: Exception) -> ValueError:
    return ValueError(f"it is not a readable xlsx workbook ({type(error).__name__}: {error})")


def _sheet_cells(values: Any, formulas: Any, _: str) -> Iterator[Sequence[Any]]:
    """A sheet's stored values. A formula without one must not pass for an empty cell."""
    for sheet in (values, formulas):
        sheet.reset_dimensions()  # Some programs record too small a range, which would hide rows.
    try:
        for cells, sources in zip(values.iter_rows(), formulas.iter_rows(), strict=True):
            yield [
                UNCALCULATED if (c.value, c.data_type, s.data_type) == (None, "n", "f") else c.value
                for c, s in zip(cells, sources, strict=True)
            ]
    except Exception as error:  # Damage surfaces as any of a dozen types.
        raise _unreadable(error) from None


def _sheets(data: bytes) -> list[Grid]:
    try:
        unpacked = sum(part.file_size for part in zipfile.ZipFile(io.BytesIO(data)).infolist())
    except zipfile.BadZipFile as error:
        raise _unreadable(error) from None
    _within_limit(unpacked, ", unpacked,")
    try:
        with warnings.catch_warnings(action="ignore"):  # About styles, which we do not read.
            values, formulas = (
                openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=stored)
                for stored in (True, False)
            )
    except Exception as error:
        raise _unreadable(error) from None
    pairs = zip(values.worksheets, formulas.worksheets, strict=True)
    return [Grid(partial(_sheet_cells, *pair), sheet=pair[0].title) for pair in pairs]


def grids(path: Path) -> list[Grid]:
    """Every reading of the file. Its content decides the format, not its name."""
    try:
        _within_limit(path.stat().st_size)
        with path.open("rb") as file:
            data = file.read(MOST_BYTES + 1)
    except OSError as error:
        raise ValueError(f"it cannot be opened: {error.strerror}") from None
    _within_limit(len(data))
    if data.startswith(b"PK\x03\x04"):
        return _sheets(data)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise ValueError(
            "it is an old xls workbook, or has a password; save it as plain xlsx or CSV"
        )
    return [
        Grid(partial(_text_cells, data, encoding), delimiter)
        for encoding in _encodings(data)
        for delimiter in DELIMITERS
    ]
