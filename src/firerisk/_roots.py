"""Many bracketed roots at once.

SciPy's `elementwise.find_root` does this without slopes, but costs milliseconds a call and more
steps a root. The explorers make thousands of small calls, and the models know their slopes.
"""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from firerisk._checks import Array

_TINY = float(np.finfo(float).tiny)
_MOST_STEPS = 300


@np.errstate(all="ignore")
def rising_root(
    function: Callable[..., tuple[Array, Array]],
    low: ArrayLike,
    high: ArrayLike,
    *arguments: ArrayLike,
) -> Array:
    """Where a function of x >= 0 passes from negative to positive between `low` and `high`.

    `function(x, *arguments)` returns its value and its slope. Where it is positive throughout the
    answer is `low`, and where negative, `high`. Newton's steps are taken while they stay inside
    the bracket and keep shrinking; otherwise the bracket is halved on a logarithmic scale.
    """
    arrays = np.broadcast_arrays(*(np.asarray(a, dtype=float) for a in (low, high, *arguments)))
    lo, hi, *args = (array.ravel() for array in arrays)
    root = lo.copy()

    todo = np.flatnonzero(hi > lo)
    todo = todo[~(function(lo[todo], *(a[todo] for a in args))[0] >= 0)]
    root[todo] = hi[todo]
    lo, x, args = np.maximum(lo[todo], _TINY), hi[todo], [a[todo] for a in args]
    hi, last = x, np.full(x.shape, np.inf)
    before_last = last

    for _ in range(_MOST_STEPS):
        if not todo.size:
            return root.reshape(arrays[0].shape)
        value, slope = function(x, *args)
        below = value < 0
        lo, hi = np.where(below, x, lo), np.where(below, hi, x)
        step = value / slope
        size = np.abs(step) / x
        newton = x - step
        trusted = (newton >= lo) & (newton <= hi) & (slope < np.inf) & (size <= before_last / 2)
        x = np.where(trusted, newton, np.sqrt(lo) * np.sqrt(hi))
        before_last, last = last, np.where(trusted, size, np.inf)
        done = (last < 1e-11) | (hi - lo <= 1e-15 * hi)
        if done.any():
            root[todo[done]] = np.minimum(np.maximum(x, lo), hi)[done]
            keep = np.flatnonzero(~done)
            todo, x, lo, hi, last, before_last, *args = (
                array[keep] for array in (todo, x, lo, hi, last, before_last, *args)
            )
    raise ArithmeticError(f"no root found between {lo[0]} and {hi[0]}")
