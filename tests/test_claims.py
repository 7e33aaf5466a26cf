import numpy as np
import pytest

from firerisk.claims import Paper, formula, number, statement, tally, uncheckable


def result_of(claim):
    return Paper("p", "P", "p", (claim,)).verify()[0]


@pytest.mark.parametrize(
    ("printed", "computed", "verdict"),
    [
        ("5.20", 5.2049, "matches"),
        ("5.20", 5.205, "matches"),
        ("5.20", 5.2051, "rounding"),
        ("5.20", 5.19, "rounding"),
        ("5.20", 5.2101, "differs"),
        ("5.2", 5.22, "matches"),
        ("4.3e9", 4.26e9, "matches"),
        ("4.3e9", 4.1e9, "differs"),
        ("1.8e-8", 1.4e-8, "differs"),
        ("90", 90.7, "rounding"),
        ("-1.5", 1.5, "differs"),
    ],
)
def test_a_number_is_judged_by_its_last_printed_digit(printed, computed, verdict):
    result = result_of(number("i", "w", "x", printed, lambda: computed))
    assert (result.verdict, result.computed) == (verdict, computed)
    assert result.moved == (verdict != "matches")


def test_a_spread_or_an_assumption_cannot_excuse_a_miss():
    def verdict(printed, **options):
        return result_of(number("i", "w", "x", printed, lambda: 2.0, **options)).verdict

    assert verdict("2.30", spread=lambda: [1.5, 2.5]) == "rounding"
    assert verdict("2.60", spread=lambda: [1.5, 2.5]) == "differs"
    assert verdict("2.00", assuming="a") == "assumed"
    assert verdict("2.60", assuming="a") == "differs"


def test_a_formula_reports_its_worst_case():
    result = result_of(formula("i", "w", "x", "f", lambda: ([1, 2.5, 3.1], [1, 2, 3])))
    assert (result.verdict, result.computed) == ("differs", "gives 2.5 in place of 2")
    assert result_of(formula("i", "w", "x", "f", lambda: ([np.nan], [1]))).verdict == "differs"


@pytest.mark.parametrize(
    "claim",
    [
        number("i", "w", "x", "1", lambda: np.nan, expected="differs", note="n"),
        formula("i", "w", "x", "f", lambda: ([], []), expected="differs", note="n"),
        statement("i", "w", "x", "s", lambda: 1 / 0, expected="differs", note="n"),
    ],
)
def test_a_failed_recomputation_has_moved_even_where_a_difference_is_expected(claim):
    assert result_of(claim).moved


def test_a_ledger_must_be_well_formed():
    claim = uncheckable("i", "w", "x", "p", note="n")
    assert list(tally([result_of(claim)]).values()) == [0, 0, 0, 0, 1]
    with pytest.raises(ValueError, match="unique"):
        Paper("p", "P", "p", (claim, claim))
    with pytest.raises(ValueError, match="needs a note"):
        number("i", "w", "x", "1", lambda: 2, expected="differs")
    with pytest.raises(ValueError, match="printed must be a number"):
        number("i", "w", "x", "1,5", lambda: 2)
