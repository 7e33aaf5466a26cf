"""A record of values, checked and counted, with what is known of how it was kept."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from firerisk import _checks
from firerisk._checks import Array

_FEWEST = 5
#: Rounding to less than this share of the median changes a fit too little to matter.
_COARSE = 1 / 30


@dataclass(frozen=True)
class Record:
    """Distinct rising `values`; how many `ended` at each, and how many were `censored` there."""

    values: Array
    ended: Array
    censored: Array
    above: float
    #: What the values are rounded to, or 0.
    step: float

    @property
    def size(self) -> int:
        return int(self.ended.sum() + self.censored.sum())

    @cached_property
    def at_risk(self) -> Array:
        """How many reached each value."""
        return np.cumsum((self.ended + self.censored)[::-1])[::-1]

    @cached_property
    def edges(self) -> tuple[Array, Array]:
        """The range of true values for which each recorded one stands."""
        lower = np.maximum(self.values - self.step / 2, self.above)
        if self.values[0] < 1.01 * self.step:  # A log with no zeros rounds the least values up.
            lower[0] = self.above
        return lower, self.values + self.step / 2

    @cached_property
    def zeros(self) -> float:
        """How many are exactly 0, and not merely rounded to it. No family has room for them."""
        return float(self.ended[0]) if self.values[0] == 0 and not self.step else 0.0

    @cached_property
    def cut_short(self) -> bool:
        """Whether rounded values end in a censored one, so that the last range was seen only in part."""
        return bool(self.step and self.censored[-1])

    def for_fitting(self) -> Record:
        """The record without its exact zeros, and with only what is certain of a last range."""
        keep = slice(int(self.values[0] == 0 and not self.step), None)
        values, ended, censored = (x[keep].copy() for x in (self.values, self.ended, self.censored))
        if self.cut_short:
            values[-1], censored[-1], ended[-1] = self.edges[0][-1], censored[-1] + ended[-1], 0
        return Record(values, ended, censored, self.above, self.step)

    def resampled(self, count: int, rng: int | np.random.Generator) -> Iterator[Record]:
        """Records of the same size, each drawn from this one with replacement."""
        if not isinstance(count, int | np.integer) or count < 1:
            raise ValueError(f"count must be a whole number, 1 or more, got {count!r:.60}")
        generator = np.random.default_rng(rng)
        chances = np.r_[self.ended, self.censored] / self.size
        while count:
            ended, censored = generator.multinomial(self.size, chances).reshape(2, -1).astype(float)
            if ended[1:-1].any():  # Nothing can be fitted to zeros and bounds alone.
                count -= 1
                yield replace(self, ended=ended, censored=censored)


def _step(values: Array) -> float:
    """The unit to which the values seem to be rounded, if that is coarse enough to matter."""
    median = np.median(values[values > 0])
    distinct, counts = np.unique(values, return_counts=True)
    # Values that differ only through round-off, as differences of timestamps do, are one value.
    starts = np.flatnonzero(np.diff(distinct, prepend=-np.inf) > 1e-5 * median)
    distinct, counts = distinct[starts], np.add.reduceat(counts, starts)
    if distinct.size < 2 or (distinct.size >= 0.6 * values.size and distinct[0] > 0):
        return 0.0
    # A few values off the grid must not hide it.
    common = distinct[counts > max(1, counts.max() / 50)]
    grid = common if common.size > 2 else distinct
    step = np.diff(grid).min()
    places = (distinct - grid[0]) / step
    on_grid = np.average(np.abs(places - np.round(places)) < 0.02, weights=counts) > 0.9
    return float(f"{step:.6g}") if on_grid and step > _COARSE * median else 0.0


def record_of(
    values: ArrayLike, censored: ArrayLike | None, above: float | None, step: float | None
) -> Record:
    data = _checks.non_negative("values", values)
    rule = "0, or between 1e-100 and 1e100"
    _checks.checked("values", data, rule, lambda x: (x == 0) | ((x >= 1e-100) & (x <= 1e100)))
    if data.ndim != 1:
        raise ValueError(f"values must be one list of numbers, got shape {data.shape}")
    given = np.zeros(data.size) if censored is None else censored
    flags = _checks.checked("censored", given, "true or false", lambda c: (c == 0) | (c == 1))
    if flags.shape != data.shape:
        raise ValueError(
            f"censored must have one entry for each of {data.size} values, got shape {flags.shape}"
        )
    threshold = 0.0 if above is None else _checks.one("above", above, _checks.non_negative)
    _checks.checked("values", data, f"no less than above, {threshold:g}", lambda x: x >= threshold)
    if (found := np.unique(data[(flags == 0) & (data > 0)]).size) < _FEWEST:
        which = "positive" if censored is None else "positive and not censored"
        raise ValueError(
            f"values must hold {_FEWEST} or more distinct values that are {which}, got {found}"
        )
    rounding = (
        _step(data[flags == 0]) if step is None else _checks.one("step", step, _checks.non_negative)
    )
    if rounding > np.ptp(data) / 2:
        raise ValueError(f"step must be less than half the range of values, got {rounding:g}")
    distinct, place = np.unique(data, return_inverse=True)
    if (
        rounding
        and threshold
        and np.isclose((distinct[0] - threshold) / rounding, [0, 1], atol=0.02).any()
    ):
        # The threshold was applied after rounding, so the least value stands for its whole range.
        threshold = max(float(distinct[0]) - rounding / 2, 0.0)
    ended, cut = (np.bincount(place, each).astype(float) for each in (1 - flags, flags))
    return Record(distinct, ended, cut, threshold, rounding)
