# %% [markdown]
# # 5.4 A worked plant
#
# The manager of a cold store wants serious releases to be rarer. What should be watched, and is it worth
# the money?
#
# The paper lists seven steps for such a question, but gives no formula for any of them. This page is one way
# to carry them out. **Every number on it is illustrative**: we have no failure data for an ammonia plant. The
# mean times were chosen only to fit the paper's two statements, that pipelines barely change in ten years and
# that machinery falls sharply in three.

# %%
import numpy as np
from scipy.optimize import brentq, minimize

from firerisk import reliability
from firerisk.display import figure, show, table
from firerisk.indicators import assess, rank, risk

names = np.array(reliability.ELEMENTS)
mtbf = np.array([400, 2.5, 6, 4, 20, 16, 2, 4, 3.5, 25, 15, 100])  # years
losses = np.array([900, 120, 60, 80, 400, 300, 30, 20, 150, 40, 50, 2000])  # thousands a failure
yearly = losses / mtbf

# %% tags=["hide-input"]
shares = reliability.failure_shares(mtbf)
rows = [
    (
        f"{i + 1} {names[i]}",
        f"{mtbf[i]:g}",
        losses[i],
        f"{shares[i]:.1%}",
        f"{yearly[i] / yearly.sum():.1%}",
    )
    for i in range(12)
]
headings = [
    "Element",
    "Mean time (years)",
    "Loss (thousands)",
    "Share of failures",
    "Share of risk",
]
table(headings, rows, caption="The paper's twelve elements, with illustrative figures.")

# %% tags=["hide-input"]
years = np.linspace(0, 10, 201)
groups = {"Pipelines": mtbf[:1], "Compressor": mtbf[1:2], "All machinery (2 to 9)": mtbf[1:9]}
assert reliability.survival(10, mtbf[0]) > 0.97 and reliability.survival(3, mtbf[1:9]) < 0.01

fig, ax = figure(height=3.2)
for name, group in groups.items():
    ax.plot(years, reliability.survival(years, group), label=name)
ax.set(xlabel="Time in service (years)", ylabel="Chance of no failure so far")
ax.legend(loc="center right")
show(
    fig,
    caption="Survival by (1) to (3). The pipelines barely change in ten years; the machinery falls within three.",
    alt="One curve stays near 1, and two fall towards zero within a few years.",
)

# %% [markdown]
# The pump fails most often, but causes little of the loss. Before we start, note two traps in (4). It stops at
# nine elements. And with $p_i$ as the chance of a failure within the year, it counts at most one failure of each.

# %%
within_a_year = 1 - reliability.survival(1, mtbf[:, None])
nine, twelve = risk(losses[:9], within_a_year[:9]), risk(losses, within_a_year)

assert nine < twelve < yearly.sum()
print(f"Thousands a year: {nine:.0f} with nine terms, {twelve:.0f} with twelve")
print(f"Counting repeated failures: {yearly.sum():.0f}")

# %% [markdown]
# ## Step 1: which accidents can be forecast?
#
# Call a loss of 150 thousand or more *serious*. Equipment gives warning signs before it fails; an outside event
# does not. That sets a floor which no monitoring can pass.

# %%
serious = np.flatnonzero(losses >= 150)
now, floor = 1 - reliability.survival(1, mtbf[serious]), 1 - reliability.survival(1, mtbf[11])
print("Serious:", ", ".join(names[serious]))
print(f"Chance of a serious accident in a year: {now:.2f}, of which {floor:.2f} cannot be forecast")

# %% [markdown]
# ## Step 2: what range is required?
#
# The paper stresses that the acceptable risk is set, not derived. Our manager sets 0.12 a year.
#
# ## Step 3: how stable is the forecast?
#
# Suppose that the forecast is checked against a record of 41 serious accidents in 100 plant-years. The confidence interval says how
# far the forecast could move with other data.

# %%
target = 0.12
record = reliability.estimate_mtbf(failures=41, running_time=100)
low, high = 1 - reliability.survival(1, [[record.high], [record.low]])

assert target < low < now < high
print(f"The yearly chance lies between {low:.2f} and {high:.2f}, with 90% confidence")

# %% [markdown]
# Even the low end is above the target, so the need to act is not in doubt.
#
# ## Step 4: how many things must be watched?
#
# Suppose that monitoring an element prevents four in five of its failures. Start with the serious element that
# fails most often, and go on until the target is met.

# %%
candidates = sorted(serious[serious != 11], key=lambda i: mtbf[i])
variants = {0: mtbf}
for count, element in enumerate(candidates, 1):
    variants[count] = np.where(np.arange(12) == element, 5 * mtbf, variants[count - 1])
chances = {count: 1 - reliability.survival(1, m[serious]) for count, m in variants.items()}
enough = min(count for count, chance in chances.items() if chance <= target)

assert enough == 3
print("Yearly chance with 0 to 4 watched:", [round(chance, 3) for chance in chances.values()])
print("Watch:", ", ".join(names[candidates[:enough]]))

# %% [markdown]
# ## Step 5: what is the physics?
#
# Monitoring needs something to see. Say that these three vessels fail by corrosion, so that the thing to measure
# is wall thickness, and their lives are Weibull with shape 3. The physics also offers an alternative.
# Overhauling the evaporator at a fixed age, without looking, could prevent four failures in five too. At what age?

# %%
age = brentq(
    lambda age: reliability.maintained_failure_rate(3.5, age, shape=3) - 0.2 / 3.5, 0.1, 10
)

assert np.isclose(reliability.maintained_failure_rate(3.5, age, shape=1), 1 / 3.5)
print(f"Overhaul at {age:.1f} years. If it did not wear, no schedule would do")

# %% [markdown]
# That throws away nearly half of its mean life. Monitoring lets a sound vessel run on, so we keep to it.

# %% [markdown]
# ## Step 6: how are the measurements related?
#
# Two gauges on one wall are worth less than two, if their errors are related. The mean of $n$ readings, each with
# error $s$ and with correlation $\rho$ between any two, has the error $s \sqrt{\rho + (1 - \rho)/n}$.

# %%
for rho in (0, 0.8):
    covariance = rho + (1 - rho) * np.eye(4)
    error = np.sqrt(rho + (1 - rho) / 4)
    assert np.isclose(error**2, covariance.mean())
    print(f"Correlation {rho}: four gauges have {error:.0%} of the error of one")

# %% [markdown]
# A second method of measuring is worth more than a second gauge of the same kind.
#
# ## Step 7: is it worth the cost?
#
# Watching one element costs 14 thousand a year, including the repairs that it prompts. For the indicators we need
# outcomes whose chances sum to 1. So we list all 4,096 combinations of elements that fail, or do not, within a year.
# Like (4), this ignores repeated failures, and so understates what monitoring saves.

# %%
fails = np.indices([2] * 12).reshape(12, -1).T
assessed = {}
for count, m in variants.items():
    q = 1 - reliability.survival(1, m[:, None])
    assessed[f"{count} watched"] = assess(
        fails @ losses + 14 * count, np.where(fails, q, 1 - q).prod(axis=1)
    )

assert np.isclose(assessed["0 watched"].mean, twelve)
print("From the least risky:", ", ".join(rank(assessed)))

# %% tags=["hide-input"]
rows = [
    (name, f"{a.mean:.0f}", f"{a.std:.0f}", f"{a.variation:.2f}", a.zone)
    for name, a in assessed.items()
]
assert (
    assessed["3 watched"].mean < assessed["0 watched"].mean and len({row[4] for row in rows}) == 1
)
table(
    ["Variant", "Mean", "σ", "Variation", "Zone"],
    rows,
    caption="A year's losses and monitoring, in thousands.",
)

# %% [markdown]
# Watching three elements meets the target and pays for itself. The zones are no help: they are the same for every
# variant, because the rare outside event rules the spread.
#
# The paper would sum over the twelve elements instead, about their plain mean. For the unwatched plant:

# %%
plain_mean, right = losses.mean(), assessed["0 watched"]
printed_std = np.sqrt(within_a_year @ (losses - plain_mean) ** 2)

assert 1.4 < printed_std / right.std < 1.6
print(f"The twelve chances sum to {within_a_year.sum():.2f}")
print(f"As printed: mean {plain_mean:.0f}, σ = {printed_std:.0f}")
print(f"By outcome: mean {right.mean:.0f}, σ = {right.std:.0f}")

# %% [markdown]
# The printed mean is the same for every variant, since no chance enters it.
#
# ## Three aspects, one budget
#
# The paper ends by adding three risks of a bad forecast: from the quality of information, from its amount
# (standards and documents), and from the staff. It gives no formulas. Suppose that spending $x_j$ on aspect $j$
# leaves a risk of $a_j e^{-x_j / b_j}$, and that there is 30 thousand to spend.
#
# At the best split, one more thousand saves the same wherever it goes; otherwise we would move it. Call that saving
# $\nu$. Then $(a_j / b_j)\, e^{-x_j / b_j} = \nu$, so $x_j = b_j \ln(a_j / (b_j \nu))$, or 0 if that is negative.
# The budget fixes $\nu$.

# %%
a, b, budget = np.array([60, 15, 40]), np.array([10, 5, 20]), 30


def total(x):
    return np.sum(a * np.exp(-x / b))


def spend(nu):
    return np.maximum(b * np.log(a / (b * nu)), 0)


split = spend(brentq(lambda nu: spend(nu).sum() - budget, 0.01, 10))
within_budget = {"type": "eq", "fun": lambda x: x.sum() - budget}
numeric = minimize(
    total, [10, 10, 10], bounds=[(0, budget)] * 3, constraints=within_budget, tol=1e-12
)

assert np.allclose(split, numeric.x, atol=1e-2)
print(f"Spend {split.round(1)} for a risk of {total(split):.1f}")
print(f"Equal shares give {total(np.full(3, 10)):.1f}")

# %% [markdown]
# The paper's stated aim is to choose protective equipment for firefighters. It gives no rule for that, and nothing
# on this page supplies one. Such a choice depends on concentrations and exposure, which these indicators do not
# describe.
