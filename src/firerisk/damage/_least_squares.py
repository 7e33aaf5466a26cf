"""Least squares with no starting guess: survey a grid of curves, then polish the best few."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from scipy import optimize

from firerisk._checks import Array

#: The survey looks at no more points than this, however many the polish then uses.
_SURVEYED = 120
#: A form is offered this many points from which to guess.
_MET = 6


@np.errstate(all="ignore")
def least_squares(
    value: Callable[..., Array],
    from_search: Callable[..., Sequence[Any]],
    shapes: Sequence[Sequence[float]],
    guesses: Callable[[float, Array, Array], Array],
    times: Array,
    levels: Array,
) -> Sequence[float]:
    """The best coefficients. `DamageCurve` describes the first four arguments."""
    order = np.argsort(times)
    times, levels = times[order], levels[order]
    inside = np.flatnonzero((levels > 0) & (levels < 1))
    anchor = inside[np.argmin(np.abs(levels[inside] - 0.5))]
    level, moment = float(levels[anchor]), np.log(times[anchor])
    # Errors are scaled so that the solver's tolerances also suit levels that are all tiny.
    scale = max(min(levels.max(), 1 - levels.min()), 1e-100)

    def errors(search: Any, which: Any = slice(None)) -> Array:
        coefficients = from_search(level, moment + search[0], *search[1:])
        miss = (value(times[which], *coefficients) - levels[which]) / scale
        return np.nan_to_num(miss, nan=1 / scale)

    sample = np.unique(np.linspace(0, times.size - 1, _SURVEYED).astype(int))
    spread = np.quantile(np.log(times), np.linspace(0, 1, 7)) - moment
    shifts = np.unique([*spread, -4, -2, -1, -0.5, -0.2, 0, 0.2, 0.5, 1, 2, 4])
    mesh = np.meshgrid(shifts, *(shape[1:-1] for shape in shapes), indexing="ij")
    grid = np.reshape(mesh, (len(mesh), shifts.size, -1))
    cost = (errors(grid[..., None], sample) ** 2).sum(axis=-1)
    # One start for each shape, so that the starts do not crowd into a single valley.
    ranked = np.argsort(cost.min(axis=0))[: 1 + 2 * len(shapes) ** 2]
    starts = [grid[:, cost[:, shape].argmin(), shape] for shape in ranked]

    reach = 50 + np.abs(shifts).max()
    bounds = ([-reach, *(s[0] for s in shapes)], [reach, *(s[-1] for s in shapes)])

    # A narrow valley can fall between the grid's points, but it often passes through some data.
    few = inside[np.unique(np.linspace(0, inside.size - 1, _MET).astype(int))]
    if len(extra := guesses(level, times[few], levels[few])):
        extra[:, 0] -= moment
        extra = np.clip(extra[np.isfinite(extra).all(axis=1)], *bounds)
        extra_cost = (errors(extra.T[..., None], sample) ** 2).sum(axis=-1)
        starts += list(extra[np.argsort(extra_cost)[:3]])

    def polish(start: Array, tolerance: float, steps: int) -> Any:
        limits = {"xtol": tolerance, "ftol": tolerance, "gtol": 1e-15, "max_nfev": steps}
        return optimize.least_squares(errors, start, bounds=bounds, **limits)

    rough = min((polish(start, 1e-6, 40) for start in starts), key=lambda result: result.cost)
    best = polish(rough.x, 1e-14, 400).x
    return from_search(level, moment + best[0], *best[1:])
