"""Forms (1), (2) and (3)."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from firerisk._checks import Array, Floats
from firerisk._roots import rising_root
from firerisk.damage._curve import DamageCurve
from firerisk.damage._searches import ExponentialSearch, HyperbolicSearch, PowerSearch

#: Beyond this, exp(-x) loses digits to underflow.
LARGEST_EXPONENT = 705.0
_TINY = float(np.finfo(float).tiny)


def flip(x: Any) -> Array:
    """-ln(1 - exp(-x)), accurate for small and large x alike. It is its own inverse."""
    return np.log1p(1 / np.expm1(x))


def depth_at(t: Array, k: Array, n: Array) -> Array:
    """n × flip(k t), which is -ln of form (1), even where k t or its exponential is out of range."""
    x = k * t
    depth = n * flip(x)
    if np.any(late := x > LARGEST_EXPONENT):
        depth = np.where(late, np.exp(np.log(n) - x), depth)
    if np.any(early := x < _TINY):
        depth = np.where(early, -n * (np.log(k) + np.log(t)), depth)
    return depth


def time_at(depth: Array, k: Array, n: Array) -> Array:
    """The inverse of `depth_at`."""
    x = depth / n
    time = np.where(x < _TINY, np.log(n) - np.log(depth), flip(x)) / k
    return np.where(x > LARGEST_EXPONENT, np.exp(-x - np.log(k)), time)


def _log_growth(t: Array, A: Array) -> Array:
    """ln(1 + A t), even where A t overflows."""
    growth = np.log1p(A * t)
    return np.where(growth == np.inf, np.log(A) + np.log(t), growth)


def hazards(levels: Any) -> Array:
    """-ln(1 - level), which grows in proportion to time along an exponential."""
    return -np.log1p(-levels)


def _told_apart(*numbers: Any) -> list[str]:
    """Numbers as text, with four digits or as many as show that they differ."""
    for digits in range(4, 15):
        texts = [f"{number:.{digits}g}" for number in numbers]
        if len(set(texts)) == len(texts):
            break
    return texts


def power_through(t1: Any, t2: Any, depth1: Any, depth2: Any) -> tuple[Array, Array]:
    """k and n of form (1) through two points, by (10) and (11). A depth is -ln(level)."""

    def excess(x: Array, share: Array, ratio: Array) -> tuple[Array, Array]:
        # With x = depth1 / n, k t1 is flip(x) and k t2 is flip(share * x).
        odds1, odds2 = 1 / np.expm1(x), 1 / np.expm1(share * x)
        early, late = np.log1p(odds1), np.log1p(odds2)
        return np.log(late / (early * ratio)), odds1 / early - share * odds2 / late

    share, ratio = depth2 / depth1, t2 / t1
    # The root tends to the first bound as n grows, and to the second as n shrinks.
    low = np.maximum(flip(-np.log(share) / (ratio - 1)), 1e-290)
    high = np.minimum(np.log(ratio) / (1 - share), LARGEST_EXPONENT)
    x = rising_root(excess, low, high, share, ratio)
    return flip(x) / t1, depth1 / x


@dataclass(frozen=True)
class ExponentialPower(DamageCurve):
    """Form (1), and Topolskii's (1): U = (1 - exp(-k t))^n, with k > 0 per unit time and n > 0.

    It is S-shaped for n > 1, and passes through any two rising points.

    Examples
    --------
    >>> curve = ExponentialPower.through([20, 30], [0.5, 0.9])
    >>> print(f"{curve.k:.4f} {curve.n:.2f} {curve(25):.3f} {curve.time_to(0.9):.1f}")
    0.1874 29.05 0.764 30.0
    """

    k: Floats
    n: Floats

    _number, _points = 1, (2,)
    _search = PowerSearch

    @staticmethod
    def _value(t: Array, k: Array, n: Array) -> Array:
        return np.exp(-depth_at(t, k, n))

    @staticmethod
    def _inverse(level: Array, k: Array, n: Array) -> Array:
        return time_at(np.abs(np.log(level)), k, n)

    @staticmethod
    def _log_slope(t: Array, k: Array, n: Array) -> tuple[Array, Array]:
        x = k * t
        odds = np.where(n == 1, 0, 1 / np.expm1(x))
        depth = (n - 1) * np.log1p(odds)
        if np.any(far := (x > LARGEST_EXPONENT) | (x < _TINY)):
            depth = np.where(far & (n != 1), np.sign(n - 1) * depth_at(t, k, np.abs(n - 1)), depth)
        return np.log(k) + np.log(n) - x - depth, k * ((n - 1) * odds - 1)

    @staticmethod
    def _turns(*coefficients: Array) -> Sequence[Array]:
        k, n = coefficients
        return (np.maximum(np.log(n), 0) / k,)

    @staticmethod
    def _solve(times: Array, levels: Array) -> Sequence[Array]:
        return power_through(*np.moveaxis(times, -1, 0), *np.moveaxis(-np.log(levels), -1, 0))

    @staticmethod
    def _simpler_fit(times: Array, levels: Array) -> Sequence[float]:
        return *Exponential._best(times, levels)[0], 1.0


@dataclass(frozen=True)
class Hyperbolic(DamageCurve):
    """Form (2): U = 1 - (1 + A t)^-m, with A > 0 per unit time and m > 0.

    It is concave, and reaches two points only if t2 / t1 exceeds the limit (14).

    Examples
    --------
    >>> curve = Hyperbolic.through([10, 90], [0.5, 0.9])
    >>> print(f"{curve.A:.3f} {curve.m:.3f}")
    0.100 1.000
    """

    A: Floats
    m: Floats

    _number, _points = 2, (2,)
    _search = HyperbolicSearch

    @staticmethod
    def _value(t: Array, A: Array, m: Array) -> Array:
        return -np.expm1(-m * _log_growth(t, A))

    @staticmethod
    def _inverse(level: Array, A: Array, m: Array) -> Array:
        growth = hazards(level) / m
        return np.where(growth > LARGEST_EXPONENT, np.exp(growth - np.log(A)), np.expm1(growth) / A)

    @staticmethod
    def _log_slope(t: Array, A: Array, m: Array) -> tuple[Array, Array]:
        return np.log(A) + np.log(m) - (m + 1) * _log_growth(t, A), -(m + 1) / (1 / A + t)

    @staticmethod
    def _solve(times: Array, levels: Array) -> Sequence[Array]:
        def excess(z: Array, limit: Array, ratio: Array) -> tuple[Array, Array]:
            # Equation (13) in logarithms, with z = ln(1 + A t1).
            early, late = -np.expm1(-z), -np.expm1(-limit * z)
            return (limit - 1) * z + np.log(late / (early * ratio)), limit / late - 1 / early

        first, second = np.moveaxis(hazards(levels), -1, 0)
        limit, ratio = second / first, times[..., 1] / times[..., 0]
        # The limit itself is the exponential, which no finite m gives.
        low = np.where(ratio > limit * (1 + 1e-14), np.log(ratio / limit) / (limit - 1), np.nan)
        z = rising_root(excess, low, np.log(ratio) / (limit - 1), limit, ratio)
        return np.expm1(z) / times[..., 0], first / z

    @staticmethod
    def _obstacle(times: Array, levels: Array) -> str:
        limit, ratio = hazards(levels[1]) / hazards(levels[0]), times[1] / times[0]
        if ratio > limit * (1 + 1e-14):
            return DamageCurve._obstacle(times, levels)
        shown = _told_apart(ratio, limit)
        return f"t2/t1 is {shown[0]}, and must exceed the limit (14), which is {shown[1]} here"

    @staticmethod
    def _simpler_fit(times: Array, levels: Array) -> Sequence[float]:
        # With so large a power the curve is the exponential to the last digit.
        (rate,) = Exponential._best(times, levels)[0]
        m = min(2.0**64, rate / _TINY)
        return rate / m, m


@dataclass(frozen=True)
class Exponential(DamageCurve):
    """Form (3): U = 1 - B^(-λ t) = 1 - exp(-rate t), with rate > 0 per unit time.

    B and λ act only through rate = λ ln B, so one point fixes the curve.

    Examples
    --------
    >>> print(f"{Exponential.through([10], [0.5])(20):.2f}")
    0.75
    """

    rate: Floats

    _number, _points = 3, (1, 2)
    _search = ExponentialSearch

    @staticmethod
    def _value(t: Array, rate: Array) -> Array:
        return -np.expm1(-rate * t)

    @staticmethod
    def _inverse(level: Array, rate: Array) -> Array:
        return hazards(level) / rate

    @staticmethod
    def _log_slope(t: Array, rate: Array) -> tuple[Array, Array]:
        return np.log(rate) - rate * t, -rate

    @staticmethod
    def _solve(times: Array, levels: Array) -> Sequence[Array]:
        return (hazards(levels[..., 0]) / times[..., 0],)

    @staticmethod
    def _obstacle(times: Array, levels: Array) -> str:
        rates = " and ".join(_told_apart(*hazards(levels) / times))
        return f"it has one identifiable parameter, the rate λ ln B, and these points need {rates}"
