"""When a sprinkler or a detector acts, and when smoke comes down, for any fire."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from firerisk import _checks
from firerisk._checks import Array, Floats
from firerisk._range import in_range
from firerisk.dynamics._arguments import AIR, GRAVITY, ambient_air, below, celsius
from firerisk.dynamics._fires import MeasuredFire, TSquared
from firerisk.dynamics._gases import ceiling_jet

_Fire = Callable[[Any], Any]
#: Each step is 0.2% of the time so far, and at least 0.2 ms. The last ends after 100 days.
_GRID = 0.1 * np.expm1(np.arange(0, math.log(8.7e7), 0.002))
_ENTRAINMENT = 0.21 * (GRAVITY / AIR) ** (1 / 3)


def _at(fire: _Fire, time: float) -> Array:
    name = f"the fire at {time:.6g} s"
    try:
        with np.errstate(all="ignore"):  # As in the unused half of `np.where`.
            hrr = fire(np.float64(time))
    except ArithmeticError as error:
        raise ValueError(f"{name} must be a number of kW, but it raised {error!r}") from error
    return _checks.non_negative(name, hrr)


def _cases(fire: _Fire, **arguments: Array) -> tuple[int, ...]:
    if not callable(fire):
        raise ValueError(f"fire must be a callable from seconds to kW, got {fire!r:.60}")
    return _checks.common_shape(fire=_at(fire, _GRID[1] / 2), **arguments)


def _grid(fire: _Fire) -> Array:
    if isinstance(fire, TSquared):
        return _GRID
    if isinstance(fire, MeasuredFire):
        return np.union1d(_GRID[fire.times[-1] > _GRID], fire.times)
    # We cannot see inside any other callable, and it may flicker or flare.
    return np.concatenate([_GRID[_GRID < 125], np.arange(125, 14400, 0.25), _GRID[_GRID > 14400]])


def _all_at_once(fire: _Fire, times: Array, shape: tuple[int, ...]) -> Array | None:
    """The fire at many times in one call, or None if it does not work that way."""
    try:
        with np.errstate(all="ignore"):
            hrr = np.broadcast_to(_checks.non_negative("fire", fire(times.copy())), shape)
        # One written for a single time may sum over the times, or take their maximum.
        tried = (0, len(times) // 2, -1)
        same = all(np.allclose(hrr[i], _at(fire, times.flat[i]), atol=0) for i in tried)
    except Exception:  # A real fault is raised again when its time comes alone.
        return None
    return hrr if same else None


def _steps(fire: _Fire, shape: tuple[int, ...]) -> Iterator[tuple[Array, Array, Array]]:
    """Blocks of steps along a new first axis: starts, lengths, and the fire in the middle of each."""
    grid, size = _grid(fire), min(max(2**18 // max(math.prod(shape), 1), 1), 256)
    for first in range(0, len(grid) - 1, size):
        edges = grid[first : first + size + 1].reshape(-1, *[1] * len(shape))
        starts, lengths = edges[:-1], np.diff(edges, axis=0)
        middles = starts + lengths / 2
        hrr = _all_at_once(fire, middles, (len(middles), *shape))
        if hrr is None:
            hrr = np.empty((len(middles), *shape))
            for i, time in enumerate(middles.flat):
                try:
                    hrr[i] = _at(fire, time)
                except ValueError:
                    if i:  # The answer may lie before the time at which the fire fails.
                        yield starts[:i], lengths[:i], hrr[:i]
                    raise
        yield starts, lengths, hrr


def _first_zero(found: Array, starts: Array, lengths: Array, gaps: Array) -> Array:
    """`found`, with the moments at which `gaps`, given at the steps' edges, first reach zero."""
    before, after = gaps[:-1], gaps[1:]
    crosses = (before > 0) & (after <= 0)
    share = np.divide(before, before - after, out=np.full(before.shape, np.inf), where=crosses)
    return np.asarray(np.minimum(found, (starts + share * lengths).min(axis=0)))


@in_range
def activation_time(
    fire: _Fire,
    *,
    height: ArrayLike,
    radius: ArrayLike,
    rti: ArrayLike,
    rating: ArrayLike,
    ambient: ArrayLike,
) -> Floats:
    """When a sprinkler or a detector in the `ceiling_jet` has been heated to its `rating`, in °C.

    Its temperature follows dT/dt = √speed × (gas - T) / `rti`, with the response time index in
    √(m s). SP 1169 treats a smoke detector as an index of 5, rated 5 °C above ambient.

    The limits are those of `ceiling_jet`: in small closed rooms the result is about 1.8 times too
    late. The gas reaches the device at once. A `MeasuredFire` is sampled between
    all its readings. Another callable is sampled at least four times a second for four hours, and
    must change slowly after that. What has not happened in 100 days never happens.

    Examples
    --------
    >>> sprinkler = {"height": 2.09, "radius": 2.2, "rti": 55, "rating": 68, "ambient": 16.6}
    >>> print(f"{activation_time(lambda t: 262.5, **sprinkler):.1f}")
    98.2
    >>> activation_time(lambda t: 20, **sprinkler)
    inf
    """
    height, radius = _checks.positive("height", height), _checks.non_negative("radius", radius)
    rti, rating, air = _checks.positive("rti", rti), celsius("rating", rating), ambient_air(ambient)
    shape = _cases(fire, height=height, radius=radius, rti=rti, rating=rating, ambient=air)
    below("ambient", air, "the rating", rating)

    found, gap = np.full(shape, np.inf), np.broadcast_to(rating - air, shape)
    for starts, lengths, hrr in _steps(fire, shape):
        jet = ceiling_jet(hrr, height=height, radius=radius, ambient=air)
        # One step turns the gap below the rating into kept × gap + added.
        gained = -np.expm1(-lengths * np.sqrt(jet.speed) / rti)
        kept, added = 1 - gained, gained * (rating - jet.temperature)
        span = 1
        while span < len(kept):  # Compose each step with all before it, in a few passes.
            added[span:] += kept[span:] * added[:-span]
            kept[span:] = kept[span:] * kept[:-span]
            span *= 2
        # In gas exactly at the rating the gap shrinks for ever; underflow must not close it.
        gaps = np.concatenate([gap[None], kept * gap + added + np.finfo(float).tiny])
        found, gap = _first_zero(found, starts, lengths, gaps), gaps[-1]
        if np.isfinite(found).all():
            break
    return _checks.plain(found)


@in_range
def smoke_time(
    fire: _Fire,
    *,
    floor_area: ArrayLike,
    height: ArrayLike,
    clear_height: ArrayLike,
    loss_fraction: ArrayLike,
) -> Floats:
    """When the smoke under a ceiling has come down to `clear_height`, by SP 1169's ASET method.

    Heights run from the fire's base. The layer grows by the air that the plume draws in, and by the
    expansion from the heat that is not lost to the walls; `loss_fraction` is the share that is.

    It holds for one closed room with a flat ceiling, a fire away from the walls, and a level layer
    that forms at once. The plume is that of a point source at every height, even inside the flame.
    Smoke can stop an escape sooner, by its darkness or its poison. The fire is sampled as in
    `activation_time`.

    Examples
    --------
    >>> room = {"floor_area": 21.66 * 7.04, "height": 3.82, "loss_fraction": 0}
    >>> print(f"{smoke_time(lambda t: 410, clear_height=3.82 - 1.60, **room):.0f}")
    60
    """
    area, height = _checks.positive("floor_area", floor_area), _checks.positive("height", height)
    clear = _checks.non_negative("clear_height", clear_height)
    lost = _checks.probability("loss_fraction", loss_fraction)
    shape = _cases(fire, floor_area=area, height=height, clear_height=clear, loss_fraction=lost)
    below("clear_height", clear, "the height", height)

    found, level = np.full(shape, np.inf), np.broadcast_to(height, shape)
    for starts, lengths, hrr in _steps(fire, shape):
        expansion = (1 - lost) * hrr * lengths / (2 * AIR * area)
        entrainment = 2 / 3 * _ENTRAINMENT * np.cbrt(hrr) * lengths / area
        levels = [level]
        # Each cause alone has an exact solution. Half of one, the other, and half again are joined.
        for half, drawn in zip(expansion, entrainment, strict=True):
            level = level - half
            level = level / (1 + drawn * np.cbrt(level) ** 2) ** 1.5 - half
            levels.append(level)
        found = _first_zero(found, starts, lengths, np.array(levels) - clear)
        if np.isfinite(found).all():
            break
    return _checks.plain(found)
