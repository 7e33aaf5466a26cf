"""Each form as least squares sees it: variables to search, exact slopes, and curves to start from.

The variables are chosen so that the valleys of the error are nearly straight, and so that each
stands for one coefficient, whose floating-point range is then a simple bound. Everything is in
logarithms, with time counted in units of a typical time. Variables lie along the first axis, and
points along the last.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import Any, ClassVar, NamedTuple

import numpy as np
from scipy.special import expit, logit

from firerisk._checks import Array

#: exp(-40) is lost beside 1.
_FAR = 40.0
#: The logarithms of the least and the greatest coefficient that has all its digits.
RANGE = np.log([2.3e-308, 1.79e308])


class Points(NamedTuple):
    """Logarithms of rising times, and levels. Each error is multiplied by its entry in `weights`."""

    logs: Array
    levels: Array
    weights: Array


class Search(ABC):
    #: For each coefficient: "rate" (per unit time), "power" or "share".
    kinds: ClassVar[tuple[str, ...]]

    @staticmethod
    def warp(log_rate: Any) -> Any:
        """The variable that stands for a rate. A power's is its logarithm, and a share's its logit."""
        return log_rate

    @staticmethod
    def unwarp(variable: Any) -> Any:
        return variable

    @staticmethod
    @abstractmethod
    def model(logs: Array, *variables: Any) -> tuple[Array, Sequence[Array]]:
        """The levels, and their slopes with respect to each variable."""

    @classmethod
    @abstractmethod
    def starts(cls, points: Points, known: Array) -> Array:
        """Promising curves, a column each. `known` is the best of the form that this one contains."""


def _log_flip(z: Any) -> tuple[Array, Array]:
    """ln(-ln(1 - exp(-x))) for x = exp(z), and minus its slope. It is its own inverse."""
    x = np.exp(np.minimum(z, 700))
    held = np.clip(x, np.exp(-_FAR), _FAR)
    odds, beyond = 1 / np.expm1(held), np.maximum(x - _FAR, 0)
    depth = np.log1p(odds) + np.maximum(-_FAR - z, 0)
    return np.log(depth) - beyond, held * odds / depth + beyond


def _log_log1p(z: Any) -> tuple[Array, Array]:
    """ln(ln(1 + exp(z))), and its slope."""
    held = np.maximum(z, -_FAR)
    growth = np.logaddexp(0, held)
    return np.log(growth) + (z - held), -np.expm1(-growth) / growth


def _rise(z: Array) -> tuple[Array, Array]:
    """1 - exp(-exp(z)), and its slope."""
    hazard = np.exp(np.minimum(z, 7))
    return -np.expm1(-hazard), hazard * np.exp(-hazard)


def _spaced(values: Any, most: int) -> Any:
    return values[np.unique(np.linspace(0, len(values) - 1, most).round().astype(int))]


def _marks(points: Points, most: int) -> tuple[Array, Array]:
    """A few points to draw curves through. No curve reaches 0 or 1, so those move inwards."""
    inside = (points.levels > 0) & (points.levels < 1)
    leaps = np.argsort(np.diff(points.levels))[-2:]
    chosen = np.r_[_spaced(np.flatnonzero(inside), most), leaps, leaps + 1]
    levels = np.where(inside, points.levels, points.levels.clip(0.02, 0.98))
    return points.logs[np.unique(chosen)], levels[np.unique(chosen)]


def _log_rates(points: Points, fastest: float) -> Array:
    """From rates that barely act by the last time, to `fastest` over the first."""
    slow, fast = -points.logs[-1] - 3, -points.logs[0] + np.log(fastest)
    between = np.linspace(slow, fast, int(np.clip(2.5 * (fast - slow), 20, 80)))
    return np.r_[slow - np.array([400, 100, 30, 10, 5, 2]), between]


def _best_of_rows(search: type[Search], points: Points, *variables: Any) -> Array:
    grid = np.array(np.broadcast_arrays(*variables))
    errors = (search.model(points.logs, *grid[..., None])[0] - points.levels) * points.weights
    return grid[:, np.arange(grid.shape[1]), (errors**2).sum(axis=-1).argmin(axis=-1)]


class ExponentialSearch(Search):
    kinds = ("rate",)

    @staticmethod
    def model(logs: Array, *variables: Any) -> tuple[Array, Sequence[Array]]:
        levels, slope = _rise(variables[0] + logs)
        return levels, [slope]

    @classmethod
    def starts(cls, points: Points, known: Array) -> Array:
        logs, levels = _marks(points, 12)
        return (np.log(-np.log1p(-levels)) - logs)[None]


class HyperbolicSearch(Search):
    kinds = ("rate", "power")

    @staticmethod
    def warp(log_rate: Any) -> Any:
        return _log_log1p(log_rate)[0]

    @staticmethod
    def unwarp(variable: Any) -> Any:
        growth = np.exp(np.maximum(variable, -_FAR))
        return growth + np.log(-np.expm1(-growth)) + np.minimum(variable + _FAR, 0)

    @staticmethod
    def model(logs: Array, *variables: Any) -> tuple[Array, Sequence[Array]]:
        log_rate = HyperbolicSearch.unwarp(variables[0])
        growth, pace = _log_log1p(log_rate + logs)
        levels, slope = _rise(variables[1] + growth)
        return levels, [slope * pace / _log_log1p(log_rate)[1], slope]

    @classmethod
    def starts(cls, points: Points, known: Array) -> Array:
        logs, levels = _marks(points, 8)
        flat = -points.logs[0] + np.array([5, 10, 30, 100, 400])
        rates = np.r_[_log_rates(points, 20)[5::2], flat][:, None]
        powers = np.log(-np.log1p(-levels)) - cls.warp(rates + logs)
        return _best_of_rows(cls, points, cls.warp(rates), powers)


class PowerSearch(Search):
    """The mean of one or more powers of 1 - exp(-rate t)."""

    kinds: ClassVar[tuple[str, ...]] = ("rate", "power")

    @staticmethod
    def warp(log_rate: Any) -> Any:
        return -_log_flip(log_rate)[0]

    @staticmethod
    def unwarp(variable: Any) -> Any:
        return _log_flip(-variable)[0]

    @staticmethod
    def model(logs: Array, *variables: Any) -> tuple[Array, Sequence[Array]]:
        rate, *powers = variables
        log_rate = PowerSearch.unwarp(rate)
        log_depth, pace = _log_flip(log_rate + logs)
        depths = [np.exp(np.minimum(power + log_depth, 7)) for power in powers]
        parts = [np.exp(-depth) / len(powers) for depth in depths]
        slopes = [-depth * part for depth, part in zip(depths, parts, strict=True)]
        return np.sum(parts, axis=0), [-sum(slopes) * pace / _log_flip(log_rate)[1], *slopes]

    @classmethod
    def starts(cls, points: Points, known: Array) -> Array:
        logs, levels = _marks(points, 8)
        rates = _log_rates(points, 700)[:, None]
        powers = np.log(-np.log(levels)) + cls.warp(rates + logs)
        return _best_of_rows(cls, points, cls.warp(rates), powers)


class PowerMixtureSearch(PowerSearch):
    kinds = ("rate", "power", "power")

    @classmethod
    def starts(cls, points: Points, known: Array) -> Array:
        # At a point, the two parts may be alike; or one has not begun; or one has ended.
        logs, levels = _marks(points, 12)
        apart = (2 * levels - (levels > 0.5)).clip(levels / 50, 0.98)
        logs = np.r_[logs, logs, points.logs[[0, -1]]]
        depths = -np.log(np.r_[levels, apart, 0.999, levels.min() / 1000 + 1e-320])
        # The steepest rise that floats allow at a given time has a rate of about 700 over that time.
        rates = np.r_[_log_rates(points, 700), np.log(700) - np.unique(logs)][:, None]
        powers = np.log(depths) + cls.warp(rates + logs)
        powers = np.c_[powers, np.full(rates.size, np.inf)].clip(*RANGE)
        count = powers.shape[1]
        parts = cls.model(points.logs, cls.warp(rates)[..., None], powers[..., None])[0]
        errors = (parts - points.levels) * points.weights
        # The error of a mean of two parts follows from the products of their own errors.
        products = errors @ errors.swapaxes(1, 2)
        own = products.diagonal(axis1=1, axis2=2)
        costs = own[:, None] + own[..., None] + 2 * products
        best = np.argsort(np.where(np.tri(count), np.inf, costs).reshape(rates.size, -1))[:, :2]
        a, b = (np.take_along_axis(powers, i, axis=1).ravel() for i in divmod(best, count))
        # Equal powers are a saddle, from which no slope leads away.
        parted = known[:, None] + np.outer([0, -1, 1], [0.1, 0.5])
        return np.c_[[cls.warp(rates).repeat(2), a, b], parted]


class ExponentialMixtureSearch(Search):
    kinds = ("share", "rate", "rate")

    @staticmethod
    def model(logs: Array, *variables: Any) -> tuple[Array, Sequence[Array]]:
        share, rest = expit(variables[0]), expit(-variables[0])
        (one, slope), (other, other_slope) = (_rise(rate + logs) for rate in variables[1:])
        slopes = [share * rest * (one - other), share * slope, rest * other_slope]
        return share * one + rest * other, slopes

    @classmethod
    def starts(cls, points: Points, known: Array) -> Array:
        rates = np.r_[_log_rates(points, 10), known[1] + np.array([-0.1, 0, 0.1])]
        parts = _rise(rates[:, None] + points.logs)[0] * points.weights
        # For each pair of rates, the best share is a linear fit.
        gaps, errors = parts[:, None] - parts, points.levels * points.weights - parts
        shares = np.nan_to_num((gaps * errors).sum(axis=-1) / (gaps**2).sum(axis=-1)).clip(0, 1)
        costs = ((errors - shares[..., None] * gaps) ** 2).sum(axis=-1)
        costs[(rates[:, None] <= rates) | (shares == 0) | (shares == 1)] = np.inf
        every = np.arange(rates.size)
        fast, slow = np.r_[every, costs.argmin(axis=0)], np.r_[costs.argmin(axis=1), every]
        pairs = np.array([logit(shares[fast, slow]), rates[fast], rates[slow]])
        return np.unique(pairs[:, costs[fast, slow] < np.inf], axis=1)
