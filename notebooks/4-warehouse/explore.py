# %% [markdown]
# # 4.3 Explore: passing is not the same as safe
#
# The last two pages found that one spare control panel is enough to pass the paper's limit. This page
# shows why, and what to do about it. The building is the paper's, with every required count rounded up.
# Prices, in thousands, and the fire model are illustrative.

# %%
from dataclasses import replace

import numpy as np

from firerisk import warehouse
from firerisk.display import Axis, Bars, Curve, Points, Scene, Slider, explore, figure, show, table
from firerisk.warehouse import Equipment, cheapest, failure_index, front, shortfalls, within_limit

installed, needed = Equipment(1, 194, 0, 0, 0, 0), warehouse.required(5832, 1166, 432)
recommended = Equipment(1, 194, 70, 3, 4, 10)
prices = Equipment(panels=30, detectors=1.2, sounders=0.9, smoke_vents=45, curtains=60, exits=25)
hall = warehouse.FireScenario(36, 162)


def cost(design):
    return sum(price * (n - had) for price, n, had in zip(prices, design, installed, strict=True))


# %% [markdown]
# ## What the index is
#
# Suppose for a moment that each factor $f_j$ really were the chance that kind $j$ fails, independently of
# the others. There are two ways to combine them.
#
# In a *parallel* system any one part is enough, so it fails only if all fail: $\prod f_j$. That is the
# index. In a *series* system every part is needed, so it works only if all work, and fails with chance
# $1 - \prod (1 - f_j)$.
#
# A fire must be detected, *and* people warned, *and* smoke held back, *and* doors opened. That is much
# nearer to a series.

# %%
def series(design):
    return 1 - np.prod([1 - f for f in shortfalls(design, needed)])


designs = {
    "As built": installed,
    "A second panel alone": replace(installed, panels=2),
    "Four curtains alone": replace(installed, curtains=4),
    "The paper's design": recommended,
    "Everything required": replace(needed, detectors=194),
}

# %% tags=["hide-input"]
rows = []
for name, design in designs.items():
    index = failure_index(design, needed)
    rows.append(
        (
            name,
            f"{cost(design):.0f}",
            f"{index:.1e}",
            "yes" if within_limit(index) else "no",
            f"{series(design):.3f}",
        )
    )

assert [row[3] for row in rows] == ["no", "yes", "yes", "yes", "yes"]
assert series(recommended) > 0.85
table(
    ["Design", "Cost", "Index", "Passes 5e-5", "Series model"],
    rows,
    caption="Five designs, scored both ways.",
)


# %% [markdown]
# By the index, a building with no sounders fails once in a million. By the series model it always fails,
# as it must if the job is to warn people.
#
# The series figure is no true probability either. A share of missing devices is not a chance of failure,
# and neither model knows how often a device breaks. So keep three things in mind:
#
# - **The index is no probability of failure.** It is a score that lets any kind stand in for any other.
# - **A code's counts are minimums.** A surplus of one kind does not make up for a lack of another.
# - **The cheapest design that passes is not a safe one.** It is the design that exploits the score best.
#
# ## The program's window
#
# This explorer stands in for the paper's Figure 4. The detectors stay at 194.
#
# *Find the cheapest setting that passes. Then find one that brings the series model below 0.1.*

# %% tags=["hide-input"]
def window(panels, sounders, vents, curtains, exits):
    design = Equipment(panels, 194, sounders, vents, curtains, exits)
    index = failure_index(design, needed)
    return Scene(
        [Bars("Installed", [min(100 * n / N, 100) for n, N in zip(design, needed, strict=True)])],
        {
            "Index": f"{index:.1e}",
            "Limit 5e-5": "passes" if within_limit(index) else "fails",
            "Series model": f"{series(design):.3f}",
            "Cost": f"{cost(design):.0f} thousand",
            "Fire area": f"{warehouse.fire_loss(design, needed, hall).area:.0f} m²",
        },
    )


explore(
    window,
    {
        "panels": Slider("Control panels", [1, 2], start=1),
        "sounders": Slider("Sounders", [0, 35, 70, 98], start=70),
        "vents": Slider("Smoke vents", [0, 3, 7], start=3),
        "curtains": Slider("Curtains", [0, 2, 4], start=4),
        "exits": Slider("Automatic exits", [0, 5, 10, 14], start=10),
    },
    x=Axis("Kind", categories=["Panels", "Detectors", "Sounders", "Vents", "Curtains", "Exits"]),
    y=Axis("Share of the required count (%)", 0, 105),
    caption="Any bar short of 100% is below the norm, whatever the index says. The sliders start at the paper's design.",
    alt="Six bars for the share installed of each kind of equipment.",
)

# %% [markdown]
# ## The front of cost against index
#
# Each corner of the staircase is a design that no other beats on both cost and index.
#
# *Tighten the limit. Why does the cheapest design complete one kind after another, instead of buying a
# little of each? With the panels held at 1, as in the paper, which limits are out of reach?*

# %% tags=["hide-input"]
fixed = {"may be added": [], "held at 1": ["panels"]}
fronts = {panels: front(installed, needed, prices, fixed=kinds) for panels, kinds in fixed.items()}
paper = cost(recommended), failure_index(recommended, needed)
for unbeaten in fronts.values():
    assert (unbeaten.cost[unbeaten.failure_index <= paper[1]] < paper[0] / 1.5).any()


def trade(limit, panels):
    best, unbeaten = cheapest(installed, needed, prices, limit, fixed=fixed[panels]), fronts[panels]
    added = [
        f"{kind.replace('_', ' ')} +{n - getattr(installed, kind)}"
        for kind, n in vars(best.equipment).items()
        if n > getattr(installed, kind)
    ]
    return Scene(
        [
            Curve(
                "The front",
                np.repeat(unbeaten.cost, 2)[1:],
                np.repeat(unbeaten.failure_index, 2)[:-1],
            ),
            Curve("The limit", [0, 1100], [limit, limit]),
            Points("Cheapest that passes", best.cost, best.failure_index),
            Points("The paper's design", *paper),
        ],
        {
            "Cost": f"{best.cost:.0f} thousand",
            "Series model": f"{series(best.equipment):.3f}",
            "Additions": ", ".join(added) or "none",
        },
    )


explore(
    trade,
    {
        "limit": Slider("Limit on the index", 5 * 10.0 ** -np.arange(4, 19), start=5e-5),
        "panels": Slider("Control panels", list(fixed), start="held at 1"),
    },
    x=Axis("Cost of the additions (thousands)", 0, 1100),
    y=Axis("Failure index", 1e-19, 1e-2, log=True),
    caption="The paper's design lies well above the front: at these prices its index can be had for much less.",
    alt="A falling staircase on a logarithmic axis, with the paper's design marked above it.",
)

# %% [markdown]
# The first of 98 sounders lowers the index by 1%, and the last lowers it tenfold. The score rewards
# finishing a kind, and is indifferent to which. That is why the cheap designs leave whole kinds out.
#
# ## How often does random search find the optimum?
#
# Under (10) the optimum is to install everything. If one draw hits a target with chance $q$, then $N$
# draws hit it at least once with chance $1 - (1 - q)^N$. We find $q$ exactly, by weighing every design,
# and then check by running the search 40 times for each of three budgets.
#
# Our rounding of the draws makes each bound half as likely as the counts between. The optimum lies on four
# bounds, so it comes up about ten times less often than if all designs were equally likely.

# %%
tops = np.array(list(needed)[2:])[:, None]
grid = np.indices(tops.ravel() + 1).reshape(4, -1)
chance = (np.where((grid == 0) | (grid == tops), 0.5, 1) / tops).prod(axis=0)


def loss(design):
    return warehouse.fire_loss(design, needed, hall).loss


losses = loss(Equipment(1, 194, *grid))
q = {margin: chance[losses <= losses.min() * (1 + margin)].sum() for margin in (0, 0.05)}

budgets, rng = np.array([30, 300, 1500]), np.random.default_rng(7)
runs = [
    [
        warehouse.random_search(
            installed, needed, loss, 5e-5, rng, min_draws=n, max_draws=n
        ).criterion
        for _ in range(40)
    ]
    for n in budgets
]
hits = {margin: np.mean(runs <= losses.min() * (1 + margin), axis=1) for margin in q}

assert round(1 / q[0] / losses.size) == 10
assert all(np.allclose(hits[m], 1 - (1 - q[m]) ** budgets, atol=0.2) for m in q)
print(f"One draw in {1 / q[0]:,.0f} is the optimum, among {losses.size:,} designs")

# %% tags=["hide-input"]
draws = np.geomspace(10, 1e7, 200)
fig, ax = figure()
for margin, label, marker in ((0, "The optimum", "o"), (0.05, "Within 5% of the least loss", "s")):
    (line,) = ax.semilogx(draws, 100 * (1 - (1 - q[margin]) ** draws), label=label)
    ax.semilogx(budgets, 100 * hits[margin], marker, color=line.get_color())
ax.set(xlabel="Number of draws", ylabel="Searches that find it (%)")
fig.legend(loc="outside lower center", ncols=2)
show(
    fig,
    caption="Lines are exact, and markers are 40 runs each. A good design comes quickly, but the best "
    "takes longer than trying every design once.",
    alt="Two S-shaped curves: one rises at hundreds of draws, the other at hundreds of thousands.",
)

# %% [markdown]
# ## Exercises
#
# **1. Sounders alone.** How many sounders, with nothing else added, bring the building within $5 \cdot 10^{-5}$?

# %% tags=["solution"]
# We need 5e-4 × (1 - n / 98) ≤ 5e-5, so n ≥ 0.9 × 98.
by_hand = int(np.ceil(0.9 * 98))
others = ["panels", "smoke_vents", "curtains", "exits"]

assert cheapest(installed, needed, prices, 5e-5, fixed=others).equipment.sounders == by_hand
print(by_hand, "sounders")

# %% [markdown]
# **2. A better stopping rule.** How many draws give a 95% chance that at least one lies in the best 1% of
# all draws? Does the answer depend on the building? How many for the optimum itself?

# %% tags=["solution"]
# Solve 1 - (1 - q)^N ≥ 0.95 for N. Only q enters, not the building.
draws_needed = np.ceil(np.log(0.05) / np.log1p(-np.array([0.01, q[0]])))

assert 1 - 0.99 ** (draws_needed[0] - 1) < 0.95 <= 1 - 0.99 ** draws_needed[0]
print(f"{draws_needed[0]:.0f} draws for the best 1%")
print(f"{draws_needed[1] / 1e6:.1f} million for the optimum, with our rounding")

# %% [markdown]
# **3. Treat the counts as minimums.** Give `cheapest` every required count as a minimum. What does the
# design cost, and what part does the limit now play? Then show that leaving out any one device breaks a
# series limit of 0.01.

# %% tags=["solution"]
to_the_norms = cheapest(installed, needed, prices, [5e-4, 5e-5, 5e-15], minimum=vars(needed))
one_short = [series(replace(needed, **{kind: n - 1})) for kind, n in vars(needed).items()]

assert np.allclose(to_the_norms.cost, cost(designs["Everything required"]))
assert series(needed) < 0.01 < min(one_short)
print(f"{to_the_norms.cost[0]:.0f} thousand at every limit: the index has no say")
print(f"Series model: {series(needed):.4f} when complete, {min(one_short):.4f} or more if not")
