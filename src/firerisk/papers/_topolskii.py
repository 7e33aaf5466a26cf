"""Topolskii et al. (2010). The paper prints no numbers, so the ranges tried here are ours."""

from collections.abc import Callable
from typing import Any

import numpy as np

from firerisk.claims import Paper, formula, statement
from firerisk.damage import ExponentialPower
from firerisk.papers._brute import derivative, highest, integral, rises
from firerisk.response import respond

_Pair = tuple[Any, Any]
_TAU = np.linspace(0.05, 8, 40)
_SHAPES = np.array([[0.5], [1], [2], [5]])
#: Cases of k₂, k₃ and τ₀ in which the response comes late enough for the paper's formulas.
_LATE = [(0.5, 0.3, 0.2), (1, 0.2, 0.5), (2, 0.3, 0.6), (5, 0.2, 1.2), (2, 0.3, 3.0)]
_EARLY = (5, 0.3, 0.2)


def _free(tau: Any, k2: Any) -> Any:
    return (1 - np.exp(-tau)) ** k2


def _net(tau: Any, k2: float, k3: float, tau0: float) -> Any:
    return _free(tau, k2) - k3 * (tau - tau0)


def _root(k2: Any, k3: Any) -> Any:
    """The last root of (5): the peak of a response that starts at the steepest moment."""
    return respond(ExponentialPower(1, k2), np.maximum(np.log(k2), 0), k3).peak_time


def _grid_peak(k2: float, k3: float, tau0: float) -> float:
    return highest(lambda tau: _net(tau, k2, k3, tau0), tau0, 12)


def _equation_1() -> _Pair:
    t = _TAU / 0.1
    return 250 * (1 - np.exp(-0.1 * t)) ** _SHAPES, 250 * ExponentialPower(0.1, _SHAPES)(t)


def _figure_1() -> tuple[bool, str]:
    damage = ExponentialPower(1, 5)(np.linspace(0, 20, 100))
    return rises(damage) and damage[0] == 0, f"rises from {damage[0]:.0f} to {damage[-1]:.3f}"


def _figure_2() -> tuple[bool, str]:
    slow, fast = (ExponentialPower(k1, _SHAPES)(_TAU / k1) for k1 in (0.02, 3))
    return np.allclose(slow, fast) and rises(-slow.T), "one curve for each k₂, whatever k₁"


def _figure_3() -> tuple[bool, str]:
    response = respond(ExponentialPower(1, 5), 1.2, 0.2)
    final = response.damage(50, cleanup=False)
    return response.curve(1.2) < final < 1, f"levels off at {final:.3f} of the maximum"


def _equation_2() -> _Pair:
    printed, model = [], []
    for k2, k3, tau0 in _LATE:
        held = np.minimum(_TAU, _grid_peak(k2, k3, tau0))
        printed.append(np.where(tau0 >= _TAU, _free(_TAU, k2), _net(held, k2, k3, tau0)))
        model.append(respond(ExponentialPower(1, k2), tau0, k3).damage(_TAU, cleanup=False))
    return printed, model


def _equation_3() -> _Pair:
    k2, k3, tau0 = np.transpose(_LATE)
    curve = ExponentialPower(1, k2)
    end = respond(curve, tau0, k3).peak_time
    summed = curve(tau0) + integral(lambda tau: curve.slope(tau) - k3, tau0, end)
    return _net(end, k2, k3, tau0), summed


def _equation_4() -> _Pair:
    printed = _SHAPES * (1 - np.exp(-_TAU)) ** (_SHAPES - 1) * np.exp(-_TAU) - 0.3
    return printed, derivative(lambda tau: _free(tau, _SHAPES) - 0.3 * (tau - 1), _TAU)


def _equation_5() -> _Pair:
    k2, k3, _ = np.transpose(_LATE[:4])
    tau = np.array([_grid_peak(*case) for case in _LATE[:4]])
    return np.exp(-tau) * (1 - np.exp(-tau)) ** (k2 - 1) * k2 / k3, 1


def _equation_6() -> _Pair:
    k2, k3, tau0 = np.transpose(_LATE)
    return np.maximum(_root(k2, k3), tau0), [_grid_peak(*case) for case in _LATE]


def _early_response() -> tuple[bool, str]:
    k2, k3, tau0 = _EARLY
    damage = _net(max(_root(k2, k3), tau0), k2, k3, tau0)
    return damage >= 0, f"final damage {damage:.3f}"


def _dip() -> _Pair:
    return _net(_root(5, 0.4), 5, 0.4, 0.8), respond(ExponentialPower(1, 5), 0.8, 0.4).peak


def _closed_form(k2: float, top: float, printed: Callable[[Any], Any]) -> Callable[[], _Pair]:
    k3 = np.linspace(0.01, top, 50)
    return lambda: (printed(k3), _root(k2, k3))


def _condition_of_case_3() -> tuple[bool, str]:
    steepest = float(ExponentialPower(1, 2).slope(np.linspace(0, 3, 3001)).max())
    return abs(steepest - 0.5) < 1e-6, f"the slope never exceeds {steepest:.4f}"


_NO_IMAGE = "our copy having no images"
_CLAIMS = (
    formula("eq1", "eq. (1)", "the damage curve", "C = C_max (1 − exp(−k₁t))^k₂", _equation_1),
    statement(
        "fig1", "Fig. 1", "a typical damage curve", "rises to a ceiling", _figure_1,
        expected="assumed", assuming=f"k₂ = 5, {_NO_IMAGE}",
    ),
    statement(
        "fig2", "Fig. 2", "the curves in scaled time", "C/C_max against τ = k₁t", _figure_2,
        expected="assumed", assuming=f"k₂ = 0.5, 1, 2 and 5, {_NO_IMAGE}",
    ),
    formula(
        "eq2", "eq. (2)", "damage under a response that comes late",
        "free growth; then less k₃(τ − τ₀); then constant", _equation_2,
    ),
    statement(
        "fig3", "Fig. 3", "a response lowers the final damage", "C_y < C_max", _figure_3,
        expected="assumed", assuming=f"k₂ = 5, k₃ = 0.2 and τ₀ = 1.2, {_NO_IMAGE}",
    ),
    formula(
        "eq3", "eq. (3)", "the final damage", "C_y = (1 − exp(−τ_l))^k₂ − k₃(τ_l − τ₀)", _equation_3,
        expected="assumed", assuming="that C_y is here a share of C_max",
        note="The text before (2) compares C_y with C_max itself, so there it has C_max's unit.",
    ),
    formula(
        "eq4", "eq. (4)", "the slope of net damage", "k₂(1 − exp(−τ))^(k₂−1) exp(−τ) − k₃",
        _equation_4,
    ),
    formula(
        "eq5", "eq. (5)", "the equation for the peak", "exp(−τ_k)(1 − exp(−τ_k))^(k₂−1) k₂/k₃ = 1",
        _equation_5, rtol=1e-6,
    ),
    formula(
        "eq6", "eq. (6)", "when damage stops growing, for a late response",
        "the later of τ_k and τ₀", _equation_6, rtol=1e-6, expected="assumed",
        assuming="that τ_k is the later root where (5) has two, and 0 where it has none; and that "
        "τ_n is the τ_l of (3)",
        note="The two subscripts may be one Cyrillic letter, read two ways in our copy.",
    ),
    statement(
        "eq6-early", "eqs. (3) and (6)", "the final damage, for an early response",
        "no limit is put on τ₀", _early_response, expected="differs",
        note="With k₂ = 5, k₃ = 0.3 and τ₀ = 0.2 the formulas give a negative damage. The response "
        "has overtaken the event long before τ_k, yet the model goes on subtracting. The peak is "
        "the damage on arrival, 0.0002.",
    ),
    formula(
        "eq6-dip", "eqs. (3) and (6)", "the final damage, for a response nearly as fast as the event",
        "the value at τ_k", _dip, expected="differs",
        note="With k₂ = 5, k₃ = 0.4 and τ₀ = 0.8, net damage stays positive, but its crest at τ_k is "
        "below the damage on arrival, which cannot be undone. The paper's results stand whenever "
        "the event is faster than the response on arrival, or is already slowing.",
    ),
    formula(
        "eq7-half", "eq. (7), case 1", "the root for k₂ = 0.5", "−ln[2k₃(√(k₃² + 1) − k₃)]",
        _closed_form(0.5, 5, lambda k3: -np.log(2 * k3 * (np.sqrt(k3**2 + 1) - k3))),
    ),
    formula(
        "eq7-one", "eq. (7), case 2", "the root for k₂ = 1", "−ln k₃",
        _closed_form(1, 0.99, lambda k3: -np.log(k3)), expected="assumed",
        assuming="the condition k₂ = 1, with k₃ < 1",
    ),
    formula(
        "eq7-one-condition", "eq. (7), case 2", "its condition, tried with k₂ = 0.5", "k₃ = 1",
        lambda: (0 - np.log(1.0), _root(0.5, 1.0)), expected="differs",
        note="k₂ = 1 is meant, as in the other two cases. As printed, the root would be 0 for "
        "every k₂, against case 1. It is a slip of one subscript, the paper's or our copy's, "
        "and changes no conclusion.",
    ),
    formula(
        "eq7-two", "eq. (7), case 3", "the later root for k₂ = 2", "−ln[(1 − √(1 − 2k₃))/2]",
        _closed_form(2, 0.499, lambda k3: -np.log((1 - np.sqrt(1 - 2 * k3)) / 2)),
    ),
    statement("eq7-two-condition", "eq. (7), case 3", "its range", "k₃ < 0.5", _condition_of_case_3),
)  # fmt: skip

PAPER = Paper("topolskii", "Topolskii et al. (2010)", "1-damage-growth", _CLAIMS)
