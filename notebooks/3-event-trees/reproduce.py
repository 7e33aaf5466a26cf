# %% [markdown]
# # 3.2 Reproduce: the fire PRA slides
#
# **Every formula on the slides is right.** Each agrees with a count of simulated fires, and the
# shortcut is rightly confined to the exponential. The two mistakes that the slides warn of are
# real, and err in opposite directions.
#
# Our copy of [the slides](../../book/bibliography.md) has no images and prints no numbers. The
# drawings are made from captions and table text, and all inputs are illustrative. The
# [scoreboard](../../book/scoreboard.md) defines the verdicts.

# %%
import numpy as np

from firerisk import papers
from firerisk.display import COLORS, claims_table, figure, show, table, tree_figure, verdict_counts
from firerisk.suppression import ExponentialDuration, WeibullDuration, event_tree

results = papers.verify("pra-slides")
verdict_counts(results)

# %% [markdown]
# ## The cable trays

# %% tags=["hide-input"]
times = np.array([8, 15, 30])
trays = [(1, 3.2), (1, 4.2), (1, 5.2), (1, 6.2), (6.5, 7.2)]
fig, axes = figure(1, 3, height=2.3)
for ax, t, lost, top in zip(axes, times, (1, 4, 5), (3.1, 6.1, 7.6), strict=True):
    if lost == len(trays):
        ax.fill_between([0, 10], 6.8, 8.5, color="0.8")
        ax.text(0.4, 7.7, "hot gas", fontsize=9)
    ax.fill_between([1.4, 3.1], 0, 1.6, color="0.45")
    ax.fill([1.4, 1.3, 2.25, 3.2, 3.1], [1.6, 2.2, top, 2.2, 1.6], color="#f0b060")
    for i, (x, y) in enumerate(trays):
        ax.plot([x, x + 2.5], [y, y], "-", linewidth=4, color=COLORS[1] if i < lost else COLORS[0])
        ax.text(x + 2.8, y, "✗" if i < lost else "", va="center", fontsize=10)
    ax.plot([0, 10, 10, 0, 0], [0, 0, 8.5, 8.5, 0], "-", color="0.2", linewidth=1)
    ax.set(title=f"After {t} min", aspect=1)
    ax.axis("off")
show(
    fig,
    caption="The story, redrawn. The fire takes the closest tray, then the stack, and at last its "
    "hot gas takes a distant tray. A cross marks a lost tray.",
    alt="Three views of a room with a burning cabinet, in which one, four and five trays are lost.",
)

# %% [markdown]
# The check on every formula is the same. Draw many fire durations, see how many targets each fire
# outlasts, and count. No formula of the slides or of the package is used in the count. We use a
# Weibull distribution, so that nothing holds merely because the curve is exponential. The ledger does
# this for three rooms with different curves; where it quotes a number, that is for the first, shown here.

# %%
durations = 22 * np.random.default_rng(3).weibull(0.7, 400_000)
targets_lost = (durations[:, None] > times).sum(axis=1)
counted = np.bincount(targets_lost) / durations.size
computed = event_tree(times, WeibullDuration(0.7, 22)).end_states

assert np.allclose(counted, computed, atol=0.003)
print("Counted: ", counted.round(3))
print("Computed:", computed.round(3))

# %% [markdown]
# The slides' three-stage tree survives in our copy only as a row of headings. It must have this shape.

# %% tags=["hide-input"]
fig = tree_figure(
    [f"Damage state {i}" for i in (1, 2, 3)],
    [("avoided", "reached")] * 3,
    [
        (name, f"{p:.3f}")
        for name, p in zip(["No damage", "T1", "T1, T2", "T1, T2, T3"], computed, strict=True)
    ],
)
show(
    fig,
    caption="The three-stage tree for targets T1 to T3, with the end states just computed.",
    alt="An event tree with three forks and four end states.",
)

# %% tags=["hide-input"]
claims_table(results, "trays", "order", "three-stage-tree", "*-split", caption="Three stages.")


# %% [markdown]
# ## The two-stage example
#
# The slides work backwards: first the end states, then the branches that must lead to them.
#
# **Step 1.** Draw the tree, with nothing known.

# %% tags=["hide-input"]
def step(caption, ends, first=("", ""), second=("", "")):
    names = ["No damage", "Target set 1", "Target set 2"]
    fig = tree_figure(
        ["Out by $t_1$?", "Out by $t_2$?"], [first, second], list(zip(names, ends, strict=True))
    )
    show(fig, caption=caption, alt=f"A two-stage event tree. {caption}")


P1, P2 = "P_{NS}(t_1)", "P_{NS}(t_2)"
step("Step 1: three end states, all unknown. Up is yes, down is no.", ["?", "?", "?"])

# %% [markdown]
# **Step 2.** There is no damage if the fire is out by $t_1$.

# %% tags=["hide-input"]
step("Step 2: the top state comes straight from the curve.", [f"$1 - {P1}$", "?", "?"])

# %% [markdown]
# **Step 3.** The second set of targets is lost if the fire still burns at $t_2$.

# %% tags=["hide-input"]
step("Step 3: so does the bottom state.", [f"$1 - {P1}$", "?", f"${P2}$"])

# %% [markdown]
# **Step 4.** The three states sum to 1, so the middle one is what is left.

# %% tags=["hide-input"]
ends = [f"$1 - {P1}$", f"${P1} - {P2}$", f"${P2}$"]
step("Step 4: the middle state is the remainder.", ends)

# %% [markdown]
# **Step 5.** The first fork is known. The second must be whatever makes the products come out.

# %% tags=["hide-input"]
first = (f"$1 - {P1}$", f"${P1}$")
second = (f"$1 - {P2}/{P1}$", f"${P2}/{P1}$")
step("Step 5: the second fork is a ratio.", ends, first, second)

# %% tags=["hide-input"]
claims_table(
    results, "step*", caption="Each formula, and the package's value, against 400,000 fires."
)

# %% [markdown]
# **The conclusion.** For an exponential curve the ratio becomes $P_{NS}(t_2 - t_1)$. These three claims
# are checked on exponential fires.

# %% tags=["hide-input"]
step(
    "With an exponential curve, only the gap matters.",
    ends,
    first,
    ("$1 - P_{NS}(t_2 - t_1)$", "$P_{NS}(t_2 - t_1)$"),
)

# %% tags=["hide-input"]
claims_table(results, "shortcut*", caption="The exponential shortcut.")

# %% [markdown]
# ## The two mistakes, measured
#
# Take the room of [the last page](derive.ipynb), with its exponential curve and its losses.
#
# *Reading each branch off the curve* uses $P_{NS}(t_i)$ as the split fraction. That credits the
# brigade with the first minutes again at every stage.
#
# *Counting overlapping states* gives state $i$ the weight $P_{NS}(t_i)$. That is the chance of
# reaching the state, not of ending in it, so a long fire is charged for several states at once.
#
# We add the simple alternative to staging: *assume that all is lost at the first damage time*.

# %%
duration, losses = ExponentialDuration(0.08), np.array([0, 100, 400, 2000])
p_ns = duration.sf(times)
weights = {
    "The right tree": event_tree(times, duration).end_states,
    "Branches off the curve": np.cumprod([1, *p_ns]) * [*(1 - p_ns), 1],
    "Overlapping states": np.array([1 - p_ns[0], *p_ns]),
    "All lost at 8 min": np.array([1 - p_ns[0], 0, 0, p_ns[0]]),
}
right = weights["The right tree"]
factors = [w @ losses / (right @ losses) for w in weights.values()]

assert np.allclose(factors, [1, 0.43, 1.23, 3.66], atol=0.005)
assert np.isclose(right[-1] / weights["Branches off the curve"][-1], 6.3, atol=0.05)

# %% tags=["hide-input"]
rows = [
    (name, *(f"{x:.3f}" for x in (*w, w.sum())), f"{factor:.2f}")
    for (name, w), factor in zip(weights.items(), factors, strict=True)
]
headings = ["Method", "None", "Tray", "Stack", "Room", "Sum", "Risk ÷ right risk"]
table(headings, rows, caption="The weight of each end state, and the risk that follows.")

# %% [markdown]
# Reading off the curve **understates** the last state 6.3 times, and gives 43% of the true risk. Its
# states still sum to 1, so that check will not catch it. Overlapping states **overstate** the risk by
# 23%, and give themselves away by summing to more than 1. The sizes belong to this example, but the
# directions hold whenever later states cost more.
#
# The last row is no mistake, only cautious. It overstates the risk 3.7 times, and that factor is what
# staging gains.

# %% tags=["hide-input"]
claims_table(results, "warning*", caption="The two warnings, tried on the Weibull fires.")
