# %% [markdown]
# # 1.3 Explore: arriving in time
#
# Is it better to arrive sooner or to work faster? Move the sliders, and try to answer each question
# before you read on. All inputs on this page are illustrative.

# %%
import numpy as np
from scipy.optimize import brentq

from firerisk.damage import ExponentialPower
from firerisk.display import Axis, Curve, Points, Scene, Slider, explore, figure, show
from firerisk.response import respond

t = np.linspace(0, 80, 321)
time_axis = Axis("Time (min)", 0, 80)
damage_axis = Axis("Damage (share of maximum)", 0, 1.02)


# %% [markdown]
# ## The shape of the curve
#
# *Set the shape to 10, then to 100. Does the fire get gentler, or only later? Which slider changes
# the time from 10% to 90%?*

# %% tags=["hide-input"]
def growth(k1, k2):
    curve = ExponentialPower(k1, k2)
    levels = [0.1, 0.5, 0.9]
    times = curve.time_to(levels)
    return Scene(
        [Curve("Damage", t, curve(t)), Points("10%, 50% and 90% lost", times, levels)],
        {
            "Half lost at": f"{times[1]:.1f} min",
            "From 10% to 90%": f"{times[2] - times[0]:.1f} min",
        },
    )


explore(
    growth,
    {
        "k1": Slider("Pace k₁", [0.05, 0.075, 0.1, 0.15, 0.2, 0.3, 0.4], unit="per min", start=0.1),
        "k2": Slider("Shape k₂", [0.3, 0.5, 1, 2, 3, 5, 10, 20, 50, 100], start=5),
    },
    x=time_axis,
    y=damage_axis,
    caption="The damage curve (1), with no response.",
    alt="A damage curve rising from 0 to 1, with three levels marked on it.",
)

# %% [markdown]
# For large $k_2$, $(1 - e^{-\tau})^{k_2}$ is close to $\exp(-e^{-(\tau - \ln k_2)})$. That is one
# fixed curve, shifted right by $\ln k_2$. So a large shape is a delay, and the pace sets how
# quickly the loss then comes.
#
# ## Arrival time and rate
#
# Here is the workshop again, with $k_1 = 0.1$ per minute and $k_2 = 5$. The rate is the share of
# $C_{\max}$ undone each minute. The dotted line shows what follows the peak if the damage can be
# cleaned up, as a spill can.
#
# *Bring the start forward a minute at a time. How much does each minute save, and where does
# that stop being true? Then find a rate at which the worst moment is always the arrival.*

# %% tags=["hide-input"]
workshop = ExponentialPower(0.1, 5)


def arrival(start, rate):
    response = respond(workshop, start, rate)
    after = np.linspace(response.peak_time, response.end_time, 60)
    return Scene(
        [
            Curve("With the response", t, response.damage(t, cleanup=False)),
            Curve("With none", t, workshop(t)),
            Curve("With clean-up", after, response.damage(after)),
            Points("Peak", response.peak_time, response.peak),
        ],
        {
            "Peak damage": f"{response.peak:.3f}",
            "Reached at": f"{response.peak_time:.1f} min",
            "Cleaned up at": f"{response.end_time:.1f} min",
        },
    )


explore(
    arrival,
    {
        "start": Slider(
            "Response starts", [*range(2, 15), 16, 20, 25, 30, 40], unit="min", start=12
        ),
        "rate": Slider(
            "Response rate",
            [0.01, 0.015, 0.02, 0.025, 0.03, 0.04, 0.05],
            unit="per min",
            start=0.02,
        ),
    },
    x=time_axis,
    y=damage_axis,
    caption="Net damage for a given start and rate.",
    alt="Damage with and without a response, with the peak marked.",
)

# %% [markdown]
# ## The cliff
#
# While the peak comes after the arrival, each minute gained lowers it by exactly the rate, because in (3) the start appears only in
# the term $k_3(\tau_l - \tau_0)$. Then, suddenly, the peak all but vanishes.
#
# An early response meets a fire that is still slow, and net damage falls at first. It falls until
# the earlier root of (5), the trough. If it reaches zero on the way, the emergency is over. If it
# misses zero by a hair, the fire recovers and runs on to the later root. The dividing case is a
# trough of exactly zero.

# %%
rate = 0.02
trough = brentq(lambda t: workshop.slope(t) - rate, 0, np.log(5) / 0.1)
cliff = trough - workshop(trough) / rate  # makes U - rate (t - start) zero at the trough
before, after = respond(workshop, [cliff - 0.01, cliff + 0.01], rate).peak

assert after > 20 * before
print(f"The cliff is at minute {cliff:.2f}: the peak jumps from {before:.3f} to {after:.3f}")

# %% tags=["hide-input"]
starts = np.linspace(0, 30, 1201)
fig, ax = figure()
for r in (0.01, 0.02, 0.03):
    peaks = respond(workshop, starts, r).peak
    assert np.diff(peaks).min() >= 0 and np.diff(peaks).max() > 0.05
    ax.plot(starts, peaks, label=f"Rate {r} per min")
assert np.diff(respond(workshop, starts, 0.04).peak).max() < 0.002
ax.set(xlabel="Start of the response (min)", ylabel="Peak damage (share)")
ax.legend()
show(
    fig,
    caption="Peak damage has a cliff. A faster response moves the cliff later and makes it lower.",
    alt="Three curves that stay near zero, jump upwards between minutes 4 and 8, and then rise steadily.",
)

# %% [markdown]
# At a rate near the fire's steepest slope, such as 0.04, the crest is too low to matter and there is no cliff.
#
# The cliff is sharp because the model is simple. The response is subtracted from a curve that it
# does not otherwise affect, so a fire that survives grows on as if nobody had touched it. Water on
# a real fire also slows its growth. Read the cliff as a sign that small fires and large ones are
# different problems, and not as a deadline known to the second.
#
# The paper does not say how to find $k_1$ and $k_2$. [Chapter 2](../2-expert-estimates/derive.ipynb)
# does, and [tests the curve on real burns](../2-expert-estimates/explore.ipynb).
#
# ## Exercises
#
# **1. The steepest moment.** When is the workshop's fire at its fastest, and what rate of response
# would match it even then? Work it out from the hump at $\tau = \ln k_2$, and check on a grid.

# %% tags=["solution"]
# At the hump exp(-τ) = 1 / k₂, so the slope in minutes is k₁ (1 - 1 / k₂)^(k₂ - 1).
moment, steepest = np.log(5) / 0.1, 0.1 * (1 - 1 / 5) ** 4

assert np.isclose(workshop.slope(t).max(), steepest, rtol=1e-3)
assert (respond(workshop, t, 1.001 * steepest).peak_time == t).all()
print(f"Minute {moment:.1f}; any rate above {steepest:.4f} per minute stops growth on arrival")

# %% [markdown]
# **2. Sooner or faster?** The brigade starts at minute 12 with a rate of 0.02. For the same money
# it could start two minutes sooner, or work 10% faster. Which saves more? Estimate both from (3)
# before you compute them.

# %% tags=["solution"]
# Net damage is flat at its peak, so a small shift of the peak's time costs nothing. Only the term
# rate × (peak time - start) changes.
now = respond(workshop, 12, 0.02)
estimates = np.array([0.02 * 2, 0.002 * (now.peak_time - 12)])
savings = now.peak - respond(workshop, [10, 12], [0.02, 0.022]).peak

assert np.allclose(savings, estimates, rtol=0.05) and savings[0] > savings[1]
print(f"Sooner saves {savings[0]:.4f} (estimate {estimates[0]:.4f})")
print(f"Faster saves {savings[1]:.4f} (estimate {estimates[1]:.4f})")

# %% [markdown]
# **3. The cliff by hand.** For $k_2 = 2$, find the latest $\tau_0$ that still ends the emergency
# early, as a formula in $k_3$. Use the root that (7) throws away. Check it for $k_3 = 0.3$.

# %% tags=["solution"]
# The trough is the earlier root, y = exp(-τ) = (1 + sqrt(1 - 2 k₃)) / 2, where damage is (1 - y)².
# Net damage is zero there if τ₀ = -ln y - (1 - y)² / k₃.
k3 = 0.3
y = (1 + np.sqrt(1 - 2 * k3)) / 2
latest = -np.log(y) - (1 - y) ** 2 / k3
in_time, too_late = respond(ExponentialPower(1, 2), [latest - 1e-6, latest + 1e-6], k3).peak

assert in_time < 0.01 and too_late > 0.1
print(f"τ₀ = {latest:.4f}: the peak is {in_time:.4f} just before, and {too_late:.4f} just after")
