"""Maximum likelihood for one family, and intervals from the profile of the likelihood."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from scipy import optimize, special

from firerisk.fitting._families import Family
from firerisk.fitting._record import Record

#: A 90% interval holds the parameters whose log-likelihood is within this of the best.
_DROP = special.ndtri(0.95) ** 2 / 2
#: A parameter that can move by this factor's logarithm has no bound on that side.
_REACH = 64
_IMPOSSIBLE = 1e200


def _least(
    cost: Callable[[Any], float], start: Sequence[float], tolerance: float, size: float = 0.3
) -> Any:
    simplex = np.add(start, size * np.eye(len(start) + 1, len(start), -1))
    options = {"initial_simplex": simplex, "xatol": tolerance, "fatol": np.inf}
    return optimize.minimize(cost, start, method="Nelder-Mead", options=options)


class Likelihood:
    def __init__(self, family: Family, record: Record) -> None:
        record = record.for_fitting()
        self.family, self.above, self.step = family, record.above, record.step
        ended, censored = record.ended > 0, record.censored > 0
        self.values, self.counts = record.values[ended], record.ended[ended]
        if self.values[0] == self.above:
            # A spike on the threshold itself would have an infinite likelihood. So we put such a
            # value in the middle of the range that is nearer to it than to the next value.
            self.values[0] += (record.values[1] - self.above) / 4
        self.lower, self.upper = (edge[ended] for edge in record.edges)
        self.bounds, self.censored = record.values[censored], record.censored[censored]
        beyond = record.values > record.above
        logs, weights = (
            np.log(record.values[beyond]),
            (record.ended + record.censored)[beyond] + 1e-9,
        )
        centre = np.average(logs, weights=weights)
        self.middle = float(np.exp(centre))
        self.spread = float(np.sqrt(np.average((logs - centre) ** 2, weights=weights)))

    @np.errstate(all="ignore")
    def cost(self, parameters: Sequence[float]) -> float:
        """Minus the log-likelihood."""
        given = self.above, *parameters
        if self.step:
            # Divided by the width, a rounded value's chance is a density, as an exact value's is.
            start, end = (self.family.log_sf(edge, *given) for edge in (self.lower, self.upper))
            logs = start + np.log(-np.expm1(end - start) / (self.upper - self.lower))
        else:
            logs = self.family.log_sf(self.values, *given) + self.family.log_hazard(
                self.values, *given
            )
        total = np.sum(self.counts * logs) + np.sum(
            self.censored * self.family.log_sf(self.bounds, *given)
        )
        # Beyond this range, the scale of a truncated family would lose its digits.
        held = 1e-250 < parameters[-1] < 1e250
        return float(-total) if held and np.isfinite(total) else _IMPOSSIBLE

    @np.errstate(all="ignore")
    def best(self, *, quick: bool = False) -> tuple[float, ...]:
        def parameters(search: Sequence[float]) -> Sequence[float]:
            return self.family.from_search(self.middle, self.above, search)

        def cost(search: Sequence[float]) -> float:
            return self.cost(parameters(search))

        starts = self.family.starts(self.spread)[: 1 if quick else None]
        found = min((_least(cost, start, 1e-3) for start in starts), key=lambda result: result.fun)
        # A fresh simplex frees a search that has collapsed on a ridge.
        for _ in range(0 if quick else 10):
            before, found = found.fun, _least(cost, found.x, 1e-8, 0.01)
            if before - found.fun < 1e-3:
                break
        return tuple(map(float, parameters(found.x)))

    @np.errstate(all="ignore")
    def interval(self, best: Sequence[float], which: int) -> tuple[float, float]:
        """The range of one parameter over which some value of the other still fits well."""
        limit, logs = (
            self.cost(best) + _DROP,
            np.log(np.maximum(best, 1e-3 * (np.array(best) == 0))),
        )

        def excess(shift: float) -> float:
            held = logs[which] + shift
            if len(best) == 1:
                return self.cost([np.exp(held)]) - limit

            def cost(other: Any) -> float:
                return self.cost(np.exp(np.insert(other, which, held)))

            return _least(cost, [logs[1 - which]], 1e-5).fun - limit

        def end(side: int) -> float:
            inner, outer = 0.0, side / 16
            while excess(outer) < 0:
                if abs(outer) >= _REACH:
                    return np.inf if side > 0 else 0.0
                inner, outer = outer, 2 * outer
            if not best[which] and excess(inner) >= 0:
                return 1e-3 * (side > 0)
            return float(np.exp(logs[which] + optimize.brentq(excess, inner, outer, xtol=1e-6)))

        return end(-1) if best[which] else 0.0, end(1)
