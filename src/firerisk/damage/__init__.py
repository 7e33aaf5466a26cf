"""Damage functions: Tarantsev's forms (1) to (5), which rise from 0 at time 0 towards 1.

Time is in any one unit, and rates are per that unit. Coefficients, times and levels broadcast.
"""

from firerisk.damage._curve import DamageCurve
from firerisk.damage._mixtures import ExponentialMixture, PowerMixture
from firerisk.damage._simple import Exponential, ExponentialPower, Hyperbolic

__all__ = [
    "DamageCurve",
    "Exponential",
    "ExponentialMixture",
    "ExponentialPower",
    "Hyperbolic",
    "PowerMixture",
]
