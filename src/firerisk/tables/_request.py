"""The arguments of `read_columns`, checked."""

import numbers
from collections.abc import Callable, Container, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from firerisk.tables._cells import folded, is_gap, spellings
from firerisk.tables._numbers import readings
from firerisk.tables._times import CLOCKS, DATE_ORDERS, SECONDS

_CHOICES: dict[str, Sequence[str | None]] = {
    "missing": ("error", "skip", "nan"),
    "time_unit": (*SECONDS, None),
    "decimal": (".", ",", None),
    "clock": (*CLOCKS, None),
    "date_order": (*DATE_ORDERS, None),
}


@dataclass(frozen=True)
class Request:
    names: tuple[str, ...]
    where: Mapping[str, Any]
    missing: str
    time_unit: str | None
    decimal: str | None
    clock: str | None
    date_order: str | None
    skip_rows: Container[int]
    keep_rows: Container[int]

    def __post_init__(self) -> None:
        if not self.names or not all(map(_is_name, self.names)):
            raise ValueError(f"names must be one or more column names, got {self.names!r}")
        if not isinstance(self.where, Mapping) or not all(map(_is_name, self.where)):
            raise ValueError(f"where must map column names to values, got {self.where!r:.60}")
        for name, choices in _CHOICES.items():
            if not isinstance(value := getattr(self, name), str | None) or value not in choices:
                listed = f"{', '.join(map(repr, choices[:-1]))} or {choices[-1]!r}"
                raise ValueError(f"{name} must be {listed}, got {value!r:.60}")
        skip, keep = self.skip_rows, self.keep_rows
        listed_rows = [row for rows in (skip, keep) if isinstance(rows, frozenset) for row in rows]
        if both := [row for row in listed_rows if row in skip and row in keep]:
            raise ValueError(f"row {both[0]} is in both skip_rows and keep_rows")


def _is_name(name: object) -> bool:
    return isinstance(name, str) and bool(folded(name))


def row_numbers(name: str, given: Any) -> Container[int]:
    if isinstance(given, range):
        return given
    rows = list(given) if isinstance(given, Iterable) else [] if given is None else [given]
    if not all(isinstance(r, numbers.Integral) and int(r) > 0 for r in rows):
        raise ValueError(f"{name} must be row numbers, counted from 1, got {given!r:.60}")
    return frozenset(map(int, rows))


def condition(column: str, wanted: Any) -> Callable[[Any], bool]:
    """The test that `where` makes of a cell. A list allows any of its values, and None a gap."""
    several = isinstance(wanted, Iterable) and not isinstance(wanted, str)
    values = list(wanted) if several else [wanted]
    if any(map(callable, values)):
        raise ValueError(f"where must give {column!r} a value or a list of values, not a function")
    amounts = {float(v) for v in values if isinstance(v, numbers.Real) and not isinstance(v, bool)}
    texts = {folded(each) for v in values if v is not None for each in spellings(folded(v))}
    texts |= {folded(each) for v in values if isinstance(v, str) for each in spellings(v)}

    @lru_cache(maxsize=10_000, typed=True)
    def holds(cell: Any) -> bool:
        if None in values and is_gap(cell):
            return True
        # 1.000 equals both 1 and 1000 here, so the plainer reading is the one that counts.
        found = readings(cell) if amounts else {}
        amount = found.get("," if "," in str(cell) and len(found) > 1 else ".", found.get(","))
        return amount in amounts or folded(cell) in texts

    return holds
