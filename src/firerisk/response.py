"""What a response saves: net damage is the curve less rate × (t - start), until it reaches zero."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from firerisk import _checks
from firerisk._checks import Array, Floats
from firerisk._roots import rising_root
from firerisk.damage import DamageCurve

__all__ = ["Response", "respond"]


@dataclass(frozen=True)
class Response:
    """The course of an emergency under a response of a given `start` and `rate`.

    `end_time` is when net damage first reaches zero, Tarantsev's t_k. `peak` is the largest net
    damage from `start` until then, U_max, and `peak_time` is when it occurs, t_l.
    """

    curve: DamageCurve
    start: Floats
    rate: Floats
    peak_time: Floats
    peak: Floats
    end_time: Floats

    @np.errstate(over="ignore")
    def damage(self, t: ArrayLike, *, cleanup: bool = True) -> Floats:
        """Net damage at time `t`, by Tarantsev's (16).

        With `cleanup`, as after a chemical release, it falls to zero and stays there. Without, as
        in a fire, it stays at its peak. The damage with no response at all is `curve(t)`.
        """
        t = _checks.non_negative("t", t, infinity=True)
        _checks.common_shape(t=t, response=self.peak)
        stop, final = (self.end_time, 0.0) if cleanup else (self.peak_time, self.peak)
        net = self.curve(t) - self.rate * np.maximum(t - self.start, 0)
        # An end that rounds to the start itself must not erase the damage at that moment.
        return _checks.plain(np.where((t < stop) | (t <= self.start), np.maximum(net, 0), final))


@np.errstate(all="ignore")
def respond(curve: DamageCurve, start: ArrayLike, rate: ArrayLike) -> Response:
    """Respond to `curve` from time `start`, undoing damage at `rate` (a share per unit time).

    The emergency is over when net damage first reaches zero, though the papers' formula would go
    on below zero and rise again. A response at time 0 ends it at once, unless the curve starts
    out steeper than `rate`. The curve's coefficients, `start` and `rate` broadcast.

    Examples
    --------
    >>> from firerisk.damage import ExponentialPower
    >>> curve = ExponentialPower.through([20, 30], [0.5, 0.9])
    >>> late, early = respond(curve, 15, 0.03), respond(curve, 5, 0.03)
    >>> print(f"{late.peak:.3f} at minute {late.peak_time:.1f}, over at {late.end_time:.1f}")
    0.471 at minute 26.8, over at 48.2
    >>> print(f"{early.peak:.3f} at minute {early.peak_time:.1f}, over at {early.end_time:.1f}")
    0.000 at minute 5.0, over at 5.0
    """
    if not isinstance(curve, DamageCurve):
        raise ValueError(f"curve must be one of the forms in firerisk.damage, got {curve!r:.60}")
    start = _checks.non_negative("start", start) + 0.0
    rate = _checks.positive("rate", rate).copy()
    named = curve._named()
    labelled = {f"the curve's {name}": value for name, value in named.items()}
    shape = _checks.common_shape(start=start, rate=rate, **labelled)
    form, coefficients = type(curve), list(named.values())

    def lead(t: Array, sign: Array, log_rate: Array, *own: Array) -> tuple[Array, Array]:
        log_slope, change = form._log_slope(t, *own)
        return sign * (log_slope - log_rate), sign * change

    def net(t: Array) -> Array:
        return form._value(t, *coefficients) - rate * (t - start)

    def cleared(t: Array, start: Array, rate: Array, *own: Array) -> tuple[Array, Array]:
        slope = np.exp(form._log_slope(t, *own)[0])
        return rate * (t - start) - form._value(t, *own), rate - slope

    # By then the response has undone all the damage there can be.
    horizon = np.broadcast_to(np.minimum(start + 1 / rate, np.finfo(float).max), shape)
    turns = [np.clip(turn, start, horizon) for turn in form._turns(*coefficients)]
    # Between turns the slope crosses the rate at most once: upwards at a trough of net damage,
    # then downwards at a crest, and so on. Where it does not, trough and crest coincide.
    extremes = [
        rising_root(lead, low, high, (-1.0) ** i, np.log(rate), *coefficients)
        for i, (low, high) in enumerate(pairwise([start, *turns, horizon]))
    ]

    peak_time = last_crest = np.broadcast_to(start, shape)
    peak, deadline, running = net(peak_time), horizon, np.ones(shape, dtype=bool)
    for trough, crest in zip(extremes[::2], extremes[1::2], strict=True):
        ends = running & (trough > start) & (net(trough) <= 0)
        deadline, running = np.where(ends, trough, deadline), running & ~ends
        height = net(crest)
        higher = running & (height > peak)
        peak, peak_time = np.where(higher, height, peak), np.where(higher, crest, peak_time)
        last_crest = np.where(running, crest, last_crest)
    end_time = rising_root(cleared, last_crest, deadline, start, rate, *coefficients)
    return Response(curve, *map(_checks.frozen, (start, rate, peak_time, peak, end_time)))
