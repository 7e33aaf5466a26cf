# %% [markdown]
# # 5.1 Derive: more than an average
#
# A cold store is chilled by ammonia, which is poisonous and can explode. How often will its plant fail?
# And if two designs have the same average loss, which is the riskier?
#
# [Bolibrukh and Krasutska (2016)](../../book/bibliography.md) answer with eighteen equations and almost
# no numbers. After this page you will be able to compute each, and say what it measures. We give them in
# working form; [the next page](reproduce.ipynb) shows where the printed ones differ. Numbers are
# illustrative unless marked as the paper's.
#
# | Symbol | Meaning | Unit |
# |---|---|---|
# | $\tau$ | time in service | years |
# | $\lambda_i$ | mean time between failures of element $i$; **not** a rate, as $\lambda$ was in chapter 3 | years |
# | $p_i$ | in (1) to (3), the chance of survival; from (4) on, the chance of loss $i$ | none |
# | $Z_i$, $\bar Z$, $\theta$ | a loss, the mean loss, and the planned loss | money |
# | $d_i$ | the deviation $Z_i - \bar Z$ (our symbol) | money |
# | $\sigma$, $S_Z$ | standard deviation, and semi-deviation | money |
# | $\delta_Z$, $K_Z$, $K_{as}$, $\mu_{ex}$ | variation, possible losses, skewness, excess kurtosis | none |
# | $X$, $\omega$, $Y$ | a reading, the true state, and our forecast of it | that of the state |

# %%
import numpy as np
from scipy import stats
from scipy.integrate import quad
from scipy.optimize import minimize_scalar
from scipy.special import gamma

from firerisk import reliability
from firerisk.display import figure, show
from firerisk.indicators import assess, rank

# %% [markdown]
# ## Elements in series
#
# Suppose that an element fails at a constant rate, once in $\lambda_i$ years on average. As in chapter 3,
# its chance of lasting a time $\tau$ is an exponential:
#
# $$p_i = e^{-\tau / \lambda_i}. \qquad (2, 3)$$
#
# The plant needs every element. If they fail independently, the chances multiply, so the rates add:
#
# $$p = \exp\left(-\sum_i \frac{\tau}{\lambda_i}\right). \qquad (1)$$
#
# An element's share of the failures is its share of that total rate. The paper names twelve elements, which
# [page 5.4](plant.ipynb) takes up. Three will do here: pipelines, a compressor and a pump.

# %%
mtbf = np.array([400, 2.5, 2])
one_year, shares = np.exp(-np.sum(1 / mtbf)), (1 / mtbf) / np.sum(1 / mtbf)

assert np.isclose(one_year, reliability.survival(1, mtbf))
assert np.allclose(shares, reliability.failure_shares(mtbf))
print(f"A year without failure: {one_year:.3f}. Shares of the failures: {shares.round(3)}")

# %% [markdown]
# A mean time between failures is estimated as running time over failures. The count of failures is Poisson,
# so a 90% interval holds the values under which our count is in neither 5% tail.

# %%
estimate = reliability.estimate_mtbf(failures=6, running_time=12)

assert np.isclose(stats.poisson.cdf(6, 12 / estimate.low), 0.05)  # 6 or fewer
assert np.isclose(stats.poisson.sf(5, 12 / estimate.high), 0.05)  # 6 or more
print(f"{estimate.mtbf:.1f} years, with an interval from {estimate.low:.1f} to {estimate.high:.1f}")

# %% [markdown]
# ## Does maintenance help?
#
# Renew an element every $T$ years. To last $m$ such periods it must last one period $m$ times over, which
# has the chance $p(T)^m$. For the exponential that is $e^{-mT/\lambda}$: exactly as if we had done nothing.
#
# Renewal can help only an element that wears. A Weibull life, $p(\tau) = e^{-(\tau/\eta)^\beta}$, wears if
# its shape $\beta$ is above 1. Its scale $\eta = \lambda / \Gamma(1 + 1/\beta)$ makes the mean life $\lambda$.
# The figure compares two pumps with the same mean life.

# %% tags=["hide-input"]
years = np.linspace(0, 4, 241)
steady, steady_renewed, wearing, renewed = (
    reliability.maintained_survival(years, 2, interval, shape)
    for shape in (1, 3)
    for interval in (np.inf, 0.5)
)
assert np.allclose(steady, steady_renewed) and renewed[-1] > 0.9

fig, ax = figure()
ax.plot(years, steady, label="Exponential, renewed or not")
ax.plot(years, wearing, label="Wearing (β = 3), left alone")
ax.plot(years, renewed, label="Wearing, renewed twice a year")
ax.set(xlabel="Time in service (years)", ylabel="Chance of no failure so far")
fig.legend(loc="outside lower center", ncols=2)
show(
    fig,
    caption="Both pumps have a mean life of 2 years. Renewal keeps the wearing one young, and does nothing for the other.",
    alt="Three survival curves: an exponential, one that drops steeply after a year, and one that stays above 0.9.",
)

# %% [markdown]
# How often does a pump fail in the long run, if we replace it on failing or at the age $T$? Each such cycle
# ends in failure with chance $1 - p(T)$. Its mean length is the area under $p$ up to $T$. So
#
# $$\text{failures a year} = \frac{1 - p(T)}{\int_0^T p(\tau)\,d\tau}.$$
#
# For the exponential the integral is $\lambda\,(1 - p(T))$, and the rate is $1/\lambda$ whatever $T$ is.

# %%
life = stats.weibull_min(3, scale=2 / gamma(1 + 1 / 3))
long_run = life.cdf(0.5) / quad(life.sf, 0, 0.5)[0]

assert np.allclose(reliability.maintained_failure_rate(2, 0.5, shape=[3, 1]), [long_run, 1 / 2])
print(f"Renewed at half a year: {long_run:.3f} failures a year if it wears, and 0.5 if not")

# %% [markdown]
# ## An explosive mixture
#
# An explosion in the compressor needs gas, air and a spark at once. The paper's figures are a chance of 0.5
# for gas, and six valve jams a year, each of which lets in air for 10 seconds. It gives no chance of
# ignition; we try one in a thousand.
#
# Air is present for $6 \times 10$ seconds of the year, and a mixture for half of that. Explosions come at the
# rate $r = 6 \times 0.5 \times 0.001$ a year, so the chance of at least one in a year is $1 - e^{-r}$.

# %%
hazard = reliability.compressor_hazard(gas=0.5, jams_per_year=6, seconds_per_jam=10, ignition=0.001)

assert np.isclose(hazard.mixture, 0.5 * 6 * 10 / (365 * 24 * 3600), atol=0)
assert np.isclose(hazard.in_a_year, 1 - np.exp(-6 * 0.5 * 0.001))
print(f"A mixture at a given moment: {hazard.mixture:.1e}")
print(f"An explosion within a year:  {hazard.in_a_year:.1e}")

# %% [markdown]
# One in a million sounds safe, but it is a share of time. The same figures mean three mixtures a year, and
# it is that count which decides the yearly risk.
#
# ## The mean and the spread
#
# Now suppose that a failure costs 10, 20 or 60 thousand, with chances 0.5, 0.3 and 0.2. The *risk* is the
# expected loss:
#
# $$R = \sum_i p_i Z_i. \qquad (4)$$
#
# Exactly one of our three outcomes occurs, so $R$ is also their mean, $\bar Z$. The deviations $d_i = Z_i - \bar Z$ average to zero, so to measure their size we must drop their signs,
# by an absolute value or by squaring:
#
# $$\Delta Z = \sum_i p_i |d_i|, \quad \sigma = \sqrt{\sum_i p_i d_i^2}. \qquad (5, 6)$$
#
# Both count a pleasant surprise as risk. The *semi-deviation* keeps only the adverse outcomes, those above
# the mean, for which $I_i = 1$. Dividing by their total chance makes it an average among them:
#
# $$S_Z = \sqrt{\frac{\sum_i p_i d_i^2 I_i}{\sum_i p_i I_i}}. \qquad (7)$$

# %%
z, p = np.array([10, 20, 60]), np.array([0.5, 0.3, 0.2])
mean = p @ z
d = z - mean
spread = [p @ np.abs(d), np.sqrt(p @ d**2), np.sqrt(np.average(d**2, weights=p * (d > 0)))]
result = assess(z, p)

assert np.allclose(
    [mean, *spread], [result.mean, result.mean_deviation, result.std, result.semi_deviation]
)
print(f"Mean {mean:.0f}; ΔZ = {spread[0]:.1f}, σ = {spread[1]:.0f}, semi-deviation {spread[2]:.0f}")

# %% [markdown]
# When things go badly, they go 37 thousand worse than the mean. Dividing by the mean removes the unit:
#
# $$\delta_Z = \sigma / \bar Z, \quad S_{ZV} = S_Z / \bar Z. \qquad (8, 9)$$
#
# The paper sorts the *variation* $\delta_Z$ into five zones. We put each boundary in the zone below it, and
# report anything above 1 as beyond the scale.
#
# | Variation up to | 0.1 | 0.25 | 0.5 | 0.75 | 1 |
# |---|---|---|---|---|---|
# | Zone | minimum | low | acceptable | critical | catastrophic |

# %%
assert np.isclose(result.variation, spread[1] / mean)
print(f"Variation {result.variation:.2f}: {result.zone}")
print(f"A certain loss of a billion: {assess([1e9]).zone}")

# %% [markdown]
# The zones grade how *unpredictable* a loss is, and not how large.
#
# ## Against a plan
#
# Suppose that we have budgeted $\theta$ for a failure. If the loss overruns, it does so on average by
# $M_{ZV}$; if it comes in under, by $M_{ZP}$:
#
# $$M_{ZV} = E[Z - \theta \mid Z > \theta], \quad M_{ZP} = E[\theta - Z \mid Z < \theta]. \qquad (11, 12)$$
#
# The *coefficient of possible losses* is the overrun's share of the two, so it lies between 0 and 1:
#
# $$K_Z = \frac{M_{ZV}}{M_{ZV} + M_{ZP}}. \qquad (10)$$
#
# Its *elasticity* is its percentage change for 1% more budget. Raise $\theta$ a little, without passing an
# outcome: $M_{ZV}$ falls by that much, $M_{ZP}$ rises by it, and their sum stays. So
#
# $$e_\theta = \frac{\theta}{K_Z} \frac{\partial K_Z}{\partial \theta} = -\frac{\theta}{M_{ZV}}. \qquad (13)$$

# %%
plan = 30
over = np.average(z - plan, weights=p * (z > plan))
under = np.average(plan - z, weights=p * (z < plan))
planned = assess(z, p, planned=plan)

assert np.allclose(
    [over / (over + under), -plan / over], [planned.possible_losses, planned.elasticity]
)
print(f"Overrun {over:.0f}, underrun {under:.2f}")
print(f"K_Z = {planned.possible_losses:.2f}, elasticity {planned.elasticity:.0f}")

# %% [markdown]
# $K_Z$ compares how *large* an overrun and an underrun are, and forgets how *likely* each is. So it can even rise
# with the budget: once the plan passes a small overrun, only the large ones are left to average. Weighting both
# terms by their chances, as in $E[\max(Z - \theta, 0)] / E|Z - \theta|$, would cure that.

# %% tags=["hide-input"]
plans = np.arange(5.05, 65, 0.1)
gaps = z - plans[:, None]
k_z, weighted = assess(z, p, planned=plans).possible_losses, gaps.clip(0) @ p / (abs(gaps) @ p)
assert np.diff(k_z).max() > 0.15 and np.diff(weighted).max() < 1e-12

fig, ax = figure(height=3.1)
ax.plot(plans, k_z, label="$K_Z$, from conditional means")
ax.plot(plans, weighted, label="Weighted by the chances")
ax.set(xlabel="Planned loss θ (thousands)", ylabel="Coefficient")
ax.legend()
show(
    fig,
    caption="The coefficient jumps up as the plan passes the outcome of 20, though the plan has become safer.",
    alt="Two curves that fall from 1 to 0. One falls steadily; the other jumps upwards at a plan of 20.",
)

# %% [markdown]
# ## Shape, and tie-breaks
#
# Cubes keep their sign, so *skewness* is positive when the long tail is on the side of large losses. Fourth
# powers are ruled by the farthest outcomes, so *excess kurtosis* measures the tails against a normal curve's:
#
# $$K_{as} = \sum_i p_i \frac{d_i^3}{\sigma^3}, \quad \mu_{ex} = \sum_i p_i \frac{d_i^4}{\sigma^4} - 3. \qquad (14, 16)$$
#
# The paper turns either number $x$ into a positive one that falls as $x$ rises: $x^* = 1/(1 + x)$ for
# $x \ge 0$, and $1 - x$ otherwise. It then divides by the mean:
#
# $$\delta_{as} = K_{as}^* / \bar Z, \quad \delta_{ex} = \mu_{ex}^* / \bar Z. \qquad (15, 16)$$

# %%
skewness, kurtosis = p @ (d / result.std) ** 3, p @ (d / result.std) ** 4 - 3
starred = np.array([1 / (1 + skewness), 1 - kurtosis])

assert skewness > 0 > kurtosis
assert np.allclose(starred / mean, [result.skewness_variation, result.kurtosis_variation])
print(f"Skewness {skewness:.2f}, excess kurtosis {kurtosis:.2f}")
print(f"Their variations: {starred[0] / mean:.3f} and {starred[1] / mean:.3f} per thousand")

# %% [markdown]
# To rank designs, the paper goes down a list until one wins: the lower mean, standard deviation,
# semi-deviation and skewness, and at last the higher kurtosis. It moves on when two are about equal,
# which `rank` takes as within 1% unless told otherwise. These two tie on the first two counts:

# %%
designs = {
    "rare large loss": assess([10, 60], [0.8, 0.2]),
    "rare windfall": assess([-20, 30], [0.2, 0.8]),
}

assert all(np.allclose([a.mean, a.std], [20, 20]) for a in designs.values())
print("From the least risky:", rank(designs))

# %% [markdown]
# ## The best forecast
#
# Last, we must forecast the plant's true state $\omega$ from a reading $X$. A forecast $Y$ costs
# $F(\omega, Y)$. We do not know $\omega$, so we average over it, given what we have read:
#
# $$r(Y) = \int F(\omega, Y)\, f(\omega \mid X)\, d\omega. \qquad (17)$$
#
# Equation (18) is the case $F = (Y - \omega)^2$. Let $m$ be the mean of $\omega$ given $X$, and write
# $Y - \omega = (Y - m) + (m - \omega)$. On squaring, the cross term averages to zero, which leaves
#
# $$r(Y) = (Y - m)^2 + \operatorname{Var}(\omega \mid X). \qquad (18)$$
#
# Only the first term depends on $Y$. So the best forecast is the conditional mean.
#
# But underestimating a leak is worse than overestimating it. Let each unit too low cost 9, and each unit too
# high cost 1. Raising $Y$ then pays as long as $9\,P(\omega > Y) > P(\omega < Y)$, that is, up to the 90th
# percentile. We check both results on a leak whose size, given the reading, is lognormal.

# %%
leak = stats.lognorm(0.6, scale=10)  # kg
sizes = leak.ppf((np.arange(20_000) + 0.5) / 20_000)  # equally likely values

squared = minimize_scalar(lambda y: np.mean((y - sizes) ** 2)).x
cautious = minimize_scalar(lambda y: np.mean(np.maximum(9 * (sizes - y), y - sizes))).x

assert np.allclose([squared, cautious], [leak.mean(), leak.ppf(0.9)], rtol=1e-3)
print(f"Best forecast for a squared error: {squared:.1f} kg")
print(f"If underestimates cost more:       {cautious:.1f} kg")

# %% [markdown]
# The same evidence gives very different forecasts. Choose the loss function before you choose the forecast.
