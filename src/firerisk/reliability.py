"""Reliability of a plant whose elements are all needed, after Bolibrukh and Krasutska.

`mtbf` is a mean time between failures, the paper's λ, in the same unit as the other times.
Infinity is an element that never fails.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import exprel, gammainc, gammaincinv, gammaln, hyp1f1

from firerisk import _checks
from firerisk._checks import ROUND_OFF, Array, Floats

__all__ = [
    "ELEMENTS",
    "CompressorHazard",
    "MtbfEstimate",
    "compressor_hazard",
    "estimate_mtbf",
    "failure_shares",
    "maintained_failure_rate",
    "maintained_survival",
    "survival",
]

#: The twelve elements of an ammonia refrigeration plant, in the order of (2) and (3).
ELEMENTS = (
    "pipelines",
    "compressor",
    "intermediate vessel",
    "condenser",
    "line receiver",
    "circulation receiver",
    "refrigerant pump",
    "switchgear",
    "evaporator",
    "flanged joints",
    "shut-off valves",
    "external influences",
)
_SECONDS_A_YEAR = 365 * 24 * 3600


def _span(name: str, value: ArrayLike) -> Array:
    return _checks.checked(name, value, "positive", lambda x: x > 0)


def _shape(value: ArrayLike) -> Array:
    return _checks.checked("shape", value, "from 0.01 to 1000", lambda x: (x >= 0.01) & (x <= 1000))


def _elements(mtbf: ArrayLike) -> Array:
    mtbf = np.atleast_1d(_span("mtbf", mtbf))
    if not mtbf.shape[-1]:
        raise ValueError("mtbf must hold at least one element, got none")
    return mtbf


@np.errstate(over="ignore", invalid="ignore")
def survival(time: ArrayLike, mtbf: ArrayLike) -> Floats:
    """The chance that no element has failed by `time`: (1), and for one element (2) or (3).

    Elements lie along the last axis of `mtbf`, and `time` broadcasts against the other axes.
    Failures are independent, and each element's rate is constant.

    Examples
    --------
    >>> print(f"{survival(1, [2, 5, 10]):.3f}")
    0.449
    """
    _checks.warn_of_table("mtbf", mtbf, "element")
    time, rate = _checks.non_negative("time", time, infinity=True), (1 / _elements(mtbf)).sum(-1)
    _checks.common_shape(time=time, **{"mtbf less its last axis": rate})
    return _checks.plain(np.where((rate == 0) | (time == 0), 1.0, np.exp(-time * rate)))


def failure_shares(mtbf: ArrayLike) -> Array:
    """Each element's share of the failures, which is also its chance of being the first to fail.

    Examples
    --------
    >>> failure_shares([2, 5, 10])
    array([0.625, 0.25 , 0.125])
    """
    mtbf = _elements(mtbf)
    _checks.warn_of_column("mtbf", mtbf, "element")
    least = _checks.finite("the least mtbf", mtbf.min(axis=-1))
    rates = least[..., None] / mtbf
    return rates / rates.sum(axis=-1, keepdims=True)


def _log_wear(age: Array, mtbf: Array, shape: Array) -> Array:
    """The logarithm of the cumulative hazard of a Weibull life whose mean is `mtbf`."""
    return np.where(
        mtbf < np.inf, shape * (np.log(age) - np.log(mtbf) + gammaln(1 + 1 / shape)), -np.inf
    )


@np.errstate(all="ignore")
def maintained_survival(
    time: ArrayLike, mtbf: ArrayLike, interval: ArrayLike, shape: ArrayLike = 1
) -> Floats:
    """Each element's survival, if made as good as new after every `interval` (infinity for never).

    An element's life is Weibull with mean `mtbf`. A `shape` of 1 is the paper's exponential, on
    which renewal has no effect; above 1 the element wears. For a series, multiply the results.

    Examples
    --------
    >>> print(maintained_survival(3, 4, interval=1, shape=[1, 3]).round(3))
    [0.472 0.967]
    """
    time, mtbf = _checks.non_negative("time", time), _span("mtbf", mtbf)
    interval, shape = _span("interval", interval), _shape(shape)
    _checks.common_shape(time=time, mtbf=mtbf, interval=interval, shape=shape)
    age = np.fmod(time, interval)
    age = np.where(age > ROUND_OFF * time, age, 0)  # 0.9 is three intervals of 0.3, and no more.
    # In logarithms, since the number of renewals or the wear in each may overflow.
    renewed = np.log(time - age) - np.log(interval) + _log_wear(interval, mtbf, shape)
    hazard = np.where(time < interval, 0, np.exp(renewed)) + np.exp(_log_wear(age, mtbf, shape))
    return _checks.plain(np.exp(-hazard))


@np.errstate(all="ignore")
def maintained_failure_rate(mtbf: ArrayLike, interval: ArrayLike, shape: ArrayLike = 1) -> Floats:
    """Each element's long-run failures per unit time, if renewed on failing or at the age `interval`.

    It is the chance that a cycle ends in failure, over a cycle's mean length.

    Examples
    --------
    >>> print(maintained_failure_rate(4, interval=1, shape=[1, 3]).round(3))
    [0.25  0.011]
    """
    mtbf, interval = _span("mtbf", mtbf), _span("interval", interval)
    shape = _shape(shape)
    _checks.common_shape(mtbf=mtbf, interval=interval, shape=shape)
    log_wear = _log_wear(interval, mtbf, shape)
    wear = np.exp(log_wear)
    rate = -np.expm1(-wear) / gammainc(1 / shape, wear) / mtbf
    # With little wear both parts of that ratio may underflow, so their common factor is taken out.
    slight = np.minimum(wear, 1)
    early = np.exp(log_wear - np.log(interval)) * exprel(slight) / hyp1f1(1, 1 + 1 / shape, slight)
    return _checks.plain(np.where(wear < 1, early, rate))


@dataclass(frozen=True)
class MtbfEstimate:
    """A mean time between failures, and the ends of its confidence interval."""

    mtbf: Floats
    low: Floats
    high: Floats


@np.errstate(divide="ignore", over="ignore")
def estimate_mtbf(
    failures: ArrayLike,
    running_time: ArrayLike,
    confidence: ArrayLike = 0.9,
    *,
    ended_on_failure: bool = False,
) -> MtbfEstimate:
    """Running time over failures, with the two-sided chi-squared interval for a constant rate.

    The record is taken to stop at a set time, unless it `ended_on_failure`, as a list of times
    between failures does. With no failures, only the lower end is finite.

    Examples
    --------
    >>> estimate = estimate_mtbf(6, running_time=12)
    >>> print(f"{estimate.mtbf:.1f}, from {estimate.low:.2f} to {estimate.high:.2f}")
    2.0, from 1.01 to 4.59
    """
    count, time = (
        _checks.count("failures", failures),
        _checks.positive("running_time", running_time),
    )
    if ended_on_failure:
        _checks.positive("failures of a record that ended on one", count)
    rule = "strictly between 0 and 1"
    tail = (1 - _checks.checked("confidence", confidence, rule, lambda c: (c > 0) & (c < 1))) / 2
    _checks.common_shape(failures=count, running_time=time, confidence=tail)
    most = gammaincinv(count + (not ended_on_failure), 1 - tail)
    fewest = np.where(count > 0, gammaincinv(np.maximum(count, 1), tail), 0)
    return MtbfEstimate(
        *map(_checks.frozen, np.broadcast_arrays(time / count, time / most, time / fewest))
    )


@dataclass(frozen=True)
class CompressorHazard:
    """Chances at a random moment of `air` in the cylinder, of a `mixture`, and of a mixture with
    an ignition source (`ignited`); and the chance of at least one explosion `in_a_year`."""

    air: Floats
    mixture: Floats
    ignited: Floats
    in_a_year: Floats


@np.errstate(over="ignore")
def compressor_hazard(
    gas: ArrayLike, jams_per_year: ArrayLike, seconds_per_jam: ArrayLike, ignition: ArrayLike
) -> CompressorHazard:
    """The hazard from air drawn in while the suction valve is jammed.

    `gas` and `ignition` are the independent chances that a jam meets flammable gas, and a source
    of ignition. Jams come at random through a year of 365 days.

    Examples
    --------
    >>> print(f"{compressor_hazard(0.5, 6, 10, ignition=0.001).mixture:.2g}")
    9.5e-07
    """
    gas, spark = _checks.probability("gas", gas), _checks.probability("ignition", ignition)
    jams = _checks.non_negative("jams_per_year", jams_per_year)
    seconds = _checks.positive("seconds_per_jam", seconds_per_jam)
    _checks.common_shape(gas=gas, jams_per_year=jams, seconds_per_jam=seconds, ignition=spark)
    name = "jams_per_year × seconds_per_jam, as a share of a year,"
    air = _checks.probability(name, jams * seconds / _SECONDS_A_YEAR)
    chances = air, air * gas, air * gas * spark, -np.expm1(-jams * gas * spark)
    return CompressorHazard(*map(_checks.frozen, np.broadcast_arrays(*chances)))
