"""What the reader's notebook says about data whose truth is known."""

import numpy as np
import pytest
from support import run_notebook


@pytest.fixture
def said(capsys):
    def call(function, *arguments):
        run_notebook("your-own-case/fit").variables[function](*arguments)
        return capsys.readouterr().out

    return call


@pytest.mark.parametrize("least", [0, 1])
def test_exponential_fires_logged_in_whole_minutes_are_seldom_rejected(said, least):
    logs = np.random.default_rng(0).exponential(12, (10, 300)).round().clip(least)
    reports = [said("fit_distribution", log, "Duration", "min") for log in logs]
    assert sum("does not fit" in report for report in reports) <= 2
    assert sum("is the exponential" in report for report in reports) >= 7


@pytest.mark.parametrize("decimals", [0, 6])
def test_two_kinds_of_fire_fit_no_family(said, decimals):
    mixed = np.random.default_rng(0).normal([10, 60], 2, (100, 2)).ravel().round(decimals)
    assert "does not fit" in said("fit_distribution", mixed, "Duration", "min")


@pytest.mark.parametrize(
    ("damage", "greatest", "words"),
    [
        (lambda t: 100 - 10 * t, 100, "none of the five forms"),
        (lambda t: t**2, 5e6, "explains 100.0%"),
        (lambda t: t**2, 5e6, "later course is a guess"),
        (lambda t: -np.expm1(-0.3 * t), 1, "Best: Exponential with rate = 0.3"),
        (lambda t: -np.expm1(-0.3 * t) + 0.02 * (-1) ** t, 1, "too few points"),
    ],
)
def test_the_statement_on_a_damage_curve(said, damage, greatest, words):
    times = np.arange(1.0, 9)
    assert words in said("fit_damage", times, damage(times), greatest)


def test_too_little_data_is_named(said):
    with pytest.raises(ValueError, match="5 or more distinct values, got 4"):
        said("fit_distribution", np.array([1.0, 2, 3, 4, 4]), "Loss", "money")
