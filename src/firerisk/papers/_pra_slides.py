"""The fire PRA training slides. They print formulas and no numbers, so the inputs are ours.

Each formula, and the model's value for it, is compared with a count of simulated fires. The
simulation draws durations and counts; it evaluates no survival function.
"""

from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np

from firerisk._checks import Array
from firerisk.claims import Claim, Paper, formula, statement
from firerisk.suppression import ExponentialDuration, WeibullDuration, event_tree

#: Three rooms, each with its own fires. No two of a room's end states are near enough to confuse.
_TIMES = np.array([[8, 15, 30], [5, 20, 25], [2, 4, 40]])
_T1, _T2, _T3 = _TIMES.T
_SHAPES, _SCALES, _RATES = np.array([[0.7, 2, 0.5], [22, 25, 10], [0.08, 0.05, 0.2]])
_FIRES = 400_000
#: Five standard errors, even for the last branch, which under half of the fires reach.
_TOLERANCE = 0.006
# Only the last slides assume an exponential, so the rest are tried on something else.
_GENERAL, _EXPONENTIAL = WeibullDuration(_SHAPES, _SCALES), ExponentialDuration(_RATES)
_P = _GENERAL.sf


@cache
def _fires(exponential: bool) -> Array:
    """How many simulated fires damaged no target, one, two and three; a column for each room."""
    draws = np.random.default_rng(3).standard_exponential(_FIRES)
    rooms = []
    for times, shape, scale, rate in zip(_TIMES, _SHAPES, _SCALES, _RATES, strict=True):
        durations = draws / rate if exponential else scale * draws ** (1 / shape)
        rooms.append(-np.diff([_FIRES, *(np.count_nonzero(durations > t) for t in times), 0]))
    return np.transpose(rooms)


def _share(states: slice, among: int = 0, *, exponential: bool = False) -> Array:
    """Of the fires that damaged at least `among` targets, the share that ended in `states`."""
    return _fires(exponential)[states].sum(axis=0) / _fires(exponential)[among:].sum(axis=0)


def _states(stages: int = 2) -> Array:
    return event_tree(_TIMES[:, :stages], _GENERAL).end_states.T


def _splits(duration: Any = _GENERAL) -> Array:
    return event_tree(_TIMES, duration).split_fractions.T


def _simulated(id: str, where: str, what: str, printed: str, values: Callable[[], Any]) -> Claim:
    """`values()` gives the printed formula, the model, and the simulation."""

    def compare() -> tuple[Any, Any]:
        *formulas, simulation = values()
        return formulas, simulation

    return formula(id, where, what, printed, compare, rtol=0, atol=_TOLERANCE)


def _nested() -> tuple[np.bool_, str]:
    reached = np.array([_share(slice(i, None)) for i in (1, 2, 3)])
    return (np.diff(reached, axis=0) < 0).all(), " > ".join(f"{p:.2f}" for p in reached[:, 0])


def _off_the_curve() -> tuple[bool, str]:
    wrong, right = _P(_T1) * _P(_T2), _share(slice(2, None))
    found = f"the last of two stages would get {wrong[0]:.2f}, not {right[0]:.2f}"
    return (wrong < right - _TOLERANCE).all(), found


def _overlap() -> tuple[np.bool_, str]:
    total = _share(slice(1)) + sum(_share(slice(i, None)) for i in (1, 2, 3))
    return (total > 1 + _TOLERANCE).all(), f"overlapping states sum to {total[0]:.2f}"


def _three_stages() -> tuple[bool, str]:
    agrees = np.allclose(_states(3), _fires(False) / _FIRES, rtol=0, atol=_TOLERANCE)
    return agrees, "end states " + ", ".join(f"{p:.2f}" for p in _states(3)[:, 0])


_E = _EXPONENTIAL.sf
_CLAIMS = (
    statement(
        "trays", "opening drawings", "damage spreads from tray to tray",
        "closest tray, then the stack, then the hot gas layer", _nested, expected="assumed",
        assuming="a layout read from the captions, our copy having no images, and damage at 8, 15 "
        "and 30 minutes",
    ),
    statement(
        "order", "three stages", "longer fires are rarer", "P_NS(t₁) > P_NS(t₂) > P_NS(t₃)", _nested,
    ),
    statement(
        "three-stage-tree", "three stages", "the tree", "three damage states in a row",
        _three_stages, expected="assumed",
        assuming="the shape of the two-stage tree, our copy having only the headings",
    ),
    _simulated(
        "second-split", "split fractions", "the second", "P(burning at t₂, given burning at t₁)",
        lambda: (_P(_T2) / _P(_T1), _splits()[1], _share(slice(2, None), 1)),
    ),
    _simulated(
        "third-split", "split fractions", "the last", "P(burning at t₃, given burning at t₂)",
        lambda: (_P(_T3) / _P(_T2), _splits()[2], _share(slice(3, None), 2)),
    ),
    _simulated(
        "step2", "step 2", "no damage", "1 − P_NS(t₁)",
        lambda: (1 - _P(_T1), _states()[0], _share(slice(1))),
    ),
    _simulated(
        "step3", "step 3", "target set 2", "P_NS(t₂)",
        lambda: (_P(_T2), _states()[2], _share(slice(2, None))),
    ),
    _simulated(
        "step4", "step 4", "target set 1", "1 − [1 − P_NS(t₁)] − P_NS(t₂) = P_NS(t₁) − P_NS(t₂)",
        lambda: (1 - (1 - _P(_T1)) - _P(_T2), _P(_T1) - _P(_T2), _states()[1], _share(slice(1, 2))),
    ),
    _simulated(
        "step5-first-up", "step 5", "first branch, put out", "1 − P_NS(t₁)",
        lambda: (1 - _P(_T1), 1 - _splits()[0], _share(slice(1))),
    ),
    _simulated(
        "step5-first-down", "step 5", "first branch, still burning", "P_NS(t₁)",
        lambda: (_P(_T1), _splits()[0], _share(slice(1, None))),
    ),
    _simulated(
        "step5-second-up", "step 5", "second branch, put out", "1 − P_NS(t₂)/P_NS(t₁)",
        lambda: (1 - _P(_T2) / _P(_T1), 1 - _splits()[1], _share(slice(1, 2), 1)),
    ),
    _simulated(
        "step5-second-down", "step 5", "second branch, still burning", "P_NS(t₂)/P_NS(t₁)",
        lambda: (_P(_T2) / _P(_T1), _splits()[1], _share(slice(2, None), 1)),
    ),
    _simulated(
        "shortcut-curve", "conclusion", "the exponential curve", "P_NS(t) = exp(−λt)",
        lambda: (np.exp(-_RATES * _T2), _E(_T2), _share(slice(2, None), exponential=True)),
    ),
    _simulated(
        "shortcut-down", "conclusion", "second branch, still burning", "P_NS(t₂ − t₁)",
        lambda: (_E(_T2 - _T1), _splits(_EXPONENTIAL)[1], _share(slice(2, None), 1, exponential=True)),
    ),
    _simulated(
        "shortcut-up", "conclusion", "second branch, put out", "1 − P_NS(t₂ − t₁)",
        lambda: (
            1 - _E(_T2 - _T1), 1 - _splits(_EXPONENTIAL)[1], _share(slice(1, 2), 1, exponential=True),
        ),
    ),
    statement(
        "warning-curve", "split fractions", "first warning",
        "branches cannot be read straight off the curve", _off_the_curve,
    ),
    statement(
        "warning-overlap", "summary", "second warning", "overlapping states get counted twice",
        _overlap,
    ),
)  # fmt: skip

PAPER = Paper("pra-slides", "Fire PRA slides", "3-event-trees", _CLAIMS)
