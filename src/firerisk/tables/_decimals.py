"""Is 1,234 about one or about a thousand, when no cell of its own column shows the decimal mark?"""

from collections.abc import Iterable
from dataclasses import dataclass

from firerisk.tables._cells import cell_at, is_gap
from firerisk.tables._layout import Layout
from firerisk.tables._numbers import readings

#: Spreadsheets separate by semicolons just where the comma is the decimal mark.
_MARK_OF_DELIMITER = {";": ",", ",": "."}


@dataclass
class Ambiguous:
    """What a column's cells have shown so far."""

    #: Whether the reader named the mark.
    given: bool
    #: The first cell with two readings, its row, and its currency.
    cell: str = ""
    number: int = 0
    money: str = ""
    #: The greatest of such cells, read as decimals, and whether any ends in 0.
    greatest: float = 0
    padded: bool = False
    #: The greatest number written with no mark.
    bare: float = 0
    #: The first cell that needs a decimal point, and whether any such cell holds a comma too.
    pointed: str = ""
    grouped: bool = False

    def see(self, cell: str, values: dict[str, float], sign: str, number: int) -> None:
        least = min(map(abs, values.values()))
        if len(set(values.values())) > 1:
            if not self.cell:
                self.cell, self.number, self.money = cell, number, sign.strip("%")
            self.greatest = max(self.greatest, least)
            self.padded |= cell.endswith("0")
        elif len(values) > 1:
            self.bare = max(self.bare, least)
        elif "." in values:
            self.pointed = self.pointed or cell
            self.grouped |= "," in cell

    def like_thousands(self) -> bool:
        """A program that writes 450 with no decimals would write 12.5, and not 12.500."""
        if 0.9 * self.bare <= self.greatest <= 1.1 * self.bare:  # A mass that falls from 100, say.
            return False
        padded = self.padded and self.bare > 0 and "." in self.cell
        return padded or self.bare > max(self.greatest, 99)

    def stray_point(self, layout: Layout, mark: str) -> tuple[int, str] | None:
        """Between semicolons, one stray point must not turn decimal commas into thousands."""
        at_risk = layout.header.grid.delimiter == ";" and mark == "." and "," in self.cell
        if at_risk and self.pointed and not self.given and not self.grouped:
            cause = f"{self.cell!r} is ambiguous beside {self.pointed!r}"
            return self.number, f"{cause}; correct one of them, or pass decimal='.'"
        return None


def _marks_shown(layout: Layout, places: Iterable[int]) -> set[str]:
    """The decimal marks that these columns settle. A row number such as "1." settles nothing."""
    shown = set()
    for place in places:
        cells = (cell_at(cells, place) for _, cells in layout.sample)
        telling = (cell for cell in cells if not is_gap(cell) and not str(cell).endswith("."))
        if len(allowed := {".", ","}.intersection(*map(readings, telling))) == 1:
            shown |= allowed
    return shown


def mark_of_file(layout: Layout, seen: Ambiguous) -> str | None:
    """The decimal mark that the rest of the file points to, if it does."""
    mark = _likeliest(layout, seen)
    return None if seen.money and mark and mark in seen.cell else mark


def _likeliest(layout: Layout, seen: Ambiguous) -> str | None:
    usual = _MARK_OF_DELIMITER.get(layout.header.grid.delimiter)
    if shown := _marks_shown(layout, layout.places):
        return shown.pop() if len(shown) == 1 else None
    shown = _marks_shown(layout, range(len(layout.header.cells)))
    if len(shown) > 1:
        return None
    if usual in shown:
        return usual
    # A sum of money seldom has three decimals.
    if (
        seen.money
        and (mark := "." if seen.money in ("$", "£") else usual)
        and mark not in seen.cell
    ):
        return mark
    # An unread column may hold dates such as 12.03, so alone it cannot make a value 1000-fold.
    mark = shown.pop() if shown else usual or "."
    return mark if mark in seen.cell and not seen.like_thousands() else None
