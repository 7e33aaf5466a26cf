"""Turns one column's cells into floats, and settles what a cell such as 1,234 or 01/02/2024 means."""

from array import array
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from firerisk._checks import Array
from firerisk.tables._cells import RECALCULATE, STORED_ZERO, UNCALCULATED, is_gap
from firerisk.tables._decimals import Ambiguous, mark_of_file
from firerisk.tables._layout import Layout
from firerisk.tables._numbers import numbers_in, readings
from firerisk.tables._request import Request
from firerisk.tables._result import Mask, Whole
from firerisk.tables._times import DATE, ELAPSED, SECONDS, ZONED, Reading, times_in

#: After this many cells such as 1.234 and nothing to the contrary, the rest of the file decides.
_ENOUGH = 1_000
_USUAL_GAPS = dict.fromkeys(("", "NA", "N/A", "NaN", "-"), "nan")
_ASKED = {
    "decimal": "pass decimal='.' or decimal=','",
    "clock": "pass clock='mm:ss' for minutes and seconds, or clock='h:mm' for hours and minutes",
    "date_order": "pass date_order='dmy' if the day comes first, 'mdy' if the month, or 'ymd'",
}
_SETTLED = {"decimal": "decimal mark", "clock": "clock", "date_order": "order of dates"}


@dataclass
class _Open:
    """The cells that wait for the answer to one question: their indices, and each answer's values."""

    first: tuple[int, Any]
    indices: "array[int]" = field(default_factory=lambda: array("q"))
    values: dict[str, "array[float]"] = field(default_factory=dict)

    def add(self, index: int, values: dict[str, float]) -> None:
        for answer, value in values.items():
            self.values.setdefault(answer, array("d")).append(value)
        self.indices.append(index)


class Values:
    """A gap becomes NaN, and a cell that cannot be read becomes infinity."""

    def __init__(
        self, name: str, layout: Layout, request: Request, shared: dict[str, set[str]]
    ) -> None:
        self.name, self.layout, self.unit = name, layout, request.time_unit
        #: The answers that still fit. Dates and clocks are written one way in a whole file.
        self.answers = {"decimal": set(request.decimal or ".,"), **shared}
        self.decimals = Ambiguous(given=request.decimal is not None)
        self.open: dict[str, _Open] = {}
        # This grows in place, so that no second copy of a long column is ever held.
        self.floats = array("d")
        #: Among the rows that were asked for, the first of each kind, and the first of each fault.
        self.kinds: dict[str, tuple[int, Any]] = {}
        self.gap: tuple[int, Any] | None = None
        self.fault: tuple[int, str] | None = None

    @property
    def mark(self) -> str:
        """The decimal mark, or "" while it is not known."""
        marks = self.answers["decimal"]
        return next(iter(marks)) if len(marks) == 1 else ""

    def error(self, number: int, cause: str) -> ValueError:
        return ValueError(f"row {number}, column {self.name!r}: {cause}")

    def add(self, cells: Array | Sequence[Any], numbers: Whole, chosen: Mask) -> None:
        """Take the next cells, or floats that are parsed already."""
        values = cells if isinstance(cells, np.ndarray) else self._plain(cells)
        if values is None:
            values = np.array(list(map(self._one, range(len(cells)), cells, numbers, chosen)))
        else:
            if "" not in self.kinds and (some := chosen & (np.abs(values) > 0)).any():
                self.kinds[""] = numbers[at := int(some.argmax())], cells[at]
            if not self.mark:
                self.decimals.bare = np.fmax.reduce(values, initial=self.decimals.bare)
        if self.gap is None and (gaps := chosen & np.isnan(values)).any():
            self.gap = numbers[at := int(gaps.argmax())], cells[at]
        self.floats.frombytes(values.tobytes())

    def _plain(self, cells: Sequence[Any]) -> Array | None:
        """All the values at once, if each cell is a plain number or a usual gap."""
        types = set(map(type, cells))
        if types <= {float, int}:
            return np.array(cells, float)
        if types != {str}:
            texts = {cell for cell in cells if type(cell) not in (float, int)}
            if types <= {float, int, str} and texts <= _USUAL_GAPS.keys():
                return np.array([np.nan if type(cell) is str else cell for cell in cells], float)
            return None
        text = "\n".join(map(_USUAL_GAPS.get, cells, cells))
        if text.encode().translate(None, b"0123456789+-eEna \n" + self.mark.encode()):
            return None
        try:
            values = np.array(list(map(float, text.replace(",", ".").split("\n"))))
        except ValueError:
            return None
        return values if len(values) == len(cells) and not np.isinf(values).any() else None

    def _reading(self, cell: Any) -> Reading | None:
        if isinstance(cell, str):
            values, sign = numbers_in(cell)
            if values:
                return "decimal", values, sign
        elif values := readings(cell):
            return "decimal", values, ""
        return times_in(cell) if self.unit else None

    def _one(self, index: int, cell: Any, number: int, chosen: bool) -> float:
        if is_gap(cell):
            return np.nan
        question, values, kind = self._reading(cell) or ("", {}, "")
        answers = self.answers.get(question, {""})
        fitting = {answer: value for answer, value in values.items() if answer in answers}
        if not fitting:
            if chosen and self.fault is None:
                settled = " or ".join(map(repr, sorted(answers)))
                misfit = values and f"{cell!r} does not fit the {_SETTLED[question]}, {settled}"
                self.fault = number, misfit or self._cause(cell)
            return np.inf
        if question == "decimal":
            self.decimals.see(str(cell).strip(), values, kind, number)
        answers.intersection_update(fitting)
        value = fitting.get(".", next(iter(fitting.values())))
        if chosen and (value or kind):
            self.kinds.setdefault(kind, (number, cell))
        if len(set(fitting.values())) > 1:
            waiting = self.open.setdefault(question, _Open((number, cell)))
            waiting.add(len(self.floats) + index, fitting)
            if question == "decimal" and len(waiting.indices) == _ENOUGH:
                answers.intersection_update(mark_of_file(self.layout, self.decimals) or answers)
        return value

    def _cause(self, cell: Any) -> str:
        if cell in (UNCALCULATED, STORED_ZERO):
            advice = RECALCULATE + ". If 0 is right, name the row in keep_rows" * (
                cell == STORED_ZERO
            )
            return f"the cell holds {cell}; {advice}"
        shown = repr(cell.strip())[:60] if isinstance(cell, str) else f"{cell!s:.60}"
        if times_in(cell):
            return f"{shown} is not a number; to read times, pass time_unit='s', 'min' or 'h'"
        what = "a number or a time" if self.unit else "a number"
        return f"{shown} is not {what}; correct it, or name its row in skip_rows"

    def finish(self) -> Array:
        """All the values, once the questions that they left open are answered."""
        values = np.frombuffer(self.floats)
        if stray := self.decimals.stray_point(self.layout, self.mark):
            raise self.error(*stray)
        for question, waiting in self.open.items():
            answers = self.answers[question]
            if question == "decimal" and len(answers) > 1:
                answers = set(mark_of_file(self.layout, self.decimals) or answers)
            if len({waiting.values[answer].tobytes() for answer in answers}) > 1:
                number, cell = waiting.first
                both = " or ".join(
                    f"{waiting.values[mark][0]:g}" for mark in ".," if mark in answers
                )
                cause = f"{cell.strip()!r} is ambiguous{f', {both}' * bool(both)}"
                raise self.error(number, f"{cause}; {_ASKED[question]}")
            values[np.asarray(waiting.indices)] = waiting.values[min(answers)]
        if self.unit and self.is_time:
            values /= SECONDS[self.unit]
        return values

    @property
    def is_time(self) -> bool:
        return bool({ELAPSED, DATE, ZONED} & self.kinds.keys())

    def check(self) -> None:
        """Refuse a cell that cannot be read, and values that are not in one unit."""
        if self.fault:
            raise self.error(*self.fault)
        kinds = dict(self.kinds)
        if not self.is_time and "%" not in kinds:
            kinds.pop("", None)  # People often write the currency on the first row only.
        if len(kinds) > 1:
            (_, one), (number, other), *_ = sorted(kinds.values(), key=lambda seen: seen[0])
            cause = f"{str(other).strip()!r} is not in the same currency or unit as {str(one).strip()!r}"
            raise self.error(number, f"{cause}; write them all in one, or choose rows with where=")
