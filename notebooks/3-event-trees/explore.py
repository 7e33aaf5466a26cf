# %% [markdown]
# # 3.3 Explore: the fires that will not go out
#
# Most of the risk lies in the last branch of the tree, and so in the tail of the curve. This page
# tries the tree on delays, on heavy tails, and on a city's real fires. The room, with damage at 8, 15
# and 30 minutes, is illustrative.

# %%
import numpy as np
from scipy.optimize import minimize

from firerisk.display import Axis, Bars, Curve, Points, Scene, Slider, explore, figure, show, table
from firerisk.suppression import (
    ExponentialDuration,
    LogLogisticDuration,
    LognormalDuration,
    ObservedDuration,
    WeibullDuration,
    event_tree,
    rate_posterior,
)

times, losses = np.array([8, 15, 30]), np.array([0, 100, 400, 2000])


# %% [markdown]
# ## Rate, delay and sprinklers
#
# The sprinkler acts at minute 10; a failure probability of 1 means that there is none.
#
# *Raise the rate step by step. Which states first grow and then shrink, and why? Which state does
# the sprinkler leave untouched, and which does it make likelier?*

# %% tags=["hide-input"]
def room(rate, delay, failure):
    duration = ExponentialDuration(rate)
    plain = event_tree(times, duration)
    tree = event_tree(
        times, duration, detection_time=delay, automatic_failure=failure, automatic_time=10
    )
    return Scene(
        [Bars("As set", tree.end_states), Bars("No delay, no sprinkler", plain.end_states)],
        {
            "Whole room lost": f"{tree.end_states[-1]:.3g}",
            "Mean loss per fire": f"{tree.risk(1, losses).total:.0f} thousand",
        },
    )


explore(
    room,
    {
        "rate": Slider(
            "Suppression rate λ", [0.02, 0.04, 0.08, 0.12, 0.2], unit="per min", start=0.08
        ),
        "delay": Slider("Delay", [0, 2, 4, 6, 8, 12], unit="min", start=4),
        "failure": Slider("Chance that the sprinkler fails", [0.02, 0.1, 0.5, 1], start=1),
    },
    x=Axis("End state", categories=["No damage", "Lowest tray", "Whole stack", "Whole room"]),
    y=Axis("Probability per fire", 1e-5, 1, log=True),
    caption="The four end states, on a logarithmic scale.",
    alt="Pairs of bars for the probability of four end states.",
)


# %% [markdown]
# ## The shortcut under a heavy tail
#
# These Weibull curves all have the same median, and a shape of 1 is the exponential. The right chance
# of reaching each stage lies on the curve. The shortcut restarts the clock at each stage.
#
# *On which side of 1 is the shortcut unsafe? Does its error grow or shrink when fires are put out faster?*

# %% tags=["hide-input"]
def tail(shape, median):
    duration = WeibullDuration(shape, median / np.log(2) ** (1 / shape))
    t = np.linspace(0, 35, 141)
    right = duration.sf(times)
    shortcut = np.cumprod(duration.sf(np.diff(times, prepend=0)))
    return Scene(
        [
            Curve("Still burning", t, duration.sf(t)),
            Points("By the ratio", times, right),
            Points("By the shortcut", times, shortcut),
        ],
        {
            "Last state": f"{right[-1]:.3g}",
            "Shortcut ÷ right value": f"{shortcut[-1] / right[-1]:.3g}",
        },
    )


explore(
    tail,
    {
        "shape": Slider("Weibull shape", [0.4, 0.5, 0.6, 0.7, 0.85, 1, 1.15, 1.3, 1.5], start=0.6),
        "median": Slider("Median duration", [6, 8, 10, 14, 20], unit="min", start=8),
    },
    x=Axis("Time (min)", 0, 35),
    y=Axis("Chance of reaching this time", 1e-4, 1.2, log=True),
    caption="The chance of reaching each stage, by the ratio and by the shortcut.",
    alt="A falling curve with three points on it, and three more points that drift away from it.",
)

# %% [markdown]
# ## Real fires
#
# Toronto Fire Services recorded its fires from 2011 to 2019 ([data credits](../../book/bibliography.md)).
# We took those that the fire department put out, and the minutes from its arrival until the fire was
# under control, where that is positive. These are the numbers not yet under control at each time; a
# test checks them against the file.

# %%
fires = 10_990
minutes = np.array([2, 5, 10, 15, 20, 30, 40, 60, 90, 120])
burning = np.array([10174, 7591, 4407, 2826, 2011, 1206, 833, 473, 247, 148])

# %% [markdown]
# These are *grouped* data: we know only how many fires ended in each interval. But the intervals are
# exactly the end states of a ten-stage tree. If $N_i$ fires ended in state $i$, the log-likelihood of a
# distribution is $\sum_i N_i \ln p_i$, and we choose its parameters to make that largest.

# %%
ended = -np.diff([fires, *burning, 0])


def fit(family, guess):
    def cost(logs):
        return -ended @ np.log(event_tree(minutes, family(*np.exp(logs))).end_states)

    best = minimize(cost, np.log(guess), method="Nelder-Mead", options={"xatol": 1e-6})
    return family(*np.exp(best.x)), best.fun


fits = {
    "Exponential": fit(ExponentialDuration, [0.1]),
    "Weibull": fit(WeibullDuration, [1, 10]),
    "Lognormal": fit(LognormalDuration, [1, 10]),
    "Log-logistic": fit(LogLogisticDuration, [1, 10]),
}

# %% tags=["hide-input"]
least = min(cost for _, cost in fits.values())
assert fits["Log-logistic"][1] == least
rows = [
    (
        name,
        ", ".join(f"{k} {v:.3g}" for k, v in vars(d).items()),
        f"{cost - least:.0f}",
        f"{d.sf(120):.2g}",
    )
    for name, (d, cost) in fits.items()
]
rows.append(("The record", "", "", f"{burning[-1] / fires:.2g}"))
headings = [
    "Family",
    "Parameters (time in min)",
    "Log-likelihood below the best",
    "Burning at 120 min",
]
table(headings, rows, caption="Four families fitted to the grouped counts.")

# %% tags=["hide-input"]
t = np.linspace(0, 120, 241)
fig, ax = figure()
for name, (duration, _) in fits.items():
    ax.semilogy(t, duration.sf(t), label=name)
ax.semilogy(minutes, burning / fires, "o", color="0.15", label="Toronto")
ax.set(xlabel="Time since arrival (min)", ylabel="Share not yet under control")
ax.legend()
show(
    fig,
    caption="On this scale an exponential is a straight line. The record bends away from it.",
    alt="Ten points on a bending curve. Two fitted curves follow them; the other two fall far below.",
)

# %% [markdown]
# A fire that has lasted an hour is not like a new one. The log-logistic is the best of the four, though
# it too falls short in the far tail.
#
# Now put targets at 10, 30 and 60 minutes after arrival. Both the times and the gaps between them are in
# the table, so the shortcut can be tested on the record itself, with no fitting.

# %%
record, stages = ObservedDuration(minutes, burning / fires), np.array([10, 30, 60])
counted = np.array([4407 / fires, 1206 / 4407, 473 / 1206])
heavy = fits["Log-logistic"][0]
branches = {
    "Counted": counted,
    "Record, by the ratio": event_tree(stages, record).split_fractions,
    "Record, by the shortcut": record.sf([10, 20, 30]),
    "Log-logistic, by the ratio": event_tree(stages, heavy).split_fractions,
    "Log-logistic, by the shortcut": heavy.sf([10, 20, 30]),
    "Exponential, either way": event_tree(stages, fits["Exponential"][0]).split_fractions,
}
understated = {name: counted.prod() / s.prod() for name, s in branches.items()}

assert np.allclose(branches["Record, by the ratio"], counted)
assert round(understated["Record, by the shortcut"], 1) == 5.3

# %% tags=["hide-input"]
rows = [
    (name, *(f"{x:.3f}" for x in s), f"{s.prod():.4f}", f"{understated[name]:.1f}")
    for name, s in branches.items()
]
headings = ["Method", "s₁", "s₂", "s₃", "Last state", "Too small by a factor of"]
table(headings, rows, caption="Split fractions for targets at 10, 30 and 60 minutes.")

# %% [markdown]
# The ratio reproduces the counts, as it must for any distribution. The shortcut understates the last
# state 5.3 times. A better-fitting curve does not rescue the shortcut: it is safer to use the ratio always.
#
# These are city fires, not fires in a power plant, and "under control" is not "out". Take from them the
# shape of the tail, and not the numbers.
#
# ## Exercises
#
# **1. By hand.** Of 200 fires, 80 still burnt at $t_1$, 30 at $t_2$ and 6 at $t_3$. Find the split
# fractions and the end states.

# %% tags=["solution"]
splits = [80 / 200, 30 / 80, 6 / 30]
ends = np.array([200 - 80, 80 - 30, 30 - 6, 6]) / 200
tree = event_tree([1, 2, 3], ObservedDuration([1, 2, 3], [0.4, 0.15, 0.03]))

assert np.allclose(tree.split_fractions, splits) and np.allclose(tree.end_states, ends)
print("Split fractions", splits, "and end states", ends)

# %% [markdown]
# **2. What a minute is worth.** With an exponential curve, show that each minute of delay multiplies the
# risk by $e^{\lambda}$, as long as the delay is below $t_1$ and no damage costs nothing. At $\lambda = 0.08$,
# what delay adds half again to the risk?

# %% tags=["solution"]
# A delay d turns each P_NS(t) into exp(λ d) P_NS(t). Every damaged state is a difference of two of
# these, so all grow by the same factor.
delay = np.log(1.5) / 0.08
prompt, late = (
    event_tree(times, ExponentialDuration(0.08), response_time=[0, delay]).risk(1, losses).total
)

assert delay < times[0] and np.isclose(late / prompt, 1.5)
print(f"{delay:.1f} minutes")

# %% [markdown]
# **3. Uncertainty fattens the tail.** Average $e^{-\lambda t}$ over the gamma distribution of the rate for
# $m$ fires in $M$ minutes, and show that the result is $(1 + t/M)^{-m}$. Where have you seen this before?
# For 15 fires in 576 minutes, compare it at 120 minutes with the curve for the mean rate.

# %% tags=["solution"]
# The integral of λ^(m-1) exp(-λ (M + t)) is Γ(m) / (M + t)^m. Divide by its value at t = 0.
# One minus the result is form (2) of chapter 2, with A = 1 / M.
averaged = (1 + 120 / 576) ** -15
at_the_mean = np.exp(-15 / 576 * 120)

assert np.isclose(averaged, rate_posterior(15, 576).expect(lambda rate: np.exp(-rate * 120)))
print(f"Averaged: {averaged:.4f}. At the mean rate: {at_the_mean:.4f}, which is too low")
