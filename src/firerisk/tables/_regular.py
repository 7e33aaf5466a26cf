"""Parses a block of text with NumPy, if it holds nothing that needs a closer look."""

import warnings
from collections.abc import Iterator
from typing import Any

import numpy as np

from firerisk.tables._layout import Layout
from firerisk.tables._result import Whole
from firerisk.tables._text import SPACES

#: How a row differs from a usual one: a cell is blank, its first is, or its first is a word.
BLANK, FIRST_BLANK, FIRST_WORD = 1, 2, 3


def _is_plain(layout: Layout, text: str, lines: list[str]) -> bool:
    delimiter = layout.header.grid.delimiter
    if delimiter == SPACES[1] or layout.length < len(layout.header.cells) or "\0" in text:
        return False
    # NumPy sees no quote after a space, and cannot look past the block for a closing one.
    if '"' in text and (f'{delimiter} "' in text or lines[-1].count('"') % 2):
        return False
    if "#" in text and (text[0] == "#" or "\n#" in text):
        return False
    return bool(lines[0].strip())


def _attempts(
    layout: Layout, marks: dict[int, str], texts: set[int], text: str, lines: list[str]
) -> Iterator[tuple[list[str], dict[int, str]]]:
    """Lines, with the types to parse them as: as numbers if that is safe, or else as text."""
    commas = set(marks.values()) <= {",", ""} and layout.header.grid.delimiter != "," and not texts
    commas = commas and "," in marks.values() and "." not in text
    safe = {"": "i8", ".": "f8", ",": "f8" if commas else "O"}
    as_text = dict.fromkeys(texts, "O")
    pointed = text.replace(",", ".").removesuffix("\n").split("\n") if commas else lines
    yield pointed, {place: safe[mark] for place, mark in marks.items()} | as_text
    yield lines, dict.fromkeys(marks, "O") | as_text


def _parsed(layout: Layout, lines: list[str], types: dict[int, str]) -> Any:
    delimiter = layout.header.grid.delimiter
    # Of the other columns we need one character, and NumPy counts the cells of each row.
    dtype = np.dtype([(f"f{i}", types.get(i, "U1")) for i in range(layout.length)])
    try:
        # Older NumPy reads 1.5 as the whole number 1, and only warns.
        with warnings.catch_warnings(action="error", category=DeprecationWarning):
            between = None if delimiter == " " else delimiter
            table = np.loadtxt(lines, dtype, None, between, ndmin=1, quotechar='"')
    except (ValueError, DeprecationWarning):
        return None
    floats = (table[f"f{i}"] for i, kind in types.items() if kind == "f8")
    whole = len(table) == len(lines) and all(np.isfinite(column).all() for column in floats)
    return table if whole else None


def regular(
    layout: Layout, marks: dict[int, str], texts: set[int], text: str, lines: list[str]
) -> tuple[dict[int, Any], Whole] | None:
    """The columns of `marks` and of `texts`, and how odd each row is; or None to decline."""
    if not _is_plain(layout, text, lines):
        return None
    for attempt, types in _attempts(layout, marks, texts, text, lines):
        if (table := _parsed(layout, attempt, types)) is not None:
            break
    else:
        return None
    codes = {i: table[f"f{i}"].view(np.uint32) for i in range(layout.length) if i not in types}
    if any(codes[i].any() for i in range(len(layout.header.cells), layout.length)):
        return None
    columns = {
        i: table[f"f{i}"].tolist() if kind == "O" else table[f"f{i}"].astype(float)
        for i, kind in types.items()
    }
    if all(kind == "O" for kind in types.values()):
        # A row with no digit may be wholly empty, which is not the same as a gap.
        delimiters = f'{layout.header.grid.delimiter} \t"\xa0'
        if len(layout.span) < len(layout.header.cells) or not all(
            line.strip(delimiters) for line in lines
        ):
            return None
    odd = np.zeros(len(table), np.int8)
    for place in sorted(layout.filled & codes.keys(), reverse=True):
        first = place == layout.span.start
        odd[codes[place] == 0] = FIRST_BLANK if first else BLANK
        if first and place in layout.numeric and (codes[place] > ord("9")).any():
            return None
    return columns, odd
