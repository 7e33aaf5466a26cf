"""The response to an emergency: equations (16) to (20), and Figures 2 to 4."""

from typing import Any

import numpy as np
from scipy.optimize import brentq

from firerisk.claims import formula, statement
from firerisk.papers._brute import highest, rises
from firerisk.papers._tarantsev.fitting import example
from firerisk.response import Response, respond

#: The paper's range of rates, per minute. It gives no start; minute 15 is ours.
_RATES = np.array([0.01, 0.02, 0.03, 0.04, 0.05])
_START = 15.0


def _response(rate: Any = 0.03, start: Any = _START) -> Response:
    return respond(example(), start, rate)


def _net(response: Response, t: Any) -> Any:
    curve: Any = response.curve
    return (1 - np.exp(-curve.k * t)) ** curve.n - response.rate * np.maximum(t - response.start, 0)


def _figure_2() -> tuple[bool, str]:
    response = _response()
    fire, release = (response.damage(90, cleanup=cleanup) for cleanup in (False, True))
    return release == 0 < fire < 1, f"the fire stays at {fire:.3f}; the release ends at {release:g}"


def _figure_3() -> tuple[bool, str]:
    response = _response(_RATES)
    found = f"peaks from {response.peak[0]:.3f} down to {response.peak[-1]:.3f}"
    return rises(-response.peak) and rises(-response.end_time), found


def _equation_16() -> tuple[Any, Any]:
    response, t = _response(_RATES), np.linspace(0, 130, 53)[:, None]
    fire = _net(response, np.minimum(t, response.peak_time))
    release = np.where(t < response.end_time, _net(response, t), 0)
    return [fire, release], [response.damage(t, cleanup=cleanup) for cleanup in (False, True)]


def _early_response() -> tuple[bool, str]:
    response = _response(start=5)
    lowest = _net(response, np.linspace(5, _response().peak_time, 500)).min()
    return lowest >= 0, f"damage falls to {lowest:.3f}"


def _late_response() -> tuple[float, float]:
    t = _response().peak_time
    return example()(t) - 0.03 * (t - 40), _response(start=40).peak


def _equation_17() -> tuple[Any, Any]:
    responses = [_response(rate) for rate in _RATES]
    peaks = [highest(lambda t, r=r: _net(r, t), _START, 100) for r in responses]  # type: ignore[misc]
    return example().slope(peaks), _RATES


def _equation_18() -> tuple[Any, Any]:
    curve = example()

    def excess(t: float) -> float:
        decay = np.exp(-curve.k * (t - _START))
        return curve.k * curve.n * decay * (1 - decay) ** (curve.n - 1) - 0.03

    return brentq(excess, _START + np.log(curve.n) / curve.k, 200), _response().peak_time


def _equation_19() -> tuple[Any, Any]:
    curve, response = example(), _response()
    t = response.peak_time
    return (1 - np.exp(-curve.k * t)) ** curve.n - curve.k * (t - _START), response.peak


def _equation_20() -> tuple[Any, Any]:
    response = _response(_RATES)
    return response.curve(response.end_time), _RATES * (response.end_time - _START)


def _change(minutes: float) -> float:
    return float(np.diff(_response(start=[_START, _START + minutes]).peak)[0])


_OURS = "a start at minute 15 and a rate of 0.03 per minute, our copy having no images"
CLAIMS = (
    statement(
        "fig2", "Fig. 2", "a fire and a chemical release", "one stays at its peak, one returns to 0",
        _figure_2, expected="assumed", assuming=_OURS,
    ),
    statement(
        "fig3", "Fig. 3", "responses of different speeds", "k_l from 0.01 to 0.05 per minute",
        _figure_3, expected="assumed", assuming="a start at minute 15, our copy having no images",
    ),
    formula(
        "eq16", "eq. (16)", "damage under a response that starts at minute 15",
        "U₀; then U₀ − k_l(t − t_p); then constant", _equation_16,
    ),
    statement(
        "eq16-early", "eqs. (16) and (17)", "damage under a response that comes early",
        "no limit is put on t_p", _early_response, expected="differs",
        note="With a start at minute 5 and a rate of 0.03, (16) goes negative before the peak that "
        "(17) gives. The response has in fact overtaken the event within a second, so the peak is "
        "the damage on arrival. The method stands if the event is outrunning the response at t_p.",
    ),
    formula(
        "eq16-late", "eqs. (17) and (19)", "the peak, for a response that starts after t_l",
        "no limit is put on t_p", _late_response, expected="differs",
        note="With a start at minute 40 and a rate of 0.03, even the corrected (19) gives more than "
        "total loss, at a time before the response began. The peak is then the damage on arrival. "
        "The paper lacks the rule (6) of Topolskii et al.; with it, late starts come out right.",
    ),
    formula(
        "eq17", "eq. (17)", "the slope at the peak", "dU₀/dt = k_l", _equation_17, rtol=1e-6,
        expected="assumed", assuming="the later root where there are two",
        note="For a rate above the curve's steepest slope there is none, and the peak is on arrival.",
    ),
    formula(
        "eq18", "eq. (18)", "the time of the peak (start 15, rate 0.03)", "E = exp(−k(t_l − t_p))",
        _equation_18, expected="differs",
        note="Should be E = exp(−k t_l): the damage curve's clock starts with the event, not with "
        "the response. As printed, every peak comes t_p too late. The t_p may have been carried "
        "over from (16). The method stands once it is removed.",
    ),
    formula(
        "eq19", "eq. (19)", "the peak damage (start 15, rate 0.03)",
        "(1 − exp(−k t_l))^n − k(t_l − t_p)", _equation_19, expected="differs",
        note="The second term needs k_l, the response's rate, as in (16), not k, the curve's. As "
        "printed, the peak is negative. A subscript was lost, in the paper or in our copy; the "
        "method stands once it is restored.",
    ),
    formula(
        "eq20", "eq. (20)", "the time at which damage is cleared", "U₀(t_k) = k_l(t_k − t_p)",
        _equation_20,
    ),
    statement(
        "fig4", "Fig. 4", "two extinguishing systems", "acting sooner by Δt saves ΔU",
        lambda: (_change(-3) < 0, f"3 minutes sooner saves {-_change(-3):.3f}"),
        expected="assumed", assuming=_OURS,
    ),
    statement(
        "fig4-caption", "Fig. 4, caption", "which way the time changes",
        "damage falls as the response time increases",
        lambda: (_change(3) < 0, f"3 minutes later adds {_change(3):.3f}"), expected="differs",
        note="Damage falls as the response time decreases, as the paper's text says. Probably "
        "a word for promptness was translated as response time. No conclusion changes.",
    ),
)  # fmt: skip
