"""Values on record: what a recomputation gave when it was last checked by other means."""

from __future__ import annotations

import math
import traceback
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from numbers import Real
from pathlib import Path

#: A record of six significant digits meets this, and no version of NumPy or SciPy comes near it.
_TOLERANCE = 1e-5


@dataclass(frozen=True, kw_only=True)
class Value:
    """A number that a note or a finding quotes: how to `compute` it, and its `record`.

    The text quotes the record, and `firerisk verify` checks it to one part in 100,000. So give six
    significant digits, and take them from a solution that is independent of `compute`.

    Examples
    --------
    >>> from firerisk.claims import uncheckable
    >>> floors = Value(compute=lambda: 2 * 36 * 18, record=1296)
    >>> note = "Two whole floors would be {floors} m²."
    >>> uncheckable("area", "p. 1", "office area", "1166", note=note, values={"floors": floors}).note
    'Two whole floors would be 1296 m².'
    """

    compute: Callable[[], float] = field(repr=False)
    record: float

    def __post_init__(self) -> None:
        require_function("compute", self.compute)
        require_number("record", self.record)


def require_function(name: str, value: object) -> None:
    if not callable(value):
        raise ValueError(f"{name} must be a function, such as lambda: 1 / 3, got {value!r:.60}")


def require_number(name: str, value: object) -> None:
    if not isinstance(value, Real) or not math.isfinite(value):
        raise ValueError(f"{name} must be a finite number, got {value!r:.60}")


def records(values: Mapping[str, Value]) -> dict[str, float]:
    if not isinstance(values, Mapping) or not all(isinstance(v, Value) for v in values.values()):
        raise ValueError(f"values must map each name to a Value, got {values!r:.60}")
    return {name: value.record for name, value in values.items()}


def quote(text: str, named: Mapping[str, object]) -> str:
    """`text` with each `{name}` filled in. With nothing to fill in, braces are just text."""
    try:
        return text.format_map(named) if named else text
    except KeyError as error:
        raise ValueError(f"the text quotes {error}, but the values are {list(named)}") from None


def change(name: str, computed: object, record: float | str | None) -> list[str]:
    """A sentence if the computed value has left its record, and otherwise nothing."""
    if record is None:
        return []
    if isinstance(record, str) or not isinstance(computed, float):
        return [] if computed == record else [f"{name} is now {computed!r}, not {record!r}"]
    if math.isclose(computed, record, rel_tol=_TOLERANCE, abs_tol=0 if record else 1e-12):
        return []
    return [f"{name} is now {computed:.6g}, not {record:.6g}"]


def changes(values: Mapping[str, Value], owner: str) -> list[str]:
    found = []
    for name, value in values.items():
        try:
            found += change(f"{name!r} of {owner}", float(value.compute()), value.record)
        except Exception as error:
            found.append(f"{name!r} of {owner} failed: {explain(error)}")
    return found


def explain(error: BaseException) -> str:
    """An error in one line, with the last line of the ledger's own file that led to it."""
    frames = traceback.extract_tb(error.__traceback__)
    outside = [frame for frame in frames if Path(frame.filename).parent != Path(__file__).parent]
    lines = [frame.lineno for frame in outside if frame.filename == outside[0].filename]
    place = f" ({Path(outside[0].filename).name}, line {lines[-1]})" if lines else ""
    return f"{type(error).__name__}: {error}{place}"
