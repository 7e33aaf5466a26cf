# %% [markdown]
# # 6.1 Derive: one warehouse, five methods
#
# Take the warehouse of chapter 4 as it would be with no fire detectors. Are they worth buying?
#
# No one paper can say, but together they can. After this page you will be able to go from an expert's two
# answers to a distribution of losses; [the next page](explore.ipynb) makes the decision. The building's size is
# that of Hulida et al. **Every other number is illustrative.**
#
# | Symbol | Meaning | Unit | From chapter |
# |---|---|---|---|
# | $U(t)$; $k$, $n$ | share lost by time $t$; its pace and shape | none; 1/min, none | 1 and 2 |
# | $d$ | delay until the fight begins: the free-burning time | min | 4 |
# | $T$, $\lambda$ | length of the fight, and its rate of success | min, 1/min | 3 |
# | $p_i$, $m$ | end states, and the number of steps of damage | none | 3 |
# | $F$, $V$ | fires a year, and the value at stake | 1/year, money | 3 and 5 |
# | $\bar U(d)$ | mean share lost in a fire | none | |
# | $\mathrm{B}$, $I_y$ | the beta function, and the share of its integral up to $y$ | none | |

# %%
from dataclasses import replace

import numpy as np
from scipy.integrate import quad
from scipy.special import beta, betainc

from firerisk import reliability, warehouse
from firerisk.damage import ExponentialPower
from firerisk.display import figure, show, table
from firerisk.indicators import assess
from firerisk.suppression import ExponentialDuration, event_tree

# %% [markdown]
# ## The curve and the delay
#
# The expert says that an unfought fire takes half of the stock in 35 minutes, and 90% in 60. Chapter 2 turns that
# into a curve. Chapter 4's fire model gives the delay, with and without detectors.

# %%
curve = ExponentialPower.through([35, 60], [0.5, 0.9])

needed, hall = warehouse.required(5832, 1166, 432), warehouse.FireScenario(36, 162)
bare = warehouse.Equipment(1, 0, 0, 0, 0, 0)
designs = {"No detectors": bare, "Detectors": replace(bare, detectors=needed.detectors)}
delays = {
    name: warehouse.fire_loss(design, needed, hall).free_burning for name, design in designs.items()
}

print(f"k = {curve.k:.4f} per minute, n = {curve.n:.2f}")
print("Delays in minutes:", delays)

# %% [markdown]
# ## A random end to the fire
#
# In chapter 1 the response subtracted damage at a known rate. Now, as in chapter 3, the fire grows freely until a
# random moment, and then stops. The share lost is $U(d + T)$, where $T$ is exponential with rate $\lambda$.
# We take a mean fight of 12 minutes, so $\lambda = 1/12$.
#
# Begin with no delay. The mean share lost is
#
# $$\bar U(0) = \int_0^\infty (1 - e^{-kt})^n \, \lambda e^{-\lambda t}\, dt.$$
#
# Substitute $y = e^{-kt}$. Then $e^{-\lambda t} = y^{\lambda/k}$ and $dt = -dy/(ky)$, and $y$ runs from 1 to 0:
#
# $$\bar U(0) = \frac{\lambda}{k} \int_0^1 y^{\lambda/k - 1} (1 - y)^n \, dy = \frac{\lambda}{k}\, \mathrm{B}\!\left(\frac{\lambda}{k},\, n + 1\right).$$
#
# The last step is just the definition of the beta function. Only the ratio $\lambda/k$ matters: the brigade's pace
# against the fire's.
#
# With a delay, the integral starts at $d$ and the density is $\lambda e^{-\lambda (t - d)}$. That brings out a factor
# $e^{\lambda d}$, and stops $y$ at $y_d = e^{-kd}$:
#
# $$\bar U(d) = e^{\lambda d}\; \bar U(0)\; I_{y_d}\!\left(\frac{\lambda}{k},\, n + 1\right).$$
#
# SciPy calls the last factor `betainc`.

# %%
rate = 1 / 12
ratio = rate / curve.k


def mean_share(delay):
    undelayed = ratio * beta(ratio, curve.n + 1)
    return undelayed * np.exp(rate * delay) * betainc(ratio, curve.n + 1, np.exp(-curve.k * delay))


for delay in (0, *sorted(delays.values())):
    integral = quad(lambda t, d=delay: curve(d + t) * rate * np.exp(-rate * t), 0, np.inf)[0]
    assert np.isclose(mean_share(delay), integral)
    typical = curve(delay + 1 / rate)
    print(f"Delay {delay:>4} min: mean share {integral:.3f}; at the mean time, {typical:.3f}")


# %% [markdown]
# The formula agrees with numerical integration. Note the last column: the damage at the mean time is not the mean
# damage. With no delay it is far too small, because it misses the few long fires that cause most of the loss.
#
# ## The staged tree closes in
#
# A closed form needs this particular curve and an exponential. A tree needs neither. Cut the damage into $m$ equal
# steps, and let stage $i$ begin when the curve reaches $i/m$. A fire that ends in state $i$ has lost between $i/m$ and
# $(i + 1)/m$. So
#
# $$\sum_{i=0}^{m-1} p_i\, \frac{i}{m} \;\le\; \bar U \;\le\; \sum_{i=0}^{m-1} p_i\, \frac{i + 1}{m}.$$
#
# The $p_i$ sum to 1, so the two bounds are exactly $1/m$ apart.

# %%
def staged(steps, delay):
    levels = np.arange(steps) / steps
    tree = event_tree(curve.time_to(levels[1:]), ExponentialDuration(rate), detection_time=delay)
    return levels, tree.end_states


steps = 2 ** np.arange(1, 9)
lower = np.array([np.dot(*staged(m, 0)) for m in steps])
upper = lower + 1 / steps

assert (lower < mean_share(0)).all() and (mean_share(0) < upper).all()
assert (np.diff(lower) > 0).all() and (np.diff(upper) < 0).all()

# %% tags=["hide-input"]
fig, ax = figure()
ax.plot(steps, upper, marker="v", label="Each state at its worst")
ax.plot(steps, lower, marker="^", label="Each state at its best")
ax.plot(steps, np.full(steps.size, mean_share(0)), label="The closed form")
ax.set(xscale="log", xlabel="Steps of damage, m", ylabel="Mean share lost")
ax.set_xticks(steps, map(str, steps))
ax.minorticks_off()
ax.legend()
show(
    fig,
    caption="With no delay, the tree closes in on the closed form from both sides. A few stages give only a loose bound.",
    alt="Two curves converging on a horizontal line, one from above and one from below.",
)

# %% [markdown]
# ## The distribution of losses
#
# The tree gives more than a mean. With 200 steps, each valued at its middle, it is the whole distribution.

# %% tags=["hide-input"]
fig, ax = figure(height=3.3)
for name, delay in delays.items():
    levels, p = staged(200, delay)
    assert abs(p @ (levels + 1 / 400) - mean_share(delay)) < 1e-3
    ax.plot(levels, np.cumsum(p[::-1])[::-1], label=name)
ax.set(xlabel="Share of the stock", ylabel="Chance of losing at least that")
ax.legend()
show(
    fig,
    caption="The loss in one fire. Each curve is flat up to what is lost before the fight begins. "
    "Detectors lower the chance of a large loss, but do not rule it out.",
    alt="Two falling curves, that with detectors lying below the other.",
)

# %% [markdown]
# How often is there a fire? Any one source is enough, so the sources are in series, as in chapter 5. Suppose that the
# conveyors start a fire once in 200 years, the wiring once in 300, and everything else once in 600. The stock is worth
# 20,000 thousand. We neglect the chance of two fires in one year.

# %%
fire_in_a_year, value = 1 - reliability.survival(1, [200, 300, 600]), 20_000
assessed = {}
for name, delay in delays.items():
    levels, p = staged(200, delay)
    losses = value * (levels + 1 / 400)
    assessed[f"{name}, per fire"] = assess(losses, p)
    assessed[f"{name}, per year"] = assess(
        [0, *losses], [1 - fire_in_a_year, *(fire_in_a_year * p)]
    )

saved = assessed["No detectors, per year"].mean - assessed["Detectors, per year"].mean
print(f"Chance of a fire in a year: {fire_in_a_year:.3f}")
print(f"Detectors save {saved:.0f} thousand a year")

# %% tags=["hide-input"]
before, after = assessed["No detectors, per fire"], assessed["Detectors, per fire"]
assert after.mean < before.mean and after.variation > before.variation
rows = [
    (name, f"{a.mean:.0f}", f"{a.std:.0f}", f"{a.variation:.2f}", a.zone)
    for name, a in assessed.items()
]
table(
    ["Case", "Mean", "σ", "Variation", "Zone"],
    rows,
    caption="Chapter 5's indicators; losses in thousands.",
)

# %% [markdown]
# In one fire, detectors lower the mean, yet they *raise* the variation, because the spread does not fall with the mean.
# Judged by the zones alone, we would take them out. For a decision we need the saving against the price.
