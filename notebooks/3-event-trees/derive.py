# %% [markdown]
# # 3.1 Derive: how far does the fire get?
#
# A cabinet catches fire under a stack of cable trays. The lowest tray is lost after 8 minutes, the
# whole stack after 15, and a tray across the room after 30. Most fires are put out long before that.
# How likely is each amount of damage?
#
# A set of [training slides](../../book/bibliography.md) on fire probabilistic risk assessment (PRA)
# solves this for two stages, and leaves more stages to a statistician. After this page you will be
# able to build the tree for any number, add delays and sprinklers, and carry the uncertainty of the
# data through to a risk. The slides give no numbers, so ours are illustrative unless a source is named.
#
# | Symbol | Meaning | Unit |
# |---|---|---|
# | $t_1 \le t_2 \le \dots \le t_n$ | times at which successive targets are damaged | min |
# | $T$, $f(t)$ | how long the fire burns, and its probability density | min, 1/min |
# | $P_{NS}(t)$ | chance of non-suppression: that $T > t$ | none |
# | $\lambda$ | rate of suppression | 1/min |
# | $p_i$ | chance that the fire ends in state $i$, with exactly $i$ targets lost | none |
# | $s_i$ | split fraction: chance of reaching stage $i$, given stage $i - 1$ | none |
# | $F$, $c_i$ | fires a year, and the loss in state $i$ | 1/year, money |

# %%
import numpy as np
from scipy.integrate import quad

from firerisk.display import COLORS, figure, show, table, tree_figure
from firerisk.suppression import (
    ExponentialDuration,
    WeibullDuration,
    event_tree,
    rate_posterior,
    state_percentiles,
    to_open_psa,
)

times, rate = np.array([8, 15, 30]), 0.08
states = ["No damage", "Lowest tray", "Whole stack", "Whole room"]

# %% [markdown]
# ## One random number decides everything
#
# In chapters 1 and 2 the response was certain. Here the fire's growth is certain, and the time $T$
# at which it is put out is random. The damage times cut the time axis into pieces, and the end state
# is simply the piece in which $T$ falls.

# %% tags=["hide-input"]
fig, ax = figure(height=3.2)
edges = [0, *times, 50]
for i, name in enumerate(states):
    t = np.linspace(edges[i], edges[i + 1], 50)
    ax.fill_between(t, rate * np.exp(-rate * t), color=COLORS[i], alpha=0.7, edgecolor="white")
    ax.text(t[25] - 1, rate * np.exp(-rate * t[20]) + 0.003, f"$p_{i}$: {name.lower()}")
ax.set(xlabel="Time at which the fire is put out (min)", ylabel="Density f (per min)")
ax.set(xticks=edges, xlim=(0, 52), ylim=(0, 0.085))
show(
    fig,
    caption="Each end state is an area under the density, between two damage times.",
    alt="A falling curve whose area is cut into four bands at 8, 15 and 30 minutes.",
)

# %% [markdown]
# Put $t_0 = 0$ and $t_{n+1} = \infty$. The area to the right of $t$ is $P_{NS}(t)$, so the area of
# one band is a difference:
#
# $$p_i = \int_{t_i}^{t_{i+1}} f(t)\,dt = P_{NS}(t_i) - P_{NS}(t_{i+1}).$$
#
# The bands do not overlap and leave no gap, so the $p_i$ sum to 1. Nothing here depends on the
# number of stages or on the shape of $f$. For the example we take the slides' exponential,
# $P_{NS}(t) = e^{-\lambda t}$.

# %%
edges = np.array([0, *times, np.inf])
p_ns = np.exp(-rate * edges)
p = p_ns[:-1] - p_ns[1:]
areas = [quad(lambda t: rate * np.exp(-rate * t), edges[i], edges[i + 1])[0] for i in range(4)]

assert np.allclose(p, areas) and np.isclose(p.sum(), 1)
print("End states:", p.round(3))

# %% [markdown]
# ## From end states to branches
#
# An event tree asks one question at each stage: is the fire out yet? Only the fires that are still
# burning go on to the next question. So a branch must carry a *conditional* probability.
#
# A fire that burns past $t_i$ has also burnt past $t_{i-1}$. The chance of both is therefore just
# $P_{NS}(t_i)$, and the rule for conditional probability gives
#
# $$s_i = P(T > t_i \mid T > t_{i-1}) = \frac{P_{NS}(t_i)}{P_{NS}(t_{i-1})}.$$
#
# To check, multiply along a path. In $s_1 s_2 \cdots s_i$ each numerator cancels the next
# denominator, leaving $P_{NS}(t_i)$. A last factor $1 - s_{i+1}$ turns that into $p_i$.

# %%
s = p_ns[1:-1] / p_ns[:-2]
tree = event_tree(times, ExponentialDuration(rate))

assert np.allclose(tree.split_fractions, s) and np.allclose(tree.end_states, p)
print("Split fractions:", s.round(3))

# %% tags=["hide-input"]
fig = tree_figure(
    [f"Out by {t} min?" for t in times],
    [(f"yes {1 - fails:.3f}", f"no {fails:.3f}") for fails in s],
    [(name, f"{chance:.3f}") for name, chance in zip(states, p, strict=True)],
)
show(
    fig,
    caption="The three-stage tree. Each end state is the product of the branches that lead to it.",
    alt="An event tree with three forks and four end states.",
)

# %% [markdown]
# ## The exponential shortcut
#
# For the exponential, the ratio depends only on the gap between the two times:
#
# $$s_i = \frac{e^{-\lambda t_i}}{e^{-\lambda t_{i-1}}} = e^{-\lambda (t_i - t_{i-1})} = P_{NS}(t_i - t_{i-1}).$$
#
# The clock restarts at each stage, as if an old fire were no harder to put out than a new one.
#
# No other distribution does this. The shortcut for all times means
# $P_{NS}(a + b) = P_{NS}(a)\,P_{NS}(b)$. Differentiate in $b$ and put $b = 0$:
# $P_{NS}'(a) = P_{NS}'(0)\,P_{NS}(a)$. A function that starts at 1, with a slope proportional to
# itself, is an exponential. Try a Weibull distribution, in which old fires are stubborn:

# %%
stubborn = WeibullDuration(shape=0.7, scale=12.5)
gaps = np.diff(times, prepend=0)
ratio, shortcut = event_tree(times, stubborn).split_fractions, stubborn.sf(gaps)

assert np.allclose(s, np.exp(-rate * gaps)) and (shortcut[1:] < ratio[1:]).all()
print("By the ratio:   ", ratio.round(3))
print("By the shortcut:", shortcut.round(3))

# %% [markdown]
# The shortcut now gives the later branches too small a chance, which is the unsafe direction.
#
# ## Delays and sprinklers
#
# Nobody fights a fire that has not been found. If detection and response together take $d$ minutes,
# the curve starts that much later. A sprinkler that acts at $t_a$, and fails with probability $q$
# independently of the brigade, multiplies the chance of burning beyond $t_a$ by $q$:
#
# $$P_{NS}(t) = e^{-\lambda \max(t - d,\, 0)} \times \begin{cases} 1 & t \le t_a, \\ q & t > t_a. \end{cases}$$
#
# This is just another $P_{NS}$, so the difference for $p_i$ and the ratio for $s_i$ stand. The shortcut does
# not: the new curve is no longer an exponential.

# %%
reached = np.exp(-rate * np.maximum(times - (2 + 4), 0)) * np.where(times > 10, 0.05, 1)
protected = event_tree(
    times,
    ExponentialDuration(rate),
    detection_time=2,
    response_time=4,
    automatic_time=10,
    automatic_failure=0.05,
)

assert np.allclose(protected.end_states, -np.diff([1, *reached, 0]))
print("End states:", protected.end_states.round(3))

# %% [markdown]
# The sprinkler acts at minute 10, too late for the lowest tray, but it makes the later states rare.
#
# ## How well do we know the rate?
#
# Suppose that $m$ recorded fires burnt for $M$ minutes in all. Each has the density
# $\lambda e^{-\lambda t}$, so the likelihood of the record is $\lambda^m e^{-\lambda M}$. Take a prior
# proportional to $1/\lambda$, which favours no unit of time. The posterior is then proportional to
# $\lambda^{m-1} e^{-\lambda M}$: a gamma distribution with mean $m/M$.
#
# The [EPRI fire PRA wiki](../../book/bibliography.md) publishes two such records, for high-energy
# arcing faults, each with a mean and three percentiles. This recipe gives all eight values.

# %%
published = {
    ("FAQ 17-0013", 11, 385): [0.029, 0.016, 0.028, 0.044],
    ("NUREG-2262", 15, 576): [0.026, 0.016, 0.025, 0.038],
}
rows = []
for (source, events, minutes), values in published.items():
    posterior = rate_posterior(events, minutes)
    ours = np.array([posterior.mean(), *posterior.ppf([0.05, 0.5, 0.95])])
    assert ours.round(3).tolist() == values
    rows += [(f"{source}: {events} fires, {minutes} min", *values), ("Recomputed", *ours.round(4))]

table(["Record", "Mean", "5th", "50th", "95th"], rows, caption="Suppression rates, per minute.")

# %% [markdown]
# Fifteen fires leave the rate uncertain by more than a factor of two. To see what that does to our
# room, draw many rates from the second record and build the tree for each.

# %%
rates = np.random.default_rng(4).gamma(15, 1 / 576, size=100_000)
sampled = np.percentile(
    event_tree(times, ExponentialDuration(rates)).end_states, [5, 50, 95], axis=0
)
bands = state_percentiles(times, events=15, minutes=576)

assert np.allclose(bands, sampled, atol=0.002)
rows = [(name, *band.round(3)) for name, band in zip(states, bands.T, strict=True)]
table(["End state", "5th", "50th", "95th"], rows, caption="Percentiles of each end state.")

# %% [markdown]
# These fires are slower to put out than our illustrative ones, so the last state is now the likeliest.
# A column need not sum to 1, because each state reaches its percentile at a different rate.
#
# ## From end states to risk
#
# Risk is how often, times how likely, times how bad:
#
# $$R = F \sum_{i=0}^{n} p_i\, c_i.$$
#
# Each $c_i$ is the whole loss in that state, earlier targets included. Go back to our first tree, with its rate
# of 0.08.

# %%
frequency, losses = 0.02, np.array([0, 100, 400, 2000])  # a year; thousands
risk = tree.risk(frequency, losses)

assert np.isclose(risk.total, frequency * p @ losses)
print(f"{risk.total:.2f} thousand a year; the last state is {risk.by_state[-1] / risk.total:.0%}")

# %% [markdown]
# The rarest state carries most of the risk, which is why errors in the last branches matter. With the
# uncertain rate of the arcing faults, each draw gives a risk, and we take percentiles of those.

# %%
risks = event_tree(times, ExponentialDuration(rates)).risk(frequency, losses).total
low, high = np.percentile(risks, [5, 95])

assert risk.total < low < high
print(f"From {low:.0f} to {high:.0f} thousand a year, with a chance of 90%")

# %% [markdown]
# To take a tree into other PRA software, export it as Open-PSA XML. The project's tests have the
# solver SCRAM read such files and confirm the end states.

# %%
xml = to_open_psa(tree, "Cabinet fire", states)
print("\n".join(xml.splitlines()[:5]))
