"""From a file to arrays. Every row that is not wholly empty is read, refused or accounted for."""

from __future__ import annotations

import os
import warnings
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from firerisk.tables._body import Body
from firerisk.tables._cells import folded
from firerisk.tables._grid import MOST_BYTES, Grid, within_limit
from firerisk.tables._header import check_single_column, find_header
from firerisk.tables._layout import lay_out
from firerisk.tables._request import Request, row_numbers
from firerisk.tables._result import Account, Columns, TableWarning
from firerisk.tables._selection import apply_missing, apply_where, check_summaries, check_times
from firerisk.tables._text import texts
from firerisk.tables._workbooks import sheets


def _grids(path: Path, sheet: str | None) -> list[Grid]:
    """Every reading of the file. Its content decides the format, not its name."""
    try:
        within_limit(size := path.stat().st_size)
        with path.open("rb") as file:
            data = file.read((size or MOST_BYTES) + 1)  # A pipe has no size.
    except OSError as error:
        raise ValueError(f"it cannot be opened: {error.strerror}") from None
    within_limit(len(data))
    grids = sheets(data) or texts(data)
    chosen = [grid for grid in grids if sheet is None or folded(grid.sheet) == folded(sheet)]
    if not chosen:
        raise ValueError(f"it has no sheet {sheet!r}, only {[g.sheet for g in grids if g.sheet]}")
    return chosen


def _read(grids: list[Grid], request: Request, account: Account) -> Columns:
    header = find_header(grids, [*request.names, *request.where])
    layout = lay_out(header, request, account)
    if request.decimal != ".":
        check_single_column(header, layout.places)
    body = Body(layout, request, account)
    numbers, chosen, odd = body.read()
    values = {place: column.finish() for place, column in body.columns.items()}
    check_summaries(body, numbers, chosen, odd, values)
    apply_where(body, numbers, chosen)
    for column in body.columns.values():
        column.check()
    if not (kept := apply_missing(body, numbers, chosen, values)).all():
        numbers = numbers[kept]
        for place in values:
            values[place] = values[place][kept]
    check_times(body, numbers, values)
    for remark in header.grid.remarks(numbers, layout.places):
        account.note(remark)

    result = Columns(zip(request.names, map(values.__getitem__, layout.places), strict=True))
    result.rows, result.left_out, result.notes = numbers, account.left_out, tuple(account.notes)
    return result


def read_columns(
    path: str | os.PathLike[str],
    *names: str,
    missing: str = "error",
    where: Mapping[str, Any] | None = None,
    time_unit: str | None = None,
    decimal: str | None = None,
    sheet: str | None = None,
    clock: str | None = None,
    date_order: str | None = None,
    skip_rows: Iterable[int] = (),
    keep_rows: Iterable[int] = (),
) -> Columns:
    """The named columns of a text file or a workbook of up to 100 MB, as float arrays.

    The encoding, delimiter, decimal mark and header row are worked out from the file. Names match
    whatever their case and spacing. Units above the data and notes below are left out. Anything
    ambiguous, such as a row that looks like a total, raises a ValueError that names the row and the
    argument that settles it. The result's `notes` say what was left out; where that may be data,
    there is a `TableWarning` too.

    Parameters
    ----------
    missing
        For a row with an empty cell or NA: "error", "skip" the row, or give "nan".
    where
        Read only the rows with these values, as in `{"type": "fire", "year": [2019, 2020]}`.
    time_unit
        "s", "min" or "h": read elapsed times and timestamps, in this unit. A timestamp counts from
        1970, so subtract one from another. Plain numbers are not converted.
    decimal, clock, date_order
        What 1,234 means ("." or ","), 04:30 ("mm:ss" or "h:mm"), and 01/02/24 ("dmy", "mdy", "ymd").
    sheet
        The sheet of a workbook, if several have the columns.
    skip_rows, keep_rows
        Rows to leave out, and rows that are data however they look, as a spreadsheet numbers them.

    Examples
    --------
    >>> read_columns(sample("damage"), "Minutes", "damage")["Minutes"][:3]
    array([2., 4., 6.])
    """
    if not isinstance(path, str | os.PathLike):
        raise ValueError(f"path must be the path of a file, got {path!r:.60}")
    request = Request(
        names=names,
        where={} if where is None else where,
        missing=missing,
        time_unit=time_unit,
        decimal=decimal,
        clock=clock,
        date_order=date_order,
        skip_rows=row_numbers("skip_rows", skip_rows),
        keep_rows=row_numbers("keep_rows", keep_rows),
    )
    account = Account()
    try:
        columns = _read(_grids(Path(os.path.expanduser(path)), sheet), request, account)
    except ValueError as error:
        raise ValueError(f"{os.fspath(path)}: {error}") from None
    if account.warnings:
        warnings.warn(
            f"{os.fspath(path)}: {' '.join(account.warnings)}", TableWarning, stacklevel=2
        )
    return columns


def sample(name: str) -> Path:
    """The path of a small made-up file to practise on: "damage", "durations", "log" or "losses"."""
    samples = {path.stem: path for path in Path(__file__).with_name("samples").glob("*.csv")}
    if name not in samples:
        raise ValueError(f"name must be one of {sorted(samples)}, got {name!r}")
    return samples[name]
