"""Reads numbers under either decimal mark, and works out which mark a column uses."""

import math
import re
from collections.abc import Iterable
from typing import Any

_PLAIN = str.maketrans({"\u2212": "-", "\u2019": "'"} | dict.fromkeys("\u00a0\u202f\u2009", " "))
_PATTERNS = {
    mark: re.compile(
        rf"[+-]?(?=[{mark}]?\d)(?:\d*|[1-9]\d{{0,2}}(?P<group>[ '{other}])\d{{3}}(?:(?P=group)\d{{3}})*)"
        rf"(?:[{mark}]\d*)?(?:[eE][+-]?\d+)?",
        re.ASCII,
    )
    for mark, other in (".,", ",.")
}


def read(cell: Any, mark: str) -> float | None:
    """The cell's value if `mark` is the decimal mark, or None if it is then no finite number."""
    if isinstance(cell, str):
        text = (cell if cell.isascii() else cell.translate(_PLAIN)).strip()
        if not (match := _PATTERNS[mark].fullmatch(text)):
            return None
        value = float(text.replace(match["group"] or " ", "").replace(mark, "."))
    elif type(cell) in (int, float):  # Neither a truth value nor a date.
        value = float(cell)
    else:
        return None
    return value if math.isfinite(value) else None


def marks_allowed(cells: Iterable[Any]) -> set[str]:
    """The decimal marks under which every one of the cells is a number."""
    allowed = {".", ","}
    for cell in cells:
        allowed = {mark for mark in allowed if read(cell, mark) is not None}
    return allowed
