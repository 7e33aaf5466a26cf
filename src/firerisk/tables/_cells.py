"""Tells what sort of thing a cell holds: a value, a gap or a word."""

import re
import unicodedata
from collections.abc import Sequence
from typing import Any

from firerisk.tables._numbers import readings
from firerisk.tables._times import times_in

#: What stands in a workbook's cell in place of a value that cannot be trusted.
UNCALCULATED = "a formula that was never calculated"
STORED_ZERO = "a formula that was never calculated, and was saved as 0"
RECALCULATE = "open the workbook in a spreadsheet, recalculate it and save it"
CODE_PAGES = ["cp1251", "cp1250", "cp1252"]

_GAPS = {
    "",
    "na",
    "n/a",
    "n.a.",
    "#n/a",
    "<na>",
    "nan",
    "nat",
    "null",
    "none",
    "unknown",
    "missing",
}
_GAPS |= {"-", "--", "–", "—", "?", "."}
_ERROR = re.compile(r"#[A-Z/0]+[!?]|#+|#ERROR|Err:\d+|\*{3,}")
_APOSTROPHES = str.maketrans("\u2018\u2019\u02bc`", "''''")

#: A row's number as a spreadsheet shows it, and its cells, with "" for an empty one.
Row = tuple[int, list[Any]]


def cell_at(cells: Sequence[Any], place: int) -> Any:
    return cells[place] if place < len(cells) else ""


def trimmed(cells: Sequence[Any]) -> list[Any]:
    return [cell.strip() if isinstance(cell, str) else cell for cell in cells]


def tidied(cell: Any) -> str:
    """A cell as text, whatever its spacing and however its accents and apostrophes are typed."""
    text = str(int(cell) if isinstance(cell, float) and cell.is_integer() else cell)
    if not text.isascii():
        visible = "".join(c for c in text if unicodedata.category(c) != "Cf")
        text = unicodedata.normalize("NFKC", visible)
    return " ".join(text.translate(_APOSTROPHES).split())


def folded(cell: Any) -> str:
    """The same without regard to case."""
    return tidied(cell).casefold()


def is_gap(cell: Any) -> bool:
    return isinstance(cell, str) and cell.strip().lower() in _GAPS


def is_value(cell: Any) -> bool:
    """Whether a cell is a number or a time, or a failed attempt at one."""
    if not isinstance(cell, str):
        return True
    failed = cell in (UNCALCULATED, STORED_ZERO) or (cell != "#" and _ERROR.fullmatch(cell))
    return bool(readings(cell) or failed or times_in(cell))


def is_word(cell: Any) -> bool:
    return not is_gap(cell) and not is_value(cell)


def spellings(word: str) -> set[str]:
    """A word, and what it turns into when a file is opened under the wrong code page.

    Where the names are plain ASCII nothing settles the code page, so other cells may be garbled.
    """
    saved = [case.encode(page, "replace") for page in CODE_PAGES for case in _cases(word)]
    whole = [data for data in saved if data.count(b"?") == word.count("?")]
    return {word, *(data.decode(page, "replace") for data in whole for page in CODE_PAGES)}


def _cases(word: str) -> set[str]:
    return {word, word.lower(), word.capitalize(), word.upper()}
