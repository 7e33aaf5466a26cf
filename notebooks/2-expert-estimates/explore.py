# %% [markdown]
# # 2.3 Explore: how far to trust the expert
#
# Two answers fix a whole curve, so a small error in either goes a long way. This page asks which
# answers each form can take, how an expert's doubt carries through, and what real burns look like.
# The points (20 min, 0.5) and (30 min, 0.9) are the paper's; other inputs are illustrative unless a
# source is given.

# %%
import numpy as np

from firerisk.damage import ExponentialMixture, ExponentialPower, Hyperbolic, PowerMixture
from firerisk.display import (
    COLORS,
    Axis,
    Curve,
    Points,
    Scene,
    Slider,
    explore,
    figure,
    show,
    table,
)
from firerisk.response import respond

t = np.linspace(0, 100, 401)
damage_axis = Axis("Damage U (share)", 0, 1.02)


# %% [markdown]
# ## The expert's points
#
# *Choose form (2). How late must the 90% point be before a curve exists? Once it does, the two
# forms pass through the same points: do they agree about the first five minutes?*

# %% tags=["hide-input"]
def estimate(form, half, most):
    times, levels = [half, most], [0.5, 0.9]
    fitted = {"(1)": ExponentialPower, "(2)": Hyperbolic}[form].through(times, levels)
    return Scene(
        [Curve("Fitted curve", t, fitted(t)), Points("The expert's points", times, levels)],
        {"t₂/t₁": f"{most / half:.2f}", "Damage at 5 min": f"{fitted(5):.3f}"},
    )


explore(
    estimate,
    {
        "form": Slider("Form", ["(1)", "(2)"], start="(1)"),
        "half": Slider("Half lost at", [5, 10, 15, 20, 25], unit="min", start=20),
        "most": Slider(
            "90% lost at", [20, 25, 30, 35, 40, 50, 60, 70, 80, 95], unit="min", start=30
        ),
    },
    x=Axis("Time (min)", 0, 100),
    y=damage_axis,
    caption="A curve through the expert's two points, or the reason that there is none.",
    alt="A damage curve through two marked points.",
)

# %% [markdown]
# ## Which points each form can reach
#
# For two points, the limit (14) is the whole story. Form (3) lies on it, form (2) lies above it,
# and form (1) goes anywhere: above the limit with $n < 1$, below it with $n > 1$.
#
# For three points we fix the outer levels at 0.1 and 0.9, and try two middle ones. The unit of time
# does not matter, so two ratios describe any three times, and we can simply try a grid of them.

# %%
ratios = [(early, late) for early in (1.5, 4, 10, 30) for late in (1.2, 2, 4, 8)]


def reaches(form, middle, early, late):
    try:
        form.through([1 / early, 1, late], [0.1, middle, 0.9])
    except ValueError:
        return False
    return True


reached = {
    (form, middle): np.array([pair for pair in ratios if reaches(form, middle, *pair)])
    for form in (PowerMixture, ExponentialMixture)
    for middle in (0.5, 0.7)
}

# %% tags=["hide-input"]
assert len(reached[PowerMixture, 0.7]) < len(reached[PowerMixture, 0.5])
fig, axes = figure(1, 2, height=3.9, sharey=True)
for ax, middle in zip(axes, (0.5, 0.7), strict=True):
    t1, t2, t3 = ExponentialPower(1, np.geomspace(0.3, 1e6, 200)).time_to(np.c_[[0.1, middle, 0.9]])
    ax.plot(*np.transpose(ratios), ".", color="0.5", label="Tried")
    ax.plot(t2 / t1, t3 / t2, "-", color=COLORS[0], label="Form (1)")
    ring = {"fillstyle": "none", "linestyle": "none"}
    ax.plot(
        *reached[PowerMixture, middle].T,
        marker="o",
        color=COLORS[1],
        ms=9,
        label="Form (4)",
        **ring,
    )
    ax.plot(
        *reached[ExponentialMixture, middle].T,
        marker="s",
        color=COLORS[2],
        ms=14,
        label="Form (5)",
        **ring,
    )
    ax.set(xscale="log", yscale="log", xlim=(1.05, 45), ylim=(1.02, 10))
    ax.set(xlabel="t₂ / t₁", title=f"Middle level {middle}")
    ax.set_xticks([2, 5, 10, 30], ["2", "5", "10", "30"])
    ax.set_yticks([2, 4, 8], ["2", "4", "8"])
    ax.minorticks_off()
axes[0].set(ylabel="t₃ / t₂")
fig.legend(*ax.get_legend_handles_labels(), loc="outside lower center", ncols=4)
show(
    fig,
    caption="Three times are one point in this plane. Form (1) covers only a line. Form (5) needs "
    "a fast start and a slow finish. A bare dot suits no form.",
    alt="Two grids of points, ringed where form 4 reaches them and boxed where form 5 does.",
)

# %% [markdown]
# Form (4) can pause for as long as it likes at exactly one half, between its two surges. A middle
# level of 0.5, as in the paper, therefore flatters it; at 0.7 it reaches less.
#
# A third answer is therefore a test as well as an input. Where no form passes through all three,
# `fit` gives the nearest curve by least squares.
#
# ## Two systems compared
#
# System A starts at minute 15 with a rate of 0.03 per minute, on the paper's curve (12).
#
# *At the same rate, how much does each minute gained by B save? Find a B that is slower than A and
# still does better. Where is the cliff?*

# %% tags=["hide-input"]
curve = ExponentialPower.through([20, 30], [0.5, 0.9])
system_a = respond(curve, 15, 0.03)


def compare(start, rate):
    system_b = respond(curve, start, rate)
    return Scene(
        [
            Curve("System A", t, system_a.damage(t, cleanup=False)),
            Curve("System B", t, system_b.damage(t, cleanup=False)),
            Curve("No response", t, curve(t)),
            Points(
                "Peaks", [system_a.peak_time, system_b.peak_time], [system_a.peak, system_b.peak]
            ),
        ],
        {
            "Time gained Δt": f"{15 - start} min",
            "Peak with B": f"{system_b.peak:.3f}",
            "Damage saved ΔU": f"{system_a.peak - system_b.peak:.3f}",
        },
    )


explore(
    compare,
    {
        "start": Slider("B starts at", range(8, 21), unit="min", start=12),
        "rate": Slider(
            "B's rate", [0.01, 0.02, 0.025, 0.03, 0.04, 0.05], unit="per min", start=0.03
        ),
    },
    x=Axis("Time (min)", 0, 50),
    y=damage_axis,
    caption="Time gained against damage saved.",
    alt="Damage under two extinguishing systems, with both peaks marked.",
)

# %% [markdown]
# ## An expert who is not sure
#
# Suppose that the expert is unsure of two things: the time to half, about 20 minutes, and the
# further time to 90%, about 10. Let each be lognormal, with a spread of about 15%. We draw 20,000
# pairs of answers, fit a curve to each, and respond to each.

# %%
factors = np.random.default_rng(2).lognormal(0, 0.15, size=(20_000, 2))
curves = ExponentialPower.through(np.cumsum([20, 10] * factors, axis=1), [0.5, 0.9])
peaks = respond(curves, 15, 0.03).peak
low, middle, high = np.percentile(peaks, [5, 50, 95])

print(f"With the expert's best guess, the peak is {system_a.peak:.2f}")
print(f"With the doubt: 5th percentile {low:.2f}, median {middle:.2f}, 95th {high:.2f}")
print(f"The fire is stopped early in {np.mean(peaks < 0.1):.0%} of the draws")

# %% tags=["hide-input"]
assert np.mean(peaks < 0.1) > 0.05 and np.mean((peaks > 0.1) & (peaks < 0.25)) < 0.005
fig, ax = figure(height=3.2)
ax.hist(peaks, np.linspace(0, 0.8, 41), weights=np.full(peaks.size, 100 / peaks.size))
ax.axvline(system_a.peak, color=COLORS[1], linestyle="--", label="Best guess")
ax.set(xlabel="Peak damage (share)", ylabel="Draws (%)")
ax.legend()
show(
    fig,
    caption="A modest doubt about the times gives two separate outcomes, with almost nothing between.",
    alt="A histogram with one spike near zero and a broad hump around one half.",
)

# %% [markdown]
# The doubt straddles the cliff. If the fire is a few minutes slower than the expert thinks, the
# system catches it small. So "0.47, give or take" would mislead: report the chance of an early stop,
# and the range of the loss otherwise.
#
# ## What real burns favour
#
# NIST measured the heat release rate of 40 burns of boxes, pallets and wooden cribs
# ([data credits](../../book/bibliography.md)). We take the heat released so far as a stand-in for
# damage: negative readings are set to zero, the rest summed by the trapezoid rule and scaled to end
# at 1. We fitted each form to each burn with `fit`. The data are not part of this book, so the
# summary below is quoted, and a test recomputes it from the file.

# %%
median_error = {"(1)": 0.028, "(2)": 0.072, "(3)": 0.072, "(4)": 0.026, "(5)": 0.072}
burns, s_shaped, below_limit = 40, 38, 31

table(
    ["Form", "Median error in U"],
    median_error.items(),
    caption="Root-mean-square error, over 40 burns.",
)
print(f"Fitted n is above 1 in {s_shaped} of {burns} burns")
print(f"t90/t50 is below the limit (14) in {below_limit} of {burns}")

# %% [markdown]
# The burns are S-shaped. The three concave forms share one error, because the best that (2) and (5)
# can do with an S is to become the plain exponential. Form (4) gains little for its third
# coefficient, so form (1) is the sensible default. But these are single items burning in a
# laboratory, and heat is not money: a building may behave differently.
#
# ## Exercises
#
# **1. Reading the table.** An expert says that half is lost in 12 minutes, and 90% in 24. Find $n$
# from the note to Table 1, and $k$ from (11). When is 99% lost?

# %% tags=["solution"]
n = 3.88  # the ratio is 2
k = -np.log(1 - 0.5 ** (1 / n)) / 12
nearly_all = -np.log(1 - 0.99 ** (1 / n)) / k

assert np.isclose(
    nearly_all, ExponentialPower.through([12, 24], [0.5, 0.9]).time_to(0.99), rtol=1e-3
)
print(f"k = {k:.3f} per minute; 99% is lost at minute {nearly_all:.1f}")

# %% [markdown]
# **2. Does the misprint matter?** A reader with $U(2) = 0.1$ and $U(26.3) = 0.9$ finds the ratio
# 13.163 in Table 1, reads $n = 1.5$, and takes $k$ from the first point. When does that curve
# reach 90%? What simple check would have warned the reader?

# %% tags=["solution"]
k_first, k_second = -np.log(1 - np.array([0.1, 0.9]) ** (1 / 1.5)) / [2, 26.3]
misled = ExponentialPower(k_first, 1.5).time_to(0.9)

assert misled < 0.85 * 26.3
print(f"At minute {misled:.1f}, not 26.3")
print(f"The two halves of (11) should agree, but give {k_first:.3f} and {k_second:.3f}")

# %% [markdown]
# **3. Which answer matters more?** Repeat the simulation with doubt about only one of the two times.
# Which is worth a second opinion?

# %% tags=["solution"]
spreads = {}
for name, doubted in {"time to half": [1, 0], "further time to 90%": [0, 1]}.items():
    times = np.cumsum([20, 10] * factors**doubted, axis=1)
    spreads[name] = respond(ExponentialPower.through(times, [0.5, 0.9]), 15, 0.03).peak.std()
    print(f"Doubt about the {name}: the peak has standard deviation {spreads[name]:.2f}")

assert spreads["time to half"] > 3 * spreads["further time to 90%"]

# %% [markdown]
# **4. Four roots.** Form (4) can surge twice, so (17) can have four roots. Take $\mu = 0.3$, $a = 6$,
# $b = 30{,}000$ and a rate of 0.02. Find the roots. For starts at minutes 1, 5 and 25, which root, if
# any, is the peak?

# %% tags=["solution"]
surges = PowerMixture(0.3, 6, 30_000)
fine = np.linspace(0, 60, 60_001)
roots = fine[np.flatnonzero(np.diff(surges.slope(fine) > 0.02))]
outcomes = respond(surges, [1, 5, 25], 0.02)

# From minute 1 the fire is stopped on arrival. From minute 5 the second surge falls short of the
# first peak. From minute 25 it climbs past everything before it.
assert np.allclose(outcomes.peak_time, [1, roots[1], roots[3]], atol=0.01)
print("Roots at minutes", roots.round(1))
print("Peaks at minutes", outcomes.peak_time.round(1), "of", outcomes.peak.round(3))
