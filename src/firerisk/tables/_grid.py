"""What text files and workbooks have in common: they can be read as rows of cells."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from firerisk.tables._cells import Row, trimmed
from firerisk.tables._result import Account

MOST_BYTES = 100_000_000


def within_limit(size: int, state: str = "") -> None:
    if size > MOST_BYTES:
        raise ValueError(f"it is larger{state} than the limit of {MOST_BYTES // 10**6} MB")


@dataclass(frozen=True)
class Block:
    """Neighbouring rows as they stand in the file, with the number of the first."""

    start: int
    rows: list[list[Any]]


#: Offered a number, a text and its lines, it reads those rows by itself and says so, or declines.
Shortcut = Callable[[int, str, list[str]], bool]


class Grid(ABC):
    """One reading of a file: a sheet of a workbook, or text under one encoding and delimiter."""

    delimiter = ""
    sheet = ""
    hidden = False

    @abstractmethod
    def _cells(self) -> Iterator[list[Any]]:
        """Every row from the first, empty or not."""

    @abstractmethod
    def blocks(self, header: int, account: Account, shortcut: Shortcut) -> Iterator[Block]:
        """All the rows, a block at a time, less those that `shortcut` takes."""

    def remarks(self, rows: Any, places: Sequence[int]) -> Iterator[str]:
        """What a person looking at these rows and columns would not see."""
        return iter(())

    def rows(self) -> Iterator[Row]:
        """The rows that hold anything."""
        for number, row in enumerate(self._cells(), 1):
            cells = trimmed(row)
            if cells.count("") < len(cells):
                yield number, cells
