# %% [markdown]
# # 6.2 Explore: what is a minute worth?
#
# Detectors bring the delay down from 21.5 minutes to 14.5. At chapter 4's price the 143 of them cost 172 thousand, or
# about 17 a year over ten years, ignoring interest and upkeep. Do they pay, and how sure can we be? As on
# [the last page](derive.ipynb), the inputs are illustrative.

# %%
import numpy as np
from scipy.optimize import brentq
from scipy.special import betainc, betaln

from firerisk.damage import ExponentialPower
from firerisk.display import Axis, Curve, Points, Scene, Slider, explore, figure, show
from firerisk.suppression import ExponentialDuration, LogLogisticDuration, event_tree


# %% [markdown]
# With $F$ fires a year and a stock worth $V$, cutting the delay from $d_0$ to $d_1$ saves, each year,
#
# $$F\, V \left[\bar U(d_0) - \bar U(d_1)\right].$$
#
# Our functions for this take arrays, so that we can try many inputs at once.

# %%
def mean_share(curve, rate, delay):
    """The closed form of the last page."""
    a, b = rate / curve.k, curve.n + 1
    return a * np.exp(betaln(a, b) + rate * delay) * betainc(a, b, np.exp(-curve.k * delay))


def saving(gain, half, further, rate, frequency, value):
    """Thousands a year saved by starting `gain` minutes before minute 21.5."""
    curve = ExponentialPower.through(np.stack([half, half + further], axis=-1), [0.5, 0.9])
    before, after = mean_share(curve, rate, 21.5), mean_share(curve, rate, 21.5 - gain)
    return frequency * value * (before - after)


# %%
price = 143 * 1.2 / 10
guess = {"half": 35, "further": 25, "rate": 1 / 12, "frequency": 0.01, "value": 20_000}
print(f"At our best guess, seven minutes save {saving(7, **guess):.1f} a year and cost {price:.1f}")

# %% [markdown]
# ## Five uncertain inputs
#
# None of those guesses is exact. As in chapter 2, the time to half and the further time to 90% are each in doubt by
# about 15%, and so is the value of the stock. The two rates come from records, so they get chapter 3's gamma distribution: say 15 fires fought for 180 minutes
# in all, and 4 fires in 400 warehouse-years.

# %%
rng, size = np.random.default_rng(6), 10_000
draws = {
    "half": 35 * rng.lognormal(0, 0.15, size),
    "further": 25 * rng.lognormal(0, 0.15, size),
    "rate": rng.gamma(15, 1 / 180, size),
    "frequency": rng.gamma(4, 1 / 400, size),
    "value": 20_000 * rng.lognormal(0, 0.15, size),
}
savings = saving(7, **draws)
low, high = np.percentile(savings, [5, 95])

assert low < price < savings.mean() < high
print(f"Mean saving {savings.mean():.0f}, with a 90% band from {low:.0f} to {high:.0f}")
print(f"Chance that the detectors pay: {np.mean(savings > price):.0%}")

# %% [markdown]
# On average they pay, but the price lies inside the band.
#
# *How many minutes must a system gain to pay on average? Is the seventh minute worth more or less than the first? How rare
# must fires be before the detectors probably do not pay?*

# %% tags=["hide-input"]
gains = np.arange(0, 10.5, 0.5)
by_gain = saving(gains[:, None], **draws)
summary = np.array([by_gain.mean(axis=1), *np.percentile(by_gain, [5, 95], axis=1)])


def decision(gain, years, cost):
    scale = 100 / years  # the saving is proportional to the frequency
    (mean, low, high), at = scale * summary, int(2 * gain)
    return Scene(
        [
            Curve("Mean saving", gains, mean),
            Curve("5th and 95th percentiles", [*gains, np.nan, *gains], [*low, np.nan, *high]),
            Curve("Price", [0, 10], [cost, cost]),
            Points("This system", gain, mean[at]),
        ],
        {
            "Mean saving less price": f"{mean[at] - cost:.1f} thousand a year",
            "Chance that it pays": f"{np.mean(scale * by_gain[at] > cost):.0%}",
        },
    )


explore(
    decision,
    {
        "gain": Slider("Time gained", range(1, 11), unit="min", start=7),
        "years": Slider("One fire in", [50, 100, 150, 200, 400], unit="years", start=100),
        "cost": Slider("Price a year", [5, 10, 17, 25, 40], unit="thousand", start=17),
    },
    x=Axis("Time gained (min)", 0, 10),
    y=Axis("Thousands a year", 0, 100),
    caption="What earlier detection saves, with its band of uncertainty, against its price.",
    alt="A rising curve between two spreading percentile curves, crossed by a horizontal line for the price.",
)


# %% [markdown]
# ## Which input matters most?
#
# Suppose that we could learn one input exactly. How much of the variance of the saving would go? To estimate that, sort the
# draws by that input, cut them into 20 groups, and see how much the groups' means vary.

# %%
def group_means(name):
    return savings[np.argsort(draws[name])].reshape(20, -1).mean(axis=1)


explained = {name: group_means(name).var() / savings.var() for name in draws}

assert max(explained, key=explained.get) == "frequency" and explained["frequency"] > 0.7

# %% tags=["hide-input"]
labels = [
    "Time to half",
    "Further time to 90%",
    "Suppression rate",
    "Frequency of fires",
    "Value of the stock",
]
order = np.argsort(list(explained.values()))
fig, ax = figure(height=2.7)
bars = ax.barh(np.array(labels)[order], 100 * np.array(list(explained.values()))[order])
ax.bar_label(bars, fmt="%.0f%%", padding=3)
ax.set(xlabel="Share of the variance explained (%)", xlim=(0, 100))
ax.grid(False, axis="y")
show(
    fig,
    caption="How often fires start matters far more than the details of how they grow.",
    alt="Five horizontal bars, of which that for the frequency of fires is much the longest.",
)

# %% [markdown]
# So the next effort should go into counting fires, and not into refining the curve. That ranking follows from the doubts
# that we assumed: with a better count, another input would lead.
#
# This sum counts only stock. Detectors are there first to save lives, and a fire code that requires them does not ask
# whether they pay.
#
# ## Exercises
#
# **1. A race.** Show that for $n = 1$ and no delay the mean share lost is $k/(k + \lambda)$. Explain the result as a race
# between two exponential clocks.

# %% tags=["solution"]
# B(a, 2) = 1 / (a (a + 1)), so the mean is 1 / (1 + λ / k). An item is lost if the fire reaches it (rate k) before the
# brigade wins (rate λ).
reached, put_out = rng.exponential([[1 / 0.05], [1 / 0.2]], (2, 200_000))

assert np.isclose(mean_share(ExponentialPower(0.05, 1), 0.2, 0), 0.05 / 0.25)
assert abs(np.mean(reached < put_out) - 0.2) < 0.005
print(f"The fire wins {np.mean(reached < put_out):.2f} of the races")

# %% [markdown]
# **2. Sooner or faster, again.** By what factor would the suppression rate have to rise to save as much as the detectors do?

# %% tags=["solution"]
curve = ExponentialPower.through([35, 60], [0.5, 0.9])
with_detectors = mean_share(curve, 1 / 12, 14.5)
factor = brentq(lambda f: mean_share(curve, f / 12, 21.5) - with_detectors, 1, 20)

assert factor > 2
print(f"{factor:.1f} times")

# %% [markdown]
# **3. A heavy tail.** Replace the exponential by a log-logistic with the same median and Toronto's shape, 1.7. Now there is no
# closed form, so use the tree. Does the mean loss change much? Does the chance of losing 95% or more? Does the decision?

# %% tags=["solution"]
levels = np.arange(1000) / 1000
durations = {
    "Exponential": ExponentialDuration(1 / 12),
    "Log-logistic": LogLogisticDuration(1.7, 12 * np.log(2)),
}
ruin = {}
for name, duration in durations.items():
    p = event_tree(curve.time_to(levels[1:]), duration, detection_time=[21.5, 14.5]).end_states
    before, after = 0.01 * 20_000 * p @ (levels + 0.0005)
    ruin[name] = p[1, 950:].sum()
    assert before - after > price
    print(f"{name}: {before:.0f} falls to {after:.0f} a year; {ruin[name]:.1%} still take 95%")

assert ruin["Log-logistic"] > 2 * ruin["Exponential"]
print("The mean and the decision hardly change, but near-total loss is far likelier")
