"""Plain numerical methods that share nothing with the models, for checking printed formulas."""

from collections.abc import Callable
from typing import Any

import numpy as np

from firerisk._checks import Array


def derivative(function: Callable[[Any], Any], x: Any) -> Array:
    """By a complex step, which subtracts nothing and so loses no digits."""
    return np.imag(function(np.asarray(x) + 1e-30j)) / 1e-30


def integral(function: Callable[[Array], Array], low: Any, high: Any) -> Array:
    """By Gauss-Legendre quadrature. The function gets its abscissae along a new first axis."""
    nodes, weights = _GAUSS
    half = (np.asarray(high) - low) / 2
    x = low + half * (1 + nodes.reshape(-1, *[1] * half.ndim))
    return half * np.tensordot(weights, function(x), 1)


def highest(function: Callable[[Array], Array], low: float, high: float) -> float:
    """Where the function is largest, by ever finer grids."""
    for _ in range(6):
        x = np.linspace(low, high, 201)
        best = int(np.argmax(function(x)))
        low, high = x[max(best - 1, 0)], x[min(best + 1, 200)]
    return float(x[best])


def every_case(losses: Array, chances: Array) -> tuple[Array, Array]:
    """The total loss and the chance of each combination of independent failures."""
    fails = np.indices([2] * losses.size).reshape(losses.size, -1).T
    return fails @ losses, np.where(fails, chances, 1 - chances).prod(axis=1)


def rises(values: Array) -> bool:
    return bool((np.diff(values) > 0).all())


_GAUSS = np.polynomial.legendre.leggauss(48)
