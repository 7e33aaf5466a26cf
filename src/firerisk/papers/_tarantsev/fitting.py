"""The five forms, and how they are put through an expert's points: (1) to (12), and (15)."""

from collections.abc import Callable
from dataclasses import astuple, fields
from functools import cache, partial
from typing import Any

import numpy as np

from firerisk.claims import Claim, formula, number, statement
from firerisk.damage import (
    DamageCurve,
    Exponential,
    ExponentialMixture,
    ExponentialPower,
    Hyperbolic,
    PowerMixture,
)
from firerisk.papers._brute import rises

_TWO = [20, 30], [0.5, 0.9]
_THREE = [10, 20, 30], [0.1, 0.5, 0.9]
_PRINTED_15 = {"mu": "0.2228", "a": "14.12", "b": "161.1"}
_T = np.linspace(0, 60, 31)


def example() -> ExponentialPower:
    """The curve of the missing equation (12)."""
    return ExponentialPower.through(*_TWO)


@cache
def _three_point_curve() -> PowerMixture:
    return PowerMixture.through(*_THREE)


def _form(
    n: int, printed: str, values: Callable[[Any], Any], curve: DamageCurve, assuming: str = ""
) -> Claim:
    def test() -> tuple[bool, str]:
        damage, final = values(_T), values(1e12)
        agrees = np.allclose(damage, curve(_T), rtol=1e-9, atol=0) and rises(damage)
        return agrees and damage[0] == 0 and final > 1 - 1e-9, f"rises from 0 to {final:.3f}"

    head = f"eq{n}", f"eq. ({n})", f"form ({n}) is a damage function", printed
    return statement(*head, test, expected="assumed" if assuming else "matches", assuming=assuming)


def _solvable(form: type[DamageCurve], times: Any, levels: Any) -> tuple[bool, str]:
    try:
        reached = form.through(times, levels)(times)
    except ValueError:
        return False, f"no solution for t = {', '.join(map(str, times))}"
    return np.allclose(reached, levels), "reaches " + ", ".join(f"{u:.3f}" for u in reached)


def _figure_1() -> tuple[bool, str]:
    pairs = ((example(), _TWO), (_three_point_curve(), _THREE))
    return all(np.allclose(curve(t), u) for curve, (t, u) in pairs), "curves through 2 and 3 points"


def _equation_10() -> tuple[Any, Any]:
    n = np.geomspace(0.2, 1000, 30)
    curve = ExponentialPower(0.3, n)
    printed = np.log(1 - 0.9 ** (1 / n)) / np.log(1 - 0.5 ** (1 / n))
    return printed, curve.time_to(0.9) / curve.time_to(0.5)


def _equation_11() -> tuple[Any, Any]:
    times = np.column_stack([np.full(20, 20), np.linspace(25, 200, 20)])
    curve = ExponentialPower.through(times, _TWO[1])
    return -np.log(1 - np.array(_TWO[1]) ** (1 / curve.n[:, None])) / times, curve.k[:, None]


def _equation_12() -> tuple[bool, str]:
    curve = example()
    return np.allclose(curve(_TWO[0]), _TWO[1]), f"(1 − exp(−{curve.k:.4f} t))^{curve.n:.2f}"


def _cited_system() -> tuple[bool, str]:
    of_9, wanted = ([field.name for field in fields(form)] for form in (PowerMixture, example()))
    found = f"(9) yields {', '.join(of_9)}; the example needs {', '.join(wanted)}"
    return set(wanted) <= set(of_9), found.replace("mu", "μ")


def _within_tolerance(index: int) -> Any:
    """A coefficient's range if the three levels need be met only to three decimals."""
    exact, step = np.array(astuple(_three_point_curve())), 1e-6
    moved = [PowerMixture(*exact * (1 + step * unit))(_THREE[0]) for unit in np.eye(3)]
    jacobian = (np.transpose(moved) - np.array(_THREE[1])[:, None]) / step
    reach = 5e-4 * np.abs(np.linalg.inv(jacobian)[index]).sum()
    return exact[index] * (1 + np.array([-reach, reach]))


def _coefficient(name: str) -> float:
    return getattr(_three_point_curve(), name)


def _printed_curve(t: float) -> float:
    return PowerMixture(*map(float, _PRINTED_15.values()))(t)


FORMS_AND_SYSTEMS = (
    statement(
        "fig1", "Fig. 1", "a damage function given by points", "a) 2 points, b) 3 points",
        _figure_1, expected="assumed",
        assuming="the points of the paper's two later examples, our copy having no images",
    ),
    _form(1, "(1 − exp(−kt))^n", lambda t: (1 - np.exp(-0.2 * t)) ** 5, ExponentialPower(0.2, 5)),
    _form(2, "1 − (1 + At)^(−m)", lambda t: 1 - (1 + 0.2 * t) ** -2.0, Hyperbolic(0.2, 2)),
    _form(3, "1 − B^(−λt)", lambda t: 1 - 3.0 ** (-0.1 * t), Exponential(0.1 * np.log(3)), "B > 1"),
    _form(
        4, "0.5[(1 − exp(−μt))^a + (1 − exp(−μt))^b]",
        lambda t: 0.5 * ((1 - np.exp(-0.2 * t)) ** 3 + (1 - np.exp(-0.2 * t)) ** 90),
        PowerMixture(0.2, 3, 90),
    ),
    _form(
        5, "c(1 − exp(−vt)) + (1 − c)(1 − exp(−ζt))",
        lambda t: 0.3 * (1 - np.exp(-0.5 * t)) + 0.7 * (1 - np.exp(-0.05 * t)),
        ExponentialMixture(0.3, 0.5, 0.05),
    ),
    statement(
        "eq6", "eq. (6)", "form (1) through the paper's two points", "two points give k and n",
        partial(_solvable, ExponentialPower, *_TWO),
    ),
    statement(
        "eq7", "eq. (7)", "form (2) through two points within the limit (14)",
        "two points give A and m", partial(_solvable, Hyperbolic, [20, 100], _TWO[1]),
    ),
    statement(
        "eq8", "eq. (8)", "form (3) through the paper's two points", "two points give B and λ",
        partial(_solvable, Exponential, *_TWO), expected="differs",
        note="B and λ act only through the rate λ ln B: one unknown in two equations. There is "
        "no solution unless t₂/t₁ equals the limit (14), and then there are infinitely many. "
        "The paper's examples do not use form (3).",
    ),
    statement(
        "eq9", "eq. (9)", "form (4) through the paper's three points",
        "three points give μ, a and b",
        lambda: (np.allclose(_three_point_curve()(_THREE[0]), _THREE[1]), "solved"),
    ),
    statement(
        "eq9-form5", "after eq. (9)", "form (5) through the paper's three points",
        "c, v and ζ follow in the same way", partial(_solvable, ExponentialMixture, *_THREE),
        expected="differs",
        note="For c from 0 to 1 the form is concave, and these points lie on an S. The paper sets "
        "no range for c, but no other real c helps: the rates would have to be complex. The method "
        "does work for suitable concave points, and the paper's examples do not use form (5).",
    ),
    formula(
        "eq10", "eq. (10)", "t₂/t₁ for form (1)", "ln(1 − U₂^(1/n)) / ln(1 − U₁^(1/n))",
        _equation_10,
    ),
    formula("eq11", "eq. (11)", "k from either point", "−ln(1 − U^(1/n)) / t", _equation_11),
)  # fmt: skip

EXAMPLE = (
    statement(
        "eq12", "eq. (12)", "the example's curve", "missing from our copy", _equation_12,
        expected="assumed",
        assuming="that it is form (1) through U(20) = 0.5 and U(30) = 0.9, as the sentence before it says",
    ),
    statement(
        "eq12-cited", "before eq. (12)", "the equations used for the example", "(9), (10)",
        _cited_system, expected="differs",
        note="(10) and (11) are meant: (9) is the three-point system of form (4), and k comes "
        "from (11). Probably a reference left over from a renumbering; the result is unaffected.",
    ),
)  # fmt: skip

THREE_POINTS = (
    *(
        number(
            f"eq15-{name}", "eq. (15)", f"the coefficient {name.replace('mu', 'μ')}", printed,
            partial(_coefficient, name), spread=partial(_within_tolerance, i), expected="rounding",
            note="Not the exact solution, but within the tolerance of a solver that stops once "
            "the three levels are right to three decimals.",
        )
        for i, (name, printed) in enumerate(_PRINTED_15.items())
    ),
    *(
        number(f"eq15-t{t}", "eq. (15)", f"the printed curve at t = {t}", str(u), partial(_printed_curve, t))
        for t, u in zip(*_THREE, strict=True)
    ),
)  # fmt: skip
