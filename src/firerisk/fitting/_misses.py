"""How far a fitted distribution is from the record, where, and whether chance could explain it."""

from dataclasses import dataclass

import numpy as np
from scipy import special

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


def misses(record: Record, own: KaplanMeier, fitted: FittedDistribution) -> tuple[Miss, Miss]:
    """The largest difference of the two shares, and their largest ratio in the upper half."""
    at = record.edges[1]
    logs = fitted.logsf(at)
    gap = np.abs(np.exp(logs) - own.shares).argmax()
    # Just below a value that many share, the data's share is the one before it.
    before, lower = np.r_[1, own.shares[:-1]], record.edges[0]
    gaps_below = np.abs(fitted.sf(lower) - before) * (lower > 0)
    largest = Miss(float(at[gap]), float(own.shares[gap]), float(np.exp(logs[gap])))
    if gaps_below.max() > abs(largest.fit - largest.data):
        i = gaps_below.argmax()
        largest = Miss(float(np.nextafter(lower[i], 0)), float(before[i]), fitted.sf(lower[i]))

    supported = np.flatnonzero(record.at_risk[1:] >= min(_ENOUGH, record.at_risk[1]))
    upper = supported[own.shares[supported] <= max(0.5, own.shares[supported[-1]])]
    i = upper[np.abs(logs[upper] - np.log(own.shares[upper])).argmax()]
    return largest, Miss(float(at[i]), float(own.shares[i]), float(np.exp(logs[i])))


def p_value(record: Record, fitted: FittedDistribution, parameters: int) -> float:
    """A chi-squared test of how many values ended in each class, against how many should have.

    The expected number follows from those that reached the class and the fit's hazard within it,
    so censored and truncated records are tested like any other.
    """
    record = record.positive()
    start, end = (-fitted.logsf(edge) for edge in record.edges)
    between = start - np.r_[-fitted.logsf(record.above), end[:-1]]
    inside = -np.expm1(start - end)
    expected = record.at_risk * (between + inside)
    variance = expected - record.at_risk * inside**2

    total, count = record.ended.sum(), np.cumsum(record.ended)
    cuts = [0.0]
    for cut in count[np.searchsorted(count, np.multiply(_CLASSES, total))]:
        if min(cut - cuts[-1], total - cut) >= min(8, total / 4):
            cuts.append(cut)
    classes = np.searchsorted(cuts[1:], count)
    seen, expected, variance = (np.bincount(classes, x) for x in (record.ended, expected, variance))
    # The cube root makes a small count nearly normal.
    root = (
        3 * (np.cbrt(expected / seen) - 1) * np.sqrt(seen * expected / np.maximum(variance, 1e-300))
    )
    return float(special.chdtrc(max(len(seen) - parameters, 1), np.sum(root**2)))
