"""Forms (4) and (5): each the weighted mean of two simpler curves."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from scipy import optimize

from firerisk import _checks
from firerisk._checks import Array, Floats
from firerisk._roots import rising_root
from firerisk.damage._curve import DamageCurve
from firerisk.damage._searches import ExponentialMixtureSearch, PowerMixtureSearch
from firerisk.damage._simple import (
    Exponential,
    ExponentialPower,
    depth_at,
    flip,
    hazards,
    power_through,
    time_at,
)

_EXACT = {"xtol": 1e-300, "rtol": 1e-15, "disp": False}


def _each(solve: Callable[..., Sequence[float]], times: Array, levels: Array) -> Sequence[Array]:
    """Apply a solver for one set of three points to every set."""
    solved = [solve(times[at], levels[at]) for at in np.ndindex(times.shape[:-1])]
    return tuple(np.reshape(solved, (-1, 3)).T.reshape(3, *times.shape[:-1]))


def _blend(weight: Any, one: Sequence[Array], other: Sequence[Array]) -> tuple[Array, Array]:
    """`_log_slope` of a mixture, from those of its parts."""
    first, second = np.log(weight) + one[0], np.log1p(-weight) + other[0]
    share = 1 / (1 + np.exp(second - first))
    return np.logaddexp(first, second), share * one[1] + (1 - share) * other[1]


def _depth(level: Any, spread: Any) -> Array:
    """The z with (exp(-z) + exp(-spread z)) / 2 = level, for a spread of 1 or more."""

    def shortfall(z: Array, level: Array, spread: Array) -> tuple[Array, Array]:
        # A part that is near 1 is counted from 1, to keep its digits.
        slow, fast = np.exp(-z), np.exp(-spread * z)
        middle = 2 * level - 1 - np.expm1(-z) - fast
        high = 2 * (level - 1) - np.expm1(-z) - np.expm1(-spread * z)
        value = np.where(
            level < 0.25, 2 * level - slow - fast, np.where(level > 0.75, high, middle)
        )
        return value, slow + spread * fast

    depth = np.abs(np.log(level))
    low = np.maximum(depth / spread, depth - np.log(2))
    return rising_root(shortfall, low, depth, level, spread)


@dataclass(frozen=True)
class PowerMixture(DamageCurve):
    """Form (4): U = ((1 - exp(-mu t))^a + (1 - exp(-mu t))^b) / 2, with mu, a, b > 0.

    It can rise in two surges. Swapping a and b changes nothing, so fits return a <= b. Where
    several curves pass through three points, `through` returns the one with b / a nearest 1.

    Examples
    --------
    >>> curve = PowerMixture.through([10, 20, 30], [0.1, 0.5, 0.9])
    >>> print(f"{curve(10):.3f} {curve(20):.3f} {curve(30):.3f}")
    0.100 0.500 0.900
    """

    mu: Floats
    a: Floats
    b: Floats

    _number, _points = 4, (3,)
    _search = PowerMixtureSearch

    @staticmethod
    def _value(t: Array, mu: Array, a: Array, b: Array) -> Array:
        return (np.exp(-depth_at(t, mu, a)) + np.exp(-depth_at(t, mu, b))) / 2

    @staticmethod
    def _inverse(level: Array, mu: Array, a: Array, b: Array) -> Array:
        a, b = np.minimum(a, b), np.maximum(a, b)
        # Parts this far apart rise one after the other, so only the one that is rising matters.
        spread = np.minimum(b / a, 1e200)
        return time_at(_depth(level, spread), mu, np.where(level < 0.5, a, b / spread))

    @staticmethod
    def _log_slope(t: Array, mu: Array, a: Array, b: Array) -> tuple[Array, Array]:
        part = ExponentialPower._log_slope
        return _blend(0.5, part(t, mu, a), part(t, mu, b))

    @staticmethod
    def _turns(*coefficients: Array) -> Sequence[Array]:
        # The slope can turn only between the steepest moments of the two parts. There the late
        # part speeds up and the early one slows down. The logarithm of the ratio of these two
        # changes falls, rises and falls again, with turns where y = exp(-mu t) solves
        # a b y² - (a + b + 1) y + 2 = 0; so each stretch holds at most one turn of the slope.
        def balance(x: Array, a: Array, b: Array, sign: Array) -> tuple[Array, Array]:
            y = np.exp(-x)
            gain, loss = np.maximum(b * y - 1, 0), np.maximum(1 - a - a * np.expm1(-x), 0)
            value = np.log(b) + np.log(gain) - np.log(a) - np.log(loss) - (b - a) * flip(x)
            return sign * value, sign * ((b - a) / np.expm1(x) - b * y / gain - a * y / loss)

        mu, a, b = coefficients
        a, b = np.minimum(a, b), np.maximum(a, b)
        first, last = np.maximum(np.log(a), 0), np.maximum(np.log(b), 0)
        half = a / 2 + b / 2 + 0.5
        larger = half * ((1 + np.sqrt(np.maximum(1 - 2 * (a / half) * (b / half), 0))) / 2)
        early = np.clip(np.log(a / 2 * (b / larger)), first, last)
        late = np.clip(np.log(larger), early, last)
        stretches = ((first, early, -1), (early, late, 1), (late, last, -1))
        return [rising_root(balance, low, high, a, b, sign) / mu for low, high, sign in stretches]

    @staticmethod
    def _candidates(times: Array, levels: Array) -> Iterator[Sequence[Any]]:
        """Curves that may pass through the points, in order of b / a.

        Given b / a, each level fixes the level of the early part, which is of form (1). The outer
        points then fix mu and a, and only the miss at the middle point is left to bring to zero.
        """

        def attempt(log_spread: Any) -> tuple[Sequence[Any], Any]:
            spread = np.exp(log_spread)
            depths = np.moveaxis(_depth(levels, spread[..., None]), -1, 0)
            mu, a = power_through(times[0], times[2], depths[0], depths[2])
            return (mu, a, a * spread), np.log(a * flip(mu * times[1]) / depths[1])

        def miss(log_spread: float, sign: float = 1.0) -> float:
            return float(np.nan_to_num(sign * attempt(log_spread)[1], nan=1e3).clip(-1e3, 1e3))

        grid = np.concatenate([np.linspace(0, 20, 201), np.geomspace(20.2, 600, 120)])
        curves, misses = attempt(grid)
        passing, size = PowerMixture._passes(times, levels, curves), np.abs(misses)
        for i in range(grid.size - 1):
            if passing[i]:
                yield [coefficient[i] for coefficient in curves]
            elif misses[i] * misses[i + 1] < 0:
                yield attempt(optimize.brentq(miss, grid[i], grid[i + 1], **_EXACT))[0]
            elif i and size[i] < min(size[i - 1], size[i + 1]) * (1 - 1e-9):
                # Two roots may hide between neighbours of the grid.
                sign, ends = np.sign(misses[i]), (grid[i - 1], grid[i + 1])
                dip = optimize.fminbound(miss, *ends, (sign,), xtol=1e-10)
                if miss(dip, sign) < 0:
                    dip = optimize.brentq(miss, ends[0], dip, **_EXACT)
                yield attempt(dip)[0]

    @staticmethod
    def _solve(times: Array, levels: Array) -> Sequence[Array]:
        def solve(t: Array, u: Array) -> Sequence[float]:
            found = (c for c in PowerMixture._candidates(t, u) if PowerMixture._passes(t, u, c))
            return next(found, (np.nan,) * 3)

        return _each(solve, times, levels)

    @staticmethod
    def _obstacle(times: Array, levels: Array) -> str:
        return "every curve through the outer two misses the middle one, for b/a from 1 to 1e260"

    @staticmethod
    def _simpler_fit(times: Array, levels: Array) -> Sequence[float]:
        k, n = ExponentialPower._best(times, levels)[0]
        return k, n, n

    @staticmethod
    def _in_order(*coefficients: float) -> Sequence[float]:
        return coefficients[0], *sorted(coefficients[1:])


@dataclass(frozen=True)
class ExponentialMixture(DamageCurve):
    """Form (5): U = c (1 - exp(-v t)) + (1 - c) (1 - exp(-zeta t)), with c from 0 to 1.

    The rates v and zeta are positive, and fits return v >= zeta. The curve is concave, so it
    cannot follow points that lie on an S.

    Examples
    --------
    >>> curve = ExponentialMixture.through([1, 10, 60], [0.3, 0.6, 0.9])
    >>> print(f"{curve(1):.3f} {curve(10):.3f} {curve(60):.3f}")
    0.300 0.600 0.900
    """

    c: Floats = field(metadata={"check": _checks.probability})
    v: Floats
    zeta: Floats

    _number, _points = 5, (3,)
    _search = ExponentialMixtureSearch

    @staticmethod
    def _value(t: Array, c: Array, v: Array, zeta: Array) -> Array:
        return -c * np.expm1(-v * t) - (1 - c) * np.expm1(-zeta * t)

    @staticmethod
    def _inverse(level: Array, c: Array, v: Array, zeta: Array) -> Array:
        def excess(t: Array, level: Array, c: Array, v: Array, zeta: Array) -> tuple[Array, Array]:
            one, other = c * np.exp(-v * t), (1 - c) * np.exp(-zeta * t)
            early = ExponentialMixture._value(t, c, v, zeta) - level
            return np.where(level < 0.5, early, 1 - level - one - other), v * one + zeta * other

        ends = hazards(level) / np.maximum(v, zeta), hazards(level) / np.minimum(v, zeta)
        return rising_root(excess, *ends, level, c, v, zeta)

    @staticmethod
    def _log_slope(t: Array, c: Array, v: Array, zeta: Array) -> tuple[Array, Array]:
        return _blend(c, Exponential._log_slope(t, v), Exponential._log_slope(t, zeta))

    @staticmethod
    def _through_two(zeta: float, t: Array, hazard: Array) -> tuple[float, float, float]:
        # What the slow part leaves unexplained is c (1 - exp(-(v - zeta) t)), so the ratio of two
        # such remainders fixes v.
        rest = -np.expm1(zeta * t - hazard)

        def excess(log_gap: float) -> float:
            risen = -np.expm1(-np.exp(log_gap) * t)
            return rest[1] / rest[0] - risen[1] / risen[0]

        gap = np.exp(_clamped_root(excess, np.log(1e-20 / t[1]), np.log(50 / t[0])))
        return float(np.clip(rest[0] / -np.expm1(-gap * t[0]), 0, 1)), zeta + gap, zeta

    @staticmethod
    def _solve(times: Array, levels: Array) -> Sequence[Array]:
        def attempt(t: Array, u: Array, second: int) -> Sequence[float]:
            """Hold the curve on the first point and `second`, and vary zeta to meet the other."""
            hazard, held, free = hazards(u), [0, second], 3 - second
            sign = 1 if free > second else -1
            single = (1.0, hazard[0] / t[0], hazard[0] / t[0])
            fastest = (hazard[second] - hazard[0]) / (t[second] - t[0])
            if ExponentialMixture._passes(t, u, single) or not 0 < fastest < single[1]:
                return single

            def curve(log_zeta: float) -> Sequence[Any]:
                return ExponentialMixture._through_two(np.exp(log_zeta), t[held], hazard[held])

            def excess(log_zeta: float) -> float:
                return sign * float(ExponentialMixture._value(t[free], *curve(log_zeta)) - u[free])

            slowest = min(1e-17 * u[0] / t[2], fastest)
            return curve(_clamped_root(excess, np.log(slowest), np.log(fastest)))

        def solve(t: Array, u: Array) -> Sequence[float]:
            found = attempt(t, u, second=1)
            # Two points very near the origin show too little of the bend to steer by.
            return found if ExponentialMixture._passes(t, u, found) else attempt(t, u, second=2)

        return _each(solve, times, levels)

    @staticmethod
    def _obstacle(times: Array, levels: Array) -> str:
        def paces(values: Array) -> tuple[bool, str]:
            pace = np.diff(values, prepend=0) / np.diff(times, prepend=0)
            return bool((np.diff(pace) >= 0).any()), ", ".join(f"{p:.4g}" for p in pace)

        quickens, slopes = paces(levels)
        if quickens:
            return f"it is concave, but from the origin on these points have slopes {slopes}"
        quickens, rates = paces(hazards(levels))
        if quickens:
            return f"it is concave and consumes what is left ever more slowly, not at rates {rates}"
        return "it is concave, but cannot level off as sharply as the last point needs"

    @staticmethod
    def _simpler_fit(times: Array, levels: Array) -> Sequence[float]:
        (rate,) = Exponential._best(times, levels)[0]
        return 1.0, rate, rate

    @staticmethod
    def _in_order(*coefficients: float) -> Sequence[float]:
        c, v, zeta = coefficients
        return (c, v, zeta) if v >= zeta else (1 - c, zeta, v)


def _clamped_root(rising: Callable[[float], float], low: float, high: float) -> float:
    """The root of a rising function, or the end that is nearer to being one."""
    if not rising(low) < 0:
        return low
    try:
        return optimize.brentq(rising, low, high, **_EXACT) if rising(high) > 0 else high
    except ValueError:  # It met a NaN, beyond the range of floats. `through` then says why.
        return np.nan
