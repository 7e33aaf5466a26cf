"""How far a fitted distribution is from the record, where, and whether chance could explain it."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import special

from firerisk._checks import Array
from firerisk.fitting._families import FittedDistribution
from firerisk.fitting._record import Record
from firerisk.fitting._shares import KaplanMeier

#: A share that rests on fewer values than this is too rough to judge a fit by.
_ENOUGH = 10
#: Classes for the test end at these shares of the values, so that the tail has its own.
_CLASSES = (0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 0.99)


@dataclass(frozen=True)
class Miss:
    """The share of the `data` that exceeds the value `at`, and the share that the `fit` gives."""

    at: float
    data: float
    fit: float


def _places(record: Record) -> tuple[Array, Array]:
    """Where the shares can be compared: just below each value, and just above it."""
    values, step = record.values, record.step
    if not step:
        return np.nextafter(values[values > 0], 0), values
    usual = values[record.ended.argmax()]
    grid = usual + step * np.unique(np.round((values - usual) / step))
    return grid[grid > step] - step / 2, grid[: grid.size - record.cut_short] + step / 2


def misses(record: Record, own: KaplanMeier, fitted: FittedDistribution) -> tuple[Miss, Miss]:
    """The largest difference of the two shares, and their largest ratio in the upper half."""

    def miss(at: float) -> Miss:
        return Miss(float(at), own.sf(at), fitted.sf(at))

    below, above = _places(record)
    both = np.r_[above, below]
    largest = miss(both[np.abs(fitted.sf(both) - own.sf(both)).argmax()])

    beyond = np.r_[record.at_risk, 0][np.searchsorted(record.values, above, "right")]
    tail = above[beyond >= min(_ENOUGH, beyond[0])]
    tail = tail[own.sf(tail) <= max(0.5, own.sf(tail[-1]))]
    return largest, miss(tail[np.abs(fitted.logsf(tail) - np.log(own.sf(tail))).argmax()])


def p_value(record: Record, fitted: FittedDistribution, parameters: int) -> float:
    """A chi-squared test of how many values ended in each class, against how many should have.

    The expected number follows from those that reached the class and the fit's hazard within it,
    so censored and truncated records are tested like any other.
    """
    cut_short, record = record.cut_short, record.for_fitting()
    start, end = (-fitted.logsf(edge) for edge in record.edges)
    between = start - np.r_[-fitted.logsf(record.above), end[:-1]]
    inside = -np.expm1(start - end)
    expected = record.at_risk * (between + inside)
    variance = expected - record.at_risk * inside**2

    if cut_short:
        expected[-1] = variance[-1] = 0

    total, count = record.ended.sum(), np.cumsum(record.ended)
    cuts = [0.0]
    for cut in count[np.searchsorted(count, np.multiply(_CLASSES, total))]:
        if min(cut - cuts[-1], total - cut) >= min(8, total / 4):
            cuts.append(cut)
    classes = np.searchsorted(cuts[1:], count)
    seen, expected, variance = (np.bincount(classes, x) for x in (record.ended, expected, variance))
    expected = np.maximum(expected, 0)  # Values off the grid have ranges that overlap.
    # The cube root makes a small count nearly normal.
    root = (
        3 * (np.cbrt(expected / seen) - 1) * np.sqrt(seen * expected / np.maximum(variance, 1e-300))
    )
    return float(special.chdtrc(max(len(seen) - parameters, 1), np.sum(root**2)))
