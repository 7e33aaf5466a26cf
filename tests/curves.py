"""Damage curves for tests, and the five forms as printed, in mpmath."""

import dataclasses

import mpmath as mp
import numpy as np
from hypothesis import strategies as st

from firerisk.damage import (
    Exponential,
    ExponentialMixture,
    ExponentialPower,
    Hyperbolic,
    PowerMixture,
)

FORMS = {
    ExponentialPower: ExponentialPower(0.2, 12),
    Hyperbolic: Hyperbolic(0.2, 1.5),
    Exponential: Exponential(0.1),
    PowerMixture: PowerMixture(0.3, 4, 900),
    ExponentialMixture: ExponentialMixture(0.4, 0.9, 0.05),
}
EXTREME_CURVES = [
    *(ExponentialPower(0.3, n) for n in (0.05, 1, 1e6)),
    *(Hyperbolic(0.3, m) for m in (0.05, 1e6)),
    Exponential(1e-6),
    *(PowerMixture(0.3, a, b) for a, b in ((0.05, 1e6), (1e6, 3), (2, 2))),
    *(ExponentialMixture(c, 1e3, 1e-3) for c in (0, 0.3, 1)),
]
_PRINTED = {
    ExponentialPower: lambda t, k, n: (1 - mp.exp(-k * t)) ** n,
    Hyperbolic: lambda t, A, m: 1 - (1 + A * t) ** -m,
    Exponential: lambda t, rate: 1 - mp.exp(-rate * t),
    PowerMixture: lambda t, mu, a, b: sum((1 - mp.exp(-mu * t)) ** n for n in (a, b)) / 2,
    ExponentialMixture: lambda t, c, v, z: (
        c * (1 - mp.exp(-v * t)) + (1 - c) * (1 - mp.exp(-z * t))
    ),
}


def exact(curve, t):
    return _PRINTED[type(curve)](*map(mp.mpf, (t, *dataclasses.astuple(curve))))


def logs(low, high):
    return st.floats(np.log(low), np.log(high)).map(np.exp)


RATES, POWERS = logs(1e-2, 10), logs(0.05, 1e6)
ANY_CURVE = st.one_of(
    st.builds(ExponentialPower, RATES, POWERS),
    st.builds(Hyperbolic, RATES, logs(0.05, 1e3)),
    st.builds(Exponential, RATES),
    st.builds(PowerMixture, RATES, POWERS, POWERS),
    st.builds(ExponentialMixture, st.floats(0, 1), RATES, RATES),
)
