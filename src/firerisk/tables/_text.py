"""Text files: their encodings, their delimiters and their quotes."""

import codecs
import csv
import io
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import chain
from typing import Any

import charset_normalizer

from firerisk.tables._cells import CODE_PAGES
from firerisk.tables._grid import Block, Grid, Shortcut
from firerisk.tables._numbers import readings
from firerisk.tables._result import Account

#: From the least likely to stand inside a cell.
DELIMITERS = "\t|;,"
#: Any run of spaces; and two or more, for names and cells of several words.
SPACES = (" ", "  ")
_BLOCK = 1 << 16
_BORDER = re.compile(r"\s*\+[-=+]+\+\s*")
_MARKS = (
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def _is_utf8(data: bytes) -> bool:
    # Decoding the whole would take up to four times the file's size.
    pieces = (data[start : start + _BLOCK] for start in range(0, len(data), _BLOCK))
    try:
        return data.isascii() or all(
            text is not None for text in codecs.iterdecode(pieces, "utf-8")
        )
    except UnicodeDecodeError:
        return False


def _encodings(data: bytes) -> list[str]:
    """The encodings that the bytes allow, the likeliest first."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return [encoding]
    # In UTF-16, each digit, delimiter and line end has a zero byte, always on the same side.
    if re.search(rb"\0[\r\n]|[\r\n]\0", top := data[:20_000]):
        return ["utf-16-be" if top[::2].count(0) > top[1::2].count(0) else "utf-16-le"]
    if _is_utf8(data):
        return ["utf-8"]
    # A few header words are too little to settle the code page, so the guess only sets the
    # order. The names asked for decide. Last comes UTF-8 with a stray byte in it.
    guesses = charset_normalizer.from_bytes(top, cp_isolation=CODE_PAGES)
    return list(dict.fromkeys([*(guess.encoding for guess in guesses), *CODE_PAGES, "utf-8"]))


def _gaps_as_tabs(line: str) -> str:
    only_numbers = all(map(readings, line.split()))
    return re.sub(r"\s+" if only_numbers else r"\s{2,}", "\t", line.strip())


class Text(Grid):
    def __init__(self, data: bytes, encoding: str, delimiter: str) -> None:
        self.data, self.encoding, self.delimiter = data, encoding, delimiter

    @contextmanager
    def _opened(self) -> Iterator[io.TextIOWrapper]:
        errors = "strict" if self.encoding.startswith(("utf-16", "utf-32")) else "replace"
        try:
            yield io.TextIOWrapper(io.BytesIO(self.data), self.encoding, errors)
        except UnicodeError:
            cause = f"it is neither a workbook nor valid text in {self.encoding}"
            raise ValueError(cause) from None

    def _reader(self, lines: Iterable[str], *, strict: bool = False) -> Any:
        delimiter = self.delimiter
        if delimiter == "|":  # The borders of a boxed table.
            lines = ("\n" if _BORDER.fullmatch(line) else line for line in lines)
        elif delimiter == SPACES[0]:
            lines = (" ".join(line.split()) + "\n" for line in lines)
        elif delimiter == SPACES[1]:
            lines, delimiter = (_gaps_as_tabs(line) + "\n" for line in lines), "\t"
        return csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=strict)

    def lines(self) -> Iterator[str]:
        with self._opened() as stream:
            # Old Windows programs end a file with Ctrl-Z.
            yield from (line.rstrip("\x1a") for line in stream)

    def _cells(self) -> Iterator[list[Any]]:
        reader = self._reader(self.lines())
        try:
            yield from reader
        except csv.Error as error:
            raise ValueError(f"line {reader.line_num}: {error}; a quote may be left open") from None

    def blocks(self, header: int, account: Account, shortcut: Shortcut) -> Iterator[Block]:
        with self._opened() as stream:
            number = 1
            while text := (stream.read(_BLOCK) + stream.readline()).rstrip("\x1a"):
                lines = text.removesuffix("\n").split("\n")
                # The end of a file is where its notes and totals are, so it gets no shortcut.
                if len(text) >= _BLOCK and shortcut(number, text, lines):
                    number += len(lines)
                    continue
                if '"' in text:
                    rows = list(self._quoted(lines, stream, number, header, account))
                else:
                    rows = self._unquoted(lines, number)
                yield Block(number, rows)
                number += len(rows)

    def _unquoted(self, lines: list[str], number: int) -> list[list[str]]:
        reader = self._reader(lines)
        try:
            return list(reader)
        except csv.Error as error:
            raise ValueError(f"row {number + reader.line_num - 1}: {error}") from None

    def _quoted(
        self, lines: list[str], rest: Iterable[str], number: int, header: int, account: Account
    ) -> Iterator[list[str]]:
        """The rows that begin in `lines`. The last may run on into the `rest` of the file."""
        taken: list[str] = []

        def recorded() -> Iterator[str]:
            for line in chain((f"{line}\n" for line in lines), rest):
                taken.append(line)
                yield line

        reader = self._reader(recorded())
        try:
            for cells in reader:
                if len(taken) > 1 and number >= header:
                    self._check_quotes(number, cells, taken, account)
                yield cells
                taken.clear()
                number += 1
                if reader.line_num >= len(lines):
                    return
        except csv.Error as error:
            raise ValueError(f"row {number}: {error}; a quote may be left open") from None

    def _check_quotes(
        self, number: int, cells: list[str], lines: list[str], account: Account
    ) -> None:
        """A cell may run over several lines, but a stray quote must not swallow rows."""
        delimiter = self.delimiter[0]
        place, cell = next((i, cell) for i, cell in enumerate(cells, 1) if "\n" in cell)
        parts = [line.rstrip("\n").split(delimiter) for line in lines]
        data = [line for line in parts if len(line) > 1 and any(map(readings, line))]
        try:
            list(self._reader((line.rstrip() + "\n" for line in lines), strict=True))
            # A ditto mark opens a quote at the end of one row, and closes it at the end of another.
            stray = len(data) > 1 and (cell.startswith("\n") or cell.endswith(delimiter))
        except csv.Error:
            stray = len(data) > 0 or len(cells) == 1
        if stray:
            raise ValueError(f"row {number}, column {place}: an open quote swallows later rows")
        # In prose a space follows each comma.
        like_rows = [line for line in data if len(line) == len(cells) and line[1][:1] != " "]
        if len(like_rows) > 1:
            account.note(
                f"Row {number}, column {place}: a quoted cell holds lines that look like rows. "
                "They were taken as its text."
            )


def texts(data: bytes) -> list[Grid]:
    delimiters = (*DELIMITERS, *SPACES)
    return [Text(data, encoding, each) for encoding in _encodings(data) for each in delimiters]
