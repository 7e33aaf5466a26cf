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

_TIMES = _T1, _T2, _T3 = 8, 15, 30
_FIRES = 400_000
#: Over four standard errors, even for the last branch, which only a third of the fires reach.
_TOLERANCE = 0.006
# Only the last slides assume an exponential, so the rest are tried on something else.
_GENERAL, _EXPONENTIAL = WeibullDuration(0.7, 12.5), ExponentialDuration(0.08)
_P = _GENERAL.sf


@cache
def _fires(exponential: bool) -> Array:
    """How many simulated fires damaged no target, one, two and three."""
    generator = np.random.default_rng(3)
    durations = 12.5 * generator.standard_exponential(_FIRES) ** (1 if exponential else 1 / 0.7)
    return np.bincount(np.searchsorted(_TIMES, durations)).astype(float)


def _share(states: slice, among: int = 0, *, exponential: bool = False) -> float:
    """Of the fires that damaged at least `among` targets, the share that ended in `states`."""
    return float(_fires(exponential)[states].sum() / _fires(exponential)[among:].sum())


def _states(stages: int = 2) -> Array:
    return event_tree(_TIMES[:stages], _GENERAL).end_states


def _splits(duration: Any = _GENERAL) -> Array:
    return event_tree(_TIMES, duration).split_fractions


def _simulated(id: str, where: str, what: str, printed: str, values: Callable[[], Any]) -> Claim:
    """`values()` gives the printed formula, the model, and the simulation."""

    def compare() -> tuple[Any, Any]:
        *formulas, simulation = values()
        return formulas, simulation

    return formula(id, where, what, printed, compare, rtol=0, atol=_TOLERANCE)


def _nested() -> tuple[bool, str]:
    reached = [_share(slice(i, None)) for i in (1, 2, 3)]
    return reached[0] > reached[1] > reached[2], " > ".join(f"{share:.2f}" for share in reached)


def _off_the_curve() -> tuple[bool, str]:
    wrong, right = _P(_T1) * _P(_T2), _share(slice(2, None))
    return wrong < right - _TOLERANCE, f"the last state would be {wrong:.2f}, not {right:.2f}"


def _overlap() -> tuple[bool, str]:
    total = _share(slice(1)) + sum(_share(slice(i, None)) for i in (1, 2, 3))
    return total > 1 + _TOLERANCE, f"overlapping states sum to {total:.2f}"


def _three_stages() -> tuple[bool, str]:
    agrees = np.allclose(_states(3), _fires(False) / _FIRES, rtol=0, atol=_TOLERANCE)
    return agrees, "end states " + ", ".join(f"{p:.2f}" for p in _states(3))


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
        lambda: (np.exp(-0.08 * _T2), _E(_T2), _share(slice(2, None), exponential=True)),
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
