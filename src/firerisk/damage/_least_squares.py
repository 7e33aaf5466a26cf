"""Least squares with no starting guess: descend from many curves at once, then polish the best few.

SciPy's `least_squares` follows one start at a time, and takes as long for one as this does for all.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from scipy.optimize import isotonic_regression
from scipy.special import expit, logit

from firerisk._checks import Array
from firerisk.damage._searches import RANGE, Points, Search

#: More points than this are gathered into groups, until the final polish.
_SURVEYED = 120


@np.errstate(all="ignore")
def least_squares(
    search: type[Search], times: Array, levels: Array, known: Sequence[float] = ()
) -> tuple[list[float], bool]:
    """The best coefficients, and whether some beyond the range of floats would be better.

    `known` is a good curve of this form, if there is one.
    """
    order = np.argsort(times)
    times, levels = times[order], levels[order]
    inside = np.flatnonzero((levels > 0) & (levels < 1))
    unit = np.log(times[inside[np.argmin(np.abs(levels[inside] - 0.5))]])
    # Errors are scaled, or their squares would underflow where the levels are all tiny.
    scale = max(min(levels.max(), 1 - levels.min()), 1e-300)
    points = Points(np.log(times) - unit, levels, np.full(times.size, 1 / scale))

    def variables(logs: Sequence[Array]) -> Array:
        pairs = zip(search.kinds, logs, strict=True)
        return np.array([search.warp(x + unit) if kind == "rate" else x for kind, x in pairs])

    def coefficient(kind: str, x: float) -> float:
        log = search.unwarp(x) - unit if kind == "rate" else x
        return float(expit(x) if kind == "share" else np.exp(np.clip(log, *RANGE)))

    bounds = variables([RANGE] * len(search.kinds)).T
    pairs = zip(search.kinds, known, strict=False)
    logs = [logit(c) if kind == "share" else np.log(c) for kind, c in pairs]
    nested = variables(logs) if logs else np.empty(0)
    survey = _gathered(points)
    starts = search.starts(survey, nested).T
    found = np.clip(np.vstack([starts, nested]) if logs else starts, *bounds)

    found, costs = _descend(search, survey, found, bounds, 1e-7, steps=60)
    # Groups hide detail, so the runners-up in other valleys get their chance with all the points.
    distinct = np.r_[True, costs[1:] > costs[:-1] * (1 + 1e-4)] & (costs <= 2 * costs[0])
    distinct[0] = True
    found, costs = _descend(search, points, found[distinct][:3], bounds, 1e-12, steps=40)
    found, costs = _descend(search, points, found[:1], bounds, 1e-12, steps=1000)

    cramped = False
    if ((found <= bounds[0]) | (found >= bounds[1])).any():
        wider = variables([2 * RANGE] * len(search.kinds)).T
        beyond = starts[((starts < bounds[0]) | (starts > bounds[1])).any(axis=1)][:5]
        freed = _descend(search, points, np.r_[found, beyond.clip(*wider)], wider, 1e-7, 30)[1]
        cramped = bool(freed[0] < costs[0] * (1 - 1e-6) - 1e-18)
    return [coefficient(*pair) for pair in zip(search.kinds, found[0], strict=True)], cramped


def _gathered(points: Points) -> Points:
    """The means of groups of neighbours, each group narrow in count, in time and in level."""
    logs, levels, weights = points
    if logs.size <= _SURVEYED:
        return points
    measures = np.arange(logs.size), logs, isotonic_regression(levels).x
    cuts = [np.searchsorted(m, np.linspace(m[0], m[-1], _SURVEYED // 3)) for m in measures]
    firsts = np.unique(np.minimum(cuts, logs.size - 1))
    sizes = np.diff(firsts, append=logs.size)
    logs, levels = (np.add.reduceat(values, firsts) / sizes for values in (logs, levels))
    return Points(logs, levels, weights[firsts] * np.sqrt(sizes))


def _descend(
    search: type[Search], points: Points, starts: Array, bounds: Array, tolerance: float, steps: int
) -> tuple[Array, Array]:
    """Levenberg and Marquardt's method from each row of `starts`: ends and costs, the best first."""

    def measure(x: Array) -> tuple[Array, Array, Array]:
        levels, slopes = search.model(points.logs, *x.T[..., None])
        errors = (levels - points.levels) * points.weights
        jacobian = np.stack(slopes, axis=1) * points.weights
        cost, curvature = (errors**2).sum(axis=-1), jacobian @ jacobian.swapaxes(1, 2)
        usable = np.isfinite(cost + curvature.sum(axis=(1, 2)))
        return np.where(usable, cost, np.inf), (jacobian @ errors[..., None])[..., 0], curvature

    ends = starts.copy()
    costs, gradients, curvatures = measure(ends)
    caution, todo = np.full(len(ends), 0.1), np.flatnonzero(costs < np.inf)
    for _ in range(steps):
        if not todo.size:
            break
        x, cost, gradient, curvature = ends[todo], costs[todo], gradients[todo], curvatures[todo]
        step = _step(x, gradient, curvature, caution[todo] * cost, bounds)
        hoped = -((2 * gradient + (curvature @ step[..., None])[..., 0]) * step).sum(axis=-1)
        # A step that would leave the bounds is shortened, not bent, and so stays in its valley.
        edge = np.where(step > 0, bounds[1], bounds[0])
        room = np.where(step == 0, np.inf, (edge - x) / step)
        share = np.minimum(room.min(axis=-1, keepdims=True), 1)
        trial = np.where(room <= share, edge, x + share * step).clip(*bounds)
        new = measure(trial)
        gain = cost - new[0]
        better = gain >= 0
        for kept, value in zip((ends, costs, gradients, curvatures), (trial, *new), strict=True):
            kept[todo[better]] = value[better]
        quality = gain / (hoped * share[:, 0])
        caution[todo] *= np.select([~better, quality < 0.25, quality > 0.6], [6, 2, 0.15], 1)
        settled = ~(hoped > tolerance * cost) & ((gain <= 0) | (caution[todo] < 1e-6))
        todo = todo[~settled & (caution[todo] < 1e20)]
    order = np.argsort(costs)
    return ends[order], costs[order]


def _step(x: Array, gradient: Array, curvature: Array, damping: Array, bounds: Array) -> Array:
    """The damped Gauss-Newton step. A variable that it would push beyond its bound is held."""
    identity = np.eye(x.shape[1])
    damped = curvature * (1 + 1e-14 * identity) + (damping[:, None, None] + 1e-300) * identity
    low, high = x <= bounds[0], x >= bounds[1]
    free = ~((low & (gradient > 0)) | (high & (gradient < 0)))
    while True:
        matrix = np.where(free[:, None] & free[..., None], damped, identity)
        step = np.linalg.solve(matrix, -(gradient * free)[..., None])[..., 0] * free
        if not (outwards := free & ((low & (step < 0)) | (high & (step > 0)))).any():
            return step
        free &= ~outwards
