# %% [markdown]
# # 5.3 Explore: what the indicators miss
#
# The paper's indicators suit losses that cluster round a mean, and its reliability model suits parts that
# do not age. This page tests both assumptions, first with illustrative sliders and then on real records.

# %%
import numpy as np
from scipy import stats

from firerisk import reliability
from firerisk.display import Axis, Curve, Points, Scene, Slider, explore, figure, show, table
from firerisk.indicators import assess, rank


# %% [markdown]
# ## One rare accident
#
# An ordinary year costs 80, 100 or 120 thousand, with equal chances. Add one rare accident.
#
# *Hold the accident at 2,000 and make it more and more likely. Does the zone always get worse? When is the
# kurtosis largest?*

# %% tags=["hide-input"]
def accident(size, chance):
    losses, chances = np.array([80, 100, 120, size]), np.array([*[(1 - chance) / 3] * 3, chance])
    result = assess(losses, chances)
    return Scene(
        [Points("Outcomes", losses, chances), Curve("Mean", [result.mean] * 2, [1e-5, 2])],
        {
            "Mean": f"{result.mean:.0f}",
            "Variation": f"{result.variation:.2f}",
            "Zone": result.zone,
            "Skewness": f"{result.skewness:.1f}",
            "Excess kurtosis": f"{result.excess_kurtosis:.1f}",
        },
    )


explore(
    accident,
    {
        "size": Slider(
            "The accident's loss", [200, 500, 1000, 2000, 5000, 10000], unit="thousand", start=2000
        ),
        "chance": Slider(
            "Its chance in a year",
            [1e-4, 3e-4, 1e-3, 3e-3, 0.01, 0.03, 0.1, 0.3, 0.6, 0.9],
            start=1e-3,
        ),
    },
    x=Axis("Loss in a year (thousands)", 50, 20_000, log=True),
    y=Axis("Probability", 1e-5, 2, log=True),
    caption="Four outcomes and their indicators.",
    alt="Three likely small losses and one unlikely large one, on logarithmic axes.",
)


# %% [markdown]
# An accident that is nearly certain is predictable, so the zone improves again. Never read the zone without
# the mean.
#
# ## Wear and renewal
#
# The pump has a mean life of 2 years, whatever its shape.
#
# *At what shape do the two curves coincide? Below that shape, new parts are the likeliest to fail: what does
# renewal do then?*

# %% tags=["hide-input"]
def renewal(shape, interval):
    years = np.linspace(0, 4, 193)
    both = np.array([interval, np.inf])
    renewed, left = reliability.maintained_survival(years, 2, both[:, None], shape)
    rates = reliability.maintained_failure_rate(2, both, shape)
    return Scene(
        [Curve("Renewed", years, renewed), Curve("Left alone", years, left)],
        {"Failures a year, renewed": f"{rates[0]:.3f}", "Left alone": f"{rates[1]:.3f}"},
    )


explore(
    renewal,
    {
        "shape": Slider("Weibull shape β", [0.5, 0.7, 1, 1.5, 2, 3, 4], start=2),
        "interval": Slider("Renew every", [0.25, 0.5, 1, 1.5, 2, 3], unit="yr", start=1),
    },
    x=Axis("Time in service (years)", 0, 4),
    y=Axis("Chance of no failure so far", 0, 1.02),
    caption="Survival with and without periodic renewal.",
    alt="Two falling curves, one of which has a kink at each renewal.",
)

# %% [markdown]
# ## Real losses have heavy tails
#
# Copenhagen Reinsurance recorded 2,167 Danish fire losses of a million kroner or more, from 1980 to 1990
# ([data credits](../../book/bibliography.md)). We ran `assess` on them, and again with the largest few left
# out. As with all the real data in this book, the summary is quoted, and a test recomputes it from the file.

# %% tags=["hide-input"]
danish = {  # largest losses left out: mean, variation, skewness, excess kurtosis, zone
    0: (3.39, 2.51, 18.7, 483, "beyond the scale"),
    1: (3.27, 1.97, 13.1, 256, "beyond the scale"),
    3: (3.13, 1.49, 6.2, 53, "beyond the scale"),
    22: (2.82, 1.10, 3.8, 17, "beyond the scale"),
}
headings = [
    "Largest left out",
    "Mean (million)",
    "Variation",
    "Skewness",
    "Excess kurtosis",
    "Zone",
]
table(
    headings,
    [(n, *row) for n, row in danish.items()],
    caption="Danish fire losses, in kroner of 1985.",
)

# %% [markdown]
# Real fire losses are off the paper's scale, and stay off it without the largest 1%. Three losses out of 2,167
# move the kurtosis from 53 to 483. A number that hangs on three events cannot break a tie between two designs.
#
# ## Are real failure times exponential?
#
# We have no failure records for an ammonia plant, so we borrow from other machines. Proschan (1963) gives 213
# times between failures of aircraft air conditioners.

# %%
failures, hours = 213, 19_839
ages = np.array([25, 50, 100, 150, 200, 300, 400])
outlasted = np.array([152, 114, 63, 44, 30, 12, 7])
weibull_shape, p_value = 0.92, 0.12  # maximum likelihood; likelihood-ratio test against shape 1

estimate = reliability.estimate_mtbf(failures, hours, ended_on_failure=True)
print(f"Mean time {estimate.mtbf:.0f} h; 90% interval {estimate.low:.0f} to {estimate.high:.0f}")
print(f"Weibull shape {weibull_shape}; the exponential is not rejected (p = {p_value})")

# %% tags=["hide-input"]
t = np.linspace(0, 420, 100)
assert np.abs(outlasted / failures - reliability.survival(ages, estimate.mtbf)).max() < 0.06
fig, ax = figure(height=3.3)
ax.semilogy(t, reliability.survival(t, estimate.mtbf), label="Exponential, equation (3)")
ax.semilogy(ages, outlasted / failures, "o", label="Air conditioners")
ax.set(xlabel="Hours since the last failure", ylabel="Share still running")
ax.legend()
show(
    fig,
    caption="The exponential fits well, except that the longest runs are somewhat more common than it expects.",
    alt="Seven points close to a straight falling line, the last two above it.",
)

# %% [markdown]
# There is no sign of wear here, so scheduled renewal would not have helped.
#
# A constant rate for each machine does not mean one rate for all. Gaver and O'Muircheartaigh (1987) give the
# failures and running times of ten pumps. We compare each pump's count with what a common rate would give, by
# Pearson's chi-squared statistic.

# %%
lowest, highest, chi_squared = 0.053, 2.10, 257  # failures per thousand hours; 9 degrees of freedom

assert chi_squared > 10 * stats.chi2.ppf(0.99, 9)
print(f"The rates differ {highest / lowest:.0f}-fold, and the statistic is {chi_squared}")
print(f"With a common rate it would rarely pass {stats.chi2.ppf(0.99, 9):.0f}")

# %% [markdown]
# A mean time between failures from a handbook may therefore be far from that of your own pump.
#
# ## Exercises
#
# **1. A longer chain.** Twelve elements each have a mean time between failures of 30 years. What is the chance
# of a year with no failure? What mean time would each need for a chance of 0.99?

# %% tags=["solution"]
chance, needed = np.exp(-12 / 30), -12 / np.log(0.99)

assert np.allclose(reliability.survival(1, np.outer([30, needed], np.ones(12))), [chance, 0.99])
print(f"{chance:.2f}; each would need {needed:.0f} years")

# %% [markdown]
# **2. All or nothing.** A loss $L$ occurs with chance $q$, and otherwise there is none. Show that the variation
# is $\sqrt{(1 - q)/q}$. For which $q$ is it on the paper's scale at all? How does `rank` order two such plants
# with the same $L$?

# %% tags=["solution"]
# The mean is q L and the variance q (1 - q) L², so L cancels. The variation is at most 1 only for q ≥ 1/2.
plants = {f"q = {q}": assess([0, 500], [1 - q, q]) for q in (0.9, 0.5, 0.01)}

assert np.allclose([a.variation for a in plants.values()], np.sqrt([1 / 9, 1, 99]))
print({name: a.zone for name, a in plants.items()})
print("By rank, which looks at the mean first:", rank(plants))

# %% [markdown]
# **3. When to renew.** A planned renewal of the pump costs 2 thousand, and a failure 30 thousand. The pump's mean
# life is 2 years, and it wears with $\beta = 3$. At what age should it be renewed? Would the answer change for
# $\beta = 1$?

# %% tags=["solution"]
# A cycle ends in failure with chance F, and in a planned renewal otherwise. So there are (1 - F) / F planned
# renewals for each failure.
intervals = np.arange(0.1, 6, 0.01)
best = {}
for shape in (3, 1):
    fails = 1 - reliability.maintained_survival(intervals, 2, np.inf, shape)
    yearly = reliability.maintained_failure_rate(2, intervals, shape) * (
        30 + 2 * (1 - fails) / fails
    )
    best[shape] = intervals[yearly.argmin()], yearly.min()

assert best[3][1] < 30 / 2 < best[1][1]
print(f"β = 3: at {best[3][0]:.2f} years, for {best[3][1]:.1f} thousand a year instead of 15")
print("β = 1: never, since every interval costs more than 15")
