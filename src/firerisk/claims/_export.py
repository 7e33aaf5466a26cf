"""The ledger as JSON and as CSV."""

from __future__ import annotations

import csv
import io
import json
import re
from collections.abc import Iterable

from firerisk.claims._paper import Result

_COLUMNS = (
    *("paper", "id", "where", "what", "printed", "computed", "verdict", "expected", "note"),
    *("finding", "counted"),
)
#: How a formula can begin in a spreadsheet, the wide forms of these signs included.
_FORMULA = re.compile(r"\s*[=+\-@＝＋－＠]|[\t\r\n]")
_NUMBER = re.compile(r"-?\d+(\.\d+)?(e[+-]?\d+)?", re.ASCII)


def to_json(results: Iterable[Result]) -> str:
    """The results as a JSON list of objects."""
    rows = [{name: getattr(result, name) for name in _COLUMNS} for result in results]
    return json.dumps(rows, ensure_ascii=False, indent=1, allow_nan=False) + "\n"


def _as_text(cell: object) -> object:
    risky = isinstance(cell, str) and _FORMULA.match(cell) and not _NUMBER.fullmatch(cell)
    return f"'{cell}" if risky else cell


def to_csv(results: Iterable[Result], *, spreadsheet: bool = False) -> str:
    """The results as CSV, with a header row and the fields of `to_json`.

    For a `spreadsheet` it begins with a byte-order mark, by which Excel knows UTF-8, and an
    apostrophe goes before any text that could be taken for a formula.
    """
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(_COLUMNS)
    for result in results:
        cells = [getattr(result, name) for name in _COLUMNS]
        writer.writerow(map(_as_text, cells) if spreadsheet else cells)
    return "\ufeff" * spreadsheet + text.getvalue()
