"""The indicators, (5) to (16), on a small example.

Its three losses are also written out as ten equally likely ones, on which plain averages give
each right value without a probability in sight.
"""

from collections.abc import Callable
from typing import Any

import numpy as np

from firerisk.claims import Claim, formula, statement
from firerisk.indicators import assess, rank, zone
from firerisk.papers._brute import every_case

_Z, _P = np.array([10.0, 20, 60]), np.array([0.5, 0.3, 0.2])
_TEN = np.repeat(_Z, [5, 3, 2])
_MEAN, _STD = _TEN.mean(), _TEN.std()
_D, _ADVERSE = _Z - _MEAN, _Z > _MEAN
_SEMI = np.sqrt(np.mean((_TEN[_TEN > _MEAN] - _MEAN) ** 2))
_SKEWNESS, _KURTOSIS = (np.mean(((_TEN - _MEAN) / _STD) ** k) for k in (3, 4))
_PLAN = 30
_WEIGHTED = "probabilities that sum to 1, and the mean weighted by them"


def _root_over_share(among: Any) -> float:
    """The expression that (7), (9), (11) and (12) share, as printed."""
    return np.sqrt(np.sum(_P * _D**2 * among)) / np.sum(_P * among)


def _head(id: str) -> tuple[str, str]:
    return f"eq{id}", f"eq. ({id.split('-')[0]})"


def _holds(id: str, what: str, printed: str, value: Any, field: str, right: float) -> Claim:
    def compare() -> tuple[Any, float]:
        return [value, getattr(assess(_Z, _P), field)], right

    return formula(*_head(id), what, printed, compare, expected="assumed", assuming=_WEIGHTED)


def _differs(id: str, what: str, printed: str, compare: Callable[[], Any], note: str) -> Claim:
    return formula(*_head(id), what, printed, compare, expected="differs", note=note)


def _zones() -> tuple[bool, str]:
    names = zone([0.05, 0.2, 0.4, 0.6, 0.9]).tolist()
    return names == [
        "minimum",
        "low",
        "acceptable",
        "critical",
        "catastrophic",
    ], "five zones in order"


def _coefficient() -> tuple[bool, str]:
    k = assess(_Z, _P, planned=np.linspace(0, 70, 71)).possible_losses
    return (k[0], k[-1]) == (1, 0) and (
        (k >= 0) & (k <= 1)
    ).all(), f"runs from {k.min():g} to {k.max():g}"


def _labels() -> tuple[bool, str]:
    safe = assess(_Z, _P, planned=70)
    k = safe.underrun / (safe.underrun + safe.overrun)
    return k == 0, f"K_Z would be {k:g} when no loss exceeds the plan"


def _range_as_printed() -> tuple[bool, str]:
    m_v, m_p = _root_over_share(_ADVERSE) - _PLAN, _root_over_share(~_ADVERSE) - _PLAN
    k = m_v / (m_v + m_p)
    return 0 <= k <= 1, f"K_Z = {k:.2f} for a plan of {_PLAN}"


def _elasticity() -> tuple[float, float]:
    result = assess(_Z, _P, planned=_PLAN * np.array([1 - 1e-6, 1, 1 + 1e-6]))
    below, k, above = result.possible_losses
    return (above - below) / 2e-6 / k, result.elasticity[1]


def _elasticity_tracks_risk() -> tuple[bool, str]:
    result = assess(_Z, _P, planned=[30, 55])
    k, e = result.possible_losses, np.abs(result.elasticity)
    return (
        k.argmax() == e.argmax(),
        f"|e| = {e[0]:.0f} at K_Z = {k[0]:.2f}, but {e[1]:.0f} at {k[1]:.2f}",
    )


def _over_elements() -> tuple[Any, float]:
    """Three elements that fail independently, each with its own chance, against all eight cases."""
    p = np.array([0.6, 0.5, 0.4])
    return np.sqrt(p @ (_Z - _Z.mean()) ** 2), assess(*every_case(_Z, p)).std


def _symmetry() -> tuple[bool, str]:
    z, p = np.array([8, 11, 13]), np.array([0.4, 0.5, 0.1])
    result = assess(z, p)
    symmetric = np.allclose(2 * result.mean - z[::-1], z) and np.allclose(p[::-1], p)
    skewness = abs(result.skewness)
    return symmetric or skewness > 1e-9, f"losses of 8, 11 and 13 can have skewness {skewness:.3f}"


def _unit_free(field: str) -> Callable[[], tuple[bool, str]]:
    def test() -> tuple[bool, str]:
        one, thousand = getattr(assess([_Z, 1000 * _Z], _P), field)
        return bool(np.isclose(one, thousand)), f"{one:.3g} in thousands, {thousand:.3g} in units"

    return test


def _consistent(shape: str, coefficient: str) -> Callable[[], tuple[bool, str]]:
    def test() -> tuple[bool, str]:
        z = np.random.default_rng(0).gamma(2, size=(50, 6))
        result = assess(z / z.mean(axis=1, keepdims=True))
        in_order = getattr(result, coefficient)[np.argsort(getattr(result, shape))]
        return (np.diff(in_order) < 0).all(), "one falls as the other rises"

    return test


def _doubling() -> tuple[bool, str]:
    result = assess([_Z, 2 * _Z], _P)
    by_15 = ("the smaller", "the doubled")[result.skewness_variation.argmax()]
    by_16 = ("the smaller", "the doubled")[result.kurtosis_variation.argmin()]
    return by_15 == by_16, f"(15) prefers {by_15} losses, (16) {by_16}"


def _kurtosis_is_safe() -> tuple[bool, str]:
    spiky = assess([0, 93, 107, 200], [0.00256, 0.49744, 0.49744, 0.00256])
    preferred, other = rank({"110": assess([90, 110]), "200": spiky})
    return preferred == "110", f"it prefers a worst loss of {preferred} to one of {other}"


_ROOT = "The root may have been cut short in the paper or in our copy."
_UNITS = (
    "A pure number over a mean loss has the unit 1/money, so it is not a relative measure. It can "
    "order variants priced in one unit, but its size means nothing."
)
CLAIMS = (
    _differs(
        "5", "the mean deviation", "Σ p_i (Z_i − mean), with no absolute value",
        lambda: (round(float(_P @ _D), 9) + 0.0, assess(_Z, _P).mean_deviation),
        "Two formulas have run together: the deviation, and the mean. The text speaks of a modulus, "
        "but without its bars the deviations about the weighted mean always cancel; about the "
        "plain mean they leave only the gap between the two. The bars and a separator may have "
        "been lost in our copy.",
    ),
    _differs(
        "5-mean", "the mean loss", "Σ Z_i / n", lambda: (_Z.mean(), assess(_Z, _P).mean),
        "Should be Σ p_i Z_i. The plain average is right only for equally likely losses. Otherwise "
        "it inflates (6), and distorts every later indicator; it can change the zone.",
    ),
    _holds("6", "the standard deviation", "√Σ p_i (Z_i − mean)²", np.sqrt(_P @ _D**2), "std", _STD),
    _differs(
        "6-elements", "σ summed over elements, with chances 0.6, 0.5 and 0.4",
        "i runs over the plant's elements", _over_elements,
        "The sums from (5) on need outcomes of which exactly one occurs. Elements can fail together "
        "or not at all, so their chances do not sum to 1. List the combinations of failures "
        "instead. The error can go either way: on the worked plant, σ is too large by about half.",
    ),
    _differs(
        "7", "the semi-deviation", "√(Σ p d² I) / Σ p I",
        lambda: ([_root_over_share(_ADVERSE), assess(_Z, _P).semi_deviation], _SEMI),
        "The division belongs under the root. As printed, the result can exceed the largest deviation "
        f"that can occur, and the more so the rarer the loss. {_ROOT}",
    ),
    _holds("8", "the variation", "σ / mean", np.sqrt(_P @ _D**2) / _MEAN, "variation", _STD / _MEAN),
    statement(
        "zones", "after eq. (8)", "the zones of risk", "bounded at 0.1, 0.25, 0.5, 0.75 and 1", _zones,
        expected="assumed", assuming="that a boundary belongs to the zone below it",
        note="The bounds are a convention from sources that we have not seen. Variation can exceed 1.",
    ),
    _differs(
        "9", "the semi-variation", "√(Σ p d² I) / (mean × Σ p I)",
        lambda: ([_root_over_share(_ADVERSE) / _MEAN, assess(_Z, _P).semi_variation], _SEMI / _MEAN),
        "It is (7) over the mean, and inherits the misplaced division.",
    ),
    statement(
        "eq10", "eq. (10)", "the coefficient of possible losses", "M_ZV / (M_ZV + M_ZP), from 0 to 1",
        _coefficient, expected="assumed",
        assuming="that M_ZV and M_ZP are the mean overrun and underrun of one planned loss",
        note="It compares the sizes of the two, and ignores how likely each is.",
    ),
    statement(
        "eq10-labels", "after eq. (10)", "which term is which", "M_ZV favourable, M_ZP adverse",
        _labels, expected="differs",
        note="The two words are in the wrong order: the paper's own K_Z = 0 for no damage needs "
        "M_ZV to be the adverse term, as it is in (11). No result changes.",
    ),
    _differs(
        "11", "the mean overrun of a plan of 30", "√(Σ p d² I) / Σ p I − θ_V",
        lambda: (_root_over_share(_ADVERSE) - _PLAN, assess(_Z, _P, planned=_PLAN).overrun),
        "The text calls it a conditional expectation, which is Σ p Z I / Σ p I − θ. As printed it "
        "is the spread (7) less a level of loss. It looks copied from (7).",
    ),
    _differs(
        "12", "the mean underrun of a plan of 30", "the same, for gains, less θ_P",
        lambda: (_root_over_share(~_ADVERSE) - _PLAN, assess(_Z, _P, planned=_PLAN).underrun),
        "As for (11), and it can be negative. It also repeats the adverse indicator; we give it the "
        "favourable one, and the same outcomes and plan.",
    ),
    statement(
        "eq12-range", "after eq. (12)", "K_Z from (11) and (12) as printed", "between 0 and 1",
        _range_as_printed, expected="differs",
        note="The two terms can have opposite signs, and then K_Z is unbounded. With conditional "
        "expectations it does stay between 0 and 1.",
    ),
    formula(
        "eq13", "eq. (13)", "the elasticity of K_Z", "(θ / K_Z) ∂K_Z/∂θ", _elasticity, rtol=1e-6,
        expected="assumed", assuming="the corrected (11) and (12), with a plan between two outcomes",
    ),
    statement(
        "eq13-risk", "after eq. (13)", "elasticity as a guide", "the larger |e|, the greater the risk",
        _elasticity_tracks_risk, expected="differs",
        note="With the corrected (11) and (12), |e| grows without bound as the plan nears the worst "
        "loss, just where K_Z falls to 0. It measures sensitivity to the plan, not risk. The "
        "authors' source may define the terms otherwise.",
    ),
    _holds("14", "the skewness", "Σ p d³ / σ³", _P @ _D**3 / _STD**3, "skewness", _SKEWNESS),
    statement(
        "eq14-symmetry", "after eq. (14)", "what zero skewness implies", "a symmetric distribution",
        _symmetry, expected="differs",
        note="Symmetry gives zero skewness, but not the reverse: take chances of 0.4, 0.5 and 0.1. "
        "Nothing else in the paper rests on it.",
    ),
    statement(
        "eq15", "eq. (15)", "the skewness variation", "K* / mean, a relative measure",
        _unit_free("skewness_variation"), expected="differs", note=_UNITS,
    ),
    statement(
        "eq15-preference", "after eq. (15)", "two preferences for losses",
        "least skewness; greatest skewness variation", _consistent("skewness", "skewness_variation"),
        expected="assumed", assuming="variants with equal means",
    ),
    _holds(
        "16", "the excess kurtosis", "Σ p d⁴ / σ⁴ − 3", _P @ _D**4 / _STD**4 - 3, "excess_kurtosis",
        _KURTOSIS - 3,
    ),
    statement(
        "eq16-variation", "eq. (16)", "the kurtosis variation", "μ* / mean, like (15)",
        _unit_free("kurtosis_variation"), expected="differs", note=_UNITS,
    ),
    statement(
        "eq16-preference", "after eq. (16)", "two preferences",
        "greatest kurtosis; least kurtosis variation",
        _consistent("excess_kurtosis", "kurtosis_variation"), expected="assumed",
        assuming="variants with equal means",
    ),
    statement(
        "eq16-against-15", "eqs. (15) and (16)", "both, when every loss is doubled",
        "greatest of (15); least of (16)", _doubling, expected="differs",
        note="Both divide by the mean loss, yet one is to be large and the other small. The rule "
        "for (16) suits profits. It does no harm as a tie-break between equal means, as the paper uses it.",
    ),
    statement(
        "eq16-risk", "after eq. (16)", "kurtosis as a guide", "the greatest kurtosis is the least risk",
        _kurtosis_is_safe, expected="differs",
        note="At a given standard deviation, high kurtosis means that most outcomes are near the mean "
        "and a few are very far from it. The paper sees the first half; for accidents the second "
        "matters more, and would reverse the choice.",
    ),
)  # fmt: skip
