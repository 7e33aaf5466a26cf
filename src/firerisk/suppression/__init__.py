"""Damage in stages: how far a fire gets before it is put out. Times are in minutes."""

from firerisk.suppression._durations import (
    Duration,
    ExponentialDuration,
    LogLogisticDuration,
    LognormalDuration,
    ObservedDuration,
    WeibullDuration,
)
from firerisk.suppression._open_psa import to_open_psa
from firerisk.suppression._rates import rate_posterior, state_percentiles
from firerisk.suppression._tree import EventTree, Risk, event_tree

__all__ = [
    "Duration",
    "EventTree",
    "ExponentialDuration",
    "LogLogisticDuration",
    "LognormalDuration",
    "ObservedDuration",
    "Risk",
    "WeibullDuration",
    "event_tree",
    "rate_posterior",
    "state_percentiles",
    "to_open_psa",
]
