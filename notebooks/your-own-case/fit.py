# %% [markdown]
# # Your own case
#
# This notebook fits the book's models to a file of yours. It has three independent parts: damage against time, the
# durations of fires, and losses. Download it, and in the part that you need, change the first cell to your own file and
# column names.
#
# The file may be CSV, TSV or xlsx, saved in any of [the usual ways](../../book/files.md). As it stands, the notebook reads
# three small **made-up samples**, which describe no real fire.

# %%
from dataclasses import fields

import numpy as np
from scipy import stats

from firerisk import damage
from firerisk.display import figure, show, table
from firerisk.indicators import assess
from firerisk.tables import read_columns, sample


# %% [markdown]
# The next cell holds the fitting of distributions, which the last two parts share. Run it as it is.

# %% tags=["hide-input"]
def fit_distribution(values, quantity, unit):
    """Fit four families by maximum likelihood, test the best, and draw them all."""
    if values.min() <= 0 or np.unique(values).size < 5:
        raise ValueError(
            f"{quantity} needs 5 or more distinct values, all above 0; the least is {values.min():g}"
        )
    # The logarithms of each family follow a simple law, which is quick to fit. The exponential is a Weibull of shape 1.
    logs = np.log(values)
    families = {
        "exponential": (stats.gumbel_l, {"scale": 1}),
        "Weibull": (stats.gumbel_l, {}),
        "lognormal": (stats.norm, {}),
        "log-logistic": (stats.logistic, {}),
    }
    fitted, scores = {}, {}
    for name, (law, known) in families.items():
        fitted[name] = law(*law.fit(logs, **{f"f{key}": value for key, value in known.items()}))
        scores[name] = 2 * (2 - len(known)) - 2 * fitted[name].logpdf(logs).sum()
    best = min(scores, key=scores.get)
    rows = [
        (name, *np.exp(law.ppf([0.5, 0.95])), f"{scores[name] - scores[best]:.1f}")
        for name, law in fitted.items()
    ]
    table(
        ["Family", "Median", "95th percentile", "AIC above the best"],
        rows,
        caption=f"{quantity}, in {unit}.",
    )

    ordered = np.sort(values)
    fig, ax = figure()
    for name, law in fitted.items():
        ax.loglog(ordered, law.sf(np.log(ordered)), label=name)
    ax.loglog(
        ordered, 1 - (np.arange(values.size) + 0.5) / values.size, ".", color="0.15", label="data"
    )
    ax.set(
        xlabel=f"{quantity} ({unit})", ylabel="Share that exceed it", ylim=(0.2 / values.size, 1.2)
    )
    ax.legend()
    show(
        fig,
        caption="The data and four fits. Look at the lower right, where the risk lies.",
        alt=f"{quantity}: falling points on logarithmic axes, with four fitted curves.",
    )

    law, known = families[best]
    p = stats.goodness_of_fit(law, logs, known_params=known, n_mc_samples=199, rng=0).pvalue
    print(f"The best of the four for these {values.size} values is the {best}.")
    if p < 0.05:
        print(f"Even so, it does not fit (p = {p:.3f}): prefer the data's own shares.")
    else:
        print(
            f"The data do not contradict it (p = {p:.1f}), and say nothing beyond {values.max():g}."
        )


# %% [markdown]
# ## Damage against time
#
# You need a column of times since ignition, a column of damage, and the greatest damage possible, in the same unit.

# %%
data = read_columns(sample("damage"), "minutes", "damage")  # or read_columns("my file.xlsx", ...)
greatest = 800

# %% [markdown]
# We fit all five forms of [chapter 2](../2-expert-estimates/derive.ipynb). More coefficients always fit a little better, so
# we choose by Akaike's criterion (AIC), which charges for each. Lower is better, and a gap below about 2 means little.

# %% tags=["hide-input"]
times, amounts = data.values()
if times.size < 6 or not 0 <= amounts.min() <= amounts.max() <= greatest:
    raise ValueError(
        f"6 or more points are needed, with damage from 0 to {greatest}; got {times.size}, from {amounts.min():g} to {amounts.max():g}"
    )
levels = amounts / greatest
forms = [
    damage.ExponentialPower,
    damage.Hyperbolic,
    damage.Exponential,
    damage.PowerMixture,
    damage.ExponentialMixture,
]
curves = [form.fit(times, levels) for form in forms]
errors = np.array([np.sqrt(np.mean((curve(times) - levels) ** 2)) for curve in curves])
scores = 2 * times.size * np.log(np.maximum(errors, 1e-6)) + [
    2 * len(fields(form)) for form in forms
]
best = curves[scores.argmin()]

rows = [
    (f"({i + 1}) {forms[i].__name__}", f"{errors[i]:.1%}", f"{scores[i] - scores.min():.1f}")
    for i in range(5)
]
table(
    ["Form", "Typical error", "AIC above the best"],
    rows,
    caption="Root-mean-square error, as a share of the greatest damage.",
)

t = np.linspace(0, 1.2 * times.max(), 200)
fig, ax = figure()
ax.plot(t, greatest * best(t), label=f"Form ({scores.argmin() + 1})")
ax.plot(times, amounts, "o", label="Data")
ax.set(xlabel="Time (the file's unit)", ylabel="Damage (the file's unit)")
ax.legend()
show(
    fig,
    caption="The best of the five forms. The points should scatter on both sides of it.",
    alt="Points of damage against time, with a fitted curve.",
)

misses = (levels - best(times))[np.argsort(times)]
drifts = misses[1:] @ misses[:-1] > max(2 / np.sqrt(times.size) * (misses @ misses), 1e-8)
print(
    f"Best: {type(best).__name__} with", ", ".join(f"{k} = {v:.3g}" for k, v in vars(best).items())
)
print(
    f"It misses by {errors[scores.argmin()]:.1%} typically, and by {np.abs(misses).max():.1%} at worst."
)
print(
    "The misses come in runs, so the curve lacks part of the shape."
    if drifts
    else "The misses show no clear pattern."
)

# %% [markdown]
# ## Durations of fires
#
# You need one column, with the duration of each fire. Fires that were still burning when the record ended cannot be used.

# %%
(durations,) = read_columns(sample("durations"), "minutes").values()

# %% [markdown]
# The families are those of [chapter 3](../3-event-trees/explore.ipynb). The value $p$ is the share of samples, simulated from
# the fit, that look as far from it as yours does, by the Anderson–Darling statistic. Below 0.05, distrust the fit.

# %% tags=["hide-input"]
fit_distribution(durations, "Duration", "minutes")

# %% [markdown]
# ## Losses
#
# You need one column, with the loss in each fire.

# %%
(losses,) = read_columns(sample("losses"), "loss").values()

# %% [markdown]
# First come the indicators of [chapter 5](../5-ammonia-plant/derive.ipynb). Each has an interval from resampling your data. With
# heavy tails even these intervals are too narrow, since resampling cannot invent a larger loss.

# %% tags=["hide-input"]
result, rng = assess(losses), np.random.default_rng(0)
resampled = [assess(rng.choice(losses, losses.size)) for _ in range(300)]
rows = []
for name in ("mean", "std", "semi_deviation", "variation", "skewness", "excess_kurtosis"):
    low, high = np.percentile([getattr(again, name) for again in resampled], [5, 95])
    rows.append(
        (name.replace("_", " "), f"{getattr(result, name):,.1f}", f"{low:,.1f} to {high:,.1f}")
    )
table(
    ["Indicator", "Value", "90% interval"],
    rows,
    caption=f"{losses.size} losses. Zone: {result.zone}.",
)

# %% tags=["hide-input"]
fit_distribution(losses[losses > 0], "Loss", "the file's unit")
print(f"Fires with no loss, which the fit leaves out: {np.sum(losses <= 0)}")
