# %% [markdown]
# # 4.1 Derive: what should the warehouse buy?
#
# A parcel warehouse near Lviv has 194 fire detectors and one control panel. It has no sounders, no
# smoke vents, no smoke curtains and no automatic doors. What should it add?
#
# [Hulida et al. (2020)](../../book/bibliography.md) score the equipment with one number, and search at
# random for a design that scores well. After this page you will be able to compute that score, run
# the search, and solve the cost problem exactly. Equation numbers are the paper's.
#
# **The score is not a measure of safety.** We derive the method as it stands;
# [page 4.3](explore.ipynb) shows why a design that passes can still be dangerous.
#
# | Symbol | Meaning | Unit | Source |
# |---|---|---|---|
# | $S_w$, $S_a$ | storage and office areas | m² | the paper: 5832, 1166 |
# | $P$, $l$ | perimeter, and distance between exits | m | the paper: $P$ = 432 |
# | $N_j$, $n_j$ | devices of kind $j$ required, and installed | count | the paper |
# | $I$, $[I]$ | failure index, and its limit | none | the paper |
# | $\tau$, $\tau_b$ | free-burning time, and the brigade's time | min | our fire model |
# | $v$, $S_F$ | speed of the fire's front, and its area | m/min, m² | our fire model |
# | $C_o$, $C_f$ | cost of a burnt m², and of a brigade's minute | money | illustrative |
# | $B$ | loss in one fire | money | |

# %%
import numpy as np

from firerisk.display import table
from firerisk.warehouse import (
    Equipment,
    FireScenario,
    cheapest,
    evacuation_probability,
    failure_index,
    fire_loss,
    random_search,
    required,
    within_limit,
)

storage, office, perimeter = 5832, 1166, 432
installed = Equipment(panels=1, detectors=194, sounders=0, smoke_vents=0, curtains=0, exits=0)

# %% [markdown]
# ## What the norms require
#
# Each device serves a fixed area, which the paper quotes from Ukrainian building codes. Detectors and
# sounders cover the whole building; vents and curtains only the storage hall.
#
# $$N_\text{detectors} = \frac{S_w + S_a}{49}, \quad N_\text{sounders} = \frac{S_w + S_a}{72}, \qquad (1, 2)$$
#
# $$N_\text{vents} = \frac{S_w}{900}, \quad N_\text{curtains} = \frac{S_w}{1600}. \qquad (3, 4)$$
#
# Exits are spaced along the perimeter:
#
# $$N_\text{exits} = \frac{P}{l}, \quad l = 1.5 \sqrt{P}. \qquad (5, 6)$$
#
# There are two control panels, one of them a spare. We round every count up, since rounding down
# would leave some floor uncovered.

# %%
whole = storage + office
quotients = [2, whole / 49, whole / 72, storage / 900, storage / 1600, np.sqrt(perimeter) / 1.5]
needed = required(storage, office, perimeter)

assert list(needed) == np.ceil(quotients).tolist()
print(needed)


# %% [markdown]
# ## The failure index
#
# For each kind, take the share that is missing, and multiply the six shares:
#
# $$I = \prod_{j} \left(1 - \frac{n_j}{N_j}\right). \qquad (7)$$
#
# One complete kind would make the product zero. To prevent that, the paper takes a ratio of 1 or more
# as 0.995 to 0.999. Its example uses 0.999, so a complete kind counts 0.001. The index must not exceed
# a limit:
#
# $$I \le [I], \quad [I] = 5 \cdot 10^{-5} \text{ to } 5 \cdot 10^{-4}. \qquad (8)$$

# %%
def factor(n, N):
    return np.where(n < N, 1 - n / N, 0.001)


factors = factor(np.array(list(installed)), np.array(list(needed)))
index = failure_index(installed, needed)

assert np.isclose(index, factors.prod())
print("Factors:", factors.tolist(), "and index:", index)
print("Passes 5e-4:", within_limit(index, 5e-4), " Passes 5e-5:", within_limit(index, 5e-5))

# %% [markdown]
# The building sits exactly on the lenient limit. The paper aims for the strict one.
#
# ## Getting people out
#
# The hall becomes deadly at a critical time $\tau_c$, of which the paper uses only 80%. Walking out takes
# $\tau_e$, which leaves $0.8\,\tau_c - \tau_e$ for people to get moving. Suppose that they start at a moment
# spread evenly between 0 and $\tau_s$. The share who start in time is
#
# $$P_\text{evac} = \frac{0.8\,\tau_c - \tau_e}{\tau_s},$$
#
# cut off at 0 and 1. The formula and the times, 4.3, 1.44 and 2 minutes, are the paper's; the reading is ours.

# %%
chances = evacuation_probability(4.3, 1.44, start_delay=[2, 2.5])

assert np.allclose(chances, (0.8 * 4.3 - 1.44) / np.array([2, 2.5]))
print("With a start within 2 and 2.5 minutes:", chances.round(2))

# %% [markdown]
# There is no margin: half a minute's further delay brings the probability down to 0.8, where the paper asks
# for at least 0.95.
#
# ## The loss in a fire
#
# Among the designs, the paper seeks the lowest index, its (9), "by the criterion" of the least loss:
#
# $$B = C_o S_F + C_f \tau_b \to \min. \qquad (10)$$
#
# It does not say how to find the area $S_F$ or the brigade's time $\tau_b$, so we supply a model. **Every
# number in it is illustrative.** Equipment enters by removing a delay, in proportion to the share
# installed. Panels do not enter.
#
# | Step | Fully equipped | With none of the kind |
# |---|---|---|
# | Detection | 1 min | 8 min with no detectors |
# | Raising the alarm | at once | 3 min with no sounders |
# | Turn-out | 1 min | the same |
# | Travel, 3 km at 40 km/h | 4.5 min each way | the same |
# | Deployment | 3 min | 5 min with no automatic exits |
# | Extinguishing | 4 m² a minute | twice as long with neither vents nor curtains |
#
# The first five steps add up to the free-burning time $\tau$. The fire starts in the middle of the
# 36 × 162 m hall. Its front moves at $v$ = 1 m/min, but at half that speed for the first 10 minutes:
#
# $$r = \tfrac12 v \min(\tau, 10) + v \max(\tau - 10, 0).$$
#
# The area is $\pi r^2$, less whatever would lie beyond the walls. The brigade's time $\tau_b$ is
# turn-out, travel, deployment, extinguishing and the journey back. We count money in thousands, with
# $C_o$ = 10 and $C_f$ = 1.

# %%
tau = 1 + 3 + 1 + 4.5 + 5  # as built
radius = 0.5 * min(tau, 10) + max(tau - 10, 0)
area = np.pi * radius**2  # the walls, 18 m away, are not reached
brigade = 1 + 4.5 + 5 + 2 * area / 4 + 4.5

hall = FireScenario(width=36, length=162)
fire = fire_loss(installed, needed, hall)

assert np.allclose([fire.area, fire.loss], [area, 10 * area + brigade])
print(f"{fire.free_burning} min of free burning, {fire.area:.0f} m² burnt")
print(f"A loss of {fire.loss:.0f} thousand")


# %% [markdown]
# ## The paper's search
#
# Five kinds may vary, each between what is installed, $a_j$, and what is required, $b_j$:
#
# $$a_j \le n_j \le b_j. \qquad (11\text{–}15)$$
#
# The search draws $n_j = a_j + \mu (b_j - a_j)$, with $\mu$ uniform between 0 and 1; we round that to the
# nearest whole number. It keeps the best design so far. Here $N$ with no subscript is the number of draws. If
# $k$ of them were admissible, the search stops when
#
# $$p = k / N \ge [p]. \qquad (16)$$
#
# We read "admissible" as meeting the limit (8), and take the paper's $[p]$ = 0.95. One lucky first draw
# would satisfy that, and an unlucky run might never, so we make at least 100 draws and at most 10,000.

# %%
def loss(design):
    return fire_loss(design, needed, hall).loss


found = random_search(installed, needed, loss, limit=5e-5, rng=np.random.default_rng(1))

assert not found.rule_met
print(found.equipment)
print(
    f"Loss {found.criterion:.0f} after {found.draws} draws, with p = {found.admissible_share:.2f}"
)

# %% [markdown]
# The rule was never met, because $p$ settles at the admissible region's share of the draws. And the
# search has drifted towards buying everything. It must: nothing in (10) charges for equipment.
#
# ## The cheapest design, exactly
#
# A question with a real trade-off is this: what is the cheapest way to meet the limit? With a price for
# each kind, we can try every design. The prices, in thousands, are illustrative.

# %%
prices = Equipment(panels=30, detectors=1.2, sounders=0.9, smoke_vents=45, curtains=60, exits=25)

choices = [np.arange(n, max(n, N) + 1) for n, N in zip(installed, needed, strict=True)]
designs = np.stack(np.meshgrid(*choices), axis=-1).reshape(-1, 6)
costs = (designs - list(installed)) @ list(prices)
indices = factor(designs, np.array(list(needed))).prod(axis=1)

best = cheapest(installed, needed, prices, limit=5e-5)
assert best.cost == costs[indices <= 5e-5].min()
print(f"Of {len(designs):,} designs, the cheapest that passes costs {best.cost:.0f}:")
print(best.equipment)

# %% [markdown]
# The cheapest answer is a second control panel and nothing else. That should worry you.
#
# Trying everything is too slow for a large building, so `cheapest` takes a short cut that loses nothing.
# Costs add and factors multiply. So if one choice for the first two kinds is both cheaper and better than
# another, it stays so whatever is added to both. We can therefore bring in one kind at a time, and keep
# only the *front*: the designs that no other beats on both counts.

# %%
kept = [(0.0, 1.0)]  # cost and index so far
for counts, n, N, price in zip(choices, installed, needed, prices, strict=True):
    menu = list(zip((counts - n) * price, factor(counts, N), strict=True))
    merged = sorted((round(cost + c, 9), index * f) for cost, index in kept for c, f in menu)
    kept = merged[:1]
    for cost, index in merged:
        if index < 0.999999 * kept[-1][1]:
            kept.append((cost, index))

assert min(cost for cost, index in kept if index <= 5e-5) == best.cost
print(f"{len(kept)} designs are left on the front")

# %% [markdown]
# The method needs no smoothness, which is as well, because the factor is irregular at its end. One device
# short of complete, it is $1/N_j$; complete, it is 0.001. **Above 1,000 required devices, one short scores
# better than complete.** `cheapest` follows the index faithfully, and will then leave out the last device.

# %%
huge = Equipment(2, 2000, 1, 1, 1, 1)
rows = [(n, failure_index(Equipment(0, n, 0, 0, 0, 0), huge)) for n in (1997, 1998, 1999, 2000)]

assert rows[2][1] < rows[3][1]
table(
    ["Detectors, of 2000 required", "Their factor"],
    rows,
    caption="The last device makes the index worse.",
)
