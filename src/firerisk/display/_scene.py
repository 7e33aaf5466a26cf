"""What an explorer is told: its sliders, its axes, and the scene that its model returns."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from numbers import Real
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from firerisk import _checks


@dataclass(frozen=True)
class Slider:
    """A slider that steps through `values`, numbers or words, and begins at `start`.

    Without `start` it begins in the middle.
    """

    label: str
    values: Sequence[Any]
    _: KW_ONLY
    unit: str = ""
    start: Any = None

    def __post_init__(self) -> None:
        values = tuple(v.item() if isinstance(v, np.generic) else v for v in self.values)
        # A range of floats that should pass through 0 often misses it by a rounding error.
        if values and all(type(v) is float for v in values) and min(values) < 0:
            values = tuple(0.0 if abs(v) < -1e-14 * min(values) else v for v in values)
        object.__setattr__(self, "values", values)
        texts = self._texts()
        if len(texts) < 2 or len(set(texts)) < len(texts):
            raise ValueError(
                f"slider {self.label!r} needs two or more distinct values, got {texts}"
            )
        if self.start is not None and self._text(self.start) not in texts:
            raise ValueError(f"start of {self.label!r} must be one of {texts}, got {self.start!r}")

    def _text(self, value: Any) -> str:
        text = str(value)
        if isinstance(value, Real):
            text = f"{value:,.0f}" if 1e5 <= abs(float(value)) < 1e12 else f"{value:g}"
        return f"{text} {self.unit}".strip()

    def _texts(self) -> list[str]:
        return [self._text(value) for value in self.values]

    def _start_index(self) -> int:
        if self.start is None:
            return len(self.values) // 2
        return self._texts().index(self._text(self.start))


@dataclass(frozen=True)
class Axis:
    """An axis from `low` to `high`, or, for bars, a horizontal one of named `categories`.

    `label` includes the unit. The range is fixed, so that moving a slider moves only the data.
    """

    label: str
    low: float = 0.0
    high: float = 1.0
    _: KW_ONLY
    log: bool = False
    categories: Sequence[str] = ()

    def __post_init__(self) -> None:
        object.__setattr__(self, "categories", tuple(map(str, self.categories)))
        if self.categories:
            object.__setattr__(self, "low", -0.5)
            object.__setattr__(self, "high", len(self.categories) - 0.5)
        check = _checks.positive if self.log else _checks.finite
        check(f"the range of axis {self.label!r}", [self.low, self.high])
        if not self.low < self.high:
            raise ValueError(f"axis {self.label!r} needs low < high, got {self.low}, {self.high}")


@dataclass(frozen=True, eq=False)
class Curve:
    """A line through the points (`x`, `y`). A NaN leaves a gap."""

    label: str
    x: ArrayLike
    y: ArrayLike


@dataclass(frozen=True, eq=False)
class Points:
    """Markers at (`x`, `y`)."""

    label: str
    x: ArrayLike
    y: ArrayLike


@dataclass(frozen=True, eq=False)
class Bars:
    """One bar for each category of the horizontal axis. Several sets stand side by side."""

    label: str
    heights: ArrayLike


Mark = Curve | Points | Bars


@dataclass(frozen=True, eq=False)
class Scene:
    """What a model shows for one setting: labelled marks, and key numbers as formatted text."""

    marks: Sequence[Mark]
    readout: Mapping[str, str] = field(default_factory=dict)

    def __post_init__(self) -> None:
        marks = tuple(self.marks) if isinstance(self.marks, Iterable) else None
        if marks is None or not all(isinstance(mark, Mark) for mark in marks):
            raise ValueError(
                f"marks must be a list of Curve, Points or Bars, got {self.marks!r:.60}"
            )
        object.__setattr__(self, "marks", marks)
        labels = [mark.label for mark in self.marks]
        if len(set(labels)) < len(labels):
            raise ValueError(f"the marks of a scene must have distinct labels, got {labels}")
