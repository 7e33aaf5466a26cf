"""The data's own shares, with no family assumed."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from firerisk import _checks
from firerisk._checks import Floats
from firerisk.fitting._record import Record


class KaplanMeier:
    """The share of a record that exceeds each value. `fit_distribution` makes it.

    With nothing censored, it is a plain count. It falls in steps, at the `values`, to the `shares`.
    If the greatest value is censored, the record cannot tell what lies beyond, and to ask is an error.

    Examples
    --------
    >>> from firerisk.fitting import fit_distribution
    >>> own = fit_distribution([2, 5, 6, 9, 14, 30], censored=[0, 0, 1, 0, 0, 0]).own
    >>> print(own.sf([5, 10]).round(3))
    [0.667 0.444]
    """

    def __init__(self, record: Record) -> None:
        self._record, seen = record, record.ended + record.censored > 0
        self.values: Floats = _checks.frozen(record.values[seen])
        self.shares: Floats = _checks.frozen(
            np.cumprod(1 - record.ended[seen] / record.at_risk[seen])
        )

    def __repr__(self) -> str:
        return f"KaplanMeier of {self._record.size} values"

    def sf(self, t: ArrayLike) -> Floats:
        """The share that is greater than `t`."""
        t = _checks.checked("t", t, "a number", lambda t: ~np.isnan(t))
        if self.shares[-1] > 0 and (beyond := (t > self.values[-1]) & (t < np.inf)).any():
            raise ValueError(
                f"the record ends at {self.values[-1]:g} with a censored value, and cannot give the "
                f"share beyond {t[beyond].min():g}; use a fitted family"
            )
        shares = np.r_[1, self.shares][np.searchsorted(self.values, t, "right")]
        return _checks.plain(np.where(t < np.inf, shares, 0))

    def ppf(self, q: ArrayLike) -> Floats:
        """The least value at or below which a share `q` lies."""
        reach = 1 - self.shares[-1]
        rule = f"between 0 and {reach:.6g}, where the record ends"
        q = _checks.checked("q", q, rule, lambda q: (q >= 0) & (q <= reach + 1e-12))
        return _checks.plain(self.values[np.searchsorted(1 - self.shares + 1e-12, q)])

    def resampled(self, count: int = 200, rng: int | np.random.Generator = 0) -> list[KaplanMeier]:
        """The shares of `count` records drawn from this one with replacement: a bootstrap."""
        return [KaplanMeier(record) for record in self._record.resampled(count, rng)]
