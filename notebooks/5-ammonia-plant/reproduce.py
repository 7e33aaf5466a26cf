# %% [markdown]
# # 5.2 Reproduce: Bolibrukh and Krasutska
#
# **The reliability formulas, the expected loss and the ordinary moments hold.** Equations (5), (7), (9),
# (11), (12), (17) and (18) do not give what the text says they do, though each can be repaired, and the
# "relative" measures (15) and (16) depend on the unit of money. The choice of
# protective equipment, which is the paper's stated aim, is never made.
#
# [The paper](../../book/bibliography.md) has no worked example, so each difference is shown on a small
# illustrative one. Our copy's formulas were read by machine, and a lost bar or a shortened root may be the
# copy's fault. The [scoreboard](../../book/scoreboard.md) defines the verdicts.

# %%
import numpy as np
from scipy import stats
from scipy.integrate import quad

from firerisk import papers, reliability
from firerisk.display import claims_table, table, verdict_counts
from firerisk.indicators import assess, rank, zone

results = papers.verify("bolibrukh")
verdict_counts(results)

# %% [markdown]
# ## Reliability, (1) to (3)
#
# The formulas are right. Mind that $\lambda$ is a mean time here, where chapter 3 and most books use it for a
# rate. The text goes on to blame wear for the machinery's decline, and to prescribe maintenance. Its own
# model supports neither:

# %%
for name, shape in {"Exponential, as in (3)": 1, "Wearing": 3}.items():
    left, renewed = reliability.maintained_failure_rate(4, interval=[np.inf, 1], shape=shape)
    assert np.isclose(left, renewed) == (shape == 1)
    print(f"{name}: {left:.3f} failures a year, and {renewed:.3f} with yearly renewal")

# %% tags=["hide-input"]
ids = ["process", "compressor", "eq[123]", "pipelines", "machinery", "maintenance"]
claims_table(results, *ids, caption="The plant and its reliability.")

# %% [markdown]
# ## Risk, (4)
#
# The letter $p$ changes its meaning on the way from (3) to (4). Take one element with a mean life of 4 years,
# whose failure costs 100 thousand.

# %%
years = np.array([0, 1, 10])
survives = reliability.survival(years, 4)

assert (np.diff(survives) < 0).all()
rows = zip(years, (100 * survives).round(1), (100 * (1 - survives)).round(1), strict=True)
table(["Years", "With p from (3)", "With 1 − p"], rows, caption="The risk (4), in thousands.")

# %% [markdown]
# Only the second version grows with time. Equation (4) also sums to 9, while (5) and the list of elements
# have 12. In [our worked plant](plant.ipynb), the three left out include the largest single loss.

# %% tags=["hide-input"]
claims_table(results, "eq4*", caption="Expected loss.")

# %% [markdown]
# ## The spread, (5) to (9)
#
# Our copy prints (5) as one chain:
#
# $$\Delta Z = \sum_i p_i (Z_i - \bar Z) \cdot \bar Z = \frac1n \sum_i Z_i.$$
#
# That would equate money squared with money. It must be two formulas, with the dot standing for a comma. The
# first has no absolute value, and the second makes the mean a plain average. We try them on the losses of
# [the last page](derive.ipynb).

# %%
z, p = np.array([10, 20, 60]), np.array([0.5, 0.3, 0.2])
right = assess(z, p)
d, plain = z - right.mean, z.mean()

assert np.isclose(p @ d, 0)
print(f"Mean: {plain:.0f} as printed, {right.mean:.0f} weighted")
print(f"ΔZ with no bars: 0 about the weighted mean, {p @ (z - plain):.0f} about the plain one")
print(f"ΔZ with bars: {right.mean_deviation:.1f}")

# %% [markdown]
# Without the bars, (5) measures only the gap between the two means. And the plain mean carries into the
# standard deviation (6) and the variation (8), far enough to change the zone:

# %%
variation = np.sqrt(p @ (z - plain) ** 2) / plain

assert zone(variation) != right.zone
print(f"As printed: {variation:.2f}, {zone(variation)}")
print(f"Weighted:   {right.variation:.2f}, {right.zone}")


# %% [markdown]
# The paper runs these sums over its twelve elements. But several elements can fail, or none, so their chances
# do not sum to 1. [Step 7 of the worked plant](plant.ipynb) computes it both ways.
#
# In (7) and (9) the division by $\sum p_i I_i$ stands outside the root. With a single adverse outcome, any
# average deviation among the adverse outcomes must equal that one deviation. The printed form does not:

# %%
def as_printed(among):
    return np.sqrt(p @ (d**2 * among)) / (p @ among)


assert np.isclose(right.semi_deviation, d.max()) and as_printed(d > 0) > 2 * d.max()
print(f"The only adverse deviation is {d.max():.0f}; (7) as printed gives {as_printed(d > 0):.1f}")

# %% tags=["hide-input"]
claims_table(
    results,
    "eq5*",
    "eq[6-9]*",
    "zones",
    caption="The spread of losses 10, 20 and 60, with chances 0.5, 0.3 and 0.2.",
)

# %% [markdown]
# ## Possible losses, (10) to (13)
#
# The text calls (11) and (12) conditional expectations. As printed, each is the expression in (7) less the
# planned level: a spread minus a level. The paper has separate outcomes and a separate plan for profits. With
# only losses to go on, we count a loss below the mean as the favourable case, and use one plan.

# %%
rows = []
for plan in (15, 30, 45, 55):
    m_v, m_p = as_printed(d > 0) - plan, as_printed(d < 0) - plan
    rows.append((plan, m_v, m_p, m_v / (m_v + m_p), assess(z, p, planned=plan).possible_losses))

assert all(not 0 <= row[3] <= 1 and 0 <= row[4] <= 1 for row in rows)
headings = ["Plan θ", "(11) as printed", "(12) as printed", "K_Z from these", "K_Z corrected"]
table(headings, rows, caption="As printed, the coefficient leaves its promised range.")

# %% [markdown]
# The paper adds that a larger elasticity (13) means a greater risk. With the corrected terms it is the
# safest plan that has the largest:

# %%
plans = assess(z, p, planned=[30, 45, 55])

assert (np.diff(plans.possible_losses) < 0).all() and (np.diff(abs(plans.elasticity)) > 0).all()
print("K_Z:", plans.possible_losses.round(2), " Elasticity:", plans.elasticity.round(1))

# %% tags=["hide-input"]
claims_table(
    results, "eq10*", "eq11", "eq12*", "eq13*", caption="The coefficient of possible losses."
)

# %% [markdown]
# ## Shape, (14) to (16)
#
# The skewness and the kurtosis are the standard ones. Their two "variations" are pure numbers divided by a
# sum of money, so they change with the unit. And the paper wants the first large but the second small. See
# what that does when every loss is doubled:

# %%
pair = assess([z, 2 * z], p)

assert pair.skewness_variation.argmax() == 0 and pair.kurtosis_variation.argmin() == 1
rows = zip(["As before", "Doubled"], pair.skewness_variation, pair.kurtosis_variation, strict=True)
table(
    ["Losses", "(15): larger is better", "(16): smaller is better"],
    rows,
    caption="The two rules disagree.",
)

# %% [markdown]
# Between designs with equal means, each rule does agree with the paper's preference for low skewness or high
# kurtosis. But is high kurtosis to be preferred? These two designs tie on every earlier count:

# %%
steady = assess([90, 110])
spiky = assess([0, 93, 107, 200], [0.00256, 0.49744, 0.49744, 0.00256])

for count in ("mean", "std", "semi_deviation", "skewness"):
    assert np.isclose(getattr(steady, count), getattr(spiky, count), atol=0.01)
print(f"Excess kurtosis {steady.excess_kurtosis:.0f} against {spiky.excess_kurtosis:.0f}")
print("From the least risky:", rank({"at worst 110": steady, "at worst 200": spiky}))

# %% [markdown]
# Kurtosis favours the design that hides a rare disaster.

# %% tags=["hide-input"]
claims_table(results, "eq14*", "eq15*", "eq16*", caption="Skewness and kurtosis.")


# %% [markdown]
# ## The forecast, (17) and (18)
#
# Both integrals are printed over $dX$. But the reading $X$ is the one thing that we know; it is the true state
# that must be averaged over. Let the reading be standard normal, and the truth be the reading plus a standard
# normal error. We read $X = 1$, so the best forecast is 1.

# %%
def joint(truth, reading):
    return np.exp(-(reading**2 + (truth - reading) ** 2) / 2) / (2 * np.pi)


rows = []
for forecast in (1, 2, 4, 8):
    # As printed, the density is taken at the forecast, and the truth is left free: we set it to 1.
    printed = (forecast - 1) ** 2 * quad(lambda x, y=forecast: joint(y, x), -15, 15)[0]
    correct = quad(lambda w, y=forecast: (y - w) ** 2 * joint(w, 1), -15, 15)[0] / stats.norm.pdf(1)
    assert np.isclose(correct, (forecast - 1) ** 2 + 1)
    rows.append((forecast, f"{printed:.2g}", correct))

table(
    ["Forecast", "(18) as printed", "(18) over the true state"],
    rows,
    caption="The expected squared error.",
)

# %% [markdown]
# As printed, a forecast of 8 looks almost perfect.

# %% tags=["hide-input"]
claims_table(
    results,
    "eq17",
    "eq18",
    "seven-steps",
    "three-aspects",
    "protection",
    caption="The forecast and the decision.",
)
